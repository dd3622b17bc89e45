//! The command line, as a user runs it.

mod adapters;
mod bench;
mod faults;
mod report;
mod run;
mod sim;
mod table_files;
mod workbench;
