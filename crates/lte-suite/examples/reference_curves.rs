//! Measures the reference decoder's curves, against which the `bler` cases grade. It takes minutes.
//!
//! ```sh
//! cargo run --release -p lte-suite --example reference_curves > curves.csv
//! mv curves.csv crates/lte-suite/src/suite/grading/
//! ```

#[path = "../src/suite/grading/channel.rs"]
mod channel;
#[path = "../src/suite/grading/scenarios.rs"]
#[expect(dead_code, reason = "the margins play no part here")]
mod scenarios;

use channel::Channel;
use lte_phy::turbo::Decoder;
use lte_phy::{Error, Link, SoftBuffer};
use rayon::prelude::*;
use scenarios::{SCENARIOS, Scenario, Target};

const WATERFALL_BLOCKS: usize = 2000;
const FLOOR_BLOCKS: usize = 20_000;

/// The cases use small seeds, so the curves owe nothing to their noise.
const SEED: u64 = 1 << 32;

fn main() -> Result<(), Error> {
    let curves: Vec<String> = SCENARIOS.par_iter().map(curve).collect::<Result<_, _>>()?;
    print!("scenario,snr_db,errors,blocks\n{}", curves.concat());
    Ok(())
}

fn curve(scenario: &Scenario) -> Result<String, Error> {
    let mut channel = Channel::new(scenario.formats(Link::Downlink { n_ir: None }), SEED);
    let mut errors = |snr_db, blocks| {
        (0..blocks)
            .map(|_| is_lost(&mut channel, snr_db).map(usize::from))
            .sum::<Result<usize, _>>()
    };
    let row =
        |snr_db: f64, errors, blocks| format!("{},{snr_db:.1},{errors},{blocks}\n", scenario.name);
    if let Target::Floor { snr_db } = scenario.target {
        return Ok(row(snr_db, errors(snr_db, FLOOR_BLOCKS)?, FLOOR_BLOCKS));
    }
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
