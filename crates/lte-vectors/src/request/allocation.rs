//! What the suite asks about an allocation.

use check_model::record;
use lte_tables::{CyclicPrefix, Prbs, Subframe, Tdd, Undefined};

record! {
    /// The PRBs of a PDSCH in one subframe of a cell that has cell-specific reference signals only.
    #[non_exhaustive]
    pub struct ResourceElements {
        /// The PRBs of the cell.
        pub n_rb_dl: u32,
        /// The physical cell identity.
        pub cell_id: u16,
        /// The ports with cell-specific reference signals: 1, 2 or 4.
        pub crs_ports: u8,
        /// Whether the cyclic prefix is the extended one.
        #[serde(default)]
        pub extended_prefix: bool,
        /// The uplink-downlink configuration; null for FDD.
        pub tdd_config: Option<u8>,
        /// The special subframe configuration; null for FDD. It matters only in a special subframe.
        pub special_subframe_config: Option<u8>,
        /// The subframe's number, 0 to 9.
        pub subframe: u8,
        /// The CFI as it is signalled. A cell of up to 10 PRBs has one control symbol more.
        pub cfi: u8,
        /// The allocated PRBs, ascending from 0.
        pub prbs: Vec<u32>,
        /// Those of the second slot if the allocation is distributed; empty if they are the same.
        #[serde(default)]
        pub second_slot_prbs: Vec<u32>,
    }
}

impl ResourceElements {
    /// These PRBs, in both slots of `subframe` of cell 0.
    pub fn new(subframe: &Subframe, prbs: Prbs) -> Self {
        Self {
            n_rb_dl: subframe.n_rb,
            cell_id: 0,
            crs_ports: subframe.crs_ports,
            extended_prefix: subframe.prefix == CyclicPrefix::Extended,
            tdd_config: subframe.tdd.map(|tdd| tdd.configuration),
            special_subframe_config: subframe.tdd.map(|tdd| tdd.special_subframe),
            subframe: subframe.number,
            cfi: subframe.cfi,
            prbs: prbs.iter().collect(),
            second_slot_prbs: Vec::new(),
        }
    }

    /// The subframe, as the look-up takes it.
    pub fn to_subframe(&self) -> Subframe {
        let mut subframe = Subframe::new(self.n_rb_dl, self.subframe);
        (subframe.crs_ports, subframe.cfi) = (self.crs_ports, self.cfi);
        if self.extended_prefix {
            subframe.prefix = CyclicPrefix::Extended;
        }
        let special = self.special_subframe_config.unwrap_or_default();
        subframe.tdd = self.tdd_config.map(|configuration| Tdd::new(configuration, special));
        subframe
    }

    /// The PRBs of each slot.
    pub fn slots(&self) -> Result<[Prbs; 2], Undefined> {
        let n_rb = self.n_rb_dl;
        let set = |list: &[u32]| match list.iter().find(|&&prb| prb >= n_rb) {
            Some(&prb) => Err(Undefined::PrbOutsideBand { prb, n_rb }),
            None => Prbs::new(list.iter().copied()),
        };
        let second =
            if self.second_slot_prbs.is_empty() { &self.prbs } else { &self.second_slot_prbs };
        Ok([set(&self.prbs)?, set(second)?])
    }

    /// N_RE, or why there is no such PDSCH.
    pub fn count(&self) -> Result<usize, String> {
        let subframe = self.to_subframe();
        if self.cell_id > 503 {
            return Err(format!("the cell identity is {}, outside 0 to 503", self.cell_id));
        } else if subframe.special_subframe().is_some() && self.special_subframe_config.is_none() {
            return Err("a special subframe needs `special_subframe_config`".into());
        }
        let n_re = self.slots().and_then(|slots| subframe.resource_elements_by_slot(slots));
        n_re.map(|n_re| n_re as usize).map_err(|cause| cause.to_string())
    }
}
