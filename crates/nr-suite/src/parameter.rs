//! The names by which an NR request is described, and how they are read off it.

use check_model::Llrs;
use check_space::Parameters;
pub use check_space::shared::*;
use check_suite::edges::EXTREME;
use nr_phy::rate_matching::RateMatching;
use nr_phy::{BaseGraph, CodeBlocks, Error, LdpcCode};
use nr_tables::error::exact;

use crate::operations::Request;
use crate::request::{NrCrc, NrFormat, NrLink, code};

check_space::parameters! {
    /// The target code rate x 1024, rounded up. The base graph changes above 1/4 and above 0.67.
    CODE_RATE: "code_rate_x1024", "R x 1024", Size(&[257, 687]);
    /// The base graph.
    BASE_GRAPH: "base_graph", "the base graph", Index;
    /// The lifting size. A new class starts past the width of each kind of register.
    Z: "z", "Z", Size(&[17, 33, 65, 129, 257]);
    /// i_LS.
    LIFTING_SET: "lifting_set", "the lifting set", Index;
    /// K_b.
    K_B: "k_b", "K_b", Index;
    /// The filler bits of each code block.
    N_FILLER: "n_filler", "F", Size(&[1, 64, 256]);
    /// Whether selection starts among the filler bits.
    K0_IN_FILLER: "k0_in_filler", "k0 in the filler", Flag("k0 falls in the filler", "k0 does not fall in the filler");
    /// Whether E < K' - 2 Z.
    SHORT: "short", "short transmission", Flag("E is less than K' - 2Z", "E is at least K' - 2Z");
    /// Whether CBGTI leaves out code blocks.
    GROUPS_LEFT_OUT: "groups_left_out", "code block groups", Flag("code block groups are left out", "all code blocks are sent");
    /// The most code block groups.
    MAX_GROUPS: "max_groups", "the most groups", Index;
    /// The resource elements of a PRB that DM-RS takes.
    N_DMRS: "n_dmrs", "N_DMRS", Index;
    /// The configured overhead.
    N_OH: "n_oh", "N_oh", Index;
    /// S.
    TB_SCALING: "tb_scaling", "the TB scaling", Choice(&["1", "0.5", "0.25"]);
    /// N_info, rounded up.
    N_INFO: "n_info", "N_info", Size(&[3825, 8425]);
    /// The layers that a UE is configured with.
    CONFIGURED_LAYERS: "configured_layers", "the configured layers", Index;
    /// Whether `tp-pi2BPSK` is configured.
    PI2_BPSK: "pi2_bpsk", "pi/2-BPSK", Flag("pi/2-BPSK is configured", "pi/2-BPSK is not configured");
}

pub(crate) fn protected(crc: NrCrc, length: usize) -> Parameters {
    Parameters::default()
        .with(LENGTH, length)
        .with(PARTIAL_BYTES, !length.is_multiple_of(8))
        .with(CRC, crc_name(crc))
}

fn crc_name(crc: NrCrc) -> &'static str {
    match crc {
        NrCrc::A => "24A",
        NrCrc::B => "24B",
        NrCrc::Short => "16",
    }
}

pub(crate) fn coded(all: Parameters, code: LdpcCode, filler: usize) -> Parameters {
    let lifted =
        all.with(BASE_GRAPH, code.graph().number()).with(Z, code.z()).with(LIFTING_SET, code.set());
    lifted.with(K, code.k()).with(FILLER, filler > 0).with(N_FILLER, filler)
}

pub(crate) fn segmented(all: Parameters, blocks: CodeBlocks) -> Parameters {
    // B of a block with CRC16 is at most 3840.
    let short = nr_tables::transport_block_crc_bits(0);
    let tbs = blocks
        .b
        .saturating_sub(nr_tables::transport_block_crc_bits(blocks.b.saturating_sub(short)));
    coded(all.with(TBS, tbs).with(C, blocks.c).with(K_B, blocks.k_b), blocks.code, blocks.filler())
}

pub(crate) fn matched(all: Parameters, matching: RateMatching) -> Parameters {
    let (RateMatching { code, filler, n_cb, rv, e }, places) = (matching, matching.filler_places());
    let sized = coded(all, code, filler).with(N_CB, n_cb).with(RV, rv).with(E, e);
    let placed = sized.with(K0_IN_FILLER, matching.k0().is_ok_and(|k0| places.contains(&k0)));
    placed.with(LIMITED, n_cb < code.n()).with(WRAPS, e > n_cb).with(SHORT, e < places.start)
}

pub(crate) fn interleaved(qm: usize, e: usize) -> Parameters {
    Parameters::default().with(QM, qm).with(E, e)
}

pub(crate) fn shared_out(
    g: usize,
    qm: usize,
    layers: usize,
    c: usize,
    left_out: usize,
) -> Parameters {
    Parameters::default()
        .split(g, qm, layers, c.saturating_sub(left_out))
        .with(C, c)
        .with(GROUPS_LEFT_OUT, left_out > 0)
}

