//! Cutoffs of polynomial arithmetic. Sizes are numbers of coefficients.

use super::Cutoff;

/// Below this, a product does not even ask for a transform.
pub(crate) const SCHOOLBOOK_ONLY: Cutoff = Cutoff::by_cost([48, 24, 12], 2);
/// Karatsuba's method, where there is no transform.
pub(crate) const KARATSUBA: Cutoff = Cutoff::by_cost([160, 48, 12], 2);
/// Terms per coefficient, and per transform prime, from which a word prime uses transforms.
pub(crate) const TRANSFORM_PER_PRIME: Cutoff = Cutoff::by_cost([48, 24, 24], 2);
/// Terms per coefficient from which a ring that states its limbs uses transforms.
pub(crate) const LIMB_TRANSFORM: Cutoff = Cutoff::by_cost([128, 48, 16], 4);
/// Terms per coefficient from which a ring that states a root of unity uses transforms.
pub(crate) const ROOT_TRANSFORM: Cutoff = Cutoff::by_cost([1024, 96, 48], 4);
/// Transforms for polynomials over Z.
pub(crate) const INTEGER_TRANSFORM: Cutoff = Cutoff::fixed(12, 3);
/// Bits of a product of coefficients from which they are cut into limbs before a transform.
pub(crate) const INTEGER_PIECES: Cutoff = Cutoff::fixed(1500, 200);
/// Limbs from which num-bigint's own product gives way to a transform.
pub(crate) const BIGINT_TRANSFORM: Cutoff = Cutoff::fixed(160, 4);
/// Products over a composite ring that go through products over its parts.
pub(crate) const KRONECKER: Cutoff = Cutoff::fixed(4, 2);
/// Series quotients by halves instead of term by term.
pub(crate) const SERIES_BY_HALVES: Cutoff = Cutoff::by_cost([128, 48, 24], 2);
/// Series quotients by Newton's iteration, over a field.
pub(crate) const SERIES_NEWTON: Cutoff = Cutoff::by_cost([256, 256, 128], 5);
/// Total quotient degree from which the half-gcd recurses.
pub(crate) const HALF_GCD_RECURSION: Cutoff = Cutoff::by_cost([64, 32, 16], 2);
/// Degree from which remainder sequences use the half-gcd.
pub(crate) const HALF_GCD: Cutoff = Cutoff::by_cost([2000, 400, 100], 3);
/// Taylor shifts by halves instead of by Horner's rule.
pub(crate) const TAYLOR_BY_HALVES: Cutoff = Cutoff::by_cost([128, 64, 32], 2);
/// Multipoint evaluation by a product instead of by Horner's rule or a Vandermonde matrix.
pub(crate) const FAST_EVALUATION: Cutoff = Cutoff::by_cost([24, 24, 16], 3);
/// Products of terms per monomial of the bounding box from which sparse polynomials multiply densely.
pub(crate) const DENSE_MULTIVARIATE: Cutoff = Cutoff::fixed(4, 1);
/// Terms of a sum in a text above which its factors wait until the terms are needed.
pub(crate) const WAITING_FACTORS: Cutoff = Cutoff::fixed(16, 1);
/// Degree from which an extension multiplies its elements as polynomials over the base field.
pub(crate) const EXTENSION_BY_SLICES: Cutoff = Cutoff::fixed(8, 3);
