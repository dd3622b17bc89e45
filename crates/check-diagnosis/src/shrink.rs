//! Makes a failure as small and as plain as it can be.

use std::rc::Rc;

use check_suite::Axis;

use crate::experimenter::Verdict;
use crate::investigation::Investigation;
use crate::neighbourhood::Place;
use crate::point::Leaf;
use crate::trial::FailedTrial;

/// A pass over the fields may open the way for another, but seldom for a third.
const PASSES: usize = 3;

/// How many simpler values of one field are tried in a pass.
const TRIES: usize = 5;

/// Moves each field in turn to the simplest value at which it still fails. The order of fields and of
/// values is fixed, so failures of one fault tend to end at one place.
pub(crate) fn shrink(
    investigation: &mut Investigation,
    mut place: Rc<Place>,
    mut miss: FailedTrial,
) -> (Rc<Place>, FailedTrial) {
    let neighbourhood = investigation.neighbourhood;
    for _ in 0..PASSES {
        let start = Rc::clone(&place);
        for field in 0..place.point.fields.len() {
            let Some((axis, (_, now))) =
                neighbourhood.axes(&place).into_iter().zip(&place.point.fields).nth(field)
            else {
                break;
            };
            let is_size = matches!(axis, Some(Axis::Sizes(_) | Axis::Amount(_)));
            let is_simpler = |leaf: &Leaf| if is_size { leaf < now } else { leaf != now };
            let mut values = neighbourhood.values(&place, field, &axis);
            values.truncate(values.iter().take_while(|leaf| is_simpler(leaf)).count());
            let moves =
                values.into_iter().filter_map(|leaf| neighbourhood.moved(&place, field, leaf));
            // Plainness may cost some size, but a smaller size must be one.
            let most = if is_size { place.size.saturating_sub(1) } else { 2 * place.size + 500 };
            let mut moves =
                Vec::from_iter(moves.filter(|to| to.size <= most && investigation.is_open(to)));
            moves.dedup_by(|a, b| a.point == b.point);
            // The simplest first. After that, a size is bisected and a choice is tried in order.
            let (mut low, mut high) = (0, moves.len());
            for attempt in 0..TRIES {
                let next = if is_size && attempt > 0 { (low + high) / 2 } else { low };
                let Some(to) = moves[..high].get(next) else { break };
                match investigation.observe(to) {
                    Verdict::Failed(smaller) => {
                        (place, miss, high) = (Rc::clone(to), *smaller, next)
                    }
                    _ => low = next + 1,
                }
            }
        }
        if Rc::ptr_eq(&start, &place) {
            break;
        }
    }
    (place, miss)
}
