//! The arrays of numbers in a source file, each as a grid under its name.

use super::assignments;
use super::literals::{self, Item, Value};
use super::tokens::{self, Bracket, Class, Node};
use crate::grid::{Cell, Grid, Origin, Place, Row, tidy};
use crate::read::refusal::{CellCount, Refusal};
use crate::value::is_numeric;

/// Fewer numbers are a point or a size, not a table.
const MIN_NUMBERS: usize = 4;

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
        let opening = tokens::Token { class: Class::Sign, text: "{", line: 1 };
        search.bracket(&Bracket { opening, nodes, is_closed: true }, "", None)?;
    } else {
        search.nodes(&nodes, None)?;
    }
    let inside: usize = search.grids.iter().map(|grid| numbers(&grid.rows)).sum();
    let words = text.split(|c: char| !c.is_alphanumeric() && c != '.');
    let all = words.filter(|word| word.starts_with(|c: char| c.is_ascii_digit())).count();
    Ok((inside > 0 && (is_code || 2 * inside >= all)).then_some(search.grids))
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

fn numbers(rows: &[Row]) -> usize {
    rows.iter().flatten().filter(|cell| is_numeric(&cell.text)).count()
}

fn is_table(rows: &[Row]) -> bool {
    numbers(rows) >= MIN_NUMBERS && 2 * numbers(rows) >= rows.iter().map(Vec::len).sum()
}

#[derive(Default)]
struct Search {
    grids: Vec<Grid>,
    cells: CellCount,
    /// The subscript of the row that the last grid ends with, as in MATLAB's `tbs(3,:) = [...]`.
    last_subscript: Option<u32>,
}

