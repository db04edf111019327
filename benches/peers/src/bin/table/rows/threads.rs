//! Two threads against one.

use eliminant::{Matrices, MatrixRing, PolyRing, Polynomials, Ring, RugIntegers, polymat, resultant};
use peers::inputs::{P60, Source};
use peers::measure::{self, Outcome};
use peers::ours::{self, poly, zp};

use super::Row;

fn row(id: &str, job: &'static str, size: &str, ring: &'static str, run: fn() -> Outcome) -> Row {
    let (id, size) = (format!("threads-{id}"), format!("{size}, two threads"));
    Row { id, job, size, ring, peer: "ourselves, one thread", target: None, run: Box::new(run) }
}

fn speedup<T: PartialEq>(job: impl Fn() -> T) -> Outcome {
    let (expected, one_thread) = measure::ours(&job);
    Outcome::agreed((expected, one_thread.time), measure::on_threads(2, &job))
}

pub fn all() -> [Row; 5] {
    let bivariate = row("bivariate", "bivariate resultant", "n = 150, d = 150", P60.name, || {
        let kxy = Polynomials::new(Polynomials::new(zp(P60.p), "x"), "y");
        let pair = Source::words(P60.p).bivariate_pair(150, 150);
        let [f, g] = pair.map(|f| kxy.poly(f.iter().map(|c| poly(kxy.base(), c)).collect()));
        speedup(|| resultant(&kxy, &f, &g))
    });
    [
        Row { target: Some(1.7), ..bivariate },
        row("product", "product", "length 2^20", P60.name, || {
            let ring = Polynomials::new(zp(P60.p), "x");
            let [f, g] = Source::words(P60.p).poly_pair((1 << 20) - 1).map(|f| poly(&ring, &f));
            speedup(|| ring.mul(&f, &g))
        }),
        row("matrix-product", "matrix product", "32 x 32, degree 1024", P60.name, || {
            let (ring, mut source) = (Matrices::new(Polynomials::new(zp(P60.p), "x")), Source::words(P60.p));
            let [a, b] = [(); 2].map(|()| ours::poly_matrix(&ring, &source.poly_matrix(32, 32, 1024)));
            speedup(|| ring.mul(&a, &b))
        }),
        row("determinant", "determinant", "16 x 16, degree 1024", P60.name, || {
            let ring = Matrices::new(Polynomials::new(zp(P60.p), "x"));
            let a = ours::poly_matrix(&ring, &Source::words(P60.p).poly_matrix(16, 16, 1024));
            speedup(|| polymat::determinant(&ring, &a))
        }),
        row("multimodular", "resultant", "degree 500, 64 bits", "Z, rug", || {
            let ring = Polynomials::new(RugIntegers, "x");
            let [f, g] = Source::integers(64).poly_pair(500).map(|f| poly(&ring, &f));
            speedup(|| resultant(&ring, &f, &g))
        }),
    ]
}
