//! Jobs on matrices of polynomials.

use eliminant::{Field, Matrices, Matrix, MatrixRing, Poly, Polynomials, Rng, Zp, polymat};

use super::{FULL, Job, job, random};

fn matrix<F: Field>(
    field: &F,
    [rows, cols]: [usize; 2],
    len: usize,
) -> (Matrices<Polynomials<F>>, Matrix<Poly<F::Elem>>) {
    let (ring, mut rng) = (Matrices::new(Polynomials::new(field.clone(), "x")), Rng::new(0));
    let a = ring.matrix_from_fn(rows, cols, |_, _| random(ring.base(), len - 1, FULL, &mut rng));
    (ring, a)
}

pub fn matrix_product<F: Field + 'static>(field: &F, order: usize, len: usize) -> Job {
    let (ring, a) = matrix(field, [order; 2], len);
    job(move || ring.mul(&a, &a).unwrap())
}

/// Unlike the product of [`Matrices`], this one knows that it is over a field.
pub fn product_over_field<F: Field + 'static>(field: &F, order: usize, len: usize) -> Job {
    let (ring, a) = matrix(field, [order; 2], len);
    job(move || polymat::mul_middle(&ring, &a, &a, 0..2 * len - 1).unwrap())
}

pub fn rectangular_product<F: Field + 'static>(
    field: &F,
    [rows, inner, cols]: [usize; 3],
    len: usize,
) -> Job {
    let ((ring, a), (_, b)) = (matrix(field, [rows, inner], len), matrix(field, [inner, cols], len));
    job(move || ring.mul(&a, &b).unwrap())
}

pub fn approximant_basis<F: Field + 'static>(field: &F, cols: usize, order: usize) -> Job {
    let (ring, a) = matrix(field, [2 * cols, cols], order);
    job(move || polymat::approximant_basis(&ring, &a, order, &vec![0; 2 * cols]).unwrap())
}

pub fn determinant<F: Field + 'static>(field: &F, order: usize, len: usize) -> Job {
    let (ring, a) = matrix(field, [order; 2], len);
    job(move || polymat::determinant(&ring, &a).unwrap())
}

pub fn linear_system(field: &Zp, [order, sides]: [usize; 2], len: usize) -> Job {
    let ((ring, a), (_, b)) = (matrix(field, [order; 2], len), matrix(field, [order, sides], len + 1));
    job(move || polymat::solve(&ring, &a, &b).unwrap())
}

/// For a shift under which the matrix is not reduced.
pub fn popov_form(field: &Zp, order: usize, len: usize) -> Job {
    let (ring, a) = matrix(field, [order; 2], len);
    let shift: Vec<i64> = (0..order).map(|column| (column * (len - 1) / order) as i64).collect();
    job(move || polymat::popov_form(&ring, &a, &shift).unwrap())
}

pub fn hermite_form(field: &Zp, order: usize, len: usize) -> Job {
    let (ring, a) = matrix(field, [order; 2], len);
    job(move || polymat::hermite_form(&ring, &a).unwrap())
}
