//! Products of integer sequences by transforms modulo each prime of a basis.
//!
//! A *spectrum* is a [`Buffer`] with one row of `size.len` words per prime.

use std::ops::Range;
use std::sync::Arc;

use num_bigint::BigUint;
use smallvec::SmallVec;

use super::crt::BATCH;
use super::ntt::{Depth, Ntt};
use super::{Basis, Buffer, Modulus, Size, limbs};
use crate::cutoff::{self, poly::PRIME_BY_PRIME};
use crate::parallel;

/// With more primes than this, reading a factor again for each costs too much.
const FEW_PRIMES: usize = 4;

/// Transforms of one size over one basis.
#[derive(Clone, Debug)]
pub(crate) struct Convolution {
    pub(super) basis: Arc<Basis>,
    pub(super) size: Size,
    depth: Depth,
}

/// Inverse transforms of a product, still to be combined across the primes.
pub(crate) struct Residues<'a> {
    convolution: &'a Convolution,
    rows: Buffer,
}

impl Convolution {
    /// `None` if the primes lack the roots of unity.
    pub(crate) fn new(basis: Arc<Basis>, size: Size) -> Option<Self> {
        (0..basis.len()).all(|i| basis.ntt(i).supports(size)).then_some(Self {
            basis,
            size,
            depth: Depth::Values,
        })
    }

    fn for_each_row(&self, rows: &mut [u64], work: impl Fn(usize, &Ntt, &mut [u64]) + Sync) {
        let threads = cutoff::worth_threads(cutoff::Cost::Vector, 8 * rows.len());
        let rows = rows.chunks_exact_mut(self.size.len);
        if !threads {
            return rows.enumerate().for_each(|(i, row)| work(i, self.basis.ntt(i), row));
        }
        parallel::for_each(true, &mut rows.collect::<Vec<_>>(), |i, row| work(i, self.basis.ntt(i), row));
    }

    /// The spectrum of at most `size.points` words that are below `bound`.
    pub(crate) fn forward_words(&self, words: &[u64], bound: u64) -> Buffer {
        // The primes descend, so the last needs the most folds.
        let Some(folds) = self.basis.ntt(self.basis.len() - 1).modulus.folds_below(bound) else {
            return self.forward_limbs(words, 1, u64::BITS - bound.leading_zeros(), &[]);
        };
        let mut spectrum = Buffer::new(self.basis.len() * self.size.len);
        self.for_each_row(&mut spectrum, |_, ntt, row| {
            match folds {
                0 => row[..words.len()].copy_from_slice(words),
                1 => ntt.modulus.fold_into::<1>(row, words),
                _ => ntt.modulus.fold_into::<2>(row, words),
            }
            ntt.forward(row, words.len(), self.size.points, self.depth);
        });
        spectrum
    }

    /// The spectrum of the same polynomial modulo x^len − 1, which is the start of one by `longer`. `None` unless that
    /// has the same primes and the points to spare.
    pub(crate) fn restrict(&self, longer: &Self, spectrum: &Buffer) -> Option<Buffer> {
        let len = self.size.len;
        (Arc::ptr_eq(&self.basis, &longer.basis) && len <= longer.size.points).then(|| {
            let mut rows = Buffer::new(self.basis.len() * len);
            for (row, values) in rows.chunks_exact_mut(len).zip(spectrum.chunks_exact(longer.size.len)) {
                row.copy_from_slice(&values[..len]);
            }
            rows
        })
    }

    /// The spectrum of at most `size.points` integers of `width` limbs and at most `bits` bits, those
    /// flagged in `negative` being negated.
    pub(crate) fn forward_limbs(
        &self,
        numbers: &[u64],
        width: usize,
        bits: u32,
        negative: &[bool],
    ) -> Buffer {
        let mut spectrum = Buffer::new(self.basis.len() * self.size.len);
        self.basis.reduce(&mut spectrum, self.size.len, numbers, width, bits);
        self.for_each_row(&mut spectrum, |_, ntt, row| {
            for (x, &negative) in row.iter_mut().zip(negative) {
                *x = std::hint::select_unpredictable(negative, ntt.modulus.neg(*x), *x);
            }
            ntt.forward(row, numbers.len() / width, self.size.points, self.depth);
        });
        spectrum
    }

