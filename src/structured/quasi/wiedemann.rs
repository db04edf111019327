//! Wiedemann's solver, which only multiplies the matrix by vectors.

use super::QuasiMatrix;
use crate::control;
use crate::error::{Error, Result};
use crate::ring::{Field, is_finite};
use crate::structured::check_length;

impl<E: Clone> QuasiMatrix<E> {
    /// An x with M·x = b for a square matrix of order D, by about 3D products and O(D²) more operations.
    ///
    /// The answer is checked and does not depend on the seed: it is the solution in the span of b, M·b, M²·b, ….
    /// A regular matrix always has one there.
    ///
    /// # Errors
    /// [`Error::Singular`] if that span has no solution, which proves the matrix singular;
    /// [`Error::ShapeMismatch`]; [`Error::Cancelled`].
    pub fn solve<F: Field<Elem = E>>(&self, field: &F, b: &[E]) -> Result<Vec<E>> {
        let (order, cols) = self.shape();
        if order != cols {
            return Err(Error::ShapeMismatch(format!("a matrix of {order} rows and {cols} columns")));
        }
        check_length(order, b)?;
        let times = |vector: &[E]| control::checkpoint().map(|()| self.times(field, vector));
        let mut rng = control::rng();
        let mut sample = || match is_finite(field) || field.characteristic().bits() > 0 {
            true => field.sample(&mut rng),
            false => field.integer(rng.below(16) as i64),
        };

        // Each round finds a factor of the residual's minimal polynomial, whose degree is at most `degree`.
        let (mut x, mut residual, mut degree) = (vec![field.zero(); order], b.to_vec(), order);
        while residual.iter().any(|r| !field.is_zero(r)) {
            let projection: Vec<E> = (0..order).map(|_| sample()).collect();
            let (mut sequence, mut krylov) = (vec![field.dot(&projection, &residual)], residual.clone());
            while sequence.len() < 2 * degree {
                krylov = times(&krylov)?;
                sequence.push(field.dot(&projection, &krylov));
            }
            let factor = minimal_polynomial(field, &sequence)?;
            let scale = field.neg(&field.inv(&factor[0]).ok_or(Error::Singular)?);

            // With f = f₀ + T·g, the step −g(M)·r/f₀ leaves the residual f(M)·r/f₀.
            let mut step = vec![field.zero(); order];
            for c in factor[1..].iter().rev() {
                step = times(&step)?;
                field.axpy(&mut step, &field.mul(c, &scale), &residual);
            }
            field.add_slice(&mut x, &step);
            field.sub_slice(&mut residual, &times(&step)?);
            degree = degree.saturating_sub(factor.len() - 1);
        }
        Ok(x)
    }
}

/// The monic f of least degree with Σ fᵢ·s_(k+i) = 0 for all k, by Berlekamp and Massey.
fn minimal_polynomial<F: Field>(field: &F, sequence: &[F::Elem]) -> Result<Vec<F::Elem>> {
    let mut f = vec![field.one()];
    // The last f of a lower degree, scaled so that it fails by −1, and the shift k at which it does.
    let mut fallback: Option<(Vec<F::Elem>, usize)> = None;
    for known in 1..=sequence.len() {
        control::checkpoint()?;
        let shift = known - f.len();
        let discrepancy = field.dot(&f, &sequence[shift..]);
        let Some(inverse) = field.inv(&discrepancy) else { continue };
        // Multiplying by T lowers the shift of a failure by one, so the two can be made to cancel.
        let target = fallback.as_ref().map_or(0, |(_, failure)| failure + 1);
        let outgrown = (shift >= target).then(|| f.clone());
        f.splice(..0, vec![field.zero(); (shift + 1).saturating_sub(target)]);
        if let Some((previous, failure)) = &fallback {
            field.axpy(&mut f[failure.saturating_sub(shift)..], &discrepancy, previous);
        }
        if let Some(mut previous) = outgrown {
            field.scale(&mut previous, &field.neg(&inverse));
            fallback = Some((previous, shift));
        }
    }
    Ok(f)
}
