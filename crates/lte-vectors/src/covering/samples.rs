//! Cases beside the covering: seeded samples, and sweeps of every size.

use lte_space::parameter;
use lte_space::{Network, Random, Space, Transmission};

use super::choice::{Choice, Family};
use super::chooser::Admits;
use super::subframes;
use crate::operations::Operation;
use crate::recipe::{Recipe, SUBFRAME_OPERATIONS};

/// How many draws may fall outside an implementation's limits before a sample is given up.
const DRAWS: usize = 2000;

/// The cases of transmission `number` of the random run `seed`: its encoding, its decoding, and one
/// single stage, which takes turns among the `offered` ones. In the uplink, a subframe with control
/// information goes with them.
pub fn random(
    network: &Network,
    offered: &[Operation],
    admits: Admits,
    seed: u64,
    number: usize,
) -> Vec<Choice> {
    let mut random =
        Random::new(Random::new(seed).below(1 << 32) as u64 ^ seed << 32 ^ number as u64);
    let spaces: Vec<&Space> = network.widened().spaces().collect();
    let mut draw = || {
        let sent = random.pick(&spaces)?.sample(&mut random)?;
        Some((network.space(sent.link), sent))
    };
    let is_admitted = |(space, sent): &(&Space, Transmission)| {
        space.beyond(sent).is_none()
            && admits(Operation::Encode, &Recipe::parameters_of(Operation::Encode, sent))
    };
    let Some((space, sent)) = (0..DRAWS).filter_map(|_| draw()).find(is_admitted) else {
        return Vec::new();
    };
    let make = |&operation: &Operation| {
        Recipe::testing(operation, sent, space, |request| admits(operation, request))
    };
    let (whole, stages): (Vec<_>, Vec<_>) =
        offered.iter().partition(|it| matches!(it, Operation::Encode | Operation::Decode));
    let stages: Vec<_> = stages.iter().filter_map(make).collect();
    let stage = stages.get(number % stages.len().max(1)).cloned();
    let mut with_control = SUBFRAME_OPERATIONS.to_vec();
    with_control.retain(|it| offered.contains(it) && sent.link == lte_space::Link::Uplink);
    let subframe = random.pick(&with_control).and_then(|&operation| {
        subframes::sample(&mut random, operation, |request| admits(operation, request))
    });
    whole
        .iter()
        .filter_map(make)
        .chain(stage)
        .chain(subframe)
        .map(|recipe| Choice { family: Family::RANDOM, recipe })
        .collect()
}

/// For the size `tbs`, each modulation on each number of layers above one, and each soft buffer that
/// limits it. The redundancy versions take turns.
pub fn sweeps(space: &Space, tbs: usize, operation: Operation, admits: Admits) -> Vec<Choice> {
    let mut firsts: Vec<Transmission> = space.first_transmissions(&space.blank(tbs, 0)).collect();
    firsts.dedup_by_key(|first| (first.qm, first.layers));
    firsts.retain(|first| admits(operation, &Recipe::parameters_of(operation, first)));
    let in_buffer = |n_ir| {
        let limited = firsts.iter().map(|&first| Transmission { n_ir: Some(n_ir), ..first });
        let mut possible = limited.filter(|sent| space.beyond(sent).is_none());
        possible.next_back().filter(|sent| sent.parameters().holds(parameter::LIMITED))
    };
    let layered =
        firsts.iter().filter(|first| first.layers > 1).map(|&first| (Family::LAYERS, first));
    let limited = space
        .soft_buffers()
        .into_iter()
        .filter_map(in_buffer)
        .map(|sent| (Family::SOFT_BUFFERS, sent));
    let make = |(turn, (family, sent)): (usize, (Family, Transmission))| {
        let sent = Transmission { rv: (turn + tbs / 8) % 4, ..sent }.identified();
        let recipe = Recipe::testing(operation, sent, space, |request| admits(operation, request))?;
        Some(Choice { family, recipe })
    };
    layered.chain(limited).enumerate().filter_map(make).collect()
}
