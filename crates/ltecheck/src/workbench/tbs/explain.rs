//! The way to a size and its channel bits, a step a line.

use lte_tables::{Cell, CodeBlocks, Origin, Ratio, ReferenceChannel, Subframe, builtin, code_rate};

use super::answer::Answer;
use super::words::{Step, lines};
use crate::workbench::allocation::{Grid, counted, describe_cell};

pub fn steps(answer: &Answer<'_>, channel: Option<&ReferenceChannel>) -> String {
    let mut steps = Vec::new();
    steps.extend(
        channel.map(|channel| ("Channel", format!("{}, {}", channel.name, channel.source))),
    );
    steps.extend(allocation(answer));
    steps.extend(cqi(answer));
    steps.extend(mcs(answer));
    if let Origin::Cell(cell) = answer.size.origin {
        steps.extend(cell_steps(answer, cell));
    }
    steps.push(("TBS", answer.size.tbs.to_string()));
    steps.extend(answer.code_blocks().map(|blocks| ("Code blocks", code_blocks(blocks))));
    match answer.n_re {
        Some(n_re) => steps.extend(real_rate(answer, n_re).into_iter().flatten()),
        None => steps.extend(nominal_rate(answer)),
    }
    steps.extend(channel.map(printed));
    steps.extend(answer.category.as_ref().map(|fit| ("Category", fit.text.clone())));
    steps.extend(answer.notes.iter().map(|note| ("Note", note.clone())));
    lines(&steps)
}

fn allocation(answer: &Answer<'_>) -> Vec<Step> {
    let width = counted(answer.place.n_prb, "PRB");
    let mut steps = match answer.place.grid {
        None => return Vec::new(),
        Some(Grid::Pusch(symbols)) => {
            vec![("Allocation", format!("{width}, {symbols} data symbols"))]
        }
        Some(Grid::Clear(subframe)) => {
            let (ports, prefix) = (counted(subframe.crs_ports, "CRS port"), subframe.prefix);
            let text =
                format!("{width} clear of PBCH and synchronisation, {ports}, {prefix} prefix");
            vec![("Allocation", text), symbols(&subframe)]
        }
        Some(Grid::Cell(subframe, [first, second])) => {
            let second = (second != first).then(|| format!(", and {second} in the second slot"));
            vec![
                ("Subframe", format!("{} of {}", subframe.number, describe_cell(&subframe))),
                ("Allocation", format!("{width}: {first}{}", second.unwrap_or_default())),
                symbols(&subframe),
            ]
        }
    };
    steps.extend(answer.n_re.map(|n_re| ("REs", n_re.to_string())));
    steps
}

fn symbols(subframe: &Subframe) -> Step {
    let (first, cfi) = (subframe.control_symbols(), subframe.cfi);
    let last = subframe.downlink_symbols().map_or(0, |count| count - 1);
    let end = subframe.special_subframe().map(|special| {
        format!(", up to the end of DwPTS in special configuration {}", special.configuration)
    });
    let end = end.unwrap_or_default();
    ("Symbols", format!("{first} to {last}, after the control region of CFI {cfi}{end}"))
}

fn cqi(answer: &Answer<'_>) -> Option<Step> {
    let entry = answer.tables.cqi(answer.request.cqi?).ok()?;
    let (index, qm, rate, i_mcs) =
        (entry.index, entry.qm, entry.rate / 1024u32, answer.size.i_mcs?);
    Some((
        "CQI",
        format!("{index} is Qm {qm} at rate {rate:.4}, to which MCS {i_mcs} comes nearest"),
    ))
}

fn mcs(answer: &Answer<'_>) -> Vec<Step> {
    let Answer { tables, request, place, size, .. } = answer;
    let Some((i_mcs, qm)) = size.i_mcs.zip(size.qm) else { return Vec::new() };
    let dci = format!("DCI {} with {}", request.format(tables.link, place), request.rnti());
    let table = size.mcs_table.map_or("no MCS table".into(), |name| format!("that of {name}"));
    let source = match size.origin {
        Origin::Cell(cell) => format!("I_TBS {}", cell.i_tbs),
        Origin::Dci1c => "a size of Table 7.1.7.2.3-1".into(),
        Origin::Earlier => "the size of the earlier transmission".into(),
    };
    let listed = size.lowered.map_or(qm, |(listed, _)| listed);
    let mut steps = vec![
        ("MCS table", format!("{dci} reads {table}")),
        ("MCS", format!("{i_mcs} gives Qm {listed} and {source}")),
    ];
    steps.extend(size.lowered.map(|(_, reason)| {
        ("Modulation", format!("Qm {qm} is sent, because {reason}; the size stays"))
    }));
    steps
}

