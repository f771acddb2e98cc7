//! Edge lists and adjacency matrices.

use schreyer_control::Control;
use schreyer_data::Subject;

use crate::{assert_notes, read};

/// The rows of the vertices, and the values of the only function on the vertices and on the edges.
fn filtered(text: &str, flags: &str) -> (Vec<u32>, [Vec<f64>; 2]) {
    let data = read(text, flags).unwrap_or_else(|error| panic!("{error}\n{text}"));
    let Subject::Graph(graph) = &data.subject else { panic!("{data:?} is no graph") };
    let filtration = graph.filtration(1, &Control::new()).unwrap();
    let values = |dimension| filtration.cells(dimension).map(|(grade, _)| grade[0]).collect();
    (filtration.rows().to_vec(), [0, 1].map(values))
}

#[test]
fn a_weighted_path_is_read_however_it_was_saved() {
    for (text, flags) in [
        ("a b 0.5\nb c 2\n", "function=3"),
        ("# a path\r\n0\t1\t0.5\r\n1\t2\t2\r\n", "function=3"),
        ("% a path\n1 2 0.5\n2 3 2\n2 1 0.5\n3 2 2\n", "function=3"),
        (
            "Source,Target,Weight\nNew York,\"Washington, D.C.\",0.5\n\"Washington, D.C.\",Rome,2\n",
            "function=weight",
        ),
        ("weight;to;from\n0,5;b;a\n2;c;b\n", "function=weight"),
        ("sep=,\nfrom,to,w\na,b,0.5\nb,c,2\n", "function=w"),
        (",u,v,w\n0,7,8,0.5\n1,8,9,2\n", "function=w"),
        ("kind,w,u,v\nroad,0.5,a,b\nrail,2,b,c\n", "function=w columns=u,v"),
    ] {
        let (_, values) = filtered(text, &format!("datatype=graph {flags}"));
        assert_eq!(values, [vec![0.5, 0.5, 2.0], vec![0.5, 2.0]], "{text}");
    }
}

#[test]
fn a_matrix_market_file_needs_no_datatype_and_keeps_isolated_vertices() {
    let text = "%%MatrixMarket matrix coordinate real symmetric\n%\n4 4 3\n2 1 0.5\n3 2 2\n4 1 0\n";
    let expected = (vec![1, 2, 3, 4], [vec![0.5, 0.5, 2.0, 0.5], vec![0.5, 2.0]]);
    assert_eq!(filtered(text, "function=weight"), expected);
    let pattern = "%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n2 1\n";
    assert_eq!(filtered(pattern, "function=degree").1, [vec![1.0, 1.0, 0.0], vec![1.0]]);
}

#[test]
fn a_row_with_one_end_is_about_that_vertex() {
    let text = "from,to,age\n30,,1\n10,,5\n20,,2\n30,10,\n";
    let expected = (vec![10, 20, 30], [vec![5.0, 2.0, 1.0], vec![5.0]]);
    assert_eq!(filtered(text, "datatype=graph function=age"), expected);
    let reversed = [vec![-5.0, -2.0, -1.0], vec![-1.0]];
    assert_eq!(filtered(text, "datatype=graph function=age xreverse").1, reversed);
}

#[test]
fn what_is_left_out_or_guessed_gets_a_note() {
    let flags = "datatype=graph function=degree";
    assert_notes("1 2\n2 1\n2 3\n", flags, &[]);
    assert_notes("1 2\n1 2\n3 3\n", flags, &["to itself", "counts once"]);
    assert_notes("left right\na b\nb c\n", flags, &["if it is a header"]);
    assert_notes("Roads,,\nfrom,to,km\na,b,1\n", flags, &["line 1 is left out"]);
    assert_notes("from,to,km\n1,2,5\n", "", &["--datatype graph"]);
    assert_notes("0.5 1.5\n2.5 3.5\n", flags, &["table of points"]);
}

#[test]
fn what_could_be_misread_is_refused_at_its_line() {
    let matrix = "%%MatrixMarket matrix coordinate real general\n";
    for (text, flags, cause) in [
        ("a b 1\nb a 2\n", "function=3", "in:2: this edge is also on line 1"),
        ("a b 1\nb c\n", "function=degree", "in:2: this row has 2 cells"),
        ("a b\nb c d\n", "function=degree", "in:2: this row has 3 cells"),
        ("from,to,w\na,b,1\nb,c,nan\n", "function=w", "in:3: column 3 has"),
        ("from,to,w\na,,1\na,b,\n", "function=w", "`b` has no row"),
        ("from,to,w\na,,1\na,,2\n", "function=w", "in:3: this vertex has an earlier row"),
        ("0 1 1\n1 0 1\n1 1 0\n", "function=degree", "symmetric matrix"),
        ("a b\n", "function=height", "built in are"),
        ("1 2\n", "function=2", "an end of the edges"),
        ("a b\n", "", "needs --function"),
        ("a b\n", "function=degree maxdist=1", "for points and distances"),
        (
            &format!("{matrix}2 3 0\n"),
            "function=degree",
            "in:2: an adjacency matrix must be square",
        ),
        (&format!("{matrix}2 2 2\n1 2 1\n"), "function=degree", "in:2: 2 entries are declared"),
        (&format!("{matrix}2 2 1\n0 1 1\n"), "function=degree", "in:3: expected a row"),
    ] {
        let error = read(text, &format!("datatype=graph {flags}")).unwrap_err().to_string();
        assert!(error.contains(cause), "{text}\n{error}");
    }
}
