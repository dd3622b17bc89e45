//! Each rule, broken.

use lte_spec::Rule::{self, *};
use rstest::rstest;

use crate::{builtin, child, place, unwaived};

/// A rule, a base, changes to it, and every place where they break that rule.
#[rustfmt::skip]
const CASES: &[(Rule, &str, &str, &[&str])] = &[
    (DuplicateIndex, "dl64", "mcs.set = [{ index = 3, printed_index = 4 }]", &["4"]),
    (MissingIndex, "dl64", "cqi.remove = [3]", &["15"]),
    (MissingIndex, "dl64", "mcs.set = [{ index = 0, printed_index = 1 }]", &["0"]),
    (MissingIndex, "ul64", "mcs.remove = [3]", &["31"]),
    (IndexRange, "dl64", "cqi.add = [{ index = 16, qm = 8, rate = 800 }]", &["16"]),
    (IndexRange, "dl64", "mcs.add = [{ index = 32, qm = 8 }]", &["32"]),
    (Efficiency, "dl64", "cqi.set = [{ index = 9, efficiency = 2.4062 }]", &["9"]),
    (Efficiency, "dl64", "cqi.set = [{ index = 9, efficiency = 2.41 }]", &[]),
    (Efficiency, "dl64", "cqi.set = [{ index = 9, efficiency = 2.4100 }]", &["9"]),
    (Efficiency, "dl64", "mcs.set = [{ index = 16, efficiency = 2.5684 }]", &[]),
    (Efficiency, "dl64", "mcs.set = [{ index = 16, efficiency = 2.5683 }]", &["16"]),
    (Efficiency, "dl64", "mcs.set = [{ index = 16, rate = 658, efficiency = 2.5684 }]", &["16"]),
    (Efficiency, "ul64", "tbs.rows = [{ i_tbs = 34, qm = 8, code_rate = 0.9, efficiency = 7.1 }]", &["34"]),
    (EfficiencyOrder, "dl64", "cqi.move = [{ from = 3, to = 4 }]", &["4"]),
    (EfficiencyOrder, "dl64", "cqi.set = [{ index = 2, rate = 78 }]", &["2"]),
    (EfficiencyOrder, "dl64", "mcs.move = [{ from = 20, to = 21 }]", &["21"]),
    (NominalRate, "ul64", "mcs.set = [{ index = 0, rate = 120 }]", &["0"]),
    (NominalRate, "ul64", "mcs.set = [{ index = 0, rate = 100 }, { index = 28, rate = 895.33 }]", &[]),
    (Interpolation, "dl1024", "cqi.set = [{ index = 14, derive = 'interpolate', between = [7.4063, 9.2587] }]", &["14"]),
    (Interpolation, "dl1024", "cqi.set = [{ index = 14, derive = 'interpolate', between = [7.4063, 9.2578] }]", &[]),
    (MissingRow, "dl64", "mcs.set = [{ index = 28, i_tbs = 38, alternatives = ['38A'] }]", &["28", "28"]),
    (MissingRow, "dl256", "tbs.remove = [1, '26A']", &["1", "26A"]),
    (MissingTranslation, "dl64", "tbs.set = [{ i_tbs = 26, n_prb = 110, tbs = 77040 }]", &["77040/2", "77040/3", "77040/4"]),
    (MissingTranslation, "ul64", "tbs.set = [{ i_tbs = 26, n_prb = 110, tbs = 77040 }]", &["77040/2"]),
    (MissingTranslation, "ul64", "tbs.set = [{ i_tbs = 26, n_prb = 55, tbs = 41024 }]", &[]),
    (TbsFiller, "dl64", "tbs.set = [{ i_tbs = 10, n_prb = 20, tbs = 3504 }]", &["10/20"]),
    (TbsFiller, "dl64", "layers.three = [[75376, 226400]]", &["75376/3"]),
    (TbsUnequalBlocks, "dl64", "tbs.set = [{ i_tbs = 10, n_prb = 50, tbs = 8696 }]", &["10/50"]),
    (TbsFallsWithPrb, "dl64", "tbs.set = [{ i_tbs = 10, n_prb = 2, tbs = 136 }]", &["10/2"]),
    (TbsFallsWithPrb, "dl64", "tbs.set = [{ i_tbs = 10, n_prb = 2, tbs = 144 }]", &[]),
    (TbsFallsWithMcs, "dl64", "tbs.set = [{ i_tbs = 10, n_prb = 2, tbs = 288 }]", &["10/2"]),
    (TbsFallsWithMcs, "dl256", "tbs.set = [{ i_tbs = 10, n_prb = 2, tbs = 288 }]", &[]),
    (TbsFallsWithMcs, "dl256", "tbs.set = [{ i_tbs = '33A', n_prb = 1, tbs = 808 }]", &["33A/1"]),
    (TbsFallsWithMcs, "ul256-new-tbs", "tbs.set = [{ i_tbs = 35, n_prb = 1, tbs = 968 }]", &["35/1"]),
    // A row without an MCS does not continue the table if its number is lower than the last.
    (TbsFallsWithMcs, "dl256", "tbs.rows = [{ i_tbs = 1, qm = 2 }]", &[]),
    (CodeRate, "dl256", "tbs.set = [{ i_tbs = 33, n_prb = 1, tbs = 1000 }]", &["33/1"]),
    // 1064 + 24 = 8 x 136: the cap itself is allowed.
    (CodeRate, "dl256", "max_rate = 1\ntbs.set = [{ i_tbs = 33, n_prb = 1, tbs = 1064 }]", &[]),
    (CodeRate, "dl256", "max_rate = 1\ntbs.set = [{ i_tbs = 33, n_prb = 1, tbs = 1065 }]", &["33/1"]),
    // Row 9 is used with QPSK and with 16QAM; the first decides.
    (CodeRate, "dl64", "tbs.set = [{ i_tbs = 9, n_prb = 1, tbs = 208 }]", &["9/1"]),
    (Derivation, "dl256", "tbs.set = [{ i_tbs = 27, n_prb = 1, tbs = 680 }]", &["27/1"]),
    (Derivation, "dl1024", "cqi.set = [{ index = 14, rate = 854, derive = 'interpolate' }]", &["14"]),
    (Derivation, "dl1024", "cqi.set = [{ index = 15, rate = 940, derive = 'scale' }]", &["15"]),
    (WorkedExample, "ul64", "tbs.rows = [{ i_tbs = 26, example = { n_prb = 10, blocks = [6144, 1408] } }]", &["26/10"]),
    (WorkedExample, "ul64", "tbs.rows = [{ i_tbs = 26, example = { n_prb = 10, blocks = [3776, 3776] } }]", &[]),
    (WorkedExample, "ul64", "tbs.rows = [{ i_tbs = 26, example = { n_prb = 1, blocks = [736] } }]", &[]),
    (SnrConflict, "dl64", "snr = [{ source = 'a', qm = 2, points = [{ rate = 9, n_prb = 1, tbs = 16, db = 1 }, { rate = 9, n_prb = 1, tbs = 16, db = 2 }, { rate = 9, n_prb = 2, tbs = 16, db = 3 }] }]", &["16/1"]),
    (SnrDoesNotFit, "dl64", "snr = [{ source = 'a', qm = 2, points = [{ rate = 9, n_prb = 1, tbs = 216, db = 1 }, { rate = 9, n_prb = 1, tbs = 217, db = 1 }] }]", &["217/1"]),
    (SnrGap, "dl64", "snr = [{ source = 'a', qm = 2, points = [{ rate = 78, db = 1 }, { rate = 90, db = 2, gap = 1.02 }] }]", &[""]),
    (SnrGap, "dl64", "snr = [{ source = 'a', qm = 2, points = [{ rate = 78, db = 1 }, { rate = 90, db = 2, gap = 1.01 }] }]", &[]),
    // The first point of a table counts from CQI 1, and has nothing to count from above CQI 2.
    (SnrGap, "dl64", "snr = [{ source = 'a', qm = 2, points = [{ rate = 78, db = 1 }] }, { source = 'b', qm = 2, points = [{ rate = 120, db = 3, gap = 2.0 }] }]", &[]),
    (SnrGap, "dl64", "snr = [{ source = 'a', qm = 2, points = [{ rate = 78, db = 1 }] }, { source = 'b', qm = 2, points = [{ rate = 121, db = 3, gap = 2.0 }] }]", &[""]),
    (GoalVoip, "dl256", "goals.voip = { sizes = [144, 296], max_prb = 2 }", &["/296"]),
    (GoalVoip, "dl64", "goals.voip = { sizes = [144, 176], max_prb = 12, printed = { 0 = [144] } }", &["0/144", "0/176"]),
    (GoalCqiInMcs, "dl64", "goals.cqi_in_mcs = { from = 1 }", &["1"]),
    (GoalCqiInMcs, "dl64", "goals.cqi_in_mcs = { from = 2 }\ncqi.set = [{ index = 5, rate = 450 }]", &["5"]),
    (GoalMcsBetweenCqis, "dl64", "goals.mcs_between_cqis = { from = 1 }", &["2"]),
    (GoalMcsBetweenCqis, "dl64", "goals.mcs_between_cqis = { from = 2 }\nmcs.remove = [3]", &["4"]),
    // MCS 0 is QPSK at rate 120: on the CQI's point, or as efficient with another modulation.
    (GoalMcsBetweenCqis, "dl64", "goals.mcs_between_cqis = { from = 1 }\ncqi.set = [{ index = 2, rate = 120.5 }]", &["2"]),
    (GoalMcsBetweenCqis, "dl64", "goals.mcs_between_cqis = { from = 1 }\ncqi.set = [{ index = 2, qm = 4, rate = 60 }]", &["2"]),
    (GoalMcsBetweenCqis, "dl64", "goals.mcs_between_cqis = { from = 2 }\ncqi.set = [{ index = 2, qm = 4, rate = 60 }]\nmcs.remove = [1]", &["3"]),
    (GoalNoOverlap, "dl64", "goals.no_overlap = true", &["10", "17"]),
    (GoalNoOverlap, "dl256", "goals.no_overlap = true\nmcs.set = [{ index = 19, i_tbs = 26 }]", &["20", "21"]),
    (GoalImplicitEntries, "dl256", "goals.implicit_entries = 3", &[""]),
    (GoalMcsChanges, "dl64", "goals = { added_mcs = 0, removed_mcs = 0 }\nmcs.remove = [3]", &[""]),
    (GoalMcsChanges, "dl64", "goals = { added_mcs = 1, removed_mcs = 1 }", &["", ""]),
    (GoalNewSizes, "dl64", "goals.new_sizes = 0\ntbs.set = [{ i_tbs = 26, n_prb = 55, tbs = 41024 }]", &[""]),
    (GoalNewSizes, "dl64", "goals.new_sizes = 1\ntbs.set = [{ i_tbs = 26, n_prb = 55, tbs = 41024 }]", &[]),
    (GoalMeanPadding, "dl256-four-reserved", "goals.mean_padding = 0.017", &[""]),
    (GoalMeanPadding, "dl256-four-reserved", "goals.mean_padding = 0.018", &[]),
    (GoalEvenSpacing, "dl256", "goals.even_spacing = [{ table = 'cqi', from = 12, to = 15, tolerance = 0.15 }]", &["15"]),
    (GoalEvenSpacing, "dl256", "goals.even_spacing = [{ table = 'mcs', from = 26, to = 28, tolerance = 1 }]", &["28"]),
    (GoalEvenSpacing, "dl64", "cqi.set = [{ index = 1, rate = 64 }, { index = 2, rate = 96 }, { index = 3, rate = 192 }]\ngoals.even_spacing = [{ table = 'cqi', from = 1, to = 3, tolerance = 0.5 }]", &[]),
    // The option that the proposal itself rejects.
    (GoalEvenSpacing, "dl256-three-reserved", "cqi.set = [{ index = 13, rate = 790 }, { index = 14, rate = 869 }]\ngoals.even_spacing = [{ table = 'cqi', from = 12, to = 15, tolerance = 0.1, snr = 'Table 4' }]", &["13", "15"]),
    (GoalEvenSpacing, "dl256", "goals.even_spacing = [{ table = 'tbs', from = 30, to = 32, like = [27, 29], tolerance = 0.1 }]", &["32"]),
    (GoalEvenSpacing, "dl256", "cqi.add = [{ index = 13, reserved = true }]\ngoals.even_spacing = [{ table = 'cqi', from = 12, to = 15, tolerance = 0.05 }]", &[]),
    (GoalKeptEntries, "dl64", "goals.kept = { cqi = [1, 2], mcs = [0, 1, 2] }\ncqi.remove = [2]\nmcs.remove = [0, 1]", &["", "", ""]),
    (GoalKeptEntries, "dl64", "goals.kept = { cqi = [3], mcs = [2] }\ncqi.remove = [2]\nmcs.remove = [0, 1]", &[]),
    (GoalEntryCount, "dl256", "goals.modulations = [{ qm = 8, cqi = 4, mcs = 7 }]", &[""]),
    (GoalEntryCount, "dl256", "goals.modulations = [{ qm = 8, cqi = 3, mcs = 8 }]", &[""]),
    (GoalSwitchingPoint, "dl256", "goals.modulations = [{ qm = 8, lowest_row = 27, lowest_efficiency = 5.55 }]", &[""]),
    (GoalSwitchingPoint, "dl256", "goals.modulations = [{ qm = 8, lowest_row = 25, lowest_efficiency = 5.56 }]", &[""]),
    (GoalSwitchingPoint, "dl256", "goals.modulations = [{ qm = 10, lowest_row = 35 }]", &[""]),
    (GoalExcludedRows, "dl256", "goals.modulations = [{ qm = 8, excluded_rows = [24, 25, '33A'] }]", &["20", "27"]),
    // Efficiency 8.33 has its capacity at 25.06 dB.
    (GoalMinSnr, "dl1024", "goals.modulations = [{ qm = 10, min_snr_db = 29.1 }]", &[""]),
    (GoalMinSnr, "dl1024", "goals.modulations = [{ qm = 10, min_snr_db = 29 }]", &[]),
    (GoalRetransmissions, "dl256-three-reserved", "goals.retransmissions = [{ first_qm = 8, qm = [2, 4, 6, 8] }, { first_qm = 6, qm = [6, 4, 2] }]", &[""]),
    (GoalRetransmissions, "dl256", "goals.retransmissions = [{ first_qm = 8, qm = [2, 4, 6, 8] }]", &[]),
    (GoalMcsLayouts, "dl64", "goals.mcs_layouts = [{ implicit = 3, overlaps = 2, distinct = 27, between = [0, 1] }]", &[]),
    (GoalMcsLayouts, "dl64", "goals.mcs_layouts = [{ implicit = 3, overlaps = 2, distinct = 28, between = [0, 1] }]", &[""]),
    (GoalMcsLayouts, "dl64", "goals.mcs_layouts = [{ implicit = 4, overlaps = 0, distinct = 28, between = [1, 2] }]", &["", ""]),
    // 4392 becomes 5992 at 6 PRBs, 11064 becomes 14688 at 15, and so on.
    (GoalPeakGain, "dl64", "goals.peak_gain = 0.34\nmcs.set = [{ index = 28, qm = 8, i_tbs = 33 }]", &["33/15", "33/50", "33/100"]),
    (GoalSizeGrid, "dl64", "goals.size_grid = [{ first = 40, step = 8, count = 60 }, { first = 528, step = 16, count = 2 }]", &[]),
    (GoalSizeGrid, "dl64", "goals.size_grid = [{ first = 40, step = 8, count = 60 }, { first = 544, step = 16, count = 2 }]", &[""]),
    (GoalSizeGrid, "dl64", "goals.size_grid = [{ first = 40, step = 8, count = 61 }]\ntbs.set = [{ i_tbs = 0, n_prb = 1, tbs = 24 }]", &["", "0"]),
    (GoalTableChoice, "dl1024", "goals.table_choice = { per = ['carrier', 'subframe-set'], fallback_qm = 6 }", &[]),
    (GoalTableChoice, "dl1024", "goals.table_choice = { per = ['codeword'], fallback_qm = 8 }", &["", ""]),
    (GoalTableChoice, "dl64", "goals.table_choice = { per = ['carrier'], fallback_qm = 6 }", &[""]),
    (GoalTableChoice, "dl1024", "goals.table_choice = { per = [], fallback_qm = 6 }\nselection = { formats = ['1A'], rntis = ['C-RNTI'] }\ncqi.remove = [14, 15]", &["", ""]),
    (GoalTableChoice, "dl1024", "goals.table_choice = { per = ['subframe-set'], fallback_qm = 6 }\nmcs.remove = [27]", &[""]),
];

