//! Cutoffs of matrices and of polynomial matrices. Lengths are numbers of coefficients.

use super::Cutoff;

/// Rows that Gaussian elimination handles one by one, between two matrix products.
pub(crate) const PANEL: Cutoff = Cutoff::fixed(32, 2);

/// Length of the shorter factor from which a product of matrices asks for a transform.
pub(crate) const TRANSFORM_LEN: Cutoff = Cutoff::by_cost([14, 10, 4], 4);
/// The same length times the order, likewise.
pub(crate) const TRANSFORM_REUSE: Cutoff = Cutoff::by_cost([96, 48, 16], 4);
/// Words of spectra that a strip of rows may fill.
pub(crate) const STRIP_WORDS: Cutoff = Cutoff::fixed(1 << 16, 1);
/// The fewest rows in a strip, for each of which the whole right factor is read.
pub(crate) const STRIP_ROWS: Cutoff = Cutoff::fixed(8, 2);
/// Length below which a matrix of polynomials multiplies as a polynomial of matrices.
pub(crate) const COEFFICIENT_MATRICES: Cutoff = Cutoff::by_cost([32, 12, 8], 4);
/// Order from which those use Karatsuba's identity.
pub(crate) const KARATSUBA_ORDER: Cutoff = Cutoff::by_cost([12, 8, 3], 3);
/// Length from which a field without a transform uses Waksman's formula or points.
pub(crate) const WAKSMAN: Cutoff = Cutoff::by_cost([64, 8, 4], 2);
/// Order from which it uses points.
pub(crate) const BY_POINTS: Cutoff = Cutoff::by_cost([16, 8, 8], 4);
/// The shortest pieces that a long row or column is cut into.
pub(crate) const PIECE: Cutoff = Cutoff::fixed(32, 2);
/// Length below which evaluation is a product with a Vandermonde matrix.
pub(crate) const VANDERMONDE: Cutoff = Cutoff::by_cost([64, 32, 16], 4);
/// Points whose matrices are eliminated or multiplied together, one in each lane.
pub(crate) const LANES: Cutoff = Cutoff::fixed(32, 3);

/// Degree that a basis is expected to reach, from which it is found by halves.
pub(crate) const BASIS_BY_HALVES: Cutoff = Cutoff::by_cost([16, 16, 8], 1);

/// Right-hand sides from which high-order lifting, which takes them all at once, beats Dixon's.
pub(crate) const HIGH_ORDER_LIFTING: Cutoff = Cutoff::fixed(8, 3);
/// Order from which a determinant is not expanded by minors.
pub(crate) const BEYOND_MINORS: Cutoff = Cutoff::fixed(5, 3);
/// Order from which a determinant is found by triangularization although the field has enough points.
pub(crate) const TRIANGULARIZATION: Cutoff = Cutoff::fixed(32, 5);
/// Bound on the degrees of the minors from which a matrix is not reduced one row operation at a time.
pub(crate) const FAST_REDUCTION: Cutoff = Cutoff::fixed(1024, 4);
/// The same for the Hermite form.
pub(crate) const FAST_HERMITE: Cutoff = Cutoff::fixed(32, 4);
