//! LTE link simulation: channels, block error rate and required SNR.
