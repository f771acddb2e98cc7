//! What the command says of raw data, and of the blocks of a file.

use crate::{run, run_with_input, text};

#[test]
fn standard_error_says_what_was_read_and_what_was_left_out() {
    let table = b"X,Y,F,kind\n0,0,1,oak\n3,4,2,elm\n0,4,3,ash\n";
    let output = run_with_input("betti - -H 0 --function f -y 2", table);
    let said = "note: read 3 points in 2 dimensions, columns X, Y; function F\n\
                note: left out as all text: column kind\n\
                note: the first bin of the scale ends at 2.5, so what enters at scale 0 is put there\n";
    assert_eq!(text(&output.stderr), said);
}

#[test]
fn a_degree_that_counts_the_final_zero_is_told_the_likely_one() {
    let presentation = b"scc2020\n2\n1 2 0\n2 1 ; 0 1\n0 1 ;\n1 0 ;\n";
    let said = |arguments| run_with_input(arguments, presentation).stderr;
    assert!(text(&said("betti - -H 1")).contains("likely the homology in degree 0"));
    assert_eq!(text(&said("betti - -H 0")), "");
}

#[test]
fn cycles_are_comments_on_lines_of_their_own() {
    let output = run("present docs/examples/two-loops.scc -H 1 --cycles");
    let cycles: Vec<_> =
        text(&output.stdout).lines().filter(|line| line.contains("cycle")).collect();
    assert!(cycles.len() == 2 && cycles.iter().all(|line| line.starts_with("# cycle: ")));
}
