//! Shows the still picture, for measuring the refresh.
#![no_std]
#![no_main]
#![feature(abi_avr_interrupt)]

mod refresh;

#[avr_device::entry]
fn main() -> ! {
    ledmux_avr_tests::picture::show_still(&mut refresh::start());
    loop {
        avr_device::asm::nop();
    }
}
