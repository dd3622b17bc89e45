//! The net under a table's end: rows below it that look like its own, and that nothing read.

use super::layers::layers_between;
use super::sheet::{ALL, Sheet, joined};
use crate::axis::index_number;
use crate::content::{Content, Entry, layer_counts};
use crate::grid::{Place, filled};
use crate::table::Table;
use crate::value::{self, MAX_PRB};

/// The lines of other text after which a row no longer belongs to the table before them.
const REACH: usize = 60;

/// What is left of a row when the tables have taken theirs.
pub enum Leftover {
    Nothing,
    Taken,
    /// The caption or header of another table.
    Title,
    Text(Place, String),
}

pub fn leftovers(sheet: &Sheet) -> Vec<Leftover> {
    let leftover = |row: usize| match filled(&sheet.rows[row]).next() {
        _ if sheet.is_taken[row] => Leftover::Taken,
        None => Leftover::Nothing,
        Some(_) if sheet.starts_another_table(row, &ALL) => Leftover::Title,
        Some(first) => Leftover::Text(first.place.clone(), joined(&sheet.rows[row])),
    };
    (0..sheet.rows.len()).map(leftover).collect()
}

/// The tables that the coming rows may belong to.
#[derive(Default)]
pub struct Watch {
    open: Vec<usize>,
    lines_since: usize,
}

impl Watch {
    /// Goes through a grid. `starts` has the row and the position in `tables` of each table in it.
    pub fn look(
        &mut self,
        is_titled: bool,
        leftovers: &[Leftover],
        starts: &[(usize, usize)],
        tables: &mut [Table],
    ) {
        /// More than stand side by side.
        const MAX_OPEN: usize = 4;
        if is_titled {
            self.open.clear();
        }
        let mut starts = starts.iter().peekable();
        for (row, leftover) in leftovers.iter().enumerate() {
            while let Some(&(_, table)) = starts.next_if(|(start, _)| *start <= row) {
                self.open.insert(0, table);
                self.open.truncate(MAX_OPEN);
            }
            match leftover {
                Leftover::Nothing => {}
                Leftover::Taken => self.lines_since = 0,
                Leftover::Text(place, text) if self.lines_since < REACH => {
                    self.lines_since += 1;
                    let owner = self.open.iter().find(|&&at| would_hold(&tables[at].content, text));
                    if let Some(table) = owner.map(|&at| &mut tables[at]) {
                        table.doubt.get_or_insert(place.remark(format!(
                            "this looks like a row of the table at {}, but is left unread; \
                             remove what parts it from the table, or lay it out like the other rows",
                            table.place
                        )));
                    }
                }
                Leftover::Title | Leftover::Text(..) => self.open.clear(),
            }
        }
    }
}

/// Whether a line has the values of a row, however they are separated.
fn would_hold(content: &Content, line: &str) -> bool {
    let words = line.split([' ', ';', '|', ',', '…']).filter(|word| !word.is_empty());
    let words: Vec<&str> = words.collect();
    let [first, rest @ ..] = &words[..] else { return false };
    let sizes = rest.iter().filter(|word| value::is_like_size(word)).count();
    let is_entry = |entries: &[Entry]| {
        let has = |index| entries.iter().any(|entry| entry.index == index);
        let is_next = |index: u32| !has(index) && (1..=3).any(|by| index >= by && has(index - by));
        let is_order = |word: &&str| value::orders(word).is_some() || value::is_reserved(word);
        value::integer(first).is_some_and(is_next)
            && rest.iter().take(2).any(is_order)
            && 2 * rest.iter().filter(|word| value::is_value(word)).count() > rest.len()
    };
    match content {
        Content::Cqi(entries) | Content::Mcs(entries) => is_entry(entries),
        Content::Tbs(_) => {
            index_number(first).is_some_and(|number| number <= MAX_PRB)
                && sizes >= 2
                && 4 * sizes >= 3 * rest.len()
        }
        Content::Layers(pairs) => {
            let layers = || layers_between(value::size(first)?, value::size(rest.first()?)?);
            sizes == rest.len() && layers().is_some_and(|it| layer_counts(pairs).contains(&it))
        }
        Content::Other => false,
    }
}
