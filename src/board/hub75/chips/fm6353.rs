//! The FM6353 and its kin, as DMD_STM32's recorded pins drive them.

use super::Chip;
use super::pwm::{Protocol, Scan, Writes};

impl Chip {
    /// The FM6353, which makes its own PWM.
    pub const FM6353: Self = Self::with_pwm(&PROTOCOL, &REGISTERS, 16);
    /// The ICN2053, which makes its own PWM.
    pub const ICN2053: Self = Self::FM6353;
    /// The ICND2153, which makes its own PWM.
    pub const ICND2153: Self = Self::FM6353;
}

pub const PROTOCOL: Protocol = Protocol {
    // Allow a write, turn the outputs on, and show the new picture.
    opening: &[14, 12, 3],
    permit: Some(14),
    writes: Writes::Numbered { commands: &[4, 6, 8, 10, 2], rows_mask: 0x1F00 },
    scan: Scan::Pulses(138),
};

/// Registers 1 to 4, and the debug register.
const REGISTERS: [u16; 5] = [0x0070, 0x6707, 0x40F7, 0x0040, 0x0008];
