//! The lines of the C preprocessor, and the code that a constant condition leaves out.

/// The word after `#` and the rest, if the line starts so.
pub fn directive(line: &str) -> Option<(&str, &str)> {
    let line = line.trim_start().strip_prefix('#')?.trim_start();
    Some(line.split_at(line.find(|c: char| !c.is_alphanumeric()).unwrap_or(line.len())))
}

/// The length of a line, with those that a backslash joins to it.
pub fn joined_line(rest: &str) -> usize {
    let mut ends = rest.match_indices('\n').map(|(at, _)| at);
    ends.find(|&at| !rest[..at].trim_end_matches([' ', '\t']).ends_with('\\')).unwrap_or(rest.len())
}

/// The conditionals that are open.
#[derive(Default)]
pub struct Conditionals(Vec<State>);

#[derive(Clone, Copy, PartialEq)]
enum State {
    /// Every branch so far is left out.
    Seeking,
    /// One branch is compiled, so the others are not.
    Settled,
    Unknown,
}

impl Conditionals {
    /// Reads the directive that starts `rest`, if it decides what is compiled. Returns whether its
    /// outcome is unknown, and its length with the code that it leaves out.
    pub fn read(&mut self, rest: &str) -> Option<(bool, usize)> {
        let (word, _) = directive(rest.lines().next()?)?;
        let before = match word {
            "if" | "ifdef" | "ifndef" => State::Seeking,
            "elif" | "elifdef" | "elifndef" | "else" => self.0.pop().unwrap_or(State::Unknown),
            "endif" => {
                let is_unknown = self.0.pop().is_none_or(|it| it == State::Unknown);
                return Some((is_unknown, joined_line(rest)));
            }
            "include" => return Some((true, joined_line(rest))),
            _ => return None,
        };
        let line = joined_line(rest);
        let (_, condition) = directive(&rest[..line])?;
        let holds = if word == "else" { Some(true) } else { constant(condition) };
        let (state, is_left_out) = match (before, holds) {
            (State::Settled, _) | (_, Some(false)) => (before, true),
            (State::Seeking, Some(true)) => (State::Settled, false),
            _ => (State::Unknown, false),
        };
        self.0.push(state);
        let length = line + if is_left_out { branch(&rest[line..]) } else { 0 };
        Some((state == State::Unknown, length))
    }
}

/// The value of a condition that no macro can change.
fn constant(condition: &str) -> Option<bool> {
    let condition = ["//", "/*"].iter().fold(condition, |it, by| it.split(by).next().unwrap_or(it));
    let condition: String = condition.split_whitespace().collect();
    match condition.trim_start_matches('(').trim_end_matches(')') {
        "0" | "false" => Some(false),
        "1" | "true" => Some(true),
        other => (other.starts_with("0&&") && !other.contains(['|', '?'])).then_some(false),
    }
}

/// The length of a branch, up to the line that ends it.
fn branch(rest: &str) -> usize {
    let mut depth = 0;
    let is_inside = |line: &&str| {
        match directive(line).map_or("", |(word, _)| word) {
            "if" | "ifdef" | "ifndef" => depth += 1,
            "elif" | "elifdef" | "elifndef" | "else" | "endif" if depth == 0 => return false,
            "endif" => depth -= 1,
            _ => {}
        }
        true
    };
    rest.split_inclusive('\n').take_while(is_inside).map(str::len).sum()
}
