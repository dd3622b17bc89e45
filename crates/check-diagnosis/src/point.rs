//! A request without its data: the values of its fields, and the lengths of its arrays.

use std::collections::VecDeque;

use check_model::{BitString, Data, Decoded, Operation, Read, Request, Source};

/// One field.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Leaf {
    Absent,
    /// Also a flag, the place of a choice, and the length of an array.
    Number(usize),
    /// By its bits.
    Real(u64),
    Text(String),
    List(Vec<Leaf>),
}

impl Leaf {
    fn of(data: &Data) -> Self {
        match data {
            Data::Absent | Data::Record(..) => Self::Absent,
            Data::Flag(flag) => Self::Number((*flag).into()),
            Data::Number(number) => Self::Number(*number as usize),
            Data::Choice(place, _) => Self::Number(*place),
            Data::Real(number) => Self::Real(number.to_bits()),
            Data::Text(text) => Self::Text((*text).into()),
            Data::Bits(bits) => Self::Number(bits.len()),
            Data::Decoded(decoded) => Self::Number(decoded.payload.len()),
            Data::Llrs(llrs) => Self::Number(llrs.len()),
            Data::Symbols(symbols) => Self::Number(symbols.len()),
            Data::Marked(letters) => Self::List(vec![Self::Number(0); letters.len()]),
            Data::List(items) => Self::List(items.iter().map(Self::of).collect()),
        }
    }

    pub fn number(&self) -> Option<usize> {
        if let Self::Number(number) = *self { Some(number) } else { None }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Point {
    pub operation: Operation,
    pub fields: Vec<(&'static str, Leaf)>,
}

impl Point {
    pub fn of(request: &Request) -> Self {
        let fields =
            request.data().leaves().iter().map(|(name, data)| (*name, Leaf::of(data))).collect();
        Self { operation: request.operation(), fields }
    }

    /// The request with these fields, whose data is zeros.
    pub fn request(&self) -> Option<Request> {
        let mut leaves = Leaves(self.fields.iter().map(|(_, leaf)| leaf.clone()).collect());
        self.operation.read_request(&mut leaves).ok().filter(|_| leaves.0.is_empty())
    }

    /// The same with `leaf` for the field at `place`.
    pub fn with(&self, place: usize, leaf: Leaf) -> Self {
        let mut moved = self.clone();
        moved.fields[place].1 = leaf;
        moved
    }
}

struct Leaves(VecDeque<Leaf>);

impl Leaves {
    fn length(&mut self) -> Read<usize> {
        self.0.pop_front().and_then(|leaf| leaf.number()).ok_or_else(String::new)
    }
}

impl Source for Leaves {
    fn is_present(&mut self) -> bool {
        self.0.pop_front_if(|leaf| *leaf == Leaf::Absent).is_none()
    }

    fn number(&mut self, _: &'static str, max: u32) -> Read<u32> {
        u32::try_from(self.length()?).ok().filter(|&number| number <= max).ok_or_else(String::new)
    }

    fn real(&mut self, _: &'static str) -> Read<f64> {
        if let Some(Leaf::Real(bits)) = self.0.pop_front() {
            Ok(f64::from_bits(bits))
        } else {
            Err(String::new())
        }
    }

    fn text(&mut self, _: &'static str) -> Read<String> {
        if let Some(Leaf::Text(text)) = self.0.pop_front() { Ok(text) } else { Err(String::new()) }
    }

    fn bits(&mut self, _: &'static str) -> Read<BitString> {
        self.length().map(|length| BitString::from_bytes(vec![0; length.div_ceil(8)], length))
    }

    fn floats(&mut self, _: &'static str, width: usize) -> Read<Vec<f32>> {
        self.length().map(|length| vec![0.0; width * length])
    }

    fn decoded(&mut self) -> Read<Decoded> {
        Ok(Decoded { crc_ok: false, payload: self.bits("")? })
    }

    fn list(
        &mut self,
        _: &'static str,
        item: &mut dyn FnMut(&mut dyn Source) -> Read<()>,
    ) -> Read<()> {
        let Some(Leaf::List(items)) = self.0.pop_front() else { return Err(String::new()) };
        let (count, mut items) = (items.len(), Self(items.into()));
        (0..count).try_for_each(|_| item(&mut items))
    }
}
