//! The choice of a method for a resultant.

use super::bivariate::{self, block, lifting};
use super::bounds::{self, Size};
use super::descent::{self, Task};
use super::flat::{Flat, Operands};
use super::grid::Plan;
use super::{Method, Options, euclid, half_gcd, prs, small_field};
use crate::backend::Zp;
use crate::control;
use crate::cutoff::resultant::{
    EXTENSION, FEW_POINTS, LONG_COEFFICIENTS, MULTIMODULAR, PRIMES_IN_LANES, SHORT_SEQUENCE,
};
use crate::error::Result;
use crate::kernel::{Residue, Tuple};
use crate::modular::{Job, Lattice, MOST_BITS, SeveralPrimes};
use crate::ring::structure::Fractions;
use crate::ring::{Cost, Domain, Field, Integers, Ring, Visitor, is_finite, trim};

/// The resultant of trimmed polynomials. Unless `FORCED`, the methods by series are not compiled for this ring.
pub(crate) fn resultant<R: Domain, const FORCED: bool>(
    ring: &R,
    f: &[R::Elem],
    g: &[R::Elem],
    options: &Options,
) -> Result<R::Elem> {
    if f.is_empty() || g.is_empty() {
        return Ok(ring.zero());
    }
    ring.visit(Direct { f, g, choice: Choice::<FORCED>(options) })
}

struct Choice<'a, const FORCED: bool>(&'a Options);

/// Over a field, the methods take the coefficients as they are. All else goes through the descent.
struct Direct<'a, E, const FORCED: bool> {
    f: &'a [E],
    g: &'a [E],
    choice: Choice<'a, FORCED>,
}

impl<R: Domain, const FORCED: bool> Visitor<R> for Direct<'_, R::Elem, FORCED> {
    type Output = Result<R::Elem>;

    fn domain(self, ring: &R) -> Self::Output {
        if let method @ (Method::Euclid | Method::HalfGcd) = self.choice.0.method {
            return Err(method.declined("the coefficients are not in a field"));
        }
        Ok(descent::run(&self.choice, ring, self.f, self.g)?.swap_remove(0))
    }

    fn field(self, field: &R) -> Self::Output
    where
        R: Field,
    {
        match self.choice.0.method {
            Method::Auto | Method::Evaluation => half_gcd::fastest(field, self.f, self.g),
            Method::Euclid => Ok(euclid::resultant(field, self.f, self.g)),
            Method::HalfGcd => half_gcd::resultant(field, self.f, self.g, 0),
            Method::Prs => prs::resultant(field, self.f, self.g),
            method => Err(method.declined(INAPPLICABLE)),
        }
    }

    /// Small jobs are spared the flattening and the bounds, which would take as long as they do.
    fn integers(self, ring: &R) -> Self::Output
    where
        R: Integers,
    {
        let Self { f, g, .. } = self;
        let terms = f.iter().chain(g).filter(|c| !ring.is_zero(c)).count();
        if self.choice.0.method != Method::Auto || suits_primes([f.len() - 1, g.len() - 1], terms) {
            return self.domain(ring);
        }
        let row_bits = |f: &[R::Elem]| (f.iter().map(|c| ring.bits(c)).max().unwrap_or(0) + 1) as f64;
        control::reserve((row_bits(f) * g.len() as f64 + row_bits(g) * f.len() as f64) / 2.0)?;
        prs::resultant(ring, f, g)
    }

    fn fractions(self, ring: &R) -> Self::Output
    where
        R: Fractions,
    {
        if matches!(self.choice.0.method, Method::Euclid | Method::HalfGcd) {
            self.field(ring)
        } else {
            self.domain(ring)
        }
    }
}

/// The most terms that a sparse pair has in all.
const FEW_TERMS: usize = 6;

const INAPPLICABLE: &str = "it does not apply to these coefficients";

/// Whether primes beat the remainder sequence in one variable. That of a few terms stays sparse for a while, and
/// one that starts with a long quotient has large coefficients from then on.
fn suits_primes([n, m]: [usize; 2], terms: usize) -> bool {
    let (smaller, larger, cutoff) = (n.min(m), n.max(m), MULTIMODULAR.get());
    if terms <= FEW_TERMS {
        return smaller >= 3 * cutoff;
    }
    smaller >= cutoff || 2 * smaller > cutoff && larger.saturating_mul(smaller * smaller) >= 2 * cutoff.pow(3)
}

/// Whether Euclid's algorithm, with a prime in each lane, beats the best method for each prime alone.
fn suits_lanes(operands: Operands<'_>) -> bool {
    /// Up to this degree of a divisor, fast products do little for a long quotient.
    const SHORT: usize = 128;
    let (larger, smaller) =
        (operands.degrees[0].max(operands.degrees[1]), operands.degrees[0].min(operands.degrees[1]));
    operands.shape.width == 0
        && larger <= PRIMES_IN_LANES.get()
        && (smaller <= SHORT || larger <= 4 * smaller)
}

/// Whether points and primes beat the remainder sequence, which is only a few products at the lowest degrees
/// and does not mind sparse coefficients.
fn suits_evaluation(cost: Cost, operands: Operands<'_>, size: &Size) -> bool {
    let (shape, [n, m]) = (operands.shape, operands.degrees);
    let (terms, sequence) = (shape.span(0..shape.len()).len(), size.volume * (n.min(m) as f64).powi(2));
    match shape.width {
        0 => suits_primes([n, m], terms),
        1 if terms <= FEW_TERMS + 2 && bounds::first_remainder(operands) < SHORT_SEQUENCE.at(cost) => false,
        _ => n.min(m) >= 2 && n.max(m) >= 3 && size.is_dense() && sequence >= FEW_POINTS.at(cost) as f64,
    }
}

