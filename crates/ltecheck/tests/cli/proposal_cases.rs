//! Proposals of the kinds on which a workbench easily goes wrong.

use crate::desk::Desk;

fn desk(base: &str, changes: &str) -> Desk {
    let desk = Desk::new();
    desk.write("p.toml", format!("format = 1\nbase = '{base}'\nlayers.derive = 'qpp'\n{changes}"));
    desk
}

const LOW_RATES: &str = "
cqi = { target_bler = 0.00001 }
mcs.remove = [28]
mcs.add = [{ index = 0, qm = 2, i_tbs = '0A', rate = 30 }]
tbs.rows = [{ i_tbs = '0A', res = 120, derive = 'qpp' }]";

#[test]
#[ignore = "slow"]
fn removing_entries_gains_nothing() {
    let desk = desk("dl1024", "cqi.remove = [2]\nmcs.remove = [1, 3]");
    let line = "sim compare dl1024 p.toml --rx 2 --prb 10 --snr=-1,5,10 --blocks 100";
    desk.run(line)
        .exits(0)
        .prints("best MCS within BLER 0.1")
        .prints("p cannot be told from dl1024 at any");
}

#[test]
fn an_entry_has_the_rate_of_its_row_and_a_goal_is_judged_on_it() {
    let goal = "goals.cqi_in_mcs = { from = 14 }";
    desk("dl1024", goal).run("tables check p.toml").exits(0);
    let moved = desk("dl1024", &format!("{goal}\ncqi.set = [{{ index = 14, rate = 770 }}]"));
    moved.run("tables check p.toml --brief").exits(1).prints("CQI 14: no MCS has its modulation");
}

#[test]
fn spacing_that_the_spec_interpolates_is_no_goal() {
    let changes = "cqi.set = [{ index = 14, derive = 'interpolate' }]
goals.even_spacing = [{ table = 'cqi', from = 13, to = 15, tolerance = 0.05 }]";
    desk("dl1024", changes).run("tables check p.toml").exits(1).prints("spacing proves nothing");
}

#[test]
fn uplink_1024qam_is_checked_simulated_and_given_vectors() {
    let changes = "mcs.remove = [1]
mcs.add = [{ index = 28, qm = 10, i_tbs = '38', rate = 805.5 }]
tbs.rows = [{ i_tbs = '38', res = 144, derive = 'qpp' }]";
    let desk = desk("ul256", changes);
    desk.run("tables check p.toml --brief").exits(0);
    let compared = desk.run("sim compare ul256 p.toml --prb 1 --snr 30,40 --blocks 100");
    compared.exits(0).prints("p gains on ul256 from 30 dB up");
    let run = desk.run("run --spec p.toml mcs/p/mcs28/ --format json").exits(0);
    assert!(matches!(run.total(["passed", "unsupported"]), [(1..), 0]));
}

#[test]
#[ignore = "slow"]
fn a_target_of_one_in_100_000_has_a_result_with_its_method_and_interval() {
    let compared = desk("dl64", LOW_RATES).run("sim compare dl64 p.toml --prb 1 --snr=-9:3:3");
    compared.exits(0).prints("BLER 0.00001 by subset simulation").prints(" ± ");
}

#[test]
fn sizes_far_above_their_rate_and_a_missing_second_slot_order_are_noted() {
    let checked = desk("dl64", LOW_RATES).run("tables check p.toml");
    checked.prints("up to 5.7 times with 16 bits at N_PRB 1").prints("MCS 0: no Qm'");
}

#[test]
fn a_brief_check_lists_five_findings_of_a_rule() {
    let checked = Desk::new().run("tables check ul256-new-tbs --no-waivers --brief").exits(1);
    assert!(checked.prints("and 196 more").out.lines().count() < 70);
}
