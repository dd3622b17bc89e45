//! Reads LTE tables out of Word, Excel, CSV and text files.
