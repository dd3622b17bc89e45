//! The parameters of a line's transmission, in either standard.

use lte_phy::{AnyFormat, scrambling};
use lte_vectors::{BitString, Format as LteFields, Link};
use nr_phy::TransportFormat;

use crate::line::Line;
use crate::nr;

pub(crate) enum Format {
    Lte(AnyFormat),
    Nr(TransportFormat),
}

impl Format {
    pub fn of(line: &Line) -> Result<Self, String> {
        if nr::is_transmission(line) {
            return nr::format(line).map(Self::Nr);
        }
        let fields = LteFields {
            link: if line.link()? == nr_phy::Link::Uplink { Link::Ul } else { Link::Dl },
            tbs: line.field("tbs")?,
            qm: line.field("qm")?,
            g: line.field("g")?,
            layers: line.field("layers")?,
            rv: line.field("rv")?,
            n_ir: line.optional("n_ir")?,
            c_init: line.field("c_init")?,
            n_symb: line.optional("n_symb")?,
            bit_swap: line.optional("bit_swap")?,
        };
        fields.resolve_any().map(Self::Lte)
    }

    /// The payload bits and the channel bits.
    pub fn sizes(&self) -> (usize, usize) {
        match self {
            Self::Lte(format) => (format.tbs, format.g),
            Self::Nr(format) => (format.tbs, format.g),
        }
    }

    /// The fields that encoding adds to `line`.
    pub fn encode(&self, line: &Line) -> Result<Vec<(&'static str, BitString)>, String> {
        let format = match self {
            Self::Lte(format) => format,
            Self::Nr(format) => return nr::encode(line, format),
        };
        let payload = line.bits("payload", format.tbs)?;
        let encode = || -> Result<_, lte_phy::Error> {
            let coded = lte_phy::Transmitter::new(&payload)?.coded(format)?;
            let scrambled = scrambling::scramble(&coded, format.c_init)?;
            let swapped = format.bit_swap.map(|swap| swap.swap(&scrambled)).transpose()?;
            let mut fields = vec![("coded", coded.into()), ("scrambled", scrambled.into())];
            fields.extend(swapped.map(|bits| ("swapped", bits.into())));
            Ok(fields)
        };
        encode().map_err(|error| error.to_string())
    }
}
