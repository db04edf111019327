//! The methods that need generic input: they are right or they decline, and on generic input they do not decline.

mod characteristic;
#[path = "../common/mod.rs"]
mod common;
mod displacement;
mod groebner;
mod resultants;
mod traps;

use eliminant::{Field, Poly, PolyRing, Polynomials, Rng};

type Plane<R> = Polynomials<Polynomials<R>>;

fn plane<R: eliminant::FastMul>(base: R) -> Plane<R> {
    Polynomials::new(Polynomials::new(base, "x"), "y")
}

/// A polynomial whose coefficient of yʲ has `len(j)` random coefficients.
fn random_poly<F: Field>(
    ring: &Plane<F>,
    degree: usize,
    len: impl Fn(usize) -> usize,
    rng: &mut Rng,
) -> Poly<Poly<F::Elem>> {
    ring.poly(
        (0..=degree)
            .map(|j| ring.base().poly(common::random_vector(ring.base().base(), len(j), rng)))
            .collect(),
    )
}
