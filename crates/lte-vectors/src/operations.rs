//! The operations that the suite can ask for, listed once: as an enum, as requests and as the trait.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::marked_bits::MarkedBits;
use crate::response::{PuschDecoded, UciSymbols};
use crate::{
    BitString, Capabilities, Cqi, Decoded, Llrs, Mcs, Refusal, Reply, Response, Scheduled, request,
};

macro_rules! operations {
    ($(#[doc = $doc:literal] $op:ident: $method:ident -> $shape:ident($output:ty), $stage:literal, $clause:literal;)*) => {
        /// Something that an implementation may offer.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, JsonSchema)]
        #[serde(rename_all = "snake_case")]
        #[non_exhaustive]
        pub enum Operation {
            $(#[doc = $doc] $op,)*
        }

        impl Operation {
            /// Every operation, in the order of the chain.
            pub const ALL: &[Self] = &[$(Self::$op),*];

            /// Its name in JSON, which is also its method of [`Implementation`].
            pub fn name(self) -> &'static str {
                match self { $(Self::$op => stringify!($method),)* }
            }

            /// The variant of [`Response`] that answers it.
            #[doc(hidden)]
            pub fn response_variant(self) -> &'static str {
                match self { $(Self::$op => stringify!($shape),)* }
            }

            /// The stage that does it, in words.
            pub fn stage(self) -> &'static str {
                match self { $(Self::$op => $stage,)* }
            }

            /// Where the standard defines it, or what it undoes.
            pub fn clause(self) -> &'static str {
                match self { $(Self::$op => $clause,)* }
            }
        }

        /// An operation with its input.
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
        #[serde(tag = "op", rename_all = "snake_case")]
        #[non_exhaustive]
        pub enum Request {
            $(#[doc = $doc] $op(request::$op),)*
        }

        impl Request {
            /// What is asked for.
            pub fn operation(&self) -> Operation {
                match self { $(Self::$op(_) => Operation::$op,)* }
            }
        }

        $(impl From<request::$op> for Request {
            fn from(request: request::$op) -> Self {
                Self::$op(request)
            }
        })*

        /// What the suite checks. Write the methods for what you have; the rest is reported as
        /// unsupported.
        ///
        /// The suite makes an instance for each thread, and a new one after an error or a panic.
        /// Requests and answers follow the [`Conventions`](crate::Conventions) that you declare.
        pub trait Implementation: Send {
            /// The name, limits and conventions. The same for every instance.
            fn capabilities(&self) -> Capabilities {
                Capabilities::default()
            }

            /// Announces the case that the next requests belong to.
            fn begin_case(&mut self, name: &str) {
                let _ = name;
            }

            /// What it has printed while it made its last answer, for the report of a wrong one.
            fn last_words(&mut self) -> String {
                String::new()
            }

            $(#[doc = $doc]
            fn $method(&mut self, request: &request::$op) -> Reply<$output> {
                let _ = request;
                Err(Refusal::Unsupported(concat!("`", stringify!($method), "` is not offered").into()))
            })*

            /// Answers any request by the method for it. Only adapters that pass requests on, whatever
            /// they are, need to replace this.
            fn call(&mut self, request: &Request) -> Reply<Response> {
                match request { $(Request::$op(request) => self.$method(request).map(Response::$shape),)* }
            }
        }
    };
}

