//! Stimuli and responses as 32-bit words for `$readmemh`: a number, a bit or an LLR a word.

use std::fmt::Write;

use check_model::{
    BitString, Blank, Conventions, Data, Decoded, MARKS, Operation, Read, Source, json,
};

use super::recorded::{Found, Record, Recorded};
use super::stimulus::Stimulus;

const VERSION: u32 = 1;
const WORDS_A_LINE: usize = 32;

/// The parts of 1 in which the real number `name` is written. A rate x 1024 would not fit in 2^24ths.
fn real_scale(name: &str) -> f64 {
    f64::from(if name.ends_with("_x1024") { 1 << 14 } else { 1 << 24 })
}

/// Words are integers.
pub(super) fn constrain(conventions: &mut Conventions) {
    conventions.llr_width.get_or_insert(8);
    if conventions.symbol_scale == 1.0 {
        conventions.symbol_scale = 4096.0;
    }
}

/// Most look-ups take text, which words do not hold.
pub(super) fn offers(operation: Operation) -> bool {
    let is_text = |(_, data): &(_, Data)| matches!(data, Data::Text(_));
    operation
        .read_request(&mut Blank)
        .is_ok_and(|request| !request.data().leaves().iter().any(is_text))
}

pub(super) fn render(stimuli: &[&Stimulus]) -> Vec<u8> {
    let mut body = Words::default();
    body.named("version", &[VERSION.into()]);
    body.named("records", &[stimuli.len() as i64]);
    for stimulus in stimuli {
        let _ = writeln!(body.text, "\n// {}", stimulus.case.escape_debug());
        body.named("id", &[stimulus.id as i64]);
        body.named("fresh", &[stimulus.fresh.into()]);
        for (name, value) in stimulus.request.data().leaves() {
            let mut words = Vec::new();
            flatten(name, &value, &mut words);
            body.named(name, &words);
        }
    }
    format!("// ltecheck stimuli: {} words of 32 bits\n{}", body.count, body.text).into_bytes()
}

/// Appends the words of the field `name`. A list is its length, then its items.
fn flatten(name: &str, value: &Data, words: &mut Vec<i64>) {
    let mut list = |length: usize, items: &mut dyn Iterator<Item = i64>| {
        words.extend([length as i64].into_iter().chain(items))
    };
    match value {
        Data::Bits(bits) => list(bits.len(), &mut bits.iter().by_vals().map(i64::from)),
        Data::Marked(letters) => {
            list(letters.len(), &mut letters.chars().filter_map(|it| Some(MARKS.find(it)? as i64)))
        }
        Data::Llrs(llrs) => list(llrs.len(), &mut llrs.iter().map(|llr| llr.round() as i64)),
        Data::Symbols(symbols) => {
            list(symbols.len(), &mut symbols.as_flattened().iter().map(|x| x.round() as i64))
        }
        Data::List(items) => {
            words.push(items.len() as i64);
            items.iter().for_each(|item| flatten("", item, words));
        }
        // 0 is a TDD configuration too.
        Data::Absent if name.ends_with("_config") => words.push(-1),
        Data::Choice(place, _) => words.push(*place as i64),
        Data::Real(number) => words.push((number * real_scale(name)).round() as i64),
        other => words.push(other.number().unwrap_or_default() as i64),
    }
}

#[derive(Default)]
struct Words {
    text: String,
    count: usize,
}

impl Words {
    /// Writes the first word beside `name`, and the others in lines under it.
    fn named(&mut self, name: &str, words: &[i64]) {
        self.count += words.len();
        let _ = writeln!(self.text, "{:x} // {name}", words[0] as u32);
        for line in words[1..].chunks(WORDS_A_LINE) {
            for &word in line {
                let _ = write!(self.text, "{:x} ", word as u32);
            }
            self.text.pop();
            self.text.push('\n');
        }
    }
}

