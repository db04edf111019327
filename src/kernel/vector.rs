//! Modular operations on slices. Those that take several stop at the end of the shortest.

use super::Modulus;
use super::arith::{Arith, Vector, dispatch};

/// `dst[i] = map(dst[i], sources[..][i])`, a vector at a time.
#[inline(always)]
pub(super) fn update<A: Arith, const N: usize>(
    a: A,
    dst: &mut [u64],
    sources: [&[u64]; N],
    map: impl Fn(Vector<A>, [Vector<A>; N]) -> Vector<A>,
) {
    let len = sources.iter().fold(dst.len(), |len, source| len.min(source.len()));
    let mut loaded = [a.splat(0); N];
    let mut at = 0;
    while at + A::LANES <= len {
        for k in 0..N {
            loaded[k] = a.load(&sources[k][..len][at..at + A::LANES]);
        }
        let chunk = &mut dst[..len][at..at + A::LANES];
        a.store(chunk, map(a.load(chunk), loaded));
        at += A::LANES;
    }
    if at < len {
        for k in 0..N {
            loaded[k] = a.load(&sources[k][at..len]);
        }
        let chunk = &mut dst[at..len];
        a.store(chunk, map(a.load(chunk), loaded));
    }
}

impl Modulus {
    pub(crate) fn add_slice(&self, dst: &mut [u64], src: &[u64]) {
        dispatch!(self.unit, |a| update(
            a,
            dst,
            [src],
            #[inline(always)]
            |x, [y]| a.add(x, y)
        ));
    }

    pub(crate) fn sub_slice(&self, dst: &mut [u64], src: &[u64]) {
        dispatch!(self.unit, |a| update(
            a,
            dst,
            [src],
            #[inline(always)]
            |x, [y]| a.sub(x, y)
        ));
    }

    pub(crate) fn mul_slice(&self, dst: &mut [u64], src: &[u64]) {
        dispatch!(self.unit, |a| update(
            a,
            dst,
            [src],
            #[inline(always)]
            |x, [y]| a.combine([a.weight(x)], [y])
        ));
    }

    /// `dst *= w`, where `dst` may be lazy.
    pub(crate) fn scale(&self, dst: &mut [u64], w: u64) {
        dispatch!(self.unit, |a| {
            let w = a.factor(a.splat(w));
            update(
                a,
                dst,
                [],
                #[inline(always)]
                |x, []| a.mul_by(x, w),
            );
        });
    }

    /// `dst = w·src`, where `src` may be lazy.
    pub(super) fn scale_into(&self, dst: &mut [u64], w: u64, src: &[u64]) {
        dispatch!(self.unit, |a| {
            let w = a.factor(a.splat(w));
            update(
                a,
                dst,
                [src],
                #[inline(always)]
                |_, [x]| a.mul_by(x, w),
            );
        });
    }

    /// `dst += w·src`.
    pub(crate) fn axpy(&self, dst: &mut [u64], w: u64, src: &[u64]) {
        dispatch!(self.unit, |a| {
            let w = a.factor(a.splat(w));
            update(
                a,
                dst,
                [src],
                #[inline(always)]
                |x, [y]| a.add(x, a.mul_by(y, w)),
            );
        });
    }

    /// `dst = v·dst + w·src`, where both may be lazy.
    pub(super) fn mix(&self, v: u64, dst: &mut [u64], w: u64, src: &[u64]) {
        dispatch!(self.unit, |a| {
            let (v, w) = (a.factor(a.splat(v)), a.factor(a.splat(w)));
            update(
                a,
                dst,
                [src],
                #[inline(always)]
                |x, [y]| a.add(a.mul_by(x, v), a.mul_by(y, w)),
            );
        });
    }

    pub(crate) fn dot(&self, x: &[u64], y: &[u64]) -> u64 {
        let lanes = dispatch!(self.unit, |a| dot_by_lane(a, x, y));
        lanes.into_iter().fold(0, |sum, lane| self.add(sum, lane))
    }

