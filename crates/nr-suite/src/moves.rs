//! What an NR network can ask, for coverage and for diagnosis, and how a request may be changed.

use std::sync::Arc;

use check_model::{Cause, stimulus};
use check_space::{Parameter, Parameters, Random};
use check_suite::{Axis, Moves, Reception, Space};
use nr_phy::{BaseGraph, CodeBlocks, llr};
use nr_tables::{LIFTING_SIZES, MAX_PRB};

use crate::author::{self, Heard};
use crate::hearing::CLEAN;
use crate::history::{Block, Fate};
use crate::network::{MOST_RES, Network, SIZES, draw_grant, fillers};
use crate::operations::{Operation, Request, Response, Step};
use crate::parameter::{BASE_GRAPH, K, N_CB, N_FILLER, Z};
use crate::reference::Reference;
use crate::request::{NrEncode, NrFormat, NrLdpcEncode, NrLink, code};
use crate::stages::{RECEIVING, SENDING, Transmission, silence, zeros};
use crate::{cause, covering};

/// The most bits of one code block or of a stage on its own that an experiment asks for.
const MOST_BITS: usize = 300_000;

pub(crate) struct NrSpace {
    pub network: Arc<Network>,
    /// With the specs of the run.
    pub reference: Reference,
}

impl Space for NrSpace {
    fn covered(&self) -> Vec<check_model::Operation> {
        covering::COVERED.map(Operation::erased).into()
    }

    fn crossed(&self, operation: check_model::Operation) -> &'static [Parameter] {
        Operation::of(operation).map_or(&[], |it| covering::crossed(it).0)
    }

    fn feasible(&self, operation: check_model::Operation) -> Vec<Parameters> {
        let candidates = Operation::of(operation).map(|it| covering::candidates(&self.network, it));
        candidates.into_iter().flatten().map(|(_, parameters)| parameters).collect()
    }

    fn has(&self, operation: check_model::Operation) -> bool {
        Operation::of(operation).is_some()
    }
}

fn format_of(request: &Request) -> Option<&NrFormat> {
    match request {
        Request::NrEncode(r) => Some(&r.format),
        Request::NrDecode(r) => Some(&r.format),
        _ => None,
    }
}

impl Moves for NrSpace {
    fn axis(&self, request: &check_model::Request, field: &str) -> Option<Axis> {
        use Operation::*;
        let (operation, parameters) = (Operation::of(request.operation())?, request.parameters());
        let range = |range: std::ops::RangeInclusive<usize>| Axis::Choice(range.collect());
        let sizes = |with_crc: bool| {
            let of_graph = SIZES
                .iter()
                .filter(|it| !with_crc || Some(it.1.number()) == parameters.number(BASE_GRAPH));
            let mut all = Vec::from_iter(of_graph.map(|it| {
                it.0 + if with_crc { nr_tables::transport_block_crc_bits(it.0) } else { 0 }
            }));
            all.dedup();
            Axis::Sizes(all)
        };
        let code =
            code(parameters.number(BASE_GRAPH).unwrap_or(1), parameters.number(Z).unwrap_or(2))
                .ok()?;
        Some(match (field, operation) {
            ("qm", NrTbsLbrm) => Axis::Choice(vec![6, 8, 10]),
            ("qm", _) => Axis::Choice(vec![2, 4, 6, 8, 10, 1]),
            ("link" | "q" | "pi2_bpsk", _) => range(0..=1),
            ("new_data", _) => Axis::Choice(vec![1, 0]),
            ("crc", _) => range(0..=2),
            ("rv", _) => range(0..=3),
            ("layers", _) => range(1..=4),
            ("max_layers", _) => range(1..=8),
            ("base_graph", _) => Axis::Choice(vec![2, 1]),
            ("n_symb", _) => range(2..=14),
            ("n_dmrs", _) => Axis::Choice(vec![12, 4, 6, 8, 16, 18, 24, 36, 48]),
            ("n_oh", _) => Axis::Choice(vec![0, 6, 12, 18]),
            ("max_groups", _) => Axis::Choice(vec![2, 4, 6, 8]),
            ("z", _) => Axis::Choice(LIFTING_SIZES.iter().map(|it| it.z).collect()),
            ("tbs", _) => sizes(false),
            ("b", _) | ("bits", NrSegment) => sizes(true),
            ("n_prb" | "max_prb", _) => Axis::Amount(MAX_PRB),
            ("c", _) => Axis::Amount(152),
            ("g", _) => Axis::Amount(MOST_RES * 8),
            ("tbs_lbrm", _) => Axis::Limit(self.network.limits.last()?.0),
            ("filler", _) => Axis::Amount(code.k() / 2),
            ("n_cb", _) => Axis::Amount(code.n()),
            ("c_init", _) => Axis::Amount(check_signal::gold::MAX_SEED as usize),
            ("payload", _)
            | ("blocks", NrDesegment)
            | ("bits", NrLdpcEncode | NrRateMatch)
            | ("llr", NrLdpcDecode | NrDecode) => Axis::Fixed,
            ("e" | "bits" | "llr" | "symbols", _) => Axis::Amount(MOST_BITS),
            _ => return None,
        })
    }

