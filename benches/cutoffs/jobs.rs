//! Jobs on dense random input, ready to be repeated.

use std::hint::black_box;

use eliminant::symmetric::{self, Region};
use eliminant::{
    BigInt, BigIntegers, Domain, FastMul, Field, Matrices, Matrix, MatrixRing, Poly, PolyRing, Polynomials,
    Ring, Rng, poly, polymat,
};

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

fn matrix<F: Field>(
    field: &F,
    [rows, cols]: [usize; 2],
    len: usize,
) -> (Matrices<Polynomials<F>>, Matrix<Poly<F::Elem>>) {
    let (ring, mut rng) = (Matrices::new(Polynomials::new(field.clone(), "x")), Rng::new(0));
    let a = ring.matrix_from_fn(rows, cols, |_, _| random(ring.base(), len - 1, FULL, &mut rng));
    (ring, a)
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

pub fn bivariate<F: Field + 'static>(field: &F, n: usize, d: usize) -> Job {
    let (ring, mut rng) = (Polynomials::new(Polynomials::new(field.clone(), "x"), "y"), Rng::new(0));
    let [f, g] =
        [(); 2].map(|()| ring.poly((0..=n).map(|_| random(ring.base(), d, FULL, &mut rng)).collect()));
    job(move || eliminant::resultant(&ring, &f, &g).unwrap())
}

pub fn characteristic<F: Field + 'static>(field: &F, degree: usize) -> Job {
    let (ring, [a, f]) = pair(field, [degree - 1, degree], FULL);
    job(move || eliminant::resultant::characteristic_polynomial(&ring, &a, &f).unwrap())
}

pub fn matrix_product<F: Field + 'static>(field: &F, order: usize, len: usize) -> Job {
    let (ring, a) = matrix(field, [order; 2], len);
    job(move || ring.mul(&a, &a).unwrap())
}

pub fn approximant_basis<F: Field + 'static>(field: &F, cols: usize, order: usize) -> Job {
    let (ring, a) = matrix(field, [2 * cols, cols], order);
    job(move || polymat::approximant_basis(&ring, &a, order, &vec![0; 2 * cols]).unwrap())
}

pub fn determinant<F: Field + 'static>(field: &F, order: usize, len: usize) -> Job {
    let (ring, a) = matrix(field, [order; 2], len);
    job(move || polymat::determinant(&ring, &a).unwrap())
}

pub fn constant_terms<R: Domain + 'static>(base: &R, degree: usize, bits: usize) -> Job {
    let (ring, [a, b]) = pair(base, [degree; 2], bits);
    job(move || symmetric::constant_terms(&ring, &a, &b).unwrap())
}

pub fn unit_circle(integers: &BigIntegers, degree: usize) -> Job {
    let (ring, [f, _]) = pair(integers, [degree, 0], 32);
    job(move || symmetric::count_roots(&ring, &f, &Region::UNIT_DISK).unwrap())
}

/// A polynomial with a few terms, spread over the degree, times a dense one.
pub fn sparse_product<F: Field + 'static>(field: &F, terms: usize) -> Job {
    let (ring, [f, g]) = pair(field, [1000; 2], FULL);
    let kept =
        |(degree, c): (usize, &F::Elem)| if degree % (1000 / terms) == 0 { c.clone() } else { field.zero() };
    let f = ring.poly(f.coeffs().iter().enumerate().map(kept).collect());
    job(move || ring.mul(&f, &g))
}

/// The remainder sequence of xⁿ + 1 and a dense polynomial.
pub fn binomial_remainder(integers: &BigIntegers, [n, m]: [usize; 2]) -> Job {
    let (ring, [g, _]) = pair(integers, [m, 0], 32);
    let f = ring.add(&ring.pow(&ring.variable(), n as u64), &ring.one());
    job(move || eliminant::resultant::by_prs(&ring, &f, &g).unwrap())
}

/// Two trinomials in x and y, whose first remainder has this degree.
pub fn trinomials<F: Field + 'static>(field: &F, remainder: usize) -> Job {
    const DEGREE: usize = 24;
    let (ring, mut rng) = (Polynomials::new(Polynomials::new(field.clone(), "x"), "y"), Rng::new(0));
    let [f, g] =
        [[(DEGREE, 0), (1, DEGREE), (0, 0)], [(DEGREE, 0), (remainder, 1), (0, DEGREE)]].map(|terms| {
            terms.into_iter().fold(ring.zero(), |sum, (y, x)| {
                let c = ring.base().mul(
                    &random(ring.base(), 0, FULL, &mut rng),
                    &ring.base().pow(&ring.base().variable(), x as u64),
                );
                ring.add(&sum, &ring.mul(&ring.constant(c), &ring.pow(&ring.variable(), y as u64)))
            })
        });
    job(move || eliminant::resultant(&ring, &f, &g).unwrap())
}

pub fn rectangular_product<F: Field + 'static>(
    field: &F,
    [rows, inner, cols]: [usize; 3],
    len: usize,
) -> Job {
    let ((ring, a), (_, b)) = (matrix(field, [rows, inner], len), matrix(field, [inner, cols], len));
    job(move || ring.mul(&a, &b).unwrap())
}
