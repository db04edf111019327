//! Natural numbers as slices of words, least significant first.

use num_bigint::BigUint;

pub(crate) use super::arith::word_inverse;

/// `dst += w·src`, over the length of `src`; returns the carry.
#[inline]
pub(crate) fn add_multiple(dst: &mut [u64], w: u64, src: &[u64]) -> u64 {
    dst.iter_mut().zip(src).fold(0, |carry, (limb, &x)| {
        let sum = u128::from(w) * u128::from(x) + u128::from(*limb) + u128::from(carry);
        *limb = sum as u64;
        (sum >> 64) as u64
    })
}

/// `dst += src`, over the length of `src`; returns the carry.
#[inline]
pub(crate) fn add(dst: &mut [u64], src: &[u64]) -> bool {
    dst.iter_mut().zip(src).fold(false, |carry, (limb, &x)| {
        let sum = u128::from(*limb) + u128::from(x) + u128::from(carry);
        *limb = sum as u64;
        sum >> 64 != 0
    })
}

/// `dst -= src`, over the length of `src`; returns the borrow.
#[inline]
pub(crate) fn sub(dst: &mut [u64], src: &[u64]) -> bool {
    dst.iter_mut().zip(src).fold(false, |borrow, (limb, &x)| {
        let difference = u128::from(*limb).wrapping_sub(u128::from(x) + u128::from(borrow));
        *limb = difference as u64;
        difference >> 64 != 0
    })
}

/// Negates in two's complement.
#[inline]
pub(crate) fn negate(limbs: &mut [u64]) {
    limbs.iter_mut().fold(true, |carry, limb| {
        let (negated, carry) = (!*limb).overflowing_add(u64::from(carry));
        *limb = negated;
        carry
    });
}

/// Whether x < y, for numbers of the same length.
#[inline]
pub(crate) fn less(x: &[u64], y: &[u64]) -> bool {
    x.iter().rev().lt(y.iter().rev())
}

pub(crate) fn to_biguint(limbs: &[u64]) -> BigUint {
    let halves = limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]);
    BigUint::from_slice(&halves.collect::<smallvec::SmallVec<[u32; 64]>>())
}

/// The limbs of `x`, padded with zeros to `len`.
pub(crate) fn padded(x: &BigUint, len: usize) -> impl Iterator<Item = u64> {
    x.iter_u64_digits().chain(std::iter::repeat(0)).take(len)
}

/// An upper bound on log₂ of the number; zero counts as one.
pub(crate) fn log2_above(limbs: &[u64]) -> f64 {
    let Some(top) = limbs.iter().rposition(|&limb| limb != 0) else { return 0.0 };
    let below = if top > 0 { (limbs[top - 1] as f64 + 1.0) / 2f64.powi(64) } else { 0.0 };
    ((limbs[top] as f64 + below).log2() + 64.0 * top as f64) * (1.0 + 1e-14)
}

/// `out = Σ digits[k]·constants[k]`, where the constants lie side by side, each one limb shorter than `out`.
/// The digits are below 2^50 and fewer than 2^14.
#[inline]
pub(crate) fn combine(out: &mut [u64], digits: &[u64], constants: &[u64]) {
    let width = out.len() - 1;
    let mut column: u128 = 0;
    for (i, limb) in out[..width].iter_mut().enumerate() {
        for (&digit, constant) in digits.iter().zip(constants.chunks_exact(width)) {
            column += u128::from(digit) * u128::from(constant[i]);
        }
        *limb = column as u64;
        column >>= 64;
    }
    out[width] = column as u64;
}
