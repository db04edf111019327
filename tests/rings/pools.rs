//! Calls from inside a caller's rayon pool, where a thread that waits may run any other job of that pool.

use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use eliminant::poly::Points;
use eliminant::resultant::Method;
use eliminant::{BigUint, Control, Error, FastMul, Field, PolyRing, Polynomials, Ring, Rng};
use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::common::*;
use crate::control::job;

fn pool(threads: usize) -> ThreadPool {
    ThreadPoolBuilder::new().num_threads(threads).build().unwrap()
}

#[test]
fn settings_stay_with_their_own_job() {
    let expected = job(Method::Auto);
    pool(4).install(|| {
        (0..48).into_par_iter().with_max_len(1).for_each(|index| {
            let run = |control: Control| control.low_cutoffs(true).run(|| job(Method::Auto));
            match index % 4 {
                0 => assert_eq!(job(Method::Auto), expected),
                1 => assert_eq!(run(Control::new().seed(index as u64)), expected),
                2 => assert_eq!(run(Control::new().cancel_on(Arc::new(true.into()))), Err(Error::Cancelled)),
                _ => assert!(matches!(run(Control::new().memory_limit(9)), Err(Error::MemoryLimit { .. }))),
            }
            assert_eq!(format!("{:?}", Control::current()), format!("{:?}", Control::new()));
        });
    });
}

#[test]
fn interleaved_products_keep_their_buffers_apart() {
    let (field, mut rng) = (zp(P60), Rng::new(1));
    let (a, b) = (random_vector(&field, 200, &mut rng), random_vector(&field, 300, &mut rng));
    let expected = convolution(&field, &a, &b);
    pool(4).install(|| {
        (100..200).into_par_iter().with_max_len(1).for_each(|len| {
            let product = Control::new().low_cutoffs(true).run(|| field.mul_full(&a[..len], &b));
            assert_eq!(product[..len], expected[..len]);
        });
    });
}

/// A thread that ran its next job whenever it waited for another pool would nest them all on its stack.
#[test]
fn jobs_with_a_pool_of_their_own_do_not_nest() {
    thread_local!(static DEPTH: Cell<usize> = const { Cell::new(0) });
    let (control, deepest) = (Control::new().threads(2).low_cutoffs(true), AtomicUsize::new(0));
    let (field, ones) = (zp(P60), vec![zp(P60).one(); 100]);
    pool(1).scope(|scope| {
        for _ in 0..20 {
            scope.spawn(|_| {
                deepest.fetch_max(DEPTH.replace(DEPTH.get() + 1) + 1, Ordering::Relaxed);
                assert_eq!(control.run(|| field.mul_full(&ones, &ones))[99], field.integer(100));
                DEPTH.set(DEPTH.get() - 1);
            });
        }
    });
    assert_eq!(deepest.into_inner(), 1);
}

/// The field of 7 elements. Each product runs another job of the pool, as a long one may while it waits.
#[derive(Clone, Debug, PartialEq)]
struct Yielding;

impl Ring for Yielding {
    type Elem = u8;

    fn zero(&self) -> u8 {
        0
    }

    fn one(&self) -> u8 {
        1
    }

    fn add(&self, a: &u8, b: &u8) -> u8 {
        (a + b) % 7
    }

    fn sub(&self, a: &u8, b: &u8) -> u8 {
        (a + 7 - b) % 7
    }

    fn mul(&self, a: &u8, b: &u8) -> u8 {
        rayon::yield_local();
        a * b % 7
    }
}

impl FastMul for Yielding {}

impl Field for Yielding {
    fn inv(&self, a: &u8) -> Option<u8> {
        (1..7).find(|b| a * b % 7 == 1)
    }

    fn characteristic(&self) -> BigUint {
        7u8.into()
    }

    fn size(&self) -> Option<BigUint> {
        Some(self.characteristic())
    }
}

#[test]
fn a_table_that_is_made_on_first_use_cannot_deadlock() {
    let (sender, outcome) = mpsc::channel();
    std::thread::spawn(move || {
        let (ring, points) = (Polynomials::new(Yielding, "x"), Points::general(vec![1, 2, 3]));
        let values = || points.evaluate(&ring, &ring.poly(vec![1, 0, 1]));
        sender.send(pool(1).join(values, values))
    });
    // Only a deadlock takes this long.
    assert_eq!(outcome.recv_timeout(Duration::from_secs(600)), Ok((vec![2, 5, 3], vec![2, 5, 3])));
}
