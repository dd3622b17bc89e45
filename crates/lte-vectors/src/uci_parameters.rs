//! The parameters of the requests about control information on PUSCH.

use lte_phy::uci::{self, Field, Layout, PerField};
use lte_space::Derived;
use lte_space::Parameter;
use lte_space::parameter::*;
use lte_space::{Link, Network, Parameters};

use crate::pusch_format::{PuschFormat, UciField, UciLayout};

const LENGTHS: PerField<Parameter> = PerField::new(O_ACK, O_RI, O_CQI);
const OFFSETS: PerField<Parameter> = PerField::new(I_OFFSET_ACK, I_OFFSET_RI, I_OFFSET_CQI);
const SYMBOLS: PerField<Parameter> = PerField::new(Q_PRIME_ACK, Q_PRIME_RI, Q_PRIME_CQI);

impl PuschFormat {
    /// Its parameters and all that follow from them. A field that is not sent has no offset.
    pub fn parameters(&self) -> Parameters {
        let sizes = self.unchecked().and_then(|it| Layout::new(it.grid, uci::q_prime(&it)?));
        let mut parameters = match sizes {
            Ok(layout) => UciLayout::from(&layout).parameters(),
            Err(_) => Parameters::default().on(Link::Uplink).with(QM, self.qm),
        };
        let offsets = PerField::new(self.i_offset_ack, self.i_offset_ri, self.i_offset_cqi);
        for field in Field::ALL {
            parameters = parameters.with(LENGTHS[field], self.lengths()[field]);
            if self.lengths()[field] > 0 {
                parameters = parameters.with(OFFSETS[field], offsets[field]);
            }
        }
        parameters = parameters
            .with(N_BUNDLED, self.n_bundled)
            .with(Q, self.c_init as usize >> 13 & 1)
            .with(HAS_DATA, self.tbs > 0)
            .with(TWO_BLOCKS, self.other_tbs > 0);
        if self.tbs == 0 {
            let with_crc = uci::Code::of(Field::Cqi, self.o_cqi).protected_bits(self.o_cqi);
            return parameters.with(ABOVE_RANK_1, self.o_cqi_min != with_crc);
        }
        let resized = (self.n_prb, self.n_symb) != (self.n_prb_initial, self.n_symb_initial);
        parameters.segmented(self.tbs).with(RV, self.rv).with(RESIZED, resized)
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
            .with(QM, self.qm)
            .with(LAYERS, self.layers)
            .with(N_PRB, self.n_prb)
            .with(N_SYMB, self.n_symb)
            .with(EXTENDED_PREFIX, self.extended_prefix)
            .with(Q_PRIME_ACK, self.q_prime_ack)
            .with(Q_PRIME_RI, self.q_prime_ri)
            .with(Q_PRIME_CQI, self.q_prime_cqi)
            .with(Q_CQI, self.q_prime_cqi.saturating_mul(self.qm));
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
    let none = Parameters::default().on(Link::Uplink).with(O_ACK, 0).with(O_RI, 0).with(O_CQI, 0);
    let field = Field::from(field);
    none.with(LENGTHS[field], o)
        .with(SYMBOLS[field], q_prime)
        .with(Q_CQI, if field == Field::Cqi { q_prime.saturating_mul(qm) } else { 0 })
        .with(QM, qm)
        .with(N_BUNDLED, n_bundled)
}
