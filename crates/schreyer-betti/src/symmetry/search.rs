//! Automorphisms of a complete graph with coloured edges, by backtracking along a stabilizer chain.

use schreyer_poly::Error;

/// The colour of each ordered pair of vertices.
pub(super) type Colours = Vec<Vec<u64>>;

/// Decides whether a permutation that preserves the colours belongs to the group. The permutations
/// that it accepts generate the group. `None` ends the search.
pub(super) type Test<'a> = dyn FnMut(&[usize]) -> Result<Option<bool>, Error> + 'a;

/// The search gives up after this many partial permutations.
const MAX_NODES: usize = 1 << 18;

struct Search<'a, 'b> {
    colours: &'a Colours,
    /// For each vertex, a summary of its colours that does not depend on their order.
    summaries: Vec<u64>,
    test: &'a mut Test<'b>,
    nodes_left: usize,
}

impl Search<'_, '_> {
    /// Whether the images of the first vertices extend to an accepted permutation, with `image` next.
    /// If so, `images` is left as that permutation.
    fn extends(&mut self, images: &mut Vec<usize>, image: usize) -> Result<bool, Error> {
        let vertex = images.len();
        let is_consistent = self.summaries[vertex] == self.summaries[image]
            && !images.contains(&image)
            && (0..vertex).all(|i| self.colours[vertex][i] == self.colours[image][images[i]]);
        if !is_consistent || self.nodes_left == 0 {
            return Ok(false);
        }
        self.nodes_left -= 1;
        images.push(image);
        if images.len() == self.colours.len() {
            match (self.test)(images)? {
                Some(true) => return Ok(true),
                Some(false) => {}
                None => self.nodes_left = 0,
            }
        } else {
            for next in 0..self.colours.len() {
                if self.extends(images, next)? {
                    return Ok(true);
                }
            }
        }
        images.pop();
        Ok(false)
    }
}

/// Offers permutations to `test` until the accepted ones generate the group. Returns its order.
pub(super) fn automorphisms(colours: &Colours, test: &mut Test<'_>) -> Result<f64, Error> {
    let summary = |row: &Vec<u64>| row.iter().fold(0u64, |sum, colour| sum.wrapping_add(*colour));
    let summaries = colours.iter().map(summary).collect();
    let mut search = Search { colours, summaries, test, nodes_left: MAX_NODES };
    let mut generators = Vec::<Vec<usize>>::new();
    let mut order = 1.0;
    // The generators so far fix the vertices before this one, so they give its orbit in that stabilizer.
    for vertex in (0..colours.len()).rev() {
        let mut reached = vec![vertex];
        for image in vertex + 1..colours.len() {
            let mut images = (0..vertex).collect();
            if !reached.contains(&image) && search.extends(&mut images, image)? {
                generators.push(images);
                reached = orbit(vertex, &generators);
            }
        }
        order *= reached.len() as f64;
    }
    Ok(order)
}

fn orbit(vertex: usize, generators: &[Vec<usize>]) -> Vec<usize> {
    let mut orbit = vec![vertex];
    let mut done = 0;
    while let Some(&next) = orbit.get(done) {
        for generator in generators {
            if !orbit.contains(&generator[next]) {
                orbit.push(generator[next]);
            }
        }
        done += 1;
    }
    orbit
}
