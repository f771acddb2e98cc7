//! Splits a space by an algebra of matrices, or proves that the algebra is local.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use schreyer_control::{Control, Stopped};
use schreyer_linalg::dense::{self, Matrix, Span, Vector};
use schreyer_rings::Field;

use super::equations::Equations;

/// The limit on random elements over the rationals, where the search might never end.
const ATTEMPTS_OVER_THE_RATIONALS: usize = 24;

/// Random elements of a finite algebra that are tried before a basis is written down.
const QUICK_ATTEMPTS: usize = 4;

/// What is known of the idempotents of an algebra.
pub(super) enum Verdict<F: Field> {
    /// The only idempotents are 0 and 1.
    Local,
    /// An idempotent has the `first` vectors of `basis` as its image, and the others as its kernel.
    Splits { basis: Vec<Vector<F>>, first: usize },
    /// Neither an idempotent nor a proof of locality was found. This cannot happen over a prime
    /// field.
    Unknown,
}

/// An algebra of square matrices that holds the identity.
pub(super) struct Algebra<F: Field> {
    field: F,
    size: usize,
    equations: Equations<F>,
    /// The column and the row of each of the first unknowns, if it is an entry. Other entries are zero.
    entry_positions: Vec<Option<[usize; 2]>>,
    free: Vec<usize>,
}

/// What Fitting's lemma says of one element a, for an irreducible factor q of its minimal polynomial.
enum Fitting<F: Field> {
    Splitting(Verdict<F>),
    /// q(a) is nilpotent.
    Primary {
        degree: usize,
        nilpotent: Matrix<F>,
    },
    Unfactored,
}

impl<F: Field> Algebra<F> {
    /// The algebra of the solutions of `equations`. `entry_positions` says where each of the first
    /// unknowns is in the matrix. Each of them that is free must have a position.
    pub(super) fn new(
        field: &F,
        size: usize,
        equations: Equations<F>,
        entry_positions: Vec<Option<[usize; 2]>>,
    ) -> Self {
        let free =
            (0..entry_positions.len()).filter(|&unknown| equations.is_free(unknown)).collect();
        Self { field: field.clone(), size, equations, entry_positions, free }
    }

    /// A seeded Las Vegas algorithm: randomness affects only the running time. Over a finite field
    /// a constant fraction of the elements splits the space or, in a local algebra, generates the
    /// residue field.
    pub(super) fn find_idempotent(&self, control: &Control) -> Result<Verdict<F>, Stopped> {
        if self.free.len() == 1 {
            return Ok(Verdict::Local);
        }
        let field = &self.field;
        let random = &mut ChaCha8Rng::seed_from_u64(0);
        // Over the rationals a random element is unlikely to split, and a sparse one is likely to.
        let quick_attempts = if F::IS_PRIME { QUICK_ATTEMPTS } else { 0 };
        for _ in 0..quick_attempts {
            control.spend(self.work_of_product())?;
            if let Fitting::Splitting(verdict) = self.fitting(&self.random_element(random), random)
            {
                return Ok(verdict);
            }
        }
        let mut basis = Vec::new();
        let mut nilpotents = Vec::new();
        for chosen in 0..self.free.len() {
            control.spend(self.work_of_product())?;
            let element = self.element(&mut |index| field.integer((index == chosen).into()));
            match self.fitting(&element, random) {
                Fitting::Splitting(verdict) => return Ok(verdict),
                Fitting::Primary { nilpotent, .. } => nilpotents.push(nilpotent),
                Fitting::Unfactored => {}
            }
            basis.push(element);
        }
        nilpotents.retain(|matrix| !matrix.iter().all(|column| dense::is_zero(field, column)));

        for attempt in 0.. {
            control.spend(self.work_of_product())?;
            if !F::IS_PRIME && attempt == ATTEMPTS_OVER_THE_RATIONALS {
                break;
            }
            let element = self.random_element(random);
            match self.fitting(&element, random) {
                Fitting::Splitting(verdict) => return Ok(verdict),
                Fitting::Primary { degree, nilpotent } => {
                    let mut radical = nilpotents.clone();
                    radical.push(nilpotent);
                    radical.extend(basis.iter().map(|other| self.commutator(&element, other)));
                    if self.is_local(&basis, &radical, degree, control)? {
                        return Ok(Verdict::Local);
                    }
                }
                Fitting::Unfactored => {}
            }
            // An element that is singular splits the space unless it is nilpotent.
            let mut singular =
                vec![self.random_with_zero_column(&basis, attempt % self.size, random)];
            if !nilpotents.is_empty() {
                singular.push(dense::product(
                    field,
                    &element,
                    &nilpotents[attempt % nilpotents.len()],
                ));
            }
            for element in &singular {
                if let Fitting::Splitting(verdict) = self.fitting(element, random) {
                    return Ok(verdict);
                }
            }
        }
        Ok(Verdict::Unknown)
    }

