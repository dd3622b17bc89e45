//! Source code as tokens nested by brackets, without comments.

use super::preprocessor::{Conditionals, directive, joined_line};
use crate::limits;
use crate::read::refusal::Refusal;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Number,
    Name,
    /// A string, without its quotes.
    Quoted,
    Sign,
    LineEnd,
    /// A line of the C preprocessor that decides what is compiled.
    Directive,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub class: Class,
    pub text: &'a str,
    pub line: usize,
    /// A space stands in front of it, which parts values in MATLAB.
    pub is_spaced: bool,
}

#[derive(Debug)]
pub struct Bracket<'a> {
    pub opening: Token<'a>,
    pub nodes: Vec<Node<'a>>,
    pub is_closed: bool,
}

#[derive(Debug)]
pub enum Node<'a> {
    Token(Token<'a>),
    Bracket(Bracket<'a>),
}

impl<'a> Node<'a> {
    /// The token, or the opening bracket.
    pub fn first(&self) -> Token<'a> {
        match self {
            Self::Token(token) | Self::Bracket(Bracket { opening: token, .. }) => *token,
        }
    }

    pub fn is(&self, class: Class) -> bool {
        matches!(self, Self::Token(token) if token.class == class)
    }

    pub fn is_sign(&self, sign: &str) -> bool {
        self.is(Class::Sign) && self.first().text == sign
    }

    /// As the source has it, without spaces.
    pub fn written(&self) -> String {
        let Self::Bracket(Bracket { opening, nodes, .. }) = self else {
            return self.first().text.into();
        };
        let closing = match opening.text {
            "(" => ")",
            "[" => "]",
            _ => "}",
        };
        format!("{}{}{closing}", opening.text, nodes.iter().map(Self::written).collect::<String>())
    }
}

pub fn tree(text: &str) -> Result<Vec<Node<'_>>, Refusal> {
    let mut nodes = Vec::new();
    let mut open: Vec<(Token<'_>, Vec<Node<'_>>)> = Vec::new();
    let (mut rest, mut line, mut previous) = (text, 1, '\n');
    let (language, mut conditionals) = (Language::of(text), Conditionals::default());
    while !rest.is_empty() {
        let before = &text[..text.len() - rest.len()];
        let (class, length) = whole_lines(before, rest, language, &mut conditionals)
            .unwrap_or_else(|| next(rest, previous, language.comments()));
        let (text, after) = rest.split_at(length);
        let is_spaced = previous.is_whitespace();
        match (class, text) {
            (None, _) => {}
            (Some(class @ Class::Sign), "(" | "[" | "{") => {
                if open.len() == limits::NESTED_BRACKETS {
                    let limit = open.len();
                    return Err(format!(
                        "at line {line}, brackets nest deeper than the limit of {limit}"
                    ));
                }
                open.push((Token { class, text, line, is_spaced }, std::mem::take(&mut nodes)));
            }
            (Some(Class::Sign), ")" | "]" | "}") => close(&mut open, &mut nodes, true),
            (Some(class), _) => {
                let text = if class == Class::Quoted { &text[1..length - 1] } else { text };
                nodes.push(Node::Token(Token { class, text, line, is_spaced }));
            }
        }
        line += text.matches('\n').count();
        (rest, previous) = (after, text.chars().next_back().unwrap_or(previous));
    }
    while !open.is_empty() {
        close(&mut open, &mut nodes, false);
    }
    Ok(nodes)
}

