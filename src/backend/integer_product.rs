//! Polynomial products over Z, through the word-size transforms.
//!
//! Small coefficients go whole, modulo enough primes. Large ones are polynomials in 2^64, and Kronecker
//! substitution makes one long sequence of their limbs.

use std::ops::Range;

use crate::control::VectorLevel;
use crate::cutoff::poly::{INTEGER_PIECES, INTEGER_TRANSFORM, INTEGER_WORDS};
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
        let thickness = window.short.len().min(window.degrees.len());
        if thickness < INTEGER_WORDS.get()
            && let Some(product) = by_words(ring, &window)
        {
            return product;
        }
        let large =
            thickness >= INTEGER_TRANSFORM.get() && !window.is_uneven(|c| ring.bits(c).div_ceil(64) as usize);
        large.then(|| by_transform(ring, &window)).flatten().unwrap_or_else(|| by_size(ring, window))
    })
}

/// The schoolbook method on machine words. `None` unless the factors fit in one each, and their sums in two.
fn by_words<Z: Integers>(
    ring: &Z,
    Window { short, long, degrees }: &Window<'_, Z::Elem>,
) -> Option<Vec<Z::Elem>> {
    let bits = [short, long].map(|coeffs| largest_bits(ring, coeffs));
    if bits[0].max(bits[1]) > 63 || bits[0] + bits[1] + short.len().ilog2() as usize > 126 {
        return None;
    }
    let mut words = Vec::with_capacity(short.len() + long.len());
    for (i, c) in short.iter().rev().chain(*long).enumerate() {
        ring.push_limbs(c, &mut words);
        words.resize(i + 1, 0);
        limbs::negate_if(ring.real_sign(c).is_lt(), &mut words[i..]);
    }
    let (backwards, long) = words.split_at(short.len());
    let coefficient = |degree: usize| {
        let (x, y) =
            (backwards.len().saturating_sub(degree + 1), (degree + 1).saturating_sub(backwards.len()));
        let products =
            backwards[x..].iter().zip(&long[y..]).map(|(&x, &y)| i128::from(x as i64) * i128::from(y as i64));
        let sum: i128 = products.sum();
        from_complement(ring, &mut [sum as u64, (sum >> 64) as u64])
    };
    Some(degrees.clone().map(coefficient).collect())
}

/// At least 1.
fn largest_bits<Z: Integers>(ring: &Z, coeffs: &[Z::Elem]) -> usize {
    coeffs.iter().map(|c| ring.bits(c)).fold(1, u64::max) as usize
}

/// The integer with these limbs in two's complement. They are left as its absolute value.
#[inline]
fn from_complement<Z: Integers>(ring: &Z, limbs: &mut [u64]) -> Z::Elem {
    let negative = extension(limbs) != 0;
    limbs::negate_if(negative, limbs);
    ring.with_limbs(negative, limbs)
}

/// `None` if the product is longer than any transform.
pub(super) fn by_transform<Z: Integers>(ring: &Z, window: &Window<'_, Z::Elem>) -> Option<Vec<Z::Elem>> {
    let factors = [window.short, window.long];
    let bits = factors.map(|coeffs| largest_bits(ring, coeffs));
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
            negative.extend((negative.len()..end).map(|_| ring.real_sign(c).is_lt()));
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
