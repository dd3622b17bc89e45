//! From a payload to the noisy symbols that the demapper is given.

use lte_fast::Backend;
use lte_phy::modulation::Symbol;

use crate::error::Error;
use crate::format::Format;
use crate::random::{Purpose, Stream};

/// One transmission on its way.
pub(super) struct Air {
    lte: lte_fast::Transmitter,
    nr: nr_fast::Transmitter,
    /// The symbols, after combining and equalisation.
    pub symbols: Vec<Symbol>,
    /// The variance of the noise on each.
    pub variances: Vec<f32>,
}

impl Default for Air {
    fn default() -> Self {
        let backend = Backend::best();
        let (lte, nr) = (lte_fast::Transmitter::new(backend), nr_fast::Transmitter::new(backend));
        Self { lte, nr, symbols: Vec::new(), variances: Vec::new() }
    }
}

/// The `tbs` random bits of a block, padded with zeros to whole bytes.
pub(super) fn payload(seed: u64, block: u64, tbs: usize) -> Vec<u8> {
    let mut random = Stream::new(seed, block, Purpose::Payload);
    let mut bytes: Vec<u8> =
        (0..tbs.div_ceil(64)).flat_map(|_| random.word().to_le_bytes()).collect();
    bytes.truncate(tbs.div_ceil(8));
    bytes[(tbs - 1) / 8] &= u8::MAX << (tbs.next_multiple_of(8) - tbs);
    bytes
}

impl Air {
    pub fn send(&mut self, format: &Format, payload: &[u8]) -> Result<(), Error> {
        let (bits, g) = match format {
            Format::Lte(format) => {
                self.lte.encode(format.tbs, payload)?;
                (self.lte.transmit(format)?, format.g)
            }
            Format::Nr(format, _) => {
                self.nr.encode(format.tbs, format.code_rate_x1024, payload)?;
                (self.nr.transmit(format)?, format.g)
            }
        };
        self.symbols.resize(g / format.modulation().qm(), Symbol::ZERO);
        Ok(lte_fast::modulate(format.modulation(), bits, &mut self.symbols)?)
    }

    /// Adds `noise` of power 1, scaled to `variances`.
    pub fn cross(&mut self, variances: Vec<f32>, noise: &[Symbol]) {
        for ((symbol, noise), variance) in self.symbols.iter_mut().zip(noise).zip(&variances) {
            *symbol += noise * variance.sqrt();
        }
        self.variances = variances;
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::SQRT_2;

    use lte_phy::modulation::Demapping;
    use lte_phy::{Bits, Constellation, llr};
    use rstest::rstest;

    use super::*;
    use crate::block::Block;
    use crate::channel::Channel;
    use crate::link::Link;
    use crate::statistics::from_db;

    const SYMBOLS: usize = 48;

    fn uncoded_bit_error_rate(
        modulation: Constellation,
        channel: Channel,
        snr_db: f64,
        blocks: u64,
    ) -> f64 {
        let g = SYMBOLS * modulation.qm();
        let link = Link::new(Block::new(16, modulation.qm(), g), channel);
        let chain = crate::chain::Chain::new(&link, 1, &|_| {}).unwrap();
        let (mut air, mut errors) = (Air::default(), 0);
        for block in 0..blocks {
            let bits = Bits::from_vec(payload(1, block, g));
            air.symbols = modulation.modulate(&bits).unwrap();
            chain.cross(&mut air, snr_db, &block.into(), 0);
            let llrs = modulation.demap(&air.symbols, 1.0, Demapping::MaxLog).unwrap();
            errors += (llr::decide(&llrs) ^ bits).count_ones();
        }
        errors as f64 / (blocks as usize * g) as f64
    }

    /// Gray-mapped square QAM errs almost only to a neighbouring level at these SNRs.
    #[rstest]
    #[case(2, 1, 4.0)]
    #[case(4, 2, 9.0)]
    #[case(6, 4, 12.0)]
    #[case(8, 1, 24.0)]
    #[case(10, 2, 27.0)]
    #[case(12, 2, 33.0)]
    fn awgn_errors_follow_the_q_function(
        #[case] qm: usize,
        #[case] rx: usize,
        #[case] snr_db: f64,
    ) {
        let modulation = Constellation::from_qm(qm).unwrap();
        let (qm, points) = (modulation.qm() as f64, f64::from(1 << modulation.qm()));
        let distance = (3.0 * rx as f64 * from_db(snr_db) / (points - 1.0)).sqrt();
        let theory = 4.0 / qm * (1.0 - 1.0 / points.sqrt()) * libm::erfc(distance / SQRT_2) / 2.0;
        let measured = uncoded_bit_error_rate(modulation, Channel::awgn(rx), snr_db, 2000);
        assert!((measured / theory - 1.0).abs() < 0.03, "{measured} against {theory}");
    }

    /// The closed form for QPSK with maximum-ratio combining of independent Rayleigh branches.
    #[rstest]
    #[case("EPA5", 1, 8.0, &[1.0])]
    #[case("EVA70", 2, 3.0, &[1.0, 2.0])]
    #[case("ETU300", 4, -1.0, &[1.0, 4.0, 10.0, 20.0])]
    fn fading_errors_follow_the_diversity_formula(
        #[case] fading: &str,
        #[case] rx: usize,
        #[case] snr_db: f64,
        #[case] binomials: &[f64],
    ) {
        let per_bit = from_db(snr_db) / 2.0;
        let p = (1.0 - (per_bit / (1.0 + per_bit)).sqrt()) / 2.0;
        let sum: f64 = (0..).zip(binomials).map(|(k, ways)| ways * (1.0 - p).powi(k)).sum();
        let theory = p.powi(rx as i32) * sum;
        let channel = Channel { fading: Some(fading.parse().unwrap()), ..Channel::awgn(rx) };
        let measured =
            uncoded_bit_error_rate(Constellation::from_qm(2).unwrap(), channel, snr_db, 10_000);
        assert!((measured / theory - 1.0).abs() < 0.04, "{measured} against {theory}");
    }
}
