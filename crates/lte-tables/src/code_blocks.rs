//! How many code blocks a transport block becomes, and of what sizes (36.212 5.1.2).

/// Length L of the transport block CRC and of a code block CRC.
pub const CRC_BITS: usize = 24;

/// A turbo block size with its interleaver parameters: a row of 36.212 Table 5.1.3-3.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Qpp {
    /// Block size K.
    pub k: u16,
    /// Linear coefficient.
    pub f1: u16,
    /// Quadratic coefficient.
    pub f2: u16,
}

/// The outcome of code block segmentation, in the symbols of 36.212 5.1.2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CodeBlocks {
    /// C, the number of code blocks.
    pub c: usize,
    /// C-, the number of blocks of size K-. They come first.
    pub c_minus: usize,
    /// K+, the larger size.
    pub k_plus: usize,
    /// K-, the smaller size; 0 when there is one block.
    pub k_minus: usize,
    /// F, the filler bits at the start of block 0.
    pub filler: usize,
}

impl CodeBlocks {
    /// Segments `b` bits (the transport block with its CRC) into the ascending block sizes `sizes`.
    ///
    /// Returns `None` if `b` is 0 or `sizes` cannot hold it.
    pub fn new(b: usize, sizes: &[Qpp]) -> Option<Self> {
        let z = usize::from(sizes.last()?.k);
        if b == 0 || z <= CRC_BITS {
            return None;
        }
        let (c, b_prime) = if b <= z {
            (1, b)
        } else {
            let c = b.div_ceil(z - CRC_BITS);
            (c, b.checked_add(c.checked_mul(CRC_BITS)?)?)
        };
        let plus = sizes.partition_point(|size| usize::from(size.k) < b_prime.div_ceil(c));
        let k_plus = usize::from(sizes.get(plus)?.k);
        let spare = c.checked_mul(k_plus)? - b_prime;
        if c == 1 {
            return Some(Self { c, c_minus: 0, k_plus, k_minus: 0, filler: spare });
        }
        let k_minus = usize::from(sizes.get(plus.checked_sub(1)?)?.k);
        let delta_k = k_plus - k_minus;
        Some(Self { c, c_minus: spare / delta_k, k_plus, k_minus, filler: spare % delta_k })
    }

    /// The size K of block `r`.
    pub fn size(&self, r: usize) -> usize {
        if r < self.c_minus { self.k_minus } else { self.k_plus }
    }

    /// The filler bits of block `r`.
    pub fn filler_in(&self, r: usize) -> usize {
        if r == 0 { self.filler } else { 0 }
    }

    /// The CRC bits that end each block: none when there is only one.
    pub fn crc_bits(&self) -> usize {
        if self.c > 1 { CRC_BITS } else { 0 }
    }
}
