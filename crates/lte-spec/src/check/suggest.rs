//! The nearest size that would mend a cell.

use lte_tables::{MAX_PRB, Scheme, code_rate};

use super::sizes::{Steps, segmentation};
use crate::model::row::Row;
use crate::model::spec::Spec;

/// What constrains the cells of one row.
pub(super) struct Suggester<'a> {
    spec: &'a Spec,
    row: &'a Row,
    lower: Vec<&'a Row>,
    higher: Vec<&'a Row>,
    scheme: Option<&'a Scheme>,
}

impl<'a> Suggester<'a> {
    pub fn new(spec: &'a Spec, row: &'a Row, steps: &Steps) -> Self {
        let lower = steps.get(&row.i_tbs).into_iter().flatten();
        let higher = steps.iter().filter(|(_, below)| below.contains(&row.i_tbs));
        Self {
            spec,
            row,
            lower: lower.filter_map(|&i_tbs| spec.row(i_tbs)).collect(),
            higher: higher.filter_map(|(&i_tbs, _)| spec.row(i_tbs)).collect(),
            scheme: spec.tightest_scheme(row.i_tbs),
        }
    }

    /// The nearest size that segments cleanly, keeps the cap, lies between the cell's neighbours as
    /// they stand, and has or can derive every translation that the cell needs.
    pub fn nearest_sound_size(&self, n_prb: u32) -> Option<u32> {
        let neighbours = |rows: &[&Row], column: u32| {
            let beside = (1..=MAX_PRB).contains(&column).then(|| self.row.size(column));
            rows.iter().map(|row| row.size(n_prb)).chain(beside).collect::<Vec<_>>()
        };
        let least = neighbours(&self.lower, n_prb - 1).into_iter().max().unwrap_or(0);
        let most = neighbours(&self.higher, n_prb + 1).into_iter().min().unwrap_or(u32::MAX);
        let within_cap = |tbs| {
            let rate = self.scheme.and_then(|scheme| code_rate(tbs, scheme.channel_bits(n_prb)));
            rate.is_none_or(|rate| rate <= self.spec.max_rate)
        };
        let sizes = &self.spec.common.aligned_sizes;
        let sizes = &sizes[..sizes.partition_point(|&tbs| tbs <= most && within_cap(tbs))];
        let sizes = &sizes[sizes.partition_point(|&tbs| tbs < least)..];

        let tables = self.spec.tables();
        let translates = |tbs: u32| {
            self.spec.translated_layers(n_prb).all(|layers| {
                let translated = tables.translate(tbs, layers);
                let is_sound = |tbs| segmentation(tbs, &self.spec.common.qpp).is_empty();
                translated.map_or(self.spec.layer_method.is_some(), is_sound)
            })
        };
        let current = self.row.size(n_prb);
        sizes.iter().copied().filter(|&tbs| translates(tbs)).min_by_key(|tbs| tbs.abs_diff(current))
    }
}
