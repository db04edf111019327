//! The resultant over Z or Z[i], from its images modulo primes.
//!
//! Images are Sylvester determinants at the formal degrees, so no prime is unlucky.

use super::Method;
use super::grid::Plan;
use crate::error::Result;
use crate::modular::{Job, Lattice};

/// The coefficients in the plan's box, which are at most 2^bits in absolute value.
pub(super) fn resultant<L: Lattice>(
    lattice: &L,
    plan: &Plan<'_>,
    coeffs: &[L::Elem],
    bits: f64,
) -> Result<Vec<L::Elem>> {
    let too_few_points = Method::Multimodular.declined("the primes have too few points");
    let image =
        |field: &_, coeffs: Vec<_>| plan.resultant(field, &coeffs)?.ok_or(too_few_points.clone()).map(Some);
    lattice.lift(coeffs, &Job { bits, outputs: plan.volume(), operations: plan.operations(), image: &image })
}
