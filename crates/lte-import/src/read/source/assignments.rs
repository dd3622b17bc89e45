//! Arrays that are filled a value at a time: `two[1544] = 3112;` or `cqi(3).rate = 193;`.

use std::collections::{BTreeMap, HashMap};

use super::literals::{self, Item, Value};
use super::tokens::{Class, Node};

/// The values of each field, by subscript. An array of plain values has one field with no name.
type Elements<'a> = BTreeMap<u32, Vec<(Option<&'a str>, Item)>>;

/// The arrays that these statements fill, under their names. One whose element is set again
/// starts anew, as when each branch of an `if` has a table.
pub fn arrays<'a>(nodes: &[Node<'a>]) -> Vec<(&'a str, Vec<Item>)> {
    let mut arrays: Vec<(&str, Elements<'_>)> = Vec::new();
    let mut latest: HashMap<&str, usize> = HashMap::new();
    let statements = nodes.split(|node| node.is_sign(";") || node.is(Class::LineEnd));
    for (name, subscript, field, value) in statements.filter_map(assignment) {
        let takes_it = |&at: &usize| {
            let fields = arrays[at].1.get(&subscript).map_or(&[][..], Vec::as_slice);
            fields.len() < MAX_FIELDS && fields.iter().all(|(known, _)| *known != field)
        };
        let at = latest.get(name).copied().filter(takes_it).unwrap_or(arrays.len());
        if at == arrays.len() {
            arrays.push((name, Elements::new()));
            latest.insert(name, at);
        }
        arrays[at].1.entry(subscript).or_default().push((field, value));
    }
    let items = |elements: Elements<'_>| elements.into_iter().map(item).collect();
    arrays.into_iter().map(|(name, elements)| (name, items(elements))).collect()
}

/// More than an entry of a table has.
const MAX_FIELDS: usize = 32;

fn assignment<'a>(statement: &[Node<'a>]) -> Option<(&'a str, u32, Option<&'a str>, Item)> {
    let (target, value) = statement.split_at(statement.iter().position(|it| it.is_sign("="))?);
    let (target, field) = match target {
        [target @ .., dot, Node::Token(field)] if dot.is_sign(".") => (target, Some(field.text)),
        _ => (target, None),
    };
    let [.., Node::Token(name), Node::Bracket(subscript)] = target else { return None };
    let [Node::Token(subscript)] = subscript.nodes[..] else { return None };
    Some((name.text, subscript.text.parse().ok()?, field, literals::value(&value[1..])?))
}

fn item((subscript, mut fields): (u32, Vec<(Option<&str>, Item)>)) -> Item {
    let line = fields.first().map_or(1, |(_, item)| item.line);
    let value = match fields[..] {
        [(None, _)] => fields.remove(0).1.value,
        _ => {
            let field = |(key, item): (Option<&str>, _)| Item { key: key.map(Into::into), ..item };
            Value::List(fields.into_iter().map(field).collect())
        }
    };
    Item { key: Some(subscript.to_string()), value, line }
}
