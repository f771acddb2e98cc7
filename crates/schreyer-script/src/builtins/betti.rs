//! Betti tables, and what is read from them.

use std::rc::Rc;

use schreyer_homological::{Engine, FreeModule, Module};

use super::call::{Call, CallError, CallResult};
use super::rings::heft_vector;
use super::{bases, modules};
use crate::DegreeLimit;
use crate::runtime::{
    BettiSource, BettiValue, ComplexValue, PendingResolution, RingId, Series, Tally, Value,
};

/// Whether a module has a minimal graded resolution.
pub(super) fn is_minimal(module: &Module) -> bool {
    module.ring().ambient().coefficients().is_field() && module.check_graded().is_ok()
}

pub(super) fn of_modules<'m>(modules: impl IntoIterator<Item = (i64, &'m FreeModule)>) -> Tally {
    let mut tally = Tally::new();
    for (index, module) in modules {
        module
            .degrees()
            .for_each(|degree| *tally.entry((index, degree.to_vec())).or_default() += 1);
    }
    tally
}

/// The minimal Betti numbers within the limits of the script. No map is computed.
pub(super) fn of_resolution<'r>(
    call: &mut Call,
    pending: &'r PendingResolution,
) -> Result<&'r Tally, CallError> {
    if let Some(tally) = pending.tally.get() {
        return Ok(tally);
    }
    let PendingResolution { module, limits, .. } = pending;
    if !is_minimal(module) {
        return Err(call.error(
            "Betti numbers need a graded module over a field: any other has no minimal resolution",
        ));
    }
    let mut engine = call.engine()?.with_length(limits.length);
    if let Some(limit) = limits.resolution_degree {
        engine = limited(&engine, module, limit);
    }
    let table = module.betti_table(&engine)?;
    let highest =
        |index: usize| limits.resolution_degree.and_then(|limit| limit.highest_degree(index));
    let kept = table.iter().filter(|b| highest(b.index).is_none_or(|top| b.degree[0] <= top));
    let tally = kept.map(|b| ((b.index as i64, b.degree.to_vec()), b.count)).collect();
    Ok(pending.tally.get_or_init(|| tally))
}

/// An engine that stops at the highest degree that a limit keeps, where the algorithms can stop.
fn limited(engine: &Engine, module: &Module, limit: DegreeLimit) -> Engine {
    let ring = module.ring();
    if !ring.is_polynomial_ring_over_prime_field() {
        return engine.clone();
    }
    let variables = ring.ambient().variable_count();
    let last = engine.options().length.map_or(variables, |length| length.min(variables)).max(2);
    let generators = module.generators().source().degrees().map(|degree| degree[0]);
    let mut options = engine.options().clone();
    options.degree_limit = generators.chain(limit.highest_degree(last)).max().map(|top| vec![top]);
    engine.with_options(options)
}

pub(super) fn of_complex(call: &mut Call, complex: &ComplexValue) -> Result<Tally, CallError> {
    match complex {
        ComplexValue::Resolution(PendingResolution { obstacle: Some(option), .. }) => {
            Err(call.error(format!(
                "the ranks of a resolution with `{option}` depend on the algorithm, and are not supported: ask for the minimal ones"
            )))
        }
        ComplexValue::Resolution(pending) => of_resolution(call, pending).cloned(),
        ComplexValue::Computed { complex, .. } if complex.is_free() => {
            let maps = complex.indices().map(|index| Ok((index, complex.differential(index)?)));
            let maps = maps.collect::<Result<Vec<_>, CallError>>()?;
            Ok(of_modules(maps.iter().map(|(index, map)| (*index, map.source()))))
        }
        ComplexValue::Computed { .. } => Err(call.error("Betti numbers need a complex of free modules")),
    }
}

pub(super) fn tally(call: &mut Call, betti: &BettiValue) -> Result<Tally, CallError> {
    match &betti.source {
        BettiSource::Known(tally) => Ok(tally.clone()),
        BettiSource::Minimized(complex) => match &**complex {
            ComplexValue::Resolution(pending) => of_resolution(call, pending).cloned(),
            ComplexValue::Computed { .. } => Err(call.error("only a resolution can be minimized")),
        },
        BettiSource::Complex(complex) => of_complex(call, complex),
    }
}

impl BettiValue {
    /// The row of the table in which a number stands.
    pub(super) fn row(&self, index: i64, degree: &[i64]) -> i128 {
        let terms = degree.iter().zip(&self.weights).map(|(&d, &w)| i128::from(d) * i128::from(w));
        terms.fold(-i128::from(index), i128::saturating_add)
    }
}

pub(super) fn value(call: &Call, ring: RingId, source: BettiSource) -> Rc<BettiValue> {
    Rc::new(BettiValue { source, weights: heft_vector(call, ring).unwrap_or_default() })
}

