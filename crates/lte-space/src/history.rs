//! What one HARQ process carries, one block after another.

use std::fmt;
use std::str::FromStr;

use crate::transmission::Transmission;

/// One transport block with its transmissions.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Block {
    /// The first transmission and the retransmissions; never empty.
    pub transmissions: Vec<Transmission>,
    /// Whether the receiver hears only noise of it, and the network gives it up.
    pub lost: bool,
}

/// Blocks in the order in which they are sent.
///
/// In its text form `_and_` leads to what a retransmission changes, and `_then_` to the next block.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct History(pub Vec<Block>);

const AND: &str = "_and_";
const THEN: &str = "_then_";
const LOST: &str = "lost-";

impl History {
    /// One block that is sent these times.
    pub fn of(transmissions: impl Into<Vec<Transmission>>) -> Self {
        Self(vec![Block { transmissions: transmissions.into(), lost: false }])
    }

    /// Every transmission in order, with whether it is combined with earlier ones.
    pub fn transmissions(&self) -> impl Iterator<Item = (&Transmission, bool)> {
        let numbered = self.0.iter().flat_map(|block| block.transmissions.iter().enumerate());
        numbered.map(|(number, transmission)| (transmission, number > 0))
    }
}

impl From<Transmission> for History {
    fn from(transmission: Transmission) -> Self {
        Self::of([transmission])
    }
}

impl fmt::Display for Block {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(if self.lost { LOST } else { "" })?;
        self.transmissions.iter().take(1).try_for_each(|first| first.fmt(f))?;
        for pair in self.transmissions.windows(2) {
            let fields = pair[0].fields().into_iter().zip(pair[1].fields());
            let changed = fields.filter(|(old, new)| old != new || new.starts_with("rv"));
            write!(f, "{AND}{}", changed.map(|(_, new)| new).collect::<Vec<_>>().join("-"))?;
        }
        Ok(())
    }
}

impl fmt::Display for History {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0.iter().map(Block::to_string).collect::<Vec<_>>().join(THEN))
    }
}

impl FromStr for Block {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let rest = text.strip_prefix(LOST);
        let mut transmissions: Vec<Transmission> = Vec::new();
        for part in rest.unwrap_or(text).split(AND) {
            transmissions.push(
                transmissions.last().map_or_else(|| part.parse(), |last| last.amended(part))?,
            );
        }
        Ok(Self { transmissions, lost: rest.is_some() })
    }
}

impl FromStr for History {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        text.split(THEN).map(str::parse).collect::<Result<_, _>>().map(Self)
    }
}
