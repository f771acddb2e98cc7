//! The jobs that only an ideal or a module has.

use schreyer_resolving::InvolutiveDivision;

use super::Input;
use super::subject::Subject;
use crate::error::{Error, Fault, unsupported};
use crate::jobs::polynomial::PolynomialInput;
use crate::options::{Options, Strategy};
use crate::results::{Cohomology, Polynomials};

impl Input {
    /// Whether the input is an ideal or a module over a quotient ring S/I with I ≠ 0.
    pub fn is_over_quotient_ring(&self) -> bool {
        matches!(&self.subject, Subject::Polynomial(jobs) if jobs.is_over_quotient_ring())
    }

    /// Each index and degree at which a Betti number may be non-zero, from a Janet basis. Each
    /// [`entry`](Options::entry) can then be computed on its own.
    pub fn possible_entries(&self, options: &Options) -> Result<Vec<(usize, Vec<i64>)>, Error> {
        if !self.is_polynomial() {
            return unsupported("single Betti numbers are for ideals and modules over a field");
        }
        self.as_polynomial(options, |jobs| jobs.possible_entries(options))
    }

    /// The local cohomology of a graded module over a field, and the cohomology of its sheaf. An ideal I
    /// stands for R/I.
    pub fn cohomology(&self, options: &Options) -> Result<Cohomology, Error> {
        if options.length.is_some() || options.degree_limit.is_some() {
            return unsupported(
                "cohomology needs the whole module, with no limit on length or degree",
            );
        } else if options.strategy != Strategy::Automatic {
            return unsupported("cohomology chooses its own strategy");
        }
        let found = self.as_polynomial(options, |jobs| jobs.local_cohomology(options))?;
        Ok(Cohomology::new(found, &self.name))
    }

    /// The reduced Gröbner basis of the columns that define an ideal or a module; for a subquotient,
    /// relative to its relations. Over a ring that is no field it is strong.
    pub fn groebner(&self, options: &Options) -> Result<Polynomials, Error> {
        self.as_polynomial(options, |jobs| self.limits.groebner(jobs, options))
    }

    /// The involutive basis of the input's generators and relations, with the invariants it
    /// determines.
    pub fn involutive(
        &self,
        division: InvolutiveDivision,
        options: &Options,
    ) -> Result<Polynomials, Error> {
        self.as_polynomial(options, |jobs| jobs.involutive(division, options))
    }

    /// The syzygies of the columns that define an ideal or a module.
    pub fn syzygies(&self, options: &Options) -> Result<Polynomials, Error> {
        self.as_polynomial(options, |jobs| jobs.syzygies(options))
    }

    /// The normal form of an element modulo the columns that define the input, and its quotients by
    /// those columns. The element is a polynomial, or a list of components in braces.
    pub fn reduce(&self, element: &str, options: &Options) -> Result<Polynomials, Error> {
        if options.degree_limit.is_some() {
            return unsupported("a normal form needs the whole basis, and takes no degree limit");
        }
        self.as_polynomial(options, |jobs| jobs.reduce(element, options))
    }

    pub(super) fn as_polynomial<T>(
        &self,
        options: &Options,
        job: impl FnOnce(&PolynomialInput) -> Result<T, Fault>,
    ) -> Result<T, Error> {
        self.check_degree(options)?;
        let jobs = self.subject.polynomial_jobs().map_err(|fault| fault.about(&self.name))?;
        job(&jobs).map_err(|fault| jobs.explain(fault, &self.name))
    }
}
