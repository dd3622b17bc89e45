//! The LDPC operations of bbdev, as `rte_bbdev_op.h` defines them.

use nr_phy::crc::Crc;
use nr_phy::ldpc::{self, Decoder, MAX_ITERATIONS};
use nr_phy::rate_matching::RateMatching;
use nr_phy::{BaseGraph, BitSlice, Bits, LdpcCode, Llr, MAX_G, interleaving};

use super::blocks::{compare_blocks, numbers, shares};
use crate::refusal::refusal;
use crate::verification::Difference;
use check_suite::bbdev::{Data, LDPC_FLAG_PREFIX};

/// For a vector that does not say after how many its device gave up.
const USUAL_ITERATIONS: usize = 8;

/// Several times a device's usual iterations, so that the reference decodes whatever a device does.
const AMPLE_ITERATIONS: usize = 100;

/// A sum of LLRs that keeps its sign however a device rounds its soft buffer.
const DECISIVE: Llr = 8.0;

const ENCODER_FLAGS: &[&str] = &[
    "RATE_MATCH",
    "INTERLEAVER_BYPASS",
    "CRC_24A_ATTACH",
    "CRC_24B_ATTACH",
    "CRC_16_ATTACH",
    // These do not bear on the bits.
    "ENC_CONCATENATION",
    "ENC_INTERRUPTS",
    "ENC_SCATTER_GATHER",
];

const DECODER_FLAGS: &[&str] = &[
    "DEINTERLEAVER_BYPASS",
    "CRC_TYPE_24A_CHECK",
    "CRC_TYPE_24B_CHECK",
    "CRC_TYPE_16_CHECK",
    "CRC_TYPE_24B_DROP",
    "HQ_COMBINE_IN_ENABLE",
    "HQ_COMBINE_OUT_ENABLE",
    "INTERNAL_HARQ_MEMORY_FILLERS",
    // These do not bear on the hard output or the soft buffer.
    "INTERNAL_HARQ_MEMORY_IN_ENABLE",
    "INTERNAL_HARQ_MEMORY_OUT_ENABLE",
    "SOFT_OUT_ENABLE",
    "SOFT_OUT_RM_BYPASS",
    "SOFT_OUT_DEINTERLEAVER_BYPASS",
    "ITERATION_STOP_ENABLE",
    "DEC_INTERRUPTS",
    "DEC_SCATTER_GATHER",
];

pub(super) fn encode(data: &Data) -> Result<Difference, String> {
    let flags = data.flags(LDPC_FLAG_PREFIX, ENCODER_FLAGS)?;
    data.require_success()?;
    let blocks = blocks(data, flags.contains(&"RATE_MATCH"))?;
    let RateMatching { code, filler, .. } = blocks[0];
    let crc = crc_of(&flags, ["CRC_24B_ATTACH", "CRC_24A_ATTACH", "CRC_16_ATTACH"]);
    let length = before_crc(code.k() - filler, crc)?;
    let input = data.bytes("input")?;

    let mut outputs = Vec::new();
    for (matching, share) in
        blocks.iter().zip(shares(&input, blocks.iter().map(|_| length.div_ceil(8)))?)
    {
        let bits = &BitSlice::from_slice(share)[..length];
        let mut block = crc.map_or_else(|| bits.to_bitvec(), |crc| crc.attach(bits));
        block.resize(code.k(), false);
        let mut bits = ldpc::encode(code, &block).map_err(refusal)?;
        if flags.contains(&"RATE_MATCH") {
            bits = matching.select(&bits).map_err(refusal)?;
            if !flags.contains(&"INTERLEAVER_BYPASS") {
                bits = interleaving::interleave(&bits, data.number("q_m")?).map_err(refusal)?;
            }
        }
        outputs.push(bits);
    }
    Ok(compare_blocks("output0", &data.result("output")?, &outputs))
}

