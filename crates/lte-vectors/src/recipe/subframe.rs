//! The steps about one PUSCH subframe with control information, and its text form.

use lte_space::Parameters;
use lte_space::parameter;

use crate::operations::Operation::{self, *};
use crate::operations::Step;
use crate::pusch_format::{PuschFormat, UciLayout};
use crate::stimulus;
use crate::uci_author::Sample;
use check_model::Reply;

/// The operations that a recipe asks about a subframe.
pub const SUBFRAME_OPERATIONS: [Operation; 5] =
    [UciSizes, UciInterleave, UciDeinterleave, PuschEncode, PuschDecode];

/// The numbers of the text form in order, by their keys. `n_symb` tells the cyclic prefix.
fn numbers(format: &mut PuschFormat) -> [(&'static str, &mut usize); 20] {
    [
        ("a", &mut format.tbs),
        ("qm", &mut format.qm),
        ("l", &mut format.layers),
        ("prb", &mut format.n_prb),
        ("s", &mut format.n_symb),
        ("rv", &mut format.rv),
        ("firstprb", &mut format.n_prb_initial),
        ("firsts", &mut format.n_symb_initial),
        ("ack", &mut format.o_ack),
        ("iack", &mut format.i_offset_ack),
        ("bundled", &mut format.n_bundled),
        ("ri", &mut format.o_ri),
        ("iri", &mut format.i_offset_ri),
        ("cqi", &mut format.o_cqi),
        ("icqi", &mut format.i_offset_cqi),
        ("min", &mut format.o_cqi_min),
        ("othera", &mut format.other_tbs),
        ("otherqm", &mut format.other_qm),
        ("otherprb", &mut format.other_n_prb_initial),
        ("others", &mut format.other_n_symb_initial),
    ]
}

/// Such as `a256-qm2-l1-prb2-s12-ack1-iack7-x048d0665`. It leaves out each number that is 0, and a
/// first transmission that is like this one.
pub(super) fn text(mut format: PuschFormat) -> String {
    if (format.n_prb_initial, format.n_symb_initial) == (format.n_prb, format.n_symb) {
        (format.n_prb_initial, format.n_symb_initial) = (0, 0);
    }
    let c_init = format.c_init;
    let given = numbers(&mut format).into_iter().filter(|(_, number)| **number > 0);
    given.map(|(key, number)| format!("{key}{number}-")).collect::<String>()
        + &format!("x{c_init:08x}")
}

pub(super) fn parse(name: &str) -> Option<PuschFormat> {
    let (parts, c_init) = name.rsplit_once("-x")?;
    let mut format =
        PuschFormat { c_init: u32::from_str_radix(c_init, 16).ok()?, ..PuschFormat::default() };
    for part in parts.split('-') {
        let (key, digits) = part.split_at(part.find(|it: char| it.is_ascii_digit())?);
        let (_, number) = numbers(&mut format).into_iter().find(|(known, _)| *known == key)?;
        *number = digits.parse().ok()?;
    }
    if format.n_prb_initial == 0 {
        (format.n_prb_initial, format.n_symb_initial) = (format.n_prb, format.n_symb);
    }
    format.extended_prefix = format.n_symb <= 10;
    (text(format) == name).then_some(format)
}

fn is_for_the_interleaver(operation: Operation) -> bool {
    matches!(operation, UciInterleave | UciDeinterleave)
}

pub(super) fn parameters(operation: Operation, format: &PuschFormat) -> Parameters {
    match operation {
        PuschDecode => format.parameters().with(parameter::COMBINES, false),
        _ if is_for_the_interleaver(operation) => {
            format.resolve().map(|it| UciLayout::from(it.layout()).parameters()).unwrap_or_default()
        }
        _ => format.parameters(),
    }
}

pub(super) fn beyond(
    operation: Operation,
    format: &PuschFormat,
    network: &lte_space::Network,
) -> Option<&'static str> {
    format
        .beyond(network)
        .filter(|_| !is_for_the_interleaver(operation) || !format.fits_a_carrier())
}

fn sample(format: &PuschFormat) -> Reply<Sample> {
    Sample::new(&format.unchecked()?, stimulus::seed(&text(*format)))
}

pub(super) fn is_possible(operation: Operation, format: &PuschFormat) -> bool {
    let is_fair = |sample: Sample| sample.steps(operation).is_ok_and(|steps| !steps.is_empty());
    sample(format).is_ok_and(|sample| operation != PuschDecode || is_fair(sample))
}

/// A reception is not decoded here once more: [`is_possible`] has vouched for it.
pub(super) fn steps(operation: Operation, format: &PuschFormat) -> Reply<Vec<Step>> {
    let sample = sample(format)?;
    if operation == PuschDecode { Ok(vec![sample.reception()?]) } else { sample.steps(operation) }
}
