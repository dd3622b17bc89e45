//! The tables of control information on PUSCH.

use lte_tables::{BetaOffsets, ColumnSet, UciTables};
use serde::Deserialize;
use toml::Spanned;

use crate::error::Result;
use crate::source::{Number, Source};
use crate::values::{Within, is_permutation};

/// Far above the largest offset of the standard, which is 126.
const MAX_BETA: u32 = 1000;

type Bit = Within<0, 1>;

#[derive(Deserialize)]
struct UciFile {
    subblock_permutation: Spanned<[u8; 32]>,
    basis: [[Bit; 11]; 32],
    bundling: [[Bit; 4]; 4],
    ack: PlacedField,
    ri: PlacedField,
    cqi: Field,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct PlacedField {
    columns: Spanned<Columns>,
    offsets: Vec<Spanned<Offset>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Field {
    offsets: Vec<Spanned<Offset>>,
}

/// The last symbol may be kept for SRS, so no set has its column.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Columns {
    normal: [Within<0, 10>; 4],
    extended: [Within<0, 8>; 4],
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Offset {
    index: Within<0, 15>,
    beta: Number,
}

pub(super) fn read(source: &Source) -> Result<UciTables> {
    let file: UciFile = source.parse()?;
    let mut tables = UciTables::default();
    tables.subblock_permutation = *file.subblock_permutation.get_ref();
    if !is_permutation(tables.subblock_permutation.iter().map(|&p| p.into())) {
        return Err(source.error(file.subblock_permutation.span(), "expected 0 to 31, each once"));
    }
    tables.basis = file.basis.map(|row| row.map(|bit| bit.0 as u8));
    tables.bundling = file.bundling.map(|row| row.map(|bit| bit.0 as u8));
    tables.ack_offsets = offsets(source, &file.ack.offsets)?;
    tables.ri_offsets = offsets(source, &file.ri.offsets)?;
    tables.cqi_offsets = offsets(source, &file.cqi.offsets)?;
    let [ack, ri] = [&file.ack, &file.ri].map(|field| column_set(field.columns.get_ref()));
    for mut columns in [[ack.normal, ri.normal].concat(), [ack.extended, ri.extended].concat()] {
        columns.sort_unstable();
        if let Some(pair) = columns.windows(2).find(|pair| pair[0] == pair[1]) {
            let cause = format!("HARQ-ACK and RI use column {} twice between them", pair[0]);
            return Err(source.error(file.ri.columns.span(), cause));
        }
    }
    (tables.ack_columns, tables.ri_columns) = (ack, ri);
    Ok(tables)
}

fn offsets(source: &Source, entries: &[Spanned<Offset>]) -> Result<BetaOffsets> {
    let mut table = BetaOffsets::default();
    for entry in entries {
        let Offset { index: Within(index), beta } = entry.get_ref();
        if table[*index as usize].replace(source.decimal(beta, MAX_BETA)?.value()).is_some() {
            return Err(source.error(entry.span(), format_args!("index {index} is given twice")));
        }
    }
    Ok(table)
}

fn column_set(columns: &Columns) -> ColumnSet {
    let mut set = ColumnSet::default();
    set.normal = columns.normal.map(|column| column.0 as u8);
    set.extended = columns.extended.map(|column| column.0 as u8);
    set
}
