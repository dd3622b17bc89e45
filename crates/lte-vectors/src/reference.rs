//! The reference chain as an [`Implementation`](crate::Implementation): the source of every expected answer.

use std::sync::Arc;

use lte_phy::bit_swap::BitSwap;
use lte_phy::channel_interleaver::Shape;
use lte_phy::crc::Crc;
use lte_phy::modulation::{Demapping, Symbol};
use lte_phy::rate_matching::RateMatching;
use lte_phy::turbo::{self, Decoder};
use lte_phy::{
    Bits, Constellation, SoftBuffer, Transmitter, concatenation, scrambling, segmentation,
};
use lte_spec::Spec;
use lte_tables::{Tables, builtin};

use crate::operations::Complete;
use crate::request::*;
use crate::{BitString, Capabilities, Cqi, Decoded, Llrs, Mcs, Refusal, Reply, Scheduled, look_up};
use crate::{MarkedBits, PuschDecoded, UciSymbols, uci_reference};

/// The readable chain of `lte-phy` and the look-ups of `lte-tables`.
#[derive(Clone, Default)]
pub struct Reference {
    decoder: Decoder,
    soft_buffer: Option<SoftBuffer>,
    specs: Vec<Arc<Spec>>,
}

impl Reference {
    /// The same, with other settings for the turbo decoder.
    pub fn with_decoder(self, decoder: Decoder) -> Self {
        Self { decoder, ..self }
    }

    /// The same, also knowing `spec`, which replaces a built-in spec of its name.
    pub fn with_spec(mut self, spec: Arc<Spec>) -> Self {
        self.specs.push(spec);
        self
    }

    fn read<T>(&self, name: &str, look_up: impl FnOnce(&Tables) -> T) -> Reply<T> {
        match (self.specs.iter().rfind(|spec| spec.name() == name), builtin::by_name(name)) {
            (Some(spec), _) => Ok(look_up(&spec.tables())),
            (None, Some(tables)) => Ok(look_up(tables)),
            (None, None) => Err(Refusal::Unsupported(format!("the spec {name} is not known"))),
        }
    }
}

fn owned(blocks: &[BitString]) -> Vec<Bits> {
    blocks.iter().map(|block| block.to_bitvec()).collect()
}

impl Complete for Reference {
    fn capabilities(&self) -> Capabilities {
        let loaded = self.specs.iter().map(|spec| spec.name());
        let names = builtin::ALL.iter().map(|tables| tables.name).chain(loaded);
        let mut capabilities = Capabilities::named("ltecheck reference");
        capabilities.specs = Some(names.map(String::from).collect());
        capabilities.limits.max_qm = Constellation::QAM4096.qm();
        capabilities
    }

    fn cqi_entry(&mut self, request: &CqiEntry) -> Reply<Option<Cqi>> {
        self.read(&request.spec, |tables| look_up::cqi(tables, request))
    }

    fn mcs_entry(&mut self, request: &McsEntry) -> Reply<Option<Mcs>> {
        self.read(&request.spec, |tables| look_up::mcs(tables, request))
    }

    fn tbs_entry(&mut self, request: &TbsEntry) -> Reply<Option<usize>> {
        self.read(&request.spec, |tables| look_up::tbs(tables, request))
    }

    fn downlink_assignment(&mut self, request: &DownlinkAssignment) -> Reply<Option<Scheduled>> {
        self.read(&request.spec, |tables| look_up::downlink(tables, request, None))
    }

    fn scaled_assignment(&mut self, request: &ScaledAssignment) -> Reply<Option<Scheduled>> {
        self.read(&request.assignment.spec, |tables| look_up::scaled(tables, request))
    }

    fn enhanced_grant(&mut self, request: &EnhancedGrant) -> Reply<Option<Scheduled>> {
        self.uplink_grant(&request.to_grant())
    }

    fn resource_elements(&mut self, request: &ResourceElements) -> Reply<usize> {
        request.count().map_err(Refusal::Error)
    }

    fn uplink_grant(&mut self, request: &UplinkGrant) -> Reply<Option<Scheduled>> {
        self.read(&request.spec, |tables| look_up::uplink(tables, request))
    }

    fn soft_buffer_size(&mut self, request: &SoftBufferSize) -> Reply<usize> {
        look_up::n_ir(request).ok_or_else(|| Refusal::Error("N_IR is undefined for this UE".into()))
    }

    fn crc_attach(&mut self, request: &CrcAttach) -> Reply<BitString> {
        Ok(Crc::from(request.crc).attach(&request.bits).into())
    }

    fn crc_check(&mut self, request: &CrcCheck) -> Reply<bool> {
        Ok(Crc::from(request.crc).check(&request.bits))
    }

    fn segment(&mut self, request: &Segment) -> Reply<Vec<BitString>> {
        Ok(segmentation::segment(&request.bits)?.into_iter().map(BitString::from).collect())
    }

    fn desegment(&mut self, request: &Desegment) -> Reply<BitString> {
        Ok(segmentation::desegment(request.b, &owned(&request.blocks))?.into())
    }

    fn turbo_encode(&mut self, request: &TurboEncode) -> Reply<BitString> {
        Ok(turbo::encode(&request.bits)?.into())
    }

    fn turbo_decode(&mut self, request: &TurboDecode) -> Reply<BitString> {
        Ok(self.decoder.decode(request.k, request.filler, &request.llr, None)?.bits.into())
    }

    fn rate_match(&mut self, request: &RateMatch) -> Reply<BitString> {
        Ok(request.matching().select(&request.bits)?.into())
    }

