//! Products and resultants on one thread, from seeded dense input.
#![allow(missing_docs, reason = "criterion's macros define undocumented functions")]

use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use eliminant::{
    BigIntegers, Control, Domain, Field, Fp, Poly, PolyRing, Polynomials, Ring, Rng, Zp, resultant,
};

const PRIMES: [(&str, u64); 3] = [("F101", 101), ("P50", 1125844072267777), ("P60", (1 << 60) - 93)];

fn pair<R: Domain>(
    ring: &Polynomials<R>,
    degree: usize,
    mut coeff: impl FnMut() -> R::Elem,
) -> [Poly<R::Elem>; 2] {
    [(); 2].map(|()| ring.poly((0..=degree).map(|_| coeff()).collect()))
}

fn measure<T>(c: &mut Criterion, job: &str, ring: &str, size: usize, mut work: impl FnMut() -> T) {
    let mut group = c.benchmark_group(job);
    group.sample_size(10).bench_function(BenchmarkId::new(ring, size), |b| {
        Control::new().threads(1).run(|| b.iter(&mut work))
    });
    group.finish();
}

fn resultants<R: Domain>(
    c: &mut Criterion,
    name: &str,
    base: R,
    [degree, n]: [usize; 2],
    mut coeff: impl FnMut() -> R::Elem,
) {
    let kx = Polynomials::new(base, "x");
    for degree in [8, degree] {
        let [f, g] = pair(&kx, degree, &mut coeff);
        measure(c, "product", name, degree, || kx.mul(&f, &g));
        measure(c, "resultant", name, degree, || resultant(&kx, &f, &g));
    }
    let kxy = Polynomials::new(kx.clone(), "y");
    let [f, g] = pair(&kxy, n, || kx.poly((0..=n).map(|_| coeff()).collect()));
    measure(c, "bivariate", name, n, || resultant(&kxy, &f, &g));
}

fn all(c: &mut Criterion) {
    let mut rng = Rng::new(0);
    for (name, p) in PRIMES {
        let field = Zp::new(p).expect("a prime");
        resultants(c, name, field.clone(), [10_000, 100], || field.sample(&mut rng));
    }
    let field = Fp::new((eliminant::BigUint::from(1u8) << 255u32) - 19u8).expect("a prime");
    resultants(c, "P255", field.clone(), [1000, 30], || field.sample(&mut rng));
    resultants(c, "Z", BigIntegers, [500, 20], || (rng.word() as i32).into());
}

criterion_group!(benches, all);
criterion_main!(benches);
