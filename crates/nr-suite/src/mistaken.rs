//! The chain with any set of mistakes. Its whole blocks go through its own stages.

use check_model::{BitString, Decoded, Refusal, Reply};
use check_signal::bits::{from_unpacked, to_unpacked};
use check_suite::Mistake;
use nr_fast::stages::LdpcDecoder;
use nr_phy::crc::{Crc, of_transport_block};
use nr_phy::ldpc::{self, Schedule};
use nr_phy::rate_matching::RateMatching;
use nr_phy::{
    BaseGraph, BitSlice, Bits, CodeBlocks, LdpcCode, TransportFormat, concatenation, scrambling,
};
use nr_tables::error::{ensure_length, exact};
use nr_tables::{MAX_RES, SIZE_TABLE};

use crate::min_sum::MinSum;
use crate::mistakes::MISTAKES;
use crate::mistakes::Slip::{self, *};
use crate::operations::{Capabilities, Implementation, Request, Response};
use crate::reference::{Reference, sizes};
use crate::request::{NrDecode, NrTbs, code};

/// A chain that is right but for its mistakes.
#[derive(Default)]
pub struct Mistaken {
    slips: Vec<Slip>,
    reference: Reference,
    min_sum: Option<MinSum>,
    decoder: LdpcDecoder,
    /// The blocks of the last request to decode, with their soft bits and the verdict.
    kept: Option<(CodeBlocks, Vec<Vec<f32>>, bool)>,
}

fn refuse_if(is_refused: bool, why: &str) -> Reply<()> {
    if is_refused { Err(Refusal::Error(why.into())) } else { Ok(()) }
}

impl Mistaken {
    /// `reference` with those of `mistakes` that are NR's.
    pub fn new(mistakes: &[Mistake], reference: Reference) -> Self {
        let slips =
            Vec::from_iter(MISTAKES.iter().filter(|(_, it)| mistakes.contains(it)).map(|it| it.0));
        let narrow = MinSum {
            schedule: Schedule::Layered,
            iterations: 8,
            width: 8,
            belief_width: 8,
            unit: 8.0,
            eighths: 7,
            offset: 0,
        };
        Self {
            min_sum: slips.contains(&SaturatedBeliefs).then_some(narrow),
            slips,
            reference,
            ..Self::default()
        }
    }

    /// The same with this decoder.
    pub fn with_decoder(self, decoder: MinSum) -> Self {
        Self { min_sum: Some(decoder), ..self }
    }

    fn has(&self, slip: Slip) -> bool {
        self.slips.contains(&slip)
    }

    fn size(&self, r: &NrTbs) -> usize {
        let excess = (r.res_per_prb() as f64 / MAX_RES as f64).max(1.0);
        let n_info = r.n_info() * if self.has(ResNotCapped) { excess } else { 1.0 };
        let n_info = if self.has(InfoTruncated) { n_info.floor() } else { n_info };
        if n_info <= 3824.0 {
            let step = 1 << (n_info as usize).max(1).ilog2().saturating_sub(6).max(3);
            return SIZE_TABLE
                .sizes
                .iter()
                .copied()
                .find(|&it| it >= n_info as usize / step * step)
                .unwrap_or_default();
        }
        let step = f64::from(1 << (((n_info - 24.0) as u32).ilog2() - 5));
        let round = if self.has(TiesToEven) { f64::round_ties_even } else { f64::round };
        let quantised = (round((n_info - 24.0) / step) * step).max(3840.0);
        let c = match r.code_rate_x1024 <= if self.has(QuarterInOldUnit) { 25.6 } else { 256.0 } {
            true => (if self.has(BlocksFromInfo) { n_info } else { quantised } + 24.0) / 3816.0,
            false if quantised > 8424.0 => (quantised + 24.0) / 8424.0,
            false => 1.0,
        };
        (quantised as usize + 24).next_multiple_of(8 * c.ceil() as usize) - 24
    }

