//! Cutoffs of symmetric subresultants and Toeplitz matrices.
