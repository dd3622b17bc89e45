//! The turbo encoder (36.212 5.1.3.2.1, 5.1.3.2.2).

use check_signal::bits::{pack, reader};

use super::trellis::{self, TAIL_STEPS};
use super::{interleaver, stream_length, tail_positions};
use crate::{BitSlice, Bits, Error};

/// Encodes the code block `c`, whose filler bits are zeros, into d0, d1 and d2 end to end.
pub fn encode(c: &BitSlice) -> Result<Bits, Error> {
    let k = c.len();
    let (z, tail) = constituent((0..k).map(reader(c)));
    let (z_prime, tail_prime) = constituent(interleaver(k)?.into_iter().map(reader(c)));

    let mut codeword = Bits::repeat(false, 3 * stream_length(k));
    for (stream, bits) in [c, &z, &z_prime].into_iter().enumerate() {
        codeword[stream * stream_length(k)..][..k].copy_from_bitslice(bits);
    }
    for (position, bit) in tail_positions(k).into_iter().zip(tail.into_iter().chain(tail_prime)) {
        codeword.set(position, bit);
    }
    Ok(codeword)
}

/// One encoder's parity bits, and its termination bits x\[K\], z\[K\], ... z\[K+2\].
fn constituent(input: impl Iterator<Item = bool>) -> (Bits, Vec<bool>) {
    let mut state = 0;
    let parity = pack(input.map(|u| advance(&mut state, u)));
    let terminate = |_| {
        let x = trellis::feedback(state);
        [x, advance(&mut state, x)]
    };
    (parity, (0..TAIL_STEPS).flat_map(terminate).collect())
}

fn advance(state: &mut usize, u: bool) -> bool {
    let (next, parity) = trellis::step(*state, u);
    *state = next;
    parity
}
