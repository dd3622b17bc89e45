//! Chooses PUSCH subframes with control information.
//!
//! A field's code and place do not depend on the TBS table, so the adopted tables serve every spec.

use std::sync::LazyLock;

use lte_phy::uci::{self, CRC8_BITS, Code, Field};
use lte_space::Parameter;
use lte_space::parameter::*;
use lte_space::{Cells, Covering, Identity, Parameters, Plan, Random, widest_carrier};
use lte_tables::builtin::{UL64, UL256};
use lte_tables::{DciFormat, Grant, MAX_PRB, Tables, is_pusch_width};

use super::choice::{Choice, Family};
use crate::operations::Operation;
use crate::pusch_format::PuschFormat;
use crate::recipe::Recipe;

/// Subframes that stand for all that can be scheduled. They are narrow, which makes every case small.
static STOCK: LazyLock<Vec<PuschFormat>> = LazyLock::new(|| {
    let mut random = Random::new(12);
    let narrow = || draw(&mut random, &[1, 1, 2, 2, 3, 3, 4, 5, 6, 8, 10]);
    std::iter::repeat_with(narrow).flatten().take(6000).collect()
});

/// Plain subframes of every width and size, with one bit of HARQ-ACK and one of RI.
static WIDE: LazyLock<Vec<PuschFormat>> = LazyLock::new(|| {
    let mut random = Random::new(13);
    let mut all = Vec::new();
    for width in (1..=widest_carrier()).filter(|&n_prb| is_pusch_width(n_prb)) {
        for (tables, layers) in [(&UL64, 1), (&UL64, 2), (&UL256, 2)] {
            for [_, tbs, qm] in (0..29).filter_map(|i_mcs| granted(tables, i_mcs, width, layers)) {
                let (n_prb, n_symb, layers) = (width as usize, 12, layers.into());
                let (n_prb_initial, n_symb_initial) = (n_prb, n_symb);
                let c_init = Identity::drawn(&mut random, 0).c_init();
                let control = PuschFormat {
                    o_ack: 1,
                    o_ri: 1,
                    i_offset_ack: 5,
                    i_offset_ri: 5,
                    i_offset_cqi: 2,
                    ..PuschFormat::default()
                };
                all.push(PuschFormat {
                    tbs,
                    qm,
                    layers,
                    n_prb,
                    n_symb,
                    n_prb_initial,
                    n_symb_initial,
                    c_init,
                    ..control
                });
            }
        }
    }
    all
});

/// How many subframes may fall outside an implementation's limits before a sample is given up.
const DRAWS: usize = 200;

/// The parameters whose pairs and triples the covering of `operation` meets.
pub(super) fn crossed(operation: Operation) -> &'static [Parameter] {
    match operation {
        Operation::UciSizes => &[O_ACK, O_RI, O_CQI, TWO_BLOCKS, RESIZED],
        Operation::UciInterleave | Operation::UciDeinterleave => {
            &[QM, LAYERS, N_SYMB, Q_PRIME_ACK, Q_PRIME_RI, Q_PRIME_CQI]
        }
        Operation::PuschEncode | Operation::PuschDecode => {
            &[QM, LAYERS, N_SYMB, O_ACK, O_RI, O_CQI]
        }
        _ => &[],
    }
}

fn plan(operation: Operation) -> Plan {
    let paired: &[Parameter] = match operation {
        Operation::UciSizes => &[QM, LAYERS, N_SYMB, HAS_DATA, ABOVE_RANK_1, C],
        Operation::PuschEncode | Operation::PuschDecode => {
            &[HAS_DATA, TWO_BLOCKS, RESIZED, ABOVE_RANK_1, N_BUNDLED, RV, C]
        }
        _ => &[],
    };
    let mut plan = Plan::new(3, crossed(operation), paired);
    if paired.contains(&N_BUNDLED) {
        plan.crosses.extend(Cells::crosses(&[QM, LAYERS, O_ACK, N_BUNDLED], 3));
    }
    plan
}

/// The parameters of requests for `operation` that stand for all that can be scheduled.
pub(super) fn feasible(operation: Operation) -> Vec<Parameters> {
    STOCK.iter().flat_map(|&format| Recipe::of_subframe(operation, format).parameters()).collect()
}

/// The covering of `operation` among the requests that `admits` takes, with those of `preferred` first.
pub(super) fn covering(
    operation: Operation,
    is_quick: bool,
    admits: impl Fn(&Parameters) -> bool,
    preferred: &[Choice],
) -> Vec<Choice> {
    let (kept, has_lost) = admitted(Family::COVERING, operation, &admits, preferred);
    // The stock never changes, so a covering that has lost no case is still whole.
    if !kept.is_empty() && !has_lost {
        return kept;
    }
    let plan = if is_quick { Plan::new(2, crossed(operation), &[]) } else { plan(operation) };
    choose(Family::COVERING, operation, &plan, STOCK.iter(), admits, &[], kept)
}

