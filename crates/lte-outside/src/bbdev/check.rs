//! Does what a bbdev vector asks of a device, by the reference.

use lte_phy::crc::Crc;
use lte_phy::rate_matching::{self, RateMatching};
use lte_phy::turbo::{self, Algorithm, Decoder, stream_length};
use lte_phy::{BitSlice, Bits, MAX_G};
use lte_suite::json::excerpt;
use lte_tables::CRC_BITS;

use super::data::{Data, FLAG_PREFIX};
use crate::verification::{Difference, Verification, compare};

/// Twice a device's usual iterations, so that the reference decodes whatever a device does.
const DECODER: Decoder = Decoder { algorithm: Algorithm::ScaledMaxLog, iterations: 16 };

/// bbdev counts code blocks in a byte.
const MAX_BLOCKS: usize = 255;

const ENCODER_FLAGS: &[&str] =
    &["RATE_MATCH", "CRC_24A_ATTACH", "CRC_24B_ATTACH", "RV_INDEX_BYPASS", "ENC_SCATTER_GATHER"];

const DECODER_FLAGS: &[&str] = &[
    "SUBBLOCK_DEINTERLEAVE",
    "POS_LLR_1_BIT_IN",
    "NEG_LLR_1_BIT_IN",
    "CRC_TYPE_24B",
    "DEC_TB_CRC_24B_KEEP",
    "DEC_CRC_24B_DROP",
    // These do not bear on the hard output.
    "SOFT_OUTPUT",
    "SOFT_OUT_SATURATE",
    "POS_LLR_1_BIT_SOFT_OUT",
    "NEG_LLR_1_BIT_SOFT_OUT",
    "EQUALIZER",
    "EARLY_TERMINATION",
    "HALF_ITERATION_EVEN",
    "CONTINUE_CRC_MATCH",
    "MAP_DEC",
    "DEC_SCATTER_GATHER",
];

pub(crate) fn verify(text: &str) -> Result<Verification, String> {
    let data = Data::parse(text)?;
    let (kind, difference) = match data.list("op_type")[..] {
        ["RTE_BBDEV_OP_TURBO_ENC"] => {
            ("bbdev encoder vector", Job::new(data, ENCODER_FLAGS)?.encode()?)
        }
        ["RTE_BBDEV_OP_TURBO_DEC"] => {
            ("bbdev decoder vector", Job::new(data, DECODER_FLAGS)?.decode()?)
        }
        _ => return Err("`op_type` is not RTE_BBDEV_OP_TURBO_ENC or RTE_BBDEV_OP_TURBO_DEC".into()),
    };
    Ok(Verification::of_one(kind, difference))
}

struct Job<'a> {
    data: Data<'a>,
    flags: Vec<&'a str>,
    input: Vec<u8>,
    is_transport_block: bool,
}

/// The keys that hold one code block's parameters.
struct Block {
    k: usize,
    n_cb_key: &'static str,
    e_key: &'static str,
}

