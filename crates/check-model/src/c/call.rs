//! Calls the function that the header declares for an operation.

use std::any::Any;
use std::collections::VecDeque;
use std::ffi::{CString, c_int};

use super::entry::{Entry, UNDEFINED};
use super::output::{self, Output};
use crate::bit_string::BitString;
use crate::call;
use crate::field::{Blank, Data, Read, Source};
use crate::operation::{Request, Response};
use crate::reply::{Decoded, Refusal, Reply};

/// `LTECHECK_MAX_BLOCKS`: the most items in a list that a function fills.
const MAX_ITEMS: usize = 256;
const TEXT_BYTES: usize = 16;

type Place = *mut u8;

/// The answer of `entry` to `request`.
pub fn answer(entry: &Entry, request: &Request) -> Reply<Response> {
    let (operation, room) = (request.operation(), request.shape().room);
    let blank = operation.read_response(&mut Blank).map_err(Refusal::Error)?;
    let mut kept = Vec::new();
    let input = laid_out(&request.data(), &mut kept) as Place;
    let mut outputs = Vec::from_iter(sizes(&blank.data(), room).into_iter().map(Output::<u8>::new));
    let status = match Vec::from_iter(outputs.iter_mut().map(Output::pointer))[..] {
        [a] => call!(entry, input => Place, a => Place),
        [a, b] => call!(entry, input => Place, a => Place, b => Place),
        [a, b, c] => call!(entry, input => Place, a => Place, b => Place, c => Place),
        [a, b, c, d] => {
            call!(entry, input => Place, a => Place, b => Place, c => Place, d => Place)
        }
        _ => return Err(Refusal::Unsupported("its answer has too many parts for C".into())),
    };
    let mut filled = Filled { is_present: status != UNDEFINED, values: VecDeque::new(), room };
    if filled.is_present {
        entry.done(status)?;
        let outputs = outputs.into_iter().map(Output::values).collect::<Reply<Vec<_>>>()?;
        filled.take(&blank.data(), &mut outputs.into_iter())?;
    }
    let response = operation.read_response(&mut filled);
    response
        .or_else(|cause| entry.done(status).and(Err(Refusal::Error(format!("it gave {cause}")))))
}

/// The C struct of `record`. `kept` owns it and all that it points to, but for the request's own arrays.
fn laid_out(record: &Data, kept: &mut Vec<Box<dyn Any>>) -> usize {
    fn keep<T: 'static>(values: Vec<T>, kept: &mut Vec<Box<dyn Any>>) -> usize {
        let address = values.as_ptr() as usize;
        kept.push(Box::new(values));
        address
    }
    let Data::Record(_, fields) = record else { return 0 };
    let int = |number: usize| (number as c_int).to_ne_bytes().to_vec();
    let pointer = |address: usize| address.to_ne_bytes().to_vec();
    let of_bits = |bits: &BitString| (bits.as_bytes().as_ptr() as usize, bits.len());
    let array = |(address, length)| vec![pointer(address), int(length)];
    let mut bytes = Vec::new();
    for (_, data) in fields {
        let mut text = |text: &str| {
            vec![pointer(keep(CString::new(text).unwrap_or_default().into_bytes_with_nul(), kept))]
        };
        let members = match data {
            Data::Absent => vec![int(usize::MAX)],
            Data::Flag(flag) => vec![int((*flag).into())],
            Data::Number(number) => vec![int(*number as usize)],
            Data::Choice(place, _) => vec![int(*place)],
            Data::Real(number) => vec![number.to_ne_bytes().to_vec()],
            Data::Text(name) => text(name),
            Data::Marked(letters) => text(letters),
            Data::Bits(bits) => array(of_bits(bits)),
            Data::Decoded(decoded) => array(of_bits(&decoded.payload)),
            Data::Llrs(llrs) => array((llrs.as_ptr() as usize, llrs.len())),
            Data::Symbols(symbols) => array((symbols.as_ptr() as usize, symbols.len())),
            Data::List(items) if matches!(items.first(), Some(Data::Bits(_))) => {
                let blocks = items.iter().filter_map(|item| match item {
                    Data::Bits(bits) => Some((of_bits(bits).0, bits.len() as c_int)),
                    _ => None,
                });
                let (starts, sizes): (Vec<usize>, Vec<c_int>) = blocks.unzip();
                vec![pointer(keep(starts, kept)), pointer(keep(sizes, kept)), int(items.len())]
            }
            Data::List(items) => {
                let numbers = items.iter().filter_map(Data::number).map(|number| number as c_int);
                array((keep(numbers.collect(), kept), items.len()))
            }
            Data::Record(..) => vec![pointer(laid_out(data, kept))],
        };
        for member in members {
            // Each member is aligned to its own size.
            bytes.resize(bytes.len().next_multiple_of(member.len()), 0);
            bytes.extend(member);
        }
    }
    bytes.resize(bytes.len().next_multiple_of(8), 0);
    keep(bytes.as_chunks().0.iter().copied().map(u64::from_ne_bytes).collect(), kept)
}

