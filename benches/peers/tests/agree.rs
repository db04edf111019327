//! The wrappers against each other and against known answers, so that a disagreement in a row is ours.

use num_bigint::BigInt;
use num_integer::Integer;
use peers::inputs::{GOLDILOCKS, P60, Source, bls};
use peers::{flint, ntl};

fn integers<const N: usize>(values: [i64; N]) -> Vec<BigInt> {
    values.map(BigInt::from).into()
}

fn words(f: &[BigInt], p: u64) -> Vec<u64> {
    f.iter().map(|c| c.mod_floor(&p.into()).try_into().unwrap()).collect()
}

fn residues(f: &[BigInt], p: &BigInt) -> Vec<BigInt> {
    f.iter().map(|c| c.mod_floor(p)).collect()
}

#[test]
fn bivariate_resultants() {
    // An odd degree shows the sign, and 67 points take three blocks.
    let [f, g] = Source::integers(32).bivariate_pair(11, 3);
    let exact = flint::integer_bivariate_resultant(&f, &g).0;

    for p in [P60.p, GOLDILOCKS.p] {
        let [f, g] = [&f, &g].map(|f| f.iter().map(|c| words(c, p)).collect::<Vec<_>>());
        assert_eq!(flint::resultant_by_points(p, &f, &g).0, words(&exact, p));
    }

    let p = bls();
    let [f, g] = [&f, &g].map(|f| f.iter().map(|c| residues(c, &p)).collect::<Vec<_>>());
    let values = ntl::resultant_at_points(&p, &f, &g).0;
    assert_eq!(values.len(), exact.len());
    for (x, value) in values {
        assert_eq!(value, exact.iter().rfold(BigInt::ZERO, |sum, c| sum * &x + c).mod_floor(&p));
    }
}

#[test]
fn univariate_resultants() {
    let [f, g] = Source::integers(64).poly_pair(9);
    let exact = flint::integer_resultant(&f, &g).0;
    let p = bls();
    assert_eq!(ntl::resultant(&p, &residues(&f, &p), &residues(&g, &p)).0, exact.mod_floor(&p));
    let p = P60.p;
    assert_eq!(words(&[exact], p), [flint::resultant(p, &words(&f, p), &words(&g, p)).0]);
}

#[test]
fn products() {
    assert_eq!(flint::product(7, &[1, 2], &[3, 4]).0, [3, 3, 1]);
    let (row, column) = ([vec![vec![1, 2], vec![1]]], [vec![vec![3, 4]], vec![vec![2]]]);
    assert_eq!(flint::poly_matrix_product(7, &row, &column).0, [[[5, 3, 1]]]);
}

#[test]
fn characteristic_polynomial() {
    // 1 + i is a root of x² - 2x + 2.
    assert_eq!(ntl::characteristic_polynomial(P60.p, &[1, 1], &[1, 0, 1]).0, [2, P60.p - 2, 1]);
}

#[test]
fn unit_disc() {
    // (4x² + 1)(x - 3)
    assert_eq!(flint::roots_in_unit_discs(&[integers([-3, 1, -12, 4])]).0, [2]);
}

#[test]
fn toeplitz() {
    // The rows are (2, 4) and (6, 2).
    let x = flint::toeplitz_solve(&integers([4, 2, 6]), &integers([2, 0])).0;
    assert_eq!(x, (integers([-1, 3]), 5.into()));
}
