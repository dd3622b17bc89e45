//! Why a network cannot send an assignment or a grant, although a look-up may have an answer for it.

use core::fmt;

use crate::DciFormat::{self, F0, F0C, F1, F1A, F1B, F1C, F1D, F2, F2A, F2B, F2C, F2D, F4};
use crate::{Assignment, CyclicPrefix, Grant, Link, MAX_PRB, Rnti, Tables, is_pusch_width};

/// A reason why no network sends a request.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unschedulable {
    /// The format is never sent with this identifier.
    Rnti(DciFormat, Rnti),
    /// The format cannot give a block so many layers.
    Layers(DciFormat, u8),
    /// A semi-persistent assignment has so many layers.
    SpsLayers(u8),
    /// The extended prefix lacks the reference signals that the format needs for so many layers.
    ExtendedPrefix(DciFormat, u8),
    /// An assignment with a temporary C-RNTI goes to a UE that has a table configured.
    TemporaryWithTable,
    /// No allocation has this number of PRBs.
    Width(u32),
    /// Format 1C cannot allocate this number of PRBs.
    CompactWidth(u32),
    /// No PUSCH has this number of PRBs.
    PuschWidth(u32),
    /// Format 1C for paging or random access is given this redundancy version.
    CompactRv(u8),
    /// A PDSCH in the second slot alone is in DwPTS, or is not for a C-RNTI.
    SecondSlot,
    /// The grant is in the wrong search space for its format or its identifier.
    SearchSpace(DciFormat, Rnti),
    /// The format has no modulation order override bit.
    Override(DciFormat),
    /// A grant with a temporary C-RNTI is bundled.
    TemporaryBundled,
}

impl DciFormat {
    /// The identifiers that it is sent with (36.213 Tables 7.1-1 to 7.1-7, 8-3 to 8-6).
    pub const fn rntis(self) -> &'static [Rnti] {
        use Rnti::{C, P, Ra, Sc, Si, SpsC, TemporaryC};
        match self {
            F0 | F1 => &[C, SpsC, TemporaryC],
            F1A => &[C, SpsC, TemporaryC, P, Ra, Si, Sc],
            F1C => &[P, Ra, Si, Sc],
            F2 | F2A | F2B | F2C | F2D => &[C, SpsC],
            F0C | F1B | F1D | F4 => &[C],
        }
    }

    /// The most layers that it can give one transport block (36.212 5.3.3.1).
    pub const fn max_layers(self) -> u8 {
        match self {
            F0 | F0C | F1 | F1A | F1B | F1C | F1D | F2B => 1,
            F2 | F2A | F4 => 2,
            F2C | F2D => 4,
        }
    }
}

fn that_hold<const N: usize>(
    reasons: [(bool, Unschedulable); N],
) -> impl Iterator<Item = Unschedulable> {
    reasons.into_iter().filter_map(|(holds, reason)| holds.then_some(reason))
}

/// 36.213 7.1.6.3: steps of 2 PRBs in a cell below 50 PRBs and of 4 from there, within the
/// virtual blocks of a distributed allocation (36.211 6.2.3.2).
fn is_compact_width(n_prb: u32) -> bool {
    (n_prb.is_multiple_of(2) && n_prb <= 44) || (n_prb.is_multiple_of(4) && n_prb <= 96)
}

impl Assignment<'_> {
    /// Every reason why no network sends it to a UE that follows `tables`.
    pub fn unschedulable(
        &self,
        tables: &Tables<'_>,
    ) -> impl Iterator<Item = Unschedulable> + use<> {
        use Unschedulable as No;
        let &Self { format, rnti, rv, n_prb, layers, special_subframe, .. } = self;
        let has_layers = (1..=format.max_layers()).contains(&layers);
        let has_width = (1..=MAX_PRB).contains(&n_prb);
        let has_table = self.table_enabled && tables.selection.is_some();
        let is_extended = special_subframe.is_some_and(|it| it.prefix == CyclicPrefix::Extended);
        let lacks_ports = format == F2B || (matches!(format, F2C | F2D) && layers > 1);
        let is_licence_assisted = rnti == Rnti::C && special_subframe.is_none();
        let has_rnti = format.link() == Link::Downlink && format.rntis().contains(&rnti);
        that_hold([
            (!has_rnti, No::Rnti(format, rnti)),
            (!has_layers, No::Layers(format, layers)),
            (has_layers && layers > 1 && rnti == Rnti::SpsC, No::SpsLayers(layers)),
            (is_extended && lacks_ports, No::ExtendedPrefix(format, layers)),
            (rnti == Rnti::TemporaryC && has_table, No::TemporaryWithTable),
            (!has_width, No::Width(n_prb)),
            (has_width && format == F1C && !is_compact_width(n_prb), No::CompactWidth(n_prb)),
            (format == F1C && matches!(rnti, Rnti::P | Rnti::Ra) && rv != 0, No::CompactRv(rv)),
            (self.second_slot_only && !is_licence_assisted, No::SecondSlot),
        ])
    }
}

