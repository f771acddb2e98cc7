//! Values and their types as Macaulay2 1.24 shows them. Long lines are not wrapped.

use std::collections::BTreeMap;

use schreyer_homological::{FreeModule, Matrix, Module, matrices};
use schreyer_source::Coefficients;

use crate::builtins::call::{Call, CallError};
use crate::builtins::{bases, betti, complexes, terms};
use crate::net::Net;
use crate::runtime::{BettiValue, ComplexValue, RingId, Series, Shape, Value};
use crate::syntax::names;

type NetResult = Result<Net, CallError>;

pub(in crate::builtins) fn net(call: &mut Call, value: &Value) -> NetResult {
    let net = match value {
        Value::Null => Net::from(""),
        Value::Boolean(holds) => holds.to_string().into(),
        Value::Integer(number) => number.to_string().into(),
        Value::Int(number) => number.to_string().into(),
        Value::Infinity { is_negative } => {
            if *is_negative { "-infinity" } else { "infinity" }.into()
        }
        Value::Text(text) => Net::from(&**text),
        Value::Net(net) => Net::clone(net),
        Value::Symbol(name, _) => terms::variable(name, 1),
        Value::List(list) => {
            let items =
                list.items.iter().map(|item| net(call, item)).collect::<Result<Vec<_>, _>>()?;
            match list.shape {
                Shape::Braces => enclosed("{", items, "}"),
                Shape::Array => enclosed("[", items, "]"),
                Shape::Sequence if items.len() == 1 => enclosed("1 : (", items, ")"),
                Shape::Sequence => enclosed("(", items, ")"),
                Shape::Option => Net::join(items, " => "),
            }
        }
        Value::Coefficients(_) | Value::Ring(_) => {
            let id = call.ring_of([value])?;
            ring(call, id)?
        }
        Value::Variable(..) | Value::Polynomial(..) => {
            let id = call.ring_of([value])?;
            terms::net(&call.polynomial(id, value)?)
        }
        Value::Ideal(id, _) => ideal(call, *id, value)?,
        Value::Matrix(id, _) => {
            let own = call.matrix(*id, value)?;
            matrix(call, &own)?
        }
        Value::ModuleMap(_, map) => matrix(call, map.matrix())?,
        Value::Module(own) => {
            let own_module = call.module(own.ring, value)?;
            module(call, own.ring, &own_module)?
        }
        Value::RingMap(map) => {
            let images = enclosed("{", map.map.images().iter().map(terms::net), "}");
            enclosed("map (", [ring(call, map.target)?, ring(call, map.source)?, images], ")")
        }
        Value::Complex(id, own) => complex(call, *id, own)?,
        Value::Differential(id, own) => {
            let (shown, maps) = (complexes::shown(call, own)?, complexes::maps(call, own)?);
            let mut arrows = Vec::new();
            for i in shown.skip(1) {
                let ends = [(i - 1, maps.module(i - 1)?), (i, maps.module(i)?)];
                arrows.push(arrow(call, *id, ends, &maps.differential(i)?)?);
            }
            paragraphs(arrows)
        }
        Value::ChainMap(id, map) => {
            let mut arrows = Vec::new();
            for i in map.source().indices() {
                let ends = [(i, map.target().module(i)?), (i, map.source().module(i)?)];
                arrows.push(arrow(call, *id, ends, &map.matrix(i)?)?);
            }
            paragraphs(arrows)
        }
        Value::Betti(table) => betti_table(call, table)?,
        Value::Series(own) => series(own),
        Value::HilbertPolynomial(coefficients) => {
            let summands = coefficients.iter().enumerate().filter(|(_, c)| **c != 0.into());
            terms::sum_of_nets(
                summands
                    .map(|(k, c)| {
                        let factor = match c.to_string().trim_start_matches('-') {
                            "1" => String::new(),
                            size => format!("{size}*"),
                        };
                        (*c < 0.into(), Net::from(factor) + terms::variable(&format!("P_{k}"), 1))
                    })
                    .collect(),
            )
        }
        Value::Variety(id) => variety(call, *id)?,
        Value::Sheaf(id, own, twist) => {
            Net::from("sheaf ") + module(call, *id, &own.twist(&[*twist])?)?
        }
        Value::Hypergraph(graph) => {
            let name = if graph.is_simplicial { "simplicialComplex " } else { "graph " };
            let names = &call.session.rings[graph.ring].variables;
            let set = |set: &Vec<usize>| {
                enclosed("{", set.iter().map(|&i| terms::variable(&names[i], 1)), "}")
            };
            Net::from(name) + enclosed("{", graph.sets.iter().map(set), "}")
        }
        Value::GroebnerBasis(pending) => match (pending.stop, pending.degree_limit) {
            (Some(option), _) => format!("GroebnerBasis[status: {option}]").into(),
            (None, limit) => {
                let count = bases::basis(call, pending)?.1.columns().len();
                let status = if limit.is_some() { "DegreeLimit" } else { "done" };
                format!("GroebnerBasis[status: {status}; {count} elements]").into()
            }
        },
        Value::Closure(_) | Value::PartialCall(..) => "-*Function*-".into(),
        Value::Vector(..) | Value::Substitution(_) | Value::Skipped(_) => {
            return Err(call.wrong_type(value, "a value that can be printed"));
        }
    };
    call.spend(net.area() / 64)?;
    Ok(net)
}

