//! The bivariate resultant as an expert writes it on FLINT 3.6: evaluate x on a geometric progression,
//! take a resultant at each point, interpolate. The built-in `nmod_mpoly_resultant` is far slower.

use std::time::Duration;

use flint3_sys::*;

use super::owned::Owned;
use crate::{inputs::degree_bound, measure::best};

/// Res_y(f, g) modulo `p`, for deg_y f ≥ deg_y g.
///
/// Panics if a leading coefficient vanishes at one of the points, which random input all but rules out.
pub fn resultant_by_points(p: u64, f: &[Vec<u64>], g: &[Vec<u64>]) -> (Vec<u64>, Duration) {
    assert!(f.len() >= g.len() && !g.is_empty());
    let mut field = nmod_t::default();
    // SAFETY: `field` is a valid place to write to.
    let root = unsafe {
        nmod_init(&mut field, p);
        n_primitive_root_prime(p)
    };
    best(|| by_points(&field, root, f, g))
}

fn by_points(field: &nmod_t, root: u64, f: &[Vec<u64>], g: &[Vec<u64>]) -> Vec<u64> {
    let count = degree_bound(f, g) + 1;
    assert!((count as u64) < field.n / 2, "the field has too few points");

    // Points come in blocks that fill a transform a few times longer than a coefficient. Against one block
    // of all points, the transforms are shorter and the table of values stays in cache.
    let d = f.iter().chain(g).map(Vec::len).fold(1, usize::max) - 1;
    let block = (8 * (d + 1)).next_power_of_two() - d;
    let points = Progression::new(field, root, block, EVALUATE);
    // SAFETY: plain arithmetic on reduced operands.
    let mul = |a, b| unsafe { nmod_mul(a, b, copy(field)) };
    let stride = (0..2 * block).fold(1, |power, _| mul(power, root));
    let twist: Vec<_> =
        std::iter::successors(Some(1), |&power| Some(mul(power, stride))).take(d + 1).collect();

    let mut coefficients = [f, g].concat();
    let mut table = vec![0; coefficients.len() * block];
    let mut column = vec![0; coefficients.len()];
    let mut values = vec![0; count];
    for values in values.chunks_mut(block) {
        for (c, row) in coefficients.iter_mut().zip(table.chunks_mut(block)) {
            points.evaluate(c, &mut row[..values.len()]);
            // c(x) becomes c(stride · x), so the same precomputation serves the next block.
            c.iter_mut().zip(&twist).for_each(|(c, &power)| *c = mul(*c, power));
        }
        for (point, value) in values.iter_mut().enumerate() {
            column.iter_mut().zip(table.chunks_exact(block)).for_each(|(c, row)| *c = row[point]);
            let (f, g) = column.split_at(f.len());
            assert!(f.last() != Some(&0) && g.last() != Some(&0), "a leading coefficient vanishes");
            // SAFETY: both are normalised and nonempty, and `f` is at least as long as `g`.
            *value = unsafe {
                _nmod_poly_resultant(f.as_ptr(), f.len() as slong, g.as_ptr(), g.len() as slong, copy(field))
            };
        }
    }
    Progression::new(field, root, count, INTERPOLATE).interpolate(&values)
}

/// FLINT takes the modulus by value, but the bindings do not make it `Copy`.
fn copy(field: &nmod_t) -> nmod_t {
    nmod_t { ..*field }
}

/// FLINT's flags for which tables to precompute.
const EVALUATE: ulong = 1;
const INTERPOLATE: ulong = 2;

/// The points 1, root², root⁴, ...
struct Progression(Owned<nmod_geometric_progression_struct>);

impl Progression {
    fn new(field: &nmod_t, root: u64, len: usize, tables: ulong) -> Self {
        // SAFETY: a matching initialiser and destructor.
        Self(unsafe {
            let init =
                |raw| _nmod_geometric_progression_init_function(raw, root, len as slong, copy(field), tables);
            Owned::new(init, nmod_geometric_progression_clear)
        })
    }

    fn evaluate(&self, f: &[u64], values: &mut [u64]) {
        let (raw, len, count) = (self.0.get(), f.len() as slong, values.len() as slong);
        assert!(raw.function & EVALUATE != 0 && len.max(count) <= raw.len);
        // SAFETY: the tables exist and are long enough.
        unsafe {
            _nmod_poly_evaluate_geometric_nmod_vec_fast_precomp(
                values.as_mut_ptr(),
                f.as_ptr(),
                len,
                raw,
                count,
                copy(&raw.mod_),
            );
        }
    }

    fn interpolate(&self, values: &[u64]) -> Vec<u64> {
        let (raw, count) = (self.0.get(), values.len() as slong);
        assert!(raw.function & INTERPOLATE != 0 && count <= raw.len);
        let mut f = vec![0; values.len()];
        // SAFETY: the tables exist and are long enough.
        unsafe {
            _nmod_poly_interpolate_geometric_nmod_vec_fast_precomp(
                f.as_mut_ptr(),
                values.as_ptr(),
                raw,
                count,
                copy(&raw.mod_),
            );
        }
        while f.pop_if(|c| *c == 0).is_some() {}
        f
    }
}
