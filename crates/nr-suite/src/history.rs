//! Transport blocks as a receiver meets them: each sent once or more, and decoded or not.

use std::collections::HashMap;

use check_model::{BitString, Decoded, Refusal, Reply, stimulus};
use check_signal::bits::to_unpacked;
use check_space::{Parameters, Random};
use nr_phy::rate_matching::RateMatching;
use nr_phy::{BitSlice, Bits, crc, ldpc, segmentation};

use crate::hearing::{self, Hearing};
use crate::operations::{Response, Step};
use crate::parameter::{COMBINES, EXTREME_LLRS};
use crate::request::{NrDecode, NrFormat, NrLink};

/// What becomes of a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fate {
    /// It is heard just well enough.
    Decoded,
    /// All of it is heard.
    Clear,
    /// The same, and its payload and so its CRC are zeros.
    Zeros,
    /// Every copy of every bit is heard, but of the earlier transmissions too few for any decoder.
    Loud,
    /// Too little of it is heard.
    Lost,
    /// Too little of this code block is heard.
    BlockLost(usize),
    /// Every LLR is 0.
    Silent,
    /// Every code block is right, but this bit of the transport block's CRC is not.
    WrongCrc(usize),
}

/// The transmissions of one transport block.
#[derive(Clone, Debug)]
pub(crate) struct Block {
    pub formats: Vec<NrFormat>,
    pub fate: Fate,
}

impl NrFormat {
    /// Its part of a case's name.
    pub(crate) fn name(&self) -> String {
        let Self { tbs, code_rate_x1024, .. } = self;
        let link = if self.link == NrLink::Dl { "dl" } else { "ul" };
        let limit = self.tbs_lbrm.map(|it| format!("-lbrm{it}")).unwrap_or_default();
        format!("{link}-tbs{tbs}-r{code_rate_x1024}{limit}-{}", self.transmission_name())
    }

    fn transmission_name(&self) -> String {
        let Self { qm, layers, g, rv, .. } = self;
        let runs = self.blocks_not_sent.chunk_by(|a, b| a + 1 == *b);
        let left_out =
            String::from_iter(runs.map(|run| format!("-not{}to{}", run[0], run[run.len() - 1])));
        format!("qm{qm}-l{layers}-g{g}-rv{rv}{left_out}")
    }

    /// Whether any sound decoder needs nothing but this transmission.
    pub(crate) fn stands_alone(&self) -> bool {
        // No later code block has fewer bits than the first.
        self.blocks_not_sent.is_empty()
            && self.layout().is_ok_and(|(_, first)| hearing::stands_alone(&first))
    }

    /// A first transmission that stands alone, and is as like this one as can be.
    pub(crate) fn first(&self) -> Self {
        let least = |(blocks, _): (nr_phy::CodeBlocks, _)| {
            blocks.c * (blocks.k_prime + blocks.code.z()).next_multiple_of(self.qm * self.layers)
        };
        Self {
            rv: 0,
            blocks_not_sent: Vec::new(),
            g: self.g.max(self.layout().map_or(0, least)),
            ..self.clone()
        }
    }
}

impl Block {
    /// The block that is decoded with `last`, which is a retransmission unless it is `new_data`.
    pub fn ending_in(last: &NrFormat, new_data: bool) -> Self {
        let formats = (!new_data).then(|| last.first()).into_iter().chain([last.clone()]);
        Self { formats: formats.collect(), fate: Fate::Decoded }
    }

    pub fn once(format: &NrFormat, fate: Fate) -> Self {
        Self { formats: vec![format.clone()], fate }
    }

    pub fn name(&self) -> String {
        let later = self.formats[1..].iter().map(|it| format!("+{}", it.transmission_name()));
        self.formats[0].name() + &String::from_iter(later)
    }

    pub fn parameters(&self) -> impl Iterator<Item = Parameters> {
        (0..).zip(&self.formats).map(|(number, it)| {
            it.parameters().with(COMBINES, number > 0).with(EXTREME_LLRS, false)
        })
    }

