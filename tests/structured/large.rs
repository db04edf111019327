//! Systems beyond the tuned cutoffs, checked by their residuals.

use eliminant::structured::Toeplitz;
use eliminant::{BigInt, BigIntegers, Control, Error, Ring, Rng};

use crate::common::*;

#[test]
fn word_primes_with_long_runs_of_zero_minors() {
    let (n, mut rng) = (2500, Rng::new(1));
    for (field, zeros) in [P50, P60].map(zp).iter().flat_map(|field| [(field, 0), (field, 700)]) {
        let mut diagonals = random_vector(field, 2 * n - 1, &mut rng);
        diagonals[n - 1 - zeros..n - 1 + zeros / 2].fill(field.zero());
        let (t, x) = (Toeplitz::from_diagonals(diagonals).unwrap(), random_vector(field, n, &mut rng));
        assert_eq!(t.solve(field, &t.mul_vector(field, &x).unwrap()), Ok(x));
        assert_eq!(t.determinant(field).unwrap(), *t.inverse(field).unwrap().determinant());
    }
}

fn random_integers(len: usize, rng: &mut Rng) -> Vec<BigInt> {
    (0..len).map(|_| (rng.word() as i32).into()).collect()
}

#[test]
fn integers() {
    let (n, mut rng) = (150, Rng::new(2));
    let (diagonals, x) = (random_integers(2 * n - 1, &mut rng), random_integers(n, &mut rng));
    let t = Toeplitz::from_diagonals(diagonals.clone()).unwrap();
    assert_eq!(t.solve(&BigIntegers, &t.mul_vector(&BigIntegers, &x).unwrap()).as_ref(), Ok(&x));
    assert_eq!(t.solve(&BigIntegers, &x), Err(Error::InexactDivision));

    // The first row and the last are equal.
    let periodic = diagonals[..n - 1].iter().cycle().take(2 * n - 1).cloned().collect();
    assert_eq!(Toeplitz::from_diagonals(periodic).unwrap().solve(&BigIntegers, &x), Err(Error::Singular));
}

/// The matrix is zero modulo the first primes that the library tries, yet not singular.
#[test]
fn unlucky_primes_are_skipped() {
    let candidates = (1..1u64 << 26).rev().map(|c| c << 24 | 1);
    let unlucky: BigInt = candidates.filter(|&p| eliminant::Zp::new(p).is_ok()).take(5).product();
    let mut rng = Rng::new(3);
    let (mut diagonals, x) = (random_integers(39, &mut rng), random_integers(20, &mut rng));
    BigIntegers.scale(&mut diagonals, &unlucky);
    let t = Toeplitz::from_diagonals(diagonals).unwrap();
    assert_eq!(t.solve(&BigIntegers, &t.mul_vector(&BigIntegers, &x).unwrap()), Ok(x));
}

#[test]
fn dense_forms_obey_the_memory_limit() {
    let field = zp(P50);
    let t = Toeplitz::from_diagonals(random_vector(&field, 1999, &mut Rng::new(4))).unwrap();
    Control::new().memory_limit(1 << 20).run(|| {
        assert!(matches!(t.to_dense(&field), Err(Error::MemoryLimit { .. })));
        assert!(matches!(t.inverse(&field).unwrap().adjugate(&field), Err(Error::MemoryLimit { .. })));
    });
}
