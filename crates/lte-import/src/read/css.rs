//! The few CSS properties that change how a number reads.

use std::collections::HashMap;

use super::runs::{Look, Script};

/// The declarations of each class in a page's style sheets.
#[derive(Default)]
pub struct Classes(HashMap<String, String>);

impl Classes {
    /// Takes in the rules whose selectors are a class, alone or on an element.
    pub fn read(&mut self, sheet: &str) {
        for (selectors, declarations) in sheet.split('}').filter_map(|rule| rule.split_once('{')) {
            let selectors = selectors.rsplit("*/").next().unwrap_or(selectors);
            let relevant: String = declarations
                .split(';')
                .filter(|declaration| styled(Look::default(), declaration) != Look::default())
                .flat_map(|declaration| [declaration, ";"])
                .collect();
            let simple = selectors.split(',').map(str::trim).filter(|it| !it.contains([' ', ':']));
            for (_, class) in simple.filter_map(|selector| selector.rsplit_once('.')) {
                let known = self.0.entry(class.into()).or_default();
                // Real classes need a few dozen bytes.
                if known.len() + relevant.len() <= 256 {
                    known.push_str(&relevant);
                }
            }
        }
    }

    pub fn look(&self, outer: Look, classes: &str) -> Look {
        classes.split_whitespace().fold(outer, |look, class| match self.0.get(class) {
            // Word leaves its style sheet behind when a table is copied.
            None if class.ends_with("noteReference") => Look { script: Script::Super, ..look },
            declarations => styled(look, declarations.map_or("", String::as_str)),
        })
    }
}

/// `look` with these declarations.
pub fn styled(mut look: Look, declarations: &str) -> Look {
    for (property, value) in declarations.split(';').filter_map(|it| it.split_once(':')) {
        let value = value.trim().to_ascii_lowercase();
        let length = value
            .trim_end_matches(char::is_alphabetic)
            .parse()
            .map_or(0, |it: f64| (10.0 * it) as i32);
        match (property.trim().to_ascii_lowercase().as_str(), value.as_str()) {
            ("display", "none") | ("visibility", "hidden") => look.hidden = true,
            ("text-decoration" | "text-decoration-line", lines) => {
                look.hidden |= lines.contains("line-through");
            }
            ("vertical-align", "super") => look.script = Script::Super,
            ("vertical-align", "sub") => look.script = Script::Sub,
            ("vertical-align" | "bottom" | "top", _) => look.raised_by = length,
            ("font-size", _) => look.size = Some(length),
            _ => {}
        }
    }
    look
}
