//! N_IR, the soft buffer size of a downlink transport block (36.212 5.1.4.1.2).

use crate::generated::{CE_TDD_HARQ_PROCESSES, FDD_HARQ_PROCESSES, K_C, TDD_HARQ_PROCESSES};
use crate::{AltCqiTable, CategoryField, DlCategory, Ratio, Rnti, Undefined};

/// M_limit.
const MAX_PROCESSES: u8 = 8;

/// A UE's capabilities and configuration, as far as they set its soft buffer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SoftBuffer<'r> {
    /// Every category that the UE signals. A category 6 UE, for one, also signals category 4.
    pub categories: &'r [&'r DlCategory],
    /// The most layers that the UE supports on this cell.
    pub ue_layers: u8,
    /// `maxLayersMIMO-r10`, if configured.
    pub max_layers_mimo: Option<u8>,
    /// The configured transmission mode, 1 to 10.
    pub transmission_mode: u8,
    /// The configured CQI and MCS tables.
    pub alt_cqi_table: AltCqiTable,
    /// The uplink-downlink configuration, 0 to 6; `None` for FDD.
    pub tdd_configuration: Option<u8>,
    /// The identifier of the assignment.
    pub rnti: Rnti,
}

/// A case of K_C; a condition that is `None` always holds.
pub(crate) struct KcCase {
    pub n_soft: u32,
    pub table: Option<AltCqiTable>,
    pub two_layers: Option<bool>,
    pub k_c: Ratio,
}

impl<'r> SoftBuffer<'r> {
    /// A two-layer UE of these categories on an FDD cell in transmission mode 1, with C-RNTI.
    pub const fn new(categories: &'r [&'r DlCategory]) -> Self {
        Self {
            categories,
            ue_layers: 2,
            max_layers_mimo: None,
            transmission_mode: 1,
            alt_cqi_table: AltCqiTable::None,
            tdd_configuration: None,
            rnti: Rnti::C,
        }
    }

    /// N_IR, or `None` where the whole circular buffer is used whatever its size.
    pub fn n_ir(&self) -> Result<Option<u32>, Undefined> {
        let category = self.category()?;
        let n_ir = self.n_ir_of(category.soft_channel_bits)?;
        let unlimited = category.name == "0" && matches!(self.rnti, Rnti::P | Rnti::Ra | Rnti::Si);
        Ok((!unlimited).then_some(n_ir))
    }

    /// N_IR for a given N_soft, in place of that of its categories.
    pub fn n_ir_of(&self, n_soft: u32) -> Result<u32, Undefined> {
        // Categories M1 and M2 always work as BL/CE UEs; CE mode A is assumed.
        let is_bl_ce = self.categories.iter().any(|category| category.is_bandwidth_reduced());
        let tdd_processes = if is_bl_ce { &CE_TDD_HARQ_PROCESSES } else { &TDD_HARQ_PROCESSES };
        let k_mimo: u8 = match self.transmission_mode {
            1..=10 if is_bl_ce => 1,
            3 | 4 | 8 | 9 | 10 => 2,
            1 | 2 | 5 | 6 | 7 => 1,
            other => return Err(Undefined::TransmissionMode(other)),
        };
        let processes = match self.tdd_configuration {
            None => FDD_HARQ_PROCESSES,
            Some(number) => *tdd_processes
                .get(usize::from(number))
                .ok_or(Undefined::TddConfiguration(number))?,
        };
        let share = self.k_c(n_soft) * k_mimo * processes.min(MAX_PROCESSES);
        Ok((Ratio::from(n_soft) / share).floor() as u32)
    }

    /// The category that gives N_soft, which is not always the UE's highest.
    pub fn category(&self) -> Result<&'r DlCategory, Undefined> {
        use CategoryField::{Combined, Downlink};
        let mode_9_or_10 = matches!(self.transmission_mode, 9 | 10);
        let four_layers =
            matches!(self.transmission_mode, 3 | 4) && self.max_layers_mimo == Some(4);
        let rules: [(bool, CategoryField, &[&str]); 8] = [
            (true, Downlink, &["M2"]),
            (true, Downlink, &["M1+ce-PDSCH-MaxTBS", "M1"]),
            (mode_9_or_10 && self.max_layers_mimo == Some(8), Downlink, &["19", "18"]),
            (true, Downlink, &["0"]),
            (self.alt_cqi_table == AltCqiTable::Qam256, Downlink, &["14"]),
            (self.alt_cqi_table != AltCqiTable::None, Combined, &["12", "11"]),
            (mode_9_or_10 || four_layers, Combined, &["8", "7", "6"]),
            (true, Combined, &["5", "4", "3", "2", "1"]),
        ];
        let signalled = |field, name: &str| {
            self.categories.iter().find(|category| category.field == field && category.name == name)
        };
        let found = rules
            .iter()
            .filter(|(applies, ..)| *applies)
            .find_map(|&(_, field, names)| names.iter().find_map(|name| signalled(field, name)));
        found.copied().ok_or(Undefined::Category)
    }

    fn k_c(&self, n_soft: u32) -> Ratio {
        let two_layers = self.ue_layers <= 2 || self.max_layers_mimo.is_some_and(|most| most <= 2);
        // The cases that depend on a table count the layers in the configured mode.
        let two_in_mode = two_layers || !matches!(self.transmission_mode, 3 | 4 | 9 | 10);
        let case = K_C.iter().find(|case| {
            let two_layers = if case.table.is_some() { two_in_mode } else { two_layers };
            case.n_soft == n_soft
                && case.table.is_none_or(|table| table == self.alt_cqi_table)
                && case.two_layers.is_none_or(|wanted| wanted == two_layers)
        });
        case.map_or(Ratio::new(1, 1), |case| case.k_c)
    }
}
