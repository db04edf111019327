//! Climbs through the sizes of each shape, and reports where the default is behind a method of ours or a peer.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};
use std::thread;
use std::time::Duration;

use eliminant::{Control, Domain};
use peers::measure::set_budget;
use peers::report::time;

use crate::case::{Ground, Job, with_ring};
use crate::contenders::{self, Contender, Timed};
use crate::shapes::{self, Shape};

/// The default may take this many times as long as the best.
const TOLERANCE: f64 = 1.2;
/// A contender that takes this many times as long as the default is stopped.
const HOPELESS: u32 = 3;
/// The time for one measurement of a quick job.
const BUDGET: Duration = Duration::from_millis(2);
/// All contenders take turns, for the first number of rounds if the default is within the tolerance by then.
const ROUNDS: [usize; 2] = [2, 5];

/// The best times at one size.
struct Rung {
    size: usize,
    default: Duration,
    method: Option<(Duration, &'static str)>,
    peer: Option<(Duration, &'static str)>,
}

impl Rung {
    /// The default's time over a rival's.
    fn lag(&self, rival: Option<(Duration, &str)>) -> f64 {
        rival.map_or(0.0, |(time, _)| self.default.div_duration_f64(time))
    }

    fn is_behind(&self) -> bool {
        self.lag(self.method).max(self.lag(self.peer)) > TOLERANCE
    }
}

/// Runs the series whose ids, like `bivariate-tall-p60`, contain one of the arguments.
pub fn sweep(arguments: &[String]) {
    let (flags, parts): (Vec<_>, Vec<_>) = arguments.iter().partition(|argument| argument.starts_with("--"));
    let seconds = flags.iter().find_map(|flag| flag.strip_prefix("--up-to=")?.parse().ok());
    let (limit, shows_all) =
        (Duration::from_secs_f64(seconds.unwrap_or(0.05)), flags.iter().any(|&f| f == "--all"));
    let (mut total, mut behind) = (0, 0);
    for shape in shapes::all() {
        for (ring, ground) in shapes::grounds() {
            let id = format!("{}-{ring}", shape.id);
            if !parts.is_empty() && !parts.iter().any(|&part| id.contains(part)) {
                continue;
            }
            let rungs = with_ring!(&ground, |ring| climb(&ring, &ground, &shape, limit));
            let worst = |lag: fn(&Rung) -> f64| rungs.iter().map(lag).fold(0.0, f64::max);
            println!(
                "{id:26} to {:7}: at worst {:.2} times our best method, {:.2} times the peer",
                rungs[rungs.len() - 1].size,
                worst(|rung| rung.lag(rung.method)),
                worst(|rung| rung.lag(rung.peer))
            );
            for rung in rungs.iter().filter(|rung| shows_all || rung.is_behind()) {
                let rivals = [rung.method, rung.peer].into_iter().flatten();
                let rivals = rivals.map(|rival| format!(", {:.2} times {}", rung.lag(Some(rival)), rival.1));
                println!("    {:7}: {}{}", rung.size, time(rung.default), rivals.collect::<String>());
            }
            total += rungs.len();
            behind += rungs.iter().filter(|rung| rung.is_behind()).count();
        }
    }
    println!("{behind} of {total} sizes are behind by more than {TOLERANCE} times");
}

/// Each power of two, the size before it, and one halfway to the next. In two variables no transform has a length
/// near the size, so the one before is left out.
fn sizes(job: Job) -> impl Iterator<Item = usize> {
    let around =
        move |k: u32| [(1 << k) - 1, 1 << k, 3 << (k - 1)].into_iter().skip((job == Job::Bivariate).into());
    (2..21).flat_map(around)
}

fn climb<R: Domain>(ring: &R, ground: &Ground, shape: &Shape, limit: Duration) -> Vec<Rung> {
    let (mut rungs, mut retired) = (Vec::<Rung>::new(), Vec::new());
    for size in sizes(shape.job) {
        let case = shape.case(ground, size);
        let [mut ours, mut peers] = [contenders::ours(ring, &case), contenders::peers(ring, &case)];
        ours.retain(|contender| !retired.contains(&contender.name));
        peers.retain(|contender| !retired.contains(&contender.name));
        set_budget(BUDGET);
        let (answer, default) = (ours[0].run)().expect("the default");
        let agreed = |timed: Timed<R::Elem>| {
            timed.map(|(theirs, time)| {
                assert!(theirs == answer, "two answers differ at size {size}");
                time
            })
        };
        let mut times: Vec<Option<Duration>> = vec![Some(default)];
        times.extend(ours[1..].iter().map(|method| agreed(once_within(HOPELESS * default + BUDGET, method))));
        times.extend(peers.iter().map(|peer| agreed((peer.run)())));
        let everyone: Vec<_> = ours.iter().chain(&peers).collect();
        let rung = |times: &[Option<Duration>]| {
            let named =
                || times.iter().zip(&everyone).map(|(time, contender)| Some(((*time)?, contender.name)));
            let (method, peer) = (named().take(ours.len()).skip(1), named().skip(ours.len()));
            Rung {
                size,
                default: times[0].unwrap_or(default),
                method: method.flatten().min(),
                peer: peer.flatten().min(),
            }
        };
        for round in 1..ROUNDS[1] {
            if round >= ROUNDS[0] && !rung(&times).is_behind() {
                break;
            }
            for (time, contender) in times.iter_mut().zip(&everyone) {
                if time.is_some_and(|time| time < HOPELESS * default + BUDGET) {
                    *time = (*time).min(agreed((contender.run)()));
                }
            }
        }
        // What cannot be stopped has to be left behind in time.
        for (time, contender) in times.iter().zip(&everyone) {
            if time.is_some_and(|time| time > HOPELESS * default && time > limit) {
                retired.push(contender.name);
            }
        }
        rungs.push(rung(&times));
        if default > limit {
            break;
        }
    }
    rungs
}

/// One run of a method of ours, which is cancelled after `patience`.
fn once_within<E>(patience: Duration, method: &Contender<'_, E>) -> Timed<E> {
    let (stop, (done, waiting)) = (Arc::new(AtomicBool::new(false)), mpsc::channel::<()>());
    let control = Control::current().cancel_on(stop.clone());
    thread::spawn(move || {
        let _ = waiting.recv_timeout(patience);
        stop.store(true, Ordering::Relaxed);
    });
    set_budget(Duration::ZERO);
    let timed = control.run(&method.run);
    set_budget(BUDGET);
    drop(done);
    timed
}
