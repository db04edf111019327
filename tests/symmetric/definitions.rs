//! Symmetric subresultants and their cofactors as determinants.

use eliminant::Ring;

use crate::common::determinant;

/// The rows A, …, X^(j−1)·A, B, …, X^(j−1)·B on the columns of Sⱼ, where `varying` fills column j − 1 of a row.
fn minor<R: Ring>(
    ring: &R,
    pair: [&[R::Elem]; 2],
    j: usize,
    varying: impl Fn(usize, &[R::Elem]) -> R::Elem,
) -> R::Elem {
    let d = pair[0].len() - 1;
    let row = |i: usize| {
        let mut row = vec![ring.zero(); d + j];
        row[i % j..][..=d].clone_from_slice(pair[i / j]);
        [&row[..j - 1], &[varying(i, &row)], &row[d..]].concat()
    };
    determinant(ring, &(0..2 * j).map(row).collect::<Vec<_>>())
}

/// The coefficients of Sⱼ.
pub fn member<R: Ring>(ring: &R, pair: [&[R::Elem]; 2], j: usize) -> Vec<R::Elem> {
    (j - 1..pair[0].len() - 1).map(|column| minor(ring, pair, j, |_, row| row[column].clone())).collect()
}

/// The coefficients of u and v in X^(j−1)·Sⱼ = u·A + v·B.
pub fn cofactors<R: Ring>(ring: &R, pair: [&[R::Elem]; 2], j: usize) -> [Vec<R::Elem>; 2] {
    let cofactor = |row: usize| minor(ring, pair, j, |i, _| ring.integer((i == row).into()));
    [(0..j).map(cofactor).collect(), (j..2 * j).map(cofactor).collect()]
}
