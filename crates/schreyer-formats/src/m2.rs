//! Writing Macaulay2 scripts. They also read back with [`ModuleReader`](crate::ModuleReader).

use std::collections::HashSet;
use std::io::{self, Write};
use std::sync::LazyLock;

use indexmap::IndexMap;
use schreyer_poly::{FreeModule, Grading, Matrix, PolynomialRing, Vector};
use schreyer_rings::Ring;
use schreyer_script::spelling::{self, Part, split_name};
use schreyer_source::Coefficients;

use crate::polynomial_report::{Polynomials, dense, printed};
use crate::{Module, ModuleKind, PolynomialReport};

/// Names that the written scripts give a value to, besides the differentials.
const SCRIPT_NAMES: &str = "R I M generators0 remainder0 quotients";

/// The names that Macaulay2 1.24, 1.25 or 1.26 binds or protects when it starts: the keys of its
/// `dictionaryPath`. It cannot take one of them for a variable.
static BOUND_NAMES: LazyLock<HashSet<&str>> =
    LazyLock::new(|| include_str!("m2_bound_names.txt").split_ascii_whitespace().collect());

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
    script.ring(report.free_module())?;
    match report.result {
        Polynomials::Basis(module) if module.kind() == ModuleKind::Ideal => {
            script.ideal(module.columns())
        }
        Polynomials::Basis(module) => script.module(module),
        Polynomials::Syzygies(matrix) => script.line("M = image ", matrix),
        Polynomials::Reduction { remainder, quotient } => {
            script.write("remainder0 = ")?.vector(remainder)?;
            script.write("quotients = ")?.vector(quotient)
        }
        Polynomials::Resolution { complex, generators } => {
            generators.map_or(Ok(()), |generators| script.line("generators0 = ", generators))?;
            let names: Vec<_> = (1..=complex.differentials().len())
                .map(|index| format!("differential{index}"))
                .collect();
            for (name, map) in names.iter().zip(complex.differentials()) {
                script.line(&format!("{name} = "), map)?;
            }
            script.write(&format!("differentials = {{{}}}\n", names.join(", ")))?;
            match (names.first(), report.unpresented_module()) {
                (Some(first), _) => writeln!(script.out, "M = coker {first}"),
                (None, Some(module)) => script.module(module),
                (None, None) if report.is_cut_off => {
                    writeln!(
                        script.out,
                        "-- a resolution of length 0 does not determine the module"
                    )
                }
                (None, None) => writeln!(script.out, "M = {}", free(complex.generators())),
            }
        }
    }
}

fn is_reserved(word: &str) -> bool {
    // A session gives the names `o1`, `o2` and so on to its outputs.
    let is_output = word.strip_prefix('o').is_some_and(|number| number.parse::<u32>().is_ok());
    is_output
        || BOUND_NAMES.contains(word)
        || SCRIPT_NAMES.split(' ').any(|name| name == word)
        || word.starts_with("differential")
        || spelling::is_keyword(word)
}

/// New names for the variables that need one. The generator of the coefficients counts as a variable.
fn renamed<R: Ring>(ring: &PolynomialRing<R>) -> IndexMap<String, String> {
    let is_usable = |name: &str| {
        let (stem, indices) = split_name(name);
        let is_plain = stem.starts_with(char::is_alphabetic)
            && stem.chars().all(|c| c.is_alphanumeric() || c == '\'');
        let is_shadowed = !indices.is_empty() && ring.index_of(stem).is_some();
        is_plain && !is_reserved(stem) && !is_shadowed && indices.len() <= 16
    };
    let stems: HashSet<_> = ring.names().iter().map(|name| split_name(name).0).collect();
    let mut fresh = (0..)
        .map(|i| format!("var{i}"))
        .filter(|name| ring.coefficients().named(name).is_none() && !stems.contains(name.as_str()));
    let generator =
        Coefficients::of(ring.coefficients()).and_then(|k| k.variable().map(String::from));
    let names = ring.names().iter().chain(&generator);
    names.filter(|name| !is_usable(name)).cloned().zip(&mut fresh).collect()
}

fn braces<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    format!("{{{}}}", items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", "))
}

