//! The closed list of functions and operators, beyond those that only write polynomials down.

use crate::evaluation::Value;
use schreyer_homological::Module;

use super::call::{Call, Outcome};
use super::matrices::Symmetry;
use super::rings::Map;
use super::{ideals, lists, matrices, modules, monomial_ideals, rings};

type Function = fn(&mut Call, &[Value]) -> Outcome;
type Operator = fn(&mut Call, &str, &Value, &Value) -> Outcome;

/// The meanings of a name, of which the first that takes the arguments counts.
pub(crate) fn function(name: &str) -> &'static [Function] {
    match name {
        "apply" => &[lists::apply],
        "flatten" => &[lists::flatten, matrices::flatten],
        "product" => &[lists::product],
        "subsets" => &[lists::subsets],
        "sum" => &[lists::sum],
        "table" => &[lists::table],
        "toList" => &[lists::to_list],

        "basis" => &[rings::basis],
        "map" => &[rings::map],
        "vars" => &[rings::vars],

        "det" | "determinant" => &[matrices::determinant],
        "diff" => &[matrices::diff],
        "entries" => &[matrices::entries],
        "genericMatrix" => &[|call, given| matrices::generic(call, given, Symmetry::None)],
        "genericSkewMatrix" => &[|call, given| matrices::generic(call, given, Symmetry::Skew)],
        "genericSymmetricMatrix" => {
            &[|call, given| matrices::generic(call, given, Symmetry::Symmetric)]
        }
        "gens" | "generators" => &[matrices::generators],
        "homogenize" => &[matrices::homogenize],
        "jacobian" => &[matrices::jacobian],
        "leadTerm" => &[matrices::leading_term],
        "matrix" => &[matrices::of_blocks],
        "syz" => &[matrices::syzygies],
        "transpose" => &[matrices::transpose],

        "eliminate" => &[ideals::eliminate],
        "ideal" => &[ideals::of_ring],
        "intersect" => &[ideals::intersect, modules::intersect],
        "minors" => &[ideals::minors],
        "monomialCurveIdeal" => &[ideals::monomial_curve],
        "monomialIdeal" => &[monomial_ideals::monomial_ideal],
        "pfaffians" => &[ideals::pfaffians],
        "quotient" => &[ideals::colon, modules::colon],
        "saturate" => &[ideals::saturate, modules::saturate],
        "trim" => &[ideals::trim, |call, given| modules::rewrite(call, given, Module::trim)],

        "ann" | "annihilator" => &[modules::annihilator],
        "Ext" => &[|call, given| modules::derived(call, given, modules::ext)],
        "Hom" => &[modules::hom],
        "ker" | "kernel" => &[modules::kernel, kernel_of_ring_map],
        "prune" | "minimalPresentation" => {
            &[|call, given| modules::rewrite(call, given, Module::prune)]
        }
        "Tor" => &[|call, given| modules::derived(call, given, modules::tor)],
        "truncate" => &[modules::truncate],
        _ => &[],
    }
}

/// The same for all operators between two values.
pub(crate) const OPERATORS: [Operator; 5] = [
    lists::operator,
    matrices::operator,
    ideals::operator,
    modules::operator,
    monomial_ideals::operator,
];

fn kernel_of_ring_map(call: &mut Call, arguments: &[Value]) -> Outcome {
    match arguments {
        [value] if let Some(map) = value.extended::<Map>() => map.kernel(call),
        _ => Ok(None),
    }
}
