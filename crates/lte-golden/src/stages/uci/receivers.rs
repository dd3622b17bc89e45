//! Receptions that show what the codes would hide from a clean one.

use lte_phy::Modulation::{Qam16, Qpsk};
use lte_phy::llr;
use lte_phy::uci::{self, Field, MarkedBit, PerField, PuschFormat, Subframe};
use lte_vectors::author::CLEAN;
use lte_vectors::uci_author::{self, Sample};
use lte_vectors::{BitString, Decoded, Refusal, Reply, Request, Response, Step, stimulus};

use super::fields::{label, with_wrong_crc};
use super::subframes::{extend_prefix, granted, narrow, offset_indices, sample, sized};
use crate::stages::masked::{systematic_once, telling_name};
use crate::stages::{Collection, random_bits, seed};

pub fn add(all: &mut Collection) -> Reply<()> {
    last_symbols(all)?;
    let catches = "values under HARQ-ACK that are given to the turbo decoder";
    for (qm, mcs) in [(2, 2), (4, 6)] {
        let name = format!("pusch/decode/overwritten-data-qm{qm}");
        let sample = sample(&name, granted(mcs, 1, [2, 0, 0], [14, 0, 2]))?;
        push(all, &name, catches, vec![sample.receiving(true, sample.clean_llrs()?)])?;
    }
    bare_data(all)?;
    wrong_checksums(all)?;
    retransmission(all)?;
    noise(all)
}

fn push(all: &mut Collection, name: &str, catches: &str, steps: Vec<Step>) -> Reply<()> {
    if !uci_author::is_fair(&steps) {
        return Err(Refusal::Error(format!("{name} asks too much of a decoder")));
    }
    all.push(name, catches, steps);
    Ok(())
}

/// `step`, but with one of its [parts](lte_vectors::PuschDecoded::parts) expected to be bad.
fn with_bad_part(mut step: Step, part: usize) -> Step {
    if let Response::Pusch(expected) = &mut step.expect {
        *expected.parts_mut()[part] =
            Some(Decoded { crc_ok: false, payload: BitString::default() });
    }
    step
}

/// HARQ-ACK and RI move little else, so a receiver that miscounts their symbols still decodes a clean
/// subframe. Here only their end is received.
fn last_symbols(all: &mut Collection) -> Reply<()> {
    let by_offset = offset_indices().filter(|(field, _)| *field != Field::Cqi);
    let mut formats = Vec::from_iter(
        by_offset.map(|(field, index)| (field, format!("index{index}"), narrow(field, index))),
    );
    type Change = fn(&mut PuschFormat);
    let changes: [(&str, u8, Change); 8] = [
        ("qm4", 6, |_| {}),
        ("qm6", 14, |_| {}),
        ("qm8", 23, |_| {}),
        ("extended-prefix", 2, extend_prefix),
        ("resent", 2, |it| (it.grid.n_prb, it.rv) = (3, 3)),
        ("sounding", 0, |it| (it.grid.n_symb, it.n_symb_initial) = (11, 11)),
        ("no-data", 2, |it| (it.tbs, it.lengths.cqi, it.o_cqi_min) = (0, 45, 32)),
        ("no-data-whole-quotient", 2, |it| {
            (it.tbs, it.grid.n_prb, it.grid.n_symb, it.n_prb_initial, it.n_symb_initial) =
                (0, 3, 11, 3, 11);
            (it.lengths, it.o_cqi_min) = (PerField::new(2, 2, 12), 20);
            it.offset_indices = PerField::new(1, 3, 8);
        }),
    ];
    for (kind, mcs, change) in changes {
        let mut format = granted(mcs, 2, [1, 1, 0], [7, 9, 9]);
        change(&mut format);
        formats.extend([Field::Ack, Field::Ri].map(|field| (field, kind.into(), format)));
    }
    for (field, kind, format) in formats {
        let name = format!("pusch/decode/last-symbol/{}-{kind}", label(field));
        let attempts =
            (0..20).map(|attempt| last_symbol(&format!("{name} {attempt}"), format, field));
        let steps = attempts.filter_map(Result::transpose).next();
        let steps = steps.unwrap_or(Err(Refusal::Error(format!("{name} hides a wrong Q'"))))?;
        push(all, &name, "a receiver that gives this field one symbol too few, or more", steps)?;
    }
    Ok(())
}

/// The receptions of the end of `field`, if they mislead a receiver whose Q' is one off.
fn last_symbol(name: &str, format: PuschFormat, field: Field) -> Reply<Option<Vec<Step>>> {
    let sample = sample(name, format)?;
    let steps = sample.receptions_of_the_end(field)?;
    let misleads = |step: &Step, error| {
        let (Request::PuschDecode(request), Response::Pusch(sent)) = (&step.request, &step.expect)
        else {
            return false;
        };
        let mut q_prime = sample.subframe.layout().q_prime();
        q_prime[field] = q_prime[field].saturating_add_signed(error);
        if format.tbs == 0 {
            q_prime.cqi = format.grid.cells() - q_prime.ri;
        }
        let read = Subframe::with_q_prime(sample.subframe.format(), q_prime)
            .and_then(|it| it.receive(&request.llr, None));
        let mut both = read.iter().zip(sent.parts()[field as usize]);
        !both.any(|(read, sent)| read[field].payload == *sent.payload)
    };
    let shows = |error| steps.iter().any(|step| misleads(step, error));
    Ok((shows(-1) && shows(1)).then(|| steps.into()))
}

