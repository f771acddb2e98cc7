//! Every kind of input takes bins, and keeps its ranks between their ends.

use schreyer::formats::Source;
use schreyer::{Control, Error, Format, Input, Options, ReadOptions};

use super::modules::is_below;

fn read(bytes: &[u8], bins: Option<&str>) -> Result<Input, Error> {
    let mut options = ReadOptions::new();
    bins.iter().try_for_each(|bins| options.data.set("bins", bins))?;
    Input::read(Source::new("in", bytes), &options)
}

/// One module as a complex, and in each format that it can be written in; a diagram; and a script.
fn files() -> Vec<Vec<u8>> {
    let complex = include_bytes!("../../../docs/examples/degree-rips.scc");
    let input = read(complex, None).unwrap().minimized(&Options::new().with_degree(0)).unwrap();
    let options = Options::new();
    let mut files = vec![Vec::new(); 4];
    input.present(&options).unwrap().write(Format::Scc, &mut files[0]).unwrap();
    input.present(&options).unwrap().write(Format::Json, &mut files[1]).unwrap();
    input.flange(&options).unwrap().write(Format::Flange, &mut files[2]).unwrap();
    input.complex(&options).unwrap().write(Format::Firep, &mut files[3]).unwrap();
    files.push(complex.into());
    files.push(include_bytes!("../../../docs/examples/three-lines.diagram").into());
    let ring = "R = QQ[x, y, Degrees => {{1, 0}, {0, 1}}]";
    files.push(format!("{ring}\nM = coker matrix{{{{x^7, x^3*y, x*y^2, y^6}}}}").into());
    files
}

#[test]
fn a_binned_input_has_few_values_and_the_same_ranks_at_them() {
    let control = Control::new();
    for file in files() {
        let name = String::from_utf8_lossy(&file[..20]);
        let [exact, binned] = [None, Some("2,2")].map(|bins| {
            let input = read(&file, bins).unwrap_or_else(|error| panic!("{name}: {error}"));
            input.persistence_module(&Options::new()).unwrap()
        });
        let betti = read(&file, Some("2,2")).unwrap().betti(&Options::new()).unwrap();
        let grades: Vec<_> = betti.iter().map(|entry| entry.degree).collect();
        for axis in 0..2 {
            let mut values: Vec<u64> = grades.iter().map(|grade| grade[axis].to_bits()).collect();
            values.sort_unstable();
            values.dedup();
            assert!(values.len() <= 2, "{name}");
        }
        for from in &grades {
            for to in grades.iter().filter(|to| is_below(from, to)) {
                let [a, b] = [&exact, &binned].map(|one| one.rank(from, to, &control).unwrap());
                assert_eq!(a, b, "{name}");
            }
        }
        assert!(read(&file, Some("2,2,2")).is_err(), "{name}");
    }
}
