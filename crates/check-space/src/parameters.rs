//! The values that one request has.

use std::fmt;

use crate::parameter::{Kind, Parameter, SHARED_SLOTS, Value};
use crate::random::seed_of;
use crate::shared::{self, C, G, G_MOD_8, LAYERS, QM, UNEVEN};

const ABSENT: u32 = u32::MAX;
const SLOTS: usize = 88;

/// The parameters that a request has, with their values. A stage has only those that reach it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Parameters {
    /// A flag is 0 or 1, a choice its position and a text its hash.
    codes: [u32; SLOTS],
    /// One of its standard's own parameters, whose table says what the later codes stand for.
    own: Option<Parameter>,
    texts: Vec<(Parameter, String)>,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { codes: [ABSENT; _], own: None, texts: Vec::new() }
    }
}

impl Parameters {
    /// The same with `parameter` set. A name that is not among a choice's leaves it absent.
    #[inline]
    pub fn with(mut self, parameter: Parameter, value: impl Into<Value>) -> Self {
        if parameter.slot >= SHARED_SLOTS {
            self.own = Some(Parameter::at(parameter.table, SHARED_SLOTS));
        }
        self.codes[parameter.slot] = match (value.into(), parameter.kind()) {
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

    /// The same with `g` channel bits.
    pub fn sent(self, g: usize) -> Self {
        self.with(G, g).with(G_MOD_8, g % 8)
    }

    /// The same with `g` channel bits shared among `c` code blocks.
    pub fn split(self, g: usize, qm: usize, layers: usize, c: usize) -> Self {
        self.sent(g)
            .with(QM, qm)
            .with(LAYERS, layers)
            .with(C, c)
            .with(UNEVEN, !g.is_multiple_of(qm.saturating_mul(layers).saturating_mul(c)))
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

    /// The class of the value of `parameter`. Values of one class count alike in a covering.
    #[inline]
    pub fn class(&self, parameter: Parameter) -> Option<u32> {
        self.code(parameter).map(|code| parameter.class_of(code))
    }

    /// Those that the request has, in the order of their declaration.
    pub fn iter(&self) -> impl Iterator<Item = (Parameter, Value)> {
        let own = self.own.into_iter().flat_map(|own| own.table.parameters());
        shared::TABLE
            .parameters()
            .chain(own)
            .filter_map(|parameter| Some((parameter, self.get(parameter)?)))
    }

    #[inline]
    fn code(&self, parameter: Parameter) -> Option<u32> {
        let is_ours = parameter.slot < SHARED_SLOTS
            || self.own.is_some_and(|own| std::ptr::eq(own.table, parameter.table));
        Some(self.codes[parameter.slot]).filter(|&code| is_ours && code != ABSENT)
    }
}

impl fmt::Debug for Parameters {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.iter().try_for_each(|(parameter, value)| write!(f, "{}={value} ", parameter.name()))
    }
}
