//! How a trial failed: by a crash, by an error, or by wrong parts of an answer.

use lte_phy::uci::{Field, Layout, MarkedBit};
use lte_suite::Cause;
use lte_suite::outcome::is_error_return;
use lte_vectors::request::PuschEncode;
use lte_vectors::{BitString, Reply, Request, Response, Step};
use serde_json::Value;

/// Stands for the parts of an answer that is all zeros, as an output that was never written is.
const UNWRITTEN: &str = "zeros";

/// How a trial failed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Symptom {
    /// A wrong answer; of one with several parts, such as a grant, the names of the wrong ones.
    Wrong(Vec<String>),
    /// An error return, with the words of its last line that have no digit.
    Error(String),
    Crash,
}

impl Symptom {
    pub fn of(step: &Step, reply: &Reply<Response>) -> Self {
        match (&step.request, &step.expect, reply) {
            (_, _, Err(refusal)) => Self::of_error(&refusal.to_string()),
            (Request::PuschEncode(r), Response::Bits(right), Ok(Response::Bits(found))) => {
                Self::Wrong(wrong_cells(r, right, found).unwrap_or_default())
            }
            (Request::Encode(_), _, Ok(Response::Bits(found)))
                if found.len() >= 32 && found.not_any() =>
            {
                Self::Wrong(vec![UNWRITTEN.into()])
            }
            (_, expected, Ok(actual)) => Self::Wrong(wrong_fields(expected, actual)),
        }
    }

    pub fn of_error(message: &str) -> Self {
        let words = message.lines().last().unwrap_or_default().split_whitespace();
        let fixed = words.filter(|word| !word.contains(|c: char| c.is_ascii_digit()));
        if is_error_return(message) { Self::Error(fixed.collect()) } else { Self::Crash }
    }

    /// What it says of the answer, if that narrows the fault down.
    pub fn sentence(&self) -> Option<String> {
        match self {
            Self::Wrong(parts) if *parts == [UNWRITTEN] => Some("Its answer is all zeros.".into()),
            Self::Wrong(parts) if !parts.is_empty() && *parts != ["crc_ok", "payload"] => {
                Some(format!("Of the answer, only this is wrong: `{}`.", parts.join("`, `")))
            }
            _ => None,
        }
    }

    /// The cause that it names by itself.
    pub fn cause(&self) -> Cause {
        match self {
            Self::Wrong(_) => Cause::Unknown,
            Self::Error(_) => Cause::ErrorReturned,
            Self::Crash => Cause::NoAnswer,
        }
    }

    /// Whether both are wrong answers, both errors or both crashes.
    pub fn is_same_kind(&self, other: &Self) -> bool {
        std::mem::discriminant(self) == std::mem::discriminant(other)
    }

    pub fn is_wrong(&self) -> bool {
        matches!(self, Self::Wrong(_))
    }

    /// Whether one fault could give both. Which parts it spoils can depend on the request.
    pub fn is_like(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Wrong(own), Self::Wrong(theirs)) => {
                own == theirs || own.iter().any(|part| theirs.contains(part))
            }
            _ => self == other,
        }
    }

    /// Whether an answer with this symptom is right in all that the `other` has wrong.
    pub fn rules_out(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Wrong(own), Self::Wrong(theirs)) => {
                !own.is_empty() && !theirs.is_empty() && !self.is_like(other)
            }
            // It did answer, so the fault that keeps it from answering is absent.
            _ => self.is_wrong(),
        }
    }
}

fn wrong_fields(expected: &Response, actual: &Response) -> Vec<String> {
    use Response::*;
    if let (Decoded(expected), Decoded(actual)) = (expected, actual) {
        // The payload of a bad block is not judged.
        let is_garbled = expected.crc_ok && expected.payload != actual.payload;
        let parts = [("crc_ok", expected.crc_ok != actual.crc_ok), ("payload", is_garbled)];
        return parts.into_iter().filter(|part| part.1).map(|part| part.0.into()).collect();
    }
    if matches!(expected, Bits(_) | Blocks(_) | Llr(_) | LlrBlocks(_) | Symbols(_)) {
        return Vec::new();
    }
    let fields = |response| match serde_json::to_value(response) {
        Ok(Value::Object(tagged)) => tagged.into_iter().next()?.1.as_object().cloned(),
        _ => None,
    };
    let (Some(expected), Some(actual)) = (fields(expected), fields(actual)) else {
        return Vec::new();
    };
    let wrong = expected.into_iter().filter(|(name, value)| actual.get(name) != Some(value));
    wrong.map(|(name, _)| name).collect()
}

/// The control information that has wrong bits in a subframe, unless the data has some too.
fn wrong_cells(request: &PuschEncode, right: &BitString, found: &BitString) -> Option<Vec<String>> {
    let subframe = request.format.resolve().ok().filter(|_| right.len() == found.len())?;
    let marked = subframe.coded(&request.payload, &request.control()).ok()?;
    let (owners, width) = (owners(subframe.layout()), subframe.layout().grid().cell_bits());
    let wrong = right.to_bitvec() ^ &found[..];
    let is_placeholder = |i: usize| matches!(marked[i], MarkedBit::X | MarkedBit::Y);
    if wrong.iter_ones().all(is_placeholder) {
        return Some(vec!["placeholders".into()]);
    }
    let others = wrong.iter_ones().filter(|&i| !is_placeholder(i));
    let name = |field| match field {
        Field::Cqi => "cqi",
        Field::Ri => "ri",
        _ => "ack",
    };
    let names: Option<std::collections::BTreeSet<&str>> =
        others.map(|i| owners[i / width].map(name)).collect();
    Some(names?.into_iter().map(String::from).collect())
}

/// The field of control information that each cell of a subframe holds.
pub(crate) fn owners(layout: &Layout) -> Vec<Option<Field>> {
    let mut owners = vec![None; layout.grid().cells()];
    // HARQ-ACK comes last, as it overwrites the others.
    for field in [Field::Cqi, Field::Ri, Field::Ack] {
        layout.cells_of(field).into_iter().for_each(|cell| owners[cell] = Some(field));
    }
    owners
}
