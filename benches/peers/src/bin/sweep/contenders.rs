//! All the ways to do a case: our default, our methods by name, and the peers.

use std::hint::black_box;
use std::rc::Rc;
use std::time::Duration;

use eliminant::resultant::{Method, Options, resultant_with};
use eliminant::{BigInt, Domain, Error, Poly, PolyRing, Polynomials, Ring};
use peers::inputs::degree_bound;
use peers::measure::best;
use peers::ours::{Plain, poly};
use peers::{flint, ntl};

use crate::case::{Case, Ground, Job};

/// The answer, as a polynomial in x, and its best time. `None` from a method that declined or was cancelled.
pub type Timed<E> = Option<(Poly<E>, Duration)>;

pub struct Contender<'a, E> {
    pub name: &'static str,
    pub run: Box<dyn Fn() -> Timed<E> + 'a>,
}

/// The default comes first.
pub fn ours<'a, R: Domain + 'a>(ring: &R, case: &Case) -> Vec<Contender<'a, R::Elem>> {
    let kx = Polynomials::new(ring.clone(), "x");
    let kxy = Polynomials::new(kx.clone(), "y");
    let pair = case.pair.each_ref().map(|f| kxy.poly(f.iter().map(|c| poly(&kx, c)).collect()));
    let in_x = pair.each_ref().map(|f| kxy.coeffs(f).first().cloned().unwrap_or_else(|| kx.zero()));
    let methods: &[_] = match (case.job, &case.ground) {
        (Job::Product, _) => &[],
        (Job::Resultant, Ground::Integers { .. }) => {
            &[("PRS", Method::Prs), ("primes", Method::Multimodular)]
        }
        (Job::Resultant, _) => &[("Euclid", Method::Euclid), ("half-gcd", Method::HalfGcd)],
        (Job::Bivariate, _) => &[
            ("PRS", Method::Prs),
            ("evaluation", Method::Evaluation),
            ("block", Method::Block),
            ("lifting", Method::Lifting),
        ],
    };
    let (job, shared) = (case.job, Rc::new((kx, kxy, pair, in_x)));
    let contender = |&(name, method): &(&'static str, Method)| {
        let (shared, options) = (shared.clone(), Options::new().method(method));
        let run = move || {
            let (kx, kxy, [f, g], [u, v]) = &*shared;
            match job {
                Job::Product => {
                    // Like FLINT, into the memory of the last result.
                    let mut product = kx.zero();
                    let ((), time) = best(|| kx.mul_into(black_box(&mut product), u, v));
                    Some((product, time))
                }
                Job::Resultant => finished(method, best(|| resultant_with(kx, u, v, &options)))
                    .map(|(r, time)| (kx.constant(r), time)),
                Job::Bivariate => finished(method, best(|| resultant_with(kxy, f, g, &options))),
            }
        };
        Contender { name, run: Box::new(run) }
    };
    [("default", Method::Auto)].iter().chain(methods).map(contender).collect()
}

fn finished<T>(method: Method, (answer, time): (eliminant::Result<T>, Duration)) -> Option<(T, Duration)> {
    match answer {
        Err(Error::Declined { .. } | Error::Cancelled) if method != Method::Auto => None,
        answer => Some((answer.expect("the default never declines"), time)),
    }
}

/// The first takes any input. The others need leading coefficients that do not vanish.
pub fn peers<'a, R: Domain + 'a>(ring: &R, case: &'a Case) -> Vec<Contender<'a, R::Elem>> {
    let [f, g] = &case.pair;
    match (case.job, &case.ground) {
        (job, &Ground::Word(p)) => word_peers(ring, job, p, &case.pair),
        (Job::Product, Ground::BigPrime(p)) => {
            vec![peer(ring, "FLINT", move || flint::big_prime_product(p, &f[0], &g[0]))]
        }
        (Job::Resultant, Ground::BigPrime(p)) => vec![
            peer(ring, "FLINT", move || constant(flint::big_prime_resultant(p, &f[0], &g[0]))),
            peer(ring, "NTL", move || constant(ntl::resultant(p, &f[0], &g[0]))),
        ],
        (Job::Bivariate, Ground::BigPrime(p)) => {
            vec![peer(ring, "FLINT", move || flint::big_prime_bivariate_resultant(p, f, g))]
        }
        (Job::Product, Ground::Integers { .. }) => {
            vec![peer(ring, "FLINT", move || flint::integer_product(&f[0], &g[0]))]
        }
        (Job::Resultant, Ground::Integers { .. }) => {
            vec![peer(ring, "FLINT", move || constant(flint::integer_resultant(&f[0], &g[0])))]
        }
        (Job::Bivariate, Ground::Integers { .. }) => {
            vec![peer(ring, "FLINT", move || flint::integer_bivariate_resultant(f, g))]
        }
    }
}

fn word_peers<'a, R: Domain + 'a>(
    ring: &R,
    job: Job,
    p: u64,
    pair: &[Vec<Vec<BigInt>>; 2],
) -> Vec<Contender<'a, R::Elem>> {
    let words = |c: &Vec<BigInt>| c.iter().map(|c| u64::try_from(c).expect("reduced")).collect::<Vec<_>>();
    let [f, g] = pair.each_ref().map(|f| f.iter().map(words).collect::<Vec<_>>());
    match job {
        Job::Product => vec![peer(ring, "FLINT", move || flint::product(p, &f[0], &g[0]))],
        Job::Resultant => vec![peer(ring, "FLINT", move || constant(flint::resultant(p, &f[0], &g[0])))],
        Job::Bivariate => {
            let has_points = p >> 30 > 0 && f.len() >= g.len() && !g.is_empty() && degree_bound(&f, &g) > 0;
            let (u, v) = (f.clone(), g.clone());
            let by_points = peer(ring, "FLINT by points", move || flint::resultant_by_points(p, &u, &v));
            let built_in = peer(ring, "FLINT", move || flint::bivariate_resultant(p, &f, &g));
            [built_in].into_iter().chain(has_points.then_some(by_points)).collect()
        }
    }
}

fn constant<T>((value, time): (T, Duration)) -> (Vec<T>, Duration) {
    (vec![value], time)
}

fn peer<'a, R: Domain + 'a, T: Plain>(
    ring: &R,
    name: &'static str,
    run: impl Fn() -> (Vec<T>, Duration) + 'a,
) -> Contender<'a, R::Elem> {
    let kx = Polynomials::new(ring.clone(), "x");
    let run = move || {
        let (answer, time) = run();
        Some((poly(&kx, &answer), time))
    };
    Contender { name, run: Box::new(run) }
}
