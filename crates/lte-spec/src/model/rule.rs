//! The invariants and design goals, each with its name and reason.

use std::fmt;
use std::str::FromStr;

use crate::error::Error;

macro_rules! rules {
    ($($variant:ident = $name:literal: $reason:literal,)*) => {
        /// Something that a spec must keep, or that it may claim (the `goal-` rules).
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Rule {
            $(#[doc = $reason] $variant,)*
        }

        impl Rule {
            /// Every rule, in the order of findings.
            pub const ALL: &'static [Self] = &[$(Self::$variant),*];

            /// Its stable name, as in waivers and reports.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            /// Why it exists.
            pub const fn reason(self) -> &'static str {
                match self {
                    $(Self::$variant => $reason,)*
                }
            }
        }
    };
}

rules! {
    DuplicateIndex = "duplicate-index": "An index must mean one thing.",
    MissingIndex = "missing-index": "Every value of the CQI or MCS field needs a meaning.",
    IndexRange = "index-range": "The CQI field has 4 bits and the MCS field 5.",
    Efficiency = "efficiency": "A printed efficiency is Qm x rate, rounded half up.",
    EfficiencyOrder = "efficiency-order": "Link adaptation takes a higher index to carry more.",
    NominalRate = "nominal-rate": "An MCS has the rate of its row, rescaled to its Qm and REs.",
    Interpolation = "interpolation": "An interpolation must start from the efficiencies in the table.",
    MissingRow = "missing-row": "An MCS that names no existing row has no size.",
    MissingTranslation = "missing-translation": "Without a translation, a wide allocation on several layers has no size. `layers.derive = \"qpp\"` supplies them.",
    TbsFiller = "tbs-filler": "Filler bits waste capacity, and many implementations lack them.",
    TbsUnequalBlocks = "tbs-unequal-blocks": "Many decoders take all code blocks of a transport block to be of one size.",
    TbsFallsWithPrb = "tbs-falls-with-prb": "More PRBs must not carry less.",
    TbsFallsWithMcs = "tbs-falls-with-mcs": "A higher MCS must not carry less.",
    CodeRate = "code-rate": "A UE may skip decoding a block above the code-rate cap.",
    Derivation = "derivation": "Printed values must follow from their rule. A row without `sizes` takes the derived ones.",
    WorkedExample = "worked-example": "An example must segment its block as 36.212 5.1.2 does.",
    SnrConflict = "snr-conflict": "One block in one allocation has one required SNR.",
    SnrDoesNotFit = "snr-does-not-fit": "A simulated block must fit the allocation stated for it.",
    SnrGap = "snr-gap": "A printed gap is the difference of two printed SNRs.",
    GoalVoip = "goal-voip": "Voice packets need their exact sizes in small allocations.",
    GoalCqiInMcs = "goal-cqi-in-mcs": "The scheduler should be able to use exactly what a UE reports.",
    GoalMcsBetweenCqis = "goal-mcs-between-cqis": "The scheduler should have finer steps than the reports.",
    GoalNoOverlap = "goal-no-overlap": "Two modulations at one efficiency spend an entry on no new rate.",
    GoalImplicitEntries = "goal-implicit-entries": "Entries kept for retransmissions are lost to first transmissions.",
    GoalMcsChanges = "goal-mcs-changes": "A proposal's table must add and remove as many entries as its text says.",
    GoalNewSizes = "goal-new-sizes": "Every new size costs implementation and test effort.",
    GoalMeanPadding = "goal-mean-padding": "Coarse steps between sizes are filled with padding.",
    GoalEvenSpacing = "goal-even-spacing": "Uneven steps lose throughput in the wide gaps.",
    GoalKeptEntries = "goal-kept-entries": "Some entries of the base hold the range of a cell, or its voice sizes.",
    GoalEntryCount = "goal-entry-count": "Each entry spent on one modulation is lost to the others.",
    GoalSwitchingPoint = "goal-switching-point": "A modulation should start where it begins to beat the one below.",
    GoalExcludedRows = "goal-excluded-rows": "A row designed for another overhead gives another code rate.",
    GoalMinSnr = "goal-min-snr": "What a proposal argues from a high SNR holds only if its entries need one.",
    GoalRetransmissions = "goal-retransmissions": "With few implicit entries, a retransmission cannot have every modulation.",
    GoalMcsLayouts = "goal-mcs-layouts": "The ways of dividing the MCS table must add up, and one must be the proposal's.",
    GoalPeakGain = "goal-peak-gain": "The peak rate follows from the largest size, not from the modulation order.",
    GoalSizeGrid = "goal-size-grid": "Sizes must come from the grid that the proposal gives, and the grid must suit 36.212.",
    GoalTableChoice = "goal-table-choice": "Where a table is configured for part of a connection, the rest needs another that works beside it.",
}

impl FromStr for Rule {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::ALL.iter().copied().find(|rule| rule.name() == text).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|rule| rule.name()).collect();
            Error::new(format_args!("expected a rule: {}", names.join(", ")))
        })
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
