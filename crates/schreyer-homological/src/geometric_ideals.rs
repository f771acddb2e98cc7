//! The ideals of some varieties and constructions of algebraic geometry.

use std::collections::HashMap;

use schreyer_poly::{Error, Grading};
use schreyer_rings::{AnyRing, Ring};

use crate::engine::Engine;
use crate::ideal::Ideal;
use crate::matrices::{jacobian, minors, subsets};
use crate::ring::QuotientRing;
use crate::ring_map::RingMap;
use crate::values::{
    FreeModule, Matrix, PolynomialRing, check_count, first_row, map_exponents, weighted_ring,
};

impl Ideal {
    /// The ideal of the projective curve (1 : t^a₁ : … : t^aₙ), in the first n + 1 variables.
    pub fn of_monomial_curve(
        ring: &QuotientRing,
        exponents: &[u32],
        engine: &Engine,
    ) -> Result<Self, Error> {
        let ambient = ring.ambient();
        let count = exponents.len() + 1;
        if count > ambient.variable_count() {
            return Err(Error::Hypothesis(
                "a monomial curve needs one more variable than exponents",
            ));
        }
        let scalars = ambient.coefficients();
        let top = exponents.iter().copied().max().unwrap_or(0);
        let plane = PolynomialRing::new(scalars, ["s", "t"])?;
        let monomial = |&a: &u32| plane.polynomial([(scalars.one(), [top - a, a])]);
        let images: Vec<_> = [0].iter().chain(exponents).map(monomial).collect::<Result<_, _>>()?;
        let space = QuotientRing::new(&weighted_ring(scalars, &vec![1; count])?)?;
        let curve = RingMap::new(&QuotientRing::new(&plane)?, &space, &images, engine)?;
        let inclusion = RingMap::new(ring, &space, &ambient.variables()[..count], engine)?;
        inclusion.apply_to_ideal(&curve.kernel(engine)?, engine)
    }

    /// The toric ideal: the kernel of the map that sends each variable to the Laurent monomial with its
    /// list of exponents.
    pub fn toric(
        ring: &QuotientRing,
        exponents: &[Vec<i32>],
        engine: &Engine,
    ) -> Result<Self, Error> {
        let count = exponents.first().map_or(0, Vec::len);
        if exponents.len() != ring.ambient().variable_count() {
            return Err(Error::Mismatch("numbers of variables and of columns of exponents"));
        } else if exponents.iter().any(|list| list.len() != count) {
            return Err(Error::Mismatch("lengths of the lists of exponents"));
        }
        // A last variable is the inverse of the product of the others.
        let scalars = ring.ambient().coefficients();
        let ambient = weighted_ring(scalars, &vec![1; count + 1])?;
        let mut images = Vec::new();
        for list in exponents {
            let shift = list.iter().copied().fold(0, i32::min);
            let shifted = list.iter().chain([&0]).map(|&exponent| exponent.abs_diff(shift));
            images.push(ambient.polynomial([(scalars.one(), shifted.collect::<Vec<_>>())])?);
        }
        let mut torus = QuotientRing::new(&ambient)?;
        if exponents.iter().flatten().any(|&exponent| exponent < 0) {
            let product = ambient.polynomial([(scalars.one(), vec![1; count + 1])])?;
            torus = torus.modulo(&[product - ambient.constant(scalars.one())], engine)?;
        }
        let source = QuotientRing::new(ring.ambient())?;
        let kernel = RingMap::new(&torus, &source, &images, engine)?.kernel(engine)?;
        Self::of_row(ring, &ring.reduce(kernel.generators(), engine)?)
    }

