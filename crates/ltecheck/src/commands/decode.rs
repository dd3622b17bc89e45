//! `ltecheck decode`.

use std::path::PathBuf;

use lte_conformance::Combining;
use lte_phy::turbo::{Algorithm, Decoder};
use miette::Result;

use crate::Verdict;
use crate::input::{Input, print_results};

const EXAMPLES: &str = r#"A line has the parameters of `ltecheck encode` and `llr`: G numbers for the scrambled bits, positive
for 0. It is written back with `payload` and `crc_ok` in place of `llr`. A line with "new_data":false
is combined with the earlier lines of its `harq_process`. A bad block does not change the exit status.

Examples:
  ltecheck decode received.jsonl
  ltecheck decode --algorithm log-map --iterations 16 received.jsonl
  ltecheck decode --harq retransmissions.jsonl"#;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Choice {
    /// Max-log with scaled extrinsic values; indifferent to the scale of the LLRs
    MaxLog,
    /// Exact; needs true LLRs
    LogMap,
}

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A transmission a line; - for standard input
    #[arg(default_value = "-")]
    file: PathBuf,
    /// The turbo decoder
    #[arg(long, value_enum, default_value = "max-log")]
    algorithm: Choice,
    /// The most full iterations for a code block
    #[arg(long, value_name = "N", default_value_t = 8, value_parser = clap::value_parser!(u8).range(1..=100))]
    iterations: u8,
    /// Take a line without `new_data` for a retransmission if the block before it was bad and of its size
    #[arg(long)]
    harq: bool,
}

pub fn run(args: Args) -> Result<Verdict> {
    let algorithm = match args.algorithm {
        Choice::MaxLog => Algorithm::ScaledMaxLog,
        Choice::LogMap => Algorithm::LogMap,
    };
    let decoder = Decoder { algorithm, iterations: args.iterations.into() };
    let combining = if args.harq { Combining::UntilGood } else { Combining::Never };
    let Input { name, stream } = Input::open(&args.file)?;
    print_results(&name, lte_conformance::decode_stream(&name, stream, decoder, combining))
}
