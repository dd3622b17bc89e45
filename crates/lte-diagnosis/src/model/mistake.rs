//! The known ways to misread the clauses of the chain.

use lte_suite::Cause;
use lte_vectors::Operation;

macro_rules! mistakes {
    ($($stage:pat => { $($mistake:ident: $cause:ident, $grounds:literal;)* })*) => {
        /// One way to misread a clause.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) enum Mistake {
            $($($mistake,)*)*
            /// Never suspected: it makes bad blocks, by inverting this bit of the CRC24A.
            CrcBitWrong(usize),
        }

        impl Mistake {
            /// In the order of the chain, and within a stage the simplest first.
            pub const ALL: &[Self] = &[$($(Self::$mistake,)*)*];

            pub fn cause(self) -> Cause {
                match self { $($(Self::$mistake => Cause::$cause,)*)* Self::CrcBitWrong(_) => Cause::Crc }
            }

            /// What a chain with this mistake does, to follow "a chain that".
            pub fn deed(self) -> &'static str {
                match self { $($(Self::$mistake => $grounds,)*)* Self::CrcBitWrong(_) => "" }
            }

            pub fn can_show_in(self, operation: Operation) -> bool {
                use Operation::*;
                matches!(operation, Encode | Decode)
                    || match self { $($(Self::$mistake)|* => matches!(operation, $stage),)* _ => false }
            }
        }
    };
}

mistakes! {
    CrcAttach | CrcCheck | Segment => {
        CrcInverted: Crc, "inverts the 24 parity bits";
        CrcMirrored: Crc, "sends the 24 parity bits in reverse order";
        CrcBytesReversed: Crc, "sends the three parity bytes in reverse order";
        CrcStartsAtOnes: Crc, "starts the CRC register at all ones";
        Crc24aForB: Crc, "uses the polynomial 24A where 24B belongs";
        Crc24bForA: Crc, "uses the polynomial 24B where 24A belongs";
        CrcOverPadding: PartialBytes, "takes the padding of the last byte into the CRC";
    }
    Segment | Desegment => {
        LongerBlocksFirst: BlockOrder, "puts the code blocks of K+ bits before those of K-";
        ShareRoundedDown: Segmentation, "rounds B'/C down when it chooses K+";
        NoShorterBlocks: Segmentation, "gives every code block K+ bits, with more fillers";
        SplitsEarly: Segmentation, "segments above 6120 bits, not above 6144";
    }
    TurboEncode | TurboDecode => {
        TailByStream: TailOrder, "fills d0 with the first four tail bits, then d1, then d2";
        TailsExchanged: TailOrder, "sends the second encoder's tail before the first's";
        SecondParityLate: StreamOrder, "has d2 one place late";
        SecondParityEarly: StreamOrder, "has d2 one place early";
        FirstParityLate: StreamOrder, "has d1 one place late";
        FirstParityEarly: StreamOrder, "has d1 one place early";
        PolynomialsExchanged: TurboTrellis, "exchanges the feedback and the parity polynomial";
        InverseInterleaver: TurboInterleaver, "applies the inverse of the QPP interleaver";
        InterleaverDropsByte: BlockAlignment, "leaves the last K mod 16 interleaved bits at zero";
        InterleaverDropsBytes: BlockAlignment, "leaves the last K mod 32 interleaved bits at zero";
    }
    TurboEncode | TurboDecode | RateMatch | RateRecover => {
        ParitiesSwapped: StreamOrder, "has d1 and d2 swapped";
        FirstParityFirst: StreamOrder, "has d0 and d1 swapped";
        SecondParityFirst: StreamOrder, "has d0 and d2 swapped";
    }
    RateMatch | RateRecover => {
        RvIgnored: RvIgnored, "takes every transmission for rv 0";
        RvAsAttempt: StartOffset, "takes rv for a count along the sequence 0, 2, 3, 1";
        FillersSent: FillerBits, "sends filler bits like any others";
        FillersNullInD2: FillerBits, "leaves the first F bits of d2 out as well";
        LimitIgnored: SoftBufferLimit, "takes N_cb to be K_w whatever the soft buffer";
        StartFromWholeBuffer: StartOffset, "works k0 out from K_w, not from N_cb";
        StartRoundedDown: StartOffset, "rounds N_cb / 8R down in k0";
        StartAfterNulls: StartOffset, "drops the NULLs before it counts to k0";
        StartWithoutOffset: StartOffset, "leaves the 2R out of k0";
        WrapsAtWholeBuffer: SoftBufferLimit, "starts at the right k0 but wraps at K_w, not at N_cb";
        NoSecondTurn: Repetition, "stops after one turn of the circular buffer";
        D2NotShifted: SubblockInterleaver, "interleaves d2 like d0 and d1";
        DummiesLast: SubblockInterleaver, "puts the dummy bits after each stream";
        ParitiesEndToEnd: SubblockInterleaver, "puts v2 after all of v1";
        ColumnsInOrder: SubblockInterleaver, "does not permute the 32 columns";
    }
    RateRecover => {
        RepeatsReplace: Repetition, "keeps only the last value of a repeated bit";
    }
    Encode | Decode => {
        LimitNotShared: SoftBufferLimit, "does not divide N_IR by C";
    }
    BlockLengths | Deconcatenate => {
        SplitIgnoresLayers: SplitOfG, "splits G in groups of Qm, not of N_L Qm";
        LongerSharesFirst: SplitOfG, "gives the longer E to the first code blocks";
        GammaFromG: SplitOfG, "takes gamma from G, not from G'";
        RemainderLast: SplitOfG, "gives each block floor(G / C) bits and the last the rest";
        GroupsLeftOverLast: SplitOfG, "gives all of the last G' mod C groups to the last block";
    }
    Concatenate | Deconcatenate => {
        PlacedAtMultiples: SplitOfG, "places code block r at r times its own E";
    }
    Deconcatenate => {
        FirstLongShareShort: SplitOfG, "reads the first of the longer blocks as a short one";
    }
    Interleave | Deinterleave => {
        NotInterleaved: ChannelInterleaver, "leaves the uplink's channel interleaver out";
        GroupsIgnoreLayers: ChannelInterleaver, "interleaves groups of Qm bits, not of N_L Qm";
        TwelveColumns: ChannelInterleaver, "always gives the channel interleaver 12 columns";
        Transposed: ChannelInterleaver, "writes the channel interleaver by columns";
    }
    Scramble | Descramble => {
        NotScrambled: Scrambling, "does not scramble";
        CodewordAsOffset: Scrambling, "starts the scrambling sequence q bits in";
        SeedOf16Bits: Scrambling, "keeps only the low 16 bits of c_init";
        LastBitsUnscrambled: Scrambling, "leaves the bits after the last whole byte unscrambled";
        LastWordUnscrambled: Scrambling, "leaves the bits after the last 32-bit word unscrambled";
    }
    SwapBits | UnswapBits => {
        NotSwapped: BitSwap, "leaves the bit swap out";
        SwapInverted: BitSwap, "applies the inverse of the bit swap";
    }
}
