//! The rings of a script: how they are related, and the rings of numbers.

use schreyer_source::Coefficients;

use super::session::{Mode, Session};
use super::value::{RingId, Value};
use crate::text::ReadResult;
use crate::unexpanded::RingDeclaration;

impl Session<'_> {
    pub(crate) fn add_ring(&mut self, ring: RingDeclaration) -> ReadResult<RingId> {
        self.budget.expect_degrees(ring.grading.rank());
        self.budget.spend_on_vectors(ring.variables.len(), ring.offset)?;
        self.rings.push(ring);
        Ok(self.rings.len() - 1)
    }

    /// ZZ, QQ or the like, as a polynomial ring with no variables. Its elements are always formulas, so
    /// they can be read in any ring that contains them.
    pub(crate) fn ring_of_numbers(
        &mut self,
        scalars: &Coefficients,
        at: usize,
    ) -> ReadResult<RingId> {
        if let Some(&id) =
            self.number_rings.iter().find(|&&id| self.rings[id].coefficients == *scalars)
        {
            return Ok(id);
        }
        let id =
            self.add_ring(RingDeclaration::new(self.script, at, scalars.clone(), Vec::new())?)?;
        self.number_rings.push(id);
        Ok(id)
    }

    pub(crate) fn is_ring_of_numbers(&self, ring: RingId) -> bool {
        self.number_rings.contains(&ring)
    }

    /// The ring that a value is, if it is one.
    pub(crate) fn as_ring(&mut self, value: &Value, at: usize) -> ReadResult<Option<RingId>> {
        match value {
            Value::Ring(ring) => Ok(Some(*ring)),
            Value::Coefficients(scalars) => self.ring_of_numbers(scalars, at).map(Some),
            _ => Ok(None),
        }
    }

    pub(crate) fn ring_value(&self, ring: RingId) -> Value {
        if self.is_ring_of_numbers(ring) {
            Value::Coefficients(self.rings[ring].coefficients.clone().into())
        } else {
            Value::Ring(ring)
        }
    }

    /// The polynomial ring that a ring is a quotient of.
    pub(crate) fn ambient_ring(&self, ring: RingId) -> RingId {
        std::iter::successors(Some(ring), |&id| self.rings[id].parent).last().unwrap_or(ring)
    }

    /// Whether the elements of `base` are elements of a ring: it is `base` or a quotient of it, or it
    /// contains the numbers of `base`.
    pub(crate) fn descends(&self, ring: RingId, base: RingId) -> bool {
        if self.is_ring_of_numbers(base) {
            let own = &self.rings[ring].coefficients;
            return match &self.rings[base].coefficients {
                Coefficients::Integers => true,
                Coefficients::Field(0) => *own != Coefficients::Integers,
                other => other == own,
            };
        }
        std::iter::successors(Some(ring), |&id| self.rings[id].parent).any(|id| id == base)
    }

    /// Updates `ring` to the common ring of itself and `found`. If one is a quotient of the other, the
    /// common ring is the quotient.
    pub(crate) fn join(
        &self,
        ring: &mut Option<RingId>,
        found: RingId,
        at: usize,
    ) -> ReadResult<()> {
        let known = ring.get_or_insert(found);
        if self.descends(found, *known) {
            *known = found;
        }
        self.check_within(*known, found, at)
    }

    /// Fails unless the elements of `found` can be taken as those of `ring`.
    pub(crate) fn check_within(&self, ring: RingId, found: RingId, at: usize) -> ReadResult<()> {
        if !self.descends(ring, found) {
            return Err(self.error(at, "these values lie in different rings"));
        }
        Ok(())
    }

    pub(crate) fn require_ring(&self, at: usize) -> ReadResult<RingId> {
        self.current_ring.ok_or_else(|| self.error(at, "expected a polynomial ring before this"))
    }

    /// The ring of an ideal or a matrix. One of integers alone lies over ZZ, as in Macaulay2, except while
    /// questions are skipped: it then lies over the last ring.
    pub(crate) fn ring_or_default(
        &mut self,
        ring: Option<RingId>,
        at: usize,
    ) -> ReadResult<RingId> {
        match ring {
            Some(ring) => Ok(ring),
            None if self.mode == Mode::Skipping => {
                self.notes.add(at, "these numbers are taken as elements of the last ring");
                self.may_need_answers.update(|may| may || self.current_ring.is_none());
                self.require_ring(at)
            }
            None => self.ring_of_numbers(&Coefficients::Integers, at),
        }
    }
}
