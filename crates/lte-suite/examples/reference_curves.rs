//! Measures the reference decoder's curves, against which the `bler` cases grade. It takes minutes.
//! With an argument, it measures only the curves whose names contain that.
//!
//! ```sh
//! cargo run --release -p lte-suite --example reference_curves > curves.csv
//! mv curves.csv crates/lte-suite/src/grading/
//! ```

#[path = "../src/grading/channel.rs"]
mod channel;
#[path = "../src/grading/scenarios.rs"]
#[expect(dead_code, reason = "the margins play no part here")]
mod scenarios;

use channel::Channel;
use lte_phy::turbo::Decoder;
use lte_phy::{Error, SoftBuffer};
use rayon::prelude::*;
use scenarios::{SCENARIOS, Scenario, Setting, Target};

const WATERFALL_BLOCKS: usize = 2000;

/// The cases use small seeds, so the curves owe nothing to their noise.
const SEED: u64 = 1 << 32;

fn main() -> Result<(), Error> {
    let mut settings = Vec::from_iter(SCENARIOS.iter().flat_map(Scenario::settings));
    settings.retain(|setting| matches!(setting.scenario.target, Target::Waterfall { .. }));
    settings.dedup_by_key(|setting| setting.curve_name());
    let part = std::env::args().nth(1).unwrap_or_default();
    settings.retain(|setting| setting.curve_name().contains(&part));
    let curves: Vec<String> = settings.into_par_iter().map(curve).collect::<Result<_, _>>()?;
    print!("scenario,snr_db,errors,blocks\n{}", curves.concat());
    Ok(())
}

fn curve(setting: Setting) -> Result<String, Error> {
    let mut channel = Channel::new(setting.formats(), SEED);
    let mut errors = |snr_db, blocks| {
        (0..blocks)
            .map(|_| is_lost(&mut channel, snr_db).map(usize::from))
            .sum::<Result<usize, _>>()
    };
    let row = |snr_db: f64, errors, blocks| {
        format!("{},{snr_db:.1},{errors},{blocks}\n", setting.curve_name())
    };
    let mut tenths = -100;
    while errors(f64::from(tenths + 10) / 10.0, 8)? == 8 {
        tenths += 6;
    }
    while errors(f64::from(tenths) / 10.0, 100)? > 97 {
        tenths += 2;
    }
    let mut rows = String::new();
    for snr_db in (tenths..).step_by(2).map(|tenths| f64::from(tenths) / 10.0) {
        let count = errors(snr_db, WATERFALL_BLOCKS)?;
        rows += &row(snr_db, count, WATERFALL_BLOCKS);
        if count < WATERFALL_BLOCKS / 50 {
            break;
        }
    }
    Ok(rows)
}

/// Whether the next block is still not decoded after its last transmission.
fn is_lost(channel: &mut Channel, snr_db: f64) -> Result<bool, Error> {
    let block = channel.send(snr_db)?;
    let mut buffer = SoftBuffer::new(block.payload.len())?;
    for (format, llrs) in &block.receptions {
        buffer.combine(format, llrs)?;
    }
    let decoded = buffer.decode(&Decoder::default());
    Ok(!decoded.crc_ok || decoded.payload != *block.payload)
}
