//! What the stages within a whole block, a subframe or a look-up are asked.

use lte_phy::uci::Field;
use lte_space::{Derived, Link, Parameters, Transmission};
use lte_vectors::Operation::{self, *};
use lte_vectors::recipe::Recipe;
use lte_vectors::request::{self, UciEncode};
use lte_vectors::{BitString, Format, Llrs, PuschFormat, Request, UciLayout};

const SENDING: [Operation; 8] =
    [CrcAttach, Segment, TurboEncode, RateMatch, BlockLengths, Concatenate, Interleave, Scramble];
const RECEIVING: [Operation; 8] = [
    Descramble,
    Deinterleave,
    BlockLengths,
    Deconcatenate,
    RateRecover,
    TurboDecode,
    Desegment,
    CrcCheck,
];

type Stages = Vec<(Operation, Parameters)>;

pub(crate) fn within(request: &Request) -> Option<Stages> {
    let entry = |spec: &str, mcs: u8| {
        vec![(
            McsEntry,
            Request::from(request::McsEntry { spec: spec.into(), mcs: mcs.into() }).parameters(),
        )]
    };
    match request {
        Request::Encode(r) => Some(of_block(&(&r.format).into(), SENDING)),
        Request::Decode(r) => Some(of_block(&(&r.format).into(), RECEIVING)),
        Request::PuschEncode(r) => {
            of_subframe(&r.format, [Operation::UciEncode, UciInterleave, Encode], SENDING)
        }
        Request::PuschDecode(r) => {
            of_subframe(&r.format, [UciDecode, UciDeinterleave, Decode], RECEIVING)
        }
        Request::DownlinkAssignment(r) => Some(entry(&r.spec, r.mcs)),
        Request::UplinkGrant(r) => Some(entry(&r.spec, r.mcs)),
        _ => None,
    }
}

fn of_block(sent: &Transmission, stages: [Operation; 8]) -> Stages {
    let all = stages.map(|stage| (stage, Recipe::parameters_of(stage, sent)));
    all.into_iter().filter(|(_, parameters)| *parameters != Parameters::default()).collect()
}

fn of_subframe(
    format: &PuschFormat,
    [coder, interleaver, whole]: [Operation; 3],
    stages: [Operation; 8],
) -> Option<Stages> {
    let subframe = format.resolve().ok()?;
    let mut all = vec![
        (UciSizes, format.parameters()),
        (interleaver, UciLayout::from(subframe.layout()).parameters()),
    ];
    for field in Field::ALL {
        let sent = UciEncode::within(
            &subframe,
            field,
            BitString::from_unpacked(&vec![0; format.lengths()[field]]),
        );
        all.extend(sent.map(|sent| {
            (coder, Request::from(request::UciDecode::of(&sent, Llrs::default())).parameters())
        }));
    }
    if let Some(data) = subframe.data_format() {
        let sent = Transmission::from(&Format::from(data));
        all.push((whole, Recipe::parameters_of(whole, &sent).on(Link::Uplink)));
        all.extend(of_block(&sent, stages));
    }
    Some(all)
}
