//! The toy's reference, which can also make mistakes.

use check_model::{BitString, Reply, stimulus};
use check_suite::Mistake;

use crate::operations::request::{ToyEncode, ToyRepeat, ToyScramble};
use crate::operations::{Capabilities, Complete};

check_model::causes! {
    SHORT_SEQUENCE: "short-sequence", "a scrambling sequence that starts again", "It has no period within a block.";
    BLOCKWISE_IGNORED: "blockwise-ignored", "bits repeated in place of the block", "Look at `blockwise`.";
}

pub const PERIOD_OF_40: Mistake = Mistake {
    name: "period-of-40",
    description: "The scrambling sequence starts again after 40 bits",
    cause: SHORT_SEQUENCE,
};

pub const ALWAYS_BITWISE: Mistake = Mistake {
    name: "always-bitwise",
    description: "Each bit is repeated, whatever the request says",
    cause: BLOCKWISE_IGNORED,
};

/// The chain with these mistakes.
#[derive(Default)]
pub struct Chain(pub Vec<Mistake>);

impl Complete for Chain {
    fn capabilities(&self) -> Capabilities {
        Capabilities::named("toy")
    }

    fn toy_repeat(&mut self, it: &ToyRepeat) -> Reply<BitString> {
        let blockwise = it.blockwise && !self.0.contains(&ALWAYS_BITWISE);
        let source = |place| if blockwise { place % it.bits.len() } else { place / it.copies };
        Ok((0..it.copies * it.bits.len()).map(|place| it.bits[source(place)]).collect())
    }

    fn toy_scramble(&mut self, it: &ToyScramble) -> Reply<BitString> {
        let period = if self.0.contains(&PERIOD_OF_40) { 40 } else { it.bits.len() };
        let sequence = stimulus::payload(it.sequence as u32, period);
        Ok((0..it.bits.len()).map(|place| it.bits[place] ^ sequence[place % period]).collect())
    }

    fn toy_encode(&mut self, it: &ToyEncode) -> Reply<BitString> {
        let ToyEncode { copies, blockwise, sequence, bits } = it.clone();
        let bits = self.toy_repeat(&ToyRepeat { copies, blockwise, bits })?;
        self.toy_scramble(&ToyScramble { sequence, bits })
    }
}
