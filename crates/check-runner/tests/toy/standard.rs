//! What the toy declares to the engine.

use std::sync::Arc;

use check_model::files::MANIFEST;
use check_model::{Implementation, Operation, Request};
use check_space::{Covering, Plan, seed_of};
use check_suite::{
    Bounds, Case, Embedded, Error, GivenSpec, Golden, Mistake, Moves, Part, Reception, Selection,
    Space, Standard,
};

use crate::chain::{ALWAYS_BITWISE, Chain, PERIOD_OF_40};
use crate::operations::{self as typed, Erased, SIZE};
use crate::space::ToySpace;

/// A repetition code with a scrambler.
pub struct Toy;

impl Standard for Toy {
    fn operations(&self) -> Vec<Operation> {
        typed::Operation::ALL.iter().map(|operation| operation.erased()).collect()
    }

    fn stages(&self) -> &'static [&'static str] {
        &["repetition", "scrambling", "transmitter"]
    }

    fn golden(&self) -> Embedded {
        &[(MANIFEST, b"# ltecheck-manifest version 1, 0 files\n")]
    }

    fn part(&self, _: &Selection, _: &Golden, _: &Bounds) -> Result<Part, Error> {
        let cases = self.operations().into_iter().flat_map(covering).map(case).collect();
        Ok(Part { cases, specs: Vec::new(), specs_left_out: Vec::new(), space: Arc::new(ToySpace) })
    }

    fn reference(&self, specs: &[GivenSpec]) -> Box<dyn Implementation> {
        self.mistaken(&[], specs)
    }

    fn mistakes(&self) -> Vec<Mistake> {
        vec![PERIOD_OF_40, ALWAYS_BITWISE]
    }

    fn mistaken(&self, mistakes: &[Mistake], _: &[GivenSpec]) -> Box<dyn Implementation> {
        Box::new(Erased(Box::new(Chain(mistakes.into()))))
    }
}

/// Requests that hold every pair of classes, in few bits.
fn covering(operation: Operation) -> Vec<Request> {
    let plan = Plan::new(2, ToySpace.crossed(operation), &[]);
    Covering::choose(&plan, ToySpace::requests(operation), |request| {
        (request.parameters(), request.parameters().number(SIZE).unwrap_or_default())
    })
}

fn case(request: Request) -> Case {
    let parameters = request.parameters();
    let values =
        Vec::from_iter(parameters.iter().map(|(it, value)| format!("{}-{value}", it.name())));
    let name = format!("{}/{}", request.operation().stage(), values.join("-"));
    let steps =
        ToySpace.steps(&request, seed_of(&name), Reception::Full).expect("it is the toy's request");
    Case::stored(name, "a fault of two parameters together", steps)
}
