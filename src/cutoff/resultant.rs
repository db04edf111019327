//! Cutoffs of resultants and of the multimodular driver.

use super::Cutoff;

/// Primes from which the Chinese remainder theorem goes by halves.
pub(crate) const CRT_TREE: Cutoff = Cutoff::fixed(48, 3);
/// Coefficients in a batch of remainders from which an inversion is cheaper than rescaling them all.
pub(crate) const INVERSION: Cutoff = Cutoff::by_cost([6000, 256, 256], 6);
/// Resultants that run in lockstep.
pub(crate) const BATCH_WIDTH: Cutoff = Cutoff::by_cost([40, 32, 128], 9);
/// Coefficients up to which a batch in lockstep beats the half-gcd at each point.
pub(crate) const LOCKSTEP: Cutoff = Cutoff::by_cost([2000, 800, 200], 8);
/// The fewest evaluation points in one piece of work.
pub(crate) const POINT_BLOCK: Cutoff = Cutoff::fixed(256, 10);
/// Points on one axis of a grid up to which interpolation is a product with the inverse Vandermonde matrix.
pub(crate) const VANDERMONDE: Cutoff = Cutoff::by_cost([400, 100, 48], 6);
/// Smaller degree from which a resultant of integer polynomials in one variable is multimodular.
pub(crate) const MULTIMODULAR: Cutoff = Cutoff::fixed(8, 2);
/// Grid points per possible term of the result up to which evaluation beats the remainder sequence.
pub(crate) const GRID_PER_TERM: Cutoff = Cutoff::fixed(64, 64);
/// Field operations from which a resultant over a small field is worth an extension.
pub(crate) const EXTENSION: Cutoff = Cutoff::fixed(60_000, 0);
/// Smaller degree in y from which the block method beats evaluation, for a result of degree 2^16.
pub(crate) const BLOCK: Cutoff = Cutoff::by_cost([500, 250, 80], 4);
/// The degree in y at which the best block size is 10. It grows as the square root.
pub(crate) const BLOCK_WEIGHT: Cutoff = Cutoff::by_cost([600, 400, 200], 50);
/// Degree from which a characteristic polynomial goes by a block instead of by traces.
pub(crate) const CHARACTERISTIC_BLOCK: Cutoff = Cutoff::by_cost([2000, 1000, 300], 4);
/// The degree per cube of the best block size, for a characteristic polynomial.
pub(crate) const CHARACTERISTIC_WEIGHT: Cutoff = Cutoff::fixed(70, 1);
/// Order from which the characteristic polynomial of a Toeplitz matrix goes by a block.
pub(crate) const TOEPLITZ_BLOCK: Cutoff = Cutoff::fixed(64, 3);
/// Bits of a coefficient, per row of the Sylvester matrix, from which the remainder sequence beats the primes.
pub(crate) const LONG_COEFFICIENTS: Cutoff = Cutoff::fixed(1000, 1000);
/// Smaller degree in y from which lifting beats the block method, for short coefficients.
pub(crate) const LIFTING: Cutoff = Cutoff::fixed(3000, 50);
/// The longest coefficients for which that was measured.
pub(crate) const LIFTING_LEN: Cutoff = Cutoff::fixed(3, 3);
