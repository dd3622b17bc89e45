//! What can be asked of the toy, and the words in which its requests are described.

use check_model::{BitString, Shape};
use check_space::Parameters;

check_space::parameters! {
    /// The bits in the request.
    SIZE: "size", "the size", Size(&[32, 64]);
    /// How often each bit is sent.
    COPIES: "copies", "the number of copies", Index;
    /// Whether the block is repeated, and not each bit.
    BLOCKWISE: "blockwise", "blockwise", Flag("the block is repeated", "each bit is repeated");
    /// Which scrambling sequence is used.
    SEQUENCE: "sequence", "the sequence", Index;
}

pub mod request {
    use check_model::BitString;

    check_model::record! {
        pub struct ToyRepeat { pub copies: usize, pub blockwise: bool, pub bits: BitString, }
        pub struct ToyScramble { pub sequence: usize, pub bits: BitString, }
        pub struct ToyEncode {
            pub copies: usize,
            pub blockwise: bool,
            pub sequence: usize,
            pub bits: BitString,
        }
    }
}

check_model::operations! {
    answers {
        /// A run of bits.
        Bits(BitString),
    }
    /// The bits with their copies.
    ToyRepeat: toy_repeat -> Bits(BitString), "repetition", "Toy 1", Exact, |it| Shape::of(it.copies * it.bits.len());
    /// The bits plus the sequence.
    ToyScramble: toy_scramble -> Bits(BitString), "scrambling", "Toy 2", Exact, |it| Shape::of(it.bits.len());
    /// The bits repeated and then scrambled.
    ToyEncode: toy_encode -> Bits(BitString), "transmitter", "Toy 3", Sends, |it| Shape::of(it.copies * it.bits.len());
}

impl Request {
    pub fn parameters(&self) -> Parameters {
        let sized = |bits: &BitString| Parameters::default().with(SIZE, bits.len());
        match self {
            Self::ToyRepeat(it) => {
                sized(&it.bits).with(COPIES, it.copies).with(BLOCKWISE, it.blockwise)
            }
            Self::ToyScramble(it) => sized(&it.bits).with(SEQUENCE, it.sequence),
            Self::ToyEncode(it) => sized(&it.bits)
                .with(COPIES, it.copies)
                .with(BLOCKWISE, it.blockwise)
                .with(SEQUENCE, it.sequence),
        }
    }

    pub fn bits_mut(&mut self) -> &mut BitString {
        match self {
            Self::ToyRepeat(it) => &mut it.bits,
            Self::ToyScramble(it) => &mut it.bits,
            Self::ToyEncode(it) => &mut it.bits,
        }
    }
}
