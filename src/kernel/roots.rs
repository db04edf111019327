//! The roots of unity of one prime, in the order in which transforms use them.
//!
//! A transform splits block j, a polynomial modulo x^2m − w[j]², into blocks 2j and 2j + 1, its remainders
//! modulo x^m − w[j] and x^m + w[j]. Here w[2^b] has order 2^(b+2), and w[i + j] = w[i]·w[j] when i and j
//! share no bit. So one table serves every length, and a short table yields any part of a long one.

use std::sync::OnceLock;

use super::arith::{Arith, dispatch_odd};
use super::{Buffer, Modulus};

/// Tables hold 2^7, 2^9, …, 2^15 roots; a small transform does not pay for a large table.
const TABLE_SIZES: usize = 5;
const SMALLEST_TABLE_BITS: u32 = 7;

/// Roots as factors of the vector arithmetic: `parts[0][j]` and `parts[1][j]` make up w[j].
#[derive(Debug, Default)]
pub(super) struct Table {
    pub(super) parts: [Buffer; 2],
}

impl Table {
    pub(super) fn new(len: usize) -> Self {
        Self { parts: [Buffer::new(len), Buffer::new(len)] }
    }

    pub(super) fn len(&self) -> usize {
        self.parts[0].len()
    }

    /// Sets the entries from `first` on to `scale·roots`.
    fn fill(&mut self, modulus: &Modulus, first: usize, scale: u64, roots: &[u64]) {
        #[inline(always)]
        fn fill<A: Arith>(a: A, low: &mut [u64], high: &mut [u64], scale: u64, roots: &[u64]) {
            let scale = a.factor(a.splat(scale));
            for ((low, high), roots) in
                low.chunks_mut(A::LANES).zip(high.chunks_mut(A::LANES)).zip(roots.chunks(A::LANES))
            {
                let factor = a.factor(a.mul_by(a.load(roots), scale));
                a.store(low, factor[0]);
                a.store(high, factor[1]);
            }
        }
        let [low, high] = self.parts.each_mut().map(|part| &mut part[first..][..roots.len()]);
        dispatch_odd!(modulus.unit, |a| fill(a, low, high, scale, roots));
    }
}

/// The sequence w, or the sequence of its inverses.
#[derive(Debug)]
pub(super) struct Roots {
    modulus: Modulus,
    /// w[2^b].
    generators: Vec<u64>,
    tables: [OnceLock<(Vec<u64>, Table)>; TABLE_SIZES],
}

impl Roots {
    /// The sequence that `root`, of order 2^`log_order`, generates.
    pub(super) fn new(modulus: Modulus, root: u64, log_order: u32) -> Self {
        let squares = std::iter::successors(Some(root), |&x| Some(modulus.mul(x, x)));
        let mut generators: Vec<u64> = squares.take(log_order as usize - 1).collect();
        generators.reverse();
        Self { modulus, generators, tables: Default::default() }
    }

    /// w[j].
    pub(super) fn get(&self, j: usize) -> u64 {
        let bits = std::iter::successors(Some(j), |&rest| Some(rest & rest.wrapping_sub(1)))
            .take_while(|&rest| rest > 0);
        bits.fold(1, |w, rest| self.modulus.mul(w, self.generators[rest.trailing_zeros() as usize]))
    }

    /// The first roots, plain and as factors: at least `len` of them, or else the longest table kept.
    pub(super) fn table(&self, len: usize) -> &(Vec<u64>, Table) {
        let class =
            (len.ilog2().saturating_sub(SMALLEST_TABLE_BITS).div_ceil(2) as usize).min(TABLE_SIZES - 1);
        self.tables[class].get_or_init(|| {
            let mut plain = vec![1];
            for &generator in self.generators.iter().take(SMALLEST_TABLE_BITS as usize + 2 * class) {
                let half = plain.len();
                plain.extend_from_within(..);
                self.modulus.scale(&mut plain[half..], generator);
            }
            let mut table = Table::new(plain.len());
            table.fill(&self.modulus, 0, 1, &plain);
            (plain, table)
        })
    }

    /// Writes the roots of block `j` and its descendants into `local`, placed as if it were block 1.
    pub(super) fn localize(&self, j: usize, local: &mut Table) {
        let (plain, _) = self.table(local.len());
        let mut count = local.len() / 2;
        let mut first = self.get(j * count);
        while count > 0 {
            local.fill(&self.modulus, count, first, &plain[..count]);
            (first, count) = (self.modulus.mul(first, first), count / 2);
        }
    }
}
