//! Polynomial products over Z, through the word-size transforms.
//!
//! Small coefficients go whole, modulo enough primes. Large ones are polynomials in 2^64, and Kronecker
//! substitution makes one long sequence of their limbs.

use std::ops::Range;

use super::word_product;
use crate::control::VectorLevel;
use crate::cutoff::poly::{INTEGER_PIECES, INTEGER_TRANSFORM};
use crate::kernel::{Basis, Buffer, Convolution, Size, limbs};
use crate::ring::{Integers, Window, by_size};

/// [`FastMul::mul_middle`](crate::FastMul::mul_middle) for any representation of Z.
pub(super) fn mul_middle<Z: Integers>(
    ring: &Z,
    a: &[Z::Elem],
    b: &[Z::Elem],
    degrees: Range<usize>,
) -> Vec<Z::Elem> {
    Window::unless_sparse(ring, a, b, degrees, |window| {
        if let Some(product) = word_product::product(ring, &window) {
            return product;
        }
        let large = window.short.len().min(window.degrees.len()) >= INTEGER_TRANSFORM.get()
            && !window.is_uneven(|c| ring.bits(c).div_ceil(64) as usize);
        large.then(|| by_transform(ring, &window)).flatten().unwrap_or_else(|| by_size(ring, window))
    })
}

/// The integer with these limbs in two's complement. They are left as its absolute value.
fn from_complement<Z: Integers>(ring: &Z, limbs: &mut [u64]) -> Z::Elem {
    let negative = extension(limbs) != 0;
    limbs::negate_if(negative, limbs);
    ring.with_limbs(negative, limbs)
}

/// `None` if the product is longer than any transform.
pub(super) fn by_transform<Z: Integers>(ring: &Z, window: &Window<'_, Z::Elem>) -> Option<Vec<Z::Elem>> {
    let factors = [window.short, window.long];
    let bits = factors.map(|coeffs| coeffs.iter().map(|c| ring.bits(c)).fold(1, u64::max) as usize);
    let widths = bits.map(|bits| bits.div_ceil(64));
    let whole = window.short.len() > 1 && bits[0] + bits[1] < INTEGER_PIECES.get();
    let (pieces, piece_bits) = if whole { ([1, 1], bits) } else { (widths, bits.map(|bits| bits.min(64))) };
    let stride = pieces[0] + pieces[1] - 1;

    let lens = [0, 1].map(|k| (factors[k].len() - 1) * stride + pieces[k]);
    let slots = window.degrees.start * stride..window.degrees.end * stride;
    let terms = window.short.len() * pieces[0].min(pieces[1]);
    let basis = Basis::covering(
        (piece_bits[0] + piece_bits[1] + 1) as f64 + (terms as f64).log2(),
        VectorLevel::current(),
    )?;
    let convolution = Convolution::new(basis, Size::for_window(lens[0] + lens[1] - 1, &slots))?;

    let forward = |convolution: &Convolution, k: usize| -> Buffer {
        let piece_width = widths[k] / pieces[k];
        let (mut numbers, mut negative) =
            (Vec::with_capacity(lens[k] * piece_width), Vec::with_capacity(lens[k]));
        for (i, c) in factors[k].iter().enumerate() {
            let end = lens[k].min((i + 1) * stride);
            ring.push_limbs(c, &mut numbers);
            numbers.resize(end * piece_width, 0);
            negative.resize(end, ring.real_sign(c).is_lt());
        }
        convolution.forward_limbs(&numbers, piece_width, piece_bits[k] as u32, &negative)
    };
    let mut assembler = Assembler { stride, limbs: Vec::new(), carry: Vec::new() };
    let mut product = Vec::with_capacity(window.degrees.len());
    convolution.product(forward).signed(slots, |slot| product.extend(assembler.push(ring, slot)));
    Some(product)
}

/// Adds up `stride` signed slots, each one limb above the last, in two's complement.
struct Assembler {
    stride: usize,
    limbs: Vec<u64>,
    /// The part of the sum above `limbs`, one limb longer than a slot.
    carry: Vec<u64>,
}

impl Assembler {
    /// Returns the sum once its last slot has come.
    fn push<Z: Integers>(&mut self, ring: &Z, slot: &mut [u64]) -> Option<Z::Elem> {
        if self.stride == 1 {
            return Some(from_complement(ring, slot));
        }
        self.carry.resize(slot.len() + 1, 0);
        let overflow = limbs::add(&mut self.carry, slot);
        self.carry[slot.len()] =
            self.carry[slot.len()].wrapping_add(extension(slot)).wrapping_add(overflow.into());
        self.carry.push(extension(&self.carry));
        self.limbs.push(self.carry.remove(0));
        (self.limbs.len() == self.stride).then(|| {
            self.limbs.append(&mut self.carry);
            let sum = from_complement(ring, &mut self.limbs);
            self.limbs.clear();
            sum
        })
    }
}

/// The limb that continues a number in two's complement.
#[inline]
fn extension(limbs: &[u64]) -> u64 {
    ((limbs[limbs.len() - 1] as i64) >> 63) as u64
}
