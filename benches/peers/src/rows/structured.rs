//! Unit-circle counts and Toeplitz systems, for which the peer has only a general method.

use eliminant::structured::{Solution, Toeplitz};
use eliminant::symmetric::{Region, count_roots};
use eliminant::{BigInt, Polynomials};

use super::{Backend, Integers, Row};
use crate::measure::{self, Cost, Outcome};
use crate::ours::{converted, element, poly, with_integers};
use crate::{flint, inputs::Source};

pub fn unit_circle(degree: usize, bits: u32, backend: Backend<Integers>, target: Option<f64>) -> Row {
    Row {
        id: format!("circle-{degree}-{}", backend.id),
        job: "unit-circle count",
        size: format!("degree {degree}, {bits} bits"),
        ring: backend.name,
        peer: "FLINT, certified complex roots",
        target,
        run: Box::new(move || {
            let f = Source::integers(bits).poly(degree);
            let peer = converted(flint::roots_in_unit_disc(&f), |&inside| [inside, 0, degree - inside]);
            with_integers!(backend, |z| {
                let ring = Polynomials::new(z, "x");
                let f = poly(&ring, &f);
                let count = || count_roots(&ring, &f, &Region::UNIT_DISK).expect("no limit is set");
                let (count, cost) = measure::ours(count);
                Outcome::agreed(peer, ([count.inside, count.on, count.outside], cost))
            })
        }),
    }
}

pub fn toeplitz(order: usize, bits: u32, backend: Backend<Integers>, target: Option<f64>) -> Row {
    Row {
        id: format!("toeplitz-{order}-{}", backend.id),
        job: "Toeplitz solve",
        size: format!("order {order}, {bits} bits"),
        ring: backend.name,
        peer: "FLINT `fmpz_mat_solve`",
        target,
        run: Box::new(move || {
            let mut source = Source::integers(bits);
            let (diagonals, b) = (source.vector(2 * order - 1), source.vector(order));
            let (expected, time) = flint::toeplitz_solve(&diagonals, &b);
            let (same, cost) = with_integers!(backend, |z| solve(&z, [&diagonals, &b], &expected));
            Outcome::agreed((true, time), (same, cost))
        }),
    }
}

/// Whether our solution is the peer's, and its cost. Neither side is timed for reducing to lowest terms.
fn solve<Z: eliminant::Integers>(
    ring: &Z,
    system: [&[BigInt]; 2],
    (expected, denominator): &(Vec<BigInt>, BigInt),
) -> (bool, Cost) {
    let elements = |list: &[BigInt]| list.iter().map(|n| element(ring, n)).collect::<Vec<_>>();
    let [diagonals, b] = system.map(elements);
    let t = Toeplitz::from_diagonals(diagonals).expect("an odd number of diagonals");
    let (Solution { mut numerators, determinant, .. }, cost) =
        measure::ours(|| t.solve_fraction_free(ring, &b).expect("a regular matrix"));
    let mut expected = elements(expected);
    ring.scale(&mut expected, &determinant);
    ring.scale(&mut numerators, &element(ring, denominator));
    (numerators == expected, cost)
}
