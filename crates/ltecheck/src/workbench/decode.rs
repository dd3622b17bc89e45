//! `ltecheck decode`.

use std::path::PathBuf;

use lte_phy::turbo::{Algorithm, Decoder};
use ltecheck_outside::{Combining, Decoders};
use miette::Result;

use crate::Verdict;
use crate::workbench::input::{Input, print_results};

const EXAMPLES: &str = r#"A line has the parameters of `ltecheck encode` and `llr`: G numbers for the scrambled bits, positive
for 0. It is written back with `payload` and `crc_ok` in place of `llr`. A line with "new_data":false
is combined with the earlier lines of its `harq_process`. A bad block does not change the exit status.

Examples:
  ltecheck decode received.jsonl
  ltecheck decode --algorithm log-map --iterations 16 received.jsonl
  ltecheck decode --harq retransmissions.jsonl"#;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Choice {
    /// Scaled max-log for turbo, scaled min-sum for LDPC; indifferent to the scale of the LLRs
    #[value(alias = "min-sum")]
    MaxLog,
    /// Log-MAP for turbo, belief propagation for LDPC; needs true LLRs
    #[value(alias = "sum-product")]
    LogMap,
}

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A transmission a line; - for standard input
    #[arg(default_value = "-")]
    file: PathBuf,
    /// The decoder
    #[arg(long, value_enum, default_value = "max-log")]
    algorithm: Choice,
    /// The most full iterations for a code block [default: 8 for turbo, 20 for LDPC]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=100))]
    iterations: Option<u8>,
    /// Take a line without `new_data` for a retransmission if the block before it was bad and of its size
    #[arg(long)]
    harq: bool,
}

pub fn run(args: Args) -> Result<Verdict> {
    let algorithm = match args.algorithm {
        Choice::MaxLog => Algorithm::ScaledMaxLog,
        Choice::LogMap => Algorithm::LogMap,
    };
    let mut decoders = Decoders::from(Decoder { algorithm, iterations: 8 });
    if let Some(iterations) = args.iterations.map(usize::from) {
        (decoders.turbo.iterations, decoders.ldpc.iterations) = (iterations, iterations);
    }
    let combining = if args.harq { Combining::UntilGood } else { Combining::Never };
    let Input { name, stream } = Input::open(&args.file)?;
    print_results(&name, ltecheck_outside::decode_stream_with(&name, stream, decoders, combining))
}