/// Whether an extension beats the remainder sequence. It has tables to build, and its evaluation is quadratic
/// in the degree of the coefficients.
fn suits_extension(plan: &Plan<'_>) -> bool {
    let ([n, m], points) = (plan.operands.degrees, plan.volume());
    let evaluation = points / (n + m) * (n + m + 100) / 100;
    plan.extents.len() > 1
        || (points + 200).saturating_mul(n.min(m) * (n + m) / 2) >= EXTENSION.get() && evaluation < n * m
}

impl<const FORCED: bool> Choice<'_, FORCED> {
    /// `None` where the remainder sequence is forced or better.
    fn plan<'a>(&self, cost: Cost, operands: Operands<'a>) -> Result<Option<Plan<'a>>> {
        let (method, size) = (self.0.method, Size::of(operands));
        if method == Method::Prs || method == Method::Auto && !suits_evaluation(cost, operands, &size) {
            return Ok(None);
        } else if method.is_certified() && operands.shape.width != 1 {
            return Err(method.declined("it needs exactly two variables"));
        }
        Plan::new(operands, &size, self.0).map(Some)
    }

    /// The coefficients in the plan's box, from the field's own points. `None` if it has too few.
    fn in_field<F: Field>(
        &self,
        field: &F,
        plan: &Plan<'_>,
        coeffs: &[F::Elem],
    ) -> Result<Option<Vec<F::Elem>>> {
        /// A forced method may take its time.
        const ATTEMPTS: u32 = 2;
        let method = self.0.method;
        let is_forced = FORCED && method.is_certified();
        let is_promising = || {
            method != Method::Evaluation
                && !plan.has_smaller_bound()
                && block::is_large(field.cost(), plan.operands.degrees, plan.volume())
                && is_finite(field)
        };
        if plan.extents.len() != 1 || !(is_forced || is_promising()) {
            return plan.resultant(field, coeffs);
        }
        let [f, g] = plan
            .operands
            .dense(coeffs, &field.zero())?
            .map(|f| f.into_iter().map(|c| trim(field, c)).collect::<Vec<_>>());
        let pair = [&f[..], &g[..]];
        let size = self.0.block_size.unwrap_or_else(|| block::best_size(field.cost(), pair));
        if is_forced {
            let certified = match method {
                Method::Lifting => lifting::certify(field, pair, size),
                Method::BlockBySeries => block::certify_by_series(field, pair, size, ATTEMPTS),
                _ => block::certify(field, pair, size, ATTEMPTS),
            };
            return certified?.resultant(field, pair, method).map(Some);
        }
        // A method is tried once, and only where it should beat the next, so a refusal at most doubles the time.
        if block::may_be_certified(pair, plan.volume()) {
            if let Some(result) = lifting::where_fastest(field, pair, size)? {
                return Ok(Some(result));
            }
            let certified = block::certify_by_points(field, pair, size);
            if let Some(result) = bivariate::if_certified(field, pair, certified)? {
                return Ok(Some(result));
            }
        }
        drop((f, g));
        plan.resultant(field, coeffs)
    }
}

/// The image modulo a prime. It is a Sylvester determinant at the formal degrees, so no prime is unlucky. Not generic,
/// so that it is compiled once.
fn modulo_prime(options: &Options, field: &Zp, plan: &Plan<'_>, coeffs: &[Residue]) -> Result<Vec<Residue>> {
    Choice::<true>(options)
        .in_field(field, plan, coeffs)?
        .ok_or(Method::Multimodular.declined("the primes have too few points"))
}

impl<const FORCED: bool> Task for Choice<'_, FORCED> {
    fn weights(&self, [n, m]: [usize; 2], _: usize) -> [usize; 2] {
        [m, n]
    }

    fn admit_fraction_free(&self, _: Operands<'_>, bytes_of_resultant: f64) -> Result<()> {
        match self.0.method {
            Method::Auto | Method::Prs => control::reserve(4.0 * bytes_of_resultant),
            method => Err(method.declined(INAPPLICABLE)),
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
        if self.0.method == Method::Multimodular {
            return Ok(None);
        }
        let Some(plan) = self.plan(field.cost(), operands)? else { return Ok(None) };
        let dense = match self.in_field(field, &plan, coeffs)? {
            None if self.0.method == Method::Auto && !suits_extension(&plan) => None,
            None => small_field::resultant(field, &plan, coeffs, self.0.method)?,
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
        // Reduction modulo the primes is quadratic in the length of the coefficients, and the primes are finitely many.
        let rows = (operands.degrees[0] + operands.degrees[1]) as f64;
        if self.0.method == Method::Auto
            && bits > (LONG_COEFFICIENTS.get() as f64 * rows * rows).min(MOST_BITS)
        {
            return Ok(None);
        }
        let Some(plan) = self.plan(Cost::Vector, operands)? else { return Ok(None) };
        let image = |field: &Zp, coeffs: Vec<Residue>| modulo_prime(self.0, field, &plan, &coeffs).map(Some);
        let in_lanes = |ring: &SeveralPrimes, coeffs: &[Tuple]| {
            let [f, g] = operands.constants(coeffs, &ring.zero());
            euclid::resultant_by_steps(ring, &f, &g)
        };
        let mut job = Job::new(bits, plan.volume(), plan.operations(), &image);
        if suits_lanes(operands) {
            job.in_lanes = Some(&in_lanes);
        }
        Ok(Some(Flat::from_box(&plan.extents, lattice.lift(coeffs, &job)?, |c| ring.is_zero(c))))
    }
}