    fn code_blocks(&self, tbs: usize, rate: f64) -> Reply<CodeBlocks> {
        let size = tbs + if self.has(GraphByB) { of_transport_block(tbs).length() } else { 0 };
        let rate = if self.has(GraphTwoThirds) && rate > 681.0 { 1024.0 } else { rate };
        Ok(CodeBlocks::on_graph(tbs, BaseGraph::select(size, exact("code_rate_x1024", rate)?))?)
    }

    fn attach(&self, crc: Crc, bits: &BitSlice) -> Bits {
        let mut block = if crc == Crc::Crc24B && self.has(BlockCrc24A) { Crc::Crc24A } else { crc }
            .attach(bits);
        if crc == Crc::Crc16 && self.has(CrcRegisterOnes) {
            let _ = !&mut block[bits.len()..];
        }
        block
    }

    fn check(&self, crc: Crc, block: &BitSlice) -> bool {
        block.len() >= crc.length()
            && self.attach(crc, &block[..block.len() - crc.length()])[block.len() - crc.length()..]
                == block[block.len() - crc.length()..]
    }

    fn segment(&self, bits: &BitSlice, sizes: CodeBlocks) -> Reply<Vec<BitString>> {
        refuse_if(self.has(LimitForgetsCrc) && sizes.b > 1_277_992, "the block is too large")?;
        refuse_if(
            self.has(FullBlockRefused) && sizes.c == 1 && sizes.b > 8424,
            "no lifting size fits",
        )?;
        let share = sizes.b / sizes.c;
        let stride = share + if self.has(FillerInInput) { sizes.filler() } else { 0 };
        let block = |r: usize| {
            let mut block =
                bits[(r * stride).min(sizes.b)..(r * stride + share).min(sizes.b)].to_bitvec();
            block.resize(share, false);
            let mut block = if sizes.c > 1 { self.attach(Crc::Crc24B, &block) } else { block };
            block.resize(sizes.code.k(), false);
            block.into()
        };
        Ok((0..sizes.c).map(block).collect())
    }

    fn encode(&self, code: LdpcCode, filler: usize, bits: &BitSlice) -> Reply<Bits> {
        let (z, is_two, mut rows) = (code.z(), code.graph() == BaseGraph::Two, ldpc::rows(code));
        let k_b = code
            .k()
            .checked_sub(filler)
            .and_then(|b| CodeBlocks::new(b, code.graph()).ok())
            .map_or(10, |it| it.k_b);
        refuse_if(self.has(WidthKb) && k_b < 10, "the block does not fit the graph")?;
        if let Some(other) = LdpcCode::all_of(code.graph())
            .find(|it| it.z() * k_b >= code.k())
            .filter(|_| self.has(SetFromK))
        {
            rows.iter_mut()
                .flatten()
                .zip(code.graph().edges())
                .for_each(|(block, edge)| block.shift = usize::from(edge.shifts[other.set()]) % z);
        }
        if self.has(ShiftTakenForEmpty) && !is_two && z == 104 {
            rows[1].retain(|block| block.column != 22);
        }
        let mut codeword = ldpc::encode_by(code, &rows, bits)?;
        if self.has(GraphTwoCut) && is_two {
            codeword[30 * z..].fill(false);
        }
        if self.has(NarrowMask) && z % 64 > 31 {
            codeword[code.k() - code.punctured()..]
                .chunks_mut(z)
                .for_each(|column| column[z / 64 * 64 + 31..].fill(false));
        }
        Ok(codeword)
    }

    /// The place in d of each of the E bits.
    fn places(&self, matching: RateMatching) -> Reply<Vec<usize>> {
        matching.validate()?;
        let (RateMatching { code, n_cb, rv, e, .. }, mut filler) =
            (matching, matching.filler_places());
        refuse_if(self.has(ShortRefused) && (1..filler.start).contains(&e), "E is too small")?;
        refuse_if(self.has(NoRepetition) && e + filler.len() > code.n(), "the rate is too low")?;
        let k0 = match () {
            () if self.has(StartInFullBuffer) => code.k0(code.n(), rv)?,
            () if self.has(StartNotAligned) => code.k0(code.n(), rv)? * n_cb / code.n(),
            () if self.has(ParityOffset) && rv > 0 => {
                matching.k0()?.saturating_sub(code.punctured())
            }
            () => matching.k0()?,
        } % n_cb;
        filler.end += usize::from(self.has(EmptyFillerIsOne) && filler.is_empty());
        let turn = Vec::from_iter(
            (k0..n_cb).chain(0..k0).filter(|place| self.has(FillerSent) || !filler.contains(place)),
        );
        Ok(turn.into_iter().cycle().take(e).collect())
    }

