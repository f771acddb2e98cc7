//! The columns that meet one row, and which of them reduces each.

/// A column with an entry in the row. The order of the fields is the order in which columns are
/// preferred as reducers.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Member {
    pub(super) grade: [i32; 2],
    /// Whether it is still at the grade at which it was given.
    pub(super) is_given: bool,
    pub(super) len: u32,
    pub(super) column: u32,
}

/// The members of least grade are the *steps*, and one of those is the *root*. Each other step is
/// reduced by the next one towards the root, and each other member by a step below it.
#[derive(Default)]
pub(super) struct Staircase {
    /// By ascending first coordinate, and so by descending second.
    pub(super) steps: Vec<Member>,
    pub(super) root: usize,
    /// Each other member, with the first and the last step below it.
    pub(super) others: Vec<(Member, [u32; 2])>,
    /// How many more members are above each step than above the one before.
    changes: Vec<i32>,
}

impl Staircase {
    /// There must be at least one member.
    pub(super) fn arrange(&mut self, members: &[Member]) {
        self.steps.clear();
        members.iter().for_each(|member| self.insert_if_minimal(member));
        self.others.clear();
        for member in members {
            let [x, y] = member.grade;
            let first = self.steps.partition_point(|step| step.grade[1] > y);
            let last = self.steps.partition_point(|step| step.grade[0] <= x) - 1;
            if self.steps[last].column != member.column {
                self.others.push((*member, [first as u32, last as u32]));
            }
        }
        self.root = if self.steps.len() > 1 { self.most_useful_step() } else { 0 };
    }

    /// Makes a member a step unless a better one is below it, and drops the steps above it.
    #[inline]
    fn insert_if_minimal(&mut self, member: &Member) {
        let [x, y] = member.grade;
        let before = self.steps.partition_point(|step| step.grade[0] <= x);
        if self.steps[..before].last().is_some_and(|step| step.grade[1] <= y && step < member) {
            return;
        }
        self.steps.retain(|step| step.grade[0] < x || step.grade[1] < y);
        self.steps.insert(self.steps.partition_point(|step| step.grade[0] < x), *member);
    }

    /// The step that is below most members. The more of them share a reducer, the less a cycle
    /// through the row is changed.
    fn most_useful_step(&mut self) -> usize {
        self.changes.clear();
        self.changes.resize(self.steps.len() + 1, 0);
        for &(_, [first, last]) in &self.others {
            self.changes[first as usize] += 1;
            self.changes[last as usize + 1] -= 1;
        }
        let mut above = 0;
        let mut best = (0, -1);
        for (step, change) in self.changes[..self.steps.len()].iter().enumerate() {
            above += change;
            if above > best.1 {
                best = (step, above);
            }
        }
        best.0
    }

    /// Each member that is no step, with the step that reduces it.
    pub(super) fn reductions(&self) -> impl Iterator<Item = (&Member, usize)> {
        let nearest = |[first, last]: [u32; 2]| self.root.clamp(first as usize, last as usize);
        self.others.iter().map(move |(member, below)| (member, nearest(*below)))
    }

    /// Each step but the root, with the step that reduces it. A step comes before its reducer.
    pub(super) fn links(&self) -> impl Iterator<Item = (usize, usize)> {
        let left = (0..self.root).map(|step| (step, step + 1));
        left.chain((self.root + 1..self.steps.len()).rev().map(|step| (step, step - 1)))
    }

    /// The entries that all reductions would add at most, and those that they would read.
    pub(super) fn cost(&self) -> (usize, usize) {
        let linked = self.links().map(|(step, reducer)| (&self.steps[step], reducer));
        let mut added = 0;
        let mut read = 0;
        for (member, reducer) in self.reductions().chain(linked) {
            let len = self.steps[reducer].len as usize;
            added += len - 1;
            read += len + member.len as usize;
        }
        (added, read)
    }
}
