//! The tables in the body of a Word document (ECMA-376 part 1, 17.4), with tracked changes
//! (17.13.5) accepted.

use std::io::BufRead;

use quick_xml::events::BytesStart;

use super::styles::{Format, Levels, Styles};
use crate::grid::{Caveat, Grid};
use crate::read::markup::{Draft, Tables};
use crate::read::refusal::Refusal;
use crate::read::runs::{Look, Script};
use crate::read::xml::{Step, attribute, walk};

/// Word itself needs a few dozen levels.
const MAX_DEPTH: usize = 1000;
/// The field whose result is the number of a note.
const NOTE_FIELD: &str = "NOTEREF";

pub fn read(xml: impl BufRead, styles: &Styles) -> Result<Vec<Grid>, Refusal> {
    let mut body = Body::default();
    walk(xml, |step| match step {
        Step::Start(element) => body.start(element, styles),
        Step::End(_) => body.end(),
        Step::Text(text) => {
            body.text(text, styles);
            Ok(())
        }
    })?;
    body.tables.finish()
}

/// What holds from an element's start to its end.
#[derive(Clone, Copy, Default)]
struct Scope {
    levels: Levels,
    /// Its contents are not shown.
    skipped: bool,
    /// It is a tracked deletion: a row, a cell, or the mark that ends a paragraph.
    deleted: bool,
    /// Set by an equation or a reference to a note, whatever the formatting.
    script: Option<Script>,
    role: Role,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Role {
    Table,
    Row,
    Cell,
    Paragraph,
    Run,
    /// The properties of a row, a paragraph or a run.
    Properties,
    Text,
    FieldCode,
    #[default]
    Other,
}

#[derive(Default)]
struct Body {
    tables: Tables,
    open: Vec<Scope>,
    /// A row or cell was deleted, which the next cell tells.
    follows_deletion: bool,
    /// The text is the number of a note: a NOTEREF field's result, or a custom mark.
    in_note_field: bool,
    custom_mark_follows: bool,
    /// The end of the code of the open field, which Word may split over several runs.
    field_code: String,
}

impl Body {
    fn start(&mut self, element: &BytesStart<'_>, styles: &Styles) -> Result<(), Refusal> {
        if self.open.len() == MAX_DEPTH {
            return Err(format!("its XML nests deeper than the limit of {MAX_DEPTH}"));
        }
        let outer = self.open.last().copied().unwrap_or_default();
        let mut scope = Scope { deleted: false, role: Role::Other, ..outer };
        if !scope.skipped {
            self.structure(element, &mut scope)?;
            self.formatting(element, &mut scope, outer.role, styles);
        }
        self.open.push(scope);
        Ok(())
    }

    fn nearest(&mut self, roles: &[Role]) -> Option<&mut Scope> {
        self.open.iter_mut().rev().take(4).find(|scope| roles.contains(&scope.role))
    }

    fn structure(&mut self, element: &BytesStart<'_>, scope: &mut Scope) -> Result<(), Refusal> {
        let value = || attribute(element, "val");
        let count = || value().and_then(|value| value.parse::<usize>().ok()).unwrap_or(0);
        let continues = || value().as_deref() != Some("restart");
        match element.local_name().into_inner() {
            "tbl" => {
                (scope.role, scope.levels.table) = (Role::Table, Format::default());
                self.tables.start_table()?;
            }
            "tr" => {
                scope.role = Role::Row;
                self.tables.start_row()?;
            }
            "tc" => {
                scope.role = Role::Cell;
                let tracked = std::mem::take(&mut self.follows_deletion);
                self.tables.draft = Draft { tracked, ..Draft::default() };
            }
            "gridBefore" if count() > 0 => {
                self.tables.draft = Draft { more_columns: count() - 1, ..Draft::default() };
                self.tables.end_cell()?;
            }
            "gridSpan" => self.tables.draft.more_columns = count().saturating_sub(1),
            "vMerge" => self.tables.draft.continues_above = continues(),
            "hMerge" => self.tables.draft.continues_left = continues(),
            "cellMerge" => {
                if let Some(merge) = attribute(element, "vMerge") {
                    self.tables.draft.continues_above = merge == "cont";
                }
                self.tables.draft.tracked = true;
            }
            "numId" if count() > 0 => self.tables.draft.numbered = true,
            "ins" | "moveTo" | "cellIns" => self.tables.draft.tracked = true,
            name @ ("del" | "moveFrom" | "cellDel") => {
                // Among properties it deletes their owner, and elsewhere its own contents.
                let is_property = self.open.last().is_some_and(|it| it.role == Role::Properties);
                let owners = [Role::Row, Role::Cell, Role::Paragraph, Role::Run];
                if let Some(owner) =
                    self.nearest(&owners).filter(|_| is_property || name == "cellDel")
                {
                    owner.deleted = true;
                }
                (self.tables.draft.tracked, scope.skipped) = (true, true);
            }
            // Former properties, the second copy of a drawing, phonetic guides and tab stops.
            "rPrChange" | "pPrChange" | "tcPrChange" | "trPrChange" | "tblPrChange"
            | "tblPrExChange" | "Fallback" | "rt" | "tabs" | "sdtPr" | "ctrlPr" => {
                scope.skipped = true
            }
            _ => {}
        }
        Ok(())
    }

