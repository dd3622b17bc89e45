//! News from a running simulation.

/// News from a running simulation. It comes from any thread.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Progress {
    /// This many more jobs are about to be run.
    Queued(usize),
    /// This many more blocks have been simulated.
    Blocks(usize),
    /// One more job is finished.
    JobDone,
}

/// A receiver of [`Progress`].
pub type Observer<'a> = &'a (dyn Fn(Progress) + Sync);
