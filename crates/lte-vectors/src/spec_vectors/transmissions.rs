//! Transport blocks as a spec schedules them.

use lte_phy::bit_swap::BitSwap;
use lte_phy::{Constellation, TransportFormat};
use lte_tables::Tables;

use crate::digest::Cell;
use crate::request::{SwapBits, UnswapBits};
use crate::{Reply, Vector, author, stimulus};

/// A small allocation of each scheme in both directions, and the spec's bit swapping.
pub fn vectors(tables: &Tables) -> Reply<Vec<Vector>> {
    let mut vectors = Vec::new();
    let mut swapped = None;
    for (position, (label, sweep)) in super::sweeps(tables).enumerate() {
        let mut cell = sweep.any_cell(2 + position % 2)?;
        cell.formats
            .iter_mut()
            .for_each(|format| format.c_init = stimulus::real_seed(format.c_init));
        let name = format!("mcs/{}/{label}", tables.name);
        let catches = "a size and modulation of this spec that the chain cannot carry";
        let step = author::encoding(&cell.formats[position % 4], &cell.payload)?;
        vectors.push(Vector::new(format!("{name}/encode"), catches, vec![step]));

        let llr = author::clean_llrs(&cell.formats[0], &cell.payload)?;
        let steps = vec![author::decoding(&cell.formats[0], true, llr, Some(&cell.payload))];
        let may_be_skipped =
            lte_tables::may_skip_decoding(cell.formats[0].tbs as u32, cell.formats[0].g as u32)
                != Some(false);
        if !may_be_skipped && author::is_fair(&steps) {
            vectors.push(Vector::new(format!("{name}/decode"), catches, steps));
        }
        if tables.bit_swap.is_some_and(|swap| swap.permutation.len() == sweep.qm) {
            swapped.get_or_insert(cell);
        }
    }
    if let (Some(cell), Some(swap)) = (swapped, tables.bit_swap) {
        vectors.extend(bit_swapping(tables, &cell, swap)?);
    }
    Ok(vectors)
}

fn bit_swapping(
    tables: &Tables,
    cell: &Cell<Constellation>,
    swap: lte_tables::BitSwap,
) -> Reply<Vec<Vector>> {
    let order = swap.permutation.to_vec();
    // Up to the first swapped transmission and one more, all with the same rv.
    let format = |number| {
        let bit_swap =
            tables.bit_permutation(order.len() as u8, number).map(BitSwap::new).transpose()?;
        Ok(TransportFormat { bit_swap, ..cell.formats[0] })
    };
    let formats = (1..=u32::from(swap.period).max(2) + 1).map(format).collect::<Reply<Vec<_>>>()?;
    let encodings = formats.iter().map(|format| author::encoding(format, &cell.payload));

    // The first transmission brings too little to decode, so the block depends on the swapped one.
    let (first, again) = (formats[0], formats[formats.len() - 2]);
    let (first, faded) =
        author::faded(&TransportFormat { g: first.g / 2, ..first }, &cell.payload)?;
    let decodings = vec![
        author::decoding(&first, true, faded, None),
        author::decoding(
            &again,
            false,
            author::clean_llrs(&again, &cell.payload)?,
            Some(&cell.payload),
        ),
    ];

    let bits = stimulus::payload(1, 40 * order.len());
    let llr = stimulus::noisy_llrs(&bits, 64, 2);
    let vector = |name, steps| {
        Vector::new(
            format!("bit-swap/{}/{name}", tables.name),
            "a retransmission's bits in the wrong places",
            steps,
        )
    };
    let mut vectors = vec![
        vector("swap", vec![author::answered(SwapBits { order: order.clone(), bits })?]),
        vector("unswap", vec![author::answered(UnswapBits { order: order.clone(), llr })?]),
        vector("encode", encodings.collect::<Reply<_>>()?),
    ];
    vectors.extend(author::is_fair(&decodings).then(|| vector("harq", decodings)));
    Ok(vectors)
}
