//! Ranks and barcodes, from a presentation over any field.

use rayon::prelude::*;
use schreyer_persistence::{self as persistence, Bar, Grid, Line};
use schreyer_poly::fine::GradedMatrix;
use schreyer_rings::Field;

use crate::{Barcodes, Control, Error};

/// A presentation with its field erased.
pub(crate) trait Presented: std::fmt::Debug + Send + Sync {
    fn parameters(&self) -> usize;
    fn rank(
        &self,
        from: &[f64],
        to: &[f64],
        verify: bool,
        control: &Control,
    ) -> Result<usize, persistence::Error>;
    fn barcode(
        &self,
        line: &Line,
        verify: bool,
        control: &Control,
    ) -> Result<Vec<Bar>, persistence::Error>;
}

impl<F: Field> Presented for (GradedMatrix<F>, Grid) {
    fn parameters(&self) -> usize {
        self.1.parameters()
    }

    fn rank(
        &self,
        from: &[f64],
        to: &[f64],
        verify: bool,
        control: &Control,
    ) -> Result<usize, persistence::Error> {
        let rank = persistence::rank(&self.0, &self.1, from, to, control)?;
        verify
            .then(|| persistence::verify_rank(&self.0, &self.1, from, to, rank, control))
            .transpose()
            .map(|_| rank)
    }

    fn barcode(
        &self,
        line: &Line,
        verify: bool,
        control: &Control,
    ) -> Result<Vec<Bar>, persistence::Error> {
        let bars = persistence::barcode(&self.0, &self.1, line, control)?;
        verify
            .then(|| persistence::verify_barcode(&self.0, &self.1, line, &bars, control))
            .transpose()
            .map(|_| bars)
    }
}

/// A persistence module by its minimal presentation, which answers any number of questions. If it
/// was [verified](crate::Options::verify), so is each answer.
#[derive(Debug)]
pub struct PersistenceModule {
    pub(crate) name: String,
    pub(crate) presented: Box<dyn Presented>,
    pub(crate) verify: bool,
}

impl PersistenceModule {
    /// The number of coordinates of a grade.
    pub fn parameters(&self) -> usize {
        self.presented.parameters()
    }

    /// The rank of the map from one grade to one above it.
    pub fn rank(&self, from: &[f64], to: &[f64], control: &Control) -> Result<usize, Error> {
        self.presented.rank(from, to, self.verify, control).map_err(|error| self.blame(error))
    }

    /// The barcode along each line. The lines are taken in parallel.
    pub fn barcodes(&self, lines: &[Line], control: &Control) -> Result<Barcodes, Error> {
        let barcodes = lines
            .par_iter()
            .map(|line| Ok((line.clone(), self.presented.barcode(line, self.verify, control)?)));
        barcodes.collect::<Result<_, _>>().map(Barcodes).map_err(|error| self.blame(error))
    }

    fn blame(&self, error: persistence::Error) -> Error {
        Error::Homology { name: self.name.clone(), error }
    }
}
