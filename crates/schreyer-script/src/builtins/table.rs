//! The list of all built-in functions, with their names in each language.

use std::cmp::Ordering::{Greater, Less};
use std::collections::HashMap;
use std::sync::LazyLock;

use schreyer_homological::{Module, ModuleMap, matrices as algebra};
use schreyer_rings::Rational;

use super::call::{Call, CallResult};
use super::matrix_constructors::{self as constructors, Symmetry};
use super::singular as sing;
use super::{
    bases, betti, complexes, hilbert, hypergraphs, ideals, invariants, lists, matrices,
    module_maps, modules, monomial_ideals, numbers, on_generators, polynomials, random, ring_maps,
    rings, sheaves, strings,
};
use crate::Language;
use crate::ModuleKind::{Cokernel, Image};
use crate::runtime::{Shape, Value};

type Overload = fn(&mut Call, &[Value]) -> CallResult;

pub(crate) struct Builtin {
    /// Its names in Macaulay2, separated by spaces.
    macaulay2: &'static str,
    /// Its names in Singular, separated by spaces.
    singular: &'static str,
    /// The first that takes the arguments applies.
    pub(super) overloads: &'static [Overload],
}

const fn both(
    macaulay2: &'static str,
    singular: &'static str,
    overloads: &'static [Overload],
) -> Builtin {
    Builtin { macaulay2, singular, overloads }
}

const fn macaulay2(names: &'static str, overloads: &'static [Overload]) -> Builtin {
    both(names, "", overloads)
}

const fn singular(names: &'static str, overloads: &'static [Overload]) -> Builtin {
    both("", names, overloads)
}

/// Functions that the front ends apply themselves, because they bind names, print, or call a script's own
/// functions.
const fn front_end(macaulay2: &'static str, singular: &'static str) -> Builtin {
    both(macaulay2, singular, &[])
}

/// Where the two systems give a function different arguments or results, each has its own entry.
static TOPICS: [(&str, &[Builtin]); 11] = [
    ("Statements", STATEMENTS),
    ("Numbers", NUMBERS),
    ("Lists and strings", LISTS),
    ("Rings and their maps", RINGS),
    ("Polynomials", POLYNOMIALS),
    ("Matrices", MATRICES),
    ("Ideals", IDEALS),
    ("Modules and their maps", MODULES),
    ("Gröbner bases and invariants", INVARIANTS),
    ("Resolutions and complexes", COMPLEXES),
    ("Sheaves and cohomology", SHEAVES),
];

const STATEMENTS: &[Builtin] = &[
    front_end(
        "assert error loadPackage needsPackage print use",
        "defined ERROR option print system",
    ),
    macaulay2("setRandomSeed", &[random::set_seed]),
    singular("typeof", &[sing::values::type_of]),
];

const NUMBERS: &[Builtin] = &[
    front_end("", "bigint int number"),
    macaulay2("!", &[numbers::factorial]),
    macaulay2("abs", &[numbers::absolute_value]),
    both("binomial", "binomial", &[numbers::binomial]),
    macaulay2("ceiling", &[|c, a| numbers::integer_of(c, a, |x| -numbers::floor(&-x))]),
    macaulay2("denominator", &[|c, a| numbers::integer_of(c, a, Rational::denominator)]),
    macaulay2("even", &[|_, a| numbers::test(a, numbers::is_even)]),
    macaulay2("floor", &[|c, a| numbers::integer_of(c, a, numbers::floor)]),
    both(
        "gcd",
        "gcd",
        &[|c, a| numbers::common(c, a, false), |c, a| polynomials::common(c, a, false)],
    ),
    macaulay2("isPrime", &[numbers::is_prime]),
    macaulay2("lcm", &[|c, a| numbers::common(c, a, true), |c, a| polynomials::common(c, a, true)]),
    both(
        "max",
        "max",
        &[|c, a| complexes::end(c, a, true), |c, a| numbers::extreme(c, a, Greater)],
    ),
    both("min", "min", &[|c, a| complexes::end(c, a, false), |c, a| numbers::extreme(c, a, Less)]),
    macaulay2(
        "numerator",
        &[hilbert::numerator, |c, a| numbers::integer_of(c, a, Rational::numerator)],
    ),
    macaulay2("nextPrime", &[numbers::next_prime]),
    macaulay2("odd", &[|_, a| numbers::test(a, |n| !numbers::is_even(n))]),
    macaulay2("random", &[random::integer, random::shuffle, random::element]),
    singular("random", &[sing::values::random]),
];

