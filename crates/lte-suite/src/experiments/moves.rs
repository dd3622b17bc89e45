//! The values that each field of a request can take, and what must move with it.

use check_suite::Axis::{self, *};
use lte_phy::rate_matching::{RateMatching, buffer_length};
use lte_phy::segmentation::code_blocks;
use lte_phy::turbo::stream_length;
use lte_phy::uci::{CRC8_BITS, Code, Field};
use lte_space::{Network, Random, Transmission, widest_carrier};
use lte_tables::{CRC_BITS, QPP, is_pusch_width};
use lte_vectors::request::{Decode, Encode, ResourceElements};
use lte_vectors::{BitString, Format, Link, Llrs, Operation, PuschFormat, Request};

/// RNTI 4660 in subframe 3 of cell 101, each codeword; RNTI 1, whose seed has few bits.
const SEEDS: [usize; 3] = [0x048D_0665, 0x048D_2665, 0x4665];

pub(crate) fn axis(network: &Network, request: &Request, field: &str) -> Option<Axis> {
    use Operation::*;
    let (operation, link) = (
        request.operation(),
        request.transmission().map_or(lte_space::Link::Uplink, |sent| sent.link),
    );
    let sizes = || Vec::from_iter(network.space(link).sizes());
    let has_subframe = matches!(operation, UciSizes | PuschEncode | PuschDecode);
    let is_control = has_subframe
        || matches!(operation, UciEncode | UciDecode | UciInterleave | UciDeinterleave);
    Some(match field {
        "n_prb" if operation.is_look_up() => Amount(110),
        "n_rb_dl" => Choice(vec![25, 6, 15, 50, 75, 100, 9, 10, 11]),
        "cell_id" if operation == ResourceElements => Choice((0..6).collect()),
        _ if operation.is_look_up() => return None,
        "link" => Choice(vec![0, 1]),
        "new_data" => Choice(vec![1, 0]),
        "qm" => Choice(vec![2, 4, 6, 8, 10, 12]),
        "layers" => Choice(if is_control { vec![1, 2] } else { vec![1, 2, 3, 4] }),
        "rv" => Choice(vec![0, 1, 2, 3]),
        "n_symb" | "n_symb_initial" => Choice(vec![12, 11, 10, 9]),
        "c_init" => Choice(SEEDS.into()),
        "filler" => Choice(vec![0, 8, 4]),
        "k" => Sizes(QPP.iter().map(|row| row.k.into()).collect()),
        "tbs" if has_subframe => Sizes([vec![0], sizes()].concat()),
        // A failure at a size that no table has may need such a size.
        "tbs" => {
            if request.transmission().is_some_and(|sent| sizes().contains(&sent.tbs)) {
                Sizes(sizes())
            } else {
                Amount(1 << 17)
            }
        }
        "b" => Amount(1 << 17),
        "g" => Amount(1 << 20),
        "e" => Amount(1 << 17),
        "c" => Sizes((1..=90).collect()),
        "n_ir" => Limit(1 << 21),
        "n_cb" => Limit(buffer_length(6144)),
        "n_prb" | "n_prb_initial" => Sizes(
            (1..=widest_carrier()).filter(|&it| is_pusch_width(it)).map(|it| it as usize).collect(),
        ),
        "o_ack" | "o_ri" | "o_cqi" | "o" => Sizes((0..=128).collect()),
        "bits" if operation == UciEncode => Sizes((1..=128).collect()),
        "q_prime" | "q_prime_ack" | "q_prime_ri" | "q_prime_cqi" => Amount(1500),
        "i_offset_ack" | "i_offset_ri" | "i_offset_cqi" => Choice((2..16).chain(0..2).collect()),
        "n_bundled" => Choice((0..5).collect()),
        "other_tbs" => Choice(vec![0]),
        "symbols" => Amount(256),
        "bits" | "llr"
            if !is_control
                && !matches!(operation, TurboEncode | TurboDecode | RateMatch | Decode) =>
        {
            Amount(1 << 17)
        }
        "bits" | "llr" | "payload" | "ack" | "ri" | "cqi" | "data" => Fixed,
        "extended_prefix"
        | "o_cqi_min"
        | "other_qm"
        | "other_n_prb_initial"
        | "other_n_symb_initial" => Fixed,
        "blocks" if operation == Desegment => Fixed,
        _ => return None,
    })
}

fn zeros(length: usize) -> BitString {
    BitString::from_bytes(vec![0; length.div_ceil(8)], length)
}

