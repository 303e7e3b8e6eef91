//! The registers that the driver uses.

use super::chips::Table;

#[cfg(test)]
mod tests;

/// A register that the driver may write. Only this file can make one.
///
/// Nothing here runs before an unsafe constructor of `PioHub75`, whose caller vouches for the chip and hands
/// the block, the channels and the pins over. In shared registers only their bits are touched.
#[derive(Clone, Copy)]
pub struct Register(usize);

impl Register {
    pub fn address(self) -> u32 {
        self.0 as u32
    }

    #[inline(always)]
    pub fn read(self) -> u32 {
        // SAFETY: it is an aligned register of the chip, as the type's doc says.
        unsafe { (self.0 as *const u32).read_volatile() }
    }

    #[inline(always)]
    pub fn write(self, value: u32) {
        // SAFETY: as in `read`. The DMA is pointed only at `static` atomics, and only reads them.
        unsafe { (self.0 as *mut u32).write_volatile(value) }
    }

    /// In one write, so that other bits cannot be lost.
    pub fn set_bits(self, bits: u32) {
        Self(self.0 + 0x2000).write(bits);
    }

    /// Clears these bits, and leaves the others alone.
    pub fn clear_bits(self, bits: u32) {
        Self(self.0 + 0x3000).write(bits);
    }
}

const SIO: usize = 0xD000_0000;
const DMA: usize = 0x5000_0000;

pub const GPIO_IN: Register = Register(SIO + 4);
pub const RESET_DMA: u32 = 1 << 2;
pub const FUNCTION_SIO: u32 = 5;
pub const FUNCTION_PIO0: u32 = 6;

impl Table {
    pub const fn reset(&self) -> Register {
        Register(self.resets)
    }

    pub const fn reset_done(&self) -> Register {
        Register(self.resets + 8)
    }

    pub const fn set_gpios(&self, high: bool) -> Register {
        Register(SIO + if high { self.gpio_out_set } else { self.gpio_out_clear })
    }

    pub const fn drive_gpios(&self) -> Register {
        Register(SIO + self.gpio_oe_set)
    }

    pub const fn gpio_control(&self, gpio: u8) -> Register {
        Register(self.io_bank + 4 + 8 * gpio as usize)
    }

    pub const fn pad(&self, gpio: u8) -> Register {
        Register(self.pads_bank + 4 + 4 * gpio as usize)
    }

    pub const fn abort_channels(&self) -> Register {
        Register(DMA + self.dma_abort)
    }
}

#[derive(Clone, Copy)]
pub struct Channel {
    pub write_address: Register,
    pub count: Register,
    /// The alias that starts nothing.
    pub control: Register,
    pub read_address_and_start: Register,
}

pub const fn channel(number: u8) -> Channel {
    let base = DMA + 0x40 * number as usize;
    Channel {
        write_address: Register(base + 0x04),
        count: Register(base + 0x08),
        control: Register(base + 0x10),
        read_address_and_start: Register(base + 0x3C),
    }
}

#[derive(Clone, Copy)]
pub struct Block(usize);

impl Block {
    pub const fn new(number: u8) -> Self {
        Self(0x5020_0000 + 0x10_0000 * number as usize)
    }

    pub const fn control(self) -> Register {
        Register(self.0)
    }

    /// FDEBUG, in which writing a 1 clears a bit.
    pub const fn stalls(self) -> Register {
        Register(self.0 + 0x08)
    }

    /// Writing a 1 clears a flag.
    pub const fn flags(self) -> Register {
        Register(self.0 + 0x30)
    }

    pub const fn instruction(self, index: usize) -> Register {
        Register(self.0 + 0x48 + 4 * (index % 32))
    }

    pub const fn interrupt_enable(self, table: &Table) -> Register {
        Register(self.0 + table.interrupt_enable)
    }

    /// The first of the 32 pins that the block sees, where it has a choice.
    pub fn gpio_base(self, table: &Table) -> Option<Register> {
        table.gpio_base.map(|offset| Register(self.0 + offset))
    }

    pub const fn machine(self, number: u8) -> Machine {
        let base = self.0 + 0xC8 + 0x18 * number as usize;
        Machine {
            fifo: Register(self.0 + 0x10 + 4 * number as usize),
            divider: Register(base),
            exec_control: Register(base + 0x04),
            shift_control: Register(base + 0x08),
            execute: Register(base + 0x10),
            pin_control: Register(base + 0x14),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Machine {
    pub fifo: Register,
    pub divider: Register,
    pub exec_control: Register,
    pub shift_control: Register,
    pub execute: Register,
    pub pin_control: Register,
}