operations! {
    /// The modulation and code rate of a CQI index; none if it is out of range.
    CqiEntry: cqi_entry -> Cqi(Option<Cqi>), "CQI table", "36.213 7.2.3";
    /// The modulation and TBS row of an MCS index; none if it is implicit or out of range.
    McsEntry: mcs_entry -> Mcs(Option<Mcs>), "MCS table", "36.213 7.1.7.1, 8.6.1";
    /// The size in a TBS row for an allocation and a layer count; none if it is undefined.
    TbsEntry: tbs_entry -> Tbs(Option<usize>), "TBS table", "36.213 7.1.7.2";
    /// What the assignment schedules; none if it is undefined or switches the block off.
    DownlinkAssignment: downlink_assignment -> Scheduled(Option<Scheduled>), "downlink assignment", "36.213 7.1.7";
    /// What the grant schedules; none if it is undefined or switches the block off.
    UplinkGrant: uplink_grant -> Scheduled(Option<Scheduled>), "uplink grant", "36.213 8.6";
    /// N_IR.
    SoftBufferSize: soft_buffer_size -> NIr(usize), "soft buffer size", "36.212 5.1.4.1.2";
    /// The bits followed by their 24 parity bits.
    CrcAttach: crc_attach -> Bits(BitString), "CRC attachment", "36.212 5.1.1";
    /// Whether the block's CRC holds.
    CrcCheck: crc_check -> CrcOk(bool), "CRC check", "36.212 5.1.1";
    /// The code blocks, with fillers as zeros and, if there are several, each with its CRC24B.
    Segment: segment -> Blocks(Vec<BitString>), "segmentation", "36.212 5.1.2";
    /// The B bits, without fillers and CRC24Bs.
    Desegment: desegment -> Bits(BitString), "desegmentation", "36.212 5.1.2";
    /// d0, d1 and d2, K + 4 bits each. NULL positions are not judged.
    TurboEncode: turbo_encode -> Bits(BitString), "turbo encoder", "36.212 5.1.3.2";
    /// The K decoded bits. Filler positions are not judged.
    TurboDecode: turbo_decode -> Bits(BitString), "turbo decoder", "36.212 5.1.3.2";
    /// The E bits to send.
    RateMatch: rate_match -> Bits(BitString), "rate matching", "36.212 5.1.4.1";
    /// For each bit of d0, d1 and d2, the sum of its received values. NULL positions are not judged.
    RateRecover: rate_recover -> Llr(Llrs), "rate recovery", "36.212 5.1.4.1";
    /// E for each code block.
    BlockLengths: block_lengths -> Lengths(Vec<usize>), "split of G", "36.212 5.1.4.1.2";
    /// The blocks end to end.
    Concatenate: concatenate -> Bits(BitString), "concatenation", "36.212 5.1.5";
    /// The values of each code block.
    Deconcatenate: deconcatenate -> LlrBlocks(Vec<Llrs>), "deconcatenation", "36.212 5.1.4.1.2, 5.1.5";
    /// The interleaved bits.
    Interleave: interleave -> Bits(BitString), "channel interleaver", "36.212 5.2.2.8";
    /// The values in the order of the code blocks.
    Deinterleave: deinterleave -> Llr(Llrs), "channel deinterleaver", "36.212 5.2.2.8";
    /// c_init.
    ScramblingSeed: scrambling_seed -> CInit(u32), "scrambling seed", "36.211 6.3.1, 5.3.1";
    /// The bits XOR the Gold sequence.
    Scramble: scramble -> Bits(BitString), "scrambling", "36.211 6.3.1, 7.2";
    /// The values with the sign changed where the Gold sequence is 1.
    Descramble: descramble -> Llr(Llrs), "descrambling", "36.211 6.3.1, 7.2";
    /// The bits reordered within each symbol.
    SwapBits: swap_bits -> Bits(BitString), "bit swapping", "a proposal's spec";
    /// The values back in order within each symbol.
    UnswapBits: unswap_bits -> Llr(Llrs), "bit unswapping", "a proposal's spec";
    /// I and Q of each symbol, at mean energy 1.
    Modulate: modulate -> Symbols(Vec<[f32; 2]>), "modulation", "36.211 7.1";
    /// Qm LLRs a symbol: exact, max-log or in between.
    Demap: demap -> Llr(Llrs), "demapping", "36.211 7.1";
    /// The G bits that go to the modulator.
    Encode: encode -> Bits(BitString), "transport block encoder", "36.212 5.3.2, 5.2.2";
    /// The payload and the CRC verdict.
    Decode: decode -> Decoded(Decoded), "transport block decoder", "36.212 5.3.2, 5.2.2";
    /// Q' of HARQ-ACK, RI and CQI, and the G that they leave to the data.
    UciSizes: uci_sizes -> UciSymbols(UciSymbols), "sizes of control information", "36.212 5.2.2.6, 5.2.4.1";
    /// The Qm coded bits of each symbol, placeholders included.
    UciEncode: uci_encode -> Marked(MarkedBits), "control information encoder", "36.212 5.2.2.6";
    /// The likeliest information bits. The verdict is judged only for a field that has a CRC.
    UciDecode: uci_decode -> Decoded(Decoded), "control information decoder", "36.212 5.2.2.6";
    /// The interleaver's output, placeholders included.
    UciInterleave: uci_interleave -> Marked(MarkedBits), "interleaver with control information", "36.212 5.2.2.7, 5.2.2.8";
    /// The values of HARQ-ACK, RI, CQI and data: 0 where overwritten, and the layers' copies summed.
    UciDeinterleave: uci_deinterleave -> LlrBlocks(Vec<Llrs>), "deinterleaver with control information", "36.212 5.2.2.7, 5.2.2.8";
    /// The scrambled bits, with the placeholders resolved.
    UciScramble: uci_scramble -> Bits(BitString), "scrambling with placeholders", "36.211 5.3.1";
    /// The bits that go to the modulator. They are scrambled, whatever `scrambles` declares.
    PuschEncode: pusch_encode -> Bits(BitString), "PUSCH encoder with control information", "36.212 5.2.2, 5.2.4";
    /// HARQ-ACK, RI, CQI and the payload, each with its verdict.
    PuschDecode: pusch_decode -> Pusch(PuschDecoded), "PUSCH decoder with control information", "36.212 5.2.2, 5.2.4";
    /// N_RE: the elements that carry the PDSCH on one antenna port, so that G = N_RE Qm L.
    ResourceElements: resource_elements -> NRe(usize), "count of resource elements", "36.211 6.4";
    /// What the assignment schedules; none if it is undefined or switches the block off.
    ScaledAssignment: scaled_assignment -> Scheduled(Option<Scheduled>), "assignment with a scaling factor", "36.213 7.1.7";
    /// What the grant schedules; none if it is undefined.
    EnhancedGrant: enhanced_grant -> Scheduled(Option<Scheduled>), "grant by DCI format 0C", "36.213 8.6.1";
}

impl Operation {
    /// The operations of the first release. A program that lists none may have been written when
    /// there were no others, and is asked only for these.
    pub const FIRST_RELEASE: &[Self] = Self::ALL.split_at(Self::Decode as usize + 1).0;

    /// Whether it reads tables, and has neither bits nor LLRs.
    pub fn is_look_up(self) -> bool {
        self <= Self::SoftBufferSize
            || (Self::ResourceElements..=Self::EnhancedGrant).contains(&self)
    }
}
