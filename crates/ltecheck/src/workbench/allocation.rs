//! The options that say where a block is sent, and the resource elements that it has there.

use lte_tables::{
    BANDWIDTHS, CyclicPrefix, MAX_PRB, Prbs, SpecialSubframe, Subframe, Tdd, Undefined,
    pusch_channel_bits,
};
use miette::{IntoDiagnostic, Result, bail, ensure, miette};

const CELL: &str = "The cell and the subframe";

#[derive(Default, PartialEq, clap::Args)]
#[group(id = "allocation")]
pub struct Args {
    /// The number of allocated PRBs; in a cell, they are the lowest ones
    #[arg(long, value_name = "N")]
    pub prb: Option<u32>,
    /// The cell's bandwidth: 1.4, 3, 5, 10, 15 or 20
    #[arg(long, value_name = "MHZ", value_parser = parse_bandwidth, group = "cell")]
    #[arg(help_heading = CELL)]
    bandwidth: Option<u32>,
    /// The cell's bandwidth as its number of PRBs
    #[arg(long, value_name = "N", group = "cell", help_heading = CELL)]
    cell_prbs: Option<u32>,
    /// The allocated PRBs of the cell, such as 6-14,30-49 [default: all]
    #[arg(long, value_name = "LIST", requires = "cell", conflicts_with = "prb")]
    #[arg(help_heading = CELL)]
    prbs: Option<Prbs>,
    /// Those of the second slot, where a distributed allocation has others
    #[arg(long, value_name = "LIST", requires = "prbs", help_heading = CELL)]
    second_slot_prbs: Option<Prbs>,
    /// The ports with cell-specific reference signals: 1, 2 or 4 [default: 2]
    #[arg(long, value_name = "N", help_heading = CELL)]
    ports: Option<u8>,
    /// The control format indicator, 1 to 3 [default: three control symbols, or the most allowed]
    #[arg(long, value_name = "N", help_heading = CELL)]
    cfi: Option<u8>,
    /// The subframe's number, 0 to 9
    #[arg(long, value_name = "N", help_heading = CELL)]
    pub subframe: Option<u8>,
    /// The uplink-downlink configuration of a TDD cell, 0 to 6
    #[arg(long, value_name = "N", requires = "cell", help_heading = CELL)]
    tdd: Option<u8>,
    /// The special subframe configuration; without --tdd, the PDSCH is in its DwPTS
    #[arg(long, value_name = "N", help_heading = CELL)]
    special_subframe: Option<u8>,
    /// The cyclic prefix: normal or extended [default: normal]
    #[arg(long, help_heading = CELL)]
    prefix: Option<CyclicPrefix>,
    /// The cell's identity, which moves the reference signals but changes no figure
    #[arg(long, value_name = "N", requires = "cell", help_heading = CELL)]
    #[arg(value_parser = clap::value_parser!(u16).range(..504))]
    cell_id: Option<u16>,
    /// The data symbols of a PUSCH: 12, or 10 with the extended prefix, and one less beside SRS
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(9..=12))]
    #[arg(help_heading = CELL)]
    pub data_symbols: Option<u8>,
}

/// Where a block is sent.
#[derive(Clone, Copy)]
pub struct Place {
    pub n_prb: u32,
    pub special_subframe: Option<SpecialSubframe>,
    /// `None` if nothing is known but the number of PRBs.
    pub grid: Option<Grid>,
}

#[derive(Clone, Copy)]
pub enum Grid {
    /// These PRBs of each slot.
    Cell(Subframe, [Prbs; 2]),
    /// PRBs that meet neither the synchronisation signals nor the PBCH.
    Clear(Subframe),
    /// So many data symbols.
    Pusch(u8),
}

fn parse_bandwidth(text: &str) -> Result<u32, &'static str> {
    let number = text.to_ascii_lowercase().replace("mhz", "").replace(',', ".");
    let khz = number.trim().parse::<f64>().map_or(0.0, |mhz| (mhz * 1000.0).round());
    let found = BANDWIDTHS.iter().find(|bandwidth| f64::from(bandwidth.khz) == khz);
    found.map(|bandwidth| bandwidth.n_rb).ok_or(
        "a bandwidth is 1.4, 3, 5, 10, 15 or 20 MHz; --cell-prbs takes a number of PRBs instead",
    )
}

impl Args {
    /// The PRBs of the cell, if one is given.
    pub fn n_rb(&self) -> Option<u32> {
        self.bandwidth.or(self.cell_prbs)
    }

    /// Whether it says more than the number of PRBs.
    pub fn has_more_than_a_width(&self) -> bool {
        *self != Self { prb: self.prb, ..Self::default() }
    }

    pub fn prefix(&self) -> CyclicPrefix {
        self.prefix.unwrap_or(CyclicPrefix::Normal)
    }

    /// The DwPTS that `--special-subframe` stands for where no frame is given.
    pub fn dwpts(&self) -> Option<SpecialSubframe> {
        let (configuration, prefix) = (self.special_subframe?, self.prefix());
        Some(SpecialSubframe { configuration, prefix, crs_less: false })
    }