/// `new` with all that follows from its moved `field`. The data of whole blocks is left empty.
pub(crate) fn settle(
    network: &Network,
    old: &Request,
    mut new: Request,
    field: &str,
) -> Option<Request> {
    let whole = |bits: usize, unit: usize| bits.max(1).next_multiple_of(unit.max(1));
    let resized = |llrs: &mut Llrs, length| llrs.0.resize(length, 0.0);
    match (old, &mut new) {
        (Request::Encode(old), Request::Encode(new)) => {
            settle_block(network, &old.format, &mut new.format, field, false)?;
            new.payload = BitString::default();
        }
        (Request::Decode(old), Request::Decode(new)) => {
            settle_block(network, &old.format, &mut new.format, field, new.new_data)?;
            new.llr = Llrs::default();
            // What no receiver can decode alone is asked as a retransmission.
            new.new_data &= field == "new_data" || new.format.g >= least_g(&new.format);
        }
        (Request::RateMatch(old), Request::RateMatch(new)) => {
            (new.n_cb, new.e) = settle_matching(old.matching(), new.matching());
            new.bits = zeros(3 * stream_length(new.k));
        }
        (Request::RateRecover(old), Request::RateRecover(new)) => {
            let (n_cb, e) = settle_matching(old.matching(), new.matching());
            new.n_cb = n_cb;
            resized(&mut new.llr, e);
        }
        (_, Request::TurboEncode(r)) => r.bits = zeros(r.k),
        (_, Request::BlockLengths(r)) => {
            r.g = whole(r.g.max(r.c * r.qm * r.layers), 2 * r.qm * r.layers)
        }
        (_, Request::Deconcatenate(r)) => {
            let length = whole(r.llr.len().max(r.c * r.qm * r.layers), 2 * r.qm * r.layers);
            resized(&mut r.llr, length);
        }
        (_, Request::Interleave(r)) => {
            r.bits = zeros(whole(r.bits.len(), 12 * r.qm * r.layers * r.n_symb))
        }
        (_, Request::Deinterleave(r)) => {
            let length = whole(r.llr.len(), 12 * r.qm * r.layers * r.n_symb);
            resized(&mut r.llr, length);
        }
        (_, Request::Modulate(r)) => r.bits = zeros(whole(r.bits.len(), r.qm)),
        (_, Request::SwapBits(r)) => r.bits = zeros(whole(r.bits.len(), r.order.len())),
        (_, Request::UnswapBits(r)) => {
            let length = whole(r.llr.len(), r.order.len());
            resized(&mut r.llr, length);
        }
        (_, Request::UciEncode(r)) => (r.q_prime > 0 && r.coding().is_ok()).then_some(())?,
        (_, Request::UciDecode(r)) => (r.q_prime > 0 && r.coding().is_ok()).then_some(())?,
        (_, Request::UciInterleave(r)) => r.layout.extended_prefix = r.layout.n_symb <= 10,
        (_, Request::UciDeinterleave(r)) => r.layout.extended_prefix = r.layout.n_symb <= 10,
        (Request::UciSizes(old), Request::UciSizes(new)) => {
            settle_subframe(&old.format, &mut new.format, field)?
        }
        (Request::PuschEncode(old), Request::PuschEncode(new)) => {
            settle_subframe(&old.format, &mut new.format, field)?
        }
        (Request::PuschDecode(old), Request::PuschDecode(new)) => {
            settle_subframe(&old.format, &mut new.format, field)?;
            new.llr = Llrs::default();
        }
        (_, Request::ResourceElements(r)) => settle_allocation(r, field)?,
        _ => {}
    }
    Some(new)
}

/// N_cb and E, which keep their proportions to K.
fn settle_matching(old: RateMatching, new: RateMatching) -> (usize, usize) {
    let [before, after] = [old.k, new.k].map(buffer_length);
    (
        (new.n_cb * after / before).clamp(after / 3, after),
        (new.e * after / before).max(1).next_multiple_of(2),
    )
}

/// C, and the K of the longer code blocks.
fn shape(format: &Format) -> (usize, usize) {
    code_blocks(format.tbs + CRC_BITS).map_or((1, 40), |blocks| (blocks.c, blocks.k_plus))
}

/// The least G that a sound receiver can decode alone.
pub(crate) fn least_g(format: &Format) -> usize {
    let (c, k) = shape(format);
    let n_cb = format.n_ir.map_or(usize::MAX, |n_ir| n_ir / c).min(buffer_length(k));
    let k0 = RateMatching { k, filler: 0, n_cb, rv: format.rv, e: 0 }.start();
    c * match format.rv {
        0 => k + k / 4 + 16,
        // Selection must come round to the systematic bits.
        _ => (n_cb.saturating_sub(k0) + buffer_length(k) / 3).min(n_cb).min(3 * stream_length(k)),
    }
}

/// A block that is decoded `alone` keeps enough bits, and one that a network can schedule stays so.
fn settle_block(
    network: &Network,
    old: &Format,
    new: &mut Format,
    field: &str,
    alone: bool,
) -> Option<()> {
    match (field, new.link) {
        ("link", Link::Ul) => {
            (new.n_ir, new.n_symb, new.qm, new.layers) =
                (None, Some(12), new.qm.min(8), new.layers.min(2))
        }
        ("link", Link::Dl) => new.n_symb = None,
        ("tbs", _) => {
            let scaled = |amount: usize| amount * (new.tbs + CRC_BITS) / (old.tbs + CRC_BITS);
            (new.g, new.n_ir) = (scaled(new.g), new.n_ir.map(scaled));
        }
        _ => {}
    }
    new.bit_swap.take_if(|order| order.len() != new.qm);
    let (c, k) = shape(new);
    // The systematic bits and some parity.
    new.n_ir = new.n_ir.map(|n_ir| n_ir.max(c * buffer_length(k) / 3));
    if alone && field != "g" {
        new.g = new.g.max(least_g(new));
    }
    let unit = new.qm * new.layers * new.n_symb.unwrap_or(1);
    new.g = new.g.max(c * new.qm * new.layers).next_multiple_of(unit);
    let was = Transmission::from(old);
    if network.space(was.link).beyond(&was).is_none()
        && let Some(sent) = scheduled(network, (&*new).into())
    {
        (new.g, new.n_ir) = (sent.g, sent.n_ir);
    }
    new.resolve_any().ok().map(drop)
}

