//! The reference channels of 36.101 and 36.104 as cases.

use lte_space::{History, Identity, Random, Transmission};
use lte_tables::{ChannelAllocation, Link, ReferenceChannel};

use crate::operations::Response;
use crate::operations::Step;
use crate::operations::{Operation, Request};
use crate::recipe::Recipe;
use crate::request::{DownlinkAssignment, ResourceElements, UplinkGrant};
use crate::response::Scheduled;
use crate::stimulus;
use crate::vector::Vector;

/// The first part of their cases' names.
pub const STAGE: &str = "reference-channels";

/// The file of `golden/` that pins their whole blocks.
pub const PINS: &str = "reference-channels.jsonl";

/// What their cases are there to catch.
pub const CATCHES: &str = "a fault in a transmission that the standard's performance tests use";

/// The operations on whole blocks for which a row has a case.
pub const WHOLE_BLOCKS: [Operation; 2] = [Operation::Encode, Operation::Decode];

/// What the names of all cases of a channel start with, such as `reference-channels/R.7-FDD`.
pub fn folder(channel: &ReferenceChannel) -> String {
    format!("{STAGE}/{}", channel.name.replace(' ', "-"))
}

/// The name of a row's case. A downlink row goes by the first of its subframes.
pub fn name(channel: &ReferenceChannel, operation: Operation) -> String {
    let subframe = channel.subframes().first().map(|number| format!("subframe{number}/"));
    format!("{}/{}{}", folder(channel), subframe.unwrap_or_default(), operation.name())
}

/// The first transmission of a row, with its printed figures and no limit on the soft buffer.
fn transmission(channel: &ReferenceChannel) -> Option<Transmission> {
    let mut identity = Identity::drawn(&mut Random::new(stimulus::seed(channel.name).into()), 0);
    let n_symb = match channel.allocation {
        ChannelAllocation::Pusch { data_symbols, .. } => Some(data_symbols.into()),
        _ => None,
    };
    identity.subframe = channel.subframes().first().copied().unwrap_or(identity.subframe);
    Some(Transmission {
        link: channel.link(),
        tbs: channel.printed.payload as usize,
        qm: channel.transport().ok()?.qm.into(),
        g: channel.printed.channel_bits as usize,
        layers: channel.layers.into(),
        rv: 0,
        n_ir: None,
        n_symb,
        c_init: identity.c_init(),
    })
}

/// The recipe of a row for one of [`WHOLE_BLOCKS`]. A decoder gets as many redundancy versions as
/// it takes for every sound one to read the block.
pub fn recipe(channel: &ReferenceChannel, operation: Operation) -> Option<Recipe> {
    let first = transmission(channel)?;
    let sent = [0, 2, 3, 1].map(|rv| Transmission { rv, ..first });
    let recipe = |count: usize| Recipe::new(operation, History::of(&sent[..count]));
    (1..=sent.len()).map(recipe).find(Recipe::is_possible)
}

/// The look-ups that lead to the printed payload and channel bits of a row.
pub fn look_ups(channel: &ReferenceChannel) -> Vec<Vector> {
    let Some(Transmission { tbs, qm, g, layers, .. }) = transmission(channel) else {
        return Vec::new();
    };
    let (spec, mcs, n_prb) = (channel.tables.name, channel.i_mcs, channel.n_prb());
    let scheduling: Request = match channel.link() {
        Link::Uplink => UplinkGrant::new(spec, mcs, n_prb).into(),
        Link::Downlink => DownlinkAssignment {
            dci: channel.format().to_string(),
            layers: channel.layers,
            ..DownlinkAssignment::new(spec, mcs, n_prb)
        }
        .into(),
    };
    let mut steps =
        vec![Step::new(scheduling, Response::Scheduled(Some(Scheduled { qm, tbs, rv: 0 })))];
    if let ChannelAllocation::Pdsch { subframe, prbs, .. } = channel.allocation {
        let n_re = Response::NRe(g / (qm * layers));
        steps.push(Step::new(ResourceElements::new(&subframe, prbs), n_re));
    }
    let vector =
        |step: Step| Vector::new(name(channel, step.request.operation()), CATCHES, vec![step]);
    steps.into_iter().map(vector).collect()
}
