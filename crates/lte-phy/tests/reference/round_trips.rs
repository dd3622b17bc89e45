//! What is sent comes back.

use lte_phy::bit_swap::BitSwap;
use lte_phy::modulation::Demapping;
use lte_phy::turbo::Decoder;
use lte_phy::{Decoded, Link, Modulation, SoftBuffer, Transmitter, TransportFormat, segmentation};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::random_bits;

prop_compose! {
    /// A format whose first transmission has a code rate of 1/2 or less.
    fn decodable_format()(
        tbs in prop_oneof![1usize..600, 6000usize..13000],
        qm in 1usize..=5,
        layers in 1usize..=4,
        n_symb in 9usize..=12,
        link in 0..3,
        spare in 0usize..40,
        c_init in 0u32..1 << 31,
        swap: bool,
    ) -> TransportFormat {
        let (link, qm, layers) = match link {
            0 => (Link::Downlink { n_ir: None }, 2 * qm, layers),
            1 => (Link::Downlink { n_ir: Some(2 * tbs + 400) }, 2 * qm, layers),
            _ => (Link::Uplink { n_symb }, 2 * qm.min(4), layers.min(2)),
        };
        let unit = qm * layers * n_symb;
        let g = ((2 * tbs + 200).div_ceil(unit) + spare) * unit;
        let rotation: Vec<u8> = (1..=qm).map(|bit| (bit % qm) as u8).collect();
        let bit_swap = swap.then(|| BitSwap::new(&rotation).unwrap());
        let modulation = Modulation::from_qm(qm).unwrap();
        TransportFormat { link, tbs, modulation, g, layers, rv: 0, c_init, bit_swap }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 64,
        rng_seed: RngSeed::Fixed(36212),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn whole_chain(format in decodable_format(), seed in 0u32..1 << 31) {
        let payload = random_bits(seed, format.tbs);
        let sent = Transmitter::new(&payload)?.transmit(&format)?;
        let symbols = format.modulation.modulate(&sent)?;
        let mut buffer = SoftBuffer::new(format.tbs)?;
        buffer.combine(&format, &format.modulation.demap(&symbols, 1e-3, Demapping::MaxLog)?)?;
        prop_assert_eq!(buffer.decode(&Decoder::default()), Decoded { payload, crc_ok: true });
    }

    #[test]
    fn segmentation(b in 1usize..502_649, seed in 0u32..1 << 31) {
        let bits = random_bits(seed, b);
        prop_assert!(segmentation::desegment(b, &segmentation::segment(&bits)?)? == bits);
    }
}
