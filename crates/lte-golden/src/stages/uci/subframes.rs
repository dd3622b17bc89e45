//! Whole subframes at the edges of the rules, each put to the operations that could get it wrong.

use lte_phy::uci::{self, Field, OtherBlock, PerField, PuschFormat};
use lte_phy::{Modulation, scrambling};
use lte_tables::CyclicPrefix;
use lte_tables::builtin::UL256;
use lte_vectors::Operation::{self, *};
use lte_vectors::uci_author::Sample;
use lte_vectors::{Refusal, Reply, Step};

use super::fields::label;
use crate::stages::{Collection, seed};

const WHOLE: &[Operation] = &[PuschEncode, PuschDecode];
const SIZED: &[Operation] = &[UciSizes, PuschEncode, PuschDecode];
const PLACED: &[Operation] =
    &[UciSizes, UciInterleave, UciDeinterleave, UciScramble, PuschEncode, PuschDecode];

/// An I_MCS of the 256QAM table for each constellation, at a code rate that leaves room for control.
const MCS_BY_ORDER: [(usize, u8); 4] = [(2, 2), (4, 6), (6, 14), (8, 23)];

/// A first transmission by the uplink 256QAM table, with these lengths and offset indices of
/// HARQ-ACK, RI and CQI.
pub(super) fn granted(
    mcs: u8,
    n_prb: usize,
    lengths: [usize; 3],
    indices: [usize; 3],
) -> PuschFormat {
    let grant = lte_tables::Grant::new(mcs, n_prb as u32);
    let transport = UL256.uplink(&grant).expect("the recipes name explicit grants");
    let modulation = Modulation::from_qm(transport.qm.into()).expect("the table has such orders");
    sized(transport.tbs as usize, modulation, n_prb, lengths, indices)
}

pub(super) fn sized(
    tbs: usize,
    modulation: Modulation,
    n_prb: usize,
    lengths: [usize; 3],
    indices: [usize; 3],
) -> PuschFormat {
    let mut format = PuschFormat::new(tbs, modulation, n_prb);
    [format.lengths, format.offset_indices] =
        [lengths, indices].map(|[ack, ri, cqi]| PerField::new(ack, ri, cqi));
    format
}

fn qpsk(tbs: usize, n_prb: usize, lengths: [usize; 3], indices: [usize; 3]) -> PuschFormat {
    sized(tbs, Modulation::Qpsk, n_prb, lengths, indices)
}

fn with(mut format: PuschFormat, change: impl FnOnce(&mut PuschFormat)) -> PuschFormat {
    change(&mut format);
    format
}

pub(super) fn extend_prefix(format: &mut PuschFormat) {
    (format.grid.prefix, format.grid.n_symb, format.n_symb_initial) =
        (CyclicPrefix::Extended, 10, 10);
}

/// `format` with bits and a real c_init that follow from `name`.
pub(super) fn sample(name: &str, mut format: PuschFormat) -> Reply<Sample> {
    let number = seed(name);
    let (rnti, subframe, cell) = (61 + number % 65_000, number % 10, number / 10 % 504);
    let q = u8::from(format.other_block.is_some() && format.lengths.cqi == 0);
    format.c_init = scrambling::seed(rnti as u16, q, subframe as u8, cell as u16)?;
    Sample::new(&format, number)
}

/// Where the cases of an operation are: `uci/sizes`, `pusch/encode` and so on.
fn folder(operation: Operation) -> String {
    operation.name().replacen('_', "/", 1)
}

/// Adds a case for each of `operations` that has a fair step for any of `formats`.
fn ask(
    all: &mut Collection,
    operations: &[Operation],
    name: &str,
    catches: &str,
    formats: &[PuschFormat],
) -> Reply<()> {
    for &operation in operations {
        let steps_of = |(i, &format)| sample(&format!("{name} {i}"), format)?.steps(operation);
        let steps = formats.iter().enumerate().map(steps_of).collect::<Reply<Vec<_>>>()?.concat();
        match operation {
            _ if !steps.is_empty() => {
                all.push(format!("{}/{name}", folder(operation)), catches, steps);
            }
            PuschDecode => {}
            _ => return Err(Refusal::Error(format!("{name} has nothing to ask"))),
        }
    }
    Ok(())
}

