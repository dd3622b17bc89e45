//! A readable reference transmitter and receiver for LTE's DL-SCH and UL-SCH.
