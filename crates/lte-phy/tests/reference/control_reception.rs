//! Data and control information through the modulator, noise and the receiver.

use lte_phy::modulation::{Demapping, Symbol};
use lte_phy::turbo::Decoder;
use lte_phy::uci::{Field, PerField, PuschFormat, Subframe};
use lte_phy::{Bits, Modulation, SoftBuffer, llr, scrambling};
use lte_tables::CyclicPrefix;
use rstest::rstest;

use crate::random_bits;

/// A block of code rate about 1/3 on 12 PRBs, with usual offsets.
fn format(modulation: Modulation, layers: usize, [ack, ri, cqi]: [usize; 3]) -> PuschFormat {
    let mut format = PuschFormat::new(560 * modulation.qm() * layers, modulation, 12);
    format.grid.layers = layers;
    format.lengths = PerField::new(ack, ri, cqi);
    format.offset_indices =
        PerField::new(if ack > 2 { 3 } else { 11 }, if ri > 2 { 5 } else { 12 }, 13);
    format
}

fn contents(format: &PuschFormat, seed: u32) -> (Bits, PerField<Bits>) {
    let control = format.lengths.map(|field, &o| random_bits(1000 * seed + field as u32, o));
    (random_bits(seed, format.tbs), control)
}

/// Whether the data and every field come back.
fn arrives(receiver: &Subframe, llrs: &[f32], (payload, control): &(Bits, PerField<Bits>)) -> bool {
    let mut buffer = (!payload.is_empty()).then(|| SoftBuffer::new(payload.len()).unwrap());
    let fields = receiver.receive(llrs, buffer.as_mut()).unwrap();
    let data = buffer.map(|buffer| buffer.decode(&Decoder::default()));
    data.is_none_or(|data| data.crc_ok && data.payload == *payload)
        && Field::ALL.into_iter().all(|it| fields[it].crc_ok && fields[it].payload == control[it])
}

/// Sends 8 subframes at this Es/N0, and requires that over 2% of the bits are wrong before decoding.
#[track_caller]
fn assert_survives_noise(mut format: PuschFormat, es_n0_db: f32) {
    let (modulation, variance) = (format.grid.modulation, 10f32.powf(-es_n0_db / 10.0));
    for seed in 1..=8 {
        format.c_init = 16384 * seed;
        let (subframe, sent) = (Subframe::new(&format).unwrap(), contents(&format, seed));
        let bits = subframe.transmit(&sent.0, &sent.1).unwrap();
        // The sum of twelve bytes is nearly Gaussian, with a deviation of 256.
        let mut bytes = scrambling::sequence_bytes(77 + seed).map(f32::from);
        let mut axis =
            || (bytes.by_ref().take(12).sum::<f32>() - 1530.0) / 256.0 * (variance / 2.0).sqrt();
        let mut symbols = modulation.modulate(&bits).unwrap();
        symbols.iter_mut().for_each(|symbol| *symbol += Symbol::new(axis(), axis()));
        let llrs = modulation.demap(&symbols, variance, Demapping::MaxLog).unwrap();
        assert!(50 * (llr::decide(&llrs) ^ &bits).count_ones() > bits.len());
        assert!(arrives(&subframe, &llrs, &sent), "seed {seed}");
    }
}

#[rstest]
fn everything_arrives_through_noise(
    #[values((2, 4.0), (4, 10.0), (6, 15.0), (8, 20.0))] channel: (usize, f32),
    #[values([1, 2, 4], [2, 1, 11], [5, 3, 30], [14, 12, 12], [23, 24, 64])] lengths: [usize; 3],
) {
    assert_survives_noise(format(Modulation::from_qm(channel.0).unwrap(), 1, lengths), channel.1);
}

#[rstest]
#[case::bundling(|it: &mut PuschFormat| it.n_bundled = 3)]
#[case::srs(|it: &mut PuschFormat| it.grid.n_symb = 11)]
#[case::extended_prefix(|it: &mut PuschFormat| {
    (it.grid.prefix, it.grid.n_symb, it.n_symb_initial) = (CyclicPrefix::Extended, 10, 10);
})]
#[case::two_layers(|it: &mut PuschFormat| (it.grid.layers, it.tbs) = (2, 2 * it.tbs))]
#[case::no_data(|it: &mut PuschFormat| (it.tbs, it.o_cqi_min) = (0, 28))]
fn every_kind_of_subframe_arrives_through_noise(#[case] change: fn(&mut PuschFormat)) {
    let mut format = format(Modulation::Qpsk, 1, [2, 1, 20]);
    change(&mut format);
    assert_survives_noise(format, 4.0);
}

#[test]
fn a_retransmission_with_other_control_information_combines() {
    let (mut first, mut second) =
        (PuschFormat::new(328, Modulation::Qpsk, 1), format(Modulation::Qpsk, 1, [1, 1, 4]));
    first.lengths.ack = 2;
    (second.tbs, second.grid.n_prb, second.n_prb_initial, second.rv) = (328, 1, 1, 2);
    let mut buffer = SoftBuffer::new(328).unwrap();
    let verdicts = [first, second].map(|format| {
        let (subframe, (payload, control)) =
            (Subframe::new(&format).unwrap(), contents(&format, 9));
        let llrs = llr::from_bits(&subframe.transmit(&payload, &control).unwrap(), 4.0);
        subframe.receive(&llrs, Some(&mut buffer)).unwrap();
        buffer.decode(&Decoder::default()).crc_ok
    });
    assert_eq!(verdicts, [false, true]);
}

/// One symbol too many or too few changes what is sent, and a receiver with it loses the subframe.
///
/// HARQ-ACK and RI move too little else for the codes to mind, so only their last symbol is received.
#[rstest]
fn the_codes_do_not_hide_a_wrong_q_prime(
    #[values(Modulation::Qpsk, Modulation::Qam256)] modulation: Modulation,
    #[values(Field::Ack, Field::Ri, Field::Cqi)] field: Field,
    #[values(-1, 1)] error: isize,
) {
    let format = format(modulation, 1, [2, 2, 20]);
    let right = Subframe::new(&format).unwrap();
    let mut q_prime = right.layout().q_prime();
    q_prime[field] = q_prime[field].strict_add_signed(error);
    let wrong = Subframe::with_q_prime(&format, q_prime).unwrap();
    let shows = |value: bool| {
        let mut sent = contents(&format, 4);
        sent.1[field].fill(value);
        let [bits, wrong_bits] = [right, wrong].map(|it| it.transmit(&sent.0, &sent.1).unwrap());
        let mut llrs = llr::from_bits(&bits, 6.0);
        let cells = if field == Field::Cqi { Vec::new() } else { right.layout().cells_of(field) };
        for (i, cell) in cells.iter().rev().enumerate() {
            let symbol = &mut llrs[cell * modulation.qm()..][..modulation.qm()];
            symbol.iter_mut().for_each(|llr| *llr = if i == 0 { *llr / 3.0 } else { 0.0 });
        }
        assert!(arrives(&right, &llrs, &sent));
        [bits != wrong_bits, !arrives(&wrong, &llrs, &sent)]
    };
    let ([changes, loses], [also_changes, also_loses]) = (shows(false), shows(true));
    assert!((changes || also_changes) && (loses || also_loses));
}
