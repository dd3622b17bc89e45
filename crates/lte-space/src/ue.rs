//! The soft buffers that UEs have, and what each can be sent (36.212 5.1.4.1.2, 36.306 4.1).

use std::sync::LazyLock;

use lte_tables::{AltCqiTable, DL_CATEGORIES, DlCategory, SoftBuffer};

use crate::derived::buffer_length;
use crate::transmission::Transmission;

/// A category in one configuration.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Ue {
    pub n_ir: usize,
    max_tbs: usize,
    max_qm: usize,
    /// Of both codewords together.
    layers: usize,
}

/// By ascending N_IR.
pub(crate) fn ues() -> &'static [Ue] {
    static ALL: LazyLock<Vec<Ue>> = LazyLock::new(|| {
        // Categories M1 and M2 receive another channel.
        let ordinary = DL_CATEGORIES.iter().filter(|category| !category.name.starts_with('M'));
        let mut all: Vec<Ue> = ordinary.flat_map(configurations).collect();
        all.sort();
        all.dedup();
        all
    });
    &ALL
}

fn configurations(category: &DlCategory) -> Vec<Ue> {
    let has_256qam = category.block_limits.iter().any(|limit| limit.qm >= 8);
    let tables =
        [(AltCqiTable::None, 6), (AltCqiTable::Qam256, 8), (AltCqiTable::Qam1024, usize::MAX)];
    let mut all = Vec::new();
    for &(alt_cqi_table, max_qm) in &tables[..if has_256qam { 3 } else { 1 }] {
        // A UE with 1024QAM also signals a higher category, which sets its largest block.
        let max_tbs = if max_qm > 8 { usize::MAX } else { category.bits_per_block as usize };
        for &ue_layers in category.layers {
            // Modes 1 and 9 stand for K_MIMO = 1 and 2; TDD configurations 0, 1 and 6 have fewer processes.
            for (transmission_mode, layers) in [(1, 1), (9, ue_layers.into())] {
                for tdd_configuration in [None, Some(0), Some(1), Some(6)] {
                    let categories = [category];
                    let configured = SoftBuffer {
                        ue_layers,
                        max_layers_mimo: (ue_layers == 8).then_some(8),
                        transmission_mode,
                        alt_cqi_table,
                        tdd_configuration,
                        ..SoftBuffer::new(&categories)
                    };
                    if let Ok(Some(n_ir)) = configured.n_ir() {
                        all.push(Ue { n_ir: n_ir as usize, max_tbs, max_qm, layers });
                    }
                }
            }
        }
    }
    all
}

impl Ue {
    /// Whether its buffer has room for the systematic bits of `c` blocks of `k` bits.
    pub fn holds(&self, c: usize, k: usize) -> bool {
        self.n_ir / c >= buffer_length(k) / 3
    }

    /// Whether it can be sent a block of this size, modulation, layer count and codeword.
    pub fn receives(&self, transmission: &Transmission) -> bool {
        // 36.211 Table 6.3.3.2-1; every UE has transmit diversity, which counts as two layers.
        let layers_needed = match (transmission.q(), transmission.layers) {
            (0, 1 | 2) => 1,
            (0, layers) => layers,
            (_, layers) => (2 * layers).saturating_sub(1).max(2),
        };
        transmission.tbs <= self.max_tbs
            && transmission.qm <= self.max_qm
            && layers_needed <= self.layers
    }
}
