//! Small matrices of the kinds that break algorithms: empty, zero, sparse, of low rank, and of unbalanced degrees.

use std::cell::RefCell;

use eliminant::poly::Points;
use eliminant::{
    BigIntegers, Error, Extension, FastMul, Field, Matrices, Matrix, MatrixRing, Poly, PolyRing, Polynomials,
    Rationals, Ring, Rng, Zp,
};
use proptest::prelude::*;

use crate::common::{check, convolution, determinant, with_both_cutoffs, zp};

pub type PolyMatrix<F> = Matrix<Poly<<F as Ring>::Elem>>;

pub fn rationals() -> Rationals<BigIntegers> {
    Rationals::new(BigIntegers)
}

pub fn four_elements() -> Extension<Zp> {
    Extension::of_degree(zp(2), 2, "a").unwrap()
}

/// The rings over one field, and a source of their elements.
pub struct Inputs<F> {
    pub field: F,
    pub kx: Polynomials<F>,
    pub ring: Matrices<Polynomials<F>>,
    rng: RefCell<Rng>,
}

pub fn run<F: Field>(field: F, cases: u32, test: fn(&Inputs<F>)) {
    with_both_cutoffs(|| {
        check(cases, any::<u64>().no_shrink(), |seed| test(&Inputs::new(field.clone(), seed)))
    });
}

impl<F: Field> Inputs<F> {
    pub fn new(field: F, seed: u64) -> Self {
        let kx = Polynomials::new(field.clone(), "x");
        Self { field, ring: Matrices::new(kx.clone()), kx, rng: Rng::new(seed).into() }
    }

    pub fn below(&self, bound: usize) -> usize {
        self.rng.borrow_mut().below(bound as u64) as usize
    }

    /// Whether the field has points to spare for every method.
    pub fn is_large(&self) -> bool {
        self.field.size().is_none_or(|size| size.bits() > 20)
    }

    pub fn scalar(&self) -> F::Elem {
        match self.field.size() {
            Some(_) => self.field.sample(&mut self.rng.borrow_mut()),
            None => self.field.integer(self.below(7) as i64 - 3),
        }
    }

    pub fn poly(&self, len: usize) -> Poly<F::Elem> {
        self.kx.poly((0..len).map(|_| self.scalar()).collect())
    }

    pub fn dense(&self, rows: usize, cols: usize, len: usize) -> PolyMatrix<F> {
        self.ring.matrix_from_fn(rows, cols, |_, _| self.poly(len))
    }

    /// A matrix of any kind, with entries of about `len` coefficients or fewer.
    pub fn matrix(&self, rows: usize, cols: usize, len: usize) -> PolyMatrix<F> {
        let lens: Vec<usize> = (0..rows + cols).map(|_| self.below(len + 1)).collect();
        let monomial = || self.kx.pow(&self.kx.variable(), self.below(len + 1) as u64);
        match self.below(8) {
            0 | 1 => self.dense(rows, cols, self.below(len + 1)),
            2 => self.ring.matrix_from_fn(rows, cols, |i, _| self.poly(lens[i])),
            3 => self.ring.matrix_from_fn(rows, cols, |_, j| self.poly(lens[j])),
            4 => self
                .ring
                .matrix_from_fn(rows, cols, |_, _| self.kx.mul(&monomial(), &self.poly(self.below(2)))),
            5 => self
                .ring
                .scale(&self.dense(rows, cols, len.div_ceil(2)), &self.kx.poly_from_integers(&[0, -1, 1])),
            6 => self.mul(&self.unimodular(rows), &self.dense(rows, cols, len.div_ceil(2))),
            _ => {
                let rank = self.below(rows.min(cols) + 1);
                self.mul(&self.dense(rows, rank, len.div_ceil(2)), &self.dense(rank, cols, len / 2 + 1))
            }
        }
    }

    pub fn unimodular(&self, order: usize) -> PolyMatrix<F> {
        let triangular = || {
            let entry = |i, j| if i == j { self.kx.one() } else { self.poly(if i < j { 2 } else { 0 }) };
            self.ring.matrix_from_fn(order, order, entry)
        };
        self.mul(&triangular(), &self.ring.transpose(&triangular()))
    }

    /// Uniform, close to it, or as unbalanced as is allowed.
    pub fn shift(&self, len: usize) -> Vec<i64> {
        let step = [0, 1, 5, 1 << 59][self.below(4)];
        (0..len).map(|_| (self.below(4) as i64 - 2) * step + self.below(2) as i64 * step.min(1)).collect()
    }

    /// Geometric or general points, which repeat in a small field.
    pub fn points(&self, count: usize) -> Points<F::Elem> {
        let geometric =
            Points::geometric(&self.field, self.scalar(), count).ok().filter(|_| self.below(2) == 0);
        geometric.unwrap_or_else(|| Points::general((0..count).map(|_| self.scalar()).collect()))
    }

    pub fn at(&self, a: &PolyMatrix<F>, point: &F::Elem) -> Matrix<F::Elem> {
        let (rows, cols) = a.shape();
        Matrices::new(self.field.clone())
            .matrix_from_fn(rows, cols, |i, j| self.kx.evaluate(&a[(i, j)], point))
    }

    /// The product, by its definition.
    pub fn mul(&self, a: &PolyMatrix<F>, b: &PolyMatrix<F>) -> PolyMatrix<F> {
        self.ring.matrix_from_fn(a.shape().0, b.shape().1, |i, j| {
            let term = |k| self.kx.poly(convolution(&self.field, a[(i, k)].coeffs(), b[(k, j)].coeffs()));
            (0..a.shape().1).fold(self.kx.zero(), |sum, k| self.kx.add(&sum, &term(k)))
        })
    }

    pub fn slice(&self, a: &PolyMatrix<F>, start: usize, end: usize) -> PolyMatrix<F> {
        self.ring.matrix_from_fn(a.shape().0, a.shape().1, |i, j| {
            self.kx.poly(a[(i, j)].coeffs().iter().take(end).skip(start).cloned().collect())
        })
    }

    pub fn top(&self, a: &PolyMatrix<F>, rows: usize) -> PolyMatrix<F> {
        self.ring.matrix_from_fn(rows, a.shape().1, |i, j| a[(i, j)].clone())
    }

    /// Bases of proper submodules: one row times x, one row times x + 1, and one row less.
    pub fn submodules(&self, basis: &PolyMatrix<F>) -> Vec<PolyMatrix<F>> {
        let (rows, cols) = basis.shape();
        if rows == 0 {
            return Vec::new();
        }
        let scaled = |constant| {
            let (mut scaled, i) = (basis.clone(), self.below(rows));
            let factor = self.kx.poly_from_integers(&[constant, 1]);
            (0..cols).for_each(|j| self.kx.mul_assign(&mut scaled[(i, j)], &factor));
            self.mul(&self.unimodular(rows), &scaled)
        };
        vec![scaled(0), scaled(1), self.top(basis, rows - 1)]
    }
}

/// The determinant, by its definition.
pub fn slow_determinant<R: FastMul>(ring: &R, a: &Matrix<R::Elem>) -> R::Elem {
    determinant(ring, &a.entries().chunks(a.shape().1.max(1)).map(<[_]>::to_vec).collect::<Vec<_>>())
}

/// The answer, unless the method declined, which it may do only if it is `excused`.
#[track_caller]
pub fn unless_declined<T>(result: Result<T, Error>, excused: bool) -> Option<T> {
    match result {
        Err(Error::Declined { .. }) if excused => None,
        result => Some(result.unwrap()),
    }
}
