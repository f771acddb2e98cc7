//! The sources of Betti grades and of the ends of bars give those numbers back, from the data alone.

use proptest::prelude::*;
use schreyer::{BarOptions, Input, Line, Options};
use schreyer_tests::cases;

use crate::cycles::{cloud, image, line, table};
use crate::data_files::read;

/// From an axis and its rows, the coordinate; `None` for a count of neighbours.
type Recompute<'a> = dyn Fn(usize, &[u32]) -> Option<f64> + 'a;

/// Returns the number of coordinates that were compared.
fn check(input: &Input, degree: usize, line: &Line, recompute: &Recompute<'_>) -> usize {
    let options = Options::new().with_degree(degree);
    let mut count = 0;
    let mut compare = |axis: usize, rows: &[u32], value: f64| {
        assert!(rows.is_sorted_by(|a, b| a < b));
        let again = recompute(axis, rows);
        assert!(
            again.map_or(rows.is_empty(), |again| (again - value).abs() < 1e-7),
            "{rows:?} on axis {axis}: {again:?}, not {value}"
        );
        count += 1;
    };
    let betti = input.betti_with_sources(&options).unwrap();
    assert_eq!(betti.sources().unwrap().len(), betti.iter().count());
    for (entry, sources) in betti.iter().zip(betti.sources().unwrap()) {
        (0..entry.degree.len()).for_each(|axis| compare(axis, &sources[axis], entry.degree[axis]));
    }
    let found = input
        .barcodes(std::slice::from_ref(line), &BarOptions::new().with_sources(true), &options)
        .unwrap();
    for (bar, (birth, death)) in
        found.iter().next().unwrap().1.iter().zip(found.sources(0).unwrap())
    {
        assert_eq!(death.is_some(), bar.death.is_finite());
        for (source, time) in [(birth, bar.birth)].into_iter().chain(death.iter().zip([bar.death]))
        {
            compare(
                source.axis,
                &source.rows,
                line.point()[source.axis] + time * line.direction()[source.axis],
            );
        }
    }
    count
}

fn distance(points: &[Vec<f64>], a: u32, b: u32) -> f64 {
    let [a, b] = [a, b].map(|row| &points[row as usize]);
    f64::hypot(a[0] - b[0], a[1] - b[1])
}

/// The radius of the smallest circle through one, two or three points of the plane.
fn circumradius(points: &[Vec<f64>], rows: &[u32]) -> f64 {
    match *rows {
        [_] => 0.0,
        [a, b] => distance(points, a, b) / 2.0,
        [a, b, c] => {
            let [p, q, r] = [a, b, c].map(|row| &points[row as usize]);
            let twice_area = ((q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])).abs();
            distance(points, a, b) * distance(points, b, c) * distance(points, a, c)
                / (2.0 * twice_area)
        }
        _ => panic!("{rows:?}"),
    }
}

