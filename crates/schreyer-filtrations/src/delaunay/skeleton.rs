//! Simplicial complexes on the sites that are built cone by cone.

use ahash::AHashMap;

/// Simplices by dimension. Vertex i is site i.
pub(super) struct Skeleton {
    pub(super) levels: Vec<Level>,
}

/// The simplices of one dimension.
pub(super) struct Level {
    /// The number of vertices of a simplex.
    width: usize,
    count: u32,
    /// For each simplex: its ascending vertices, the facet without each of them, and the last cone
    /// over it. A vertex has 0 for its facet.
    records: Vec<u32>,
}

const NO_CONE: u32 = u32::MAX;

impl Level {
    pub(super) fn len(&self) -> usize {
        self.count as usize
    }

    #[inline]
    fn start(&self, simplex: usize) -> usize {
        simplex * (2 * self.width + 1)
    }

    #[inline]
    pub(super) fn vertices(&self, simplex: usize) -> &[u32] {
        &self.records[self.start(simplex)..][..self.width]
    }

    #[inline]
    pub(super) fn facets(&self, simplex: usize) -> &[u32] {
        &self.records[self.start(simplex) + self.width..][..self.width]
    }
}

/// A cache of the cones that have been made.
pub(super) trait Cones {
    fn get(&self, base: &Level, simplex: u32, apex: u32) -> Option<u32>;
    fn set(&mut self, base: &mut Level, simplex: u32, apex: u32, cone: u32);
}

/// The cache for a complex in which all cones with one apex are created consecutively. It stores
/// the number of simplices of each dimension before the current apex.
pub(super) struct LastApex(Vec<u32>);

impl LastApex {
    pub(super) fn new() -> Self {
        Self(Vec::new())
    }

    /// Forgets all cones so far.
    pub(super) fn begin(&mut self, skeleton: &Skeleton) {
        self.0.clear();
        self.0.extend(skeleton.levels.iter().map(|level| level.len() as u32));
    }
}

impl Cones for LastApex {
    #[inline]
    fn get(&self, base: &Level, simplex: u32, _: u32) -> Option<u32> {
        let cone = base.records[base.start(simplex as usize) + 2 * base.width];
        (self.0[base.width]..NO_CONE).contains(&cone).then_some(cone)
    }

    #[inline]
    fn set(&mut self, base: &mut Level, simplex: u32, _: u32, cone: u32) {
        let at = base.start(simplex as usize) + 2 * base.width;
        base.records[at] = cone;
    }
}

/// The cache for cones that are created in any order.
#[derive(Default)]
pub(super) struct AnyApex(AHashMap<[u32; 3], u32>);

impl Cones for AnyApex {
    fn get(&self, base: &Level, simplex: u32, apex: u32) -> Option<u32> {
        self.0.get(&[base.width as u32, simplex, apex]).copied()
    }

    fn set(&mut self, base: &mut Level, simplex: u32, apex: u32, cone: u32) {
        self.0.insert([base.width as u32, simplex, apex], cone);
    }
}

impl Skeleton {
    /// The vertices alone, with room for simplices up to the dimension `top`.
    pub(super) fn new(vertices: usize, top: usize) -> Self {
        let level = |dimension| Level { width: dimension + 1, count: 0, records: Vec::new() };
        let mut levels: Vec<Level> = (0..=top).map(level).collect();
        levels[0].records.extend((0..vertices as u32).flat_map(|vertex| [vertex, 0, NO_CONE]));
        levels[0].count = vertices as u32;
        Self { levels }
    }

    /// Reserves memory for a multiple of the present simplices, if the allocation succeeds. Growing
    /// by doubling would copy them.
    pub(super) fn reserve(&mut self, factor: usize) {
        for level in &mut self.levels[1..] {
            let _ = level.records.try_reserve_exact(level.records.len() * factor);
        }
    }

    /// How many numbers it holds.
    pub(super) fn size(&self) -> u64 {
        self.levels.iter().map(|level| level.records.len() as u64).sum()
    }

