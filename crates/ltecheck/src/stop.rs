//! Ending long work early, for a program in which Ctrl-C must not end the whole process.

use std::cell::RefCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

thread_local! {
    static CURRENT: RefCell<Stop> = RefCell::default();
}

/// A request to stop, which its clones share.
#[derive(Clone, Debug, Default)]
pub struct Stop(Arc<AtomicBool>);

impl Stop {
    /// Asks the work to stop.
    pub fn request(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Unwinds, without a panic's message, if that has been asked for.
    pub fn obey(&self) {
        if self.0.load(Ordering::Relaxed) {
            std::panic::resume_unwind(Box::new("it was stopped"));
        }
    }

    pub(crate) fn of_this_thread() -> Self {
        CURRENT.with_borrow(Self::clone)
    }

    pub(crate) fn apply_to_this_thread(self) {
        CURRENT.set(self);
    }
}

/// Has the first Ctrl-C or SIGTERM end a run with its report. A second one ends the process.
pub(crate) fn report_on_signals() {
    use signal_hook::consts::{SIGINT, SIGTERM};
    // Within Python, signals are the interpreter's.
    for signal in
        [SIGINT, SIGTERM].into_iter().filter(|_| crate::output::KEPT.with_borrow(Option::is_none))
    {
        // Without the handlers, a signal ends the process as usual.
        let _ =
            signal_hook::flag::register_conditional_default(signal, check_suite::interruption());
        let _ = signal_hook::flag::register(signal, check_suite::interruption());
    }
}
