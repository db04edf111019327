//! Cutoffs of quotient algebras.

use super::Cutoff;

/// Multiplications of the schoolbook method for each coefficient of a product before its reduction, from which
/// Kronecker's substitution takes over.
pub(crate) const PACKED_PRODUCT: Cutoff = Cutoff::by_cost([8, 8, 24], 2);
/// Steps of rewriting for each point of the box 3E, from which a product is reduced through its residues.
pub(crate) const RESIDUE_PRODUCT: Cutoff = Cutoff::by_cost([16, 32, 32], 1);
/// Dimension from which characteristic polynomials and traces over Z and Q go through primes.
pub(crate) const MULTIMODULAR: Cutoff = Cutoff::fixed(5, 2);
