//! The answers that only LTE's operations give.

use check_model::{Decoded, record};
use lte_phy::uci::{Layout, PerField};

record! {
    /// A receiver's result for a PUSCH codeword with control information.
    ///
    /// A part that was not sent is left out. An expected answer also leaves out a part that is not judged.
    #[derive(Default)]
    #[serde(deny_unknown_fields)]
    #[non_exhaustive]
    pub struct PuschDecoded {
        /// HARQ-ACK. As for RI and CQI, the verdict is judged only if the field has a CRC.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub ack: Option<Decoded>,
        /// RI.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub ri: Option<Decoded>,
        /// CQI and PMI.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub cqi: Option<Decoded>,
        /// The transport block.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub data: Option<Decoded>,
    }
}

impl PuschDecoded {
    /// What the parts are called, in the order of [`parts`](Self::parts) and of the answer to
    /// `uci_deinterleave`.
    pub const PART_NAMES: [&str; 4] = ["HARQ-ACK", "RI", "CQI", "data"];

    /// The result with these parts.
    pub fn new(control: PerField<Option<Decoded>>, data: Option<Decoded>) -> Self {
        let PerField { ack, ri, cqi, .. } = control;
        Self { ack, ri, cqi, data }
    }

    /// HARQ-ACK, RI, CQI and the data.
    pub fn parts(&self) -> [&Option<Decoded>; 4] {
        [&self.ack, &self.ri, &self.cqi, &self.data]
    }

    /// The same, to be filled in.
    pub fn parts_mut(&mut self) -> [&mut Option<Decoded>; 4] {
        [&mut self.ack, &mut self.ri, &mut self.cqi, &mut self.data]
    }
}

record! {
    /// The modulation symbols Q' of each kind of control information, and the bits left for the data.
    #[derive(Copy, Eq)]
    #[non_exhaustive]
    pub struct UciSymbols {
        /// Those of HARQ-ACK on each layer; 0 if it is not sent.
        pub q_prime_ack: usize,
        /// Those of RI.
        pub q_prime_ri: usize,
        /// Those of CQI.
        pub q_prime_cqi: usize,
        /// G, the coded bits of the transport block, with those that HARQ-ACK overwrites.
        pub g: usize,
    }
}

impl UciSymbols {
    /// The answer with these figures.
    pub fn new(q_prime_ack: usize, q_prime_ri: usize, q_prime_cqi: usize, g: usize) -> Self {
        Self { q_prime_ack, q_prime_ri, q_prime_cqi, g }
    }

    /// Q' of each field.
    pub fn q_prime(&self) -> PerField<usize> {
        PerField::new(self.q_prime_ack, self.q_prime_ri, self.q_prime_cqi)
    }
}

impl From<&Layout> for UciSymbols {
    fn from(layout: &Layout) -> Self {
        let PerField { ack, ri, cqi, .. } = layout.q_prime();
        Self::new(ack, ri, cqi, layout.g())
    }
}

record! {
    /// What a CQI index stands for.
    pub struct Cqi {
        /// Bits a symbol.
        pub qm: usize,
        /// The code rate times 1024.
        pub rate: f64,
    }

    /// What an MCS index with a size of its own stands for.
    pub struct Mcs {
        /// Bits a symbol.
        pub qm: usize,
        /// The label of the TBS row that applies when no alternative is configured.
        pub i_tbs: String,
    }

    /// What an assignment or a grant schedules.
    pub struct Scheduled {
        /// Bits a symbol.
        pub qm: usize,
        /// The transport block size.
        pub tbs: usize,
        /// The redundancy version.
        pub rv: usize,
    }
}
