//! Integer types that are too narrow for an array's values.

use super::tokens::{Class, Node};
use crate::grid::{Remark, Row};

/// A type of 8 or 16 bits.
#[derive(Clone, Copy)]
pub struct Narrow {
    bits: u32,
    is_signed: bool,
    /// MATLAB's conversions do, to a value that is no size. Other languages wrap around.
    pub saturates: bool,
}

impl Narrow {
    /// The narrow type that the statement around the array `nodes[at]` names, if any.
    pub fn of(nodes: &[Node<'_>], at: usize) -> Option<Self> {
        let mut signs = 0;
        let before = nodes[..at].iter().rev().take(64).take_while(|node| {
            signs += usize::from(node.is_sign("="));
            signs < 2 && !node.is_sign(";") && node.first().text != "{"
        });
        // numpy's `dtype` follows the array.
        let after = nodes[at..].iter().take(8).take_while(|node| !node.is(Class::LineEnd));
        let after = after.skip_while(|node| node.first().text != "dtype");
        // Rust has the type in brackets.
        let inner = |node: &Node<'_>| match node {
            Node::Bracket(it) if it.nodes.iter().any(|it| it.is_sign(";")) => node.written(),
            _ => node.first().text.into(),
        };
        let name =
            |node| inner(node).trim_start_matches('[').split(';').take(1).collect::<String>();
        let names: Vec<String> =
            before.chain(after).map(|node| name(node).to_lowercase()).collect();
        names.iter().find_map(|name| {
            let bits = match name.trim_end_matches("_t").trim_start_matches('u') {
                "int8" | "i8" | "s8" | "char" | "byte" => 8,
                "int16" | "i16" | "s16" | "short" => 16,
                digits @ ("8" | "16") if name.starts_with('u') => digits.parse().ok()?,
                _ => return None,
            };
            let is_signed = !name.starts_with('u') && !names.iter().any(|it| it == "unsigned");
            Some(Self {
                bits,
                is_signed,
                saturates: *name == names[0] && nodes[at].first().text == "(",
            })
        })
    }

    /// Makes each value what the program holds, and remarks on the largest that this changes.
    pub fn apply(self, rows: &mut [Row]) -> Option<Remark> {
        let largest = (1i64 << (self.bits - u32::from(self.is_signed))) - 1;
        let cells = rows.iter_mut().flatten().filter_map(|cell| {
            let value: i64 = cell.text.parse().ok().filter(|&value| value > largest)?;
            let wrapped = largest - (largest - value).rem_euclid(1 << self.bits);
            cell.text = if self.saturates { largest } else { wrapped }.to_string();
            let cause = format!("the array's type has {} bits", self.bits);
            Some((value, cell.remark(format!("as compiled, {value} is {}: {cause}", cell.text))))
        });
        cells.max_by_key(|(value, _)| *value).map(|(_, remark)| remark)
    }
}
