//! The cases of a run. Each is made when it runs, and golden data pins those of the default run.

use std::collections::HashMap;

use check_model::{Capabilities, Data, Pin, Reply};
use check_space::{Parameters, Random, seed_of};
use check_suite::{Bounds, Case, Recipe, Selection};
use nr_phy::{BaseGraph, LdpcCode};
use nr_tables::{REFERENCE_CHANNELS, ReferenceChannel};
use rayon::prelude::*;

use crate::author::{self, Heard};
use crate::history::{Block, Fate};
use crate::network::{MOST_RES, Network, SIZES};
use crate::operations::{Operation, Request, Step};
use crate::parameter::{COMBINES, EXTREME_LLRS, coded};
use crate::reference::Reference;
use crate::request::{self, NrCrc, NrFormat, NrLink};
use crate::specs::Specs;
use crate::stages::{Transmission, zeros};
use crate::{covering, look_ups};

/// The file of `golden/` that has the digests.
pub const PINS: &str = "nr/cases.jsonl";

/// What a case asks.
#[derive(Clone)]
pub(crate) enum Content {
    /// Requests whose data is still to be drawn.
    Requests(Vec<Request>),
    /// What one stage is asked during a transmission.
    Stage(Operation, Transmission),
    /// Blocks for a receiver, of which the last is the one that is tested.
    Received(Vec<Block>),
    /// A code and its filler for an LDPC decoder, and what multiplies the LLRs.
    CodeBlock(LdpcCode, usize, Heard, f32),
}

pub(crate) struct Made {
    pub content: Content,
    pub seed: u32,
    pub reference: Reference,
}

impl Made {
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
            &Content::CodeBlock(code, filler, heard, gain) => {
                let mut step = author::code_block(code, filler, self.seed, heard)?;
                if let Request::NrLdpcDecode(request) = &mut step.request {
                    request.llr.0.iter_mut().for_each(|llr| *llr *= gain);
                }
                return Ok(vec![step]);
            }
        };
        Ok(all?.into_iter().flatten().collect())
    }
}

impl Content {
    fn operation(&self) -> Operation {
        match self {
            Self::Requests(requests) => requests[0].operation(),
            Self::Stage(operation, _) => *operation,
            Self::Received(_) => Operation::NrDecode,
            Self::CodeBlock(..) => Operation::NrLdpcDecode,
        }
    }

