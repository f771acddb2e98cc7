//! The cheapest transport between two sets of points whose distances are 1, 2 or 3.
//!
//! Moving a unit by 3 is always possible, so the problem is to save the most: 2 on a pair at distance
//! 1, and 1 on a pair at distance 2. That is a bipartite matching with the weights 1 and 2. By the
//! decomposition theorem of Kao, Lam, Sung and Ting its value is the sum of two maximum flows: one on
//! the pairs of weight 2, and one on the pairs that a minimum cover of those leaves some weight.

/// The least cost of moving `supplies` to `demands`, which have equal sums. `distances` has a row for
/// each supply.
pub(super) fn least_cost(supplies: &[u64], demands: &[u64], distances: &[u8]) -> u64 {
    let saving = |supply: usize, demand: usize| 3 - distances[supply * demands.len() + demand];
    let mut first = Network::new(supplies, demands, &|i, j| saving(i, j) == 2);
    let first_flow = first.maximum_flow();
    // The minimum cut: the supplies that are cut off from the source, and the demands that are not.
    let cover = |i: usize, j: usize| {
        u8::from(!first.is_reached(i)) + u8::from(first.is_reached(supplies.len() + j))
    };
    let mut second = Network::new(supplies, demands, &|i, j| saving(i, j) > cover(i, j));
    3 * supplies.iter().sum::<u64>() - first_flow - second.maximum_flow()
}

const UNREACHED: u32 = u32::MAX;

/// A network for Dinic's algorithm. Its nodes are the supplies, the demands, the source and the sink.
struct Network {
    /// The arcs that leave each node. Arc `a ^ 1` is the reverse of arc `a`.
    leaving: Vec<Vec<u32>>,
    heads: Vec<u32>,
    residuals: Vec<u64>,
    /// The distance of each node from the source, in the last search.
    levels: Vec<u32>,
}

impl Network {
    fn new(supplies: &[u64], demands: &[u64], is_joined: &dyn Fn(usize, usize) -> bool) -> Self {
        let source = supplies.len() + demands.len();
        let mut network = Self {
            leaving: vec![Vec::new(); source + 2],
            heads: Vec::new(),
            residuals: Vec::new(),
            levels: vec![UNREACHED; source + 2],
        };
        for (i, &supply) in supplies.iter().enumerate() {
            network.add_arc(source, i, supply);
            for j in (0..demands.len()).filter(|&j| is_joined(i, j)) {
                network.add_arc(i, supplies.len() + j, u64::MAX);
            }
        }
        for (j, &demand) in demands.iter().enumerate() {
            network.add_arc(supplies.len() + j, source + 1, demand);
        }
        network
    }

    fn add_arc(&mut self, tail: usize, head: usize, capacity: u64) {
        for (from, to, residual) in [(tail, head, capacity), (head, tail, 0)] {
            self.leaving[from].push(self.heads.len() as u32);
            self.heads.push(to as u32);
            self.residuals.push(residual);
        }
    }

    fn is_reached(&self, node: usize) -> bool {
        self.levels[node] != UNREACHED
    }

    fn maximum_flow(&mut self) -> u64 {
        let (source, sink) = (self.levels.len() - 2, self.levels.len() - 1);
        let mut flow = 0;
        loop {
            self.find_levels(source);
            if !self.is_reached(sink) {
                return flow;
            }
            flow += self.blocking_flow(source, sink);
        }
    }

    fn find_levels(&mut self, source: usize) {
        self.levels.fill(UNREACHED);
        self.levels[source] = 0;
        let mut queue = std::collections::VecDeque::from([source]);
        while let Some(node) = queue.pop_front() {
            for &arc in &self.leaving[node] {
                let head = self.heads[arc as usize] as usize;
                if self.residuals[arc as usize] > 0 && !self.is_reached(head) {
                    self.levels[head] = self.levels[node] + 1;
                    queue.push_back(head);
                }
            }
        }
    }

    /// Fills every shortest path from the source to the sink.
    fn blocking_flow(&mut self, source: usize, sink: usize) -> u64 {
        // For each node, the number of its first arcs that lead nowhere.
        let mut exhausted = vec![0; self.levels.len()];
        let mut path: Vec<usize> = Vec::new();
        let mut flow = 0;
        loop {
            let node = path.last().map_or(source, |&arc| self.heads[arc] as usize);
            if node == sink {
                let amount = path.iter().map(|&arc| self.residuals[arc]).min().unwrap_or(0);
                for arc in path.drain(..) {
                    self.residuals[arc] -= amount;
                    self.residuals[arc ^ 1] += amount;
                }
                flow += amount;
            } else if let Some(&arc) = self.leaving[node].get(exhausted[node]) {
                let climbs =
                    self.levels[self.heads[arc as usize] as usize] == self.levels[node] + 1;
                if climbs && self.residuals[arc as usize] > 0 {
                    path.push(arc as usize);
                } else {
                    exhausted[node] += 1;
                }
            } else if let Some(arc) = path.pop() {
                exhausted[self.heads[arc ^ 1] as usize] += 1;
            } else {
                return flow;
            }
        }
    }
}
