//! Sparse polynomials in several variables.

mod packed;
mod sparse;

pub use sparse::{MPoly, Multivariate};
