//! Single stages of the chain, for testing them one at a time.
//!
//! They run the code that [`Transmitter`](crate::Transmitter) and [`Receiver`](crate::Receiver) run.
//! As in [`nr_phy::ldpc`], a codeword is the N bits d, in which filler keeps its places.

use check_simd::bits::{self, written};
use check_simd::{Backend, scrambling};
use nr_phy::crc::Crc;
use nr_phy::llr::CERTAIN;
use nr_phy::rate_matching::RateMatching;
use nr_phy::scrambling::check_seed;
use nr_phy::{Error, LdpcCode};
use nr_tables::error::{ensure_length, ensure_multiple, ensure_qm, ensure_range};

use crate::interleaving::{self, Share};
use crate::ldpc::{Block, Decoder, DecoderOptions, Encoder, Outcome};
use crate::rate_matching;

/// The parity bits of the `length` bits in `bytes`, p0 in the highest place.
pub fn crc_parity(crc: Crc, length: usize, bytes: &[u8]) -> Result<u32, Error> {
    ensure_bytes(length, bytes)?;
    Ok(crate::crc::parity(crc, length, bytes))
}

/// The N bits d for the K bits c in `block`, whose filler bits are zeros.
pub fn ldpc_encode(backend: Backend, code: LdpcCode, block: &[u8]) -> Result<Vec<u8>, Error> {
    let (input, mut encoder, mut bytes) = (words(code.k(), block)?, Encoder::default(), Vec::new());
    bits::to_bytes(encoder.encode(backend, code, &input, code.n()), code.n(), &mut bytes);
    Ok(bytes)
}

/// Bit selection: the E bits e of `codeword`, not yet interleaved.
pub fn rate_match(matching: &RateMatching, codeword: &[u8]) -> Result<Vec<u8>, Error> {
    matching.validate()?;
    let (codeword, mut e) = (words(matching.code.n(), codeword)?, Vec::new());
    rate_matching::select(Backend::best(), matching, &codeword, &mut e)?;
    Ok(written(matching.e, |writer| writer.copy(&e, 0, matching.e)))
}

/// Adds the E `received` values, in the order of e, to the N LLRs that `codeword` has gathered.
pub fn rate_recover(
    backend: Backend,
    matching: &RateMatching,
    received: &[f32],
    codeword: &mut [f32],
) -> Result<(), Error> {
    matching.validate()?;
    ensure_length("llr", received.len(), matching.e)?;
    ensure_length("codeword", codeword.len(), matching.code.n())?;
    let mut sums = codeword.to_vec();
    rate_matching::recover(backend, matching, received, CERTAIN, &mut sums)?;
    codeword.copy_from_slice(&sums);
    Ok(())
}

/// The bits f, for the `length` bits e in `bytes`.
pub fn interleave(qm: usize, length: usize, bytes: &[u8]) -> Result<Vec<u8>, Error> {
    ensure_symbols(qm, length)?;
    let e = words(length, bytes)?;
    Ok(written(length, |writer| {
        interleaving::interleave(Backend::best(), &e, length, qm, &mut Vec::new(), writer)
    }))
}

/// The values of e, for the `llrs` of f.
pub fn deinterleave(backend: Backend, qm: usize, llrs: &[f32]) -> Result<Vec<f32>, Error> {
    ensure_symbols(qm, llrs.len())?;
    let (zeros, mut e) = (vec![0; llrs.len() / 64 + 2], vec![0.0; llrs.len()]);
    interleaving::deinterleave(backend, Share { llrs, qm, sequence: (&zeros, 0) }, &mut e);
    Ok(e)
}

/// The `length` bits in `bytes`, XOR the Gold sequence of `c_init`.
pub fn scramble(c_init: u32, length: usize, bytes: &[u8]) -> Result<Vec<u8>, Error> {
    check_seed(c_init)?;
    ensure_bytes(length, bytes)?;
    Ok(scrambling::scramble(c_init, length, bytes))
}

/// Changes the sign of `llrs` wherever the Gold sequence of `c_init` is 1.
pub fn descramble(backend: Backend, c_init: u32, llrs: &mut [f32]) -> Result<(), Error> {
    check_seed(c_init)?;
    let mut sequence = Vec::new();
    scrambling::sequence(c_init, llrs.len(), &mut sequence);
    scrambling::descramble(backend, llrs, &sequence);
    Ok(())
}

fn ensure_symbols(qm: usize, e: usize) -> Result<(), Error> {
    ensure_qm(qm)?;
    ensure_multiple("e", e, "qm", qm)
}

fn ensure_bytes(length: usize, bytes: &[u8]) -> Result<(), Error> {
    ensure_length("the bits in bytes", bytes.len(), length.div_ceil(8))
}

fn words(length: usize, bytes: &[u8]) -> Result<Vec<u64>, Error> {
    ensure_bytes(length, bytes)?;
    let mut words = Vec::new();
    bits::from_bytes(bytes, &mut words);
    Ok(words)
}

/// What the decoder made of a code block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DecodedBlock<'a> {
    /// The K bits, with zeros for filler.
    pub bits: &'a [u8],
    /// Whether a CRC was given, it holds, and there was evidence for every bit.
    pub crc_ok: bool,
    /// The iterations that it took. Without a CRC, all are run.
    pub iterations: usize,
}

/// The LDPC decoder on its own.
#[derive(Debug, Default)]
pub struct LdpcDecoder {
    decoder: Decoder,
    outcomes: Vec<Outcome>,
}

impl LdpcDecoder {
    /// A decoder with these settings.
    pub fn new(backend: Backend, options: DecoderOptions) -> Self {
        Self { decoder: Decoder::new(backend, options), outcomes: Vec::new() }
    }

    /// Decodes the LLRs of the start of d, at most N: what is missing was not received. Those in
    /// the places of the `filler` bits are ignored. `crc` ends the bits before the filler.
    pub fn decode(
        &mut self,
        code: LdpcCode,
        filler: usize,
        codeword: &[f32],
        crc: Option<Crc>,
    ) -> Result<DecodedBlock<'_>, Error> {
        Ok(self.decode_batch(code, filler, &[codeword], crc)?.next().expect("there is a codeword"))
    }

    /// What [`decode`](Self::decode) gives for each of `codewords`.
    pub fn decode_batch(
        &mut self,
        code: LdpcCode,
        filler: usize,
        codewords: &[&[f32]],
        crc: Option<Crc>,
    ) -> Result<impl ExactSizeIterator<Item = DecodedBlock<'_>> + use<'_>, Error> {
        ensure_range("filler", filler, 0..=code.k() - 1)?;
        for llrs in codewords {
            ensure_range("the number of LLRs", llrs.len(), 0..=code.n())?;
        }
        let k_prime = code.k() - filler;
        let blocks: Vec<_> =
            codewords.iter().map(|llrs| Block { code, k_prime, crc, llrs }).collect();
        self.decoder.decode(&blocks, &mut self.outcomes, 0);
        Ok(self.outcomes[..blocks.len()].iter().map(|outcome| DecodedBlock {
            bits: &outcome.bytes,
            crc_ok: outcome.crc_ok,
            iterations: outcome.iterations,
        }))
    }
}
