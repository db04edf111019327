//! Our side: the peers' plain data as elements of our rings. Answers are compared there too.

use std::time::Duration;

use eliminant::{BigInt, Domain, Poly, PolyRing, Polynomials, Ring, Zp};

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

/// Evaluates `$body` with `$ring` bound to the backend's Z.
macro_rules! with_integers {
    ($backend:expr, |$ring:ident| $body:expr) => {
        match $backend.kind {
            $crate::rows::Integers::Rug => {
                let $ring = eliminant::RugIntegers;
                $body
            }
            $crate::rows::Integers::NumBigint => {
                let $ring = eliminant::BigIntegers;
                $body
            }
        }
    };
}

/// Evaluates `$body` with `$field` bound to the backend's scalar field of BLS12-381.
macro_rules! with_bls {
    ($backend:expr, |$field:ident| $body:expr) => {
        match $backend.kind {
            $crate::rows::BigPrime::Arkworks => {
                let $field = eliminant::Ark::<ark_bls12_381::Fr>::new();
                $body
            }
            $crate::rows::BigPrime::RunTime => {
                let $field = eliminant::Fp::new($crate::inputs::bls().magnitude().clone()).expect("a prime");
                $body
            }
        }
    };
}

pub(crate) use {with_bls, with_integers};
