//! Where cells end in words that have one space between them.

use std::ops::Range;

use crate::heading::{self, Column};
use crate::value::{self, is_value};

/// The words of each cell. `is_line` says that they are all of their line, and `spaced_thousands`
/// that the file may write 10296 as `10 296`.
pub fn cells(words: &[&str], is_line: bool, spaced_thousands: bool) -> Vec<Range<usize>> {
    let is_one_value = || {
        let is_lettered = |word: &&str| value::label(word).is_some() && !value::is_numeric(word);
        words[1..].iter().all(is_lettered)
            || (spaced_thousands && value::size(&words.join(" ")).is_some())
    };
    let split = if words.len() == 1 || (!is_line && is_one_value()) {
        None
    } else {
        values(words).or_else(|| headings(words, is_line))
    };
    split.unwrap_or_else(|| std::iter::once(0..words.len()).collect())
}

fn grouped(count: usize, mut joins: impl FnMut(&Range<usize>) -> bool) -> Vec<Range<usize>> {
    let mut groups: Vec<Range<usize>> = Vec::new();
    for at in 0..count {
        match groups.last_mut().filter(|last| joins(last)) {
            Some(last) => last.end += 1,
            None => groups.push(at..at + 1),
        }
    }
    groups
}

/// A cell for each value and for each run of other words, if values are the most of it.
fn values(words: &[&str]) -> Option<Vec<Range<usize>>> {
    let is_value: Vec<bool> = words.iter().map(|word| is_value(word)).collect();
    let count = is_value.iter().filter(|&&is_value| is_value).count();
    if is_value[0] && words[1..].join(" ").eq_ignore_ascii_case("out of range") {
        return Some(vec![0..1, 1..words.len()]);
    }
    if count < 2 || 2 * count < words.len() {
        return None;
    }
    Some(grouped(words.len(), |cell| {
        let (last, next) = (words[cell.end - 1], words[cell.end]);
        let is_suffix =
            ["QAM", "PRB", "PRBs", "RB", "RBs", "MHz", "A", "B", "*", "]"].contains(&next);
        [last, next].iter().any(|word| ["or", "/"].contains(word))
            || is_suffix
            || next.starts_with('(')
            || ["[", "(Note", "(NOTE"].contains(&last)
            || !(is_value[cell.start] || is_value[cell.end])
    }))
}

/// A cell for each heading, if they are headings that the importer knows.
fn headings(words: &[&str], is_line: bool) -> Option<Vec<Range<usize>>> {
    /// More than a header has.
    const MAX_WORDS: usize = 32;
    if words.len() > MAX_WORDS {
        return None;
    }
    if words.iter().all(|word| heading::layers(word).is_some()) {
        return Some(grouped(words.len(), |_| false));
    }
    let column = |cell: &Range<usize>| Column::of(&words[cell.clone()].join(" "));
    let cells = grouped(words.len(), |cell| {
        let [last, next] = [cell.end - 1, cell.end].map(|at| heading::key(words[at]));
        let leads = ["i", "q", "code", "coding", "target", "spectral", "redundancy", "new"];
        let follows =
            ["", "index", "idx", "order", "x", "1024", "x1024", "m", "mprime", "bitsshz", "bpshz"];
        // A symbol after its name, as in "TBS index I_TBS".
        let is_symbol = |symbol: &str| {
            let (named, meant) = (column(cell), Column::of(symbol));
            cell.len() > 1
                && meant != Column::Unused
                && symbol.len() <= 7
                && (meant == named || (named == Column::Qm && meant == Column::QmPrime))
        };
        let with_subscript = words.get(cell.end..cell.end + 2).map(<[&str]>::concat);
        leads.contains(&&*last)
            || follows.contains(&&*next)
            || is_symbol(&next)
            || (leads[..2].contains(&&*next) && with_subscript.is_some_and(|it| is_symbol(&it)))
    });
    let is_known = |cell: &&Range<usize>| {
        column(cell) != Column::Unused || heading::key(words[cell.start]) == "tbs"
    };
    let known = cells.iter().filter(is_known).count();
    let is_header =
        is_line && column(&cells[0]).is_index() && known >= 3 && 2 * known > cells.len();
    // "MCS TBS" may be one heading, but "MCS Index Modulation Order" is two.
    (is_header || (known == cells.len() && words.len() > 2)).then_some(cells)
}
