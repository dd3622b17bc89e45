//! The requests, responses and vector files of the ltecheck suite.
