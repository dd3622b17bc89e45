//! The hypothesis that control information gets another number of symbols Q', and why.

use std::cmp::Reverse;
use std::collections::HashSet;

use lte_phy::turbo::Decoder;
use lte_phy::uci::{
    self, CRC8_BITS, Code, Field, Layout, MarkedBit, PerField, PuschFormat, Subframe,
};
use lte_phy::{BitSlice, Bits, SoftBuffer};
use lte_space::Parameter::{QPrimeAck, QPrimeCqi, QPrimeRi};
use lte_suite::Cause;
use lte_tables::Ratio;
use lte_vectors::request::{PuschDecode, PuschEncode};
use lte_vectors::uci_author::Sample;
use lte_vectors::{Operation, PuschDecoded, Request, Response};

use super::theory::Theory;
use crate::lab::Lab;
use crate::trial::Miss;

type Sizes = PerField<usize>;

/// The largest failure that the reference decodes, or sends with every offset, to predict its answer.
const SMALL: usize = 20_000;

/// So many symbols after the end of a field can look like more of it.
const CHANCE: usize = 5;

/// An offset is named only if it predicts this many different values of Q'.
const DISTINCT: usize = 3;

/// How many failures an offset is read from.
const SAMPLE: usize = 30;

/// The largest offset that is tried, in eighths.
const MOST_EIGHTHS: u64 = 2048;

