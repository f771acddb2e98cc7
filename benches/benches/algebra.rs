//! Gröbner bases, Betti numbers and resolutions, on small members of each family of ideals.

use criterion::Criterion;
use schreyer::formats::Source;
use schreyer::{Input, Options, ReadOptions};
use schreyer_benches::ideals::{self, Ideal};

fn read(ideal: &Ideal) -> Input {
    let mut text = Vec::new();
    ideal.write_m2(&mut text).unwrap();
    Input::read(Source::new("ideal", &text[..]), &ReadOptions::new()).unwrap()
}

fn main() {
    let mut criterion = Criterion::default().sample_size(20).configure_from_args();
    let options = Options::new();
    for (name, ideal) in [
        ("cyclic-7", ideals::cyclic(7, false, 1_073_741_827)),
        ("katsura-9", ideals::katsura(9, 1_073_741_827)),
        ("katsura-7-qq", ideals::katsura(7, 0)),
    ] {
        let input = read(&ideal);
        criterion.bench_function(&format!("{name}/groebner"), |bencher| {
            bencher.iter(|| input.groebner(&options).unwrap())
        });
    }
    for (name, ideal) in [
        ("apolar-cubic-8", ideals::apolar_cubic(8, 32003)),
        ("grassmannian-2-6", ideals::grassmannian(6)),
        ("minors-3x5", ideals::minors(3, 5)),
    ] {
        let input = read(&ideal);
        let mut group = criterion.benchmark_group(name);
        group.bench_function("betti", |bencher| bencher.iter(|| input.betti(&options).unwrap()));
        group
            .bench_function("resolve", |bencher| bencher.iter(|| input.resolve(&options).unwrap()));
    }
    criterion.final_summary();
}
