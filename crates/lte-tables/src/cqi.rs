//! The MCS and the size that a CQI stands for (36.213 7.2.3).

use crate::{Assignment, Ratio, Scaling, Tables, Transport, Undefined, code_rate};

impl<'a> Tables<'a> {
    /// The I_MCS, with what it signals, that corresponds to `cqi` on `n_re` resource elements: of
    /// those with the CQI's modulation, the one whose effective code rate is nearest the CQI's, and
    /// the smaller size on a tie.
    ///
    /// `assignment` gives all but I_MCS. Scaled entries take part only with a `scaling`. A UE
    /// reports for three control symbols, and no synchronisation signals or PBCH.
    ///
    /// ```
    /// # #[cfg(feature = "builtin")] {
    /// use lte_tables::{Assignment, builtin::DL64};
    ///
    /// let (i_mcs, transport) = DL64.mcs_for_cqi(9, &Assignment::new(0, 50), None, 6000).unwrap();
    /// assert_eq!((i_mcs, transport.tbs), (15, 14112));
    /// # }
    /// ```
    pub fn mcs_for_cqi(
        &self,
        cqi: u8,
        assignment: &Assignment<'_>,
        scaling: Option<Scaling>,
        n_re: u32,
    ) -> Result<(u8, Transport<'a>), Undefined> {
        let signalled = |i_mcs| {
            let first = Assignment { i_mcs, rv: 0, earlier: None, ..*assignment };
            self.downlink_scaled(&first, scaling).map(|transport| (i_mcs, transport))
        };
        // What is wrong with the assignment itself is wrong for every MCS.
        signalled(0)?;
        let entry = self.cqi(cqi)?;
        let g = n_re.saturating_mul(u32::from(entry.qm) * u32::from(assignment.layers));
        if g == 0 {
            return Err(Undefined::EmptyAllocation);
        }
        let distance = |tbs| code_rate(tbs, g).map(|rate| rate.abs_diff(entry.rate / 1024u32));
        let candidates = self.mcs.indices().filter_map(|i_mcs| signalled(i_mcs).ok());
        candidates
            .filter(|(_, transport)| transport.qm == entry.qm)
            .min_by_key(|(_, transport)| -> (Option<Ratio>, u32) {
                (distance(transport.tbs), transport.tbs)
            })
            .ok_or(Undefined::CqiModulation(cqi))
    }
}
