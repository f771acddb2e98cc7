//! Classical families of ideals.

use std::io::{self, Write};

use rand::prelude::*;
use rand_chacha::ChaCha8Rng;

/// A monomial order, with its grading.
#[derive(Clone, Copy, Debug)]
pub enum Order {
    /// Graded reverse lex.
    ReverseLex,
    /// Lex.
    Lex,
    /// It eliminates so many of the first variables.
    Eliminating(usize),
    /// Reverse lex, where each variable has a weight one higher than the last.
    Weighted,
}

/// An ideal or a submodule, in the variables x0, x1, ….
#[derive(Clone, Debug)]
pub struct Ideal {
    /// A modulus, or 0 for the rationals.
    pub characteristic: u64,
    /// Whether the coefficients are the integers or their quotient, and not a field.
    pub is_over_ring: bool,
    /// The order.
    pub order: Order,
    /// The rank of the free module. A generator of a submodule is listed entry by entry.
    pub rank: usize,
    /// The number of variables.
    pub variables: usize,
    /// The generators, in the syntax that Macaulay2, Singular and msolve share.
    pub generators: Vec<String>,
}

impl Ideal {
    /// The names of the variables, with commas between them.
    pub fn names(&self) -> String {
        (0..self.variables).map(|i| format!("x{i}")).collect::<Vec<_>>().join(",")
    }

    /// Writes a Macaulay2 script that defines `R` and `I`.
    pub fn write_m2(&self, mut out: impl Write) -> io::Result<()> {
        let field = match self.characteristic {
            0 if self.is_over_ring => "ZZ".into(),
            0 => "QQ".into(),
            p => format!("ZZ/{p}"),
        };
        let order = match self.order {
            Order::ReverseLex => String::new(),
            Order::Lex => ", MonomialOrder => Lex".into(),
            Order::Eliminating(count) => format!(", MonomialOrder => Eliminate {count}"),
            Order::Weighted => format!(", Degrees => {{{}}}", self.weights()),
        };
        writeln!(out, "R = {field}[{}{order}]", self.names())?;
        if self.rank == 1 {
            return writeln!(out, "I = ideal({})", self.generators.join(",\n"));
        }
        let row = |i: usize| {
            let entries: Vec<_> =
                self.generators.iter().skip(i).step_by(self.rank).cloned().collect();
            format!("{{{}}}", entries.join(","))
        };
        writeln!(
            out,
            "I = image matrix {{{}}}",
            (0..self.rank).map(row).collect::<Vec<_>>().join(",\n")
        )
    }

    /// Singular's statements that define a ring and `I`.
    pub fn for_singular(&self) -> String {
        let coefficients = match (self.is_over_ring, self.characteristic) {
            (false, p) => p.to_string(),
            (true, 0) => "integer".into(),
            (true, p) => format!("(integer, {p})"),
        };
        let order = match self.order {
            Order::ReverseLex => "dp".into(),
            Order::Lex => "lp".into(),
            Order::Eliminating(count) => format!("(a({}), dp)", vec!["1"; count].join(",")),
            Order::Weighted => format!("wp({})", self.weights()),
        };
        let ring = format!("ring r = {coefficients}, ({}), {order};", self.names());
        if self.rank == 1 {
            return format!("{ring} ideal I = {};", self.generators.join(",\n"));
        }
        let vectors = self.generators.chunks(self.rank).map(|own| format!("[{}]", own.join(",")));
        format!("{ring} module I = {};", vectors.collect::<Vec<_>>().join(",\n"))
    }

    fn weights(&self) -> String {
        (1..=self.variables).map(|weight| weight.to_string()).collect::<Vec<_>>().join(",")
    }
}

/// The ideal of some polynomials over a field, in graded reverse lex.
pub(crate) fn system(
    variables: usize,
    characteristic: u64,
    generators: impl IntoIterator<Item = String>,
) -> Ideal {
    let generators = generators.into_iter().collect();
    Ideal {
        is_over_ring: false,
        order: Order::ReverseLex,
        rank: 1,
        characteristic,
        variables,
        generators,
    }
}

/// Repeated variables are collected, because msolve misreads `x*x`.
pub(crate) fn monomial(variables: impl IntoIterator<Item = usize>) -> String {
    let mut variables: Vec<_> = variables.into_iter().collect();
    variables.sort_unstable();
    let power = |run: &[usize]| match run.len() {
        1 => format!("x{}", run[0]),
        exponent => format!("x{}^{exponent}", run[0]),
    };
    let factors: Vec<_> = variables.chunk_by(|a, b| a == b).map(power).collect();
    if factors.is_empty() { "1".into() } else { factors.join("*") }
}

/// The subsets of `0..n` with `k` elements, each ascending.
fn subsets(n: usize, k: usize) -> Vec<Vec<usize>> {
    let Some(smaller) = k.checked_sub(1) else { return vec![vec![]] };
    (0..n)
        .flat_map(|top| {
            subsets(top, smaller).into_iter().map(move |rest| [rest, vec![top]].concat())
        })
        .collect()
}

