//! `--size`: the MCS indices and allocations that give a size, and its code blocks.

use std::collections::BTreeMap;

use lte_spec::Spec;
use lte_tables::{
    Assignment, CRC_BITS, CodeBlocks, DciFormat, Grant, ITbs, Link, MAX_PRB, Origin, QPP, Rnti,
    Scaling, SpecialSubframe, Tables, Transport, Undefined, is_pusch_width,
};
use miette::{IntoDiagnostic, Result, ensure};

use super::explain::code_blocks;
use super::request::Request;
use super::words::{nothing_gives, runs};
use crate::workbench::allocation::{self, counted};
use crate::{Verdict, output, specs};

/// What is known of the transmission besides its size.
struct Search<'a> {
    specs: Vec<Tables<'a>>,
    i_mcs: Option<u8>,
    n_prb: Option<u32>,
    dwpts: Option<SpecialSubframe>,
    scaling: Option<Scaling>,
}

/// One way to signal a size.
struct Way {
    /// The position of its spec.
    spec: usize,
    i_mcs: u8,
    qm: u8,
    i_tbs: ITbs,
    n_prb: u32,
    tbs: u32,
}

pub fn run(
    tbs: u32,
    spec: Option<Spec>,
    request: &Request,
    allocation: &allocation::Args,
) -> Result<Verdict> {
    let specs = spec.map_or_else(adopted, |spec| Ok(vec![spec]))?;
    let (n_prb, dwpts, scaling) = (allocation.prb, allocation.dwpts(), request.scaling);
    let layers = request.layers();
    ensure!((1..=4).contains(&layers), "{}", Undefined::Layers(layers));
    if let Some(n_prb) = n_prb {
        ensure!((1..=MAX_PRB).contains(&n_prb), "{}", Undefined::Prb(n_prb));
    }
    dwpts.map(|dwpts| dwpts.column(1)).transpose().into_diagnostic()?;
    let search = Search {
        specs: specs.iter().map(Spec::tables).collect(),
        i_mcs: request.mcs,
        n_prb,
        dwpts,
        scaling,
    };

    let gives = |layers| search.ways(layers).iter().any(|way| way.tbs == tbs);
    let possible: Vec<u8> = (1..=4).filter(|&layers| gives(layers)).collect();
    let layers = request.layers.or(possible.first().copied()).unwrap_or(1);
    let ways = search.ways(layers);
    let found: Vec<&Way> = ways.iter().filter(|way| way.tbs == tbs).collect();
    let broadcasts = if layers == 1 { search.broadcasts(tbs) } else { Vec::new() };
    let is_found = !found.is_empty() || !broadcasts.is_empty();

    let on_layers = counted(layers, "layer");
    let mut lines = Vec::new();
    if !found.is_empty() {
        lines.push(format!("The MCS and modulation that give {tbs} bits on {on_layers}:\n"));
        lines.push(search.table(&found));
    } else if !is_found {
        let sizes: Vec<_> = ways.iter().map(|way| way.tbs).collect();
        lines.push(nothing_gives(
            request.mcs.map(usize::from),
            tbs,
            &format!("on {on_layers}"),
            &sizes,
        ));
    }
    lines.extend(broadcasts);
    let others: Vec<_> = possible.iter().filter(|&&it| it != layers).map(u8::to_string).collect();
    if !others.is_empty() {
        lines.push(format!("Other numbers of --layers that give it: {}.", others.join(", ")));
    }
    let blocks = CodeBlocks::new(tbs as usize + CRC_BITS, &QPP).filter(|_| tbs > 0);
    lines.extend(blocks.map(|blocks| format!("Code blocks: {}.", code_blocks(blocks))));
    output::print(lines.join("\n").trim_end().to_owned() + "\n")?;
    Ok(Verdict::good_if(is_found))
}

/// The standard's specs.
fn adopted() -> Result<Vec<Spec>> {
    let library = specs::library()?;
    let is_adopted = |name: &&str| {
        lte_data::SPECS.iter().any(|(path, _)| *path == format!("standard/{name}.toml"))
    };
    Ok(library
        .names()
        .filter(is_adopted)
        .map(|name| library.load(name))
        .collect::<Result<_, _>>()?)
}

