//! The layer translations that differ from the base's.

use std::collections::BTreeMap;

use lte_spec::{MAX_TBS, Spec};

use super::toml;
use crate::content::{Pair, layer_counts};
use crate::grid::Remark;

const KEYS: [(u8, &str); 3] = [(2, "two"), (3, "three"), (4, "four")];

/// By the number of layers and the one-layer size.
#[derive(Default)]
pub struct LayerEdits {
    wanted: BTreeMap<(u8, u32), Pair>,
    set: BTreeMap<(u8, u32), u32>,
}

impl LayerEdits {
    pub fn new(printed: &[Pair], base: &Spec, notes: &mut Vec<Remark>) -> Result<Self, Remark> {
        let mut wanted: BTreeMap<(u8, u32), Pair> = BTreeMap::new();
        for pair @ Pair { place, layers, from, to } in printed {
            if *from.max(to) > MAX_TBS {
                return Err(
                    place.remark(format!("{} is above the limit of {MAX_TBS}", from.max(to)))
                );
            }
            let first = wanted.entry((*layers, *from)).or_insert_with(|| pair.clone());
            if first.to != *to {
                let (other, at) = (first.to, &first.place);
                return Err(place.remark(format!("{from} becomes {to} here, but {other} at {at}")));
            }
        }
        for layers in layer_counts(printed) {
            let known = base.tables().translations[usize::from(layers) - 2];
            let kept = known.iter().filter(|it| !wanted.contains_key(&(layers, it.from))).count();
            let first = printed.iter().find(|pair| pair.layers == layers);
            notes.extend(first.filter(|_| kept > 0).map(|pair| {
                pair.place.remark(format!(
                    "the table does not give {kept} of the base's {} sizes for {layers} layers; \
                     those stay as in the base",
                    known.len()
                ))
            }));
        }
        Ok(Self { wanted, set: BTreeMap::new() })
    }

    /// States each printed translation that `draft` lacks. Returns whether there was any.
    pub fn settle(&mut self, draft: &Spec) -> bool {
        let before = self.set.len();
        let lacks = |pair: &&Pair| draft.tables().translate(pair.from, pair.layers) != Ok(pair.to);
        self.set.extend(self.wanted.values().filter(lacks).map(|it| ((it.layers, it.from), it.to)));
        self.set.len() > before
    }

    pub fn to_toml(&self) -> String {
        let list = |(layers, key): (u8, &str)| {
            let pairs = self.set.range((layers, 0)..=(layers, u32::MAX));
            toml::list(key, pairs.map(|((_, from), to)| format!("[{from}, {to}]")))
        };
        KEYS.map(list).concat()
    }
}