    /// A single product. `forward(convolution, k)` must pass factor k, for k = 0 and 1, to that convolution.
    pub(crate) fn product(&self, forward: impl Fn(&Self, usize) -> Buffer + Sync) -> Residues<'_> {
        let (Size { len, points }, to_blocks) = (self.size, Self { depth: Depth::Blocks, ..self.clone() });
        let threads = cutoff::worth_threads(cutoff::Cost::Vector, 8 * self.basis.len() * len);
        if len >= PRIME_BY_PRIME.get() && self.basis.len() <= FEW_PRIMES {
            let mut x = forward(&to_blocks, 0);
            for (i, row) in x.chunks_exact_mut(len).enumerate() {
                let mut y = forward(&Self { basis: Arc::new(self.basis.only(i)), ..to_blocks }, 1);
                self.basis.ntt(i).multiply(row, &mut y, points);
            }
            return Residues { convolution: self, rows: x };
        }
        let (mut x, mut y) = parallel::join(threads, || forward(&to_blocks, 0), || forward(&to_blocks, 1));
        let mut rows: SmallVec<[_; 12]> = x.chunks_exact_mut(len).zip(y.chunks_exact_mut(len)).collect();
        parallel::for_each(threads, &mut rows, |i, (x, y)| self.basis.ntt(i).multiply(x, y, points));
        drop(rows);
        Residues { convolution: self, rows: x }
    }

    /// The sum of the products of pairs of spectra.
    pub(crate) fn sum_of_products(&self, pairs: &[[&Buffer; 2]]) -> Residues<'_> {
        let Size { len, points } = self.size;
        let mut rows = Buffer::new(self.basis.len() * len);
        self.for_each_row(&mut rows, |i, ntt, row| {
            let pairs: SmallVec<[_; 8]> =
                pairs.iter().map(|pair| pair.map(|x| &x[i * len..][..points])).collect();
            ntt.modulus.pointwise_sum(&mut row[..points], &pairs);
            ntt.inverse(row, points);
        });
        Residues { convolution: self, rows }
    }

    /// The number of values in a spectrum, over all primes.
    pub(crate) fn values(&self) -> usize {
        self.basis.len() * self.size.points
    }

    /// The inverse transforms of the values that `fill` writes for each prime.
    pub(super) fn invert(&self, fill: impl Fn(usize, &mut [u64]) + Sync) -> Residues<'_> {
        let mut rows = Buffer::new(self.basis.len() * self.size.len);
        self.for_each_row(&mut rows, |i, ntt, row| {
            fill(i, &mut row[..self.size.points]);
            ntt.inverse(row, self.size.points);
        });
        Residues { convolution: self, rows }
    }

    /// What [`Residues::modulo_word`] needs for the modulus `m`.
    pub(crate) fn word_target(&self, m: Modulus) -> WordTarget {
        let native = self.basis.len() == 1 && self.basis.ntt(0).modulus.get() == m.get();
        let weights =
            (!native).then(|| m.weights(&self.basis.radices_modulo(&m)[..self.basis.len()]).to_vec());
        WordTarget { modulus: m, weights }
    }

    /// What [`Residues::modulo_limbs`] needs for an odd modulus.
    pub(crate) fn limb_target(&self, modulus: &[u64]) -> LimbTarget {
        let big = limbs::to_biguint(modulus);
        let radices: Vec<BigUint> =
            self.basis.radices[..self.basis.len()].iter().map(|radix| (radix << 64u32) % &big).collect();
        let radices = radices.iter().flat_map(|radix| limbs::padded(radix, modulus.len())).collect();
        LimbTarget { modulus: modulus.to_vec(), radices }
    }
}

/// A word modulus, with the radices of a basis as its weights unless it is the basis.
pub(crate) struct WordTarget {
    modulus: Modulus,
    weights: Option<Vec<u64>>,
}

/// A modulus of several limbs, with the radices of a basis times 2^64 modulo it.
pub(crate) struct LimbTarget {
    modulus: Vec<u64>,
    radices: Vec<u64>,
}