impl Grant {
    /// Every reason why no network sends it.
    pub fn unschedulable(&self) -> impl Iterator<Item = Unschedulable> + use<> {
        use Unschedulable as No;
        let &Self { format, rnti, n_prb, layers, common_search_space, .. } = self;
        let has_width = (1..=MAX_PRB).contains(&n_prb);
        let has_rnti = format.link() == Link::Uplink && format.rntis().contains(&rnti);
        let misplaced = if common_search_space { format != F0 } else { rnti == Rnti::TemporaryC };
        that_hold([
            (!has_rnti, No::Rnti(format, rnti)),
            (!(1..=format.max_layers()).contains(&layers), No::Layers(format, layers)),
            (!has_width, No::Width(n_prb)),
            (has_width && !is_pusch_width(n_prb), No::PuschWidth(n_prb)),
            (has_rnti && misplaced, No::SearchSpace(format, rnti)),
            (self.modulation_override && format != F0C, No::Override(format)),
            (self.tti_bundling && rnti == Rnti::TemporaryC, No::TemporaryBundled),
        ])
    }
}

impl fmt::Display for Unschedulable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Rnti(format, rnti) => {
                let clause = if format.link() == Link::Uplink { "8.0" } else { "7.1" };
                write!(f, "DCI format {format} is never sent with {rnti} (36.213 {clause})")
            }
            Self::Layers(format, layers) => {
                let most = match format.max_layers() {
                    1 => "one layer",
                    2 => "one or two layers",
                    _ => "one to four layers",
                };
                write!(f, "DCI format {format} gives a block {most}, not {layers} (36.212 5.3.3.1)")
            }
            Self::SpsLayers(layers) => {
                write!(f, "SPS-C-RNTI schedules one layer, not {layers} (36.213 Table 7.1-6)")
            }
            Self::ExtendedPrefix(F2B, _) => {
                write!(f, "DCI format 2B is not used with the extended prefix (36.213 7.1)")
            }
            Self::ExtendedPrefix(format, layers) => write!(
                f,
                "with the extended prefix DCI format {format} gives a block one layer, not \
                 {layers} (36.211 6.10.3.2)"
            ),
            Self::TemporaryWithTable => write!(
                f,
                "a UE that decodes assignments with TC-RNTI has no table configured (36.213 7.1)"
            ),
            Self::Width(n_prb) => write!(f, "no allocation is {n_prb} PRBs wide"),
            Self::CompactWidth(n_prb) => write!(
                f,
                "DCI format 1C allocates in steps of 2 or 4 PRBs, never {n_prb} (36.213 7.1.6.3)"
            ),
            Self::PuschWidth(n_prb) => write!(f, "no PUSCH is {n_prb} PRBs wide (36.211 5.3.3)"),
            Self::CompactRv(rv) => write!(
                f,
                "DCI format 1C has rv 0 for paging and random access, not {rv} (36.213 7.1.7.3)"
            ),
            Self::SecondSlot => write!(
                f,
                "only a licence-assisted cell sends in the second slot alone, with C-RNTI and \
                 outside DwPTS (36.211 4.3)"
            ),
            Self::SearchSpace(F0, rnti) => {
                write!(f, "a grant with {rnti} is in the common search space (36.213 Table 8-6)")
            }
            Self::SearchSpace(format, _) => write!(
                f,
                "DCI format {format} is never in the common search space (36.213 Table 8-3)"
            ),
            Self::Override(format) => write!(
                f,
                "DCI format {format} has no modulation order override; 0C has (36.212 5.3.3.1.1C)"
            ),
            Self::TemporaryBundled => {
                write!(f, "a grant with TC-RNTI is never bundled (36.321 5.4.2.1)")
            }
        }
    }
}
