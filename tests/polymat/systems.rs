use eliminant::polymat::{self, Form, Side, SolveMethod::*};
use eliminant::{Error, Field, Matrices, MatrixRing, PolyRing, Ring, matrix, poly};

use crate::inputs::{Inputs, PolyMatrix, slow_determinant, unless_declined};

fn systems<F: Field>(t: &Inputs<F>) {
    let rows = t.below(5);
    let (unknowns, sides) = (if t.below(3) == 0 { t.below(5) } else { rows }, t.below(4));
    let a = t.matrix(rows, unknowns, 4);
    let b = if t.below(3) == 0 { t.mul(&a, &t.matrix(unknowns, sides, 2)) } else { t.matrix(rows, sides, 7) };
    let entry = |i, j: usize| if j < unknowns { a[(i, j)].clone() } else { b[(i, j - unknowns)].clone() };
    let rank = polymat::rank(&t.ring, &a).unwrap();
    if polymat::rank(&t.ring, &t.ring.matrix_from_fn(rows, unknowns + sides, entry)).unwrap() > rank {
        return assert!(matches!(polymat::solve(&t.ring, &a, &b), Err(Error::Undefined(_))));
    }

    let x = polymat::solve(&t.ring, &a, &b).unwrap();
    assert_eq!(t.mul(&a, &x.numerator), t.ring.scale(&b, &x.denominator));
    assert_eq!(x.denominator.coeffs().last(), Some(&t.field.one()));
    let common = |gcd, f| poly::gcd(&t.kx, &gcd, f).unwrap();
    assert_eq!(x.numerator.entries().iter().fold(x.denominator.clone(), common), t.kx.one());
    let regular = t.is_large() && rank > 0 && rank == rows && rank == unknowns;
    for method in [Dixon, HighOrderLifting, Kernel] {
        let found =
            unless_declined(polymat::solve_with(&t.ring, &a, &b, method), method != Kernel && !regular);
        assert!(found.is_none_or(|found| found == x), "{method:?}");
    }
}

#[test]
fn every_method_gives_the_same_solution_in_lowest_terms() {
    over_fields!(60, systems);
}

#[test]
fn a_singular_system_gets_the_least_denominator() {
    let t = Inputs::new(crate::common::zp(7), 0);
    let a = t.ring.matrix(1, 2, [[0, 0, 1], [0, 1, 1]].map(|f| t.kx.poly_from_integers(&f)).into()).unwrap();
    assert_eq!(polymat::solve(&t.ring, &a, &t.ring.identity(1)).unwrap().denominator, t.kx.variable());
}

fn inverses<F: Field>(t: &Inputs<F>) {
    let (order, len) = (t.below(5), t.below(12));
    let a = t.matrix(order, order, 5);
    let singular = t.field.is_zero(&slow_determinant(&t.field, &t.at(&a, &t.field.zero())));
    match polymat::series_inverse(&t.ring, &a, len) {
        Ok(inverse) => {
            assert!(!singular && t.slice(&inverse, 0, len) == inverse);
            assert_eq!(t.slice(&t.mul(&a, &inverse), 0, len), t.slice(&t.ring.identity(order), 0, len));
        }
        Err(error) => assert!(singular && error == Error::Singular),
    }
}

#[test]
fn series_inverses_invert() {
    over_fields!(24, inverses);
}

/// Plants H = Q⁻¹·R, whose descriptions on both sides have degree at most deg det Q.
fn fractions<F: Field>(t: &Inputs<F>) {
    let (rows, cols, degree) = (1 + t.below(3), 1 + t.below(3), 1 + t.below(2));
    let leading = t.ring.scale(&t.ring.identity(rows), &t.kx.pow(&t.kx.variable(), degree as u64));
    let (q, r) = (t.ring.add(&leading, &t.dense(rows, rows, degree)).unwrap(), t.dense(rows, cols, degree));
    let (order, constants) = (2 * rows * degree, Matrices::new(t.field.clone()));
    let h = polymat::solve(&t.ring, &q, &r).unwrap();
    let describes = |fraction: polymat::MatrixFraction<PolyMatrix<F>>, side| {
        let (denominator, numerator) = (&fraction.denominator, &fraction.numerator);
        let (product, by_rows) = match side {
            Side::Left => (t.mul(denominator, &h.numerator), denominator.clone()),
            Side::Right => (t.mul(&h.numerator, denominator), t.ring.transpose(denominator)),
        };
        assert_eq!(product, t.ring.scale(numerator, &h.denominator));
        assert!(
            polymat::has_form(&t.ring, &by_rows, &vec![0; by_rows.shape().0], Form::OrderedWeakPopov)
                .unwrap()
        );
        assert!(t.kx.degree(&slow_determinant(&t.kx, denominator)) <= Some(rows * degree));
    };
    for side in [Side::Left, Side::Right] {
        if let Ok(inverse) = polymat::series_inverse(&t.ring, &q, order) {
            describes(
                polymat::fraction_from_series(&t.ring, &t.mul(&inverse, &r), order, side).unwrap(),
                side,
            );
        }
        let points = t.points(order);
        let list = points.as_slice();
        let value = |point| constants.mul(&matrix::inverse(&constants, &t.at(&q, point))?, &t.at(&r, point));
        let values: Result<Vec<_>, Error> = list.iter().map(value).collect();
        if let (Ok(values), true) = (values, (0..order).all(|k| !list[..k].contains(&list[k]))) {
            describes(polymat::fraction_from_values(&t.ring, &points, &values, side).unwrap(), side);
        }
    }
}

#[test]
fn fractions_are_recovered_from_twice_their_degree() {
    over_fields!(24, fractions);
}
