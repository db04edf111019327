//! Quasi-Toeplitz and quasi-Hankel matrices.