fn enclosed(open: &str, items: impl IntoIterator<Item = Net>, close: &str) -> Net {
    Net::from(open) + Net::join(items, ", ") + close
}

/// Nets one below the other, with empty rows between them.
fn paragraphs(nets: Vec<Net>) -> Net {
    Net::stack(nets.into_iter().flat_map(|net| [Net::from(""), net]).skip(1))
}

fn numbers(degree: &[i64]) -> String {
    format!("{{{}}}", degree.iter().map(i64::to_string).collect::<Vec<_>>().join(", "))
}

fn coefficients(call: &mut Call, scalars: &Coefficients) -> NetResult {
    let id = call.session.ring_of_numbers(scalars, call.at)?;
    Ok(match (&call.session.rings[id].name, scalars) {
        (Some(name), _) => name.as_str().into(),
        (_, Coefficients::Field(p @ 1..)) => Net::fraction("ZZ".into(), p.to_string().into()),
        (_, Coefficients::Galois(order, _)) => format!("GF {order}").into(),
        _ => scalars.to_string().into(),
    })
}

/// Whether two names are neighbours in a range such as `a..d` or `x_0..x_3`.
fn follows(name: &str, previous: &str) -> bool {
    match (names::split(previous), names::split(name)) {
        ((a, i), (b, j)) if i.len() == 1 && j.len() == 1 => {
            a == b && i[0].checked_add(1) == Some(j[0])
        }
        _ => matches!((previous.as_bytes(), name.as_bytes()), (&[a], &[b]) if a + 1 == b),
    }
}

fn ring(call: &mut Call, id: RingId) -> NetResult {
    let declared = call.session.rings[id].clone();
    Ok(match (declared.name, declared.parent) {
        (Some(name), _) => name.into(),
        _ if call.session.is_ring_of_numbers(id) => coefficients(call, &declared.coefficients)?,
        (None, Some(parent)) => {
            let relations = call.named("ideal", &[Value::Ring(id)])?;
            let relations = match &call.ideal(parent, &relations)?.polynomials()[..] {
                [only] => terms::net(only),
                all => enclosed("(", all.iter().map(terms::net), ")"),
            };
            Net::fraction(ring(call, parent)?, relations)
        }
        (None, None) => {
            let names: Vec<_> = declared.variables.iter().collect();
            let runs =
                names.chunk_by(|previous, name| follows(name, previous)).map(|run| match run {
                    [first, .., last] => {
                        terms::variable(first, 1) + ".." + terms::variable(last, 1)
                    }
                    _ => terms::variable(run[0], 1),
                });
            coefficients(call, &declared.coefficients)? + enclosed("[", runs, "]")
        }
    })
}

