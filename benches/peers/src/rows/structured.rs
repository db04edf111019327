//! Unit-circle counts and Toeplitz systems, for which the peer has only a general method.

use super::{Backend, Integers, Row};
use crate::{flint, inputs::Source, measure::Outcome};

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
            Outcome::peer_only(flint::roots_in_unit_disc(&f))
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
            Outcome::peer_only(flint::toeplitz_solve(&diagonals, &b))
        }),
    }
}
