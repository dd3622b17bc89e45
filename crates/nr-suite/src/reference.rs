//! The readable reference chain as an implementation.

use check_model::{BitString, Decoded, Llrs, Refusal, Reply};
use check_suite::GivenSpec;
use nr_phy::crc::Crc;
use nr_phy::ldpc::{self, Decoder};
use nr_phy::modulation::Demapping;
use nr_phy::{
    BaseGraph, Bits, CodeBlocks, Modulation, SoftBuffer, Symbol, Transmitter, code_block_groups,
    concatenation, interleaving, scrambling, segmentation,
};
use nr_tables::error::{ensure_length, ensure_range, exact};
use nr_tables::{LimitedBuffer, Tables};

use crate::operations::{Capabilities, Complete, NrCodeBlockSizes, NrEntry};
use crate::request::*;
use crate::specs::Specs;

/// `nr-phy` and `nr-tables`, which give every case its right answer.
#[derive(Clone, Debug, Default)]
pub struct Reference {
    specs: Specs,
    soft_buffer: Option<SoftBuffer>,
}

impl Reference {
    /// The reference, which also knows those of `specs` that are NR's.
    pub fn with_specs(specs: &[GivenSpec]) -> Self {
        Self { specs: Specs::of(specs), soft_buffer: None }
    }

    fn tables(&self, name: &str) -> Reply<Tables<'_>> {
        let found = self.specs.tables().find(|tables| tables.name.eq_ignore_ascii_case(name));
        found.ok_or_else(|| Refusal::Unsupported(format!("the spec {name} is not known")))
    }
}

pub(crate) fn sizes(blocks: CodeBlocks) -> NrCodeBlockSizes {
    NrCodeBlockSizes {
        base_graph: blocks.code.graph().number(),
        c: blocks.c,
        z: blocks.code.z(),
        filler: blocks.filler(),
    }
}

fn unwrapped(blocks: &[BitString]) -> Vec<Bits> {
    blocks.iter().map(|block| block.to_bitvec()).collect()
}

impl Complete for Reference {
    fn capabilities(&self) -> Capabilities {
        let mut capabilities = Capabilities::named("ltecheck reference");
        capabilities.specs = Some(self.specs.tables().map(|tables| tables.name.into()).collect());
        capabilities.limits.max_qm = self.specs.tables().map(|it| it.max_qm()).fold(0, usize::max);
        capabilities
    }

    fn nr_cqi_entry(&mut self, r: &NrCqiEntry) -> Reply<NrEntry> {
        let entry = self.tables(&r.spec)?.cqi(r.cqi)?;
        Ok(NrEntry { qm: entry.qm, code_rate_x1024: entry.code_rate_x1024.to_f64() })
    }

    fn nr_mcs_entry(&mut self, r: &NrMcsEntry) -> Reply<NrEntry> {
        let entry = self.tables(&r.spec)?.mcs(r.mcs)?;
        let entry = if r.pi2_bpsk { entry.with_pi2_bpsk() } else { entry };
        Ok(NrEntry {
            qm: entry.qm,
            code_rate_x1024: entry.code_rate_x1024.map_or(0.0, |it| it.to_f64()),
        })
    }

    fn nr_tbs(&mut self, r: &NrTbs) -> Reply<usize> {
        Ok(r.grant()?.size()?.tbs)
    }

    fn nr_tbs_lbrm(&mut self, r: &NrTbsLbrm) -> Reply<usize> {
        Ok(LimitedBuffer { max_prb: r.max_prb, qm: r.qm, layers: r.max_layers }.tbs_lbrm()?)
    }

    fn nr_code_blocks(&mut self, r: &NrCodeBlocks) -> Reply<NrCodeBlockSizes> {
        Ok(sizes(CodeBlocks::of_transport_block(
            r.tbs,
            exact("code_rate_x1024", r.code_rate_x1024)?,
        )?))
    }

    fn nr_blocks_not_sent(&mut self, r: &NrBlocksNotSent) -> Reply<Vec<usize>> {
        let is_sent =
            Vec::from_iter((0..r.max_groups.min(8)).rev().map(|place| r.cbgti >> place & 1 == 1));
        Ok(code_block_groups::blocks_not_sent(r.c, r.max_groups, &is_sent)?)
    }

    fn nr_crc_attach(&mut self, r: &NrCrcAttach) -> Reply<BitString> {
        Ok(Crc::from(r.crc).attach(&r.bits).into())
    }

    fn nr_crc_check(&mut self, r: &NrCrcCheck) -> Reply<bool> {
        Ok(Crc::from(r.crc).check(&r.bits))
    }

