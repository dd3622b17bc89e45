//! Formatted text as a person reads it: without what is struck out, and with a footnote mark kept
//! apart from the number that it follows.

use crate::grid::Caveat;
use crate::{limits, value};

/// Where text stands on its line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Script {
    #[default]
    Baseline,
    Super,
    Sub,
}

/// What matters of a run's formatting. Lengths are only compared with each other.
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
    /// The first thing among the text that is not text.
    foreign: Option<String>,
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

    /// Notes something that is not understood, such as an equation or a picture.
    pub fn meet(&mut self, foreign: &str) {
        self.foreign.get_or_insert_with(|| foreign.into());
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

    /// The text, and what was left out of it. A value is read only if all that its cell holds is
    /// understood. Otherwise the rest is named behind it, so that it reads as no value at all.
    pub fn finish(&self) -> (String, Vec<Caveat>) {
        let is_mark = |(text, look): &&(String, Look)| {
            look.script == Script::Super && !text.trim().chars().all(|c| "'’′".contains(c))
        };
        let is_word = |(text, _): &&(String, Look)| text.contains(char::is_alphanumeric);
        let kept = || self.runs.iter().filter(|run| !is_mark(run));
        let Some((_, first)) = kept().find(is_word) else {
            let run = |run| if is_mark(&run) { format!("^{}", run.0) } else { run.0.clone() };
            let foreign = self.foreign.as_ref().map(|_| Caveat::Foreign);
            let caveats = self.has_hidden.then_some(Caveat::Struck).into_iter().chain(foreign);
            return (self.runs.iter().map(run).collect(), caveats.collect());
        };
        let mut text = join_lines(&kept().map(|(text, _)| text.as_str()).collect::<String>());
        let parts_digits = self.runs.iter().enumerate().any(|(at, run)| {
            let next = self.runs[at..].iter().find(|run| !is_mark(run));
            let follows = next.is_some_and(|(text, _)| text.starts_with(char::is_numeric));
            is_mark(&run) && at > 0 && !is_mark(&&self.runs[at - 1]) && follows
        });
        let is_uneven = parts_digits || kept().filter(is_word).any(|(_, look)| look != first);
        let foreign = self.foreign.as_deref().or(is_uneven.then_some("mixed sizes or heights"));
        if let Some(foreign) = foreign.filter(|_| value::is_value(text.trim())) {
            text += &format!(" <with {foreign}>");
        }
        let mark = self.runs.iter().find(is_mark).map(|_| Caveat::NoteMark);
        (text, self.has_hidden.then_some(Caveat::Struck).into_iter().chain(mark).collect())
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
