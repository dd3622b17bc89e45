//! The design goals that a spec claims.

mod entries;
mod modulations;
mod signalling;

use crate::model::finding::Finding;
use crate::model::goals::ModulationGoal;
use crate::model::rule::Rule;
use crate::model::spec::Spec;
pub(super) mod sizes;
mod spacing;

impl Rule {
    /// Whether `spec` is held to it: every invariant that it can break, and the goals that it claims.
    pub fn applies_to(self, spec: &Spec) -> bool {
        let goals = &spec.goals;
        let any_modulation =
            |claims: fn(&ModulationGoal) -> bool| goals.modulations.iter().any(claims);
        match self {
            Self::GoalVoip => goals.voip.is_some(),
            Self::GoalCqiInMcs => goals.cqi_in_mcs.is_some(),
            Self::GoalMcsBetweenCqis => goals.mcs_between_cqis.is_some(),
            Self::GoalNoOverlap => goals.no_overlap,
            Self::GoalImplicitEntries => goals.implicit_entries.is_some(),
            Self::GoalMcsChanges => goals.added_mcs.or(goals.removed_mcs).is_some(),
            Self::GoalNewSizes => goals.new_sizes.is_some(),
            Self::GoalMeanPadding => goals.mean_padding.is_some(),
            Self::GoalEvenSpacing => !goals.even_spacing.is_empty(),
            Self::GoalKeptEntries => goals.kept.is_some(),
            Self::GoalEntryCount => any_modulation(|it| it.cqi.or(it.mcs).is_some()),
            Self::GoalSwitchingPoint => {
                any_modulation(|it| it.lowest_row.is_some() || it.lowest_efficiency.is_some())
            }
            Self::GoalExcludedRows => any_modulation(|it| !it.excluded_rows.is_empty()),
            Self::GoalMinSnr => any_modulation(|it| it.min_snr_db.is_some()),
            Self::GoalRetransmissions => !goals.retransmissions.is_empty(),
            Self::GoalMcsLayouts => !goals.mcs_layouts.is_empty(),
            Self::GoalPeakGain => goals.peak_gain.is_some(),
            Self::GoalSizeGrid => !goals.size_grid.is_empty(),
            Self::GoalTableChoice => goals.table_choice.is_some(),
            Self::SnrGap => spec.printed_snr.iter().any(|point| point.gap.is_some()),
            _ => true,
        }
    }
}

pub(super) fn check(spec: &Spec, findings: &mut Vec<Finding>) {
    let goals = &spec.goals;
    goals.cqi_in_mcs.iter().for_each(|&goal| entries::cqi_in_mcs(spec, goal, findings));
    goals.mcs_between_cqis.iter().for_each(|&goal| entries::mcs_between_cqis(spec, goal, findings));
    if goals.no_overlap {
        entries::no_overlap(spec, findings);
    }
    entries::counts(spec, findings);
    goals.kept.iter().for_each(|goal| entries::kept(spec, goal, findings));
    if !goals.mcs_layouts.is_empty() {
        entries::layouts(spec, &goals.mcs_layouts, findings);
    }
    goals.modulations.iter().for_each(|goal| modulations::check(spec, goal, findings));
    goals.retransmissions.iter().for_each(|goal| signalling::retransmissions(spec, goal, findings));
    goals.table_choice.iter().for_each(|goal| signalling::table_choice(spec, goal, findings));
    goals.voip.iter().for_each(|goal| sizes::voip(spec, goal, findings));
    sizes::costs(spec, findings);
    goals.peak_gain.iter().for_each(|&goal| sizes::peak_gain(spec, goal, findings));
    if !goals.size_grid.is_empty() {
        sizes::size_grid(spec, &goals.size_grid, findings);
    }
    goals.even_spacing.iter().for_each(|goal| spacing::check(spec, goal, findings));
}
