//! Reading, Betti numbers and resolutions, on small members of each family of filtrations.

use criterion::Criterion;
use schreyer::formats::Source;
use schreyer::{Input, Options, ReadOptions};
use schreyer_benches::filtrations;

fn main() {
    let mut criterion = Criterion::default().sample_size(20).configure_from_args();
    let families = [
        ("function-rips", filtrations::function_rips(100, 1, 2)),
        ("function-rips-3p", filtrations::function_rips(100, 1, 3)),
        ("degree-rips", filtrations::degree_rips(40, 2)),
        ("function-delaunay", filtrations::function_delaunay(1000)),
        ("core-delaunay", filtrations::core_delaunay(500)),
        ("image", filtrations::image(128, 128, 2)),
        ("image-3p", filtrations::image(128, 128, 3)),
    ];
    let options = Options::new().with_degree(1);
    for (name, filtration) in families {
        let mut text = Vec::new();
        filtration.write_scc(&mut text).unwrap();
        let read = |field| {
            Input::read(Source::new(name, &text[..]), &ReadOptions::new().with_field(field))
                .unwrap()
        };
        let mut group = criterion.benchmark_group(name);
        group.bench_function("read", |bencher| bencher.iter(|| read(2)));
        for field in [2, 32003, 0] {
            let input = read(field);
            group.bench_function(format!("betti/{field}"), |bencher| {
                bencher.iter(|| input.betti(&options).unwrap())
            });
        }
        let input = read(2);
        group
            .bench_function("resolve", |bencher| bencher.iter(|| input.resolve(&options).unwrap()));
    }
    criterion.final_summary();
}
