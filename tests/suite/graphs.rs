//! Functions on graphs, their filtrations and repaired complexes, against the definitions.

use proptest::prelude::*;
use rand::Rng as _;
use schreyer::filtrations::{Graph, GraphFunction, GraphValues};
use schreyer::{BettiEntry, Control, Options};
use schreyer_tests::cases;
use schreyer_tests::random::Random;

use crate::data_files::read;

type Matrix = Vec<Vec<f64>>;

/// Each pair of vertices is joined with a probability that depends on the seed.
fn random_graph(seed: u64, count: usize, greatest_density: f64) -> Graph {
    let mut random = Random::new(seed, 1).rng;
    let density = random.random_range(0.0..greatest_density);
    let pairs = (0..count as u32).flat_map(|a| (0..a).map(move |b| [a, b]));
    Graph::new(count, pairs.filter(|_| random.random_bool(density)).collect()).unwrap()
}

fn adjacency(graph: &Graph) -> Matrix {
    let mut matrix = vec![vec![0.0; graph.vertex_count()]; graph.vertex_count()];
    for &[a, b] in graph.edges() {
        matrix[a as usize][b as usize] = 1.0;
        matrix[b as usize][a as usize] = 1.0;
    }
    matrix
}

fn degrees(adjacency: &Matrix) -> Vec<f64> {
    adjacency.iter().map(|row| row.iter().sum()).collect()
}

fn table(count: usize, entry: impl Fn(usize, usize) -> f64) -> Matrix {
    (0..count).map(|i| (0..count).map(|j| entry(i, j)).collect()).collect()
}

fn product(a: &Matrix, b: &Matrix) -> Matrix {
    table(a.len(), |i, j| (0..a.len()).map(|k| a[i][k] * b[k][j]).sum())
}

/// By Taylor's series of a small multiple, and repeated squaring.
fn exponential(matrix: &Matrix) -> Matrix {
    const SQUARINGS: i32 = 10;
    let count = matrix.len();
    let mut sum = table(count, |_, _| 0.0);
    for k in (1..12).rev() {
        let term = product(matrix, &sum);
        let factor = 0.5f64.powi(SQUARINGS) / f64::from(k);
        sum = table(count, |i, j| f64::from(i == j) + factor * term[i][j]);
    }
    (0..SQUARINGS).fold(sum, |power, _| product(&power, &power))
}

#[track_caller]
fn assert_values(graph: &Graph, function: &str, expected: impl IntoIterator<Item = f64>) {
    let values = function.parse::<GraphFunction>().unwrap().values(graph, &Control::new());
    let Ok(GraphValues::OnVertices(found) | GraphValues::OnEdges(found)) = values else {
        panic!("{values:?}")
    };
    let expected: Vec<f64> = expected.into_iter().collect();
    let are_close = found.iter().zip(&expected).all(|(a, b)| (a - b).abs() < 1e-9);
    assert!(are_close && found.len() == expected.len(), "{function}\n{found:?}\n{expected:?}");
}

fn betti(text: &str, flags: &str, degree: usize) -> Vec<BettiEntry> {
    let input = read(text, flags).unwrap_or_else(|error| panic!("{error}\n{text}"));
    input.betti(&Options::new().with_degree(degree)).unwrap().iter().collect()
}

/// The members of a set of vertices, which has a bit for each.
fn members(set: usize) -> impl Iterator<Item = usize> + Clone {
    (0..usize::BITS as usize).filter(move |vertex| set >> vertex & 1 == 1)
}

/// A line of a bifiltration file.
fn simplex_line(set: usize, grades: impl IntoIterator<Item = [i32; 2]>) -> String {
    let vertices: String = members(set).map(|vertex| format!("{vertex} ")).collect();
    let grades: String = grades.into_iter().map(|[x, y]| format!(" {x} {y}")).collect();
    format!("{vertices};{grades}\n")
}

