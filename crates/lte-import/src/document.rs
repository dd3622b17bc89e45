//! The tables of one file, and picking among them.

use std::path::Path;
use std::str::FromStr;

use crate::{Column, Error, Kind, Table, find, limits, read};

/// The tables found in a file.
#[derive(Clone, Debug)]
pub struct Document {
    pub(crate) name: String,
    tables: Vec<Table>,
}

/// Names a table of a [`Document`]. It parses from a number, `cqi`, `mcs` or `tbs`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pick {
    /// Its position in [`Document::tables`], from 1.
    Number(usize),
    /// The only table of this kind.
    Kind(Kind),
}

impl FromStr for Pick {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let kinds = [Kind::Cqi, Kind::Mcs, Kind::Tbs];
        let kind =
            kinds.into_iter().find(|kind| kind.to_string().eq_ignore_ascii_case(text.trim()));
        kind.map(Self::Kind)
            .or_else(|| text.trim().parse().ok().map(Self::Number))
            .ok_or_else(|| "expected a table's number, or cqi, mcs or tbs".into())
    }
}

impl Document {
    /// Reads a file, or standard input if the path is `-`.
    pub fn read(path: &Path) -> Result<Self, Error> {
        if path == Path::new("-") {
            let name = "standard input";
            return Self::from_bytes(
                &lte_files::read_stream(std::io::stdin(), name, limits::FILE_BYTES)?,
                name,
            );
        }
        Self::from_bytes(
            &lte_files::read_bytes(path, limits::FILE_BYTES)?,
            &path.display().to_string(),
        )
    }

    /// Reads the contents of the file `name`. They alone decide the format.
    pub fn from_bytes(bytes: &[u8], name: &str) -> Result<Self, Error> {
        let tables = find::tables(read::grids(bytes, name)?).ok_or_else(|| Error::Unreadable {
            name: name.into(),
            cause: format!("it has more than the limit of {} tables", limits::TABLES),
        })?;
        Ok(Self { name: name.into(), tables })
    }

    /// Every table with numbers in it, in the order of the file.
    pub fn tables(&self) -> &[Table] {
        &self.tables
    }

    /// Reads the picked tables as CQI or MCS tables with these columns, whatever their headers say.
    pub fn name_columns(&mut self, picks: &[Pick], columns: &[Column]) -> Result<(), Error> {
        let named = |at: &usize| columns[*at] != Column::Unused;
        if (0..columns.len()).filter(named).any(|at| columns[..at].contains(&columns[at])) {
            return Err(Error::Request("a column is named twice".into()));
        }
        for at in self.positions(picks)? {
            if self.tables[at].kind() == Some(Kind::Tbs) {
                return Err(Error::Request("only CQI and MCS tables have columns to name".into()));
            }
            self.tables[at].name_columns(columns);
        }
        Ok(())
    }

    /// Where the picked tables are. No pick stands for the only table that can be meant.
    pub(crate) fn positions(&self, picks: &[Pick]) -> Result<Vec<usize>, Error> {
        let (name, count) = (&self.name, self.tables.len());
        let of_kind = |wanted: Option<Kind>| -> Vec<usize> {
            let fits = |kind: Option<Kind>| kind.is_some() && (wanted.is_none() || kind == wanted);
            (0..count).filter(|&at| fits(self.tables[at].kind())).collect()
        };
        if picks.is_empty() {
            return match of_kind(None)[..] {
                [only] => Ok(vec![only]),
                [] if count == 1 => Ok(vec![0]),
                [] => Err(Error::Request(format!("{name} holds no CQI, MCS or TBS table"))),
                ref several => {
                    Err(Error::SeveralTables { name: name.clone(), count: several.len() })
                }
            };
        }
        let position = |pick: &Pick| match *pick {
            Pick::Number(number) if (1..=count).contains(&number) => Ok(number - 1),
            Pick::Number(number) => Err(format!("{name} has no table {number}: it holds {count}")),
            Pick::Kind(kind) => match of_kind(Some(kind))[..] {
                [only] => Ok(only),
                [] => Err(format!("{name} holds no {kind} table")),
                ref several => {
                    let numbers: Vec<_> = several.iter().map(|at| (at + 1).to_string()).collect();
                    Err(format!(
                        "{name} holds several {kind} tables; pick among {}",
                        numbers.join(", ")
                    ))
                }
            },
        };
        let mut positions =
            picks.iter().map(position).collect::<Result<Vec<_>, _>>().map_err(Error::Request)?;
        positions.sort_unstable();
        positions.dedup();
        Ok(positions)
    }
}
