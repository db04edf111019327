use eliminant::polymat::{self, Form, ReductionMethod::*, Transformed};
use eliminant::{Control, Field, MatrixRing, PolyRing, Ring};

use crate::common::zp;
use crate::inputs::{Inputs, PolyMatrix, slow_determinant, unless_declined};

fn check_transform<F: Field>(t: &Inputs<F>, a: &PolyMatrix<F>, found: &Transformed<PolyMatrix<F>>) {
    assert_eq!(t.mul(&found.transform, a), found.form);
    assert_eq!(t.kx.degree(&slow_determinant(&t.kx, &found.transform)), Some(0));
}

fn any_shape<F: Field>(t: &Inputs<F>) -> PolyMatrix<F> {
    let bound = if t.field.size().is_some() { 5 } else { 4 };
    let rows = t.below(bound);
    t.matrix(rows, if t.below(2) == 0 { rows } else { t.below(bound) }, 4)
}

fn popov<F: Field>(t: &Inputs<F>) {
    let a = any_shape(t);
    let ((rows, cols), rank) = (a.shape(), polymat::rank(&t.ring, &a).unwrap());
    let shift = t.shift(cols);
    let popov = polymat::popov_form_with_transform(&t.ring, &a, &shift).unwrap();
    check_transform(t, &a, &popov);
    assert!(polymat::has_form(&t.ring, &popov.form, &shift, Form::Popov).unwrap());
    assert_eq!(polymat::popov_form(&t.ring, &t.mul(&t.unimodular(rows), &a), &shift).unwrap(), popov.form);

    let regular = t.is_large() && rank > 0 && rank == rows && rank == cols;
    // Over Q, expansions have coefficients too large for a quick test.
    let methods = [Auto, RowOperations, Kernel, HighOrderLifting];
    for &method in &methods[..if t.field.size().is_some() { 4 } else { 3 }] {
        let reduce = |form| polymat::reduce_with(&t.ring, &a, &shift, form, method);
        let Some(reduced) = unless_declined(reduce(Form::Reduced), method == HighOrderLifting && !regular)
        else {
            continue;
        };
        assert!(polymat::has_form(&t.ring, &reduced, &shift, Form::OrderedWeakPopov).unwrap(), "{method:?}");
        assert_eq!(reduce(Form::Popov).unwrap(), popov.form, "{method:?}");
    }

    let basis = polymat::row_basis(&t.ring, &a).unwrap();
    let is_basis = |basis: &PolyMatrix<F>| polymat::is_row_basis(&t.ring, basis, &a).unwrap();
    assert!(
        is_basis(&basis) && is_basis(&t.top(&popov.form, rank)) && !t.submodules(&basis).iter().any(is_basis)
    );
    assert_eq!(is_basis(&a), rank == rows);
}

#[test]
fn every_method_gives_the_popov_form() {
    over_fields!(48, popov);
}

fn hermite<F: Field>(t: &Inputs<F>) {
    let a = any_shape(t);
    let hermite = polymat::hermite_form_with_transform(&t.ring, &a).unwrap();
    check_transform(t, &a, &hermite);
    assert!(polymat::is_hermite(&t.ring, &hermite.form));
    assert_eq!(polymat::hermite_form(&t.ring, &a).unwrap(), hermite.form);
}

#[test]
fn hermite_forms_come_from_unimodular_transforms() {
    over_fields!(60, hermite);
}

#[test]
fn each_form_is_told_from_the_next() {
    let t = Inputs::new(zp(7), 0);
    let square = |entries: [&[i64]; 4]| {
        t.ring.matrix(2, 2, entries.map(|f| t.kx.poly_from_integers(f)).into()).unwrap()
    };
    let (x, one, zero): (&[i64], &[i64], &[i64]) = (&[0, 1], &[1], &[]);
    for (entries, forms, hermite) in [
        ([x, one, x, zero], 0, false),
        ([zero, zero, x, one], 0, false),
        ([x, x, zero, one], 1, false),
        ([one, x, x, one], 2, false),
        ([x, one, x, x], 3, false),
        ([&[0, 2], one, zero, x], 3, false),
        ([x, one, one, x], 4, false),
        ([x, one, zero, x], 4, true),
        ([one, x, zero, zero], 4, true),
        ([one, x, zero, &[0, 0, 1]], 0, true),
    ] {
        let a = square(entries);
        let holds = [Form::Reduced, Form::WeakPopov, Form::OrderedWeakPopov, Form::Popov]
            .map(|form| polymat::has_form(&t.ring, &a, &[0, 0], form).unwrap());
        assert_eq!(
            (holds, polymat::is_hermite(&t.ring, &a)),
            ([0, 1, 2, 3].map(|k| k < forms), hermite),
            "{entries:?}"
        );
    }

    let a = square([&[0, 0, 3], &[1, 2], zero, &[5]]);
    assert_eq!(polymat::row_degrees(&t.ring, &a, &[-1, 0]).unwrap(), [Some(1), Some(0)]);
    assert_eq!(polymat::column_degrees(&t.ring, &a, &[0, 4]).unwrap(), [Some(2), Some(4)]);
    assert_eq!(polymat::pivots(&t.ring, &a, &[0, 0]).unwrap(), [Some(0), Some(1)]);
    let leading = polymat::leading_matrix(&t.ring, &a, &[-1, 0]).unwrap();
    assert_eq!(leading.entries(), [3, 2, 0, 5].map(|n| t.field.integer(n)));
}

#[test]
fn forms_that_are_not_unique_do_not_depend_on_the_seed() {
    for seed in 0..40 {
        let t = Inputs::new(zp([2, 5][seed as usize % 2]), seed);
        let (square, tall) = (t.matrix(4, 4, 6), t.matrix(6, 3, 4));
        let forms = |seed| {
            Control::new().seed(seed).low_cutoffs(true).run(|| {
                let reduced = polymat::reduce_with(&t.ring, &square, &[0; 4], Form::Reduced, Auto);
                (reduced.unwrap(), polymat::kernel_basis(&t.ring, &tall, &[0; 6]).unwrap())
            })
        };
        assert!((1..4).all(|seed| forms(seed) == forms(0)));
    }
}
