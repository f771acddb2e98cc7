//! Writing Macaulay2 scripts.

use std::io::{self, Write};

use schreyer_poly::{Direction, FreeModule, Grading, Matrix, PolynomialRing, Stage, Vector};
use schreyer_rings::Ring;

use crate::report::{Polynomials, dense, printed};
use crate::{ModuleKind, PolynomialReport};

/// Names that the scripts use, or that Macaulay2 cannot take for a variable.
const RESERVED: &str = "R I M generators0 remainder0 quotients map ideal coker image subquotient QQ ZZ \
    if then else do for from to in of or and not new try list when while end null true false Lex GRevLex Up Down Weights Degrees";

/// Writes a script that defines the ring `R`, and
/// - for a basis, the ideal `I` or the module `M` with that basis as its columns;
/// - for syzygies, their image `M`;
/// - for a reduction, the lists `remainder0` and `quotients`;
/// - for a resolution, the list `differentials`, from F₁ → F₀ on, and the module `M`.
///
/// A variable whose name Macaulay2 cannot take is renamed, and a comment says so.
pub fn write_polynomials<R: Ring>(
    out: &mut impl Write,
    report: &PolynomialReport<'_, R>,
) -> io::Result<()> {
    report.write_facts(out, "-- ", "")?;
    let mut script = Script { out, renamed: renamed(report.ring()) };
    match report.result {
        Polynomials::Basis(module) => {
            script.ring(module.columns().target())?;
            match module.kind() {
                ModuleKind::Ideal => script.ideal(module.columns()),
                ModuleKind::Cokernel => script.line("M = coker ", module.columns()),
                ModuleKind::Image => script.line("M = image ", module.columns()),
                ModuleKind::Subquotient => {
                    script.write("M = subquotient(")?.map(module.columns())?;
                    script.write(", ")?.map(module.relations())?;
                    script.write(")\n").map(drop)
                }
            }
        }
        Polynomials::Syzygies(matrix) => {
            script.ring(matrix.target()).and_then(|()| script.line("M = image ", matrix))
        }
        Polynomials::Reduction { remainder, quotient } => {
            script.ring(remainder.module())?;
            script.write("remainder0 = ")?.vector(remainder)?;
            script.write("quotients = ")?.vector(quotient)
        }
        Polynomials::Resolution { complex, generators } => {
            script.ring(complex.generators())?;
            generators.map_or(Ok(()), |generators| script.line("generators0 = ", generators))?;
            let names: Vec<_> = (1..=complex.differentials().len())
                .map(|index| format!("differential{index}"))
                .collect();
            for (name, map) in names.iter().zip(complex.differentials()) {
                script.line(&format!("{name} = "), map)?;
            }
            script.write(&format!("differentials = {{{}}}\nM = ", names.join(", ")))?;
            let module = names
                .first()
                .map_or_else(|| free(complex.generators()), |first| format!("coker {first}"));
            script.write(&module)?.write("\n").map(drop)
        }
    }
}

/// New names for the variables that need one.
fn renamed<R: Ring>(ring: &PolynomialRing<R>) -> Vec<(String, String)> {
    let is_usable = |name: &str| {
        let (stem, index) = name.split_once('_').unwrap_or((name, "0"));
        let has_plain_index =
            !index.is_empty() && index.chars().all(|c| c.is_ascii_digit() || "(,)".contains(c));
        let is_reserved = RESERVED.split_whitespace().any(|word| word == stem)
            || stem.starts_with("differential");
        let is_shadowed = stem != name
            && (ring.index_of(stem).is_some() || (index.starts_with('0') && index != "0"));
        stem.starts_with(char::is_alphabetic) && has_plain_index && !is_reserved && !is_shadowed
    };
    let mut fresh = (0..).map(|i| format!("var{i}")).filter(|name| ring.index_of(name).is_none());
    ring.names().iter().filter(|name| !is_usable(name)).cloned().zip(&mut fresh).collect()
}

fn braces<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    format!("{{{}}}", items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", "))
}

fn free<R: Ring>(module: &FreeModule<R>) -> String {
    let twist = |degree: &[i64]| {
        if let [d] = degree { (-d).to_string() } else { braces(degree.iter().map(|d| -d)) }
    };
    if module.degrees().flatten().all(|&d| d == 0) {
        format!("R^{}", module.rank())
    } else {
        format!("R^{}", braces(module.degrees().map(twist)))
    }
}

struct Script<'a, W> {
    out: &'a mut W,
    renamed: Vec<(String, String)>,
}

