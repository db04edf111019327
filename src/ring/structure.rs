//! What the built-in composite rings are made of, so that algorithms can work on the parts.
//!
//! These traits appear in the bounds of hidden methods of [`Visitor`](super::Visitor) and cannot be named
//! outside the crate.

use super::{Domain, Field, Integers, Ring};

pub(crate) type Numerator<F> = <<F as Fractions>::Numerators as Ring>::Elem;

/// Q or Q(i), as fractions over Z or Z[i].
pub trait Fractions: Field {
    type Numerators: Domain;

    fn numerators(&self) -> Self::Numerators;

    /// The elements times their least common denominator, and that denominator, a positive integer.
    fn clear_denominators(&self, elems: &[Self::Elem]) -> (Vec<Numerator<Self>>, Numerator<Self>);

    /// The quotient by a positive integer, such as a power of a common denominator.
    fn over(&self, numerator: Numerator<Self>, denominator: &Numerator<Self>) -> Self::Elem;
}

pub(crate) type Part<G> = <<G as GaussianRing>::Parts as Ring>::Elem;

/// Z[i], as pairs of integers.
pub trait GaussianRing: Domain {
    type Parts: Integers;

    fn parts_ring(&self) -> &Self::Parts;

    /// The real and the imaginary part.
    fn parts<'a>(&self, a: &'a Self::Elem) -> [&'a Part<Self>; 2];

    fn with_parts(&self, parts: [Part<Self>; 2]) -> Self::Elem;
}

pub(crate) type SparseCoeff<S> = <<S as SparseRing>::Coeffs as Ring>::Elem;

/// Sparse polynomials in several variables, as lists of terms.
pub trait SparseRing: Domain {
    type Coeffs: Domain;

    fn coeffs_ring(&self) -> &Self::Coeffs;

    fn variable_count(&self) -> usize;

    /// The exponents of all terms, `variable_count` for each, and their coefficients.
    fn term_lists<'a>(&self, a: &'a Self::Elem) -> (&'a [u64], &'a [SparseCoeff<Self>]);

    /// The sum of terms given in any order, as by `term_lists`.
    fn sum_of_terms(&self, exponents: Vec<u64>, coeffs: Vec<SparseCoeff<Self>>) -> Self::Elem;
}
