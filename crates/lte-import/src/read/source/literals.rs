//! What a bracket holds, if it is a list of values or of lists.

use super::tokens::{Bracket, Class, Node};
use crate::value::MODULATIONS;

pub enum Value {
    /// In the words of a document: a number in decimal, or a modulation by its name.
    Single(String),
    List(Vec<Item>),
}

pub struct Item {
    /// A designator, a field's name or a dictionary's key.
    pub key: Option<String>,
    pub value: Value,
    pub line: usize,
}

/// Lists inside one another. A matrix has two, and a constructor around it adds one.
const MAX_DEPTH: usize = 5;

pub fn list(bracket: &Bracket<'_>) -> Option<Vec<Item>> {
    items(bracket, 1)
}

/// The one value that these nodes are, unless they hold a list.
pub fn value(nodes: &[Node<'_>]) -> Option<Item> {
    let is_list = |node: &Node<'_>| match node {
        Node::Bracket(it) => it.opening.text != "(" || it.nodes.iter().any(|it| has_bracket(&it)),
        Node::Token(_) => false,
    };
    let line = nodes.first().filter(|_| !nodes.iter().any(is_list))?.first().line;
    Some(Item { key: None, value: Value::Single(single(&Vec::from_iter(nodes), false)), line })
}

/// Whether braces hold statements. A cell array of MATLAB has semicolons too, but starts with a value.
pub fn is_block(bracket: &Bracket<'_>) -> bool {
    let starts_value = |node: &Node<'_>| {
        node.is(Class::Number) || node.is(Class::Quoted) || node.first().text == "["
    };
    let ends_statement = |node: &Node<'_>| match node {
        Node::Bracket(inner) => is_block(inner),
        Node::Token(_) => node.is_sign(";"),
    };
    bracket.opening.text == "{"
        && !bracket.nodes.iter().find(|node| !node.is(Class::LineEnd)).is_some_and(starts_value)
        && bracket.nodes.iter().any(ends_statement)
}

fn has_bracket(node: &&Node<'_>) -> bool {
    matches!(node, Node::Bracket(_))
}

/// What decides how the items of a row are read.
#[derive(Clone, Copy)]
struct Context {
    depth: usize,
    in_braces: bool,
    in_block: bool,
    /// The row is mostly numbers, so a call in it gives a value and not a list.
    among_numbers: bool,
}

fn items(bracket: &Bracket<'_>, depth: usize) -> Option<Vec<Item>> {
    if depth > MAX_DEPTH {
        return None;
    }
    let in_braces = bracket.opening.text == "{";
    let in_block = is_block(bracket);
    let mut rows = Vec::new();
    for row in rows_of(bracket) {
        let numbers = row.iter().filter(|node| node.is(Class::Number)).count();
        let among_numbers = numbers > 2 * row.iter().copied().filter(has_bracket).count();
        let context = Context { depth, in_braces, in_block, among_numbers };
        let mut items = Vec::new();
        for nodes in row.split(|node| node.is_sign(",")).filter(|nodes| !nodes.is_empty()) {
            items.extend(between_commas(nodes, context)?);
        }
        if depth == 1 && bracket.opening.text == "[" && bracket.nodes.len() < 256 {
            items = items.into_iter().flat_map(spelled_out).collect();
        }
        rows.push(Item {
            key: None,
            value: Value::List(unwrapped(items)),
            line: row[0].first().line,
        });
    }
    Some(unwrapped(rows))
}

/// The values of a range in MATLAB, such as `0:9` or `0:2:10`. Any other item stays as it is.
fn spelled_out(item: Item) -> Vec<Item> {
    let Value::Single(text) = &item.value else { return vec![item] };
    let ends: Option<Vec<u8>> = text.split(':').map(|end| end.parse().ok()).collect();
    let range = match ends.as_deref() {
        Some(&[first, last @ 0..64]) => (first..=last).step_by(1),
        Some(&[first, step @ 1..64, last @ 0..64]) => (first..=last).step_by(step.into()),
        _ => return vec![item],
    };
    let value = |number: u8| Value::Single(number.to_string());
    range.map(|number| Item { key: None, value: value(number), line: item.line }).collect()
}

