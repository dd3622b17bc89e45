//! What a check reports.

use std::fmt;
use std::sync::Arc;

use crate::model::rule::Rule;
use crate::model::table::Table;

/// One place where a spec breaks one rule.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// The rule.
    pub rule: Rule,
    /// The table.
    pub table: Table,
    /// The row, as its [`Table`] names rows; `None` for the table as a whole.
    pub row: Option<String>,
    /// The column, as its [`Table`] names columns; `None` for the row as a whole.
    pub column: Option<u32>,
    /// What is wrong.
    pub message: String,
    /// For a TBS cell, the nearest size that breaks no rule, if there is one.
    pub suggestion: Option<u32>,
    /// The reason for which the spec accepts it; `None` if it is not waived.
    pub waiver: Option<Arc<str>>,
    /// Whether the spec's base has the same finding, so that the spec itself did not cause it.
    pub inherited: bool,
}

impl Finding {
    pub(crate) fn of_table(rule: Rule, table: Table, message: String) -> Self {
        let (row, column, suggestion, waiver) = Default::default();
        Self { rule, table, row, column, message, suggestion, waiver, inherited: false }
    }

    pub(crate) fn of_row(rule: Rule, table: Table, row: impl ToString, message: String) -> Self {
        Self { row: Some(row.to_string()), ..Self::of_table(rule, table, message) }
    }

    pub(crate) fn of_cell(
        rule: Rule,
        table: Table,
        (row, column): (impl ToString, u32),
        message: String,
    ) -> Self {
        Self { column: Some(column), ..Self::of_row(rule, table, row, message) }
    }
}

/// The place, the message and any suggestion: `I_TBS 6, N_PRB 2: 176 is below …`.
impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (row_name, column_name) = match self.table {
            Table::Cqi => ("CQI", ""),
            Table::Mcs => ("MCS", ""),
            Table::Tbs => ("I_TBS", "N_PRB"),
            Table::Layers => ("TBS", "layers"),
            Table::Snr => ("simulated TBS", "N_PRB"),
            Table::Voip => ("I_TBS", "VoIP size"),
        };
        match (&self.row, self.column) {
            (Some(row), Some(column)) => write!(f, "{row_name} {row}, {column_name} {column}")?,
            (Some(row), None) => write!(f, "{row_name} {row}")?,
            (None, Some(column)) => write!(f, "{column_name} {column}")?,
            (None, None) => write!(f, "{} table", self.table.name().to_uppercase())?,
        }
        write!(f, ": {}", self.message)?;
        self.suggestion.map_or(Ok(()), |size| write!(f, "; {size} would break no rule"))
    }
}