/// `wanted` with the next G and N_IR that a network can give.
fn scheduled(network: &Network, wanted: Transmission) -> Option<Transmission> {
    let space = network.space(wanted.link);
    let is_schedulable = |sent: &Transmission| space.beyond(sent).is_none();
    let unlimited = Transmission { n_ir: None, ..wanted };
    let next = (0..3)
        .map(|more| Transmission { g: wanted.g + more * wanted.qm * wanted.layers, ..unlimited });
    let allocated = next.clone().find(is_schedulable).or_else(|| {
        let g = space.reallocated(&unlimited).iter().map(|it| it.g).find(|&g| g >= wanted.g)?;
        Some(Transmission { g, ..unlimited })
    })?;
    let Some(n_ir) = wanted.n_ir else { return Some(allocated) };
    let larger = space.soft_buffers().into_iter().filter(|&size| size >= n_ir);
    larger.map(|size| Transmission { n_ir: Some(size), ..allocated }).find(is_schedulable)
}

fn settle_subframe(old: &PuschFormat, new: &mut PuschFormat, field: &str) -> Option<()> {
    // A first transmission stays one.
    if (old.n_prb, old.n_symb) == (old.n_prb_initial, old.n_symb_initial)
        && matches!(field, "n_prb" | "n_symb")
    {
        (new.n_prb_initial, new.n_symb_initial) = (new.n_prb, new.n_symb);
    }
    new.extended_prefix = new.n_symb <= 10;
    // An odd number is one less for SRS.
    let symbols = |symbols: usize| if new.n_symb <= 10 { 10 } else { 12 } - symbols % 2;
    (new.n_symb_initial, new.other_n_symb_initial) =
        (symbols(new.n_symb_initial), symbols(new.other_n_symb_initial));
    if new.other_tbs == 0 || new.tbs == 0 {
        (new.other_tbs, new.other_qm, new.other_n_prb_initial, new.other_n_symb_initial) =
            (0, 0, 0, 0);
    }
    if !(1..=2).contains(&new.o_ack) {
        new.n_bundled = 0;
    }
    new.i_offset_cqi = new.i_offset_cqi.max(2 * usize::from(new.o_cqi > 0));
    new.o_cqi_min = match new.tbs {
        0 if old.tbs == 0 && field != "o_cqi" => old.o_cqi_min,
        0 => (Code::of(Field::Cqi, new.o_cqi) == Code::Convolutional)
            .then_some(new.o_cqi + CRC8_BITS)?,
        _ => 0,
    };
    let has_room = new.resolve().ok()?.layout().g() > 0 || new.tbs == 0;
    (has_room && new.o_ack + new.o_ri + new.o_cqi > 0).then_some(())
}

/// Keeps the PRBs within the cell, and the two configurations of TDD together.
fn settle_allocation(request: &mut ResourceElements, field: &str) -> Option<()> {
    let cell = request.n_rb_dl;
    [&mut request.prbs, &mut request.second_slot_prbs]
        .into_iter()
        .for_each(|prbs| prbs.retain(|&prb| prb < cell));
    if request.prbs.is_empty() {
        request.prbs.push(0);
    }
    if request.second_slot_prbs.len() != request.prbs.len() {
        request.second_slot_prbs.clear();
    }
    match field {
        "tdd_config" => {
            request.special_subframe_config =
                request.tdd_config.and(request.special_subframe_config.or(Some(1)))
        }
        "special_subframe_config" => {
            request.tdd_config = request.special_subframe_config.and(request.tdd_config.or(Some(1)))
        }
        _ => {}
    }
    request.count().ok().map(drop)
}

/// A request for a whole block. Half are of the transmissions that stand for all, most of which are small.
pub(crate) fn draw(
    network: &Network,
    operation: Operation,
    random: &mut Random,
) -> Option<Request> {
    if !matches!(operation, Operation::Encode | Operation::Decode) {
        return None;
    }
    let space = *random.pick(&Vec::from_iter(network.spaces()))?;
    let sent = if random.below(2) == 0 {
        space.sample(random)?
    } else {
        random.pick(space.schedulable())?.identified()
    };
    let format = Format::from(sent);
    Some(match operation {
        Operation::Encode => Encode { format, payload: BitString::default() }.into(),
        _ => Decode { new_data: format.g >= least_g(&format), format, llr: Llrs::default() }.into(),
    })
}
