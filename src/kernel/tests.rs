//! Every kernel, at every vector level including the scalar one, against arithmetic on `u128`.

use super::primes::{MODULAR_PRIMES, is_prime};
use super::{Basis, Convolution, Modulus, Size};
use crate::control::{Control, Rng, VectorLevel};

/// The ends of the range of each arithmetic, and of each case within it.
const MODULI: [u64; 14] = [
    2,
    3,
    257,
    (1 << 31) - 1,
    1125844072267777,
    (1 << 50) - 27,
    (1 << 50) + 55,
    (1 << 52) + 21,
    (1 << 62) - 57,
    (1 << 62) + 135,
    0xffff_ffff_0000_0001,
    u64::MAX - 58,
    (1 << 60) - 93,
    (1 << 60) + 33,
];
const LENGTHS: [usize; 13] = [0, 1, 2, 3, 4, 5, 7, 8, 9, 31, 32, 33, 77];

/// Draws residues: uniform ones, extreme ones, or all the largest, which maximises every sum.
struct Source {
    p: u64,
    kind: usize,
    rng: Rng,
}

impl Source {
    fn words(&mut self, len: usize) -> Vec<u64> {
        let p = self.p;
        let mut word = || match self.kind {
            0 => self.rng.below(p),
            1 => [0, 1, p / 2, p - 2, p - 1][self.rng.below(5) as usize],
            _ => p - 1,
        };
        (0..len).map(|_| word()).collect()
    }

    fn dot(&self, pairs: impl IntoIterator<Item = (u64, u64)>) -> u64 {
        let p = u128::from(self.p);
        (pairs.into_iter().map(|(x, y)| u128::from(x) * u128::from(y) % p).sum::<u128>() % p) as u64
    }

    fn coefficient(&self, a: &[u64], b: &[u64], degree: usize) -> u64 {
        self.dot((0..a.len().min(degree + 1)).filter_map(|i| Some((a[i], *b.get(degree - i)?))))
    }
}

fn for_each_case(test: impl Fn(&Modulus, VectorLevel, &mut Source)) {
    for &level in VectorLevel::available() {
        for (p, kind) in MODULI.into_iter().flat_map(|p| (0..3).map(move |kind| (p, kind))) {
            println!("{level:?}, p = {p}, residues of kind {kind}");
            test(&Modulus::new(p, level), level, &mut Source { p, kind, rng: Rng::new(p) });
        }
    }
}

#[test]
fn each_level_selects_its_own_arithmetic() {
    for &level in VectorLevel::available() {
        assert_eq!(Modulus::new(257, level).is_vector(), level >= VectorLevel::Avx2);
        assert_eq!(Modulus::new(u64::MAX - 58, level).is_vector(), level == VectorLevel::Avx512);
        assert_eq!(Control::new().vector_level(level).run(VectorLevel::current), level);
    }
}

#[test]
fn primality() {
    let by_trial = |n: u64| n > 1 && (2..=n.isqrt()).all(|d| !n.is_multiple_of(d));
    assert!((0..5000).all(|n| is_prime(n) == by_trial(n)));
    assert!(MODULI.into_iter().all(is_prime));
    // Strong pseudoprimes to the first four and the first nine prime bases, and the square of a prime.
    assert!(![3215031751, 3825123056546413051, 4294967291 * 4294967291, u64::MAX].into_iter().any(is_prime));
    let primes = MODULAR_PRIMES.covering(0, 500.0).unwrap();
    assert!(primes.len() == 11 && primes.is_sorted_by(|p, q| p > q) && primes.into_iter().all(is_prime));
}

#[test]
fn single_residues() {
    for_each_case(|m, _, source| {
        for (x, y) in source.words(200).into_iter().zip(source.words(200)) {
            let word = source.rng.word();
            assert_eq!(m.add(x, y), source.dot([(x, 1), (y, 1)]));
            assert_eq!(m.add(m.sub(x, y), y), x);
            assert_eq!(m.mul(x, word), source.dot([(x, word)]));
            assert_eq!(m.reduce_limbs(&[x, word]), source.dot([(x, 1), (word, u64::MAX), (word, 1)]));
            assert_eq!(
                m.inv(x).map(|inverse| (inverse < source.p, m.mul(x, inverse))),
                (x != 0).then_some((true, 1))
            );
        }
    });
}

#[test]
fn slices() {
    for_each_case(|m, _, source| {
        for len in LENGTHS {
            let (x, y, w) = (source.words(len), source.words(len), source.words(2));
            let agree = |kernel: &dyn Fn(&mut [u64]), terms: &dyn Fn(usize) -> [(u64, u64); 2]| {
                // The last word lies outside the slice, and must survive.
                let mut out = [&x[..], &[u64::MAX]].concat();
                kernel(&mut out[..len]);
                assert_eq!(out, (0..len).map(|i| source.dot(terms(i))).chain([u64::MAX]).collect::<Vec<_>>());
            };
            agree(&|out| m.add_slice(out, &y), &|i| [(x[i], 1), (y[i], 1)]);
            agree(&|out| m.sub_slice(out, &y), &|i| [(x[i], 1), (y[i], m.get() - 1)]);
            agree(&|out| m.mul_slice(out, &y), &|i| [(x[i], y[i]), (0, 0)]);
            agree(&|out| m.scale(out, w[0]), &|i| [(x[i], w[0]), (0, 0)]);
            agree(&|out| m.axpy(out, w[0], &y), &|i| [(x[i], 1), (y[i], w[0])]);
            agree(&|out| m.mix(w[1], out, w[0], &y), &|i| [(x[i], w[1]), (y[i], w[0])]);
        }
    });
}

