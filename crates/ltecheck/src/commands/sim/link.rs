//! The arguments that say which channel the blocks cross, and how they are received.

use lte_sim::{Block, Channel, Fading, Link, Receiver, Swap};
use miette::{Result, bail};

#[derive(clap::Args)]
#[command(next_help_heading = "Channel")]
pub struct ChannelArgs {
    /// AWGN, or EPA, EVA or ETU with the Doppler shift in Hz, as in EPA5
    #[arg(long, default_value = "AWGN", value_parser = parse_channel)]
    channel: Propagation,
    /// Receive antennas: 1, 2 or 4
    #[arg(long, default_value_t = 1, value_name = "N")]
    rx: usize,
    /// The transmitter's error vector magnitude (EVM)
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