    /// `sent` as `operation` meets it, with its part of a name. A receiver `combines` it if it must.
    fn of(operation: Operation, sent: &Transmission, combines: bool) -> (String, Self) {
        // A name must fix all of its case, and has no room for the seed of the scrambling.
        let mut sent = sent.clone();
        let unused = if sent.format.link == NrLink::Dl { 0x3C00 } else { 0x7C00 };
        sent.format.c_init = seed_of(&sent.format.name()) & !unused;
        match operation {
            Operation::NrDecode => {
                let block = Block::ending_in(&sent.format, !combines && sent.format.stands_alone());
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
            &Content::CodeBlock(code, filler, ..) => {
                vec![coded(Parameters::default(), code, filler).with(EXTREME_LLRS, false)]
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

    fn steps(&self) -> Result<Vec<check_model::Step>, String> {
        Ok(self
            .typed_steps()
            .map_err(|refusal| refusal.to_string())?
            .into_iter()
            .map(Step::erased)
            .collect())
    }
}

/// A case's name after `nr/`, the fault that it is there to catch, and what it asks.
type Draft = (String, &'static str, Content);

/// An operation's part of a name.
fn word(operation: Operation) -> String {
    operation.name().trim_start_matches("nr_").replace('_', "-")
}

fn sent(tbs: usize, rate: f64, qm: usize, g: usize) -> Transmission {
    Transmission::new(NrFormat::uplink(tbs, rate, qm, g)).expect("the standard defines it")
}

pub(crate) struct Cases<'a> {
    pub selection: &'a Selection,
    pub bounds: &'a Bounds,
    pub network: &'a Network,
    pub specs: &'a Specs,
    /// The names of the specs that are run.
    pub run: &'a [String],
}

impl Cases<'_> {
    pub fn made(&self, pins: &HashMap<String, String>) -> Vec<Case> {
        let reference = Reference::with_specs(&self.selection.specs);
        let case = |(name, catches, content): Draft| {
            let name = format!("nr/{name}");
            let made = Made { content, seed: seed_of(&name), reference: reference.clone() };
            // A given spec changes the tables, and what is drawn under one name.
            let sha256 = pins.get(&name).filter(|_| self.specs.0.is_empty()).cloned();
            self.selection.takes(&name).then(|| Case::made(name, catches, made, sha256))
        };
        self.drafts().into_iter().filter_map(case).collect()
    }

    fn drafts(&self) -> Vec<Draft> {
        if let Some(run) = self.selection.random {
            return self.random(run.count, run.seed);
        }
        let of_operations =
            Operation::ALL.par_iter().flat_map_iter(|&operation| self.covering(operation));
        let (mut all, tables): (Vec<Draft>, _) =
            rayon::join(|| of_operations.collect(), || self.tables());
        all.extend(smoke().into_iter().chain(tables).chain(histories()));
        if !self.selection.quick {
            all.extend(
                codes()
                    .into_iter()
                    .chain(extremes())
                    .chain(REFERENCE_CHANNELS.iter().flat_map(|it| self.channel(it))),
            );
        }
        if self.selection.exhaustive {
            all.extend(self.exhaustive());
        }
        all
    }

    fn covering(&self, operation: Operation) -> Vec<Draft> {
        let folder = format!("covering/{}/", word(operation));
        if covering::crossed(operation).0.is_empty()
            || !self.selection.may_take_under(&format!("nr/{folder}"))
        {
            return Vec::new();
        }
        let draft = |(sent, parameters): covering::Candidate| {
            let (name, content) = Content::of(operation, sent, parameters.holds(COMBINES));
            (format!("{folder}{name}"), "a fault that needs a few parameters together", content)
        };
        covering::choose(self.network, operation, self.bounds, self.selection.quick)
            .into_iter()
            .map(draft)
            .collect()
    }

    fn tables(&self) -> Vec<Draft> {
        let under = |folder: &'static str, groups: Vec<look_ups::Group>| {
            groups.into_iter().map(move |(name, catches, requests)| {
                (format!("{folder}/{name}"), catches, Content::Requests(requests))
            })
        };
        let mut all = Vec::from_iter(under("tables", look_ups::rules()));
        for tables in self.specs.tables() {
            let is_run = self.run.iter().any(|name| name == tables.name);
            all.extend(under("tables", look_ups::of_spec(&tables)).filter(|_| is_run));
            // The rule for the size is given an entry's numbers, and needs no table.
            all.extend(
                under("size", look_ups::sizes(&tables, false)).filter(|_| !self.selection.quick),
            );
            if self.selection.exhaustive {
                all.extend(under("exhaustive/size", look_ups::sizes(&tables, true)));
            }
        }
        if self.selection.may_take_under("nr/size/edges/") {
            all.extend(under("size/edges", look_ups::size_edges(self.network)));
        }
        all
    }

    /// Every channel is sized and encoded. One of many code blocks is decoded only if the run is
    /// exhaustive or a filter asks for it.
    fn channel(&self, channel: &ReferenceChannel<'static>) -> Vec<Draft> {
        let (grant, printed) = (channel.grant, channel.printed);
        let nr_tables::Grant { qm, layers, n_prb, n_symb, n_dmrs, n_oh, .. } = grant;
        let (folder, code_rate_x1024) = (
            format!("reference-channels/{}/", channel.name.to_lowercase().replace([' ', '/'], "-")),
            grant.code_rate_x1024.to_f64(),
        );
        let figures = channel.computed().unwrap_or(printed);
        let tbs_lbrm = self
            .network
            .limits_for(n_prb, qm, layers)
            .next()
            .filter(|_| channel.link == nr_phy::Link::Downlink);
        let format = NrFormat {
            link: channel.link.into(),
            layers,
            tbs_lbrm,
            ..NrFormat::uplink(figures.tbs, code_rate_x1024, qm, figures.g)
        };
        let size = request::NrTbs {
            qm,
            code_rate_x1024,
            layers,
            n_prb,
            n_symb,
            n_dmrs,
            n_oh,
            scaling: grant.scaling.to_f64(),
        };
        let is_decoded = figures.c <= 2
            || self.selection.exhaustive
            || self.selection.picks(&format!("nr/{folder}decode"), "decode");
        let whole = Transmission::new(format).into_iter().flat_map(|sent| {
            [Operation::NrEncode]
                .into_iter()
                .chain(is_decoded.then_some(Operation::NrDecode))
                .map(move |it| Content::of(it, &sent, false).1)
        });
        let contents = (grant.slots == 1)
            .then(|| Content::Requests(vec![size.into()]))
            .into_iter()
            .chain(whole);
        contents
            .map(|it| {
                (
                    format!("{folder}{}", word(it.operation())),
                    "a fault in a channel that 3GPP tests with",
                    it,
                )
            })
            .collect()
    }

    /// Every size on each of its graphs, at every redundancy version.
    fn exhaustive(&self) -> Vec<Draft> {
        let mut all = Vec::new();
        for (place, &(tbs, graph)) in SIZES.iter().enumerate() {
            for rv in 0..4 {
                let (rate, eighths) =
                    if graph == BaseGraph::One { (772.0, 11) } else { (193.0, 24) };
                let shapes = [2, 4, 6, 8, 10]
                    .into_iter()
                    .flat_map(|qm| (1..=4).map(move |layers| (qm, layers)));
                let wanted = (tbs + 24) * eighths / 8;
                let fitting =
                    Vec::from_iter(shapes.filter(|(qm, layers)| wanted <= MOST_RES * qm * layers));
                let (qm, layers) =
                    *fitting.get((place + 5 * rv) % fitting.len().max(1)).unwrap_or(&(10, 4));
                let res = wanted.div_ceil(qm * layers).min(MOST_RES);
                let tbs_lbrm = self
                    .network
                    .limits
                    .iter()
                    .map(|it| it.0)
                    .find(|&limit| limit + limit / 32 >= tbs);
                let format = NrFormat {
                    link: NrLink::Dl,
                    layers,
                    rv,
                    tbs_lbrm,
                    ..NrFormat::uplink(tbs, rate, qm, res * qm * layers)
                };
                let Some(sent) = Transmission::new(format) else { continue };
                for operation in [Operation::NrEncode, Operation::NrDecode] {
                    let (name, content) = Content::of(operation, &sent, false);
                    all.push((
                        format!("exhaustive/{}/{name}", word(operation)),
                        "a fault at a single size",
                        content,
                    ));
                }
            }
        }
        all
    }

    /// Transmissions within the limits, for each whole chain that is offered or else each stage.
    fn random(&self, count: usize, seed: u64) -> Vec<Draft> {
        let is_offered = |it: &Operation| {
            self.bounds.capabilities.offers(it.erased()) && !covering::crossed(*it).0.is_empty()
        };
        let offered = Vec::from_iter(Operation::ALL.iter().copied().filter(is_offered));
        let whole = Vec::from_iter(offered.iter().copied().filter(|it| it.erased().is_whole()));
        let (mut random, mut all) = (Random::new(seed), Vec::new());
        let operations = if whole.is_empty() { offered } else { whole };
        for number in 0..count {
            let is_within = |sent: &Transmission| {
                operations
                    .iter()
                    .any(|&it| self.bounds.exclusion(it.erased(), &sent.parameters(it)).is_none())
            };
            let Some(sent) = (0..1000).map(|_| self.network.draw(&mut random)).find(is_within)
            else {
                break;
            };
            for &operation in &operations {
                let (name, content) = Content::of(operation, &sent, sent.format.rv > 0);
                all.push((
                    format!("random/{}/{seed}-{number}-{name}", word(operation)),
                    "a fault that no fixed case meets",
                    content,
                ));
            }
        }
        all
    }
}

fn smoke() -> Vec<Draft> {
    let small = sent(24, 120.0, 2, 288);
    let grant = request::NrTbs {
        qm: 2,
        code_rate_x1024: 120.0,
        layers: 1,
        n_prb: 1,
        n_symb: 14,
        n_dmrs: 24,
        n_oh: 0,
        scaling: 1.0,
    };
    let stages =
        Operation::ALL.iter().filter(|&&it| small.request(it).is_some()).map(|&operation| {
            match operation {
                Operation::NrDecode => {
                    Content::Received(vec![Block::once(&small.format, Fate::Clear)])
                }
                Operation::NrLdpcDecode => {
                    Content::CodeBlock(small.blocks.code, small.blocks.filler(), Heard::Full, 1.0)
                }
                _ => Content::Stage(operation, small.clone()),
            }
        });
    let all = stages.chain([Content::Requests(vec![grant.into()])]);
    all.map(|it| {
        (
            format!("smoke/{}", word(it.operation())),
            "a wrong convention, or an adapter that is not wired up",
            it,
        )
    })
    .collect()
}

/// What a sample of transmissions has too little of: every code that a network uses with several
/// hearings, strong LLRs, the CRC of code blocks, and every point of every constellation.
fn codes() -> Vec<Draft> {
    let mut all = Vec::new();
    let blocks =
        SIZES.iter().filter_map(|&(tbs, graph)| nr_phy::CodeBlocks::on_graph(tbs, graph).ok());
    let mut codes = Vec::from_iter(blocks.map(|it| (it.code, it.filler())));
    codes.sort_by_key(|&(code, filler)| (code.graph(), code.z(), filler));
    codes.dedup_by_key(|it| it.0);
    for (code, filler) in codes {
        let (base_graph, z) = (code.graph().number(), code.z());
        let name = format!("base-graph{base_graph}-z{z}-filler{filler}");
        let block = request::NrLdpcEncode { base_graph, z, filler, bits: zeros(code.k()) };
        all.push((
            format!("ldpc/encode/{name}"),
            "a wrong entry of a graph",
            Content::Requests(vec![block.into()]),
        ));
        let kinds = [
            (
                "sparse",
                "a wrong entry of a graph, or a stop that comes too early",
                Heard::Sparse,
                1.0,
            ),
            (
                "sparse-again",
                "a wrong entry of a graph, or a stop that comes too early",
                Heard::Sparse,
                1.0,
            ),
            ("errors", "a decoder that corrects nothing", Heard::Spoilt, 1.0),
            ("strong", "beliefs that saturate and then decay", Heard::Spoilt, 4.0),
        ];
        all.extend(kinds.map(|(end, catches, heard, gain)| {
            (
                format!("ldpc/decode/{name}/{end}"),
                catches,
                Content::CodeBlock(code, filler, heard, gain),
            )
        }));
    }
    for length in [1928, 3816, 4224, 8424] {
        let attach: Request = request::NrCrcAttach { crc: NrCrc::B, bits: zeros(length) }.into();
        for request in
            [attach, request::NrCrcCheck { crc: NrCrc::B, bits: zeros(length + 24) }.into()]
        {
            all.push((
                format!("crc/{}/24b-n{length}", word(request.operation())),
                "a wrong CRC of code blocks",
                Content::Requests(vec![request]),
            ));
        }
    }
    for (qm, operation) in [1, 2, 4, 6, 8, 10]
        .into_iter()
        .flat_map(|qm| [(qm, Operation::NrModulate), (qm, Operation::NrDemap)])
    {
        // Sixteen symbols for each point miss none.
        let format = NrFormat {
            link: if qm > 8 { NrLink::Dl } else { NrLink::Ul },
            tbs_lbrm: Some(1_277_992),
            ..NrFormat::uplink(24, 120.0, qm, (16 * qm) << qm)
        };
        all.extend(Transmission::new(format).map(|it| {
            (
                format!("modulation/{}/qm{qm}", word(operation)),
                "a wrong point",
                Content::Stage(operation, it),
            )
        }));
    }
    all
}

/// The largest blocks, and the sizes at which the CRC, the graph or the number of blocks changes.
fn extremes() -> Vec<Draft> {
    let largest = |tbs, qm| NrFormat {
        link: NrLink::Dl,
        layers: 4,
        tbs_lbrm: Some(tbs),
        ..NrFormat::uplink(tbs, 948.0, qm, 273 * 156 * 4 * qm)
    };
    let most = SIZES.iter().map(|it| it.0).find(|&tbs| tbs > 1_600_000).unwrap_or_default();
    let mut formats = vec![
        largest(1_277_992, 8),
        largest(most, 10),
        NrFormat::uplink(24, 30.0, 2, 2 * 273 * 156),
    ];
    for (tbs, graph) in SIZES.iter().copied().filter(|it| it.0 <= 9000) {
        let rates: &[f64] = match (graph, tbs) {
            (BaseGraph::One, ..=3824) => &[711.0],
            (BaseGraph::One, _) => &[308.0],
            (BaseGraph::Two, ..=292) => &[948.0],
            (BaseGraph::Two, ..=3824) => &[682.5],
            (BaseGraph::Two, _) => &[251.0],
        };
        formats.extend(rates.iter().map(|&rate| NrFormat::uplink(tbs, rate, 2, 2 * tbs + 64)));
    }
    let draft = |(sent, operation): (Transmission, Operation)| {
        let (name, content) = Content::of(operation, &sent, false);
        (
            format!("transport/{}/{name}", word(operation)),
            "a wrong threshold, or a buffer that is too small",
            content,
        )
    };
    formats
        .into_iter()
        .filter_map(Transmission::new)
        .flat_map(|it| [(it.clone(), Operation::NrEncode), (it, Operation::NrDecode)])
        .map(draft)
        .collect()
}

/// Verdicts, what one block leaves to the next, and blocks that are sent three or four times.
fn histories() -> Vec<Draft> {
    let mut all = Vec::new();
    let shapes = [
        ("small", sent(256, 308.0, 2, 900)),
        ("one-block", sent(4224, 616.0, 4, 7200)),
        ("five-blocks", sent(36_896, 772.0, 6, 50_400)),
        ("low-rate", sent(8448, 193.0, 2, 44_000)),
    ];
    for link in [NrLink::Dl, NrLink::Ul] {
        let on_link = |it: &Transmission| NrFormat {
            link,
            tbs_lbrm: (link == NrLink::Dl).then_some(159_880),
            ..it.format.clone()
        };
        for (place, (shape, sent)) in shapes.iter().enumerate() {
            let (format, other, c) =
                (on_link(sent), on_link(&shapes[(place + 1) % shapes.len()].1), sent.blocks.c);
            let once = |fate| Block::once(&format, fate);
            let again = |rv, qm: usize, layers: usize, blocks_not_sent: &[usize]| {
                let g = (format.g * (c - blocks_not_sent.len()) / c).next_multiple_of(qm * layers);
                NrFormat {
                    rv,
                    qm,
                    layers,
                    g,
                    blocks_not_sent: blocks_not_sent.into(),
                    ..format.clone()
                }
            };
            let resent = |later: Vec<NrFormat>| Block {
                formats: [vec![format.clone()], later].concat(),
                fate: Fate::Decoded,
            };
            let (verdict, state, harq) = (
                "a wrong CRC verdict",
                "state that one block leaves to the next",
                "soft bits that are lost between transmissions",
            );
            let mut kinds = vec![
                ("silence", verdict, vec![once(Fate::Silent)]),
                ("zeros", verdict, vec![once(Fate::Zeros)]),
                ("wrong-crc", verdict, vec![once(Fate::WrongCrc(0)), once(Fate::WrongCrc(15))]),
                ("first-block-lost", verdict, vec![once(Fate::BlockLost(0))]),
                (
                    "good-then-last-block-lost",
                    state,
                    vec![once(Fate::Clear), once(Fate::BlockLost(c - 1))],
                ),
                ("good-then-silence", state, vec![once(Fate::Clear), once(Fate::Silent)]),
                ("lost-then-new", state, vec![once(Fate::Lost), once(Fate::Decoded)]),
                ("good-then-new", state, vec![once(Fate::Clear), once(Fate::Decoded)]),
                (
                    "sizes-in-turn",
                    state,
                    vec![
                        once(Fate::Clear),
                        Block::once(&other, Fate::Decoded),
                        once(Fate::Decoded),
                    ],
                ),
                ("same-again", harq, vec![resent(vec![format.clone()])]),
                (
                    "again-when-good",
                    harq,
                    vec![Block { fate: Fate::Clear, ..resent(vec![again(2, 4, 1, &[])]) }],
                ),
                (
                    "rv-0-2-3-1",
                    harq,
                    vec![resent([2, 3, 1].map(|rv| again(rv, format.qm, 1, &[])).into())],
                ),
                (
                    "other-modulations",
                    harq,
                    vec![resent(vec![again(3, 8, 2, &[]), again(2, 2, 3, &[])])],
                ),
            ];
            if c > 2 {
                let groups = resent(vec![
                    again(2, format.qm, 1, &[0]),
                    again(3, 4, 2, &Vec::from_iter((0..c).filter(|&r| r != 1))),
                ]);
                kinds.push((
                    "fewer-groups-each-time",
                    harq,
                    vec![groups, resent(vec![again(0, 2, 1, &[c - 1])])],
                ));
            }
            let link = if link == NrLink::Dl { "dl" } else { "ul" };
            all.extend(kinds.into_iter().map(|(kind, catches, blocks)| {
                (format!("history/{link}-{shape}/{kind}"), catches, Content::Received(blocks))
            }));
        }
    }
    all
}

/// The digest of every case of the default run, as the reference makes it.
pub fn pins() -> Result<Vec<Pin>, String> {
    let (specs, bounds) = (Specs::default(), Bounds::new(Capabilities::default(), Vec::new()));
    let run = Vec::from_iter(specs.tables().map(|it| it.name.to_owned()));
    let (selection, network) = (Selection::default(), Network::new(&specs));
    let mut cases = Cases {
        selection: &selection,
        bounds: &bounds,
        network: &network,
        specs: &specs,
        run: &run,
    }
    .made(&HashMap::new());
    cases.sort_by(|a, b| a.name().cmp(b.name()));
    cases.dedup_by(|a, b| a.name() == b.name());
    let pin = |case: &Case| {
        Ok(Pin::new(
            case.name().into(),
            &case.steps().ok_or_else(|| format!("cannot make {}", case.name()))?,
        ))
    };
    cases.par_iter().map(pin).collect()
}
