//! Applies the limits that a script sets, such as `LengthLimit`.

use schreyer_formats::{Coefficients, DegreeLimit, Module, ModuleKind, ModuleReader, ScriptLimits};
use schreyer_rings::Ring;

use crate::error::Fault;
use crate::jobs::polynomial::PolynomialInput;
use crate::options::Options;
use crate::results::{Betti, Polynomials, Resolution};

/// The limits of a script. Each applies unless the options of a job have a limit of that kind.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Limits {
    asked: ScriptLimits,
    /// What is needed to turn a limit on rows into one on degrees, if the algorithms take such a limit.
    extent: Option<Extent>,
}

#[derive(Clone, Copy, Debug)]
struct Extent {
    variables: usize,
    /// A bound on the degrees in the free modules that a [`DegreeLimit`] keeps whole.
    highest_kept: i64,
}

impl Limits {
    pub(super) fn new<R: Ring>(reader: &ModuleReader, module: &Module<R>) -> Self {
        let mut asked = reader.limits();
        let variables = module.columns().ring().variable_count();
        // By Hilbert's syzygy theorem such a length leaves nothing out, so the table is whole.
        if !reader.has_quotient_ring() && is_field(reader.coefficients()) {
            asked.length = asked.length.filter(|&length| length < variables);
        }
        let is_cokernel = matches!(module.kind(), ModuleKind::Ideal | ModuleKind::Cokernel);
        let columns = module.columns();
        let highest_kept = match (is_cokernel, reader.has_quotient_ring()) {
            (true, false) => highest(columns.target().degrees()),
            (true, true) => highest(columns.target().degrees().chain(columns.source().degrees())),
            (false, false) => highest(columns.source().degrees()),
            // The degrees of the relations of a subquotient are not known in advance.
            (false, true) => None,
        };
        let extent = highest_kept
            .filter(|_| matches!(reader.coefficients(), Coefficients::Field(_)))
            .map(|highest_kept| Extent { variables, highest_kept });
        Self { asked, extent }
    }

    pub(super) fn betti(&self, jobs: &PolynomialInput, options: &Options) -> Result<Betti, Fault> {
        let (options, cut) = self.for_resolution(options);
        let betti = jobs.betti(&options)?;
        Ok(match cut {
            Some(limit) => betti.cut(limit),
            None => betti,
        })
    }

    pub(super) fn resolve(
        &self,
        jobs: &PolynomialInput,
        options: &Options,
    ) -> Result<Resolution, Fault> {
        let (options, cut) = self.for_resolution(options);
        let resolution = jobs.resolve(&options)?;
        match cut {
            Some(limit) => resolution.cut(limit),
            None => Ok(resolution),
        }
    }

    pub(super) fn groebner(
        &self,
        jobs: &PolynomialInput,
        options: &Options,
    ) -> Result<Polynomials, Fault> {
        let asked = self.asked.basis_degree.map(|degree| vec![degree]);
        let degree_limit = options.degree_limit.clone().or(asked);
        jobs.groebner(&Options { degree_limit, ..options.clone() })
    }

    /// The options that compute all that the script asks for, and the limit to cut the result to.
    fn for_resolution(&self, given: &Options) -> (Options, Option<DegreeLimit>) {
        let mut options = given.clone();
        if given.entry.is_some() {
            return (options, None);
        }
        options.length = given.length.or(self.asked.length);
        let cut = self.asked.resolution_degree.filter(|_| given.degree_limit.is_none());
        if let (Some(limit), Some(Extent { variables, highest_kept })) = (cut, self.extent) {
            // The bounds do not fall from F₂ on, and rise only over a polynomial ring.
            let last = options.length.map_or(variables, |length| length.min(variables)).max(2);
            let top = limit.highest_degree(last).map_or(highest_kept, |top| top.max(highest_kept));
            options.degree_limit = Some(vec![top]);
        }
        (options, cut)
    }
}

fn is_field(coefficients: &Coefficients) -> bool {
    matches!(coefficients, Coefficients::Field(_) | Coefficients::Galois(..))
}

/// The highest first coordinate of some degrees.
fn highest<'a>(degrees: impl Iterator<Item = &'a [i64]>) -> Option<i64> {
    degrees.filter_map(|degree| degree.first().copied()).max()
}
