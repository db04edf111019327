//! The choice of a method for a resultant.

use super::bounds::Size;
use super::descent::{self, Task};
use super::flat::{Flat, Operands};
use super::{Method, Options, euclid, grid, half_gcd, multimodular, prs, small_field};
use crate::control;
use crate::cutoff::resultant::{EXTENSION, MULTIMODULAR};
use crate::error::Result;
use crate::modular::Lattice;
use crate::ring::structure::Fractions;
use crate::ring::{Domain, Field, Ring, Visitor};

/// The resultant of trimmed polynomials.
pub(crate) fn resultant<R: Domain>(
    ring: &R,
    f: &[R::Elem],
    g: &[R::Elem],
    options: &Options,
) -> Result<R::Elem> {
    if f.is_empty() || g.is_empty() {
        return Ok(ring.zero());
    }
    ring.visit(Direct { f, g, options })
}

/// Over a field, the methods take the coefficients as they are. All else goes through the descent.
struct Direct<'a, E> {
    f: &'a [E],
    g: &'a [E],
    options: &'a Options,
}

impl<R: Domain> Visitor<R> for Direct<'_, R::Elem> {
    type Output = Result<R::Elem>;

    fn domain(self, ring: &R) -> Self::Output {
        if let method @ (Method::Euclid | Method::HalfGcd) = self.options.method {
            return Err(method.declined("the coefficients are not in a field"));
        }
        Ok(descent::run(self.options, ring, self.f, self.g)?.swap_remove(0))
    }

    fn field(self, ring: &R) -> Self::Output
    where
        R: Field,
    {
        match self.options.method {
            Method::Euclid => Ok(euclid::resultant(ring, self.f, self.g)),
            Method::HalfGcd => half_gcd::resultant(ring, self.f, self.g, 0),
            Method::Auto => half_gcd::fastest(ring, self.f, self.g),
            _ => self.domain(ring),
        }
    }

    fn fractions(self, ring: &R) -> Self::Output
    where
        R: Fractions,
    {
        if self.options.method == Method::Auto { self.domain(ring) } else { self.field(ring) }
    }
}

/// Whether points and primes beat the remainder sequence, which is only a few products at the lowest degrees
/// and does not mind sparse coefficients.
fn suits_evaluation(operands: Operands<'_>, size: &Size) -> bool {
    let [n, m] = operands.degrees;
    match operands.shape.width {
        0 => n.min(m) >= MULTIMODULAR.get(),
        _ => n.min(m) >= 2 && n.max(m) >= 3 && size.is_dense(),
    }
}

/// Whether an extension beats the remainder sequence. It has tables to build, and its evaluation is quadratic
/// in the degree of the coefficients.
fn suits_extension(plan: &grid::Plan<'_>) -> bool {
    let ([n, m], points) = (plan.operands.degrees, plan.volume());
    let evaluation = points / (n + m) * (n + m + 100) / 100;
    plan.extents.len() > 1 || plan.operations() >= EXTENSION.get() && evaluation < n * m
}

impl Task for Options {
    fn weights(&self, [n, m]: [usize; 2], _: usize) -> [usize; 2] {
        [m, n]
    }

    fn admit_fraction_free(&self, _: Operands<'_>, bytes_of_resultant: f64) -> Result<()> {
        match self.method {
            Method::Auto | Method::Prs => control::reserve(4.0 * bytes_of_resultant),
            method => Err(method.declined("it does not apply to these coefficients")),
        }
    }

    fn fraction_free<R: Domain>(&self, ring: &R, f: &[R::Elem], g: &[R::Elem]) -> Result<Vec<R::Elem>> {
        Ok(vec![prs::resultant(ring, f, g)?])
    }

    fn over_field<F: Field>(
        &self,
        field: &F,
        operands: Operands<'_>,
        coeffs: &[F::Elem],
    ) -> Result<Option<Flat<F::Elem>>> {
        let size = Size::of(operands);
        if !(self.method == Method::Evaluation
            || self.method == Method::Auto && suits_evaluation(operands, &size))
        {
            return Ok(None);
        }
        let plan = grid::Plan::new(operands, &size, self)?;
        let dense = match plan.resultant(field, coeffs)? {
            None if self.method == Method::Auto && !suits_extension(&plan) => None,
            None => small_field::resultant(field, &plan, coeffs)?,
            dense => dense,
        };
        Ok(dense.map(|dense| Flat::from_box(&plan.extents, dense, |c| field.is_zero(c))))
    }

    fn over_lattice<R: Ring, L: Lattice<Elem = R::Elem>>(
        &self,
        (ring, lattice): (&R, &L),
        operands: Operands<'_>,
        coeffs: &[R::Elem],
        bits: f64,
    ) -> Result<Option<Flat<R::Elem>>> {
        let size = Size::of(operands);
        if self.method == Method::Prs || self.method == Method::Auto && !suits_evaluation(operands, &size) {
            return Ok(None);
        }
        let plan = grid::Plan::new(operands, &size, self)?;
        let dense = multimodular::resultant(lattice, &plan, coeffs, bits)?;
        Ok(Some(Flat::from_box(&plan.extents, dense, |c| ring.is_zero(c))))
    }
}
