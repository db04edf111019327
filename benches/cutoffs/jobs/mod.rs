//! Jobs on random input, ready to be repeated. It is dense unless the job says otherwise.

mod matrices;
mod several_variables;

use std::hint::black_box;

use eliminant::structured::Toeplitz;
use eliminant::symmetric::{self, Region};
use eliminant::{
    BigInt, BigIntegers, Domain, Extension, FastMul, Field, Poly, PolyRing, Polynomials, Ring, Rng, Zp, poly,
    text,
};

pub use matrices::*;
pub use several_variables::*;

pub type Job = Box<dyn Fn()>;

/// Bits of a random integer whose residue is about uniform in any of the fields.
pub const FULL: usize = 320;

fn job<T>(work: impl Fn() -> T + 'static) -> Job {
    Box::new(move || drop(black_box(work())))
}

fn random<R: FastMul>(ring: &Polynomials<R>, degree: usize, bits: usize, rng: &mut Rng) -> Poly<R::Elem> {
    let mut integer = || {
        let bytes: Vec<u8> = (0..bits.div_ceil(8)).map(|_| rng.word() as u8).collect();
        ring.base().big_integer(&BigInt::from_signed_bytes_le(&bytes))
    };
    let mut coeffs: Vec<_> = (0..degree).map(|_| integer()).collect();
    coeffs.extend(std::iter::repeat_with(integer).find(|lead| !ring.base().is_zero(lead)));
    ring.poly(coeffs)
}

fn pair<R: FastMul>(base: &R, degrees: [usize; 2], bits: usize) -> (Polynomials<R>, [Poly<R::Elem>; 2]) {
    let (ring, mut rng) = (Polynomials::new(base.clone(), "x"), Rng::new(0));
    let pair = degrees.map(|degree| random(&ring, degree, bits, &mut rng));
    (ring, pair)
}

pub fn product<R: FastMul + 'static>(base: &R, len: usize, bits: usize) -> Job {
    let (ring, [f, g]) = pair(base, [len - 1; 2], bits);
    job(move || ring.mul(&f, &g))
}

pub fn division<F: Field + 'static>(field: &F, degrees: [usize; 2]) -> Job {
    let (ring, [f, g]) = pair(field, degrees, FULL);
    job(move || poly::div_rem(&ring, &f, &g).unwrap())
}

pub fn taylor_shift<F: Field + 'static>(field: &F, degree: usize) -> Job {
    let (ring, [f, c]) = pair(field, [degree, 0], FULL);
    job(move || poly::taylor_shift(&ring, &f, &c.coeffs()[0]))
}

pub fn resultant<R: Domain + 'static>(base: &R, degrees: [usize; 2], bits: usize) -> Job {
    let (ring, [f, g]) = pair(base, degrees, bits);
    job(move || eliminant::resultant(&ring, &f, &g).unwrap())
}

pub fn characteristic<F: Field + 'static>(field: &F, degree: usize) -> Job {
    let (ring, [a, f]) = pair(field, [degree - 1, degree], FULL);
    job(move || eliminant::resultant::characteristic_polynomial(&ring, &a, &f).unwrap())
}

pub fn constant_terms<R: Domain + 'static>(base: &R, degree: usize, bits: usize) -> Job {
    let (ring, [a, b]) = pair(base, [degree; 2], bits);
    job(move || symmetric::constant_terms(&ring, &a, &b).unwrap())
}

pub fn unit_circle(integers: &BigIntegers, degree: usize) -> Job {
    let (ring, [f, _]) = pair(integers, [degree, 0], 32);
    job(move || symmetric::count_roots(&ring, &f, &Region::UNIT_DISK).unwrap())
}

/// The remainder sequence of xⁿ + 1 and a dense polynomial.
pub fn binomial_remainder(integers: &BigIntegers, [n, m]: [usize; 2]) -> Job {
    let (ring, [g, _]) = pair(integers, [m, 0], 32);
    let f = ring.add(&ring.pow(&ring.variable(), n as u64), &ring.one());
    job(move || eliminant::resultant::by_prs(&ring, &f, &g).unwrap())
}

/// A polynomial with a few terms, spread over the degree, times a dense one.
pub fn sparse_product<F: Field + 'static>(field: &F, degree: usize, terms: usize) -> Job {
    let (ring, [f, g]) = pair(field, [degree; 2], FULL);
    let kept = |(k, c): (usize, &F::Elem)| if k % (degree / terms) == 0 { c.clone() } else { field.zero() };
    let f = ring.poly(f.coeffs().iter().enumerate().map(kept).collect());
    job(move || ring.mul(&f, &g))
}

pub fn toeplitz_characteristic(field: &Zp, order: usize) -> Job {
    let (ring, [diagonals, _]) = pair(field, [2 * order - 2, 0], FULL);
    let t = Toeplitz::from_diagonals(diagonals.into_coeffs()).unwrap();
    job(move || eliminant::resultant::toeplitz_characteristic_polynomial(&ring, &t).unwrap())
}

pub fn power_in_extension(base: &Zp, degree: usize) -> Job {
    let field = Extension::of_degree(base.clone(), degree, "t").unwrap();
    let a = field.sample(&mut Rng::new(0));
    job(move || field.pow(&a, u64::MAX))
}

/// Reads a sum of so many terms, in a few steps of Horner's rule.
pub fn nested_text(field: &Zp, terms: usize) -> Job {
    const DEPTH: usize = 8;
    let (ring, [f, _]) = pair(field, [terms - 1, 0], FULL);
    let source = format!("{}{}{}", "(".repeat(DEPTH), ring.display(&f), ")*x + 1".repeat(DEPTH));
    job(move || text::parse(&ring, &source).unwrap())
}