impl<W: Write> Script<'_, W> {
    fn write(&mut self, text: &str) -> io::Result<&mut Self> {
        self.out.write_all(text.as_bytes()).map(|()| self)
    }

    /// Writes a polynomial under the new names.
    fn polynomial(&mut self, text: &str) -> io::Result<()> {
        if self.renamed.is_empty() {
            return self.out.write_all(text.as_bytes());
        }
        for piece in text.split_inclusive(['+', '-', '*', '^']) {
            let (word, sign) = piece.split_at(piece.trim_end_matches(['+', '-', '*', '^']).len());
            let word =
                self.renamed.iter().find(|(old, _)| old == word).map_or(word, |(_, new)| new);
            write!(self.out, "{word}{sign}")?;
        }
        Ok(())
    }

    fn ring<R: Ring>(&mut self, module: &FreeModule<R>) -> io::Result<()> {
        let (ring, n) = (module.ring(), module.ring().variable_count());
        self.renamed
            .iter()
            .try_for_each(|(old, new)| writeln!(self.out, "-- {new} stands for {old}"))?;
        let name = |name: &String| {
            self.renamed.iter().find(|(old, _)| old == name).map_or(name, |(_, new)| new).clone()
        };
        let mut items: Vec<_> = ring.names().iter().map(name).collect();

        let mut parts: Vec<String> = Vec::new();
        for stage in ring.stages() {
            match stage {
                Stage::Weights(_, weights) => parts.push(format!("Weights => {}", braces(weights))),
                Stage::Lex(range) => parts.push(format!("Lex => {}", range.len())),
                Stage::ReverseLex(_) => parts
                    .last_mut()
                    .into_iter()
                    .for_each(|weights| *weights = weights.replace("Weights", "GRevLex")),
                _ => return Err(io::Error::other("Macaulay2 has no such monomial order")),
            }
        }
        match module.order().as_plain() {
            Some((direction, true)) => parts.insert(0, format!("Position => {direction:?}")),
            Some((Direction::Down, false)) => parts.push("Position => Down".into()),
            _ => {}
        }
        let is_standard = *ring.grading() == Grading::standard(n);
        if n > 0 && (!is_standard || parts != [format!("GRevLex => {}", braces(vec![1; n]))]) {
            items.push(format!("MonomialOrder => {}", braces(parts)));
        }
        if !is_standard {
            items.push(format!(
                "Degrees => {}",
                braces((0..n).map(|v| braces(ring.grading().rows().iter().map(|row| row[v]))))
            ));
        }
        writeln!(self.out, "R = {}[{}]", ring.coefficients(), items.join(", "))
    }

    fn ideal<R: Ring>(&mut self, generators: &Matrix<R>) -> io::Result<()> {
        // Macaulay2 would take a list of numbers for an ideal of the integers.
        if generators.columns().iter().flat_map(Vector::terms).all(|term| term.is_constant()) {
            let constants: Vec<_> = generators
                .columns()
                .iter()
                .map(|c| {
                    if c.terms().all(|term| c.ring().coefficients().is_one(term.coefficient))
                        && !c.is_zero()
                    {
                        "1_R".into()
                    } else {
                        format!("{}*1_R", c.component(0))
                    }
                })
                .collect();
            let text = if constants.is_empty() { "0_R".into() } else { constants.join(", ") };
            return self.write(&format!("I = ideal({text})\n")).map(drop);
        }
        self.write("I = ideal(\n")?;
        for (index, components) in printed(generators.columns()).enumerate() {
            self.write(if index == 0 { "  " } else { ",\n  " })?;
            dense(&components, 1).try_for_each(|text| self.polynomial(text))?;
        }
        self.write(")\n").map(drop)
    }

    fn row<'t>(&mut self, entries: impl Iterator<Item = &'t str>) -> io::Result<()> {
        self.write("{")?;
        for (index, text) in entries.enumerate() {
            self.write(if index == 0 { "" } else { ", " })?.polynomial(text)?;
        }
        self.write("}").map(drop)
    }

    fn vector<R: Ring>(&mut self, vector: &Vector<R>) -> io::Result<()> {
        self.row(dense(&vector.printed_components(), vector.module().rank()))?;
        self.write("\n").map(drop)
    }

    fn line<R: Ring>(&mut self, start: &str, matrix: &Matrix<R>) -> io::Result<()> {
        self.write(start)?.map(matrix)?;
        self.write("\n").map(drop)
    }

    /// Small matrices are written by rows, and large ones by their non-zero entries.
    fn map<R: Ring>(&mut self, matrix: &Matrix<R>) -> io::Result<()> {
        const MOST_ENTRIES_IN_ROWS: usize = 400;
        let (height, width) = (matrix.target().rank(), matrix.source().rank());
        self.write(&format!("map({}, {}, ", free(matrix.target()), free(matrix.source())))?;
        if matrix.is_zero() {
            return self.write("0)").map(drop);
        }
        let entries = printed(matrix.columns())
            .enumerate()
            .flat_map(|(j, column)| column.into_iter().map(move |(i, text)| (i, j, text)));
        if height * width <= MOST_ENTRIES_IN_ROWS {
            let mut rows = vec![Vec::new(); height];
            entries.for_each(|(i, j, text)| rows[i].push((j, text)));
            for (i, row) in rows.iter().enumerate() {
                self.write(if i == 0 { "{\n  " } else { ",\n  " })?.row(dense(row, width))?;
            }
        } else {
            for (index, (i, j, text)) in entries.enumerate() {
                self.write(&format!("{}\n  ({i}, {j}) => ", if index == 0 { '{' } else { ',' }))?
                    .polynomial(&text)?;
            }
        }
        self.write("})").map(drop)
    }
}
