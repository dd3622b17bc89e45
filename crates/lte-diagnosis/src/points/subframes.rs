//! Points of the operations on control information: what moves together, and the data that fits them.

use lte_phy::uci::{Field, MarkedBit};
use lte_tables::{Link, MAX_PRB, is_pusch_width};
use lte_vectors::Operation::{self, UciDeinterleave, UciInterleave};
use lte_vectors::request::{self, UciEncode};
use lte_vectors::uci_author::{self, Sample};
use lte_vectors::{Request, Step, author, stimulus};

use super::blocks::NETWORK;
use super::point::Point;

/// Whether the data of `operation` follows from its fields in a way that only [`step`] knows.
pub(super) fn is_made_here(operation: Operation) -> bool {
    use Operation::{PuschDecode, UciDecode};
    matches!(operation, UciDecode | UciInterleave | UciDeinterleave | PuschDecode)
}

/// Whether the amount `name` is 0 for a field that is not sent.
pub(super) fn may_be_zero(name: &str) -> bool {
    matches!(name, "o_ack" | "o_ri" | "o_cqi" | "q_prime_ack" | "q_prime_ri" | "q_prime_cqi")
}

/// The step for the fields of `request` with data drawn from `seed`, if no sound receiver is in doubt.
pub(super) fn step(request: &Request, seed: u32) -> Option<Step> {
    match request {
        Request::UciDecode(r) => {
            let bits = stimulus::payload(seed, r.o);
            let mut sent = UciEncode::new(r.field.into(), r.qm, r.q_prime, bits);
            sent.n_bundled = r.n_bundled;
            uci_author::field_reception(&sent).ok()?
        }
        Request::UciInterleave(r) => {
            let layout = r.layout.resolve().ok()?;
            let coded = layout.q_prime().map(|field: Field, _| -> Vec<MarkedBit> {
                let length = layout.coded_symbols(field) * r.layout.qm;
                let bits = stimulus::payload(seed + 1 + field as u32, length);
                bits.iter().by_vals().map(MarkedBit::from).collect()
            });
            let data = stimulus::payload(seed, layout.g());
            author::answered(request::UciInterleave::new(&layout, &coded, data)).ok()
        }
        Request::UciDeinterleave(r) => {
            let layout = r.layout.resolve().ok()?;
            let llrs = stimulus::random_llrs(seed, layout.grid().bits(), 3);
            author::answered(request::UciDeinterleave::new(&layout, llrs)).ok()
        }
        Request::PuschDecode(r) if r.new_data => {
            let sample = Sample::new(&r.format.unchecked().ok()?, seed).ok()?;
            sample.steps(Operation::PuschDecode).ok()?.pop()
        }
        _ => None,
    }
}

/// Moves what must move with the field `moved` of a subframe or of its matrix.
pub(super) fn settle(old: &Point, new: &mut Point, moved: &str) -> Option<()> {
    let within = if old.fields.contains_key("layout.qm") { "layout." } else { "format." };
    let path = |name: &str| format!("{within}{name}");
    let number = |point: &Point, name: &str| point.number(&path(name));
    let Some(n_symb) = number(new, "n_symb") else { return Some(()) };
    let is_extended = match moved {
        "n_symb" => n_symb <= 10,
        _ => new.get(&path("extended_prefix")) == true,
    };
    new.set(&path("extended_prefix"), is_extended);
    for name in ["n_symb", "n_symb_initial", "other_n_symb_initial"] {
        if let Some(symbols @ 1..) = number(new, name) {
            // An odd number is one less for SRS.
            new.set(&path(name), if is_extended { 10 } else { 12 } - symbols % 2);
        }
    }
    match moved {
        "tbs" => {
            let least = number(new, "tbs")?;
            new.set("tbs", NETWORK.space(Link::Uplink).sizes().find(|&size| size >= least)?);
        }
        "n_prb" => {
            let least = number(new, "n_prb")? as u32;
            new.set(&path("n_prb"), (least..=MAX_PRB).find(|&n_prb| is_pusch_width(n_prb))?);
        }
        "o_ack" if !matches!(number(new, "o_ack"), Some(1 | 2)) => new.set("n_bundled", 0),
        _ => {}
    }
    // A first transmission stays one.
    let first = format!("{moved}_initial");
    if number(old, &first).is_some_and(|first| Some(first) == number(old, moved)) {
        new.set(&path(&first), number(new, moved));
    }
    Some(())
}