    fn select(&self, matching: RateMatching, codeword: &BitSlice) -> Reply<Vec<u8>> {
        ensure_length("bits", codeword.len(), matching.code.n())?;
        let (d, places, z) = (to_unpacked(codeword), self.places(matching)?, matching.code.z());
        let mut e = Vec::from_iter(places.iter().map(|&place| d[place]));
        // A read starts inside a column after a turn of a buffer that is no whole number of them.
        if let Some(&last) =
            places.last().filter(|_| self.has(PartialRead) && !matching.filler.is_multiple_of(z))
        {
            e[places.len().saturating_sub(1 + last % z)..].fill(0);
        }
        Ok(e)
    }

    fn recover(&self, matching: RateMatching, llrs: &[f32]) -> Reply<Vec<f32>> {
        let (mut codeword, kept) =
            (vec![0.0; matching.code.n()], f32::from(!self.has(CopiesOverwrite)));
        self.places(matching)?
            .into_iter()
            .zip(llrs)
            .for_each(|(place, llr)| codeword[place] = kept * codeword[place] + llr);
        Ok(codeword)
    }

    /// The interleaver, or else its inverse.
    fn reorder<T: Copy>(&self, values: &[T], qm: usize, interleaves: bool) -> Vec<T> {
        let rows =
            if interleaves == self.has(InterleaverTransposed) { values.len() / qm } else { qm };
        let columns = if self.has(NoInterleaver) { 1 } else { values.len() / rows.max(1) };
        (0..columns).flat_map(|column| values[column..].iter().step_by(columns).copied()).collect()
    }

    fn lengths(
        &self,
        g: usize,
        qm: usize,
        layers: usize,
        c: usize,
        left_out: &[usize],
    ) -> Reply<Vec<usize>> {
        let mut lengths = concatenation::block_lengths(
            g,
            qm,
            if self.has(SplitWithoutLayers) { 1 } else { layers },
            c,
            left_out,
        )?;
        if self.has(LongBlocksFirst) {
            let reversed = Vec::from_iter(lengths.iter().rev().copied().filter(|&e| e > 0));
            lengths.iter_mut().filter(|e| **e > 0).zip(reversed).for_each(|(e, other)| *e = other);
        }
        Ok(lengths)
    }

    fn layout(&self, format: &TransportFormat) -> Reply<(CodeBlocks, Vec<RateMatching>)> {
        let sizes = self.code_blocks(format.tbs, format.code_rate_x1024.to_f64())?;
        let limit = format.tbs_lbrm.filter(|_| !self.has(LimitIgnored));
        let n_cb = match limit.filter(|_| self.has(RefByLbrmBlocks)) {
            Some(limit) => sizes.code.n().min(3 * limit / (2 * (limit + 24).div_ceil(8424))),
            None => sizes.n_cb(limit),
        };
        let matching =
            |e| RateMatching { code: sizes.code, filler: sizes.filler(), n_cb, rv: format.rv, e };
        let lengths =
            self.lengths(format.g, format.qm, format.layers, sizes.c, &format.blocks_not_sent)?;
        Ok((sizes, lengths.into_iter().map(matching).collect()))
    }

    fn send(&self, format: &TransportFormat, payload: &BitSlice) -> Reply<Bits> {
        ensure_length("payload", payload.len(), format.tbs)?;
        let ((sizes, matchings), mut all) = (self.layout(format)?, Vec::new());
        for (block, matching) in self
            .segment(&self.attach(of_transport_block(format.tbs), payload), sizes)?
            .iter()
            .zip(matchings)
        {
            let selected =
                self.select(matching, &self.encode(sizes.code, sizes.filler(), block)?)?;
            all.extend(self.reorder(&selected, format.qm, true));
        }
        Ok(scrambling::scramble(&from_unpacked(&all), format.c_init)?)
    }