/// A ring as the base of a power.
fn ring_as_base(call: &mut Call, id: RingId) -> NetResult {
    let net = ring(call, id)?;
    let is_name = net.to_string().chars().all(|c| c.is_alphanumeric() || c == '\'');
    Ok(if is_name { net } else { net.in_brackets() })
}

fn variety(call: &mut Call, id: RingId) -> NetResult {
    Ok(Net::from("Proj ") + ring_as_base(call, id)?)
}

fn ideal(call: &mut Call, id: RingId, value: &Value) -> NetResult {
    let name = Net::from(if value.is_monomial_ideal() { "monomialIdeal" } else { "ideal" });
    Ok(match &call.ideal(id, value)?.polynomials()[..] {
        [only] if is_power(&terms::one_line(only)) => name + " " + terms::net(only),
        [only] => name + "(" + terms::net(only) + ")",
        all => name + enclosed(" (", all.iter().map(terms::net), ")"),
    })
}

fn is_power(text: &str) -> bool {
    !text.contains(['+', '-', '*', '/'])
}

/// Each row has its degree before it, unless all are zero.
fn matrix(call: &mut Call, matrix: &Matrix) -> NetResult {
    if matrix.is_zero() {
        return Ok("0".into());
    }
    call.spend(matrix.target().rank().saturating_mul(matrix.columns().len()))?;
    let rows = matrices::entries(matrix)?;
    let column = |cells: Vec<String>| Net::stack(cells.into_iter().map(Net::from));
    let bar = || column(vec!["|".into(); rows.len()]);
    let columns = (0..matrix.columns().len())
        .map(|j| column(rows.iter().map(|row| terms::short(&row[j])).collect()));
    let labels = has_degrees(matrix.target())
        .then(|| column(matrix.target().degrees().map(numbers).collect()));
    Ok(Net::join(labels.into_iter().chain([bar()]).chain(columns).chain([bar()]), " "))
}

fn has_degrees(module: &FreeModule) -> bool {
    module.degrees().flatten().any(|&degree| degree != 0)
}

fn free_module(call: &mut Call, id: RingId, rank: u64) -> NetResult {
    Ok(if rank == 0 { "0".into() } else { ring_as_base(call, id)?.power(rank.to_string()) })
}

fn module(call: &mut Call, id: RingId, module: &Module) -> NetResult {
    let (generators, relations) = (module.generators(), module.relations());
    Ok(match (module.is_cokernel(), relations.is_zero()) {
        (true, true) => free_module(call, id, module.ambient().rank() as u64)?,
        (true, false) => Net::from("cokernel ") + matrix(call, relations)?,
        (false, true) => Net::from("image ") + matrix(call, generators)?,
        (false, false) => {
            enclosed("subquotient (", [matrix(call, generators)?, matrix(call, relations)?], ")")
        }
    })
}

/// The modules in a row, each above its index. No map of a minimal resolution is computed.
fn complex(call: &mut Call, id: RingId, complex: &ComplexValue) -> NetResult {
    let (shown, ranks) = (complexes::shown(call, complex)?, complexes::ranks(call, complex)?);
    let mut modules = Vec::new();
    for index in shown {
        modules.push((
            index,
            match complex {
                ComplexValue::Computed { complex, .. } if !complex.is_free() => {
                    module(call, id, &complex.module(index)?)?
                }
                _ => free_module(call, id, ranks.get(&index).copied().unwrap_or(0))?,
            },
        ));
    }
    let depth = modules.iter().map(|(_, net)| net.row_count() - net.height()).max().unwrap_or(0);
    let columns = modules.into_iter().map(|(index, net)| {
        let gap = vec![Net::from(""); 1 + depth - (net.row_count() - net.height())];
        Net::stack([net].into_iter().chain(gap).chain([index.to_string().into()]))
    });
    Ok(Net::join(columns, " <-- "))
}