/// The cyclic n-roots, with one more variable if they are to be homogeneous.
pub fn cyclic(n: usize, homogeneous: bool, characteristic: u64) -> Ideal {
    let sum = |length: usize| {
        (0..n).map(|i| monomial((i..i + length).map(|j| j % n))).collect::<Vec<_>>().join("+")
    };
    let last = format!(
        "{}-{}",
        monomial(0..n),
        if homogeneous { format!("x{n}^{n}") } else { "1".into() }
    );
    system(n + usize::from(homogeneous), characteristic, (1..n).map(sum).chain([last]))
}

/// Katsura's equations in n + 1 variables.
pub fn katsura(n: usize, characteristic: u64) -> Ideal {
    let quadric = |m: usize| {
        // Like terms are collected, because msolve misreads repeated ones.
        let mut terms = std::collections::BTreeMap::new();
        for (a, b) in
            (-(n as i64)..=n as i64).map(|l| (l.unsigned_abs(), (m as i64 - l).unsigned_abs()))
        {
            if b <= n as u64 {
                let term =
                    if a == b { format!("x{a}^2") } else { format!("x{}*x{}", a.min(b), a.max(b)) };
                *terms.entry(term).or_insert(0) += 1;
            }
        }
        format!(
            "{}-x{m}",
            terms
                .iter()
                .map(|(term, count)| format!("{count}*{term}"))
                .collect::<Vec<_>>()
                .join("+")
        )
    };
    let linear = (1..=n).fold("x0".to_owned(), |sum, i| format!("{sum}+2*x{i}")) + "-1";
    system(n + 1, characteristic, [linear].into_iter().chain((0..n).map(quadric)))
}

/// Noonburg's neural network with n cells. It is sparse, and so is its basis.
pub fn noon(n: usize, characteristic: u64) -> Ideal {
    let cell = |i: usize| {
        let others = (0..n).filter(|&j| j != i).map(|j| format!("10*x{i}*x{j}^2"));
        format!("{}-11*x{i}+10", others.collect::<Vec<_>>().join("+"))
    };
    system(n, characteristic, (0..n).map(cell))
}

/// Morgan's model of an economy, in n variables.
pub fn eco(n: usize, characteristic: u64) -> Ideal {
    let last = n - 1;
    let equation = |k: usize| {
        let products = (0..last - k).map(|i| format!("{}+", monomial([i, i + k, last])));
        format!("{}{}-{k}", products.collect::<String>(), monomial([k - 1, last]))
    };
    let linear = (0..last).map(|i| format!("x{i}+")).collect::<String>() + "1";
    system(n, characteristic, (1..n).map(equation).chain([linear]))
}

/// Reimer's alternating sums of powers, in n variables.
pub fn reimer(n: usize, characteristic: u64) -> Ideal {
    let sum = |power: usize| {
        let term = |i: usize| format!("{}2*x{i}^{power}", ["+", "-"][i % 2]);
        (0..n).map(term).collect::<String>()[1..].to_owned() + "-1"
    };
    system(n, characteristic, (2..n + 2).map(sum))
}

/// The Plücker relations of the lines in a space of dimension n.
pub fn grassmannian(n: usize) -> Ideal {
    let p = |i: usize, j: usize| j * (j - 1) / 2 + i;
    let relation = |s: &Vec<usize>| {
        let term = |[a, b, c, d]: [usize; 4]| monomial([p(s[a], s[b]), p(s[c], s[d])]);
        format!("{}-{}+{}", term([0, 1, 2, 3]), term([0, 2, 1, 3]), term([0, 3, 1, 2]))
    };
    system(p(0, n), 32003, subsets(n, 4).iter().map(relation))
}

/// The 2 × 2 minors of a generic matrix.
pub fn minors(rows: usize, columns: usize) -> Ideal {
    let mut generators = Vec::new();
    for (c, r) in
        subsets(columns, 2).iter().flat_map(|c| subsets(rows, 2).into_iter().map(move |r| (c, r)))
    {
        let term = |a: usize, b: usize| monomial([c[0] * rows + r[a], c[1] * rows + r[b]]);
        generators.push(format!("{}-{}", term(0, 1), term(1, 0)));
    }
    system(rows * columns, 32003, generators)
}

