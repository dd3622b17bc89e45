//! The arguments that say what is simulated.

use clap::ValueEnum;
use lte_sim::{Block, Case, Channel, Fading, Link, Receiver, Swap};
use lte_tables::Tables;
use miette::{IntoDiagnostic, Result, bail};

/// The width of a table's entries unless `--prb` says otherwise.
const TABLE_PRB: usize = 6;

#[derive(clap::Args)]
#[command(next_help_heading = "What is sent")]
pub struct BlockArgs {
    /// Payload bits of one block
    #[arg(long, value_name = "N", requires_all = ["qm", "g"], required_unless_present = "spec")]
    tbs: Option<usize>,
    /// Its bits a symbol: 2, 4, 6, 8 or 10
    #[arg(long, value_name = "N", requires = "tbs")]
    qm: Option<usize>,
    /// Its channel bits
    #[arg(long, value_name = "N", requires = "tbs")]
    g: Option<usize>,
    /// Send it on the uplink, with SC-FDMA
    #[arg(long, requires_all = ["tbs", "prb"])]
    uplink: bool,
    /// The entries of this spec instead: a built-in name or a TOML file
    #[arg(long, conflicts_with_all = ["tbs", "qm", "g", "uplink"])]
    spec: Option<String>,
    /// Which of its tables [default: mcs]
    #[arg(long, conflicts_with_all = ["tbs", "mcs", "cqi"])]
    table: Option<Table>,
    /// Only these MCS entries
    #[arg(long, value_name = "N,...", value_delimiter = ',', conflicts_with_all = ["tbs", "cqi"])]
    mcs: Vec<u8>,
    /// Only these CQI entries
    #[arg(long, value_name = "N,...", value_delimiter = ',', conflicts_with = "tbs")]
    cqi: Vec<u8>,
    /// Width of the allocation [default: 6 for a spec; for one block, what 120 REs a PRB need]
    #[arg(long, value_name = "N")]
    prb: Option<usize>,
    /// Resource elements a PRB [default: those that each entry is designed for]
    #[arg(long, value_name = "N", conflicts_with = "tbs", value_parser = clap::value_parser!(u8).range(1..=168))]
    res: Option<u8>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Table {
    Cqi,
    Mcs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Channel")]
pub struct ChannelArgs {
    /// AWGN, or EPA, EVA or ETU with the Doppler shift in Hz, as in EPA5
    #[arg(long, default_value = "AWGN", value_parser = parse_channel)]
    channel: Propagation,
    /// Receive antennas: 1, 2 or 4
    #[arg(long, default_value_t = 1, value_name = "N")]
    rx: usize,
    /// Transmitter error vector magnitude
    #[arg(long, default_value_t = 0.0, value_name = "PERCENT")]
    evm: f64,
}

#[derive(clap::Args)]
#[command(next_help_heading = "HARQ and receiver")]
pub struct LinkArgs {
    /// The redundancy version of each HARQ transmission
    #[arg(long, default_value = "0", value_name = "RV,...", value_delimiter = ',')]
    rv: Vec<usize>,
    /// Swap constellation bits in retransmissions: as the spec says, else end for end in every second
    #[arg(long)]
    bit_swap: bool,
    /// Limit the downlink soft buffer to N_IR values
    #[arg(long, value_name = "N")]
    n_ir: Option<usize>,
    /// Use exact LLRs and log-MAP, which is far slower than the tuned receiver
    #[arg(long)]
    reference: bool,
    /// The most turbo iterations
    #[arg(long, default_value_t = 8, value_name = "N")]
    iterations: usize,
    #[command(flatten)]
    channel: ChannelArgs,
}

#[derive(Clone)]
struct Propagation(Option<Fading>);

fn parse_channel(text: &str) -> Result<Propagation, lte_sim::Error> {
    Ok(Propagation(if text.eq_ignore_ascii_case("awgn") { None } else { Some(text.parse()?) }))
}

impl ChannelArgs {
    pub fn channel(&self) -> Channel {
        let mut channel = Channel::awgn(self.rx);
        (channel.fading, channel.evm_percent) = (self.channel.0, self.evm);
        channel
    }
}

impl LinkArgs {
    pub fn channel(&self) -> Channel {
        self.channel.channel()
    }

    pub fn link(&self, block: Block) -> Result<Link> {
        if self.bit_swap && self.rv.len() < 2 {
            bail!("--bit-swap acts on retransmissions: add them, as in --rv 0,0");
        }
        let mut link = Link::new(block, self.channel());
        (link.rv, link.n_ir, link.iterations) = (self.rv.clone(), self.n_ir, self.iterations);
        link.bit_swap = self.bit_swap.then(|| Swap::reversal(block.qm));
        if self.reference {
            link.receiver = Receiver::Reference;
        }
        Ok(link)
    }

    /// The channel, and whatever else is not the default.
    pub fn description(&self) -> String {
        let rv: Vec<String> = self.rv.iter().map(usize::to_string).collect();
        let parts = [
            Some(self.channel().to_string()),
            (self.rv != [0]).then(|| format!("rv {}", rv.join("-"))),
            self.bit_swap.then(|| "bits swapped".into()),
            self.n_ir.map(|n_ir| format!("N_IR {n_ir}")),
            self.reference.then(|| "log-MAP".into()),
            (self.iterations != 8).then(|| format!("{} iterations", self.iterations)),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
    }
}

impl BlockArgs {
    /// A few words on what is sent, and the cases.
    pub fn cases(&self, link: &LinkArgs) -> Result<(String, Vec<Case>)> {
        if let Some(name) = &self.spec {
            return self.spec_cases(&crate::specs::load(name)?.tables(), link);
        }
        let (Some(tbs), Some(qm), Some(g)) = (self.tbs, self.qm, self.g) else {
            bail!("give --tbs, --qm and --g, or --spec");
        };
        let mut block = Block::new(tbs, qm, g);
        (block.prb, block.uplink) = (self.prb.unwrap_or(block.prb), self.uplink);
        let case = Case { label: format!("TBS {tbs}"), link: link.link(block)? };
        Ok((format!("{tbs} bits, Qm {qm}, G {g}"), vec![case]))
    }

    fn spec_cases(&self, tables: &Tables, link: &LinkArgs) -> Result<(String, Vec<Case>)> {
        let (name, prb) = (tables.name, self.prb.unwrap_or(TABLE_PRB));
        let (res, template) = (self.res.map(usize::from), link.link(Block::new(0, 0, 0))?);
        let (table, chosen, cases) = if self.table == Some(Table::Cqi) || !self.cqi.is_empty() {
            ("CQI", &self.cqi, lte_report::cqi_cases(tables, prb, res, &template))
        } else {
            ("MCS", &self.mcs, lte_report::mcs_cases(tables, prb, res, &template))
        };
        let mut cases = cases.into_diagnostic()?;
        if cases.is_empty() {
            bail!("{name} has no {table} table");
        }
        let chosen: Vec<String> = chosen.iter().map(|index| format!("{table} {index}")).collect();
        if let Some(absent) = chosen.iter().find(|label| cases.iter().all(|c| c.label != **label)) {
            bail!("{name} has no {absent} that gives a block size");
        }
        cases.retain(|case| chosen.is_empty() || chosen.contains(&case.label));
        for case in cases.iter_mut().filter(|_| link.bit_swap) {
            case.link.bit_swap = swap_of(tables, case.link.block.qm);
        }
        Ok((format!("{name} {table}, N_PRB {prb}"), cases))
    }
}

/// A spec that has bit swapping has it for one modulation only.
fn swap_of(tables: &Tables, qm: usize) -> Option<Swap> {
    let Some(own) = tables.bit_swap else { return Some(Swap::reversal(qm)) };
    let swap = Swap { order: own.permutation.to_vec(), period: own.period.into() };
    (swap.order.len() == qm).then_some(swap)
}
