//! How a run looks, from its own formatting and from styles (ECMA-376 part 1, 17.3.2 and 17.7).

use std::collections::HashMap;
use std::io::BufRead;

use quick_xml::events::BytesStart;

use crate::limits;
use crate::read::refusal::Refusal;
use crate::read::runs::{Look, Script};
use crate::read::xml::{Step, attribute, walk};

/// What a style or a run states. `None` leaves it to the level below.
#[derive(Clone, Copy, Default)]
pub struct Format {
    strike: Option<bool>,
    double_strike: Option<bool>,
    vanish: Option<bool>,
    script: Option<Script>,
    position: Option<i32>,
    size: Option<i32>,
}

impl Format {
    pub fn raised() -> Self {
        Self { script: Some(Script::Super), ..Self::default() }
    }

    /// Takes in a child of `rPr`. Excel names its elements as Word does.
    pub fn read(&mut self, element: &BytesStart<'_>) {
        let value = || attribute(element, "val");
        let is_on = || Some(!matches!(value().as_deref(), Some("0" | "false" | "off")));
        let half_points = || {
            let value = value()?;
            let (number, scale) = value.strip_suffix("pt").map_or((&*value, 1.0), |pt| (pt, 2.0));
            Some((number.parse::<f64>().ok()? * scale) as i32)
        };
        match element.local_name().into_inner() {
            "strike" => self.strike = is_on(),
            "dstrike" => self.double_strike = is_on(),
            "vanish" => self.vanish = is_on(),
            "position" => self.position = half_points(),
            "sz" => self.size = half_points(),
            "vertAlign" => {
                self.script = Some(match value().as_deref() {
                    Some("superscript") => Script::Super,
                    Some("subscript") => Script::Sub,
                    _ => Script::Baseline,
                });
            }
            _ => {}
        }
    }

    fn over(self, below: Self) -> Self {
        Self {
            strike: self.strike.or(below.strike),
            double_strike: self.double_strike.or(below.double_strike),
            vanish: self.vanish.or(below.vanish),
            script: self.script.or(below.script),
            position: self.position.or(below.position),
            size: self.size.or(below.size),
        }
    }

    /// Between a table's, a paragraph's and a run's style, `strike` and `vanish` toggle (17.7.3).
    fn toggling(self, below: Self) -> Self {
        let toggled = |a: Option<bool>, b: Option<bool>| (a == Some(true)) != (b == Some(true));
        Self {
            strike: toggled(self.strike, below.strike).then_some(true),
            vanish: toggled(self.vanish, below.vanish).then_some(true),
            ..self.over(below)
        }
    }

    pub fn look(self) -> Look {
        Look {
            hidden: [self.strike, self.double_strike, self.vanish].contains(&Some(true)),
            script: self.script.unwrap_or_default(),
            raised_by: self.position.unwrap_or(0),
            size: self.size,
        }
    }
}

/// The formats that reach a run.
#[derive(Clone, Copy, Default)]
pub struct Levels {
    pub table: Format,
    pub paragraph: Format,
    pub character: Format,
    pub direct: Format,
}

#[derive(Default)]
struct Style {
    based_on: Option<String>,
    format: Format,
    /// A table style changes how the text reads in some of its rows or columns.
    hides_part: bool,
}

#[derive(Default)]
pub struct Styles {
    by_id: HashMap<String, Style>,
    defaults: Format,
    default_paragraph: String,
}

impl Styles {
    pub fn read(xml: impl BufRead) -> Result<Self, Refusal> {
        let mut styles = Self::default();
        let (mut id, mut style) = (String::new(), Style::default());
        // What a table style states for some of its cells, while that is being read.
        let mut part: Option<Format> = None;
        // Inside former formatting, or that of a paragraph.
        let mut skipped = 0_usize;
        let is_skipped = |name: &str| matches!(name, "rPrChange" | "pPr");
        walk(xml, |step| {
            match step {
                Step::Start(element) => match element.local_name().into_inner() {
                    name if is_skipped(name) => skipped += 1,
                    _ if skipped > 0 => {}
                    "style" => {
                        id = attribute(element, "styleId").unwrap_or_default();
                        let is = |name, value: &str| {
                            attribute(element, name).is_some_and(|it| it == value)
                        };
                        if is("type", "paragraph") && is("default", "1") {
                            styles.default_paragraph.clone_from(&id);
                        }
                    }
                    "name"
                        if attribute(element, "val")
                            .is_some_and(|it| it.ends_with("note reference")) =>
                    {
                        style.format = Format::raised();
                    }
                    "basedOn" => style.based_on = attribute(element, "val"),
                    "tblStylePr" => part = Some(Format::default()),
                    _ => part.as_mut().unwrap_or(&mut style.format).read(element),
                },
                Step::End("tblStylePr") => {
                    let look = part.take().unwrap_or_default().look();
                    style.hides_part |= look.hidden || look.script == Script::Super;
                }
                Step::End("rPrDefault") => styles.defaults = std::mem::take(&mut style).format,
                Step::End("style") if styles.by_id.len() == limits::STYLES => {
                    return Err(format!("it has more than the limit of {} styles", limits::STYLES));
                }
                Step::End("style") => {
                    styles.by_id.insert(std::mem::take(&mut id), std::mem::take(&mut style));
                }
                Step::End(name) if is_skipped(name) => skipped = skipped.saturating_sub(1),
                _ => {}
            }
            Ok(())
        })?;
        Ok(styles)
    }

    /// What a style states, itself or through those that it is based on.
    pub fn format(&self, id: &str) -> Format {
        if !self.by_id.contains_key(id) && ["FootnoteReference", "EndnoteReference"].contains(&id) {
            return Format::raised();
        }
        self.chain(id).fold(Format::default(), |above, style| above.over(style.format))
    }

    /// Whether a table style strikes out, hides or raises the text of some rows or columns.
    pub fn hides_part(&self, id: &str) -> bool {
        self.chain(id).any(|style| style.hides_part)
    }

    /// A style, and those that it is based on.
    fn chain(&self, id: &str) -> impl Iterator<Item = &Style> {
        /// Ends a circle of styles.
        const MAX_CHAIN: usize = 32;
        let based_on = |style: &&Style| self.by_id.get(style.based_on.as_ref()?);
        std::iter::successors(self.by_id.get(id), based_on).take(MAX_CHAIN)
    }

    pub fn default_paragraph(&self) -> Format {
        self.format(&self.default_paragraph)
    }

    pub fn look(&self, levels: &Levels) -> Look {
        let styled = levels.character.toggling(levels.paragraph.toggling(levels.table));
        // Word shows text at 10 points where nothing gives a size.
        let last = Format { size: Some(20), ..Format::default() };
        levels.direct.over(styled).over(self.defaults).over(last).look()
    }
}
