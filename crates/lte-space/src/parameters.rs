//! The values that one request has.

use std::fmt;

use lte_tables::{CRC_BITS, CodeBlocks, Link, QPP, SUBBLOCK_PERMUTATION};

use crate::parameter::{Kind, Parameter, Value};
use crate::random::seed_of;

const ABSENT: u32 = u32::MAX;

/// The parameters that a request has, with their values. A stage has only those that reach it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Parameters {
    /// A flag is 0 or 1, a choice its position and a text its hash.
    codes: [u32; Parameter::ALL.len()],
    texts: Vec<(Parameter, String)>,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { codes: [ABSENT; _], texts: Vec::new() }
    }
}

/// K_w, the length of the circular buffer of a block of `k` bits (36.212 5.1.4.1.2).
pub(crate) fn buffer_length(k: usize) -> usize {
    3 * (k + 4).next_multiple_of(SUBBLOCK_PERMUTATION.len())
}

impl Parameters {
    /// The same with `parameter` set. A name that is not among a choice's leaves it absent.
    #[inline]
    pub fn with(mut self, parameter: Parameter, value: impl Into<Value>) -> Self {
        self.codes[parameter as usize] = match (value.into(), parameter.kind()) {
            (Value::Flag(flag), _) => flag.into(),
            (Value::Number(number), _) => number,
            (Value::Name(name), Kind::Choice(names)) => {
                names.iter().position(|known| *known == name).map_or(ABSENT, |at| at as u32)
            }
            (Value::Name(name), _) => {
                let code = seed_of(&name);
                self.texts.retain(|(other, _)| *other != parameter);
                self.texts.push((parameter, name));
                code
            }
        };
        self
    }

    /// The same with the link.
    pub fn on(self, link: Link) -> Self {
        self.with(Parameter::Link, usize::from(link == Link::Uplink))
    }

    /// The same with what follows from segmenting a payload of `tbs` bits.
    pub fn segmented(self, tbs: usize) -> Self {
        let sized = self.with(Parameter::Tbs, tbs);
        let Some(blocks) = CodeBlocks::new(tbs.saturating_add(CRC_BITS), &QPP) else {
            return sized;
        };
        sized
            .coded(blocks.size(0), blocks.filler)
            .with(Parameter::C, blocks.c)
            .with(Parameter::UnequalBlocks, blocks.c_minus > 0)
            .with(Parameter::PartialBytes, !tbs.is_multiple_of(8))
    }

    /// The same with a code block of `k` bits.
    pub fn coded(self, k: usize, filler: usize) -> Self {
        self.with(Parameter::K, k)
            .with(Parameter::KMod32, k % 32)
            .with(Parameter::Filler, filler > 0)
    }

    /// The same with the rate matching of a code block of `k` bits.
    pub fn matched(self, k: usize, n_cb: usize, rv: usize, e: usize) -> Self {
        self.with(Parameter::NCb, n_cb)
            .with(Parameter::Rv, rv)
            .with(Parameter::E, e)
            .with(Parameter::Limited, n_cb < buffer_length(k))
            .with(Parameter::Wraps, e > n_cb)
    }

    /// The same with `g` channel bits.
    pub fn sent(self, g: usize) -> Self {
        self.with(Parameter::G, g).with(Parameter::GMod8, g % 8)
    }

    /// The same with `g` channel bits shared among `c` code blocks.
    pub fn split(self, g: usize, qm: usize, layers: usize, c: usize) -> Self {
        self.sent(g)
            .with(Parameter::Qm, qm)
            .with(Parameter::Layers, layers)
            .with(Parameter::C, c)
            .with(Parameter::Uneven, !g.is_multiple_of(qm.saturating_mul(layers).saturating_mul(c)))
    }

    /// The value of `parameter`, if the request has it.
    pub fn get(&self, parameter: Parameter) -> Option<Value> {
        let code = self.code(parameter)?;
        Some(match parameter.kind() {
            Kind::Flag(..) => Value::Flag(code != 0),
            Kind::Choice(names) => Value::from(*names.get(code as usize)?),
            Kind::Text => Value::from(self.text(parameter)?),
            Kind::Index | Kind::Size(_) => Value::Number(code),
        })
    }

    /// The value of an index or a size.
    #[inline]
    pub fn number(&self, parameter: Parameter) -> Option<usize> {
        self.code(parameter).map(|code| code as usize)
    }

    /// Whether the request has this flag, and it is true.
    #[inline]
    pub fn holds(&self, flag: Parameter) -> bool {
        self.code(flag) == Some(1)
    }

    /// The value of a text.
    pub fn text(&self, parameter: Parameter) -> Option<&str> {
        self.texts.iter().find(|(other, _)| *other == parameter).map(|(_, text)| text.as_str())
    }

    /// The link, if the request has one.
    pub fn link(&self) -> Option<Link> {
        self.code(Parameter::Link).map(|code| if code == 0 { Link::Downlink } else { Link::Uplink })
    }

    /// The class of the value of `parameter`. Values of one class count alike in a covering.
    #[inline]
    pub fn class(&self, parameter: Parameter) -> Option<u32> {
        self.code(parameter).map(|code| parameter.class_of(code))
    }

    /// Those that the request has, in the order of [`Parameter::ALL`].
    pub fn iter(&self) -> impl Iterator<Item = (Parameter, Value)> {
        Parameter::ALL.iter().filter_map(|&parameter| Some((parameter, self.get(parameter)?)))
    }

    #[inline]
    fn code(&self, parameter: Parameter) -> Option<u32> {
        Some(self.codes[parameter as usize]).filter(|&code| code != ABSENT)
    }
}

impl fmt::Debug for Parameters {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.iter().try_for_each(|(parameter, value)| write!(f, "{}={value} ", parameter.name()))
    }
}
