//! What the test firmware shares: each board's settings and wires, and the still picture.
#![no_std]

pub mod boards;
pub mod picture;
#[cfg(any(feature = "atmega168", feature = "atmega328p"))]
pub mod spi;

#[cfg(feature = "atmega32u4")]
pub use avr_device::atmega32u4 as chip;
#[cfg(feature = "atmega168")]
pub use avr_device::atmega168 as chip;
#[cfg(feature = "atmega328p")]
pub use avr_device::atmega328p as chip;
#[cfg(feature = "atmega2560")]
pub use avr_device::atmega2560 as chip;

pub const CPU_HZ: u32 = 16_000_000;

/// A Leonardo's bootloader leaves USB interrupts on.
pub fn silence_usb() {
    #[cfg(feature = "atmega32u4")]
    {
        // SAFETY: nothing else uses the unit.
        let usb = unsafe { chip::USB_DEVICE::steal() };
        usb.udien().reset();
        usb.usbcon().reset();
    }
}

/// Tells the simulator that a moment has come.
pub fn mark(moment: u8) {
    // SAFETY: nothing else writes the register, which takes any value.
    unsafe { chip::CPU::steal().gpior0().write(|w| w.bits(moment)) };
}
