//! The parameters of a transmission, as JSON has them.

use check_model::record;
use lte_phy::bit_swap::BitSwap;
use lte_phy::{AnyFormat, AnyModulation, Constellation, TransportFormat};
use lte_space::Transmission;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// The direction of a transmission.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Link {
    /// DL-SCH.
    Dl,
    /// UL-SCH, data only.
    Ul,
}

check_model::choice!(Link: Dl "dl", Ul "ul");

record! {
    /// The parameters of one transmission of a transport block.
    #[derive(Eq)]
    pub struct Format {
        /// Downlink or uplink.
        pub link: Link,
        /// Payload bits, without the CRC.
        pub tbs: usize,
        /// Bits a symbol, Qm.
        pub qm: usize,
        /// Channel bits G.
        pub g: usize,
        /// N_L: the layers of this block, but 2 for transmit diversity.
        pub layers: usize,
        /// Redundancy version.
        pub rv: usize,
        /// Downlink only: the soft buffer size N_IR, or null for no limit.
        pub n_ir: Option<usize>,
        /// Seed of the scrambling sequence.
        pub c_init: u32,
        /// Uplink only: the columns of the channel interleaver.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub n_symb: Option<usize>,
        /// Proposals only: after scrambling, place j of each symbol carries its bit `bit_swap[j]`.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub bit_swap: Option<Vec<u8>>,
    }
}

impl Format {
    /// As [`resolve_any`](Self::resolve_any), for a chain that stops at 1024QAM.
    pub fn resolve(&self) -> Result<TransportFormat, String> {
        self.resolve_any()?.standard().map_err(|error| error.to_string())
    }

    /// The reference chain's form of these parameters, or why they describe no transmission.
    pub fn resolve_any(&self) -> Result<AnyFormat, String> {
        let link = match (self.link, self.n_ir, self.n_symb) {
            (Link::Dl, n_ir, None) => lte_phy::Link::Downlink { n_ir },
            (Link::Ul, None, Some(n_symb)) => lte_phy::Link::Uplink { n_symb },
            (Link::Dl, _, Some(_)) => return Err("the downlink has no `n_symb`".into()),
            (Link::Ul, Some(_), _) => return Err("the uplink has no `n_ir`".into()),
            (Link::Ul, None, None) => return Err("the uplink needs `n_symb`".into()),
        };
        let Self { tbs, g, layers, rv, c_init, .. } = *self;
        let checked = || {
            let modulation = Constellation::from_qm(self.qm)?;
            let bit_swap = self.bit_swap.as_deref().map(BitSwap::new).transpose()?;
            let format = TransportFormat { link, tbs, modulation, g, layers, rv, c_init, bit_swap };
            format.validate().map(|()| format)
        };
        checked().map_err(|error| error.to_string())
    }
}

impl<M: AnyModulation> From<TransportFormat<M>> for Format {
    fn from(format: TransportFormat<M>) -> Self {
        let TransportFormat { tbs, g, layers, rv, c_init, .. } = format;
        let (link, n_ir, n_symb) = match format.link {
            lte_phy::Link::Downlink { n_ir } => (Link::Dl, n_ir, None),
            lte_phy::Link::Uplink { n_symb } => (Link::Ul, None, Some(n_symb)),
        };
        let bit_swap = format.bit_swap.map(|swap| swap.order().to_vec());
        Self {
            link,
            tbs,
            qm: format.modulation.into().qm(),
            g,
            layers,
            rv,
            n_ir,
            c_init,
            n_symb,
            bit_swap,
        }
    }
}

impl From<Transmission> for Format {
    fn from(transmission: Transmission) -> Self {
        let Transmission { link, tbs, qm, g, layers, rv, n_ir, n_symb, c_init } = transmission;
        let link = if link == lte_space::Link::Uplink { Link::Ul } else { Link::Dl };
        Self { link, tbs, qm, g, layers, rv, n_ir, c_init, n_symb, bit_swap: None }
    }
}

impl From<&Format> for Transmission {
    /// Leaves out the bit swap.
    fn from(format: &Format) -> Self {
        let Format { link, tbs, qm, g, layers, rv, n_ir, c_init, n_symb, .. } = *format;
        let link =
            if link == Link::Ul { lte_space::Link::Uplink } else { lte_space::Link::Downlink };
        Self { link, tbs, qm, g, layers, rv, n_ir, n_symb, c_init }
    }
}
