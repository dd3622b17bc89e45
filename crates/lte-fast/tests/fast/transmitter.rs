use lte_fast::{Backend, SoftBuffer, Transmitter};
use lte_phy::{Link, Modulation, TransportFormat};
use proptest::prelude::*;

use crate::common::{backends, config, formats, modulations, packed, random_bits, receiver};

proptest! {
    #![proptest_config(config(60))]

    /// One transmitter serves several formats, so whatever it keeps from the last must not show.
    #[test]
    fn is_bit_exact_to_the_reference(formats in prop::collection::vec(formats(), 4), seed: u64) {
        let mut transmitters: Vec<_> = backends().map(Transmitter::new).collect();
        for format in &formats {
            let payload = random_bits(format.tbs, seed);
            let reference = lte_phy::Transmitter::new(&payload)?;
            let coded = packed(&reference.coded(format)?);
            let sent = packed(&reference.transmit(format)?);
            for transmitter in &mut transmitters {
                // The raw slice has random bits in its padding.
                transmitter.encode(format.tbs, payload.as_raw_slice())?;
                prop_assert_eq!(transmitter.coded(format)?, &coded);
                prop_assert_eq!(transmitter.transmit(format)?, &sent);
            }
        }
    }
}

proptest! {
    #![proptest_config(config(4000))]

    #[test]
    fn refuses_what_the_reference_refuses(
        tbs in 1..40usize,
        modulation in modulations(),
        (units, surplus) in (0..3usize, prop_oneof![5 => Just(0), 1 => 0..9usize]),
        (layers, rv) in (0..6usize, 0..5usize),
        c_init in prop_oneof![5 => Just(7), 1 => any::<u32>()],
        link in prop_oneof![
            prop::option::of(0..40usize).prop_map(|n_ir| Link::Downlink { n_ir }),
            (0..14usize).prop_map(|n_symb| Link::Uplink { n_symb }),
        ],
    ) {
        let columns = if let Link::Uplink { n_symb } = link { n_symb.max(1) } else { 1 };
        let g = units * modulation.qm() * layers.max(1) * columns + surplus;
        let format = TransportFormat { link, tbs, modulation, g, layers, rv, c_init, bit_swap: None };
        let mut transmitter = Transmitter::new(Backend::best());
        transmitter.encode(tbs, &packed(&random_bits(tbs, 0)))?;
        prop_assert_eq!(transmitter.transmit(&format).map(drop), format.validate());
        let combined = receiver().combine(&mut SoftBuffer::new(), &format, &vec![1.0; g]);
        prop_assert_eq!(combined, format.validate());
    }
}

#[test]
fn sends_nothing_without_a_block_of_the_right_size() {
    let format = TransportFormat::downlink(16, Modulation::Qpsk, 144);
    let mut transmitter = Transmitter::new(Backend::best());
    assert!(transmitter.transmit(&format).is_err());
    transmitter.encode(16, &[1, 2]).unwrap();
    assert!(transmitter.transmit(&TransportFormat { tbs: 24, ..format }).is_err());
    assert!(transmitter.encode(0, &[]).is_err());
    assert!(transmitter.encode(16, &[1, 2, 3]).is_err());
    assert!(transmitter.transmit(&format).is_err(), "a refused payload left the old one in place");
}
