//! The FM6373 and its kin. Its commands and its row time are those of a captured NovaStar card.

use super::Chip;
use super::pwm::{Protocol, Scan, Writes};

impl Chip {
    /// The FM6373, which makes its own PWM.
    pub const FM6373: Self = Self::with_pwm(&PROTOCOL, &REGISTERS, 13);
    /// The ICND2055, which makes its own PWM.
    pub const ICND2055: Self = Self::FM6373;
    /// The ICND1065, which makes its own PWM.
    pub const ICND1065: Self = Self::FM6373.grey_bits(12);
    /// The SM16380SH, which makes its own PWM.
    pub const SM16380SH: Self = Self::with_pwm(&SM16380SH, &REGISTERS, 13);
    /// The DP3264, which makes its own PWM.
    pub const DP3264: Self = Self::with_pwm(&DP3264, &DP3264_REGISTERS, 13).row_clocks(128);
}

const UNLOCK: [u16; 2] = [0x00AA, 0x01AA];

const PROTOCOL: Protocol = Protocol {
    // Show the new picture, and allow writes.
    opening: &[3, 11, 14],
    permit: None,
    writes: Writes::Addressed { before: &UNLOCK, after: &[0x0055, 0x0155] },
    scan: Scan::Marks { first: 12, others: 4, row_clocks: 84 },
};

const SM16380SH: Protocol = Protocol {
    opening: &[3, 14],
    writes: Writes::Addressed { before: &UNLOCK, after: &[0xF003, 0x0055, 0x0155] },
    ..PROTOCOL
};

const DP3264: Protocol = Protocol {
    opening: &[3],
    permit: Some(14),
    writes: Writes::Addressed { before: &[], after: &[] },
    ..PROTOCOL
};

/// Each is an address and a value. The scan count goes into 02.
const REGISTERS: [u16; 29] = [
    0x0200, 0x033F, 0x0402, 0x0507, 0x0602, 0x0720, 0x0820, 0x0900, 0x0A00, 0x0B00, 0x0C01, 0x0D01,
    0x0E04, 0x0F01, 0x10C2, 0x1121, 0x1201, 0x17F0, 0x181F, 0x1900, 0x1A1F, 0x1B10, 0x1CC1, 0x1D0A,
    0x1E42, 0x1F04, 0x2008, 0x2101, 0x221C,
];

const DP3264_REGISTERS: [u16; 13] = [
    0x1100, 0x0200, 0x033F, 0x043F, 0x0504, 0x0642, 0x0700, 0x08BF, 0x0960, 0x0ABE, 0x0B8B, 0x0C88,
    0x0D12,
];
