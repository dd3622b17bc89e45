//! A plain scheduler, which shares no code with the suite's model of a network.

use check_space::Random;
use nr_phy::{CodeBlocks, Link, code_block_groups};
use nr_suite::request::NrFormat;
use nr_tables::{Grant, LimitedBuffer, builtin};

/// The PRBs of some carriers of 38.104.
const CARRIERS: [usize; 10] = [24, 25, 51, 52, 66, 106, 133, 162, 217, 273];

/// A transmission: half are first ones, and half retransmissions on an allocation of their own.
pub fn draw(random: &mut Random) -> NrFormat {
    std::iter::repeat_with(|| try_draw(random)).flatten().next().unwrap()
}

fn try_draw(random: &mut Random) -> Option<NrFormat> {
    let tables = random.pick(builtin::ALL)?;
    let link = tables.link.unwrap_or(*random.pick(&[Link::Downlink, Link::Uplink])?);
    let (is_precoded, max_prb) = (tables.link == Some(Link::Uplink), *random.pick(&CARRIERS)?);
    let (max_layers, pi2_bpsk) =
        (1 + random.below(if is_precoded { 1 } else { 4 }), random.below(2) == 0);
    let mut grant = || {
        let mcs = *random.pick(tables.mcs)?;
        let (qm, rate) =
            if pi2_bpsk { mcs.with_pi2_bpsk() } else { mcs }.first_transmission().ok()?;
        let (layers, n_prb) = (1 + random.below(max_layers), 1 + random.below(max_prb));
        let (n_symb, n_dmrs) = (4 + random.below(11), 6 * (1 + random.below(4)));
        Some(Grant { layers, n_prb, n_symb, n_dmrs, ..Grant::new(qm, rate) })
    };
    let (first, later) = (grant()?, grant()?);
    let tbs = first.size().ok()?.tbs;
    let blocks = CodeBlocks::of_transport_block(tbs, first.code_rate_x1024).ok()?;
    let is_first = random.below(2) == 0;
    let sent = if is_first || random.below(2) == 0 { first } else { later };
    let g = sent.channel_bits().ok()?;

    let mut format = NrFormat::uplink(tbs, first.code_rate_x1024.to_f64(), sent.qm, g);
    (format.link, format.layers) = (link.into(), sent.layers);
    let limit = LimitedBuffer { max_prb, qm: tables.max_qm().max(6), layers: max_layers };
    format.tbs_lbrm =
        limit.tbs_lbrm().ok().filter(|_| link == Link::Downlink || random.below(2) == 0);
    if !is_first {
        format.rv = random.below(4);
        let cbgti = Vec::from_iter((0..8).map(|_| random.below(2) == 0));
        if random.below(3) == 0 {
            format.blocks_not_sent =
                code_block_groups::blocks_not_sent(blocks.c, 8, &cbgti).ok()?;
        }
    }
    // No scheduler starts above rate 0.95, or resends much less or far more than the block has.
    let e = g / (blocks.c - format.blocks_not_sent.len()).max(1);
    let is_sensible = 100 * blocks.c * blocks.k_prime <= 95 * first.channel_bits().ok()?
        && (sent == first || (blocks.k_prime / 2..6 * blocks.k_prime).contains(&e));
    (is_sensible && format.resolve().is_ok()).then_some(format)
}
