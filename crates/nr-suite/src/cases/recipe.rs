//! What a case asks, and how its requests are made when it runs.

use std::sync::OnceLock;

use check_model::{Data, Reply};
use check_space::{Parameters, seed_of};
use check_suite::Recipe;
use nr_phy::LdpcCode;

use crate::author::{self, Heard};
use crate::history::{Block, Fate};
use crate::network::{self, Network};
use crate::operations::{Operation, Request, Step};
use crate::parameter::{E, EXTREME_LLRS, G, K, LENGTH, TBS, coded};
use crate::reference::Reference;
use crate::request::{NrLink, code};
use crate::stages::Transmission;

/// A case's name after `nr/`, the fault that it is there to catch, and what it asks.
pub(crate) type Draft = (String, &'static str, Content);

/// An operation's part of a name.
pub(crate) fn word(operation: Operation) -> String {
    operation.name().trim_start_matches("nr_").replace('_', "-")
}

/// The cases in `folder` that encode and decode `sent`.
pub(crate) fn both_ways(folder: &str, catches: &'static str, sent: &Transmission) -> [Draft; 2] {
    [Operation::NrEncode, Operation::NrDecode].map(|operation| {
        let (name, content) = Content::of(operation, sent, false);
        (format!("{folder}/{}/{name}", word(operation)), catches, content)
    })
}

/// What a case asks.
#[derive(Clone)]
pub(crate) enum Content {
    /// Requests whose data is still to be drawn.
    Requests(Vec<Request>),
    /// What one stage is asked during a transmission.
    Stage(Operation, Transmission),
    /// Blocks for a receiver, of which the last is the one that is tested.
    Received(Vec<Block>),
    /// A code and its filler for an LDPC decoder.
    CodeBlock(LdpcCode, usize, Heard),
}

/// The most bits of a case that diagnosis holds its causes against.
const MOST_KEPT: usize = 4000;

pub(crate) struct Made {
    content: Content,
    seed: u32,
    reference: Reference,
    kept: OnceLock<Vec<check_model::Step>>,
}

impl Made {
    pub fn new(content: Content, seed: u32, reference: Reference) -> Self {
        Self { content, seed, reference, kept: OnceLock::new() }
    }

    fn typed_steps(&self) -> Reply<Vec<Step>> {
        let (mut reference, seeds) = (self.reference.clone(), (0..).map(|place| self.seed ^ place));
        let mut of =
            |(request, seed): (&Request, u32)| author::steps(&mut reference, request, seed);
        let all: Reply<Vec<Vec<Step>>> = match &self.content {
            Content::Requests(requests) => requests.iter().zip(seeds).map(of).collect(),
            Content::Stage(operation, sent) => {
                sent.request(*operation).iter().zip(seeds).map(&mut of).collect()
            }
            Content::Received(blocks) => {
                blocks.iter().zip(seeds).map(|(block, seed)| block.steps(seed)).collect()
            }
            &Content::CodeBlock(code, filler, heard) => {
                return Ok(vec![author::code_block(code, filler, self.seed, heard)?]);
            }
        };
        Ok(all?.into_iter().flatten().collect())
    }
}

impl Content {
    pub fn operation(&self) -> Operation {
        match self {
            Self::Requests(requests) => requests[0].operation(),
            Self::Stage(operation, _) => *operation,
            Self::Received(_) => Operation::NrDecode,
            Self::CodeBlock(..) => Operation::NrLdpcDecode,
        }
    }

    /// What in it no network schedules, if anything.
    pub fn beyond(&self, network: &Network) -> Option<&'static str> {
        let size = |format| (!network.schedules(format)).then_some("a size that no grant gives");
        let (code, filler) = match self {
            Self::Stage(Operation::NrEncode, sent) => return size(&sent.format),
            Self::Received(blocks) => return size(&blocks[0].formats[0]),
            Self::CodeBlock(.., Heard::Extreme(_)) => return Some("infinite or full-scale LLRs"),
            &Self::CodeBlock(code, filler, _) => (code, filler),
            Self::Requests(requests) => match &requests[0] {
                Request::NrLdpcEncode(r) => (code(r.base_graph, r.z).ok()?, r.filler),
                _ => return None,
            },
            Self::Stage(..) => return None,
        };
        let is_used = network::fillers(code).any(|it| it == filler);
        (!is_used).then_some("a lifting size and filler that no transport block has")
    }

    /// `sent` as `operation` meets it, with its part of a name. A receiver `combines` it if it must.
    pub fn of(operation: Operation, sent: &Transmission, combines: bool) -> (String, Self) {
        // A name must fix all of its case, and has no room for the seed of the scrambling.
        let mut sent = sent.clone();
        let unused = if sent.format.link == NrLink::Dl { 0x3C00 } else { 0x7C00 };
        sent.format.c_init = seed_of(&sent.format.name()) & !unused;
        match operation {
            Operation::NrDecode => {
                let block = Block::with(&sent.format, !combines && sent.format.stands_alone());
                (block.name(), Self::Received(vec![block]))
            }
            Operation::NrEncode => (sent.format.name(), Self::Stage(operation, sent)),
            _ => (
                sent.request(operation).map(fields).unwrap_or_default(),
                Self::Stage(operation, sent),
            ),
        }
    }
}

