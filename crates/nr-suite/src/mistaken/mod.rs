//! The chain with any set of mistakes. Its whole blocks go through its own stages.

mod receiver;
mod sizes;
mod transmitter;

use check_model::Reply;
use check_signal::bits::from_unpacked;
use check_suite::Mistake;
use nr_fast::stages::LdpcDecoder;
use nr_phy::ldpc::{MinSum, Schedule};
use nr_phy::{BaseGraph, CodeBlocks};

use crate::mistakes::MISTAKES;
use crate::mistakes::Slip::{self, *};
use crate::operations::{Capabilities, Implementation, Request, Response};
use crate::reference::{Reference, sizes};
use crate::request::code;

/// A chain that is right but for its mistakes.
#[derive(Default)]
pub struct Mistaken {
    slips: Vec<Slip>,
    reference: Reference,
    min_sum: Option<MinSum>,
    decoder: LdpcDecoder,
    kept: Option<receiver::Kept>,
}

impl Mistaken {
    /// `reference` with those of `mistakes` that are NR's.
    pub fn new(mistakes: &[Mistake], reference: Reference) -> Self {
        let slips =
            Vec::from_iter(MISTAKES.iter().filter(|(_, it)| mistakes.contains(it)).map(|it| it.0));
        let narrow = MinSum {
            schedule: Schedule::Layered,
            iterations: 8,
            width: 8,
            belief_width: 8,
            unit: 8.0,
            eighths: 7,
            offset: 0,
        };
        Self {
            min_sum: slips.contains(&SaturatedBeliefs).then_some(narrow),
            slips,
            reference,
            ..Self::default()
        }
    }

    /// The same with this decoder.
    pub fn with_decoder(self, decoder: MinSum) -> Self {
        Self { min_sum: Some(decoder), ..self }
    }

    fn has(&self, slip: Slip) -> bool {
        self.slips.contains(&slip)
    }
}

impl Implementation for Mistaken {
    fn capabilities(&self) -> Capabilities {
        let mut capabilities = self.reference.capabilities();
        let names = MISTAKES.iter().filter(|it| self.has(it.0)).map(|it| it.1.name);
        capabilities.name =
            format!("ltecheck chain with the fault {}", Vec::from_iter(names).join(", "));
        capabilities
    }

    fn call(&mut self, request: &Request) -> Reply<Response> {
        let bits = |unpacked: Vec<u8>| Response::Bits(from_unpacked(&unpacked).into());
        match request {
            Request::NrEncode(r) => {
                return Ok(Response::Bits(self.send(&r.format.resolve()?, &r.payload)?.into()));
            }
            Request::NrDecode(r) => return self.receive(r).map(Response::Decoded),
            Request::NrLdpcDecode(r) => {
                return Ok(Response::Bits(
                    self.decode(code(r.base_graph, r.z)?, r.filler, &r.llr, None)?.0,
                ));
            }
            _ => {}
        }
        // The reference has then refused whatever the standard does not define.
        Ok(match (request, self.reference.call(request)?) {
            (Request::NrMcsEntry(_), Response::Entry(mut entry)) if self.has(McsHalfDropped) => {
                entry.code_rate_x1024 = entry.code_rate_x1024.floor();
                Response::Entry(entry)
            }
            (Request::NrTbs(r), _) => Response::Tbs(self.size(r)),
            (Request::NrTbsLbrm(r), _) if self.has(LbrmNoTopRow) && r.max_prb > 273 => {
                Response::Tbs(24)
            }
            (Request::NrTbsLbrm(r), _) if self.has(LbrmRow66) && (33..=66).contains(&r.max_prb) => {
                self.reference
                    .call(&crate::request::NrTbsLbrm { max_prb: 32, ..r.clone() }.into())?
            }
            (Request::NrCodeBlocks(r), _) => {
                Response::CodeBlocks(sizes(self.code_blocks(r.tbs, r.code_rate_x1024)?))
            }
            (Request::NrBlocksNotSent(r), _) if self.has(SmallGroupsFirst) => {
                let groups = nr_phy::code_block_groups::groups(r.c, r.max_groups)?
                    .into_iter()
                    .rev()
                    .zip(1..);
                let left_out =
                    groups.filter(|(_, number)| r.cbgti >> (r.max_groups - number) & 1 == 0);
                Response::BlocksNotSent(
                    left_out.flat_map(|(group, _)| r.c - group.end..r.c - group.start).collect(),
                )
            }
            (Request::NrCrcAttach(r), _) => {
                Response::Bits(self.attach(r.crc.into(), &r.bits).into())
            }
            (Request::NrCrcCheck(r), _) => Response::CrcOk(self.check(r.crc.into(), &r.bits)),
            (Request::NrSegment(r), _) => Response::Blocks(self.segment(
                &r.bits,
                CodeBlocks::new(r.bits.len(), BaseGraph::from_number(r.base_graph)?)?,
            )?),
            (Request::NrLdpcEncode(r), _) => {
                Response::Bits(self.encode(code(r.base_graph, r.z)?, r.filler, &r.bits)?.into())
            }
            (Request::NrRateMatch(r), _) => bits(self.select(r.matching()?, &r.bits)?),
            (Request::NrRateRecover(r), _) => {
                Response::Llr(self.recover(r.matching()?, &r.llr)?.into())
            }
            (Request::NrInterleave(r), _) => bits(self.reorder(&r.bits.to_unpacked(), r.qm, true)),
            (Request::NrDeinterleave(r), _) => {
                Response::Llr(self.reorder(&r.llr, r.qm, false).into())
            }
            (Request::NrBlockLengths(r), _) => {
                Response::Lengths(self.lengths(r.g, r.qm, r.layers, r.c, &r.blocks_not_sent)?)
            }
            (Request::NrScramblingSeed(r), _) if self.has(LteSeed) => Response::CInit(
                (u32::from(r.rnti) << 14) + (u32::from(r.q) << 13) + u32::from(r.n_id),
            ),
            (Request::NrModulate(r), Response::Symbols(symbols))
                if self.has(BpskNotTurned) && r.qm == 1 =>
            {
                Response::Symbols(symbols.into_iter().map(|[_, q]| [q, q]).collect())
            }
            (Request::NrDemap(_), Response::Llr(llrs)) if self.has(DemapperSaturates) => {
                Response::Llr(llrs.iter().map(|llr| llr.clamp(-2.0, 2.0)).collect())
            }
            (_, right) => right,
        })
    }
}
