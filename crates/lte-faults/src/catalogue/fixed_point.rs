//! Faults of a chain that holds its LLRs in 8 bits, of which 3 are below the point.

use lte_vectors::cause::*;

use crate::chain::Parts;
use crate::fault::Fault;

pub(super) const FAULTS: &[Fault] = &[
    Fault::new("sums-wrap", OVERFLOW, "The 8-bit sums of repeated bits wrap", |parts| {
        eight_bits(parts).recovered = Some(|sum| wrapped(sum, 8));
    }),
    Fault::new("harq-sums-wrap", OVERFLOW, "The 8-bit sums of the soft buffer wrap", |parts| {
        eight_bits(parts).merge = |sums, llrs| {
            let add =
                |(sum, llr): (&mut f32, &f32)| *sum = wrapped(*sum + llr.clamp(-15.0, 15.0), 8);
            sums.iter_mut().zip(llrs).for_each(add);
        };
    }),
    Fault::new("descrambler-keeps-7-bits", OVERFLOW, "It drops the top bit of 8", |parts| {
        eight_bits(parts).descrambled = Some(|llr| wrapped(llr, 7));
    }),
];

fn eight_bits(parts: &mut Parts) -> &mut Parts {
    (parts.spoken.llr_width, parts.declared.llr_width) = (Some(8), Some(8));
    parts
}

fn wrapped(llr: f32, width: u32) -> f32 {
    (((llr * 8.0) as i32) << (32 - width) >> (32 - width)) as f32 / 8.0
}
