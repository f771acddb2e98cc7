//! The links of the faces of a simplicial complex, each given by its minimal non-faces.

use ahash::AHashMap;

use crate::bits::{is_subset, members};

const NOT_BUILT: u32 = u32::MAX;

pub(super) struct Link {
    face: u64,
    /// The vertices outside `face` that are not themselves non-faces.
    pub(super) vertices: u64,
    /// The minimal non-faces with at least two vertices.
    non_faces: Vec<u64>,
    /// For each vertex, those with which it forms a non-face of two vertices.
    pub(super) pairs: Vec<u64>,
    /// For each vertex, the minimal non-faces of three or more vertices that contain it.
    larger: Vec<Vec<u64>>,
    /// For each vertex, the number of its link.
    children: Vec<u32>,
}

impl Link {
    fn new(face: u64, mut vertices: u64, mut non_faces: Vec<u64>, count: usize) -> Self {
        non_faces.extract_if(.., |set| set.count_ones() == 1).for_each(|set| vertices &= !set);
        let mut pairs = vec![0; count];
        let mut larger = vec![Vec::new(); count];
        for &set in &non_faces {
            for vertex in members(set) {
                if set.count_ones() == 2 {
                    pairs[vertex] |= set ^ 1 << vertex;
                } else {
                    larger[vertex].push(set);
                }
            }
        }
        Self { face, vertices, non_faces, pairs, larger, children: vec![NOT_BUILT; count] }
    }

    /// Whether a non-face of three or more vertices within `set` contains this vertex.
    #[inline]
    pub(super) fn has_larger_non_face(&self, vertex: usize, set: u64) -> bool {
        self.larger[vertex].iter().any(|&non_face| is_subset(non_face, set))
    }

    /// Whether a face stays one with another vertex.
    #[inline]
    pub(super) fn is_face_with(&self, face: u64, vertex: usize) -> bool {
        self.pairs[vertex] & face == 0 && !self.has_larger_non_face(vertex, face | 1 << vertex)
    }

    /// The vertices that form a non-face with a vertex of `face` and some of its other vertices.
    #[inline]
    pub(super) fn excluded_with(&self, vertex: usize, face: u64) -> u64 {
        let missing = self.larger[vertex].iter().map(|non_face| non_face & !face);
        let single = |set: u64| if set & set.wrapping_sub(1) == 0 { set } else { 0 };
        missing.fold(self.pairs[vertex], |all, set| all | single(set))
    }

    /// Whether the subcomplex on `set` is a cone: some vertex lies in no minimal non-face of it.
    #[inline]
    pub(super) fn is_cone(&self, set: u64) -> bool {
        members(set).any(|v| self.pairs[v] & set == 0 && !self.has_larger_non_face(v, set))
    }

    /// The vertices of `set` that are joined to its first one by a chain of non-faces within `set`.
    pub(super) fn first_component(&self, set: u64) -> u64 {
        let mut component = set & set.wrapping_neg();
        let mut done = 0;
        while let Some(vertex) = members(component & !done).next() {
            let larger = self.larger[vertex].iter().filter(|&&non_face| is_subset(non_face, set));
            component |= larger.fold(self.pairs[vertex] & set, |all, non_face| all | non_face);
            done |= 1 << vertex;
        }
        component
    }
}

/// The links that have been asked for. The first is the complex itself.
pub(super) struct Links {
    pub(super) all: Vec<Link>,
    by_face: AHashMap<u64, u32>,
}

impl Links {
    pub(super) fn new(non_faces: &[u64]) -> Self {
        let vertices = non_faces.iter().fold(0, |all, set| all | set);
        let count = (u64::BITS - vertices.leading_zeros()) as usize;
        Self {
            all: vec![Link::new(0, vertices, non_faces.to_vec(), count)],
            by_face: AHashMap::new(),
        }
    }

    /// The number of the link of a vertex in another link.
    #[inline]
    pub(super) fn child(&mut self, parent: u32, vertex: usize) -> u32 {
        if self.all[parent as usize].children[vertex] == NOT_BUILT {
            self.all[parent as usize].children[vertex] = self.build(parent, vertex);
        }
        self.all[parent as usize].children[vertex]
    }

    fn build(&mut self, parent: u32, vertex: usize) -> u32 {
        let Self { all, by_face } = self;
        let face = all[parent as usize].face | 1 << vertex;
        *by_face.entry(face).or_insert_with(|| {
            let parent = &all[parent as usize];
            let (with, mut others): (Vec<u64>, Vec<u64>) =
                parent.non_faces.iter().partition(|&set| set >> vertex & 1 == 1);
            let lowered: Vec<_> = with.iter().map(|set| set ^ 1 << vertex).collect();
            others.retain(|&other| !lowered.iter().any(|&set| is_subset(set, other)));
            others.extend(lowered);
            let link = Link::new(face, parent.vertices ^ 1 << vertex, others, parent.pairs.len());
            all.push(link);
            all.len() as u32 - 1
        })
    }
}