    fn settle(
        &self,
        old: &check_model::Request,
        new: check_model::Request,
        field: &str,
    ) -> Option<check_model::Request> {
        let (old, mut new): (&Request, Request) = (old.typed()?, new.into_typed()?);
        let before = old.parameters();
        let rounded = |length: usize, unit: usize| length.max(1).checked_next_multiple_of(unit);
        // Another code keeps the share of its block that is filler, and of its buffer that is used.
        let recoded = |base_graph, z, filler: &mut usize, n_cb: &mut usize| {
            let (was, code) = (
                code(before.number(BASE_GRAPH)?, before.number(Z)?).ok()?,
                code(base_graph, z).ok()?,
            );
            if was != code {
                *filler = (before.number(N_FILLER)? * code.k()).div_ceil(before.number(K)?);
                *n_cb = before.number(N_CB).map_or(code.n(), |n_cb| n_cb * code.n() / was.n());
            }
            (*n_cb > code.k() && *filler <= code.k() / 2).then_some(code)
        };
        match &mut new {
            Request::NrEncode(r) => {
                r.payload = zeros(self.settled(format_of(old)?, &mut r.format, field)?.tbs)
            }
            Request::NrDecode(r) => {
                r.llr = silence(self.settled(format_of(old)?, &mut r.format, field)?.g);
                r.new_data &= r.format.stands_alone();
            }
            Request::NrDesegment(r) => {
                let sizes =
                    CodeBlocks::new(r.b, BaseGraph::from_number(r.base_graph).ok()?).ok()?;
                r.blocks = vec![zeros(sizes.code.k()); sizes.c];
            }
            Request::NrSegment(r) => drop(
                CodeBlocks::new(r.bits.len(), BaseGraph::from_number(r.base_graph).ok()?).ok()?,
            ),
            Request::NrLdpcEncode(r) => {
                r.bits = zeros(recoded(r.base_graph, r.z, &mut r.filler, &mut { usize::MAX })?.k())
            }
            Request::NrLdpcDecode(r) => {
                r.llr = silence(recoded(r.base_graph, r.z, &mut r.filler, &mut { usize::MAX })?.n())
            }
            Request::NrRateMatch(r) => {
                (r.bits, r.e) =
                    (zeros(recoded(r.base_graph, r.z, &mut r.filler, &mut r.n_cb)?.n()), r.e.max(1))
            }
            Request::NrRateRecover(r) => drop(
                recoded(r.base_graph, r.z, &mut r.filler, &mut r.n_cb)
                    .filter(|_| !r.llr.is_empty())?,
            ),
            Request::NrInterleave(r) => r.bits = zeros(rounded(r.bits.len(), r.qm)?),
            Request::NrDeinterleave(r) => r.llr = silence(rounded(r.llr.len(), r.qm)?),
            Request::NrModulate(r) => r.bits = zeros(rounded(r.bits.len(), r.qm)?),
            Request::NrBlockLengths(r) => {
                r.blocks_not_sent.retain(|&block| block < r.c);
                r.g = rounded(r.g.max(r.c * r.qm * r.layers), r.qm * r.layers)?;
            }
            _ => {}
        }
        Some(new.into())
    }

    fn draw(
        &self,
        operation: check_model::Operation,
        random: &mut Random,
    ) -> Option<check_model::Request> {
        let request = match Operation::of(operation)? {
            Operation::NrTbs => draw_grant(*random.pick(&self.network.entries)?, random).into(),
            operation => self.network.draw(random).request(operation)?,
        };
        Some(match request {
            Request::NrDecode(r) => Request::from(crate::request::NrDecode {
                new_data: r.new_data && random.below(3) > 0,
                ..r
            })
            .into(),
            _ => request.into(),
        })
    }

    fn is_schedulable(&self, request: &check_model::Request) -> bool {
        let Some(request) = request.typed::<Request>() else { return false };
        let parameters = request.parameters();
        let is_used = |code| fillers(code).next().is_some();
        match (format_of(request), parameters.number(BASE_GRAPH).zip(parameters.number(Z))) {
            (Some(format), _) => self.network.schedules(format),
            (None, Some((graph, z))) => code(graph, z).is_ok_and(is_used),
            (None, None) => true,
        }
    }

