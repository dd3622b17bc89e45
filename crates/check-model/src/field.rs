//! The kinds of data in requests and answers, by which the engine converts, judges and exports them.

use crate::bit_string::BitString;
use crate::llrs::Llrs;
use crate::reply::Decoded;

/// The value of a field, by its kind.
#[derive(Clone, Debug, PartialEq)]
pub enum Data<'a> {
    /// An optional field that is not there.
    Absent,
    /// True or false.
    Flag(bool),
    /// A whole number.
    Number(u64),
    /// A real number.
    Real(f64),
    /// A name.
    Text(&'a str),
    /// One of a few names, with its place among them.
    Choice(usize, &'static str),
    /// Bits.
    Bits(&'a BitString),
    /// Bits among which there may be placeholders: a letter of [`MARKS`] each.
    Marked(String),
    /// LLRs.
    Llrs(&'a Llrs),
    /// I and Q of each symbol.
    Symbols(&'a [[f32; 2]]),
    /// A payload with its verdict.
    Decoded(&'a Decoded),
    /// Values of one kind.
    List(Vec<Data<'a>>),
    /// The name of a struct, and its fields.
    Record(&'static str, Vec<(&'static str, Data<'a>)>),
}

/// The letters of [`Data::Marked`], in the order of their numbers.
pub const MARKS: &str = "01xy";

/// Data that conventions change.
pub enum Array<'a> {
    /// Bits.
    Bits(&'a mut BitString),
    /// LLRs.
    Llrs(&'a mut Llrs),
    /// I and Q of each symbol.
    Symbols(&'a mut Vec<[f32; 2]>),
}

/// A value, or why it could not be read.
pub type Read<T> = Result<T, String>;

/// Values one after another, each asked for by its kind and the name of its field.
pub trait Source {
    /// Whether an optional field is there.
    fn is_present(&mut self) -> bool;
    /// A whole number up to `max`.
    fn number(&mut self, name: &'static str, max: u32) -> Read<u32>;
    /// A real number.
    fn real(&mut self, name: &'static str) -> Read<f64>;
    /// A name.
    fn text(&mut self, name: &'static str) -> Read<String>;
    /// Bits.
    fn bits(&mut self, name: &'static str) -> Read<BitString>;
    /// `width` real numbers for each item of a list.
    fn floats(&mut self, name: &'static str, width: usize) -> Read<Vec<f32>>;
    /// A payload with its verdict.
    fn decoded(&mut self) -> Read<Decoded>;
    /// Calls `item` for each item of a list.
    fn list(
        &mut self,
        name: &'static str,
        item: &mut dyn FnMut(&mut dyn Source) -> Read<()>,
    ) -> Read<()>;
}

/// What a request or an answer may be made of. [`record!`](crate::record) gives it to a struct.
pub trait Field {
    /// Its value.
    fn data(&self) -> Data<'_>;

    /// Adds its bits, LLRs and symbols to `found`.
    fn arrays<'a>(&'a mut self, found: &mut Vec<Array<'a>>) {
        let _ = found;
    }

    /// Takes one from `source`.
    fn read(name: &'static str, source: &mut dyn Source) -> Read<Self>
    where
        Self: Sized;
}

/// Declares a struct that requests or answers are made of.
#[macro_export]
macro_rules! record {
    ($($(#[$meta:meta])* pub struct $name:ident { $($(#[$field_meta:meta])* pub $field:ident: $type:ty,)* })*) => {$(
        #[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize, schemars::JsonSchema)]
        $(#[$meta])*
        pub struct $name { $($(#[$field_meta])* pub $field: $type,)* }

        impl $crate::Field for $name {
            fn data(&self) -> $crate::Data<'_> {
                $crate::Data::Record(stringify!($name), vec![$((stringify!($field), $crate::Field::data(&self.$field))),*])
            }

            fn arrays<'a>(&'a mut self, found: &mut Vec<$crate::Array<'a>>) {
                $($crate::Field::arrays(&mut self.$field, found);)*
            }

            #[inline]
            fn read(_: &'static str, source: &mut dyn $crate::Source) -> $crate::Read<Self> {
                Ok(Self { $($field: $crate::Field::read(stringify!($field), source)?),* })
            }
        }
    )*};
}

/// Makes an enum a [`Field`], given each variant with its name in JSON.
#[macro_export]
macro_rules! choice {
    ($type:ty: $($variant:ident $name:literal),+) => {
        impl $crate::Field for $type {
            fn data(&self) -> $crate::Data<'_> {
                let place = [$(Self::$variant),+].iter().position(|it| it == self);
                $crate::Data::Choice(place.unwrap_or_default(), match self { $(Self::$variant => $name),+ })
            }

            fn read(name: &'static str, source: &mut dyn $crate::Source) -> $crate::Read<Self> {
                let all = [$(Self::$variant),+];
                Ok(all[source.number(name, all.len() as u32 - 1)? as usize])
            }
        }
    };
}

macro_rules! fields {
    ($($type:ty: |$it:ident| $data:expr, |$name:pat_param, $source:ident| $read:expr $(, $array:ident)?;)*) => {$(
        impl Field for $type {
            fn data(&self) -> Data<'_> {
                let $it = self;
                $data
            }

            $(fn arrays<'a>(&'a mut self, found: &mut Vec<Array<'a>>) {
                found.push(Array::$array(self));
            })?

            fn read($name: &'static str, $source: &mut dyn Source) -> Read<Self> {
                Ok($read)
            }
        }
    )*};
}

fields! {
    bool: |it| Data::Flag(*it), |name, source| source.number(name, 1)? == 1;
    u8: |it| Data::Number((*it).into()), |name, source| source.number(name, u8::MAX.into())? as u8;
    u16: |it| Data::Number((*it).into()), |name, source| source.number(name, u16::MAX.into())? as u16;
    u32: |it| Data::Number((*it).into()), |name, source| source.number(name, u32::MAX)?;
    usize: |it| Data::Number(*it as u64), |name, source| source.number(name, u32::MAX)? as usize;
    f32: |it| Data::Real((*it).into()), |name, source| source.real(name)? as f32;
    f64: |it| Data::Real(*it), |name, source| source.real(name)?;
    String: |it| Data::Text(it), |name, source| source.text(name)?;
    BitString: |it| Data::Bits(it), |name, source| source.bits(name)?, Bits;
    Llrs: |it| Data::Llrs(it), |name, source| source.floats(name, 1)?.into(), Llrs;
    Vec<[f32; 2]>: |it| Data::Symbols(it), |name, source| source.floats(name, 2)?.as_chunks().0.into(), Symbols;
}

impl Field for Decoded {
    fn data(&self) -> Data<'_> {
        Data::Decoded(self)
    }

    fn arrays<'a>(&'a mut self, found: &mut Vec<Array<'a>>) {
        self.payload.arrays(found);
    }

    fn read(_: &'static str, source: &mut dyn Source) -> Read<Self> {
        source.decoded()
    }
}

impl<T: Field> Field for Option<T> {
    fn data(&self) -> Data<'_> {
        self.as_ref().map_or(Data::Absent, T::data)
    }

    fn arrays<'a>(&'a mut self, found: &mut Vec<Array<'a>>) {
        self.iter_mut().for_each(|value| value.arrays(found));
    }

    fn read(name: &'static str, source: &mut dyn Source) -> Read<Self> {
        source.is_present().then(|| T::read(name, source)).transpose()
    }
}

impl<T: Field> Field for Vec<T> {
    fn data(&self) -> Data<'_> {
        Data::List(self.iter().map(T::data).collect())
    }

    fn arrays<'a>(&'a mut self, found: &mut Vec<Array<'a>>) {
        self.iter_mut().for_each(|item| item.arrays(found));
    }

    fn read(name: &'static str, source: &mut dyn Source) -> Read<Self> {
        let mut items = Vec::new();
        source.list(name, &mut |source| T::read(name, source).map(|item| items.push(item)))?;
        Ok(items)
    }
}

/// A source whose values say nothing but their kinds: each list has one item, and nothing is absent.
pub struct Blank;

impl Source for Blank {
    fn is_present(&mut self) -> bool {
        true
    }

    fn number(&mut self, _: &'static str, _: u32) -> Read<u32> {
        Ok(0)
    }

    fn real(&mut self, _: &'static str) -> Read<f64> {
        Ok(0.0)
    }

    fn text(&mut self, _: &'static str) -> Read<String> {
        Ok(String::new())
    }

    fn bits(&mut self, _: &'static str) -> Read<BitString> {
        Ok(BitString::default())
    }

    fn floats(&mut self, _: &'static str, _: usize) -> Read<Vec<f32>> {
        Ok(Vec::new())
    }

    fn decoded(&mut self) -> Read<Decoded> {
        Ok(Decoded { crc_ok: false, payload: BitString::default() })
    }

    fn list(
        &mut self,
        _: &'static str,
        item: &mut dyn FnMut(&mut dyn Source) -> Read<()>,
    ) -> Read<()> {
        item(self)
    }
}

impl<'a> Data<'a> {
    /// The fields of a record, with those of the records in it in their places.
    pub fn leaves(self) -> Vec<(&'static str, Data<'a>)> {
        let Self::Record(_, fields) = self else { return Vec::new() };
        let of = |(name, data)| match data {
            Self::Record(..) => data.leaves(),
            _ => vec![(name, data)],
        };
        fields.into_iter().flat_map(of).collect()
    }

    /// The field `name` of a record, or of a record in it.
    pub fn leaf(self, name: &str) -> Option<Data<'a>> {
        self.leaves().into_iter().find(|(own, _)| *own == name).map(|(_, data)| data)
    }

    /// Its value, if it is a flag or a number.
    pub fn number(&self) -> Option<f64> {
        match *self {
            Self::Flag(flag) => Some(flag.into()),
            Self::Number(number) => Some(number as f64),
            Self::Real(number) => Some(number),
            _ => None,
        }
    }
}
