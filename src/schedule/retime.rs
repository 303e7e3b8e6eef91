//! From the hold that a tick returns to the value that a timer needs.

/// The next compare value for a 16-bit timer that runs freely. The interrupt calls it after `tick`.
///
/// That is `due + hold`, where `due` is the compare value that has just fired. If the counter, `now`, is
/// already past that or within `margin` counts of it, it is `now + margin` instead, so that a late
/// tick never waits for the counter to wrap round. The margin must be more than the counts that
/// pass between reading the counter and writing the result.
///
/// ```
/// use ledmux::next_deadline;
///
/// assert_eq!(next_deadline(65_000, 65_400, 5_000, 32), 4_464);
/// assert_eq!(next_deadline(1_000, 9_000, 5_000, 32), 9_032);
/// ```
#[inline(always)]
pub const fn next_deadline(due: u16, now: u16, hold: u16, margin: u16) -> u16 {
    let soonest = now.wrapping_sub(due).wrapping_add(margin);
    due.wrapping_add(if hold < soonest { soonest } else { hold })
}

/// The next compare value for a 32-bit timer that runs freely, as [`next_deadline`] gives for 16 bits.
///
/// ```
/// use ledmux::next_deadline_32;
///
/// assert_eq!(next_deadline_32(u32::MAX, 9, 100, 2), 99);
/// assert_eq!(next_deadline_32(1_000, 900_000, 100, 2), 900_002);
/// ```
#[inline(always)]
pub const fn next_deadline_32(due: u32, now: u32, hold: u16, margin: u16) -> u32 {
    let elapsed = now.wrapping_sub(due);
    now.wrapping_add(next_reload(elapsed, hold, margin) as u32)
}

/// The counts from now until the next tick, for a timer that you start again from a reload value.
///
/// `elapsed` is the counts since this tick was due. The result is `margin` at least.
///
/// ```
/// use ledmux::next_reload;
///
/// assert_eq!(next_reload(700, 5_000, 40), 4_300);
/// assert_eq!(next_reload(9_000, 5_000, 40), 40);
/// ```
#[inline(always)]
pub const fn next_reload(elapsed: u32, hold: u16, margin: u16) -> u16 {
    let left = (hold as u32).saturating_sub(elapsed) as u16;
    if left < margin { margin } else { left }
}
