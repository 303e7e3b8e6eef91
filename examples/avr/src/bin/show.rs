//! Plays the board's round of scenes: the example for the HUB75, bicolor and decade boards.
#![no_std]
#![no_main]

use ledmux_avr::chip::Peripherals;
use ledmux_avr::{clock, refresh};
use ledmux_scenes::shows;

#[avr_device::entry]
fn main() -> ! {
    let show = if cfg!(feature = "bicolor") {
        shows::bicolor
    } else if cfg!(feature = "decade") {
        shows::decade
    } else if cfg!(any(feature = "hub75-mega", feature = "hub75-32x32")) {
        shows::hub75_deep
    } else {
        shows::hub75
    };

    let chip = Peripherals::take().unwrap();
    clock::start(chip.TC0);
    let mut canvas = refresh::start(chip.TC1);
    loop {
        if show(&mut canvas, clock::ms()).is_ok() {
            refresh::present(&mut canvas);
        }
    }
}
