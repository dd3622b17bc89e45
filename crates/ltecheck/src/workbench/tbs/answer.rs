//! What a request comes to: its size, its channel bits, and what keeps a network from sending it.

use lte_tables::DciFormat::{F2, F2A, F2B, F2C, F2D};
use lte_tables::{
    Assignment, BANDWIDTHS, CRC_BITS, CodeBlocks, ITbs, Link, McsKind, Origin, QPP, Ratio, Tables,
    Transport, Undefined, Unschedulable, code_rate, is_pusch_width, may_skip_decoding,
};
use miette::{Result, miette};
use serde_json::{Value, json};

use super::category::{Category, Fit};
use super::request::Request;
use crate::workbench::allocation::{Grid, Place, counted};

pub struct Answer<'a> {
    pub tables: &'a Tables<'a>,
    pub request: &'a Request,
    pub place: Place,
    pub size: Size<'a>,
    /// The resource elements of one layer, if the grid is known.
    pub n_re: Option<u32>,
    pub category: Option<Fit>,
    /// Why it cannot occur as it was asked, and what the figures leave out.
    pub notes: Vec<String>,
}

/// A [`Transport`], or a cell that was read without an MCS.
pub struct Size<'a> {
    pub tbs: u32,
    pub qm: Option<u8>,
    pub i_mcs: Option<u8>,
    pub mcs_table: Option<&'a str>,
    pub origin: Origin,
    /// Whether the column is narrowed by the scaling factor.
    pub is_scaled: bool,
    /// In the uplink, the table's Qm' if the UE sends with a lower one, and why it does.
    pub lowered: Option<(u8, &'static str)>,
}

type Found<'a> = (Size<'a>, Vec<String>);

impl<'a> Answer<'a> {
    pub fn new(
        tables: &'a Tables<'a>,
        request: &'a Request,
        mut place: Place,
        category: Option<Category>,
    ) -> Result<Self> {
        if let (Some(Grid::Pusch(symbols)), Some(uppts)) =
            (&mut place.grid, request.uppts_symbols())
        {
            *symbols = uppts;
        }
        let n_re = place.resource_elements()?;
        let (size, notes) = match (request.i_tbs, tables.link) {
            (Some(i_tbs), _) => row(tables, i_tbs, place.n_prb, request.layers())?,
            (None, Link::Downlink) => downlink(tables, request, &place, n_re)?,
            (None, Link::Uplink) => uplink(tables, request, &place, category)?,
        };
        let category = category
            .map(|category| category.fit(size.tbs, size.qm, request.layers(), request.rnti()));
        Ok(Self { tables, request, place, size, n_re, category, notes })
    }

    /// G, if the grid and the modulation are known.
    pub fn channel_bits(&self) -> Option<u32> {
        Some(self.n_re? * u32::from(self.size.qm?) * u32::from(self.request.layers()))
    }

    pub fn code_rate(&self) -> Option<Ratio> {
        code_rate(self.size.tbs, self.channel_bits()?)
    }

    pub fn code_blocks(&self) -> Option<CodeBlocks> {
        CodeBlocks::new(self.size.tbs as usize + CRC_BITS, &QPP)
    }

    /// Whether a UE may skip decoding it, which only a first transmission on the PDSCH allows.
    pub fn may_skip(&self) -> Option<bool> {
        let g = self.channel_bits().filter(|_| self.tables.link == Link::Downlink)?;
        Some(may_skip_decoding(self.size.tbs, g)? && self.size.origin != Origin::Earlier)
    }

    pub fn json(&self) -> Value {
        let Size { tbs, qm, i_mcs, origin, .. } = self.size;
        let i_tbs =
            if let Origin::Cell(cell) = origin { Some(cell.i_tbs.to_string()) } else { None };
        json!({
            "format": 1, "spec": self.tables.name, "mcs": i_mcs, "qm": qm, "i_tbs": i_tbs,
            "n_prb": self.place.n_prb, "layers": self.request.layers(), "tbs": tbs,
            "code_blocks": self.code_blocks().map(|blocks| blocks.c),
            "n_re": self.n_re, "g": self.channel_bits(),
            "code_rate": self.code_rate().map(Ratio::to_f64), "may_skip": self.may_skip(),
            "fits_category": self.category.as_ref().map(|fit| fit.fits), "notes": self.notes,
        })
    }
}

impl<'a> Size<'a> {
    fn new(i_mcs: u8, Transport { tbs, qm, mcs_table, origin, .. }: Transport<'a>) -> Self {
        let (qm, i_mcs) = (Some(qm), Some(i_mcs));
        Self { tbs, qm, i_mcs, mcs_table, origin, is_scaled: false, lowered: None }
    }
}

