//! Many short correlations as one product of polynomial matrices: where baby steps meet giant steps.

use crate::control;
use crate::error::Result;
use crate::matrix::Matrix;
use crate::polymat::{plain::PolyMatrix, product};
use crate::ring::{Field, trim};

/// Entry (i, j) holds Σₖ `sliding[i][k + t]`·`fixed[j][k]` for each t below `lags`.
///
/// The fixed sequences are cut into reversed pieces, and the sliding ones into windows that overlap by the lags.
/// The sum over the pieces is then the inner dimension of a middle product.
pub(super) fn correlations<F: Field>(
    field: &F,
    sliding: &[Vec<F::Elem>],
    fixed: &[Vec<F::Elem>],
    lags: usize,
) -> Result<Matrix<Vec<F::Elem>>> {
    /// Coefficients of each sequence in one matrix product, which bounds the memory of its transforms.
    const CHUNK: usize = 1 << 12;
    let piece = if lags == 1 { 1 } else { (3 * lags).next_power_of_two().max(64) + 1 - lags };
    let pieces: Vec<usize> = (0..fixed.iter().map(Vec::len).max().unwrap_or(0)).step_by(piece).collect();
    let part =
        |f: &[F::Elem], start: usize, len: usize| f.iter().skip(start).take(len).cloned().collect::<Vec<_>>();
    let mut sums = Matrix::from_fn(sliding.len(), fixed.len(), |_, _| vec![field.zero(); lags]);
    for starts in pieces.chunks((CHUNK / piece).max(32)) {
        control::checkpoint()?;
        let windows = PolyMatrix::from_fn(sliding.len(), starts.len(), |i, k| {
            trim(field, part(&sliding[i], starts[k], piece + lags - 1))
        });
        let reversed = PolyMatrix::from_fn(starts.len(), fixed.len(), |k, j| {
            let mut f = part(&fixed[j], starts[k], piece);
            f.resize(piece, field.zero());
            f.reverse();
            trim(field, f)
        });
        let terms = product::middle(field, &windows, &reversed, piece - 1..piece - 1 + lags);
        sums.entries_mut().iter_mut().zip(terms.entries()).for_each(|(sum, term)| field.add_slice(sum, term));
    }
    Ok(sums)
}