    /// The place of a PDSCH in subframe `number`. `needs_grid` has its resource elements counted
    /// even if no option bears on them.
    pub fn downlink(&self, number: Option<u8>, needs_grid: bool) -> Result<Place> {
        ensure!(self.data_symbols.is_none(), "--data-symbols is for the uplink");
        let Some(n_rb) = self.n_rb() else {
            ensure!(number.is_none(), "--subframe needs the cell's --bandwidth");
            let mut subframe = Subframe::new(MAX_PRB, 1);
            subframe.tdd = self.special_subframe.map(|special| Tdd::new(0, special));
            let has_grid = needs_grid
                || self.ports.or(self.cfi).is_some()
                || (self.prefix.is_some() && self.special_subframe.is_none());
            let grid = has_grid.then(|| Grid::Clear(self.configured(subframe)));
            return Ok(Place { n_prb: self.n_prb()?, special_subframe: self.dwpts(), grid });
        };
        ensure!(number.is_some() || self.tdd.is_none(), "--tdd needs the number of a --subframe");
        ensure!(
            self.tdd.is_some() || self.special_subframe.is_none(),
            "in a cell, --special-subframe needs its --tdd configuration"
        );
        let mut subframe = Subframe::new(n_rb, number.unwrap_or(1));
        // Outside a special subframe, any special configuration gives the same.
        subframe.tdd = self.tdd.map(|tdd| Tdd::new(tdd, self.special_subframe.unwrap_or(1)));
        let subframe = self.configured(subframe);
        let special_subframe = subframe.special_subframe();
        if special_subframe.is_some() && self.special_subframe.is_none() {
            bail!("subframe {} is a special one: give --special-subframe", subframe.number);
        }
        let prbs = self.prbs_in(n_rb)?;
        let grid = Grid::Cell(subframe, [prbs, self.second_slot_prbs.unwrap_or(prbs)]);
        Ok(Place { n_prb: prbs.count(), special_subframe, grid: Some(grid) })
    }

    /// The place of a PUSCH; `needs_grid` is as for the downlink.
    pub fn uplink(&self, needs_grid: bool) -> Result<Place> {
        let downlink_only = [self.ports, self.cfi, self.subframe, self.tdd, self.special_subframe];
        ensure!(
            downlink_only.iter().all(Option::is_none) && self.second_slot_prbs.is_none(),
            "--ports, --cfi, --subframe, --tdd, --special-subframe and --second-slot-prbs are for \
             the downlink"
        );
        let n_prb = match self.n_rb() {
            Some(n_rb) => self.prbs_in(n_rb)?.count(),
            None => self.n_prb()?,
        };
        let has_grid = needs_grid || self.n_rb().is_some() || self.prefix.is_some();
        let symbols = self.data_symbols.or(has_grid.then(|| self.whole_pusch()));
        Ok(Place { n_prb, special_subframe: None, grid: symbols.map(Grid::Pusch) })
    }

    /// The data symbols of a PUSCH without SRS (36.212 5.2.2.6).
    pub fn whole_pusch(&self) -> u8 {
        if self.prefix() == CyclicPrefix::Normal { 12 } else { 10 }
    }

    fn n_prb(&self) -> Result<u32> {
        self.prb.ok_or_else(|| miette!("give the number of PRBs with --prb, or a --bandwidth"))
    }

    fn prbs_in(&self, n_rb: u32) -> Result<Prbs> {
        let count = self.prb.unwrap_or(n_rb);
        ensure!((6..=MAX_PRB).contains(&n_rb), "{}", Undefined::Bandwidth(n_rb));
        ensure!(count <= n_rb, "{count} PRBs do not fit in a cell of {n_rb}");
        let prbs = self.prbs.unwrap_or(Prbs::first(count));
        match prbs.iter().find(|&prb| prb >= n_rb) {
            Some(prb) => bail!("{}", Undefined::PrbOutsideBand { prb, n_rb }),
            None => Ok(prbs),
        }
    }

    fn configured(&self, mut subframe: Subframe) -> Subframe {
        subframe.prefix = self.prefix();
        subframe.crs_ports = self.ports.unwrap_or(subframe.crs_ports);
        subframe.cfi = self.cfi.unwrap_or(subframe.cfi.min(subframe.max_cfi()));
        subframe
    }
}

impl Place {
    /// The downlink subframe, if one is known.
    pub fn subframe(&self) -> Option<Subframe> {
        match self.grid? {
            Grid::Cell(subframe, _) | Grid::Clear(subframe) => Some(subframe),
            Grid::Pusch(_) => None,
        }
    }

    /// The resource elements of one layer, if the grid is known.
    pub fn resource_elements(&self) -> Result<Option<u32>> {
        let count = |grid| match grid {
            Grid::Cell(subframe, slots) => Subframe::resource_elements_by_slot(&subframe, slots),
            Grid::Clear(subframe) => {
                Ok(subframe.resource_elements(Prbs::first(1))?.saturating_mul(self.n_prb))
            }
            Grid::Pusch(symbols) => Ok(pusch_channel_bits(self.n_prb, symbols, 1, 1)),
        };
        self.grid.map(count).transpose().into_diagnostic()
    }
}

/// `1 layer`, `2 layers`.
pub fn counted(count: impl Into<u64>, noun: &str) -> String {
    let count = count.into();
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `an FDD cell of 25 PRBs with 2 CRS ports and the normal prefix`.
pub fn describe_cell(subframe: &Subframe) -> String {
    let Subframe { n_rb, crs_ports, prefix, tdd, .. } = *subframe;
    let kind = tdd.map_or("an FDD cell".into(), |tdd| {
        format!("a TDD cell in configuration {},", tdd.configuration)
    });
    format!(
        "{kind} of {n_rb} PRBs, with {} and the {prefix} prefix",
        counted(crs_ports, "CRS port")
    )
}
