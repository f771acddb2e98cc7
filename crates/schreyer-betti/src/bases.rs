//! The Gröbner basis algorithms that this crate calls.
//!
//! They are generic and large. This crate reaches them through a trait object, so that they are
//! compiled only in the program that uses it, which has a copy of them anyway.

use std::marker::PhantomData;

use schreyer_groebner::{GroebnerBasis, Options, minimal_generators, normal_forms};
use schreyer_poly::{Error, Matrix};
use schreyer_rings::Fp;

pub(crate) trait Bases {
    /// The reduced Gröbner basis, up to a weight if one is given.
    fn basis(&self, generators: &Matrix<Fp>, limit: Option<i64>) -> Result<Matrix<Fp>, Error>;

    fn minimal_generators(&self, generators: &Matrix<Fp>) -> Result<Matrix<Fp>, Error>;

    fn normal_forms(&self, basis: &Matrix<Fp>, vectors: &Matrix<Fp>) -> Result<Matrix<Fp>, Error>;

    fn control(&self) -> &schreyer_control::Control;
}

/// The type parameter is unused. It only defers compilation to the caller.
pub(crate) struct Engines<Caller>(Options, PhantomData<Caller>);

impl<Caller> Engines<Caller> {
    pub(crate) fn new(mut options: Options) -> Self {
        options.degree_limit = None;
        Self(options, PhantomData)
    }
}

impl<Caller> Bases for Engines<Caller> {
    fn basis(&self, generators: &Matrix<Fp>, limit: Option<i64>) -> Result<Matrix<Fp>, Error> {
        let mut options = self.0.clone();
        options.degree_limit = limit.map(|weight| vec![weight]);
        Ok(GroebnerBasis::new(generators, &options)?.into_elements())
    }

    fn minimal_generators(&self, generators: &Matrix<Fp>) -> Result<Matrix<Fp>, Error> {
        generators.select(&minimal_generators(generators, &self.0)?)
    }

    fn normal_forms(&self, basis: &Matrix<Fp>, vectors: &Matrix<Fp>) -> Result<Matrix<Fp>, Error> {
        normal_forms(basis.columns(), vectors, &self.0.control)
    }

    fn control(&self) -> &schreyer_control::Control {
        &self.0.control
    }
}