fn close<'a>(
    open: &mut Vec<(Token<'a>, Vec<Node<'a>>)>,
    nodes: &mut Vec<Node<'a>>,
    is_closed: bool,
) {
    if let Some((opening, outer)) = open.pop() {
        let inner = std::mem::replace(nodes, outer);
        nodes.push(Node::Bracket(Bracket { opening, nodes: inner, is_closed }));
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Language {
    C,
    Python,
    Unknown,
}

impl Language {
    fn of(text: &str) -> Self {
        let has = |starts: &[&str]| {
            text.lines().any(|line| starts.iter().any(|start| line.trim_start().starts_with(start)))
        };
        // A comment may start with "if" or "include" too, but hardly like this.
        let is_c = |(word, rest): (&str, &str)| {
            word == "endif" || (word == "include" && rest.trim_start().starts_with(['<', '"']))
        };
        if has(&["#include", "#define"]) {
            Self::C
        } else if has(&["def "]) {
            Self::Python
        } else if text.lines().filter_map(directive).any(is_c) {
            Self::C
        } else {
            Self::Unknown
        }
    }

    /// What starts a comment. `%` is an operator in C and Python, and `//` is one in Python; a
    /// fragment that does not show its language has no operators among its numbers.
    fn comments(self) -> &'static [&'static str] {
        match self {
            Self::C => &["#", "//"],
            Self::Python => &["#"],
            Self::Unknown => &["#", "//", "%"],
        }
    }
}

/// Like [`next`], for what must start a line: a directive, or a block comment of MATLAB or Octave.
fn whole_lines(
    before: &str,
    rest: &str,
    language: Language,
    conditionals: &mut Conditionals,
) -> Option<(Option<Class>, usize)> {
    let starts_line = || before.chars().rfind(|&c| c != ' ' && c != '\t').is_none_or(|c| c == '\n');
    if !rest.starts_with(['#', '%']) || !starts_line() {
        return None;
    }
    let line = rest.lines().next()?;
    if language == Language::Unknown && ["%{", "#{"].contains(&line.trim_end()) {
        return Some((None, block_comment(rest)));
    }
    // With a space after `#` it is a comment in any other language.
    let is_spaced = line[1..].starts_with(char::is_whitespace);
    match directive(line).filter(|_| language == Language::C || !is_spaced)? {
        ("define", definition) => Some((None, line.len() - definition.len())),
        _ => {
            let (is_unknown, length) = conditionals.read(rest)?;
            Some((is_unknown.then_some(Class::Directive), length))
        }
    }
}

/// Such comments nest, and each of their marks has a line to itself.
fn block_comment(rest: &str) -> usize {
    let (mut length, mut depth) = (0, 0);
    for line in rest.split_inclusive('\n') {
        length += line.len();
        depth += i32::from(["%{", "#{"].contains(&line.trim()));
        depth -= i32::from(["%}", "#}"].contains(&line.trim()));
        if depth == 0 {
            break;
        }
    }
    length
}

/// The class and length of what starts `rest`; no class for spaces and comments.
fn next(rest: &str, previous: char, comments: &[&str]) -> (Option<Class>, usize) {
    let first = rest.chars().next().unwrap_or(' ');
    let line = || rest.find('\n').unwrap_or(rest.len());
    let blocks = [("/*", "*/"), ("\"\"\"", "\"\"\""), ("'''", "'''")];
    if let Some((open, close)) = blocks.iter().find(|(open, _)| rest.starts_with(open)) {
        let end = rest[open.len()..].find(close);
        return (None, end.map_or(rest.len(), |end| open.len() + end + close.len()));
    }
    let is_part_of_name = |c: char| c.is_alphanumeric() || c == '_';
    let until = |ends: &dyn Fn(char) -> bool| rest.find(ends).unwrap_or(rest.len());
    let starts_digit = |text: &str| text.starts_with(|c: char| c.is_ascii_digit());
    match first {
        '\n' => (Some(Class::LineEnd), 1),
        _ if first.is_whitespace() => (None, first.len_utf8()),
        '/' if rest.starts_with("//") && comments.contains(&"//") => (None, joined_line(rest)),
        _ if comments.iter().any(|start| rest.starts_with(start)) => (None, line()),
        // The line goes on in the next.
        '.' | '\\' if rest.starts_with("...") || rest.starts_with("\\\n") => {
            (None, (line() + 1).min(rest.len()))
        }
        _ if starts_digit(rest) || (first == '.' && starts_digit(&rest[1..])) => {
            (Some(Class::Number), number(rest))
        }
        _ if is_part_of_name(first) => (Some(Class::Name), until(&|c| !is_part_of_name(c))),
        // SystemVerilog's assignment pattern.
        '\'' if rest.starts_with("'{")
            && (!rest.starts_with("'{'") || rest.starts_with("'{'{")) =>
        {
            (None, 1)
        }
        // MATLAB's transposition.
        '\'' if is_part_of_name(previous) || ")]}.".contains(previous) => (Some(Class::Sign), 1),
        '"' | '\'' => quoted(rest).map_or((Some(Class::Sign), 1), |end| (Some(Class::Quoted), end)),
        ':' if rest.starts_with("::") => (Some(Class::Sign), 2),
        _ => (Some(Class::Sign), first.len_utf8()),
    }
}

fn number(rest: &str) -> usize {
    let bytes = rest.as_bytes();
    let goes_on = |at: usize| match bytes[at] {
        b'.' => !bytes[at..].starts_with(b"..."),
        b'\'' => {
            bytes.get(at + 1).is_some_and(|next| next.is_ascii_digit() || b"dh".contains(next))
        }
        b'+' | b'-' => matches!(bytes[at - 1], b'e' | b'E'),
        byte => byte.is_ascii_alphanumeric() || byte == b'_',
    };
    (1..bytes.len()).find(|&at| !goes_on(at)).unwrap_or(bytes.len())
}

/// The length of a string that ends on its line.
fn quoted(rest: &str) -> Option<usize> {
    /// Bounds the search on a very long line.
    const REACH: usize = 1000;
    let bytes = rest.as_bytes();
    let mut at = 1;
    while at < REACH {
        match *bytes.get(at)? {
            b'\n' => break,
            b'\\' => at += 2,
            byte if byte == bytes[0] => return Some(at + 1),
            _ => at += 1,
        }
    }
    None
}