/// `0 : F <------ G : 1`, with the matrix below the arrow.
fn arrow(call: &mut Call, id: RingId, ends: [(i64, Module); 2], map: &Matrix) -> NetResult {
    let [(i, target), (j, source)] = ends;
    let map = Net::from("   ") + matrix(call, map)?;
    let arrow = Net::stack([format!("<{}", "-".repeat(map.width() + 1)).into(), map]);
    let (target, source) = (module(call, id, &target)?, module(call, id, &source)?);
    Ok(Net::from(format!("{i} : ")) + target + " " + arrow + " " + source + format!(" : {j}"))
}

fn betti_table(call: &mut Call, table: &BettiValue) -> NetResult {
    let mut cells = BTreeMap::<(i128, i64), u64>::new();
    for ((index, degree), count) in betti::tally(call, table)? {
        *cells.entry((table.row(index, &degree), index)).or_default() += count;
    }
    let rows =
        cells.keys().next().zip(cells.keys().next_back()).map_or(0..0, |(a, b)| a.0..b.0 + 1);
    let indices = || cells.keys().map(|&(_, index)| index);
    let indices = indices().min().unwrap_or(0)..=indices().max().unwrap_or(-1);
    call.spend(
        usize::try_from(rows.end - rows.start)
            .unwrap_or(usize::MAX)
            .saturating_mul(indices.clone().count()),
    )?;
    let column = |cells: Vec<String>| {
        let width = cells.iter().map(String::len).max().unwrap_or(0);
        Net::stack(cells.iter().map(|cell| format!("{cell:>width$}").into())).with_height(2)
    };
    let labels = [String::new(), "total:".into()]
        .into_iter()
        .chain(rows.clone().map(|row| format!("{row}:")));
    let columns = indices.map(|index| {
        let counts: Vec<_> = rows.clone().map(|row| cells.get(&(row, index))).collect();
        let head = [index.to_string(), counts.iter().copied().flatten().sum::<u64>().to_string()];
        column(
            head.into_iter()
                .chain(counts.iter().map(|count| count.map_or(".".into(), u64::to_string)))
                .collect(),
        )
    });
    Ok(Net::join([column(labels.collect())].into_iter().chain(columns), " "))
}

fn series(series: &Series) -> Net {
    let monomial = |degree: &[i64]| {
        let powers = degree.iter().enumerate().filter(|(_, exponent)| **exponent != 0);
        let powers = powers.map(|(axis, &exponent)| {
            let index = (series.rank > 1).then(|| axis.to_string().into());
            Net::from("T").scripts((exponent != 1).then(|| exponent.to_string().into()), index)
        });
        Net::join(powers, "")
    };
    let summands = series.numerator.iter().map(|(degree, &coefficient)| {
        let monomial = monomial(degree);
        let is_hidden = coefficient.unsigned_abs() == 1 && monomial.width() > 0;
        let factor = if is_hidden { String::new() } else { coefficient.unsigned_abs().to_string() };
        (coefficient < 0, Net::from(factor) + monomial)
    });
    let numerator = terms::sum_of_nets(summands.collect());
    let Some(factors) = &series.denominator else { return numerator };
    let factors = factors.iter().rev().map(|(degree, &exponent)| {
        let factor = Net::from("(1 - ") + monomial(degree) + ")";
        if exponent == 1 { factor } else { factor.power(exponent.to_string()) }
    });
    let denominator = Net::join(factors, "");
    Net::fraction(numerator, if denominator.width() == 0 { "1".into() } else { denominator })
}

