//! The tables of one file, and picking among them.

use std::collections::BTreeSet;
use std::path::Path;
use std::str::FromStr;

use lte_tables::ITbs;

use crate::content::{Axes, Content, layer_counts};
use crate::error::Error;
use crate::heading::Column;
use crate::ranges::label_list;
use crate::table::Table;
use crate::value::{caption_number, is_caption};
use crate::{find, limits, read};
use lte_spec::Kind;

/// The tables found in a file.
#[derive(Clone, Debug)]
pub struct Document {
    pub(crate) name: String,
    tables: Vec<Table>,
    unread: Vec<String>,
    /// The TBS indices that the user gave the rows of an array.
    pub(crate) row_labels: Vec<ITbs>,
}

/// Names a table of a [`Document`]. It parses from a number, `cqi`, `mcs`, `tbs` or `layers`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pick {
    /// Its position in [`Document::tables`], from 1.
    Number(usize),
    /// The only table of this kind, the only one for each number of layers, or its arrays.
    Kind(Kind),
}

impl FromStr for Pick {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let kinds = [Kind::Cqi, Kind::Mcs, Kind::Tbs, Kind::Layers];
        let kind =
            kinds.into_iter().find(|kind| kind.to_string().eq_ignore_ascii_case(text.trim()));
        kind.map(Self::Kind)
            .or_else(|| text.trim().parse().ok().map(Self::Number))
            .ok_or_else(|| "expected a table's number, or cqi, mcs, tbs or layers".into())
    }
}

impl Document {
    /// Reads a file, or standard input if the path is `-`.
    pub fn read(path: &Path) -> Result<Self, Error> {
        if path == Path::new("-") {
            let name = "standard input";
            return Self::from_bytes(
                &check_files::read_stream(std::io::stdin(), name, limits::FILE_BYTES)?,
                name,
            );
        }
        Self::from_bytes(
            &check_files::read_bytes(path, limits::FILE_BYTES)?,
            &path.display().to_string(),
        )
    }

    /// Reads the contents of the file `name`. They alone decide the format.
    pub fn from_bytes(bytes: &[u8], name: &str) -> Result<Self, Error> {
        let contents = read::contents(bytes, name)?;
        let mut tables = Vec::new();
        for grids in contents.documents {
            let found = find::tables(grids).filter(|it| tables.len() + it.len() <= limits::TABLES);
            tables.extend(found.ok_or_else(|| Error::Unreadable {
                name: name.into(),
                cause: format!("it has more than the limit of {} tables", limits::TABLES),
            })?);
        }
        Ok(Self { name: name.into(), tables, unread: contents.unread, row_labels: Vec::new() })
    }

    /// Every table with numbers in it, in the order of the file.
    pub fn tables(&self) -> &[Table] {
        &self.tables
    }

    /// Why each file of a ZIP archive that may hold tables was not read.
    pub fn unread_files(&self) -> &[String] {
        &self.unread
    }

    /// The table that `text` names: as a [`Pick`] parses, or by the name of its array or sheet, or
    /// by the number in its caption, such as `7.2.3-2` or `Table 5`.
    pub fn pick(&self, text: &str) -> Result<Pick, Error> {
        let is_named = |table: &Table| {
            table.caption == text.trim()
                || (is_caption(&table.caption)
                    && caption_number(&table.caption) == caption_number(text))
        };
        let numbered = self.tables.iter().zip(1..).filter(|(table, _)| is_named(table));
        let mut numbered: Vec<(&Table, usize)> = numbered.collect();
        if numbered.iter().any(|(table, _)| table.kind().is_some()) {
            numbered.retain(|(table, _)| table.kind().is_some());
        }
        let name = &self.name;
        match (text.parse(), &numbered[..]) {
            (Ok(Pick::Kind(_)), [(table, number)]) if table.is_array => Ok(Pick::Number(*number)),
            (Ok(pick), _) => Ok(pick),
            (_, [(_, number)]) => Ok(Pick::Number(*number)),
            (_, []) => Err(Error::Request(format!("{name} has no table named {text:?}"))),
            _ => Err(Error::Request(format!(
                "{name} has several tables named {text:?}; pick among {}",
                label_list(numbered.iter().map(|(_, number)| number))
            ))),
        }
    }