    fn formatting(
        &mut self,
        element: &BytesStart<'_>,
        scope: &mut Scope,
        outer: Role,
        styles: &Styles,
    ) {
        let style = || styles.format(&attribute(element, "val").unwrap_or_default());
        let look = self.look(scope, styles);
        let text = &mut self.tables.draft.text;
        match element.local_name().into_inner() {
            "p" => {
                (scope.role, scope.levels.paragraph) = (Role::Paragraph, styles.default_paragraph())
            }
            "r" => {
                scope.role = Role::Run;
                (scope.levels.character, scope.levels.direct) = Default::default();
            }
            "trPr" | "pPr" | "rPr" => scope.role = Role::Properties,
            "t" => scope.role = Role::Text,
            "instrText" => scope.role = Role::FieldCode,
            "br" | "cr" | "txbxContent" if !look.hidden => text.break_line(),
            "tab" => text.push(" ", look),
            "noBreakHyphen" => text.push("-", look),
            "sym" => match attribute(element, "char").as_deref() {
                Some("F0A2") => text.push("'", look),
                Some("F0B4") => text.push("x", look),
                _ => text.push("?", look),
            },
            // The parts of an equation (22.1.2).
            "sup" => scope.script = Some(Script::Super),
            "sub" => scope.script = Some(Script::Sub),
            "den" => text.push("/", look),
            "footnoteReference" | "endnoteReference" => {
                let custom = attribute(element, "customMarkFollows");
                self.custom_mark_follows = matches!(custom.as_deref(), Some("1" | "true" | "on"));
            }
            "fldSimple" if attribute(element, "instr").is_some_and(|it| is_note_field(&it)) => {
                scope.script = Some(Script::Super);
            }
            "fldChar" if attribute(element, "fldCharType").is_some_and(|kind| kind == "end") => {
                (self.in_note_field, self.field_code) = Default::default();
            }
            "tblStyle" => {
                self.nearest(&[Role::Table]).into_iter().for_each(|it| it.levels.table = style());
                if styles.hides_part(&attribute(element, "val").unwrap_or_default()) {
                    self.tables.doubt(
                        "the table's style strikes out, hides or raises the text of some rows or \
                         columns, which are read all the same; delete them, or choose another style",
                    );
                }
            }
            "pStyle" => {
                self.nearest(&[Role::Paragraph])
                    .into_iter()
                    .for_each(|it| it.levels.paragraph = style());
            }
            // A paragraph's mark has such properties too, and they are not its text's.
            name if outer == Role::Properties => {
                let owner = self.nearest(&[Role::Run, Role::Paragraph, Role::Row]);
                match owner.filter(|owner| owner.role == Role::Run) {
                    Some(run) if name == "rStyle" => run.levels.character = style(),
                    Some(run) => run.levels.direct.read(element),
                    None => {}
                }
            }
            _ => {}
        }
    }

    fn look(&self, scope: &Scope, styles: &Styles) -> Look {
        let look = styles.look(&scope.levels);
        let is_mark = self.in_note_field || self.custom_mark_follows;
        let script = if is_mark { Script::Super } else { scope.script.unwrap_or(look.script) };
        Look { script, ..look }
    }

    fn end(&mut self) -> Result<(), Refusal> {
        let Some(scope) = self.open.pop().filter(|scope| !scope.skipped) else { return Ok(()) };
        match scope.role {
            Role::Text => self.custom_mark_follows = false,
            // Without its mark, a paragraph runs on into the next.
            Role::Paragraph if !scope.deleted => {
                (self.in_note_field, self.custom_mark_follows) = (false, false);
                self.tables.end_paragraph();
            }
            Role::Cell if scope.deleted => {
                self.tables.draft = Draft::default();
                self.follows_deletion = true;
                self.tables.mark_last_cell(Caveat::Tracked);
            }
            Role::Cell => self.tables.end_cell()?,
            Role::Row if scope.deleted => {
                self.tables.clear_row();
                self.follows_deletion = true;
            }
            Role::Table => {
                if std::mem::take(&mut self.follows_deletion) {
                    self.tables.mark_last_cell(Caveat::Tracked);
                }
                self.tables.end_table();
            }
            _ => {}
        }
        Ok(())
    }

    fn text(&mut self, text: &str, styles: &Styles) {
        match self.open.last().filter(|scope| !scope.skipped) {
            Some(scope) if scope.role == Role::Text => {
                let look = self.look(scope, styles);
                self.tables.draft.text.push(text, look);
            }
            Some(scope) if scope.role == Role::FieldCode => {
                self.field_code += text;
                self.in_note_field |= is_note_field(&self.field_code);
                let read = self.field_code.len().saturating_sub(NOTE_FIELD.len());
                self.field_code.drain(..self.field_code.floor_char_boundary(read));
            }
            _ => {}
        }
    }
}

fn is_note_field(code: &str) -> bool {
    code.to_ascii_uppercase().contains(NOTE_FIELD)
}
