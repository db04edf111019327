//! The progress bar.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use eliminant::{Control, Progress};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

/// Shorter work shows nothing.
const PATIENCE: Duration = Duration::from_millis(500);
const REFRESH: Duration = Duration::from_millis(100);

/// Runs `work`, with a bar on standard error if that is a terminal and the work is long.
pub fn show<T>(work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    show_on(ProgressDrawTarget::stderr(), PATIENCE, work)
}

fn show_on<T>(target: ProgressDrawTarget, patience: Duration, work: impl FnOnce() -> T) -> T {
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
        let _ =
            thread::Builder::new().spawn_scoped(scope, move || draw(target, patience, &latest, &finished));
        control.run(work)
    })
}

/// Draws until the other end of `finished` is dropped. Work that reports no pieces gets a spinner.
fn draw(
    target: ProgressDrawTarget,
    patience: Duration,
    latest: &Mutex<Option<Progress>>,
    finished: &Receiver<()>,
) {
    let style = |template| ProgressStyle::with_template(template).expect("the template is valid");
    let bar = ProgressBar::with_draw_target(None, target).with_style(style("{spinner} computing {elapsed}"));
    let mut wait = patience;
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

#[cfg(test)]
mod tests {
    use std::sync::mpsc::Sender;

    use eliminant::resultant::by_prs;
    use eliminant::{BigIntegers, PolyRing, Polynomials};
    use indicatif::TermLike;

    use super::*;

    /// Sends what is written, and `None` for a line that is cleared.
    #[derive(Debug)]
    struct Terminal(Sender<Option<String>>);

    impl Terminal {
        fn open() -> (ProgressDrawTarget, Receiver<Option<String>>) {
            let (sender, screen) = mpsc::channel();
            (ProgressDrawTarget::term_like(Box::new(Self(sender))), screen)
        }
    }

    impl TermLike for Terminal {
        fn width(&self) -> u16 {
            80
        }

        fn write_str(&self, text: &str) -> io::Result<()> {
            self.0.send(Some(text.to_owned())).map_err(io::Error::other)
        }

        fn write_line(&self, text: &str) -> io::Result<()> {
            self.write_str(text)
        }

        fn clear_line(&self) -> io::Result<()> {
            self.0.send(None).map_err(io::Error::other)
        }

        fn move_cursor_up(&self, _: usize) -> io::Result<()> {
            Ok(())
        }

        fn move_cursor_down(&self, _: usize) -> io::Result<()> {
            Ok(())
        }

        fn move_cursor_left(&self, _: usize) -> io::Result<()> {
            Ok(())
        }

        fn move_cursor_right(&self, _: usize) -> io::Result<()> {
            Ok(())
        }

        fn flush(&self) -> io::Result<()> {
            Ok(())
        }
    }

    #[test]
    fn long_work_gets_a_spinner_then_a_bar_and_leaves_nothing() {
        let (target, screen) = Terminal::open();
        // Each frame is a few writes, so a bar that never comes ends the search.
        let comes = |words: [&str; 2]| {
            screen.iter().take(500).flatten().any(|line| words.iter().all(|w| line.contains(w)))
        };
        show_on(target, Duration::ZERO, || {
            assert!(comes(["computing", "s"]));
            let ring = Polynomials::new(BigIntegers, "x");
            let [f, g] = [[1, 2, 3, 4], [4, 0, 1, 1]].map(|coeffs| ring.poly_from_integers(&coeffs));
            by_prs(&ring, &f, &g).unwrap();
            assert!(comes(["subresultants", "3/3"]));
        });
        let last =
            screen.iter().filter(|event| event.as_ref().is_none_or(|text| !text.trim().is_empty())).last();
        assert_eq!(last, Some(None));
    }

    #[test]
    fn short_work_shows_nothing() {
        let (target, screen) = Terminal::open();
        assert_eq!(show_on(target, Duration::from_secs(3600), || 7), 7);
        assert_eq!(screen.iter().collect::<Vec<_>>(), []);
    }
}
