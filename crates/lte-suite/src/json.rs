//! Reads JSON Lines as other programs write them.

use serde::de::DeserializeOwned;

/// Parses one line. Python's `NaN` and `Infinity`, and numbers too large for a double, are read as if
/// they stood in quotes, which is how LLRs spell them.
pub fn parse_line<T: DeserializeOwned>(line: &str) -> Result<T, String> {
    let parsed = serde_json::from_str(line).or_else(|error| match quote_non_finite(line) {
        Some(quoted) => serde_json::from_str(&quoted),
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

/// The lines of `text` that are not blank, each with its number.
pub fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    // Joining files leaves their byte-order marks at the starts of lines.
    let trimmed = text.lines().map(|line| line.trim_start_matches('\u{feff}').trim());
    (1..).zip(trimmed).filter(|(_, line)| !line.is_empty())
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
