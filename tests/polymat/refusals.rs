use std::sync::Arc;

use eliminant::poly::Points;
use eliminant::polymat::{self, BasisMethod, DeterminantMethod, Form, Multiplier, ProductMethod, Side};
use eliminant::{Control, Error, Matrices, MatrixRing, PolyRing, Ring, matrix};

use crate::common::{P50, zp};
use crate::inputs::Inputs;

macro_rules! assert_all_fail {
    ($error:pat, $($call:expr),+ $(,)?) => {
        $(assert!(matches!($call, Err($error)), "{}", stringify!($call));)+
    };
}

#[test]
fn mismatched_shapes() {
    let t = Inputs::new(zp(101), 0);
    let (ring, a, b) = (&t.ring, &t.dense(2, 3, 2), &t.dense(3, 1, 2));
    let (constants, points) = (&Matrices::new(zp(101)), &t.points(2));
    let [c, d] = [a, b].map(|x| t.at(x, &t.field.one()));
    assert_all_fail!(
        Error::ShapeMismatch(_),
        matrix::determinant(constants, &c),
        matrix::inverse(constants, &c),
        matrix::solve(constants, &c, &d),
        polymat::mul_with(ring, a, a, ProductMethod::Auto),
        polymat::mul_middle(ring, a, a, 0..1),
        Multiplier::new(ring, a).mul(a),
        polymat::has_form(ring, a, &[0; 2], Form::Popov),
        polymat::approximant_basis(ring, a, 1, &[0; 3]),
        polymat::approximant_basis_with(ring, a, &[1], &[0; 2], Form::Popov, BasisMethod::Iterative),
        polymat::interpolant_basis(ring, points, &[c.clone(), d.clone()], &[0; 2]),
        polymat::interpolant_basis(ring, points, std::slice::from_ref(&c), &[0; 2]),
        polymat::interpolant_basis(ring, points, &[c.clone(), c.clone()], &[0; 3]),
        polymat::fraction_from_values(ring, &t.points(0), &[], Side::Left),
        polymat::kernel_basis(ring, a, &[]),
        polymat::is_approximant_basis(ring, a, b, &[]),
        polymat::is_interpolant_basis(ring, a, points, &[c.clone(), c.clone()]),
        polymat::is_kernel_basis(ring, a, a),
        polymat::is_row_basis(ring, a, b),
        polymat::series_inverse(ring, a, 1),
        polymat::solve(ring, a, b),
        polymat::determinant(ring, a),
        polymat::popov_form(ring, a, &[0]),
        polymat::popov_form_with_transform(ring, a, &[0]),
    );
    assert_all_fail!(Error::InvalidInput(_), polymat::kernel_basis(ring, a, &[i64::MIN, i64::MAX]));
}

#[test]
fn what_is_no_proper_fraction() {
    let t = Inputs::new(zp(101), 0);
    let series = t.ring.matrix(1, 1, vec![t.kx.poly_from_integers(&[1, 0, 0, 0])]).unwrap();
    let points = Points::general(vec![t.field.one(); 2]);
    let values = [1, 2].map(|n| Matrices::new(zp(101)).matrix_from_fn(1, 1, |_, _| t.field.integer(n)));
    assert_all_fail!(
        Error::Undefined(_),
        polymat::fraction_from_series(
            &t.ring,
            &t.ring.scale(&series, &t.kx.pow(&t.kx.variable(), 3)),
            4,
            Side::Left
        ),
        polymat::fraction_from_values(&t.ring, &points, &values, Side::Right),
    );
}

#[test]
fn a_denominator_that_misses_a_factor_is_not_a_determinant() {
    let t = Inputs::new(zp(P50), 0);
    let a = t.ring.scale(&t.ring.identity(17), &t.poly(3));
    let by = |method| polymat::determinant_with(&t.ring, &a, method);
    assert_all_fail!(
        Error::Declined { .. },
        by(DeterminantMethod::LinearSystem),
        by(DeterminantMethod::Minors)
    );
}

#[test]
fn limits_and_cancellation() {
    let t = Inputs::new(zp(P50), 0);
    let (ring, a, b) = (&t.ring, &t.dense(6, 6, 50), &t.dense(6, 3, 50));
    assert_all_fail!(
        Error::MemoryLimit { .. },
        polymat::approximant_basis(ring, a, usize::MAX, &[0; 6]),
        polymat::series_inverse(ring, a, usize::MAX),
        polymat::fraction_from_series(ring, a, usize::MAX, Side::Left),
        Control::new().memory_limit(1000).run(|| polymat::solve(ring, a, b)),
    );
    Control::new().cancel_on(Arc::new(true.into())).run(|| {
        assert_all_fail!(
            Error::Cancelled,
            polymat::kernel_basis(ring, b, &[0; 6]),
            polymat::solve(ring, a, b),
            polymat::determinant(ring, a),
            polymat::hermite_form(ring, a),
        );
    });
}