/// The numbers of a request, and the length of its data.
fn fields(request: Request) -> String {
    let word = |(name, data): (&str, Data)| match data {
        Data::Number(number) => Some(format!("{}{number}", name.replace('_', "-"))),
        Data::Choice(_, choice) => Some(choice.to_lowercase()),
        Data::Bits(bits) => Some(format!("n{}", bits.len())),
        Data::Llrs(llrs) => Some(format!("n{}", llrs.len())),
        Data::Symbols(symbols) => Some(format!("n{}", symbols.len())),
        Data::List(items) if !items.is_empty() => {
            let size = |item: &Data| {
                if let Data::Bits(bits) = item { Some(bits.len() as f64) } else { item.number() }
            };
            let mark = seed_of(&format!("{:?}", Vec::from_iter(items.iter().filter_map(size))));
            Some(format!("{}{}-{mark:08x}", name.replace('_', "-"), items.len()))
        }
        _ => None,
    };
    Vec::from_iter(check_model::Request::from(request).data().leaves().into_iter().filter_map(word))
        .join("-")
}

impl Recipe for Made {
    fn operation(&self) -> check_model::Operation {
        self.content.operation().erased()
    }

    fn parameters(&self) -> Vec<Parameters> {
        match &self.content {
            Content::Requests(requests) => requests.iter().map(Request::parameters).collect(),
            Content::Stage(operation, sent) => vec![sent.parameters(*operation)],
            Content::Received(blocks) => blocks.iter().flat_map(Block::parameters).collect(),
            &Content::CodeBlock(code, filler, heard) => {
                let is_extreme = matches!(heard, Heard::Extreme(_));
                vec![coded(Parameters::default(), code, filler).with(EXTREME_LLRS, is_extreme)]
            }
        }
    }

    fn tested(&self) -> usize {
        match &self.content {
            Content::Received(blocks) => {
                blocks.last().filter(|it| it.fate == Fate::Decoded).map_or(0, |it| it.formats.len())
            }
            _ => usize::MAX,
        }
    }

    fn kept_steps(&self) -> &[check_model::Step] {
        let is_small = |it: &Parameters| {
            [G, E, K, TBS, LENGTH].iter().all(|&size| it.number(size) <= Some(MOST_KEPT))
        };
        let steps = || self.parameters().iter().all(is_small).then(|| self.steps().ok()).flatten();
        self.kept.get_or_init(|| steps().unwrap_or_default())
    }

    fn steps(&self) -> Result<Vec<check_model::Step>, String> {
        Ok(self
            .typed_steps()
            .map_err(|refusal| refusal.to_string())?
            .into_iter()
            .map(Step::erased)
            .collect())
    }
}
