//! The command line, as a user runs it.

mod adapters;
mod bench;
mod desk;
mod faults;
#[cfg(unix)]
mod gate;
mod interfaces;
mod look_ups;
mod new;
mod nr_look_ups;
mod nr_suite;
mod nr_workbench;
mod outputs;
mod proposal_cases;
mod released;
mod report;
mod run;
mod sim;
mod stored;
mod table_files;
mod workbench;