    /// The Plücker ideal of the projective k-planes in projective n-space, in a new ring. Its variables
    /// `p_(i,j,…)` are in colexicographic order.
    pub fn of_grassmannian(
        scalars: &AnyRing,
        k: usize,
        n: usize,
        engine: &Engine,
    ) -> Result<Self, Error> {
        if k > n || n > 64 {
            return Err(Error::Hypothesis("a Grassmannian needs k <= n <= 64"));
        }
        let planes = subsets(n + 1, k + 1)?;
        let name = |plane: &Vec<usize>| {
            let indices = plane.iter().map(usize::to_string).collect::<Vec<_>>().join(",");
            if k == 0 { format!("p_{indices}") } else { format!("p_({indices})") }
        };
        let ambient = PolynomialRing::new(scalars, planes.iter().map(name))?;
        let variable: HashMap<_, usize> = planes.iter().zip(0..).collect();
        let (smaller, larger) = (subsets(n + 1, k)?, subsets(n + 1, k + 2)?);
        check_count(smaller.len().saturating_mul(larger.len()).saturating_mul(planes.len() / 64))?;
        let mut relations = Vec::new();
        for (small, large) in smaller.iter().flat_map(|a| larger.iter().map(move |b| (a, b))) {
            engine.control().check()?;
            // Each term moves one index from the large set to the small one.
            let terms = large.iter().enumerate().filter_map(|(at, &moved)| {
                let place = small.binary_search(&moved).err()?;
                let mut exponents = vec![0_u32; planes.len()];
                exponents[variable[&[&small[..place], &[moved], &small[place..]].concat()]] += 1;
                exponents[variable[&[&large[..at], &large[at + 1..]].concat()]] += 1;
                Some((scalars.integer(if (at + place) % 2 == 0 { 1 } else { -1 }), exponents))
            });
            relations.push(ambient.polynomial(terms)?);
        }
        Self::new(&QuotientRing::new(&ambient)?, &relations)?.trim(engine)
    }

    /// The ideal with the minors of the Jacobian matrix whose size is the codimension. It defines the
    /// singular locus if all components have one dimension and the field is perfect.
    pub fn singular_locus(&self, engine: &Engine) -> Result<Self, Error> {
        let ring = self.ring();
        let Some(dimension) = self.comodule()?.dimension(engine)? else { return Ok(self.clone()) };
        let equations = first_row(&ring.with_multiples(self.generators())?);
        let size = ring.ambient().variable_count() - dimension;
        let minors = minors(&jacobian(ring.ambient(), &equations)?, size, engine.control())?;
        let minors = ring.reduce(&Matrix::from_generators(ring.ambient(), &minors)?, engine)?;
        self.sum(&Self::of_row(ring, &minors)?)
    }

    /// The ideal of the Rees algebra: the kernel of R\[w₀, w₁, …\] → R\[t\], with wᵢ ↦ t·fᵢ for the
    /// generators fᵢ.
    ///
    /// Its ring has the variables `w_0`, `w_1`, … and then those of R. Degrees get a new first coordinate,
    /// which is 1 on each wᵢ; the others are those of fᵢ.
    pub fn rees(&self, engine: &Engine) -> Result<Self, Error> {
        let own = self.ring().ambient();
        let count = self.generators().columns().len();
        let mut stem = String::from("w");
        while own.names().iter().any(|name| name.split('_').next() == Some(&stem)) {
            stem.push('w');
        }
        let mut degrees = Vec::new();
        for degree in self.generators().source().degrees() {
            let degree = [1].iter().chain(degree).map(|&d| i32::try_from(d));
            let degree = degree.collect::<Result<Vec<_>, _>>();
            degrees.push(degree.map_err(|_| Error::Limit("a degree must be below 2^31"))?);
        }
        degrees.extend(own.grading().degrees().map(|degree| [vec![0], degree].concat()));
        let names = (0..count).map(|i| format!("{stem}_{i}")).chain(own.names().iter().cloned());
        let source = PolynomialRing::new(own.coefficients(), names)?
            .with_grading(Grading::new(&degrees)?)?;
        let weights = [vec![1], self.ring().rank_one().weights().0].concat();
        let target = weighted_ring(own.coefficients(), &weights)?;

        // In both rings the variables of R come last.
        let embedded = |matrix: &Matrix, ring: &PolynomialRing| {
            let start = ring.variable_count() - own.variable_count();
            let copy = |old: &[u32], new: &mut [u32]| new[start..].copy_from_slice(old);
            map_exponents(matrix, &FreeModule::new(ring, 1)?, &copy).map(|row| first_row(&row))
        };
        let quotient = |ring: &PolynomialRing| {
            QuotientRing::new(ring)?.modulo(&embedded(self.ring().relations(), ring)?, engine)
        };
        let variables = target.variables();
        let multiples = embedded(self.generators(), &target)?;
        let multiples = multiples.iter().map(|f| f.checked_mul(&variables[0]));
        let mut images = multiples.collect::<Result<Vec<_>, _>>()?;
        images.extend_from_slice(&variables[1..]);
        RingMap::new(&quotient(&target)?, &quotient(&source)?, &images, engine)?.kernel(engine)
    }
}
