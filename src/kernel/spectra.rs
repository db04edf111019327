//! The spectra of all entries of a matrix, and the product of two such matrices, point by point.
//!
//! Each lane holds one point. All products at one vector of points are finished before the next vector is
//! loaded, so the operands cross the memory bus once however large the matrices are.

use super::arith::{Arith, dispatch};
use super::matrix::accumulate;
use super::{Buffer, Convolution, Residues};
use crate::parallel;

/// Points in one piece of a product. Every transform has a multiple of this many.
const SLAB: usize = 32;
/// One cache line after each entry. Without it, the entries of a column would all fall in one cache set.
const PADDING: usize = 8;

/// Entry by entry, the values for each prime.
pub(crate) struct Spectra<'a> {
    convolution: &'a Convolution,
    words: Buffer,
    stride: usize,
}

/// For each prime and each slab of points, the values of all entries.
pub(crate) struct SpectraProduct<'a> {
    convolution: &'a Convolution,
    words: Buffer,
    slab_len: usize,
}

impl<'a> Spectra<'a> {
    /// Collects `count` spectra of this convolution, where `None` stands for zero.
    pub(crate) fn new(
        convolution: &'a Convolution,
        count: usize,
        threads: bool,
        spectrum: impl Fn(usize) -> Option<Buffer> + Sync,
    ) -> Self {
        let size = convolution.size;
        let stride = convolution.basis.len() * size.points + PADDING;
        let mut words = Buffer::new(count * stride);
        let mut entries: Vec<&mut [u64]> = words.chunks_exact_mut(stride).collect();
        parallel::for_each(threads, &mut entries, |i, entry| {
            let Some(spectrum) = spectrum(i) else { return entry.fill(0) };
            for (values, row) in entry.chunks_exact_mut(size.points).zip(spectrum.chunks_exact(size.len)) {
                values.copy_from_slice(&row[..size.points]);
            }
        });
        Self { convolution, words, stride }
    }

    /// The product of row-major matrices of shapes `rows × inner` and `inner × cols`, none of them empty.
    pub(crate) fn times(&self, right: &Self, shape: [usize; 3], threads: bool) -> SpectraProduct<'a> {
        let Self { convolution, stride, .. } = *self;
        let slab_len = shape[0] * shape[2] * SLAB + PADDING;
        let mut words = Buffer::new((stride - PADDING) / SLAB * slab_len);
        let mut slabs: Vec<&mut [u64]> = words.chunks_exact_mut(slab_len).collect();
        parallel::for_each(threads, &mut slabs, |index, slab| {
            let first = index * SLAB;
            let (out, factors) = (&mut **slab, [&self.words[first..], &right.words[first..]]);
            let unit = convolution.basis.ntt(first / convolution.size.points).modulus.unit;
            dispatch!(unit, |a| slab_product(a, out, factors, stride, shape));
        });
        SpectraProduct { convolution, words, slab_len }
    }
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
fn slab_product<A: Arith>(a: A, out: &mut [u64], [x, y]: [&[u64]; 2], stride: usize, shape: [usize; 3]) {
    let [rows, inner, cols] = shape;
    for point in (0..SLAB).step_by(A::LANES) {
        for i0 in (0..rows).step_by(2) {
            let i1 = (i0 + 1).min(rows - 1);
            for j0 in (0..cols).step_by(2) {
                let j1 = (j0 + 1).min(cols - 1);
                let tile: [_; 4] = accumulate(
                    a,
                    0..inner,
                    #[inline(always)]
                    |k| {
                        let x0 = a.load(&x[(i0 * inner + k) * stride + point..][..A::LANES]);
                        let x1 = a.load(&x[(i1 * inner + k) * stride + point..][..A::LANES]);
                        let y0 = a.load(&y[(k * cols + j0) * stride + point..][..A::LANES]);
                        let y1 = a.load(&y[(k * cols + j1) * stride + point..][..A::LANES]);
                        [[x0, y0], [x0, y1], [x1, y0], [x1, y1]]
                    },
                );
                for ((i, j), values) in [(i0, j0), (i0, j1), (i1, j0), (i1, j1)].into_iter().zip(tile) {
                    a.store(&mut out[(i * cols + j) * SLAB + point..][..A::LANES], values);
                }
            }
        }
    }
}
