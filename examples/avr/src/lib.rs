//! Board support for the examples: each board's settings, and the chip's registers.
#![no_std]
#![feature(abi_avr_interrupt)]

pub mod boards;
pub mod clock;
pub mod refresh;
#[cfg(any(feature = "atmega168", feature = "atmega328p"))]
pub mod spi;
#[cfg(feature = "atmega328p")]
pub mod twi;

#[cfg(feature = "atmega32u4")]
pub use avr_device::atmega32u4 as chip;
#[cfg(feature = "atmega168")]
pub use avr_device::atmega168 as chip;
#[cfg(feature = "atmega328p")]
pub use avr_device::atmega328p as chip;
#[cfg(feature = "atmega2560")]
pub use avr_device::atmega2560 as chip;

pub const CPU_HZ: u32 = 16_000_000;
