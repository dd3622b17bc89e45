//! `ltecheck tables rates`.

use lte_tables::{Link, Ratio, Scheme, Tables, Undefined, code_rate};
use miette::{IntoDiagnostic, Result, ensure};

use crate::workbench::allocation::{self, Grid, Place, counted, describe_cell};
use crate::{Verdict, output, specs};

const EXAMPLES: &str = "\
`tables check` takes the nominal resource elements of each row. This takes those of a cell's real
subframes, and marks each rate above the spec's cap with *. The status is 1 if there is one.

Examples:
  ltecheck tables rates dl256 --bandwidth 5 --cfi 1
  ltecheck tables rates mine.toml --bandwidth 20 --ports 4 --tdd 2 --special-subframe 7
  ltecheck tables rates ul256 --prb 50";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A built-in name, or the path of a TOML file
    spec: String,
    /// The layers of one transport block
    #[arg(long, default_value_t = 1, value_parser = clap::value_parser!(u8).range(1..=4))]
    layers: u8,
    #[command(flatten)]
    allocation: allocation::Args,
}

/// The subframes in which the allocation has the same size and resource elements.
struct Column {
    heading: String,
    place: Place,
    n_re: u32,
}

pub fn run(args: Args) -> Result<Verdict> {
    let spec = specs::load(&args.spec)?;
    let tables = spec.tables();
    let columns = match tables.link {
        Link::Downlink => subframes(&args.allocation)?,
        Link::Uplink => with_and_without_srs(&args)?,
    };
    let line = |first: [&str; 3], cell: &dyn Fn(&Column) -> String| -> Vec<String> {
        first.map(String::from).into_iter().chain(columns.iter().map(cell)).collect()
    };
    let mut rows = vec![
        line(["MCS", "I_TBS", "Qm"], &|column| column.heading.clone()),
        line([""; 3], &|column| format!("{} REs", column.n_re)),
    ];
    let rate = |scheme, column: &Column| rate(&tables, scheme, column, args.layers);
    let mut above = 0u32;
    for scheme in tables.schemes {
        let i_mcs = scheme.i_mcs.map_or("-".into(), |i_mcs| i_mcs.to_string());
        let label = [&*i_mcs, &scheme.i_tbs.to_string(), &scheme.qm.to_string()];
        rows.push(line(label, &|column| match rate(scheme, column) {
            Some(rate) if rate > tables.max_rate => format!("{rate:.4} *"),
            Some(rate) => format!("{rate:.4}"),
            None => "no size".into(),
        }));
        above +=
            u32::from(columns.iter().any(|column| rate(scheme, column) > Some(tables.max_rate)));
    }
    let (place, cap) = (columns[0].place, tables.max_rate);
    let cell = place.subframe().map(|subframe| format!(" in {}", describe_cell(&subframe)));
    output::print(format_args!(
        "Code rates of {} on {} and {}{}\n\n{}\n{} of {} rows {} above the cap of {cap:.3} somewhere.\n",
        tables.name,
        counted(place.n_prb, "PRB"),
        counted(args.layers, "layer"),
        cell.unwrap_or_default(),
        output::columns(&rows),
        above,
        tables.schemes.len(),
        if above == 1 { "is" } else { "are" },
    ))?;
    Ok(Verdict::good_if(above == 0))
}

fn rate(tables: &Tables<'_>, scheme: &Scheme, column: &Column, layers: u8) -> Option<Ratio> {
    let Place { n_prb, special_subframe, .. } = column.place;
    let n_prb = special_subframe.map_or(Ok(n_prb), |dwpts| dwpts.column(n_prb)).ok()?;
    let tbs = tables.cell(scheme.i_tbs, n_prb, layers).ok()?.tbs;
    code_rate(tbs, column.n_re * u32::from(scheme.qm) * u32::from(layers))
}

/// The subframes of a frame that have a PDSCH, or the one that is asked for.
fn subframes(allocation: &allocation::Args) -> Result<Vec<Column>> {
    ensure!(allocation.n_rb().is_some(), "give the cell's --bandwidth");
    let mut columns: Vec<Column> = Vec::new();
    for number in allocation.subframe.map_or(0..=9, |number| number..=number) {
        let mut place = allocation.downlink(Some(number), true)?;
        let Some(Grid::Cell(subframe, slots)) = &mut place.grid else { continue };
        if allocation.subframe.is_none() && subframe.cfi <= 3 {
            // A CFI for the whole frame gives way in the subframes that cannot have it.
            subframe.cfi = subframe.cfi.min(subframe.max_cfi());
        }
        let n_re = match subframe.resource_elements_by_slot(*slots) {
            Err(Undefined::UplinkSubframe { .. } | Undefined::SpecialSubframe(_))
                if allocation.subframe.is_none() =>
            {
                continue;
            }
            count => count.into_diagnostic()?,
        };
        let is_like = |it: &&mut Column| {
            (it.n_re, it.place.special_subframe) == (n_re, place.special_subframe)
        };
        match columns.iter_mut().find(is_like) {
            Some(column) => column.heading += &format!(",{number}"),
            None => {
                let kind = if place.special_subframe.is_some() { "DwPTS" } else { "Subframe" };
                columns.push(Column { heading: format!("{kind} {number}"), place, n_re });
            }
        }
    }
    Ok(columns)
}

fn with_and_without_srs(Args { allocation, layers, .. }: &Args) -> Result<Vec<Column>> {
    let (place, whole) = (allocation.uplink(true)?, allocation.whole_pusch());
    ensure!(*layers <= 2, "{}", Undefined::Layers(*layers));
    ensure!((1..=lte_tables::MAX_PRB).contains(&place.n_prb), "{}", Undefined::Prb(place.n_prb));
    let column = |symbols| {
        let place = Place { grid: Some(Grid::Pusch(symbols)), ..place };
        let n_re = place.resource_elements()?.unwrap_or_default();
        Ok(Column { heading: format!("{symbols} symbols"), place, n_re })
    };
    allocation
        .data_symbols
        .map_or(vec![whole, whole - 1], |it| vec![it])
        .into_iter()
        .map(column)
        .collect()
}
