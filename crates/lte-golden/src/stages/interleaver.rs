//! The uplink channel interleaver (36.212 5.2.2.8).

use lte_vectors::Reply;
use lte_vectors::request::{Deinterleave, Interleave};

use super::{Collection, random_bits, random_llrs};

pub fn add(all: &mut Collection) -> Reply<()> {
    for qm in [2, 4, 6, 8] {
        // One PRB with 12 symbols is a square matrix, which hides rows and columns swapped.
        for (n_symb, layers, n_prb) in
            [(12, 1, 1), (12, 1, 3), (11, 1, 2), (10, 1, 1), (9, 1, 1), (12, 2, 2), (11, 2, 1)]
        {
            let name = format!("qm{qm}-symbols{n_symb}-layers{layers}-prb{n_prb}");
            let g = 12 * n_prb * n_symb * qm * layers;
            let catches = "rows and columns swapped, a fixed column count, or a group of Qm x N_L bits torn apart";
            all.answered(
                format!("interleaver/interleave/{name}"),
                catches,
                [Interleave { qm, layers, n_symb, bits: random_bits(&name, g) }],
            )?;
            all.answered(
                format!("interleaver/deinterleave/{name}"),
                catches,
                [Deinterleave { qm, layers, n_symb, llr: random_llrs(&name, g, 7) }],
            )?;
        }
    }
    Ok(())
}
