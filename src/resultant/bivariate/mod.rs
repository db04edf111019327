//! Resultants of two polynomials in K[x][y], given as their coefficients in y.

mod evaluation;
mod sampler;

pub(super) use evaluation::values;
