//! The turbo operations of bbdev, as `rte_bbdev_op.h` defines them.

use lte_phy::crc::Crc;
use lte_phy::rate_matching::{self, RateMatching};
use lte_phy::turbo::{self, Algorithm, Decoder, stream_length};
use lte_phy::{BitSlice, Bits, MAX_G};
use lte_tables::CRC_BITS;

use super::blocks::{compare_blocks, numbers, shares};
use crate::verification::Difference;
use check_suite::bbdev::{Data, FLAG_PREFIX};

/// Twice a device's usual iterations, so that the reference decodes whatever a device does.
const DECODER: Decoder = Decoder { algorithm: Algorithm::ScaledMaxLog, iterations: 16 };

const ENCODER_FLAGS: &[&str] = &[
    "RATE_MATCH",
    "CRC_24A_ATTACH",
    "CRC_24B_ATTACH",
    "RV_INDEX_BYPASS",
    "ENC_INTERRUPTS",
    "ENC_SCATTER_GATHER",
];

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
    "DEC_INTERRUPTS",
    "DEC_SCATTER_GATHER",
];

pub(super) fn encode(data: &Data) -> Result<Difference, String> {
    Job::new(data, ENCODER_FLAGS)?.encode()
}

pub(super) fn decode(data: &Data) -> Result<Difference, String> {
    Job::new(data, DECODER_FLAGS)?.decode()
}

struct Job<'a> {
    data: &'a Data<'a>,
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
    fn new(data: &'a Data<'a>, known: &[&str]) -> Result<Self, String> {
        let (flags, is_transport_block) =
            (data.flags(FLAG_PREFIX, known)?, data.is_transport_block()?);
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
        let (c_neg, cab) = (self.data.number_or("c_neg", 0)?, self.data.number_or("cab", 0)?);
        let of_transport_block = |r: usize| {
            let e_key = if r < cab { "ea" } else { "eb" };
            if r < c_neg {
                block("k_neg", "ncb_neg", e_key)
            } else {
                block("k_pos", "ncb_pos", e_key)
            }
        };
        numbers(self.data)?.map(of_transport_block).collect()
    }

    fn encode(&self) -> Result<Difference, String> {
        self.data.require_success()?;
        let blocks = self.blocks()?;
        let crc = match (self.has("CRC_24A_ATTACH"), self.has("CRC_24B_ATTACH")) {
            (true, _) if blocks.len() == 1 => Some(Crc::A),
            (_, true) => Some(Crc::B),
            _ => None,
        };
        let shares =
            shares(&self.input, blocks.iter().map(|it| (it.k - crc.map_or(0, |_| CRC_BITS)) / 8))?;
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
        Ok(compare_blocks("output0", &self.data.result("output")?, &outputs))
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
            // test-bbdev takes a file without either flag to have this one.
            (false, _) => 1.0,
            _ => return Err("`op_flags` has both POS_LLR_1_BIT_IN and NEG_LLR_1_BIT_IN".into()),
        };
        let has_crc = self.has("CRC_TYPE_24B");
        let drops_crc = match self.is_transport_block {
            true => {
                (has_crc || self.data.number_or("c", 1)? > 1) && !self.has("DEC_TB_CRC_24B_KEEP")
            }
            false => self.has("DEC_CRC_24B_DROP"),
        };
        let blocks = self.blocks()?;
        let (mut outputs, mut all_good) = (Vec::new(), true);
        for (&Block { k, .. }, share) in blocks
            .iter()
            .zip(shares(&self.input, blocks.iter().map(|it| rate_matching::buffer_length(it.k)))?)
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
        Ok(match self.data.status()[..] {
            [] | ["OK"] => {
                let bad_crc =
                    (has_crc && !all_good).then(|| "the reference finds a bad CRC24B".into());
                compare_blocks("hard_output0", &self.data.result("hard_output")?, &outputs)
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
