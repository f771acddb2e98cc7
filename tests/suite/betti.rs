//! The methods for large Betti tables, against the Schreyer frame.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use proptest::prelude::*;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use schreyer::betti::{Block, Entries, Method, Options, Task, Workers, betti_table};
use schreyer::control::{Control, Stopped};
use schreyer::linalg::dense::kernel_and_image;
use schreyer::poly::{BettiTable, Error, FreeModule, Grading, Matrix, PolynomialRing};
use schreyer::resolution::{self, Strategy};
use schreyer::rings::{Field, Fp, Rationals, Ring};
use schreyer_tests::cases;

const PRIMES: [u64; 5] = [2, 3, 32_003, (1 << 31) - 1, (1 << 61) - 1];

fn by_frame<F: Field>(relations: &Matrix<F>) -> BettiTable {
    let options = resolution::Options::new().with_strategy(Strategy::Frame);
    resolution::betti_table(relations, &options).unwrap()
}

fn table<F: Field>(relations: &Matrix<F>, options: &Options) -> Result<BettiTable, Error> {
    Ok(betti_table(relations, options, &resolution::Options::new())?.table)
}

fn ring<F: Field>(field: &F, variables: usize) -> PolynomialRing<F> {
    PolynomialRing::new(field, (0..variables).map(|index| format!("x{index}"))).unwrap()
}

fn ideal<F: Field>(field: &F, variables: usize, generators: &[String]) -> Matrix<F> {
    let ring = ring(field, variables);
    let generators: Vec<_> = generators.iter().map(|text| ring.parse(text).unwrap()).collect();
    Matrix::from_generators(&ring, &generators).unwrap()
}

fn prime(p: u64) -> Fp {
    Fp::new(p).unwrap()
}

/// The quadrics of the toric variety of some lattice points.
fn toric(points: &[[i32; 3]]) -> Vec<String> {
    let pairs: Vec<_> = (0..points.len()).flat_map(|j| (0..=j).map(move |i| (i, j))).collect();
    let sum = |&(i, j): &(usize, usize)| [0, 1, 2].map(|axis| points[i][axis] + points[j][axis]);
    let binomial = |own: &(usize, usize)| {
        let first =
            pairs.iter().find(|other| sum(other) == sum(own)).filter(|first| *first != own)?;
        Some(format!("x{}*x{} - x{}*x{}", first.0, first.1, own.0, own.1))
    };
    pairs.iter().filter_map(binomial).collect()
}

fn veronese_surface(degree: i32) -> Matrix<Fp> {
    let points: Vec<_> =
        (0..=degree).flat_map(|a| (0..=degree - a).map(move |b| [a, b, 0])).collect();
    ideal(&prime(32_003), points.len(), &toric(&points))
}

/// The ways in which the random modules differ.
#[derive(Clone, Copy, Debug)]
enum Kind {
    Monomial,
    Sparse,
    Dense,
    /// A sparse module that a permutation of the variables fixes.
    Symmetric,
    Toric,
}

