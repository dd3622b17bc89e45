//! What a bracket holds, if it is a list of values or of lists.

use super::tokens::{Bracket, Class, Node, Token};
use crate::value::MODULATIONS;

pub enum Value {
    /// In the words of a document: a number in decimal, or a modulation by its name.
    Single {
        text: String,
        line: usize,
    },
    List(Vec<Item>),
}

pub struct Item {
    /// A designator, a field's name or a dictionary's key.
    pub key: Option<String>,
    pub value: Value,
}

/// Lists inside one another. A matrix has two, and a constructor around it adds one.
const MAX_DEPTH: usize = 5;

pub fn list(bracket: &Bracket<'_>) -> Option<Vec<Item>> {
    items(bracket, 1)
}

/// The one value that these nodes are.
pub fn value(nodes: &[Node<'_>]) -> Option<Value> {
    let tokens = nodes.iter().map(|node| matches!(node, Node::Token(_)).then(|| node.first()));
    let tokens: Vec<Token<'_>> = tokens.collect::<Option<_>>()?;
    Some(Value::Single { line: tokens.first()?.line, text: single(&tokens, false) })
}

fn items(bracket: &Bracket<'_>, depth: usize) -> Option<Vec<Item>> {
    if depth > MAX_DEPTH {
        return None;
    }
    let mut rows = Vec::new();
    for row in rows_of(bracket) {
        let mut items = Vec::new();
        for nodes in row.split(|node| node.is_sign(",")).filter(|nodes| !nodes.is_empty()) {
            items.extend(between_commas(nodes, bracket.opening.text, depth)?);
        }
        let may_have_ranges =
            depth == 1 && bracket.opening.text == "[" && bracket.nodes.len() < 256;
        rows.push(if may_have_ranges {
            items.into_iter().flat_map(spelled_out).collect()
        } else {
            items
        });
    }
    if rows.len() == 1 {
        return rows.pop().map(unwrapped);
    }
    let row = |items| Item { key: None, value: Value::List(unwrapped(items)) };
    Some(rows.into_iter().map(row).collect())
}

/// The values of a range in MATLAB, such as `0:9` or `0:2:10`. Any other item stays as it is.
fn spelled_out(item: Item) -> Vec<Item> {
    let Value::Single { text, line } = &item.value else { return vec![item] };
    let ends: Option<Vec<u8>> = text.split(':').map(|end| end.parse().ok()).collect();
    let range = match ends.as_deref() {
        Some(&[first, last @ 0..64]) => (first..=last).step_by(1),
        Some(&[first, step @ 1..64, last @ 0..64]) => (first..=last).step_by(step.into()),
        _ => return vec![item],
    };
    let value = |number: u8| Value::Single { text: number.to_string(), line: *line };
    range.map(|number| Item { key: None, value: value(number) }).collect()
}

/// The items of the only list in a list, as in `std::array`'s double braces.
fn unwrapped(mut items: Vec<Item>) -> Vec<Item> {
    match &mut items[..] {
        [Item { key: None, value: Value::List(inner) }] => std::mem::take(inner),
        _ => items,
    }
}

/// In MATLAB a semicolon ends a row, and so does the end of a line. In the other languages a
/// comma stands beside the end of each line.
fn rows_of<'n, 'a>(bracket: &'n Bracket<'a>) -> Vec<Vec<&'n Node<'a>>> {
    let mut rows: Vec<Vec<&Node<'_>>> = vec![Vec::new()];
    let mut after_line_end = false;
    for node in bracket.nodes.iter().filter(|node| !node.is(Class::Directive)) {
        let has_comma = [rows.last().and_then(|row| row.last().copied()), Some(node)]
            .into_iter()
            .flatten()
            .any(|node| node.is_sign(",") || node.is_sign("="));
        if node.is(Class::LineEnd) {
            after_line_end = bracket.opening.text != "(";
            continue;
        }
        if node.is_sign(";") || (std::mem::take(&mut after_line_end) && !has_comma) {
            rows.push(Vec::new());
        }
        if let Some(row) = rows.last_mut().filter(|_| !node.is_sign(";")) {
            row.push(node);
        }
    }
    rows.retain(|row| !row.is_empty());
    rows
}

/// One item, or several where only spaces part them. `None` for a statement.
fn between_commas(nodes: &[&Node<'_>], opening: &str, depth: usize) -> Option<Vec<Item>> {
    let is_assignment =
        |node: &&Node<'_>| node.is_sign("=") || (opening == "{" && node.is_sign(":"));
    let (key, nodes) = match nodes.iter().position(is_assignment) {
        Some(at) => (Some(key(&nodes[..at])?), &nodes[at + 1..]),
        None => (None, nodes),
    };
    let is_c = opening == "{";
    let (last, before) = nodes.split_last()?;
    if let Node::Bracket(inner) = last {
        // Only the name of a type or a function may stand before it.
        let is_path = |node: &&Node<'_>| {
            node.is(Class::Name) || ["::", ".", "<", ">", "&"].iter().any(|it| node.is_sign(it))
        };
        let mut items = items(inner, depth + 1).filter(|_| before.iter().all(is_path))?;
        // The options of a constructor, such as numpy's `dtype`.
        if inner.opening.text == "(" && items.iter().skip(1).all(|item| item.key.is_some()) {
            let has_list = matches!(items.first(), Some(Item { value: Value::List(_), .. }));
            items.truncate(if has_list { 1 } else { items.len() });
        }
        return Some(vec![Item { key, value: Value::List(unwrapped(items)) }]);
    }
    let tokens: Vec<Token<'_>> = nodes.iter().map(|node| node.first()).collect();
    let single = |tokens: &[Token<'_>]| Item {
        key: key.clone(),
        value: Value::Single { text: single(tokens, is_c), line: tokens[0].line },
    };
    let is_spaced = |pair: &[Token<'_>]| pair[0].class != Class::Sign && !is_infix(&pair[1]);
    let mut singles = Vec::new();
    let mut start = 0;
    for end in (1..tokens.len()).filter(|&at| is_spaced(&tokens[at - 1..=at])) {
        singles.push(single(&tokens[std::mem::replace(&mut start, end)..end]));
    }
    singles.push(single(&tokens[start..]));
    Some(singles)
}

/// A minus sign starts a value, as MATLAB has it in `[26 -1 -1]`.
fn is_infix(token: &Token<'_>) -> bool {
    token.class == Class::Sign && token.text != "-"
}

/// The `27` of `[27] =` or `27:`, or the `qm` of `.qm =`.
fn key(nodes: &[&Node<'_>]) -> Option<String> {
    match nodes {
        [Node::Bracket(Bracket { nodes, .. })] if nodes.len() == 1 => Some(nodes[0].first().text),
        [Node::Token(key)] => Some(key.text),
        [dot, Node::Token(key)] if dot.is_sign(".") => Some(key.text),
        _ => None,
    }
    .map(Into::into)
}

/// A value's text. An expression stays as it is written, and so reads as no number.
fn single(tokens: &[Token<'_>], is_c: bool) -> String {
    let written = || tokens.iter().map(|token| token.text).collect::<String>();
    let is_number = |token: &Token<'_>| token.class == Class::Number;
    let read = match tokens {
        [token] if is_number(token) => number(token.text, is_c),
        // A code rate, as 36.213 gives it.
        [rate, by, scale]
            if by.text == "/" && number(scale.text, is_c).as_deref() == Some("1024") =>
        {
            let rate = number(rate.text, is_c).and_then(|rate| rate.parse::<f64>().ok());
            rate.map(|rate| (rate / 1024.0).to_string())
        }
        [.., name] if !is_number(name) => modulation(name.text),
        _ => None,
    };
    read.unwrap_or_else(written)
}

/// A number in decimal, without separators and suffixes.
fn number(text: &str, is_c: bool) -> Option<String> {
    // Verilog puts a width and a base in front, and Rust a width behind.
    let text = text.to_ascii_lowercase();
    let text = match (text.split_once("'d"), text.split_once("'h")) {
        (Some((_, digits)), _) => format!("{digits}.0"),
        (_, Some((_, digits))) => format!("0x{digits}"),
        _ => text,
    };
    let text = text.replace(['_', '\''], "");
    let text = text.split(['u', 'l', 'i']).next()?;
    let whole = |digits, radix| u64::from_str_radix(digits, radix).ok().map(|n| n.to_string());
    if let Some(digits) = text.strip_prefix("0x") {
        return whole(digits, 16);
    }
    let text = text.trim_end_matches('f');
    let value: f64 = text.parse().ok()?;
    if is_c && text.starts_with('0') && !text.contains(['.', 'e']) {
        // A zero that pads a number makes it octal to the compiler.
        whole(text, 8)
    } else if text.contains('e') || value.fract() == 0.0 {
        Some(value.to_string())
    } else {
        Some(text.into())
    }
}

/// The modulation that a constant such as `MOD_16QAM` or `Qam64` names.
fn modulation(name: &str) -> Option<String> {
    let name = name.to_ascii_uppercase().replace(['_', '-', ' '], "");
    let is_named = |known: &&str| {
        let points = known.strip_suffix("QAM");
        name.ends_with(known)
            || points.is_some_and(|points| name.ends_with(&format!("QAM{points}")))
    };
    MODULATIONS.iter().map(|(_, known)| *known).find(is_named).map(Into::into)
}