/// Beside an RI, each systematic bit of the data arrives once and no parity does.
fn bare_data(all: &mut Collection) -> Reply<()> {
    let reception = |sample: &Sample, last: bool| {
        let format = sample.subframe.data_format().expect("the subframe has data");
        let heard: lte_phy::Bits = systematic_once(&format, last)?.into_iter().collect();
        let control = sample.subframe.encode_control(&sample.control_bits())?;
        let control = control.map(|_, bits| vec![MarkedBit::One; bits.len()]);
        let heard = sample.subframe.layout().interleave(&control, &heard)?;
        let llr = |(llr, heard)| if heard == MarkedBit::One { llr } else { 0.0 };
        let llrs = sample.clean_llrs()?.into_iter().zip(heard).map(llr).collect();
        Reply::Ok(sample.receiving(true, llrs))
    };
    for (tbs, modulation, n_prb) in [(256, Qpsk, 4), (144, Qam16, 1)] {
        let name = format!("pusch/decode/first-values-qm{}", modulation.qm());
        let sample = sample(&name, sized(tbs, modulation, n_prb, [0, 1, 0], [0, 3, 2]))?;
        // Whatever takes a value's place is wrong for one of two opposite payloads.
        let mut opposite = sample.clone();
        opposite.payload = (!sample.payload.to_bitvec()).into();
        let steps = vec![reception(&sample, false)?, reception(&opposite, false)?];
        push(all, &name, "a value of the data that is lost, or that RI overwrites", steps)?;
    }
    // An RI of three symbols leaves an odd number to the two code blocks.
    let name = "pusch/decode/split/last-symbols";
    let mut sample = sample(name, sized(6200, Qam16, 36, [0, 1, 0], [0, 4, 2]))?;
    let format = sample.subframe.data_format().expect("the subframe has data");
    sample.payload = random_bits(&telling_name(name, &format)?, format.tbs);
    let catches = "the last symbol of a code block's share left unread";
    push(all, name, catches, vec![reception(&sample, true)?])
}

/// Each part with a CRC is bad in turn, and the others are good.
fn wrong_checksums(all: &mut Collection) -> Reply<()> {
    for (part, field) in Field::ALL.map(Some).into_iter().chain([None]).enumerate() {
        let name = format!("pusch/decode/bad-checksum/{}", field.map_or("data", label));
        let mut format = granted(4, 4, [0, 0, 20], [0, 2, 9]);
        format.lengths[field.unwrap_or(Field::Ack)] = 24;
        let sample = sample(&name, format)?;
        let mut coded = sample.subframe.encode_control(&sample.control_bits())?;
        let mut data = sample.subframe.encode_data(&sample.payload)?;
        match field {
            Some(field) => {
                let wrong = with_wrong_crc(&sample.control[field], 7, coded[field].len());
                coded[field] = wrong.into_iter().map(MarkedBit::from).collect();
            }
            None => data = stimulus::payload(seed(&name) ^ 1, data.len()).to_bitvec(),
        }
        let marked = sample.subframe.layout().interleave(&coded, &data)?;
        let llrs = llr::from_bits(&uci::scramble(&marked, sample.subframe.format().c_init)?, CLEAN);
        let catches = "a CRC that is not checked, or one verdict given for another part";
        push(all, &name, catches, vec![with_bad_part(sample.receiving(true, llrs), part)])?;
    }
    Ok(())
}

/// A block that needs both its transmissions, which carry different control information.
fn retransmission(all: &mut Collection) -> Reply<()> {
    let name = "pusch/decode/combining";
    let first = sample(name, granted(4, 2, [2, 1, 40], [5, 5, 12]))?;
    let mut format = granted(4, 2, [1, 0, 30], [5, 5, 12]);
    format.rv = 2;
    let mut second = sample(&format!("{name} again"), format)?;
    second.payload = first.payload.clone();
    let steps = vec![
        with_bad_part(first.receiving(true, first.clean_llrs()?), 3),
        second.receiving(false, second.clean_llrs()?),
    ];
    push(
        all,
        name,
        "a G that is kept from the first transmission, or control information that is combined",
        steps,
    )
}

/// Noise on the data, and in each field as many wrong bits as any decoder corrects.
fn noise(all: &mut Collection) -> Reply<()> {
    for (qm, mcs) in [(2, 2), (4, 6), (6, 14), (8, 23)] {
        let name = format!("pusch/decode/noisy-qm{qm}");
        let sample = sample(&name, granted(mcs, 3, [2, 1, 12], [5, 7, 7]))?;
        let unfair = || Refusal::Error(format!("{name} does not decode at any noise level"));
        let clean = sample.reception()?;
        let layout = sample.subframe.layout();
        let control_cells = Field::ALL.map(|field| layout.cells_of(field)).concat();
        let noisy = |mean_16ths| {
            let mut step = clean.clone();
            if let Request::PuschDecode(request) = &mut step.request {
                let noisy =
                    stimulus::noisy_llrs(&llr::decide(&request.llr), mean_16ths, seed(&name));
                let places =
                    (0..noisy.len()).filter(|place| !control_cells.contains(&(place / qm)));
                places.for_each(|place| request.llr.0[place] = noisy[place]);
            }
            step
        };
        // As for data alone: on a ladder of channels, the second at which the step is fair.
        let ladder =
            std::iter::successors(Some(32), |mean| Some(mean * 47 / 40)).take(16).map(noisy);
        let step = ladder.filter(|step| uci_author::is_fair(std::slice::from_ref(step))).nth(1);
        all.push(
            &name,
            "a receiver that works only on clean values",
            vec![step.ok_or_else(unfair)?],
        );
    }
    Ok(())
}