const LISTS: &[Builtin] = &[
    front_end(
        "all any apply fold number position positions scan select table",
        "intmat intvec list string",
    ),
    macaulay2("#", &[lists::length]),
    macaulay2("append", &[lists::append]),
    macaulay2("concatenate", &[strings::concatenate]),
    macaulay2("delete", &[lists::delete]),
    singular("delete", &[sing::values::delete]),
    macaulay2("drop", &[|c, a| lists::part(c, a, false)]),
    macaulay2("first", &[|c, a| lists::item_at(c, a, 0)]),
    macaulay2("flatten", &[lists::flatten, matrices::flatten]),
    singular("insert", &[sing::values::insert]),
    macaulay2("isMember member", &[lists::is_member, ideals::is_member]),
    macaulay2("join", &[lists::join]),
    macaulay2("last", &[|c, a| lists::item_at(c, a, -1)]),
    macaulay2("net", &[strings::to_net]),
    macaulay2("netList", &[strings::net_list]),
    macaulay2("prepend", &[lists::prepend]),
    macaulay2("product times", &[lists::product]),
    macaulay2("reverse", &[lists::reverse]),
    macaulay2("rsort", &[|c, a| lists::sort(c, a, true)]),
    singular("size", &[sing::values::size]),
    macaulay2("sort", &[|c, a| lists::sort(c, a, false)]),
    macaulay2("splice", &[lists::splice]),
    macaulay2("subsets", &[lists::subsets]),
    macaulay2("plus sum", &[lists::sum]),
    macaulay2("take", &[|c, a| lists::part(c, a, true)]),
    macaulay2("tally", &[strings::tally]),
    macaulay2("toList", &[|c, a| lists::with_shape(c, a, Shape::Braces)]),
    macaulay2("toSequence", &[|c, a| lists::with_shape(c, a, Shape::Sequence)]),
    macaulay2("toString", &[strings::to_string]),
    macaulay2("unique", &[lists::unique]),
];

const RINGS: &[Builtin] = &[
    front_end("Eliminate GF", "fetch imap kernel preimage"),
    macaulay2("_*", &[rings::variable_list, ideals::generator_list]),
    macaulay2("ambient", &[rings::ambient, modules::ambient]),
    both("char", "char", &[rings::characteristic]),
    macaulay2("coefficientRing", &[rings::coefficient_ring]),
    macaulay2("heft", &[rings::heft]),
    macaulay2("lift", &[ring_maps::lift]),
    macaulay2("map", &[ring_maps::map, module_maps::map, constructors::map, module_maps::identity]),
    singular("nvars", &[invariants::generator_count]),
    macaulay2("preimage", &[ring_maps::preimage]),
    macaulay2("promote", &[ring_maps::promote]),
    macaulay2("ring", &[rings::ring]),
    macaulay2("singularLocus", &[ideals::singular_locus]),
    macaulay2("sub substitute", &[ring_maps::substitute]),
    singular("subst", &[sing::maps::substitute]),
    singular("var", &[rings::nth_variable]),
    macaulay2("vars", &[rings::letters, rings::variable_row]),
];

