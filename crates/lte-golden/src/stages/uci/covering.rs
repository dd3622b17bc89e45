//! Subframes in which every pair of classes of the parameters occurs, and the triples that interact.

use lte_phy::Modulation;
use lte_phy::uci::{self, OtherBlock, PerField, PuschFormat};
use lte_space::Parameter::{self, *};
use lte_space::{Cells, Covering, Plan, Random};
use lte_tables::builtin::{UL64, UL256};
use lte_tables::{DciFormat, Grant};
use lte_vectors::{Operation, Reply};

use super::subframes::{extend_prefix, folder, sample};
use crate::stages::Collection;

const CANDIDATES: usize = 12_000;

pub fn add(all: &mut Collection) -> Reply<()> {
    let mut random = Random::new(12);
    let formats: Vec<_> =
        std::iter::repeat_with(|| draw(&mut random)).flatten().take(CANDIDATES).collect();
    let described = |format: &PuschFormat| {
        (lte_vectors::PuschFormat::from(*format).parameters(), 2000 + format.grid.bits())
    };
    let candidates: Vec<_> = formats.iter().map(described).collect();
    for (operation, plan) in plans() {
        let mut covering = Covering::new(&plan, &candidates);
        while let Some(choice) = covering.next_choice() {
            let name = name(&formats[choice]);
            let steps = sample(&name, formats[choice])?.steps(operation)?;
            if !steps.is_empty() && covering.add(&candidates[choice].0) {
                let catches = "a fault that shows only where these parameters meet";
                all.push(format!("{}/cover/{name}", folder(operation)), catches, steps);
            }
        }
    }
    Ok(())
}

fn plans() -> Vec<(Operation, Plan)> {
    let plan = |triples: &[&[Parameter]], paired: &[Parameter]| {
        let mut plan = Plan::new(2, paired, &[]);
        plan.crosses.extend(triples.iter().flat_map(|among| Cells::crosses(among, 3)));
        plan
    };
    let kinds = [Qm, Layers, NSymb, HasData, TwoBlocks, Resized, AboveRank1];
    let lengths = [OAck, ORi, OCqi];
    let sizes = plan(
        &[&[OAck, TwoBlocks, Resized], &[ORi, TwoBlocks, Resized]],
        &[&kinds[..], &lengths, &[C]].concat(),
    );
    let matrix = [Qm, Layers, NSymb];
    let placed = plan(&[&matrix], &[Qm, Layers, NSymb, QPrimeAck, QPrimeRi, QPrimeCqi]);
    let whole = plan(
        &[
            &matrix,
            &[Qm, Layers, OAck],
            &[Qm, Layers, ORi],
            &[Qm, Layers, OCqi],
            &[Qm, OAck, NBundled],
            &[OAck, ORi, OCqi],
        ],
        &[&kinds[..], &lengths, &[NBundled, Rv, C]].concat(),
    );
    vec![
        (Operation::UciSizes, sizes),
        (Operation::UciInterleave, placed.clone()),
        (Operation::UciDeinterleave, placed),
        (Operation::UciScramble, plan(&[], &[Qm, Layers, ExtendedPrefix, OAck, ORi])),
        (Operation::PuschEncode, whole.clone()),
        (Operation::PuschDecode, whole),
    ]
}

/// Enough of a format to tell it from the others.
fn name(format: &PuschFormat) -> String {
    let PuschFormat { tbs, grid, lengths: PerField { ack, ri, cqi, .. }, .. } = format;
    let rest =
        lte_space::seed_of(&format!("{:?}", lte_vectors::PuschFormat::from(*format))) % 0x10000;
    format!(
        "tbs{tbs}-qm{}-prb{}-ack{ack}-ri{ri}-cqi{cqi}-{rest:04x}",
        grid.modulation.qm(),
        grid.n_prb
    )
}

fn pick<T: Copy>(random: &mut Random, items: &[T]) -> T {
    items[random.below(items.len())]
}

/// The block of an explicit grant, if its code rate is one that a scheduler uses.
fn block(
    random: &mut Random,
    qam256: bool,
    n_prb: usize,
    layers: usize,
) -> Option<(u8, usize, Modulation)> {
    let format = if layers > 1 { DciFormat::F4 } else { DciFormat::F0 };
    let grant =
        Grant { format, layers: layers as u8, ..Grant::new(random.below(29) as u8, n_prb as u32) };
    let transport = if qam256 { &UL256 } else { &UL64 }.uplink(&grant).ok()?;
    let g = 144 * grant.n_prb * u32::from(grant.layers * transport.qm);
    let modulation = Modulation::from_qm(transport.qm.into()).ok()?;
    (!lte_tables::may_skip_decoding(transport.tbs, g)?).then_some((
        grant.i_mcs,
        transport.tbs as usize,
        modulation,
    ))
}

/// A subframe that a network can schedule (36.213 8.6), or none if the choices do not go together.
fn draw(random: &mut Random) -> Option<PuschFormat> {
    let n_prb = pick(random, &[1, 1, 1, 2, 2, 2, 3, 3, 4, 5, 6, 8, 10]);
    let (qam256, layers) = (random.below(3) > 0, pick(random, &[1, 1, 2]));
    let (mcs, tbs, modulation) = block(random, qam256, n_prb, layers)?;
    let mut format = PuschFormat::new(tbs, modulation, n_prb);
    format.grid.layers = layers;
    let short =
        [0, 0, 0, 1, 1, 2, 2, 3 + random.below(9), 12 + random.below(11), 23 + random.below(18)];
    let reports = [0, 4 + random.below(8), 12 + random.below(45), 57 + random.below(60)];
    format.lengths =
        PerField::new(pick(random, &short), pick(random, &short), pick(random, &reports));
    format.offset_indices = PerField::new(random.below(16), random.below(13), 2 + random.below(14));
    if (1..=2).contains(&format.lengths.ack) && random.below(3) > 0 {
        format.n_bundled = 1 + random.below(4);
    }
    if random.below(2) == 0 {
        extend_prefix(&mut format);
    }
    let without_srs = format.grid.n_symb;
    format.grid.n_symb -= random.below(2);
    format.n_symb_initial = format.grid.n_symb;
    if random.below(10) == 0 {
        (format.tbs, format.grid.modulation, format.grid.layers) = (0, Modulation::Qpsk, 1);
        // An aperiodic report has a CRC, and at rank 1 is as long as this one or shorter.
        let shortened = format.lengths.cqi * pick(random, &[2, 3]) / 3;
        format.o_cqi_min = Some(shortened + uci::CRC8_BITS).filter(|_| shortened > 11)?;
    } else {
        if random.below(2) == 0 {
            format.rv = random.below(4);
            format.grid.n_prb = pick(random, &[n_prb, n_prb, 1, 2, 3, 4]);
            format.n_symb_initial = without_srs - random.below(2);
        }
        if random.below(3) == 0 {
            let (other_mcs, tbs, modulation) = block(random, qam256, n_prb, layers)?;
            format.other_block =
                Some(OtherBlock::new(tbs, modulation, n_prb, format.n_symb_initial));
            // CQI goes with the block that has the higher I_MCS.
            format.lengths.cqi *= usize::from(mcs >= other_mcs);
        }
    }
    let subframe = uci::Subframe::new(&format).ok()?;
    let has_room = format.tbs == 0 || subframe.layout().g() > 0;
    (has_room && format.lengths != PerField::default()).then_some(format)
}
