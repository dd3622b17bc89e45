//! The reference channels of 38.104 and 38.101-1.

use check_suite::Selection;
use nr_tables::ReferenceChannel;

use super::recipe::{Content, Draft, word};
use crate::network::Network;
use crate::operations::Operation;
use crate::request::{self, NrFormat};
use crate::stages::Transmission;

/// Every channel is sized and encoded. One of many code blocks is decoded only if the run is
/// exhaustive or a filter asks for it.
pub(super) fn drafts(
    channel: &ReferenceChannel<'static>,
    network: &Network,
    selection: &Selection,
) -> Vec<Draft> {
    let (grant, printed) = (channel.grant, channel.printed);
    let nr_tables::Grant { qm, layers, n_prb, n_symb, n_dmrs, n_oh, .. } = grant;
    let (folder, code_rate_x1024) = (
        format!("reference-channels/{}/", channel.name.to_lowercase().replace([' ', '/'], "-")),
        grant.code_rate_x1024.to_f64(),
    );
    let figures = channel.computed().unwrap_or(printed);
    let tbs_lbrm = network
        .limits_for(n_prb, qm, layers)
        .next()
        .filter(|_| channel.link == nr_phy::Link::Downlink);
    let format = NrFormat {
        link: channel.link.into(),
        layers,
        tbs_lbrm,
        ..NrFormat::uplink(figures.tbs, code_rate_x1024, qm, figures.g)
    };
    let size = request::NrTbs {
        qm,
        code_rate_x1024,
        layers,
        n_prb,
        n_symb,
        n_dmrs,
        n_oh,
        scaling: grant.scaling.to_f64(),
    };
    let is_decoded = figures.c <= 2
        || selection.exhaustive
        || selection.picks(&format!("nr/{folder}decode"), "decode");
    let whole = Transmission::new(format).into_iter().flat_map(|sent| {
        [Operation::NrEncode]
            .into_iter()
            .chain(is_decoded.then_some(Operation::NrDecode))
            .map(move |it| Content::of(it, &sent, false).1)
    });
    let contents =
        (grant.slots == 1).then(|| Content::Requests(vec![size.into()])).into_iter().chain(whole);
    contents
        .map(|it| {
            (
                format!("{folder}{}", word(it.operation())),
                "a fault in a channel that 3GPP tests with",
                it,
            )
        })
        .collect()
}