fn random_module(kind: Kind, seed: u64) -> Matrix<Fp> {
    let random = &mut ChaCha8Rng::seed_from_u64(seed);
    let field = prime(*PRIMES.choose(random).unwrap());
    if let Kind::Toric = kind {
        let mut points: Vec<_> = (0..18).map(|i| [i % 3, i / 3 % 3, i / 9]).collect();
        points.truncate(*[9, 18].choose(random).unwrap());
        points.shuffle(random);
        points.truncate(random.random_range(5..=9));
        return ideal(&field, points.len(), &toric(&points));
    }
    let (count, terms) = match kind {
        Kind::Monomial => (random.random_range(1..=9), 1..=1),
        Kind::Dense => (random.random_range(2..=5), 20..=20),
        _ => (random.random_range(3..=5), 1..=3),
    };
    let degree_of_variable = |_| match (seed % 4, kind) {
        (_, Kind::Symmetric) | (0 | 1, _) => vec![1],
        (2, _) => vec![random.random_range(1..=2)],
        _ => [vec![1, 0], vec![0, 1], vec![-1, 1]].choose(random).unwrap().clone(),
    };
    let grading = Grading::new(&(0..count).map(degree_of_variable).collect::<Vec<_>>()).unwrap();
    let ring = ring(&field, count).with_grading(grading.clone()).unwrap();
    let shift = |_| vec![i64::from(random.random_range(0..4) == 0) - 5; grading.rank()];
    let shifts: Vec<_> = (0..[1, 1, 2, 3][seed as usize / 4 % 4]).map(shift).collect();
    let target = FreeModule::with_degrees(&ring, &shifts).unwrap();

    let monomial = |random: &mut ChaCha8Rng| {
        let mut exponents = vec![0; count];
        let degree = random.random_range(1..=7) / 3 + 1;
        (0..degree).for_each(|_| exponents[random.random_range(0..count)] += 1);
        (exponents, random.random_range(0..shifts.len()))
    };
    let mut columns = Vec::new();
    let most_columns = if let Kind::Symmetric = kind { 2 } else { (count + 3) * shifts.len() };
    for _ in 0..random.random_range(1..=most_columns) {
        let candidates: Vec<_> = (0..200).map(|_| monomial(random)).collect();
        let degree = |own: &(Vec<u32>, usize)| target.degree_of(&own.0, own.1).collect::<Vec<_>>();
        let alike = candidates.iter().filter(|own| degree(own) == degree(&candidates[0]));
        let mut column: Vec<_> = (alike.take(random.random_range(terms.clone())))
            .map(|own| (field.integer(random.random_range(-2..=2)), own.0.clone(), own.1))
            .collect();
        for _ in 0..if let Kind::Symmetric = kind { count } else { 1 } {
            columns.push(target.vector_from_terms(column.clone()).unwrap());
            column.iter_mut().for_each(|term| term.1.rotate_left(1));
        }
    }
    columns.retain(|column| !column.is_zero());
    Matrix::new(&target, columns).unwrap()
}

/// Compares the whole table, a row, two entries, a length and a degree limit with the frame's table.
fn agrees_with_the_frame(relations: &Matrix<Fp>, method: Method, seed: u64) {
    let whole = by_frame(relations);
    let options = Options::new().with_method(method);
    assert_eq!(table(relations, &options).as_ref(), Ok(&whole), "{relations:?}");

    let numbers: Vec<_> = whole.iter().collect();
    let Some(chosen) = numbers.choose(&mut ChaCha8Rng::seed_from_u64(seed)) else { return };
    let (index, degree) = (chosen.index, chosen.degree);
    let row = (degree.len() == 1).then(|| Entries::Row(degree[0] - index as i64));
    let parts = [Entries::One(index, degree.into()), Entries::One(index + 1, degree.into())];
    for part in parts.into_iter().chain(row) {
        let expected = Ok(part.part_of(whole.clone()));
        assert_eq!(table(relations, &options.clone().with_entries(part.clone())), expected);
        assert_eq!(table(relations, &Options::new().with_entries(part)), expected);
    }
    let mut limits = vec![resolution::Options::new().with_length(index)];
    if relations.ring().grading().rows().iter().flatten().all(|&own| own >= 0) {
        limits.push(resolution::Options::new().with_degree_limit(degree.into()));
    }
    for limits in limits {
        let found = betti_table(relations, &options, &limits).unwrap().table;
        assert_eq!(Ok(found), resolution::betti_table(relations, &limits));
    }
}

fn any_kind() -> impl proptest::strategy::Strategy<Value = Kind> {
    use Kind::*;
    prop::sample::select(&[Monomial, Sparse, Dense, Symmetric, Toric][..])
}

proptest! {
    #![proptest_config(cases(120))]

    #[test]
    fn the_koszul_method_agrees_with_the_frame(kind in any_kind(), seed: u64) {
        agrees_with_the_frame(&random_module(kind, seed), Method::Koszul, seed);
    }

    #[test]
    fn the_morse_method_agrees_with_the_frame(kind in any_kind(), seed: u64) {
        agrees_with_the_frame(&random_module(kind, seed), Method::Morse, seed);
    }

    #[test]
    fn hochsters_formula_agrees_with_the_frame(seed: u64) {
        agrees_with_the_frame(&random_module(Kind::Monomial, seed), Method::Hochster, seed);
    }

    /// These are large enough to leave sets that no Mayer–Vietoris sequence settles.
    #[test]
    fn hochsters_formula_agrees_on_random_complexes_in_the_fine_grading(seed: u64, size in 2..=4usize) {
        let random = &mut ChaCha8Rng::seed_from_u64(seed);
        let count = random.random_range(size..=10);
        let names: Vec<_> = (0..count).map(|index| format!("x{index}")).collect();
        let generators = random.random_range(1..=count * size);
        let non_face = |_| names.choose_multiple(random, size).cloned().collect::<Vec<_>>().join("*");
        let field = prime(PRIMES[seed as usize % 3]);
        let ring = ring(&field, count).with_grading(Grading::fine(count)).unwrap();
        let generators: Vec<_> = (0..generators).map(non_face).map(|text| ring.parse(&text).unwrap()).collect();
        let relations = Matrix::from_generators(&ring, &generators).unwrap();
        let found = table(&relations, &Options::new().with_method(Method::Hochster));
        prop_assert_eq!(found, Ok(by_frame(&relations)));
    }
}

