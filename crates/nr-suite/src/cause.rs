//! What diagnosis can name as wrong with an NR chain, beside the causes that every standard has.

pub use check_model::cause::*;

check_model::causes! {
    TABLE_CELL: "nr-table-cell", "a wrong cell of an NR table", "Compare the entry with `ltecheck tables show`.";
    SIZE_RULE: "nr-size-rule", "a slip in the rule for the size", "Keep N_info exact until it is quantised, round a tie up, and take C from N'_info (38.214 5.1.3.2). `ltecheck tbs --explain` shows each step.";
    LIMITED_BUFFER: "nr-limited-buffer", "a wrong limited buffer", "N_cb is the lesser of N and 3 TBS_LBRM / 2 C, with the C of this block. n_PRB,LBRM is 273 for any wider part (38.212 5.4.2.1).";
    GRAPH_CHOICE: "nr-graph-choice", "the wrong base graph", "Graph 2 is for A <= 292, for A <= 3824 at R <= 0.67, and for R <= 0.25, where A has no CRC (38.212 7.2.2).";
    CRC: "nr-crc", "a wrong CRC", "A block of up to 3824 bits has CRC16 and a larger one CRC24A. Each of several code blocks has CRC24B (38.212 5.1, 7.2.1).";
    SEGMENTATION: "nr-segmentation", "wrong code block sizes", "K_b only chooses Z; K is 22 Z or 10 Z, and the filler ends every block (38.212 5.2.2).";
    LDPC_GRAPH: "nr-ldpc-graph", "a wrong parity check matrix", "The set of Z chooses the shifts, which are taken mod Z, and every row is needed at the lowest rates (38.212 5.3.2).";
    START_POSITION: "nr-start-position", "a wrong k0", "k0 is a whole number of columns, rounded down, of a buffer of N_cb bits with its filler (38.212 Table 5.4.2.1-2).";
    FILLER: "nr-filler", "filler bits mishandled", "Filler keeps its places in the circular buffer, is skipped in selection, and is certainly 0 to a decoder.";
    SELECTION: "nr-bit-selection", "a slip in bit selection", "Read E bits from k0, round and round the first N_cb bits; a receiver adds up every copy (38.212 5.4.2.1).";
    BIT_INTERLEAVER: "nr-bit-interleaver", "a wrong bit interleaver", "Each code block is written into Qm rows and read by columns, whatever the layers (38.212 5.4.2.2).";
    SPLIT_OF_G: "nr-split-of-g", "a wrong split of G", "Only the blocks that are sent share G, in units of N_L Qm, and the shorter ones come first (38.212 5.4.2.1).";
    GROUPS: "nr-code-block-groups", "code block groups mishandled", "The first C mod M groups are the larger, and a block that is left out keeps its soft bits (38.214 5.1.7).";
    SCRAMBLING: "nr-scrambling", "wrong scrambling", "c_init is n_RNTI 2^15 + q 2^14 + n_ID, and the sequence runs on through all code blocks (38.211 7.3.1.1).";
    CONSTELLATION: "nr-constellation", "a wrong constellation point", "Compare with 38.211 5.1. pi/2-BPSK turns every second symbol by a quarter.";
    LOST_SOFT_BITS: "nr-lost-soft-bits", "soft bits that are not combined", "Combine the whole stored length, also where it does not fill a register.";
    UNUSED_PARITY: "nr-unused-parity", "received parity that the decoder is not given", "Decode up to the last soft bit that any transmission has filled. E does not count the filler that lies before it.";
    EARLY_STOP: "nr-early-stop", "a decoder that stops too early", "Stop only when every parity check of the core holds, or the CRC does.";
    SATURATION: "nr-saturation", "beliefs that saturate and then decay", "Give beliefs more bits than messages, or leave a saturated one as it is.";
}
