//! Pairs with chosen defects, by running the symmetric divisions backwards.

use eliminant::Ring;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::common::convolution;

/// A pair whose steps have these (α, β), and whose gcd has the degree `common`.
pub fn plant<R: Ring>(
    ring: &R,
    defects: &[(usize, usize)],
    common: usize,
    mut draw: impl FnMut() -> R::Elem,
) -> [Vec<R::Elem>; 2] {
    let mut full = |degree: usize| {
        let mut coeffs: Vec<_> = (0..=degree).map(|_| draw()).collect();
        for end in [0, degree] {
            if ring.is_zero(&coeffs[end]) {
                coeffs[end] = ring.one();
            }
        }
        coeffs
    };
    let (mut s, mut next) = (full(common), Vec::new());
    for &(alpha, beta) in defects.iter().rev() {
        let mut earlier = convolution(ring, &full(alpha + beta), &s);
        earlier.pop();
        ring.add_slice(&mut earlier[beta..], &next);
        next = [vec![ring.zero(); alpha], s].concat();
        s = earlier;
    }
    // Adding a multiple of B to A changes no member.
    next.resize(s.len(), ring.zero());
    ring.axpy(&mut next, &draw(), &s);
    [next, s]
}

/// Pairs of formal degree up to `degree`: planted ones, and ones with any coefficients.
pub fn pairs<R: Ring, S: Strategy<Value = R::Elem> + Clone>(
    ring: &R,
    elems: S,
    degree: usize,
) -> impl Strategy<Value = [Vec<R::Elem>; 2]> {
    let defect = prop_oneof![Just((0, 1)), (0..3usize, 1..4usize)];
    let planted = (vec(defect, 1..=degree), 0..2usize, vec(elems.clone(), 3 * degree)).prop_map(
        move |(mut defects, common, pool)| {
            while defects.iter().map(|(alpha, beta)| alpha + beta).sum::<usize>() + common > degree {
                defects.pop();
            }
            let mut pool = pool.into_iter().cycle();
            plant(ring, &defects, common, || pool.next().unwrap())
        },
    );
    let plain = vec((elems.clone(), elems), 1..=degree + 1)
        .prop_map(|both| <(Vec<_>, Vec<_>)>::from_iter(both).into());
    prop_oneof![2 => planted, 1 => plain]
}
