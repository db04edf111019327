//! The rings and shapes of the sweep. A shape makes an input of any size s.

use num_bigint::BigInt;
use peers::inputs::{P31, P50, P60, Source, bls};

use crate::case::{Case, Ground, Job};

pub fn grounds() -> Vec<(&'static str, Ground)> {
    vec![
        ("f2", Ground::Word(2)),
        ("f101", Ground::Word(101)),
        ("p31", Ground::Word(P31.p)),
        ("p50", Ground::Word(P50.p)),
        ("p60", Ground::Word(P60.p)),
        ("p64", Ground::Word(u64::MAX - 58)),
        ("bls", Ground::BigPrime(bls())),
        ("z8", Ground::Integers { bits: 8 }),
        ("z32", Ground::Integers { bits: 32 }),
        ("z1024", Ground::Integers { bits: 1024 }),
    ]
}

/// The exponents (of y, of x) of a polynomial's terms.
type Support = Vec<(usize, usize)>;

pub struct Shape {
    pub id: &'static str,
    pub job: Job,
    supports: fn(usize) -> [Support; 2],
}

fn rectangle(n: usize, d: usize) -> Support {
    (0..=n).flat_map(|y| (0..=d).map(move |x| (y, x))).collect()
}

fn triangle(n: usize) -> Support {
    (0..=n).flat_map(|y| (0..=n - y).map(move |x| (y, x))).collect()
}

pub fn all() -> Vec<Shape> {
    let shape = |id, job, supports| Shape { id, job, supports };
    vec![
        shape("product-equal", Job::Product, |s| [rectangle(0, s), rectangle(0, s)]),
        shape("product-unequal", Job::Product, |s| [rectangle(0, s), rectangle(0, s / 20)]),
        shape("resultant-equal", Job::Resultant, |s| [rectangle(0, s), rectangle(0, s)]),
        shape("resultant-unequal", Job::Resultant, |s| [rectangle(0, s), rectangle(0, s.isqrt())]),
        shape("resultant-sparse", Job::Resultant, |s| {
            [vec![(0, s), (0, 0)], vec![(0, s - 1), (0, s / 3), (0, 0)]]
        }),
        shape("bivariate-square", Job::Bivariate, |s| [rectangle(s, s), rectangle(s, s)]),
        shape("bivariate-tall", Job::Bivariate, |s| [rectangle(s, 2), rectangle(s, 2)]),
        shape("bivariate-wide", Job::Bivariate, |s| [rectangle(4, s), rectangle(4, s)]),
        shape("bivariate-unequal", Job::Bivariate, |s| [rectangle(s, 8), rectangle(s.isqrt(), 3)]),
        shape("bivariate-total", Job::Bivariate, |s| [triangle(s), triangle(s)]),
        shape("bivariate-sparse", Job::Bivariate, |s| {
            [vec![(s, 0), (s / 2, s / 3), (1, s), (0, 1)], vec![(s - 1, 0), (s / 3, s / 2), (2, 1), (0, s)]]
        }),
        shape("bivariate-trinomial", Job::Bivariate, |s| {
            [vec![(s, 0), (1, s), (0, 0)], vec![(s, 0), (2, 1), (0, s)]]
        }),
    ]
}

impl Shape {
    pub fn case(&self, ground: &Ground, size: usize) -> Case {
        let mut source = match ground {
            Ground::Word(p) => Source::residues(&BigInt::from(*p)),
            Ground::BigPrime(p) => Source::residues(p),
            Ground::Integers { bits } => Source::integers(*bits),
        };
        let mut rng = fastrand::Rng::with_seed(size as u64);
        let pair = (self.supports)(size).map(|support| {
            let mut f: Vec<Vec<BigInt>> = Vec::new();
            let is_dense = support.len() > 4;
            for (&(y, x), c) in support.iter().zip(source.vector(support.len())) {
                f.resize(f.len().max(y + 1), Vec::new());
                let len = f[y].len().max(x + 1);
                f[y].resize(len, BigInt::ZERO);
                f[y][x] = c;
            }
            // Over F₂, all coefficients would be one.
            if is_dense && matches!(ground, Ground::Word(2)) {
                let lower = f.iter_mut().filter_map(|c| Some(c.split_last_mut()?.1));
                lower.flatten().for_each(|c| *c = rng.u8(0..2).into());
            }
            f
        });
        Case { job: self.job, ground: ground.clone(), pair }
    }
}
