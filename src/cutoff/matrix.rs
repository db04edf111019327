//! Cutoffs of matrices and of polynomial matrices.
