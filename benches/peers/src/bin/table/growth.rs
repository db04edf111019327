//! Time and peak memory at the size of the table, and at ten times that.

use std::time::Instant;

use eliminant::resultant::characteristic_polynomial;
use eliminant::structured::Toeplitz;
use eliminant::symmetric::{Region, count_roots};
use eliminant::{Control, Matrices, PolyRing, Polynomials, Ring, RugIntegers, polymat, resultant};
use peers::heap;
use peers::inputs::{P60, Source};
use peers::measure::Cost;
use peers::ours::{element, poly, poly_matrix, zp};
use peers::report::{bytes, three_digits, time};

/// 127·2^24 + 1. Its own roots of unity end at length 2^24.
const KOALA_BEAR: u64 = 2_130_706_433;

/// An id, a description, the usual size, the bounds on time and memory in the size s, and the job.
type Job = (&'static str, &'static str, usize, [&'static str; 2], fn(usize) -> Cost);

const JOBS: [Job; 9] = [
    ("product", "product over P60, length s", 1 << 20, ["s log s", "s"], |s| product(P60.p, s)),
    ("resultant-p60", "resultant over P60, degree s", 100_000, ["s log² s", "s"], |s| {
        let ring = Polynomials::new(zp(P60.p), "x");
        let [f, g] = Source::words(P60.p).poly_pair(s).map(|f| poly(&ring, &f));
        cost(|| resultant(&ring, &f, &g).unwrap())
    }),
    ("resultant-z", "resultant over Z, 64 bits, degree s", 500, ["s³, from 2400 s² log² s", "s"], |s| {
        let ring = Polynomials::new(RugIntegers, "x");
        let [f, g] = Source::integers(64).poly_pair(s).map(|f| poly(&ring, &f));
        cost(|| resultant(&ring, &f, &g).unwrap())
    }),
    ("bivariate-d", "bivariate over P60, n = 100, d = s", 100, ["s log s", "s"], |s| bivariate(100, s)),
    ("bivariate-n", "bivariate over P60, n = s, d = 2", 2000, ["s^1.5 log² s", "s^1.5"], |s| {
        bivariate(s, 2)
    }),
    ("charpoly", "characteristic polynomial over P60, degree s", 40_000, ["s^(5/3)", "s^(4/3)"], |s| {
        let ring = Polynomials::new(zp(P60.p), "x");
        let [a, f] = Source::words(P60.p).poly_pair(s).map(|f| poly(&ring, &f));
        cost(|| characteristic_polynomial(&ring, &a, &f).unwrap())
    }),
    ("circle", "unit-circle count, 32 bits, degree s", 1000, ["s² at worst", "s"], |s| {
        let ring = Polynomials::new(RugIntegers, "x");
        let f = poly(&ring, &Source::integers(32).poly(s));
        cost(|| count_roots(&ring, &f, &Region::UNIT_DISK).unwrap())
    }),
    ("toeplitz", "Toeplitz solve over Z, 32 bits, order s", 500, ["s² log² s", "s²"], |s| {
        let mut source = Source::integers(32);
        let [t, b] = [2 * s - 1, s]
            .map(|len| source.vector(len).iter().map(|n| element(&RugIntegers, n)).collect::<Vec<_>>());
        let t = Toeplitz::from_diagonals(t).unwrap();
        cost(|| t.solve_fraction_free(&RugIntegers, &b).unwrap())
    }),
    ("determinant", "determinant over P60, 16 x 16, degree s", 1024, ["s log s", "s"], |s| {
        let ring = Matrices::new(Polynomials::new(zp(P60.p), "x"));
        let a = poly_matrix(&ring, &Source::words(P60.p).poly_matrix(16, 16, s));
        cost(|| polymat::determinant(&ring, &a).unwrap())
    }),
];

/// Prints the jobs whose ids start with one of the prefixes. The id of the longest product is `longest`.
pub fn report(prefixes: &[String]) {
    let is_wanted = |id: &str| prefixes.is_empty() || prefixes.iter().any(|prefix| id.starts_with(prefix));
    println!("| job | s | time | at 10 s | factor | bound | peak heap | at 10 s | factor | bound |");
    println!("|---|--:|--:|--:|--:|---|--:|--:|--:|---|");
    for (_, job, size, [time_bound, memory_bound], run) in JOBS.into_iter().filter(|job| is_wanted(job.0)) {
        let [usual, large] = [size, 10 * size].map(run);
        let times =
            [time(usual.time), time(large.time), three_digits(large.time.div_duration_f64(usual.time))];
        let factor = three_digits(large.peak_bytes as f64 / usual.peak_bytes as f64);
        let memory = [bytes(usual.peak_bytes), bytes(large.peak_bytes), factor];
        println!(
            "| {job} | {size} | {} | {time_bound} | {} | {memory_bound} |",
            times.join(" | "),
            memory.join(" | ")
        );
    }
    if is_wanted("longest") {
        let cost = product(KOALA_BEAR, 1 << 27);
        println!(
            "\nFactors of length 2^27 modulo {KOALA_BEAR}: {}, {}",
            time(cost.time),
            bytes(cost.peak_bytes)
        );
    }
}

/// One run on one thread, from no spare buffers.
fn cost<T>(job: impl FnOnce() -> T) -> Cost {
    eliminant::release_spare_memory();
    let start = Instant::now();
    let peak_bytes = Control::new().threads(1).run(|| heap::peak(job));
    Cost { time: start.elapsed(), peak_bytes }
}

fn product(p: u64, len: usize) -> Cost {
    let (field, mut source) = (zp(p), Source::words(p));
    let ring = Polynomials::new(field.clone(), "x");
    let [f, g] =
        [(); 2].map(|()| ring.poly(source.vector(len).into_iter().map(|c| field.residue(c)).collect()));
    let mut h = ring.zero();
    let cost = cost(|| h = ring.mul(&f, &g));
    for point in source.vector(2).into_iter().map(|x| field.residue(x)) {
        let [f, g, h] = [&f, &g, &h].map(|f| ring.evaluate(f, &point));
        assert_eq!(field.mul(&f, &g), h);
    }
    cost
}

fn bivariate(n: usize, d: usize) -> Cost {
    let kxy = Polynomials::new(Polynomials::new(zp(P60.p), "x"), "y");
    let pair = Source::words(P60.p).bivariate_pair(n, d);
    let [f, g] = pair.map(|f| kxy.poly(f.iter().map(|c| poly(kxy.base(), c)).collect()));
    cost(|| resultant(&kxy, &f, &g).unwrap())
}