/// Reads responses: each an id, then the words of its answer.
pub(super) fn read(text: &str, operation_of: impl Fn(u64) -> Option<Operation>) -> Vec<Found> {
    let tokens = json::lines(text).flat_map(|(line, text)| {
        let code = text.split("//").next().unwrap_or_default();
        // `$writememh` may put addresses between the words.
        code.split_whitespace()
            .filter(|token| !token.starts_with('@'))
            .map(move |token| (line, token))
    });
    let mut reader = Reader { tokens, flaw: None };
    let mut found = Vec::new();
    while let Some((line, token)) = reader.tokens.next() {
        let id = match word(token) {
            // The unused end of a memory.
            _ if token.chars().all(|c| "0xX".contains(c)) => continue,
            Ok(id) => u64::from(id),
            Err(cause) => {
                found.push(Found { line, record: Record::Unreadable(cause) });
                break;
            }
        };
        let Some(operation) = operation_of(id) else {
            found.push(Found { line, record: Record::Foreign(id) });
            break;
        };
        let answer = operation.read_response(&mut reader);
        let lost_the_place = answer.is_err();
        let recorded = match (answer, reader.flaw.take()) {
            (Ok(response), None) => Recorded::Reply(Ok(response)),
            (Err(cause), _) | (_, Some(cause)) => Recorded::malformed(cause),
        };
        found.push(Found { line, record: Record::Answer(id, recorded) });
        if lost_the_place {
            break;
        }
    }
    found
}

fn word(token: &str) -> Result<u32, String> {
    let digits = token.strip_prefix("0x").unwrap_or(token);
    u32::from_str_radix(&digits.replace('_', ""), 16)
        .map_err(|_| format!("{:?} is not a 32-bit hexadecimal word", json::excerpt(token, 20)))
}

struct Reader<I> {
    tokens: I,
    /// The first bad value of this answer, such as an `x`. The words after it are still in place.
    flaw: Option<String>,
}

impl<'a, I: Iterator<Item = (usize, &'a str)>> Reader<I> {
    fn token(&mut self) -> Read<(usize, &'a str)> {
        self.tokens.next().ok_or_else(|| "the file ends within it".into())
    }

    fn length(&mut self) -> Read<usize> {
        word(self.token()?.1)
            .map(|length| length as usize)
            .map_err(|cause| format!("the length {cause}"))
    }
}

impl<'a, I: Iterator<Item = (usize, &'a str)>> Source for Reader<I> {
    fn is_present(&mut self) -> bool {
        true
    }

    fn number(&mut self, _: &'static str, max: u32) -> Read<u32> {
        let (line, token) = self.token()?;
        let cause = match word(token) {
            Ok(value) if value <= max => return Ok(value),
            Ok(value) => {
                format!("{value:x} is not {}", if max <= 3 { "a bit" } else { "in range" })
            }
            Err(cause) => cause,
        };
        self.flaw.get_or_insert_with(|| format!("on line {line}, {cause}"));
        Ok(0)
    }

    fn real(&mut self, name: &'static str) -> Read<f64> {
        Ok(f64::from(self.number(name, u32::MAX)? as i32) / real_scale(name))
    }

    fn text(&mut self, _: &'static str) -> Read<String> {
        Err("words hold no text".into())
    }

    fn bits(&mut self, name: &'static str) -> Read<BitString> {
        (0..self.length()?).map(|_| Ok(self.number(name, 1)? == 1)).collect()
    }

    fn floats(&mut self, name: &'static str, width: usize) -> Read<Vec<f32>> {
        (0..width * self.length()?)
            .map(|_| Ok(self.number(name, u32::MAX)? as i32 as f32))
            .collect()
    }

    fn decoded(&mut self) -> Read<Decoded> {
        let crc_ok = self.number("", 1)? == 1;
        let verdict_flaw = self.flaw.clone();
        let payload = self.bits("")?;
        if !crc_ok {
            // The payload of a bad block may be anything.
            self.flaw = verdict_flaw;
        }
        Ok(Decoded { crc_ok, payload })
    }

    fn list(
        &mut self,
        _: &'static str,
        item: &mut dyn FnMut(&mut dyn Source) -> Read<()>,
    ) -> Read<()> {
        (0..self.length()?).try_for_each(|_| item(self))
    }
}

#[cfg(test)]
mod tests {
    use super::{Data, flatten};

    #[test]
    fn a_code_rate_fits_its_word() {
        let mut words = Vec::new();
        flatten("code_rate_x1024", &Data::Real(948.5), &mut words);
        flatten("noise_variance", &Data::Real(0.5), &mut words);
        assert_eq!(words, [0xED_2000, 0x80_0000]);
    }
}