/// These have so many neighbouring variables that whole cubes of sets are computed at once.
/// Some variables also have a square, or are themselves generators.
#[test]
fn hochsters_formula_agrees_on_dense_ideals() {
    for seed in 0..12 * u64::from(cases(1).cases) {
        let random = &mut ChaCha8Rng::seed_from_u64(seed);
        let names: Vec<_> = (0..11).map(|index| format!("x{index}")).collect();
        let mut monomial = |size| names.choose_multiple(random, size).cloned().collect::<Vec<_>>();
        let size = |index: u64| if index % 3 < seed % 3 { 3 } else { 2 };
        let mut generators: Vec<_> = (0..32).map(|index| monomial(size(index)).join("*")).collect();
        generators.push(["x0*x1", "x0^2", "x0", "x0^2*x1"][seed as usize % 4].into());
        let relations = ideal(&prime(PRIMES[seed as usize % 2]), names.len(), &generators);
        let found = table(&relations, &Options::new().with_method(Method::Hochster));
        assert_eq!(found, Ok(by_frame(&relations)), "{generators:?}");
    }
}

#[test]
fn the_table_of_the_projective_plane_depends_on_the_characteristic() {
    let non_faces = ["012", "013", "024", "035", "045", "125", "134", "145", "234", "235"];
    let monomial = |face: &str| face.chars().map(|v| format!("x{v}")).collect::<Vec<_>>().join("*");
    let generators = non_faces.map(monomial);
    for method in [Method::Koszul, Method::Morse, Method::Hochster] {
        let options = Options::new().with_method(method);
        let totals = |p: u64| table(&ideal(&prime(p), 6, &generators), &options).unwrap().totals();
        assert_eq!(totals(2), [1, 10, 15, 7, 1]);
        assert_eq!(totals(3), [1, 10, 15, 6]);
        let over_q = table(&ideal(&Rationals, 6, &generators), &options).unwrap();
        assert_eq!(over_q.totals(), [1, 10, 15, 6]);
    }
}

/// Runs each block from the bytes of its task, as another process would, and counts the blocks.
#[derive(Default)]
struct Remote {
    blocks: AtomicUsize,
    /// It fails after this many blocks.
    most: Option<usize>,
    tasks: Mutex<Vec<Vec<u8>>>,
}

impl Workers for Remote {
    fn compute(
        &self,
        task: &[u8],
        blocks: &[Block],
        done: &(dyn Fn(usize, Vec<i64>) -> Result<(), Error> + Sync),
        control: &Control,
    ) -> Result<(), Error> {
        self.tasks.lock().unwrap().push(task.into());
        let task = Task::from_bytes(task)?;
        for (index, block) in blocks.iter().enumerate().rev() {
            if Some(self.blocks.load(Relaxed)) == self.most {
                return Err(Stopped::Cancelled.into());
            }
            done(index, task.compute(block.name(), control)?)?;
            self.blocks.fetch_add(1, Relaxed);
        }
        Ok(())
    }
}

/// The table, and the number of its blocks.
fn remotely(relations: &Matrix<Fp>, options: &Options) -> (BettiTable, usize) {
    let remote = Arc::new(Remote::default());
    let table = table(relations, &options.clone().with_workers(remote.clone())).unwrap();
    (table, remote.blocks.load(Relaxed))
}

