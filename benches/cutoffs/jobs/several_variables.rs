//! Jobs in two variables or more.

use eliminant::resultant::{Method, Options, by_evaluation, resultant_with};
use eliminant::system::Quotient;
use eliminant::{Domain, FastMul, Field, MPoly, Multivariate, Poly, PolyRing, Polynomials, Ring, Rng, Zp};

use super::{FULL, Job, job, random};

type NestedPair<E> = [Poly<Poly<E>>; 2];

/// Of degree n in y and d in x.
fn nested_pair<R: FastMul>(
    base: &R,
    n: usize,
    d: usize,
) -> (Polynomials<Polynomials<R>>, NestedPair<R::Elem>) {
    let (ring, mut rng) = (Polynomials::new(Polynomials::new(base.clone(), "x"), "y"), Rng::new(0));
    let pair = [(); 2].map(|()| ring.poly((0..=n).map(|_| random(ring.base(), d, FULL, &mut rng)).collect()));
    (ring, pair)
}

fn with_support<R: FastMul>(
    ring: &Multivariate<R>,
    support: impl Iterator<Item = [u64; 2]>,
    rng: &mut Rng,
) -> MPoly<R::Elem> {
    ring.poly(support.map(|exponents| (exponents, ring.base().integer(rng.word() as i64)))).unwrap()
}

pub fn bivariate<F: Field + 'static>(field: &F, n: usize, d: usize) -> Job {
    let (ring, [f, g]) = nested_pair(field, n, d);
    job(move || eliminant::resultant(&ring, &f, &g).unwrap())
}

pub fn bivariate_product(field: &Zp, n: usize, d: usize) -> Job {
    let (ring, [f, g]) = nested_pair(field, n, d);
    job(move || ring.mul(&f, &g))
}

/// Resultants of degree n at a few dozen points. A false bound on the degree stops the evaluation there.
pub fn few_points(field: &Zp, n: usize) -> Job {
    let (ring, [f, g]) = nested_pair(field, n, 1);
    let options = Options::new().method(Method::Evaluation).degree_bound(38);
    job(move || resultant_with(&ring, &f, &g, &options))
}

/// Two trinomials in x and y, whose first remainder has this degree.
pub fn trinomials<R: Domain + 'static>(base: &R, remainder: usize, bits: usize) -> Job {
    const DEGREE: usize = 24;
    let (ring, mut rng) = (Polynomials::new(Polynomials::new(base.clone(), "x"), "y"), Rng::new(0));
    let [f, g] =
        [[(DEGREE, 0), (1, DEGREE), (0, 0)], [(DEGREE, 0), (remainder, 1), (0, DEGREE)]].map(|terms| {
            terms.into_iter().fold(ring.zero(), |sum, (y, x)| {
                let c = ring.base().mul(
                    &random(ring.base(), 0, bits, &mut rng),
                    &ring.base().pow(&ring.base().variable(), x as u64),
                );
                ring.add(&sum, &ring.mul(&ring.constant(c), &ring.pow(&ring.variable(), y as u64)))
            })
        });
    job(move || eliminant::resultant(&ring, &f, &g).unwrap())
}

/// Two linear polynomials in z, whose resultant takes about so many points in x, and twice as many in y.
pub fn grid(field: &Zp, points: usize) -> Job {
    let (ring, mut rng) = (Polynomials::new(Multivariate::new(field.clone(), &["x", "y"]), "z"), Rng::new(0));
    let diagonal = (0..points as u64 / 2).flat_map(|k| [[k, 0], [0, 2 * k], [k, 2 * k]]);
    let [f, g] = [(); 2]
        .map(|()| ring.poly([(); 2].map(|()| with_support(ring.base(), diagonal.clone(), &mut rng)).into()));
    job(move || by_evaluation(&ring, &f, &g).unwrap())
}

/// A product with about so many pairs of terms for each monomial of its box.
pub fn scattered_product(field: &Zp, pairs: usize) -> Job {
    const SIDE: u64 = 60;
    let (ring, mut rng, mut places) =
        (Multivariate::new(field.clone(), &["x", "y"]), Rng::new(0), Rng::new(1));
    let terms = (4 * SIDE * SIDE * pairs as u64).isqrt();
    let [f, g] = [(); 2]
        .map(|()| with_support(&ring, (0..terms).map(|_| [(); 2].map(|()| places.below(SIDE))), &mut rng));
    job(move || ring.mul(&f, &g))
}

/// The characteristic polynomial of x + y modulo two dense equations of these degrees.
pub fn quotient_algebra<R: Domain + 'static>(base: &R, degrees: [usize; 2]) -> Job {
    let (ring, mut rng) = (Multivariate::new(base.clone(), &["x", "y"]), Rng::new(0));
    let equations = [0, 1].map(|i| {
        let d = degrees[i] as u64;
        let tail = with_support(&ring, (0..d).flat_map(|a| (0..d - a).map(move |b| [a, b])), &mut rng);
        ring.add(&tail, &ring.poly([([[d, 0], [0, d]][i], base.one())]).unwrap())
    });
    job(move || {
        let algebra = Quotient::new(&ring, &equations).unwrap();
        algebra
            .characteristic_polynomial(&algebra.add(&algebra.variables()[0], &algebra.variables()[1]))
            .unwrap()
    })
}
