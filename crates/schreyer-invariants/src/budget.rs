//! The memory budget of a result.

use schreyer_control::Control;

/// The bytes that a result may take if the control has no budget.
const DEFAULT_BYTES: u64 = 4 << 30;

/// The number of items of `bytes_each` bytes that fit in the budget, capped at 2³¹ − 1.
pub(crate) fn max_items(bytes_each: usize, control: &Control) -> usize {
    let bytes = control.memory_budget().unwrap_or(DEFAULT_BYTES);
    (bytes / bytes_each.max(1) as u64).min(i32::MAX as u64) as usize
}
