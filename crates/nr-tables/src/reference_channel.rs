//! The fixed reference channels of 38.104 and 38.101-1, Annex A of each.

use crate::{Grant, Link};

/// A reference channel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ReferenceChannel<'a> {
    /// Its name, which no other has. One that the annex does not name goes by its table and PRBs.
    pub name: &'a str,
    /// The document and the table's number.
    pub source: &'a str,
    /// The link.
    pub link: Link,
    /// Its parameters. `n_symb` counts only the symbols with data, so `n_dmrs` is 0.
    pub grant: Grant,
    /// What the annex prints.
    pub printed: Figures,
}

/// The figures of one transport block of a reference channel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Figures {
    /// Payload bits A.
    pub tbs: usize,
    /// Code blocks C.
    pub c: usize,
    /// Channel bits G, over all its slots.
    pub g: usize,
}

#[cfg(feature = "builtin")]
impl ReferenceChannel<'static> {
    /// The channel of this name, in any letter case.
    pub fn by_name(name: &str) -> Option<&'static Self> {
        crate::REFERENCE_CHANNELS.iter().find(|channel| channel.name.eq_ignore_ascii_case(name))
    }

    /// The figures as 38.212 and 38.214 give them.
    pub fn computed(&self) -> Result<Figures, crate::Error> {
        let tbs = self.grant.size()?.tbs;
        let c = crate::CodeBlocks::of_transport_block(tbs, self.grant.code_rate_x1024)?.c;
        Ok(Figures { tbs, c, g: self.grant.channel_bits()? })
    }
}
