//! Slow definitions that use nothing but a ring's required methods.

use eliminant::Ring;

/// The determinant, by Bird's division-free iteration: O(n⁴) over any commutative ring.
pub fn determinant<R: Ring>(ring: &R, a: &[Vec<R::Elem>]) -> R::Elem {
    let n = a.len();
    let mut x = a.to_vec();
    for _ in 1..n {
        // Keep what is above the diagonal, put minus the trace below it on the diagonal, and multiply by a.
        let mut trace = ring.zero();
        for i in (0..n).rev() {
            let diagonal = std::mem::replace(&mut x[i][i], trace.clone());
            trace = ring.sub(&trace, &diagonal);
            let entry =
                |j: usize| (i..n).fold(ring.zero(), |sum, k| ring.add(&sum, &ring.mul(&x[i][k], &a[k][j])));
            x[i] = (0..n).map(entry).collect();
        }
    }
    match n {
        0 => ring.one(),
        _ if n % 2 == 1 => x[0][0].clone(),
        _ => ring.sub(&ring.zero(), &x[0][0]),
    }
}

/// The rows x^(m−j−1)·f, …, f, x^(n−j−1)·g, …, g, highest power first. For j = 0, the Sylvester matrix.
pub fn sylvester<R: Ring>(ring: &R, f: &[R::Elem], g: &[R::Elem], j: usize) -> Vec<Vec<R::Elem>> {
    let (n, m) = (f.len() - 1, g.len() - 1);
    let row = |h: &[R::Elem], shift: usize| {
        let coeff = |degree: usize| {
            degree.checked_sub(shift).and_then(|i| h.get(i)).cloned().unwrap_or_else(|| ring.zero())
        };
        (0..n + m - j).rev().map(coeff).collect()
    };
    (0..m - j).rev().map(|shift| row(f, shift)).chain((0..n - j).rev().map(|shift| row(g, shift))).collect()
}

/// The Sylvester determinant of trimmed polynomials; zero if either is.
pub fn sylvester_determinant<R: Ring>(ring: &R, f: &[R::Elem], g: &[R::Elem]) -> R::Elem {
    if f.is_empty() || g.is_empty() { ring.zero() } else { determinant(ring, &sylvester(ring, f, g, 0)) }
}

/// The coefficients of a·b, with a zero at the end.
pub fn convolution<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    let mut product = vec![ring.zero(); a.len() + b.len()];
    for (i, x) in a.iter().enumerate() {
        for (j, y) in b.iter().enumerate() {
            product[i + j] = ring.add(&product[i + j], &ring.mul(x, y));
        }
    }
    product
}
