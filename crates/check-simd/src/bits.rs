//! Runs of bits in 64-bit words, the first bit in the top of the first word.
//!
//! A word buffer is longer than its bits need, so that a read may start at any of them.

/// From this many bits on, it pays to copy whole words.
const LONG_RUN: usize = 512;

/// The 64 bits from position `at`.
#[inline(always)]
pub fn read(words: &[u64], at: usize) -> u64 {
    let pair = &words[at / 64..][..2];
    ((u128::from(pair[0]) << 64 | u128::from(pair[1])) << (at % 64) >> 64) as u64
}

/// Makes `words` long enough for `bits` bits.
#[inline]
pub fn make_room(words: &mut Vec<u64>, bits: usize) {
    if words.len() < bits / 64 + 2 {
        words.resize(bits / 64 + 2, 0);
    }
}

/// Fills a word buffer from its start. The rest of the last word is zero.
pub struct Writer<'a> {
    words: &'a mut [u64],
    len: usize,
    /// A copy of the word being filled, to keep memory out of the chain from push to push.
    open: u64,
}

impl<'a> Writer<'a> {
    /// A writer of up to `capacity` bits.
    #[inline(always)]
    pub fn new(words: &'a mut Vec<u64>, capacity: usize) -> Self {
        make_room(words, capacity);
        Self { words, len: 0, open: 0 }
    }

    /// The buffer, with what has been written so far.
    pub fn words(&self) -> &[u64] {
        self.words
    }

    /// Appends the top `count` bits of `bits`, 1 to 64 of them.
    #[inline(always)]
    pub fn push(&mut self, bits: u64, count: usize) {
        let (bits, used) = (bits & u64::MAX << (64 - count), self.len % 64);
        let (filled, spilled) = (self.open | bits >> used, bits << 1 << (63 - used));
        self.words[self.len / 64..][..2].copy_from_slice(&[filled, spilled]);
        self.open = std::hint::select_unpredictable(used + count >= 64, spilled, filled);
        self.len += count;
    }

    /// Appends `count` bits of `source` from position `at`.
    #[inline(always)]
    pub fn copy(&mut self, source: &[u64], at: usize, count: usize) {
        if count < LONG_RUN {
            return self.copy_by_pushes(source, at, count);
        }
        let head = self.len.wrapping_neg() % 64;
        let whole = (count - head) / 64;
        self.copy_by_pushes(source, at, head);
        // From the start of a word on, no word depends on the one before, so this is vectorised.
        let (words, shift) = (&source[(at + head) / 64..], (at + head) % 64);
        let pairs = words[..whole].iter().zip(&words[1..=whole]);
        for (word, (first, second)) in self.words[self.len / 64..][..whole].iter_mut().zip(pairs) {
            *word = first << shift | second >> 1 >> (63 - shift);
        }
        self.len += 64 * whole;
        self.words[self.len / 64] = 0;
        self.copy_by_pushes(source, at + head + 64 * whole, (count - head) % 64);
    }

    #[inline(always)]
    fn copy_by_pushes(&mut self, source: &[u64], at: usize, count: usize) {
        for done in (0..count).step_by(64) {
            self.push(read(source, at + done), (count - done).min(64));
        }
    }

    /// Appends the first `count` bits of `bytes`.
    #[inline(always)]
    pub fn push_leading(&mut self, bytes: &[u8], count: usize) {
        self.push_bytes(&bytes[..count / 8]);
        if !count.is_multiple_of(8) {
            self.push(u64::from(bytes[count / 8]) << 56, count % 8);
        }
    }

    /// Appends whole bytes.
    #[inline(always)]
    pub fn push_bytes(&mut self, bytes: &[u8]) {
        let (whole, rest) = bytes.as_chunks();
        let (used, mut open) = (self.len % 64, self.open);
        for (word, &bytes) in self.words[self.len / 64..][..whole.len()].iter_mut().zip(whole) {
            let bits = u64::from_be_bytes(bytes);
            (*word, open) = (open | bits >> used, bits << 1 << (63 - used));
        }
        (self.len, self.open) = (self.len + 64 * whole.len(), open);
        self.words[self.len / 64] = open;
        for &byte in rest {
            self.push(u64::from(byte) << 56, 8);
        }
    }
}

/// Makes `words` hold `bytes`.
pub fn from_bytes(bytes: &[u8], words: &mut Vec<u64>) {
    Writer::new(words, 8 * bytes.len()).push_bytes(bytes);
}

/// Makes `bytes` the first `count` bits of `words`, padded with zeros.
#[inline(always)]
pub fn to_bytes(words: &[u64], count: usize, bytes: &mut Vec<u8>) {
    bytes.resize(8 * count.div_ceil(64), 0);
    for (bytes, word) in bytes.as_chunks_mut().0.iter_mut().zip(&words[..count.div_ceil(64)]) {
        *bytes = word.to_be_bytes();
    }
    truncate(bytes, count);
}

/// Keeps the first `count` bits of `bytes`, padded with zeros.
pub fn truncate(bytes: &mut Vec<u8>, count: usize) {
    bytes.truncate(count.div_ceil(8));
    if let Some(last) = bytes.last_mut() {
        *last &= 0xFF << (count.wrapping_neg() % 8);
    }
}

/// Appends `zeros` zero bits and then `source` to `bytes`, dropping what overhangs the last byte.
pub fn append_delayed(bytes: &mut Vec<u8>, zeros: usize, source: &[u8]) {
    let shift = zeros % 8;
    bytes.resize(bytes.len() + zeros / 8, 0);
    bytes.extend(source.first().map(|first| first >> shift));
    bytes.extend(source.windows(2).map(|pair| join(pair, 8 - shift)));
}

/// Appends `source` without its first `skipped` bits to `bytes`, padded with zeros.
pub fn append_advanced(bytes: &mut Vec<u8>, skipped: usize, source: &[u8]) {
    let (source, shift) = (&source[skipped / 8..], skipped % 8);
    bytes.extend(source.windows(2).map(|pair| join(pair, shift)));
    bytes.extend(source.last().map(|last| last << shift));
}

/// The eight bits of two bytes from position `at`.
#[inline(always)]
fn join(pair: &[u8], at: usize) -> u8 {
    ((u16::from(pair[0]) << 8 | u16::from(pair[1])) >> (8 - at)) as u8
}

/// The `length` bits that `write` gives, in bytes.
pub fn written(length: usize, write: impl FnOnce(&mut Writer)) -> Vec<u8> {
    let (mut words, mut bytes) = (Vec::new(), Vec::new());
    write(&mut Writer::new(&mut words, length));
    to_bytes(&words, length, &mut bytes);
    bytes
}
