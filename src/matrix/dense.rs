//! The ring of dense matrices.

use std::ops::{Index, IndexMut};

use crate::ring::{FastMul, MatrixRing};

/// An element of [`Matrices`]. Index it by `(row, column)`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Matrix<E> {
    rows: usize,
    cols: usize,
    entries: Vec<E>,
}

impl<E> Matrix<E> {
    /// The numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        (self.rows, self.cols)
    }

    /// The entries, row by row.
    pub fn entries(&self) -> &[E] {
        &self.entries
    }

    fn position(&self, (row, col): (usize, usize)) -> usize {
        assert!(
            row < self.rows && col < self.cols,
            "no entry ({row}, {col}) in a {} x {} matrix",
            self.rows,
            self.cols
        );
        row * self.cols + col
    }
}

impl<E> Index<(usize, usize)> for Matrix<E> {
    type Output = E;

    fn index(&self, index: (usize, usize)) -> &E {
        &self.entries[self.position(index)]
    }
}

impl<E> IndexMut<(usize, usize)> for Matrix<E> {
    fn index_mut(&mut self, index: (usize, usize)) -> &mut E {
        let position = self.position(index);
        &mut self.entries[position]
    }
}

/// Dense matrices over a ring, which may be a ring of polynomials.
///
/// ```
/// use eliminant::{Matrices, MatrixRing, PolyRing, Polynomials, Ring, Zp};
///
/// let kx = Polynomials::new(Zp::new(7)?, "x");
/// let matrices = Matrices::new(kx.clone());
/// let a = matrices.matrix(2, 2, vec![kx.variable(), kx.one(), kx.zero(), kx.variable()])?;
/// assert_eq!(matrices.mul(&a, &a)?[(0, 1)], kx.poly_from_integers(&[0, 2]));
/// # Ok::<(), eliminant::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrices<R> {
    base: R,
}

impl<R: FastMul> Matrices<R> {
    /// The matrices with entries in `base`.
    pub fn new(base: R) -> Self {
        Self { base }
    }
}

impl<R: FastMul> MatrixRing for Matrices<R> {
    type Base = R;
    type Matrix = Matrix<R::Elem>;

    fn base(&self) -> &R {
        &self.base
    }

    fn shape(&self, a: &Self::Matrix) -> (usize, usize) {
        a.shape()
    }

    fn entries<'a>(&self, a: &'a Self::Matrix) -> &'a [R::Elem] {
        a.entries()
    }

    fn matrix_from_fn(
        &self,
        rows: usize,
        cols: usize,
        mut entry: impl FnMut(usize, usize) -> R::Elem,
    ) -> Self::Matrix {
        let mut entries = Vec::with_capacity(rows.saturating_mul(cols));
        (0..rows).for_each(|i| entries.extend((0..cols).map(|j| entry(i, j))));
        Matrix { rows, cols, entries }
    }
}
