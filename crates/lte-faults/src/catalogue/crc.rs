//! Faults in the CRCs and in the verdict.

use lte_phy::crc;
use lte_vectors::BitString;
use lte_vectors::cause::*;

use crate::chain::sound_parity;
use crate::fault::Fault;

pub(super) const FAULTS: &[Fault] = &[
    Fault::new("crc-final-xor", CRC, "The parity is inverted, as in many other CRCs", |parts| {
        parts.parity = |crc, bits| sound_parity(crc, bits) ^ 0xFF_FFFF;
    }),
    Fault::new("crc24b-is-24a", CRC, "Code blocks get the transport block's polynomial", |parts| {
        parts.parity = |_, bits| sound_parity(crc::Crc::A, bits);
    }),
    Fault::new(
        "crc-whole-bytes",
        PARTIAL_BYTES,
        "The CRC takes in the last byte's padding",
        |parts| {
            parts.parity = |crc, bits| {
                sound_parity(
                    crc,
                    &BitString::from_bytes(bits.as_bytes(), 8 * bits.as_bytes().len()),
                )
            };
        },
    ),
    Fault::new(
        "crc-zero-fails",
        ZERO_CRC,
        "A correct CRC of zero is taken for a failure",
        |parts| {
            parts.agree = |computed, received| computed == received && computed != 0;
        },
    ),
    Fault::new("crc-16-bits-compared", CRC_UNCHECKED, "The check drops the top 8 bits", |parts| {
        parts.agree = |computed, received| computed as u16 == received as u16;
    }),
    Fault::new("crc24a-unchecked", CRC_UNCHECKED, "Good code blocks make a good block", |parts| {
        parts.verdict = |checks| checks.code_blocks.unwrap_or(checks.crc24a) && checks.evidence;
    }),
    Fault::new("silence-is-good", SILENCE, "LLRs of zero give a good block of zeros", |parts| {
        parts.trusts_silence = true;
    }),
    Fault::new("verdict-always-good", VERDICT_ALWAYS_GOOD, "Every CRC is said to hold", |parts| {
        parts.agree = |_, _| true;
        parts.verdict = |_| true;
    }),
    Fault::new("verdict-left-standing", STALE_VERDICT, "A good verdict is never reset", |parts| {
        parts.verdict = |checks| {
            let is_good = checks.code_blocks != Some(false) && checks.crc24a && checks.evidence;
            is_good || checks.last_verdict
        };
    }),
    Fault::new("crc24b-in-output", CRC_LEFT_IN_OUTPUT, "Code blocks keep their CRCs", |parts| {
        parts.keeps_crc24b = true;
    }),
    Fault::new("crc24a-in-output", CRC_LEFT_IN_OUTPUT, "The payload keeps its CRC", |parts| {
        parts.keeps_crc24a = true;
    }),
];
