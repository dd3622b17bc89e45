//! Reads JSON Lines as other programs write them.

use serde::de::DeserializeOwned;

/// Parses one line. Python's `NaN` and `Infinity`, and numbers too large for a double, are read as if
/// they stood in quotes, which is how LLRs spell them.
pub fn parse_line<T: DeserializeOwned>(line: &str) -> Result<T, String> {
    parse_with(line, |line| serde_json::from_str(line))
}

pub(crate) fn parse_with<T>(
    line: &str,
    parse: fn(&str) -> serde_json::Result<T>,
) -> Result<T, String> {
    let parsed = parse(line).or_else(|error| match quote_non_finite(line) {
        Some(quoted) => parse(&quoted),
        None => Err(error),
    });
    parsed.map_err(|error| excerpt(&error.to_string(), 400).replace(" line 1 column ", " column "))
}

/// `line` with quotes around each bare number that is not finite, if it has any.
fn quote_non_finite(line: &str) -> Option<String> {
    let ends_token = |c: char| !c.is_ascii_alphanumeric() && !"+-.".contains(c);
    let (mut in_string, mut escaped) = (false, false);
    let mut quoted = String::new();
    for piece in line.split_inclusive(ends_token) {
        let (token, end) = piece.split_at(piece.trim_end_matches(ends_token).len());
        if !in_string && token.parse::<f64>().is_ok_and(|number| !number.is_finite()) {
            quoted.extend(["\"", token, "\"", end]);
        } else {
            quoted.push_str(piece);
        }
        escaped &= token.is_empty();
        in_string ^= end == "\"" && !escaped;
        escaped = end == "\\" && !escaped;
    }
    (quoted.len() > line.len()).then_some(quoted)
}

/// Checks that `text`, which should be `what`, is an object with this `format` and `version`.
pub fn check_header(text: &str, what: &str, format: &str, version: u32) -> Result<(), String> {
    #[derive(serde::Deserialize)]
    struct Header {
        format: String,
        version: u32,
    }
    let found: Header = serde_json::from_str(text)
        .map_err(|error| format!("not {what}: {}", excerpt(&error.to_string(), 400)))?;
    match (&*found.format, found.version) == (format, version) {
        true => Ok(()),
        false => Err(format!(
            "it is {} version {}; this release reads {format} version {version}",
            excerpt(&found.format, 40),
            found.version
        )),
    }
}

/// The lines of `text` that are not blank, each with its number.
pub fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    // Joining files leaves their byte-order marks at the starts of lines.
    let trimmed = text.lines().map(|line| line.trim_start_matches('\u{feff}').trim());
    (1..).zip(trimmed).filter(|(_, line)| !line.is_empty())
}

/// `name`, which is in camel case, as serde spells it in snake case.
pub fn snake_case(name: &str) -> String {
    let words = name.chars().flat_map(|c| c.is_uppercase().then_some('_').into_iter().chain([c]));
    words.skip(1).collect::<String>().to_lowercase()
}

/// The advice to try the one of `names` that is most like `wrong`, if there is any.
pub fn nearest<'a>(wrong: &str, names: impl IntoIterator<Item = &'a str>) -> String {
    let wrong = excerpt(wrong, 200).to_lowercase();
    let distance = |name: &&str| strsim::damerau_levenshtein(&wrong, &name.to_lowercase());
    let best = names.into_iter().min_by_key(|name| (distance(name), *name));
    best.map(|name| format!("; the nearest is `{name}`")).unwrap_or_default()
}

/// The first `length` characters of someone else's `text`.
pub fn excerpt(text: &str, length: usize) -> String {
    match text.char_indices().nth(length) {
        Some((end, _)) => format!("{} ...", &text[..end]),
        None => text.into(),
    }
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    #[test]
    fn only_bare_numbers_are_quoted() {
        let line = r#"{"a \" NaN \\": [NaN, -Infinity,1e999, 1e9], "é inf": "Infinity"}"#;
        let expected =
            json!({"a \" NaN \\": ["NaN", "-Infinity", "1e999", 1e9], "é inf": "Infinity"});
        assert_eq!(super::parse_line::<Value>(line), Ok(expected));
    }
}