const POLYNOMIALS: &[Builtin] = &[
    front_end("", "poly"),
    macaulay2("coefficient", &[polynomials::coefficient]),
    macaulay2("coefficients", &[polynomials::coefficients]),
    singular("cleardenom", &[sing::generators::clear_denominators]),
    singular("deg", &[sing::polynomials::degree]),
    macaulay2("diff", &[matrices::diff]),
    singular("diff", &[on_generators::derivative]),
    macaulay2("exponents", &[polynomials::exponents]),
    singular("homog", &[sing::polynomials::homogeneous]),
    macaulay2("homogenize", &[matrices::homogenize]),
    macaulay2("index", &[polynomials::index]),
    singular("jet", &[sing::polynomials::jet]),
    singular("lead", &[on_generators::leading_terms]),
    both("leadCoefficient", "leadcoef", &[polynomials::leading_coefficient]),
    singular("leadexp", &[sing::polynomials::leading_exponents]),
    both("leadMonomial", "leadmonom", &[polynomials::leading_monomial]),
    macaulay2("leadTerm", &[matrices::leading_term]),
    macaulay2("monomials", &[polynomials::monomials]),
    macaulay2("size", &[polynomials::size]),
    macaulay2("support", &[polynomials::support]),
    macaulay2("terms", &[polynomials::terms]),
];

const MATRICES: &[Builtin] = &[
    singular("unitmat", &[sing::constructions::identity]),
    singular("wedge", &[sing::constructions::wedge]),
    macaulay2("compress", &[matrices::compress]),
    both("det determinant", "det", &[matrices::determinant]),
    macaulay2("diagonalMatrix", &[constructors::diagonal]),
    macaulay2("entries", &[matrices::entries]),
    macaulay2("genericMatrix", &[|c, a| constructors::generic(c, a, Symmetry::None)]),
    macaulay2("genericSkewMatrix", &[|c, a| constructors::generic(c, a, Symmetry::Skew)]),
    macaulay2("genericSymmetricMatrix", &[|c, a| constructors::generic(c, a, Symmetry::Symmetric)]),
    macaulay2("gens generators", &[rings::variable_list, matrices::generators]),
    macaulay2("inverse", &[matrices::inverse]),
    macaulay2("jacobian", &[matrices::jacobian]),
    singular("jacob", &[on_generators::jacobian]),
    macaulay2("matrix", &[constructors::of_blocks, constructors::of_rows]),
    singular("matrix", &[on_generators::matrix]),
    macaulay2("modulo", &[matrices::modulo]),
    singular("modulo", &[on_generators::modulo]),
    singular("ncols", &[|c, a| sing::values::side(c, a, false)]),
    singular("nrows", &[|c, a| sing::values::side(c, a, true)]),
    macaulay2(
        "numcols numColumns",
        &[|_, a| Ok(matrices::shape(a).map(|(_, width)| width.into()))],
    ),
    macaulay2("numrows numRows", &[|_, a| Ok(matrices::shape(a).map(|(height, _)| height.into()))]),
    macaulay2("submatrix", &[|c, a| matrices::submatrix(c, a, false)]),
    macaulay2("submatrix'", &[|c, a| matrices::submatrix(c, a, true)]),
    macaulay2("syz", &[matrices::syzygies]),
    singular("syz", &[on_generators::syzygies]),
    both("trace", "trace", &[matrices::trace]),
    macaulay2("transpose", &[matrices::transpose, lists::transpose]),
    singular("transpose", &[on_generators::transpose, sing::values::transpose]),
];

