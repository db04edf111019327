//! Elements with operators.

use std::fmt;
use std::ops::{Add, AddAssign, Deref, Mul, MulAssign, Neg, Sub, SubAssign};

use super::Ring;

/// An element together with its ring, so that code reads like the mathematics.
///
/// It dereferences to the element, so `&value` can be passed wherever an element is expected.
///
/// ```
/// use eliminant::{BigIntegers, PolyRing, Polynomials, Ring};
///
/// let zx = Polynomials::new(BigIntegers, "x");
/// let x = zx.value(zx.variable());
/// assert_eq!(((&x - 1).pow(2) * 3 + &x).to_string(), "3*x^2 - 5*x + 3");
/// ```
#[derive(Clone)]
#[must_use]
pub struct Value<'r, R: Ring> {
    ring: &'r R,
    elem: R::Elem,
}

impl<'r, R: Ring> Value<'r, R> {
    pub(super) fn new(ring: &'r R, elem: R::Elem) -> Self {
        Self { ring, elem }
    }

    /// The bare element.
    pub fn into_elem(self) -> R::Elem {
        self.elem
    }

    /// The power.
    pub fn pow(&self, exponent: u64) -> Self {
        Self::new(self.ring, self.ring.pow(self, exponent))
    }
}

impl<R: Ring> Deref for Value<'_, R> {
    type Target = R::Elem;

    fn deref(&self) -> &R::Elem {
        &self.elem
    }
}

impl<R: Ring> PartialEq for Value<'_, R> {
    fn eq(&self, other: &Self) -> bool {
        self.elem == other.elem
    }
}

impl<R: Ring<Elem: Eq>> Eq for Value<'_, R> {}

impl<R: Ring> fmt::Display for Value<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.ring.display(self).fmt(f)
    }
}

impl<R: Ring> fmt::Debug for Value<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

macro_rules! operator {
    ($name:ident, $method:ident, $value:ty, [$($other:ty),*]) => {
        $(impl<'r, R: Ring> $name<$other> for $value {
            type Output = Value<'r, R>;

            fn $method(self, other: $other) -> Value<'r, R> {
                Value::new(self.ring, self.ring.$method(&self.elem, &other.elem))
            }
        })*

        impl<'r, R: Ring> $name<i64> for $value {
            type Output = Value<'r, R>;

            fn $method(self, n: i64) -> Value<'r, R> {
                Value::new(self.ring, self.ring.$method(&self.elem, &self.ring.integer(n)))
            }
        }

        impl<'r, R: Ring> $name<$value> for i64 {
            type Output = Value<'r, R>;

            fn $method(self, value: $value) -> Value<'r, R> {
                Value::new(value.ring, value.ring.$method(&value.ring.integer(self), &value.elem))
            }
        }
    };
}

macro_rules! operators {
    ($($value:ty),*) => {$(
        operator!(Add, add, $value, [Value<'r, R>, &Value<'r, R>]);
        operator!(Sub, sub, $value, [Value<'r, R>, &Value<'r, R>]);
        operator!(Mul, mul, $value, [Value<'r, R>, &Value<'r, R>]);

        impl<'r, R: Ring> Neg for $value {
            type Output = Value<'r, R>;

            fn neg(self) -> Value<'r, R> {
                Value::new(self.ring, self.ring.neg(&self.elem))
            }
        }
    )*};
}

operators!(Value<'r, R>, &Value<'r, R>);

macro_rules! assignments {
    ($($name:ident $method:ident),*) => {$(
        impl<'r, R: Ring> $name<&Value<'r, R>> for Value<'r, R> {
            fn $method(&mut self, other: &Self) {
                self.ring.$method(&mut self.elem, other);
            }
        }

        impl<R: Ring> $name for Value<'_, R> {
            fn $method(&mut self, other: Self) {
                self.ring.$method(&mut self.elem, &other);
            }
        }

        impl<R: Ring> $name<i64> for Value<'_, R> {
            fn $method(&mut self, n: i64) {
                self.ring.$method(&mut self.elem, &self.ring.integer(n));
            }
        }
    )*};
}

assignments!(AddAssign add_assign, SubAssign sub_assign, MulAssign mul_assign);