    /// The simplex with the vertices of a given one and a higher `apex`. It is added with its faces
    /// unless it is there.
    #[inline]
    pub(super) fn cone(
        &mut self,
        dimension: usize,
        simplex: u32,
        apex: u32,
        cones: &mut impl Cones,
    ) -> u32 {
        match cones.get(&self.levels[dimension], simplex, apex) {
            Some(cone) => cone,
            None => self.new_cone(dimension, simplex, apex, cones),
        }
    }

    /// The loops over a record are short, and unroll only if their length is a constant.
    fn new_cone(
        &mut self,
        dimension: usize,
        simplex: u32,
        apex: u32,
        cones: &mut impl Cones,
    ) -> u32 {
        match dimension {
            0 => self.new_cone_inlined(0, simplex, apex, cones),
            1 => self.new_cone_inlined(1, simplex, apex, cones),
            2 => self.new_cone_inlined(2, simplex, apex, cones),
            _ => self.new_cone_inlined(dimension, simplex, apex, cones),
        }
    }

    #[inline(always)]
    fn new_cone_inlined(
        &mut self,
        dimension: usize,
        simplex: u32,
        apex: u32,
        cones: &mut impl Cones,
    ) -> u32 {
        const MAX_VERTICES: usize = 16;
        let width = dimension + 1;
        let base =
            &self.levels[dimension].records[simplex as usize * (2 * width + 1)..][..2 * width];
        let mut record = [apex; 2 * MAX_VERTICES + 1];
        record[..width].copy_from_slice(&base[..width]);
        if dimension > 0 {
            let facets = &mut record[width + 1..][..width];
            facets.copy_from_slice(&base[width..]);
            for facet in facets {
                *facet = self.cone(dimension - 1, *facet, apex, cones);
            }
        }
        record[2 * width + 1] = simplex;
        record[2 * width + 2] = NO_CONE;
        let level = &mut self.levels[dimension + 1];
        let cone = level.count;
        level.count += 1;
        level.records.extend_from_slice(&record[..2 * width + 3]);
        cones.set(&mut self.levels[dimension], simplex, apex, cone);
        cone
    }

    /// Appends the faces of some simplices of a dimension, to prefetch them. They lie far apart in
    /// memory, and these reads can overlap, unlike the reads of [`cone`](Self::cone).
    pub(super) fn prefetch(&self, dimension: usize, simplices: &mut Vec<u32>) {
        let mut start = 0;
        for level in self.levels[1..=dimension].iter().rev().take(3) {
            let end = simplices.len();
            for at in start..end {
                let facets = level.facets(simplices[at] as usize);
                facets.iter().for_each(|&facet| simplices.push(facet));
            }
            start = end;
        }
    }

    /// The simplex on some ascending vertices. It is added with its faces unless it is there.
    pub(super) fn simplex(&mut self, vertices: &[u32], cones: &mut AnyApex) -> u32 {
        let mut simplex = vertices[0];
        for (dimension, &apex) in vertices[1..].iter().enumerate() {
            simplex = self.cone(dimension, simplex, apex, cones);
        }
        simplex
    }

    /// Keeps the vertices, and the marked simplices with their faces. There is a mark for each simplex.
    pub(super) fn retain(&mut self, mut marks: Vec<Vec<bool>>) {
        for dimension in (2..self.levels.len()).rev() {
            for simplex in 0..marks[dimension].len() {
                if marks[dimension][simplex] {
                    let facets = self.levels[dimension].facets(simplex);
                    facets.iter().for_each(|&facet| marks[dimension - 1][facet as usize] = true);
                }
            }
        }
        let mut facet_indices: Vec<u32> = (0..self.levels[0].len() as u32).collect();
        for (level, marks) in self.levels.iter_mut().zip(marks).skip(1) {
            let mut kept = Level { width: level.width, count: 0, records: Vec::new() };
            let mut new_indices = Vec::with_capacity(marks.len());
            for (simplex, is_kept) in marks.into_iter().enumerate() {
                new_indices.push(kept.count);
                if is_kept {
                    kept.count += 1;
                    kept.records.extend_from_slice(level.vertices(simplex));
                    kept.records
                        .extend(level.facets(simplex).iter().map(|&i| facet_indices[i as usize]));
                    kept.records.push(NO_CONE);
                }
            }
            *level = kept;
            facet_indices = new_indices;
        }
    }
}
