//! From Q and Q(i) down to Z and Z[i], and from those down to word primes.

use std::sync::atomic::{AtomicU64, Ordering};

use crate::backend::Zp;
use crate::control;
use crate::cutoff::symmetric::MULTIMODULAR;
use crate::error::{Error, Result};
use crate::kernel::Residue;
use crate::modular::{Job, Lattice, OverGaussians, OverIntegers};
use crate::ring::structure::{Fractions, GaussianRing};
use crate::ring::{Domain, Integers, Ring, Visitor};

/// The two inputs of a task. Polynomials come at a common formal degree.
pub(crate) type Operands<'a, E> = [&'a [E]; 2];

/// A list of determinants in the entries of two operands, each homogeneous in the entries of either.
pub(crate) trait Task: Sync {
    /// The number of outputs.
    fn outputs(&self) -> usize;

    /// The degrees of one output in the entries of the two operands.
    fn weights(&self, output: usize) -> [usize; 2];

    /// log₂ of a bound on the outputs, from the same for each entry of the operands.
    fn bits(&self, sizes: Operands<'_, f64>) -> f64;

    /// The number of steps whose intermediate values are not outputs. Primes spare their growth.
    fn hidden_steps(&self) -> usize;

    /// The outputs, in the ring just as it is given. It may fail with [`Error::Singular`] if and only if a
    /// certain determinant, which obeys the bound too, is zero.
    fn fraction_free<R: Domain>(&self, ring: &R, operands: Operands<'_, R::Elem>) -> Result<Vec<R::Elem>>;
}

/// How a task is run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Route {
    /// Without primes.
    FractionFree,
    /// By the fastest method.
    Fastest,
    /// The same, but fractions stay cleared: each output is right up to a positive factor.
    FastestUpToScale,
}

impl Route {
    pub(crate) fn run<R: Domain>(
        self,
        task: &impl Task,
        ring: &R,
        operands: Operands<'_, R::Elem>,
    ) -> Result<Vec<R::Elem>> {
        control::checkpoint()?;
        ring.visit(Descent { route: self, task, operands })
    }
}

struct Descent<'a, T, E> {
    route: Route,
    task: &'a T,
    operands: Operands<'a, E>,
}

impl<T: Task, R: Domain> Visitor<R> for Descent<'_, T, R::Elem> {
    type Output = Result<Vec<R::Elem>>;

    fn domain(self, ring: &R) -> Self::Output {
        self.fraction_free(ring, 0.0)
    }

    fn integers(self, ring: &R) -> Self::Output
    where
        R: Integers,
    {
        self.lattice(ring, &OverIntegers(ring), 1.0)
    }

    fn gaussian_integers(self, ring: &R) -> Self::Output
    where
        R: GaussianRing,
    {
        self.lattice(ring, &OverGaussians(ring), 2.0)
    }

    fn fractions(self, ring: &R) -> Self::Output
    where
        R: Fractions,
    {
        let numerators = ring.numerators();
        let [(a, a_denominator), (b, b_denominator)] = self.operands.map(|f| ring.clear_denominators(f));
        let outputs = self.route.run(self.task, &numerators, [&a, &b])?;
        let (mut weights, mut denominator) = ([0, 0], numerators.one());
        let restore = |(output, numerator)| {
            if self.route != Route::FastestUpToScale && weights != self.task.weights(output) {
                weights = self.task.weights(output);
                denominator = numerators.pow(&a_denominator, weights[0] as u64);
                numerators.mul_assign(&mut denominator, &numerators.pow(&b_denominator, weights[1] as u64));
            }
            control::checkpoint().map(|()| ring.over(numerator, &denominator))
        };
        outputs.into_iter().enumerate().map(restore).collect()
    }
}

impl<T: Task, E: Clone> Descent<'_, T, E> {
    fn fraction_free<R: Domain<Elem = E>>(self, ring: &R, bits: f64) -> Result<Vec<E>> {
        // A walk holds some eight lists of the length of its window.
        let elements = self.task.outputs() as f64 + 8.0 * self.task.hidden_steps() as f64;
        control::reserve(elements * (size_of::<E>() as f64 + bits / 8.0))?;
        self.task.fraction_free(ring, self.operands)
    }

    /// Over a ring of this `rank` over Z.
    fn lattice<R: Domain<Elem = E>>(
        self,
        ring: &R,
        lattice: &impl Lattice<Elem = E>,
        rank: f64,
    ) -> Result<Vec<E>> {
        let Self { route, task, operands } = self;
        let [a, b] = operands.map(|f| f.iter().map(|c| lattice.log2_abs(c)).collect::<Vec<_>>());
        let (bits, steps) = (task.bits([&a, &b]) * (1.0 + 1e-12), task.hidden_steps());
        if route == Route::FractionFree || steps < MULTIMODULAR.get() {
            return self.fraction_free(ring, bits);
        }
        // A nonzero determinant has a norm of at most 2^(rank·bits), and each prime takes 49 bits of it.
        let (singular_images, possible, split) = (AtomicU64::new(0), (rank * bits / 49.0) as u64, a.len());
        let image = |field: &Zp, inputs: Vec<Residue>| match task
            .fraction_free(field, inputs.split_at(split).into())
        {
            Err(Error::Singular) if singular_images.fetch_add(1, Ordering::Relaxed) < possible => Ok(None),
            outputs => outputs.map(Some),
        };
        let operations = steps.saturating_mul(1000);
        lattice.lift(&operands.concat(), &Job { bits, outputs: task.outputs(), operations, image: &image })
    }
}
