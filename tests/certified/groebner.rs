//! Gröbner bases against Buchberger's algorithm, and common zeros against a search of the plane.

use eliminant::resultant::{common_zeros, groebner_basis};
use eliminant::*;
use proptest::collection::vec;
use proptest::prelude::{Just, Strategy, prop_oneof};

use crate::common::*;
use crate::{Plane, plane, random_poly};

type Member = Poly<Poly<Residue>>;

/// The exponents of y and x in the leading term.
fn leading(f: &Member) -> [usize; 2] {
    [f.coeffs().len() - 1, f.coeffs().last().unwrap().coeffs().len() - 1]
}

/// The multiple of f whose leading term is c·yʲ·xⁱ.
fn leading_with(ring: &Plane<Zp>, f: &Member, [j, i]: [usize; 2], c: Residue) -> Member {
    let ([n, d], kx) = (leading(f), ring.base());
    let ratio = kx.base().div_exact(&c, &f.coeffs()[n].coeffs()[d]).unwrap();
    let in_x = kx.poly([vec![kx.base().zero(); i - d], vec![ratio]].concat());
    ring.mul(f, &ring.poly([vec![kx.zero(); j - n], vec![in_x]].concat()))
}

fn normal_form(ring: &Plane<Zp>, mut f: Member, divisors: &[Member]) -> Member {
    let mut rest = ring.zero();
    while !ring.is_zero(&f) {
        let ([j, i], one) = (leading(&f), ring.one());
        let divisor = divisors.iter().find(|g| leading(g)[0] <= j && leading(g)[1] <= i);
        let step = leading_with(ring, divisor.unwrap_or(&one), [j, i], f.coeffs()[j].coeffs()[i]);
        ring.sub_assign(&mut f, &step);
        if divisor.is_none() {
            ring.add_assign(&mut rest, &step);
        }
    }
    rest
}

fn buchberger(ring: &Plane<Zp>, mut pending: Vec<Member>) -> Vec<Member> {
    let (mut basis, one): (Vec<Member>, _) = (Vec::new(), ring.base().base().one());
    while let Some(f) = pending.pop() {
        let f = normal_form(ring, f, &basis);
        if !ring.is_zero(&f) {
            for g in &basis {
                let lcm = [0, 1].map(|k| leading(&f)[k].max(leading(g)[k]));
                pending.push(ring.sub(&leading_with(ring, &f, lcm, one), &leading_with(ring, g, lcm, one)));
            }
            basis.push(leading_with(ring, &f, leading(&f), one));
        }
    }
    basis.sort_by_key(leading);
    basis.into_iter().fold(Vec::new(), |mut reduced, f| {
        let f = normal_form(ring, f, &reduced);
        reduced.extend(Some(f).filter(|f| !ring.is_zero(f)));
        reduced
    })
}

#[test]
fn small_pairs_of_every_kind() {
    for p in [2, 3, 7, 31] {
        let (ring, field) = (plane(zp(p)), zp(p));
        let polys = |n: usize| {
            vec(vec(elements(&field), 0..4), 0..=n)
                .prop_map(|rows| ring.poly(rows.into_iter().map(|c| ring.base().poly(c)).collect()))
        };
        check(
            150,
            (polys(4), polys(4), prop_oneof![4 => Just(ring.one()), 1 => polys(2)]),
            |(f, g, common)| {
                let [f, g] = [f, g].map(|f| ring.mul(&f, &common));
                let expected = buchberger(&ring, vec![f.clone(), g.clone()]);
                with_both_cutoffs(|| assert_eq!(groebner_basis(&ring, &f, &g).as_ref(), Ok(&expected)));

                let vanishes = |f: &Member, [x, y]: [Residue; 2]| {
                    field.is_zero(&ring.base().evaluate(&ring.evaluate(f, &ring.base().constant(y)), &x))
                };
                let points = (0..p * p).map(|k| [k / p, k % p].map(|n| field.residue(n)));
                let finite = [0, 1].iter().all(|&k| expected.iter().any(|member| leading(member)[k] == 0));
                match common_zeros(&ring, &f, &g) {
                    Ok(zeros) => {
                        assert!(finite && points.filter(|&at| vanishes(&f, at) && vanishes(&g, at)).eq(zeros))
                    }
                    Err(error) => assert!(!finite && matches!(error, Error::Undefined(_))),
                }
            },
        );
    }
}

/// Far too large for the Sylvester matrix's Hermite form within this limit, so the block's denominator serves.
#[test]
fn a_large_generic_pair() {
    let (ring, mut rng) = (plane(zp(P60)), Rng::new(1));
    let [f, g] = [150, 140].map(|n| random_poly(&ring, n, |_| 3, &mut rng));
    let basis = Control::new().memory_limit(16 << 20).run(|| groebner_basis(&ring, &f, &g)).unwrap();
    let ([eliminant], [h, one]) = (basis[0].coeffs(), basis[1].coeffs()) else {
        panic!("not in shape position")
    };
    let (kx, res) = (ring.base(), resultant(&ring, &f, &g).unwrap());
    assert!(
        basis.len() == 2 && kx.is_one(one) && kx.degree(&kx.div_exact(&res, eliminant).unwrap()) == Some(0)
    );
    let modulus = poly::Modulus::new(kx, eliminant).unwrap();
    for f in [f, g] {
        assert_eq!(
            modulus
                .reduce(&f.coeffs().iter().rfold(kx.zero(), |value, c| kx.sub(c, &modulus.mul(&value, h)))),
            kx.zero()
        );
    }
}
