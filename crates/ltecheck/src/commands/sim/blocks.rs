//! The arguments that say which blocks are sent.

use clap::ValueEnum;
use lte_sim::{Block, Case, Swap, cqi_cases, mcs_cases, misfit, reference_case};
use lte_spec::Spec;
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
    /// Send it on the uplink, with SC-FDMA
    #[arg(long, requires_all = ["tbs", "prb"])]
    uplink: bool,
    /// The entries of this spec instead: a built-in name or a TOML file
    #[arg(long, conflicts_with_all = ["tbs", "qm", "g", "uplink"])]
    spec: Option<String>,
    /// This reference channel of 36.101 or 36.104 instead, such as R.2 or A3-5
    #[arg(long, value_name = "NAME", conflicts_with_all = ["tbs", "qm", "g", "uplink", "spec", "table", "mcs", "cqi", "prb", "res"])]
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
    /// Resource elements a PRB [default: those that each entry is designed for]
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
            return self.of_spec(&crate::specs::load(name)?, link);
        }
        if let Some(name) = &self.reference_channel {
            return of_reference_channel(name, link);
        }
        let (Some(tbs), Some(qm), Some(g)) = (self.tbs, self.qm, self.g) else {
            bail!("give --tbs, --qm and --g, or --spec, or --reference-channel");
        };
        let mut block = Block::new(tbs, qm, g);
        (block.prb, block.uplink) = (self.prb.unwrap_or(block.prb), self.uplink);
        Ok(Blocks {
            subject: format!("{tbs} bits, Qm {qm}, G {g}"),
            cases: vec![Case { label: format!("TBS {tbs}"), link: link.link(block)? }],
            warnings: misfit::of_block(&block).into_iter().collect(),
            target_bler: None,
        })
    }

    fn of_spec(&self, spec: &Spec, link: &LinkArgs) -> Result<Blocks> {
        let (name, tables, prb) = (spec.name(), spec.tables(), self.prb.unwrap_or(TABLE_PRB));
        let (res, template) = (self.res.map(usize::from), link.link(Block::new(0, 0, 0))?);
        let is_cqi = self.table == Some(Table::Cqi) || !self.cqi.is_empty();
        let (table, chosen, cases) = match is_cqi {
            true => ("CQI", &self.cqi, cqi_cases(&tables, prb, res, &template)),
            false => ("MCS", &self.mcs, mcs_cases(&tables, prb, res, &template)),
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
        for Case { link, .. } in cases.iter_mut().filter(|case| case.link.bit_swap.is_some()) {
            // A spec that has bit swapping has it for one modulation only.
            link.bit_swap = match tables.bit_swap {
                Some(_) => Swap::of(&tables, link.block.qm),
                None => Some(Swap::reversal(link.block.qm)),
            };
        }
        let warnings = match is_cqi {
            true => misfit::of_nominal(&cases, res),
            false => misfit::of_entries(&tables, &cases, res),
        };
        let subject = format!("{name} {table}, N_PRB {prb}");
        Ok(Blocks { subject, cases, warnings, target_bler: Some(spec.target_bler()) })
    }
}

fn of_reference_channel(name: &str, link: &LinkArgs) -> Result<Blocks> {
    let Some(first) = ReferenceChannel::named(name).next() else {
        let help = "`ltecheck tbs --reference-channel list` names them all";
        bail!(help = help, "there is no reference channel {name:?}");
    };
    let template = link.link(Block::new(0, first.transport().into_diagnostic()?.qm.into(), 0))?;
    let case = |row| reference_case(row, &template).into_diagnostic();
    Ok(Blocks {
        subject: first.name.into(),
        cases: ReferenceChannel::named(name).map(case).collect::<Result<_>>()?,
        warnings: misfit::of_reference(first).into_iter().collect(),
        target_bler: None,
    })
}