/// What follows `o3 :`. Integers, truth values and strings have no such line.
pub(super) fn type_of(call: &mut Call, value: &Value) -> Result<Option<Net>, CallError> {
    let name = match value {
        Value::Infinity { .. } => "InfiniteNumber",
        Value::Symbol(..) => "Symbol",
        Value::List(list) => match list.shape {
            Shape::Braces => "List",
            Shape::Sequence => "Sequence",
            Shape::Array => "Array",
            Shape::Option => "Option",
        },
        Value::Coefficients(scalars) => match **scalars {
            Coefficients::Field(0) | Coefficients::Integers => "Ring",
            Coefficients::Galois(..) => "GaloisField",
            _ => "QuotientRing",
        },
        Value::Ring(id) if call.session.rings[*id].parent.is_some() => "QuotientRing",
        Value::Ring(_) => "PolynomialRing",
        Value::Complex(..) => "ChainComplex",
        Value::Differential(..) | Value::ChainMap(..) => "ChainComplexMap",
        Value::Betti(_) => "BettiTally",
        Value::Series(series) if series.denominator.is_some() => "Expression of class Divide",
        Value::Series(_) => "ZZ[T]",
        Value::HilbertPolynomial(_) => "ProjectiveHilbertPolynomial",
        Value::Variety(_) => "ProjectiveVariety",
        Value::Hypergraph(graph) if graph.is_simplicial => "SimplicialComplex",
        Value::Hypergraph(_) => "Graph",
        Value::GroebnerBasis(_) => "GroebnerBasis",
        Value::Closure(_) | Value::PartialCall(..) => "FunctionClosure",
        _ => return type_with_ring(call, value),
    };
    Ok(Some(name.into()))
}

fn type_with_ring(call: &mut Call, value: &Value) -> Result<Option<Net>, CallError> {
    let between =
        |name: &str, target: Net, source: Net| Net::from(name) + target + " <-- " + source;
    Ok(Some(match value {
        Value::Variable(..) | Value::Polynomial(..) => {
            let id = call.ring_of([value])?;
            ring(call, id)?
        }
        Value::Ideal(id, _) => {
            Net::from(if value.is_monomial_ideal() { "MonomialIdeal of " } else { "Ideal of " })
                + ring(call, *id)?
        }
        Value::Matrix(id, matrix) => {
            let [target, source] =
                [matrix.target.rank(), matrix.columns.len()].map(|rank| rank as u64);
            between("Matrix ", free_module(call, *id, target)?, free_module(call, *id, source)?)
        }
        Value::ModuleMap(..) => "Matrix".into(),
        Value::RingMap(map) => {
            between("RingMap ", ring(call, map.target)?, ring(call, map.source)?)
        }
        Value::Sheaf(id, ..) => Net::from("coherent sheaf on ") + variety(call, *id)?,
        Value::Module(own) => {
            let module = call.module(own.ring, value)?;
            let whole = free_module(call, own.ring, module.ambient().rank() as u64)?;
            let kind = match (module.is_cokernel(), module.relations().is_zero()) {
                (true, true) if module.ambient().rank() == 0 => Net::default(),
                (true, true) => Net::from(", free") + degrees(module.ambient()),
                (true, false) => Net::from(", quotient of ") + whole,
                (false, true) => Net::from(", submodule of ") + whole,
                (false, false) => Net::from(", subquotient of ") + whole,
            };
            ring(call, own.ring)? + "-module" + kind
        }
        _ => return Ok(None),
    }))
}

/// `, degrees {2:1, 3}`, where `2:1` stands for two generators of degree 1.
fn degrees(module: &FreeModule) -> String {
    if !has_degrees(module) {
        return String::new();
    }
    let spell =
        |degree: &[i64]| if let [only] = degree { only.to_string() } else { numbers(degree) };
    let all: Vec<_> = module.degrees().map(spell).collect();
    let runs = all.chunk_by(|a, b| a == b).map(|run| match run.len() {
        1 => run[0].clone(),
        count => format!("{count}:{}", run[0]),
    });
    format!(", degrees {{{}}}", runs.collect::<Vec<_>>().join(", "))
}
