//! A module from a file, with its coefficients in another type.

use schreyer_poly::{Error, Matrix};
use schreyer_rings::Ring;

use crate::module::Module;

type Conversion<'a, R, S> = dyn Fn(&Matrix<R>) -> Result<Matrix<S>, Error> + 'a;

impl<R: Ring> Module<R> {
    /// The module of the converted matrices, with the same line and notes.
    pub fn map_matrices<S: Ring>(
        &self,
        convert: &Conversion<'_, R, S>,
    ) -> Result<Module<S>, Error> {
        let relations = convert(self.relations())?;
        let mut module = Module::new(self.kind(), convert(self.columns())?, Some(relations))?;
        module.line = self.line;
        module.notes.clone_from(&self.notes);
        module.has_its_order = self.has_its_order;
        Ok(module)
    }
}
