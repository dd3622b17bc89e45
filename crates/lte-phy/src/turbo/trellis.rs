//! The 8-state constituent code (36.212 Figure 5.1.3-2).

pub(super) const STATES: usize = 8;

/// Steps that drive an encoder back to state 0.
pub(super) const TAIL_STEPS: usize = 3;

/// The delay elements (s1, s2, s3) of a state; s1 is the newest.
const fn delays(state: usize) -> (bool, bool, bool) {
    (state & 4 != 0, state & 2 != 0, state & 1 != 0)
}

/// The next state and the parity bit for input `u`: g0 = 1 + D^2 + D^3, g1 = 1 + D + D^3.
pub(super) const fn step(state: usize, u: bool) -> (usize, bool) {
    let (s1, _, s3) = delays(state);
    let a = u ^ feedback(state);
    (4 * a as usize + state / 2, a ^ s1 ^ s3)
}

/// The feedback bit. Taken as the input, it shifts in a zero, which terminates the trellis.
pub(super) const fn feedback(state: usize) -> bool {
    let (_, s2, s3) = delays(state);
    s2 ^ s3
}