/// The bytes of each place that a function fills, for an answer like `blank`.
fn sizes(blank: &Data, room: usize) -> Vec<usize> {
    const INT: usize = size_of::<c_int>();
    match blank {
        Data::Record(_, fields) => fields.iter().flat_map(|(_, it)| sizes(it, room)).collect(),
        Data::Real(_) => vec![8],
        Data::Text(_) | Data::Marked(_) => vec![TEXT_BYTES.max(room + 1)],
        Data::Bits(_) => vec![room.div_ceil(8)],
        Data::Decoded(_) => vec![room.div_ceil(8), INT],
        Data::Llrs(_) => vec![4 * room],
        Data::Symbols(_) => vec![8 * room],
        Data::List(items) => match items[0] {
            Data::Bits(_) => vec![INT, INT * MAX_ITEMS, room / 8 + MAX_ITEMS],
            Data::Llrs(_) => vec![INT, INT * MAX_ITEMS, 4 * room],
            _ => vec![INT, INT * MAX_ITEMS],
        },
        Data::Absent | Data::Flag(_) | Data::Number(_) | Data::Choice(..) => vec![INT],
    }
}

/// What a function has written, value by value.
struct Filled {
    is_present: bool,
    /// The bytes of each, with its number of items.
    values: VecDeque<(Vec<u8>, usize)>,
    room: usize,
}

impl Filled {
    fn take(&mut self, blank: &Data, outputs: &mut dyn Iterator<Item = Vec<u8>>) -> Reply<()> {
        let ints = |bytes: &[u8], count| {
            let all = bytes.as_chunks().0.iter().take(count);
            all.map(|&int| output::size(c_int::from_ne_bytes(int))).collect::<Reply<Vec<_>>>()
        };
        let Data::List(items) = blank else {
            if let Data::Record(_, fields) = blank {
                return fields.iter().try_for_each(|(_, field)| self.take(field, outputs));
            }
            let places = outputs.take(sizes(blank, 0).len());
            self.values.extend(places.map(|bytes| (bytes, self.room)));
            return Ok(());
        };
        let [count, numbers] = [(); 2].map(|()| outputs.next().unwrap_or_default());
        let listed = ints(&numbers, ints(&count, 1)?[0])?;
        self.values.push_back((count, 0));
        let bytes_of = match items[0] {
            Data::Bits(_) => |length: &usize| length.div_ceil(8),
            Data::Llrs(_) => |length: &usize| 4 * length,
            _ => {
                self.values.extend(numbers.chunks(4).take(listed.len()).map(|int| (int.into(), 0)));
                return Ok(());
            }
        };
        let all = outputs.next().unwrap_or_default();
        let blocks = output::blocks(&all, listed.iter().map(bytes_of))?;
        self.values.extend(blocks.into_iter().map(Vec::from).zip(listed));
        Ok(())
    }

    fn next(&mut self) -> Read<(Vec<u8>, usize)> {
        self.values.pop_front().ok_or_else(|| "fewer values than it counted".into())
    }
}

impl Source for Filled {
    fn is_present(&mut self) -> bool {
        self.is_present
    }

    fn number(&mut self, _: &'static str, max: u32) -> Read<u32> {
        let value = c_int::from_ne_bytes(self.next()?.0.try_into().unwrap_or_default());
        match u32::try_from(value) {
            _ if max == 1 => Ok((value != 0).into()),
            Ok(number) if number <= max => Ok(number),
            _ => Err(format!("{value} for a size")),
        }
    }

    fn real(&mut self, _: &'static str) -> Read<f64> {
        Ok(f64::from_ne_bytes(self.next()?.0.try_into().unwrap_or_default()))
    }

    fn text(&mut self, _: &'static str) -> Read<String> {
        Ok(self.next()?.0.into_iter().take_while(|&byte| byte != 0).map(char::from).collect())
    }

    fn bits(&mut self, _: &'static str) -> Read<BitString> {
        self.next().map(|(bytes, length)| BitString::from_bytes(bytes, length))
    }

    fn floats(&mut self, _: &'static str, _: usize) -> Read<Vec<f32>> {
        Ok(self.next()?.0.as_chunks().0.iter().copied().map(f32::from_ne_bytes).collect())
    }

    fn decoded(&mut self) -> Read<Decoded> {
        Ok(Decoded { payload: self.bits("")?, crc_ok: self.number("", 1)? == 1 })
    }

    fn list(
        &mut self,
        name: &'static str,
        item: &mut dyn FnMut(&mut dyn Source) -> Read<()>,
    ) -> Read<()> {
        (0..self.number(name, MAX_ITEMS as u32)?).try_for_each(|_| item(self))
    }
}
