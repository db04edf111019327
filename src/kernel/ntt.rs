//! The truncated number-theoretic transform modulo one prime (van der Hoeven), depth first.

use super::Modulus;
use super::arith::dispatch;
use super::butterflies::{leaf, radix2, radix4};
use super::roots::{Roots, Table};
use crate::{cutoff, parallel};

/// The shortest transform: one codelet of the widest vectors.
const MIN_LEN: usize = 64;
/// The longest block that is transformed level by level, within the first-level cache.
const LEAF_LEN: usize = 1 << 12;

/// The size of a transform: it evaluates at the first `points` of the `len`-th roots of unity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Size {
    pub(crate) len: usize,
    pub(crate) points: usize,
}

impl Size {
    /// For products modulo x^len − 1, with len ≥ `at_least`.
    pub(crate) fn cyclic(at_least: usize) -> Self {
        let len = at_least.next_power_of_two().max(MIN_LEN);
        Self { len, points: len }
    }

    /// For products of up to `at_least` coefficients.
    pub(crate) fn truncated(at_least: usize) -> Self {
        let Self { len, .. } = Self::cyclic(at_least);
        let points = at_least.max(1).next_multiple_of((len / 32).max(MIN_LEN));
        // Close to a power of two, the extra passes of truncation cost more than they save.
        Self { len, points: if points > len / 8 * 7 { len } else { points } }
    }

    /// For the coefficients at `degrees` of a product that has `full_len`. Those beyond a cyclic transform
    /// wrap around, to below the ones wanted.
    pub(crate) fn for_window(full_len: usize, degrees: &std::ops::Range<usize>) -> Self {
        let cyclic = Self::cyclic(degrees.end.max(full_len - degrees.start));
        if full_len <= cyclic.len { Self::truncated(full_len) } else { cyclic }
    }
}

/// Transforms modulo one prime.
#[derive(Debug)]
pub(super) struct Ntt {
    pub(super) modulus: Modulus,
    /// The roots and their inverses.
    roots: [Roots; 2],
    /// R / 2^k, which undoes a pointwise product and an inverse transform of length 2^k.
    normalizers: Vec<u64>,
}

impl Ntt {
    /// `None` unless the prime has the roots of unity for the shortest transform.
    pub(super) fn new(modulus: Modulus) -> Option<Self> {
        let p = modulus.get();
        let log_order = (p - 1).trailing_zeros();
        if log_order < MIN_LEN.ilog2() {
            return None;
        }
        // A composite modulus may lack a non-residue in this sense; the search is bounded for its sake.
        let non_residue = (2..p.min(1 << 12)).find(|&x| modulus.pow(x, p / 2) == p - 1)?;
        let root = modulus.pow(non_residue, (p - 1) >> log_order);
        let halves = std::iter::successors(Some(modulus.radix()), |&x| Some(modulus.mul(x, p / 2 + 1)));
        Some(Self {
            modulus,
            roots: [root, modulus.inv(root)?].map(|root| Roots::new(modulus, root, log_order)),
            normalizers: halves.take(log_order as usize + 1).collect(),
        })
    }

    pub(super) fn supports(&self, size: Size) -> bool {
        (size.len.ilog2() as usize) < self.normalizers.len()
    }

    /// The factor that turns what [`Self::inverse`] makes of pointwise products into coefficients.
    pub(super) fn normalizer(&self, size: Size) -> u64 {
        self.normalizers[size.len.ilog2() as usize]
    }

    /// Replaces the `filled` coefficients at the start of `data` by `points` values. The rest is scratch.
    pub(super) fn forward(&self, data: &mut [u64], filled: usize, points: usize) {
        Pass { ntt: self, len: data.len() }.forward(data, 0, filled, points);
    }

    /// Replaces the `points` values at the start of `data` by as many lazy coefficients, times `data.len()`.
    pub(super) fn inverse(&self, data: &mut [u64], points: usize) {
        data[points..].fill(0);
        Pass { ntt: self, len: data.len() }.inverse(data, 0, points);
    }
}

/// One transform of length `len`, seen from any of its blocks.
#[derive(Clone, Copy)]
struct Pass<'a> {
    ntt: &'a Ntt,
    len: usize,
}

fn worth_threads(block: &[u64]) -> bool {
    cutoff::worth_threads(cutoff::Cost::Vector, 8 * block.len())
}

