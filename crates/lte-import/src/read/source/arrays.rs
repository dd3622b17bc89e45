//! The arrays of numbers in a source file, each as a grid under its name.

use std::collections::{BTreeMap, HashMap};

use super::assignments;
use super::literals::{self, Item, Value};
use super::matrix::{self, Matrix, numbers};
use super::targets::Target;
use super::tokens::{self, Bracket, Class, Node};
use super::widths::Narrow;
use crate::grid::{Array, Grid, Origin, Place, Remark, tidy};
use crate::read::refusal::{CellCount, Refusal};
use crate::value;

/// The arrays, if the text is source code. A document has formulas with brackets too, so most of
/// its numbers must be in the arrays, or many of its lines look like code.
pub fn read(text: &str) -> Result<Option<Vec<Grid>>, Refusal> {
    if !text.contains(['[', '{', '(']) {
        return Ok(None);
    }
    let is_code = looks_like_code(text);
    let nodes = match tokens::tree(text) {
        Err(_) if !is_code => return Ok(None),
        nodes => nodes?,
    };
    let is_blank = |node: &Node<'_>| node.is(Class::LineEnd) || node.is_sign(",");
    let mut search = Search::default();
    if nodes.iter().all(|node| is_blank(node) || matches!(node, Node::Bracket(_))) {
        // JSON, or the rows of an array as a file that is included between its braces has them.
        let opening = tokens::Token { class: Class::Sign, text: "{", line: 1, is_spaced: false };
        search.bracket(&Bracket { opening, nodes, is_closed: true }, "", &Target::default())?;
    } else {
        search.nodes(&nodes, None)?;
    }
    let grids = search.finish();
    let counted = grids.iter().filter(|grid| is_code || grid.flaw().is_none());
    let inside: usize = counted.map(|grid| numbers(&grid.rows)).sum();
    let words = text.split(|c: char| !c.is_alphanumeric() && c != '.');
    let all = words.filter(|word| word.starts_with(|c: char| c.is_ascii_digit())).count();
    Ok((inside > 0 && (is_code || 2 * inside >= all)).then_some(grids))
}

fn looks_like_code(text: &str) -> bool {
    let lines = || text.lines().map(str::trim).filter(|line| !line.is_empty());
    let is_code = |line: &&str| {
        line.ends_with([';', '{', '}', '[', ','])
            || line.contains(" = ")
            || ["#", "%", "//", "/*", "* ", "def ", "import "].iter().any(|it| line.starts_with(it))
    };
    3 * lines().filter(is_code).count() >= lines().count()
}

#[derive(Default)]
struct Search {
    /// Each array, or the rows that are assigned to it one at a time, by their subscripts.
    arrays: Vec<BTreeMap<u32, Grid>>,
    /// The array that takes the rows with this name and this rest of a subscript.
    filling: HashMap<(String, String), usize>,
    cells: CellCount,
    /// The type of the statement being read.
    narrow: Option<Narrow>,
}