impl Residues<'_> {
    /// Calls `consume(offset, count, digits)` with the digits of each batch of coefficients in `range`.
    fn batches(&self, range: Range<usize>, mut consume: impl FnMut(usize, usize, &[u64])) {
        let Convolution { basis, size, .. } = self.convolution;
        let mut digits = Buffer::new(basis.len() * BATCH);
        for first in range.clone().step_by(BATCH) {
            let count = BATCH.min(range.end - first);
            basis.garner(&mut digits, &self.rows[first..], *size, count);
            consume(first - range.start, count, &digits);
        }
    }

    /// Calls `consume` with each coefficient in `range`, once `convert` has turned a batch of digits into numbers
    /// of `len` limbs.
    fn numbers(
        &self,
        range: Range<usize>,
        len: usize,
        convert: impl Fn(&mut [u64], &[u64]),
        mut consume: impl FnMut(&mut [u64]),
    ) {
        let mut numbers = Buffer::new(BATCH * len);
        self.batches(range, |_, count, digits| {
            convert(&mut numbers[..count * len], digits);
            numbers.chunks_exact_mut(len).take(count).for_each(&mut consume);
        });
    }

    /// The coefficients from `start` on, modulo a word.
    pub(crate) fn modulo_word(&self, target: &WordTarget, start: usize, out: &mut [u64]) {
        let Convolution { basis, size, .. } = self.convolution;
        match &target.weights {
            None => basis.ntt(0).modulus.scale_into(out, basis.ntt(0).normalizer(*size), &self.rows[start..]),
            Some(weights) => self.batches(start..start + out.len(), |offset, count, digits| {
                target.modulus.weighted_digits(&mut out[offset..][..count], weights, digits, BATCH);
            }),
        }
    }

    /// Calls `consume` with each coefficient in `range`, modulo a number of several limbs.
    pub(crate) fn modulo_limbs(
        &self,
        target: &LimbTarget,
        range: Range<usize>,
        mut consume: impl FnMut(&[u64]),
    ) {
        let convert = |numbers: &mut [u64], digits: &[u64]| target.convert(numbers, digits);
        self.numbers(range, target.modulus.len() + 1, convert, |number| consume(&number[1..]));
    }

    /// Calls `consume` with each coefficient in `range`, as the representative of least absolute value, in
    /// two's complement.
    pub(crate) fn signed(&self, range: Range<usize>, mut consume: impl FnMut(&mut [u64])) {
        let basis = &self.convolution.basis;
        let width = basis.radices[basis.len()].bits().div_ceil(64) as usize;
        let radices: Vec<u64> = basis.radices.iter().flat_map(|radix| limbs::padded(radix, width)).collect();
        let convert = |numbers: &mut [u64], digits: &[u64]| centred(numbers, digits, &radices, width);
        self.numbers(range, width + 1, convert, |number| consume(&mut number[..width]));
    }
}

/// Evaluates `$body` with `$n` bound to `$width`, as a constant for the usual widths, so that its loops unroll.
macro_rules! with_width {
    ($width:expr, |$n:ident| $body:expr) => {
        with_width!($width, |$n| $body, 1 2 3 4 6)
    };
    ($width:expr, |$n:ident| $body:expr, $($fixed:literal)*) => {
        match $width {
            $($fixed => {
                let $n: usize = $fixed;
                $body
            })*
            $n => $body,
        }
    };
}

impl LimbTarget {
    /// Leaves the residue of each column of digits in all but the first limb of its number.
    fn convert(&self, numbers: &mut [u64], digits: &[u64]) {
        let inverse = limbs::word_inverse(self.modulus[0]).wrapping_neg();
        with_width!(self.modulus.len(), |width| {
            let modulus = &self.modulus[..width];
            for (i, number) in numbers.chunks_exact_mut(width + 1).enumerate() {
                limbs::combine(number, &digits[i..], BATCH, &self.radices);
                // That is below 2^64 times the modulus, so one Montgomery step leaves less than twice it.
                let carry = limbs::add_multiple(number, number[0].wrapping_mul(inverse), modulus);
                let overflow = limbs::add(&mut number[width..], &[carry]);
                if overflow || !limbs::less(&number[1..], modulus) {
                    limbs::sub(&mut number[1..], modulus);
                }
            }
        });
    }
}

/// Leaves the value x of each column of digits, or x − M if that is nearer to zero, in all but the last limb of its
/// number. The `radices` end in M.
fn centred(numbers: &mut [u64], digits: &[u64], radices: &[u64], width: usize) {
    with_width!(width, |width| {
        let (radices, product) = radices.split_at(radices.len() - width);
        for (i, number) in numbers.chunks_exact_mut(width + 1).enumerate() {
            limbs::combine(number, &digits[i..], BATCH, radices);
            limbs::centre(&mut number[..width], &product[..width]);
        }
    });
}