/// The smallest use of each operation.
pub fn smoke() -> Reply<Vec<Step>> {
    let sample = sample("smoke", qpsk(56, 1, [1, 1, 4], [5, 5, 7]))?;
    let first = |&operation| {
        let step = sample.steps(operation)?.into_iter().next();
        step.ok_or_else(|| Refusal::Error(format!("{operation:?} has no smoke test")))
    };
    [&[UciEncode, UciDecode], PLACED].concat().iter().map(first).collect()
}

pub fn add(all: &mut Collection) -> Reply<()> {
    offsets(all)?;
    lengths(all)?;
    counting(all)?;
    placing(all)
}

/// Each index of each table of offsets that is not reserved.
pub(super) fn offset_indices() -> impl Iterator<Item = (Field, usize)> {
    let all = Field::ALL.into_iter().flat_map(|field| (0..16).map(move |index| (field, index)));
    all.filter(|&(field, index)| with_offset(field, index, 0, 1).beta(field).is_ok())
}

/// A first transmission with a few bits of `field` alone.
fn with_offset(field: Field, index: usize, mcs: u8, n_prb: usize) -> PuschFormat {
    with(granted(mcs, n_prb, [0; 3], [0, 0, 2]), |format| {
        format.lengths[field] = if field == Field::Cqi { 4 } else { 2 };
        format.offset_indices[field] = index;
    })
}

fn is_below_its_limit(format: &PuschFormat, field: Field) -> bool {
    let most = if field == Field::Cqi { format.grid.cells() } else { 4 * format.grid.rows() };
    uci::q_prime(format).is_ok_and(|q_prime| q_prime[field] < most)
}

/// A subframe in which a change of the offset by 1/8 changes Q'. I_TBS 0 has about five symbols a
/// bit, so that two bits get ten times the offset; the limit of 4 M allows 48 a PRB.
fn sensitive(field: Field, index: usize) -> PuschFormat {
    let widths = (2..).filter(|&n_prb| lte_tables::is_pusch_width(n_prb as u32));
    let mut formats = widths.map(|n_prb| with_offset(field, index, 0, n_prb));
    formats.find(|format| is_below_its_limit(format, field)).expect("32 PRBs hold every offset")
}

/// The subframe of three PRBs whose Q' follows the offset most closely.
pub(super) fn narrow(field: Field, index: usize) -> PuschFormat {
    let shorten = |format: &mut PuschFormat| {
        if format.beta(field).is_ok_and(|beta| beta.floor() > 32) {
            format.lengths[field] = 1;
        }
    };
    let mut formats = (0..29).map(|mcs| with(with_offset(field, index, mcs, 3), shorten));
    formats.find(|format| is_below_its_limit(format, field)).expect("QPSK holds every offset")
}

fn offsets(all: &mut Collection) -> Reply<()> {
    for (field, index) in offset_indices() {
        let name = format!("offset/{}-index{index}", label(field));
        let catches = "a wrong or missing entry in the table of offsets";
        ask(all, &[UciSizes], &name, catches, &[sensitive(field, index)])?;
        // One symbol of HARQ-ACK can equal the data that it replaces.
        let formats = vec![narrow(field, index); if field == Field::Ack { 3 } else { 1 }];
        // A receiver shows its count of the other two only by their last symbols.
        let operations = if field == Field::Cqi { WHOLE } else { &[PuschEncode] };
        ask(all, operations, &name, catches, &formats)?;
    }
    Ok(())
}