impl Pass<'_> {
    fn forward(self, block: &mut [u64], j: usize, filled: usize, points: usize) {
        let (half, threads) = (block.len() / 2, worth_threads(block));
        if points == block.len() && (filled > half || block.len() <= LEAF_LEN) {
            block[filled..].fill(0);
            return self.whole::<false>(block, j);
        }
        let (low, high) = block.split_at_mut(half);
        let kept = filled.min(half);
        // Where the high half is zero, a butterfly is a copy.
        let paired = (filled - kept).next_multiple_of(MIN_LEN / 2);
        high[filled - kept..paired].fill(0);
        self.level::<false>(&mut low[..paired], &mut high[..paired], j);
        if points <= half {
            return self.forward(low, 2 * j, kept, points);
        }
        high[paired..kept].copy_from_slice(&low[paired..kept]);
        parallel::join(
            threads,
            || self.forward(low, 2 * j, kept, half),
            || self.forward(high, 2 * j + 1, kept, points - half),
        );
    }

    /// The block holds `known` values, followed by its last coefficients; all coefficients are scaled by the
    /// length of their block. With U and V the halves of the block, its children are (U ± w·V) / 2.
    fn inverse(self, block: &mut [u64], j: usize, known: usize) {
        if known == block.len() {
            return self.whole::<true>(block, j);
        } else if known == 0 {
            return;
        }
        let (m, w) = (&self.ntt.modulus, self.ntt.roots[0].get(j));
        let half = block.len() / 2;
        let (low, high) = block.split_at_mut(half);
        if let Some(known) = known.checked_sub(half) {
            self.whole::<true>(low, 2 * j);
            m.mix(m.neg(w), &mut high[known..], 1, &low[known..]);
            m.mix(1, &mut low[known..], 1, &high[known..]);
            self.inverse(high, 2 * j + 1, known);
            self.level::<true>(&mut low[..known], &mut high[..known], j);
        } else {
            let one_half = m.get() / 2 + 1;
            m.mix(one_half, &mut low[known..], m.mul(w, one_half), &high[known..]);
            self.inverse(low, 2 * j, known);
            m.mix(2, &mut low[..known], m.neg(w), &high[..known]);
        }
    }

    fn level<const INVERSE: bool>(self, low: &mut [u64], high: &mut [u64], j: usize) {
        let w = self.ntt.roots[usize::from(INVERSE)].get(j);
        dispatch!(self.ntt.modulus.unit, |a| radix2::<_, INVERSE>(a, low, high, a.factor(a.splat(w))));
    }

    fn two_levels<const INVERSE: bool>(self, block: &mut [u64], j: usize) {
        let [w, w0, w1] = [j, 2 * j, 2 * j + 1].map(|j| self.ntt.roots[usize::from(INVERSE)].get(j));
        dispatch!(self.ntt.modulus.unit, |a| {
            let roots = [a.factor(a.splat(w)), a.factor(a.splat(w0)), a.factor(a.splat(w1))];
            radix4::<_, INVERSE>(a, block, roots);
        });
    }

    /// The untruncated transform of a block.
    fn whole<const INVERSE: bool>(self, block: &mut [u64], j: usize) {
        if block.len() <= LEAF_LEN {
            return self.leaf::<INVERSE>(block, j);
        }
        if !INVERSE {
            self.two_levels::<false>(block, j);
        }
        let (threads, quarter) = (worth_threads(block), block.len() / 4);
        let halve = |half: &mut [u64], j: usize| {
            let (low, high) = half.split_at_mut(quarter);
            parallel::join(
                threads,
                || self.whole::<INVERSE>(low, 2 * j),
                || self.whole::<INVERSE>(high, 2 * j + 1),
            );
        };
        let (low, high) = block.split_at_mut(2 * quarter);
        parallel::join(threads, || halve(low, 2 * j), || halve(high, 2 * j + 1));
        if INVERSE {
            self.two_levels::<true>(block, j);
        }
    }

    fn leaf<const INVERSE: bool>(self, block: &mut [u64], j: usize) {
        let roots = &self.ntt.roots[usize::from(INVERSE)];
        let (_, shared) = roots.table(self.len / 2);
        let mut local;
        let (table, j) = if (j + 1) * block.len() / 2 <= shared.len() {
            (shared, j)
        } else {
            local = Table::new(block.len());
            roots.localize(j, &mut local);
            (&local, 1)
        };
        dispatch!(self.ntt.modulus.unit, |a| leaf::<_, INVERSE>(a, block, table, j));
    }
}
