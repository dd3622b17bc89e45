//! The steps that send and receive a transport block.

use lte_phy::rate_matching::RateMatching;
use lte_phy::{AnyFormat, Transmitter, llr};
use lte_space::Block;

use super::hearing::Hearing;
use crate::author::{self, CLEAN};
use crate::format::Format;
use crate::operations::Response;
use crate::operations::Step;
use crate::request::Encode;
use crate::stimulus;
use check_model::BitString;
use check_model::{Refusal, Reply};

pub(super) fn formats(block: &Block) -> Reply<Vec<AnyFormat>> {
    if block
        .transmissions
        .windows(2)
        .any(|pair| (pair[0].link, pair[0].tbs) != (pair[1].link, pair[1].tbs))
    {
        return Err(Refusal::Error("a retransmission keeps the link and the size".into()));
    }
    block
        .transmissions
        .iter()
        .map(|&sent| Format::from(sent).resolve_any().map_err(Refusal::Error))
        .collect()
}

fn payload(block: &Block, salt: u32) -> BitString {
    stimulus::payload(stimulus::seed(&block.to_string()) ^ salt, block.transmissions[0].tbs)
}

pub(super) fn encodings(block: &Block, salt: u32) -> Reply<Vec<Step>> {
    let (formats, payload) = (formats(block)?, payload(block, salt));
    let transmitter = Transmitter::new(&payload)?;
    let step = |format: AnyFormat| {
        let bits = Response::Bits(transmitter.transmit(&format)?.into());
        Ok(Step::new(Encode { format: format.into(), payload: payload.clone() }, bits))
    };
    formats.into_iter().map(step).collect()
}

/// The rate matching of every code block in each transmission, and what a decoder hears of any of them.
fn hearing(block: &Block) -> Option<(Vec<Vec<RateMatching>>, Hearing)> {
    let first = block.transmissions.first().filter(|first| first.must_be_decoded())?;
    // One pattern serves all code blocks only if they are alike, as with every size in the standard.
    first.code_blocks().filter(|blocks| blocks.c_minus + blocks.filler == 0)?;
    let formats = formats(block).ok()?;
    let matchings =
        formats.iter().map(|format| format.rate_matching().ok()).collect::<Option<Vec<_>>>()?;
    let hearing = Hearing::generous(&matchings.iter().map(|all| all[0]).collect::<Vec<_>>())?;
    Some((matchings, hearing))
}

pub(super) fn is_fair(block: &Block) -> bool {
    if block.lost { formats(block).is_ok() } else { hearing(block).is_some() }
}

/// A block that only comes before the one under test is heard in full, to leave most behind.
pub(super) fn decodings(block: &Block, salt: u32, is_under_test: bool) -> Reply<Vec<Step>> {
    let (formats, payload) = (formats(block)?, payload(block, salt));
    if block.lost {
        let step = |(number, format): (usize, &AnyFormat)| {
            let noise = llr::from_bits(&stimulus::payload(format.c_init ^ 1, format.g), CLEAN);
            author::decoding(format, number == 0, noise.into(), None)
        };
        return Ok(formats.iter().enumerate().map(step).collect());
    }
    let unfair = || Refusal::Error(format!("not every sound decoder can decode {block}"));
    let (matchings, mut hearing) = hearing(block).ok_or_else(unfair)?;
    let is_masked = is_under_test || formats.len() > 1;
    if is_masked {
        hearing.thin();
    }
    let transmitter = Transmitter::new(&payload)?;
    let mut steps = Vec::new();
    for (number, (format, matchings)) in formats.iter().zip(matchings).enumerate() {
        let mut heard = Vec::with_capacity(format.g);
        for alike in matchings.chunk_by(|a, b| a == b) {
            let mask = if is_masked {
                hearing.mask(number, &alike[0], matchings[0].e)
            } else {
                vec![true; alike[0].e]
            };
            alike.iter().for_each(|_| heard.extend_from_slice(&mask));
        }
        let values =
            author::masked(format, llr::from_bits(&transmitter.transmit(format)?, CLEAN), heard)?;
        let is_last = number + 1 == formats.len();
        steps.push(author::decoding(format, number == 0, values, is_last.then_some(&payload)));
    }
    Ok(steps)
}