fn format_order_part(part: &Part) -> String {
    match part {
        Part::Lex(size) => format!("Lex => {size}"),
        Part::GRevLex(weights) => format!("GRevLex => {}", braces(weights)),
        Part::Weights(weights) => format!("Weights => {}", braces(weights)),
        Part::Position(direction) => format!("Position => {direction:?}"),
    }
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
    renamed: IndexMap<String, String>,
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
            // A coefficient with several terms stands in brackets. A name such as `x_(1,2)` has its own.
            let name =
                if self.renamed.contains_key(word) { word } else { word.trim_matches(['(', ')']) };
            match self.renamed.get(name) {
                Some(new) => write!(self.out, "{}{sign}", word.replacen(name, new, 1))?,
                None => self.out.write_all(piece.as_bytes())?,
            }
        }
        Ok(())
    }

    fn ring<R: Ring>(&mut self, module: &FreeModule<R>) -> io::Result<()> {
        let ring = module.ring();
        let n = ring.variable_count();
        self.renamed
            .iter()
            .try_for_each(|(old, new)| writeln!(self.out, "-- {new} stands for {old}"))?;
        let name = |name: &String| self.renamed.get(name).unwrap_or(name).clone();
        let mut items: Vec<_> = ring.names().iter().map(name).collect();

        let parts = spelling::parts(ring.stages(), module.order())?;
        let is_standard = *ring.grading() == Grading::standard(n);
        if n > 0 && (!is_standard || parts != [Part::GRevLex(vec![1; n])]) {
            items.push(format!("MonomialOrder => {}", braces(parts.iter().map(format_order_part))));
        }
        if !is_standard {
            items.push(format!("Degrees => {}", braces(ring.grading().degrees().map(braces))));
        }
        let mut coefficients = Coefficients::of(ring.coefficients());
        if let Some(
            Coefficients::Galois(_, generator)
            | Coefficients::Univariate(_, generator)
            | Coefficients::Truncated(_, generator, _),
        ) = &mut coefficients
        {
            *generator = name(generator);
        }
        let k = coefficients.map_or_else(|| ring.coefficients().to_string(), |k| k.to_string());
        writeln!(self.out, "R = {k}[{}]", items.join(", "))
    }

    /// An ideal stands for the ring modulo that ideal.
    fn module<R: Ring>(&mut self, module: &Module<R>) -> io::Result<()> {
        match module.kind() {
            ModuleKind::Ideal | ModuleKind::Cokernel => self.line("M = coker ", module.columns()),
            ModuleKind::Image => self.line("M = image ", module.columns()),
            _ => {
                self.write("M = subquotient(")?.map(module.columns())?;
                self.write(", ")?.map(module.relations())?;
                self.write(")\n").map(drop)
            }
        }
    }

    fn ideal<R: Ring>(&mut self, generators: &Matrix<R>) -> io::Result<()> {
        // Macaulay2 would take a list of numbers for an ideal of the integers.
        if generators.columns().iter().flat_map(Vector::terms).all(|term| term.is_constant()) {
            let constant = |c: &Vector<R>| {
                let is_one = c.terms().all(|term| c.ring().coefficients().is_one(term.coefficient));
                if is_one && !c.is_zero() {
                    "1_R".into()
                } else {
                    format!("{}*1_R", c.component(0))
                }
            };
            let constants: Vec<String> = generators.columns().iter().map(constant).collect();
            self.write(if constants.is_empty() { "I = ideal(0_R" } else { "I = ideal(" })?;
            for (index, constant) in constants.iter().enumerate() {
                self.write(if index == 0 { "" } else { ", " })?.polynomial(constant)?;
            }
            return self.write(")\n").map(drop);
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
        const MAX_DENSE_ENTRIES: usize = 400;
        let height = matrix.target().rank();
        let width = matrix.source().rank();
        self.write(&format!("map({}, {}, ", free(matrix.target()), free(matrix.source())))?;
        if matrix.is_zero() {
            return self.write("0)").map(drop);
        }
        let entries = printed(matrix.columns())
            .enumerate()
            .flat_map(|(j, column)| column.into_iter().map(move |(i, text)| (i, j, text)));
        if height * width <= MAX_DENSE_ENTRIES {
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
