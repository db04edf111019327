//! Every size at which one method gives way to another, one file per layer.

use crate::control::cutoffs_are_low;

pub(crate) mod matrix;
pub(crate) mod poly;
pub(crate) mod resultant;
pub(crate) mod symmetric;
pub(crate) mod system;

/// How expensive a ring's arithmetic is. It selects the sizes at which fast methods take over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cost {
    /// Elements are machine words, and the slice hooks use vector instructions.
    Vector,
    /// Elements are machine words.
    Word,
    /// Anything larger.
    Heavy,
}

/// A size from which a method is used.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cutoff {
    /// Measured, for `Vector`, `Word` and `Heavy` arithmetic.
    tuned: [usize; 3],
    /// In force under `Control::low_cutoffs`.
    low: usize,
}

impl Cutoff {
    const fn by_cost(tuned: [usize; 3], low: usize) -> Self {
        Self { tuned, low }
    }

    const fn fixed(tuned: usize, low: usize) -> Self {
        Self::by_cost([tuned; 3], low)
    }

    /// The value for arithmetic of this cost.
    #[inline]
    pub(crate) fn at(self, cost: Cost) -> usize {
        if cutoffs_are_low() { self.low } else { self.tuned[cost as usize] }
    }

    /// The value of a cutoff that is the same for all rings.
    #[inline]
    pub(crate) fn get(self) -> usize {
        self.at(Cost::Heavy)
    }
}

/// Word operations from which a job is worth a second thread.
pub(crate) const PARALLEL_WORK: Cutoff = Cutoff::fixed(1 << 19, 1 << 11);

/// Whether `operations` ring operations of this cost are worth a second thread.
pub(crate) fn worth_threads(cost: Cost, operations: usize) -> bool {
    operations.saturating_mul([1, 4, 64][cost as usize]) >= PARALLEL_WORK.get()
}
