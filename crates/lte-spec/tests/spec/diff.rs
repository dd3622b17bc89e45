//! Comparing two specs.

use lte_spec::Diff;
use lte_tables::{ITbs, Ratio};

use crate::{builtin, child};

fn between(from: &str, to: &str) -> Diff {
    Diff::new(&builtin(from), &builtin(to))
}

fn of_changes(changes: &str) -> Diff {
    Diff::new(&builtin("dl256"), &child("dl256", changes))
}

#[test]
fn a_spec_equals_itself() {
    assert!(between("dl1024-three-entries", "dl1024-three-entries").is_empty());
    assert!(of_changes("").is_empty());
}

#[test]
fn every_kind_of_change_shows() {
    for changes in [
        "res = 124",
        "max_rate = 0.9",
        "selection = { formats = [\"1\"], rntis = [\"C-RNTI\"] }",
        "bit_swap = { permutation = [1, 0], period = 2 }",
        "cqi.set = [{ index = 3, efficiency = 0.8771 }]",
        "cqi.set = [{ index = 3, printed_index = 4 }]",
        "mcs.set = [{ index = 3, qm_second_slot = 2 }]",
        "mcs.set = [{ index = 28, after = { first_qm = 8, qm = 4 } }]",
        "mcs.move = [{ from = 3, to = 4 }]",
        "tbs.remove = [\"37\"]",
        "tbs.rows = [{ i_tbs = \"33A\", formats = [\"1\"] }]",
        "layers.two = [[1544, 3240]]",
    ] {
        assert!(!of_changes(changes).is_empty(), "{changes}");
    }
}

#[test]
fn entries_are_paired_by_what_they_signal() {
    let diff = between("dl256", "dl1024-three-entries");
    let removed = diff.mcs.iter().filter(|change| change.to.is_none());
    let added = diff.mcs.iter().filter(|change| change.from.is_none());
    assert_eq!(
        removed.map(|it| it.from.as_ref().unwrap().index).collect::<Vec<_>>(),
        [6, 8, 10, 12]
    );
    assert_eq!(added.map(|it| it.to.as_ref().unwrap().index).collect::<Vec<_>>(), [24, 25, 26, 31]);
    assert_eq!(diff.added_rows, [ITbs::lettered(36, 'A')]);
}

#[test]
fn the_256qam_proposals_differ_in_few_cells() {
    assert_eq!(between("dl256-three-reserved", "dl256-four-reserved").cells.len(), 11);
    assert_eq!(between("dl256", "dl256-three-reserved").cells.len(), 22);
    assert_eq!(between("dl256", "dl256-four-reserved").cells.len(), 21);
}

#[test]
fn a_cell_shows_in_rates_sizes_and_peaks() {
    let diff = of_changes("tbs.set = [{ i_tbs = \"32\", n_prb = 100, tbs = 110000 }]");
    let [cell] = diff.cells[..] else { panic!("{:?}", diff.cells) };
    // 18 code blocks, in 100 x 120 REs of 8 bits.
    let rate = Ratio::new(110_000 + 24 + 18 * 24, 96_000);
    assert_eq!((cell.tbs, cell.code_rate[1]), ([84760, 110_000], Some(rate)));
    assert_eq!(diff.new_sizes, [110_000]);
    let [row] = diff.rates[..] else { panic!("{:?}", diff.rates) };
    assert_eq!((row.highest[1], row.above_cap), (Some(rate), [Some(0), Some(1)]));
    let peak = diff.peaks.iter().find(|peak| (peak.n_prb, peak.layers) == (100, 1)).unwrap();
    let expected = [(ITbs::lettered(33, 'B'), 100_752), (ITbs::plain(32), 110_000)];
    assert_eq!(peak.largest, expected.map(Some));
}
