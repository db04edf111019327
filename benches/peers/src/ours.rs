//! Our side: the peers' plain data as elements of our rings. Answers are compared there too.

use std::time::Duration;

use eliminant::{
    BigInt, Domain, Matrices, Matrix, MatrixRing, Poly, PolyRing, Polynomials, Residue, Ring, Zp,
};

use crate::measure::{self, Cost};

/// A word or a big integer, as the peers take and return them.
pub trait Plain: Clone + Into<BigInt> {}

impl Plain for u64 {}
impl Plain for BigInt {}

pub fn zp(p: u64) -> Zp {
    Zp::new(p).expect("a prime")
}

pub fn element<R: Ring>(ring: &R, n: &impl Plain) -> R::Elem {
    ring.big_integer(&n.clone().into())
}

pub fn poly<P: PolyRing>(ring: &P, coeffs: &[impl Plain]) -> P::Elem {
    ring.poly(coeffs.iter().map(|c| element(ring.base(), c)).collect())
}

pub fn poly_matrix(ring: &Matrices<Polynomials<Zp>>, a: &[Vec<Vec<u64>>]) -> Matrix<Poly<Residue>> {
    ring.matrix_from_fn(a.len(), a[0].len(), |i, j| poly(ring.base(), &a[i][j]))
}

/// A peer's answer, converted, with its time.
pub fn converted<T, U>((answer, time): (T, Duration), convert: impl FnOnce(&T) -> U) -> (U, Duration) {
    (convert(&answer), time)
}

pub fn resultant<R: Domain>(base: &R, pair: &[Vec<impl Plain>; 2]) -> (R::Elem, Cost) {
    let ring = Polynomials::new(base.clone(), "x");
    let [f, g] = pair.each_ref().map(|f| poly(&ring, f));
    measure::ours(|| eliminant::resultant(&ring, &f, &g).expect("no limit is set"))
}

pub fn bivariate_resultant<R: Domain>(
    kx: &Polynomials<R>,
    pair: &[Vec<Vec<impl Plain>>; 2],
    threads: usize,
) -> (Poly<R::Elem>, Cost) {
    let ring = Polynomials::new(kx.clone(), "y");
    let [f, g] = pair.each_ref().map(|f| ring.poly(f.iter().map(|c| poly(kx, c)).collect()));
    measure::on_threads(threads, || eliminant::resultant(&ring, &f, &g).expect("no limit is set"))
}
