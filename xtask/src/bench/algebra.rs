//! Gröbner bases, Betti numbers and resolutions of ideals, beside msolve, Macaulay2 and Singular.

use std::fs;

use schreyer_benches::ideals::{
    Ideal, Order, apolar_cubic, cycle, cyclic, eco, grassmannian, katsura, minors, noon, reimer,
};
use schreyer_benches::shapes;

use super::measure::{Measure, median, once, succeeds};
use super::{PROGRAM, input, read_json, scratch};
use crate::Result;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Peer {
    Msolve,
    MinimalBetti,
    Res,
    F4,
    Gb,
    Fres,
    Std,
    Fglm,
    Hilbert,
    Syz,
    /// No peer finishes.
    None,
}

const SINGULAR: &[&str] = &["Singular", "-q", "--ticks-per-sec=1000"];
const PRIME: u64 = 1_073_741_827;

/// A name, our command, the fastest peer, and the input.
type Row = (&'static str, &'static str, Peer, fn() -> Ideal);

const ROWS: &[Row] = &[
    ("cyclic-8", "groebner", Peer::Msolve, || cyclic(8, false, PRIME)),
    ("cyclic-9", "groebner", Peer::Msolve, || cyclic(9, false, (1 << 31) - 1)),
    ("katsura-11", "groebner", Peer::Msolve, || katsura(11, PRIME)),
    ("cyclic-7-qq", "groebner", Peer::Msolve, || cyclic(7, false, 0)),
    ("katsura-9-qq", "groebner", Peer::Msolve, || katsura(9, 0)),
    ("noon-9", "groebner", Peer::Msolve, || noon(9, PRIME)),
    ("eco-12", "groebner", Peer::Msolve, || eco(12, PRIME)),
    ("reimer-7", "groebner", Peer::Msolve, || reimer(7, PRIME)),
    ("lex-katsura-9", "groebner", Peer::Fglm, || lex(katsura(9, PRIME))),
    ("lex-cyclic-7", "groebner", Peer::Fglm, || lex(cyclic(7, false, 32003))),
    ("lex-katsura-6-qq", "groebner", Peer::Fglm, || lex(katsura(6, 0))),
    ("shape-monomials-3000", "groebner", Peer::Std, || shapes::monomials(3000, 10, 12)),
    ("shape-binomials-12", "groebner", Peer::Std, || shapes::binomials(12)),
    ("shape-knapsack-10", "groebner", Peer::Std, || shapes::knapsack(10)),
    ("shape-mora-2000", "groebner", Peer::F4, || shapes::mora(2000)),
    ("shape-three-sat-40", "groebner", Peer::F4, || shapes::three_sat(40)),
    ("shape-colourings-45", "groebner", Peer::F4, || shapes::colourings(45)),
    ("shape-univariate-5000", "groebner", Peer::Msolve, || shapes::univariate(5000)),
    ("shape-bivariate-80", "groebner", Peer::Msolve, || shapes::bivariate(80)),
    ("shape-linear-600", "groebner", Peer::Msolve, || shapes::linear(600)),
    ("shape-trinomials-200", "groebner", Peer::Std, || shapes::trinomials(200)),
    ("shape-adjacent-minors-5", "groebner", Peer::Std, || shapes::adjacent_minors(5)),
    ("shape-toric-14", "groebner", Peer::Std, || shapes::toric(14)),
    ("shape-boolean-19", "groebner", Peer::F4, || shapes::boolean_quadrics(19)),
    ("shape-ternary-13", "groebner", Peer::Msolve, || shapes::ternary_quadrics(13)),
    ("shape-quadrics-7-qq", "groebner", Peer::Msolve, || shapes::quadrics(7, 0)),
    ("shape-quadrics-8-p61", "groebner", Peer::Gb, || shapes::quadrics(8, (1 << 61) - 1)),
    ("shape-projection-4", "groebner", Peer::Std, || shapes::projection(4)),
    ("shape-lex-curve", "groebner", Peer::Hilbert, shapes::lex_curve),
    ("shape-weighted-12", "groebner", Peer::F4, || shapes::weighted(12)),
    ("shape-module-24", "groebner", Peer::Std, || shapes::linear_module(24)),
    ("shape-cubics-9", "syzygies", Peer::Syz, || shapes::cubics(9)),
    ("shape-sparse-quartics-5", "syzygies", Peer::Syz, || shapes::sparse_quartics(5)),
    ("shape-monomials-2000", "betti", Peer::Res, || shapes::monomials(2000, 7, 14)),
    ("shape-monomials-5000", "betti", Peer::Fres, || shapes::monomials(5000, 4, 60)),
    ("apolar-cubic-11", "betti", Peer::MinimalBetti, || apolar_cubic(11, 32003)),
    ("apolar-cubic-11-f2", "betti", Peer::MinimalBetti, || apolar_cubic(11, 2)),
    ("cyclic-7-homogeneous", "betti", Peer::MinimalBetti, || cyclic(7, true, 32003)),
    ("grassmannian-2-7", "betti", Peer::Fres, || grassmannian(7)),
    ("minors-3x6", "betti", Peer::Fres, || minors(3, 6)),
    ("cycle-18", "betti", Peer::Fres, || cycle(18)),
    ("grassmannian-2-7", "resolve", Peer::Res, || grassmannian(7)),
    ("minors-3x6", "resolve", Peer::Res, || minors(3, 6)),
    ("katsura-6-zz", "groebner", Peer::Std, || Ideal { is_over_ring: true, ..katsura(6, 0) }),
    ("cyclic-6-z65536", "groebner", Peer::Std, || Ideal {
        is_over_ring: true,
        ..cyclic(6, false, 65536)
    }),
    ("cyclic-6-zz", "groebner", Peer::None, || Ideal { is_over_ring: true, ..cyclic(6, false, 0) }),
];

