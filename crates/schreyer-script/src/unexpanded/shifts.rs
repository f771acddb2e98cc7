//! Degrees for the basis vectors that make some columns homogeneous.

/// For each column, the position and the degree of each term.
pub(crate) type TermDegrees = Vec<Vec<(usize, i64)>>;

/// The degrees of `rank` basis vectors, if there are any that make each column homogeneous. Columns
/// tie positions together, and the least degree in each connected set is 0.
pub(crate) fn homogenizing(rank: usize, columns: &TermDegrees) -> Option<Vec<i64>> {
    // For each position, other positions with the required difference of their degree from its own.
    let mut constraints = vec![Vec::new(); rank];
    for column in columns {
        for pair in column.windows(2).filter(|pair| pair[0] != pair[1]) {
            let [(i, degree_at_i), (j, degree_at_j)] = [pair[0], pair[1]];
            constraints[i].push((j, degree_at_i.checked_sub(degree_at_j)?));
            constraints[j].push((i, degree_at_j.checked_sub(degree_at_i)?));
        }
    }
    let mut shifts: Vec<Option<i64>> = vec![None; rank];
    for root in 0..rank {
        if shifts[root].is_some() {
            continue;
        }
        shifts[root] = Some(0);
        let mut connected = vec![root];
        let mut visited = 0;
        let mut least = 0;
        while let Some(&position) = connected.get(visited) {
            visited += 1;
            for &(other, difference) in &constraints[position] {
                let shift = shifts[position]?.checked_add(difference)?;
                least = least.min(shift);
                match shifts[other].replace(shift) {
                    None => connected.push(other),
                    Some(earlier) if earlier != shift => return None,
                    Some(_) => {}
                }
            }
        }
        for position in connected {
            shifts[position] = Some(shifts[position]?.checked_sub(least)?);
        }
    }
    shifts.into_iter().collect()
}
