//! The FM6373 and its kin. Its commands and its row time are those of a captured NovaStar card.
//!
//! The register values are those that DMD_STM32 sends each chip, in its `DMD_SPWM_Driver.h`. So are the
//! rows of 128 clocks that the FM6373's kin get.

use super::Chip;
use super::pwm::{Protocol, Scan, Writes};

impl Chip {
    /// The FM6373, which makes its own PWM.
    pub const FM6373: Self = Self::with_pwm(&PROTOCOL, &REGISTERS, 13);
    /// The ICND2055, which makes its own PWM.
    pub const ICND2055: Self = Self::with_pwm(&PROTOCOL, &ICND2055_REGISTERS, 13).row_clocks(128);
    /// The ICND1065, which makes its own PWM.
    pub const ICND1065: Self = Self::with_pwm(&PROTOCOL, &ICND1065_REGISTERS, 12).row_clocks(128);
    /// The SM16380SH, which makes its own PWM.
    pub const SM16380SH: Self =
        Self::with_pwm(&SM16380SH, &SM16380SH_REGISTERS, 13).row_clocks(128);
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

const ICND2055_REGISTERS: [u16; 29] = [
    0x0200, 0x033F, 0x0400, 0x0507, 0x0603, 0x0720, 0x0820, 0x0908, 0x0A08, 0x0B00, 0x0C08, 0x0D01,
    0x0E04, 0x0F01, 0x1082, 0x1121, 0x1201, 0x17F0, 0x181F, 0x1950, 0x1A1F, 0x1B10, 0x1CCF, 0x1D0A,
    0x1E4C, 0x1F20, 0x2008, 0x2101, 0x221C,
];

const ICND1065_REGISTERS: [u16; 36] = [
    0x0200, 0x0335, 0x0412, 0x0500, 0x0601, 0x0720, 0x0C18, 0x0D01, 0x0E86, 0x0F01, 0x1040, 0x1127,
    0x1200, 0x1300, 0x1400, 0x1500, 0x1600, 0x1800, 0x1906, 0x1C60, 0x1DCA, 0x1E73, 0x1F00, 0x2000,
    0x2100, 0x2200, 0x2300, 0x2400, 0x2500, 0x2600, 0x2700, 0x7000, 0x7100, 0x7200, 0x7300, 0x74A0,
];

const SM16380SH_REGISTERS: [u16; 30] = [
    0x0200, 0x0300, 0x0400, 0x0500, 0x0600, 0x0750, 0x0800, 0x0900, 0x0A02, 0x0B0C, 0x0C08, 0x0D00,
    0x0E05, 0x0F00, 0x1000, 0x1100, 0x1200, 0x1300, 0x1414, 0x1500, 0x1630, 0x1700, 0x1801, 0x1904,
    0x1A03, 0x1B14, 0x1C12, 0x1D00, 0x1E00, 0x1F0C,
];

const DP3264_REGISTERS: [u16; 13] = [
    0x1100, 0x0200, 0x033F, 0x043F, 0x0504, 0x0642, 0x0700, 0x08BF, 0x0960, 0x0ABE, 0x0B8B, 0x0C88,
    0x0D12,
];