/// Adds to `chosen`, a covering of `operation`, what it lacks of `plan`.
pub(super) fn add_values(
    chosen: &mut Vec<Choice>,
    operation: Operation,
    plan: &Plan,
    admits: impl Fn(&Parameters) -> bool,
    preferred: &[Choice],
) {
    let (kept, has_lost) = admitted(Family::VALUES, operation, &admits, preferred);
    let is_whole = !kept.is_empty()
        && !has_lost
        && !admitted(Family::COVERING, operation, &admits, preferred).1;
    let stock = || STOCK.iter().chain(WIDE.iter());
    chosen.extend(match is_whole {
        true => kept,
        false => choose(Family::VALUES, operation, plan, stock(), admits, chosen, kept),
    });
}

/// Those of `preferred` in this family that `admits` takes, and whether it refuses any.
fn admitted(
    family: Family,
    operation: Operation,
    admits: impl Fn(&Parameters) -> bool,
    preferred: &[Choice],
) -> (Vec<Choice>, bool) {
    let own = preferred.iter().filter(|it| (it.family, it.recipe.operation) == (family, operation));
    let (kept, refused): (Vec<_>, Vec<_>) =
        own.cloned().partition(|choice| choice.recipe.parameters().iter().all(&admits));
    (kept, !refused.is_empty())
}

/// What `plan` needs beside `earlier`: those of `chosen` that bring anything, and then some of `stock`.
fn choose(
    family: Family,
    operation: Operation,
    plan: &Plan,
    stock: impl Iterator<Item = &'static PuschFormat>,
    admits: impl Fn(&Parameters) -> bool,
    earlier: &[Choice],
    mut chosen: Vec<Choice>,
) -> Vec<Choice> {
    let described =
        stock.map(|it| (Recipe::of_subframe(operation, *it).parameters().remove(0), it));
    let (candidates, formats): (Vec<_>, Vec<&PuschFormat>) = described
        .filter(|(request, _)| admits(request))
        .map(|(request, it)| ((request, 2000 + 12 * it.n_prb * it.n_symb * it.qm * it.layers), it))
        .unzip();
    let mut covering = Covering::new(plan, &candidates);
    let mut add = |choice: &Choice| covering.add(&choice.recipe.parameters()[0]);
    earlier.iter().for_each(|choice| _ = add(choice));
    chosen.retain(add);
    while let Some(next) = covering.next_choice() {
        // A block that is too hard to decode may be easy when it is sent again on twice the PRBs.
        let format = *formats[next];
        let eased = PuschFormat { rv: 0, n_prb: 2 * format.n_prb, ..format };
        let recipes = [format, eased].map(|format| Recipe::of_subframe(operation, format));
        let is_usable = |it: &Recipe| {
            fits_a_carrier(it) && it.parameters().iter().all(&admits) && it.is_possible()
        };
        if let Some(recipe) = recipes.into_iter().find(is_usable)
            && covering.add(&recipe.parameters()[0])
        {
            chosen.push(Choice { family, recipe });
        }
    }
    chosen
}

/// A possible recipe for `operation` on a subframe of any width that `admits` takes.
pub(super) fn sample(
    random: &mut Random,
    operation: Operation,
    admits: impl Fn(&Parameters) -> bool,
) -> Option<Recipe> {
    let widths: Vec<u32> = (1..=MAX_PRB).filter(|&n_prb| is_pusch_width(n_prb)).collect();
    let drawn = (0..DRAWS).filter_map(|_| draw(random, &widths));
    drawn
        .map(|format| Recipe::of_subframe(operation, format))
        .filter(fits_a_carrier)
        .find(|recipe| recipe.parameters().iter().all(&admits) && recipe.is_possible())
}

fn fits_a_carrier(recipe: &Recipe) -> bool {
    recipe.subframe.as_ref().is_some_and(|format| format.fits_a_carrier())
}

fn block(random: &mut Random, tables: &Tables, n_prb: u32, layers: u8) -> Option<[usize; 3]> {
    // Of 256QAM, only the lowest code rate leaves much room for control information.
    let i_mcs = Some(random.below(35) as u8).filter(|&i_mcs| i_mcs < 29).unwrap_or(23);
    granted(tables, i_mcs, n_prb, layers)
}