    /// Gives the TBS index of each row of the picked sizes, in order. They are an array without
    /// labels, or a table whose rows are headed by something else.
    pub fn name_rows(&mut self, picks: &[Pick], rows: &[ITbs]) -> Result<(), Error> {
        let mut named = 0;
        for at in self.positions(picks)? {
            let table = &mut self.tables[at];
            let is_unheaded =
                matches!(&table.content, Content::Tbs(it) if it.axes == Axes::Unheaded);
            let reread = find::name_rows(table, rows).map(|new| *table = new);
            named += usize::from(is_unheaded || reread.is_some());
        }
        if named != 1 {
            let cause =
                "rows are named for one table of sizes that has as many, and no TBS indices";
            return Err(Error::Request(cause.into()));
        }
        self.row_labels = rows.to_vec();
        Ok(())
    }

    /// Takes the tables as they were read, where [`Error::Doubtful`] would stop the import.
    pub fn trust_reading(&mut self) {
        self.tables.iter_mut().for_each(|table| table.trusted = true);
    }

    /// Reads the picked tables as CQI or MCS tables with these columns, whatever their headers say.
    pub fn name_columns(&mut self, picks: &[Pick], columns: &[Column]) -> Result<(), Error> {
        let named = |at: &usize| columns[*at] != Column::Unused;
        if (0..columns.len()).filter(named).any(|at| columns[..at].contains(&columns[at])) {
            return Err(Error::Request("a column is named twice".into()));
        }
        for at in self.positions(picks)? {
            if matches!(self.tables[at].kind(), Some(Kind::Tbs | Kind::Layers)) {
                return Err(Error::Request("only CQI and MCS tables have columns to name".into()));
            }
            find::name_columns(&mut self.tables[at], columns);
        }
        Ok(())
    }

    /// Where the picked tables are. No pick stands for the only table that can be meant, or for
    /// every array.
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
                [] => Err(Error::Request(format!(
                    "{name} holds no CQI, MCS, TBS or layer translation table"
                ))),
                ref several if self.go_together(several) => Ok(several.to_vec()),
                ref several => {
                    Err(Error::SeveralTables { name: name.clone(), count: several.len() })
                }
            };
        }
        let position = |pick: &Pick| match *pick {
            Pick::Number(number) if (1..=count).contains(&number) => Ok(vec![number - 1]),
            Pick::Number(number) => Err(format!("{name} has no table {number}: it holds {count}")),
            Pick::Kind(kind) => match of_kind(Some(kind))[..] {
                [only] => Ok(vec![only]),
                [] => Err(format!("{name} holds no {kind} table")),
                ref several if self.go_together(several) => Ok(several.to_vec()),
                ref several => {
                    let numbers: Vec<_> = several.iter().map(|at| (at + 1).to_string()).collect();
                    Err(format!(
                        "{name} holds several {kind} tables; pick among {}",
                        numbers.join(", ")
                    ))
                }
            },
        };
        let positions = picks.iter().map(position).collect::<Result<Vec<_>, _>>();
        let mut positions = positions.map_err(Error::Request)?.concat();
        positions.sort_unstable();
        positions.dedup();
        Ok(positions)
    }

    /// Whether the tables are the arrays of one program, an MCS table with its sizes beside it, or
    /// the parts of one layer translation, as 36.213 has three.
    fn go_together(&self, positions: &[usize]) -> bool {
        let mut seen = BTreeSet::new();
        positions.iter().all(|&at| self.tables[at].is_array)
            || matches!(*positions, [mcs, sizes] if self.tables[mcs].has_beside(&self.tables[sizes]))
            || positions.iter().all(|&at| match &self.tables[at].content {
                Content::Layers(pairs) => layer_counts(pairs).into_iter().all(|it| seen.insert(it)),
                _ => false,
            })
    }
}
