//! LTE's causes as an enum.

use serde::{Deserialize, Serialize};

macro_rules! causes {
    ($($variant:ident = $constant:ident,)*) => {
        /// What is probably wrong with an implementation.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
        #[serde(rename_all = "kebab-case")]
        #[non_exhaustive]
        pub enum Cause {
            $(#[doc = concat!("`", stringify!($constant), "`; [`title`](Self::title) has its words.")] $variant,)*
        }

        impl From<Cause> for check_model::Cause {
            fn from(cause: Cause) -> Self {
                match cause { $(Cause::$variant => lte_vectors::cause::$constant,)* }
            }
        }
    };
}

causes! {
    NoAnswer = NO_ANSWER, ErrorReturned = ERROR_RETURNED,
    LlrSign = LLR_SIGN, BitOrder = BIT_ORDER,
    StreamOrder = STREAM_ORDER, TableCell = TABLE_CELL,
    WrongTable = WRONG_TABLE, ImplicitMcs = IMPLICIT_MCS,
    MissingBound = MISSING_BOUND, LookUpRule = LOOK_UP_RULE,
    ResourceCount = RESOURCE_COUNT, Crc = CRC,
    ZeroCrc = ZERO_CRC, Silence = SILENCE,
    VerdictAlwaysGood = VERDICT_ALWAYS_GOOD, StaleVerdict = STALE_VERDICT,
    CrcUnchecked = CRC_UNCHECKED, CrcLeftInOutput = CRC_LEFT_IN_OUTPUT,
    Segmentation = SEGMENTATION, BlockOrder = BLOCK_ORDER,
    FillerBits = FILLER_BITS, PartialBytes = PARTIAL_BYTES,
    TailOrder = TAIL_ORDER, TurboInterleaver = TURBO_INTERLEAVER,
    TurboTrellis = TURBO_TRELLIS, BlockAlignment = BLOCK_ALIGNMENT,
    ShortBlocks = SHORT_BLOCKS, ExtremeLlrs = EXTREME_LLRS,
    RvIgnored = RV_IGNORED, NeedsRv0First = NEEDS_RV0_FIRST,
    SoftBufferLimit = SOFT_BUFFER_LIMIT, StartOffset = START_OFFSET,
    Repetition = REPETITION, SubblockInterleaver = SUBBLOCK_INTERLEAVER,
    SplitOfG = SPLIT_OF_G, ChannelInterleaver = CHANNEL_INTERLEAVER,
    Scrambling = SCRAMBLING, BitSwap = BIT_SWAP,
    ConstellationPoint = CONSTELLATION_POINT, Normalisation = NORMALISATION,
    NoiseVariance = NOISE_VARIANCE, LlrSaturation = LLR_SATURATION,
    ControlSize = CONTROL_SIZE, ControlCoding = CONTROL_CODING,
    ControlPlacement = CONTROL_PLACEMENT, Placeholders = PLACEHOLDERS,
    HarqNotCombined = HARQ_NOT_COMBINED, StaleSoftBits = STALE_SOFT_BITS,
    EarlierRequests = EARLIER_REQUESTS, FirstRequest = FIRST_REQUEST,
    NotRepeatable = NOT_REPEATABLE, FieldMisread = FIELD_MISREAD,
    UnscaledLlrs = UNSCALED_LLRS, CoarseLlrs = COARSE_LLRS,
    ErrorFloor = ERROR_FLOOR, WeakDecoder = WEAK_DECODER,
    SpecBreaksRule = SPEC_BREAKS_RULE, Unknown = UNKNOWN,
    Overflow = OVERFLOW,
}

impl Cause {
    /// The cause in a few words.
    pub fn title(self) -> &'static str {
        check_model::Cause::from(self).title
    }

    /// What is right, or where to look.
    pub fn advice(self) -> &'static str {
        check_model::Cause::from(self).advice
    }
}
