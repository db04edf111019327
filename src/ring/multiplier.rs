//! A matrix of polynomials, transformed once and then applied to many columns.

use std::ops::Range;

use smallvec::SmallVec;

use super::{FastMul, Spectrum, Transform, Workload};
use crate::kernel::Size;
use crate::{cutoff, parallel};

/// A fixed left factor. It works on any ring, and saves its own transforms on a ring that has them.
pub(crate) struct Multiplier<'r, R: FastMul> {
    ring: &'r R,
    entries: Vec<Vec<R::Elem>>,
    cols: usize,
    /// The length of the longest entry, at least 1.
    len: usize,
    transformed: Option<Transformed<'r, R>>,
}

struct Transformed<'r, R: FastMul> {
    transform: Transform<'r, R>,
    spectra: Vec<Spectrum<R::Elem>>,
}

impl<'r, R: FastMul> Multiplier<'r, R> {
    /// Takes the entries row by row. Transforms have a length of at least `span`, and each yields about that
    /// many coefficients less the length of the entries.
    pub(crate) fn new(ring: &'r R, entries: Vec<Vec<R::Elem>>, cols: usize, span: usize) -> Self {
        Self::with_size(ring, entries, cols, |len| Size::cyclic(span.max(len)))
    }

    /// One polynomial, for factors of at most `longest` coefficients. Its transform is no longer than their products.
    pub(crate) fn for_factors(ring: &'r R, entry: Vec<R::Elem>, longest: usize) -> Self {
        Self::with_size(ring, vec![entry], 1, |len| Size::truncated(len + longest.max(1) - 1))
    }

    fn with_size(ring: &'r R, entries: Vec<Vec<R::Elem>>, cols: usize, size: impl Fn(usize) -> Size) -> Self {
        let len = entries.iter().map(Vec::len).max().unwrap_or(0).max(1);
        // With one factor transformed for good, a transform pays from half the usual number of terms.
        let transformed =
            ring.transform(Workload { size: size(len), terms: 2 * cols * len }).map(|transform| {
                let threads = cutoff::worth_threads(ring.cost(), 8 * transform.capacity() * entries.len());
                let spectra = parallel::map(threads, entries.len(), |i| transform.spectrum(&entries[i]));
                Transformed { transform, spectra }
            });
        Self { ring, entries, cols, len, transformed }
    }

    pub(crate) fn entries(&self) -> &[Vec<R::Elem>] {
        &self.entries
    }

    /// The transpose of a square matrix, with the same spectra.
    pub(crate) fn transposed(mut self) -> Self {
        for (i, j) in (0..self.cols).flat_map(|i| (0..i).map(move |j| (i, j))) {
            self.entries.swap(i * self.cols + j, j * self.cols + i);
            if let Some(Transformed { spectra, .. }) = &mut self.transformed {
                spectra.swap(i * self.cols + j, j * self.cols + i);
            }
        }
        self
    }

    pub(crate) fn is_transformed(&self) -> bool {
        self.transformed.is_some()
    }

    /// The coefficients at `degrees` of each entry of the product with a column.
    pub(crate) fn apply(&self, column: &[&[R::Elem]], degrees: Range<usize>) -> Vec<Vec<R::Elem>> {
        let Some(transformed) = &self.transformed else {
            let row_times_column = |row: &[Vec<R::Elem>]| {
                let products =
                    row.iter().zip(column).map(|(a, b)| self.ring.mul_middle(a, b, degrees.clone()));
                let add = |mut sum: Vec<R::Elem>, product: Vec<R::Elem>| {
                    self.ring.add_slice(&mut sum, &product);
                    sum
                };
                products.reduce(add).unwrap_or_default()
            };
            return self.entries.chunks(self.cols).map(row_times_column).collect();
        };
        let mut rows = vec![Vec::new(); self.entries.len() / self.cols];
        let longest = column.iter().map(|entry| entry.len()).max().unwrap_or(0);
        let (mut start, end) = (degrees.start, degrees.end.min(longest + self.len - 1));
        while start < end {
            start = self.append_window(transformed, &mut rows, column, start..end);
        }
        rows.iter_mut().for_each(|row| row.resize(degrees.len(), self.ring.zero()));
        rows
    }

    /// Appends as many of `degrees` as one cyclic product yields (overlap-save), and returns the next degree.
    fn append_window(
        &self,
        Transformed { transform, spectra }: &Transformed<'r, R>,
        rows: &mut [Vec<R::Elem>],
        column: &[&[R::Elem]],
        degrees: Range<usize>,
    ) -> usize {
        let offset = degrees.start.saturating_sub(self.len - 1);
        // The product of a segment that ends here wraps around only to degrees below those wanted.
        let segment_end = degrees.start + transform.capacity() - (self.len - 1);
        let whole = column.iter().all(|entry| entry.len() <= segment_end);
        let end = degrees.end.min(if whole { offset + transform.capacity() } else { segment_end });

        let threads = cutoff::worth_threads(self.ring.cost(), 8 * transform.capacity() * rows.len());
        let segments = parallel::map(threads, self.cols, |k| {
            transform.spectrum(column[k].get(offset..end.min(column[k].len())).unwrap_or_default())
        });
        parallel::for_each(threads, rows, |i, row| {
            let pairs: SmallVec<[_; 4]> =
                spectra[i * self.cols..].iter().zip(&segments).map(|(a, b)| [a, b]).collect();
            let window = transform.sum(&pairs, degrees.start - offset..end - offset);
            if row.is_empty() { *row = window } else { row.extend(window) }
        });
        end
    }
}
