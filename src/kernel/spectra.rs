//! The spectra of the entries of a matrix, and the product of two such matrices, point by point.
//!
//! Each lane holds one point. All products at one cache line of points are finished before the next line is
//! loaded, and the operands are laid out in the order in which that reads them.

use smallvec::SmallVec;

use super::arith::{Arith, dispatch_odd};
use super::matrix::accumulate;
use super::{Buffer, Convolution, Residues};
use crate::parallel;

/// Words in a cache line.
const LINE: usize = 8;
/// Points in one piece of a product. Every transform has a multiple of this many.
const SLAB: usize = 32;
/// Spectra that are interleaved at a time.
const GROUP: usize = 8;

/// The rows of a left factor or the columns of a right one, each a *panel* of `inner` entries. For each prime and
/// each line of points, a panel holds the values of its entries.
pub(crate) struct Spectra<'a> {
    convolution: &'a Convolution,
    words: Buffer,
    panels: usize,
    inner: usize,
}

/// For each prime and each slab of points, the values of all entries.
pub(crate) struct SpectraProduct<'a> {
    convolution: &'a Convolution,
    words: Buffer,
    slab_len: usize,
}

impl<'a> Spectra<'a> {
    /// Collects `spectrum(panel, k)` for each k below `inner`, where `None` stands for zero. There is at least one.
    pub(crate) fn new(
        convolution: &'a Convolution,
        [panels, inner]: [usize; 2],
        threads: bool,
        spectrum: impl Fn(usize, usize) -> Option<Buffer> + Sync,
    ) -> Self {
        let (size, panel_len) = (convolution.size, padded(inner * convolution.values()));
        let mut words = Buffer::new(panels * panel_len);
        let mut views: Vec<&mut [u64]> = words.chunks_exact_mut(panel_len).collect();
        parallel::for_each(threads, &mut views, |index, panel| {
            for first in (0..inner).step_by(GROUP) {
                let group: SmallVec<[_; GROUP]> =
                    (first..inner.min(first + GROUP)).map(|k| spectrum(index, k)).collect();
                let group: SmallVec<[_; GROUP]> = group.iter().map(Option::as_deref).collect();
                let rows = (0..convolution.basis.len()).map(|prime| prime * size.len);
                let sources = rows.flat_map(|row| (row..row + size.points).step_by(LINE));
                for (lines, at) in panel.chunks_exact_mut(inner * LINE).zip(sources) {
                    for (line, spectrum) in lines[first * LINE..].chunks_exact_mut(LINE).zip(&group) {
                        line.copy_from_slice(spectrum.map_or(&[0; LINE], |values| &values[at..at + LINE]));
                    }
                }
            }
        });
        Self { convolution, words, panels, inner }
    }

    /// Each panel, from this point on. Points are counted through all primes.
    fn starting_at(&self, point: usize) -> SmallVec<[&[u64]; 32]> {
        self.words
            .chunks_exact(self.words.len() / self.panels)
            .map(|panel| &panel[point * self.inner..])
            .collect()
    }

    /// These rows times those columns, row by row.
    pub(crate) fn times(&self, columns: &Self, threads: bool) -> SpectraProduct<'a> {
        let Self { convolution, inner, .. } = *self;
        let slab_len = padded(self.panels * columns.panels * SLAB);
        let mut words = Buffer::new(convolution.values() / SLAB * slab_len);
        let mut slabs: Vec<&mut [u64]> = words.chunks_exact_mut(slab_len).collect();
        parallel::for_each(threads, &mut slabs, |index, slab| {
            let first = index * SLAB;
            let (out, x, y) = (&mut **slab, &self.starting_at(first)[..], &columns.starting_at(first)[..]);
            let unit = convolution.basis.ntt(first / convolution.size.points).modulus.unit;
            dispatch_odd!(unit, |a| slab_product(a, out, x, y, inner));
        });
        SpectraProduct { convolution, words, slab_len }
    }
}

/// Without one line more, the same place in all panels or slabs would fall in one cache set.
fn padded(len: usize) -> usize {
    len + LINE
}

impl SpectraProduct<'_> {
    /// The inverse transforms of one entry.
    pub(crate) fn entry(&self, index: usize) -> Residues<'_> {
        self.convolution.invert(|prime, values| {
            let slabs = self.words.chunks_exact(self.slab_len).skip(prime * values.len() / SLAB);
            for (values, slab) in values.chunks_exact_mut(SLAB).zip(slabs) {
                values.copy_from_slice(&slab[index * SLAB..][..SLAB]);
            }
        })
    }
}

/// Multiplies at `SLAB` points, in tiles of 2 × 2 entries. At an odd edge, a tile repeats its row or column.
#[inline(always)]
fn slab_product<A: Arith>(a: A, out: &mut [u64], x: &[&[u64]], y: &[&[u64]], inner: usize) {
    for point in (0..SLAB).step_by(A::LANES) {
        let (lines, lane) = (point / LINE * LINE * inner, point % LINE);
        for i0 in (0..x.len()).step_by(2) {
            let i1 = (i0 + 1).min(x.len() - 1);
            for j0 in (0..y.len()).step_by(2) {
                let j1 = (j0 + 1).min(y.len() - 1);
                let [x0, x1, y0, y1] = [x[i0], x[i1], y[j0], y[j1]].map(
                    #[inline(always)]
                    |panel| &panel[lines..].as_chunks::<LINE>().0[..inner],
                );
                let tile: [_; 4] = accumulate(
                    a,
                    0..inner,
                    #[inline(always)]
                    |k| {
                        let (x0, x1) =
                            (a.load(&x0[k][lane..][..A::LANES]), a.load(&x1[k][lane..][..A::LANES]));
                        let (y0, y1) =
                            (a.load(&y0[k][lane..][..A::LANES]), a.load(&y1[k][lane..][..A::LANES]));
                        [[x0, y0], [x0, y1], [x1, y0], [x1, y1]]
                    },
                );
                for ((i, j), values) in [(i0, j0), (i0, j1), (i1, j0), (i1, j1)].into_iter().zip(tile) {
                    a.store(&mut out[(i * y.len() + j) * SLAB + point..][..A::LANES], values);
                }
            }
        }
    }
}
