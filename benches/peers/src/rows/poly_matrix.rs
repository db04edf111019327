//! Matrices over K[x].
//!
//! The fastest peer, PML, is not packaged. Every row is measured against one yardstick instead: FLINT's
//! product of two 32 x 32 matrices of degree 1024 over the same prime.

use std::{collections::BTreeMap, sync::Mutex, time::Duration};

use super::Row;
use crate::inputs::{Prime, Source};
use crate::{flint, measure::Outcome};

pub fn product(prime: Prime, target: f64) -> Row {
    row("product", "matrix product", "32 x 32, degree 1024", prime, target, |p| {
        let [a, b] = factors(p);
        Outcome::peer_only(flint::poly_matrix_product(p, &a, &b))
    })
}

pub fn approximant_basis(prime: Prime, target: f64) -> Row {
    row("approximant", "approximant basis", "32 x 16, order 2048", prime, target, |p| {
        let _a = Source::words(p).poly_matrix(32, 16, 2047);
        Outcome { peer: Some(yardstick(p)), ours: None }
    })
}

pub fn kernel_basis(prime: Prime, target: f64) -> Row {
    row("kernel", "kernel basis", "32 x 16, degree 1024", prime, target, |p| {
        let _a = Source::words(p).poly_matrix(32, 16, 1024);
        Outcome { peer: Some(yardstick(p)), ours: None }
    })
}

pub fn system(prime: Prime, target: f64) -> Row {
    row("system", "linear system", "32 x 32, degree 1024", prime, target, |p| {
        let mut source = Source::words(p);
        let (_a, _b) = (source.poly_matrix(32, 32, 1024), source.poly_matrix(32, 1, 1024));
        Outcome { peer: Some(yardstick(p)), ours: None }
    })
}

pub fn determinant(prime: Prime, target: f64) -> Row {
    row("determinant", "determinant", "16 x 16, degree 1024", prime, target, |p| {
        let _a = Source::words(p).poly_matrix(16, 16, 1024);
        Outcome { peer: Some(yardstick(p)), ours: None }
    })
}

fn row(id: &str, job: &'static str, size: &str, prime: Prime, target: f64, run: fn(u64) -> Outcome) -> Row {
    Row {
        id: format!("matrix-{id}-{}", prime.id()),
        job,
        size: size.into(),
        ring: prime.name,
        peer: "yardstick: FLINT `nmod_poly_mat_mul`",
        target: Some(target),
        run: Box::new(move || run(prime.p)),
    }
}

fn factors(p: u64) -> [Vec<Vec<Vec<u64>>>; 2] {
    let mut source = Source::words(p);
    std::array::from_fn(|_| source.poly_matrix(32, 32, 1024))
}

/// Measured once for each prime, as it takes seconds.
fn yardstick(p: u64) -> Duration {
    static TIMES: Mutex<BTreeMap<u64, Duration>> = Mutex::new(BTreeMap::new());
    *TIMES.lock().unwrap().entry(p).or_insert_with(|| {
        let [a, b] = factors(p);
        flint::poly_matrix_product(p, &a, &b).1
    })
}
