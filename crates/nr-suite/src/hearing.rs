//! What a receiver hears of one code block: so little that the code hides no slip, and yet enough
//! for any sound decoder. All else is an LLR of 0.

use check_space::Random;
use nr_phy::rate_matching::RateMatching;

use crate::peeling::Graph;

/// The magnitude of an LLR without noise. It fits four bits.
pub(crate) const CLEAN: i8 = 6;
/// A block with this many input bits open is not guessed.
const SURELY_LOST: usize = 20;

/// For each transmission, the strength of each of its E bits; below 0, the bit is heard wrongly.
pub(crate) struct Hearing {
    pub strengths: Vec<Vec<i8>>,
    /// Whether no decoder has the block before the last transmission.
    pub needs_the_last: bool,
}

/// The place in d of each of the E bits.
fn places(matching: &RateMatching) -> Option<Vec<usize>> {
    let mut places = Vec::with_capacity(matching.e);
    matching.runs().ok()?.for_each(|run| places.extend(run));
    Some(places)
}

/// Whether a transmission has all input bits and three columns of parity, which any decoder needs
/// three iterations for at most.
pub(crate) fn stands_alone(matching: &RateMatching) -> bool {
    let wanted = matching.code.k() + matching.code.z();
    let mut runs = matching.runs().into_iter().flatten().scan(
        matching.n_cb.saturating_sub(matching.filler),
        |left, run| {
            let length = run.len().min(*left);
            *left -= length;
            (length > 0).then(|| (run.start + length).min(wanted).saturating_sub(run.start))
        },
    );
    runs.by_ref().sum::<usize>() + matching.filler >= wanted
}

/// The hearing of a block that is sent with `matchings`, if they suffice.
pub(crate) fn sparse(matchings: &[RateMatching], random: &mut Random) -> Option<Hearing> {
    let mut hearing = leaning(matchings, 0, random)?;
    // The checks of the last transmission have core parity in them, which may be enough on its own.
    for drawn in (5..25).map(|power| 1 << power.min(9)) {
        if !hearing.needs_the_last && matchings.last()?.e > 0 {
            hearing = leaning(matchings, drawn, random)?;
        }
    }
    Some(hearing)
}

/// A hearing that needs the edges of each transmission and `drawn` more bits of the last, if it can.
fn leaning(matchings: &[RateMatching], drawn: usize, random: &mut Random) -> Option<Hearing> {
    let &RateMatching { code, filler, .. } = matchings.first()?;
    let (graph, n) = (Graph::new(code, filler), code.n());
    let sent: Vec<Vec<usize>> = matchings.iter().map(places).collect::<Option<_>>()?;
    let last = sent.iter().rposition(|places| !places.is_empty())?;

    // Slips gather at the ends of a transmission, and where it jumps over filler or wraps round.
    let (mut copies, mut in_last, mut edges) = (vec![0; n], vec![false; n], Vec::new());
    for (number, places) in sent.iter().enumerate() {
        let (mut jumps, mut own) = (0, Vec::new());
        if number == last {
            let more = (0..drawn).map(|_| places[random.below(places.len())]);
            edges.splice(..0, more.map(|place| (place, copies[place])));
        }
        for (index, &place) in places.iter().enumerate() {
            let is_jump = index > 0 && places[index - 1] + 1 != place
                || places.get(index + 1) != Some(&(place + 1));
            if index == 0 || index + 1 == places.len() || is_jump && jumps < 4 {
                own.push((place, copies[place]));
                jumps += usize::from(is_jump);
            }
            copies[place] += 1;
            in_last[place] |= number == last;
        }
        edges.extend(own);
    }
    let available = Vec::from_iter(copies.iter().map(|&count| count > 0));
    let needed = graph.needed(
        &available,
        &in_last,
        &Vec::from_iter(edges.iter().rev().map(|edge| edge.0)),
        random,
    )?;

    // One copy of each is heard. Some have another that is weak and wrong, so that only sums are right.
    const NONE: usize = usize::MAX;
    let mut choose = |place: usize| match copies[place] {
        _ if !needed[place] => [NONE; 2],
        1 => [0, NONE],
        count => [random.below(count), random.below(4 * count)]
            .map(|copy| if copy < count { copy } else { NONE }),
    };
    let mut chosen = Vec::from_iter((0..n).map(&mut choose));
    edges
        .iter()
        .filter(|edge| needed[edge.0])
        .for_each(|&(place, copy)| chosen[place] = [copy, NONE]);

    copies.fill(0);
    let mut strength = |&place: &usize| {
        let ([right, wrong], copy) = (chosen[place], copies[place]);
        copies[place] += 1;
        match () {
            () if copy == right => CLEAN + i8::from(wrong != NONE && wrong != right),
            () => -i8::from(copy == wrong),
        }
    };
    let strengths =
        Vec::from_iter(sent.iter().map(|places| Vec::from_iter(places.iter().map(&mut strength))));

    let mut earlier = vec![false; n];
    for (places, strengths) in sent.iter().zip(&strengths).take(sent.len() - 1) {
        places
            .iter()
            .zip(strengths)
            .for_each(|(&place, &strength)| earlier[place] |= strength != 0);
    }
    let needs_the_last = sent.len() == 1 || graph.open_bits(&earlier) >= SURELY_LOST;
    Some(Hearing { strengths, needs_the_last })
}

/// Each bit of d once at most in a transmission, so that no sum is large.
pub(crate) fn full(matchings: &[RateMatching]) -> Hearing {
    let of = |it: &RateMatching| {
        (0..it.e).map(|index| if index + it.filler < it.n_cb { CLEAN } else { 0 }).collect()
    };
    Hearing { strengths: matchings.iter().map(of).collect(), needs_the_last: matchings.len() == 1 }
}

/// Too few bits for any decoder: half as many as the input has.
pub(crate) fn too_little(matchings: &[RateMatching]) -> Hearing {
    let of = |it: &RateMatching| {
        let heard = (it.code.k() - it.filler) / 2 / matchings.len();
        (0..it.e).map(|index| if index < heard { CLEAN + 1 } else { 0 }).collect()
    };
    Hearing { strengths: matchings.iter().map(of).collect(), needs_the_last: true }
}

/// All of the last transmission, after the start of each earlier one: too few bits for a receiver
/// to stop early, and the same each time, so that their sums grow.
pub(crate) fn loud(matchings: &[RateMatching]) -> Hearing {
    let of = |(number, it): (usize, &RateMatching)| {
        let heard =
            if number + 1 == matchings.len() { it.e } else { (it.code.k() - it.filler) * 2 / 3 };
        (0..it.e).map(|index| if index < heard { CLEAN } else { 0 }).collect()
    };
    Hearing { strengths: matchings.iter().enumerate().map(of).collect(), needs_the_last: true }
}
