//! Makes steps about control information whose expected answers can be trusted.
//!
//! A receiver's step expects what was sent. It judges a field only where the code itself settles the
//! answer, so that every decoder of that code gives it, on soft values or on hard ones.

use lte_phy::turbo::{Decoder, stream_length};
use lte_phy::uci::{self, Code, Coding, Field, MarkedBit, PerField, Subframe};
use lte_phy::{Bits, concatenation, llr};

use crate::author::{CLEAN, HASTY, answered};
use crate::erasures::Erasures;
use crate::operations::Response;
use crate::operations::Step;
use crate::operations::{Implementation, Operation, Request};
use crate::reference::Reference;
use crate::request::*;
use crate::response::PuschDecoded;
use crate::stimulus;
use check_model::BitString;
use check_model::Llrs;
use check_model::{Decoded, Reply};

/// A subframe with something to send in it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sample {
    /// The subframe.
    pub subframe: Subframe,
    /// The transport block.
    pub payload: BitString,
    /// The information bits of each field.
    pub control: PerField<BitString>,
    seed: u32,
}

impl Sample {
    /// The subframe of `format`, with bits that follow from `seed`.
    pub fn new(format: &uci::PuschFormat, seed: u32) -> Reply<Self> {
        let own_seed = |field: Field| seed.wrapping_mul(3 + 2 * field as u32) ^ 0x5555;
        let control = format.lengths.map(|field, &o| stimulus::payload(own_seed(field), o));
        let payload = stimulus::payload(seed, format.tbs);
        Ok(Self { subframe: Subframe::new(format)?, payload, control, seed })
    }

    /// The steps that ask `operation` about this subframe: one for each field in `uci_encode` and
    /// `uci_decode`, and otherwise one. A receiver's step is left out if any of it is in doubt.
    pub fn steps(&self, operation: Operation) -> Reply<Vec<Step>> {
        let (format, layout) = (self.subframe.format(), self.subframe.layout());
        let within = |field| UciEncode::within(&self.subframe, field, self.control[field].clone());
        let fields = Field::ALL.into_iter().filter_map(within);
        let request: Request = match operation {
            Operation::UciEncode => return fields.map(answered).collect(),
            Operation::UciDecode => {
                return fields.filter_map(|it| field_reception(&it).transpose()).collect();
            }
            Operation::PuschDecode => {
                let steps = vec![self.reception()?];
                let is_sure = is_whole(&steps[0]) && self.is_data_recovered()? && is_fair(&steps);
                return Ok(if is_sure { steps } else { Vec::new() });
            }
            Operation::UciSizes => UciSizes::new((*format).into()).into(),
            Operation::UciInterleave => {
                // Coded data repeats itself at low rates, which could hide a misplaced cell.
                let data = stimulus::payload(self.seed, layout.g());
                UciInterleave::new(layout, &self.coded_control()?, data).into()
            }
            Operation::UciDeinterleave => UciDeinterleave::new(layout, self.small_llrs()).into(),
            Operation::UciScramble => {
                let coded = self.subframe.coded(&self.payload, &self.control_bits())?;
                UciScramble::new(format.c_init, coded.into()).into()
            }
            Operation::PuschEncode => {
                PuschEncode::new((*format).into(), self.payload.clone(), self.control.clone())
                    .into()
            }
            _ => return Ok(Vec::new()),
        };
        Ok(vec![answered(request)?])
    }

    /// The reception of the subframe with as many wrong bits in each field as any decoder corrects.
    /// A field that is in doubt even without those is not judged.
    ///
    /// Pass the step through [`is_fair`] before storing it.
    pub fn reception(&self) -> Reply<Step> {
        let (mut coded, mut control) = (self.coded_control()?, PerField::default());
        for field in Field::ALL {
            let Some(coding) = self.subframe.coding(field) else { continue };
            let intact = &mut coded[field][..self.intact_bits(field)];
            control[field] = spoil(&coding, self.control[field].len(), intact)?
                .then(|| good(&self.control[field]));
        }
        let layout = self.subframe.layout();
        let marked = layout.interleave(&coded, &self.subframe.encode_data(&self.payload)?)?;
        let llr = llr::from_bits(&uci::scramble(&marked, self.subframe.format().c_init)?, CLEAN);
        let data = self.subframe.data_format().map(|_| good(&self.payload));
        let request = PuschDecode::new((*self.subframe.format()).into(), true, llr.into());
        Ok(Step::new(request, Response::Pusch(PuschDecoded::new(control, data))))
    }

