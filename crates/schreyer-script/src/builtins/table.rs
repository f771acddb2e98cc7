//! The list of all built-in functions, with their names in each language.

use std::collections::HashMap;
use std::sync::LazyLock;

use schreyer_homological::Module;

use super::call::{Call, CallResult};
use super::matrix_constructors::{self as constructors, Symmetry};
use super::{ideals, lists, matrices, modules, monomial_ideals, on_generators, rings};
use crate::ModuleKind::{Cokernel, Image};
use crate::runtime::Value;

type Overload = fn(&mut Call, &[Value]) -> CallResult;

#[derive(Clone, Copy)]
pub(crate) enum Language {
    Macaulay2,
    Singular,
}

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

/// Where the two systems give a function different arguments or results, each has its own entry.
static BUILTINS: &[Builtin] = &[
    // Lists
    macaulay2("#", &[lists::length]),
    macaulay2("_*", &[rings::variable_list, ideals::generator_list]),
    macaulay2("flatten", &[lists::flatten, matrices::flatten]),
    macaulay2("product", &[lists::product]),
    macaulay2("subsets", &[lists::subsets]),
    macaulay2("sum", &[lists::sum]),
    // Rings
    macaulay2("basis", &[rings::basis]),
    macaulay2("map", &[rings::map, constructors::map]),
    macaulay2("vars", &[rings::letters, rings::variable_row]),
    singular("var", &[rings::nth_variable]),
    // Matrices
    both("det determinant", "det", &[matrices::determinant]),
    macaulay2("diff", &[matrices::diff]),
    singular("diff", &[on_generators::derivative]),
    macaulay2("entries", &[matrices::entries]),
    macaulay2("genericMatrix", &[|c, a| constructors::generic(c, a, Symmetry::None)]),
    macaulay2("genericSkewMatrix", &[|c, a| constructors::generic(c, a, Symmetry::Skew)]),
    macaulay2("genericSymmetricMatrix", &[|c, a| constructors::generic(c, a, Symmetry::Symmetric)]),
    macaulay2("gens generators", &[rings::variable_list, matrices::generators]),
    macaulay2("homogenize", &[matrices::homogenize]),
    macaulay2("jacobian", &[matrices::jacobian]),
    singular("jacob", &[on_generators::jacobian]),
    macaulay2("leadTerm", &[matrices::leading_term]),
    singular("lead", &[on_generators::leading_terms]),
    macaulay2("matrix", &[constructors::of_blocks, constructors::of_rows]),
    singular("matrix", &[on_generators::matrix]),
    macaulay2("syz", &[matrices::syzygies]),
    singular("syz", &[on_generators::syzygies]),
    macaulay2("transpose", &[matrices::transpose]),
    singular("transpose", &[on_generators::transpose]),
    // Ideals
    macaulay2("eliminate", &[ideals::eliminate]),
    singular("eliminate", &[ideals::eliminate_product]),
    macaulay2("ideal", &[ideals::of_ring, ideals::generated_by]),
    both("intersect", "intersect", &[ideals::intersect, modules::intersect]),
    singular("maxideal", &[ideals::power_of_variables]),
    macaulay2("minors", &[ideals::minors]),
    singular("minor", &[on_generators::minors]),
    macaulay2("monomialCurveIdeal", &[ideals::monomial_curve]),
    macaulay2("monomialIdeal", &[monomial_ideals::initial, monomial_ideals::of_entries]),
    macaulay2("pfaffians", &[ideals::pfaffians]),
    both("quotient", "quotient", &[ideals::colon, modules::colon]),
    both("saturate", "sat", &[ideals::saturate, modules::saturate]),
    both("trim", "minbase", &[ideals::trim, |c, a| modules::unary(c, a, Module::trim)]),
    // Modules
    macaulay2("ann annihilator", &[modules::annihilator]),
    macaulay2("coker cokernel", &[|c, a| modules::of_matrix(c, a, Cokernel)]),
    macaulay2("comodule", &[|c, a| modules::of_ideal(c, a, Cokernel)]),
    macaulay2("Ext", &[|c, a| modules::derived(c, a, modules::ext)]),
    singular("gen", &[modules::basis_vector]),
    macaulay2("Hom", &[modules::hom]),
    macaulay2("image", &[|c, a| modules::of_matrix(c, a, Image)]),
    macaulay2("ker kernel", &[modules::kernel, rings::kernel_of_map]),
    macaulay2("module", &[|c, a| modules::of_ideal(c, a, Image)]),
    macaulay2("prune minimalPresentation", &[|c, a| modules::unary(c, a, Module::prune)]),
    macaulay2("subquotient", &[modules::subquotient]),
    macaulay2("Tor", &[|c, a| modules::derived(c, a, modules::tor)]),
    macaulay2("truncate", &[modules::truncate]),
];

impl Language {
    /// The built-in that has this name in the language.
    pub(crate) fn builtin(self, name: &str) -> Option<&'static Builtin> {
        type Index = HashMap<&'static str, &'static Builtin>;
        fn index(names: fn(&Builtin) -> &'static str) -> Index {
            let entries =
                |builtin| names(builtin).split_whitespace().map(move |name| (name, builtin));
            BUILTINS.iter().flat_map(entries).collect()
        }
        static MACAULAY2: LazyLock<Index> = LazyLock::new(|| index(|builtin| builtin.macaulay2));
        static SINGULAR: LazyLock<Index> = LazyLock::new(|| index(|builtin| builtin.singular));
        match self {
            Self::Macaulay2 => MACAULAY2.get(name).copied(),
            Self::Singular => SINGULAR.get(name).copied(),
        }
    }
}