impl<'a> Job<'a> {
    fn new(data: Data<'a>, known: &[&str]) -> Result<Self, String> {
        let flag = |flag: &'a str| {
            let name = flag.strip_prefix(FLAG_PREFIX).filter(|name| known.contains(name));
            name.ok_or_else(|| {
                format!("the flag {} is not known for this `op_type`", excerpt(flag, 60))
            })
        };
        let flags = data.list("op_flags").into_iter().map(flag).collect::<Result<_, _>>()?;
        let is_transport_block = data.number_or("code_block_mode", 1)? == 0;
        Ok(Self { flags, input: data.bytes("input")?, is_transport_block, data })
    }

    fn has(&self, flag: &str) -> bool {
        self.flags.contains(&flag)
    }

    fn blocks(&self) -> Result<Vec<Block>, String> {
        let block = |k_key, n_cb_key, e_key| {
            let k = self.data.number(k_key)?;
            turbo::interleaver(k).map_err(|error| error.to_string())?;
            Ok(Block { k, n_cb_key, e_key })
        };
        if !self.is_transport_block {
            return Ok(vec![block("k", "ncb", "e")?]);
        }
        let (c, first) = (self.data.number("c")?, self.data.number_or("r", 0)?);
        if first >= c || c > MAX_BLOCKS {
            return Err(format!("`c` is {c}, but must be above `r` and at most {MAX_BLOCKS}"));
        }
        let (c_neg, cab) = (self.data.number("c_neg")?, self.data.number_or("cab", 0)?);
        let of_transport_block = |r: usize| {
            let e_key = if r < cab { "ea" } else { "eb" };
            if r < c_neg {
                block("k_neg", "ncb_neg", e_key)
            } else {
                block("k_pos", "ncb_pos", e_key)
            }
        };
        (first..c).map(of_transport_block).collect()
    }

    /// Cuts the input into the bytes of each block. A transport block may come in parts, so the
    /// input may end after any of them.
    fn shares(
        &self,
        blocks: &[Block],
        bytes: impl Fn(usize) -> usize,
    ) -> Result<Vec<&[u8]>, String> {
        let mut rest = &self.input[..];
        let shares: Vec<_> =
            blocks.iter().map_while(|block| rest.split_off(..bytes(block.k))).collect();
        if shares.is_empty() || !rest.is_empty() {
            let (given, wanted): (_, usize) =
                (self.input.len(), blocks.iter().map(|block| bytes(block.k)).sum());
            return Err(format!(
                "the input has {given} bytes, but the parameters call for {wanted}"
            ));
        }
        Ok(shares)
    }

    fn encode(&self) -> Result<Difference, String> {
        if !matches!(self.data.list("expected_status")[..], [] | ["OK"]) {
            return Err("there is nothing to check: `expected_status` is an error".into());
        }
        let blocks = self.blocks()?;
        let crc = match (self.has("CRC_24A_ATTACH"), self.has("CRC_24B_ATTACH")) {
            (true, _) if blocks.len() == 1 => Some(Crc::A),
            (_, true) => Some(Crc::B),
            _ => None,
        };
        let shares = self.shares(&blocks, |k| (k - crc.map_or(0, |_| CRC_BITS)) / 8)?;
        let (mut outputs, mut length) = (Vec::new(), 0);
        for (block, share) in blocks.iter().zip(shares) {
            let bits = BitSlice::from_slice(share);
            let protected = crc.map_or_else(|| bits.to_bitvec(), |crc| crc.attach(bits));
            let codeword = turbo::encode(&protected).map_err(|error| error.to_string())?;
            let output =
                if self.has("RATE_MATCH") { self.select(block, &codeword)? } else { codeword };
            length += output.len();
            if length > MAX_G {
                return Err(format!("the output is over the limit of {MAX_G} bits"));
            }
            outputs.push(output);
        }
        Ok(compare_blocks("output0", &self.data.bytes("output")?, &outputs))
    }

    fn select(&self, block: &Block, codeword: &BitSlice) -> Result<Bits, String> {
        let (n_cb, e) = (self.data.number(block.n_cb_key)?, self.data.number(block.e_key)?);
        let rv = self.data.number_or("rv_index", 0)?;
        let matching = RateMatching { k: block.k, filler: 0, n_cb, rv, e };
        let standard = matching.select(codeword).map_err(|error| error.to_string())?;
        if !self.has("RV_INDEX_BYPASS") {
            return Ok(standard);
        }
        let one_turn: Vec<usize> =
            rate_matching::circular_buffer(block.k, 0).take(n_cb).flatten().collect();
        Ok(one_turn.iter().cycle().take(e).map(|&place| codeword[place]).collect())
    }

    fn decode(&self) -> Result<Difference, String> {
        let sign = match (self.has("POS_LLR_1_BIT_IN"), self.has("NEG_LLR_1_BIT_IN")) {
            (true, false) => -1.0,
            (false, true) => 1.0,
            _ => return Err("`op_flags` needs one of POS_LLR_1_BIT_IN and NEG_LLR_1_BIT_IN".into()),
        };
        let has_crc = self.has("CRC_TYPE_24B");
        let drops_crc = match self.is_transport_block {
            true => (has_crc || self.data.number("c")? > 1) && !self.has("DEC_TB_CRC_24B_KEEP"),
            false => self.has("DEC_CRC_24B_DROP"),
        };
        let blocks = self.blocks()?;
        let (mut outputs, mut all_good) = (Vec::new(), true);
        for (&Block { k, .. }, share) in
            blocks.iter().zip(self.shares(&blocks, rate_matching::buffer_length)?)
        {
            let received: Vec<f32> =
                share.iter().map(|&byte| sign * f32::from(byte as i8)).collect();
            let crc = if has_crc { Crc::B } else { Crc::A };
            let mut block = DECODER
                .decode(k, 0, &self.codeword(k, &received), Some(crc))
                .map_err(|error| error.to_string())?;
            all_good &= block.crc_ok;
            block.bits.truncate(if drops_crc { k - CRC_BITS } else { k });
            outputs.push(block.bits);
        }
        Ok(match self.data.list("expected_status")[..] {
            [] | ["OK"] => {
                let bad_crc =
                    (has_crc && !all_good).then(|| "the reference finds a bad CRC24B".into());
                compare_blocks("hard_output0", &self.data.bytes("hard_output")?, &outputs)
                    .or(bad_crc)
            }
            ["CRC"] => all_good.then(|| "`expected_status` is CRC, but the CRC holds".into()),
            _ => return Err("there is nothing to check: `expected_status` is not OK or CRC".into()),
        })
    }

    /// d0, d1 and d2 from a decoder's input, which has the dummy places in it.
    fn codeword(&self, k: usize, received: &[f32]) -> Vec<f32> {
        let d = stream_length(k);
        if !self.has("SUBBLOCK_DEINTERLEAVE") {
            return received
                .chunks(received.len() / 3)
                .flat_map(|stream| &stream[..d])
                .copied()
                .collect();
        }
        let mut codeword = vec![0.0; 3 * d];
        for (place, &value) in rate_matching::circular_buffer(k, 0).zip(received) {
            if let Some(place) = place {
                codeword[place] = value;
            }
        }
        codeword
    }
}

/// Devices join blocks bit to bit, or start each on a byte; the length tells which, if they differ.
fn compare_blocks(key: &str, theirs: &[u8], ours: &[Bits]) -> Difference {
    let attempt = |unit: usize| {
        let (mut rest, mut joined) = (BitSlice::from_slice(theirs), Bits::new());
        let span = |block: &Bits| block.len().next_multiple_of(unit);
        if ours.iter().map(span).sum::<usize>().div_ceil(8) != theirs.len() {
            return None;
        }
        for block in ours {
            joined.extend_from_bitslice(&rest[..block.len()]);
            rest = &rest[span(block)..];
        }
        Some(compare(key, &joined, &ours.iter().flatten().collect::<Bits>()))
    };
    [1, 8].into_iter().filter_map(attempt).min_by_key(Option::is_some).unwrap_or_else(|| {
        let wanted = ours.iter().map(Bits::len).sum::<usize>().div_ceil(8);
        Some(format!("`{key}` has {} bytes, the reference {wanted}", theirs.len()))
    })
}
