//! The cases of the reference channels.
//!
//! All rows together have 9 Mbit of payload, so a run has those of several code blocks only if it is
//! exhaustive or a filter asks for their channel.

use std::collections::HashMap;

use check_model::Pin;
use check_suite::{Case, Golden, Selection};
use lte_space::Network;
use lte_tables::{REFERENCE_CHANNELS, ReferenceChannel};
use lte_vectors::COVERING_FORMAT;
use lte_vectors::files::Damaged;
use lte_vectors::reference_channels::{
    CATCHES, PINS, WHOLE_BLOCKS, folder, look_ups, name, recipe,
};
use rayon::prelude::*;

use crate::cases::{made, stored};

/// The look-ups of a channel are asked only in a run that has its spec among `specs`.
pub(super) fn cases(
    golden: &Golden,
    selection: &Selection,
    specs: &[String],
    network: &Network,
) -> Result<Vec<Case>, Damaged> {
    // Data of the first release has none.
    if golden.paths().all(|path| path != PINS) {
        return Ok(Vec::new());
    }
    let may_take = |name: &str| selection.quick || selection.takes(name);
    let pins: Vec<Pin> = golden.records(PINS, COVERING_FORMAT, may_take, !selection.exact)?;
    let pins: HashMap<&str, &String> = pins.iter().map(|pin| (&*pin.name, &pin.sha256)).collect();
    let of_row = |channel: &ReferenceChannel| {
        let is_usual = channel.printed.code_blocks == 1 || selection.exhaustive;
        let is_asked =
            |name: &str| is_usual || selection.picks(name, &name[folder(channel).len()..]);
        let whole_block = |operation| {
            let name = name(channel, operation);
            let sha256 = pins.get(&*name).filter(|_| is_asked(&name))?.to_string();
            Some(made(name, CATCHES, recipe(channel, operation)?, Some(sha256), network))
        };
        let has_spec = specs.iter().any(|spec| spec == channel.tables.name);
        let asked = look_ups(channel).into_iter().filter(|it| has_spec && is_asked(&it.name));
        Vec::from_iter(
            asked
                .map(|it| stored(it, network))
                .chain(WHOLE_BLOCKS.into_iter().filter_map(whole_block)),
        )
    };
    Ok(REFERENCE_CHANNELS.par_iter().flat_map_iter(of_row).collect())
}