proptest! {
    #![proptest_config(cases(30))]

    #[test]
    fn the_heat_kernel_signature_is_the_diagonal_of_an_exponential(seed: u64, count in 1..20usize, time in 0.01..60.0f64) {
        let graph = random_graph(seed, count, 0.6);
        let joined = adjacency(&graph);
        let degrees = degrees(&joined);
        let laplacian = |i: usize, j: usize| {
            f64::from(i == j && degrees[i] > 0.0) - joined[i][j] / (degrees[i] * degrees[j]).max(1.0).sqrt()
        };
        let kernel = exponential(&table(count, |i, j| -time * laplacian(i, j)));
        assert_values(&graph, &format!("hks[{time}]"), (0..count).map(|i| kernel[i][i]));
    }

    /// More vertices than one word has searches.
    #[test]
    fn closeness_follows_from_all_shortest_paths(seed: u64, count in 1..90usize) {
        let graph = random_graph(seed, count, 0.1);
        let joined = adjacency(&graph);
        let mut distances = table(count, |i, j| if i == j { 0.0 } else { 1.0 / joined[i][j] });
        for k in 0..count {
            distances = table(count, |i, j| distances[i][j].min(distances[i][k] + distances[k][j]));
        }
        let closeness = |row: &Vec<f64>| {
            let reached: Vec<f64> = row.iter().copied().filter(|d| d.is_normal()).collect();
            let others = reached.len() as f64;
            if reached.is_empty() { 0.0 } else { others / reached.iter().sum::<f64>() * others / (count - 1) as f64 }
        };
        assert_values(&graph, "closeness", distances.iter().map(closeness));
    }

    #[test]
    fn degrees_and_forman_curvatures_count_paths(seed: u64, count in 1..15usize) {
        let graph = random_graph(seed, count, 0.8);
        let joined = adjacency(&graph);
        let paths = product(&joined, &joined);
        let edges = graph.edges().iter().map(|edge| edge.map(|end| end as usize));
        let forman = |[a, b]: [usize; 2]| 4.0 - paths[a][a] - paths[b][b];
        assert_values(&graph, "degree", degrees(&joined));
        assert_values(&graph, "forman", edges.clone().map(forman));
        assert_values(&graph, "augmented-forman", edges.map(|[a, b]| forman([a, b]) + 3.0 * paths[a][b]));
    }

    /// By Kantorovich duality. The mass moves at most 3 steps, so potentials from 0 to 3 are enough.
    #[test]
    fn ollivier_curvature_is_attained_by_a_lipschitz_function(seed: u64, count in 2..9usize, tenths in 0..=10) {
        let (graph, idleness) = (random_graph(seed, count, 0.9), f64::from(tenths) / 10.0);
        let joined = adjacency(&graph);
        let degrees = degrees(&joined);
        let value = |potential: u32, vertex: u32| potential >> (2 * vertex) & 3;
        let is_lipschitz = |&f: &u32| graph.edges().iter().all(|&[a, b]| value(f, a).abs_diff(value(f, b)) <= 1);
        let potentials: Vec<u32> = (0..1 << (2 * count)).filter(is_lipschitz).collect();
        let mean = |f: u32, end: u32| {
            let around: f64 = (0..).zip(&joined[end as usize]).map(|(v, edge)| edge * f64::from(value(f, v))).sum();
            idleness * f64::from(value(f, end)) + (1.0 - idleness) * around / degrees[end as usize]
        };
        let curvature = |&[a, b]: &[u32; 2]| 1.0 - potentials.iter().map(|&f| mean(f, a) - mean(f, b)).fold(0.0, f64::max);
        assert_values(&graph, &format!("ollivier[{idleness}]"), graph.edges().iter().map(curvature));
    }

    /// The column f has values on the vertices, and g on both the vertices and the edges.
    #[test]
    fn an_edge_list_gives_the_complex_of_its_cliques(seed: u64, count in 1..9usize, degree in 0..4usize, has_cliques: bool) {
        let (graph, mut random) = (random_graph(seed, count, 1.0), Random::new(seed, 2));
        let mut text = "source,target,f,g\n".to_owned();
        let mut grades = vec![None; 1 << count];
        for vertex in 0..count {
            let grade = random.grade();
            text += &format!("v{vertex},,{},{}\n", grade[0], grade[1]);
            grades[1 << vertex] = Some([grade[0], grade[1]]);
        }
        for &[a, b] in graph.edges() {
            let value = random.grade()[0];
            text += &format!("v{b},v{a},,{value}\n");
            grades[1 << a | 1 << b] = Some([0, value]);
        }
        let mut listed = "--datatype bifiltration\n".to_owned();
        for set in (1..1usize << count).filter(|set| has_cliques || set.count_ones() <= 2) {
            let faces = members(set).flat_map(|a| members(set).map(move |b| 1 << a | 1 << b));
            if let Some(all) = faces.map(|face| grades[face]).collect::<Option<Vec<_>>>() {
                listed += &simplex_line(set, all.into_iter().reduce(|a, b| [a[0].max(b[0]), a[1].max(b[1])]));
            }
        }
        let complex = if has_cliques { "--complex clique" } else { "" };
        let flags = format!("--datatype graph --function f --function g --field 3 {complex}");
        prop_assert_eq!(betti(&text, &flags, degree), betti(&listed, "--field 3", degree));
    }

    #[test]
    fn a_repaired_simplex_is_present_where_all_its_faces_are(seed: u64, count in 1..14usize, degree in 0..3usize) {
        const SETS: usize = 1 << 5;
        let mut random = Random::new(seed, 2);
        let given: Vec<(usize, [i32; 2])> =
            (0..count).map(|_| (random.rng.random_range(1..SETS), random.grade().try_into().unwrap())).collect();
        let has_entered = |set: usize, [x, y]: [i32; 2]| {
            let is_listed = given.iter().any(|&(own, _)| own == set);
            let counts = |own: usize| if is_listed { own == set } else { own & set == set };
            given.iter().any(|&(own, grade)| counts(own) && grade[0] <= x && grade[1] <= y)
        };
        let mut listed = String::new();
        for set in 1..SETS {
            let is_present = |&grade: &[i32; 2]| (1..SETS).all(|face| face & set != face || has_entered(face, grade));
            let grades: Vec<_> = (0..36).map(|i| [i / 6, i % 6]).filter(is_present).collect();
            if !grades.is_empty() {
                listed += &simplex_line(set, grades);
            }
        }
        let text: String = given.iter().map(|&(set, grade)| simplex_line(set, [grade])).collect();
        let flags = "--datatype bifiltration --field 3";
        prop_assert_eq!(betti(&text, &format!("{flags} --repair"), degree), betti(&listed, flags, degree));
    }
}

#[test]
fn symmetric_vertices_get_exactly_equal_values() {
    let ring = Graph::new(37, (0..37).map(|v| [v * 5 % 37, (v + 1) * 5 % 37]).collect()).unwrap();
    let values = GraphFunction::HeatKernelSignature(7.0).values(&ring, &Control::new()).unwrap();
    assert!(matches!(values, GraphValues::OnVertices(all) if all.iter().all(|&one| one == all[0])));
}

#[test]
fn what_is_no_graph_or_no_function_is_refused() {
    for edges in [vec![[0, 0]], vec![[0, 2]], vec![[0, 1], [1, 0]]] {
        assert!(Graph::new(2, edges).is_err());
    }
    let edge = Graph::new(2, vec![[0, 1]]).unwrap();
    for name in ["hks[0]", "hks[nan]", "hks[1e7]", "ollivier[1.5]", "degree[2]", "ricci"] {
        let values = name.parse().and_then(|f: GraphFunction| f.values(&edge, &Control::new()));
        assert!(values.is_err(), "{name}");
    }
}
