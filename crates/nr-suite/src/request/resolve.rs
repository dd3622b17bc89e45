//! Requests in the terms of the reference chain.

use nr_phy::crc::Crc;
use nr_phy::rate_matching::RateMatching;
use nr_phy::{BaseGraph, Error, LdpcCode, Link, TransportFormat};
use nr_tables::Grant;
use nr_tables::error::exact;

use super::{NrCrc, NrFormat, NrLink, NrRateMatch, NrRateRecover, NrTbs};

impl From<NrCrc> for Crc {
    fn from(crc: NrCrc) -> Self {
        match crc {
            NrCrc::A => Self::Crc24A,
            NrCrc::B => Self::Crc24B,
            NrCrc::Short => Self::Crc16,
        }
    }
}

impl NrCrc {
    /// That of a transport block of `tbs` bits.
    pub fn of_transport_block(tbs: usize) -> Self {
        if nr_phy::crc::of_transport_block(tbs) == Crc::Crc16 { Self::Short } else { Self::A }
    }
}

impl From<Link> for NrLink {
    fn from(link: Link) -> Self {
        if link == Link::Downlink { Self::Dl } else { Self::Ul }
    }
}

impl NrFormat {
    /// A first uplink transmission on one layer, with no limit on the buffer.
    pub fn uplink(tbs: usize, code_rate_x1024: f64, qm: usize, g: usize) -> Self {
        // RNTI 0x4601 in cell 101.
        let (link, c_init) = (NrLink::Ul, 0x2300_8065);
        Self {
            link,
            tbs,
            code_rate_x1024,
            qm,
            layers: 1,
            g,
            rv: 0,
            tbs_lbrm: None,
            blocks_not_sent: Vec::new(),
            c_init,
        }
    }

    /// The same on the downlink. If it has no limit, it gets that of 273 PRBs of 256QAM on four layers.
    pub(crate) fn on_downlink(self) -> Self {
        Self { link: NrLink::Dl, tbs_lbrm: self.tbs_lbrm.or(Some(1_277_992)), ..self }
    }

    /// The reference chain's form of it, or the field and the rule that make it impossible.
    pub fn resolve(&self) -> Result<TransportFormat, Error> {
        let &Self { tbs, qm, layers, g, rv, tbs_lbrm, c_init, .. } = self;
        let link = if self.link == NrLink::Dl { Link::Downlink } else { Link::Uplink };
        let code_rate_x1024 = exact("code_rate_x1024", self.code_rate_x1024)?;
        let blocks_not_sent = self.blocks_not_sent.clone();
        let format = TransportFormat {
            link,
            tbs,
            code_rate_x1024,
            qm,
            layers,
            g,
            rv,
            tbs_lbrm,
            blocks_not_sent,
            c_init,
        };
        format.validate().map(|()| format)
    }
}

impl NrTbs {
    /// The tables' form of it.
    pub fn grant(&self) -> Result<Grant, Error> {
        let &Self { qm, layers, n_prb, n_symb, n_dmrs, n_oh, .. } = self;
        let (code_rate_x1024, scaling) =
            (exact("code_rate_x1024", self.code_rate_x1024)?, exact("scaling", self.scaling)?);
        Ok(Grant { qm, code_rate_x1024, layers, n_prb, n_symb, n_dmrs, n_oh, scaling, slots: 1 })
    }

    /// The resource elements of a PRB that carry data.
    pub(crate) fn res_per_prb(&self) -> usize {
        self.n_symb.saturating_mul(12).saturating_sub(self.n_dmrs).saturating_sub(self.n_oh)
    }

    /// N_info. It is exact for the standard's rates, which are whole numbers of halves.
    pub(crate) fn n_info(&self) -> f64 {
        let factors =
            [self.res_per_prb().min(nr_tables::MAX_RES), self.n_prb, self.qm, self.layers];
        factors
            .iter()
            .fold(self.scaling * self.code_rate_x1024 / 1024.0, |all, &it| all * it as f64)
    }
}

/// The code of a request's `base_graph` and `z`.
pub fn code(base_graph: usize, z: usize) -> Result<LdpcCode, Error> {
    LdpcCode::new(BaseGraph::from_number(base_graph)?, z)
}

impl NrRateMatch {
    /// The reference chain's form of it.
    pub fn matching(&self) -> Result<RateMatching, Error> {
        let &Self { filler, n_cb, rv, e, .. } = self;
        Ok(RateMatching { code: code(self.base_graph, self.z)?, filler, n_cb, rv, e })
    }
}

impl NrRateRecover {
    /// The reference chain's form of it.
    pub fn matching(&self) -> Result<RateMatching, Error> {
        let &Self { filler, n_cb, rv, .. } = self;
        Ok(RateMatching {
            code: code(self.base_graph, self.z)?,
            filler,
            n_cb,
            rv,
            e: self.llr.len(),
        })
    }
}