const IDEALS: &[Builtin] = &[
    front_end("", "ideal"),
    macaulay2("completeGraph", &[|c, a| hypergraphs::graph(c, a, |_, _, _| true)]),
    macaulay2("coverIdeal", &[hypergraphs::cover_ideal]),
    macaulay2("cycle", &[|c, a| hypergraphs::graph(c, a, hypergraphs::is_edge_of_cycle)]),
    singular("cyclic", &[sing::constructions::cyclic]),
    macaulay2("edgeIdeal", &[|c, a| hypergraphs::ideal(c, a, false)]),
    macaulay2("eliminate", &[ideals::eliminate]),
    singular("eliminate", &[ideals::eliminate_product]),
    macaulay2("fittingIdeal", &[modules::fitting_ideal]),
    macaulay2("graph hyperGraph", &[|c, a| hypergraphs::of_sets(c, a, false)]),
    macaulay2("Grassmannian", &[ideals::grassmannian]),
    macaulay2(
        "ideal",
        &[
            ideals::of_ring,
            ideals::of_module,
            ideals::of_map,
            |c, a| {
                hypergraphs::ideal(c, a, true)?
                    .map_or(Ok(None), |ideal| ideals::generated_by(c, &[ideal]))
            },
            ideals::generated_by,
        ],
    ),
    both("intersect", "intersect", &[ideals::intersect, modules::intersect]),
    singular("interred", &[sing::bases::interreduce]),
    singular("maxideal", &[ideals::power_of_variables]),
    macaulay2("minors", &[ideals::minors]),
    singular("minor", &[on_generators::minors]),
    macaulay2("monomialCurveIdeal", &[ideals::monomial_curve]),
    macaulay2(
        "monomialIdeal",
        &[
            |c, a| hypergraphs::ideal(c, a, true),
            monomial_ideals::initial,
            monomial_ideals::of_entries,
        ],
    ),
    macaulay2("pfaffians", &[ideals::pfaffians]),
    both("quotient", "quotient", &[ideals::colon, modules::colon]),
    macaulay2("reesIdeal", &[ideals::rees]),
    both("saturate", "sat", &[ideals::saturate, modules::saturate]),
    macaulay2("simplicialComplex", &[|c, a| hypergraphs::of_sets(c, a, true)]),
    singular("simplify", &[sing::generators::simplify]),
    macaulay2("toricIdeal", &[ideals::toric]),
    both("trim", "minbase", &[ideals::trim, |c, a| modules::unary(c, a, Module::trim)]),
];

