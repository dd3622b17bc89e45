//! The arguments that say which channel the blocks cross, and how they are received.

use lte_sim::{Block, Channel, Fading, Link, Nr, Receiver, Swap};
use miette::{Result, bail};

#[derive(clap::Args)]
#[command(next_help_heading = "Channel")]
pub struct ChannelArgs {
    /// AWGN, or a delay profile with the Doppler shift in Hz, such as EPA5, EVA70, ETU300, TDLA30-10,
    /// TDLB100-400 or TDLC300-100
    #[arg(long, default_value = "AWGN", value_parser = parse_channel)]
    channel: Propagation,
    /// Receive antennas: 1, 2 or 4
    #[arg(long, default_value_t = 1, value_name = "N")]
    rx: usize,
    /// The transmitter's error vector magnitude (EVM)
    #[arg(long, default_value_t = 0.0, value_name = "PERCENT")]
    evm: f64,
    /// NR's subcarrier spacing, which also sets the length of a slot [default: 30]
    #[arg(long, value_name = "KHZ")]
    scs: Option<u16>,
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
    /// Use exact LLRs with log-MAP or belief propagation, which is far slower than the tuned receiver
    #[arg(long)]
    reference: bool,
    /// The most iterations of the decoder [default: 8 for LTE, 20 for NR]
    #[arg(long, value_name = "N")]
    iterations: Option<usize>,
    #[command(flatten)]
    pub channel: ChannelArgs,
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

    pub fn spacing_khz(&self, is_nr: bool) -> Result<u16> {
        match self.scs {
            Some(khz) if !is_nr && khz != 15 => bail!("--scs is {khz}, but LTE has only 15 kHz"),
            khz => Ok(khz.unwrap_or(if is_nr { 30 } else { 15 })),
        }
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
        (link.rv, link.n_ir) = (self.rv.clone(), self.n_ir);
        link.iterations = self.iterations.unwrap_or(link.iterations);
        link.bit_swap = self.bit_swap.then(|| Swap::reversal(block.qm));
        if self.reference {
            link.receiver = Receiver::Reference;
        }
        Ok(link)
    }

    /// A block of NR if `is_nr`, whose target rate is its own, and else of LTE.
    pub fn block(&self, is_nr: bool, tbs: usize, qm: usize, g: usize) -> Result<Block> {
        let (mut block, khz) = (Block::new(tbs, qm, g), self.channel.spacing_khz(is_nr)?);
        block.nr = is_nr.then(|| Nr::new((tbs as f64 / g.max(1) as f64).clamp(0.001, 0.999), khz));
        Ok(block)
    }

    /// The channel, and whatever else is not the default.
    pub fn description(&self, is_nr: bool) -> String {
        let rv: Vec<String> = self.rv.iter().map(usize::to_string).collect();
        let parts = [
            Some(self.channel().to_string()),
            (self.rv != [0]).then(|| format!("rv {}", rv.join("-"))),
            self.bit_swap.then(|| "bits swapped".into()),
            self.n_ir.map(|n_ir| format!("N_IR {n_ir}")),
            self.reference.then(|| if is_nr { "belief propagation" } else { "log-MAP" }.into()),
            self.iterations
                .filter(|&most| is_nr || most != 8)
                .map(|most| format!("{most} iterations")),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
    }
}
