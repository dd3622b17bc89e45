//! What one stage is asked during a transmission. A stage of a code block gets the first one.

use lte_phy::crc::Crc;
use lte_phy::rate_matching::{RateMatching, circular_buffer};
use lte_phy::{llr, segmentation, turbo};
use lte_space::Derived;
use lte_space::parameter;
use lte_space::{Identity, Parameters, Transmission};

use crate::author::{self, CLEAN};
use crate::format::Format;
use crate::operations::Response;
use crate::operations::Step;
use crate::operations::{Operation, Request};
use crate::parameters::{interleaved, matched, scrambled};
use crate::request::{self, *};
use crate::stimulus;
use check_model::BitString;
use check_model::{Refusal, Reply};

/// The largest sum that every fixed-point implementation must hold.
const LARGEST: usize = 7;

/// `None` if the stage has no part in the transmission.
pub(super) fn parameters(stage: Operation, transmission: &Transmission) -> Option<Parameters> {
    use Operation::*;
    let Transmission { tbs, qm, g, layers, rv, n_symb, c_init, .. } = *transmission;
    let (blocks, none) = (transmission.code_blocks()?, Parameters::default());
    let (k, filler) = (blocks.size(0), blocks.filler);
    Some(match stage {
        CrcAttach | CrcCheck => none.with(parameter::PARTIAL_BYTES, !tbs.is_multiple_of(8)),
        Segment | Desegment => none.segmented(tbs),
        TurboEncode => none.coded(k, filler),
        TurboDecode => none.coded(k, filler).with(parameter::EXTREME_LLRS, false),
        RateMatch | RateRecover => {
            let whole = transmission.parameters();
            matched(RateMatching {
                k,
                filler,
                n_cb: whole.number(parameter::N_CB)?,
                rv,
                e: whole.number(parameter::E)?,
            })
        }
        BlockLengths | Deconcatenate => none.split(g, qm, layers, blocks.c),
        Concatenate => none.sent(g).with(parameter::C, blocks.c),
        Interleave | Deinterleave => interleaved(g, qm, layers, n_symb?),
        ScramblingSeed => none.with(parameter::Q, usize::from(Identity::of(c_init)?.q)),
        Scramble | Descramble => scrambled(g, c_init),
        Modulate => none.with(parameter::QM, qm).sent(g),
        _ => return None,
    })
}

pub(super) fn step(stage: Operation, transmission: &Transmission) -> Reply<Step> {
    let Transmission { tbs, qm, g, layers, n_symb, c_init, .. } = *transmission;
    let matchings =
        Format::from(*transmission).resolve_any().map_err(Refusal::Error)?.rate_matching()?;
    let (c, RateMatching { k, filler, n_cb, rv, e }) = (matchings.len(), matchings[0]);
    let seed = stimulus::seed(&transmission.to_string());
    let bits = |length| stimulus::payload(seed, length);
    let values = || stimulus::random_llrs(seed, g, LARGEST as u8);
    let with_crc = || BitString::from(Crc::A.attach(&bits(tbs)));
    let code_block = || {
        let mut block = bits(k).to_bitvec();
        block[..filler].fill(false);
        BitString::from(block)
    };
    let no_part = || Refusal::Error(format!("`{}` has no part in {transmission}", stage.name()));
    let request: Request = match stage {
        Operation::CrcAttach => CrcAttach { crc: request::Crc::A, bits: bits(tbs) }.into(),
        Operation::CrcCheck => CrcCheck { crc: request::Crc::A, bits: with_crc() }.into(),
        Operation::Segment => Segment { bits: with_crc() }.into(),
        Operation::Desegment => {
            let blocks = segmentation::segment(&with_crc())?.into_iter().map(Into::into).collect();
            Desegment { b: with_crc().len(), blocks }.into()
        }
        Operation::TurboEncode => TurboEncode { k, filler, bits: code_block() }.into(),
        Operation::TurboDecode => {
            let mut llr = llr::from_bits(&turbo::encode(&code_block())?, CLEAN);
            // A third of the systematic bits must come from the parity.
            llr[..k].iter_mut().step_by(3).for_each(|value| *value = 0.0);
            [0, turbo::stream_length(k)]
                .into_iter()
                .for_each(|start| llr[start..][..filler].fill(0.0));
            return Ok(Step::new(
                TurboDecode { k, filler, llr: llr.into() },
                Response::Bits(code_block()),
            ));
        }
        Operation::RateMatch => {
            let mut codeword = turbo::encode(&code_block())?;
            codeword[turbo::stream_length(k)..][..filler].fill(false);
            RateMatch { k, filler, n_cb, rv, e, bits: codeword.into() }.into()
        }
        Operation::RateRecover => {
            // No sum may pass the largest, so of many turns only the first and the last few are heard.
            let turn = circular_buffer(k, filler).take(n_cb).flatten().count();
            let mut llr =
                stimulus::random_llrs(seed, e, (LARGEST / e.div_ceil(turn).max(1)).max(1) as u8);
            if e > LARGEST * turn {
                llr.0[3 * turn..e - (LARGEST - 3) * turn].fill(0.0);
            }
            RateRecover { k, filler, n_cb, rv, llr }.into()
        }
        Operation::BlockLengths => BlockLengths { g, qm, layers, c }.into(),
        Operation::Concatenate => {
            let share =
                |(r, matching): (u32, &RateMatching)| stimulus::payload(seed ^ r, matching.e);
            Concatenate { blocks: (0..).zip(&matchings).map(share).collect() }.into()
        }
        Operation::Deconcatenate => Deconcatenate { qm, layers, c, llr: values() }.into(),
        Operation::Interleave => {
            Interleave { qm, layers, n_symb: n_symb.ok_or_else(no_part)?, bits: bits(g) }.into()
        }
        Operation::Deinterleave => {
            Deinterleave { qm, layers, n_symb: n_symb.ok_or_else(no_part)?, llr: values() }.into()
        }
        Operation::ScramblingSeed => {
            let Identity { rnti, q, subframe, cell } = Identity::of(c_init).ok_or_else(no_part)?;
            ScramblingSeed { rnti, q, subframe, cell_id: cell }.into()
        }
        Operation::Scramble => Scramble { c_init, bits: bits(g) }.into(),
        Operation::Descramble => Descramble { c_init, llr: values() }.into(),
        Operation::Modulate => Modulate { qm, bits: bits(g) }.into(),
        _ => return Err(no_part()),
    };
    author::answered(request)
}