/// The 2 by 2 minors, or permanents, of a matrix with three rows. Its first `rescaled` variables are
/// multiplied by different numbers, which leaves the table as it is and hides the symmetries.
fn two_by_two(columns: usize, sign: char, rescaled: usize) -> Matrix<Fp> {
    let x = |row: usize, column: usize| match row * columns + column {
        index if index < rescaled => format!("{}*x{index}", [2, 3, 5, 7, 11, 13, 17, 19][index]),
        index => format!("x{index}"),
    };
    let pairs = |end: usize| (0..end).flat_map(|j| (0..j).map(move |i| (i, j)));
    let all = pairs(3).flat_map(|rows| pairs(columns).map(move |columns| (rows, columns)));
    let text = |((a, b), (i, j))| format!("{}*{} {sign} {}*{}", x(a, i), x(b, j), x(a, j), x(b, i));
    ideal(&prime(32_003), 3 * columns, &all.map(text).collect::<Vec<_>>())
}

#[test]
fn symmetry_saves_blocks() {
    let options = Options::new().with_method(Method::Morse);
    let (table, symmetric) = remotely(&two_by_two(3, '+', 0), &options);
    let (same_table, asymmetric) = remotely(&two_by_two(3, '+', 8), &options);
    assert_eq!([&table, &same_table], [&by_frame(&two_by_two(3, '+', 0)); 2]);
    assert!(4 * symmetric < asymmetric, "{symmetric} blocks against {asymmetric}");
}

/// The ideal that kills a form with a few random terms, or with all of them. Its quotient is Gorenstein.
fn apolar(field: &Fp, variables: usize, degree: u32, terms: usize, seed: u64) -> Matrix<Fp> {
    let random = &mut ChaCha8Rng::seed_from_u64(seed);
    let of_degree = |degree: u32| {
        let all = (0..(degree + 1).pow(variables as u32)).map(|code| {
            (0..variables as u32).map(|i| code / (degree + 1).pow(i) % (degree + 1)).collect()
        });
        all.filter(|own: &Vec<u32>| own.iter().sum::<u32>() == degree).collect::<Vec<_>>()
    };
    let form: Vec<_> = (of_degree(degree).choose_multiple(random, terms))
        .map(|monomial| (monomial.clone(), random.random_range(1..field.characteristic())))
        .collect();
    let ring = ring(field, variables);
    let mut generators = Vec::new();
    for own in 1..=degree + 1 {
        let (operators, results) = (of_degree(own), degree.checked_sub(own).map(of_degree));
        let contract = |operator: &Vec<u32>| -> Vec<u64> {
            let coefficient = |result: &Vec<u32>| {
                let product: Vec<_> = operator.iter().zip(result).map(|(a, b)| a + b).collect();
                form.iter().find(|term| term.0 == product).map_or(0, |term| term.1)
            };
            results.iter().flatten().map(coefficient).collect()
        };
        let [kernel, _] =
            kernel_and_image(field, &operators.iter().map(contract).collect::<Vec<_>>());
        let polynomial =
            |vector: Vec<u64>| ring.polynomial(vector.into_iter().zip(&operators)).unwrap();
        generators.extend(kernel.into_iter().map(polynomial));
    }
    Matrix::from_generators(&ring, &generators).unwrap()
}

proptest! {
    #![proptest_config(cases(40))]

    #[test]
    fn the_koszul_method_agrees_on_gorenstein_algebras(
        variables in 3..=6usize,
        degree in 2..=4u32,
        terms in prop::sample::select(&[2, 3, 5, 9, 200][..]),
        seed: u64,
    ) {
        let relations = apolar(&prime(PRIMES[seed as usize % 4]), variables, degree, terms, seed);
        agrees_with_the_frame(&relations, Method::Koszul, seed);
    }
}

/// A general cubic in six variables has the numbers 15, 35, 21 in one row and 21, 35, 15 in the next. The
/// two antidiagonals beside the middle are dual, so one rank proves that both rows end there.
#[test]
fn duality_halves_the_ranks() {
    let relations = apolar(&prime(32_003), 6, 3, 200, 0);
    let (found, blocks) = remotely(&relations, &Options::new().with_method(Method::Koszul));
    assert_eq!((found.totals(), blocks), (vec![1, 15, 35, 42, 35, 15, 1], 1));
}

