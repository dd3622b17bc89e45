//! What it means that these bits of control information are wrong.

use lte_phy::uci::{Field, MarkedBit};
use lte_phy::{BitSlice, Bits};
use lte_suite::Cause::{ControlCoding, ControlPlacement, ControlSize, Placeholders, ResourceCount};
use lte_vectors::request::PuschEncode;
use lte_vectors::{Operation, Request, Response};

use super::control_sizes;
use super::theory::{Reading, Theory};
use crate::symptom::{Symptom, owners};
use crate::trial::Miss;

/// The stage of control information, or the count of elements, that a wrong answer shows to be at fault.
fn reading(miss: &Miss) -> Reading {
    let (request, right, found) = miss.answers()?;
    if let Some(fields) = control_sizes::miscounted(miss) {
        return Some((ControlSize, format!("It gives {fields} another number of symbols.")));
    }
    match (request, right, found) {
        (Request::ResourceElements(_), _, Response::NRe(_)) => Some((ResourceCount, String::new())),
        (Request::UciSizes(_), _, Response::UciSymbols(_)) => {
            Some((ControlSize, "Each Q' is right, but not the G that they leave.".into()))
        }
        (Request::UciEncode(_), Response::Marked(right), Response::Marked(found)) => {
            let wrong = (0..right.len()).map(|i| found.get(i) != Some(&right[i])).collect::<Bits>();
            only_placeholders(right, &wrong).or(Some((ControlCoding, String::new())))
        }
        (Request::UciDecode(_), _, Response::Decoded(_)) => Some((ControlCoding, String::new())),
        (Request::UciInterleave(_), _, Response::Marked(_))
        | (Request::UciDeinterleave(_), _, Response::LlrBlocks(_)) => {
            Some((ControlPlacement, String::new()))
        }
        (Request::UciScramble(r), Response::Bits(right), Response::Bits(found)) => {
            only_placeholders(&r.marked, &differences(right, found)?)
        }
        (Request::PuschEncode(r), Response::Bits(right), Response::Bits(found)) => {
            in_subframe(r, &differences(right, found)?)
        }
        (Request::PuschDecode(_), Response::Pusch(right), Response::Pusch(found)) => {
            let is_good = |part: &Option<lte_vectors::Decoded>| part.as_ref().map(|it| it.crc_ok);
            let mut verdicts = right.parts().into_iter().zip(found.parts()).take(Field::ALL.len());
            let grounds = "It reports a field as good whose CRC is wrong.";
            verdicts
                .any(|(right, found)| (is_good(right), is_good(found)) == (Some(false), Some(true)))
                .then(|| (ControlCoding, grounds.into()))
        }
        _ => None,
    }
}

/// What `miss` shows by itself, as a theory that fits where the same is read of the same field.
pub(super) fn theory(miss: &Miss) -> Option<Theory> {
    let (cause, grounds) = reading(miss)?;
    Some(Theory::new(cause, grounds.clone(), move |_, miss| {
        let agrees = |theirs: &str| grounds == theirs || grounds.is_empty() || theirs.is_empty();
        reading(miss).is_some_and(|read| read.0 == cause && agrees(&read.1))
    }))
}

/// The hypothesis that one field is coded wrongly, where all `suspects` have that field wrong and no
/// other. Many show nothing by themselves: two fields of two bits can have the same symbols.
pub(super) fn theories(suspects: &[&Miss]) -> Vec<Theory> {
    let symptom = &suspects[0].symptom;
    let is_of_one_field = matches!(symptom, Symptom::Wrong(fields) if fields.len() == 1)
        && suspects[0].trial.operation() == Operation::PuschEncode;
    let sample = suspects.iter().step_by(suspects.len().div_ceil(24));
    let sample = sample.filter(|miss| is_of_one_field && miss.symptom == *symptom);
    let mut readings = sample.filter_map(|miss| reading(miss));
    let Some((_, grounds)) = readings.find(|(cause, _)| *cause == ControlCoding) else {
        return Vec::new();
    };
    let symptom = symptom.clone();
    vec![Theory::new(ControlCoding, grounds, move |_, miss| miss.symptom == symptom)]
}

fn differences(right: &BitSlice, found: &BitSlice) -> Option<Bits> {
    (right.len() == found.len()).then(|| right.to_bitvec() ^ found)
}

fn only_placeholders(marked: &[MarkedBit], wrong: &BitSlice) -> Reading {
    let is_placeholder = |i: usize| matches!(marked.get(i), Some(MarkedBit::X | MarkedBit::Y));
    let grounds = "Every bit is right but in the places of an x or a y.";
    (wrong.any() && wrong.iter_ones().all(is_placeholder)).then(|| (Placeholders, grounds.into()))
}

/// Whether the `wrong` bits of a subframe are all placeholders, or all in the cells of one field.
fn in_subframe(request: &PuschEncode, wrong: &BitSlice) -> Reading {
    let subframe = request.format.resolve().ok()?;
    let marked = subframe.coded(&request.payload, &request.control()).ok()?;
    if let Some(reading) = only_placeholders(&marked, wrong) {
        return Some(reading);
    }
    let (owners, width) = (owners(subframe.layout()), subframe.layout().grid().cell_bits());
    let field = owners[wrong.first_one()? / width]?;
    let is_alone = wrong.iter_ones().all(|i| owners[i / width] == Some(field));
    // Too little else must be right to tell a field from the whole subframe.
    let others = owners.iter().filter(|&&owner| owner != Some(field)).count();
    // The right symbols in other cells of the field are a fault of the interleaver.
    let symbols = |flips: &BitSlice| {
        let cells = (0..owners.len()).filter(|&cell| owners[cell] == Some(field));
        let bit = |i: usize| match marked[i] {
            MarkedBit::X | MarkedBit::Y => None,
            bit => Some((bit == MarkedBit::One) ^ flips[i]),
        };
        let mut symbols: Vec<Vec<_>> =
            cells.map(|cell| (cell * width..).take(width).map(bit).collect()).collect();
        symbols.sort();
        symbols
    };
    let is_coded_wrongly = || symbols(wrong) != symbols(&Bits::repeat(false, wrong.len()));
    (is_alone && others * width >= 32 && is_coded_wrongly())
        .then(|| (ControlCoding, format!("Only the symbols of {field} are wrong.")))
}