fn lex(ideal: Ideal) -> Ideal {
    Ideal { order: Order::Lex, ..ideal }
}

impl Peer {
    /// Its name, and its command up to the name of a script.
    fn command(self) -> (&'static str, &'static [&'static str]) {
        match self {
            Self::Msolve => ("msolve", &["msolve", "-g", "2", "-f"]),
            Self::MinimalBetti => ("Macaulay2 `minimalBetti`", &["M2", "--script"]),
            Self::Res => ("Macaulay2 `res`", &["M2", "--script"]),
            Self::F4 => ("Macaulay2 `F4`", &["M2", "--script"]),
            Self::Gb => ("Macaulay2 `gb`", &["M2", "--script"]),
            Self::Hilbert => ("Singular `stdhilb`", SINGULAR),
            Self::Syz => ("Singular `syz`", SINGULAR),
            Self::Fres => ("Singular `fres`", SINGULAR),
            Self::Fglm => ("Singular `stdfglm`", SINGULAR),
            Self::Std | Self::None => ("Singular `std`", SINGULAR),
        }
    }

    fn is_installed(self) -> bool {
        succeeds(&[self.command().1[0], if self == Self::Msolve { "-h" } else { "--version" }])
    }

    /// For all but msolve, the script prints its seconds and then the ranks of the resolution.
    fn script(self, ideal: &Ideal, file: &str) -> String {
        let m2 = |job: &str, sizes: &str| {
            format!("value get \"{file}\"; t = elapsedTiming({job}); print t#0;\n{sizes}\n")
        };
        let singular = |job: &str, sizes: &str| {
            let timed = format!("int t = rtimer; {job} print(string(rtimer - t) + \"e-3\");");
            format!("{}\n{timed}\n{sizes} quit;\n", ideal.for_singular())
        };
        let basis = |command: &str| {
            singular(&format!("option(redSB); option(redTail); def G = {command}(I);"), "size(G);")
        };
        const M2_RANKS: &str =
            "for i to pdim t#1 do print sum(pairs t#1, e -> if e#0#0 == i then e#1 else 0)";
        const SINGULAR_RANKS: &str = "int i; int j; int s; for (j = 1; j <= ncols(B); j++) \
            { s = 0; for (i = 1; i <= nrows(B); i++) { s = s + B[i, j]; } s; }";
        match self {
            Self::Msolve => {
                let generators = ideal.generators.join(",\n");
                format!("{}\n{}\n{generators}\n", ideal.names(), ideal.characteristic)
            }
            Self::MinimalBetti => m2("minimalBetti I", M2_RANKS),
            Self::Res => m2("betti res I", M2_RANKS),
            Self::F4 => m2("groebnerBasis(I, Strategy => \"F4\")", "print numcols t#1"),
            Self::Gb => m2("gens gb I", "print numcols t#1"),
            Self::Std | Self::None => basis("std"),
            Self::Fglm => basis("stdfglm"),
            Self::Hilbert => basis("stdhilb"),
            // Its syzygies need not be minimal, so their number is not compared.
            Self::Syz => singular("def S = syz(I);", ""),
            Self::Fres => singular("intmat B = betti(fres(std(I), 0), 1);", SINGULAR_RANKS),
        }
    }

    /// Its time, and the size of its basis or the ranks of its resolution.
    fn run(self, ideal: &Ideal, file: &str) -> Result<(Measure, Vec<u64>)> {
        let script = scratch("peer.script").display().to_string();
        let output = scratch("peer.out");
        fs::write(&script, self.script(ideal, file))?;
        let command = [self.command().1, &[&script]].concat();
        if self == Self::Msolve {
            let threads = std::thread::available_parallelism()?.to_string();
            // Its probabilistic linear algebra is the faster, but is for large primes only.
            let algebra = if ideal.characteristic < 100 { "2" } else { "44" };
            let measure =
                median(&[&command[..], &["-t", &threads, "-l", algebra]].concat(), &output)?;
            let text = fs::read_to_string(output)?;
            let commas = text
                .lines()
                .filter(|line| !line.starts_with('#'))
                .map(|line| line.matches(',').count());
            return Ok((measure, vec![commas.sum::<usize>() as u64 + 1]));
        }
        let process = once(&command, &output)?;
        let text = fs::read_to_string(output)?;
        let mut words = text.split_whitespace();
        let seconds = words.next().ok_or("the peer gave no time")?.parse()?;
        Ok((
            Measure { seconds, ..process },
            words.map(str::parse).collect::<std::result::Result<_, _>>()?,
        ))
    }
}

pub(super) fn sizes(result: &serde_json::Value) -> Vec<u64> {
    let list = |key: &str| result[key].as_array().into_iter().flatten();
    let length = |value: &serde_json::Value| value.as_array().map(|list| list.len() as u64);
    let mut sizes: Vec<_> =
        length(&result["basis"]).into_iter().chain(list("modules").filter_map(length)).collect();
    for (index, count) in
        list("betti").filter_map(|entry| entry["index"].as_u64().zip(entry["count"].as_u64()))
    {
        sizes.resize(sizes.len().max(index as usize + 1), 0);
        sizes[index as usize] += count;
    }
    sizes
}

pub(super) fn run(is_wanted: &dyn Fn(&str) -> bool) -> Result {
    for (i, &(name, job, peer, make)) in ROWS.iter().filter(|row| is_wanted(row.0)).enumerate() {
        if i == 0 {
            println!("\n| Input | Command | Schreyer | Peer | Ratio |\n|---|---|---|---|---|");
        }
        let ideal = make();
        let output = scratch("ours.json");
        let file = input(&format!("{name}.m2"), |out| ideal.write_m2(out))?;
        let ours = median(&[PROGRAM, job, &file, "--json"], &output)?;
        print!("| {name} | `{job}` | {ours} | {}: ", peer.command().0);
        if peer == Peer::None || !peer.is_installed() {
            println!("not run | |");
            continue;
        }
        let (theirs, their_sizes) = peer.run(&ideal, &file)?;
        println!("{theirs} | {:.1}x |", theirs.seconds / ours.seconds);
        let our_sizes = sizes(&read_json(&output)?);
        if our_sizes != their_sizes {
            eprintln!(
                "the results differ: we have sizes {our_sizes:?}, and the peer {their_sizes:?}"
            );
        }
    }
    Ok(())
}
