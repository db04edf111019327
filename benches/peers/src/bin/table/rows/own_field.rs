//! A user's field with one fast hook, against the arkworks backend. Both have arkworks' scalar arithmetic.

use ark_bls12_381::Fr;
use ark_ff::{AdditiveGroup, BigInt, FftField, PrimeField};
use eliminant::ring::{Limbs, RootOfUnity};
use eliminant::{Ark, BigUint, FastMul, Field, Polynomials, Ring};
use peers::inputs::{Source, bls};
use peers::measure::{Cost, Outcome};
use peers::ours;

use super::Row;

/// The hook that the field overrides.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Own {
    Limbs,
    RootOfUnity,
}

#[rustfmt::skip]
impl Ring for Own {
    type Elem = Fr;
    fn zero(&self) -> Fr { Fr::ZERO }
    fn one(&self) -> Fr { Fr::from(1) }
    fn add(&self, a: &Fr, b: &Fr) -> Fr { a + b }
    fn sub(&self, a: &Fr, b: &Fr) -> Fr { a - b }
    fn mul(&self, a: &Fr, b: &Fr) -> Fr { a * b }
}

#[rustfmt::skip]
impl Field for Own {
    fn inv(&self, a: &Fr) -> Option<Fr> { ark_ff::Field::inverse(a) }
    fn characteristic(&self) -> BigUint { bls().magnitude().clone() }
    fn size(&self) -> Option<BigUint> { Some(self.characteristic()) }
}

impl FastMul for Own {
    fn limbs(&self) -> Option<Limbs<Self>> {
        let write = |_: &Self, a: &Fr, limbs: &mut [u64]| limbs.copy_from_slice(&a.into_bigint().0);
        let read = |_: &Self, limbs: &[u64]| Fr::new(BigInt(limbs.try_into().expect("four limbs")));
        (*self == Self::Limbs).then(|| Limbs::new(&Fr::MODULUS.0, write, read))
    }

    fn root_of_unity(&self) -> Option<RootOfUnity<Fr>> {
        (*self == Self::RootOfUnity).then(|| RootOfUnity::new(self, Fr::TWO_ADIC_ROOT_OF_UNITY))?
    }
}

fn row(id: &str, job: &'static str, size: &str, hook: Own, run: fn(Own) -> Outcome) -> Row {
    let (hook_id, ring) = match hook {
        Own::Limbs => ("limbs", "BLS, own field with `limbs`"),
        Own::RootOfUnity => ("root", "BLS, own field with `root_of_unity`"),
    };
    let (id, size) = (format!("own-{id}-{hook_id}"), size.into());
    Row {
        id,
        job,
        size,
        ring,
        peer: "ourselves, by arkworks",
        target: Some(0.5),
        run: Box::new(move || run(hook)),
    }
}

fn as_peer<T>((answer, cost): (T, Cost)) -> (T, std::time::Duration) {
    (answer, cost.time)
}

pub fn resultant(hook: Own) -> Row {
    row("resultant", "resultant", "degree 10000", hook, |own| {
        let pair = Source::residues(&bls()).poly_pair(10_000);
        Outcome::agreed(as_peer(ours::resultant(&Ark::<Fr>::new(), &pair)), ours::resultant(&own, &pair))
    })
}

pub fn bivariate_resultant(hook: Own) -> Row {
    row("bivariate", "bivariate resultant", "n = 30, d = 30", hook, |own| {
        let pair = Source::residues(&bls()).bivariate_pair(30, 30);
        let by_arkworks = ours::bivariate_resultant(&Polynomials::new(Ark::<Fr>::new(), "x"), &pair, 1);
        Outcome::agreed(
            as_peer(by_arkworks),
            ours::bivariate_resultant(&Polynomials::new(own, "x"), &pair, 1),
        )
    })
}
