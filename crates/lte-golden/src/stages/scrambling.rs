//! Scrambling (36.211 6.3.1, 5.3.1, 7.2).

use lte_vectors::Reply;
use lte_vectors::request::{Descramble, Scramble, ScramblingSeed};

use super::{Collection, random_bits, random_llrs};

pub fn add(all: &mut Collection) -> Reply<()> {
    let seeds = [
        ("rnti", 0xFFF3, 0, 0, 0),
        ("codeword", 1, 1, 0, 0),
        ("subframe", 1, 0, 9, 0),
        ("cell", 1, 0, 0, 503),
        ("all", 0x1234, 1, 3, 101),
    ];
    for (name, rnti, q, subframe, cell_id) in seeds {
        all.answered(
            format!("scrambling/seed/{name}"),
            "a field of c_init in the wrong place",
            [ScramblingSeed { rnti, q, subframe, cell_id }],
        )?;
    }
    let mut both = |name: &str, catches, inputs: &[(u32, usize)]| {
        let scrambles =
            inputs.iter().map(|&(c_init, g)| Scramble { c_init, bits: random_bits(name, g) });
        all.answered(format!("scrambling/scramble/{name}"), catches, scrambles)?;
        let descrambles =
            inputs.iter().map(|&(c_init, g)| Descramble { c_init, llr: random_llrs(name, g, 7) });
        all.answered(format!("scrambling/descramble/{name}"), catches, descrambles).map(drop)
    };
    both("seed-zero", "a wrong x1 or N_C", &[(0, 240)])?;
    both("seed-largest", "a seed cut short", &[((1 << 31) - 1, 240)])?;
    both(
        "each-seed-bit",
        "a bit of c_init that is lost or misplaced",
        &(0..31).map(|bit| (1 << bit, 64)).collect::<Vec<_>>(),
    )?;
    both("second-codeword", "the codeword index used as an offset", &[(76_359_269, 240)])?;
    both(
        "same-seed-again",
        "a sequence that does not restart, or is kept too short",
        &[(61_005, 96), (61_005, 288)],
    )?;
    both(
        "partial-words",
        "the last bits of a word left alone",
        &[2, 30, 34, 62, 66, 126, 258, 518].map(|g| (998_765, g)),
    )?;
    both("long", "a sequence that goes wrong late", &[(1_058_645_023, 33_000)])
}
