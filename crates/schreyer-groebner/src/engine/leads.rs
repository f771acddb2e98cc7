//! Leading monomials by position, for finding divisors.

use schreyer_poly::packed::Layout;

use super::list::{List, minimal_lcms};

#[derive(Clone, Debug)]
pub(crate) struct Leads<'a> {
    pub(super) layout: &'a Layout,
    /// The block of each position, and the elements that lead there.
    by_tie: Vec<(u32, List<'a>)>,
    /// The relations of a quotient ring, which act in every position.
    pub(super) of_ring: List<'a>,
    /// The leading monomial of each element that has been pushed, end to end.
    by_element: Vec<u64>,
}

impl<'a> Leads<'a> {
    pub(crate) fn new(layout: &'a Layout) -> Self {
        Self { layout, by_tie: Vec::new(), of_ring: List::new(layout), by_element: Vec::new() }
    }

    fn remember(&mut self, element: u32, lead: &[u64]) {
        let start = element as usize * lead.len();
        self.by_element.resize(self.by_element.len().max(start + lead.len()), 0);
        self.by_element[start..][..lead.len()].copy_from_slice(lead);
    }

    /// The leading monomial of an element that has been pushed.
    #[inline]
    pub(super) fn of(&self, element: u32) -> &[u64] {
        &self.by_element[element as usize * self.layout.len()..][..self.layout.len()]
    }

    pub(crate) fn push_relation(&mut self, element: u32, lead: &[u64]) {
        self.remember(element, lead);
        self.of_ring.push(&self.layout.bare(lead), element);
    }

    pub(crate) fn push(&mut self, element: u32, lead: &[u64]) {
        self.remember(element, lead);
        let tie = self.layout.tie(lead);
        self.by_tie.resize_with(self.by_tie.len().max(tie + 1), || (0, List::new(self.layout)));
        let (block, leads) = &mut self.by_tie[tie];
        *block = self.layout.block(lead);
        leads.push(&self.layout.bare(lead), element);
    }

    /// Says whether it has pushed the element.
    pub(crate) fn push_unless_divisible(&mut self, element: u32, lead: &[u64]) -> bool {
        let is_new = self.find(lead).is_none();
        if is_new {
            self.push(element, lead);
        }
        is_new
    }

    /// Pushes an element in place of those whose leading monomial it divides.
    pub(super) fn supersede(&mut self, element: u32, lead: &[u64]) {
        if let Some((_, leads)) = self.by_tie.get_mut(self.layout.tie(lead)) {
            leads.remove_multiples(&self.layout.bare(lead));
        }
        self.push(element, lead);
    }

    #[inline]
    pub(super) fn in_position_of(&self, monomial: &[u64]) -> Option<&List<'a>> {
        let (block, leads) = self.by_tie.get(self.layout.tie(monomial))?;
        (*block == self.layout.block(monomial)).then_some(leads)
    }

    /// The bare leading monomials in the position of `monomial`, each with its element.
    pub(crate) fn beside(&self, monomial: &[u64]) -> impl Iterator<Item = (&[u64], u32)> {
        let list = self.in_position_of(monomial).into_iter();
        list.flat_map(|list| list.indices().map(|index| list.get(index)))
    }

    /// The exponents of the minimal monomials whose product with `monomial` has a divisor in its position.
    pub(crate) fn colon(&self, monomial: &[u64]) -> Vec<Vec<u32>> {
        let layout = self.layout;
        let Some(list) = self.in_position_of(monomial) else { return Vec::new() };
        let bare = layout.bare(monomial);
        let candidates = list.sift(&bare, true).into_iter().map(|index| list.get(index));
        let lcms = minimal_lcms(layout, &bare, candidates);
        lcms.iter().map(|(_, lcm)| layout.unpack(&layout.quotient(lcm, &bare)).collect()).collect()
    }

    /// The first element whose leading monomial divides `monomial`.
    #[inline]
    pub(crate) fn find(&self, monomial: &[u64]) -> Option<u32> {
        let relation = self.of_ring.first_divisor(monomial);
        relation.or_else(|| self.in_position_of(monomial)?.first_divisor(monomial))
    }

    pub(crate) fn elements(&self) -> impl Iterator<Item = u32> {
        self.by_tie.iter().flat_map(|(_, list)| list.elements())
    }
}