/// The maximal permanents of a generic matrix with three rows.
pub fn permanents(columns: usize) -> Ideal {
    const ORDERS: [[usize; 3]; 6] =
        [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
    let permanent = |chosen: &Vec<usize>| {
        let term =
            |order: [usize; 3]| monomial((0..3).map(|row| row * columns + chosen[order[row]]));
        ORDERS.map(term).join("+")
    };
    system(3 * columns, 32003, subsets(columns, 3).iter().map(permanent))
}

/// The Veronese embedding of a projective space, by all monomials of one degree.
pub fn veronese(dimension: usize, degree: usize) -> Ideal {
    // The partial sums of the exponents, plus 0, 1, …, form a subset. Both add as the exponents do.
    let points = subsets(dimension + degree, dimension);
    let mut first_with_sum = std::collections::BTreeMap::new();
    let mut generators = Vec::new();
    for [i, j] in pairs(points.len()) {
        let sum: Vec<_> = points[i].iter().zip(&points[j]).map(|(a, b)| a + b).collect();
        let first = *first_with_sum.entry(sum).or_insert([i, j]);
        if first != [i, j] {
            generators.push(format!("{}-{}", monomial(first), monomial([i, j])));
        }
    }
    system(points.len(), 32003, generators)
}

/// The Stanley–Reisner ideal over F2 of a random flag complex, which lacks each edge with a probability.
pub fn flag_complex(n: usize, probability: f64) -> Ideal {
    let mut rng = ChaCha8Rng::seed_from_u64(n as u64);
    system(n, 2, subsets(n, 2).into_iter().filter(|_| rng.random_bool(probability)).map(monomial))
}

/// The edge ideal of a cycle.
pub fn cycle(n: usize) -> Ideal {
    system(n, 32003, (0..n).map(|i| monomial([i, (i + 1) % n])))
}

/// The quadrics that annihilate a random cubic form in divided powers, over a prime below 2³². For
/// a general form in three or more variables they generate its apolar ideal.
pub fn apolar_cubic(n: usize, p: u64) -> Ideal {
    let mut rng = ChaCha8Rng::seed_from_u64(n as u64);
    let cubic: Vec<u64> = (0..n * n * n).map(|_| rng.random_range(0..p)).collect();
    let coefficient = |[i, j]: [usize; 2], k: usize| {
        let mut sorted = [i, j, k];
        sorted.sort_unstable();
        cubic[(sorted[0] * n + sorted[1]) * n + sorted[2]]
    };
    quadrics_in_kernel(n, p, |pair| (0..n).map(|k| coefficient(pair, k)).collect())
}

/// The quadrics through random points in a projective space.
pub fn random_points(count: usize, dimension: usize) -> Ideal {
    let mut rng = ChaCha8Rng::seed_from_u64(count as u64);
    let point = |_| (0..=dimension).map(|_| rng.random_range(0..32003)).collect();
    quadrics_through(&(0..count).map(point).collect::<Vec<_>>())
}

/// The canonical model of a rational curve with random nodes, as many as its genus.
pub fn canonical_curve(genus: usize) -> Ideal {
    const P: u64 = 32003;
    let mut rng = ChaCha8Rng::seed_from_u64(genus as u64);
    let values = rand::seq::index::sample(&mut rng, P as usize, 6 * genus).into_vec();
    // A quadric that vanishes at these 4g parameters vanishes on the curve, whose degree is 2g − 2.
    let (nodes, parameters) = values.split_at(2 * genus);
    let point = |&t: &usize| {
        let factors = |left_out: usize| (0..2 * genus).filter(move |i| i / 2 != left_out);
        let times = |product: u64, i: usize| product * (t as u64 + P - nodes[i] as u64) % P;
        (0..genus).map(|node| factors(node).fold(1, times)).collect()
    };
    quadrics_through(&parameters.iter().map(point).collect::<Vec<_>>())
}

fn quadrics_through(points: &[Vec<u64>]) -> Ideal {
    let values = |[i, j]: [usize; 2]| points.iter().map(|x| x[i] * x[j] % 32003).collect();
    quadrics_in_kernel(points[0].len(), 32003, values)
}

/// The indices of the quadratic monomials in n variables.
fn pairs(n: usize) -> impl DoubleEndedIterator<Item = [usize; 2]> {
    (0..n).flat_map(move |i| (i..n).map(move |j| [i, j]))
}

/// A basis of the quadrics that a linear map sends to zero, given the image of each monomial.
fn quadrics_in_kernel(n: usize, p: u64, image: impl Fn([usize; 2]) -> Vec<u64>) -> Ideal {
    let pairs: Vec<_> = pairs(n).rev().collect();
    let width = image(pairs[0]).len();
    // A row has the image of a quadric, followed by the quadric itself.
    let mut pivots = Vec::<(usize, Vec<u64>)>::new();
    let mut generators = Vec::new();
    for (own, &pair) in pairs.iter().enumerate() {
        let unit = (0..pairs.len()).map(|other| u64::from(other == own));
        let mut row: Vec<_> = image(pair).into_iter().chain(unit).collect();
        for (column, pivot) in &pivots {
            let factor = p - row[*column];
            row = row
                .iter()
                .zip(pivot)
                .map(|(a, b)| (a * pivot[*column] % p + factor * b) % p)
                .collect();
        }
        match row[..width].iter().position(|&entry| entry != 0) {
            Some(column) => pivots.push((column, row)),
            None => {
                let terms = row[width..].iter().zip(&pairs).filter(|(c, _)| **c != 0);
                generators.push(
                    terms
                        .map(|(c, pair)| format!("{c}*{}", monomial(*pair)))
                        .collect::<Vec<_>>()
                        .join("+"),
                );
            }
        }
    }
    system(n, p, generators)
}
