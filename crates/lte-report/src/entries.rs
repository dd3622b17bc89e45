//! The entries of a spec's tables as links to simulate.

use lte_sim::{Block, Case, Error, Link};
use lte_tables::{Scheme, Tables};

/// REs of a PRB pair in the CQI reference resource: three control symbols, two ports (36.213 7.2.3).
const CQI_RES: usize = 120;

/// A case for each CQI: `template` with a block of the nominal code rate on about `prb` PRBs of
/// `res` REs, by default 120.
pub fn cqi_cases(
    tables: &Tables,
    prb: usize,
    res: Option<usize>,
    template: &Link,
) -> Result<Vec<Case>, Error> {
    let case = |cqi: &lte_tables::Cqi| {
        let (label, rate) = (format!("CQI {}", cqi.index), cqi.rate.to_f64() / 1024.0);
        let block = Block::nominal(cqi.qm.into(), rate, prb, res.unwrap_or(CQI_RES))
            .map_err(|error| Error::Setting(format!("{label}: {error}")))?;
        Ok(Case { label, link: with_block(template, block) })
    };
    tables.cqi.iter().map(case).collect()
}

/// A case for each explicit MCS and each row that has none: `template` with the table's size for
/// `prb` PRBs, on `res` REs each, by default those that the row is designed for.
pub fn mcs_cases(
    tables: &Tables,
    prb: usize,
    res: Option<usize>,
    template: &Link,
) -> Result<Vec<Case>, Error> {
    let case = |scheme: &Scheme| {
        let (label, qm) = (scheme_label(scheme), usize::from(scheme.qm));
        let row = tables.row(scheme.i_tbs).map_err(|e| Error::Setting(format!("{label}: {e}")))?;
        let tbs = row.sizes.get(prb.wrapping_sub(1)).ok_or_else(|| {
            Error::Setting(format!("the number of PRBs is {prb}, but must be from 1 to 110"))
        })?;
        let g = res.unwrap_or(scheme.res.into()).saturating_mul(prb * qm);
        let mut block = Block::new(*tbs as usize, qm, g);
        (block.prb, block.uplink) = (prb, tables.link == lte_tables::Link::Uplink);
        Ok(Case { label, link: with_block(template, block) })
    };
    tables.schemes.iter().filter(|scheme| !scheme.alternative).map(case).collect()
}

pub(crate) fn scheme_label(scheme: &Scheme) -> String {
    match scheme.i_mcs {
        Some(i_mcs) => format!("MCS {i_mcs}"),
        None => format!("I_TBS {}", scheme.i_tbs),
    }
}

fn with_block(template: &Link, block: Block) -> Link {
    let mut link = template.clone();
    link.block = block;
    link
}