    /// The remainder step of a batch of small resultants: `dst = scale·dst + weights[0]·rows[0] +
    /// weights[1]·rows[1]`, on tables with one column per weight. No `scale` means 1.
    pub(crate) fn combine_columns(
        &self,
        dst: &mut [u64],
        scale: Option<&[u64]>,
        weights: [&[u64]; 2],
        rows: [&[u64]; 2],
    ) {
        let [v, w] = weights;
        match scale {
            Some(u) => dispatch!(self.unit, |a| by_column(a, dst, [v, w, u], rows)),
            None => dispatch!(self.unit, |a| by_column(a, dst, weights, rows)),
        }
    }
}

#[inline(always)]
fn dot_by_lane<A: Arith>(a: A, x: &[u64], y: &[u64]) -> [u64; 8] {
    let mut total = a.splat(0);
    for (x, y) in x.chunks(A::DEPTH * A::LANES).zip(y.chunks(A::DEPTH * A::LANES)) {
        let mut sum = a.empty_sum();
        for (x, y) in x.chunks(A::LANES).zip(y.chunks(A::LANES)) {
            sum = a.mul_add(sum, a.load(x), a.load(y));
        }
        total = a.add(total, a.reduce(sum));
    }
    let mut lanes = [0; 8];
    a.store(&mut lanes, a.weight(total));
    lanes
}

/// Updates `ROWS` vectors of `len` words, `stride` apart. They advance stage by stage, as one alone would leave
/// the multiplier waiting. The third weight, if there is one, is that of `dst`.
#[inline(always)]
fn combine_vectors<A: Arith, const N: usize, const ROWS: usize>(
    a: A,
    w: [Vector<A>; N],
    dst: &mut [u64],
    [x, y]: [&[u64]; 2],
    (at, stride, len): (usize, usize, usize),
) {
    let span = at..at + (ROWS - 1) * stride + len;
    let (dst, x, y) = (&mut dst[span.clone()], &x[span.clone()], &y[span]);
    let mut sums = [a.empty_sum(); ROWS];
    for (w, source) in w.into_iter().zip([x, y, dst]) {
        for (row, sum) in sums.iter_mut().enumerate() {
            *sum = a.mul_add(*sum, w, a.load(&source[row * stride..][..len]));
        }
    }
    let mut values = [a.splat(0); ROWS];
    for row in 0..ROWS {
        values[row] = a.reduce_short(sums[row]);
    }
    for (row, value) in values.into_iter().enumerate() {
        let dst = &mut dst[row * stride..][..len];
        a.store(dst, if N == 2 { a.add(a.load(dst), value) } else { value });
    }
}

/// A vector's columns are finished before the next one's, so their weights stay in registers. A single column
/// is laid across the lanes.
#[inline(always)]
fn by_column<A: Arith, const N: usize>(a: A, dst: &mut [u64], weights: [&[u64]; N], [x, y]: [&[u64]; 2]) {
    const ROWS: usize = 4;
    let len = dst.len().min(x.len()).min(y.len());
    let (dst, rows) = (&mut dst[..len], [&x[..len], &y[..len]]);
    let single = weights[0].len() == 1;
    let width = if single { A::LANES } else { weights[0].len() };
    for column in (0..width).step_by(A::LANES) {
        let mut w = [a.splat(0); N];
        for k in 0..N {
            w[k] = a.weight(if single { a.splat(weights[k][0]) } else { a.load(&weights[k][column..]) });
        }
        let (mut at, lanes) = (column, A::LANES.min(width - column));
        while lanes == A::LANES && at + (ROWS - 1) * width + A::LANES <= len {
            combine_vectors::<A, N, ROWS>(a, w, dst, rows, (at, width, A::LANES));
            at += ROWS * width;
        }
        while at < len {
            combine_vectors::<A, N, 1>(a, w, dst, rows, (at, width, lanes.min(len - at)));
            at += width;
        }
    }
}
