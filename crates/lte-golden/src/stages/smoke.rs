//! The smallest use of each operation. These run first, and show a wrong convention at once.

use lte_phy::{Modulation, TransportFormat, llr, turbo};
use lte_tables::{Prbs, Scaling, Subframe};
use lte_vectors::request::*;
use lte_vectors::{BitString, Reply, Request, Response, Step, author};

use super::{Collection, random_bits, random_llrs};

pub fn add(all: &mut Collection) -> Reply<()> {
    let payload = BitString::from_bytes([0xA5, 0x3C], 16);
    let block: BitString = lte_phy::crc::Crc::A.attach(&payload).into();
    let codeword: BitString = turbo::encode(&block)?.into();
    let format = TransportFormat {
        c_init: 76_359_269,
        ..TransportFormat::downlink(16, Modulation::Qpsk, 144)
    };
    let (bits, values) = (|n| random_bits("smoke", n), |n| random_llrs("smoke", n, 7));
    let (k, filler, n_cb, rv, qm, layers) = (40, 0, 192, 0, 2, 1);
    let requests: [Request; _] = [
        CqiEntry { spec: "dl64".into(), cqi: 7 }.into(),
        McsEntry { spec: "dl64".into(), mcs: 12 }.into(),
        TbsEntry { spec: "dl64".into(), i_tbs: "9".into(), n_prb: 25, layers }.into(),
        DownlinkAssignment::new("dl64", 12, 25).into(),
        UplinkGrant::new("ul64", 12, 25).into(),
        SoftBufferSize::new(&["4"], 3).into(),
        ResourceElements::new(&Subframe::new(25, 1), Prbs::first(4)).into(),
        ScaledAssignment::new(DownlinkAssignment::new("dl1024-6bit", 46, 50), Scaling::Half).into(),
        EnhancedGrant::new("ul64", 12, 25).into(),
        CrcAttach { crc: Crc::A, bits: payload.clone() }.into(),
        CrcCheck { crc: Crc::A, bits: block.clone() }.into(),
        Segment { bits: block.clone() }.into(),
        Desegment { b: k, blocks: vec![block.clone()] }.into(),
        TurboEncode { k, filler, bits: block.clone() }.into(),
        RateMatch { k, filler, n_cb, rv, e: 144, bits: codeword.clone() }.into(),
        RateRecover { k, filler, n_cb, rv, llr: values(132) }.into(),
        BlockLengths { g: 144, qm, layers, c: 2 }.into(),
        Concatenate { blocks: vec![payload.clone(), bits(24)] }.into(),
        Deconcatenate { qm, layers, c: 2, llr: values(24) }.into(),
        Interleave { qm, layers, n_symb: 12, bits: bits(288) }.into(),
        Deinterleave { qm, layers, n_symb: 12, llr: values(288) }.into(),
        ScramblingSeed { rnti: 0x1234, q: 0, subframe: 3, cell_id: 101 }.into(),
        Scramble { c_init: format.c_init, bits: bits(64) }.into(),
        Descramble { c_init: format.c_init, llr: values(64) }.into(),
        Modulate { qm, bits: BitString::from_bytes([0b0001_1011], 8) }.into(),
        Encode { format: format.into(), payload: payload.clone() }.into(),
    ];
    let mut steps = requests.into_iter().map(author::answered).collect::<Reply<Vec<_>>>()?;
    let llr = llr::from_bits(&codeword, author::CLEAN).into();
    steps.push(Step::new(TurboDecode { k, filler, llr }, Response::Bits(block)));
    steps.push(lte_vectors::modulation::clean_demapping(Modulation::Qpsk.into())?);
    steps.push(author::decoding(
        &format,
        true,
        author::clean_llrs(&format, &payload)?,
        Some(&payload),
    ));
    steps.extend(super::uci::smoke()?);
    for step in steps {
        let name = format!("smoke/{}", step.request.operation().name());
        all.push(name, "a broken connection or a wrongly declared convention", vec![step]);
    }
    Ok(())
}
