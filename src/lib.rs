#![doc = include_str!("../README.md")]

mod control;
mod cutoff;
mod error;
mod parallel;

mod kernel;
pub mod ring;

mod backend;
pub mod matrix;
mod mpoly;
pub mod poly;

mod extension;
mod modular;

pub mod polymat;

pub mod symmetric;

pub mod structured;

pub mod resultant;

pub mod system;

pub mod text;

pub use backend::*;
pub use control::{Control, Progress, Rng, VectorLevel};
pub use error::{Error, Result};
pub use extension::{Extension, ExtensionElem};
pub use kernel::Residue;
pub use matrix::{Matrices, Matrix};
pub use mpoly::{MPoly, Multivariate};
pub use poly::{Poly, Polynomials};
pub use resultant::{discriminant, resultant, subresultants};
#[cfg(feature = "laws")]
pub use ring::laws;
pub use ring::{Conjugation, Domain, FastMul, Field, Integers, MatrixRing, PolyRing, Ring};

pub use num_bigint::{BigInt, BigUint};
pub use num_complex::Complex;
