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
/// The elements that neither show anything nor change how their contents read. In a cell, any element
/// that is not among these, a property or matched by name below is not understood.
const PLAIN: &str = "annotationRef bookmarkEnd bookmarkStart commentRangeEnd commentRangeStart \
    commentReference customXml delInstrText hyperlink lastRenderedPageBreak moveFromRangeEnd \
    moveFromRangeStart moveToRangeEnd moveToRangeStart oMath oMathPara permEnd permStart proofErr sdt \
    sdtContent smartTag softHyphen tbl tr tc ins moveTo del moveFrom fldSimple";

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
    /// It is inside a reference to a note, whatever the formatting.
    is_mark: bool,
    /// It describes content, and is none.
    in_properties: bool,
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
    /// The next text is the custom mark of a note.
    custom_mark_follows: bool,
    /// The complex fields that are open (17.16.18), outermost first.
    fields: Vec<Field>,
}

#[derive(Default)]
struct Field {
    /// Its start. Word may split it over several runs.
    code: String,
    /// Its code has ended. Only what follows is shown.
    has_result: bool,
}

impl Body {
    fn start(&mut self, element: &BytesStart<'_>, styles: &Styles) -> Result<(), Refusal> {
        if self.open.len() == MAX_DEPTH {
            return Err(format!("its XML nests deeper than the limit of {MAX_DEPTH}"));
        }
        let outer = self.open.last().copied().unwrap_or_default();
        let mut scope = Scope { deleted: false, role: Role::Other, ..outer };
        scope.in_properties |=
            ["Pr", "PrEx"].iter().any(|it| element.local_name().into_inner().ends_with(it));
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
            // Former properties, the second copy of a drawing, and tab stops.
            "rPrChange" | "pPrChange" | "tcPrChange" | "trPrChange" | "tblPrChange"
            | "tblPrExChange" | "Fallback" | "tabs" | "sdtPr" | "ctrlPr" => scope.skipped = true,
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
        let (in_code, text) = (self.in_code(), &mut self.tables.draft.text);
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
            // Outside a field's code it is ordinary text (17.16.23).
            "instrText" => scope.role = if in_code { Role::FieldCode } else { Role::Text },
            "br" | "cr" | "tab" | "noBreakHyphen" | "sym" if in_code => {}
            "br" | "cr" if !look.hidden => text.break_line(),
            "tab" => text.push(" ", look),
            "noBreakHyphen" => text.push("-", look),
            "sym" => match attribute(element, "char").as_deref() {
                Some("F0A2") => text.push("'", look),
                Some("F0B4") => text.push("x", look),
                _ => text.push("?", look),
            },
            "footnoteReference" | "endnoteReference" => {
                let custom = attribute(element, "customMarkFollows");
                self.custom_mark_follows = matches!(custom.as_deref(), Some("1" | "true" | "on"));
            }
            "fldSimple" if attribute(element, "instr").is_some_and(|it| is_note_field(&it)) => {
                scope.is_mark = true;
            }
            "fldChar" => match attribute(element, "fldCharType").as_deref() {
                Some("begin") if self.fields.len() < MAX_DEPTH => {
                    self.fields.push(Field::default())
                }
                Some("separate") => {
                    self.fields.iter_mut().rev().take(1).for_each(|it| it.has_result = true)
                }
                // Word works out what it shows, as for SYMBOL and EQ.
                _ if self.fields.pop().is_some_and(|it| !it.has_result) => text.meet("a field"),
                _ => {}
            },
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
            _ if scope.in_properties || scope.skipped || in_code || look.hidden => {}
            name if PLAIN.split(' ').any(|plain| plain == name) => {}
            "object" | "pict" | "drawing" | "AlternateContent" => text.meet("a picture"),
            _ if element.name().into_inner().starts_with("m:") => text.meet("an equation"),
            name => text.meet(name),
        }
    }

    fn look(&self, scope: &Scope, styles: &Styles) -> Look {
        let look = styles.look(&scope.levels);
        let in_note_field = self.fields.iter().any(|field| is_note_field(&field.code));
        let is_mark = scope.is_mark || in_note_field || self.custom_mark_follows;
        Look { script: if is_mark { Script::Super } else { look.script }, ..look }
    }

    fn in_code(&self) -> bool {
        self.fields.iter().any(|field| !field.has_result)
    }

    fn end(&mut self) -> Result<(), Refusal> {
        let Some(scope) = self.open.pop().filter(|scope| !scope.skipped) else { return Ok(()) };
        match scope.role {
            Role::Text => self.custom_mark_follows = false,
            // Without its mark, a paragraph runs on into the next.
            Role::Paragraph if !scope.deleted => {
                self.custom_mark_follows = false;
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
            Some(scope) if scope.role == Role::Text && !self.in_code() => {
                let look = self.look(scope, styles);
                self.tables.draft.text.push(text, look);
            }
            Some(scope) if scope.role == Role::FieldCode => {
                if let Some(field) = self.fields.last_mut().filter(|field| field.code.len() < 16) {
                    field.code.extend(text.trim().chars().take(16));
                }
            }
            _ => {}
        }
    }
}

/// Whether the field's result is the number of a note (17.16.5.40).
fn is_note_field(code: &str) -> bool {
    code.trim_start().get(..7).is_some_and(|name| name.eq_ignore_ascii_case("NOTEREF"))
}
