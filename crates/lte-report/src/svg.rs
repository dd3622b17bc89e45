//! Simulation results as SVG documents.

use lte_sim::Campaign;
use lte_sim::reproduction::Study;

use crate::charts;

/// Block error rate against SNR, for each curve of the campaign.
pub fn bler(campaign: &Campaign) -> String {
    charts::bler(&campaign.plan().title, campaign).svg()
}

/// Throughput against SNR for each curve of the campaign and, if there are several, their best.
pub fn throughput(campaign: &Campaign) -> String {
    charts::throughput(&campaign.plan().title, campaign).svg()
}

/// The efficiency of each searched case against its required SNR, under Shannon's limit.
pub fn required_snr(campaign: &Campaign) -> String {
    charts::required_snr(campaign).svg()
}

/// The figure of a reproduction study. Quoted figures are dashed.
pub fn study(study: &Study) -> String {
    charts::study(study).svg()
}
