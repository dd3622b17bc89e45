//! The amounts of room that a network can give to a transport block.

use std::sync::LazyLock;

use lte_tables::{BANDWIDTHS, Centre, Link, MAX_PRB, PdschGrid, is_pusch_width};

/// The numbers of SC-FDMA symbols with data: either cyclic prefix, with and without SRS.
pub(crate) const DATA_SYMBOLS: [usize; 4] = [12, 11, 10, 9];

/// The resource elements of one PRB in the shortest DwPTS that carries data.
pub(crate) const FEWEST_ELEMENTS: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Allocation {
    /// G', the modulation symbols on each layer.
    pub symbols: usize,
    /// Whether it needs subframe 0, where PBCH takes a part of a PRB.
    pub meets_pbch: bool,
    pub n_prb: u32,
    /// Whether N_L = 2 stands for transmit diversity.
    pub diversity: bool,
    pub n_symb: Option<usize>,
}

/// The PRBs of the widest carrier (36.101 Table 5.6-1). The TBS table has ten more columns.
pub fn widest_carrier() -> u32 {
    Widths::Carriers.widest()
}

/// The numbers of PRBs that a cell may have.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Widths {
    /// Those of the channel bandwidths.
    Carriers,
    /// Any for which the TBS table has a column.
    Tabulated,
}

impl Widths {
    fn cells(self) -> impl Iterator<Item = u32> {
        (1..=MAX_PRB).filter(move |&n_rb| {
            matches!(self, Self::Tabulated) || BANDWIDTHS.iter().any(|it| it.n_rb == n_rb)
        })
    }

    /// The allocations for N_L = `layers`, by ascending size.
    pub fn allocations(self, link: Link, layers: usize) -> &'static [Allocation] {
        const BOTH: [Widths; 2] = [Widths::Carriers, Widths::Tabulated];
        static DOWNLINK: LazyLock<[[Vec<Allocation>; 4]; 2]> = LazyLock::new(|| {
            BOTH.map(|widths| [1, 2, 3, 4].map(|layers| downlink(widths, layers)))
        });
        static UPLINK: LazyLock<[Vec<Allocation>; 2]> = LazyLock::new(|| BOTH.map(uplink));
        match (link, layers) {
            (Link::Downlink, 1..=4) => &DOWNLINK[self as usize][layers - 1],
            (Link::Uplink, 1..=2) => &UPLINK[self as usize],
            _ => &[],
        }
    }

    pub fn widest(self) -> u32 {
        self.cells().max().unwrap_or(0)
    }
}

/// Whether one of `all`, or an allocation between two of them, has `symbols` on each layer.
pub(crate) fn exists(
    all: &[Allocation],
    link: Link,
    symbols: usize,
    n_symb: Option<usize>,
) -> bool {
    let from = all.partition_point(|allocation| allocation.symbols < symbols);
    let mut alike = all[from..].iter().take_while(|allocation| allocation.symbols == symbols);
    // DwPTS, the extended prefix and further reference signals give the even numbers in between.
    let is_between = link == Link::Downlink && from < all.len() && symbols >= FEWEST_ELEMENTS;
    alike.any(|allocation| allocation.n_symb == n_symb) || is_between && symbols.is_multiple_of(2)
}

fn downlink(widths: Widths, layers: usize) -> Vec<Allocation> {
    let widest_odd = widths.cells().filter(|n_rb| n_rb % 2 == 1).max().unwrap_or(0);
    let mut all = Vec::new();
    for crs_ports in [1, 2, 4].into_iter().filter(|&ports| usize::from(ports) >= layers) {
        for control_symbols in 1..=4 {
            let grid = |centre| PdschGrid { control_symbols, crs_ports, centre };
            let elements =
                |centre, n_prb| grid(centre).channel_bits(n_prb, 1, 1).unwrap_or(0) as usize;
            // With an odd bandwidth PBCH ends in the middle of a PRB (36.211 6.6.4).
            let half_prb = (elements(Centre::Clear, 6) - elements(Centre::SyncAndPbch, 6)) / 12;
            // Only a narrow cell has four control symbols (36.211 Table 6.7-1).
            for n_prb in 1..=if control_symbols == 4 { 10 } else { widths.widest() } {
                // PBCH meets seven PRBs of an odd cell, and the allocation has one of them.
                let losses = [0]
                    .into_iter()
                    .chain((n_prb + 6 <= widest_odd && control_symbols < 4).then_some(half_prb));
                for lost in losses {
                    let symbols = elements(Centre::Clear, n_prb) - lost;
                    let plain = Allocation {
                        symbols,
                        meets_pbch: lost > 0,
                        n_prb,
                        diversity: false,
                        n_symb: None,
                    };
                    all.push(plain);
                    all.extend((layers == 2).then_some(Allocation {
                        symbols: symbols / 2,
                        diversity: true,
                        ..plain
                    }));
                }
            }
        }
    }
    all.sort();
    all
}

fn uplink(widths: Widths) -> Vec<Allocation> {
    let of_width = |n_prb| {
        DATA_SYMBOLS.map(|n_symb| Allocation {
            symbols: lte_tables::pusch_channel_bits(n_prb, n_symb as u8, 1, 1) as usize,
            meets_pbch: false,
            n_prb,
            diversity: false,
            n_symb: Some(n_symb),
        })
    };
    let mut all: Vec<_> =
        (1..=widths.widest()).filter(|&n_prb| is_pusch_width(n_prb)).flat_map(of_width).collect();
    all.sort();
    all
}