impl NrFormat {
    /// Its code blocks, and the bit selection of the first that is sent.
    pub(crate) fn layout(&self) -> Result<(CodeBlocks, RateMatching), Error> {
        let format = self.resolve()?;
        let matchings = format.rate_matching()?;
        let first = (0..).find(|r| !self.blocks_not_sent.contains(r)).unwrap_or(0);
        Ok((format.code_blocks()?, matchings[first]))
    }

    /// Its parameters and all that follow from them.
    pub fn parameters(&self) -> Parameters {
        let layout = self.layout();
        let c = layout.map_or(1, |(blocks, _)| blocks.c);
        let own = shared_out(self.g, self.qm, self.layers, c, self.blocks_not_sent.len())
            .with(LINK, if self.link == NrLink::Dl { "dl" } else { "ul" })
            .with(TBS, self.tbs)
            .with(RV, self.rv)
            .with(CODE_RATE, self.code_rate_x1024.ceil() as usize)
            .with(CRC, crc_name(NrCrc::of_transport_block(self.tbs)));
        match layout {
            Ok((blocks, first)) => matched(own.with(K_B, blocks.k_b), first),
            Err(_) => own,
        }
    }
}

impl Request {
    /// What reports, filters, limits and diagnoses know of it.
    pub fn parameters(&self) -> Parameters {
        self.try_parameters().unwrap_or_default()
    }

    fn try_parameters(&self) -> Result<Parameters, Error> {
        let none = Parameters::default();
        let blocks = |b, graph| CodeBlocks::new(b, BaseGraph::from_number(graph)?);
        let is_extreme = |llrs: &Llrs| {
            llrs.iter().fold(false, |found, llr| found | llr.is_nan() | (llr.abs() >= EXTREME))
        };
        Ok(match self {
            Self::NrCqiEntry(r) => none.with(SPEC, &*r.spec).with(CQI, r.cqi),
            Self::NrMcsEntry(r) => {
                none.with(SPEC, &*r.spec).with(MCS, r.mcs).with(PI2_BPSK, r.pi2_bpsk)
            }
            Self::NrTbs(r) => none
                .with(QM, r.qm)
                .with(CODE_RATE, r.code_rate_x1024.ceil() as usize)
                .with(LAYERS, r.layers)
                .with(N_PRB, r.n_prb)
                .with(N_SYMB, r.n_symb)
                .with(N_DMRS, r.n_dmrs)
                .with(N_OH, r.n_oh)
                .with(TB_SCALING, &*r.scaling.to_string())
                .with(N_INFO, r.n_info().ceil() as usize),
            Self::NrTbsLbrm(r) => {
                none.with(N_PRB, r.max_prb).with(QM, r.qm).with(CONFIGURED_LAYERS, r.max_layers)
            }
            Self::NrCodeBlocks(r) => {
                let sizes = CodeBlocks::of_transport_block(
                    r.tbs,
                    exact("code_rate_x1024", r.code_rate_x1024)?,
                )?;
                segmented(none, sizes).with(CODE_RATE, r.code_rate_x1024.ceil() as usize)
            }
            Self::NrBlocksNotSent(r) => none.with(C, r.c).with(MAX_GROUPS, r.max_groups),
            Self::NrCrcAttach(r) => protected(r.crc, r.bits.len()),
            Self::NrCrcCheck(r) => protected(r.crc, r.bits.len()),
            Self::NrSegment(r) => segmented(none, blocks(r.bits.len(), r.base_graph)?),
            Self::NrDesegment(r) => segmented(none, blocks(r.b, r.base_graph)?),
            Self::NrLdpcEncode(r) => coded(none, code(r.base_graph, r.z)?, r.filler),
            Self::NrLdpcDecode(r) => coded(none, code(r.base_graph, r.z)?, r.filler)
                .with(EXTREME_LLRS, is_extreme(&r.llr)),
            Self::NrRateMatch(r) => matched(none, r.matching()?),
            Self::NrRateRecover(r) => matched(none, r.matching()?),
            Self::NrInterleave(r) => interleaved(r.qm, r.bits.len()),
            Self::NrDeinterleave(r) => interleaved(r.qm, r.llr.len()),
            Self::NrBlockLengths(r) => {
                shared_out(r.g, r.qm, r.layers, r.c, r.blocks_not_sent.len())
            }
            Self::NrConcatenate(r) => {
                none.sent(r.blocks.iter().map(|it| it.len()).sum()).with(C, r.blocks.len())
            }
            Self::NrScramblingSeed(r) => none.with(Q, usize::from(r.q)),
            Self::NrScramble(r) => none.sent(r.bits.len()),
            Self::NrDescramble(r) => none.sent(r.llr.len()),
            Self::NrModulate(r) => none.with(QM, r.qm).sent(r.bits.len()),
            Self::NrDemap(r) => none.with(QM, r.qm).sent(r.qm.saturating_mul(r.symbols.len())),
            Self::NrEncode(r) => r.format.parameters(),
            Self::NrDecode(r) => r
                .format
                .parameters()
                .with(COMBINES, !r.new_data)
                .with(EXTREME_LLRS, is_extreme(&r.llr)),
        })
    }
}
