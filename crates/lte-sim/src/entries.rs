//! The entries of a spec's tables, and the reference channels, as links to simulate.

use lte_tables::{Cqi, Link as Direction, MAX_PRB, ReferenceChannel, Scheme, Tables};

use crate::block::{Block, USUAL_RES};
use crate::campaign::Case;
use crate::error::{Error, ensure_range};
use crate::link::Link;

/// A case for each CQI: `template` with a block of the nominal code rate on about `prb` PRBs of
/// `res` REs, by default 120.
pub fn cqi_cases(
    tables: &Tables,
    prb: usize,
    res: Option<usize>,
    template: &Link,
) -> Result<Vec<Case>, Error> {
    let case = |cqi: &Cqi| {
        let (label, rate) = (format!("CQI {}", cqi.index), cqi.rate.to_f64() / 1024.0);
        let block = Block::nominal(cqi.qm.into(), rate, prb, res.unwrap_or(USUAL_RES))
            .map_err(|error| Error::Setting(format!("{label}: {error}")))?;
        Ok(Case { label, link: Link { block, ..template.clone() } })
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
        let block = scheme_block(tables, scheme, prb, res.unwrap_or(scheme.res.into()))?;
        Ok(Case { label: scheme_label(scheme), link: Link { block, ..template.clone() } })
    };
    sendable_schemes(tables).map(case).collect()
}

/// `template` with the block of a reference channel in some of its subframes. The symbols of
/// several layers are sent one after the other, and so meet no interference.
pub fn reference_case(channel: &ReferenceChannel, template: &Link) -> Result<Case, Error> {
    let ReferenceChannel { name, layers, .. } = channel;
    ensure_one_fading_layer(name, usize::from(*layers), template)?;
    let undefined = |error| Error::Setting(format!("{name}: {error}"));
    let (transport, figures) =
        (channel.transport().map_err(undefined)?, channel.figures().map_err(undefined)?);
    let block = Block {
        tbs: figures.payload as usize,
        qm: transport.qm.into(),
        g: figures.channel_bits as usize,
        prb: channel.n_prb() as usize,
        uplink: channel.link() == Direction::Uplink,
        nr: None,
    };
    let numbers: Vec<String> = channel.subframes().iter().map(u8::to_string).collect();
    let label = match numbers.len() {
        0 => "Any subframe".into(),
        1 => format!("Subframe {}", numbers[0]),
        _ => format!("Subframes {}", numbers.join(",")),
    };
    Ok(Case { label, link: Link { block, ..template.clone() } })
}

pub(crate) fn ensure_one_fading_layer(name: &str, layers: usize, link: &Link) -> Result<(), Error> {
    if layers > 1 && link.channel.fading.is_some() {
        let problem = format!("{name} has {layers} layers, but fading is simulated for one");
        return Err(Error::Setting(problem));
    }
    Ok(())
}

/// The name of a scheme's case: its MCS or, without one, its row.
pub fn scheme_label(scheme: &Scheme) -> String {
    match scheme.i_mcs {
        Some(i_mcs) => format!("MCS {i_mcs}"),
        None => format!("I_TBS {}", scheme.i_tbs),
    }
}

/// The schemes that need no further setting by RRC.
pub(crate) fn sendable_schemes<'a>(
    tables: &Tables<'a>,
) -> impl Iterator<Item = &'a Scheme> + use<'a> {
    tables.schemes.iter().filter(|scheme| !scheme.alternative)
}

pub(crate) fn scheme_block(
    tables: &Tables,
    scheme: &Scheme,
    prb: usize,
    res: usize,
) -> Result<Block, Error> {
    ensure_range("the number of PRBs", prb, 1..=MAX_PRB as usize)?;
    let row = tables.row(scheme.i_tbs);
    let row = row.map_err(|error| Error::Setting(format!("{}: {error}", scheme_label(scheme))))?;
    let (tbs, qm) = (row.sizes[prb - 1] as usize, usize::from(scheme.qm));
    let (g, uplink) = (res.saturating_mul(prb * qm), tables.link == Direction::Uplink);
    Ok(Block { tbs, qm, g, prb, uplink, nr: None })
}
