//! Every method against FLINT, on random rings, shapes and settings. A case is made from its number alone.

use std::collections::BTreeMap;
use std::ops::Range;
use std::time::Duration;

use eliminant::{Control, Domain, Fp, VectorLevel, Zp};
use fastrand::Rng;
use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use peers::inputs::{GOLDILOCKS, P31, P50};
use peers::measure::set_budget;

use crate::case::{Case, Ground, Job, with_ring};
use crate::contenders;

/// Panics at the first difference, and otherwise prints how many answers each method gave.
pub fn compare(numbers: Range<u64>) {
    set_budget(Duration::ZERO);
    let mut answers = BTreeMap::new();
    for number in numbers.clone() {
        let rng = &mut Rng::with_seed(number);
        let case = case(rng);
        let level = *rng.choice(VectorLevel::available()).expect("the scalar level");
        let control = Control::new().seed(number).vector_level(level).low_cutoffs(rng.bool());
        let control = control.threads(usize::from(rng.bool()));
        control.run(|| with_ring!(&case.ground, |ring| check(&ring, &case, number, &mut answers)));
    }
    println!("cases {numbers:?} agree with FLINT; answers by method: {answers:?}");
}

fn check<R: Domain>(ring: &R, case: &Case, number: u64, answers: &mut BTreeMap<&'static str, usize>) {
    let (expected, _) = (contenders::peers(ring, case)[0].run)().expect("FLINT takes any input");
    for contender in contenders::ours(ring, case) {
        if let Some((answer, _)) = (contender.run)() {
            assert!(answer == expected, "case {number}: {} differs from FLINT on {case:?}", contender.name);
            *answers.entry(contender.name).or_default() += 1;
        }
    }
}

fn case(rng: &mut Rng) -> Case {
    let ground = ground(rng);
    let bits = if let Ground::Integers { bits } = ground { bits as usize } else { 600 };
    let job = [Job::Product, Job::Resultant, Job::Bivariate, Job::Bivariate][rng.usize(..4)];
    let scale = if matches!(ground, Ground::Word(_)) { 4 } else { 1 };
    let [n, d] = match job {
        Job::Product => [0, 1000 * scale],
        Job::Resultant => [0, 60 * scale * scale],
        Job::Bivariate => [[4 + 2 * scale; 2], [10 * scale, 2], [3, 40 * scale]][rng.usize(..3)],
    };
    let (sparsity, is_triangle, is_extreme) =
        ([1, 1, 2, 8][rng.usize(..4)], rng.u8(..4) == 0, rng.u8(..6) == 0);
    let random = |rng: &mut Rng, n: usize, d: usize| -> Vec<Vec<BigInt>> {
        let (n, d) = (size(rng, n), size(rng, d));
        let mut coefficient = |is_corner: bool| match rng.u8(..sparsity) {
            1.. if !is_corner => BigInt::ZERO,
            _ if is_extreme => BigInt::from(rng.i8(-1..=1)),
            _ => integer(rng, bits),
        };
        let width = |y: usize| if is_triangle { d.saturating_sub(y) } else { d };
        (0..=n).map(|y| (0..=width(y)).map(|x| coefficient(y == n && x == width(y))).collect()).collect()
    };
    let mut pair = [(); 2].map(|()| random(rng, n, d));
    if job != Job::Product && rng.u8(..10) == 0 {
        let factor = random(rng, n.min(2), 2);
        pair = pair.map(|f| product(&f, &factor));
    }
    let pair = pair.map(|f| normalized(f, &ground, job));
    Case { job, ground, pair }
}

/// Up to `most`, and small more often than large.
fn size(rng: &mut Rng, most: usize) -> usize {
    let most = most >> rng.u8(..4).saturating_sub(1);
    rng.usize(..=most)
}

fn integer(rng: &mut Rng, bits: usize) -> BigInt {
    let bytes: Vec<u8> = (0..bits.div_ceil(8)).map(|_| rng.u8(..)).collect();
    let magnitude = BigInt::from_bytes_le(Sign::Plus, &bytes) >> (8 * bytes.len() - bits);
    if rng.bool() { -magnitude } else { magnitude }
}

fn ground(rng: &mut Rng) -> Ground {
    let word_below = |n: u64| Ground::Word((2..=n.max(2)).rev().find(|&p| Zp::new(p).is_ok()).expect("2"));
    match rng.u8(..10) {
        0 => word_below(rng.u64(..12)),
        1 => Ground::Word([257, 65537, P31.p, P50.p, GOLDILOCKS.p][rng.usize(..5)]),
        2 | 3 => word_below(u64::MAX >> rng.u8(..63)),
        4..7 => word_below(rng.u64(..) >> rng.u8(..62)),
        7 => {
            let top = BigInt::from(1) << [65, 128, 192, 255, 256, 384, 521][rng.usize(..7)];
            let mut candidates = (1..).map(|k: u32| -> BigInt { &top - k });
            Ground::BigPrime(candidates.find(|p| Fp::new(p.magnitude().clone()).is_ok()).expect("a prime"))
        }
        _ => {
            let most = [200, 200, 200, 2500][rng.usize(..4)];
            Ground::Integers { bits: size(rng, most) as u32 + 1 }
        }
    }
}

fn product(f: &[Vec<BigInt>], g: &[Vec<BigInt>]) -> Vec<Vec<BigInt>> {
    let mut h = vec![vec![BigInt::ZERO; f[0].len() + g[0].len()]; f.len() + g.len() - 1];
    let terms = |f: &[Vec<BigInt>]| -> Vec<(usize, usize, BigInt)> {
        let rows = f.iter().cloned().enumerate();
        rows.flat_map(|(y, row)| row.into_iter().enumerate().map(move |(x, c)| (y, x, c))).collect()
    };
    for (y, x, a) in terms(f) {
        terms(g).into_iter().for_each(|(j, i, b)| h[y + j][x + i] += &a * b);
    }
    h
}

fn normalized(mut f: Vec<Vec<BigInt>>, ground: &Ground, job: Job) -> Vec<Vec<BigInt>> {
    for row in &mut f {
        match ground {
            Ground::Word(p) => row.iter_mut().for_each(|c| *c = c.mod_floor(&BigInt::from(*p))),
            Ground::BigPrime(p) => row.iter_mut().for_each(|c| *c = c.mod_floor(p)),
            Ground::Integers { .. } => {}
        }
        while row.pop_if(|c| *c == BigInt::ZERO).is_some() {}
    }
    while job == Job::Bivariate && f.pop_if(|row| row.is_empty()).is_some() {}
    f
}
