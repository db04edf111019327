//! Sizes beyond the tuned cutoffs, where the fast method is compared with the structure theorem.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use eliminant::{BigIntegers, Control, Error, Field, PolyRing, Polynomials, Ring, Rng, resultant, symmetric};

use crate::common::*;
use crate::planted::plant;

#[test]
fn planted_defects_are_found_and_crossed() {
    let mut rng = Rng::new(1);
    for field in [2, P50, P60].map(zp) {
        let mut defects = vec![(0, 1); 600];
        for (at, defect) in [(0, (3, 1)), (90, (0, 150)), (91, (140, 1)), (300, (70, 200)), (599, (2, 2))] {
            defects[at] = defect;
        }
        let ring = Polynomials::new(field.clone(), "x");
        let [a, b] = plant(&field, &defects, 40, || field.sample(&mut rng)).map(|f| ring.poly(f));
        let members = symmetric::subresultants(&ring, &a, &b).unwrap();
        let constant_terms: Vec<_> = members.iter().map(|s| ring.evaluate(s, &field.zero())).collect();
        with_both_cutoffs(|| {
            let quotients = symmetric::quotients(&ring, &a, &b).unwrap();
            assert!(quotients.iter().map(|q| (q.valuation, q.degree_drop)).eq(defects.iter().copied()));
            assert_eq!(symmetric::constant_terms(&ring, &a, &b).unwrap(), constant_terms);
            for j in (1..=members.len()).step_by(97) {
                assert_eq!(symmetric::subresultant(&ring, &a, &b, j).unwrap(), members[j - 1]);
                let shifted = ring.mul(&ring.pow(&ring.variable(), j as u64 - 1), &members[j - 1]);
                assert_eq!(
                    ring.dot(
                        &symmetric::bezout_cofactors(&ring, &a, &b, j).unwrap(),
                        &[a.clone(), b.clone()]
                    ),
                    shifted
                );
            }
        });
    }
}

#[test]
fn the_last_member_is_the_resultant() {
    let (field, mut rng) = (zp(P50), Rng::new(2));
    let ring = Polynomials::new(field.clone(), "x");
    let [a, b] = [(); 2].map(|()| ring.poly(random_vector(&field, 5001, &mut rng)));
    assert_eq!(symmetric::constant_terms(&ring, &a, &b).unwrap().pop(), resultant(&ring, &a, &b).ok());

    let ring = Polynomials::new(BigIntegers, "x");
    let [a, b] = [(); 2].map(|()| ring.poly((0..62).map(|_| (rng.word() as i64).into()).collect()));
    let expected = ring.constant(-resultant(&ring, &a, &b).unwrap());
    assert_eq!(symmetric::subresultant(&ring, &a, &b, 61), Ok(expected));
}

#[test]
fn limits_are_obeyed() {
    let ring = Polynomials::new(BigIntegers, "x");
    let (a, b) = (ring.poly_from_integers(&[3; 2000]), ring.poly_from_integers(&[1, 2]));
    let limited = Control::new().memory_limit(1 << 20);
    assert!(matches!(
        limited.run(|| symmetric::subresultants(&ring, &a, &b)),
        Err(Error::MemoryLimit { .. })
    ));
    assert!(matches!(
        limited.run(|| symmetric::constant_terms(&ring, &a, &b)),
        Err(Error::MemoryLimit { .. })
    ));
    let cancelled = Control::new().cancel_on(Arc::new(AtomicBool::new(true)));
    assert_eq!(cancelled.run(|| symmetric::quotients(&ring, &a, &b)), Err(Error::Cancelled));
}