    /// The K bits, and whether none of them is undecided, as far as `crc` tells.
    fn decode(
        &mut self,
        code: LdpcCode,
        filler: usize,
        llrs: &[f32],
        crc: Option<Crc>,
    ) -> Reply<(BitString, bool)> {
        ensure_length("llr", llrs.len(), code.n())?;
        nr_tables::error::ensure_range("filler", filler, 0..=code.k() - 1)?;
        let filler = if self.has(FillerUnknown) { 0 } else { filler };
        let once = MinSum {
            schedule: Schedule::Flooding,
            iterations: 1,
            width: 8,
            belief_width: 10,
            unit: 4.0,
            eighths: 6,
            offset: 0,
        };
        let stops_at_once = self.has(LastChecksSkipped) && ldpc::CORE_ROWS * code.z() <= 32;
        if let Some(decoder) = stops_at_once.then_some(once).or(self.min_sum) {
            return Ok(decoder.decode(code, filler, llrs));
        }
        let block = self.decoder.decode(code, filler, llrs, crc)?;
        let bits = BitString::from_bytes(block.bits, code.k());
        let is_decided = block.crc_ok || bits.any();
        Ok((bits, is_decided))
    }

    fn receive(&mut self, r: &NrDecode) -> Reply<Decoded> {
        let format = r.format.resolve()?;
        let (sizes, matchings) = self.layout(&format)?;
        let llrs = scrambling::descramble(&r.llr, format.c_init)?;
        let shares = concatenation::split(&llrs, &Vec::from_iter(matchings.iter().map(|it| it.e)))?;
        let (follows_single, follows_good) =
            self.kept.as_ref().map_or((false, false), |kept| (kept.0.c == 1, kept.2));
        let keeps = if r.new_data { self.has(NotCleared) } else { !self.has(NotCombined) };
        let mut sums = self
            .kept
            .take()
            .filter(|kept| keeps && kept.0 == sizes)
            .map_or_else(|| vec![vec![0.0; sizes.code.n()]; sizes.c], |kept| kept.1);
        let outer = of_transport_block(format.tbs);
        let inner = if sizes.c == 1 || follows_single && self.has(StaleBlockIndex) {
            outer
        } else {
            Crc::Crc24B
        };
        let (mut b, mut crc_ok) = (Vec::new(), true);
        for ((matching, share), sums) in matchings.into_iter().zip(shares).zip(&mut sums) {
            let lost = if self.has(TailNotCombined) && !r.new_data {
                (matching.n_cb - matching.filler) % 64
            } else {
                0
            };
            let received = self.recover(matching, &self.reorder(share, format.qm, false))?;
            sums.iter_mut()
                .zip(&received[..matching.n_cb - lost])
                .for_each(|(sum, llr)| *sum += llr);
            if matching.e == 0 && self.has(UnsentCleared) {
                sums.fill(0.0);
            }
            let (block, is_decided) = self.decode(sizes.code, sizes.filler(), sums, Some(inner))?;
            crc_ok &= (is_decided || self.has(SilenceIsGood))
                && self.check(inner, &block[..sizes.k_prime]);
            b.extend(to_unpacked(&block[..sizes.b / sizes.c]));
        }
        let b = from_unpacked(&b);
        crc_ok &= self.has(TransportCrcIgnored) || self.check(outer, &b);
        self.kept = Some((sizes, sums, crc_ok));
        crc_ok |= self.has(StaleVerdict) && follows_good && sizes.c == 1;
        Ok(Decoded { crc_ok, payload: b[..format.tbs].into() })
    }
}

impl Implementation for Mistaken {
    fn capabilities(&self) -> Capabilities {
        let mut capabilities = self.reference.capabilities();
        let names = MISTAKES.iter().filter(|it| self.has(it.0)).map(|it| it.1.name);
        capabilities.name =
            format!("ltecheck chain with the fault {}", Vec::from_iter(names).join(", "));
        capabilities
    }

