//! LTE's cases that grade a decoder by the blocks that it loses, and a demapper by what its LLRs cost.

mod channel;
mod scenarios;

use channel::{Block, Channel};
use check_model::Capabilities;
use check_signal::qam::Qam;
use check_suite::grading::{self, Curve, Demapper, costed, graded};
use check_suite::{Case, Margin};
use lte_fast::{Backend, stages};
use lte_phy::crc::Crc;
use lte_phy::{Constellation, Error, TransportFormat, turbo};
use lte_space::parameter::{COMBINES, EXTREME_LLRS, QM};
use lte_space::{Derived, Parameters};
use lte_tables::CRC_BITS;
use lte_vectors::request::{Demap, TurboDecode};
use lte_vectors::{
    BitString, Format, Limits, Operation, Response, Step, author, modulation, stimulus,
};
use scenarios::{SCENARIOS, Scenario, Setting, Target};

/// The first part of the names of the cases that count lost blocks.
pub(super) const STAGE: &str = "bler";

/// Made by the example `reference_curves`.
const CURVES: &str = include_str!("curves.csv");

/// With a `margin`, the decoder's cases measure finely and hold it to that.
pub(super) fn cases(margin: Option<Margin>, capabilities: &Capabilities) -> Vec<Case> {
    let of = |(scenarios, operation): (&'static [Scenario], Operation)| {
        // A base station decodes only the uplink, so that is tried next. A turbo decoder knows no link.
        let suited = scenarios
            .iter()
            .filter(|it| it.operations.contains(&operation))
            .flat_map(Scenario::settings);
        let settings =
            suited.filter(|setting| operation == Operation::Decode || !setting.is_uplink);
        let name = format!("{STAGE}/{}/{}", operation.name().replace('_', "-"), scenarios[0].name);
        graded(
            name,
            settings.map(|setting| Box::new(Graded { setting, operation }) as _).collect(),
            margin,
        )
    };
    let cost = |constellation: Constellation| {
        let demapper = Demapper {
            qam: Qam::new(constellation.qm())?,
            seed: stimulus::seed(&constellation.to_string()),
            clean: modulation::clean_demapping(constellation).ok()?.erased(),
            step: |qm, noise_variance, symbols, llrs| {
                Step::new(Demap { qm, noise_variance, symbols }, Response::Llr(llrs.into()))
                    .erased()
            },
        };
        Some(costed(format!("modulation/demap/{constellation}/cost").to_lowercase(), demapper))
    };
    // A constellation that the standard lacks is only for those who declare it.
    let max_qm = capabilities.limits.max_qm.max(Limits::default().max_qm);
    let constellations = Constellation::all().filter(|constellation| constellation.qm() <= max_qm);
    let namesakes = SCENARIOS.chunk_by(|a, b| a.name == b.name);
    let decoders =
        namesakes.flat_map(|all| [(all, Operation::Decode), (all, Operation::TurboDecode)]);
    decoders.filter_map(of).chain(constellations.filter_map(cost)).collect()
}

struct Graded {
    setting: Setting,
    operation: Operation,
}

impl grading::Setting for Graded {
    fn operation(&self) -> check_model::Operation {
        self.operation.erased()
    }

    fn requests(&self) -> Vec<Parameters> {
        let of = |(number, format): (usize, TransportFormat)| match self.operation {
            Operation::TurboDecode => Parameters::default()
                .coded(format.tbs + CRC_BITS, 0)
                .with(QM, format.modulation.qm()),
            _ => Format::from(format).parameters().with(COMBINES, number > 0),
        };
        self.setting
            .formats()
            .into_iter()
            .enumerate()
            .map(|it| of(it).with(EXTREME_LLRS, false))
            .collect()
    }

    fn words(&self) -> String {
        let Scenario { tbs, modulation, rvs, .. } = self.setting.scenario;
        let link = if self.setting.is_uplink { "link=ul " } else { "" };
        let size = match self.operation {
            Operation::TurboDecode => format!("k={}", tbs + CRC_BITS),
            _ => format!("tbs={tbs}"),
        };
        format!("{link}{size} qm={} g={} rv={rvs:?}", modulation.qm(), self.setting.formats()[0].g)
    }

    fn beyond(&self) -> Option<&'static str> {
        (self.setting.is_uplink && self.setting.scenario.pusch.is_none())
            .then_some("a modulation and G that no grant gives for the size")
    }

    fn target(&self) -> Target {
        self.setting.scenario.target
    }

    fn curve(&self) -> Curve {
        Curve::of(CURVES, &self.setting.curve_name())
    }

    fn channel(&self) -> grading::Channel {
        let (formats, operation) = (self.setting.formats(), self.operation);
        let seed = (formats[0].g + formats[0].modulation.qm()) as u64;
        let mut channel = Channel::new(formats, seed);
        Box::new(move |snr_db| {
            let Block { payload, receptions } =
                channel.send(snr_db).map_err(|error| error.to_string())?;
            let step = |(number, (format, llrs)): (usize, (_, Vec<f32>))| match operation {
                Operation::TurboDecode => {
                    code_block_step(&format, llrs, &payload).map_err(|error| error.to_string())
                }
                _ => Ok(author::decoding(&format, number == 0, llrs.into(), Some(&payload))),
            };
            receptions.into_iter().enumerate().map(|it| step(it).map(Step::erased)).collect()
        })
    }
}

/// The step for a turbo decoder on its own, to which the suite lends the rest of a receiver.
fn code_block_step(
    format: &TransportFormat,
    mut llrs: Vec<f32>,
    payload: &BitString,
) -> Result<Step, Error> {
    let matching = format.rate_matching()?[0];
    let mut codeword = vec![0.0; 3 * turbo::stream_length(matching.k)];
    stages::descramble(Backend::best(), format.c_init, &mut llrs)?;
    stages::rate_recover(Backend::best(), &matching, &llrs, &mut codeword)?;
    let request = TurboDecode { k: matching.k, filler: 0, llr: codeword.into() };
    Ok(Step::new(request, Response::Bits(Crc::A.attach(payload).into())))
}

#[cfg(test)]
mod tests {
    use check_suite::grading::Setting as _;
    use lte_space::{Network, Transmission};
    use lte_tables::builtin::{DL64, DL256, DL1024, UL64, UL256};

    use super::*;

    fn all() -> impl Iterator<Item = Graded> {
        SCENARIOS
            .iter()
            .flat_map(Scenario::settings)
            .map(|setting| Graded { setting, operation: Operation::Decode })
    }

    /// The table in docs/grading.md, and the same for the uplink's own curves.
    #[test]
    fn the_cases_keep_their_stated_risks() {
        let mut rows =
            Vec::from_iter(all().map(|it| grading::risks(&it.setting.curve_name(), &it).unwrap()));
        rows.dedup();
        insta::assert_snapshot!("plans", rows.concat());
    }

    #[test]
    fn a_setting_says_rightly_whether_a_network_can_schedule_it() {
        let network = Network::new(&[DL64, DL256, DL1024, UL64, UL256]);
        for it in all().filter(|it| it.setting.scenario.operations.contains(&Operation::Decode)) {
            let sent = Transmission::from(&Format::from(it.setting.formats()[0]));
            let found = network.space(sent.link).beyond(&sent);
            assert_eq!(found.is_some(), it.beyond().is_some(), "{sent}: {found:?}");
        }
    }
}
