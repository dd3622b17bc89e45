//! Verdicts, what one block leaves to the next, and blocks that are sent three or four times.

use super::recipe::{Content, Draft};
use crate::history::{Block, Fate};
use crate::request::{NrFormat, NrLink};

const VERDICT: &str = "a wrong CRC verdict";
const STATE: &str = "state that one block leaves to the next";
const HARQ: &str = "soft bits that are lost between transmissions";

/// TBS_LBRM for 32 PRBs of 64QAM on four layers.
const NARROW_LIMIT: usize = 110_632;

/// The largest block of a quick run.
const QUICK_TBS: usize = 9000;

pub(super) fn drafts(is_quick: bool) -> Vec<Draft> {
    let limited = NrFormat::uplink(64_552, 616.0, 6, 110_016);
    let shapes = [
        ("small", NrFormat::uplink(256, 308.0, 2, 900)),
        ("one-block", NrFormat::uplink(4224, 616.0, 4, 7200)),
        ("five-blocks", NrFormat::uplink(36_896, 772.0, 6, 50_400)),
        ("limited", NrFormat { layers: 4, tbs_lbrm: Some(NARROW_LIMIT), ..limited }),
        ("low-rate", NrFormat::uplink(8448, 193.0, 2, 44_000)),
    ];
    let downlink = shapes.clone().map(|(shape, format)| (shape, format.on_downlink()));
    let mut all = Vec::new();
    for (link, shapes) in [("dl", downlink), ("ul", shapes)] {
        let pairs = shapes.iter().zip(shapes.iter().cycle().skip(1));
        for ((shape, format), (_, other)) in
            pairs.filter(|(it, _)| !is_quick || it.1.tbs <= QUICK_TBS)
        {
            all.extend(of(format, other).into_iter().map(|(kind, catches, blocks)| {
                (format!("history/{link}-{shape}/{kind}"), catches, Content::Received(blocks))
            }));
        }
    }
    all
}

/// The histories of blocks with `format`, in one of which an `other` comes between.
fn of(format: &NrFormat, other: &NrFormat) -> Vec<(&'static str, &'static str, Vec<Block>)> {
    use Fate::*;
    let (blocks, first) = format.layout().expect("the standard defines it");
    let (c, qm) = (blocks.c, format.qm);
    let once = |fate| Block::once(format, fate);
    let again = |rv, qm: usize, layers: usize, left_out: &[usize]| {
        let g = (format.g * (c - left_out.len()) / c).next_multiple_of(qm * layers);
        NrFormat { rv, qm, layers, g, blocks_not_sent: left_out.into(), ..format.clone() }
    };
    let resent = |fate, later: &[NrFormat]| Block {
        formats: [format].into_iter().chain(later).cloned().collect(),
        fate,
    };
    let mut all = vec![
        ("silence", VERDICT, vec![once(Silent)]),
        ("zeros", VERDICT, vec![once(Zeros)]),
        ("wrong-crc", VERDICT, vec![once(WrongCrc(0)), once(WrongCrc(15))]),
        ("first-block-lost", VERDICT, vec![once(BlockLost(0))]),
        ("good-then-last-block-lost", STATE, vec![once(Clear), once(BlockLost(c - 1))]),
        ("good-then-silence", STATE, vec![once(Clear), once(Silent)]),
        ("lost-then-new", STATE, vec![once(Lost), once(Decoded)]),
        ("good-then-new", STATE, vec![once(Clear), once(Decoded)]),
        ("sizes-in-turn", STATE, vec![once(Clear), Block::once(other, Decoded), once(Decoded)]),
        ("same-again", HARQ, vec![resent(Decoded, &[again(0, qm, format.layers, &[])])]),
        // This stands alone, as a receiver may free the buffer of a good block.
        ("again-when-good", HARQ, vec![resent(Clear, &[again(0, 4, 1, &[])])]),
        ("rv-0-2-3-1", HARQ, vec![resent(Decoded, &[2, 3, 1].map(|rv| again(rv, qm, 1, &[])))]),
        (
            "other-modulations",
            HARQ,
            vec![resent(Decoded, &[again(3, 8, 2, &[]), again(2, 2, 3, &[])])],
        ),
    ];
    if c > 2 {
        let all_but_one = Vec::from_iter((0..c).filter(|&r| r != 1));
        let fewer = resent(Decoded, &[again(2, qm, 1, &[0]), again(3, 4, 2, &all_but_one)]);
        let without_the_last = resent(Decoded, &[again(0, 2, 2, &[c - 1])]);
        all.push(("fewer-groups-each-time", HARQ, vec![fewer, without_the_last]));
        for (kind, rv) in [("some-blocks-good-then-rv0", 0), ("some-blocks-good-then-rv2", 2)] {
            all.push((kind, HARQ, vec![resent(PartlyGood, &[again(rv, qm, 1, &[])])]));
        }
    }
    if first.n_cb < blocks.code.n() {
        // The first block fills all of the buffer, also what lies past the limit of the second.
        let wide = NrFormat { g: 2 * format.g, tbs_lbrm: None, ..format.clone() };
        let wide = if format.link == NrLink::Dl { wide.on_downlink() } else { wide };
        let narrow = resent(Decoded, &[again(2, qm, 1, &[])]);
        all.push(("after-a-wider-buffer", STATE, vec![Block::once(&wide, Clear), narrow]));
    }
    all
}
