//! Stimuli and responses as 32-bit words for `$readmemh`: a number, a bit or an LLR a word.

use std::fmt::Write;

use lte_phy::uci::MarkedBit;
use lte_suite::json;
use lte_vectors::{
    BitString, Conventions, Decoded, Llrs, Operation, PuschDecoded, Response, UciSymbols,
};
use serde_json::Value;

use super::fields::{Stimulus, answer_key, fields, unpacked};
use super::recorded::{Found, Record, Recorded};

const VERSION: u32 = 1;
const WORDS_A_LINE: usize = 32;
const NOISE_VARIANCE_SCALE: f64 = (1 << 24) as f64;

/// Words are integers.
pub(super) fn constrain(conventions: &mut Conventions) {
    conventions.llr_width.get_or_insert(8);
    if conventions.symbol_scale == 1.0 {
        conventions.symbol_scale = 4096.0;
    }
}

/// The look-ups take text, which words do not hold.
pub(super) fn offers(operation: Operation) -> bool {
    !matches!(answer_key(operation), "cqi" | "mcs" | "tbs" | "scheduled" | "n_ir")
}

pub(super) fn render(stimuli: &[&Stimulus]) -> Vec<u8> {
    let mut body = Words::default();
    body.named("version", &[VERSION.into()]);
    body.named("records", &[stimuli.len() as i64]);
    for stimulus in stimuli {
        let _ = writeln!(body.text, "\n// {}", stimulus.case.escape_debug());
        body.named("id", &[stimulus.id as i64]);
        body.named("fresh", &[stimulus.fresh.into()]);
        for (name, value) in fields(stimulus.request) {
            let mut words = Vec::new();
            flatten(&name, &value, &mut words);
            body.named(&name, &words);
        }
    }
    format!("// ltecheck stimuli: {} words of 32 bits\n{}", body.count, body.text).into_bytes()
}

/// Appends the words of the field `name`. A list is its length, then its items.
fn flatten(name: &str, value: &Value, words: &mut Vec<i64>) {
    match value {
        // 0 is a TDD configuration too.
        Value::Null if name.ends_with("_config") => words.push(-1),
        Value::Null => words.push(0),
        Value::Bool(flag) => words.push((*flag).into()),
        Value::String(choice) => words.push(match choice.as_str() {
            "24B" | "ul" | "ri" => 1,
            "cqi" => 2,
            _ => 0,
        }),
        Value::Number(number) => {
            let scale = if name == "noise_variance" { NOISE_VARIANCE_SCALE } else { 1.0 };
            words.push((number.as_f64().unwrap_or_default() * scale).round() as i64);
        }
        Value::Array(items) => {
            // A symbol is always I and Q.
            words.extend((name != "symbol").then_some(items.len() as i64));
            let item_name = if name == "symbols" { "symbol" } else { "" };
            items.iter().for_each(|item| flatten(item_name, item, words));
        }
        Value::Object(_) => {
            let bits = unpacked(value).unwrap_or_default();
            words.push(bits.len() as i64);
            words.extend(bits.into_iter().map(i64::from));
        }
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
        let answer = reader.answer(operation);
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
    fn answer(&mut self, operation: Operation) -> Result<Response, String> {
        Ok(match answer_key(operation) {
            "crc_ok" => Response::CrcOk(self.bit()?),
            "c_init" => Response::CInit(self.value(u32::MAX)?),
            "n_re" => Response::NRe(self.value(u32::MAX)? as usize),
            "blocks" => Response::Blocks(self.list(Self::bits)?),
            "llr" => Response::Llr(self.llrs()?),
            "llr_blocks" => Response::LlrBlocks(self.list(Self::llrs)?),
            "lengths" => Response::Lengths(self.list(|words| Ok(words.value(u32::MAX)? as usize))?),
            "symbols" => {
                Response::Symbols(self.list(|words| Ok([words.signed()?, words.signed()?]))?)
            }
            "decoded" => Response::Decoded(self.decoded()?),
            "uci_symbols" => {
                let mut count = || self.value(u32::MAX).map(|count| count as usize);
                Response::UciSymbols(UciSymbols::new(count()?, count()?, count()?, count()?))
            }
            "marked" => {
                let bits = self.list(|words| Ok(MarkedBit::ALL[words.value(3)? as usize]))?;
                Response::Marked(bits.into())
            }
            "pusch" => {
                let mut pusch = PuschDecoded::default();
                for part in pusch.parts_mut() {
                    *part = Some(self.decoded()?);
                }
                Response::Pusch(pusch)
            }
            _ => Response::Bits(self.bits()?),
        })
    }

    fn decoded(&mut self) -> Result<Decoded, String> {
        let crc_ok = self.bit()?;
        let verdict_flaw = self.flaw.clone();
        let payload = self.bits()?;
        if !crc_ok {
            // The payload of a bad block may be anything.
            self.flaw = verdict_flaw;
        }
        Ok(Decoded { crc_ok, payload })
    }

    fn token(&mut self) -> Result<(usize, &'a str), String> {
        self.tokens.next().ok_or_else(|| "the file ends within it".into())
    }

    fn value(&mut self, max: u32) -> Result<u32, String> {
        let (line, token) = self.token()?;
        let cause = match word(token) {
            Ok(value) if value <= max => return Ok(value),
            Ok(value) => format!("{value:x} is not a bit"),
            Err(cause) => cause,
        };
        self.flaw.get_or_insert_with(|| format!("on line {line}, {cause}"));
        Ok(0)
    }

    fn bit(&mut self) -> Result<bool, String> {
        Ok(self.value(1)? == 1)
    }

    fn signed(&mut self) -> Result<f32, String> {
        Ok(self.value(u32::MAX)? as i32 as f32)
    }

    fn list<T>(&mut self, item: impl Fn(&mut Self) -> Result<T, String>) -> Result<Vec<T>, String> {
        let length = word(self.token()?.1).map_err(|cause| format!("the length {cause}"))?;
        (0..length).map(|_| item(self)).collect()
    }

    fn bits(&mut self) -> Result<BitString, String> {
        Ok(self.list(Self::bit)?.into_iter().collect())
    }

    fn llrs(&mut self) -> Result<Llrs, String> {
        self.list(Self::signed).map(Llrs)
    }
}