fn row<'a>(tables: &Tables<'a>, i_tbs: ITbs, n_prb: u32, layers: u8) -> Result<Found<'a>> {
    let is_uplink = tables.link == Link::Uplink;
    if is_uplink && layers > 2 {
        return Err(with_help(Undefined::Layers(layers)));
    }
    let cell = tables.cell(i_tbs, n_prb, layers).map_err(with_help)?;
    let size = Size {
        tbs: cell.tbs,
        qm: tables.schemes.iter().find(|scheme| scheme.i_tbs == i_tbs).map(|scheme| scheme.qm),
        i_mcs: None,
        mcs_table: None,
        origin: Origin::Cell(cell),
        is_scaled: false,
        lowered: None,
    };
    let width = (is_uplink && !is_pusch_width(n_prb)).then_some(Unschedulable::PuschWidth(n_prb));
    Ok((size, width.into_iter().map(cannot_occur).collect()))
}

fn downlink<'a>(
    tables: &Tables<'a>,
    request: &Request,
    place: &Place,
    n_re: Option<u32>,
) -> Result<Found<'a>> {
    let assignment = request.assignment(tables, place)?;
    let found = match request.cqi.zip(n_re) {
        Some((cqi, n_re)) => tables.mcs_for_cqi(cqi, &assignment, request.scaling, n_re),
        None => {
            tables.downlink_scaled(&assignment, request.scaling).map(|it| (assignment.i_mcs, it))
        }
    };
    let (i_mcs, transport) = found.map_err(with_help)?;
    let is_scaled = tables.downlink_table(&assignment).is_scaled(i_mcs);
    let mut notes: Vec<_> = assignment.unschedulable(tables).map(cannot_occur).collect();
    notes.extend(cell_notes(&assignment, place));
    Ok((Size { is_scaled, ..Size::new(i_mcs, transport) }, notes))
}

/// What the cell rules out, and what its count leaves out.
fn cell_notes(&Assignment { format, layers, .. }: &Assignment<'_>, place: &Place) -> Vec<String> {
    let Some(subframe) = place.subframe() else { return Vec::new() };
    let mut notes = Vec::new();
    let ports = if layers > 1 { 4 } else { 2 };
    if matches!(format, F2 | F2A) && subframe.crs_ports < ports {
        let layers = counted(layers, "layer");
        notes.push(cannot_occur(format_args!(
            "DCI format {format} needs {ports} CRS ports for a block on {layers} (36.211 6.3.3.2)"
        )));
    }
    if matches!(format, F2B | F2C | F2D) {
        notes.push(format!(
            "G is too high: DCI format {format} has UE-specific reference signals, which are not counted"
        ));
    }
    let is_usual = BANDWIDTHS.iter().any(|bandwidth| bandwidth.n_rb == subframe.n_rb);
    if matches!(place.grid, Some(Grid::Cell(..))) && !is_usual {
        let n_rb = subframe.n_rb;
        notes.push(cannot_occur(format_args!("no bandwidth has {n_rb} PRBs (36.101 Table 5.6-1)")));
    }
    notes
}

fn uplink<'a>(
    tables: &Tables<'a>,
    request: &Request,
    place: &Place,
    category: Option<Category>,
) -> Result<Found<'a>> {
    let mut grant = request.grant(tables, place)?;
    grant.limited_to_16qam |= category.is_some_and(Category::lacks_uplink_64qam);
    let transport = tables.uplink(&grant).map_err(with_help)?;
    let reason = if grant.tti_bundling {
        "TTIs are bundled"
    } else if grant.limited_to_16qam {
        "the UE is held to 16QAM"
    } else {
        "the override bit is set"
    };
    let lowered = match tables.uplink_table(&grant).entry(grant.i_mcs) {
        Ok(McsKind::Explicit { qm, .. }) if qm != transport.qm => Some((qm, reason)),
        _ => None,
    };
    let notes = grant.unschedulable().map(cannot_occur).collect();
    Ok((Size { lowered, ..Size::new(grant.i_mcs, transport) }, notes))
}

fn cannot_occur(reason: impl std::fmt::Display) -> String {
    format!("this cannot occur: {reason}")
}

fn with_help(cause: Undefined) -> miette::Report {
    let help = match cause {
        Undefined::NoMcsTable => "name a row with --i-tbs",
        Undefined::NoEarlierTransmission(_) => "give --earlier-tbs and --earlier-qm",
        Undefined::NoScaling(_) => "give --scaling: 1/2, 5/8, 3/4 or 7/8",
        Undefined::Dci(..) => "P-, RA- and SI-RNTI go with --dci 1A or 1C; the uplink has 0 and 4",
        _ => return miette!("{cause}"),
    };
    miette!(help = help, "{cause}")
}
