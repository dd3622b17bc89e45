//! `ltecheck encode`.

use std::path::PathBuf;

use miette::Result;

use crate::Verdict;
use crate::workbench::input::{Input, print_results};

const EXAMPLES: &str = r#"Each line is written back with `coded` and `scrambled`. Bits are hexadecimal, first bit leftmost.
Other fields are written back as they came.

LTE's uplink ("link":"ul") also needs `n_symb`. A line with an offset index such as `i_offset_ack` is a
PUSCH subframe with control information; docs/control-information.md lists its fields.

A line for NR has `code_rate_x1024` and `tbs_lbrm`, which only the uplink may leave null.

Examples:
  ltecheck encode blocks.jsonl > coded.jsonl
  echo '{"link":"dl","tbs":16,"qm":2,"g":144,"layers":1,"rv":0,"n_ir":null,"c_init":1,"payload":"a53c"}' | ltecheck encode
  echo '{"link":"ul","tbs":24,"code_rate_x1024":120,"qm":2,"g":288,"layers":1,"rv":0,"tbs_lbrm":null,"c_init":1,"payload":"a53c0f"}' | ltecheck encode"#;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A transport block a line; - for standard input
    #[arg(default_value = "-")]
    file: PathBuf,
}

pub fn run(args: Args) -> Result<Verdict> {
    let Input { name, stream } = Input::open(&args.file)?;
    print_results(&name, ltecheck_outside::encode_stream(&name, stream))
}
