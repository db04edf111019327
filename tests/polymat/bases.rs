use eliminant::polymat::{self, Basis, BasisMethod, Form, KernelMethod};
use eliminant::{Field, MatrixRing};

use crate::inputs::{Inputs, PolyMatrix, unless_declined};

const FORMS: [Form; 2] = [Form::OrderedWeakPopov, Form::Popov];
const METHODS: [BasisMethod; 2] = [BasisMethod::DivideAndConquer, BasisMethod::Iterative];

/// Checks each basis that `find` gives, that the Popov forms agree, and that `is_basis` tells a basis from less.
fn check_bases<F: Field, Method: Copy>(
    t: &Inputs<F>,
    shift: &[i64],
    methods: &[Method],
    find: impl Fn(Form, Method) -> Option<Basis<PolyMatrix<F>>>,
    is_basis: impl Fn(&PolyMatrix<F>) -> bool,
) {
    let popov = find(Form::Popov, methods[0]).unwrap().matrix;
    for (form, &method) in FORMS.into_iter().flat_map(|form| methods.iter().map(move |method| (form, method)))
    {
        let Some(basis) = find(form, method) else { continue };
        assert!(is_basis(&basis.matrix));
        assert!(polymat::has_form(&t.ring, &basis.matrix, shift, form).unwrap());
        let degrees: Vec<_> = basis.degrees.iter().copied().map(Some).collect();
        assert_eq!(polymat::row_degrees(&t.ring, &basis.matrix, shift).unwrap(), degrees);
        assert!(form != Form::Popov || basis.matrix == popov);
    }
    let (rows, cols) = popov.shape();
    assert!(is_basis(&t.mul(&t.unimodular(rows), &popov)));
    assert!(!t.submodules(&popov).iter().any(&is_basis));
    assert_eq!(is_basis(&t.ring.identity(cols)), popov == t.ring.identity(cols));
}

fn approximants<F: Field>(t: &Inputs<F>) {
    let (rows, cols, order) = (t.below(6), t.below(4), t.below(10));
    let (f, shift) = (t.matrix(rows, cols, 10), t.shift(rows));
    let orders: Vec<usize> = (0..cols).map(|_| if t.below(3) == 0 { t.below(10) } else { order }).collect();
    let find = |form, method| {
        Some(polymat::approximant_basis_with(&t.ring, &f, &orders, &shift, form, method).unwrap())
    };
    check_bases(t, &shift, &METHODS, find, |p| {
        polymat::is_approximant_basis(&t.ring, p, &f, &orders).unwrap()
    });
}

#[test]
fn approximant_bases_generate_their_module() {
    over_fields!(60, approximants);
}

fn interpolants<F: Field>(t: &Inputs<F>) {
    let (rows, cols, points) = (t.below(6), t.below(4), t.points(t.below(14)));
    let (f, shift) = (t.matrix(rows, cols, 6), t.shift(rows));
    let value = |point| if t.below(4) == 0 { t.at(&t.matrix(rows, cols, 1), point) } else { t.at(&f, point) };
    let values: Vec<_> = points.as_slice().iter().map(value).collect();
    let find = |form, method| {
        Some(polymat::interpolant_basis_with(&t.ring, &points, &values, &shift, form, method).unwrap())
    };
    check_bases(t, &shift, &METHODS, find, |p| {
        polymat::is_interpolant_basis(&t.ring, p, &points, &values).unwrap()
    });
}

#[test]
fn interpolant_bases_generate_their_module() {
    over_fields!(48, interpolants);
}

fn kernels<F: Field>(t: &Inputs<F>) {
    use KernelMethod::*;
    let (rows, cols) = (t.below(7), t.below(5));
    let (f, shift) = (t.matrix(rows, cols, 4), t.shift(rows));
    // Over Q, the far larger orders of the direct methods would take most of the time of the suite.
    let methods = [RecursiveApproximants, RecursiveInterpolants, DirectApproximants, DirectInterpolants];
    let methods = &methods[..if t.field.size().is_some() { 4 } else { 2 }];
    let find = |form, method| {
        let excused = !t.is_large() && matches!(method, RecursiveInterpolants | DirectInterpolants);
        unless_declined(polymat::kernel_basis_with(&t.ring, &f, &shift, form, method), excused)
    };
    check_bases(t, &shift, methods, find, |k| polymat::is_kernel_basis(&t.ring, k, &f).unwrap());
    let nullity = polymat::kernel_basis(&t.ring, &f, &shift).unwrap().degrees.len();
    assert_eq!(polymat::rank(&t.ring, &f).unwrap(), rows - nullity);
}

#[test]
fn kernel_bases_generate_the_kernel() {
    over_fields!(60, kernels);
}
