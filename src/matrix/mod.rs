//! Dense matrices.

mod dense;

pub use dense::{Matrices, Matrix};
