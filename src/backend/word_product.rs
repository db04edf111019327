//! Polynomial products over Z whose factors fit in a word and whose sums fit in two.

use crate::control::VectorLevel;
use crate::cutoff::poly::INTEGER_WORDS;
use crate::kernel::{Basis, Convolution, pairs_at};
use crate::ring::{Integers, Window};

/// `None` if the coefficients are too large, which for long factors they are beyond two transform primes.
pub(super) fn product<Z: Integers>(ring: &Z, window: &Window<'_, Z::Elem>) -> Option<Vec<Z::Elem>> {
    let Window { short, long, degrees } = window;
    let mut words = Vec::with_capacity(short.len() + long.len());
    let bits = [push_words(ring, short, &mut words)?, push_words(ring, long, &mut words)?];
    let sum_bits = bits[0] + bits[1] + short.len().next_power_of_two().ilog2();
    let factors: [&[u64]; 2] = words.split_at(short.len()).into();

    if short.len().min(degrees.len()) < INTEGER_WORDS.get() && sum_bits < i128::BITS {
        return Some(degrees.clone().map(|degree| integer(ring, coefficient(factors, degree))).collect());
    } else if bits[0].max(bits[1]) > Convolution::SIGNED_BITS || sum_bits >= 2 * Convolution::SIGNED_BITS {
        return None;
    }
    let basis = Basis::covering(f64::from(sum_bits + 1), VectorLevel::current())?;
    let convolution = Convolution::new(basis, window.workload().size)?;
    let mut product = Vec::with_capacity(degrees.len());
    let residues = convolution.product(|convolution, k| convolution.forward_signed(factors[k]));
    residues.signed_pairs(degrees.clone(), |batch| product.extend(batch.iter().map(|&c| integer(ring, c))));
    Some(product)
}

/// Appends the coefficients in two's complement, and returns the bits of the largest. `None` if one does not fit.
fn push_words<Z: Integers>(ring: &Z, coeffs: &[Z::Elem], words: &mut Vec<u64>) -> Option<u32> {
    let mut all = 0;
    for c in coeffs {
        if ring.bits(c) >= 64 {
            return None;
        }
        let known = words.len();
        ring.push_limbs(c, words);
        if words.len() == known {
            words.push(0);
        }
        all |= words[known];
        words[known] = words[known].wrapping_mul(ring.real_sign(c) as u64);
    }
    Some(u64::BITS - all.leading_zeros())
}

/// One coefficient of the product, which must reach this degree.
#[inline]
fn coefficient([f, g]: [&[u64]; 2], degree: usize) -> i128 {
    pairs_at(f, g, degree).map(|(x, y)| i128::from(x as i64) * i128::from(y as i64)).sum()
}

#[inline]
fn integer<Z: Integers>(ring: &Z, n: i128) -> Z::Elem {
    ring.with_limbs(n < 0, &[n.unsigned_abs() as u64, (n.unsigned_abs() >> 64) as u64])
}
