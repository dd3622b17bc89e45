//! The coding of one field: every length of every code, on every constellation.

use lte_phy::uci::{self, Field, convolutional};
use lte_phy::{Bits, llr};
use lte_vectors::request::{UciDecode, UciEncode};
use lte_vectors::{BitString, Decoded, Refusal, Reply, Response, Step, author, uci_author};

use crate::stages::{Collection, random_bits};

const ORDERS: [usize; 4] = [2, 4, 6, 8];

pub fn add(all: &mut Collection) -> Reply<()> {
    short_fields(all)?;
    block_codes(all)?;
    convolutional_code(all)?;
    wrong_crcs(all);
    Ok(())
}

/// The name of a field in the names of cases.
pub(super) fn label(field: Field) -> &'static str {
    uci::PerField::new("ack", "ri", "cqi")[field]
}

/// Adds the encoding of `requests`, and the decoding of those that leave no doubt.
fn both_ways(
    all: &mut Collection,
    name: &str,
    catches: &str,
    requests: Vec<UciEncode>,
) -> Reply<()> {
    let receptions =
        requests.iter().filter_map(|sent| uci_author::field_reception(sent).transpose());
    let receptions = receptions.collect::<Reply<Vec<_>>>()?;
    if receptions.is_empty() {
        return Err(Refusal::Error(format!("{name} is too short to be decoded")));
    }
    all.answered(format!("uci/encode/{name}"), catches, requests)?;
    all.push(format!("uci/decode/{name}"), catches, receptions);
    Ok(())
}

fn short_fields(all: &mut Collection) -> Reply<()> {
    for (qm, o) in ORDERS.into_iter().flat_map(|qm| [(qm, 1), (qm, 2)]) {
        // Every value, each with another remainder of Q' in the pattern of three symbols.
        let requests = |field, n_bundled, least: usize| {
            let request = |value: usize| {
                let bits = (0..o).map(|n| value >> n & 1 == 1).collect();
                let mut request = UciEncode::new(field, qm, least + 4 * value, bits);
                request.n_bundled = n_bundled;
                request
            };
            (0..1 << o).map(request).collect()
        };
        for field in [Field::Ack, Field::Ri] {
            let catches = "a placeholder that is missing or misplaced, or a lost second bit";
            both_ways(
                all,
                &format!("{}-bits{o}-qm{qm}", label(field)),
                catches,
                requests(field, 0, 1),
            )?;
        }
        for n_bundled in [1, 2, 3, 4, 5 + qm / 2] {
            let catches = "a wrong row or weight of the bundling sequence, or an x that is counted";
            let name = format!("ack-bits{o}-qm{qm}-bundled{n_bundled}");
            both_ways(all, &name, catches, requests(Field::Ack, n_bundled, 7))?;
        }
    }
    Ok(())
}

/// Random bits with the last one set, so that its basis sequence is used, in `coded_bits` or a little more.
fn request(name: &str, field: Field, o: usize, qm: usize, coded_bits: usize) -> UciEncode {
    let mut bits = random_bits(&format!("{name} {qm} {coded_bits}"), o).to_bitvec();
    bits.set(o - 1, true);
    UciEncode::new(field, qm, coded_bits.div_ceil(qm) | 1, bits.into())
}

fn block_codes(all: &mut Collection) -> Reply<()> {
    for (field, lengths) in [(Field::Ack, 3..=22), (Field::Ri, 3..=22), (Field::Cqi, 1..=11)] {
        for o in lengths {
            let name = format!("{}-bits{o}", label(field));
            let (words, catches) = match o {
                ..=11 => (1, "a wrong basis sequence, or repetition that restarts at a symbol"),
                _ => (2, "halves or symbols that are split wrongly between the two codewords"),
            };
            // Less than a codeword, and a few of them, on constellations that take turns.
            let sized = |i: usize| {
                request(&name, field, o, ORDERS[(o + i) % 4], words * [22, 40, 75, 33][i])
            };
            both_ways(all, &name, catches, (0..4).map(sized).collect())?;
        }
    }
    Ok(())
}

fn convolutional_code(all: &mut Collection) -> Reply<()> {
    let catches = "a wrong CRC8, register start, sub-block interleaver or wrap, or a buffer that is too small";
    // The sub-block interleaver gains a row after 24, 56, 88 ... bits.
    let long = [23, 24, 25, 56, 57, 88, 89, 120, 121];
    let reports = (12..=64).chain([88, 89, 120, 121, 248, 249, 320, 504, 505, 1000]);
    let fields = [Field::Ack, Field::Ri].into_iter().flat_map(|field| long.map(|o| (field, o)));
    for (field, o) in fields.chain([(Field::Ack, 319)]).chain(reports.map(|o| (Field::Cqi, o))) {
        let (name, k) = (format!("{}-bits{o}", label(field)), o + uci::CRC8_BITS);
        let sized = |(i, coded_bits)| request(&name, field, o, ORDERS[(o + i) % 4], coded_bits);
        both_ways(all, &name, catches, [(0, 2 * k + 1), (1, 4 * k)].map(sized).into())?;
    }
    for (o, qm, coded_bits) in [(40, 2, 1400), (20, 8, 4200), (64, 2, 33_000)] {
        let name = format!("cqi-bits{o}-coded{coded_bits}");
        let catches = "a buffer or a counter too small for the coded CQI, or sums that overflow";
        both_ways(all, &name, catches, vec![request(&name, Field::Cqi, o, qm, coded_bits)])?;
    }
    Ok(())
}

/// The first `length` bits sent of a field whose CRC8 has bit `wrong` inverted.
pub(super) fn with_wrong_crc(bits: &BitString, wrong: usize, length: usize) -> Bits {
    let mut block = uci::attach_crc8(bits);
    let right = block[bits.len() + wrong];
    block.set(bits.len() + wrong, !right);
    let codeword = convolutional::encode(&block);
    let buffer = convolutional::circular_buffer(block.len());
    buffer.iter().cycle().take(length).map(|&position| codeword[position]).collect()
}

fn wrong_crcs(all: &mut Collection) {
    for (field, o) in [(Field::Ack, 23), (Field::Ri, 23), (Field::Cqi, 12)] {
        let name = format!("uci/decode/{}-bad-checksum", label(field));
        let step = |wrong: usize| {
            let sent = UciEncode::new(field, 2, 48, random_bits(&format!("{name} {wrong}"), o));
            let llr = llr::from_bits(&with_wrong_crc(&sent.bits, wrong, 96), author::CLEAN);
            let bad = Decoded { crc_ok: false, payload: BitString::default() };
            Step::new(UciDecode::of(&sent, llr.into()), Response::Decoded(bad))
        };
        let steps = (0..uci::CRC8_BITS).map(step).collect();
        all.push(name, "a CRC8 that is not checked in full", steps);
    }
}
