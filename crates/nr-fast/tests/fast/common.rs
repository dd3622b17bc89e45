//! Seeded inputs.

use nr_fast::{Backend, Noise, Transmitter, demap, modulate};
use nr_phy::{Bits, CodeBlocks, Link, Symbol, TransportFormat};

pub struct Random(Noise);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(Noise::new(Backend::best(), seed, 0))
    }

    pub fn below(&mut self, end: usize) -> usize {
        let mut bytes = [0; 4];
        self.0.fill_bytes(&mut bytes);
        u32::from_le_bytes(bytes) as usize % end
    }

    pub fn bits(&mut self, length: usize) -> Bits {
        let mut bytes = vec![0; length.div_ceil(8)];
        self.0.fill_bytes(&mut bytes);
        unpacked(&bytes, length)
    }

    /// The LLRs of `bits`, sent as BPSK at this Es/N0.
    pub fn bpsk(&mut self, bits: &Bits, es_n0_db: f32) -> Vec<f32> {
        let n0 = 10f32.powf(-es_n0_db / 10.0);
        let mut symbols: Vec<_> =
            bits.iter().map(|bit| Symbol::from(if *bit { -1.0 } else { 1.0 })).collect();
        self.0.add_to(&mut symbols, n0);
        symbols.iter().map(|symbol| 4.0 * symbol.re / n0).collect()
    }

    /// The LLRs of `payload`, sent in `format` through noise of variance `n0`.
    pub fn received(&mut self, format: &TransportFormat, payload: &Bits, n0: f32) -> Vec<f32> {
        let (backend, modulation) = (Backend::best(), format.modulation().unwrap());
        let (mut symbols, mut llrs) =
            (vec![Symbol::ZERO; format.g / format.qm], vec![0.0; format.g]);
        let mut transmitter = Transmitter::new(backend);
        transmitter.encode(format.tbs, format.code_rate_x1024, &packed(payload)).unwrap();
        modulate(modulation, transmitter.transmit(format).unwrap(), &mut symbols).unwrap();
        self.0.add_to(&mut symbols, n0);
        demap(backend, modulation, &symbols, &[n0], &mut llrs).unwrap();
        llrs
    }

    /// Any valid format, also with sizes that 38.214 never gives.
    pub fn format(&mut self) -> TransportFormat {
        loop {
            let (largest, rate) = ([100, 4000, 30_000][self.below(3)], 100 + self.below(850));
            let (tbs, qm) = (1 + self.below(largest), [1, 2, 4, 6, 8, 10, 12][self.below(7)]);
            let (layers, rate) = (1 + self.below(4), (rate as u32).into());
            let Ok(blocks) = CodeBlocks::of_transport_block(tbs, rate) else { continue };
            let g = (1 + self.below(6 * blocks.b)).next_multiple_of(qm * layers);
            let format = TransportFormat {
                link: [Link::Uplink, Link::Downlink][self.below(2)],
                layers,
                rv: self.below(4),
                tbs_lbrm: (self.below(2) == 0).then(|| tbs + self.below(2 * tbs)),
                blocks_not_sent: (0..blocks.c).filter(|_| self.below(8) == 0).collect(),
                c_init: self.below(1 << 31) as u32,
                ..TransportFormat::uplink(tbs, rate, qm, g)
            };
            if format.validate().is_ok() {
                return format;
            }
        }
    }
}

pub fn packed(bits: &Bits) -> Vec<u8> {
    let mut bits = bits.clone();
    bits.force_align();
    bits.set_uninitialized(false);
    bits.into_vec()
}

pub fn unpacked(bytes: &[u8], length: usize) -> Bits {
    let mut bits = Bits::from_slice(bytes);
    bits.truncate(length);
    bits
}
