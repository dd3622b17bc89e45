//! Seeded blocks through Gaussian noise, with max-log LLRs on their true scale.

use check_suite::grading::stepped;
use lte_fast::{Backend, Noise, Transmitter, demap, modulate};
use lte_phy::modulation::Symbol;
use lte_phy::{Error, TransportFormat};
use lte_vectors::BitString;

pub struct Channel {
    formats: Vec<TransportFormat>,
    transmitter: Transmitter,
    seed: u64,
    sent: u64,
}

/// A payload, and the LLRs of each of its transmissions.
pub struct Block {
    pub payload: BitString,
    pub receptions: Vec<(TransportFormat, Vec<f32>)>,
}

impl Channel {
    pub fn new(formats: Vec<TransportFormat>, seed: u64) -> Self {
        Self { formats, transmitter: Transmitter::new(Backend::best()), seed, sent: 0 }
    }

    /// The next block, at an Es/N0 of `snr_db`.
    pub fn send(&mut self, snr_db: f64) -> Result<Block, Error> {
        let (backend, tbs) = (Backend::best(), self.formats[0].tbs);
        let variance = 10f64.powf(-snr_db / 10.0) as f32;
        let mut noise = Noise::new(backend, self.seed, self.sent);
        self.sent += 1;
        let mut payload = vec![0; tbs.div_ceil(8)];
        noise.fill_bytes(&mut payload);
        self.transmitter.encode(tbs, &payload)?;
        let receive = |format: &TransportFormat| {
            let mut symbols = vec![Symbol::ZERO; format.g / format.modulation.qm()];
            modulate(format.modulation, self.transmitter.transmit(format)?, &mut symbols)?;
            noise.add_to(&mut symbols, variance);
            let mut llrs = vec![0.0; format.g];
            demap(backend, format.modulation, &symbols, &[variance], &mut llrs)?;
            llrs.iter_mut().for_each(|llr| *llr = stepped(*llr));
            Ok((*format, llrs))
        };
        let receptions = self.formats.iter().map(receive).collect::<Result<_, Error>>()?;
        Ok(Block { payload: BitString::from_bytes(payload, tbs), receptions })
    }
}
