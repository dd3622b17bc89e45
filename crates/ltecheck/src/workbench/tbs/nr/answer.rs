//! What a grant comes to: its size, its code blocks, its buffer and its seed.

use miette::{IntoDiagnostic, Result, miette};
use nr_tables::{
    CodeBlocks, Cqi, Grant, LimitedBuffer, Link, MAX_CODE_RATE, Ratio, ReferenceChannel, Size,
};
use serde_json::{Value, json};

use super::options::{Options, Question};

pub struct Answer<'a> {
    pub origin: Origin<'a>,
    pub link: Option<Link>,
    pub grant: Grant,
    pub size: Size,
    pub blocks: CodeBlocks,
    pub g: usize,
    /// The configuration, with its TBS_LBRM.
    pub limit: Option<(LimitedBuffer, usize)>,
    pub seed: Option<u32>,
    /// Why it cannot occur as it was asked.
    pub notes: Vec<String>,
}

/// Where the modulation and the rate come from.
#[derive(Clone, Copy)]
pub enum Origin<'a> {
    Mcs { spec: &'a str, i_mcs: usize, cqi: Option<Cqi> },
    Channel(&'a ReferenceChannel<'a>),
}

impl<'a> Answer<'a> {
    /// For a CQI, the MCS is the one with its modulation whose effective code rate is nearest, and
    /// the smaller size on a tie (38.214 5.2.2.1).
    pub fn new(question: &Question<'a>) -> Result<Self> {
        let Question { tables, options, .. } = *question;
        let n_prb = question.n_prb.ok_or_else(|| miette!("give the number of PRBs with --prb"))?;
        let cqi = question.cqi.map(|cqi| tables.cqi(cqi)).transpose().into_diagnostic()?;
        let mut answers = Vec::new();
        for entry in
            question.entries()?.into_iter().filter(|it| cqi.is_none_or(|cqi| cqi.qm == it.qm))
        {
            let origin = Origin::Mcs { spec: tables.name, i_mcs: entry.index, cqi };
            let grant = question.grant(entry, n_prb, question.layers.unwrap_or(1))?;
            answers.push(Self::of_grant(origin, tables.link, grant, options, tables.max_qm())?);
        }
        let distance =
            |it: &Self| cqi.map(|cqi| it.code_rate().abs_diff(cqi.code_rate_x1024 / 1024u32));
        let nearest = answers.into_iter().min_by_key(|it| (distance(it), it.size.tbs));
        nearest.ok_or_else(|| miette!("no MCS has the modulation of this CQI"))
    }

    pub fn of_channel(channel: &'a ReferenceChannel<'a>, options: &Options) -> Result<Self> {
        Self::of_grant(
            Origin::Channel(channel),
            Some(channel.link),
            channel.grant,
            options,
            channel.grant.qm,
        )
    }

    fn of_grant(
        origin: Origin<'a>,
        link: Option<Link>,
        grant: Grant,
        options: &Options,
        highest_qm: usize,
    ) -> Result<Self> {
        let size = grant.size().into_diagnostic()?;
        let blocks =
            CodeBlocks::of_transport_block(size.tbs, grant.code_rate_x1024).into_diagnostic()?;
        let buffer = options.limited_buffer(highest_qm);
        let limit =
            buffer.map(|it| it.tbs_lbrm().map(|tbs| (it, tbs))).transpose().into_diagnostic()?;
        let exceeds = |it: LimitedBuffer| {
            grant.n_prb > it.max_prb || grant.layers > it.layers || grant.qm > it.qm
        };
        let impossible = [
            (grant.qm == 1 && grant.layers > 1, "pi/2-BPSK has one layer (38.211 6.3.1.4)"),
            (
                grant.slots > 1 && blocks.c > 1,
                "a block over several slots is one code block (38.212 6.2.3)",
            ),
            (
                grant.slots > 1 && link == Some(Link::Downlink),
                "only an uplink block spans several slots",
            ),
            (
                grant.scaling < 1u32.into() && grant.qm > 2,
                "paging and random access have QPSK (38.214 5.1.3.1)",
            ),
            (
                buffer.is_some_and(exceeds),
                "the grant has more PRBs, layers or Qm than are configured",
            ),
        ];
        let notes = impossible.into_iter().filter(|(applies, _)| *applies);
        let notes = notes.map(|(_, reason)| format!("this cannot occur: {reason}")).collect();
        let (g, seed) = (grant.channel_bits().into_diagnostic()?, options.seed()?);
        Ok(Self { origin, link, grant, size, blocks, g, limit, seed, notes })
    }

    /// The effective code rate, which counts every CRC.
    pub fn code_rate(&self) -> Ratio {
        Ratio::new((self.blocks.c * self.blocks.k_prime) as u64, self.g as u64)
    }

    /// Whether a UE may skip decoding it; `None` in the uplink.
    pub fn may_skip(&self) -> Option<bool> {
        (self.link != Some(Link::Uplink)).then(|| self.code_rate() > MAX_CODE_RATE)
    }

    pub fn tbs_lbrm(&self) -> Option<usize> {
        self.limit.map(|(_, tbs_lbrm)| tbs_lbrm)
    }

    pub fn n_cb(&self) -> usize {
        self.blocks.n_cb(self.tbs_lbrm())
    }

    /// k0 of each redundancy version.
    pub fn starts(&self) -> Vec<usize> {
        (0..4).filter_map(|rv| self.blocks.code.k0(self.n_cb(), rv).ok()).collect()
    }

    pub fn json(&self) -> Value {
        let Self { grant, size, blocks, .. } = self;
        let (spec, i_mcs) = match self.origin {
            Origin::Mcs { spec, i_mcs, .. } => (Some(spec), Some(i_mcs)),
            Origin::Channel(_) => (None, None),
        };
        json!({
            "format": 1, "spec": spec, "mcs": i_mcs, "qm": grant.qm,
            "code_rate_x1024": grant.code_rate_x1024.to_f64(), "n_prb": grant.n_prb,
            "layers": grant.layers, "n_re": self.g / (grant.qm * grant.layers),
            "n_info": size.n_info.to_f64(), "tbs": size.tbs,
            "base_graph": blocks.code.graph().number(), "code_blocks": blocks.c,
            "k_prime": blocks.k_prime, "z": blocks.code.z(), "filler": blocks.filler(),
            "g": self.g, "code_rate": self.code_rate().to_f64(), "may_skip": self.may_skip(),
            "tbs_lbrm": self.tbs_lbrm(), "n_cb": self.n_cb(), "k0": self.starts(),
            "c_init": self.seed, "notes": self.notes,
        })
    }
}