/// The I_MCS, size and Qm of an explicit grant, if its code rate is one that a scheduler uses.
fn granted(tables: &Tables, i_mcs: u8, n_prb: u32, layers: u8) -> Option<[usize; 3]> {
    let format = if layers > 1 { DciFormat::F4 } else { DciFormat::F0 };
    let grant = Grant { format, layers, ..Grant::new(i_mcs, n_prb) };
    let transport = tables.uplink(&grant).ok()?;
    let g = lte_tables::pusch_channel_bits(n_prb, 12, transport.qm, layers);
    let block = [grant.i_mcs.into(), transport.tbs as usize, transport.qm.into()];
    (!lte_tables::may_skip_decoding(transport.tbs, g)?).then_some(block)
}

/// Offsets for `format`, which are most often raised until each field has two coded bits for each of its own.
fn with_offsets(random: &mut Random, mut format: PuschFormat) -> Option<PuschFormat> {
    format.i_offset_ack = random.below(16);
    format.i_offset_ri = random.below(13);
    format.i_offset_cqi = 2 + random.below(14);
    for _ in 0..if random.below(4) == 0 { 0 } else { 4 } {
        let q_prime = uci::q_prime(&format.unchecked().ok()?).ok()?;
        let (lengths, qm) = (format.lengths(), format.qm);
        let raised = |field: Field, index: usize, highest: usize| {
            let bits = Code::of(field, lengths[field]).protected_bits(lengths[field]);
            if q_prime[field] * qm < 2 * bits { (index + 3).min(highest) } else { index }
        };
        // Index 15 of HARQ-ACK is the smallest offset, and is left alone.
        format.i_offset_ack = raised(Field::Ack, format.i_offset_ack, format.i_offset_ack.max(14));
        format.i_offset_ri = raised(Field::Ri, format.i_offset_ri, 12);
        format.i_offset_cqi = raised(Field::Cqi, format.i_offset_cqi, 15);
    }
    Some(format)
}

/// The lengths of the fields. Each code of a field is as likely as another.
fn fields(random: &mut Random) -> Option<PuschFormat> {
    let mut length = |ranges: &[[usize; 2]]| {
        let [least, most] = *random.pick(ranges)?;
        Some(least + random.below(most - least + 1))
    };
    let short = [[0, 0], [1, 1], [2, 2], [3, 11], [12, 22], [23, 40]];
    let (o_ack, o_ri) = (length(&short)?, length(&short)?);
    let o_cqi = length(&[[0, 0], [4, 11], [12, 56], [57, 116]])?;
    let is_bundled = (1..=2).contains(&o_ack) && random.below(3) > 0;
    (o_ack + o_ri + o_cqi > 0).then(|| PuschFormat {
        o_ack,
        o_ri,
        o_cqi,
        n_bundled: if is_bundled { 1 + random.below(4) } else { 0 },
        ..PuschFormat::default()
    })
}

/// A subframe that a network can schedule (36.213 8.6), or none if the choices do not go together.
fn draw(random: &mut Random, widths: &[u32]) -> Option<PuschFormat> {
    let mut format = fields(random)?;
    let (tables, width) = (*random.pick(&[&UL64, &UL256, &UL256])?, random.below(widths.len()));
    let (n_prb, layers) = (widths[width], 1 + random.below(2) as u8);
    let [mcs, tbs, qm] = block(random, tables, n_prb, layers)?;
    (format.tbs, format.qm, format.layers) = (tbs, qm, layers.into());
    format.extended_prefix = random.below(2) == 0;
    let without_srs = if format.extended_prefix { 10 } else { 12 };
    (format.n_prb, format.n_symb) = (n_prb as usize, without_srs - random.below(2));
    (format.n_prb_initial, format.n_symb_initial) = (format.n_prb, format.n_symb);
    let mut q = 0;
    if random.below(10) == 0 {
        (format.tbs, format.qm, format.layers) = (0, 2, 1);
        // An aperiodic report has a CRC, and at rank 1 is as long as this one or shorter.
        let shortened = format.o_cqi * (2 + random.below(2)) / 3;
        format.o_cqi_min = (shortened > 11).then_some(shortened + CRC8_BITS)?;
    } else {
        if random.below(2) == 0 {
            format.rv = random.below(5) % 4;
            format.n_prb = *widths.get((width + random.below(7)).saturating_sub(2))? as usize;
            format.n_symb_initial = without_srs - random.below(2);
        }
        if random.below(3) == 0 {
            let other_mcs;
            [other_mcs, format.other_tbs, format.other_qm] = block(random, tables, n_prb, layers)?;
            (format.other_n_prb_initial, format.other_n_symb_initial) =
                (format.n_prb_initial, format.n_symb_initial);
            // CQI goes with the block that has the higher I_MCS, or else with the first.
            q = random.below(2);
            format.o_cqi *= usize::from(mcs >= other_mcs + q);
        }
    }
    format.c_init = Identity::drawn(random, q as u8).c_init();
    let format = with_offsets(random, format)?;
    let has_room = format.resolve().ok()?.layout().g() > 0 || format.tbs == 0;
    has_room.then_some(format)
}
