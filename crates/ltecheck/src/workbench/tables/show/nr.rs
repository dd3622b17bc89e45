//! NR's tables, laid out as 38.212 and 38.214 print them.

use clap::ValueEnum;
use lte_report::tables::Sheet;
use lte_spec::Entry;
use lte_spec::nr::Spec;
use miette::{Result, bail};
use nr_tables::{BaseGraph, LBRM_WIDTHS, LIFTING_SIZES, REFERENCE_CHANNELS, ReferenceChannel};

use super::table::Table;

const QM: [&str; 2] = ["qm", "Qm"];
const RATE: [&str; 2] = ["code_rate_x1024", "Code rate x 1024"];
const EFFICIENCY: [&str; 2] = ["efficiency", "Efficiency"];

/// `table`, or else the CQI, MCS and size tables.
pub fn sheets(spec: &Spec, table: Option<Table>) -> Result<Vec<Sheet>> {
    let usual = [Table::Cqi, Table::Mcs, Table::Tbs];
    let usual = &usual[usize::from(spec.cqi().is_empty())..];
    table.as_ref().map_or(usual, std::slice::from_ref).iter().map(|&it| sheet(spec, it)).collect()
}

fn sheet(spec: &Spec, table: Table) -> Result<Sheet> {
    let name = table.to_possible_value().map(|it| it.get_name().to_owned()).unwrap_or_default();
    let of_spec = |table: lte_spec::Table| {
        let source = spec.source(table).map(|source| format!(" ({source})")).unwrap_or_default();
        format!("{} table of {}{source}", table.name().to_uppercase(), spec.name())
    };
    let (title, columns, rows): (String, Vec<_>, Vec<_>) = match table {
        Table::Cqi if !spec.cqi().is_empty() => {
            let out_of_range = ["0", "out of range", "", "", ""].map(String::from).into();
            (
                of_spec(lte_spec::Table::Cqi),
                vec![["cqi", "CQI index"], ["modulation", "Modulation"], QM, RATE, EFFICIENCY],
                [out_of_range].into_iter().chain(spec.cqi().iter().map(cqi)).collect(),
            )
        }
        Table::Mcs => (
            of_spec(lte_spec::Table::Mcs),
            vec![["i_mcs", "MCS index"], QM, RATE, EFFICIENCY],
            spec.mcs().iter().map(entry).collect(),
        ),
        Table::Tbs => (
            "Sizes for N_info up to 3824 (38.214 Table 5.1.3.2-1)".into(),
            vec![["index", "Index"], ["tbs", "TBS"]],
            (1..).zip(spec.sizes()).map(|(index, &tbs)| numbers([index, tbs])).collect(),
        ),
        Table::BaseGraph1 => graph(BaseGraph::One),
        Table::BaseGraph2 => graph(BaseGraph::Two),
        Table::LiftingSizes => (
            "LDPC lifting sizes (38.212 Table 5.3.2-1)".into(),
            vec![["z", "Z"], ["i_ls", "Set"]],
            LIFTING_SIZES.iter().map(|it| numbers([it.z, it.set])).collect(),
        ),
        Table::LimitedBuffer => (
            "n_PRB,LBRM (38.212 Table 5.4.2.1-1)".into(),
            vec![["max_prb_from", "Widest bandwidth part, from"], ["n_prb_lbrm", "n_PRB,LBRM"]],
            LBRM_WIDTHS.iter().map(|it| numbers([it.from, it.n_prb])).collect(),
        ),
        Table::ReferenceChannels => (
            "Reference channels (38.104 and 38.101-1, Annex A)".into(),
            CHANNEL_COLUMNS.into(),
            REFERENCE_CHANNELS.iter().map(channel).collect(),
        ),
        Table::Cqi | Table::Layers => bail!("{} has no table `{name}`", spec.name()),
    };
    let has_q = table == Table::Mcs && spec.mcs().iter().any(|entry| entry.pi2_bpsk);
    let footnotes = Vec::from_iter(
        has_q.then(|| "q is 1 where pi/2-BPSK is configured, and otherwise 2.".into()),
    );
    Ok(Sheet { name, title, columns, rows, footnotes })
}

fn numbers(cells: impl IntoIterator<Item = usize>) -> Vec<String> {
    cells.into_iter().map(|cell| cell.to_string()).collect()
}

fn entry(entry: &Entry) -> Vec<String> {
    let (qm, rate) = match entry.pi2_bpsk {
        true => (Some("q".into()), entry.rate.map(|rate| format!("{}/q", rate * 2u32))),
        false => (entry.qm.map(|qm| qm.to_string()), entry.rate.map(|rate| rate.to_string())),
    };
    let exact = entry.efficiency().map(|efficiency| format!("{efficiency:.4}"));
    let efficiency = entry.printed_efficiency.map(|printed| printed.to_string()).or(exact);
    [Some(entry.index.to_string()), qm, rate, efficiency].map(Option::unwrap_or_default).into()
}

fn cqi(listed: &Entry) -> Vec<String> {
    let mut cells = entry(listed);
    cells.insert(1, listed.qm.map_or("reserved".into(), |qm| crate::specs::modulation(qm.into())));
    cells
}

fn graph(graph: BaseGraph) -> (String, Vec<[&'static str; 2]>, Vec<Vec<String>>) {
    let shifts = ["v0", "v1", "v2", "v3", "v4", "v5", "v6", "v7"].map(|name| [name; 2]);
    let rows = graph.edges().iter().map(|edge| {
        numbers(
            [edge.row, edge.column]
                .map(usize::from)
                .into_iter()
                .chain(edge.shifts.map(usize::from)),
        )
    });
    (
        format!("LDPC base graph {graph} (38.212 Table 5.3.2-{})", graph.number() + 1),
        [["row", "Row"], ["column", "Column"]].into_iter().chain(shifts).collect(),
        rows.collect(),
    )
}

const CHANNEL_COLUMNS: [[&str; 2]; 11] = [
    ["name", "Channel"],
    ["link", "Link"],
    RATE,
    QM,
    ["layers", "Layers"],
    ["n_prb", "PRBs"],
    ["data_symbols", "Data symbols"],
    ["slots", "Slots"],
    ["tbs", "Payload"],
    ["code_blocks", "Code blocks"],
    ["g", "Channel bits"],
];

fn channel(
    &ReferenceChannel { name, link, grant, printed, .. }: &ReferenceChannel<'_>,
) -> Vec<String> {
    let words = vec![name.into(), link.abbreviation().into(), grant.code_rate_x1024.to_string()];
    let parameters = numbers([grant.qm, grant.layers, grant.n_prb, grant.n_symb, grant.slots]);
    [words, parameters, numbers([printed.tbs, printed.c, printed.g])].concat()
}
