//! Columns set with spaces, as `pdftotext -layout` and `tables show` write them.

use std::ops::Range;

use super::phrases;
use crate::value::{is_numeric, is_reserved};

/// A cell's text, and the characters of its line that it covers.
struct Piece {
    text: String,
    covers: Range<usize>,
}

/// Splits the lines of a file, in order.
pub struct Splitter {
    spaced_thousands: bool,
    /// Where the cells of the last full row stood.
    columns: Vec<Range<usize>>,
}

impl Splitter {
    pub fn new(text: &str) -> Self {
        let is_long = |word: &&str| word.len() >= 4 && word.bytes().all(|b| b.is_ascii_digit());
        // A few are years, or the 1024 of a heading.
        let spaced_thousands = text.split_whitespace().filter(is_long).nth(7).is_none();
        Self { spaced_thousands, columns: Vec::new() }
    }

    /// An empty cell leaves no trace but the place of the cells after it.
    pub fn split(&mut self, line: &str) -> Vec<String> {
        let phrases = phrases_of(line);
        let is_line = phrases.len() == 1;
        let mut pieces = Vec::new();
        for phrase in &phrases {
            let words: Vec<&str> = phrase.iter().map(|word| word.text.as_str()).collect();
            let cells = phrases::cells(&words, is_line, self.spaced_thousands);
            pieces.extend(cells.into_iter().map(|cell| Piece {
                covers: phrase[cell.start].covers.start..phrase[cell.end - 1].covers.end,
                text: words[cell].join(" "),
            }));
        }
        let may_be_placed = pieces.len() == phrases.len() && pieces.len() < self.columns.len();
        match &pieces[..] {
            [] => {}
            // Merged over several rows, it may stand on a line between them.
            [only] if is_reserved(&only.text) => {}
            _ if is_line => self.columns.clear(),
            _ => match may_be_placed.then(|| self.placed(&pieces)).flatten() {
                Some(cells) => return cells,
                None => self.columns = pieces.iter().map(|piece| piece.covers.clone()).collect(),
            },
        }
        pieces.into_iter().map(|piece| piece.text).collect()
    }

    /// The cells under the nearest columns, if each has one of its own.
    fn placed(&self, pieces: &[Piece]) -> Option<Vec<String>> {
        /// How far a number may stand beside the one above it.
        const SLACK: usize = 2;
        let mut cells: Vec<String> = Vec::new();
        for Piece { text, covers } in pieces {
            let doubled_centre = |range: &Range<usize>| range.start + range.end;
            let after = self.columns.partition_point(|column| column.end <= covers.start);
            let near = after.saturating_sub(1)..(after + 2).min(self.columns.len());
            let at = near.min_by_key(|&at| {
                doubled_centre(&self.columns[at]).abs_diff(doubled_centre(covers))
            })?;
            let column = &self.columns[at];
            let is_under = covers.start < column.end + SLACK && column.start < covers.end + SLACK;
            if at < cells.len() || (is_numeric(text) && !is_under) {
                return None;
            }
            cells.resize(at, String::new());
            cells.push(text.clone());
        }
        Some(cells)
    }
}

/// The runs of words that have one space between them.
fn phrases_of(line: &str) -> Vec<Vec<Piece>> {
    let mut phrases: Vec<Vec<Piece>> = Vec::new();
    let mut at = 0;
    for piece in line.split_inclusive(char::is_whitespace) {
        let word = piece.trim_end();
        let covers = at..at + word.chars().count();
        at = covers.end + if piece.ends_with('\t') { 2 } else { 1 };
        if word.is_empty() {
            continue;
        }
        let adjoins = |last: &Piece| last.covers.end + 1 == covers.start;
        let phrase = phrases.last_mut().filter(|phrase| phrase.last().is_some_and(adjoins));
        let word = Piece { text: word.into(), covers };
        match phrase {
            Some(phrase) => phrase.push(word),
            None => phrases.push(vec![word]),
        }
    }
    phrases
}