/// Ways to misread the formulas of 36.212 5.2.2.6 and 5.2.4.1, each with the sizes that it can give.
type Miscount = (&'static str, fn(&PuschFormat) -> Vec<Option<Sizes>>);

const MISCOUNTS: [Miscount; 6] = [
    ("It takes Q' from this subframe, not from the block's first transmission.", |format| {
        let mut now = *format;
        (now.n_prb_initial, now.n_symb_initial) = (now.grid.n_prb, now.grid.n_symb);
        vec![uci::q_prime(&now).ok()]
    }),
    ("It takes the real size of the CQI for O_CQI-MIN, its size at rank 1.", |format| {
        let (mut real, o) = (*format, format.lengths.cqi);
        real.o_cqi_min = Code::of(Field::Cqi, o).protected_bits(o);
        vec![uci::q_prime(&real).ok()]
    }),
    ("It counts a CRC for a CQI of up to 11 bits, which has none.", |format| {
        vec![counting(format, |field, o| o + CRC8_BITS * usize::from(field == Field::Cqi))]
    }),
    ("It leaves the CRC of a long CQI out of Q'.", |format| vec![counting(format, |_, o| o)]),
    ("It counts the CRC of a long HARQ-ACK or RI, which the formula leaves out.", |format| {
        vec![counting(format, |field, o| Code::of(field, o).protected_bits(o))]
    }),
    ("It gives one symbol more where the quotient is whole, as floating point can.", |format| {
        let nudged = |fields: usize| {
            let factor =
                |field| Ratio::new(100_000 + (fields >> field as usize & 1) as u64, 100_000);
            // The products of two blocks leave no room for this.
            format.other_block.is_none().then(|| scaled(format, factor))?
        };
        (1..8).map(nudged).collect()
    }),
];

/// The sizes with each offset multiplied by a factor.
fn scaled(format: &PuschFormat, factor: impl Fn(Field) -> Ratio) -> Option<Sizes> {
    uci::q_prime_with_offsets(format, |field| Ok(format.beta(field)? * factor(field))).ok()
}

/// The sizes beside data, if a field of O bits were counted as `bits`.
fn counting(format: &PuschFormat, bits: fn(Field, usize) -> usize) -> Option<Sizes> {
    let factor = |field| {
        let o = format.lengths[field];
        let right = if field == Field::Cqi { Code::of(field, o).protected_bits(o) } else { o };
        Ratio::new(bits(field, o) as u64, right as u64)
    };
    (format.tbs > 0).then(|| scaled(format, factor))?
}

fn with_offset(
    format: &PuschFormat,
    (wrong, index): (Field, usize),
    eighths: u64,
) -> Option<Sizes> {
    let beta = |field| match field == wrong && format.offset_indices[field] == index {
        true => Ok(Ratio::new(eighths, 8)),
        false => format.beta(field),
    };
    uci::q_prime_with_offsets(format, beta).ok()
}

fn format_of(miss: &Miss) -> Option<PuschFormat> {
    match &miss.trial.step.request {
        Request::UciSizes(r) => r.format.unchecked().ok(),
        Request::PuschEncode(r) => r.format.unchecked().ok(),
        Request::PuschDecode(r) => r.format.unchecked().ok(),
        _ => None,
    }
}

/// The rules for Q' that could account for `suspects`.
pub(super) fn theories(suspects: &[&Miss]) -> Vec<Theory> {
    if suspects.first().and_then(|miss| format_of(miss)).is_none() {
        return Vec::new();
    }
    miscounts().chain(mistyped_offset(suspects)).collect()
}

/// The known misreadings. Each predicts a whole answer, so one failure is enough to show it.
pub(crate) fn miscounts() -> impl Iterator<Item = Theory> {
    MISCOUNTS.into_iter().map(|(grounds, sizes)| theory(grounds.into(), grounds.into(), sizes))
}

fn theory(
    rule: String,
    grounds: String,
    sizes: impl Fn(&PuschFormat) -> Vec<Option<Sizes>> + 'static,
) -> Theory {
    let mut theory = Theory::new(Cause::ControlSize, grounds, move |lab, miss| {
        let Some(format) = format_of(miss) else { return false };
        let right = uci::q_prime(&format).ok();
        let mut wrong: Vec<_> = sizes(&format).into_iter().filter(|it| *it != right).collect();
        wrong.dedup();
        let is_receiver = miss.trial.operation() == Operation::PuschDecode;
        wrong.into_iter().flatten().any(|sizes| {
            answers_with(miss, &format, sizes) == Some(true)
                && (!is_receiver || reads_with(lab, &format, sizes) == Some(true))
        })
    });
    theory.rule = Some(rule);
    theory.narrow()
}

/// Whether a receiver reads a subframe that is sent with these sizes. Any fault can lose one that is not.
fn reads_with(lab: &mut Lab, format: &PuschFormat, sizes: Sizes) -> Option<bool> {
    let mut sample = Sample::new(format, 1).ok()?;
    sample.subframe = Subframe::with_q_prime(format, sizes).ok()?;
    let (right, mut steps) = (uci::q_prime(format).ok()?, vec![sample.reception().ok()?]);
    // A field that is repeated all through is read with any size near its own.
    for field in [Field::Ack, Field::Ri] {
        if sizes[field] != right[field] && sizes[field] > 1 && format.lengths[field] <= 2 {
            steps.extend(sample.receptions_of_the_end(field).ok()?);
        }
    }
    Some(steps.into_iter().all(|step| lab.passes(&step.into())))
}

/// The values of one offset that give the answers of all `suspects` with its index.
fn mistyped_offset(suspects: &[&Miss]) -> Option<Theory> {
    let mut small: Vec<&Miss> = suspects.iter().copied().filter(|it| it.size() <= SMALL).collect();
    // The more symbols, the closer they fix the offset.
    let symbols =
        |miss: &Miss| [QPrimeAck, QPrimeRi, QPrimeCqi].map(|it| miss.parameters.number(it));
    small.sort_by_key(|miss| Reverse(symbols(miss)));
    let spread = small.into_iter().step_by(suspects.len().div_ceil(SAMPLE));
    let mut seen: Vec<(&Miss, PuschFormat, Sizes)> =
        spread.filter_map(|miss| Some((miss, format_of(miss)?, sizes_in(miss)?))).collect();
    let (_, first, sizes) = *seen.first()?;
    let right = uci::q_prime(&first).ok()?;
    let field = Field::ALL.into_iter().find(|&field| sizes[field] != right[field])?;
    let entry = (field, first.offset_indices[field]);
    seen.retain(|(_, format, _)| format.offset_indices[field] == entry.1);
    let distinct: HashSet<usize> = seen.iter().map(|(.., sizes)| sizes[field]).collect();
    let fits = |&eighths: &u64| {
        seen.iter().all(|(miss, format, sizes)| {
            with_offset(format, entry, eighths).is_some_and(|predicted| {
                let is_near = predicted[field].abs_diff(sizes[field]) <= CHANCE;
                predicted == *sizes
                    || is_near && answers_with(miss, format, predicted) == Some(true)
            })
        })
    };
    let tried = (1..=MOST_EIGHTHS).filter(|_| distinct.len() >= DISTINCT);
    let fitting: Vec<u64> = tried.filter(fits).collect();
    let (least, most) = (*fitting.first()? as f64 / 8.0, *fitting.last()? as f64 / 8.0);
    let value =
        if least == most { least.to_string() } else { format!("a value from {least} to {most}") };
    let (index, right) = (entry.1, first.beta(field).ok()?.to_f64());
    let grounds =
        format!("It counts as if offset index {index} of {field} stood for {value}, not {right}.");
    Some(theory(format!("{field} {index}"), grounds, move |format| {
        fitting.iter().map(|&eighths| with_offset(format, entry, eighths)).collect()
    }))
}

/// What a sound transmitter sends with these sizes. It leaves out a field that gets no symbol.
fn sent_with(request: &PuschEncode, format: &PuschFormat, sizes: Sizes) -> Option<(Layout, Bits)> {
    let (mut format, mut control) = (*format, request.control());
    for field in [Field::Ack, Field::Ri].into_iter().filter(|&field| sizes[field] == 0) {
        (format.lengths[field], control[field]) = (0, Bits::new());
    }
    let subframe = Subframe::with_q_prime(&format, sizes).ok()?;
    Some((*subframe.layout(), subframe.transmit(&request.payload, &control).ok()?))
}

/// Whether the wrong answer is that of a chain which is sound but for these sizes.
fn answers_with(miss: &Miss, format: &PuschFormat, sizes: Sizes) -> Option<bool> {
    match miss.answers()? {
        (_, _, Response::UciSymbols(found)) => Some(found.q_prime() == sizes),
        (Request::PuschEncode(r), _, Response::Bits(found)) => {
            Some(sent_with(r, format, sizes)?.1 == **found)
        }
        (Request::PuschDecode(r), _, Response::Pusch(found)) if miss.size() <= SMALL => {
            receives_as(&Subframe::with_q_prime(format, sizes).ok()?, r, found)
        }
        _ => None,
    }
}

/// Decoders differ in what they make of a part that fails its CRC, so there only the verdict counts.
fn receives_as(subframe: &Subframe, request: &PuschDecode, found: &PuschDecoded) -> Option<bool> {
    let has_data = subframe.data_format().is_some() && request.new_data;
    let mut buffer = has_data.then(|| SoftBuffer::new(request.format.tbs)).transpose().ok()?;
    let control = subframe.receive(&request.llr, buffer.as_mut()).ok()?;
    let is_alike = |(field, found): (Field, &Option<lte_vectors::Decoded>)| {
        let (Some(coding), Some(found)) = (subframe.coding(field), found) else { return true };
        match coding.code() {
            Code::Convolutional => found.crc_ok == control[field].crc_ok,
            _ => *found.payload == control[field].payload,
        }
    };
    let is_data_alike = || {
        let mut both = buffer.iter().zip(&found.data);
        both.all(|(buffer, found)| buffer.decode(&Decoder::default()).crc_ok == found.crc_ok)
    };
    Some(Field::ALL.into_iter().zip(found.parts()).all(is_alike) && is_data_alike())
}

/// The names of the fields to which a wrong answer gives other sizes, if it does so to any.
pub(super) fn miscounted(miss: &Miss) -> Option<String> {
    let (right, found) = (uci::q_prime(&format_of(miss)?).ok()?, sizes_in(miss)?);
    let wrong = Field::ALL.into_iter().filter(|&field| right[field] != found[field]);
    Some(wrong.map(Field::name).collect::<Vec<_>>().join(" and ")).filter(|it| !it.is_empty())
}

/// The sizes that an answer states, or with which a sound transmitter sends it.
fn sizes_in(miss: &Miss) -> Option<Sizes> {
    let (request, sent) = match miss.answers()? {
        (_, _, Response::UciSymbols(found)) => return Some(found.q_prime()),
        (Request::PuschEncode(r), _, Response::Bits(sent)) => (r, sent),
        _ => return None,
    };
    let format = format_of(miss)?;
    let [acks, ris, cqis] = Field::ALL.map(|field| likely_ends(request, &format, field, sent));
    let (acks, ris, cqis) = (acks?, ris?, cqis?);
    let pairs = ris.iter().flat_map(|&ri| cqis.iter().map(move |&cqi| (ri, cqi)));
    // RI and CQI together move the data, which then shows their sizes whatever HARQ-ACK covers.
    let moves_data_so = |&(ri, cqi): &(usize, usize)| {
        sent_with(request, &format, PerField::new(acks[0], ri, cqi))
            .is_some_and(|(layout, bits)| is_right_beside_ack(&layout, bits ^ &**sent))
    };
    let (ri, cqi) = pairs.into_iter().find(moves_data_so)?;
    let mut candidates = acks.iter().map(|&ack| PerField::new(ack, ri, cqi));
    candidates.find(|&sizes| answers_with(miss, &format, sizes) == Some(true))
}

fn is_right_beside_ack(layout: &Layout, mut wrong: Bits) -> bool {
    let width = layout.grid().cell_bits();
    for cell in layout.cells_of(Field::Ack) {
        wrong[cell * width..][..width].fill(false);
    }
    wrong.not_any()
}

/// The numbers of symbols that `field` may have in `sent`, the largest first: about as many as
/// agree with the field when it has all the room that it can.
fn likely_ends(
    request: &PuschEncode,
    format: &PuschFormat,
    field: Field,
    sent: &BitSlice,
) -> Option<Vec<usize>> {
    let (grid, mut sizes, o) = (format.grid, uci::q_prime(format).ok()?, format.lengths[field]);
    if o == 0 || sent.len() != grid.bits() {
        return (o == 0).then(|| vec![0]);
    }
    let (right, columns) = (sizes[field], 4 * grid.rows());
    let most = if field == Field::Cqi { grid.cells() - sizes.ri } else { columns };
    sizes[field] = most;
    sizes.cqi = sizes.cqi.min(grid.cells() - sizes.ri);
    let widest = Subframe::with_q_prime(format, sizes).ok()?;
    let marked: Vec<MarkedBit> = widest.coded(&request.payload, &request.control()).ok()?;
    let wrong = uci::scramble(&marked, format.c_init).ok()? ^ sent;
    // HARQ-ACK may lie on top of CQI in any row of its columns.
    let columns_of_ack = Layout::new(grid, PerField::new(columns, 0, 0)).ok()?;
    let hidden: HashSet<usize> = columns_of_ack.cells_of(Field::Ack).into_iter().collect();
    let agrees = |cell: &usize| {
        field == Field::Cqi && hidden.contains(cell)
            || wrong[cell * grid.cell_bits()..][..grid.cell_bits()].not_any()
    };
    let agreed = widest.layout().cells_of(field).into_iter().take_while(agrees).count();
    // Of two codewords, only the first is where it would be with more symbols.
    let words = if Code::of(field, o) == Code::TwoBlocks { 2 } else { 1 };
    let end = (words * agreed).min(most);
    let ends = (end.saturating_sub(words * CHANCE)..=end).rev();
    Some(ends.chain([right]).collect())
}
