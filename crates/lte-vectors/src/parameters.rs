//! The parameters of any request, and whether a network can ask for it.

use lte_phy::rate_matching::RateMatching;
use lte_space::Derived;
use lte_space::parameter::*;
use lte_space::{Link, Network, Parameters, Transmission};
use lte_tables::CRC_BITS;

use crate::format::Format;
use crate::look_up_parameters::{self, allocation, assignment, grant, of_spec, ue};
use crate::operations::Request;
use crate::uci_parameters::of_field;
use check_model::Llrs;

/// The magnitude from which an LLR is past the end of every fixed-point scale in use.
const FULL_SCALE: f32 = 1000.0;

impl Format {
    /// Its parameters and all that follow from them.
    pub fn parameters(&self) -> Parameters {
        Transmission::from(self).parameters().with(BIT_SWAP, self.bit_swap.is_some())
    }
}

impl Request {
    /// What reports, filters, limits and diagnoses know of it.
    pub fn parameters(&self) -> Parameters {
        let none = Parameters::default;
        let protected = |crc, bits: usize| {
            let name = if crc == crate::request::Crc::A { "24A" } else { "24B" };
            none().with(PARTIAL_BYTES, !bits.is_multiple_of(8)).with(LENGTH, bits).with(CRC, name)
        };
        let payload = |b: usize| b.saturating_sub(CRC_BITS);
        match self {
            Self::CrcAttach(r) => protected(r.crc, r.bits.len()),
            Self::CrcCheck(r) => protected(r.crc, r.bits.len()),
            Self::Segment(r) => none().segmented(payload(r.bits.len())),
            Self::Desegment(r) => none().segmented(payload(r.b)),
            Self::TurboEncode(r) => none().coded(r.k, r.filler),
            Self::TurboDecode(r) => {
                none().coded(r.k, r.filler).with(EXTREME_LLRS, is_extreme(&r.llr))
            }
            Self::RateMatch(r) => matched(r.matching()),
            Self::RateRecover(r) => matched(r.matching()),
            Self::BlockLengths(r) => none().split(r.g, r.qm, r.layers, r.c),
            Self::Concatenate(r) => {
                none().sent(r.blocks.iter().map(|block| block.len()).sum()).with(C, r.blocks.len())
            }
            Self::Deconcatenate(r) => none().split(r.llr.len(), r.qm, r.layers, r.c),
            Self::Interleave(r) => interleaved(r.bits.len(), r.qm, r.layers, r.n_symb),
            Self::Deinterleave(r) => interleaved(r.llr.len(), r.qm, r.layers, r.n_symb),
            Self::ScramblingSeed(r) => none().with(Q, usize::from(r.q)),
            Self::Scramble(r) => scrambled(r.bits.len(), r.c_init),
            Self::Descramble(r) => scrambled(r.llr.len(), r.c_init),
            Self::SwapBits(r) => none().with(QM, r.order.len()).with(LENGTH, r.bits.len()),
            Self::UnswapBits(r) => none().with(QM, r.order.len()).with(LENGTH, r.llr.len()),
            Self::Modulate(r) => none().with(QM, r.qm).sent(r.bits.len()),
            Self::Demap(r) => none().with(QM, r.qm).sent(r.qm.saturating_mul(r.symbols.len())),
            Self::Encode(r) => r.format.parameters(),
            Self::Decode(r) => r
                .format
                .parameters()
                .with(COMBINES, !r.new_data)
                .with(EXTREME_LLRS, is_extreme(&r.llr)),
            Self::UciSizes(r) => r.format.parameters(),
            Self::UciEncode(r) => of_field(r.field, r.bits.len(), r.qm, r.q_prime, r.n_bundled),
            Self::UciDecode(r) => of_field(r.field, r.o, r.qm, r.q_prime, r.n_bundled),
            Self::UciInterleave(r) => r.layout.parameters(),
            Self::UciDeinterleave(r) => r.layout.parameters(),
            Self::UciScramble(r) => scrambled(r.marked.len(), r.c_init).on(Link::Uplink),
            Self::PuschEncode(r) => r.format.parameters(),
            Self::PuschDecode(r) => r.format.parameters().with(COMBINES, !r.new_data),
            Self::CqiEntry(r) => of_spec(&r.spec).with(CQI, r.cqi),
            Self::McsEntry(r) => of_spec(&r.spec).with(MCS, r.mcs),
            Self::TbsEntry(r) => {
                of_spec(&r.spec).with(I_TBS, &*r.i_tbs).with(N_PRB, r.n_prb).with(LAYERS, r.layers)
            }
            Self::DownlinkAssignment(r) => assignment(r),
            Self::ScaledAssignment(r) => assignment(&r.assignment).with(SCALING, &*r.scaling),
            Self::UplinkGrant(r) => grant(r),
            Self::EnhancedGrant(r) => {
                grant(&r.to_grant()).with(MODULATION_OVERRIDE, r.modulation_override)
            }
            Self::SoftBufferSize(r) => ue(r),
            Self::ResourceElements(r) => allocation(r),
        }
    }