/// Both sides of each length at which a field's code changes, or gains an interleaver row.
fn lengths(all: &mut Collection) -> Reply<()> {
    let short = [1, 2, 3, 10, 11, 12, 21, 22, 23, 57].as_slice();
    let reports = [4, 10, 11, 12, 24, 25, 56, 57, 61, 64, 89, 320].as_slice();
    for (field, lengths) in [(Field::Ack, short), (Field::Ri, short), (Field::Cqi, reports)] {
        for &o in lengths {
            let format = |(_, mcs)| {
                let n_prb = if o > 100 {
                    8
                } else if o > 50 && field != Field::Cqi {
                    4
                } else {
                    2
                };
                with(granted(mcs, n_prb, [0; 3], [2, 4, 9]), |format| format.lengths[field] = o)
            };
            // Only the placeholders depend on the constellation.
            let orders = if o <= 2 { &MCS_BY_ORDER[..] } else { &MCS_BY_ORDER[o % 2..][..1] };
            for &order in orders {
                let name = format!("length/{}-bits{o}-qm{}", label(field), order.0);
                let catches = "a code, a CRC or a buffer that starts or ends at another length";
                ask(all, SIZED, &name, catches, &[format(order)])?;
                if o == 1 {
                    let catches =
                        "an x or a y that is scrambled like a bit, or takes none of the sequence";
                    ask(all, &[UciScramble], &name, catches, &[format(order)])?;
                }
            }
        }
    }
    for (n_bundled, (qm, mcs)) in (1..=9).zip(MCS_BY_ORDER.into_iter().cycle()) {
        let format = |o| with(granted(mcs, 1, [o, 1, 0], [9, 3, 2]), |it| it.n_bundled = n_bundled);
        let catches = "a wrong bundling sequence, or one that is applied to RI";
        ask(all, WHOLE, &format!("bundled{n_bundled}-qm{qm}"), catches, &[format(1), format(2)])?;
    }
    Ok(())
}

/// The terms and limits of the formulas for Q'.
fn counting(all: &mut Collection) -> Reply<()> {
    let mut add = |name: &str, catches: &str, formats: &[PuschFormat]| {
        ask(all, SIZED, name, catches, formats)
    };
    let usual = qpsk(256, 2, [1, 1, 20], [6, 6, 7]);
    let resent = |n_prb| with(usual, |it| (it.grid.n_prb, it.rv) = (n_prb, 1 + n_prb % 3));
    add(
        "resent-on-other-prbs",
        "this allocation used in place of the first transmission's",
        &[resent(3), resent(4), resent(1)],
    )?;
    let srs =
        |now, first| with(usual, |it| (it.grid.n_symb, it.n_symb_initial, it.rv) = (now, first, 3));
    add(
        "resent-with-other-symbols",
        "this subframe's SRS used in place of the first transmission's",
        &[srs(11, 12), srs(12, 11)],
    )?;
    let limited =
        with(qpsk(56, 1, [2, 2, 0], [14, 12, 2]), |it| (it.n_prb_initial, it.rv) = (3, 1));
    add(
        "limit-of-this-subframe",
        "the limit of 4 M taken from the first transmission",
        &[limited],
    )?;
    let full = [
        qpsk(24, 1, [0, 0, 30], [0, 0, 7]),
        qpsk(24, 1, [1, 1, 30], [6, 0, 7]),
        qpsk(56, 1, [0, 1, 30], [0, 0, 6]),
    ];
    add(
        "cqi-fills-the-subframe",
        "CQI limited by a count of bits or without regard to RI, or G = 0 refused",
        &full,
    )?;
    add(
        "cqi-over-1280-bits",
        "a buffer too small for the coded CQI",
        &[qpsk(256, 10, [0, 0, 40], [0, 0, 11])],
    )?;
    let whole = [
        granted(8, 2, [2, 2, 10], [12, 9, 15]),
        sized(696, Modulation::Qam16, 2, [2, 2, 12], [12, 12, 14]),
    ];
    add("whole-quotient", "a quotient that is rounded up although it is whole", &whole)?;
    let blocks =
        [granted(14, 15, [22, 11, 64], [12, 12, 15]), granted(24, 16, [11, 22, 64], [12, 12, 15])];
    add(
        "several-code-blocks",
        "a sum of code block sizes that leaves out CRCs, or G split before control",
        &blocks,
    )?;
    let widest = [
        granted(0, 100, [21, 15, 320], [14, 12, 15]),
        granted(28, 100, [22, 22, 1000], [14, 12, 15]),
    ];
    ask(all, &[UciSizes], "widest", "a product that overflows 32 bits", &widest)?;
    ask(
        all,
        WHOLE,
        "widest",
        "a position or a count that overflows 16 bits",
        &[granted(6, 100, [21, 15, 320], [5, 9, 15])],
    )?;

    let alone = |n_prb, lengths, indices, o_cqi_min| {
        with(qpsk(0, n_prb, lengths, indices), |it| it.o_cqi_min = o_cqi_min)
    };
    let mut add = |name: &str, catches: &str, formats: &[PuschFormat]| {
        ask(all, SIZED, name, catches, formats)
    };
    add(
        "no-data",
        "a grant without a transport block that is refused or divides by zero",
        &[alone(1, [0, 0, 20], [0, 0, 2], 28), alone(4, [1, 1, 30], [4, 3, 8], 38)],
    )?;
    add(
        "no-data-size-at-rank-1",
        "the real size of the CQI used in place of that at rank 1",
        &[alone(4, [0, 1, 45], [0, 4, 12], 32), alone(4, [2, 0, 64], [3, 0, 9], 38)],
    )?;
    let with_srs = |format| with(format, |it| (it.grid.n_symb, it.n_symb_initial) = (11, 11));
    let ratios = [
        with_srs(alone(3, [2, 0, 12], [1, 0, 8], 20)),
        alone(3, [0, 2, 12], [0, 3, 8], 20),
        alone(1, [1, 1, 22], [7, 9, 2], 30),
    ];
    add(
        "no-data-whole-quotient",
        "a ratio of offsets in floating point that rounds a whole number up",
        &ratios,
    )?;

    let paired = |mcs, other_mcs, other_n_prb, lengths, indices| {
        let other = granted(other_mcs, other_n_prb, [0; 3], [0; 3]);
        let other = OtherBlock::new(other.tbs, other.grid.modulation, other_n_prb, 12);
        with(granted(mcs, 2, lengths, indices), |it| it.other_block = Some(other))
    };
    let two = [paired(7, 3, 2, [2, 1, 20], [11, 10, 9]), paired(3, 7, 4, [2, 1, 0], [11, 10, 9])];
    add(
        "two-blocks",
        "Q' of HARQ-ACK and RI taken from one transport block, or that of CQI from both",
        &two,
    )?;
    let least =
        [[2, 1, 0], [11, 3, 0], [13, 22, 0]].map(|lengths| paired(23, 13, 2, lengths, [15, 0, 2]));
    add("two-blocks-least-symbols", "Q'_min missing, or taken from the larger Qm", &least)
}

