//! What decoders are graded on.

pub use check_suite::grading::Target;
use lte_phy::Modulation::{self, Qam16, Qam64, Qam256, Qam1024, Qpsk};
use lte_phy::{Link, TransportFormat};
use lte_vectors::Operation::{self, Decode, TurboDecode};

/// RNTI 0x1234, subframe 3, cell 101.
const C_INIT: u32 = 0x48D_0665;

/// A transport block, sent until it is decoded or the redundancy versions run out. Of several with one
/// name, a case takes the first that the implementation can.
pub struct Scenario {
    /// The modulation and the code rate of one transmission, in percent.
    pub name: &'static str,
    /// Those that are graded on it. A turbo decoder on its own takes one code block, once.
    pub operations: &'static [Operation],
    pub tbs: usize,
    pub modulation: Modulation,
    /// In the downlink. It is a multiple of 12 Qm, so that the uplink's interleaver can take it too.
    pub g: usize,
    /// The PRBs and data symbols of a PUSCH that can carry the block in nearly this G, if there is one.
    pub pusch: Option<[usize; 2]>,
    pub rvs: &'static [usize],
    pub target: Target,
}

/// A scenario on one link.
#[derive(Clone, Copy)]
pub struct Setting {
    pub scenario: &'static Scenario,
    pub is_uplink: bool,
}

impl Setting {
    /// One for each transmission.
    pub fn formats(self) -> Vec<TransportFormat> {
        let &Scenario { tbs, modulation, g, pusch, rvs, .. } = self.scenario;
        let (link, g) = match (self.is_uplink, pusch) {
            (false, _) => (Link::Downlink { n_ir: None }, g),
            (true, None) => (Link::Uplink { n_symb: 12 }, g),
            (true, Some([n_prb, n_symb])) => {
                (Link::Uplink { n_symb }, 12 * n_prb * n_symb * modulation.qm())
            }
        };
        let first = TransportFormat::downlink(tbs, modulation, g);
        rvs.iter().map(|&rv| TransportFormat { link, rv, c_init: C_INIT, ..first }).collect()
    }

    /// In Gaussian noise the uplink's interleaver changes no error rate, so only another G has a curve
    /// of its own.
    pub fn curve_name(self) -> String {
        let has_own = self.formats()[0].g != self.scenario.g;
        format!("{}{}", self.scenario.name, if has_own { "-uplink" } else { "" })
    }
}

impl Scenario {
    /// In the downlink and, if that has the modulation, in the uplink.
    pub fn settings(&'static self) -> impl Iterator<Item = Setting> {
        let links = if self.modulation.qm() <= 8 { &[false, true][..] } else { &[false] };
        links.iter().map(move |&is_uplink| Setting { scenario: self, is_uplink })
    }
}

const fn waterfall(
    name: &'static str,
    modulation: Modulation,
    g: usize,
    pusch: Option<[usize; 2]>,
    rvs: &'static [usize],
    margin_db: f64,
) -> Scenario {
    let operations: &[_] = if rvs.len() == 1 { &[Decode, TurboDecode] } else { &[Decode] };
    // K = 1024: a waterfall wide enough that every loss up to a margin has its own error rate.
    let target = Target::Waterfall { margin_db };
    Scenario { name, operations, tbs: 1000, modulation, g, pusch, rvs, target }
}

const fn floor(
    operations: &'static [Operation],
    tbs: usize,
    n_prb: usize,
    snr_db: f64,
) -> Scenario {
    let (g, pusch, target) = (2 * 144 * n_prb, Some([n_prb, 12]), Target::Floor { snr_db });
    Scenario { name: "floor", operations, tbs, modulation: Qpsk, g, pusch, rvs: &[0], target }
}

/// A margin is what plain max-log with 6 iterations and 8-bit input loses, plus 0.05 to 0.1 dB.
pub static SCENARIOS: [Scenario; 14] = [
    waterfall("qpsk-rate17", Qpsk, 6144, Some([24, 11]), &[0], 0.40),
    waterfall("qpsk-rate33", Qpsk, 3072, Some([12, 11]), &[0], 0.35),
    waterfall("qpsk-rate75", Qpsk, 1368, Some([5, 11]), &[0], 0.35),
    waterfall("16qam-rate67", Qam16, 1536, Some([3, 11]), &[0], 0.40),
    waterfall("64qam-rate55", Qam64, 1872, Some([2, 12]), &[0], 0.50),
    waterfall("64qam-rate89", Qam64, 1152, None, &[0], 0.35),
    waterfall("256qam-rate71", Qam256, 1440, None, &[0], 0.45),
    waterfall("256qam-rate89", Qam256, 1152, None, &[0], 0.30),
    waterfall("1024qam-rate85", Qam1024, 1200, None, &[0], 0.40),
    waterfall("harq-qpsk-rate85", Qpsk, 1200, Some([5, 10]), &[0, 2, 3, 1], 0.45),
    waterfall("harq-64qam-rate84", Qam64, 1224, None, &[0, 2], 0.55),
    // Each is 1.8 to 2 dB above where the reference loses 1%. No table has a size that is one code block
    // of 6144 bits, so a whole chain gets two of them, or else the largest single block.
    floor(&[TurboDecode], 6120, 64, 0.7),
    floor(&[Decode], 12_216, 100, 2.2),
    floor(&[Decode], 5992, 64, 0.7),
];
