//! Refreshes the chosen board from timer 1's interrupt, and darkens it on a panic.

use avr_device::interrupt;
use ledmux::Frames;
use ledmux::avr::{Spin, Timer1};
use ledmux_avr_tests::boards::{BUFFERS, Driver, Pins, Setup, claim};
use ledmux_avr_tests::picture::{Canvas, PICTURES};

pub static PANEL: Timer1<Driver<Pins, Frames<'static, Setup, BUFFERS>, Spin>> = Timer1::new();

/// Starts the refresh, and enables interrupts.
pub fn start() -> Canvas {
    let (canvas, frames) = PICTURES.split();
    ledmux_avr_tests::silence_usb();
    // SAFETY: each program calls this once, and leaves timer 1 and the board's pins alone.
    unsafe {
        PANEL.start(Driver::new(claim(), frames, Spin));
        interrupt::enable();
    }
    canvas
}

#[cfg_attr(feature = "atmega168", interrupt(atmega168))]
#[cfg_attr(feature = "atmega328p", interrupt(atmega328p))]
#[cfg_attr(feature = "atmega32u4", interrupt(atmega32u4))]
#[cfg_attr(feature = "atmega2560", interrupt(atmega2560))]
fn TIMER1_COMPA() {
    PANEL.tick();
}

#[panic_handler]
#[inline(never)]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {
        PANEL.stop();
    }
}
