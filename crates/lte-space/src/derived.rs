//! The parameters that follow from those which a network chooses (36.212 5.1.2, 5.1.4.1.2).

use check_space::Parameters;
use lte_tables::{CRC_BITS, CodeBlocks, Link, QPP, SUBBLOCK_PERMUTATION};

use crate::parameter;

/// K_w, the length of the circular buffer of a block of `k` bits (36.212 5.1.4.1.2).
pub(crate) fn buffer_length(k: usize) -> usize {
    3 * (k + 4).next_multiple_of(SUBBLOCK_PERMUTATION.len())
}

/// LTE's rules for parameters.
pub trait Derived {
    /// The same with the link.
    fn on(self, link: Link) -> Self;

    /// The same with what follows from segmenting a payload of `tbs` bits.
    fn segmented(self, tbs: usize) -> Self;

    /// The same with a code block of `k` bits.
    fn coded(self, k: usize, filler: usize) -> Self;

    /// The same with the rate matching of a code block of `k` bits.
    fn matched(self, k: usize, n_cb: usize, rv: usize, e: usize) -> Self;

    /// The link, if the request has one.
    fn link(&self) -> Option<Link>;
}

impl Derived for Parameters {
    fn on(self, link: Link) -> Self {
        self.with(parameter::LINK, usize::from(link == Link::Uplink))
    }

    fn segmented(self, tbs: usize) -> Self {
        let sized = self.with(parameter::TBS, tbs);
        let Some(blocks) = CodeBlocks::new(tbs.saturating_add(CRC_BITS), &QPP) else {
            return sized;
        };
        sized
            .coded(blocks.size(0), blocks.filler)
            .with(parameter::C, blocks.c)
            .with(parameter::UNEQUAL_BLOCKS, blocks.c_minus > 0)
            .with(parameter::PARTIAL_BYTES, !tbs.is_multiple_of(8))
    }

    fn coded(self, k: usize, filler: usize) -> Self {
        self.with(parameter::K, k)
            .with(parameter::K_MOD_32, k % 32)
            .with(parameter::FILLER, filler > 0)
    }

    fn matched(self, k: usize, n_cb: usize, rv: usize, e: usize) -> Self {
        self.with(parameter::N_CB, n_cb)
            .with(parameter::RV, rv)
            .with(parameter::E, e)
            .with(parameter::LIMITED, n_cb < buffer_length(k))
            .with(parameter::WRAPS, e > n_cb)
    }

    fn link(&self) -> Option<Link> {
        self.number(parameter::LINK)
            .map(|code| if code == 0 { Link::Downlink } else { Link::Uplink })
    }
}
