//! The resultant over a field with too few points.

use super::grid::Plan;
use super::{bounds, multimodular};
use crate::backend::BigIntegers;
use crate::error::Result;
use crate::extension::Extension;
use crate::modular::{Lattice, OverIntegers};
use crate::ring::{Field, Integers};

/// The coefficients in the plan's box, unless no larger ring is to be had.
pub(super) fn resultant<F: Field>(
    field: &F,
    plan: &Plan<'_>,
    coeffs: &[F::Elem],
) -> Result<Option<Vec<F::Elem>>> {
    by_lift(field, plan, coeffs)?.map_or_else(|| by_extension(field, plan, coeffs), |result| Ok(Some(result)))
}

fn by_extension<F: Field>(field: &F, plan: &Plan<'_>, coeffs: &[F::Elem]) -> Result<Option<Vec<F::Elem>>> {
    let Some(size) = field.size() else { return Ok(None) };
    let longest = plan.extents.iter().copied().max().unwrap_or(0);
    let degree = (2..).find(|&k| size.pow(k) > longest.into()).unwrap_or_default();
    let extension = Extension::of_degree(field.clone(), degree as usize, "t")?;
    let embedded: Vec<_> = coeffs.iter().map(|c| extension.element(std::slice::from_ref(c))).collect();
    Ok(plan
        .resultant(&extension, &embedded)?
        .map(|result| result.iter().map(|c| c.coordinates()[0].clone()).collect()))
}

/// Over a prime field that states its limbs: the resultant of the least representatives over Z, reduced.
fn by_lift<F: Field>(field: &F, plan: &Plan<'_>, coeffs: &[F::Elem]) -> Result<Option<Vec<F::Elem>>> {
    let Some(limbs) = field.limbs() else { return Ok(None) };
    let (z, lattice) = (BigIntegers, OverIntegers(&BigIntegers));
    let p = z.with_limbs(false, limbs.modulus());
    let words = limbs.write(field, coeffs);
    let representatives = words.chunks(limbs.modulus().len()).map(|c| z.with_limbs(false, c));
    let lifted: Vec<_> = representatives.map(|c| if &c * 2 > p { c - &p } else { c }).collect();
    let bits = bounds::bits(plan.operands, &lifted.iter().map(|c| lattice.log2_abs(c)).collect::<Vec<_>>());
    // The caller's bound on the degree holds only modulo p.
    let mut plan = plan.clone();
    plan.degree_bound = None;
    Ok(Some(
        multimodular::resultant(&lattice, &plan, &lifted, bits)?
            .iter()
            .map(|c| field.big_integer(c))
            .collect(),
    ))
}
