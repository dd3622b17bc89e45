//! Threads, interruptions, shards and damaged files.

use std::fs;
use std::panic::{self, AssertUnwindSafe};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use lte_sim::{Block, Campaign, Channel, Effort, Link, Plan, Progress, Search, Shard, Task};
use rstest::rstest;

const EFFORT: Effort = Effort { errors: 20, max_blocks: 200 };

fn points() -> Task {
    Task::Points(EFFORT, vec![0.0, 2.5, 5.0])
}

fn plan(task: Task) -> Plan {
    let link = |(tbs, fading): (usize, Option<&str>)| {
        let mut link = Link::new(Block::new(tbs, 4, 480), Channel::awgn(2));
        (link.channel.fading, link.rv) = (fading.map(|name| name.parse().unwrap()), vec![0, 2]);
        link
    };
    crate::plan(task, [(104, None), (208, Some("ETU70")), (328, None)].map(link))
}

fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

fn run_shard(plan: Plan, shard: &str, path: PathBuf) -> PathBuf {
    let mut campaign = Campaign::resume(plan, shard.parse().unwrap(), &path).unwrap();
    campaign.run(Some(&path), &|_| {}).unwrap();
    path
}

#[rstest]
#[case(Task::Search(Search::new(0.1, 0.5)))]
#[case(Task::Sweep(EFFORT))]
#[case(points())]
fn only_the_seed_changes_a_result(#[case] task: Task) {
    let whole = on_threads(1, || plan(task.clone()).run(&|_| {}).unwrap());
    assert_eq!(on_threads(5, || plan(task.clone()).run(&|_| {}).unwrap()), whole);

    let folder = tempfile::tempdir().unwrap();
    let run =
        |n| run_shard(plan(task.clone()), &format!("{n}/4"), folder.path().join(format!("{n}")));
    assert_eq!(Campaign::merge(&[3, 1, 4, 2].map(run)).unwrap(), whole);

    let other = Plan { seed: 2, ..plan(task) }.run(&|_| {}).unwrap();
    assert_ne!((other.required_snrs(), other.curves()), (whole.required_snrs(), whole.curves()));
}

#[test]
fn an_interrupted_campaign_resumes_where_it_was() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("state.json");
    let resume = || Campaign::resume(plan(points()), Shard::WHOLE, &path).unwrap();
    let interrupt = |progress| {
        if matches!(progress, Progress::JobDone) {
            panic::resume_unwind(Box::new("interrupted"));
        }
    };
    let interrupted = || on_threads(1, || resume().run(Some(&path), &interrupt));
    assert!(panic::catch_unwind(AssertUnwindSafe(interrupted)).is_err());

    let mut campaign = resume();
    assert_eq!(campaign.jobs_done(), (1, 9));
    let jobs = AtomicUsize::new(0);
    let count = |progress| {
        jobs.fetch_add(matches!(progress, Progress::JobDone).into(), Ordering::Relaxed);
    };
    campaign.run(Some(&path), &count).unwrap();
    assert_eq!(jobs.into_inner(), 8);
    assert_eq!(resume(), plan(points()).run(&|_| {}).unwrap());
}

#[test]
fn every_bad_shard_is_named() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    let unfinished = Campaign::new(plan(points()), "3/4".parse().unwrap()).unwrap();
    unfinished.save(&path("c")).unwrap();
    let paths = [
        run_shard(plan(points()), "1/4", path("a")),
        run_shard(plan(points()), "1/4", path("b")),
        path("c"),
        run_shard(Plan { seed: 2, ..plan(points()) }, "2/4", path("d")),
        run_shard(plan(points()), "4/5", path("e")),
    ];
    let error = Campaign::merge(&paths).unwrap_err().to_string();
    let prefix = format!("{}{}", folder.path().display(), std::path::MAIN_SEPARATOR);
    assert_eq!(
        error.replace(&prefix, ""),
        "cannot merge the shards:\n\
         shard 3/4 is unfinished: c has 0 of 2 jobs\n\
         d is of another campaign than a: seed 2, not 1\n\
         e is shard 4/5, but a is one of 4\n\
         shard 1/4 is doubled: a, b\n\
         shard 2/4 is missing\n\
         shard 4/4 is missing"
    );
}

fn edit(path: &Path, from: &str, to: &str) {
    let text = fs::read_to_string(path).unwrap();
    assert!(text.contains(from));
    fs::write(path, text.replacen(from, to, 1)).unwrap();
}

#[rstest]
#[case("\"version\": 1", "\"version\": 2", "format version 2, but this program knows only 1")]
#[case("ltecheck-campaign", "something-else", "not a campaign file")]
#[case("\"errors\": 0", "\"errors\": 1", "do not match its checksum")]
#[case("\"1/1\"", "\"1/0\"", "not a shard")]
#[case("\"results\": {", "\"results\": ", "damaged")]
fn a_bad_file_is_refused_and_kept(#[case] from: &str, #[case] to: &str, #[case] message: &str) {
    let folder = tempfile::tempdir().unwrap();
    let path = run_shard(plan(points()), "1/1", folder.path().join("state.json"));
    edit(&path, from, to);
    let before = fs::read(&path).unwrap();
    let error = Campaign::resume(plan(points()), Shard::WHOLE, &path).unwrap_err().to_string();
    assert!(error.contains("state.json") && error.contains(message), "{error}");
    assert_eq!(fs::read(&path).unwrap(), before);
}

#[test]
fn the_results_of_another_release_open_but_are_not_mixed_with_ours() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    let age = |path: &Path| edit(path, "\"simulator\": \"", "\"simulator\": \"9");
    let shards = ["1/2", "2/2"].map(|shard| run_shard(plan(points()), shard, path(&shard[..1])));
    age(&shards[1]);
    assert!(Campaign::merge(&shards).unwrap_err().to_string().contains("2 is of release 9"));
    age(&shards[0]);
    let merged = Campaign::merge(&shards).unwrap();
    assert_eq!(merged.curves(), plan(points()).run(&|_| {}).unwrap().curves());

    let resume = || Campaign::resume(plan(points()), Shard::WHOLE, &path("whole"));
    merged.save(&path("whole")).unwrap();
    assert_eq!(resume().unwrap(), merged);
    Campaign::new(plan(points()), Shard::WHOLE).unwrap().save(&path("whole")).unwrap();
    age(&path("whole"));
    assert!(resume().unwrap_err().to_string().contains("begun by release 9"));
}

#[test]
fn a_file_survives_a_windows_editor_but_not_another_plan() {
    let folder = tempfile::tempdir().unwrap();
    let path = run_shard(plan(points()), "1/1", folder.path().join("state.json"));
    let text = fs::read_to_string(&path).unwrap();
    fs::write(&path, format!("\u{feff}{}", text.replace('\n', "\r\n"))).unwrap();
    let resume = |plan, shard: &str| Campaign::resume(plan, shard.parse().unwrap(), &path);
    assert_eq!(resume(plan(points()), "1/1").unwrap().jobs_done(), (9, 9));

    let refusal = |plan, shard| resume(plan, shard).unwrap_err().to_string();
    assert!(refusal(plan(Task::Sweep(EFFORT)), "1/1").contains("another campaign"));
    assert!(refusal(plan(points()), "1/2").contains("holds shard 1/1, not 1/2"));
}
