//! Tables of other systems that look like ours.

use crate::content::Content;
use crate::table::Table;

/// Each system, and the words by which a caption or a heading gives it away.
const SYSTEMS: [(&str, &str); 4] = [
    ("NB-IoT", "nbiot npdsch npusch isf iru"),
    ("LTE-M", "ltem emtc blce cemodea cemodeb"),
    ("HSPA", "hsdpa hsupa hsdsch hspdsch"),
    ("Wi-Fi", "wifi wlan 80211ac 80211ax 80211be 80211n"),
];

/// The system that `text` names, in one word or in two.
pub fn named_by(text: &str) -> Option<&'static str> {
    let text = text.to_lowercase();
    let words: Vec<&str> = text.split(|c: char| !c.is_alphanumeric()).collect();
    let phrases = (1..=2).flat_map(|length| words.windows(length)).map(<[&str]>::concat);
    let system = |phrase: String| SYSTEMS.iter().find(|it| it.1.split(' ').any(|it| it == phrase));
    // 36.213 has NB-IoT in clause 16, and pictures for its headings.
    let is_clause_16 = ["table 16.4.", "table 16.5."].iter().any(|start| text.starts_with(start));
    phrases.filter_map(system).map(|it| it.0).next().or(is_clause_16.then_some("NB-IoT"))
}

/// Refuses `table` if its caption or its headings name such a system.
pub fn refuse(table: &mut Table, of_headings: Option<&str>) {
    if let Some(system) = named_by(&table.caption).or(of_headings) {
        let cause = format!("it is a table of {system}, and ltecheck has only LTE's and NR's");
        (table.content, table.fault) = (Content::Other, Some(table.place.remark(cause)));
    }
}
