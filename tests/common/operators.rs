//! A field that has operators and no ring of its own, for the adapters: F₇, or Q.

use std::fmt;
use std::ops::{Add, Div, Mul, Sub};

use eliminant::{BigInt, NumField};
use num_integer::Integer;
use num_traits::{One, Zero};

/// A fraction in lowest terms if `P` is 0, else a residue modulo `P` over the denominator 1.
#[derive(Clone, Debug, PartialEq)]
pub struct Number<const P: u32>(BigInt, BigInt);

pub fn operator_f7() -> NumField<Number<7>> {
    NumField::prime(7u8).unwrap()
}

pub fn operator_rationals() -> NumField<Number<0>> {
    NumField::characteristic_zero()
}

impl<const P: u32> Number<P> {
    fn new(numerator: BigInt, denominator: BigInt) -> Self {
        if P > 0 {
            return Self((numerator * denominator.pow(P - 2)).mod_floor(&P.into()), 1.into());
        }
        let divisor = numerator.gcd(&denominator) * if denominator < BigInt::ZERO { -1 } else { 1 };
        Self(numerator / &divisor, denominator / &divisor)
    }
}

macro_rules! operator {
    ($name:ident, $method:ident, |$a:ident, $b:ident| $numerator:expr, $denominator:expr) => {
        impl<const P: u32> $name for Number<P> {
            type Output = Self;

            fn $method(self, $b: Self) -> Self {
                let $a = self;
                Self::new($numerator, $denominator)
            }
        }
    };
}

operator!(Add, add, |a, b| &a.0 * &b.1 + &b.0 * &a.1, a.1 * b.1);
operator!(Sub, sub, |a, b| &a.0 * &b.1 - &b.0 * &a.1, a.1 * b.1);
operator!(Mul, mul, |a, b| a.0 * b.0, a.1 * b.1);
operator!(Div, div, |a, b| a.0 * b.1, a.1 * b.0);

impl<const P: u32> Zero for Number<P> {
    fn zero() -> Self {
        Self(0.into(), 1.into())
    }

    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }
}

impl<const P: u32> One for Number<P> {
    fn one() -> Self {
        Self(1.into(), 1.into())
    }
}

impl<const P: u32> fmt::Display for Number<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.0, self.1)
    }
}
