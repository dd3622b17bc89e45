//! A plain scheduler, and the classes of a transmission, written without the suite's own model.

use lte_conformance::{Format, Link};
use lte_phy::rate_matching::buffer_length;
use lte_space::Random;
use lte_tables::builtin::{DL64, DL256, DL1024, UL64, UL256};
use lte_tables::{Tables, is_pusch_width};

/// N_IR, the largest block, the largest Qm and the layers of categories 1 to 6, 8 and 11 in FDD, in
/// transmission mode 1 or with spatial multiplexing (36.306 4.1, 36.212 5.1.4.1.2).
const UES: [(usize, usize, usize, usize); 12] = [
    (31_296, 10_296, 6, 1),
    (15_648, 10_296, 6, 1),
    (154_656, 51_024, 6, 1),
    (77_328, 75_376, 6, 2),
    (114_192, 75_376, 6, 2),
    (229_200, 149_776, 6, 4),
    (228_384, 149_776, 6, 4),
    (449_784, 299_856, 6, 8),
    (152_256, 97_896, 8, 2),
    (304_512, 195_816, 8, 4),
    (190_320, 125_808, 10, 2),
    (380_640, 251_640, 10, 4),
];

const SPECS: [&Tables; 5] = [&DL64, &DL256, &DL1024, &UL64, &UL256];

/// The names of the classed parameters, then those of the sizes.
pub const NAMES: [&str; 15] = [
    "link", "qm", "layers", "rv", "c", "uneven", "limited", "wraps", "q", "tbs", "g", "c", "k",
    "e", "n_cb",
];
pub const CLASSED: usize = 9;

pub type Facts = [usize; 15];

/// In the order of [`NAMES`].
pub fn facts(format: &Format) -> Facts {
    let blocks = lte_phy::segmentation::code_blocks(format.tbs + 24).unwrap();
    let (c, k, group) = (blocks.c, blocks.size(0), format.qm * format.layers);
    let n_cb = format.n_ir.map_or(buffer_length(k), |n_ir| buffer_length(k).min(n_ir / c));
    let e = format.g / group / c * group;
    let c_class = [1, 2, 5, 13].iter().filter(|&&top| c > top).count();
    let flags = [format.link == Link::Ul, e * c != format.g, n_cb < buffer_length(k), e > n_cb];
    let [link, uneven, limited, wraps] = flags.map(usize::from);
    let q = format.c_init as usize >> 13 & 1;
    [
        link,
        format.qm,
        format.layers,
        format.rv,
        c_class,
        uneven,
        limited,
        wraps,
        q,
        format.tbs,
        format.g,
        c,
        k,
        e,
        n_cb,
    ]
}

/// Resource elements in a PRB pair, with enough antenna ports for the layers.
fn elements(tables: &Tables, layers: usize) -> &'static [usize] {
    match (tables.link, layers) {
        (lte_tables::Link::Uplink, _) => &[144, 132, 120, 108],
        (_, 1) => &[150, 144, 138, 132, 126, 120],
        (_, 2) => &[144, 136, 132, 120],
        _ => &[136, 128, 116],
    }
}

#[derive(Clone, Copy)]
struct Room {
    qm: usize,
    n_prb: usize,
    elements: usize,
}

/// The block on either codeword, with no soft buffer limit and for each UE that can be sent it.
fn formats(tables: &Tables, tbs: usize, layers: usize, room: Room) -> Vec<Format> {
    let is_uplink = tables.link == lte_tables::Link::Uplink;
    let Room { qm, n_prb, elements } = room;
    let mut all = Vec::new();
    for q in 0..2 {
        if is_uplink && (layers > 2 || !is_pusch_width(n_prb as u32)) {
            continue;
        }
        let (link, n_symb) =
            if is_uplink { (Link::Ul, Some(elements / 12)) } else { (Link::Dl, None) };
        let (g, c_init) = (n_prb * elements * qm * layers, 1 << 14 | q << 13);
        let free =
            Format { link, tbs, qm, g, layers, rv: 0, n_ir: None, c_init, n_symb, bit_swap: None };
        let needed = if q == 0 { layers } else { (2 * layers - 1).max(2) };
        let ues = UES.iter().filter(|ue| !is_uplink && tbs <= ue.1 && qm <= ue.2 && needed <= ue.3);
        all.extend(ues.map(|ue| Format { n_ir: Some(ue.0), ..free.clone() }));
        all.push(free);
    }
    all
}

/// Every first transmission with rv 0, and retransmissions of the blocks of every tenth allocation.
pub fn for_each(mut visit: impl FnMut(&Format)) {
    for tables in SPECS {
        for (scheme, layers) in
            tables.schemes.iter().flat_map(|scheme| (1..=4).map(move |layers| (scheme, layers)))
        {
            for n_prb in 1..=100 {
                let Ok(cell) = tables.cell(scheme.i_tbs, n_prb as u32, layers as u8) else {
                    continue;
                };
                let first = elements(tables, layers).iter().map(|&elements| Room {
                    qm: scheme.qm.into(),
                    n_prb,
                    elements,
                });
                let again =
                    adaptations(tables, scheme.qm.into(), layers).filter(|_| n_prb % 10 == 0);
                for room in first.chain(again) {
                    formats(tables, cell.tbs as usize, layers, room).iter().for_each(&mut visit);
                }
            }
        }
    }
}

/// A retransmission has any allocation, and in the downlink any modulation of the table.
fn adaptations(tables: &Tables, first_qm: usize, layers: usize) -> impl Iterator<Item = Room> {
    let most = tables.schemes.iter().map(|scheme| usize::from(scheme.qm)).max().unwrap();
    let is_uplink = tables.link == lte_tables::Link::Uplink;
    let modulations = (2..=most).step_by(2).filter(move |&qm| !is_uplink || qm == first_qm);
    let elements = elements(tables, layers)[0];
    modulations.flat_map(move |qm| [6, 25, 50, 100].map(|n_prb| Room { qm, n_prb, elements }))
}

/// Any spec, MCS, allocation, layer count, UE, codeword and rv. One in ten is a retransmission with
/// another modulation or allocation, at a code rate from 0.1 to 1.
pub fn draw(random: &mut Random) -> Format {
    let mut attempt = || {
        let tables = *random.pick(&SPECS)?;
        let (scheme, n_prb, layers) =
            (random.pick(tables.schemes)?, 1 + random.below(100), 1 + random.below(4));
        let tbs = tables.cell(scheme.i_tbs, n_prb as u32, layers as u8).ok()?.tbs as usize;
        let mut room =
            Room { qm: scheme.qm.into(), n_prb, elements: *random.pick(elements(tables, layers))? };
        if random.below(10) == 0 {
            let is_sensible = |room: &Room| {
                (tbs..10 * tbs).contains(&(room.qm * room.n_prb * room.elements * layers))
            };
            room = *random.pick(
                &adaptations(tables, room.qm, layers).filter(is_sensible).collect::<Vec<_>>(),
            )?;
        }
        Some(Format {
            rv: random.below(4),
            ..random.pick(&formats(tables, tbs, layers, room))?.clone()
        })
    };
    std::iter::repeat_with(&mut attempt).flatten().next().unwrap()
}
