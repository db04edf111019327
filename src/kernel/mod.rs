//! Non-generic machine-word code, and the only `unsafe` of the library.
//!
//! Each kernel is written once over [`arith::Arith`], modular arithmetic on a vector of lanes. A
//! [`Modulus`] picks the implementation from its size and the processor, at run time.
//!
//! Kernels index memory through slices only, and never by a residue's value. An unreduced operand gives a
//! meaningless residue and nothing worse.
#![allow(unsafe_code)]

mod arith;
mod buffer;
mod butterflies;
mod carryless;
mod convolution;
mod crt;
pub(crate) mod limbs;
mod matrix;
mod moduli;
mod modulus;
pub(crate) mod montgomery;
mod ntt;
pub(crate) mod primes;
mod recombine;
mod remainder;
mod residue;
mod roots;
mod spectra;
#[cfg(test)]
mod tests;
mod vector;

pub(crate) use arith::vectorized;
pub use buffer::release_spare_memory;
pub(crate) use buffer::{Buffer, Zeros};
pub(crate) use carryless::Carryless;
pub(crate) use convolution::Convolution;
pub(crate) use crt::Basis;
pub(crate) use moduli::{Moduli, Tuple};
pub(crate) use modulus::Modulus;
pub(crate) use ntt::Size;
pub(crate) use recombine::{LimbTarget, Residues, WordTarget};
pub use residue::Residue;
pub(crate) use spectra::Spectra;
