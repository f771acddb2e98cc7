//! The command `cluster`: its formats, its notes and its refusals.

use crate::{run, run_with_input, text};

const SAMPLE: &str = "docs/examples/blobs.csv";

fn printed(arguments: &str, input: &str) -> String {
    let output = run_with_input(&format!("cluster - {arguments}"), input.as_bytes());
    assert!(output.status.success(), "{}", text(&output.stderr));
    text(&output.stdout).into()
}

#[test]
fn the_table_comes_back_with_one_more_column_and_its_text_stays_text() {
    let table = "A title\nname;x;y;cluster\n=A1;0;-0,5;a\n\"b;c\";0;0;a\n# A comment\nd;9;9;b\n";
    assert_eq!(
        printed("--at -1,1 --format csv", table),
        "name;x;y;cluster;cluster_2\n'=A1;0;-0,5;a;0\n\"b;c\";0;0;a;0\nd;9;9;b;-1\n"
    );
    assert_eq!(printed("--at -1,1 --format csv", ",x\np,1\nq,2\n"), ",x,cluster\np,1,0\nq,2,0\n");
    assert_eq!(printed("--at 0,1 --format csv", "1 5\n7 5\n3 3\n"), "1,5,0\n7,5,1\n3,3,2\n");
    assert_eq!(printed("--at -1,1 --assign-noise", "0\n1\n8\n9\n6\n"), "0\n0\n1\n1\n1\n");
}

#[test]
fn the_vertices_of_a_graph_keep_their_names() {
    let edges = "from,to,cost\nada,bo,1\ncy,di,1\nbo,cy,5\n";
    let labels = printed("--datatype graph --function cost --verify", edges);
    assert_eq!(labels, "ada\t0\nbo\t0\ncy\t1\ndi\t1\n");
}

#[test]
fn the_note_says_how_to_repeat_the_choice() {
    let chosen = run(&format!("cluster {SAMPLE}"));
    let (_, advice) = text(&chosen.stderr).split_once("to repeat this, give ").unwrap();
    let again = run(&format!("cluster {SAMPLE} {advice}"));
    assert!(again.status.success() && again.stdout == chosen.stdout);
}

#[test]
fn a_picture_has_a_legend_with_the_sizes() {
    let picture = printed("--at -1,1 --format svg", "a<b,y\n0,0\n1,0\n5,5\n");
    assert!([">0 (2)<", ">noise (1)<", ">a&lt;b<"].iter().all(|part| picture.contains(part)));
}

#[test]
fn what_cannot_be_obeyed_is_refused() {
    for (arguments, cause) in [
        (format!("cluster {SAMPLE} --at 1"), "needs 2 coordinates"),
        (format!("cluster {SAMPLE} --clusters 0"), "at least 1"),
        (format!("cluster {SAMPLE} --at -1,1 --clusters 2"), "cannot be used with"),
        (format!("cluster {SAMPLE} --degree 1"), "invalid value"),
        (format!("cluster {SAMPLE} --explicit"), "--explicit"),
        (format!("betti {SAMPLE} --neighbours 3 --function knn"), "--bifil degree"),
        (format!("betti {SAMPLE} --neighbours 3 --complex core"), "--ks"),
        (format!("betti {SAMPLE} --metric cosine --complex delaunay"), "Euclidean"),
        ("cluster docs/examples/two-loops.scc".into(), "clusters need points"),
        ("cluster docs/examples/twisted-cubic.m2".into(), "clusters need points"),
    ] {
        let output = run(&arguments);
        assert_eq!(output.status.code(), Some(2), "{arguments}");
        assert!(text(&output.stderr).contains(cause), "{arguments}: {}", text(&output.stderr));
    }
}