/// The items of the only list in a list, as in `std::array`'s double braces.
fn unwrapped(mut items: Vec<Item>) -> Vec<Item> {
    match &mut items[..] {
        [Item { key: None, value: Value::List(inner), .. }] => std::mem::take(inner),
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
fn between_commas(nodes: &[&Node<'_>], context: Context) -> Option<Vec<Item>> {
    let is_assignment =
        |node: &&Node<'_>| node.is_sign("=") || (context.in_braces && node.is_sign(":"));
    let keyed =
        nodes.iter().position(is_assignment).map(|at| (key(&nodes[..at]), &nodes[at + 1..]));
    let (key, nodes) = match keyed {
        Some((key @ Some(_), value @ [_, ..])) => (key, value),
        Some(_) if context.in_block => return None,
        Some(_) => {
            let value = Value::Single(written(nodes));
            return Some(vec![Item { key: None, value, line: nodes[0].first().line }]);
        }
        None => (None, nodes),
    };
    let ends = (1..=nodes.len()).filter(|&at| at == nodes.len() || starts_value(nodes, at));
    let mut start = 0;
    let item = |end| {
        let nodes = &nodes[std::mem::replace(&mut start, end)..end];
        Some(Item { key: key.clone(), value: one(nodes, context)?, line: nodes[0].first().line })
    };
    ends.map(item).collect()
}

/// Whether only a space parts the node at `at` from the value before it.
fn starts_value(nodes: &[&Node<'_>], at: usize) -> bool {
    let (before, node) = (nodes[at - 1], nodes[at]);
    let is_word = |node: &Node<'_>| node.is(Class::Name);
    if before.is(Class::Sign) || is_cast(before) {
        false
    } else if node.is_sign("-") {
        // MATLAB's `[26 -1 -1]` has three values, and `[26 - 1]` has one.
        node.first().is_spaced && nodes.get(at + 1).is_some_and(|next| !next.first().is_spaced)
    } else if has_bracket(&node) {
        node.first().is_spaced && !is_word(before)
    } else {
        // The words of `new int[] {` or `return f(` belong to the bracket.
        let leads_to_bracket = is_word(before) && nodes.last().is_some_and(has_bracket);
        !node.is(Class::Sign) && !leads_to_bracket
    }
}

/// The `(int)` of `(int)40`, the `(int[])` of `(int[]){40, 104}`, or the `[]` of `int[] {40, 104}`.
fn is_cast(node: &Node<'_>) -> bool {
    let is_type = |node: &Node<'_>| node.is(Class::Name) || node.written() == "[]";
    matches!(node, Node::Bracket(Bracket { opening, nodes, .. })
        if (opening.text == "(" && !nodes.is_empty() && nodes.iter().all(is_type))
            || (opening.text == "[" && nodes.is_empty()))
}

/// A list, or else a single value. `None` for a statement.
fn one(nodes: &[&Node<'_>], context: Context) -> Option<Value> {
    let as_single = || Value::Single(single(nodes, context.in_braces));
    let Some((Node::Bracket(inner), before)) = nodes.split_last() else { return Some(as_single()) };
    // Only the name of a type or a function may stand before a list.
    let is_path = |node: &&Node<'_>| {
        node.is(Class::Name)
            || ["::", ".", "<", ">", "&"].iter().any(|it| node.is_sign(it))
            || (is_cast(node) && !context.in_block)
    };
    if !before.iter().all(is_path) {
        return (!context.in_block).then(as_single);
    }
    let mut items = items(inner, context.depth + 1)?;
    if inner.opening.text == "(" {
        let has_list = matches!(items.first(), Some(Item { value: Value::List(_), .. }));
        if !inner.nodes.iter().any(|node| has_bracket(&node) && node.first().text != "(")
            && (context.among_numbers || items.len() == 1)
        {
            return Some(as_single());
        }
        // The options of a constructor, such as numpy's `dtype`.
        if has_list && items.iter().skip(1).all(|item| item.key.is_some()) {
            items.truncate(1);
        }
    }
    Some(Value::List(unwrapped(items)))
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

fn written(nodes: &[&Node<'_>]) -> String {
    nodes.iter().map(|node| node.written()).collect()
}

/// A value's text. An expression stays as it is written, and so reads as no number.
fn single(nodes: &[&Node<'_>], is_c: bool) -> String {
    let number =
        |node: &Node<'_>| number(node.first().text, is_c).filter(|_| node.is(Class::Number));
    let read = match nodes {
        [token] if token.is(Class::Number) => number(token),
        [cast, value] if is_cast(cast) => Some(single(&[value], is_c)),
        [call @ .., Node::Bracket(inner)] if inner.opening.text == "(" => {
            let inside = inner.nodes.iter().filter(|node| !node.is(Class::LineEnd));
            let inside = single(&Vec::from_iter(inside), is_c);
            let is_bare = call.is_empty() && !inside.trim_end_matches(',').contains(',');
            Some(if is_bare {
                inside.replace(',', "")
            } else {
                format!("{}({inside})", written(call))
            })
        }
        // A code rate, as 36.213 gives it.
        [rate, by, scale] if by.is_sign("/") && number(scale).as_deref() == Some("1024") => {
            let rate = number(rate).and_then(|rate| rate.parse::<f64>().ok());
            rate.map(|rate| (rate / 1024.0).to_string())
        }
        [.., name] if !name.is(Class::Number) => modulation(name.first().text),
        _ => None,
    };
    read.unwrap_or_else(|| written(nodes))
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
