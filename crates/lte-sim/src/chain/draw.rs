//! What chance decides for one block.

use std::borrow::Cow;
use std::sync::Arc;

use lte_fast::{Backend, Noise};
use lte_phy::modulation::Symbol;

use super::Chain;
use crate::random::{Purpose, Stream};

/// A block's payload, fading and noise. They follow from its number, until it is nudged.
#[derive(Clone)]
pub(crate) struct Draw {
    pub(super) number: u64,
    nudged: Option<Arc<Gaussians>>,
}

/// Independent, circular and of mean power 1.
struct Gaussians {
    fading: Vec<Symbol>,
    /// For each transmission.
    noise: Vec<Vec<Symbol>>,
}

impl From<u64> for Draw {
    fn from(number: u64) -> Self {
        Self { number, nudged: None }
    }
}

impl Chain<'_> {
    /// `draw`, with noise and fading of amplitude `step` from block number `fresh` mixed into its own.
    /// The mix is as Gaussian as they are.
    pub(crate) fn nudge(&self, draw: &Draw, fresh: u64, step: f32) -> Draw {
        let (fresh, rest) = (Draw::from(fresh), (1.0 - step * step).sqrt());
        let mix = |old: &[Symbol], new: &[Symbol]| -> Vec<Symbol> {
            old.iter().zip(new).map(|(old, new)| old * rest + new * step).collect()
        };
        let noise = |n: usize| mix(&self.noise(draw, n), &self.noise(&fresh, n));
        let nudged = Gaussians {
            fading: mix(&self.fading(draw), &self.fading(&fresh)),
            noise: (0..self.transmissions()).map(noise).collect(),
        };
        Draw { number: draw.number, nudged: Some(Arc::new(nudged)) }
    }

    /// The memory that a nudged draw takes.
    pub(crate) fn draw_bytes(&self) -> usize {
        let noise = self.block().symbols() * self.transmissions();
        size_of::<Symbol>() * (noise + self.fading(&Draw::from(0)).len())
    }

    pub(super) fn fading<'d>(&self, draw: &'d Draw) -> Cow<'d, [Symbol]> {
        match &draw.nudged {
            Some(nudged) => Cow::Borrowed(&nudged.fading),
            None => self.combiner.draw(Stream::new(self.seed, draw.number, Purpose::Fading)).into(),
        }
    }

    pub(super) fn noise<'d>(&self, draw: &'d Draw, transmission: usize) -> Cow<'d, [Symbol]> {
        if let Some(nudged) = &draw.nudged {
            return Cow::Borrowed(&nudged.noise[transmission]);
        }
        let mut noise = vec![Symbol::ZERO; self.link.block_of(transmission).symbols()];
        let seed = Stream::new(self.seed, draw.number, Purpose::Noise { transmission }).word();
        Noise::new(Backend::best(), seed, 0).add_to(&mut noise, 1.0);
        noise.into()
    }
}
