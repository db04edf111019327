//! Systems to test on, and normal forms by their definition.

use eliminant::structured::quasi::Support;
use eliminant::{BigIntegers, Domain, FastMul, Gaussians, MPoly, Multivariate, Rationals, Ring, Rng, text};
use proptest::prelude::*;

pub type Q = Rationals<BigIntegers>;
pub type Numbers = Gaussians<Q>;

pub struct System<R: FastMul> {
    pub ring: Multivariate<R>,
    pub equations: Vec<MPoly<R::Elem>>,
}

/// Up to three degrees with a product of at most 12, and a seed.
pub fn shapes() -> impl Strategy<Value = (Vec<usize>, u64)> {
    let degrees = prop::collection::vec(1..=5usize, 1..=3);
    (degrees.prop_filter("too large", |d| d.iter().product::<usize>() <= 12), any::<u64>())
}

pub fn exponents(support: &Support) -> Vec<Vec<u64>> {
    support.points().map(|point| point.iter().map(|&e| e as u64).collect()).collect()
}

/// An integer from −3 to 3.
pub fn small<R: Ring>(ring: &R, rng: &mut Rng) -> R::Elem {
    ring.integer(rng.below(7) as i64 - 3)
}

impl<R: Domain> System<R> {
    /// Equations between commas, in the first of x, y, z.
    pub fn parse(base: R, equations: &str) -> Self {
        let ring = Multivariate::new(base, &["x", "y", "z"][..equations.split(',').count()]);
        Self { equations: equations.split(',').map(|p| text::parse(&ring, p).unwrap()).collect(), ring }
    }

    /// The xᵢ^dᵢ − Rᵢ, with the coefficients of the Rᵢ drawn in lexicographic order.
    pub fn dense(base: &R, degrees: &[usize], mut draw: impl FnMut() -> R::Elem) -> Self {
        let n = degrees.len();
        let ring = Multivariate::new(base.clone(), &["x", "y", "z", "u", "v"][..n]);
        let equation = |(i, &d): (usize, &usize)| {
            let lead = (0..n).map(|k| if k == i { d as u64 } else { 0 }).collect();
            let tail =
                exponents(&Support::simplex(n, d - 1).unwrap()).into_iter().map(|a| (a, base.neg(&draw())));
            ring.poly(tail.chain([(lead, base.one())])).unwrap()
        };
        Self { equations: degrees.iter().enumerate().map(equation).collect(), ring }
    }

    pub fn monomial(&self, exponents: &[u64]) -> MPoly<R::Elem> {
        self.ring.poly([(exponents, self.ring.base().one())]).unwrap()
    }

    /// The remainder of f, for monic equations in the order of their variables.
    pub fn remainder(&self, f: &MPoly<R::Elem>) -> MPoly<R::Elem> {
        let (ring, mut f) = (&self.ring, f.clone());
        let degree = |i: usize| self.equations[i].terms().map(|(a, _)| a[i]).max().unwrap();
        while let Some(i) = (0..self.equations.len()).find(|&i| f.terms().any(|(a, _)| a[i] >= degree(i))) {
            let quotient = f.terms().filter(|(a, _)| a[i] >= degree(i)).map(|(a, c)| {
                let mut a = a.to_vec();
                a[i] -= degree(i);
                (a, c.clone())
            });
            f = ring.sub(&f, &ring.mul(&ring.poly(quotient).unwrap(), &self.equations[i]));
        }
        f
    }
}

/// The value of f at a point of any ring, into which `embed` takes the coefficients.
pub fn evaluate<R: Ring, E>(
    ring: &R,
    f: &MPoly<E>,
    point: &[R::Elem],
    embed: impl Fn(&E) -> R::Elem,
) -> R::Elem {
    f.terms().fold(ring.zero(), |sum, (a, c)| {
        ring.add(&sum, &point.iter().zip(a).fold(embed(c), |term, (x, &e)| ring.mul(&term, &ring.pow(x, e))))
    })
}

/// A dense system over Q(i) with coefficients from −3 to 3, by the generator of the C standard.
pub fn reproducible(degrees: &[usize]) -> System<Numbers> {
    let (numbers, mut state) = (Numbers::default(), 1i64);
    System::dense(&numbers, degrees, || {
        state = (state * 1103515245 + 12345) % (1 << 31);
        numbers.integer((state >> 16) % 7 - 3)
    })
}
