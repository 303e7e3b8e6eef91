//! The FM6363, by its maker's programming guide. The registers are those of kingdo9's recorded pins.

use super::pwm::{Protocol, Scan, Writes};
use super::{Chip, fm6353};

impl Chip {
    /// The FM6363, which makes its own PWM.
    pub const FM6363: Self = Self::with_pwm(&PROTOCOL, &REGISTERS, 16);
}

const PROTOCOL: Protocol = Protocol {
    writes: Writes::Numbered { commands: &[4, 6, 8, 10, 2], rows_mask: 0x3F00 },
    // The chip's own rows run four pulses behind, during which it is dark.
    scan: Scan::Pulses(74),
    ..fm6353::PROTOCOL
};

/// Registers 1 to 4, and the debug register. Bits 9 to 1 of the second set the current.
const REGISTERS: [u16; 5] = [0x00B0, 0xF39C, 0x20B6, 0x1A00, 0x7E08];
