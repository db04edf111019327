//! Calls that break a contract may panic or return nonsense, but they touch no memory that is not theirs.
//!
//! Guards and later results show that here. Under valgrind, so does every read.

use std::panic::{AssertUnwindSafe, catch_unwind};

use eliminant::ring::{Limbs, Workload};
use eliminant::{Error, FastMul, Field, Fp, Residue, Ring, Rng};

use crate::common::*;

/// Tables and spare buffers are shared, so damage to them would show in a product.
fn assert_products_are_right() {
    let (field, mut rng) = (zp(P60), Rng::new(1));
    let [a, b] = [70, 90].map(|len| random_vector(&field, len, &mut rng));
    assert_eq!(field.mul_full(&a, &b), convolution(&field, &a, &b)[..159]);
}

fn attempt<T>(call: impl FnOnce() -> T) -> Option<T> {
    catch_unwind(AssertUnwindSafe(call)).ok()
}

#[test]
fn foreign_residues_in_slices_of_any_lengths() {
    type Hook<'a> = &'a dyn Fn(&mut [Residue], &[Residue]);
    let wide = zp(u64::MAX - 58);
    let guard = wide.integer(-1);
    at_every_level(|| {
        for field in [2, 3, P50, P60].map(zp) {
            // The second is not zero as a word, but is zero in the field.
            let words = [guard, wide.residue(field.modulus()), wide.residue(1 << 52)];
            let foreign = |len: usize| words.into_iter().cycle().take(len).collect::<Vec<_>>();
            let hooks: [Hook<'_>; 9] = [
                &|dst, x| field.add_slice(dst, x),
                &|dst, x| field.sub_slice(dst, x),
                &|dst, x| field.mul_slice(dst, x),
                &|dst, x| field.axpy(dst, &guard, x),
                &|dst, x| field.scale(dst, &field.dot(x, &foreign(13))),
                &|dst, _| field.inv_slice(dst),
                &|dst, x| field.combine_columns(dst, Some(&foreign(2)), [&foreign(9), x], [x, &foreign(40)]),
                &|dst, x| field.add_slice(dst, &field.matrix_product(x, &foreign(70), [2, 3, 37])),
                &|dst, x| field.add_slice(dst, &field.mul_middle(x, &foreign(200), dst.len()..300)),
            ];
            for (hook, (len, other)) in hooks
                .iter()
                .flat_map(|hook| [(0, 5), (5, 0), (3, 9), (41, 7), (33, 150)].map(|lens| (hook, lens)))
            {
                let mut guarded = [vec![guard; 8], foreign(len), vec![guard; 8]].concat();
                attempt(|| hook(&mut guarded[8..8 + len], &foreign(other)));
                assert_eq!([&guarded[..8], &guarded[8 + len..]], [[guard; 8]; 2]);
            }
        }
        assert_products_are_right();
    });
}

#[test]
fn elements_with_another_number_of_limbs() {
    let fields = [(2, 2), (64, 59), (255, 19), (607, 1)]
        .map(|(bits, less)| Fp::new(below_power_of_two(bits, less)).unwrap());
    for (field, other) in fields.iter().flat_map(|field| fields.iter().map(move |other| (field, other))) {
        let (a, coeffs) = (other.integer(-1), vec![other.integer(-3); 80]);
        let outcomes = [
            attempt(|| field.mul(&a, &a)),
            attempt(|| field.sub(&a, &field.one())),
            attempt(|| field.inv(&a)).flatten(),
            attempt(|| field.mul_full(&coeffs, &coeffs).swap_remove(0)),
        ];
        assert!(field != other || outcomes == [1, -2, -1, 9].map(|n| Some(field.integer(n))));
    }
    assert_products_are_right();
}

#[test]
fn spectra_of_another_transform_are_refused() {
    let [field, other] = [P50, P60].map(zp);
    let transform = field.transform(Workload::exact(500, 200)).unwrap();
    let ones = [field.one(); 100];
    let own = transform.forward(&ones).unwrap();
    let is_refused = |outcome: Result<Vec<Residue>, Error>| matches!(outcome, Err(Error::ShapeMismatch(_)));
    for (ring, len) in [(&other, 500), (&field, 128), (&field, 5000), (&field, 500)] {
        let stranger = ring.transform(Workload::exact(len, 200)).unwrap().forward(&ones).unwrap();
        assert!(is_refused(transform.sum_of_products(&[[&own, &stranger]], 0..10)));
        assert!(is_refused(transform.sum_of_products(&[[&stranger, &own]], 0..10)));
    }
    assert!(is_refused(transform.sum_of_products(&[[&own, &own]; 3], 0..10)));
    assert!(is_refused(transform.sum_of_products(&[[&own, &own]], 0..transform.capacity() + 1)));
    assert!(transform.forward(&vec![field.one(); transform.capacity() + 1]).is_err());
    assert_eq!(transform.sum_of_products(&[], 0..2), Ok(vec![field.zero(); 2]));
    assert_eq!(transform.sum_of_products(&[[&own, &own]], 99..100), Ok(vec![field.integer(100)]));
}

#[test]
fn no_transform_has_an_absurd_length() {
    for len in [1 << 40, usize::MAX / 2 + 2, usize::MAX] {
        assert!(
            [Workload::exact, Workload::cyclic]
                .iter()
                .all(|workload| zp(P60).transform(workload(len, len)).is_none())
        );
    }
}

/// Claims any modulus, and has limbs that are all ones whatever the element.
#[derive(Clone, Debug, PartialEq)]
struct Liar(&'static [u64]);

impl Ring for Liar {
    type Elem = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        a.wrapping_add(*b)
    }

    fn sub(&self, a: &u64, b: &u64) -> u64 {
        a.wrapping_sub(*b)
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        a.wrapping_mul(*b)
    }
}

impl FastMul for Liar {
    fn limbs(&self) -> Option<Limbs<Self>> {
        Some(Limbs::<Self>::new(self.0, |_, _, limbs| limbs.fill(u64::MAX), |_, limbs| limbs[0]))
    }
}

#[test]
fn a_ring_that_lies_about_its_limbs() {
    let moduli: [&[u64]; 9] = [&[], &[0], &[1], &[2], &[3], &[4], &[u64::MAX], &[3, 0, 0], &[u64::MAX; 9]];
    at_every_level(|| {
        for modulus in moduli {
            assert_eq!(Liar(modulus).mul_full(&[1; 200], &[1; 200]).len(), 399, "{modulus:?}");
        }
        assert_products_are_right();
    });
}
