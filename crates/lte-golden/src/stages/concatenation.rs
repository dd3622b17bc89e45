//! The split of G (36.212 5.1.4.1.2) and concatenation (5.1.5).

use lte_phy::{Modulation, concatenation};
use lte_vectors::Reply;
use lte_vectors::request::{BlockLengths, Concatenate, Deconcatenate};

use super::{Collection, random_bits, random_llrs};

pub fn add(all: &mut Collection) -> Reply<()> {
    let real = [
        (9838, 2, 1, 2, "the remainder of G / C put in the last block"),
        (86_400, 6, 1, 13, "gamma taken from G in place of G'"),
        (172_800, 6, 2, 25, "N_L left out of G'"),
        (120_000, 8, 1, 16, "a wrong gamma"),
        (544_000, 10, 4, 83, "a wrong gamma"),
    ];
    for (g, qm, layers, c, catches) in real {
        all.answered(
            format!("concatenation/lengths/g{g:06}-c{c:02}"),
            catches,
            [BlockLengths { g, qm, layers, c }],
        )?;
    }
    // Scaled down: the arithmetic does not depend on the blocks being long.
    for (qm, layers, c, gamma) in [
        (2, 1, 1, 0),
        (2, 1, 2, 1),
        (4, 1, 3, 0),
        (4, 2, 3, 1),
        (6, 1, 13, 9),
        (6, 3, 4, 3),
        (8, 4, 5, 2),
        (10, 1, 7, 6),
    ] {
        let name = format!("qm{qm}-layers{layers}-c{c:02}-gamma{gamma}");
        let g = qm * layers * (9 * c + gamma);
        let catches = "longer blocks first, or a long block placed or read as a short one";
        all.answered(
            format!("concatenation/lengths/{name}"),
            catches,
            [BlockLengths { g, qm, layers, c }],
        )?;
        let lengths = concatenation::block_lengths(g, Modulation::from_qm(qm)?, layers, c)?;
        let blocks = lengths
            .iter()
            .enumerate()
            .map(|(r, &e)| random_bits(&format!("{name} {r}"), e))
            .collect();
        all.answered(
            format!("concatenation/join/{name}"),
            "block r placed at r x E, or on a byte boundary",
            [Concatenate { blocks }],
        )?;
        let llr = random_llrs(&name, g, 7);
        all.answered(
            format!("concatenation/split/{name}"),
            catches,
            [Deconcatenate { qm, layers, c, llr }],
        )?;
    }
    Ok(())
}
