//! The engines, as sources of hints for a [`Prover`]. No proof depends on this file being right.

use schreyer_control::Control;
use schreyer_poly::{Error, Matrix};
use schreyer_rings::{BezoutRing, Field};

use crate::engine::Degrees;
use crate::proof::{Hint, Prover};
use crate::{Options, bezout, graph};

impl<F: Field> Prover<F> {
    /// The prover with hints from F4. Of `options` only the degree limit and the control count: a hint
    /// is checked, so it may come from the quickest route.
    pub fn over_field(options: &Options) -> Self {
        let mut default_options = Options::new().with_control(&options.control);
        default_options.degree_limit.clone_from(&options.degree_limit);
        Self::new(Box::new(move |map| by_f4(map, &default_options)), &options.control)
    }
}

impl<R: BezoutRing> Prover<R> {
    /// The prover with hints from Buchberger's algorithm over a Bézout ring.
    pub fn over_ring(control: &Control) -> Self {
        let own = control.clone();
        let engine = move |map: &Matrix<R>| {
            let graph = bezout::graph_basis(map, &map.select(&[])?, &own)?;
            split(map, graph.elements())
        };
        Self::new(Box::new(engine), control)
    }
}

fn by_f4<F: Field>(map: &Matrix<F>, options: &Options) -> Result<Hint<F>, Error> {
    let degrees = Degrees::new(map, None)?;
    if map.columns().iter().all(|column| degrees.is_homogeneous(column)) {
        return split(map, &graph::basis_with_cofactors(map, options)?);
    }
    // A homogeneous computation keeps the cofactors small.
    let hint = by_f4(&map.homogenize()?, options)?;
    Ok(Hint {
        basis: hint.basis.dehomogenize(map.target())?,
        cofactors: hint.cofactors.dehomogenize(map.source())?,
    })
}

/// The upper and the lower parts of those elements of the graph of `map` that have an upper part.
fn split<R: BezoutRing>(map: &Matrix<R>, graph: &Matrix<R>) -> Result<Hint<R>, Error> {
    let upper = map.target().rank();
    let leads_above =
        |&j: &usize| graph.columns()[j].leading_term().is_some_and(|t| t.position < upper);
    let kept: Vec<usize> = (0..graph.columns().len()).filter(leads_above).collect();
    let graph = graph.select(&kept)?;
    Ok(Hint {
        basis: graph.map_rows(map.target(), |row| (row < upper).then_some(row))?,
        cofactors: graph.map_rows(map.source(), |row| row.checked_sub(upper))?,
    })
}
