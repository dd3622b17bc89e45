//! NR's known mistakes. Diagnosis tries them, and `--fault` plants them.

use check_suite::Mistake;

use crate::cause;

macro_rules! slips {
    ($($variant:ident: $name:literal, $cause:ident, $description:literal;)*) => {
        /// What the mistaken chain goes by.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Slip { $($variant),* }

        pub(crate) const MISTAKES: &[(Slip, Mistake)] = &[
            $((Slip::$variant, Mistake { name: $name, description: $description, cause: cause::$cause })),*
        ];
    };
}

slips! {
    McsHalfDropped: "nr-mcs-half-dropped", TABLE_CELL, "The rates 682.5 and 916.5 lose their half";
    InfoTruncated: "nr-n-info-truncated", SIZE_RULE, "N_info is cut to an integer before the test against 3824";
    TiesToEven: "nr-ties-to-even", SIZE_RULE, "A tie of N'_info is rounded to even";
    BlocksFromInfo: "nr-c-from-n-info", SIZE_RULE, "At R <= 1/4, C is taken from N_info";
    QuarterInOldUnit: "nr-quarter-in-old-unit", SIZE_RULE, "R <= 1/4 is tested in a unit ten times too small";
    ResNotCapped: "nr-res-not-capped", SIZE_RULE, "More than 156 resource elements of a PRB count";
    LbrmRow66: "nr-lbrm-row-66", LIMITED_BUFFER, "n_PRB,LBRM is 32 where it should be 66";
    LbrmNoTopRow: "nr-lbrm-no-top-row", LIMITED_BUFFER, "n_PRB,LBRM has no row above 273 PRBs";
    RefByLbrmBlocks: "nr-n-ref-by-lbrm-blocks", LIMITED_BUFFER, "N_ref is divided by the block count of TBS_LBRM";
    LimitIgnored: "nr-limit-ignored", LIMITED_BUFFER, "The buffer is never limited";
    GraphByB: "nr-graph-by-b", GRAPH_CHOICE, "The graph is chosen by the size with its CRC";
    GraphTwoThirds: "nr-graph-at-665", GRAPH_CHOICE, "Graph 2 ends at R = 0.665, not 0.67";
    CrcRegisterOnes: "nr-crc16-inverted", CRC, "The parity bits of CRC16 are inverted";
    BlockCrc24A: "nr-block-crc-24a", CRC, "Code blocks get CRC24A";
    LimitForgetsCrc: "nr-limit-forgets-crc", ERROR_RETURNED, "The limit on the size forgets the CRC, so the largest block is refused";
    FullBlockRefused: "nr-full-block-refused", ERROR_RETURNED, "A size near one full code block is refused";
    FillerInInput: "nr-filler-in-input", SEGMENTATION, "The filler is counted in the input length of each block";
    WidthKb: "nr-width-k-b", ERROR_RETURNED, "K_b is used as the width of graph 2, so small blocks are refused";
    SetFromK: "nr-set-from-k", LDPC_GRAPH, "The lifting set is found from K and K_b, not from Z";
    ShiftTakenForEmpty: "nr-shift-taken-for-empty", LDPC_GRAPH, "On graph 1 with Z = 104, the shift 105 is taken for an empty entry";
    GraphTwoCut: "nr-graph-2-cut", LDPC_GRAPH, "Graph 2 has no parity beyond rate 1/3";
    NarrowMask: "nr-narrow-mask", LDPC_GRAPH, "A mask of 64 lanes is built by a 32-bit shift";
    PartialRead: "nr-partial-read", SELECTION, "The end of a read that starts inside a column is left unwritten";
    ParityOffset: "nr-parity-offset", START_POSITION, "Above rv 0, k0 counts the two punctured columns";
    StartInFullBuffer: "nr-k0-of-full-buffer", START_POSITION, "k0 is worked out from N, not N_cb";
    StartNotAligned: "nr-k0-not-aligned", START_POSITION, "k0 is not rounded down to a whole column";
    EmptyFillerIsOne: "nr-empty-filler-is-one", FILLER, "An empty range of filler is treated as one bit";
    FillerSent: "nr-filler-sent", FILLER, "Filler bits are sent";
    FillerUnknown: "nr-filler-unknown", FILLER, "The decoder is not told that filler bits are 0";
    ShortRefused: "nr-short-refused", ERROR_RETURNED, "A transmission with E < K' - 2Z is refused";
    NoRepetition: "nr-no-repetition", ERROR_RETURNED, "There is no repetition, so the lowest rates are refused";
    CopiesOverwrite: "nr-copies-overwrite", SELECTION, "A repeated bit's LLR takes the place of the earlier ones";
    NoInterleaver: "nr-no-interleaver", BIT_INTERLEAVER, "The bits of a code block are not interleaved";
    InterleaverTransposed: "nr-interleaver-transposed", BIT_INTERLEAVER, "The interleaver's rows and columns are exchanged";
    LongBlocksFirst: "nr-long-blocks-first", SPLIT_OF_G, "The longer shares of G come first";
    SplitWithoutLayers: "nr-split-without-layers", SPLIT_OF_G, "G is shared out in units of Qm, not N_L Qm";
    SmallGroupsFirst: "nr-small-groups-first", GROUPS, "The smaller code block groups come first";
    UnsentCleared: "nr-unsent-blocks-cleared", GROUPS, "A code block that is left out loses its soft bits";
    LteSeed: "nr-lte-seed", SCRAMBLING, "The RNTI and the codeword have their places of LTE in c_init";
    BpskNotTurned: "nr-bpsk-not-turned", CONSTELLATION, "pi/2-BPSK is plain BPSK";
    DemapperSaturates: "nr-demapper-saturates", LLR_SATURATION, "LLRs saturate before they are packed into 8 bits";
    NotCombined: "nr-harq-not-combined", HARQ_NOT_COMBINED, "A retransmission takes the place of what was kept";
    NotCleared: "nr-stale-soft-bits", STALE_SOFT_BITS, "A new block of the same size is added to the old soft bits";
    TailNotCombined: "nr-tail-not-combined", LOST_SOFT_BITS, "The soft bits past the buffer's last multiple of 64 are not combined";
    ClearedToLimit: "nr-cleared-to-limit", STALE_SOFT_BITS, "A new block clears only the first N_cb soft bits, and the decoder reads on";
    GoodBlockNotPassed: "nr-good-block-not-passed", SPLIT_OF_G, "A code block that is already good is skipped, but not its LLRs";
    LengthOfLast: "nr-length-of-last", UNUSED_PARITY, "The decoder gets only k0 + E soft bits, which counts neither filler nor earlier transmissions";
    SaturatedBeliefs: "nr-saturated-beliefs", SATURATION, "Beliefs saturate where messages do, and min-sum becomes unstable";
    LastChecksSkipped: "nr-last-checks-skipped", EARLY_STOP, "The test for stopping skips the last 32 checks, which up to Z = 8 are all of the core";
    SilenceIsGood: "nr-silence-is-good", SILENCE, "Undecided bits are read as zeros, which pass the CRC";
    StaleVerdict: "nr-stale-verdict", STALE_VERDICT, "After a good block, the verdict on a single code block is left standing";
    StaleBlockIndex: "nr-stale-block-index", EARLIER_REQUESTS, "After a single code block, several are checked with its CRC";
    TransportCrcIgnored: "nr-transport-crc-ignored", CRC, "Only the CRCs of the code blocks are checked";
}
