//! The files of `nr-tables/src/generated/`.

use lte_spec::nr::{Channel, Common, Spec};
use miette::Result;
use nr_tables::{Cqi, Grant, Mcs};

use super::{list, option, ratio, with_specs};
use crate::sync::Files;

const ROOT: &str = "\
mod ldpc;
mod reference_channels;
mod sizes;
pub(crate) mod specs;

pub use ldpc::LIFTING_SIZES;
pub(crate) use ldpc::{EDGES_1, EDGES_2, K0_1, K0_2};
pub use reference_channels::REFERENCE_CHANNELS;
pub(crate) use sizes::LBRM_RATE;
pub use sizes::{LBRM_WIDTHS, SIZE_TABLE};
";

pub fn files(common: &Common, specs: &[Spec]) -> Result<Files> {
    let files = Files::from([
        ("mod.rs".into(), ROOT.into()),
        ("ldpc.rs".into(), ldpc(common)),
        ("reference_channels.rs".into(), reference_channels(&common.reference_channels)),
        ("sizes.rs".into(), sizes(common)),
    ]);
    with_specs(files, specs, Spec::name, module)
}

fn ldpc(common: &Common) -> String {
    let count = common.lifting_sizes.len();
    let sizes = list(common.lifting_sizes.iter().map(|lifting| format!("{lifting:?}")), 1);
    let mut text = format!(
        "use crate::{{Edge, Lifting}};

/// The lifting sizes, ascending (38.212 Table 5.3.2-1).
pub static LIFTING_SIZES: [Lifting; {count}] = {sizes};
"
    );
    for (number, graph) in (1..).zip(&common.graphs) {
        let (count, k0) = (graph.edges.len(), graph.k0);
        let edges = list(graph.edges.iter().map(|edge| format!("{edge:?}")), 1);
        text += &format!("\npub(crate) const K0_{number}: [usize; 4] = {k0:?};\n");
        text += &format!("\npub(crate) static EDGES_{number}: [Edge; {count}] = {edges};\n");
    }
    text
}

fn sizes(common: &Common) -> String {
    let sizes = list(&common.sizes, 10);
    let scaling = list(common.scaling.iter().copied().map(ratio), 1);
    let width =
        |(from, n_prb): &(u32, u32)| format!("LbrmWidth {{ from: {from}, n_prb: {n_prb} }}");
    let (rate, widths) = (ratio(common.lbrm_rate), list(common.lbrm_widths.iter().map(width), 1));
    format!(
        "use crate::{{LbrmWidth, Ratio, SizeTable}};

/// The tables of the size rule (38.214 Tables 5.1.3.2-1 and 5.1.3.2-2).
pub static SIZE_TABLE: SizeTable<'static> = SizeTable {{ sizes: &{sizes}, scaling: &{scaling} }};

pub(crate) const LBRM_RATE: Ratio = {rate};

/// n_PRB,LBRM (38.212 Table 5.4.2.1-1).
pub static LBRM_WIDTHS: &[LbrmWidth] = &{widths};
"
    )
}

fn reference_channels(channels: &[Channel]) -> String {
    let row = |Channel { name, source, link, grant, printed, .. }: &Channel| {
        let Grant { qm, layers, n_prb, n_symb, slots, .. } = grant;
        format!(
            "ReferenceChannel {{ name: {name:?}, source: {source:?}, link: Link::{link:?}, \
             grant: grant({qm}, {}, {layers}, {n_prb}, {n_symb}, {slots}), printed: {printed:?} }}",
            ratio(grant.code_rate_x1024)
        )
    };
    let (count, rows) = (channels.len(), list(channels.iter().map(row), 1));
    format!(
        "use crate::{{Figures, Grant, Link, Ratio, ReferenceChannel}};

const fn grant(qm: usize, rate: Ratio, layers: usize, n_prb: usize, n_symb: usize, slots: usize) -> Grant {{
    Grant {{ layers, n_prb, n_symb, n_dmrs: 0, slots, ..Grant::new(qm, rate) }}
}}

/// The reference channels of 38.104 and 38.101-1 whose rows are sound.
pub static REFERENCE_CHANNELS: [ReferenceChannel<'static>; {count}] = {rows};
"
    )
}

fn module(spec: &Spec, constant: &str) -> String {
    let tables = spec.tables();
    let mcs = |&Mcs { index, qm, code_rate_x1024, pi2_bpsk }: &Mcs| {
        let rate = option(code_rate_x1024.map(ratio));
        format!("Mcs {{ index: {index}, qm: {qm}, code_rate_x1024: {rate}, pi2_bpsk: {pi2_bpsk} }}")
    };
    let cqi = |&Cqi { index, qm, code_rate_x1024 }: &Cqi| {
        format!("Cqi {{ index: {index}, qm: {qm}, code_rate_x1024: {} }}", ratio(code_rate_x1024))
    };
    let fields = [
        format!("name: {:?}", tables.name),
        format!("link: {}", option(tables.link.map(|link| format!("Link::{link:?}")))),
        format!("mcs: &{}", list(tables.mcs.iter().map(mcs), 1)),
        format!("cqi: &{}", list(tables.cqi.iter().map(cqi), 1)),
        format!("target_bler: {}", ratio(tables.target_bler)),
    ];
    format!("use crate::*;\n\n{}", super::tables_static(tables.name, constant, &fields))
}
