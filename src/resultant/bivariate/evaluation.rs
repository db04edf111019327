//! The values of Res_y(f, g) at many points x, streamed in blocks.

use super::sampler::Sampler;
use crate::cutoff::{self, poly::HALF_GCD, resultant::BATCH_WIDTH};
use crate::error::Result;
use crate::poly::Points;
use crate::resultant::{euclid, half_gcd};
use crate::ring::Field;
use crate::{control, parallel};

/// The Sylvester determinant at each point, at the formal degrees.
pub(in crate::resultant) fn values<F: Field>(
    field: &F,
    [f, g]: [&[Vec<F::Elem>]; 2],
    points: &Points<F::Elem>,
) -> Result<Vec<F::Elem>> {
    let polys: Vec<&[F::Elem]> = f.iter().chain(g).map(Vec::as_slice).collect();
    let (sampler, count) = (Sampler::new(field, &polys, points)?, points.as_slice().len());
    let threads = cutoff::worth_threads(field.cost(), count.saturating_mul((f.len() + 8) * (g.len() + 8)));
    let blocks = parallel::pieces("evaluation points", threads, count.div_ceil(sampler.block), |index| {
        let block = index * sampler.block..count.min((index + 1) * sampler.block);
        let rows = sampler.sample(block.clone());
        let (f, g) = rows.split_at(f.len());
        let mut results = resultants_by_column(field, [f, g])?;
        sampler.normalize(&mut results, block, polys.len() - 2);
        Ok(results)
    })?;
    Ok(blocks.concat())
}

fn resultants_by_column<F: Field>(field: &F, pair: [&[Vec<F::Elem>]; 2]) -> Result<Vec<F::Elem>> {
    let (count, batch) = (pair[0][0].len(), BATCH_WIDTH.at(field.cost()));
    let mut results = Vec::with_capacity(count);
    if pair[0].len().min(pair[1].len()) <= 2 * HALF_GCD.at(field.cost()) {
        for first in (0..count).step_by(batch) {
            control::checkpoint()?;
            let rows = pair.map(|rows| rows.iter().map(move |row| &row[first..]));
            euclid::resultants(field, batch.min(count - first), rows, &mut results);
        }
    }
    results.resize(count, None);
    let alone = |column: usize| {
        let [f, g] = pair.map(|rows| rows.iter().map(|row| row[column].clone()).collect::<Vec<_>>());
        half_gcd::at_formal_degrees(field, &f, &g)
    };
    results.into_iter().enumerate().map(|(column, result)| result.map_or_else(|| alone(column), Ok)).collect()
}