/// Where the symbols go.
fn placing(all: &mut Collection) -> Reply<()> {
    for (qm, mcs) in MCS_BY_ORDER {
        let format = granted(mcs, 2, [1, 2, 12], [10, 8, 9]);
        let catches =
            "columns visited in another order, RI counted in bits, or no case for this Qm";
        ask(all, PLACED, &format!("placing-qm{qm}"), catches, &[format])?;
    }
    let mut add = |name: &str, catches: &str, formats: &[PuschFormat]| {
        ask(all, PLACED, name, catches, formats)
    };
    let usual = granted(2, 2, [2, 1, 4], [5, 6, 9]);
    let srs = |format| {
        with(format, |it| {
            (it.grid.n_symb, it.n_symb_initial) = (it.grid.n_symb - 1, it.grid.n_symb - 1)
        })
    };
    let extended = with(usual, extend_prefix);
    add("extended-prefix", "the columns of the normal prefix", &[extended, srs(extended)])?;
    add("sounding", "columns that move when the last symbol is kept for SRS", &[srs(usual)])?;
    add(
        "ack-over-cqi",
        "HARQ-ACK that goes round CQI, or that CQI overwrites",
        &[qpsk(32, 1, [2, 0, 12], [6, 0, 6])],
    )?;
    add(
        "four-full-columns",
        "a row count that runs past the top of the matrix",
        &[qpsk(16, 1, [2, 1, 4], [14, 12, 2])],
    )?;
    let two_layers = with(granted(6, 2, [1, 2, 12], [10, 8, 13]), |it| {
        (it.grid.layers, it.grid.n_prb, it.n_prb_initial) = (2, 1, 1)
    });
    add(
        "two-layers",
        "HARQ-ACK and RI not copied to the second layer, or CQI copied",
        &[two_layers],
    )?;
    // Only about half of the seeds and values show it.
    let top_row = [with(qpsk(16, 1, [0, 1, 0], [0, 12, 2]), extend_prefix); 8];
    ask(
        all,
        &[UciScramble, PuschEncode],
        "y-in-bit-1",
        "a y in the second bit of the subframe left unresolved",
        &top_row,
    )
}
