//! The arguments that say which blocks are sent.

use clap::ValueEnum;
use lte_sim::{Block, Case, Entries, Swap, misfit, nr_reference_case, reference_case};
use lte_spec::AnySpec;
use lte_tables::ReferenceChannel;
use miette::{IntoDiagnostic, Result, bail};

use super::link::LinkArgs;

/// The width of a table's entries unless `--prb` says otherwise.
const TABLE_PRB: usize = 6;

#[derive(clap::Args)]
#[command(next_help_heading = "What is sent")]
pub struct BlockArgs {
    /// Payload bits of one block
    #[arg(long, value_name = "N", requires_all = ["qm", "g"], required_unless_present_any = ["spec", "reference_channel"])]
    tbs: Option<usize>,
    /// Its bits a symbol: 2, 4, 6, 8, 10 or 12
    #[arg(long, value_name = "N", requires = "tbs")]
    qm: Option<usize>,
    /// Its channel bits
    #[arg(long, value_name = "N", requires = "tbs")]
    g: Option<usize>,
    /// Send it on the uplink with SC-FDMA, which NR calls transform precoding
    #[arg(long, requires_all = ["tbs", "prb"])]
    uplink: bool,
    /// Code it as NR does, with the base graph for the rate TBS / G
    #[arg(long, requires = "tbs")]
    nr: bool,
    /// The entries of this spec instead: a built-in name or a TOML file
    #[arg(long, conflicts_with_all = ["tbs", "qm", "g", "uplink", "nr"])]
    spec: Option<String>,
    /// This reference channel instead, such as R.2, A3-5 or G-FR1-A3-8
    #[arg(long, value_name = "NAME", conflicts_with_all = ["tbs", "qm", "g", "uplink", "nr", "spec", "table", "mcs", "cqi", "prb", "res"])]
    reference_channel: Option<String>,
    /// Which of the spec's tables [default: mcs]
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
    /// Resource elements a PRB [default: those that each entry is designed for; 132 for NR]
    #[arg(long, value_name = "N", conflicts_with = "tbs", value_parser = clap::value_parser!(u8).range(1..=168))]
    res: Option<u8>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Table {
    Cqi,
    Mcs,
}

/// What the arguments ask to be sent.
pub struct Blocks {
    /// A few words on it.
    pub subject: String,
    pub cases: Vec<Case>,
    /// The blocks that are not what their allocation holds.
    pub warnings: Vec<String>,
    /// The error rate that the spec's CQIs stand for.
    pub target_bler: Option<f64>,
}

impl BlockArgs {
    pub fn blocks(&self, link: &LinkArgs) -> Result<Blocks> {
        if let Some(name) = &self.spec {
            return self.of_spec(&crate::specs::load_any(name)?, link);
        }
        if let Some(name) = &self.reference_channel {
            return of_reference_channel(name, link);
        }
        let (Some(tbs), Some(qm), Some(g)) = (self.tbs, self.qm, self.g) else {
            bail!("give --tbs, --qm and --g, or --spec, or --reference-channel");
        };
        let mut block = link.block(self.nr, tbs, qm, g)?;
        (block.prb, block.uplink) = (self.prb.unwrap_or(block.prb), self.uplink);
        Ok(Blocks {
            subject: format!("{tbs} bits, Qm {qm}, G {g}{}", standard(&block)),
            cases: vec![Case { label: format!("TBS {tbs}"), link: link.link(block)? }],
            warnings: misfit::of_block(&block).into_iter().collect(),
            target_bler: None,
        })
    }

    fn of_spec(&self, spec: &AnySpec, link: &LinkArgs) -> Result<Blocks> {
        let tables =
            lte_report::simulated(spec, link.channel.spacing_khz(spec.as_lte().is_none())?);
        let allocation = (self.prb.unwrap_or(TABLE_PRB), self.res.map(usize::from));
        let is_cqi = self.table == Some(Table::Cqi) || !self.cqi.is_empty();
        let (table, chosen) = if is_cqi { ("CQI", &self.cqi) } else { ("MCS", &self.mcs) };
        let entries = tables.entries(is_cqi, chosen, allocation, &link.link(tables.blank())?);
        let Entries { mut cases, warnings, .. } = entries.into_diagnostic()?;
        let Some(first) = cases.first() else { bail!("{} has no {table} table", spec.name()) };
        let subject = format!("{} {table}, {}", spec.name(), lte_report::width(&first.link.block));
        for Case { link, .. } in cases.iter_mut().filter(|case| case.link.bit_swap.is_some()) {
            // A spec that has bit swapping has it for one modulation only.
            link.bit_swap = match tables.swaps_bits() {
                true => tables.swap(link.block.qm),
                false => Some(Swap::reversal(link.block.qm)),
            };
        }
        Ok(Blocks { subject, cases, warnings, target_bler: Some(spec.target_bler()) })
    }
}

fn standard(block: &Block) -> String {
    block.nr.map(|nr| format!(", NR at {} kHz", nr.spacing_khz)).unwrap_or_default()
}

fn of_reference_channel(name: &str, link: &LinkArgs) -> Result<Blocks> {
    if let Some(channel) = nr_tables::ReferenceChannel::by_name(name) {
        let template = link.link(link.block(true, 0, 0, 0)?)?;
        let case = nr_reference_case(channel, template.block.spacing_khz(), &template);
        return Ok(Blocks {
            subject: format!("{}{}", channel.name, standard(&template.block)),
            cases: vec![case.into_diagnostic()?],
            warnings: misfit::of_layers(channel.name, channel.grant.layers).into_iter().collect(),
            target_bler: None,
        });
    }
    let Some(first) = ReferenceChannel::named(name).next() else {
        let help = "`ltecheck tbs --reference-channel list` names them all";
        bail!(help = help, "there is no reference channel {name:?}");
    };
    let template =
        link.link(link.block(false, 0, first.transport().into_diagnostic()?.qm.into(), 0)?)?;
    let case = |row| reference_case(row, &template).into_diagnostic();
    Ok(Blocks {
        subject: first.name.into(),
        cases: ReferenceChannel::named(name).map(case).collect::<Result<_>>()?,
        warnings: misfit::of_reference(first).into_iter().collect(),
        target_bler: None,
    })
}
