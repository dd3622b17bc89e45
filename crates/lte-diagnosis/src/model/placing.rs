//! Where each coded bit goes under mistakes: rate matching, the split of G, interleaving, scrambling.

use std::ops::Range;

use lte_phy::rate_matching::{RateMatching, buffer_length, rows};
use lte_phy::scrambling;
use lte_phy::turbo::stream_length;
use lte_tables::SUBBLOCK_PERMUTATION;

use super::coding::unpacked;
use super::mistake::Mistake::{self, *};

/// The position in the codeword of each entry of the circular buffer; `None` for NULL.
fn buffer(made: &[Mistake], k: usize, filler: usize) -> Vec<Option<usize>> {
    let (d, k_pi) = (stream_length(k), 32 * rows(k));
    let has = |mistake| made.contains(&mistake);
    let dummies = if has(DummiesLast) { 0 } else { k_pi - d };
    let columns = match has(ColumnsInOrder) {
        true => std::array::from_fn(|column| column),
        false => SUBBLOCK_PERMUTATION.map(usize::from),
    };
    let mut buffer = vec![None; 3 * k_pi];
    for stream in 0..3 {
        let shift = usize::from(stream == 2 && !has(D2NotShifted));
        let is_sent = has(FillersSent) || stream == 2 && !has(FillersNullInD2);
        let present = if is_sent { 0..d } else { filler..d };
        let (mut place, stride) = match stream == 0 || has(ParitiesEndToEnd) {
            true => (stream * k_pi, 1),
            false => (k_pi + stream - 1, 2),
        };
        for column in columns {
            for y in (column + shift..k_pi + shift).step_by(32) {
                let index = (if y == k_pi { 0 } else { y }).wrapping_sub(dummies);
                buffer[place] = present.contains(&index).then(|| stream * d + index);
                place += stride;
            }
        }
    }
    buffer
}

/// The positions of one turn of the circular buffer, from k0.
pub(super) fn turn(made: &[Mistake], matching: &RateMatching) -> Vec<usize> {
    let &RateMatching { k, filler, mut n_cb, mut rv, .. } = matching;
    let (r, k_w) = (rows(k), buffer_length(k));
    let has = |mistake| made.contains(&mistake);
    if has(RvAsAttempt) {
        rv = [0, 2, 3, 1][rv % 4];
    }
    if has(RvIgnored) {
        rv = 0;
    }
    if has(LimitIgnored) {
        n_cb = k_w;
    }
    let length = if has(StartFromWholeBuffer) { k_w } else { n_cb };
    let eighth = if has(StartRoundedDown) { length / (8 * r) } else { length.div_ceil(8 * r) };
    let k0 = r * (2 * eighth * rv + if has(StartWithoutOffset) { 0 } else { 2 });
    let mut usable = buffer(made, k, filler);
    usable.truncate(if has(WrapsAtWholeBuffer) { k_w } else { n_cb });
    if has(StartAfterNulls) {
        usable.retain(Option::is_some);
    }
    let (before, after) = usable.split_at(k0 % usable.len().max(1));
    after.iter().chain(before).flatten().copied().collect()
}

/// The positions that are sent of a `turn`: at most `e`.
pub(super) fn selected<'a>(
    made: &[Mistake],
    turn: &'a [usize],
    e: usize,
) -> impl Iterator<Item = usize> + use<'a> {
    let e = if made.contains(&NoSecondTurn) { e.min(turn.len()) } else { e };
    turn.iter().copied().cycle().take(e)
}

/// E for each of `c` code blocks.
pub(super) fn lengths(
    made: &[Mistake],
    g: usize,
    [qm, layers]: [usize; 2],
    c: usize,
) -> Vec<usize> {
    let has = |mistake| made.contains(&mistake);
    let unit = match () {
        () if has(RemainderLast) => 1,
        () if has(SplitIgnoresLayers) => qm,
        () => qm * layers,
    };
    let groups = g / unit;
    let gamma = if has(GammaFromG) { g % c } else { groups % c };
    let share = |r: usize| match has(RemainderLast) || has(GroupsLeftOverLast) {
        true => groups / c + if r + 1 == c { gamma } else { 0 },
        false if r < c - gamma => groups / c,
        false => groups.div_ceil(c),
    };
    let mut lengths: Vec<usize> = (0..c).map(|r| unit * share(r)).collect();
    if has(LongerSharesFirst) {
        lengths.reverse();
    }
    lengths
}

/// Where each code block is among the G bits. A range may reach past them.
pub(super) fn shares(made: &[Mistake], lengths: &[usize]) -> Vec<Range<usize>> {
    let mut end = 0;
    let share = |(r, &e): (usize, &usize)| {
        end = if made.contains(&PlacedAtMultiples) { (r + 1) * e } else { end + e };
        end - e..end
    };
    let mut shares: Vec<Range<usize>> = lengths.iter().enumerate().map(share).collect();
    if made.contains(&FirstLongShareShort)
        && let Some(share) = shares.iter_mut().find(|share| share.len() > lengths[0])
    {
        share.end = share.start + lengths[0];
    }
    shares
}

/// For each of `g` bits out of the channel interleaver, its position in the input.
pub(super) fn interleaving(
    made: &[Mistake],
    g: usize,
    [qm, layers, n_symb]: [usize; 3],
) -> Vec<usize> {
    let group = if made.contains(&GroupsIgnoreLayers) { qm } else { qm * layers };
    let columns = made.iter().fold(n_symb, |columns, mistake| match mistake {
        NotInterleaved => 1,
        TwelveColumns => 12,
        Transposed => (g / group / columns).max(1),
        _ => columns,
    });
    let entries = (0..columns).flat_map(|column| (column..g / group).step_by(columns));
    entries.flat_map(|entry| entry * group..(entry + 1) * group).collect()
}

/// The scrambling sequence, one bit a byte.
pub(super) fn sequence(made: &[Mistake], c_init: u32, length: usize) -> Vec<u8> {
    let has = |mistake| made.contains(&mistake);
    // 36.211 6.3.1: q is bit 13 of c_init.
    let offset = if has(CodewordAsOffset) { (c_init >> 13 & 1) as usize } else { 0 };
    let seed = if has(SeedOf16Bits) { c_init & 0xFFFF } else { c_init };
    let bytes: Vec<u8> = scrambling::sequence_bytes(seed).take(length / 8 + 2).collect();
    let mut bits = unpacked(&bytes, length + offset).split_off(offset);
    for mistake in made {
        match mistake {
            NotScrambled => bits.fill(0),
            LastBitsUnscrambled => bits[length - length % 8..].fill(0),
            LastWordUnscrambled => bits[length - length % 32..].fill(0),
            _ => {}
        }
    }
    bits
}

/// For each of `g` bits after a bit swap by `order`, its position before it.
pub(super) fn swapping(made: &[Mistake], g: usize, order: &[u8]) -> Vec<usize> {
    let origin = |place: usize| match () {
        () if made.contains(&NotSwapped) => place,
        () if made.contains(&SwapInverted) => {
            order.iter().position(|&bit| usize::from(bit) == place).unwrap_or(place)
        }
        () => order[place].into(),
    };
    (0..g).map(|i| i - i % order.len() + origin(i % order.len())).collect()
}
