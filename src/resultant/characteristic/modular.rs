//! The characteristic polynomial of an element A of K[y]/(P), from linear forms on its powers.
//!
//! With ℓ(g) the coefficient of 1/y in g/P, the series Σ ℓ(yⁱ⁺ʲ·Aᵉ)·xᵉ are a Hankel block of the inverse of
//! 1 − x·A. An m × m block needs 2n/m powers, and baby and giant steps need only the square root of that many
//! products (Hyun, Neiger and Schost, section 5.3). Where the block is not certified, the traces ℓ(P′·Aᵉ) come the
//! same way.

use crate::control::{self, Meter};
use crate::cutoff::resultant::{CHARACTERISTIC_BLOCK, CHARACTERISTIC_WEIGHT};
use crate::error::{Error, Result};
use crate::parallel;
use crate::poly::modulus::Reducer;
use crate::poly::{Polynomials, make_monic, power_sums, reversed, series};
use crate::polymat::determinant::determinant;
use crate::resultant::certificate::{Certificate, hankel};
use crate::resultant::correlation::correlations;
use crate::resultant::resultant;
use crate::ring::{Domain, Field, Multiplier, PolyRing, Ring, Visitor, derivative, is_finite};

/// The monic characteristic polynomial of multiplication by `a` modulo `modulus`: Π (x − a(α)) over its roots α.
///
/// ```
/// use eliminant::{BigIntegers, PolyRing, Polynomials, resultant::characteristic_polynomial};
///
/// // 1 + √2 is a root of x² − 2x − 1.
/// let ring = Polynomials::new(BigIntegers, "x");
/// let chi = characteristic_polynomial(&ring, &ring.poly_from_integers(&[1, 1]), &ring.poly_from_integers(&[-2, 0, 1]))?;
/// assert_eq!(chi, ring.poly_from_integers(&[-1, -2, 1]));
/// # Ok::<(), eliminant::Error>(())
/// ```
///
/// # Errors
/// [`Error::Undefined`] for a zero modulus; [`Error::InexactDivision`] if the result needs fractions.
pub fn characteristic_polynomial<P: PolyRing<Base: Domain>>(
    ring: &P,
    a: &P::Elem,
    modulus: &P::Elem,
) -> Result<P::Elem> {
    match ring.coeffs(modulus) {
        [] => Err(Error::Undefined("the characteristic polynomial modulo zero")),
        [_] => Ok(ring.one()),
        modulus => Ok(ring.poly(ring.base().visit(Element { a: ring.coeffs(a), modulus })?)),
    }
}

struct Element<'a, E> {
    a: &'a [E],
    modulus: &'a [E],
}

impl<R: Domain> Visitor<R> for Element<'_, R::Elem> {
    type Output = Result<Vec<R::Elem>>;

    /// Res_y(P, x − A), made monic.
    fn domain(self, ring: &R) -> Self::Output {
        let rx = Polynomials::new(ring.clone(), "x");
        let rxy = Polynomials::new(rx.clone(), "y");
        let [a, modulus] =
            [self.a, self.modulus].map(|f| rxy.poly(f.iter().map(|c| rx.constant(c.clone())).collect()));
        let multiple = resultant(&rxy, &modulus, &rxy.sub(&rxy.constant(rx.variable()), &a))?.into_coeffs();
        multiple.iter().map(|c| ring.div_exact(c, &multiple[multiple.len() - 1])).collect()
    }

    fn field(self, field: &R) -> Self::Output
    where
        R: Field,
    {
        if !is_finite(field) {
            return self.domain(field);
        }
        let (n, mut modulus) = (self.modulus.len() - 1, self.modulus.to_vec());
        make_monic(field, &mut modulus);
        let powers = Powers { field, reducer: Reducer::new(field, &modulus)?, modulus: &modulus, a: self.a };
        let has_traces = power_sums::characteristic_exceeds(field, n);
        if (n >= CHARACTERISTIC_BLOCK.at(field.cost()) || !has_traces)
            && let Some(result) = powers.by_block()?
        {
            Ok(result)
        } else if has_traces {
            let traces = powers.projections(derivative(field, &modulus), 1, n + 1)?;
            Ok(power_sums::to_polynomial(field, &traces[0]))
        } else {
            self.domain(field)
        }
    }
}

struct Powers<'a, F: Field> {
    field: &'a F,
    /// Monic, and not constant.
    modulus: &'a [F::Elem],
    reducer: Reducer<'a, F>,
    a: &'a [F::Elem],
}

impl<F: Field> Powers<'_, F> {
    /// The denominator has the determinant of 1 − x·A, which is the reversed characteristic polynomial.
    fn by_block(&self) -> Result<Option<Vec<F::Elem>>> {
        let (field, n) = (self.field, self.modulus.len() - 1);
        let size = ((n as f64 / CHARACTERISTIC_WEIGHT.at(field.cost()) as f64).cbrt() as usize).max(2).min(n);
        let certificate = Certificate::for_block(size, n, 1);
        let order = certificate.conditions() + 2;
        let block = hankel(&self.projections(vec![field.one()], 2 * size - 1, order)?);
        let Some(denominator) = certificate.on_series(field, block, order)? else { return Ok(None) };
        let mut result = determinant(field, &denominator)?;
        result.resize(n + 1, field.zero());
        result.reverse();
        make_monic(field, &mut result);
        Ok(Some(result))
    }

    /// For each t below `lags`, the values ℓ(yᵗ·start·Aᵉ) for e below `count`.
    fn projections(&self, start: Vec<F::Elem>, lags: usize, count: usize) -> Result<Vec<Vec<F::Elem>>> {
        let (field, n) = (self.field, self.modulus.len() - 1);
        // A giant step costs more than a baby step, as it is also expanded.
        let baby_steps = (3 * count / 2).isqrt().max(1);
        let giant_steps = count.div_ceil(baby_steps);
        control::reserve(((baby_steps + giant_steps + 100) * size_of::<F::Elem>()) as f64 * n as f64)?;
        let (babies, mut giants) = Meter::run("powers", baby_steps + giant_steps, |meter| {
            let multiples =
                |first: Vec<F::Elem>, factor: &[F::Elem], count: usize| -> Result<Vec<Vec<F::Elem>>> {
                    let (factor, mut multiples) = (self.reducer.factor(factor), vec![first]);
                    for known in 1..count {
                        multiples.push(factor.times(&multiples[known - 1]));
                        meter.advance(1)?;
                    }
                    Ok(multiples)
                };
            let mut babies = multiples(vec![field.one()], self.a, baby_steps + 1)?;
            let giants = multiples(start, &babies.pop().unwrap_or_default(), giant_steps)?;
            Ok::<_, Error>((babies, giants))
        })?;

        // The values ℓ(yⁱ·g) are the coefficients of g/P at infinity.
        let len = n + lags - 1;
        let reciprocal = series::inverse(field, &reversed(self.modulus), &field.one(), len);
        let reciprocal = Multiplier::for_factors(field, reciprocal, n);
        parallel::for_each(
            crate::cutoff::worth_threads(field.cost(), 32 * n * giant_steps),
            &mut giants,
            |_, g| {
                g.resize(n, field.zero());
                *g = reciprocal.apply(&[&reversed(g)], 0..len).swap_remove(0);
            },
        );
        let values = correlations(field, &giants, &babies, lags)?;
        Ok((0..lags)
            .map(|t| values.entries()[..count].iter().map(|at_power| at_power[t].clone()).collect())
            .collect())
    }
}
