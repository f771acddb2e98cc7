//! The diagonal blocks of a presentation: the summands that need no change of basis. A *block* is a
//! minimal set of generators that no relation joins to the others.

use schreyer_poly::fine::GradedMatrix;
use schreyer_rings::Field;

/// The connected components of the graph that joins each relation to its generators.
pub(crate) struct Blocks {
    pub(crate) count: usize,
    pub(crate) of_generator: Vec<u32>,
    pub(crate) of_relation: Vec<u32>,
}

impl Blocks {
    /// No relation may be zero, as in a minimal presentation.
    pub(crate) fn of<F: Field>(presentation: &GradedMatrix<F>) -> Self {
        let columns: Vec<_> =
            presentation.scalars().columns().map(|column| column.rows()).collect();
        Self::of_supports(presentation.target().len(), &columns)
    }

    fn of_supports(generators: usize, relations: &[&[u32]]) -> Self {
        let mut parents: Vec<u32> = (0..generators as u32).collect();
        for rows in relations {
            for pair in rows.windows(2) {
                let roots = [pair[0], pair[1]].map(|row| root(&mut parents, row));
                parents[roots[0].max(roots[1]) as usize] = roots[0].min(roots[1]);
            }
        }
        let mut count = 0;
        let mut of_generator = vec![0; generators];
        for (row, &parent) in parents.iter().enumerate() {
            let is_root = parent as usize == row;
            of_generator[row] = if is_root { count } else { of_generator[parent as usize] };
            count += u32::from(is_root);
        }
        let of_relation = relations.iter().map(|rows| of_generator[rows[0] as usize]).collect();
        Self { count: count as usize, of_generator, of_relation }
    }

    /// The presentation of each block.
    pub(crate) fn split<F: Field>(&self, presentation: &GradedMatrix<F>) -> Vec<GradedMatrix<F>> {
        let mut new_rows = vec![0; self.of_generator.len()];
        let generators = self.members(&self.of_generator);
        let relations = self.members(&self.of_relation);
        let block = |(rows, columns)| submatrix(presentation, rows, columns, &mut new_rows);
        generators.into_iter().zip(relations).map(block).collect()
    }

    /// The presentation of the sum of some blocks.
    pub(crate) fn select<F: Field>(
        &self,
        presentation: &GradedMatrix<F>,
        is_wanted: &dyn Fn(u32) -> bool,
    ) -> GradedMatrix<F> {
        let wanted =
            |owners: &[u32]| (0..owners.len()).filter(|&index| is_wanted(owners[index])).collect();
        let mut new_rows = vec![0; self.of_generator.len()];
        submatrix(
            presentation,
            wanted(&self.of_generator),
            wanted(&self.of_relation),
            &mut new_rows,
        )
    }

    fn members(&self, owners: &[u32]) -> Vec<Vec<usize>> {
        let mut members = vec![Vec::new(); self.count];
        for (index, &owner) in owners.iter().enumerate() {
            members[owner as usize].push(index);
        }
        members
    }
}

/// The columns must have no entries in other rows. `new_rows` is a workspace with an entry for each row.
fn submatrix<F: Field>(
    presentation: &GradedMatrix<F>,
    rows: Vec<usize>,
    columns: Vec<usize>,
    new_rows: &mut [u32],
) -> GradedMatrix<F> {
    (0..).zip(&rows).for_each(|(new_row, &row)| new_rows[row] = new_row);
    let target = presentation.target().select(rows);
    (presentation.columns().select(columns))
        .map_rows(target.len(), |row| Some(new_rows[row as usize]))
        .and_then(|columns| GradedMatrix::new(target, columns))
        .expect("a block of a presentation is homogeneous")
}

/// Union-find with path halving. The index of a parent is never greater than that of its child.
fn root(parents: &mut [u32], mut row: u32) -> u32 {
    while parents[row as usize] != row {
        parents[row as usize] = parents[parents[row as usize] as usize];
        row = parents[row as usize];
    }
    row
}
