//! Structured matrices.