#[test]
fn each_change_breaks_its_rule_where_expected() {
    for &(rule, base, changes, expected) in CASES {
        let spec = child(base, changes);
        assert!(rule.applies_to(&spec), "{rule} in {base} with {changes}");
        let findings = unwaived(&spec);
        let places: Vec<_> = findings.iter().filter(|it| it.rule == rule).map(place).collect();
        assert_eq!(places, expected, "{rule} in {base} with {changes}");
    }
}

#[rstest]
#[case("table = 'mcs', from = 26, to = 28", "it has no rate to measure spacing by")]
#[case("table = 'cqi', from = 2, to = 4, snr = 'a'", "no simulation has its rate")]
#[case(
    "table = 'cqi', from = 1, to = 3, snr = 'a'",
    "the step up to it is 1.0000 dB, the mean 2.0000"
)]
fn spacing_is_measured_by_the_mean_snr_or_says_what_it_lacks(
    #[case] goal: &str,
    #[case] message: &str,
) {
    let points = [(78, 1, 0), (78, 2, 2), (193, 3, 2), (449, 4, 5)].map(|(rate, n_prb, db)| {
        format!("{{ rate = {rate}, n_prb = {n_prb}, tbs = 16, db = {db} }}")
    });
    let changes = format!(
        "snr = [{{ source = 'a', qm = 2, points = [{}] }}]\n\
         goals.even_spacing = [{{ {goal}, tolerance = 0.1 }}]",
        points.join(", ")
    );
    assert_eq!(unwaived(&child("dl256", &changes))[0].message, message);
}

