use nr_fast::{Backend, Transmitter};
use nr_phy::TransportFormat;

use crate::common::{Random, packed};

#[test]
fn it_sends_the_bits_of_the_reference() {
    let mut random = Random::new(1);
    let mut transmitters: Vec<_> =
        Backend::available().iter().map(|&it| Transmitter::new(it)).collect();
    for _ in 0..400 {
        let format = random.format();
        let payload = random.bits(format.tbs);
        let reference = nr_phy::Transmitter::new(&payload, format.code_rate_x1024).unwrap();
        let coded = packed(&reference.coded(&format).unwrap());
        let sent = packed(&reference.transmit(&format).unwrap());
        for transmitter in &mut transmitters {
            // The bits that pad the raw bytes are random.
            transmitter.encode(format.tbs, format.code_rate_x1024, payload.as_raw_slice()).unwrap();
            assert!(transmitter.coded(&format).unwrap() == coded, "{format:?}");
            assert!(transmitter.transmit(&format).unwrap() == sent, "{format:?}");
        }
    }
}

#[test]
fn it_sends_only_the_block_that_it_holds() {
    let (mut transmitter, rate) = (Transmitter::default(), 500u32.into());
    let format = TransportFormat::uplink(400, rate, 2, 800);
    assert_eq!(transmitter.transmit(&format).unwrap_err().field(), "payload");
    transmitter.encode(408, rate, &[0; 51]).unwrap();
    assert_eq!(transmitter.transmit(&format).unwrap_err().field(), "tbs");
    transmitter.encode(400, 900u32.into(), &[0; 50]).unwrap();
    assert_eq!(transmitter.transmit(&format).unwrap_err().field(), "code_rate_x1024");
    transmitter.encode(400, rate, &[0; 49]).unwrap_err();
    assert_eq!(transmitter.transmit(&format).unwrap_err().field(), "payload");
}
