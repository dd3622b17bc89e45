//! Formatted text as a person reads it: without what is struck out, and with a footnote mark kept
//! apart from the number that it follows.

use crate::grid::Caveat;
use crate::limits;

/// Where text stands on its line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Script {
    #[default]
    Baseline,
    Super,
    Sub,
}

/// What matters of a run's formatting. Lengths are in half points.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Look {
    /// Struck out or invisible.
    pub hidden: bool,
    pub script: Script,
    pub raised_by: i32,
    pub size: Option<i32>,
}

/// The text of a cell or paragraph, as it is being read.
#[derive(Default)]
pub struct Runs {
    runs: Vec<(String, Look)>,
    bytes: usize,
    has_hidden: bool,
}

impl Runs {
    pub fn push(&mut self, text: &str, look: Look) {
        if look.hidden {
            self.has_hidden |= !text.trim().is_empty();
        } else if !text.trim().is_empty() {
            self.append(&text.replace('\n', " "), look);
        } else if !text.is_empty() && !self.ends_with(&[' ', '\n']) {
            self.append(" ", Look::default());
        }
    }

    pub fn break_line(&mut self) {
        if !self.ends_with(&['\n']) {
            self.append("\n", Look::default());
        }
    }

    fn ends_with(&self, ends: &[char]) -> bool {
        self.runs.last().is_none_or(|(text, _)| text.ends_with(ends))
    }

    fn append(&mut self, text: &str, look: Look) {
        // Four bytes are the most that a character takes.
        if self.bytes <= 4 * limits::CELL_CHARS {
            self.bytes += text.len();
            match self.runs.last_mut() {
                Some((last, same)) if *same == look => last.push_str(text),
                _ => self.runs.push((text.into(), look)),
            }
        }
    }

    /// The text, and what was left out of it. Digits that may or may not be one number are kept
    /// apart by a sign, so that they read as no number at all.
    pub fn finish(&self) -> (String, Vec<Caveat>) {
        let mut caveats = Vec::from_iter(self.has_hidden.then_some(Caveat::Struck));
        let on_line = || {
            let worded = self.runs.iter().filter(|(text, _)| text.contains(char::is_alphanumeric));
            worded.map(|(_, look)| look).filter(|look| look.script != Script::Super)
        };
        let Some(line) = on_line().map(|look| look.raised_by).min_by_key(|by| by.unsigned_abs())
        else {
            let mark = |(text, look): &(String, Look)| match look.script {
                Script::Super => format!("^{text}"),
                _ => text.clone(),
            };
            return (self.runs.iter().map(mark).collect(), caveats);
        };
        let largest = on_line().filter_map(|look| look.size).max();

        let mut text = String::new();
        let (mut left_out, mut was_small) = ("", false);
        for (run, look) in &self.runs {
            let share = |(size, largest): (i32, i32)| 100 * i64::from(size) / i64::from(largest);
            let percent = look.size.zip(largest.filter(|&size| size > 0)).map_or(100, share);
            let offset = i64::from(look.raised_by) - i64::from(line);
            let is_off_line = offset.abs() >= 3 || (offset != 0 && percent < 100);
            let joins_digits =
                ends_in_digit(&text) && run.starts_with(|c: char| c.is_ascii_digit());
            let is_raised = look.script == Script::Super || (is_off_line && offset > 0);
            let is_lowered = look.script == Script::Sub || is_off_line;
            let is_prime = run.trim().chars().all(|c| "'’′".contains(c));
            if !is_prime && (is_raised || (is_lowered && joins_digits)) {
                left_out = run;
                caveats.push(Caveat::NoteMark);
                continue;
            }
            // Text that is pasted in may be a little smaller; a mark follows its number.
            let is_small = percent < 70 || (percent < 80 && joins_digits) || offset != 0;
            if joins_digits && !left_out.is_empty() {
                text += &format!("^{left_out}^");
            } else if joins_digits && is_small != was_small {
                text += " ? ";
            }
            text += run;
            (left_out, was_small) = ("", is_small);
        }
        caveats.dedup();
        (join_lines(&text), caveats)
    }
}

fn ends_in_digit(text: &str) -> bool {
    text.ends_with(|c: char| c.is_ascii_digit())
}

/// A space between two lines of digits would pass for a thousands separator.
fn join_lines(text: &str) -> String {
    let mut joined = String::new();
    for line in text.lines().map(str::trim).filter(|line| !line.is_empty()) {
        if ends_in_digit(&joined) && line.starts_with(|c: char| c.is_ascii_digit()) {
            joined += " /";
        }
        joined = joined + " " + line;
    }
    joined
}