    fn steps(
        &self,
        request: &check_model::Request,
        seed: u32,
        reception: Reception,
    ) -> Option<Vec<check_model::Step>> {
        let heard = |sender: &mut dyn check_model::Implementation, request: Request| match sender
            .call(&request.into())
            .ok()?
            .into_typed()?
        {
            Response::Bits(bits) => Some(llr::from_bits(&bits, CLEAN.into())),
            _ => None,
        };
        let steps = match (request.typed()?, reception) {
            (Request::NrDecode(r), Reception::Full) => {
                Block { fate: Fate::Clear, ..Block::ending_in(&r.format, r.new_data) }
                    .steps(seed)
                    .ok()
                    .filter(|_| !r.new_data || r.format.stands_alone())?
            }
            (Request::NrDecode(r), Reception::From(sender)) => {
                let payload = stimulus::payload(seed, r.format.tbs);
                let llr = heard(
                    sender,
                    NrEncode { format: r.format.clone(), payload: payload.clone() }.into(),
                )?
                .into();
                let request = crate::request::NrDecode { llr, new_data: true, ..r.clone() };
                vec![Step::new(
                    request,
                    Response::Decoded(check_model::Decoded { crc_ok: true, payload }),
                )]
            }
            (Request::NrLdpcDecode(r), Reception::Full) => vec![
                author::code_block(code(r.base_graph, r.z).ok()?, r.filler, seed, Heard::Full)
                    .ok()?,
            ],
            (Request::NrLdpcDecode(r), Reception::From(sender)) => {
                let mut step =
                    author::code_block(code(r.base_graph, r.z).ok()?, r.filler, seed, Heard::Full)
                        .ok()?;
                let Response::Bits(bits) = step.expect.clone() else { return None };
                let llr = heard(
                    sender,
                    NrLdpcEncode { base_graph: r.base_graph, z: r.z, filler: r.filler, bits }
                        .into(),
                )?
                .into();
                step.request = crate::request::NrLdpcDecode { llr, ..r.clone() }.into();
                vec![step]
            }
            (request, _) => author::steps(&mut self.reference.clone(), request, seed).ok()?,
        };
        Some(steps.into_iter().map(Step::erased).collect())
    }

    fn within(&self, request: &check_model::Request) -> Vec<(check_model::Operation, Parameters)> {
        let Some(sent) = request.typed().and_then(format_of).cloned().and_then(Transmission::new)
        else {
            return Vec::new();
        };
        let stages: &[Operation] =
            if request.operation() == Operation::NrEncode.erased() { &SENDING } else { &RECEIVING };
        stages.iter().map(|&stage| (stage.erased(), sent.parameters(stage))).collect()
    }

    fn cause_of(&self, operation: check_model::Operation) -> Option<Cause> {
        use Operation::*;
        Some(match Operation::of(operation)? {
            NrCqiEntry | NrMcsEntry => cause::TABLE_CELL,
            NrTbs => cause::SIZE_RULE,
            NrTbsLbrm => cause::LIMITED_BUFFER,
            NrBlocksNotSent => cause::GROUPS,
            NrCrcAttach => cause::CRC,
            NrSegment | NrDesegment => cause::SEGMENTATION,
            NrInterleave | NrDeinterleave => cause::BIT_INTERLEAVER,
            NrBlockLengths => cause::SPLIT_OF_G,
            NrScramblingSeed | NrScramble | NrDescramble => cause::SCRAMBLING,
            NrModulate => cause::CONSTELLATION,
            // Each of these does several things, any of which can go wrong.
            NrCodeBlocks | NrCrcCheck | NrLdpcEncode | NrLdpcDecode | NrRateMatch
            | NrRateRecover | NrConcatenate | NrDemap | NrEncode | NrDecode => return None,
        })
    }
}

impl NrSpace {
    /// Moves what must go with `field` of `new`, and gives it back if the standard then defines it.
    fn settled<'a>(
        &self,
        old: &NrFormat,
        new: &'a mut NrFormat,
        field: &str,
    ) -> Option<&'a NrFormat> {
        if field == "tbs" {
            new.g = (old.g * (new.tbs + 24)).div_ceil(old.tbs + 24);
        }
        // No allocation is less than one symbol of one PRB.
        new.g = new.g.max(12 * new.qm * new.layers).next_multiple_of(new.qm * new.layers);
        if new.link == NrLink::Dl && new.tbs_lbrm.is_none() {
            new.tbs_lbrm = new.clone().on_downlink().tbs_lbrm.filter(|_| field != "tbs_lbrm");
        }
        if let Some(wanted) = new.tbs_lbrm {
            let allowed = self
                .network
                .limits
                .iter()
                .map(|it| it.0)
                .filter(|&limit| limit + limit / 32 >= new.tbs);
            new.tbs_lbrm = Some(allowed.min_by_key(|limit| limit.abs_diff(wanted))?);
        }
        let c = NrFormat { blocks_not_sent: Vec::new(), ..new.clone() }.layout().ok()?.0.c;
        new.blocks_not_sent.retain(|&block| block < c);
        new.blocks_not_sent.truncate(c - 1);
        new.layout().is_ok_and(|(_, first)| first.e > 0).then_some(new)
    }
}
