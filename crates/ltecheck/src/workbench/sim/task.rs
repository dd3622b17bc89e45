//! The arguments that say what is measured.

use lte_sim::{Effort, Search, Task};

use super::link::LinkArgs;

/// The target of a CQI (36.213 7.2.3).
const USUAL_BLER: f64 = 0.1;

const MAX_SNRS: f64 = 2000.0;

#[derive(clap::Args)]
#[command(next_help_heading = "Required SNR")]
pub struct SearchArgs {
    /// The block error rate to find the SNR for [default: the spec's target, else 0.1]
    #[arg(long, value_name = "P")]
    bler: Option<f64>,
    /// How near both ends of the 95% interval must be [default: 0.05, in fading 0.25; four times that below BLER 0.0001]
    #[arg(long, value_name = "DB")]
    precision: Option<f64>,
    /// The most blocks for one result [default: 1000000; for a point of a curve, 2000]
    #[arg(long, value_name = "N")]
    max_blocks: Option<u32>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Curves of BLER and throughput")]
#[group(skip)]
#[command(group = clap::ArgGroup::new("curves").conflicts_with_all(["bler", "precision"]))]
pub struct CurveArgs {
    /// Measure curves, at SNRs chosen to cover each waterfall
    #[arg(long, group = "curves")]
    curve: bool,
    /// Measure curves at these SNRs in dB: FROM:TO:STEP or a list
    #[arg(long, group = "curves", value_parser = parse_snrs, allow_hyphen_values = true)]
    snr: Option<Snrs>,
    /// End a point after this many block errors
    #[arg(long, default_value_t = 100, value_name = "N", requires = "curves")]
    errors: u32,
}

#[derive(Clone)]
pub struct Snrs(pub Vec<f64>);

impl SearchArgs {
    pub fn search(&self, link: &LinkArgs, target_bler: Option<f64>) -> Search {
        let bler = self.bler.or(target_bler).unwrap_or(USUAL_BLER);
        let mut search = Search::usual(bler, &link.channel());
        search.precision_db = self.precision.unwrap_or(search.precision_db);
        search.max_blocks = self.max_blocks.map_or(search.max_blocks, |blocks| blocks as usize);
        search
    }
}

impl CurveArgs {
    pub fn task(&self, search: &SearchArgs, link: &LinkArgs, target_bler: Option<f64>) -> Task {
        let max_blocks = search.max_blocks.unwrap_or(2000).into();
        let effort = Effort { errors: self.errors.into(), max_blocks };
        match &self.snr {
            Some(Snrs(snrs_db)) => Task::Points(effort, snrs_db.clone()),
            None if self.curve => Task::Sweep(effort),
            None => Task::Search(search.search(link, target_bler)),
        }
    }
}

pub fn parse_snrs(text: &str) -> Result<Snrs, String> {
    let number = |text: &str| text.trim().parse().map_err(|_| format!("`{text}` is not a number"));
    if !text.contains(':') {
        return text.split(',').map(number).collect::<Result<_, _>>().map(Snrs);
    }
    let parts: Vec<f64> = text.split(':').map(number).collect::<Result<_, _>>()?;
    let &[from, to, step] = &parts[..] else {
        return Err("a range is FROM:TO:STEP, as in 10:20:0.5".into());
    };
    // The allowance keeps TO when the division falls just short of a whole number.
    let steps = ((to - from) / step + 1e-9).floor();
    if !(step > 0.0 && (0.0..MAX_SNRS).contains(&steps)) {
        return Err(format!("a range must rise, and hold at most {MAX_SNRS} SNRs"));
    }
    let nth = |n: u32| ((from + step * f64::from(n)) * 1e6).round() / 1e6 + 0.0;
    Ok(Snrs((0..=steps as u32).map(nth).collect()))
}
