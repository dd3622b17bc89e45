//! The syntax of a `.data` file: `key =`, then values with commas between them.

use std::cell::Cell;
use std::collections::BTreeMap;

use check_model::json::{self, excerpt};

/// What has been done with a field of a vector.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Use {
    /// Nothing.
    #[default]
    Ignored,
    /// It was an input.
    Read,
    /// It was compared with the reference.
    Checked,
}

/// How the names of the turbo flags start.
pub const FLAG_PREFIX: &str = "RTE_BBDEV_TURBO_";
/// How those of the LDPC flags start.
pub const LDPC_FLAG_PREFIX: &str = "RTE_BBDEV_LDPC_";

const WORDS_A_LINE: usize = 8;

/// The values of each key.
pub struct Data<'a>(BTreeMap<&'a str, Entry<'a>>);

struct Entry<'a> {
    line: usize,
    values: Vec<(usize, &'a str)>,
    used: Cell<Use>,
}

impl<'a> Data<'a> {
    /// Reads the text of a file.
    pub fn parse(text: &'a str) -> Result<Self, String> {
        let mut entries = BTreeMap::new();
        let mut current = None;
        for (line, text) in json::lines(text).filter(|(_, text)| !text.starts_with('/')) {
            let mut text = text.split('#').next().unwrap_or_default();
            if let Some((key, rest)) = text.split_once('=') {
                let key = key.trim();
                if entries
                    .insert(key, Entry { line, values: Vec::new(), used: Cell::default() })
                    .is_some()
                {
                    return Err(format!("line {line}: `{}` is given twice", excerpt(key, 40)));
                }
                (current, text) = (Some(key), rest);
            }
            let mut values = text.split(',').map(str::trim).filter(|value| !value.is_empty());
            match current.and_then(|key| entries.get_mut(key)) {
                Some(entry) => entry.values.extend(values.map(|value| (line, value))),
                None if values.next().is_none() => {}
                None => return Err(format!("line {line}: a value stands before any `key =`")),
            }
        }
        Ok(Self(entries))
    }

    /// Whether it has `key`.
    pub fn has(&self, key: &str) -> bool {
        self.0.contains_key(key)
    }

    fn get(&self, key: &str, used: Use) -> Option<&Entry<'a>> {
        self.0.get(key).inspect(|entry| entry.used.set(entry.used.get().max(used)))
    }

    /// Each key, and what has been done with it.
    pub fn uses(&self) -> impl Iterator<Item = (&str, Use)> {
        self.0.iter().map(|(&key, entry)| (key, entry.used.get()))
    }

    /// The `op_flags` without their `prefix`. Each must be `known`.
    pub fn flags(&self, prefix: &str, known: &[&str]) -> Result<Vec<&'a str>, String> {
        let flag = |flag: &'a str| {
            let name = flag.strip_prefix(prefix).filter(|name| known.contains(name));
            name.ok_or_else(|| {
                format!("the flag {} is not supported for this `op_type`", excerpt(flag, 60))
            })
        };
        self.list("op_flags").into_iter().map(flag).collect()
    }

    /// Whether it is in transport block mode.
    pub fn is_transport_block(&self) -> Result<bool, String> {
        Ok(self.number_or("code_block_mode", 1)? == 0)
    }

    /// The `expected_status`, which the caller checks.
    pub fn status(&self) -> Vec<&'a str> {
        self.get("expected_status", Use::Checked);
        self.list("expected_status")
    }

    /// Refuses an encoder's vector that expects an error, and so has no output to compare.
    pub fn require_success(&self) -> Result<(), String> {
        match self.status()[..] {
            [] | ["OK"] => Ok(()),
            _ => Err("there is nothing to check: `expected_status` is an error".into()),
        }
    }

    /// The values of `key`; none if it is absent.
    pub fn list(&self, key: &str) -> Vec<&'a str> {
        self.get(key, Use::Read)
            .iter()
            .flat_map(|entry| &entry.values)
            .map(|&(_, value)| value)
            .collect()
    }

    /// The one number of `key`.
    pub fn number(&self, key: &str) -> Result<usize, String> {
        let Entry { line, values, .. } =
            self.get(key, Use::Read).ok_or_else(|| format!("`{key}` is missing"))?;
        let number = match values[..] {
            [(_, text)] => match text.as_bytes() {
                // test-bbdev reads numbers as C writes them.
                [b'0', b'x' | b'X', ..] => u32::from_str_radix(&text[2..], 16).ok(),
                [b'0', ..] => u32::from_str_radix(text, 8).ok(),
                _ => text.parse().ok(),
            },
            _ => None,
        };
        Ok(number.ok_or_else(|| format!("line {line}: `{key}` is not one 32-bit number"))? as usize)
    }

    /// The same, or `default` if it is absent.
    pub fn number_or(&self, key: &str, default: usize) -> Result<usize, String> {
        if self.has(key) { self.number(key) } else { Ok(default) }
    }

    /// The bytes of the segments `<prefix>0`, `<prefix>1` and so on.
    pub fn bytes(&self, prefix: &str) -> Result<Vec<u8>, String> {
        self.segments(prefix, Use::Read)
    }

    /// The same for an output, which the caller checks.
    pub fn result(&self, prefix: &str) -> Result<Vec<u8>, String> {
        self.segments(prefix, Use::Checked)
    }

    fn segments(&self, prefix: &str, used: Use) -> Result<Vec<u8>, String> {
        let segments: Vec<&Entry> =
            (0..).map_while(|number| self.get(&format!("{prefix}{number}"), used)).collect();
        if segments.is_empty()
            || self.0.keys().filter(|key| key.starts_with(prefix)).count() > segments.len()
        {
            return Err(format!("`{prefix}{}` is missing", segments.len()));
        }
        let mut bytes = Vec::new();
        for Entry { values, .. } in segments {
            for (index, &(line, text)) in values.iter().enumerate() {
                let digits = text.strip_prefix("0x").or_else(|| text.strip_prefix("0X"));
                let digits = digits.filter(|digits| digits.len() <= 8).unwrap_or_default();
                let word = u32::from_str_radix(digits, 16).map_err(|_| {
                    format!("line {line}: {:?} is not a word such as 0x11d2bcac", excerpt(text, 20))
                })?;
                // Only the last word may be short, and its leading zeros count.
                let length = if index + 1 == values.len() { digits.len().div_ceil(2) } else { 4 };
                bytes.extend(&word.to_le_bytes()[..length]);
            }
        }
        Ok(bytes)
    }
}

/// `bytes` as the value of a data key.
pub fn words(bytes: &[u8]) -> String {
    let word = |bytes: &[u8]| {
        bytes.iter().rev().fold("0x".to_owned(), |word, byte| format!("{word}{byte:02x}"))
    };
    let line = |bytes: &[u8]| Vec::from_iter(bytes.chunks(4).map(word)).join(", ");
    Vec::from_iter(bytes.chunks(4 * WORDS_A_LINE).map(line)).join(",\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_are_little_endian_and_the_last_is_short() {
        let bytes = [0x01, 0x02, 0x03, 0x04, 0x05, 0x00];
        assert_eq!(words(&bytes), "0x04030201, 0x0005");
        let data = Data::parse("# k = 1\ninput0=\n0x4030201, # one\n0x0005\nk = 0x28").unwrap();
        assert_eq!((data.bytes("input"), data.number("k")), (Ok(bytes.into()), Ok(40)));
    }
}
