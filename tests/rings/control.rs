//! Progress, cancellation and the memory limit.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use eliminant::resultant::{Method, Options, resultant_with};
use eliminant::*;

pub fn job(method: Method) -> Result<Poly<BigInt>> {
    let ring = Polynomials::new(Polynomials::new(BigIntegers, "x"), "y");
    let [x, y] = ["x", "y"].map(|name| ring.value(ring.symbol(name).unwrap()));
    let (f, g) = ((&x * &y + 1_000_003).pow(7) + &y, (&x - &y * 999_331).pow(6) + 1);
    resultant_with(&ring, &f, &g, &Options::new().method(method))
}

#[test]
fn progress_counts_up_to_its_total() {
    for (method, stage) in [(Method::Auto, "primes"), (Method::Prs, "subresultants")] {
        let reports = Arc::new(Mutex::new(Vec::new()));
        let sink = reports.clone();
        Control::new()
            .threads(2)
            .on_progress(move |report| sink.lock().unwrap().push(report))
            .run(|| job(method))
            .unwrap();
        let reports = reports.lock().unwrap();
        assert!(reports.len() > 1 && reports.iter().all(|report| report.stage == stage), "{reports:?}");
        assert_eq!(reports.iter().map(|report| report.done).max(), Some(reports[0].total));
    }
}

#[test]
fn cancellation_stops_a_job_under_way() {
    for method in [Method::Auto, Method::Prs] {
        let flag = Arc::new(AtomicBool::new(false));
        let control =
            Control::new().cancel_on(flag.clone()).on_progress(move |_| flag.store(true, Ordering::Relaxed));
        assert_eq!(control.run(|| job(method)), Err(Error::Cancelled));
        assert!(job(method).is_ok(), "the settings end with their closure");
    }
}

#[test]
fn the_memory_limit_refuses_before_the_work() {
    for method in [Method::Auto, Method::Prs] {
        let result = Control::new().memory_limit(1000).run(|| job(method));
        assert!(matches!(result, Err(Error::MemoryLimit { needed: 1001.., limit: 1000 })), "{result:?}");
    }
}

#[test]
fn no_setting_changes_a_value() {
    let expected = job(Method::Prs);
    for (threads, &level) in (1..).zip(VectorLevel::available()) {
        let control =
            Control::new().threads(threads).seed(threads as u64).vector_level(level).low_cutoffs(true);
        assert_eq!(control.run(|| job(Method::Auto)), expected);
    }
}

#[test]
fn a_trial_changes_one_cutoff_and_no_value() {
    let value = |name| cutoff_named(name, ring::Cost::Vector);
    let (expected, other) = (job(Method::Prs), value("poly::HALF_GCD"));
    assert_eq!(value("poly::UNKNOWN"), None);
    for (trial, in_force) in [(17, 17), (0, 9)] {
        Control::new().trial_cutoff("resultant::BATCH_WIDTH", trial).run(|| {
            assert_eq!([value("resultant::BATCH_WIDTH"), value("poly::HALF_GCD")], [Some(in_force), other]);
            release_spare_memory();
            assert_eq!(job(Method::Auto), expected);
        });
    }
}