    fn fitting(&self, element: &Matrix<F>, random: &mut ChaCha8Rng) -> Fitting<F> {
        let field = &self.field;
        let polynomial = dense::annihilator(field, element);
        let Some(factor) = schreyer_rings::irreducible_factor(field, polynomial, random.random())
        else {
            return Fitting::Unfactored;
        };
        let value = dense::evaluate(field, &factor, element);
        let mut power = value.clone();
        let mut nullity = 0;
        loop {
            let [mut kernel, image] = dense::kernel_and_image(field, &power);
            if image.is_empty() {
                return Fitting::Primary { degree: factor.len() - 1, nilpotent: value };
            }
            if kernel.len() == nullity {
                kernel.extend(image);
                return Fitting::Splitting(Verdict::Splits { basis: kernel, first: nullity });
            }
            nullity = kernel.len();
            power = dense::product(field, &power, &power);
        }
    }

    /// The certificate: a flag of submodules on whose factors the algebra acts through a space of
    /// dimension `degree`. What acts there as zero is nilpotent, so the algebra modulo its radical
    /// has at most that dimension. An element has an irreducible polynomial of that degree, so this
    /// quotient is a field.
    ///
    /// The flag is that of the powers of the ideal of `radical`, a guess at generators of the radical.
    fn is_local(
        &self,
        basis: &[Matrix<F>],
        radical: &[Matrix<F>],
        degree: usize,
        control: &Control,
    ) -> Result<bool, Stopped> {
        let field = &self.field;
        let mut flag = Vec::new();
        let mut submodule = dense::identity(field, self.size);
        while !submodule.is_empty() {
            let smaller =
                self.images(basis, &self.images(radical, &submodule, control)?, control)?;
            if smaller.len() == submodule.len() {
                return Ok(false);
            }
            flag.push(std::mem::replace(&mut submodule, smaller));
        }

        let mut adapted = Span::new(field);
        let mut factors = Vec::new();
        for submodule in flag.iter().rev() {
            let start = adapted.basis.len();
            for vector in submodule {
                adapted.insert(vector);
            }
            factors.push(start..adapted.basis.len());
        }
        let mut actions = Span::new(field);
        for element in basis {
            control.spend(self.work_of_product())?;
            let mut action = Vec::new();
            for factor in &factors {
                for index in factor.clone() {
                    let image = dense::apply(field, element, &adapted.basis[index]);
                    let coordinates = adapted.insert(&image).expect("the flag ends with the space");
                    if !dense::is_zero(field, &coordinates[factor.end..]) {
                        return Ok(false);
                    }
                    action.extend_from_slice(&coordinates[factor.clone()]);
                }
            }
            actions.insert(&action);
        }
        Ok(actions.basis.len() == degree)
    }

    /// A basis of the span of the images of some vectors.
    fn images(
        &self,
        maps: &[Matrix<F>],
        vectors: &[Vector<F>],
        control: &Control,
    ) -> Result<Vec<Vector<F>>, Stopped> {
        let mut span = Span::new(&self.field);
        for map in maps {
            control.check()?;
            for vector in vectors {
                span.insert(&dense::apply(&self.field, map, vector));
            }
        }
        Ok(span.basis)
    }

    /// The steps of work in one product of matrices.
    fn work_of_product(&self) -> usize {
        self.size.saturating_pow(3) / 8
    }

    fn commutator(&self, a: &Matrix<F>, b: &Matrix<F>) -> Matrix<F> {
        let field = &self.field;
        let mut difference = dense::product(field, a, b);
        for (column, other) in difference.iter_mut().zip(&dense::product(field, b, a)) {
            dense::add_multiple(field, column, &field.integer(-1), other);
        }
        difference
    }

    /// A random element with one column of zeros.
    fn random_with_zero_column(
        &self,
        basis: &[Matrix<F>],
        column: usize,
        random: &mut ChaCha8Rng,
    ) -> Matrix<F> {
        let field = &self.field;
        let columns: Vec<_> = basis.iter().map(|element| element[column].clone()).collect();
        let [kernel, _] = dense::kernel_and_image(field, &columns);
        let mut coordinates = vec![field.zero(); basis.len()];
        for vector in &kernel {
            dense::add_multiple(field, &mut coordinates, &self.random_scalar(random), vector);
        }
        self.element(&mut |index| coordinates[index].clone())
    }

    fn random_scalar(&self, random: &mut ChaCha8Rng) -> F::Element {
        let is_finite = self.field.characteristic() > 0;
        self.field.integer(if is_finite { random.random() } else { random.random_range(-9..=9) })
    }

    fn random_element(&self, random: &mut ChaCha8Rng) -> Matrix<F> {
        self.element(&mut |_| self.random_scalar(random))
    }

    /// The element whose free unknowns have the given values.
    fn element(&self, coordinate: &mut dyn FnMut(usize) -> F::Element) -> Matrix<F> {
        let mut entries = vec![self.field.zero(); self.entry_positions.len()];
        for (index, &unknown) in self.free.iter().enumerate() {
            entries[unknown] = coordinate(index);
        }
        self.equations.complete(&mut entries);
        let mut matrix = vec![vec![self.field.zero(); self.size]; self.size];
        for (entry, position) in entries.into_iter().zip(&self.entry_positions) {
            if let Some([column, row]) = *position {
                matrix[column][row] = entry;
            }
        }
        matrix
    }
}