impl Search {
    /// `outer` names what has no name of its own. The file itself has none.
    fn nodes(&mut self, nodes: &[Node<'_>], outer: Option<&str>) -> Result<(), Refusal> {
        let (mut last_name, mut assigned, mut subscript) = (None, None, None);
        for (at, node) in nodes.iter().enumerate() {
            let previous = at.checked_sub(1).map(|at| &nodes[at]);
            let follows_name = previous.is_some_and(|node| node.is(Class::Name));
            let ends_line = node.is(Class::LineEnd) && !previous.is_some_and(|it| it.is_sign("="));
            match node {
                Node::Bracket(bracket) => {
                    if follows_name && assigned.is_none() {
                        let number = bracket.nodes.iter().find(|node| node.is(Class::Number));
                        subscript = number.and_then(|number| number.first().text.parse().ok());
                    }
                    let name = assigned.or(last_name).or(outer).unwrap_or_default();
                    let is_returned = previous.is_some_and(|node| node.first().text == "return");
                    // Square brackets in a line of a table mark its values as provisional.
                    let is_loose = outer.is_none() && assigned.is_none();
                    let is_list = match bracket.opening.text {
                        "{" => true,
                        _ => is_returned || !(follows_name || is_loose),
                    };
                    if !is_list {
                        self.nodes(&bracket.nodes, Some(name))?;
                    } else {
                        self.bracket(bracket, name, subscript)?;
                    }
                }
                _ if node.is_sign("=") || node.is_sign(":") => assigned = assigned.or(last_name),
                _ if ends_line => (assigned, subscript) = (None, None),
                _ if node.is_sign(";") || node.is_sign(",") => {
                    (last_name, assigned, subscript) = (None, None, None);
                }
                Node::Token(token) if matches!(token.class, Class::Name | Class::Quoted) => {
                    last_name = Some(token.text);
                }
                Node::Token(_) => {}
            }
        }
        for (name, items) in assignments::arrays(nodes) {
            if let Some(rows) = rows(&items).filter(|rows| is_table(rows)) {
                self.add(name, rows, None, None)?;
            }
        }
        Ok(())
    }

    fn bracket(
        &mut self,
        bracket: &Bracket<'_>,
        name: &str,
        subscript: Option<u32>,
    ) -> Result<(), Refusal> {
        match literals::list(bracket).and_then(|it| rows(&it)).filter(|rows| is_table(rows)) {
            Some(rows) => self.add(name, rows, flaw(bracket), subscript),
            None => self.nodes(&bracket.nodes, Some(name)),
        }
    }

    fn add(
        &mut self,
        name: &str,
        mut rows: Vec<Row>,
        flaw: Option<String>,
        subscript: Option<u32>,
    ) -> Result<(), Refusal> {
        self.cells.add(rows.iter().map(Vec::len).sum())?;
        let caption = tidy(name);
        let subscript = subscript.filter(|_| rows.len() == 1 && flaw.is_none());
        let next =
            std::mem::replace(&mut self.last_subscript, subscript).and_then(|n| n.checked_add(1));
        match self.grids.last_mut() {
            Some(last) if last.caption == caption && next.is_some() && next == subscript => {
                last.rows.append(&mut rows);
            }
            _ => self.grids.push(Grid { caption, rows, origin: Origin::Array { flaw } }),
        }
        Ok(())
    }
}

/// Why the compiler may see other values than those that are written.
fn flaw(bracket: &Bracket<'_>) -> Option<String> {
    if !bracket.is_closed {
        return Some(format!("the bracket of line {} is never closed", bracket.opening.line));
    }
    bracket.nodes.iter().find_map(|node| match node {
        Node::Bracket(inner) => flaw(inner),
        Node::Token(token) if token.class == Class::Directive => Some(format!(
            "its values depend on the preprocessor at line {}; import the output of `cc -E`",
            token.line
        )),
        Node::Token(_) => None,
    })
}

/// A list as one row, and a list of lists as a row each. The keys of rows become a first column,
/// and those of values a first row.
fn rows(items: &[Item]) -> Option<Vec<Row>> {
    let is_index = |key: &String| key.starts_with(|c: char| c.is_ascii_digit());
    let is_keyed = items.first()?.key.is_some();
    if !items.iter().all(|item| item.key.as_ref().map_or(!is_keyed, |it| is_keyed && is_index(it)))
    {
        return None;
    }
    if !is_keyed && items.iter().all(|item| matches!(item.value, Value::Single { .. })) {
        return Some(vec![cells(items)?]);
    }
    let mut rows = Vec::new();
    let mut fields: Option<Vec<&String>> = None;
    for item in items {
        let inner = match &item.value {
            Value::List(inner) => inner,
            Value::Single { .. } if is_keyed => std::slice::from_ref(item),
            Value::Single { .. } => return None,
        };
        let mut row = cells(inner)?;
        let place = row.first()?.place.clone();
        let own: Option<Vec<_>> = inner.iter().map(|item| item.key.as_ref()).collect();
        let has_fields = matches!(item.value, Value::List(_)) && inner.len() == row.len();
        if let Some(own) = own.filter(|_| has_fields) {
            if rows.is_empty() {
                let corner = item.key.iter().map(|_| "");
                let heads = corner.chain(own.iter().map(|key| key.as_str()));
                rows.push(heads.map(|head| Cell::new(head, place.clone())).collect());
            }
            // A later row may leave fields out at its end, but not put them in another order.
            fields.get_or_insert_with(|| own.clone()).starts_with(&own).then_some(())?;
        }
        row.splice(..0, item.key.iter().map(|key| Cell::new(key, place.clone())));
        rows.push(row);
    }
    Some(rows)
}

/// The values of a row, with those of a list that follows its first ones, as in `{27, {648, ...}}`.
fn cells(items: &[Item]) -> Option<Row> {
    let mut row = Row::new();
    for item in items {
        match &item.value {
            Value::Single { text, line } => row.push(Cell::new(text, Place::Line(*line))),
            Value::List(inner) if !row.is_empty() => row.extend(cells(inner)?),
            Value::List(_) => return None,
        }
    }
    Some(row)
}
