//! What an LTE network can ask, for coverage and for diagnosis.

use std::sync::Arc;

use check_model::{Cause, Operation, Request, Step};
use check_suite::{Axis, Moves, Reception, Space};
use lte_space::{Network, Parameter, Parameters, Random};
use lte_vectors::covering::{self, COVERED};
use lte_vectors::{self as typed, Reference, cause};

use crate::experiments::{data, moves, stages};

pub(crate) struct LteSpace {
    pub network: Arc<Network>,
    /// With the specs of the run.
    pub reference: Reference,
}

impl Space for LteSpace {
    fn covered(&self) -> Vec<Operation> {
        COVERED.map(typed::Operation::erased).into()
    }

    fn crossed(&self, operation: Operation) -> &'static [Parameter] {
        typed::Operation::of(operation).map_or(&[], covering::crossed)
    }

    fn feasible(&self, operation: Operation) -> Vec<Parameters> {
        typed::Operation::of(operation)
            .map(|it| covering::feasible(it, &self.network.schedulable()))
            .unwrap_or_default()
    }

    fn has(&self, operation: Operation) -> bool {
        typed::Operation::of(operation).is_some()
    }
}

impl Moves for LteSpace {
    fn axis(&self, request: &Request, field: &str) -> Option<Axis> {
        moves::axis(&self.network, request.typed()?, field)
    }

    fn settle(&self, old: &Request, new: Request, field: &str) -> Option<Request> {
        moves::settle(&self.network, old.typed()?, new.into_typed()?, field).map(Into::into)
    }

    fn draw(&self, operation: Operation, random: &mut Random) -> Option<Request> {
        moves::draw(&self.network, typed::Operation::of(operation)?, random).map(Into::into)
    }

    fn is_schedulable(&self, request: &Request) -> bool {
        request
            .typed::<typed::Request>()
            .is_some_and(|request| request.beyond(&self.network).is_none())
    }

    fn steps(&self, request: &Request, seed: u32, reception: Reception) -> Option<Vec<Step>> {
        let steps = data::steps(&self.network, &self.reference, request, seed, reception)?;
        Some(steps.into_iter().map(typed::Step::erased).collect())
    }

    fn within(&self, request: &Request) -> Vec<(Operation, Parameters)> {
        let stages = request.typed().and_then(stages::within).unwrap_or_default();
        stages.into_iter().map(|(stage, parameters)| (stage.erased(), parameters)).collect()
    }

    fn cause_of(&self, operation: Operation) -> Option<Cause> {
        use typed::Operation::*;
        Some(match typed::Operation::of(operation)? {
            CqiEntry | McsEntry | TbsEntry => cause::TABLE_CELL,
            DownlinkAssignment | UplinkGrant | ScaledAssignment | EnhancedGrant
            | SoftBufferSize => cause::LOOK_UP_RULE,
            ResourceElements => cause::RESOURCE_COUNT,
            CrcAttach => cause::CRC,
            Segment | Desegment => cause::SEGMENTATION,
            BlockLengths | Deconcatenate => cause::SPLIT_OF_G,
            Interleave | Deinterleave => cause::CHANNEL_INTERLEAVER,
            ScramblingSeed | Scramble | Descramble => cause::SCRAMBLING,
            SwapBits | UnswapBits => cause::BIT_SWAP,
            Modulate => cause::CONSTELLATION_POINT,
            UciSizes => cause::CONTROL_SIZE,
            UciEncode | UciDecode => cause::CONTROL_CODING,
            UciInterleave | UciDeinterleave => cause::CONTROL_PLACEMENT,
            // Any other does several things, each of which can go wrong.
            _ => return None,
        })
    }
}
