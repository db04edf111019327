//! The rings that several of our backends serve.

/// Which of our backends serves a ring that has several.
#[derive(Clone, Copy)]
pub struct Backend<Kind> {
    pub kind: Kind,
    pub id: &'static str,
    pub name: &'static str,
}

#[derive(Clone, Copy)]
pub enum Integers {
    Rug,
    NumBigint,
}

#[derive(Clone, Copy)]
pub enum BigPrime {
    Arkworks,
    RunTime,
}

pub const RUG: Backend<Integers> = Backend { kind: Integers::Rug, id: "z-rug", name: "Z, rug" };
pub const NUM: Backend<Integers> = Backend { kind: Integers::NumBigint, id: "z-num", name: "Z, num-bigint" };
pub const ARK: Backend<BigPrime> = Backend { kind: BigPrime::Arkworks, id: "bls-ark", name: "BLS, arkworks" };
pub const RUN_TIME: Backend<BigPrime> =
    Backend { kind: BigPrime::RunTime, id: "bls-runtime", name: "BLS, run-time modulus" };

/// Evaluates `$body` with `$ring` bound to the backend's Z.
macro_rules! with_integers {
    ($backend:expr, |$ring:ident| $body:expr) => {
        match $backend.kind {
            $crate::rows::backends::Integers::Rug => {
                let $ring = eliminant::RugIntegers;
                $body
            }
            $crate::rows::backends::Integers::NumBigint => {
                let $ring = eliminant::BigIntegers;
                $body
            }
        }
    };
}

/// Evaluates `$body` with `$field` bound to the backend's scalar field of BLS12-381.
macro_rules! with_bls {
    ($backend:expr, |$field:ident| $body:expr) => {
        match $backend.kind {
            $crate::rows::backends::BigPrime::Arkworks => {
                let $field = eliminant::Ark::<ark_bls12_381::Fr>::new();
                $body
            }
            $crate::rows::backends::BigPrime::RunTime => {
                let $field = eliminant::Fp::new(peers::inputs::bls().magnitude().clone()).expect("a prime");
                $body
            }
        }
    };
}

pub(crate) use {with_bls, with_integers};
