//! The net under a table's end: rows below it that look like its own, and that nothing read.

use super::layers::layers_between;
use super::sheet::{ALL, Sheet, is_title, joined};
use crate::axis::index_number;
use crate::content::{Content, Entry, Sizes, layer_counts};
use crate::grid::{Place, filled};
use crate::table::Table;
use crate::value::{self, MAX_PRB};

/// The lines of other text after which a row belongs to the table before them only if it goes on
/// where that ends. A caption counts as so many.
const REACH: usize = 60;

/// What is left of a row when the tables have taken theirs.
pub enum Leftover {
    Nothing,
    Taken,
    Caption,
    /// That of another table.
    Header,
    Text(Place, String),
}

pub fn leftovers(sheet: &Sheet) -> Vec<Leftover> {
    let leftover = |row: usize| match filled(&sheet.rows[row]).next() {
        _ if sheet.is_taken[row] => Leftover::Taken,
        None => Leftover::Nothing,
        Some(_) if is_title(&joined(&sheet.rows[row])) => Leftover::Caption,
        Some(_) if sheet.starts_another_table(row, &ALL) => Leftover::Header,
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
            self.lines_since = REACH;
        }
        let mut starts = starts.iter().peekable();
        for (row, leftover) in leftovers.iter().enumerate() {
            let is_far = self.lines_since >= REACH;
            if is_far && matches!(leftover, Leftover::Taken) {
                self.open.clear();
            }
            while let Some(&(_, table)) = starts.next_if(|(start, _)| *start <= row) {
                self.open.insert(0, table);
                self.open.truncate(MAX_OPEN);
            }
            match leftover {
                Leftover::Nothing => {}
                Leftover::Taken => self.lines_since = 0,
                Leftover::Caption => self.lines_since = REACH,
                Leftover::Header => self.open.clear(),
                Leftover::Text(place, text) => {
                    self.lines_since += 1;
                    let words = text.split([' ', ';', '|', ',', '…']).filter(|it| !it.is_empty());
                    let words: Vec<&str> = words.collect();
                    let owns = |content| {
                        would_hold(content, &words) && (!is_far || goes_on(content, &words))
                    };
                    let owner = self.open.iter().find(|&&at| owns(&tables[at].content));
                    if let Some(table) = owner.map(|&at| &mut tables[at]) {
                        table.doubt.get_or_insert(place.remark(format!(
                            "this looks like a row of the table at {}, but is left unread; \
                             remove what parts it from the table, or lay it out like the other rows",
                            table.place
                        )));
                    }
                    // Another table has begun, whose later rows may fit by chance.
                    if is_far
                        && words.iter().filter(|it| value::is_value(it)).count() * 2
                            > words.len().max(2)
                    {
                        self.open.clear();
                    }
                }
            }
        }
    }
}

/// Whether a row that a table would hold comes right after its last one. The other kinds hold no
/// other rows.
fn goes_on(content: &Content, words: &[&str]) -> bool {
    let Content::Tbs(Sizes { rows, turned, .. }) = content else { return true };
    let last = rows.last().and_then(|row| match turned {
        true => row.sizes.keys().next_back().copied(),
        false => index_number(&row.label),
    });
    let is_known = || !turned && rows.iter().any(|row| row.label == words[0]);
    let step = || index_number(words.first()?)?.checked_sub(last?);
    step().is_some_and(|step| step <= 3 && !is_known())
}

/// Whether a line has the values of a row, however they are separated.
fn would_hold(content: &Content, words: &[&str]) -> bool {
    let [first, rest @ ..] = words else { return false };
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
