//! The progress bar.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use eliminant::{Control, Progress};
use indicatif::{ProgressBar, ProgressStyle};

/// Shorter work shows nothing.
const PATIENCE: Duration = Duration::from_millis(500);
const REFRESH: Duration = Duration::from_millis(100);

/// Runs `work`, with a bar on standard error if that is a terminal and the work is long.
pub fn show<T>(work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    let latest = Arc::new(Mutex::new(None));
    let reported = Arc::clone(&latest);
    let control = Control::current().on_progress(move |progress| {
        if let Ok(mut latest) = reported.lock() {
            *latest = Some(progress);
        }
    });
    thread::scope(|scope| {
        let (_running, finished) = mpsc::channel();
        // If the system refuses a thread, the work is done without a bar.
        let _ = thread::Builder::new().spawn_scoped(scope, move || draw(&latest, &finished));
        control.run(work)
    })
}

/// Draws until the other end of `finished` is dropped. Work that reports no pieces gets a spinner.
fn draw(latest: &Mutex<Option<Progress>>, finished: &Receiver<()>) {
    let style = |template| ProgressStyle::with_template(template).expect("the template is valid");
    let bar = ProgressBar::no_length().with_style(style("{spinner} computing {elapsed}"));
    let mut wait = PATIENCE;
    while finished.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
        if let Some(Progress { stage, done, total, .. }) =
            latest.lock().ok().and_then(|mut latest| latest.take())
        {
            bar.set_style(style("{spinner} {msg} {wide_bar} {pos}/{len} {elapsed}"));
            bar.update(|state| {
                state.set_len(total);
                state.set_pos(done);
            });
            bar.set_message(stage);
        }
        bar.tick();
        wait = REFRESH;
    }
    if wait == REFRESH {
        bar.finish_and_clear();
    }
}
