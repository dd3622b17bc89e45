//! Source code as tokens nested by brackets, without comments.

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
}

pub fn tree(text: &str) -> Result<Vec<Node<'_>>, Refusal> {
    let mut nodes = Vec::new();
    let mut open: Vec<(Token<'_>, Vec<Node<'_>>)> = Vec::new();
    let (mut rest, mut line, mut previous) = (text, 1, '\n');
    let comments = line_comments(text);
    while !rest.is_empty() {
        let (class, length) = next(rest, previous, comments);
        let (text, after) = rest.split_at(length);
        match (class, text) {
            (None, _) => {}
            (Some(class @ Class::Sign), "(" | "[" | "{") => {
                if open.len() == limits::NESTED_BRACKETS {
                    let limit = open.len();
                    return Err(format!(
                        "at line {line}, brackets nest deeper than the limit of {limit}"
                    ));
                }
                open.push((Token { class, text, line }, std::mem::take(&mut nodes)));
            }
            (Some(Class::Sign), ")" | "]" | "}") => close(&mut open, &mut nodes, true),
            (Some(class), _) => {
                let text = if class == Class::Quoted { &text[1..length - 1] } else { text };
                nodes.push(Node::Token(Token { class, text, line }));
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

/// What starts a comment. `%` is an operator in C and Python, and `//` is one in Python; a fragment
/// that does not show its language has no operators among its numbers.
fn line_comments(text: &str) -> &'static [&'static str] {
    let has = |starts: &[&str]| {
        text.lines().any(|line| starts.iter().any(|start| line.trim_start().starts_with(start)))
    };
    if has(&["#include", "#define"]) {
        &["#", "//"]
    } else if has(&["def "]) {
        &["#"]
    } else {
        &["#", "//", "%"]
    }
}

/// The length of what `#if 0` leaves out, up to the end of its `#else` or `#endif` line.
fn left_out(rest: &str) -> usize {
    let (mut length, mut depth) = (0, 0);
    for line in rest.split_inclusive('\n') {
        let is = |directive| line.trim_start().starts_with(directive);
        depth += i32::from(is("#if")) - i32::from(is("#endif"));
        if depth == 1 && is("#elif") {
            break;
        }
        length += line.len();
        if depth == 0 || (depth == 1 && is("#else")) {
            break;
        }
    }
    length
}

/// The class and length of what starts `rest`; no class for spaces and comments.
fn next(rest: &str, previous: char, comments: &[&str]) -> (Option<Class>, usize) {
    let first = rest.chars().next().unwrap_or(' ');
    let line = || rest.find('\n').unwrap_or(rest.len());
    let blocks = [("/*", "*/"), ("\"\"\"", "\"\"\""), ("'''", "'''"), ("%{\n", "%}")];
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
        '#' if rest[..line()].split_whitespace().take(2).eq(["#if", "0"]) => (None, left_out(rest)),
        '#' if rest.starts_with("#define ") => (None, "#define ".len()),
        '#' if ["#if", "#el", "#endif", "#include"].iter().any(|it| rest.starts_with(it)) => {
            (Some(Class::Directive), line())
        }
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
