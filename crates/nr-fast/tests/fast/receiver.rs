use nr_fast::{Backend, DecoderOptions, Receiver, SoftBuffer};
use nr_phy::{Bits, TransportFormat, ldpc, llr};

use crate::common::{Random, packed};

/// Without noise, what can be decoded depends only on which bits were sent.
#[test]
fn clean_transmissions_get_the_verdicts_of_the_reference() {
    let (mut random, mut verdicts) = (Random::new(9), [0; 2]);
    let new = |&backend| Receiver::new(backend, DecoderOptions::default());
    let mut receivers: Vec<_> = Backend::available().iter().map(new).collect();
    let mut buffers = vec![SoftBuffer::new(); receivers.len()];
    for _ in 0..150 {
        let first = random.format();
        let (payload, rate) = (random.bits(first.tbs), first.code_rate_x1024);
        let transmitter = nr_phy::Transmitter::new(&payload, rate).unwrap();
        let mut reference = nr_phy::SoftBuffer::new(first.tbs, rate).unwrap();
        buffers.iter_mut().for_each(SoftBuffer::clear);
        for format in [first.clone(), TransportFormat { rv: random.below(4), ..first }] {
            let llrs = llr::from_bits(&transmitter.transmit(&format).unwrap(), 4.0);
            reference.combine(&format, &llrs).unwrap();
            let expected = reference.decode(&ldpc::Decoder::default()).unwrap();
            verdicts[usize::from(expected.crc_ok)] += 1;
            for (receiver, buffer) in receivers.iter_mut().zip(&mut buffers) {
                receiver.combine(buffer, &format, &llrs).unwrap();
                let decoded = receiver.decode(buffer);
                assert_eq!(decoded.blocks_ok, expected.blocks_ok, "{format:?}");
                assert_eq!(decoded.crc_ok, expected.crc_ok, "{format:?}");
                assert!(!decoded.crc_ok || decoded.payload == packed(&payload), "{format:?}");
            }
        }
    }
    assert!(verdicts[0] > 50 && verdicts[1] > 50, "{verdicts:?}");
}

#[test]
fn silence_is_a_bad_block_but_a_payload_of_zeros_is_not() {
    let mut receiver = Receiver::default();
    for tbs in [24, 3824, 16_896] {
        let format = TransportFormat::uplink(tbs, 500u32.into(), 2, 3 * tbs + 100);
        for silence in [0.0, -0.0, f32::NAN] {
            let decoded = receiver.receive(&format, &vec![silence; format.g]).unwrap();
            assert!(!decoded.crc_ok && !decoded.blocks_ok.contains(&true));
        }
        let llrs = Random::new(10).received(&format, &Bits::repeat(false, tbs), 0.1);
        assert!(receiver.receive(&format, &llrs).unwrap().crc_ok);
    }
    let decoded = receiver.decode(&SoftBuffer::new());
    assert!(!decoded.crc_ok && decoded.payload.is_empty());
}

#[test]
fn a_retransmission_saves_a_block_and_a_refused_one_changes_nothing() {
    let (mut random, mut receiver, mut buffer) =
        (Random::new(11), Receiver::default(), SoftBuffer::new());
    let first = TransportFormat::uplink(16_896, 800u32.into(), 6, 21_600);
    let (payload, second) = (random.bits(first.tbs), TransportFormat { rv: 2, ..first.clone() });
    receiver.combine(&mut buffer, &first, &random.received(&first, &payload, 0.08)).unwrap();
    assert!(!receiver.decode(&buffer).crc_ok);

    let llrs = random.received(&second, &payload, 0.08);
    let other = TransportFormat { tbs: 24, ..second.clone() };
    assert_eq!(receiver.combine(&mut buffer, &other, &llrs).unwrap_err().field(), "tbs");
    assert_eq!(receiver.combine(&mut buffer, &second, &llrs[1..]).unwrap_err().field(), "llr");
    receiver.combine(&mut buffer, &second, &llrs).unwrap();
    let decoded = receiver.decode(&buffer);
    assert!(decoded.crc_ok && decoded.payload == packed(&payload));
}

#[test]
fn good_code_blocks_of_different_payloads_are_a_bad_transport_block() {
    let (mut random, format) =
        (Random::new(12), TransportFormat::uplink(10_000, 800u32.into(), 2, 16_000));
    let [mut llrs, other] = [(); 2].map(|()| {
        let payload = random.bits(format.tbs);
        random.received(&format, &payload, 0.1)
    });
    llrs[8000..].copy_from_slice(&other[8000..]);
    let mut receiver = Receiver::default();
    let decoded = receiver.receive(&format, &llrs).unwrap();
    assert_eq!((decoded.crc_ok, decoded.blocks_ok), (false, &[true; 2][..]));
}

#[test]
fn a_batch_gives_what_each_buffer_gives_alone() {
    let (mut random, mut receiver, mut alone) =
        (Random::new(13), Receiver::default(), Receiver::default());
    let mut buffers = vec![SoftBuffer::new(); 60];
    for (i, buffer) in buffers.iter_mut().enumerate().filter(|(i, _)| i % 17 != 3) {
        let tbs = [24, 23, 200, 10_000][i / 16];
        let format = TransportFormat::uplink(tbs, 500u32.into(), 2, 2 * tbs + 40);
        let payload = random.bits(tbs);
        receiver.combine(buffer, &format, &random.received(&format, &payload, 0.7)).unwrap();
    }
    for (decoded, buffer) in receiver.decode_batch(&buffers).zip(&buffers) {
        assert_eq!(decoded, alone.decode(buffer));
    }
}

/// At a high rate, the LLRs of a large constellation are spread widely, which tests their scaling.
#[test]
fn with_1024qam_it_is_within_a_tenth_of_a_db_of_the_reference() {
    let (mut random, mut receiver, mut lost) = (Random::new(14), Receiver::default(), [0; 2]);
    let format = TransportFormat::uplink(4008, 948u32.into(), 10, 4340);
    for _ in 0..300 {
        let payload = random.bits(format.tbs);
        let [ours, theirs] =
            [30.6f32, 30.5].map(|db| random.received(&format, &payload, 10f32.powf(-db / 10.0)));
        let mut reference = nr_phy::SoftBuffer::new(format.tbs, format.code_rate_x1024).unwrap();
        reference.combine(&format, &theirs).unwrap();
        lost[0] += usize::from(!receiver.receive(&format, &ours).unwrap().crc_ok);
        lost[1] += usize::from(!reference.decode(&ldpc::Decoder::default()).unwrap().crc_ok);
    }
    assert!(lost[0] <= lost[1] && (30..270).contains(&lost[1]), "{lost:?}");
}