    /// The transmission that it sends or receives, if it is for a whole block.
    pub fn transmission(&self) -> Option<Transmission> {
        match self {
            Self::Encode(r) => Some((&r.format).into()),
            Self::Decode(r) => Some((&r.format).into()),
            _ => None,
        }
    }

    /// What in it `network` never asks of an implementation, if anything.
    pub fn beyond(&self, network: &Network) -> Option<&'static str> {
        let parameters = self.parameters();
        if parameters.holds(EXTREME_LLRS) {
            return Some("a full-scale, infinite or NaN LLR");
        }
        let is_table_entry = matches!(self, Self::TbsEntry(_));
        let is_too_wide = |n_prb| n_prb > lte_space::widest_carrier() as usize;
        if !is_table_entry && parameters.number(N_PRB).is_some_and(is_too_wide) {
            return Some("more PRBs than any carrier");
        }
        let in_stage = |c_init| network.beyond_in_stage(&parameters, c_init);
        match (self, self.transmission()) {
            (_, Some(whole)) => network.space(whole.link).beyond(&whole),
            (Self::Scramble(r), _) => in_stage(Some(r.c_init)),
            (Self::Descramble(r), _) => in_stage(Some(r.c_init)),
            // A mapper is given any number of symbols at a time.
            (Self::Modulate(_) | Self::Demap(_), _) => None,
            (Self::UciSizes(r), _) => r.format.beyond(network),
            (Self::PuschEncode(r), _) => r.format.beyond(network),
            (Self::PuschDecode(r), _) => r.format.beyond(network),
            // Control information can leave any G.
            (Self::UciInterleave(_) | Self::UciDeinterleave(_), _) => None,
            _ if self.operation().is_look_up() => look_up_parameters::beyond(self),
            _ => in_stage(None),
        }
    }
}

pub(crate) fn matched(RateMatching { k, filler, n_cb, rv, e }: RateMatching) -> Parameters {
    Parameters::default().coded(k, filler).matched(k, n_cb, rv, e)
}

pub(crate) fn interleaved(g: usize, qm: usize, layers: usize, n_symb: usize) -> Parameters {
    Parameters::default()
        .on(Link::Uplink)
        .sent(g)
        .with(QM, qm)
        .with(LAYERS, layers)
        .with(N_SYMB, n_symb)
}

/// Bit 13 of c_init is q (36.211 6.3.1).
pub(crate) fn scrambled(g: usize, c_init: u32) -> Parameters {
    Parameters::default().sent(g).with(Q, c_init as usize >> 13 & 1)
}

fn is_extreme(llrs: &Llrs) -> bool {
    llrs.iter().fold(false, |found, llr| found | llr.is_nan() | (llr.abs() >= FULL_SCALE))
}
