//! The tables of control information on PUSCH.

use lte_tables::{BetaOffsets, UciTables};

use super::{list, option, ratio};

pub fn module(tables: &UciTables) -> String {
    let offsets = |table: &BetaOffsets| list(table.map(|beta| option(beta.map(ratio))), 1);
    let fields = [
        ("ack_offsets", offsets(&tables.ack_offsets)),
        ("ri_offsets", offsets(&tables.ri_offsets)),
        ("cqi_offsets", offsets(&tables.cqi_offsets)),
        ("ack_columns", format!("{:?}", tables.ack_columns)),
        ("ri_columns", format!("{:?}", tables.ri_columns)),
        ("basis", list(tables.basis.map(|row| format!("{row:?}")), 1)),
        ("bundling", list(tables.bundling.map(|row| format!("{row:?}")), 1)),
        ("subblock_permutation", list(tables.subblock_permutation, 16)),
    ];
    let field =
        |(name, value): (_, String)| format!("    {name}: {},\n", value.replace('\n', "\n    "));
    format!(
        "use crate::{{ColumnSet, Ratio, UciTables}};

/// The tables of control information on PUSCH.
pub static UCI: UciTables = UciTables {{
{}}};
",
        fields.map(field).concat()
    )
}
