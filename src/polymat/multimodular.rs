//! Determinants over R[x] for any domain R: modulo primes over Z and Z[i], and through those over their fractions.

use super::determinant::determinant;
use super::plain::PolyMatrix;
use crate::error::Result;
use crate::matrix::fraction_free;
use crate::modular::{Job, Lattice, OverGaussians, OverIntegers, log2_norm, log2_sum};
use crate::poly::Polynomials;
use crate::ring::structure::{Fractions, GaussianRing};
use crate::ring::{Domain, Field, Integers, PolyRing, Ring, Visitor, trim};

/// Visits the coefficients of a square matrix. The determinant may end in zeros.
pub(super) struct Determinant<'a, E>(pub(super) &'a PolyMatrix<E>);

impl<R: Domain> Visitor<R> for Determinant<'_, R::Elem> {
    type Output = Result<Vec<R::Elem>>;

    fn domain(self, ring: &R) -> Self::Output {
        let polys = Polynomials::new(ring.clone(), "x");
        Ok(fraction_free(&polys, self.0.map(|f| polys.poly(f.clone())))?.into_coeffs())
    }

    fn field(self, field: &R) -> Self::Output
    where
        R: Field,
    {
        determinant(field, self.0)
    }

    fn integers(self, ring: &R) -> Self::Output
    where
        R: Integers,
    {
        modulo_primes(&OverIntegers(ring), self.0)
    }

    fn gaussian_integers(self, ring: &R) -> Self::Output
    where
        R: GaussianRing,
    {
        modulo_primes(&OverGaussians(ring), self.0)
    }

    fn fractions(self, ring: &R) -> Self::Output
    where
        R: Fractions,
    {
        let (a, numerators) = (self.0, ring.numerators());
        let (mut cleared, mut denominator) = (Vec::new(), numerators.one());
        for i in 0..a.rows() {
            let (row, factor) = ring.clear_denominators(&a.row(i).concat());
            cleared.extend(row);
            numerators.mul_assign(&mut denominator, &factor);
        }
        let coeffs = numerators.visit(Determinant(&refilled(&numerators, a, cleared)))?;
        Ok(coeffs.into_iter().map(|c| ring.over(c, &denominator)).collect())
    }
}

/// The matrix with these coefficients in the places of those of a.
fn refilled<R: Ring, E>(ring: &R, a: &PolyMatrix<E>, coeffs: Vec<R::Elem>) -> PolyMatrix<R::Elem> {
    let mut coeffs = coeffs.into_iter();
    a.map(|f| trim(ring, coeffs.by_ref().take(f.len()).collect()))
}

/// No coefficient exceeds the largest value on the unit circle, which Hadamard's inequality bounds (Goldstein and
/// Graham). The determinant commutes with reduction, so no prime is unlucky.
fn modulo_primes<L: Lattice<Elem: Clone + Sync>>(
    lattice: &L,
    a: &PolyMatrix<L::Elem>,
) -> Result<Vec<L::Elem>> {
    let sizes = a.map(|f| log2_sum(f.iter().map(|c| lattice.log2_abs(c))));
    let bits = (0..a.rows()).map(|i| log2_norm(sizes.row(i).iter().copied())).sum();
    let outputs = a.minor_degree_bound() + 1;
    let image = |field: &_, coeffs| determinant(field, &refilled(field, a, coeffs)).map(Some);
    let operations = outputs.saturating_mul(a.rows().pow(3));
    lattice.lift(&a.entries().concat(), &Job { bits, outputs, operations, image: &image })
}
