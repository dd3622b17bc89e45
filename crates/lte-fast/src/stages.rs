//! Single stages of the chain, for testing them one at a time.
//!
//! They run the code that [`Transmitter`](crate::Transmitter) and [`Receiver`](crate::Receiver) run,
//! but the functions allocate. As in [`lte_phy::turbo`], a codeword is the streams d0, d1 and d2 end
//! to end, each of K + 4 bits, and whatever stands in the place of a filler bit is ignored.

use check_simd::bits::{self, Writer, written};
use check_simd::{Backend, scrambling};
use lte_phy::Error;
use lte_phy::crc::Crc;
use lte_phy::llr::CERTAIN;
use lte_phy::rate_matching::RateMatching;
use lte_phy::turbo::stream_length;

use crate::DecoderOptions;
use crate::format::{ensure_at_most, ensure_length, size_index};
use crate::rate_matching::{self, Collector, Layout, Received};
use crate::turbo::{Block, Decoder, Encoder, Llrs, Outcome};

/// The 24 parity bits of the `length` bits in `bytes`, p0 in the highest place.
pub fn crc_parity(crc: Crc, length: usize, bytes: &[u8]) -> Result<u32, Error> {
    ensure_length("the bits in bytes", bytes.len(), length.div_ceil(8))?;
    // The register starts at zero, so zeros in front change nothing.
    let mut aligned = Vec::new();
    bits::append_delayed(&mut aligned, 8 * bytes.len() - length, bytes);
    Ok(crate::crc::parity(crc, &aligned))
}

/// The codeword of the code block `block`, whose filler bits are zeros.
pub fn turbo_encode(backend: Backend, block: &[u8]) -> Result<Vec<u8>, Error> {
    let k = 8 * block.len();
    size_index(k)?;
    let (layout, mut encoder) = (Layout::new(k, 0), Encoder::default());
    encoder.encode(backend, &layout, block);
    Ok(written(3 * stream_length(k), |writer| {
        for stream in &encoder.streams {
            writer.copy(stream, layout.dummies, stream_length(k));
        }
    }))
}

/// The E bits to send of `codeword`.
pub fn rate_match(
    backend: Backend,
    matching: &RateMatching,
    codeword: &[u8],
) -> Result<Vec<u8>, Error> {
    matching.validate()?;
    let (layout, d) = (Layout::new(matching.k, matching.filler), stream_length(matching.k));
    ensure_length("the codeword in bytes", codeword.len(), (3 * d).div_ceil(8))?;
    let (mut words, mut buffer) = (Vec::new(), Vec::new());
    bits::from_bytes(codeword, &mut words);
    let streams = [0, d, 2 * d].map(|start| {
        let mut stream = Vec::new();
        let mut writer = Writer::new(&mut stream, layout.dummies + d);
        writer.push(0, layout.dummies);
        writer.copy(&words, start, d);
        stream
    });
    Collector::default().collect(backend, &layout, &streams, &mut buffer);
    Ok(written(matching.e, |writer| rate_matching::select(&layout, matching, &buffer, writer)))
}

/// Adds the E `received` values to the LLRs that `codeword` has gathered so far.
pub fn rate_recover(
    backend: Backend,
    matching: &RateMatching,
    received: &[f32],
    codeword: &mut [f32],
) -> Result<(), Error> {
    matching.validate()?;
    ensure_length("the list of LLRs", received.len(), matching.e)?;
    ensure_length("the codeword", codeword.len(), 3 * stream_length(matching.k))?;
    let layout = Layout::new(matching.k, matching.filler);
    // `for_each` runs the nested iterators as plain loops, which `collect` does not.
    let mut positions = Vec::with_capacity(codeword.len());
    layout.positions().for_each(|position| positions.push(position));
    let mut buffer = positions.iter().map(|&position| codeword[position]).collect();
    let flips = &vec![0; matching.e / 64 + 2];
    let mut received = Received { llrs: received, flips, taken: 0, limit: CERTAIN };
    rate_matching::combine(backend, &layout, matching, &mut received, &mut buffer);
    positions.into_iter().zip(buffer).for_each(|(position, sum)| codeword[position] = sum);
    Ok(())
}

/// The `length` bits in `bytes`, XOR the Gold sequence of `c_init`.
pub fn scramble(c_init: u32, length: usize, bytes: &[u8]) -> Result<Vec<u8>, Error> {
    ensure_length("the bits in bytes", bytes.len(), length.div_ceil(8))?;
    check_seed(c_init)?;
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

fn check_seed(c_init: u32) -> Result<(), Error> {
    ensure_at_most("c_init", c_init as usize, (1 << 31) - 1)
}

/// What the decoder made of a code block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DecodedBlock<'a> {
    /// The K bits, with zeros for fillers.
    pub bits: &'a [u8],
    /// Whether a CRC was given, it holds, and there was evidence for every bit.
    pub crc_ok: bool,
    /// The iterations that were begun.
    pub iterations: usize,
}

/// The turbo decoder on its own.
#[derive(Debug, Default)]
pub struct TurboDecoder {
    decoder: Decoder,
    outcomes: Vec<Outcome>,
}

impl TurboDecoder {
    /// A decoder with these settings.
    pub fn new(backend: Backend, options: DecoderOptions) -> Self {
        Self { decoder: Decoder::new(backend, options), outcomes: Vec::new() }
    }

    /// Decodes the LLRs of one codeword, for a block of `k` bits that starts with `filler` filler
    /// bits and ends with `crc`, if given.
    pub fn decode(
        &mut self,
        k: usize,
        filler: usize,
        codeword: &[f32],
        crc: Option<Crc>,
    ) -> Result<DecodedBlock<'_>, Error> {
        size_index(k)?;
        ensure_length("the codeword", codeword.len(), 3 * stream_length(k))?;
        Ok(self.decode_batch(k, filler, codeword, crc)?.next().expect("there is one codeword"))
    }

    /// What [`decode`](Self::decode) gives for each of any number of codewords, laid end to end.
    pub fn decode_batch(
        &mut self,
        k: usize,
        filler: usize,
        codewords: &[f32],
        crc: Option<Crc>,
    ) -> Result<impl ExactSizeIterator<Item = DecodedBlock<'_>> + use<'_>, Error> {
        size_index(k)?;
        ensure_at_most("the filler count", filler, k - 1)?;
        let n = 3 * stream_length(k);
        let count = codewords.len().div_ceil(n);
        ensure_length("the list of codewords", codewords.len(), count * n)?;
        if self.outcomes.len() < count {
            self.outcomes.resize_with(count, Outcome::default);
        }
        let llrs = |index: usize| Llrs::Streams(&codewords[index * n..][..n]);
        let block = |index| Block { k, filler, crc, llrs: llrs(index) };
        self.decoder.decode(&block, &mut self.outcomes[..count]);
        Ok(self.outcomes[..count].iter().map(|outcome| DecodedBlock {
            bits: &outcome.bytes,
            crc_ok: outcome.crc_ok,
            iterations: outcome.iterations,
        }))
    }
}
