//! The built-in rings of numbers.

#[cfg(feature = "ark")]
mod ark;
mod bigint;
pub(crate) mod floats;
mod fp;
mod gaussian;
mod integer_product;
mod lehmer;
mod num;
mod primality;
mod rationals;
#[cfg(feature = "rug")]
mod rug;
mod word_product;
mod zp;

#[cfg(feature = "ark")]
pub use ark::Ark;
pub use bigint::BigIntegers;
pub use fp::{BigResidue, Fp};
pub use gaussian::Gaussians;
pub use num::{NumDomain, NumElem, NumField, NumRing};
pub use rationals::{Fraction, Rationals};
#[cfg(feature = "rug")]
pub use rug::RugIntegers;
pub use zp::Zp;
