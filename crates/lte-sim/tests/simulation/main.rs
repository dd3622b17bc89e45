//! The simulator through its public API.

mod adaptation;
mod campaigns;
mod links;
mod nr;
mod proposals;

use lte_sim::{Case, Link, Plan, Task};

fn plan(task: Task, links: impl IntoIterator<Item = Link>) -> Plan {
    let case = |(n, link)| Case { label: format!("case {n}"), link };
    Plan { title: "Test".into(), seed: 1, task, cases: (0..).zip(links).map(case).collect() }
}
