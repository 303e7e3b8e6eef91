//! The waits of a HUB75 panel that every engine keeps.

/// From the latch's fall to the light.
pub const SETTLE_NS: u32 = 50;
/// The default from a change of row to the light.
pub const DEAD_TIME_NS: u32 = 1_000;
/// No maker states a limit for the clock of a PWM chip. This is reported to work.
#[cfg(feature = "rp")]
pub const PWM_CLOCK_HZ: u32 = 12_500_000;
