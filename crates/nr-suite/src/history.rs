//! Transport blocks as a receiver meets them: each sent once or more, and decoded or not.

use std::collections::HashMap;

use check_model::{BitString, Decoded, Refusal, Reply, stimulus};
use check_signal::bits::to_unpacked;
use check_space::{Parameters, Random};
use nr_phy::rate_matching::RateMatching;
use nr_phy::{BitSlice, Bits, crc, ldpc, segmentation};
use nr_tables::MAX_LAYERS;

use crate::hearing::{self, Hearing};
use crate::network::{PEAK_RES, is_within_rate};
use crate::operations::{Response, Step};
use crate::parameter::{COMBINES, EXTREME_LLRS};
use crate::request::{NrDecode, NrFormat, NrLink};

/// With this many bits, and a third of K', a transmission can hold so much of a code block that no
/// decoder has it before.
const FEWEST_NEEDED: usize = 128;

/// What becomes of a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fate {
    /// It is heard just well enough.
    Decoded,
    /// The same, but every second code block is good at once.
    PartlyGood,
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
        let suffices =
            |(blocks, first)| is_within_rate(blocks, self.g) && hearing::stands_alone(&first);
        self.blocks_not_sent.is_empty() && self.layout().is_ok_and(suffices)
    }

    /// A first transmission that stands alone and fits a slot, and is as like this one as can be.
    pub(crate) fn first(&self) -> Self {
        let mut first = Self { rv: 0, blocks_not_sent: Vec::new(), ..self.clone() };
        let Ok((blocks, _)) = self.layout() else { return first };
        let e = (blocks.k_prime + blocks.code.z()).max(blocks.k_prime + blocks.k_prime / 18);
        let densest = if self.link == NrLink::Dl { 10 } else { 8 };
        loop {
            let unit = first.qm * first.layers;
            first.g = self.g.next_multiple_of(unit).max(blocks.c * e.next_multiple_of(unit));
            match () {
                () if first.g <= PEAK_RES * unit => return first,
                () if first.qm < 6 => first.qm += 2 - first.qm % 2,
                () if first.layers < MAX_LAYERS => first.layers += 1,
                () if first.qm < densest => first.qm += 2,
                () => return first,
            }
        }
    }
}

impl Block {
    /// The block that is decoded with `last`, which is a retransmission unless it is `new_data`.
    pub fn ending_in(last: &NrFormat, new_data: bool) -> Self {
        let formats = (!new_data).then(|| last.first()).into_iter().chain([last.clone()]);
        Self { formats: formats.collect(), fate: Fate::Decoded }
    }

    /// The same for a case. If `last` has too few bits to be surely needed, the first comes again after it.
    pub fn with(last: &NrFormat, new_data: bool) -> Self {
        let mut block = Self::ending_in(last, new_data);
        if !new_data
            && last.layout().is_ok_and(|(blocks, it)| it.e < FEWEST_NEEDED.max(blocks.k_prime / 3))
        {
            block.formats.push(last.first());
        }
        block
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
            let is_sparse =
                self.fate == Fate::Decoded || self.fate == Fate::PartlyGood && r % 2 == 1;
            let hearing: &Hearing = hearings
                .entry((own.clone(), is_lost, is_sparse))
                .or_insert_with(|| match self.fate {
                    _ if is_lost => Some(hearing::too_little(&own)),
                    _ if is_sparse => hearing::sparse(&own, &mut random),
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
        if matches!(self.fate, Fate::Decoded | Fate::PartlyGood) && !needs_the_last {
            return Err(Refusal::Error("a decoder might not need the last transmission".into()));
        }

        let step = |(number, (format, llrs)): (usize, (&NrFormat, Vec<i8>))| {
            let is_good = match self.fate {
                Fate::Decoded | Fate::PartlyGood | Fate::Loud => number + 1 == formats.len(),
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
