//! The causes that diagnosis can name in LTE: the engine's, and LTE's own.

pub use check_model::cause::*;

check_model::causes! {
    STREAM_ORDER: "stream-order", "turbo streams swapped, shifted or in another layout", "The order is d0 (systematic), d1, d2, end to end unless `stream_order` says interleaved.";
    TABLE_CELL: "table-cell", "a wrong table entry", "Compare with `ltecheck tables show`. Odd cells, such as 328 at I_TBS 6 and one PRB, are normative.";
    WRONG_TABLE: "wrong-table", "the wrong MCS table", "The table depends on the link, the RRC setting, the DCI format and the RNTI (36.213 7.1.7.1, 8.6.1).";
    IMPLICIT_MCS: "implicit-mcs", "a retransmission's size or modulation", "An implicit MCS keeps the size of the block's earlier transmission (36.213 7.1.7.2, 8.6.2).";
    MISSING_BOUND: "missing-bound", "an answer where the standard defines none", "Refuse an allocation outside 1 to 110 PRBs, a missing layer translation, and a block that is switched off.";
    LOOK_UP_RULE: "look-up-rule", "a rule of the look-up", "Follow the failing request through `ltecheck tbs --explain` and the clause below.";
    RESOURCE_COUNT: "resource-count", "a wrong count of resource elements", "Mark what the control region, CRS, PBCH, synchronisation signals and the end of DwPTS take, and count the rest (36.211 6.4). `ltecheck tbs --bandwidth` shows the figures.";
    CRC: "crc", "a wrong CRC", "The register starts at zero, with no reflection and no final XOR; 24A is 0x864CFB and 24B is 0x800063 (36.212 5.1.1).";
    CRC_UNCHECKED: "crc-unchecked", "a CRC that is not checked in full", "A block is good only if all 24 bits of its CRC24A hold, whatever the code blocks' CRCs say.";
    CRC_LEFT_IN_OUTPUT: "crc-left-in-output", "CRC bits left in the output", "Remove each code block's CRC24B, and from a payload the CRC24A too.";
    SEGMENTATION: "segmentation", "wrong code block sizes or contents", "C = ceil(B / 6120) above 6144 bits, and K+ is the smallest size with C K+ >= B' (36.212 5.1.2).";
    BLOCK_ORDER: "block-order", "the longer code blocks come first", "The C- blocks of size K- come first (36.212 5.1.2).";
    FILLER_BITS: "filler-bits", "filler bits mishandled", "Fillers open block 0, are encoded as zeros, and are NULL in d0 and d1 only (36.212 5.1.2, 5.1.3.2.1). Or declare the limit `filler_bits`.";
    TAIL_ORDER: "tail-order", "tail bits in another order, or not used", "x[K], z[K], x[K+1] and so on, then the same for encoder 2, are dealt to d0, d1 and d2 in turn (36.212 5.1.3.2.2).";
    TURBO_INTERLEAVER: "turbo-interleaver", "a wrong turbo interleaver", "Check f1 and f2 against 36.212 Table 5.1.3-3; f2 i i needs more than 32 bits.";
    TURBO_TRELLIS: "turbo-trellis", "a wrong constituent encoder", "The feedback is 1 + D^2 + D^3 and the parity 1 + D + D^3, from state zero (36.212 5.1.3.2.1).";
    BLOCK_ALIGNMENT: "block-alignment", "block sizes that do not fill a vector register", "K is a multiple of 8 only. Look for a loop that drops the last bytes.";
    SHORT_BLOCKS: "short-blocks", "short code blocks", "Look at windows, or their overlap, that are longer than the block.";
    RV_IGNORED: "rv-ignored", "rv ignored", "Selection starts at k0 = R (2 ceil(N_cb / 8R) rv + 2) (36.212 5.1.4.1.2).";
    NEEDS_RV0_FIRST: "needs-rv0-first", "rv 1 to 3 work only after rv 0", "Prepare the circular buffer whatever rv comes first.";
    SOFT_BUFFER_LIMIT: "soft-buffer-limit", "soft-buffer limit ignored", "N_cb = min(floor(N_IR / C), K_w) sets both the wrap and k0 (36.212 5.1.4.1.2). Or declare the limit `limited_buffer`.";
    START_OFFSET: "start-offset", "selection starts at the wrong k0", "k0 = R (2 ceil(N_cb / 8R) rv + 2), counted with the NULLs, and with N_cb rather than K_w (36.212 5.1.4.1.2).";
    REPETITION: "repetition", "repeated bits mishandled", "Selection wraps at N_cb as often as needed, and the receiver adds the repeats.";
    SUBBLOCK_INTERLEAVER: "subblock-interleaver", "a wrong sub-block interleaver or circular buffer", "Dummy bits come first, d2 is read one place on, and v1 and v2 alternate (36.212 5.1.4.1.1).";
    SPLIT_OF_G: "split-of-g", "wrong split of G", "With G' = G / (N_L Qm), the last G' mod C blocks get one more group of N_L Qm bits; blocks follow end to end (36.212 5.1.4.1.2).";
    CHANNEL_INTERLEAVER: "channel-interleaver", "a wrong or missing uplink channel interleaver", "Groups of Qm N_L bits are written by rows into N_symb columns and read by columns (36.212 5.2.2.8).";
    SCRAMBLING: "scrambling", "a wrong or missing scrambling sequence", "It restarts for each codeword, 1600 bits in; q enters c_init only (36.211 6.3.1, 7.2). Declare `scrambles` false to leave it to the suite.";
    BIT_SWAP: "bit-swap", "a wrong or missing bit swap", "After scrambling, place j of each symbol carries its bit order[j].";
    CONSTELLATION_POINT: "constellation-point", "a wrong constellation point", "The even bits give I and the odd bits Q (36.211 7.1).";
    CONTROL_SIZE: "control-size", "a wrong number of symbols for control information", "Q' follows from the block's first transmission and the offsets of 36.213 8.6.3, in integers, and is limited by this subframe. Only a CQI of 12 bits or more counts its CRC (36.212 5.2.2.6, 5.2.4.1).";
    CONTROL_CODING: "control-coding", "a wrong code for HARQ-ACK, RI or CQI", "The length chooses the code: repetition for 1 or 2 bits, the block code up to 11, two of those for HARQ-ACK or RI up to 22, and above that CRC8 and the convolutional code. It is repeated to fill Q' symbols (36.212 5.2.2.6).";
    CONTROL_PLACEMENT: "control-placement", "control information in the wrong cells", "RI fills its four columns from the bottom row up, CQI and data fill the rest row by row, and HARQ-ACK then overwrites its four columns. A receiver gives what was overwritten an LLR of zero (36.212 5.2.2.8).";
    PLACEHOLDERS: "placeholders", "a wrong placeholder in HARQ-ACK or RI", "One bit is followed by y, and every symbol is filled up with x. Scrambling sends x as 1 and y as the bit before it, and each uses up a bit of the sequence (36.212 5.2.2.6, 36.211 5.3.1).";
}
