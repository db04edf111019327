//! Inertia, against Descartes' rule on the characteristic polynomial, which is exact when all roots are real.

use eliminant::structured::Toeplitz;
use eliminant::{BigIntegers, Conjugation, Error, Gaussians, PolyRing, Polynomials, Rationals, Ring};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::common::*;
use crate::lists::*;
use crate::toeplitz::dense;

fn agrees_with_eigenvalues<R: Conjugation>(ring: &R, column: &[R::Elem]) {
    let (t, n) = (Toeplitz::hermitian(ring, column).unwrap(), column.len());
    let polys = Polynomials::new(ring.clone(), "x");
    let mut shifted: Vec<_> = t.diagonals().iter().map(|t| polys.constant(t.clone())).collect();
    polys.sub_assign(&mut shifted[n - 1], &polys.variable());
    let characteristic = determinant(&polys, &dense(&shifted, n));
    let mut signs: Vec<_> = characteristic.coeffs().iter().map(|c| ring.real_sign(c)).collect();
    let zero = signs.iter().take_while(|sign| sign.is_eq()).count();
    signs.retain(|sign| sign.is_ne());
    signs.dedup();
    let (positive, negative) = (signs.len() - 1, n - zero - (signs.len() - 1));

    with_both_cutoffs(|| {
        let inertia = t.inertia(ring).unwrap();
        assert_eq!(
            [inertia.positive, inertia.negative, inertia.zero],
            [positive, negative, zero],
            "{column:?}"
        );
        assert_eq!((inertia.rank(), inertia.signature()), (n - zero, positive as isize - negative as isize));
    });
}

#[test]
fn all_small_matrices() {
    for n in 1..=5 {
        all_lists(&integers(&BigIntegers, &[-1, 0, 1, 2]), n)
            .for_each(|t| agrees_with_eigenvalues(&BigIntegers, &t));
    }
    let ring = Gaussians::new(BigIntegers);
    for column in all_lists(&few_gaussians(&ring), 4).filter(|column| column[0].im == 0.into()) {
        agrees_with_eigenvalues(&ring, &column);
    }
}

/// A sum of a few waves has a low rank, until one entry is changed.
#[test]
fn perturbed_low_rank_matrices() {
    let q = Rationals::new(BigIntegers);
    let qi = Gaussians::new(q);
    let weights = vec(ratios(&q, (-2..4i64).prop_map(move |n| q.integer(n))), 4);
    check(60, (weights, 2..11usize, 1..14usize), |(weights, n, changed)| {
        let entry = |k: usize| {
            let waves =
                (0..).zip(&weights).map(|(f, w)| qi.mul(&qi.real(w.clone()), &qi.pow(&qi.i(), f * k as u64)));
            waves.fold(qi.integer((k == changed).into()), |sum, wave| qi.add(&sum, &wave))
        };
        agrees_with_eigenvalues(&qi, &(0..n).map(entry).collect::<Vec<_>>());
    });
}

#[test]
fn a_large_matrix_of_low_rank() {
    let mut column = integers(&BigIntegers, &[3; 3000]);
    column[2000] = 4.into();
    let inertia = Toeplitz::hermitian(&BigIntegers, &column).unwrap().inertia(&BigIntegers).unwrap();
    assert_eq!([inertia.positive, inertia.negative, inertia.zero], [1001, 1000, 999]);
}

#[test]
fn the_matrix_must_be_hermitian() {
    let t = Toeplitz::from_diagonals(integers(&BigIntegers, &[1, 2, 3])).unwrap();
    assert!(matches!(t.inertia(&BigIntegers), Err(Error::InvalidInput(_))));
    let ring = Gaussians::new(BigIntegers);
    assert!(matches!(Toeplitz::hermitian(&ring, &[ring.i()]), Err(Error::InvalidInput(_))));
    assert!(matches!(Toeplitz::hermitian(&ring, &[]), Err(Error::ShapeMismatch(_))));
}
