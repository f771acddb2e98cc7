//! The involutive bases of a monomial ideal.

use std::collections::{BTreeMap, BTreeSet};

use schreyer_control::Control;
use schreyer_poly::Error;

use crate::Cone;
use crate::cone::{Variables, divides, members, raised, support};
use crate::tree::Tree;

const MAX_JANET_CONES: usize = 1 << 20;
/// Each alex cone is compared with all others.
const MAX_ALEX_CONES: usize = 1 << 15;

/// Appends the minimal Janet basis. For a quasi-stable ideal that is the Pommaret basis.
pub(crate) fn janet(
    generators: &[&[u32]],
    position: usize,
    cones: &mut Vec<Cone>,
    control: &Control,
) -> Result<(), Error> {
    split(
        generators,
        &mut Cone { head: Vec::new(), position, non_multiplicative: 0 },
        cones,
        control,
    )
}

/// A heuristic order of the variables in which consecutive variables share few generators, which
/// can shrink a Janet basis. The next variable is the one that occurs in the most remaining
/// generators, where a generator counts twice if it shares no variable with the generators already
/// covered.
pub(crate) fn spread_variable_order(generators: &[&[u32]], count: usize) -> Vec<usize> {
    let mut left = (0..count).collect::<Vec<_>>();
    let mut order = Vec::new();
    let mut supports: Vec<_> = generators.iter().map(|g| support(g.iter().copied())).collect();
    let mut near: Variables = 0;
    while !left.is_empty() {
        let score = |variable: usize| {
            supports
                .iter()
                .filter(|&set| set >> variable & 1 == 1)
                .map(|set| 1 + usize::from(set & near == 0))
                .sum::<usize>()
        };
        let best = (0..left.len()).rev().max_by_key(|&at| score(left[at])).unwrap_or(0);
        let variable = left.remove(best);
        near = supports
            .extract_if(.., |set| *set >> variable & 1 == 1)
            .fold(near, |near, set| near | set);
        order.push(variable);
    }
    order
}

/// Like [`janet`], with the variables taken in another order.
pub(crate) fn janet_in(
    order: &[usize],
    generators: &[&[u32]],
    position: usize,
    cones: &mut Vec<Cone>,
    control: &Control,
) -> Result<(), Error> {
    let first = cones.len();
    let moved: Vec<Vec<_>> =
        generators.iter().map(|g| order.iter().map(|&variable| g[variable]).collect()).collect();
    janet(&moved.iter().map(Vec::as_slice).collect::<Vec<_>>(), position, cones, control)?;
    for cone in &mut cones[first..] {
        for (exponent, &variable) in cone.head.clone().into_iter().zip(order) {
            cone.head[variable] = exponent;
        }
        cone.non_multiplicative =
            members(cone.non_multiplicative).fold(0, |set, index| set | 1 << order[index]);
    }
    Ok(())
}

/// Splits an ideal in the variables past `start` by the exponent of the first of them. The slices
/// stop growing at its highest exponent in a minimal generator, and there it is multiplicative.
fn split(
    generators: &[&[u32]],
    start: &mut Cone,
    cones: &mut Vec<Cone>,
    control: &Control,
) -> Result<(), Error> {
    control.check()?;
    let exponents = generators.iter().filter_map(|generator| generator.first().copied());
    let (Some(lowest), Some(highest)) = (exponents.clone().min(), exponents.max()) else {
        cones.extend(generators.first().map(|_| start.clone()));
        return match cones.len() {
            ..=MAX_JANET_CONES => Ok(()),
            _ => Err(Error::Limit("a Janet or Pommaret basis has at most 2^20 elements")),
        };
    };
    let variable = start.head.len();
    let non_multiplicative = start.non_multiplicative;
    let mut slice = Vec::<&[u32]>::new();
    for exponent in lowest..=highest {
        for new in generators.iter().filter(|generator| generator[0] == exponent) {
            slice.retain(|old| !divides(&new[1..], old));
            slice.push(&new[1..]);
        }
        start.head.push(exponent);
        start.non_multiplicative =
            non_multiplicative | Variables::from(exponent < highest) << variable;
        split(&slice, start, cones, control)?;
        start.head.pop();
    }
    Ok(())
}

/// Appends the minimal basis for the division of Gerdt and Blinkov that the antigraded lexicographic
/// order generates.
///
/// A head is compared with each head of lower degree that does not divide it, and with each
/// lexicographically greater head of its own degree. The first variable in which its exponent is
/// lower becomes non-multiplicative. So the cones of one degree are final once that degree is
/// complete.
pub(crate) fn alex(
    generators: &[&[u32]],
    position: usize,
    cones: &mut Vec<Cone>,
    control: &Control,
) -> Result<(), Error> {
    let degree = |head: &[u32]| head.iter().map(|&e| u64::from(e)).sum::<u64>();
    let first = cones.len();
    let mut tree = Tree::new(1);
    let mut pending = BTreeMap::<u64, BTreeSet<Vec<u32>>>::new();
    generators
        .iter()
        .for_each(|head| _ = pending.entry(degree(head)).or_default().insert(head.to_vec()));
    while let Some((degree, mut heads)) = pending.pop_first() {
        heads.retain(|head| tree.find(head, 0).is_none());
        if cones.len() + heads.len() > MAX_ALEX_CONES {
            return Err(Error::Limit("an alex basis has at most 2^15 elements"));
        }
        for head in heads.into_iter().rev() {
            control.check()?;
            let variables = cones[first..]
                .iter()
                .filter_map(|other| head.iter().zip(&other.head).position(|(a, b)| a < b));
            let non_multiplicative =
                variables.fold(0, |set: Variables, variable| set | 1 << variable);
            pending
                .entry(degree + 1)
                .or_default()
                .extend(members(non_multiplicative).map(|variable| raised(&head, variable)));
            let cone = Cone { head, position: 0, non_multiplicative };
            tree.insert(cones.len(), &cone);
            cones.push(Cone { position, ..cone });
        }
    }
    Ok(())
}
