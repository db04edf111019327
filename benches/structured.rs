//! How FSSR and Toeplitz solving grow over a word prime. Ten times the size should cost under twenty times the time.

use std::time::Duration;

use criterion::{BenchmarkId, Criterion, SamplingMode, criterion_group, criterion_main};
use eliminant::structured::Toeplitz;
use eliminant::{Control, Field, PolyRing, Polynomials, Residue, Ring, Rng, Zp, symmetric};

/// An FFT prime, and one that is not.
const PRIMES: [(&str, u64); 2] = [("P50", 1_125_844_072_267_777), ("P60", (1 << 60) - 93)];
const SIZES: [usize; 3] = [1000, 10_000, 100_000];

fn random(field: &Zp, len: usize, seed: u64) -> Vec<Residue> {
    let mut rng = Rng::new(seed);
    (0..len).map(|_| field.sample(&mut rng)).collect()
}

/// Times on one thread the job that `prepare` makes for each field and size.
fn growth<T, J: Fn() -> T>(criterion: &mut Criterion, name: &str, prepare: impl Fn(Zp, usize) -> J) {
    let mut group = criterion.benchmark_group(name);
    group.sampling_mode(SamplingMode::Flat).sample_size(10);
    group.warm_up_time(Duration::from_millis(100)).measurement_time(Duration::from_millis(500));
    for (prime, p) in PRIMES {
        for size in SIZES {
            let job = prepare(Zp::new(p).unwrap(), size);
            let id = BenchmarkId::new(prime, size);
            Control::new().threads(1).run(|| group.bench_function(id, |bencher| bencher.iter(&job)));
        }
    }
}

/// All constant terms of a random pair, whose first step has a valuation of `defect` times the degree.
fn fssr(criterion: &mut Criterion) {
    for (name, defect) in [("fssr", 0.0), ("fssr-defective", 0.5)] {
        growth(criterion, name, |field, degree| {
            let (mut a, b) = (random(&field, degree, 1), random(&field, degree + 1, 2));
            a[..(defect * degree as f64) as usize].fill(field.zero());
            let ring = Polynomials::new(field, "x");
            let (a, b) = (ring.poly(a), ring.poly(b));
            move || symmetric::constant_terms(&ring, &a, &b).unwrap()
        });
    }
}

fn toeplitz(criterion: &mut Criterion) {
    growth(criterion, "toeplitz-solve", |field, order| {
        let t = Toeplitz::from_diagonals(random(&field, 2 * order - 1, 1)).unwrap();
        let b = random(&field, order, 2);
        move || t.solve(&field, &b).unwrap()
    });
}

criterion_group!(benches, fssr, toeplitz);
criterion_main!(benches);
