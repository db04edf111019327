//! The element type of word-size prime fields, and its view as plain words.

use std::fmt;

/// An element of a [`Zp`](crate::Zp). Only the field makes them, so they are always reduced.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Residue(pub(crate) u64);

impl Residue {
    /// The representative in `0..p`.
    pub fn value(self) -> u64 {
        self.0
    }

    /// Zeros that cost nothing until they are touched.
    #[inline]
    pub(crate) fn zeros(len: usize) -> Vec<Self> {
        /// Below this, the allocator's quickest path and a fill take less time.
        const PAGE: usize = 512;
        if len < PAGE {
            return vec![Self(0); len];
        }
        super::buffer::zeroed(len).into_iter().map(Self).collect()
    }

    #[inline]
    pub(crate) fn words(residues: &[Self]) -> &[u64] {
        // SAFETY: `Residue` is a transparent wrapper of `u64`.
        unsafe { std::slice::from_raw_parts(residues.as_ptr().cast(), residues.len()) }
    }

    #[inline]
    pub(crate) fn words_mut(residues: &mut [Self]) -> &mut [u64] {
        // SAFETY: `Residue` is a transparent wrapper of `u64`, and every word is a valid value of it.
        unsafe { std::slice::from_raw_parts_mut(residues.as_mut_ptr().cast(), residues.len()) }
    }
}

impl From<Residue> for u64 {
    fn from(residue: Residue) -> Self {
        residue.0
    }
}

impl fmt::Debug for Residue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Display for Residue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