/// The table of a complex, a matrix, the generators of an ideal, or the presentation of a module.
pub(super) fn betti(call: &mut Call, arguments: &[Value]) -> CallResult {
    let Some((subject, options)) = arguments.split_first() else { return Ok(None) };
    let mut betti = match subject {
        Value::Betti(betti) => betti.clone(),
        Value::Complex(ring, complex) => value(call, *ring, BettiSource::Complex(complex.clone())),
        _ => {
            let ring = call.ring_of([subject])?;
            let matrix = match subject {
                Value::GroebnerBasis(pending) => bases::basis(call, pending)?.1,
                Value::Module(_) => {
                    modules::presentation(&call.module(ring, subject)?, call.engine()?)?
                }
                Value::Ideal(..) | Value::Matrix(..) => call.matrix(ring, subject)?,
                _ => return Ok(None),
            };
            value(
                call,
                ring,
                BettiSource::Known(of_modules([(0, matrix.target()), (1, matrix.source())])),
            )
        }
    };
    for option in options {
        let (mut source, mut weights) = (betti.source.clone(), betti.weights.clone());
        match (option.option(), &betti.source) {
            (Some(("Weights", form)), _) => weights = call.numbers(form)?,
            (Some(("Minimize", Value::Boolean(true))), BettiSource::Complex(complex)) => {
                source = BettiSource::Minimized(complex.clone());
            }
            (Some(("Minimize", Value::Boolean(false))), _) => {}
            _ => return Ok(None),
        }
        betti = BettiValue { source, weights }.into();
    }
    Ok(Some(Value::Betti(betti)))
}

/// The table of a complex, or a table itself, with its numbers.
pub(super) fn table_argument(
    call: &mut Call,
    arguments: &[Value],
) -> Result<Option<(Rc<BettiValue>, Tally)>, CallError> {
    let [Value::Betti(_) | Value::Complex(..), ..] = arguments else { return Ok(None) };
    let Some(Value::Betti(betti)) = betti(call, arguments)? else { return Ok(None) };
    let tally = tally(call, &betti)?;
    Ok(Some((betti, tally)))
}

/// The last row that is not empty.
pub(super) fn last_row(call: &Call, betti: &BettiValue, tally: &Tally) -> Result<Value, CallError> {
    let Some(row) = tally.keys().map(|(index, degree)| betti.row(*index, degree)).max() else {
        return Ok(Value::Infinity { is_negative: true });
    };
    Ok(i64::try_from(row).map_err(|_| call.error("the regularity must be below 2^63"))?.into())
}

pub(super) fn regularity(call: &mut Call, arguments: &[Value]) -> CallResult {
    table_argument(call, arguments)?
        .map(|(betti, tally)| last_row(call, &betti, &tally))
        .transpose()
}

pub(super) fn projective_dimension(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [Value::Betti(betti)] = arguments else { return Ok(None) };
    let last = tally(call, betti)?.keys().map(|(index, _)| *index).max();
    Ok(Some(last.map_or(Value::Infinity { is_negative: true }, Value::from)))
}

/// The alternating sum of the degrees.
pub(super) fn poincare(call: &mut Call, arguments: &[Value]) -> CallResult {
    let Some((betti, tally)) = table_argument(call, arguments)? else { return Ok(None) };
    let mut series = Series { numerator: [].into(), denominator: None, rank: betti.weights.len() };
    for ((index, degree), count) in tally {
        let sum = series.numerator.entry(degree).or_default();
        let next = if index % 2 == 0 {
            sum.checked_add_unsigned(count)
        } else {
            sum.checked_sub_unsigned(count)
        };
        *sum = next.ok_or_else(|| call.error("a coefficient must be below 2^63"))?;
    }
    series.numerator.retain(|_, coefficient| *coefficient != 0);
    Ok(Some(Value::Series(series.into())))
}

pub(super) fn count_value(call: &Call, count: u64) -> Result<Value, CallError> {
    Ok(i64::try_from(count).map_err(|_| call.error("a Betti number must be below 2^63"))?.into())
}

/// `B#(i, {d}, d)` or `B_(i, {d}, d)`, and `B#?(…)`.
pub(super) fn operator(call: &mut Call, symbol: &str, a: &Value, b: &Value) -> CallResult {
    let ("#" | "_" | "#?", Value::Betti(betti), [index, degree, weight]) =
        (symbol, a, b.arguments())
    else {
        return Ok(None);
    };
    let key: (i64, Vec<i64>) = (call.number::<i32>(index)?.into(), call.numbers(degree)?);
    let has_weight = betti.row(0, &key.1) == call.number::<i64>(weight)?.into();
    let count = tally(call, betti)?.get(&key).copied().filter(|_| has_weight);
    Ok(Some(match (symbol, count) {
        ("#?", _) => Value::Boolean(count.is_some()),
        ("#", None) => return Err(call.error("the table has no such entry")),
        _ => count_value(call, count.unwrap_or(0))?,
    }))
}