    fn nr_segment(&mut self, r: &NrSegment) -> Reply<Vec<BitString>> {
        let blocks = segmentation::segment(&r.bits, BaseGraph::from_number(r.base_graph)?)?;
        Ok(blocks.into_iter().map(Into::into).collect())
    }

    fn nr_desegment(&mut self, r: &NrDesegment) -> Reply<BitString> {
        let sizes = CodeBlocks::new(r.b, BaseGraph::from_number(r.base_graph)?)?;
        Ok(segmentation::desegment(&unwrapped(&r.blocks), &sizes)?.0.into())
    }

    fn nr_ldpc_encode(&mut self, r: &NrLdpcEncode) -> Reply<BitString> {
        let code = code(r.base_graph, r.z)?;
        ensure_range("filler", r.filler, 0..=code.k() - 1)?;
        Ok(ldpc::encode(code, &r.bits)?.into())
    }

    fn nr_ldpc_decode(&mut self, r: &NrLdpcDecode) -> Reply<BitString> {
        Ok(Decoder::default().decode(code(r.base_graph, r.z)?, r.filler, &r.llr, None)?.bits.into())
    }

    fn nr_rate_match(&mut self, r: &NrRateMatch) -> Reply<BitString> {
        Ok(r.matching()?.select(&r.bits)?.into())
    }

    fn nr_rate_recover(&mut self, r: &NrRateRecover) -> Reply<Llrs> {
        let matching = r.matching()?;
        let mut codeword = vec![0.0; matching.code.n()];
        matching.recover(&r.llr, &mut codeword)?;
        Ok(codeword.into())
    }

    fn nr_interleave(&mut self, r: &NrInterleave) -> Reply<BitString> {
        Ok(interleaving::interleave(&r.bits, r.qm)?.into())
    }

    fn nr_deinterleave(&mut self, r: &NrDeinterleave) -> Reply<Llrs> {
        Ok(interleaving::deinterleave(&r.llr, r.qm)?.into())
    }

    fn nr_block_lengths(&mut self, r: &NrBlockLengths) -> Reply<Vec<usize>> {
        Ok(concatenation::block_lengths(r.g, r.qm, r.layers, r.c, &r.blocks_not_sent)?)
    }

    fn nr_concatenate(&mut self, r: &NrConcatenate) -> Reply<BitString> {
        Ok(concatenation::concatenate(&unwrapped(&r.blocks)).into())
    }

    fn nr_scrambling_seed(&mut self, r: &NrScramblingSeed) -> Reply<u32> {
        Ok(scrambling::scrambling_seed(r.rnti.into(), r.q.into(), r.n_id.into())?)
    }

    fn nr_scramble(&mut self, r: &NrScramble) -> Reply<BitString> {
        Ok(scrambling::scramble(&r.bits, r.c_init)?.into())
    }

    fn nr_descramble(&mut self, r: &NrDescramble) -> Reply<Llrs> {
        Ok(scrambling::descramble(&r.llr, r.c_init)?.into())
    }

    fn nr_modulate(&mut self, r: &NrModulate) -> Reply<Vec<[f32; 2]>> {
        Ok(Modulation::from_qm(r.qm)?
            .modulate(&r.bits)?
            .into_iter()
            .map(|it| [it.re, it.im])
            .collect())
    }

    fn nr_demap(&mut self, r: &NrDemap) -> Reply<Llrs> {
        let symbols = Vec::from_iter(r.symbols.iter().map(|&[i, q]| Symbol::new(i, q)));
        Ok(Modulation::from_qm(r.qm)?.demap(&symbols, r.noise_variance, Demapping::MaxLog)?.into())
    }

    fn nr_encode(&mut self, r: &NrEncode) -> Reply<BitString> {
        let format = r.format.resolve()?;
        ensure_length("payload", r.payload.len(), format.tbs)?;
        Ok(Transmitter::new(&r.payload, format.code_rate_x1024)?.transmit(&format)?.into())
    }

    fn nr_decode(&mut self, r: &NrDecode) -> Reply<Decoded> {
        let format = r.format.resolve()?;
        let buffer = match self.soft_buffer.take().filter(|_| !r.new_data) {
            Some(kept) => kept,
            None => SoftBuffer::new(format.tbs, format.code_rate_x1024)?,
        };
        let buffer = self.soft_buffer.insert(buffer);
        buffer.combine(&format, &r.llr)?;
        let decoded = buffer.decode(&Decoder::default())?;
        Ok(Decoded { crc_ok: decoded.crc_ok, payload: decoded.payload.into() })
    }
}
