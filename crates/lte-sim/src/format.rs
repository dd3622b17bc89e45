//! One transmission, as the chain of its standard needs to know it.

use lte_phy::bit_swap::BitSwap;
use lte_phy::{AnyFormat, Constellation};

use crate::block::{Block, SUBCARRIERS};
use crate::error::Error;
use crate::link::Link;

pub(crate) enum Format {
    Lte(AnyFormat),
    /// NR maps bits to symbols as LTE does (38.211 5.1, 36.211 7.1).
    Nr(nr_phy::TransportFormat, Constellation),
}

impl Format {
    /// Transmission number `transmission` of `link`, the first being 0.
    pub fn new(link: &Link, transmission: usize) -> Result<Self, Error> {
        let (block, rv) = (link.block_of(transmission), link.rv[transmission]);
        block.validate()?;
        let (Block { tbs, qm, g, .. }, modulation) = (block, Constellation::from_qm(block.qm)?);
        if let Some(nr) = block.nr {
            if link.n_ir.is_some() || link.bit_swap.is_some() {
                return Err(Error::Setting("N_IR and bit swapping are for LTE only".into()));
            }
            // Without a limit on the buffer, both links code alike. The seed is that of RNTI 1.
            let first = nr_phy::TransportFormat::uplink(tbs, nr.code_rate_x1024(), qm, g);
            let format = nr_phy::TransportFormat { rv, c_init: 1 << 15, ..first };
            format.validate()?;
            return Ok(Self::Nr(format, modulation));
        }
        let direction = match (block.uplink, link.n_ir) {
            (false, n_ir) => lte_phy::Link::Downlink { n_ir },
            (true, None) => lte_phy::Link::Uplink { n_symb: g / (SUBCARRIERS * block.prb * qm) },
            _ => return Err(Error::Setting("the uplink has no soft buffer limit N_IR".into())),
        };
        let swap = link.bit_swap.as_ref().map(|it| Ok((BitSwap::new(&it.order)?, it.period)));
        let swap: Option<_> = swap.transpose().map_err(Error::Format)?;
        let due = |period| transmission > 0 && (transmission + 1).is_multiple_of(period);
        let bit_swap = swap.and_then(|(swap, period)| due(period).then_some(swap));
        // RNTI 1 in cell 0, every eighth subframe (36.211 6.3.1).
        let c_init = (1 << 14) + ((8 * transmission as u32 % 10) << 9);
        let format =
            AnyFormat { link: direction, rv, c_init, bit_swap, ..modulation.downlink(tbs, g) };
        format.validate()?;
        Ok(Self::Lte(format))
    }

    pub fn modulation(&self) -> Constellation {
        match self {
            Self::Lte(format) => format.modulation,
            Self::Nr(_, modulation) => *modulation,
        }
    }
}
