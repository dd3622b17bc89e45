//! What must follow when one field of a transport block's format is moved.

use std::sync::LazyLock;

use lte_phy::rate_matching::{RateMatching, buffer_length};
use lte_phy::segmentation::code_blocks;
use lte_phy::turbo::stream_length;
use lte_space::{Network, Space, Transmission};
use lte_tables::{CRC_BITS, Tables, builtin};
use lte_vectors::{Format, Link, Operation};

use super::point::Point;

/// A network with all the built-in specs.
pub(crate) static NETWORK: LazyLock<Network> = LazyLock::new(|| {
    let specs: Vec<Tables> = builtin::ALL.iter().map(|&tables| *tables).collect();
    Network::new(&specs)
});

/// The least size from `tbs` up that has no filler bits and one size of code block.
pub(super) fn regular(tbs: usize) -> usize {
    let blocks = code_blocks(tbs + CRC_BITS);
    blocks.map_or(tbs, |blocks| blocks.c * (blocks.k_plus - blocks.crc_bits()) - CRC_BITS)
}

/// C, and the K of the longer code blocks.
pub(super) fn shape(format: &Format) -> (usize, usize) {
    code_blocks(format.tbs + CRC_BITS).map_or((1, 40), |blocks| (blocks.c, blocks.k_plus))
}

/// The step of G.
pub(super) fn unit(format: &Format) -> usize {
    format.qm * format.layers * format.n_symb.unwrap_or(1)
}

/// The least G that a sound receiver can decode: `alone`, or else if the rv were 0.
pub(super) fn least_g(format: &Format, alone: bool) -> usize {
    let (c, k) = shape(format);
    let n_cb = format.n_ir.map_or(usize::MAX, |n_ir| n_ir / c).min(buffer_length(k));
    let k0 = RateMatching { k, filler: 0, n_cb, rv: format.rv, e: 0 }.start();
    let e = match alone && format.rv > 0 {
        // Selection must come round to the systematic bits.
        true => {
            (n_cb.saturating_sub(k0) + buffer_length(k) / 3).min(n_cb).min(3 * stream_length(k))
        }
        false => k + k / 6 + 16,
    };
    (c * e).next_multiple_of(unit(format).max(1))
}

/// Makes `new` a format again after its field `moved` was changed from that of `old`. A block that is
/// decoded `alone` keeps enough bits.
pub(super) fn settle(old: &Format, new: &mut Format, moved: &str, alone: bool) -> Option<()> {
    match (moved, new.link) {
        ("link", Link::Ul) => {
            (new.n_ir, new.n_symb) = (None, Some(12));
            (new.qm, new.layers) = (new.qm.min(8), new.layers.min(2));
        }
        ("link", Link::Dl) => new.n_symb = None,
        _ => {}
    }
    new.bit_swap.take_if(|order| order.len() != new.qm);
    let (c, k) = shape(new);
    if matches!(moved, "tbs" | "size" | "n_ir") {
        // The systematic bits and some parity.
        new.n_ir = new.n_ir.map(|n_ir| n_ir.max(c * buffer_length(k) * 5 / 12));
    }
    if matches!(moved, "tbs" | "size") || alone && matches!(moved, "g" | "rv" | "n_ir" | "new_data")
    {
        new.g = new.g.max(least_g(new, alone));
    }
    // Where G is to stay, it should stay on the same side of any threshold as far as it can.
    new.g = new.g.max(c * new.qm * new.layers).next_multiple_of(unit(new).max(1));
    (new != old || moved == "new_data").then_some(())?;
    new.resolve_any().ok().map(drop)
}

fn in_space(format: &Format) -> (&'static Space, Transmission) {
    let transmission = Transmission::from(format);
    (NETWORK.space(transmission.link), transmission)
}

pub(super) fn is_schedulable(format: &Format) -> bool {
    let (space, transmission) = in_space(format);
    space.beyond(&transmission).is_none()
}

/// The least size from `tbs` up that the tables have for the link of `format`.
pub(super) fn table_size(format: &Format, tbs: usize) -> Option<usize> {
    in_space(format).0.sizes().find(|&size| size >= tbs)
}

/// Raises G and N_IR to the next that a network can give.
pub(super) fn schedule(format: &mut Format) -> Option<()> {
    let (space, wanted) = in_space(format);
    let mut allocated = space.reallocated(&wanted).into_iter().find(|other| other.g >= wanted.g)?;
    if let Some(n_ir) = wanted.n_ir {
        let larger = space.soft_buffers().into_iter().filter(|&size| size >= n_ir);
        let mut limited = larger.map(|size| Transmission { n_ir: Some(size), ..allocated });
        allocated = limited.find(|limited| space.beyond(limited).is_none())?;
    }
    (format.g, format.n_ir, format.c_init) = (allocated.g, allocated.n_ir, allocated.c_init);
    is_schedulable(format).then_some(())
}

/// The point like `seed` that has `sent`: as a retransmission, if no receiver could decode it alone.
pub(crate) fn sending(seed: &Point, sent: Transmission) -> Point {
    let (mut point, format) = (seed.clone(), Format::from(sent));
    point.set_format(&format);
    if point.operation == Operation::Decode {
        point.set("new_data", format.g >= least_g(&format, true));
    }
    point
}
