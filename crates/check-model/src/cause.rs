//! What diagnosis can name as wrong with an implementation.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

/// What is probably wrong with an implementation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cause {
    /// Its name in JSON.
    pub name: &'static str,
    /// The cause in a few words.
    pub title: &'static str,
    /// What is right, or where to look.
    pub advice: &'static str,
}

/// Where names in reports are looked up.
#[doc(hidden)]
pub struct KnownCauses(pub &'static [Cause]);

inventory::collect!(KnownCauses);

/// Declares causes, a constant each: its name, its title and its advice.
#[macro_export]
macro_rules! causes {
    ($($constant:ident: $name:literal, $title:literal, $advice:literal;)*) => {
        $(#[doc = concat!("Reported as \"", $title, "\".")]
        pub const $constant: $crate::Cause = $crate::Cause { name: $name, title: $title, advice: $advice };)*

        $crate::inventory::submit!($crate::KnownCauses(&[$($constant),*]));
    };
}

// Those that are the same in every standard.
causes! {
    NO_ANSWER: "no-answer", "a crash, a hang or a malformed reply", "Run the smallest failure under a debugger or a memory checker: `--save-failures`, then `ltecheck replay`.";
    ERROR_RETURNED: "error-returned", "an error return", "It reports an error for a request that the standard defines. To decline such requests, declare a limit or answer `unsupported`.";
    LLR_SIGN: "llr-sign", "inverted LLR sign", "The suite's positive LLR means 0. Declare `llr_sign` as the implementation has it.";
    BIT_ORDER: "bit-order", "reversed bits", "The suite's first bit is the top bit of the first byte. Declare `bit_order` as the implementation has it.";
    ZERO_CRC: "zero-crc", "a CRC of zero taken for a failure", "Zero is a valid CRC, and all zeros a valid payload. Detect silence from the LLRs instead.";
    SILENCE: "silence", "silence taken for a good block", "Zero LLRs decode as zeros, whose CRC holds. Report a block with undecided bits as bad.";
    VERDICT_ALWAYS_GOOD: "verdict-always-good", "a CRC verdict that is always good", "No bad block was reported as bad.";
    STALE_VERDICT: "stale-verdict", "the last block's verdict left standing", "Work the verdict out anew for every block.";
    PARTIAL_BYTES: "partial-bytes", "lengths that are not whole bytes", "Mend the handling of the last byte, or declare the limit `partial_bytes`.";
    EXTREME_LLRS: "extreme-llrs", "infinite or full-scale LLRs", "Clip the input and keep the metrics from overflowing, or declare the limit `extreme_llrs`.";
    NORMALISATION: "normalisation", "a wrong constellation scale", "Mean energy is 1: divide by the root of 2, 10, 42, 170 or 682. Or declare `symbol_scale`.";
    NOISE_VARIANCE: "noise-variance", "noise variance misapplied", "A max-log LLR is a difference of squared distances over the complex variance. Or declare `llr_scale`, or the limit `true_llrs`.";
    LLR_SATURATION: "llr-saturation", "LLRs that saturate early", "Scale before narrowing, so that the declared `llr_width` is used in full.";
    HARQ_NOT_COMBINED: "harq-not-combined", "HARQ does not combine", "Unless `new_data` is set, add the LLRs to those kept from earlier transmissions. Or declare the limit `harq`.";
    STALE_SOFT_BITS: "stale-soft-bits", "old soft bits survive a new block", "Clear the whole soft buffer when `new_data` is set.";
    EARLIER_REQUESTS: "earlier-requests", "state left by earlier requests", "Look for a buffer, a table or a flag that is kept between requests and not set up anew.";
    FIRST_REQUEST: "first-request", "state that is not set up before the first request", "Look for a register or a table that is only right once a request has left it so.";
    NOT_REPEATABLE: "not-repeatable", "answers that change from run to run", "Look for memory that is read before it is written, or for threads that race.";
    FIELD_MISREAD: "field-misread", "a field of the request misread", "Follow that field from the request to where it is used.";
    UNSCALED_LLRS: "unscaled-llrs", "LLRs that are not true LLRs", "If the demapper leaves out the noise variance or approximates the LLRs by design, declare the limit `true_llrs`.";
    COARSE_LLRS: "coarse-llrs", "LLRs that lose information", "Work out every bit level at full precision and round only the results. Scale them to fill their width without clipping.";
    ERROR_FLOOR: "error-floor", "an error floor", "Blocks are lost far above the waterfall. Look for metrics that saturate or wrap.";
    WEAK_DECODER: "weak-decoder", "a decoder that corrects too few errors", "Look at the number of iterations, the scaling of the input, and the exchange of extrinsic values.";
    SPEC_BREAKS_RULE: "spec-breaks-rule", "the spec breaks a rule", "This is no fault of the implementation. `ltecheck tables check` lists every finding.";
    OVERFLOW: "overflow", "fixed-point values that wrap", "Saturate sums and changes of sign at `llr_width`, or keep them in a wider type. If it is never given such values, declare `llr_max`.";
    UNKNOWN: "unknown", "not recognised", "No known hypothesis predicts these answers.";
}

impl Cause {
    /// The cause of this name, in any standard of this program.
    pub fn named(name: &str) -> Option<Self> {
        inventory::iter::<KnownCauses>()
            .flat_map(|known| known.0)
            .find(|it| it.name == name)
            .copied()
    }
}

impl Serialize for Cause {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name)
    }
}

impl<'de> Deserialize<'de> for Cause {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let name = String::deserialize(deserializer)?;
        Self::named(&name).ok_or_else(|| de::Error::custom(format!("`{name}` is not a cause")))
    }
}
