//! Threads, the seed and the progress bar.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use indicatif::{HumanCount, ProgressBar, ProgressStyle};
use lte_sim::{Observer, Progress};
use miette::{IntoDiagnostic, Result};

use crate::stop::Stop;

#[derive(clap::Args)]
#[command(next_help_heading = "Running")]
pub struct RunArgs {
    /// The source of all randomness
    #[arg(long, default_value_t = 1, value_name = "N")]
    pub seed: u64,
    /// Threads to use; the results do not depend on it [default: one a core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

impl RunArgs {
    /// Runs `work` on the chosen threads, with a progress bar if standard error is a terminal.
    pub fn observe<T: Send>(
        &self,
        work: impl FnOnce(Observer) -> Result<T, lte_sim::Error> + Send,
    ) -> Result<T> {
        let threads = self.threads.map_or(0, usize::from);
        let pool =
            rayon::ThreadPoolBuilder::new().num_threads(threads).build().into_diagnostic()?;
        let style = ProgressStyle::with_template("{elapsed:>4} {wide_bar} {pos}/{len} jobs, {msg}");
        let bar = ProgressBar::new(0).with_style(style.into_diagnostic()?);
        bar.enable_steady_tick(Duration::from_millis(250));
        let blocks = AtomicUsize::new(0);
        let stop = Stop::of_this_thread();
        let observer = |progress| match progress {
            Progress::Queued(jobs) => bar.inc_length(jobs as u64),
            Progress::JobDone => bar.inc(1),
            Progress::Blocks(more) => {
                stop.obey();
                let total = blocks.fetch_add(more, Ordering::Relaxed) + more;
                bar.set_message(format!("{} blocks", HumanCount(total as u64)));
            }
            _ => {}
        };
        let result = pool.install(|| work(&observer));
        bar.finish_and_clear();
        result.into_diagnostic()
    }
}
