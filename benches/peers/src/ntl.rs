//! NTL, through the shim in `ntl.cpp`. It uses one thread unless told otherwise.

use std::ffi::{c_long, c_void};
use std::{iter, time::Duration};

use num_bigint::{BigInt, Sign};

use crate::{inputs::degree_bound, measure::best};

type Job = *mut c_void;

unsafe extern "C" {
    fn ntl_resultants(
        p: *const u64,
        limbs: c_long,
        words: *const u64,
        lengths: *const c_long,
        pairs: c_long,
    ) -> Job;
    fn ntl_characteristic(p: c_long, a: *const u64, a_len: c_long, f: *const u64, f_len: c_long) -> Job;
    fn ntl_run(job: Job);
    fn ntl_finish(job: Job, answer: *mut u64);
}

/// Res(f, g) modulo a big prime, for coefficients in `0..p`.
pub fn resultant(p: &BigInt, f: &[BigInt], g: &[BigInt]) -> (BigInt, Duration) {
    let (mut values, time) = resultants(p, &[[f.to_vec(), g.to_vec()]]);
    (values.remove(0), time)
}

/// The pairs (x, Res_y(f, g)(x)) at as many points as determine the resultant, for coefficients in `0..p`.
///
/// Only the univariate resultants are timed, so this is a lower bound for any method by points on NTL.
pub fn resultant_at_points(
    p: &BigInt,
    f: &[Vec<BigInt>],
    g: &[Vec<BigInt>],
) -> (Vec<(BigInt, BigInt)>, Duration) {
    let count = degree_bound(f, g) + 1;
    let evaluate = |c: &[BigInt], x| c.iter().rfold(BigInt::ZERO, |sum, c| sum * x + c) % p;
    let pairs: Vec<_> =
        (0..count).map(|x| [f, g].map(|f| f.iter().map(|c| evaluate(c, x)).collect())).collect();
    let (values, time) = resultants(p, &pairs);
    ((0..count).map(BigInt::from).zip(values).collect(), time)
}

/// The characteristic polynomial of `a` modulo the monic `f`, by `CharPolyMod`, for `p` below 2^60.
pub fn characteristic_polynomial(p: u64, a: &[u64], f: &[u64]) -> (Vec<u64>, Duration) {
    assert!(p < 1 << 60 && a.len() < f.len() && f.last() == Some(&1));
    // SAFETY: the lengths are those of the slices, and the answer is as long as `f`.
    unsafe {
        let job =
            ntl_characteristic(p as c_long, a.as_ptr(), a.len() as c_long, f.as_ptr(), f.len() as c_long);
        complete(job, f.len())
    }
}

fn resultants(p: &BigInt, pairs: &[[Vec<BigInt>; 2]]) -> (Vec<BigInt>, Duration) {
    let modulus = p.to_u64_digits().1;
    let limbs = modulus.len();
    let polys = pairs.as_flattened();
    let lengths: Vec<_> = polys.iter().map(|f| f.len() as c_long).collect();
    let words: Vec<_> =
        polys.iter().flatten().flat_map(|c| c.iter_u64_digits().chain(iter::repeat(0)).take(limbs)).collect();
    // SAFETY: every coefficient takes `limbs` words, and so does the answer for each pair.
    let (words, time) = unsafe {
        let count = pairs.len() as c_long;
        let job = ntl_resultants(modulus.as_ptr(), limbs as c_long, words.as_ptr(), lengths.as_ptr(), count);
        complete(job, pairs.len() * limbs)
    };
    let bytes: Vec<_> = words.into_iter().flat_map(u64::to_le_bytes).collect();
    (bytes.chunks(8 * limbs).map(|value| BigInt::from_bytes_le(Sign::Plus, value)).collect(), time)
}

/// Times `job` and consumes it.
///
/// # Safety
/// `job` must be the one live job of this thread, with an answer of `len` words.
unsafe fn complete(job: Job, len: usize) -> (Vec<u64>, Duration) {
    let ((), time) = best(|| unsafe { ntl_run(job) });
    let mut answer = vec![0; len];
    unsafe { ntl_finish(job, answer.as_mut_ptr()) };
    (answer, time)
}
