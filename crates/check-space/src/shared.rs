//! The parameters that every standard has, under the same names.

/// The widths of integers, and the powers of two at which a buffer may end.
pub const WIDTHS: &[u32] = &[1 << 8, 1 << 15, 1 << 16, 1 << 17, 1 << 18];

// Those that a network chooses come before those that follow from them.
crate::parameters! {
    from 0;
    /// The direction.
    LINK: "link", "the link", Choice(&["dl", "ul"]);
    /// Payload bits.
    TBS: "tbs", "TBS", Size(WIDTHS);
    /// Bits a symbol.
    QM: "qm", "Qm", Index;
    /// Channel bits.
    G: "g", "G", Size(WIDTHS);
    /// N_L.
    LAYERS: "layers", "N_L", Index;
    /// The redundancy version.
    RV: "rv", "rv", Index;
    /// The symbols in time that carry the block.
    N_SYMB: "n_symb", "N_symb", Index;
    /// The codeword.
    Q: "q", "the codeword q", Index;
    /// The number of code blocks.
    C: "c", "C", Size(&[2, 3, 6, 14]);
    /// The size of the first code block.
    K: "k", "K", Size(&[256, 520, 1056, 2112, 4096, 6144]);
    /// The bits sent of the first code block.
    E: "e", "E", Size(&[1 << 8, 1 << 15, 1 << 16]);
    /// The usable length of the first code block's circular buffer.
    N_CB: "n_cb", "N_cb", Size(&[1 << 8, 1 << 12, 1 << 13, 1 << 14]);
    /// Whether N_cb is less than the whole circular buffer.
    LIMITED: "limited", "limited buffer", Flag("the soft buffer is limited", "the soft buffer is not limited");
    /// Whether the code blocks' E differ.
    UNEVEN: "uneven", "uneven split", Flag("G splits unevenly", "G splits evenly");
    /// Whether E > N_cb.
    WRAPS: "wraps", "wrap-around", Flag("E exceeds N_cb", "E does not exceed N_cb");
    /// What is left of G beside whole bytes.
    G_MOD_8: "g_mod_8", "G mod 8", Index;
    /// Whether the soft buffer holds earlier transmissions of the block.
    COMBINES: "combines", "combining", Flag("it is combined with earlier transmissions", "it is a new block");
    /// The bits of a request for a CRC or a bit swap.
    LENGTH: "length", "the length", Size(WIDTHS);
    /// The polynomial.
    CRC: "crc", "the CRC", Choice(&["24A", "24B", "16"]);
    /// Whether there are filler bits.
    FILLER: "filler", "filler bits", Flag("there are filler bits", "there are no filler bits");
    /// Whether the code blocks have two sizes.
    UNEQUAL_BLOCKS: "unequal_blocks", "two block sizes", Flag("the code blocks have two sizes", "the code blocks have one size");
    /// Whether the payload is not whole bytes.
    PARTIAL_BYTES: "partial_bytes", "partial bytes", Flag("the payload is not whole bytes", "the payload is whole bytes");
    /// Whether an LLR is full-scale, infinite or NaN.
    EXTREME_LLRS: "extreme_llrs", "extreme LLRs", Flag("an LLR is full-scale, infinite or NaN", "all LLRs are moderate");
    /// The allocated PRBs.
    N_PRB: "n_prb", "N_PRB", Size(&[2, 7, 26, 51]);
    /// The spec whose tables are read.
    SPEC: "spec", "the spec", Text;
    /// The CQI index.
    CQI: "cqi", "the CQI", Index;
    /// I_MCS.
    MCS: "mcs", "I_MCS", Index;
    /// Whether LLRs reach the edges of the declared fixed-point width.
    AT_EDGE: "at_edge", "edge of the width", Flag("LLRs reach the edge of their width", "LLRs stay within their width");
}
