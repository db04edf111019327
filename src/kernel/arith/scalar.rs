//! Portable arithmetic, one word at a time.

use std::hint::select_unpredictable;

use super::{Arith, Lanes, radix_powers, word_inverse};

#[derive(Clone, Copy, Debug)]
pub(in crate::kernel) struct Word;

impl Lanes for Word {
    const LANES: usize = 1;
    type Vector = u64;

    #[inline(never)]
    fn enable<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    #[inline(always)]
    fn splat(self, word: u64) -> u64 {
        word
    }

    #[inline(always)]
    fn load(self, words: &[u64]) -> u64 {
        words.first().copied().unwrap_or(0)
    }

    #[inline(always)]
    fn store(self, words: &mut [u64], x: u64) {
        if let Some(word) = words.first_mut() {
            *word = x;
        }
    }

    #[inline(always)]
    fn load_repeated(self, words: &[u64]) -> u64 {
        words[0]
    }

    #[inline(always)]
    fn zip(self, x: u64, y: u64) -> [u64; 2] {
        [x, y]
    }

    #[inline(always)]
    fn unzip(self, x: u64, y: u64) -> [u64; 2] {
        [x, y]
    }
}

/// Montgomery arithmetic modulo any odd word.
#[derive(Clone, Copy, Debug)]
pub(in crate::kernel) struct Scalar {
    p: u64,
    inverse: u64,
    radix_powers: [u64; 3],
}

impl Scalar {
    pub(super) fn new(p: u64) -> Self {
        Self { p, inverse: word_inverse(p), radix_powers: radix_powers(p, 64) }
    }

    /// x / R, for x < pR. Subtracting the multiple of p that shares x's low word cannot overflow.
    #[inline(always)]
    fn montgomery(self, x: u128) -> u64 {
        let multiple = u128::from((x as u64).wrapping_mul(self.inverse)) * u128::from(self.p);
        self.sub((x >> 64) as u64, (multiple >> 64) as u64)
    }

    #[inline(always)]
    fn product(self, w: u64, x: u64) -> u64 {
        self.montgomery(u128::from(w) * u128::from(x))
    }
}

impl Arith for Scalar {
    type Lanes = Word;
    /// The low two words, and the carries out of them.
    type Sum = (u128, u64);
    const DEPTH: usize = 1 << 30;

    #[inline(always)]
    fn lanes(self) -> Word {
        Word
    }

    #[inline(always)]
    fn add(self, x: u64, y: u64) -> u64 {
        self.sub(x, self.p.wrapping_sub(y))
    }

    #[inline(always)]
    fn sub(self, x: u64, y: u64) -> u64 {
        let (difference, borrow) = x.overflowing_sub(y);
        select_unpredictable(borrow, difference.wrapping_add(self.p), difference)
    }

    #[inline(always)]
    fn weight(self, w: u64) -> u64 {
        self.product(self.radix_powers[1], w)
    }

    #[inline(always)]
    fn empty_sum(self) -> Self::Sum {
        (0, 0)
    }

    #[inline(always)]
    fn mul_add(self, (low, carries): Self::Sum, w: u64, x: u64) -> Self::Sum {
        let (low, carry) = low.overflowing_add(u128::from(w) * u128::from(x));
        (low, carries + u64::from(carry))
    }

    #[inline(always)]
    fn reduce(self, (low, carries): Self::Sum) -> u64 {
        let [radix, square, _] = self.radix_powers;
        let high = self.add(self.product(radix, (low >> 64) as u64), self.product(square, carries));
        self.montgomery(u128::from(high) << 64 | u128::from(low as u64))
    }

    /// The sum is below 3pR, and below pR unless p is within two bits of R.
    #[inline(always)]
    fn reduce_short(self, (low, carries): Self::Sum) -> u64 {
        if self.p >> 62 == 0 {
            return self.montgomery(low);
        }
        let fold = |high: u128| {
            let (difference, borrow) = high.overflowing_sub(self.p.into());
            select_unpredictable(borrow, high, difference)
        };
        self.montgomery(fold(fold(u128::from(carries) << 64 | low >> 64)) << 64 | u128::from(low as u64))
    }

    #[inline(always)]
    fn mul_by(self, x: u64, w: [u64; 2]) -> u64 {
        self.product(w[1], x)
    }
}

/// Arithmetic modulo 2, which has no Montgomery form.
#[derive(Clone, Copy, Debug)]
pub(in crate::kernel) struct Parity;

impl Arith for Parity {
    type Lanes = Word;
    type Sum = u64;
    const DEPTH: usize = 1 << 30;

    #[inline(always)]
    fn lanes(self) -> Word {
        Word
    }

    #[inline(always)]
    fn add(self, x: u64, y: u64) -> u64 {
        x ^ y
    }

    #[inline(always)]
    fn sub(self, x: u64, y: u64) -> u64 {
        x ^ y
    }

    #[inline(always)]
    fn weight(self, w: u64) -> u64 {
        w
    }

    #[inline(always)]
    fn empty_sum(self) -> u64 {
        0
    }

    #[inline(always)]
    fn mul_add(self, sum: u64, w: u64, x: u64) -> u64 {
        sum ^ (w & x)
    }

    #[inline(always)]
    fn reduce(self, sum: u64) -> u64 {
        sum
    }
}
