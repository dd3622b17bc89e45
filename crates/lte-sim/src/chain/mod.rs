//! Sends numbered blocks over a link. A block's fate depends on the seed, its number and the SNR.

mod air;
mod combiner;
mod draw;
mod fading;
mod receivers;

use std::sync::Mutex;

use rayon::prelude::*;

use self::air::Air;
use self::combiner::Combiner;
pub(crate) use self::draw::Draw;
use self::receivers::Receivers;
use crate::block::Block;
use crate::error::Error;
use crate::format::Format;
use crate::link::Link;
use crate::progress::{Observer, Progress};

/// A batch holds about this many payload bits: enough to fill the decoder's vector lanes, and few
/// enough to stay in cache and to keep every thread busy.
const BATCH_BITS: usize = 1 << 16;

pub(crate) struct Chain<'a> {
    link: &'a Link,
    formats: Vec<Format>,
    combiner: Combiner<'a>,
    seed: u64,
    observer: Observer<'a>,
    /// Buffers that no thread is using.
    spare: Mutex<Vec<(Air, Receivers)>>,
}

impl<'a> Chain<'a> {
    pub(crate) fn new(link: &'a Link, seed: u64, observer: Observer<'a>) -> Result<Self, Error> {
        Self::with_delay(link, 0.0, seed, observer)
    }

    /// A chain whose UE [measures](Self::measure) the channel `delay_ms` before each block.
    pub(crate) fn with_delay(
        link: &'a Link,
        delay_ms: f64,
        seed: u64,
        observer: Observer<'a>,
    ) -> Result<Self, Error> {
        let formats = link.formats()?;
        Ok(Self {
            link,
            formats,
            combiner: Combiner::new(link, delay_ms),
            seed,
            observer,
            spare: Mutex::default(),
        })
    }

    pub(crate) fn transmissions(&self) -> usize {
        self.formats.len()
    }

    pub(crate) fn block(&self) -> &Block {
        &self.link.block
    }

    /// For any SNR, the SINRs in dB that the UE measures before this block is sent.
    pub(crate) fn measure(&self, block: u64) -> impl Fn(f64) -> Vec<f64> + '_ {
        self.combiner.measure(&self.fading(&block.into()))
    }

    /// Whether each block gets through in at most `transmissions` attempts.
    pub(crate) fn decodes(&self, snr_db: f64, blocks: &[u64], transmissions: usize) -> Vec<bool> {
        self.send(snr_db, blocks, transmissions).iter().map(Option::is_some).collect()
    }

    /// How many of at most `transmissions` attempts each block needs; `None` if it is lost.
    pub(crate) fn send(
        &self,
        snr_db: f64,
        blocks: &[u64],
        transmissions: usize,
    ) -> Vec<Option<usize>> {
        let send = |blocks: &[u64]| {
            let draws: Vec<_> = blocks.iter().map(|&block| (snr_db, block.into())).collect();
            self.send_each(&draws, transmissions)
        };
        blocks.chunks(1 << 16).flat_map(send).collect()
    }

    /// The same for blocks that each have an SNR of their own.
    pub(crate) fn send_each(
        &self,
        blocks: &[(f64, Draw)],
        transmissions: usize,
    ) -> Vec<Option<usize>> {
        let size = (BATCH_BITS / self.link.block.tbs.max(self.link.block.g / 8)).clamp(1, 128);
        let batch = |blocks: &[(f64, Draw)]| {
            let spare = || self.spare.lock().expect("nothing panics while it is locked");
            let mut tools =
                spare().pop().unwrap_or_else(|| (Air::default(), Receivers::new(self.link)));
            let needed = self.send_batch(&mut tools, blocks, transmissions);
            spare().push(tools);
            (self.observer)(Progress::Blocks(blocks.len()));
            needed.expect("the formats were checked when the chain was made")
        };
        blocks.par_chunks(size).flat_map_iter(batch).collect()
    }

    fn cross(&self, air: &mut Air, snr_db: f64, draw: &Draw, transmission: usize) {
        let variances = self.combiner.variances(snr_db, transmission, &self.fading(draw));
        air.cross(variances, &self.noise(draw, transmission));
    }

    fn send_batch(
        &self,
        (air, receivers): &mut (Air, Receivers),
        blocks: &[(f64, Draw)],
        transmissions: usize,
    ) -> Result<Vec<Option<usize>>, Error> {
        let tbs = self.link.block.tbs;
        let payloads: Vec<_> =
            blocks.iter().map(|(_, draw)| air::payload(self.seed, draw.number, tbs)).collect();
        let mut needed = vec![None; blocks.len()];
        let mut pending: Vec<usize> = (0..blocks.len()).collect();
        receivers.start(blocks.len(), &self.link.block)?;
        for (transmission, format) in self.formats[..transmissions].iter().enumerate() {
            for &slot in &pending {
                air.send(format, &payloads[slot])?;
                let (snr_db, draw) = &blocks[slot];
                self.cross(air, *snr_db, draw, transmission);
                receivers.combine(slot, format, air)?;
            }
            // A wrong payload with a good CRC is acknowledged like a right one, and so is lost.
            let mut unacknowledged = Vec::new();
            receivers.decode(&pending, |slot, accepted| match accepted {
                Some(payload) => {
                    needed[slot] = (payload == payloads[slot]).then_some(transmission + 1)
                }
                None => unacknowledged.push(slot),
            })?;
            pending = unacknowledged;
        }
        Ok(needed)
    }
}
