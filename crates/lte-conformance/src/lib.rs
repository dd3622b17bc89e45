//! A conformance suite for LTE's shared channels: implement one trait, get a verdict.
