//! Toeplitz-like and Sylvester matrices against their dense forms.

use eliminant::poly::Series;
use eliminant::structured::{Sylvester, ToeplitzLike};
use eliminant::*;
use proptest::collection::vec;
use proptest::prelude::Strategy;

use crate::common::*;

fn matrices<E: Clone + std::fmt::Debug>(
    elements: impl Strategy<Value = E> + Clone,
    rows: usize,
    cols: usize,
) -> impl Strategy<Value = ToeplitzLike<E>> {
    vec([vec(elements.clone(), rows), vec(elements, cols)], 0..5)
        .prop_map(move |pairs| ToeplitzLike::new(rows, cols, pairs).unwrap())
}

/// `compressed` and `inverse` take a field or a ring of series, which no public trait names.
macro_rules! suite {
    ($ring:expr, $elements:expr, $is_field:expr, $is_unit:expr) => {{
        let (ring, elements, dense) = ($ring, $elements, Matrices::new($ring));
        let pairs = (0..7usize, 0..7usize, 0..7usize).prop_flat_map(|(l, m, n)| {
            (matrices(elements.clone(), l, m), matrices(elements.clone(), m, n), vec(elements.clone(), m))
        });
        check(60, pairs, |(a, b, v)| {
            let [full_a, full_b] = [&a, &b].map(|a| a.to_dense(&ring).unwrap());
            let (rows, cols) = a.shape();
            let sum_of_lu = |i: usize, j: usize| {
                let terms = a
                    .generators()
                    .iter()
                    .flat_map(|[g, h]| (0..=i.min(j)).map(|k| ring.mul(&g[i - k], &h[j - k])));
                terms.fold(ring.zero(), |sum, term| ring.add(&sum, &term))
            };
            assert_eq!(full_a, dense.matrix_from_fn(rows, cols, sum_of_lu));
            assert_eq!(a.transpose().to_dense(&ring), Ok(dense.transpose(&full_a)));
            let column = dense.matrix(cols, 1, v.clone()).unwrap();
            assert_eq!(a.mul_vector(&ring, &v).unwrap(), dense.mul(&full_a, &column).unwrap().entries());
            let product = a.mul(&ring, &b).unwrap();
            assert_eq!(product.to_dense(&ring), dense.mul(&full_a, &full_b));
            let compressed = product.clone().compressed(&ring).unwrap();
            assert_eq!(compressed.to_dense(&ring), product.to_dense(&ring));
            assert!(compressed.generators().len() <= rows.min(b.shape().1));
        });
        check(100, [vec(elements.clone(), 2..7), vec(elements.clone(), 2..7)], |[p, q]| {
            let (matrix, rows) = (Sylvester::new(p.clone(), q.clone()).unwrap(), sylvester(&ring, &p, &q, 0));
            let forward = matrix.to_toeplitz_like(&ring);
            assert_eq!(forward.transpose().to_dense(&ring).unwrap().entries(), rows.concat());
            match matrix.inverse(&ring) {
                Ok(inverse) => {
                    let identity = inverse.mul(&ring, &forward).unwrap().compressed(&ring).unwrap();
                    assert_eq!(identity.to_dense(&ring), Ok(dense.identity(matrix.order())));
                    assert!(!$is_field || identity.generators().len() == 1);
                }
                Err(error) => assert!(error == Error::Singular && !$is_unit(&determinant(&ring, &rows))),
            }
        });
    }};
}

#[test]
fn over_fields() {
    for p in [2, 5, P60] {
        with_both_cutoffs(|| suite!(zp(p), elements(&zp(p)), true, |det: &Residue| det.value() != 0));
    }
}

#[test]
fn over_series() {
    for (p, precision) in [(2, 3), (5, 1), (P60, 7)] {
        let series = Series::new(Polynomials::new(zp(p), "x"), precision);
        let elements = vec(elements(&zp(p)), precision).prop_map(|coeffs| series.polynomials().poly(coeffs));
        #[cfg(feature = "laws")]
        laws::ring(&series, &elements).unwrap();
        suite!(series.clone(), elements, false, |det: &Poly<Residue>| det
            .coeffs()
            .first()
            .is_some_and(|c| c.value() != 0));
    }
}

#[test]
fn mismatched_shapes_are_errors() {
    let (field, one) = (zp(7), vec![zp(7).one()]);
    let a = ToeplitzLike::new(1, 2, vec![]).unwrap();
    assert!(matches!(
        ToeplitzLike::new(1, 2, vec![[one.clone(), one.clone()]]),
        Err(Error::ShapeMismatch(_))
    ));
    assert!(matches!(a.mul(&field, &a), Err(Error::ShapeMismatch(_))));
    assert!(matches!(a.mul_vector(&field, &one), Err(Error::ShapeMismatch(_))));
    assert!(matches!(Sylvester::new(one.clone(), one), Err(Error::ShapeMismatch(_))));
}