    /// The requests and their answers, with data drawn from `seed`.
    pub fn steps(&self, seed: u32) -> Reply<Vec<Step>> {
        let formats = self.formats.iter().map(NrFormat::resolve).collect::<Result<Vec<_>, _>>()?;
        let matchings =
            formats.iter().map(|it| it.rate_matching()).collect::<Result<Vec<_>, _>>()?;
        let (tbs, sizes) = (formats[0].tbs, formats[0].code_blocks()?);
        let payload = match self.fate {
            Fate::Zeros => BitString::from_bytes(vec![0; tbs.div_ceil(8)], tbs),
            _ => stimulus::payload(seed, tbs),
        };
        let mut b = crc::attach(&payload)?;
        if let Fate::WrongCrc(place) = self.fate {
            let bit = !b[tbs + place];
            b.set(tbs + place, bit);
        }

        // Code blocks with the same shares of G are heard alike, which spares the time to choose.
        let (mut random, mut hearings) = (Random::new(seed.into()), HashMap::new());
        let mut llrs = Vec::from_iter(formats.iter().map(|it| Vec::with_capacity(it.g)));
        let mut needs_the_last = false;
        for (r, input) in segmentation::segment(&b, sizes.code.graph())?.iter().enumerate() {
            let own = Vec::from_iter(matchings.iter().map(|all| all[r]));
            let is_lost = self.fate == Fate::Lost || self.fate == Fate::BlockLost(r);
            let hearing: &Hearing = hearings
                .entry((own.clone(), is_lost))
                .or_insert_with(|| match self.fate {
                    _ if is_lost => Some(hearing::too_little(&own)),
                    Fate::Decoded => hearing::sparse(&own, &mut random),
                    Fate::Loud => Some(hearing::loud(&own)),
                    _ => Some(hearing::full(&own)),
                })
                .as_ref()
                .ok_or_else(|| Refusal::Error("too few bits are sent for every decoder".into()))?;
            needs_the_last |= hearing.needs_the_last;
            let codeword = ldpc::encode(sizes.code, input)?;
            for (((llrs, format), matching), strengths) in
                llrs.iter_mut().zip(&formats).zip(&own).zip(&hearing.strengths)
            {
                interleaved(&heard(matching, &codeword, strengths)?, format.qm, llrs);
            }
        }
        if self.fate == Fate::Decoded && !needs_the_last {
            return Self { fate: Fate::Clear, ..self.clone() }.steps(seed);
        }

        let step = |(number, (format, llrs)): (usize, (&NrFormat, Vec<i8>))| {
            let is_good = match self.fate {
                Fate::Decoded | Fate::Loud => number + 1 == formats.len(),
                Fate::Clear | Fate::Zeros => true,
                Fate::Lost | Fate::BlockLost(_) | Fate::Silent | Fate::WrongCrc(_) => false,
            };
            let sequence = to_unpacked(&check_signal::gold::sequence(format.c_init, format.g));
            let scale = i8::from(self.fate != Fate::Silent);
            let llr = llrs
                .iter()
                .zip(sequence)
                .map(|(&llr, c)| f32::from(scale * llr * (1 - 2 * c as i8)))
                .collect();
            let expect = Decoded {
                crc_ok: is_good,
                payload: if is_good { payload.clone() } else { Bits::new().into() },
            };
            Step::new(
                NrDecode { format: format.clone(), new_data: number == 0, llr },
                Response::Decoded(expect),
            )
        };
        Ok(self.formats.iter().zip(llrs).enumerate().map(step).collect())
    }
}

/// The LLRs of the E bits e.
pub(crate) fn heard(
    matching: &RateMatching,
    codeword: &BitSlice,
    strengths: &[i8],
) -> Reply<Vec<i8>> {
    let bits = to_unpacked(&matching.select(codeword)?);
    Ok(bits.iter().zip(strengths).map(|(&bit, &strength)| strength * (1 - 2 * bit as i8)).collect())
}

/// Adds the values of f to `all` (38.212 5.4.2.2).
fn interleaved(e: &[i8], qm: usize, all: &mut Vec<i8>) {
    let start = all.len();
    all.resize(start + e.len(), 0);
    for (i, row) in e.chunks_exact((e.len() / qm).max(1)).enumerate() {
        all[start..].chunks_exact_mut(qm).zip(row).for_each(|(symbol, &llr)| symbol[i] = llr);
    }
}