fn cell_steps(answer: &Answer<'_>, cell: Cell) -> Vec<Step> {
    let Answer { request, place, size, .. } = answer;
    let Cell { i_tbs, column, translated_from, tbs, .. } = cell;
    let (n_prb, layers) = (place.n_prb, request.layers());
    let mut why = format!("{n_prb} PRBs");
    if size.i_mcs.is_some() && size.mcs_table.is_none() {
        why = "the TPC field, whatever the allocation".into();
    } else if translated_from.is_none() && layers > 1 {
        why += &format!(" on {layers} layers");
    }
    let unscaled = if translated_from.is_some() { n_prb } else { n_prb * u32::from(layers) };
    if let Some(scaling) = request.scaling.filter(|_| size.is_scaled) {
        let dwpts =
            if place.special_subframe.is_some() { " and for the special subframe" } else { "" };
        why += &format!(", scaled by {scaling}{dwpts}");
    } else if size.mcs_table.is_some() && column != unscaled {
        why += ", scaled for the special subframe";
    }
    let mut steps = vec![
        ("Column", format!("{column}, from {why}")),
        ("Cell", format!("({i_tbs}, {column}) holds {}", translated_from.unwrap_or(tbs))),
    ];
    steps.extend(
        translated_from
            .map(|from| ("Layers", format!("{from} translates to {tbs} on {layers} layers"))),
    );
    steps
}

pub fn code_blocks(CodeBlocks { c, c_minus, k_plus, k_minus, filler }: CodeBlocks) -> String {
    let shorter = if c_minus > 0 { format!("{c_minus} x {k_minus} and ") } else { String::new() };
    format!("{shorter}{} x {k_plus} bits, {filler} filler bits", c - c_minus)
}

fn real_rate(answer: &Answer<'_>, n_re: u32) -> Option<Vec<Step>> {
    let (g, rate, qm) = (answer.channel_bits()?, answer.code_rate()?, answer.size.qm?);
    let layers = counted(answer.request.layers(), "layer");
    let excess =
        if rate > Ratio::new(1, 1) { ": more bits than one transmission holds" } else { "" };
    let mut steps = vec![
        ("G", format!("{g}, from {n_re} REs with Qm {qm} on {layers}")),
        ("Code rate", format!("{rate:.4}{excess}")),
    ];
    let limit = builtin::DL64.max_rate;
    steps.extend(
        answer
            .may_skip()
            .map(|may_skip| match (may_skip, answer.size.origin) {
                (true, _) => format!(
                    "a UE may skip decoding a first transmission, as it is above {limit:.3}"
                ),
                (_, Origin::Earlier) => "a UE must decode it, as it is a retransmission".into(),
                _ => format!("a UE must decode it, as it is not above {limit:.3}"),
            })
            .map(|text| ("Decoding", text)),
    );
    Some(steps)
}

/// Known only for a scheme of the spec's own table in a whole subframe.
fn nominal_rate(answer: &Answer<'_>) -> Option<Step> {
    let Answer { tables, request, place, size, .. } = answer;
    let Origin::Cell(cell) = size.origin else { return None };
    let is_own = size.i_mcs.is_none() || size.mcs_table == Some(tables.mcs.name);
    if !is_own || request.is_partial_subframe(place) {
        return None;
    }
    let mut schemes = tables.schemes.iter();
    let scheme = schemes.find(|it| it.i_tbs == cell.i_tbs && Some(it.qm) == size.qm)?;
    let g = scheme.channel_bits(place.n_prb) * u32::from(request.layers());
    let rate = code_rate(cell.tbs, g)?;
    let verdict = if rate > tables.max_rate { "above" } else { "within" };
    let (qm, res, cap) = (scheme.qm, scheme.res, tables.max_rate);
    let text = format!("{rate:.4} with Qm {qm} and {res} REs a PRB (G = {g})");
    Some(("Code rate", format!("{text}, {verdict} the cap of {cap:.3}")))
}

fn printed(channel: &ReferenceChannel) -> Step {
    let figures = channel.printed;
    let blocks = counted(figures.code_blocks, "code block");
    let (payload, g) = (figures.payload, figures.channel_bits);
    ("Printed", format!("a payload of {payload} bits, {blocks} and {g} channel bits"))
}
