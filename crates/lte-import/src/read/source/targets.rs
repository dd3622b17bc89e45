//! What the code in front of an array says of its shape.

use super::tokens::{Class, Node};

/// Longer than any declaration. It bounds the search.
const REACH: usize = 64;

/// What an array is assigned to.
#[derive(Clone, Default)]
pub struct Target {
    /// The dimensions that a declaration gives, outermost first; `None` where one is no number.
    pub dimensions: Vec<Option<usize>>,
    /// The 3 of `tbs(3,:) = ...`, and the rest of that subscript.
    pub row: Option<(u32, String)>,
}

impl Target {
    /// `before` ends where the value starts, or the name of its constructor.
    pub fn of(before: &[Node<'_>]) -> Self {
        let nodes = before.iter().rev().take(REACH).filter(|node| !node.is(Class::LineEnd));
        let nodes: Vec<&Node<'_>> = nodes.collect();
        let is_path = |node: &&&Node<'_>| node.is(Class::Name) || node.is_sign(".");
        let constructor = nodes.iter().take_while(is_path).count();
        let is_assigned = nodes.get(constructor).is_some_and(|node| node.is_sign("="));
        let nodes = &nodes[if is_assigned { constructor + 1 } else { 0 }..];
        let subscripts = nodes.iter().map_while(|node| match node {
            Node::Bracket(bracket) => Some(&bracket.nodes[..]),
            Node::Token(_) => None,
        });
        let subscripts: Vec<&[Node<'_>]> = subscripts.collect();
        let (brackets, front) = nodes.split_at(subscripts.len());
        let are_square = brackets.iter().all(|bracket| bracket.first().text == "[");
        match front {
            [name, ..] if !name.is(Class::Name) => Self::default(),
            [name, kind @ ..] if are_square && is_type(kind, name.first().line) => {
                let own = subscripts.iter().rev().map(|nodes| match nodes {
                    [length] => number(length),
                    _ => None,
                });
                Self { dimensions: own.chain(lengths_in(kind)).collect(), row: None }
            }
            [_, ..] if is_assigned => {
                Self { row: subscripts.first().and_then(|it| row(it)), ..Self::default() }
            }
            _ => Self::default(),
        }
    }
}

fn number<T: std::str::FromStr>(node: &Node<'_>) -> Option<T> {
    node.first().text.parse().ok().filter(|_| node.is(Class::Number))
}

/// Whether the nodes in front of a name, nearest first, are its type. On an earlier line they may
/// as well be the end of a statement in MATLAB or Python.
fn is_type(nodes: &[&Node<'_>], line: usize) -> bool {
    let is_qualifier = |node: &&Node<'_>| ["const", "static"].contains(&node.first().text);
    match nodes {
        [head, shaft, ..] if head.is_sign(">") && shaft.is_sign("-") => false,
        [last, ..] if last.first().line != line => {
            nodes.iter().take_while(|node| node.is(Class::Name)).any(is_qualifier)
        }
        [last, ..] => last.is(Class::Name) || ["*", ">", "::"].iter().any(|it| last.is_sign(it)),
        [] => false,
    }
}

/// The 27 and the 6 of `array<array<int, 6>, 27>`, whose nodes come last first.
fn lengths_in(kind: &[&Node<'_>]) -> impl Iterator<Item = Option<usize>> {
    kind.chunks(3).map_while(|nodes| match nodes {
        [end, length, comma] if end.is_sign(">") && comma.is_sign(",") => Some(number(length)),
        _ => None,
    })
}

/// The first part of a subscript that is one number, and the other parts.
fn row(subscript: &[Node<'_>]) -> Option<(u32, String)> {
    let mut parts: Vec<&[Node<'_>]> = subscript.split(|node| node.is_sign(",")).collect();
    let (at, index) = parts.iter().enumerate().find_map(|(at, part)| match part {
        [index] => Some((at, number(index)?)),
        _ => None,
    })?;
    parts[at] = &[];
    let written = |part: &&[Node<'_>]| part.iter().map(Node::written).collect::<String>() + ",";
    Some((index, parts.iter().map(written).collect()))
}