#[test]
fn long_sums_do_not_overflow() {
    for_each_case(|m, _, source| {
        for len in LENGTHS.into_iter().chain([40_000]) {
            let (x, y) = (source.words(len), source.words(len));
            let (expected, mut product) = (source.dot(x.iter().copied().zip(y.iter().copied())), [1]);
            m.matrix_product(&mut product, &x, &y, len, 1);
            assert_eq!([m.dot(&x, &y), product[0]], [expected; 2]);
        }
    });
}

#[test]
fn remainder_steps() {
    for_each_case(|m, _, source| {
        for (width, len) in [1, 2, 7, 8, 9, 24].into_iter().flat_map(|width| LENGTHS.map(|len| (width, len)))
        {
            let ([d, x, y], [u, v, w]) =
                ([len; 3].map(|len| source.words(len)), [width; 3].map(|len| source.words(len)));
            for scale in [None, Some(&u[..])] {
                let mut out = d.clone();
                m.combine_columns(&mut out, scale, [&v, &w], [&x, &y]);
                let expected = |i: usize| {
                    source.dot([
                        (scale.map_or(1, |u| u[i % width]), d[i]),
                        (v[i % width], x[i]),
                        (w[i % width], y[i]),
                    ])
                };
                assert_eq!(out, (0..len).map(expected).collect::<Vec<_>>());
            }
        }
    });
}

#[test]
fn matrix_and_schoolbook_products() {
    for_each_case(|m, _, source| {
        for (inner, cols) in [(1, 1), (3, 33), (4, 7), (11, 130), (25, 64)] {
            let (a, b, mut out) = (source.words(2 * inner), source.words(inner * cols), vec![1; 2 * cols]);
            m.matrix_product(&mut out, &a, &b, inner, cols);
            let entry =
                |i: usize| source.dot((0..inner).map(|k| (a[i / cols * inner + k], b[k * cols + i % cols])));
            assert_eq!(out, (0..2 * cols).map(entry).collect::<Vec<_>>());

            let (a, b) = (&a[..inner], &b[..cols]);
            for start in [0, inner / 2, cols - 1] {
                let mut out = vec![1; inner + cols - 1 - start];
                m.schoolbook(&mut out, a, b, start);
                assert!(out.iter().zip(start..).all(|(&c, degree)| c == source.coefficient(a, b, degree)));
            }
        }
    });
}

/// The product, by the modulus's own transform if it has one, and by several primes.
fn products(m: &Modulus, level: VectorLevel, a: &[u64], b: &[u64]) -> Vec<Vec<u64>> {
    let len = a.len() + b.len() - 1;
    let bits = 2.0 * (m.get() as f64).log2() + (a.len() as f64).log2();
    let bases = [Basis::native(*m), Basis::covering(bits, level)].into_iter().flatten();
    let both_ways = |convolution: Convolution| {
        let [x, y] = [a, b].map(|f| convolution.forward_words(f, m.get()));
        let single = convolution.product(|convolution, k| convolution.forward_words([a, b][k], m.get()));
        [single, convolution.sum_of_products(&[[&x, &y]])].map(|residues| {
            let mut out = vec![0; len];
            residues.modulo_word(&convolution.word_target(*m), 0, &mut out);
            out
        })
    };
    bases.filter_map(|basis| Convolution::new(basis, Size::truncated(len))).flat_map(both_ways).collect()
}

#[test]
fn short_transforms() {
    for_each_case(|m, level, source| {
        for (a, b) in [(1, 1), (32, 33), (33, 33), (3, 127), (100, 93), (140, 181)] {
            let (a, b) = (source.words(a), source.words(b));
            let expected: Vec<u64> =
                (0..a.len() + b.len() - 1).map(|k| source.coefficient(&a, &b, k)).collect();
            let products = products(m, level, &a, &b);
            assert!(!products.is_empty() && products.iter().all(|product| *product == expected));
        }
    });
}

/// Every pattern of truncation, and lengths beyond the leaves and beyond the shared tables of roots.
#[test]
fn long_transforms() {
    let lengths = (17..=32).map(|k| 64 * k).chain([4097, 8192, 20_000, 65_000, 150_001]);
    for (&level, p) in
        VectorLevel::available().iter().flat_map(|level| [4, 10, 11].map(|i| (level, MODULI[i])))
    {
        let (m, mut source) = (Modulus::new(p, level), Source { p, kind: 0, rng: Rng::new(p) });
        for len in lengths.clone() {
            let short = 1 + source.rng.below(len as u64 / 2) as usize;
            let (a, b, point) = (source.words(short), source.words(len + 1 - short), source.words(1)[0]);
            let value = |f: &[u64]| f.iter().rfold(0, |value, &c| source.dot([(value, point), (c, 1)]));
            for product in products(&m, level, &a, &b) {
                assert_eq!(value(&product), m.mul(value(&a), value(&b)), "{level:?}, p = {p}, length {len}");
            }
        }
    }
}

/// Residues of another modulus mean nothing here, but must do no harm.
#[test]
fn unreduced_words_are_harmless() {
    for_each_case(|m, level, source| {
        let (x, mut out) = ([u64::MAX, 1 << 63, source.rng.word()].repeat(30), vec![u64::MAX; 90]);
        m.axpy(&mut out, x[0], &x);
        m.mul_slice(&mut out, &x);
        m.combine_columns(&mut out, Some(&x[..9]), [&x[..9], &x[..9]], [&x, &x]);
        m.schoolbook(&mut out, &x, &x, 0);
        std::hint::black_box((m.dot(&x, &x), m.inv(x[0]), m.mul(x[0], x[1]), m.add(x[0], x[1])));
        assert!(products(m, level, &x, &x).iter().all(|product| product.len() == 179));
    });
}