impl Search<'_> {
    /// Every first transmission to one UE on so many layers.
    fn ways(&self, layers: u8) -> Vec<Way> {
        let mut ways = Vec::new();
        for (spec, tables) in self.specs.iter().enumerate() {
            for n_prb in self.n_prb.map_or(1..=MAX_PRB, |n_prb| n_prb..=n_prb) {
                for (i_mcs, transport) in self.signalled(tables, n_prb, layers) {
                    if let Ok(Transport { qm, tbs, origin: Origin::Cell(cell), .. }) = transport {
                        ways.push(Way { spec, i_mcs, qm, i_tbs: cell.i_tbs, n_prb, tbs });
                    }
                }
            }
        }
        ways.retain(|way| self.i_mcs.is_none_or(|i_mcs| i_mcs == way.i_mcs));
        ways
    }

    fn signalled<'a>(
        &self,
        tables: &Tables<'a>,
        n_prb: u32,
        layers: u8,
    ) -> Vec<(u8, Result<Transport<'a>, Undefined>)> {
        if tables.link == Link::Uplink {
            let format = if layers == 1 { DciFormat::F0 } else { DciFormat::F4 };
            let grant = |i_mcs| Grant { format, layers, ..Grant::new(i_mcs, n_prb) };
            let indices =
                tables.mcs.indices().filter(|_| is_pusch_width(n_prb) && self.dwpts.is_none());
            return indices.map(|i_mcs| (i_mcs, tables.uplink(&grant(i_mcs)))).collect();
        }
        let special_subframe = self.dwpts;
        let at = |i_mcs| Assignment { layers, special_subframe, ..Assignment::new(i_mcs, n_prb) };
        let alternatives = tables.mcs.alternatives.iter().filter_map(|row| {
            let format = row.formats.iter().find(|format| format.max_layers() >= layers)?;
            Some(Assignment {
                format,
                alternative_rows: std::slice::from_ref(&row.i_tbs),
                ..at(row.i_mcs)
            })
        });
        let assignments = tables.mcs.indices().map(at).chain(alternatives);
        assignments.map(|it| (it.i_mcs, tables.downlink_scaled(&it, self.scaling))).collect()
    }

    /// The assignments to all UEs, whose sizes do not depend on the allocation.
    fn broadcasts(&self, tbs: u32) -> Vec<String> {
        let Some(tables) = self.specs.iter().find(|tables| tables.link == Link::Downlink) else {
            return Vec::new();
        };
        let kinds = [
            (DciFormat::F1C, false, ""),
            (DciFormat::F1A, false, " and TPC bit 0"),
            (DciFormat::F1A, true, " and TPC bit 1"),
        ];
        let line = |(format, tpc_bit, bit)| {
            let at =
                |i_mcs| Assignment { format, rnti: Rnti::Si, tpc_bit, ..Assignment::new(i_mcs, 4) };
            let i_mcs = self
                .i_mcs
                .map_or(0..=31, |it| it..=it)
                .find(|&it| tables.downlink(&at(it)).is_ok_and(|it| it.tbs == tbs))?;
            Some(format!(
                "DCI {format} with P-, RA- or SI-RNTI gives {tbs} bits at MCS {i_mcs}{bit}."
            ))
        };
        kinds.into_iter().filter_map(line).collect()
    }

    /// A line for each TBS row and set of widths, and a column for each spec.
    fn table(&self, found: &[&Way]) -> String {
        let mut widths: BTreeMap<_, Vec<u32>> = BTreeMap::new();
        for way in found {
            widths.entry((way.spec, way.i_mcs, way.qm, way.i_tbs)).or_default().push(way.n_prb);
        }
        let mut lines: BTreeMap<_, Vec<Vec<String>>> = BTreeMap::new();
        for ((spec, i_mcs, qm, i_tbs), widths) in widths {
            let cells = lines.entry((widths, i_tbs)).or_insert(vec![Vec::new(); self.specs.len()]);
            cells[spec].push(format!("{i_mcs} {}", specs::modulation(qm.into())));
        }
        let names = self.specs.iter().map(|tables| tables.name);
        let mut rows = vec![["PRBs", "I_TBS"].into_iter().chain(names).map(String::from).collect()];
        rows.extend(lines.into_iter().map(|((widths, i_tbs), cells)| {
            let cells = cells.into_iter().map(|entries| entries.join(", "));
            [runs(&widths), i_tbs.to_string()].into_iter().chain(cells).collect()
        }));
        output::columns(&rows)
    }
}