#[test]
fn a_goal_applies_only_if_claimed() {
    let spec = child("dl256-three-reserved", "[goals]");
    for &rule in Rule::ALL {
        assert_eq!(rule.applies_to(&spec), !rule.name().starts_with("goal-"), "{rule}");
    }
}

#[test]
fn every_rule_is_broken_by_a_case_and_documented() {
    let page = include_str!("../../../../docs/invariants.md");
    for &rule in Rule::ALL {
        assert!(CASES.iter().any(|case| case.0 == rule && !case.3.is_empty()), "{rule}");
        assert!(page.contains(&format!("| `{rule}` |")), "{rule}");
        assert_eq!(rule.name().parse::<Rule>().unwrap(), rule);
    }
}

#[test]
fn a_suggested_size_breaks_no_rule_in_its_cell() {
    let findings = lte_spec::check(&builtin("ul256-new-tbs"));
    let mut tried = 0;
    for finding in findings.iter().filter(|it| matches!(it.rule, TbsFiller | CodeRate)) {
        let (Some(row), Some(n_prb), Some(tbs)) =
            (&finding.row, finding.column, finding.suggestion)
        else {
            continue;
        };
        let change = format!("tbs.set = [{{ i_tbs = {row}, n_prb = {n_prb}, tbs = {tbs} }}]");
        let mut left = unwaived(&child("ul256-new-tbs", &change));
        left.retain(|finding| finding.rule != Derivation);
        assert_eq!(left, [], "{finding}");
        tried += 1;
    }
    assert!(tried > 40, "{tried}");
}

#[test]
fn a_suggestion_is_the_nearest_sound_size() {
    let suggestion = |n_prb: u32, tbs: u32| {
        let change = format!("tbs.set = [{{ i_tbs = 10, n_prb = {n_prb}, tbs = {tbs} }}]");
        let findings = unwaived(&child("dl64", &change));
        findings.iter().find(|it| place(it) == format!("10/{n_prb}")).unwrap().suggestion
    };
    assert_eq!(suggestion(20, 3504), Some(3496));
    assert_eq!(suggestion(20, 3550), Some(3560));
    assert_eq!(suggestion(20, 16), Some(3368), "the cell to its left");
    assert_eq!(suggestion(50, 8640), Some(8760), "8632 has no translation");
}
