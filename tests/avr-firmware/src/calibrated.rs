//! Calibrates a driver that its `static` does not name, and then shows the still picture.
#![no_std]
#![no_main]
#![feature(abi_avr_interrupt)]

use avr_device::interrupt;
use ledmux::AnyDriver;
use ledmux::avr::{Spin, Timer1};
use ledmux_avr_tests::boards::{Driver, Setup, claim};
use ledmux_avr_tests::chip::CPU;
use ledmux_avr_tests::picture::{PICTURES, show_still};

static PANEL: Timer1<AnyDriver<Setup>> = Timer1::new();

#[avr_device::entry]
fn main() -> ! {
    let (mut canvas, frames) = PICTURES.split();
    // SAFETY: nothing else uses the board's pins.
    let mut panel = Driver::new(unsafe { claim() }, frames, Spin);
    // SAFETY: nothing else uses timer 1.
    let counter = unsafe { PANEL.counter() };
    if panel.calibrate(counter).is_ok() {
        // SAFETY: main never returns, and leaves the driver and timer 1 alone from here on.
        unsafe {
            PANEL.start(AnyDriver::new(&mut panel));
            interrupt::enable();
        }
        show_still(&mut canvas);
        ledmux_avr_tests::mark(2);
    }
    // SAFETY: only the simulator writes this register, to ask for a panic.
    let asks_for_a_panic = || unsafe { CPU::steal().gpior1().read().bits() != 0 };
    while !asks_for_a_panic() {}
    PANEL.with(|_| panic!());
    unreachable!()
}

#[cfg_attr(feature = "atmega168", interrupt(atmega168))]
#[cfg_attr(feature = "atmega328p", interrupt(atmega328p))]
#[cfg_attr(feature = "atmega32u4", interrupt(atmega32u4))]
#[cfg_attr(feature = "atmega2560", interrupt(atmega2560))]
fn TIMER1_COMPA() {
    PANEL.tick();
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    PANEL.stop_or_reset()
}
