//! The least times that each chip's data sheet asks for, in picoseconds.

use crate::PS_PER_NS;

#[derive(Clone, Copy)]
pub struct Timing {
    /// The length of each level of the clock and the latch.
    pub level: u64,
    pub period: u64,
    /// How long data stands still before a rising clock, and after it.
    pub setup: u64,
    pub hold: u64,
    /// From a rising clock to a rising latch.
    pub clock_to_latch: u64,
    /// The latch's high level, and the time from its fall to the light, where a test asks for a margin.
    pub latch: u64,
    pub latch_to_light: u64,
    /// The length of each level of a row chip's clock or reset.
    pub strobe: u64,
}

impl Timing {
    /// The SN74HC595 at 4.5 V, from -40 to 85 °C.
    pub const HC595: Self = Self::of([20, 40, 25, 0, 19]);
    /// The MBI5026, whose kind of 16-channel driver HUB75 panels have.
    pub const LED_DRIVER: Self = Self::of([20, 40, 5, 10, 15]);
    /// The DM163, whose clock may run at 20 MHz.
    pub const DM163: Self = Self::of([15, 50, 10, 5, 10]);

    const fn of([level, period, setup, hold, clock_to_latch]: [u64; 5]) -> Self {
        Self {
            level: level * PS_PER_NS,
            period: period * PS_PER_NS,
            setup: setup * PS_PER_NS,
            hold: hold * PS_PER_NS,
            clock_to_latch: clock_to_latch * PS_PER_NS,
            latch: 0,
            latch_to_light: 0,
            strobe: 25 * PS_PER_NS,
        }
    }
}