const MODULES: &[Builtin] = &[
    front_end("", "module"),
    macaulay2("ann annihilator", &[modules::annihilator]),
    macaulay2("basis", &[module_maps::basis]),
    macaulay2(
        "coker cokernel",
        &[
            |c, a| modules::of_matrix(c, a, Cokernel),
            |c, a| module_maps::module_of(c, a, ModuleMap::cokernel),
        ],
    ),
    macaulay2("comodule", &[|c, a| modules::of_ideal(c, a, Cokernel)]),
    macaulay2("cover", &[module_maps::cover]),
    macaulay2("directSum", &[|c, a| modules::fold(c, a, "++")]),
    macaulay2(
        "dual",
        &[hypergraphs::alexander_dual, matrices::transpose, complexes::hom, |c, a| {
            modules::unary(c, a, modules::dual)
        }],
    ),
    macaulay2("Ext", &[|c, a| modules::derived(c, a, modules::ext)]),
    macaulay2(
        "exteriorPower",
        &[
            |c, a| {
                matrices::indexed(c, a, |m, k, engine| {
                    algebra::exterior_power(m, k, engine.control())
                })
            },
            |c, a| modules::indexed(c, a, Module::exterior_power),
        ],
    ),
    singular("freemodule", &[sing::generators::free_module]),
    singular("gen", &[modules::basis_vector]),
    macaulay2("Hom", &[complexes::hom, modules::hom]),
    macaulay2("id", &[module_maps::identity]),
    macaulay2(
        "image",
        &[
            |c, a| modules::of_matrix(c, a, Image),
            |c, a| module_maps::module_of(c, a, ModuleMap::image),
        ],
    ),
    macaulay2("inducedMap", &[module_maps::induced]),
    macaulay2("isFreeModule", &[modules::is_free]),
    macaulay2(
        "isInjective",
        &[ring_maps::is_injective, |c, a| module_maps::vanishes(c, a, ModuleMap::kernel)],
    ),
    macaulay2("isSubset", &[lists::is_subset, modules::is_subset]),
    macaulay2("isSurjective", &[|c, a| module_maps::vanishes(c, a, ModuleMap::cokernel)]),
    macaulay2(
        "ker kernel",
        &[modules::kernel, ring_maps::kernel, |c, a| {
            module_maps::module_of(c, a, ModuleMap::kernel)
        }],
    ),
    singular("lift", &[on_generators::lift]),
    macaulay2(
        "mingens",
        &[bases::minimal_generators, |c, a| modules::matrix_of(c, a, modules::minimal_generators)],
    ),
    macaulay2("module", &[|c, a| modules::of_ideal(c, a, Image)]),
    macaulay2(
        "presentation",
        &[ideals::presentation_of_ring, |c, a| modules::matrix_of(c, a, modules::presentation)],
    ),
    macaulay2("prune minimalPresentation", &[|c, a| modules::unary(c, a, Module::prune)]),
    singular("prune", &[sing::generators::prune]),
    macaulay2(
        "relations",
        &[|c, a| modules::matrix_of(c, a, |module, _| Ok(module.relations().clone()))],
    ),
    macaulay2("source", &[|c, a| module_maps::end(c, a, true)]),
    macaulay2("subquotient", &[modules::subquotient]),
    macaulay2("super", &[module_maps::enlarged]),
    macaulay2(
        "symmetricPower",
        &[matrices::symmetric_power, |c, a| modules::indexed(c, a, Module::symmetric_power)],
    ),
    macaulay2("target", &[|c, a| module_maps::end(c, a, false)]),
    macaulay2("tensor", &[|c, a| modules::fold(c, a, "**")]),
    macaulay2("Tor", &[|c, a| modules::derived(c, a, modules::tor)]),
    macaulay2("truncate", &[modules::truncate]),
];

const INVARIANTS: &[Builtin] = &[
    front_end("gb groebnerBasis", ""),
    singular("groebner slimgb std", &[sing::bases::standard_basis]),
    macaulay2("codim", &[invariants::codimension]),
    macaulay2(
        "degree",
        &[
            invariants::degree,
            |_, a| Ok(hilbert::dimension_and_degree(a).map(|both| both.1)),
            polynomials::degree,
        ],
    ),
    singular("degree", &[sing::invariants::degree]),
    macaulay2("degrees", &[invariants::degrees]),
    macaulay2("depth", &[invariants::depth]),
    singular("depth", &[sing::constructions::depth]),
    singular("isCM", &[sing::constructions::is_cohen_macaulay]),
    macaulay2(
        "dim",
        &[invariants::dimension, |_, a| Ok(hilbert::dimension_and_degree(a).map(|both| both.0))],
    ),
    singular("dim", &[sing::invariants::dimension]),
    macaulay2("euler", &[hilbert::euler_characteristic]),
    macaulay2("genera", &[hilbert::genera]),
    macaulay2("genus", &[hilbert::genus]),
    singular("hilb", &[sing::invariants::hilbert_series]),
    macaulay2("hilbertFunction", &[hilbert::function]),
    macaulay2("hilbertPolynomial", &[hilbert::polynomial]),
    macaulay2("hilbertSeries", &[hilbert::series]),
    macaulay2(
        "isCM isCohenMacaulay",
        &[|c, a| invariants::property(c, a, Module::is_cohen_macaulay)],
    ),
    macaulay2("isGorenstein", &[|c, a| invariants::property(c, a, Module::is_gorenstein)]),
    macaulay2("isHomogeneous", &[invariants::is_homogeneous]),
    singular("kbase", &[sing::invariants::monomial_basis]),
    singular("mult", &[sing::invariants::multiplicity]),
    macaulay2("numgens", &[invariants::generator_count]),
    macaulay2("poincare", &[betti::poincare, hilbert::poincare]),
    macaulay2("rank", &[invariants::rank]),
    singular("reduce NF", &[sing::bases::reduce]),
    macaulay2("reduceHilbert", &[hilbert::reduce]),
    macaulay2("selectInSubring", &[bases::select_in_subring]),
    singular("vdim", &[sing::invariants::vector_space_dimension]),
];

