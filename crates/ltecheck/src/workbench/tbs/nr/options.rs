//! The options that only NR has.

use miette::{IntoDiagnostic, Result, ensure, miette};
use nr_tables::{Grant, LimitedBuffer, MAX_LAYERS, Mcs, Ratio, Tables, scrambling_seed};

const NR: &str = "NR";

#[derive(Default, PartialEq, clap::Args)]
#[group(skip)]
pub struct Options {
    #[command(flatten)]
    grant: GrantOptions,
    /// The PRBs of the widest bandwidth part, which limits the circular buffer
    #[arg(long, value_name = "N", help_heading = NR)]
    bwp_prbs: Option<usize>,
    /// For that limit: the most layers configured [default: 4]
    #[arg(long, value_name = "N", requires = "bwp_prbs", help_heading = NR)]
    max_layers: Option<usize>,
    /// For that limit: the highest Qm configured [default: the MCS table's]
    #[arg(long, value_name = "QM", requires = "bwp_prbs", help_heading = NR)]
    max_qm: Option<usize>,
    /// The RNTI's value, for the scrambling seed; decimal, or hexadecimal after 0x
    #[arg(long, value_name = "N", requires = "n_id", value_parser = parse_rnti, help_heading = NR)]
    n_rnti: Option<usize>,
    /// For that seed: the scrambling identity, or else the cell's
    #[arg(long, value_name = "N", requires = "n_rnti", help_heading = NR)]
    n_id: Option<usize>,
    /// For that seed: codeword 0 or 1 [default: 0]
    #[arg(long, value_name = "Q", requires = "n_rnti", help_heading = NR)]
    codeword: Option<usize>,
}

#[derive(Default, PartialEq, clap::Args)]
#[group(id = "nr_grant")]
struct GrantOptions {
    /// The allocated OFDM symbols [default: 14]
    #[arg(long, value_name = "N", help_heading = NR)]
    symbols: Option<usize>,
    /// The REs of a PRB that DM-RS takes, with its CDM groups without data [default: 12]
    #[arg(long, value_name = "RES", help_heading = NR)]
    dmrs: Option<usize>,
    /// xOverhead: 0, 6, 12 or 18 [default: 0]
    #[arg(long, value_name = "RES", help_heading = NR)]
    overhead: Option<usize>,
    /// The TB scaling of paging and random access: 1, 0.5 or 0.25 [default: 1]
    #[arg(long, value_name = "S", help_heading = NR)]
    tb_scaling: Option<f64>,
    /// The slots that one uplink block spans: 1, 2, 4 or 8 [default: 1]
    #[arg(long, value_name = "N", help_heading = NR)]
    slots: Option<usize>,
    /// pi/2-BPSK is configured, for a table with transform precoding
    #[arg(long, help_heading = NR)]
    pi2_bpsk: bool,
}

/// What is asked of a spec, with the options that both standards have.
pub struct Question<'a> {
    pub tables: Tables<'a>,
    pub mcs: Option<usize>,
    pub cqi: Option<usize>,
    pub n_prb: Option<usize>,
    pub layers: Option<usize>,
    pub options: &'a Options,
}

fn parse_rnti(text: &str) -> Result<usize, std::num::ParseIntError> {
    let text = text.to_ascii_lowercase();
    text.strip_prefix("0x").map_or_else(|| text.parse(), |digits| usize::from_str_radix(digits, 16))
}

impl Question<'_> {
    /// The entry that `--mcs` names, or else all that give a size.
    pub fn entries(&self) -> Result<Vec<Mcs>> {
        let Self { tables, options, .. } = self;
        ensure!(
            !options.grant.pi2_bpsk || tables.mcs.iter().any(|entry| entry.pi2_bpsk),
            "--pi2-bpsk is for a table with transform precoding, such as nr-precoded-64qam"
        );
        let configured =
            |entry: Mcs| if options.grant.pi2_bpsk { entry.with_pi2_bpsk() } else { entry };
        let Some(i_mcs) = self.mcs else {
            let rated = tables.mcs.iter().copied().filter(|entry| entry.code_rate_x1024.is_some());
            return Ok(rated.map(configured).collect());
        };
        let entry = configured(tables.mcs(i_mcs).into_diagnostic()?);
        let help = format!("it gives Qm {}; ask for the MCS of the first transmission", entry.qm);
        entry.first_transmission().map_err(|cause| miette!(help = help, "{cause}"))?;
        Ok(vec![entry])
    }

    pub fn grant(&self, entry: Mcs, n_prb: usize, layers: usize) -> Result<Grant> {
        let (qm, rate) = entry.first_transmission().into_diagnostic()?;
        let (given, usual) = (&self.options.grant, Grant::new(qm, rate));
        let scaling = given.tb_scaling.map(|factor| nr_tables::error::exact("scaling", factor));
        Ok(Grant {
            n_prb,
            layers,
            n_symb: given.symbols.unwrap_or(usual.n_symb),
            n_dmrs: given.dmrs.unwrap_or(usual.n_dmrs),
            n_oh: given.overhead.unwrap_or(usual.n_oh),
            scaling: scaling.transpose().into_diagnostic()?.unwrap_or(Ratio::new(1, 1)),
            slots: given.slots.unwrap_or(usual.slots),
            ..usual
        })
    }
}

impl Options {
    /// Whether it asks about more than a size.
    pub fn asks_for_more(&self) -> bool {
        self.bwp_prbs.or(self.n_rnti).is_some()
    }

    /// `highest_qm` is that of the table or the channel.
    pub fn limited_buffer(&self, highest_qm: usize) -> Option<LimitedBuffer> {
        let (qm, layers) =
            (self.max_qm.unwrap_or(highest_qm.max(6)), self.max_layers.unwrap_or(MAX_LAYERS));
        Some(LimitedBuffer { max_prb: self.bwp_prbs?, qm, layers })
    }

    pub fn seed(&self) -> Result<Option<u32>> {
        let seed = |(rnti, n_id)| scrambling_seed(rnti, self.codeword.unwrap_or(0), n_id);
        self.n_rnti.zip(self.n_id).map(seed).transpose().into_diagnostic()
    }
}
