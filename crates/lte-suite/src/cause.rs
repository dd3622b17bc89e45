//! The causes that diagnosis can name.

use serde::{Deserialize, Serialize};

macro_rules! causes {
    ($($cause:ident: $title:literal, $advice:literal;)*) => {
        /// What is probably wrong with an implementation.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
        #[serde(rename_all = "kebab-case")]
        #[non_exhaustive]
        pub enum Cause {
            $(#[doc = concat!("Reported as \"", $title, "\".")] $cause,)*
        }

        impl Cause {
            /// The cause in a few words.
            pub fn title(self) -> &'static str {
                match self { $(Self::$cause => $title,)* }
            }

            /// What is right, or where to look.
            pub fn advice(self) -> &'static str {
                match self { $(Self::$cause => $advice,)* }
            }
        }
    };
}

causes! {
    NoAnswer: "a crash, a hang or a malformed reply", "The problem below has the implementation's last words.";
    ErrorReturned: "an error return", "It reports an error for a request that the standard defines. To decline such requests, declare a limit or answer `unsupported`.";
    LlrSign: "inverted LLR sign", "The suite's positive LLR means 0. Declare `llr_sign` as the implementation has it.";
    BitOrder: "reversed bits", "The suite's first bit is the top bit of the first byte. Declare `bit_order` as the implementation has it.";
    StreamOrder: "turbo streams swapped, shifted or in another layout", "The order is d0 (systematic), d1, d2, end to end unless `stream_order` says interleaved.";
    TableCell: "a wrong table entry", "Compare with `ltecheck tables show`. Odd cells, such as 328 at I_TBS 6 and one PRB, are normative.";
    WrongTable: "the wrong MCS table", "The table depends on the link, the RRC setting, the DCI format and the RNTI (36.213 7.1.7.1, 8.6.1).";
    ImplicitMcs: "a retransmission's size or modulation", "An implicit MCS keeps the size of the block's earlier transmission (36.213 7.1.7.2, 8.6.2).";
    MissingBound: "an answer where the standard defines none", "Refuse an allocation outside 1 to 110 PRBs, a missing layer translation, and a block that is switched off.";
    LookUpRule: "a rule of the look-up", "Follow the failing request through `ltecheck tbs --explain` and the clause below.";
    ResourceCount: "a wrong count of resource elements", "Mark what the control region, CRS, PBCH, synchronisation signals and the end of DwPTS take, and count the rest (36.211 6.4). `ltecheck tbs --bandwidth` shows the figures.";
    Crc: "a wrong CRC", "The register starts at zero, with no reflection and no final XOR; 24A is 0x864CFB and 24B is 0x800063 (36.212 5.1.1).";
    ZeroCrc: "a CRC of zero taken for a failure", "Zero is a valid CRC, and all zeros a valid payload. Detect silence from the LLRs instead.";
    Silence: "silence taken for a good block", "Zero LLRs decode as zeros, whose CRC holds. Report a block with undecided bits as bad.";
    VerdictAlwaysGood: "a CRC verdict that is always good", "No bad block was reported as bad.";
    StaleVerdict: "the last block's verdict left standing", "Work the verdict out anew for every block.";
    CrcUnchecked: "a CRC that is not checked in full", "A block is good only if all 24 bits of its CRC24A hold, whatever the code blocks' CRCs say.";
    CrcLeftInOutput: "CRC bits left in the output", "Remove each code block's CRC24B, and from a payload the CRC24A too.";
    Segmentation: "wrong code block sizes or contents", "C = ceil(B / 6120) above 6144 bits, and K+ is the smallest size with C K+ >= B' (36.212 5.1.2).";
    BlockOrder: "the longer code blocks come first", "The C- blocks of size K- come first (36.212 5.1.2).";
    FillerBits: "filler bits mishandled", "Fillers open block 0, are encoded as zeros, and are NULL in d0 and d1 only (36.212 5.1.2, 5.1.3.2.1). Or declare the limit `filler_bits`.";
    PartialBytes: "lengths that are not whole bytes", "Mend the handling of the last byte, or declare the limit `partial_bytes`.";
    TailOrder: "tail bits in another order, or not used", "x[K], z[K], x[K+1] and so on, then the same for encoder 2, are dealt to d0, d1 and d2 in turn (36.212 5.1.3.2.2).";
    TurboInterleaver: "a wrong turbo interleaver", "Check f1 and f2 against 36.212 Table 5.1.3-3; f2 i i needs more than 32 bits.";
    TurboTrellis: "a wrong constituent encoder", "The feedback is 1 + D^2 + D^3 and the parity 1 + D + D^3, from state zero (36.212 5.1.3.2.1).";
    BlockAlignment: "block sizes that do not fill a vector register", "K is a multiple of 8 only. Look for a loop that drops the last bytes.";
    ShortBlocks: "short code blocks", "Look at windows, or their overlap, that are longer than the block.";
    ExtremeLlrs: "infinite or full-scale LLRs", "Clip the input and keep the metrics from overflowing, or declare the limit `extreme_llrs`.";
    RvIgnored: "rv ignored", "Selection starts at k0 = R (2 ceil(N_cb / 8R) rv + 2) (36.212 5.1.4.1.2).";
    NeedsRv0First: "rv 1 to 3 work only after rv 0", "Prepare the circular buffer whatever rv comes first.";
    SoftBufferLimit: "soft-buffer limit ignored", "N_cb = min(floor(N_IR / C), K_w) sets both the wrap and k0 (36.212 5.1.4.1.2). Or declare the limit `limited_buffer`.";
    StartOffset: "selection starts at the wrong k0", "k0 = R (2 ceil(N_cb / 8R) rv + 2), counted with the NULLs, and with N_cb rather than K_w (36.212 5.1.4.1.2).";
    Repetition: "repeated bits mishandled", "Selection wraps at N_cb as often as needed, and the receiver adds the repeats.";
    SubblockInterleaver: "a wrong sub-block interleaver or circular buffer", "Dummy bits come first, d2 is read one place on, and v1 and v2 alternate (36.212 5.1.4.1.1).";
    SplitOfG: "wrong split of G", "With G' = G / (N_L Qm), the last G' mod C blocks get one more group of N_L Qm bits; blocks follow end to end (36.212 5.1.4.1.2).";
    ChannelInterleaver: "a wrong or missing uplink channel interleaver", "Groups of Qm N_L bits are written by rows into N_symb columns and read by columns (36.212 5.2.2.8).";
    Scrambling: "a wrong or missing scrambling sequence", "It restarts for each codeword, 1600 bits in; q enters c_init only (36.211 6.3.1, 7.2). Declare `scrambles` false to leave it to the suite.";
    BitSwap: "a wrong or missing bit swap", "After scrambling, place j of each symbol carries its bit order[j].";
    ConstellationPoint: "a wrong constellation point", "The even bits give I and the odd bits Q (36.211 7.1).";
    Normalisation: "a wrong constellation scale", "Mean energy is 1: divide by the root of 2, 10, 42, 170 or 682. Or declare `symbol_scale`.";
    NoiseVariance: "noise variance misapplied", "A max-log LLR is a difference of squared distances over the complex variance. Or declare `llr_scale`, or the limit `true_llrs`.";
    LlrSaturation: "LLRs that saturate early", "Scale before narrowing, so that the declared `llr_width` is used in full.";
    ControlSize: "a wrong number of symbols for control information", "Q' follows from the block's first transmission and the offsets of 36.213 8.6.3, in integers, and is limited by this subframe. Only a CQI of 12 bits or more counts its CRC (36.212 5.2.2.6, 5.2.4.1).";
    ControlCoding: "a wrong code for HARQ-ACK, RI or CQI", "The length chooses the code: repetition for 1 or 2 bits, the block code up to 11, two of those for HARQ-ACK or RI up to 22, and above that CRC8 and the convolutional code. It is repeated to fill Q' symbols (36.212 5.2.2.6).";
    ControlPlacement: "control information in the wrong cells", "RI fills its four columns from the bottom row up, CQI and data fill the rest row by row, and HARQ-ACK then overwrites its four columns. A receiver gives what was overwritten an LLR of zero (36.212 5.2.2.8).";
    Placeholders: "a wrong placeholder in HARQ-ACK or RI", "One bit is followed by y, and every symbol is filled up with x. Scrambling sends x as 1 and y as the bit before it, and each uses up a bit of the sequence (36.212 5.2.2.6, 36.211 5.3.1).";
    HarqNotCombined: "HARQ does not combine", "Unless `new_data` is set, add the LLRs to those kept from earlier transmissions. Or declare the limit `harq`.";
    StaleSoftBits: "old soft bits survive a new block", "Clear the whole soft buffer when `new_data` is set.";
    EarlierRequests: "state left by earlier requests", "Look for a buffer, a table or a flag that is kept between requests and not set up anew.";
    FirstRequest: "state that is not set up before the first request", "Look for a register or a table that is only right once a request has left it so.";
    NotRepeatable: "answers that change from run to run", "Look for memory that is read before it is written, or for threads that race.";
    FieldMisread: "a field of the request misread", "Follow that field from the request to where it is used.";
    UnscaledLlrs: "LLRs that are not true LLRs", "If the demapper leaves out the noise variance or approximates the LLRs by design, declare the limit `true_llrs`.";
    CoarseLlrs: "LLRs that lose information", "Work out every bit level at full precision and round only the results. Scale them to fill their width without clipping.";
    ErrorFloor: "an error floor", "Blocks are lost far above the waterfall. Look for metrics that saturate or wrap.";
    WeakDecoder: "a decoder that corrects too few errors", "Look at the number of iterations, the scaling of the input, and the exchange of extrinsic values.";
    SpecBreaksRule: "the spec breaks a rule", "This is no fault of the implementation. `ltecheck tables check` lists every finding.";
    Unknown: "not recognised", "No known hypothesis predicts these answers.";
}
