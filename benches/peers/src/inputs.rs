//! The rings, and dense random inputs over them.

use std::array;

use fastrand::Rng;
use num_bigint::{BigInt, Sign};

/// A word-size prime and its name in the table.
#[derive(Clone, Copy)]
pub struct Prime {
    pub name: &'static str,
    pub p: u64,
}

impl Prime {
    /// Its name in the id of a row.
    pub fn id(self) -> String {
        self.name.to_lowercase()
    }
}

/// An FFT prime, 15 · 2^27 + 1.
pub const P31: Prime = Prime { name: "P31", p: 2_013_265_921 };
/// An FFT prime that fits the mantissa of a double.
pub const P50: Prime = Prime { name: "P50", p: 1_125_844_072_267_777 };
/// Not an FFT prime.
pub const P60: Prime = Prime { name: "P60", p: (1 << 60) - 93 };
/// 2^64 - 2^32 + 1.
pub const GOLDILOCKS: Prime = Prime { name: "Goldilocks", p: 0xffff_ffff_0000_0001 };

/// The order of the scalar field of BLS12-381.
pub fn bls() -> BigInt {
    BigInt::parse_bytes(b"73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001", 16).unwrap()
}

/// A source of nonzero coefficients, so that every input has its stated degree.
///
/// Each starts from the same seed: a row's input does not depend on which rows ran before it.
pub struct Source<T>(Box<dyn FnMut() -> T>);

const SEED: u64 = 1853;

impl Source<u64> {
    pub fn words(p: u64) -> Self {
        Self::seeded(move |rng| rng.u64(1..p))
    }
}

impl Source<BigInt> {
    /// Integers of either sign, below 2^`bits` in absolute value.
    pub fn integers(bits: u32) -> Self {
        Self::seeded(move |rng| {
            let top = BigInt::from(rng.u64(1..=u64::MAX >> (bits.next_multiple_of(64) - bits)));
            let magnitude = (1..bits.div_ceil(64)).fold(top, |high, _| (high << 64u8) + rng.u64(..));
            if rng.bool() { -magnitude } else { magnitude }
        })
    }

    pub fn residues(p: &BigInt) -> Self {
        // The spare word makes the bias of the reduction negligible.
        let mut bytes = vec![0; p.bits().div_ceil(8) as usize + 8];
        let units = p - 1;
        Self::seeded(move |rng| {
            rng.fill(&mut bytes);
            BigInt::from_bytes_le(Sign::Plus, &bytes) % &units + 1
        })
    }
}

impl<T> Source<T> {
    fn seeded(mut draw: impl FnMut(&mut Rng) -> T + 'static) -> Self {
        let mut rng = Rng::with_seed(SEED);
        Self(Box::new(move || draw(&mut rng)))
    }

    pub fn vector(&mut self, len: usize) -> Vec<T> {
        (0..len).map(|_| self.0()).collect()
    }

    pub fn poly(&mut self, degree: usize) -> Vec<T> {
        self.vector(degree + 1)
    }

    pub fn poly_pair(&mut self, degree: usize) -> [Vec<T>; 2] {
        array::from_fn(|_| self.poly(degree))
    }

    /// Two polynomials of degree `n` in y and `d` in x, indexed `[y][x]`.
    pub fn bivariate_pair(&mut self, n: usize, d: usize) -> [Vec<Vec<T>>; 2] {
        array::from_fn(|_| (0..=n).map(|_| self.poly(d)).collect())
    }

    /// Indexed `[row][column][x]`.
    pub fn poly_matrix(&mut self, rows: usize, columns: usize, degree: usize) -> Vec<Vec<Vec<T>>> {
        (0..rows).map(|_| (0..columns).map(|_| self.poly(degree)).collect()).collect()
    }
}

/// A bound on the degree of Res_y(f, g): the lesser of those from the bidegrees and from the total degrees.
pub fn degree_bound<T>(f: &[Vec<T>], g: &[Vec<T>]) -> usize {
    let degree = |f: &[Vec<T>], weight: usize| {
        let rows = f.iter().enumerate().filter(|(_, c)| !c.is_empty());
        rows.map(|(y, c)| c.len() - 1 + weight * y).max().unwrap_or(0)
    };
    ((f.len() - 1) * degree(g, 0) + (g.len() - 1) * degree(f, 0)).min(degree(f, 1) * degree(g, 1))
}
