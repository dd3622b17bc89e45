//! Every workload on every back end: `cargo bench -p lte-fast -- avx2/tb_`.

use criterion::{Criterion, Throughput};
use lte_fast::{Backend, Workload};

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    for &backend in Backend::available() {
        let mut group = criterion.benchmark_group(backend.name());
        for workload in Workload::ALL {
            let (bits, mut run) = workload.prepare(backend);
            group.throughput(Throughput::Bits(bits as u64));
            group.bench_function(workload.name, |bencher| bencher.iter(&mut run));
        }
    }
    criterion.final_summary();
}