    /// The LLRs of the subframe, with nothing wrong in them.
    pub fn clean_llrs(&self) -> Reply<Vec<f32>> {
        Ok(llr::from_bits(&self.subframe.transmit(&self.payload, &self.control_bits())?, CLEAN))
    }

    /// The step that receives `llr` and expects all that is sent.
    pub fn receiving(&self, new_data: bool, llr: Vec<f32>) -> Step {
        let sent = |bits: &BitString| (!bits.is_empty()).then(|| good(bits));
        let expected =
            PuschDecoded::new(self.control.map(|_, bits| sent(bits)), sent(&self.payload));
        let request = PuschDecode::new((*self.subframe.format()).into(), new_data, llr.into());
        Step::new(request, Response::Pusch(expected))
    }

    /// Two receptions with opposite values of `field`, a HARQ-ACK or RI of one or two bits. Only its
    /// end is heard, and more weakly than the cell after it, so a receiver needs its Q' exactly.
    pub fn receptions_of_the_end(&self, field: Field) -> Reply<[Step; 2]> {
        let (layout, mut opposite) = (self.subframe.layout(), self.clone());
        opposite.control[field] = (!self.control[field].to_bitvec()).into();
        let (width, o) = (layout.grid().cell_bits(), self.control[field].len());
        // Two bits have a third as their parity, and a symbol holds two of the three (36.212 Table
        // 5.2.2.6-2). Some decoders need all three, so the one before the last symbol is heard too.
        let is_heard = |from_end, bit| from_end == 0 || (o, from_end, bit) == (2, 1, 1);
        let reception = |sample: &Self| -> Reply<Step> {
            let mut llrs = sample.clean_llrs()?;
            for (from_end, cell) in layout.cells_of(field).into_iter().rev().enumerate() {
                for (bit, llr) in llrs[cell * width..][..width].iter_mut().enumerate() {
                    *llr = if is_heard(from_end, bit) { *llr / 3.0 } else { 0.0 };
                }
            }
            Ok(sample.receiving(true, llrs))
        };
        Ok([reception(&opposite)?, reception(self)?])
    }

