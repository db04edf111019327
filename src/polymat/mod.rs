//! Matrices of polynomials over a field.
