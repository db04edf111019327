//! Cutoffs of symmetric subresultants and Toeplitz matrices.

use super::Cutoff;

/// Order of a window above which its transition matrix is found by halves.
pub(crate) const FSSR_RECURSION: Cutoff = Cutoff::by_cost([128, 32, 16], 2);
/// Order of a window above which it pays to build transition matrices that nobody asked for.
pub(crate) const FSSR: Cutoff = Cutoff::by_cost([600, 300, 100], 3);
/// Index of a subresultant, or order of a Toeplitz matrix, from which Z and Z[i] go through primes.
pub(crate) const MULTIMODULAR: Cutoff = Cutoff::fixed(16, 3);
/// Degree from which a root count first tries the winding number.
pub(crate) const WINDING: Cutoff = Cutoff::fixed(12, 2);