pub(super) fn decode(data: &Data) -> Result<Difference, String> {
    let flags = data.flags(LDPC_FLAG_PREFIX, DECODER_FLAGS)?;
    let blocks = blocks(data, true)?;
    let RateMatching { code, filler, .. } = blocks[0];
    let crc = crc_of(&flags, ["CRC_TYPE_24B_CHECK", "CRC_TYPE_24A_CHECK", "CRC_TYPE_16_CHECK"]);
    let dropped = flags.contains(&"CRC_TYPE_24B_DROP").then_some(Crc::Crc24B);
    let length = before_crc(code.k() - filler, dropped)?;
    let [harq_in, harq_out] =
        ["IN", "OUT"].map(|way| flags.contains(&&*format!("HQ_COMBINE_{way}_ENABLE")));
    if (harq_in || harq_out) && blocks.len() > 1 {
        return Err("a soft buffer is read for one code block only".into());
    }
    let stored = stored_places(&blocks[0], flags.contains(&"INTERNAL_HARQ_MEMORY_FILLERS"));
    let status = data.status();
    let is_failure = match status[..] {
        [] | ["OK"] => false,
        _ if status.iter().all(|it| ["SYN", "CRC"].contains(it)) => true,
        _ => {
            return Err("there is nothing to check: `expected_status` is not OK, SYN or CRC".into());
        }
    };
    // A device that gives up is right if the reference gives up too, after as many iterations.
    let iterations = match is_failure {
        true => {
            data.number_or("iter_max", data.number_or("expected_iter_count", USUAL_ITERATIONS)?)?
        }
        false => AMPLE_ITERATIONS,
    };
    let decoder = Decoder { iterations: iterations.clamp(1, MAX_ITERATIONS), ..Decoder::default() };

    let input = data.bytes("input")?;
    let (mut outputs, mut all_good, mut harq_difference) = (Vec::<Bits>::new(), true, None);
    for (matching, share) in blocks.iter().zip(shares(&input, blocks.iter().map(|it| it.e))?) {
        let mut codeword = vec![0.0; code.n()];
        if harq_in {
            // A device pads its soft buffer to a whole number of words.
            let earlier = llrs(&data.bytes("harq_input")?);
            stored.iter().zip(earlier).for_each(|(&place, llr)| codeword[place] = llr);
        }
        let mut received = llrs(share);
        if !flags.contains(&"DEINTERLEAVER_BYPASS") {
            received =
                interleaving::deinterleave(&received, data.number("q_m")?).map_err(refusal)?;
        }
        matching.recover(&received, &mut codeword).map_err(refusal)?;
        if harq_out {
            let ours = stored.iter().map(|&place| codeword[place]);
            harq_difference = compare_signs(&llrs(&data.result("harq_output")?), ours);
        }
        let mut block = decoder.decode(code, filler, &codeword, crc).map_err(refusal)?;
        all_good &= block.is_good;
        block.bits.truncate(length);
        outputs.push(block.bits);
    }
    let difference = match (is_failure, all_good) {
        (false, true) => compare_blocks("output0", &data.result("output")?, &outputs),
        (false, false) => {
            Some("`expected_status` is OK, but the reference cannot decode `input0`".into())
        }
        (true, true) => {
            Some(format!("`expected_status` is {}, but the reference decodes `input0`", status[0]))
        }
        (true, false) => None,
    };
    Ok(difference.or(harq_difference))
}

/// The bit selection of each code block of the operation; never none.
fn blocks(data: &Data, is_rate_matched: bool) -> Result<Vec<RateMatching>, String> {
    let graph = BaseGraph::from_number(data.number("basegraph")?).map_err(refusal)?;
    let code = LdpcCode::new(graph, data.number("z_c")?).map_err(refusal)?;
    let (filler, rv) = (data.number_or("n_filler", 0)?, data.number_or("rv_index", 0)?);
    let block = |e_key| {
        let (n_cb, e) = match is_rate_matched {
            true => (data.number("n_cb")?, data.number(e_key)?),
            false => (code.n(), code.n()),
        };
        let matching = RateMatching { code, filler, n_cb, rv, e };
        matching.validate().map(|()| matching).map_err(refusal)
    };
    if !data.is_transport_block()? {
        return Ok(vec![block("e")?]);
    }
    let cab = data.number_or("cab", 0)?;
    let blocks = numbers(data)?.map(|r| block(if r < cab { "ea" } else { "eb" }));
    let blocks = blocks.collect::<Result<Vec<_>, String>>()?;
    if blocks.iter().map(|block| block.e).sum::<usize>() > MAX_G {
        return Err(format!("the blocks are over the limit of {MAX_G} bits"));
    }
    Ok(blocks)
}

/// The CRC that the first of these `names` among the `flags` stands for: 24B, 24A or 16.
fn crc_of(flags: &[&str], names: [&str; 3]) -> Option<Crc> {
    let mut crcs = names.into_iter().zip([Crc::Crc24B, Crc::Crc24A, Crc::Crc16]);
    crcs.find_map(|(name, crc)| flags.contains(&name).then_some(crc))
}

/// How many of `k_prime` bits come before `crc`.
fn before_crc(k_prime: usize, crc: Option<Crc>) -> Result<usize, String> {
    let length = k_prime.checked_sub(crc.map_or(0, Crc::length)).filter(|&length| length > 0);
    length.ok_or_else(|| "`n_filler` leaves no bits before the CRC".into())
}

/// The places in the codeword that a soft buffer holds, in order.
fn stored_places(matching: &RateMatching, with_filler: bool) -> Vec<usize> {
    let filler = matching.filler_places();
    (0..matching.n_cb).filter(|place| with_filler || !filler.contains(place)).collect()
}

fn llrs(bytes: &[u8]) -> Vec<Llr> {
    bytes.iter().map(|&byte| (byte as i8).into()).collect()
}

/// The standard does not fix a soft buffer's values, so only their signs are compared.
fn compare_signs(theirs: &[Llr], ours: impl Iterator<Item = Llr>) -> Difference {
    ours.enumerate().filter(|(_, ours)| ours.abs() >= DECISIVE).find_map(|(at, ours)| {
        let theirs = theirs.get(at).copied().unwrap_or(0.0);
        (theirs * ours <= 0.0)
            .then(|| format!("`harq_output0` has {theirs} at place {at}, the reference {ours}"))
    })
}
