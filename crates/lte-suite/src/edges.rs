//! The samples on which LTE's receivers are driven to the edges of a fixed-point width.

use std::sync::Arc;

use check_suite::edges::{self, Sample};
use check_suite::{Bounds, Case};
use lte_phy::uci::{self, Field};
use lte_phy::{Link, Modulation, TransportFormat, llr, turbo};
use lte_space::{Parameters, Transmission};
use lte_vectors::author::{self, CLEAN};
use lte_vectors::recipe::Recipe;
use lte_vectors::request::{TurboDecode, UciDecode, UciEncode, UnswapBits};
use lte_vectors::{
    BitString, Decoded, Erased, Format, Operation, PuschFormat, Reference, Reply, Response, Step,
    stimulus, uci_author,
};

use crate::cases::Made;

pub(crate) const STAGE: &str = "fixed-point";

/// RNTI 0x1234, subframe 3, cell 101.
const C_INIT: u32 = 0x48D_0665;

/// Sizes, and PRBs in QPSK that send each coded bit about once, twice, three times and very often.
const BLOCKS: [(&str, usize, usize); 6] = [
    ("once", 256, 3),
    ("twice", 256, 6),
    ("thrice", 256, 9),
    ("often", 16, 100),
    ("k40", 16, 1),
    ("two-blocks", 6200, 100),
];

pub(crate) fn cases(bounds: &Bounds) -> Vec<Case> {
    let samples = || samples().expect("the reference takes every sample");
    edges::cases(STAGE, samples, || Box::new(Erased(Box::new(Reference::default()))), bounds)
}

struct Given(Vec<Step>);

impl check_suite::Recipe for Given {
    fn operation(&self) -> check_model::Operation {
        self.0[0].request.operation().erased()
    }

    fn parameters(&self) -> Vec<Parameters> {
        self.0.iter().map(|step| step.request.parameters()).collect()
    }

    fn steps(&self) -> Result<Vec<check_model::Step>, String> {
        Ok(self.0.iter().cloned().map(Step::erased).collect())
    }
}

fn format(link: Link, tbs: usize, n_prb: usize) -> TransportFormat {
    TransportFormat {
        link,
        c_init: C_INIT,
        ..TransportFormat::downlink(tbs, Modulation::Qpsk, 288 * n_prb)
    }
}

fn samples() -> Reply<Vec<Sample>> {
    let (mut all, mut given) = (Vec::new(), Vec::<(String, Vec<Step>)>::new());
    let mut made =
        |name: &str, recipe| all.push(Sample { name: name.into(), recipe: Arc::new(Made(recipe)) });
    for (name, tbs, n_prb) in BLOCKS {
        let sent =
            Transmission::from(&Format::from(format(Link::Uplink { n_symb: 12 }, tbs, n_prb)));
        let moves = [Operation::Descramble, Operation::Deinterleave, Operation::Deconcatenate];
        let stages = moves.into_iter().filter(|_| ["once", "two-blocks"].contains(&name));
        stages
            .chain([Operation::RateRecover])
            .for_each(|stage| made(name, Recipe::new(stage, sent)));
    }
    for (word, link) in [("dl", Link::Downlink { n_ir: None }), ("ul", Link::Uplink { n_symb: 12 })]
    {
        for (name, tbs, n_prb) in BLOCKS {
            let (format, payload) = (format(link, tbs, n_prb), stimulus::payload(1, tbs));
            let step = author::decoding(
                &format,
                true,
                author::clean_llrs(&format, &payload)?,
                Some(&payload),
            );
            given.push((format!("{word}-{name}"), vec![step]));
        }
        for count in [2, 3, 5] {
            given.push((
                format!("{word}-harq-{count}"),
                chase_combined(&format(link, 1000, 10), count)?,
            ));
        }
    }
    for k in [40, 1024, 6016] {
        // Zeros are a run of one sign through all three streams.
        let blocks = [
            ("mixed", stimulus::payload(2, k)),
            ("zeros", BitString::from_unpacked(&vec![0; k])),
            ("ones", BitString::from_unpacked(&vec![1; k])),
        ];
        for (name, block) in blocks {
            let mut llrs = llr::from_bits(&turbo::encode(&block)?, CLEAN);
            llrs[..k].iter_mut().step_by(4).for_each(|llr| *llr = 0.0);
            given.push((
                format!("k{k}-{name}"),
                vec![Step::new(
                    TurboDecode { k, filler: 0, llr: llrs.into() },
                    Response::Bits(block),
                )],
            ));
        }
    }
    let unswapped =
        UnswapBits { order: vec![0, 1, 4, 5, 2, 3], llr: stimulus::random_llrs(3, 600, 7) };
    given.push(("64qam".into(), vec![author::answered(unswapped)?]));
    for (field, o, q_prime) in [
        (Field::Ack, 1, 2),
        (Field::Ack, 2, 9),
        (Field::Ack, 1, 40),
        (Field::Ri, 5, 32),
        (Field::Cqi, 11, 48),
        (Field::Cqi, 20, 84),
        (Field::Cqi, 20, 126),
    ] {
        let sent = UciEncode::new(field, 2, q_prime, stimulus::payload(4, o));
        let llrs = sent.coding()?.encode(&sent.bits)?.into_iter().map(|bit| match bit {
            uci::MarkedBit::Zero => CLEAN,
            uci::MarkedBit::One => -CLEAN,
            _ => 0.0,
        });
        let expect = Response::Decoded(Decoded { crc_ok: true, payload: sent.bits.clone() });
        given.push((
            format!("{field:?}{o}-q{q_prime}").to_lowercase(),
            vec![Step::new(UciDecode::of(&sent, llrs.collect()), expect)],
        ));
    }
    for (layers, n_prb) in [(1, 6), (1, 9), (2, 3)] {
        let (name, mut format) = (format!("l{layers}-prb{n_prb}"), PuschFormat::default());
        (format.tbs, format.qm, format.layers, format.c_init) = (256, 2, layers, C_INIT);
        (format.n_prb, format.n_symb, format.n_prb_initial, format.n_symb_initial) =
            (n_prb, 12, n_prb, 12);
        (format.o_ack, format.o_ri, format.o_cqi) = (2, 1, 8);
        (format.i_offset_ack, format.i_offset_ri, format.i_offset_cqi) = (5, 5, 8);
        made(&name, Recipe::of_subframe(Operation::UciDeinterleave, format));
        let sample = uci_author::Sample::new(&format.unchecked()?, 5)?;
        given.push((name, vec![sample.receiving(true, sample.clean_llrs()?)]));
    }
    all.extend(
        given.into_iter().map(|(name, steps)| Sample { name, recipe: Arc::new(Given(steps)) }),
    );
    Ok(all)
}

/// `count` transmissions of the same bits. All but the last bring too few for any decoder, so no
/// receiver stops early, and their sums make up most of the systematic bits.
fn chase_combined(format: &TransportFormat, count: usize) -> Reply<Vec<Step>> {
    let payload = stimulus::payload(6, format.tbs);
    let whole = author::clean_llrs(format, &payload)?;
    let part = author::masked(
        format,
        whole.to_vec(),
        (0..format.g).map(|index| index < format.tbs * 3 / 4).collect(),
    )?;
    let step = |number| match number + 1 == count {
        true => author::decoding(format, false, whole.clone(), Some(&payload)),
        false => author::decoding(format, number == 0, part.clone(), None),
    };
    Ok((0..count).map(step).collect())
}