    fn call(&mut self, request: &Request) -> Reply<Response> {
        let bits = |unpacked: Vec<u8>| Response::Bits(from_unpacked(&unpacked).into());
        match request {
            Request::NrEncode(r) => {
                return Ok(Response::Bits(self.send(&r.format.resolve()?, &r.payload)?.into()));
            }
            Request::NrDecode(r) => return self.receive(r).map(Response::Decoded),
            Request::NrLdpcDecode(r) => {
                return Ok(Response::Bits(
                    self.decode(code(r.base_graph, r.z)?, r.filler, &r.llr, None)?.0,
                ));
            }
            _ => {}
        }
        // The reference has then refused whatever the standard does not define.
        Ok(match (request, self.reference.call(request)?) {
            (Request::NrMcsEntry(_), Response::Entry(mut entry)) if self.has(McsHalfDropped) => {
                entry.code_rate_x1024 = entry.code_rate_x1024.floor();
                Response::Entry(entry)
            }
            (Request::NrTbs(r), _) => Response::Tbs(self.size(r)),
            (Request::NrTbsLbrm(r), _) if self.has(LbrmNoTopRow) && r.max_prb > 273 => {
                Response::Tbs(24)
            }
            (Request::NrTbsLbrm(r), _) if self.has(LbrmRow66) && (33..=66).contains(&r.max_prb) => {
                self.reference
                    .call(&crate::request::NrTbsLbrm { max_prb: 32, ..r.clone() }.into())?
            }
            (Request::NrCodeBlocks(r), _) => {
                Response::CodeBlocks(sizes(self.code_blocks(r.tbs, r.code_rate_x1024)?))
            }
            (Request::NrBlocksNotSent(r), _) if self.has(SmallGroupsFirst) => {
                let groups = nr_phy::code_block_groups::groups(r.c, r.max_groups)?
                    .into_iter()
                    .rev()
                    .zip(1..);
                let left_out =
                    groups.filter(|(_, number)| r.cbgti >> (r.max_groups - number) & 1 == 0);
                Response::BlocksNotSent(
                    left_out.flat_map(|(group, _)| r.c - group.end..r.c - group.start).collect(),
                )
            }
            (Request::NrCrcAttach(r), _) => {
                Response::Bits(self.attach(r.crc.into(), &r.bits).into())
            }
            (Request::NrCrcCheck(r), _) => Response::CrcOk(self.check(r.crc.into(), &r.bits)),
            (Request::NrSegment(r), _) => Response::Blocks(self.segment(
                &r.bits,
                CodeBlocks::new(r.bits.len(), BaseGraph::from_number(r.base_graph)?)?,
            )?),
            (Request::NrLdpcEncode(r), _) => {
                Response::Bits(self.encode(code(r.base_graph, r.z)?, r.filler, &r.bits)?.into())
            }
            (Request::NrRateMatch(r), _) => bits(self.select(r.matching()?, &r.bits)?),
            (Request::NrRateRecover(r), _) => {
                Response::Llr(self.recover(r.matching()?, &r.llr)?.into())
            }
            (Request::NrInterleave(r), _) => bits(self.reorder(&r.bits.to_unpacked(), r.qm, true)),
            (Request::NrDeinterleave(r), _) => {
                Response::Llr(self.reorder(&r.llr, r.qm, false).into())
            }
            (Request::NrBlockLengths(r), _) => {
                Response::Lengths(self.lengths(r.g, r.qm, r.layers, r.c, &r.blocks_not_sent)?)
            }
            (Request::NrScramblingSeed(r), _) if self.has(LteSeed) => Response::CInit(
                (u32::from(r.rnti) << 14) + (u32::from(r.q) << 13) + u32::from(r.n_id),
            ),
            (Request::NrModulate(r), Response::Symbols(symbols))
                if self.has(BpskNotTurned) && r.qm == 1 =>
            {
                Response::Symbols(symbols.into_iter().map(|[_, q]| [q, q]).collect())
            }
            (Request::NrDemap(_), Response::Llr(llrs)) if self.has(DemapperSaturates) => {
                Response::Llr(llrs.iter().map(|llr| llr.clamp(-2.0, 2.0)).collect())
            }
            (_, right) => right,
        })
    }
}