#[test]
fn a_stopped_run_goes_on_from_its_checkpoint() {
    let cycle: Vec<_> = (0..12).map(|i| format!("x{i}*x{}", (i + 1) % 12)).collect();
    for (relations, method) in [
        (two_by_two(3, '+', 0), Method::Koszul),
        (two_by_two(3, '+', 0), Method::Morse),
        (ideal(&prime(2), 12, &cycle), Method::Hochster),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let plain = Options::new().with_method(method);
        let (whole, all) = remotely(&relations, &plain);
        assert_eq!(whole, by_frame(&relations));

        let options = plain.with_checkpoint(folder.path().join("new"));
        let failing = Arc::new(Remote { most: Some(2), ..Remote::default() });
        let stopped = table(&relations, &options.clone().with_workers(failing.clone()));
        assert_eq!(stopped, Err(Stopped::Cancelled.into()));
        assert_eq!(remotely(&relations, &options), (whole.clone(), all - 2));
        assert_eq!(remotely(&relations, &options), (whole, 0));

        let mut task = failing.tasks.lock().unwrap()[0].clone();
        task.pop();
        assert!(Task::from_bytes(&task).is_err());
    }
}

#[test]
fn a_checkpoint_of_another_input_or_a_damaged_one_is_refused_and_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("betti.checkpoint");
    let options = Options::new().with_method(Method::Morse).with_checkpoint(folder.path());
    let relations = two_by_two(3, '+', 0);
    table(&relations, &options).unwrap();
    let saved = std::fs::read(&file).unwrap();
    let refusal = |relations: &Matrix<Fp>, contents: &[u8]| {
        std::fs::write(&file, contents).unwrap();
        let message = table(relations, &options).unwrap_err().to_string();
        assert_eq!(std::fs::read(&file).unwrap(), contents);
        message
    };
    assert!(refusal(&two_by_two(3, '-', 0), &saved).contains("another input"));
    let other_field = relations.map_coefficients(&prime(101), |value| value % 101).unwrap();
    assert!(refusal(&other_field, &saved).contains("another field"));
    for place in (0..saved.len()).step_by(saved.len() / 20) {
        let mut flipped = saved.clone();
        flipped[place] ^= 1;
        assert!(refusal(&relations, &flipped).contains("damaged"));
        assert!(refusal(&relations, &saved[..place]).contains("damaged"));
    }
}

/// The numbers are those of the Macaulay2 package SchurVeronese.
#[test]
fn the_default_finds_the_table_of_the_fifth_veronese_surface() {
    let computed = betti_table(&veronese_surface(5), &Options::new(), &Default::default()).unwrap();
    let row = |row: i64| -> Vec<u64> {
        Entries::Row(row).part_of(computed.table.clone()).iter().map(|own| own.count).collect()
    };
    assert_eq!(computed.method, Some(Method::Koszul));
    assert_eq!(row(1)[11..], [134_640, 39_780, 4858, 375]);
    assert_eq!(row(2), [2002, 4200, 2160, 595, 90, 6]);
}

#[test]
fn the_default_suits_the_input() {
    let method = |relations: &Matrix<Fp>| {
        betti_table(relations, &Options::new(), &Default::default()).unwrap().method
    };
    let cycle: Vec<_> = (0..40).map(|i| format!("x{i}*x{}", (i + 1) % 40)).collect();
    assert_eq!(method(&ideal(&prime(2), 40, &cycle)), Some(Method::Hochster));
    assert_eq!(method(&two_by_two(4, '+', 0)), Some(Method::Morse));
    assert_eq!(method(&veronese_surface(2)), None);
}

#[test]
fn each_method_can_be_cancelled() {
    let cycle: Vec<_> = (0..12).map(|i| format!("x{i}*x{}", (i + 1) % 12)).collect();
    for method in [Method::Koszul, Method::Morse, Method::Hochster] {
        let own = Arc::new(std::sync::OnceLock::<Control>::new());
        let shared = own.clone();
        let control = own.get_or_init(|| {
            Control::observed(move |progress| {
                if progress.phase() == "blocks" {
                    shared.get().unwrap().cancel();
                }
            })
        });
        let relations = match method {
            Method::Hochster => ideal(&prime(2), 12, &cycle),
            _ => two_by_two(3, '+', 0),
        };
        let limits = resolution::Options::new().with_control(control);
        let result = betti_table(&relations, &Options::new().with_method(method), &limits);
        assert_eq!(result, Err(Stopped::Cancelled.into()));
    }
}
