//! The coverage of a conformance run: its shares, and a cross table of the pairs.

use check_suite::coverage::{Coverage, CrossTable, State};
use maud::{Markup, html};

use super::page::table;

pub(super) fn section(coverage: &[Coverage]) -> Option<Markup> {
    let row = |it: &Coverage| {
        vec![it.operation.name().into(), it.pairs.to_string(), it.triples.to_string()]
    };
    (!coverage.is_empty()).then(|| html! {
        p { "These are the combinations of parameter classes that a network can schedule, and the share of them that was answered rightly." }
        (table(&["Operation", "Pairs", "Triples"], coverage.iter().map(row)))
        p.key { @for state in [State::Answered, State::Failed, State::LeftOut, State::Infeasible] {
            @let (sign, tone, meaning) = look(state);
            span { span class={ "tag " (tone) } { (sign) } " " (meaning) }
        } }
        @for (number, it) in coverage.iter().enumerate() {
            details open[number == 0] {
                summary { "Every pair for " code { (it.operation.name()) } }
                (cross(&it.table))
            }
        }
    })
}

fn look(state: State) -> (&'static str, &'static str, &'static str) {
    match state {
        State::Answered => ("✓", "good", "answered rightly"),
        State::Failed => ("✗", "bad", "answered wrongly"),
        State::LeftOut => ("○", "warn", "left out"),
        _ => ("·", "", "cannot be scheduled"),
    }
}

/// The table is symmetric, so only the part below its diagonal is drawn.
fn cross(CrossTable { classes, rows, .. }: &CrossTable) -> Markup {
    let groups: Vec<_> = classes.chunk_by(|a, b| a.parameter == b.parameter).collect();
    let columns = &groups[..groups.len().saturating_sub(1)];
    html! {
        div.scroll { table.dense {
            thead {
                tr { th {} @for group in columns { th colspan=(group.len()) style="text-align:left" { (group[0].parameter.name()) } } }
                tr { th {} @for class in columns.iter().copied().flatten() { th { (class.values()) } } }
            }
            tbody { @for (class, row) in classes.iter().zip(rows).skip(groups.first().map_or(0, |group| group.len())) {
                tr {
                    th { (class.parameter.name()) " " (class.values()) }
                    @for (other, letter) in classes.iter().zip(row.chars()).take_while(|(other, _)| other.parameter != class.parameter) {
                        @let (sign, tone, meaning) = look(State::of(letter));
                        td class=(tone) style="text-align:center" title={ (other) " and " (class) ": " (meaning) } { (sign) }
                    }
                }
            } }
        } }
    }
}
