//! Shows the still picture, for measuring the refresh.
#![no_std]
#![no_main]

mod picture;

use ledmux_avr::chip::Peripherals;
use ledmux_avr::refresh;

#[avr_device::entry]
fn main() -> ! {
    if let Some(chip) = Peripherals::take() {
        picture::show_still(&mut refresh::start(chip.TC1));
    }
    loop {
        avr_device::asm::nop();
    }
}
