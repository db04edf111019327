//! Which method suits a pair, judged from its shape alone. The rules are fitted to measurements.

use super::bounds::{self, Size};
use super::flat::Operands;
use super::grid::Plan;
use crate::cutoff::Cost;
use crate::cutoff::resultant::{
    BINARY_SEQUENCE, EXTENSION, FEW_POINTS, FEW_PRIMES, MULTIMODULAR, PRIMES_IN_LANES,
    SHORT_OVER_SMALL_FIELD, SHORT_SEQUENCE, SHORT_SEQUENCE_BITS,
};
use crate::ring::{Field, has_bit_products};

/// The most terms that a sparse pair has in all.
const FEW_TERMS: usize = 6;

/// Whether primes beat the remainder sequence in one variable. That of a few terms stays sparse for a while, and
/// one that starts with a long quotient has large coefficients from then on.
pub(super) fn suits_primes([n, m]: [usize; 2], terms: usize) -> bool {
    let (smaller, larger, cutoff) = (n.min(m), n.max(m), MULTIMODULAR.get());
    if terms <= FEW_TERMS {
        return smaller >= 3 * cutoff;
    }
    smaller >= cutoff || 2 * smaller > cutoff && larger.saturating_mul(smaller * smaller) >= 2 * cutoff.pow(3)
}

/// Whether a few primes, from tables that are kept, beat the remainder sequence.
pub(super) fn suits_few_primes([n, m]: [usize; 2]) -> bool {
    n.min(m) >= 2 && n + m >= 6 && n.max(m) <= FEW_PRIMES.get()
}

/// Whether Euclid's algorithm, with a prime in each lane, beats the best method for each prime alone.
pub(super) fn suits_lanes(operands: Operands<'_>) -> bool {
    /// Up to this degree of a divisor, fast products do little for a long quotient.
    const SHORT: usize = 128;
    let [n, m] = operands.degrees;
    let (smaller, larger) = (n.min(m), n.max(m));
    operands.shape.width == 0
        && larger <= PRIMES_IN_LANES.get()
        && (smaller <= SHORT || larger <= 4 * smaller)
}

/// Where the remainder sequence gives way to evaluation, over one kind of ring.
#[derive(Clone, Copy)]
pub(super) struct Thresholds {
    few_points: usize,
    short_sequence: usize,
}

impl Thresholds {
    pub(super) fn over_field(cost: Cost) -> Self {
        Self { few_points: FEW_POINTS.at(cost), short_sequence: SHORT_SEQUENCE.at(cost) }
    }

    /// Over Z or Z[i], for a result with coefficients of this many bits.
    pub(super) fn over_lattice(bits: f64) -> Self {
        let short_sequence =
            SHORT_SEQUENCE.at(Cost::Vector).min((SHORT_SEQUENCE_BITS.get() as f64 / bits) as usize);
        Self { few_points: 0, short_sequence }
    }
}

/// Whether points and primes beat the remainder sequence, which is only a few products at the lowest degrees
/// and does not mind sparse coefficients.
pub(super) fn suits_evaluation(thresholds: Thresholds, operands: Operands<'_>, size: &Size) -> bool {
    let (shape, [n, m]) = (operands.shape, operands.degrees);
    if shape.width == 0 {
        return suits_primes([n, m], shape.span(0..shape.len()).len());
    }
    let is_large = size.volume * (n.min(m) as f64).powi(2) >= thresholds.few_points as f64;
    n.min(m) >= 2
        && n.max(m) >= 3
        && is_large
        && size.is_dense()
        && !is_short_sequence(operands, thresholds.short_sequence)
}

/// Whether a few terms in two variables have a first remainder of degree below `limit`. The remainder sequence is
/// then a long division by a few terms, and a few large products.
fn is_short_sequence(operands: Operands<'_>, limit: usize) -> bool {
    let (shape, terms) = (operands.shape, operands.shape.span(0..operands.shape.len()).len());
    // With each further term, those products fill up sooner.
    let limit = if terms <= FEW_TERMS { limit } else { 2 * limit / 3 };
    shape.width == 1 && terms <= FEW_TERMS + 2 && bounds::first_remainder(operands) < limit
}

/// Whether an extension beats the remainder sequence. It has tables to build, and its evaluation is quadratic
/// in the degree of the coefficients.
pub(super) fn suits_extension<F: Field>(field: &F, plan: &Plan<'_>) -> bool {
    if is_short_sequence(plan.operands, SHORT_OVER_SMALL_FIELD.get()) {
        return false;
    }
    let ([n, m], points) = (plan.operands.degrees, plan.volume());
    let evaluation = points / (n + m) * (n + m + 100) / 100;
    let products = n.min(m) * (n + m) / 2;
    plan.extents.len() > 1
        || (points + 200).saturating_mul(products) >= EXTENSION.get()
            && evaluation < n * m
            && !(has_bit_products(field) && suits_binary_sequence(plan, products))
}

/// Whether the remainder sequence, with so many products, wins modulo 2 even so.
fn suits_binary_sequence(plan: &Plan<'_>, products: usize) -> bool {
    let (Operands { shape, degrees: [n, m] }, points) = (plan.operands, plan.volume());
    let [d, e] =
        plan.operands.polys().map(|f| f.filter_map(|c| shape.degree(c, 0)).max().unwrap_or(0) as usize);
    // Under a total degree, the early members of the sequence are small.
    let weight = if points <= (m * d + n * e) / 4 * 3 { 3 } else { 1 };
    products <= (weight * BINARY_SEQUENCE.get()).saturating_mul(points) / (n + m)
}