proptest! {
    #![proptest_config(cases(12))]

    #[test]
    fn rows_of_points_give_their_grades(seed: u64, degree in 0..2usize, is_coarse: bool) {
        let points = cloud(seed, 30, 2, if is_coarse { 8.0 } else { 1e6 });
        let input = |flags: &str| read(table(&points), &format!("--columns 1,2 {flags}")).unwrap();
        let value = |rows: &[u32]| match *rows {
            [row] => points[row as usize][2],
            _ => panic!("{rows:?}"),
        };
        let length = |rows: &[u32]| {
            assert!(rows.len() <= 2);
            distance(&points, rows[0], rows[rows.len() - 1])
        };
        let by_function = line(&[0.5, 0.0], &[0.5, 1.0]);
        let by_degree = line(&[-4.0, 0.0], &[3.0, 1.0]);
        let mut count = check(&input("--function 3"), degree, &by_function, &|axis, rows| Some(if axis == 0 { value(rows) } else { length(rows) }));
        count += check(&input("--function 3 --complex delaunay"), degree, &by_function, &|axis, rows| Some(if axis == 0 { value(rows) } else { circumradius(&points, rows) }));
        count += check(&input(""), degree, &by_degree, &|axis, rows| (axis == 1).then(|| length(rows)));
        count += check(&input("--function 3 --bifil degree --reverse 3"), degree, &line(&[-3.0, 0.0, -0.5], &[1.0, 1.0, 1.0]), &|axis, rows| match axis {
            0 => None,
            1 => Some(length(rows)),
            _ => Some(-value(rows)),
        });
        // With β = 1/2, a distance to a neighbour counts as the radius of its edge does.
        count += check(&input("--complex core --ks 1,3,6,9 --beta 0.5"), degree, &by_degree, &|axis, rows| (axis == 1).then(|| circumradius(&points, rows)));
        prop_assert!(count > 50);
    }

    #[test]
    fn a_binned_scale_of_degree_rips_has_a_source_in_its_bin(seed: u64, degree in 0..2usize, has_exact_scale: bool) {
        const BINS: f64 = 25.0;
        let points = cloud(seed, 70, 2, 1e6);
        let pairs = (0..70).flat_map(|a| (0..a).map(move |b| (a, b)));
        let diameter = pairs.map(|(a, b)| distance(&points, a, b)).fold(0.0, f64::max);
        let (width, bins) = if has_exact_scale { (0.0, 0.0) } else { (diameter / BINS, BINS) };
        let flags = format!("--columns 1,2 --neighbours 40 --xbins 8 --ybins {bins}");
        let input = read(table(&points), &flags).unwrap();
        let betti = input.betti_with_sources(&Options::new().with_degree(degree)).unwrap();
        prop_assert!(betti.iter().count() > 0);
        for (entry, sources) in betti.iter().zip(betti.sources().unwrap()) {
            let length = distance(&points, sources[1][0], sources[1][sources[1].len() - 1]);
            let rounding = entry.degree[1] - length;
            prop_assert!((-1e-7..width + 1e-7).contains(&rounding), "{length} at {:?}", entry.degree);
        }
    }

    #[test]
    fn pixels_give_their_grades(seed: u64, degree in 0..2usize) {
        let (file, values) = image(seed, &[8, 9]);
        for complex in ["freudenthal", "cubical", "cubical-top"] {
            let input = read(&file, &format!("--datatype image --complex {complex}")).unwrap();
            let value = |axis: usize, rows: &[u32]| {
                assert_eq!(rows.len(), 1);
                Some(f64::from(values[2 * rows[0] as usize + axis]))
            };
            prop_assert!(check(&input, degree, &line(&[0.0, 1.0], &[1.0, 1.0]), &value) > 0);
        }
    }
}

/// Both pixels have the value 5, and each must be the source of the end of its own loop.
#[test]
fn among_equal_values_a_cell_at_the_grade_itself_is_preferred() {
    let mut values = vec![0; 3 * 7 * 2];
    values[2 * 8..][..2].copy_from_slice(&[5, 1]);
    values[2 * 12..][..2].copy_from_slice(&[5, 2]);
    let input =
        read(crate::data_files::npy("|u1", false, &[3, 7, 2], values), "--datatype image").unwrap();
    let betti = input.betti_with_sources(&Options::new().with_degree(1)).unwrap();
    assert!(betti.notes().any(|note| note.contains("several places")));
    let relations =
        betti.iter().zip(betti.sources().unwrap()).filter(|(entry, _)| entry.index == 1);
    let found: Vec<_> =
        relations.map(|(entry, sources)| (entry.degree, sources.concat())).collect();
    assert_eq!(found, [(vec![5.0, 1.0], vec![8, 8]), (vec![5.0, 2.0], vec![12, 12])]);
}

#[test]
fn sources_need_raw_data_and_betti_grades() {
    let complex = read("scc2020\n2\n1 2\n1 0 ; 0 1\n0 0 ;\n0 0 ;\n", "").unwrap();
    assert!(
        complex.betti_with_sources(&Options::new()).unwrap_err().to_string().contains("raw data")
    );
    let points = read("x,y\n0,0\n1,0\n", "").unwrap();
    assert!(
        points
            .sources(&[vec![0.0, 0.5]], &Options::new())
            .unwrap_err()
            .to_string()
            .contains("Betti grades")
    );
}
