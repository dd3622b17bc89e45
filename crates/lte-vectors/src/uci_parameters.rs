//! The parameters of the requests about control information on PUSCH.

use lte_phy::uci::{self, Field, Layout, PerField};
use lte_space::Parameter::{self, *};
use lte_space::{Link, Network, Parameters};

use crate::pusch_format::{PuschFormat, UciField, UciLayout};

const LENGTHS: PerField<Parameter> = PerField::new(OAck, ORi, OCqi);
const OFFSETS: PerField<Parameter> = PerField::new(IOffsetAck, IOffsetRi, IOffsetCqi);
const SYMBOLS: PerField<Parameter> = PerField::new(QPrimeAck, QPrimeRi, QPrimeCqi);

impl PuschFormat {
    /// Its parameters and all that follow from them. A field that is not sent has no offset.
    pub fn parameters(&self) -> Parameters {
        let sizes = self.unchecked().and_then(|it| Layout::new(it.grid, uci::q_prime(&it)?));
        let mut parameters = match sizes {
            Ok(layout) => UciLayout::from(&layout).parameters(),
            Err(_) => Parameters::default().on(Link::Uplink).with(Qm, self.qm),
        };
        let offsets = PerField::new(self.i_offset_ack, self.i_offset_ri, self.i_offset_cqi);
        for field in Field::ALL {
            parameters = parameters.with(LENGTHS[field], self.lengths()[field]);
            if self.lengths()[field] > 0 {
                parameters = parameters.with(OFFSETS[field], offsets[field]);
            }
        }
        parameters = parameters
            .with(NBundled, self.n_bundled)
            .with(Q, self.c_init as usize >> 13 & 1)
            .with(HasData, self.tbs > 0)
            .with(TwoBlocks, self.other_tbs > 0);
        if self.tbs == 0 {
            let with_crc = uci::Code::of(Field::Cqi, self.o_cqi).protected_bits(self.o_cqi);
            return parameters.with(AboveRank1, self.o_cqi_min != with_crc);
        }
        let resized = (self.n_prb, self.n_symb) != (self.n_prb_initial, self.n_symb_initial);
        parameters.segmented(self.tbs).with(Rv, self.rv).with(Resized, resized)
    }

    pub(crate) fn fits_a_carrier(&self) -> bool {
        let widths = [self.n_prb, self.n_prb_initial, self.other_n_prb_initial];
        widths.into_iter().all(|n_prb| n_prb <= lte_space::widest_carrier() as usize)
    }

    /// What in it `network` never schedules, if anything.
    pub(crate) fn beyond(&self, network: &Network) -> Option<&'static str> {
        let block = (self.tbs > 0).then(|| Parameters::default().segmented(self.tbs));
        let is_width = u32::try_from(self.n_prb).is_ok_and(lte_tables::is_pusch_width)
            && self.fits_a_carrier();
        let beyond = network.beyond_in_stage(&block.unwrap_or_default(), Some(self.c_init));
        beyond.or((!is_width).then_some("a number of PRBs that no PUSCH has"))
    }
}

impl UciLayout {
    /// Its parameters, and the G that follows from them.
    pub fn parameters(&self) -> Parameters {
        let parameters = Parameters::default()
            .on(Link::Uplink)
            .with(Qm, self.qm)
            .with(Layers, self.layers)
            .with(NPrb, self.n_prb)
            .with(NSymb, self.n_symb)
            .with(ExtendedPrefix, self.extended_prefix)
            .with(QPrimeAck, self.q_prime_ack)
            .with(QPrimeRi, self.q_prime_ri)
            .with(QPrimeCqi, self.q_prime_cqi)
            .with(QCqi, self.q_prime_cqi.saturating_mul(self.qm));
        match self.resolve() {
            Ok(layout) => parameters.sent(layout.g()),
            Err(_) => parameters,
        }
    }
}

/// Those of `o` bits of one field in `q_prime` symbols. The other fields have no bits.
pub(crate) fn of_field(
    field: UciField,
    o: usize,
    qm: usize,
    q_prime: usize,
    n_bundled: usize,
) -> Parameters {
    let none = Parameters::default().on(Link::Uplink).with(OAck, 0).with(ORi, 0).with(OCqi, 0);
    let field = Field::from(field);
    none.with(LENGTHS[field], o)
        .with(SYMBOLS[field], q_prime)
        .with(QCqi, if field == Field::Cqi { q_prime.saturating_mul(qm) } else { 0 })
        .with(Qm, qm)
        .with(NBundled, n_bundled)
}
