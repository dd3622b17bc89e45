//! Faults in the soft buffer.

use lte_vectors::cause::*;

use crate::fault::Fault;

pub(super) const FAULTS: &[Fault] = &[
    Fault::new("harq-not-combined", HARQ_NOT_COMBINED, "Each transmission stands alone", |parts| {
        parts.merge = <[f32]>::copy_from_slice;
    }),
    Fault::new(
        "harq-overwrites",
        HARQ_NOT_COMBINED,
        "A bit sent again replaces the old",
        |parts| {
            parts.merge = |sums, llrs| {
                sums.iter_mut()
                    .zip(llrs)
                    .filter(|(_, llr)| **llr != 0.0)
                    .for_each(|(sum, llr)| *sum = *llr);
            };
        },
    ),
    Fault::new(
        "harq-stops-at-bad-block",
        HARQ_NOT_COMBINED,
        "Later blocks are not kept",
        |parts| {
            parts.stops_at_bad_block = true;
        },
    ),
    Fault::new(
        "silent-block-kept",
        HARQ_NOT_COMBINED,
        "A silent code block is not decoded again",
        |parts| {
            parts.keeps_silent_blocks = true;
        },
    ),
    Fault::new(
        "soft-bits-never-cleared",
        STALE_SOFT_BITS,
        "Only a new size clears them",
        |parts| {
            parts.clear = |_, _| {};
        },
    ),
    Fault::new(
        "soft-bits-partly-cleared",
        STALE_SOFT_BITS,
        "Only N_cb values are cleared",
        |parts| {
            parts.clear =
                |matching, sums| sums.iter_mut().take(matching.n_cb).for_each(|sum| *sum = 0.0);
        },
    ),
];