    /// Whether even a decoder with short windows recovers the data from the cells that are left to it.
    fn is_data_recovered(&self) -> Reply<bool> {
        let Some(format) = self.subframe.data_format() else { return Ok(true) };
        let layout = self.subframe.layout();
        let arrived = layout.deinterleave(&vec![1.0; layout.grid().bits()])?.data;
        let matchings = format.rate_matching()?;
        let shares =
            concatenation::split(&arrived, format.modulation, format.layers, matchings.len())?;
        for (matching, share) in matchings.iter().zip(shares) {
            let mut codeword = vec![0.0; 3 * stream_length(matching.k)];
            codeword[..matching.filler].fill(1.0);
            matching.recover(share, &mut codeword)?;
            let heard: Vec<bool> = codeword.iter().map(|&llr| llr != 0.0).collect();
            if !Erasures::new(matching.k).is_some_and(|model| model.are_recovered(&heard)) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The information bits of each field, as the reference takes them.
    pub fn control_bits(&self) -> PerField<Bits> {
        self.control.map(|_, bits| bits.to_bitvec())
    }

    fn coded_control(&self) -> Reply<PerField<Vec<MarkedBit>>> {
        Ok(self.subframe.encode_control(&self.control_bits())?)
    }

    /// The coded bits of `field` before the first that HARQ-ACK overwrites.
    fn intact_bits(&self, field: Field) -> usize {
        let layout = self.subframe.layout();
        let symbols = match field {
            Field::Cqi => {
                let ack = layout.cells_of(Field::Ack);
                let cells =
                    layout.cells_of(field).into_iter().take_while(|cell| !ack.contains(cell));
                cells.count() * layout.grid().layers
            }
            _ => layout.coded_symbols(field),
        };
        symbols * layout.grid().modulation.qm()
    }

    /// Integers other than 0 whose sums over the layers stay within 7.
    fn small_llrs(&self) -> Llrs {
        let grid = self.subframe.layout().grid();
        let bytes = stimulus::payload(self.seed, 8 * grid.bits());
        let largest = 7 / grid.layers as u8;
        let value =
            |byte: &u8| f32::from(1 + (byte >> 1) % largest) * f32::from(1 - 2 * (byte & 1) as i8);
        bytes.as_bytes().iter().map(value).collect()
    }
}

/// The `uci_decode` step for what `sent` encodes, with as many wrong bits as any decoder corrects;
/// none if the field is in doubt even without those.
pub fn field_reception(sent: &UciEncode) -> Reply<Option<Step>> {
    let coding = sent.coding()?;
    let mut coded = coding.encode(&sent.bits)?;
    if !spoil(&coding, sent.bits.len(), &mut coded)? {
        return Ok(None);
    }
    let llr = uci::descramble(&llr::from_bits(&uci::scramble(&coded, 0)?, CLEAN), &coded, 0)?;
    Ok(Some(Step::new(UciDecode::of(sent, llr.into()), Response::Decoded(good(&sent.bits)))))
}

/// Whether the verdicts on the data of these `pusch_decode` steps depend little on the turbo decoder,
/// as for [`author::is_fair`](crate::author::is_fair).
pub fn is_fair(steps: &[Step]) -> bool {
    [HASTY, Decoder::default()].into_iter().all(|decoder| {
        let mut reference = Reference::default().with_decoder(decoder);
        steps.iter().all(|step| match (reference.call(&step.request), &step.expect) {
            (Ok(Response::Pusch(actual)), Response::Pusch(expected)) => {
                expected.parts().into_iter().zip(actual.parts()).all(|parts| match parts {
                    (Some(expected), Some(actual)) if !expected.crc_ok => !actual.crc_ok,
                    (expected, actual) => expected.is_none() || expected == actual,
                })
            }
            _ => false,
        })
    })
}

/// Whether a `pusch_decode` step judges every field that is sent.
fn is_whole(step: &Step) -> bool {
    let (Request::PuschDecode(request), Response::Pusch(expected)) = (&step.request, &step.expect)
    else {
        return false;
    };
    let mut fields = Field::ALL.into_iter().zip(expected.parts());
    fields.all(|(field, part)| part.is_some() || request.format.lengths()[field] == 0)
}

fn good(bits: &BitString) -> Decoded {
    Decoded { crc_ok: true, payload: bits.clone() }
}

/// Inverts as many of the first bits of a coded field as any decoder corrects, evenly spread. False
/// if these bits do not settle the field.
fn spoil(coding: &Coding, o: usize, coded: &mut [MarkedBit]) -> Reply<bool> {
    let errors = if coding.code() == Code::Convolutional {
        // Two streams are a good code of rate 1/2. One error in a whole codeword is corrected even by
        // a Viterbi decoder that does not wrap around.
        let k = coding.code().protected_bits(o);
        (coded.len() >= 2 * k).then(|| coded.len() / (3 * k))
    } else {
        // Half of what the minimum distance guarantees.
        distance(coding, o, coded.len())?.checked_sub(1).map(|margin| margin / 4)
    };
    let is_bit = |bit: &&mut MarkedBit| matches!(bit, MarkedBit::Zero | MarkedBit::One);
    let bits: Vec<&mut MarkedBit> = coded.iter_mut().filter(is_bit).collect();
    let count = errors.unwrap_or(0);
    let spacing = (bits.len() / count.max(1)).max(1);
    for bit in bits.into_iter().skip(spacing / 2).step_by(spacing).take(count) {
        *bit = (*bit == MarkedBit::Zero).into();
    }
    Ok(errors.is_some())
}

/// The fewest of the first `length` coded bits in which two fields of `o` bits differ.
fn distance(coding: &Coding, o: usize, length: usize) -> Reply<usize> {
    let zero = coding.encode(&Bits::repeat(false, o))?;
    // The codes are linear, so a difference is a sum of the differences that single bits make.
    let difference = |n: usize| -> Reply<Vec<u8>> {
        let coded = coding.encode(&(0..o).map(|i| i == n).collect::<Bits>())?;
        let differs: BitString =
            coded.iter().zip(&zero).take(length).map(|(a, b)| a != b).collect();
        Ok(differs.as_bytes().into())
    };
    let basis = (0..o).map(difference).collect::<Reply<Vec<_>>>()?;
    let least_weight = |rows: &[Vec<u8>]| {
        let mut sum = vec![0; length.div_ceil(8)];
        // In Gray order each word differs from the last by one row.
        let weights = (1usize..1 << rows.len()).map(|word| {
            sum.iter_mut().zip(&rows[word.trailing_zeros() as usize]).for_each(|(a, b)| *a ^= b);
            sum.iter().map(|byte| byte.count_ones() as usize).sum()
        });
        weights.min().unwrap_or(0)
    };
    let word_bits = if coding.code() == Code::TwoBlocks { o.div_ceil(2) } else { o };
    Ok(basis.chunks(word_bits).map(least_weight).min().unwrap_or(0))
}