const COMPLEXES: &[Builtin] = &[
    front_end(
        "freeResolution minimalBetti res resolution",
        "fres hres kres lres mres nres res sres",
    ),
    macaulay2("betti", &[betti::betti]),
    singular("betti", &[sing::resolutions::betti]),
    macaulay2("chainComplex complex", &[complexes::of_matrices]),
    macaulay2("cone", &[complexes::cone]),
    macaulay2("extend", &[complexes::extend]),
    macaulay2("homology", &[|c, a| complexes::homology(c, a, 1), module_maps::homology]),
    macaulay2(
        "koszul",
        &[complexes::koszul, |c, a| matrices::indexed(c, a, |row, i, _| algebra::koszul(row, i))],
    ),
    singular("koszul", &[sing::constructions::koszul]),
    macaulay2("complete", &[|_, a| Ok(matches!(a, [Value::Complex(..)]).then(|| a[0].clone()))]),
    macaulay2("isWellDefined", &[complexes::is_well_defined]),
    macaulay2("koszulComplex", &[complexes::koszul]),
    macaulay2("length", &[complexes::length, invariants::length, lists::length]),
    singular("minres", &[sing::resolutions::minimize]),
    macaulay2("pdim", &[betti::projective_dimension, invariants::projective_dimension]),
    macaulay2("regularity", &[betti::regularity, invariants::regularity]),
    singular("regularity", &[sing::resolutions::regularity]),
];

const SHEAVES: &[Builtin] = &[
    front_end("HH", ""),
    macaulay2("cohomology", &[|c, a| complexes::homology(c, a, -1), sheaves::cohomology]),
    macaulay2("cotangentSheaf", &[sheaves::cotangent]),
    macaulay2("OO sheaf", &[sheaves::sheaf]),
    macaulay2("Proj variety", &[sheaves::variety]),
];

impl Builtin {
    fn names(&self, language: Language) -> impl Iterator<Item = &'static str> + use<> {
        let names = if language == Language::Macaulay2 { self.macaulay2 } else { self.singular };
        names.split_whitespace()
    }
}

impl Language {
    /// The built-in that has this name in the language.
    pub(crate) fn builtin(self, name: &str) -> Option<&'static Builtin> {
        type Index = HashMap<&'static str, &'static Builtin>;
        fn index(language: Language) -> Index {
            let entries = |builtin: &'static Builtin| {
                builtin.names(language).map(move |name| (name, builtin))
            };
            TOPICS.iter().flat_map(|(_, builtins)| *builtins).flat_map(entries).collect()
        }
        static MACAULAY2: LazyLock<Index> = LazyLock::new(|| index(Language::Macaulay2));
        static SINGULAR: LazyLock<Index> = LazyLock::new(|| index(Language::Singular));
        match self {
            Self::Macaulay2 => MACAULAY2.get(name).copied(),
            Self::Singular => SINGULAR.get(name).copied(),
        }
    }

    /// The names of the functions that a script may call, by topic, in alphabetical order.
    pub fn functions(self) -> Vec<(&'static str, Vec<&'static str>)> {
        let topics = TOPICS.iter().map(|(topic, builtins)| {
            let names = builtins.iter().flat_map(|builtin| builtin.names(self));
            let mut names: Vec<_> =
                names.filter(|name| name.starts_with(char::is_alphabetic)).collect();
            names.sort_by_key(|name| name.to_lowercase());
            (*topic, names)
        });
        topics.filter(|(_, names)| !names.is_empty()).collect()
    }
}