impl Search {
    /// `outer` names what has no name of its own. The file itself has none.
    fn nodes(&mut self, nodes: &[Node<'_>], outer: Option<&str>) -> Result<(), Refusal> {
        let (mut last_name, mut assigned) = (None, None);
        for (at, node) in nodes.iter().enumerate() {
            let previous = at.checked_sub(1).map(|at| &nodes[at]);
            let follows_name = previous.is_some_and(|node| node.is(Class::Name));
            let ends_line = node.is(Class::LineEnd) && !previous.is_some_and(|it| it.is_sign("="));
            match node {
                Node::Bracket(bracket) => {
                    let name = assigned.or(last_name).or(outer).unwrap_or_default();
                    let is_returned = previous.is_some_and(|node| node.first().text == "return");
                    // Square brackets in a line of a table mark its values as provisional.
                    let is_loose = outer.is_none() && assigned.is_none();
                    let is_list = match bracket.opening.text {
                        "{" => true,
                        _ => is_returned || !(follows_name || is_loose),
                    };
                    let target = Target::of(&nodes[..at]);
                    let around = self.narrow;
                    self.narrow = Narrow::of(nodes, at).or(around);
                    match &bracket.nodes[..] {
                        _ if is_list => self.bracket(bracket, name, &target)?,
                        // A constructor around a row.
                        [Node::Bracket(inner), options @ ..] if target.row.is_some() => {
                            self.bracket(inner, name, &target)?;
                            self.nodes(options, Some(name))?;
                        }
                        inner => self.nodes(inner, Some(name))?,
                    }
                    self.narrow = around;
                }
                _ if node.is_sign("=") || node.is_sign(":") => assigned = assigned.or(last_name),
                _ if ends_line => assigned = None,
                _ if node.is_sign(";") || node.is_sign(",") => (last_name, assigned) = (None, None),
                Node::Token(token) if matches!(token.class, Class::Name | Class::Quoted) => {
                    last_name = Some(token.text);
                }
                Node::Token(_) => {}
            }
        }
        for (name, items) in assignments::arrays(nodes) {
            if let Some(Matrix { rows, flaw }) = matrix::of(&items) {
                let origin = Origin::Array(Array { flaw, ..Array::default() });
                self.add(Grid { caption: tidy(name), rows, origin, doubt: None }, None)?;
            }
        }
        Ok(())
    }

    fn bracket(
        &mut self,
        bracket: &Bracket<'_>,
        name: &str,
        target: &Target,
    ) -> Result<(), Refusal> {
        let items = literals::list(bracket).unwrap_or_default();
        // Statements differ from one another, and a parenthesis that prose leaves open is no array.
        let is_array = |matrix: &Matrix| {
            (matrix.flaw.is_none() || !literals::is_block(bracket))
                && (bracket.is_closed || bracket.opening.text != "(")
        };
        let Some(Matrix { mut rows, flaw: odd }) = matrix::of(&items).filter(is_array) else {
            // The type of a function or a structure is not that of what it holds.
            self.narrow = None;
            return self.nodes(&bracket.nodes, Some(name));
        };
        if rows.iter().all(|row| row.len() == 1) {
            rows = vec![rows.concat()];
        }
        let row = target.row.clone().filter(|_| rows.len() == 1);
        let misfit = misfit(&items, &target.dimensions);
        let doubt = misfit.map(|(declared, given, what)| {
            format!("{name} is declared with {declared} {what}, but is given {given}")
        });
        let overflow = self.narrow.and_then(|narrow| narrow.apply(&mut rows));
        let saturated = overflow.clone().filter(|_| self.narrow.is_some_and(|it| it.saturates));
        let origin = Origin::Array(Array {
            flaw: flaw(bracket).or(odd).or(saturated),
            overflow,
            subscript: row.as_ref().map(|(subscript, _)| *subscript),
            zeros: misfit.map_or(0, |(declared, given, _)| declared.saturating_sub(given)),
        });
        self.add(Grid { caption: tidy(name), rows, origin, doubt }, row)
    }

    /// A row that is assigned again starts another array, as when each branch of an `if` has one.
    fn add(&mut self, grid: Grid, row: Option<(u32, String)>) -> Result<(), Refusal> {
        self.cells.add(grid.rows.iter().map(Vec::len).sum())?;
        let Some((subscript, rest)) = row else {
            self.arrays.push(BTreeMap::from([(0, grid)]));
            return Ok(());
        };
        let next = self.arrays.len();
        let at = self.filling.entry((grid.caption.clone(), rest)).or_insert(next);
        if self.arrays.get(*at).is_none_or(|rows| rows.contains_key(&subscript)) {
            *at = next;
            self.arrays.push(BTreeMap::new());
        }
        self.arrays[*at].insert(subscript, grid);
        Ok(())
    }

    /// A grid for each array, or for each run of its subscripts.
    fn finish(self) -> Vec<Grid> {
        let mut grids: Vec<Grid> = Vec::new();
        for rows in self.arrays {
            let mut next = None;
            for (subscript, grid) in rows {
                match grids.last_mut() {
                    Some(last) if next == Some(subscript) && grid.flaw().is_none() => {
                        last.rows.extend(grid.rows);
                    }
                    _ => grids.push(grid),
                }
                next = subscript.checked_add(1);
            }
        }
        grids
    }
}

/// The dimension that the items do not have: its length, theirs, and what it counts.
fn misfit(items: &[Item], dimensions: &[Option<usize>]) -> Option<(usize, usize, &'static str)> {
    let dimensions = &dimensions[dimensions.iter().take_while(|it| **it == Some(1)).count()..];
    // Designators that start at 1 leave out element 0 on purpose.
    let is_first = |key: &String| value::numbered(key).is_some_and(|(_, number)| number == "1");
    let count = |items: &[Item]| {
        items.len()
            + usize::from(items.first().is_some_and(|it| it.key.as_ref().is_some_and(is_first)))
    };
    let widths = items.iter().filter_map(|item| match &item.value {
        Value::List(inner) => Some(count(inner)),
        Value::Single(_) => None,
    });
    let differs = |declared: Option<usize>, given, what| {
        declared.filter(|&declared| declared != given).map(|declared| (declared, given, what))
    };
    match (widths.max(), dimensions) {
        (_, []) => None,
        (None, _) => {
            let all =
                dimensions.iter().try_fold(1, |all: usize, length| all.checked_mul((*length)?));
            differs(all, count(items), "values")
        }
        (Some(width), [rows, rest @ ..]) => differs(*rows, count(items), "rows")
            .or_else(|| differs(*rest.first()?, width, "columns")),
    }
}

/// Why the compiler may see other values than those that are written.
fn flaw(bracket: &Bracket<'_>) -> Option<Remark> {
    if !bracket.is_closed {
        return Some(Place::Line(bracket.opening.line).remark("this bracket is never closed"));
    }
    bracket.nodes.iter().find_map(|node| match node {
        Node::Bracket(inner) => flaw(inner),
        Node::Token(token) if token.class == Class::Directive => {
            Some(Place::Line(bracket.opening.line).remark(format!(
                "its values depend on the preprocessor at line {}; import the output of `cc -E`",
                token.line
            )))
        }
        Node::Token(_) => None,
    })
}