    fn rate_recover(&mut self, request: &RateRecover) -> Reply<Llrs> {
        let matching = request.matching();
        matching.validate()?;
        let mut codeword = vec![0.0; 3 * turbo::stream_length(request.k)];
        matching.recover(&request.llr, &mut codeword)?;
        Ok(codeword.into())
    }

    fn block_lengths(&mut self, request: &BlockLengths) -> Reply<Vec<usize>> {
        let BlockLengths { g, qm, layers, c } = *request;
        Ok(concatenation::block_lengths(g, Constellation::from_qm(qm)?, layers, c)?)
    }

    fn concatenate(&mut self, request: &Concatenate) -> Reply<BitString> {
        Ok(concatenation::concatenate(&owned(&request.blocks)).into())
    }

    fn deconcatenate(&mut self, request: &Deconcatenate) -> Reply<Vec<Llrs>> {
        let modulation = Constellation::from_qm(request.qm)?;
        let shares = concatenation::split(&request.llr, modulation, request.layers, request.c)?;
        Ok(shares.into_iter().map(|share| share.to_vec().into()).collect())
    }

    fn interleave(&mut self, request: &Interleave) -> Reply<BitString> {
        let shape =
            Shape::new(Constellation::from_qm(request.qm)?, request.layers, request.n_symb)?;
        Ok(shape.interleave(&request.bits)?.into())
    }

    fn deinterleave(&mut self, request: &Deinterleave) -> Reply<Llrs> {
        let shape =
            Shape::new(Constellation::from_qm(request.qm)?, request.layers, request.n_symb)?;
        Ok(shape.deinterleave(&request.llr)?.into())
    }

    fn scrambling_seed(&mut self, request: &ScramblingSeed) -> Reply<u32> {
        Ok(scrambling::seed(request.rnti, request.q, request.subframe, request.cell_id)?)
    }

    fn scramble(&mut self, request: &Scramble) -> Reply<BitString> {
        Ok(scrambling::scramble(&request.bits, request.c_init)?.into())
    }

    fn descramble(&mut self, request: &Descramble) -> Reply<Llrs> {
        Ok(scrambling::descramble(&request.llr, request.c_init)?.into())
    }

    fn swap_bits(&mut self, request: &SwapBits) -> Reply<BitString> {
        Ok(BitSwap::new(&request.order)?.swap(&request.bits)?.into())
    }

    fn unswap_bits(&mut self, request: &UnswapBits) -> Reply<Llrs> {
        Ok(BitSwap::new(&request.order)?.unswap(&request.llr)?.into())
    }

    fn modulate(&mut self, request: &Modulate) -> Reply<Vec<[f32; 2]>> {
        let symbols = Constellation::from_qm(request.qm)?.modulate(&request.bits)?;
        Ok(symbols.into_iter().map(|symbol| [symbol.re, symbol.im]).collect())
    }

    /// Max-log, which needs no libm and so is the same everywhere.
    fn demap(&mut self, request: &Demap) -> Reply<Llrs> {
        request.llrs(Demapping::MaxLog)
    }

    fn encode(&mut self, request: &Encode) -> Reply<BitString> {
        let format = request.format.resolve_any().map_err(Refusal::Error)?;
        Ok(Transmitter::new(&request.payload)?.transmit(&format)?.into())
    }

    fn decode(&mut self, request: &Decode) -> Reply<Decoded> {
        let format = request.format.resolve_any().map_err(Refusal::Error)?;
        let buffer = match &mut self.soft_buffer {
            Some(buffer) if !request.new_data => buffer,
            slot => slot.insert(SoftBuffer::new(format.tbs)?),
        };
        buffer.combine(&format, &request.llr)?;
        Ok(buffer.decode(&self.decoder).into())
    }

    fn uci_sizes(&mut self, request: &UciSizes) -> Reply<UciSymbols> {
        uci_reference::sizes(request)
    }

    fn uci_encode(&mut self, request: &UciEncode) -> Reply<MarkedBits> {
        uci_reference::encode(request)
    }

    fn uci_decode(&mut self, request: &UciDecode) -> Reply<Decoded> {
        uci_reference::decode(request)
    }

    fn uci_interleave(&mut self, request: &UciInterleave) -> Reply<MarkedBits> {
        uci_reference::interleave(request)
    }

    fn uci_deinterleave(&mut self, request: &UciDeinterleave) -> Reply<Vec<Llrs>> {
        uci_reference::deinterleave(request)
    }

    fn uci_scramble(&mut self, request: &UciScramble) -> Reply<BitString> {
        uci_reference::scramble(request)
    }

    fn pusch_encode(&mut self, request: &PuschEncode) -> Reply<BitString> {
        uci_reference::transmit(request)
    }

    fn pusch_decode(&mut self, request: &PuschDecode) -> Reply<PuschDecoded> {
        uci_reference::receive(request, &mut self.soft_buffer, &self.decoder)
    }
}

impl RateMatch {
    /// The reference chain's form of the parameters.
    pub fn matching(&self) -> RateMatching {
        let Self { k, filler, n_cb, rv, e, .. } = *self;
        RateMatching { k, filler, n_cb, rv, e }
    }
}

impl RateRecover {
    /// The reference chain's form of the parameters.
    pub fn matching(&self) -> RateMatching {
        let Self { k, filler, n_cb, rv, .. } = *self;
        RateMatching { k, filler, n_cb, rv, e: self.llr.len() }
    }
}

impl Demap {
    /// The reference chain's LLRs for these symbols.
    pub fn llrs(&self, demapping: Demapping) -> Reply<Llrs> {
        let symbols: Vec<Symbol> = self.symbols.iter().map(|&[i, q]| Symbol::new(i, q)).collect();
        Ok(Constellation::from_qm(self.qm)?.demap(&symbols, self.noise_variance, demapping)?.into())
    }
}
