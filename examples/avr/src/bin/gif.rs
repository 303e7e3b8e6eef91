//! Plays a GIF on a HUB75 panel. One line of `build.rs` has converted it.
#![no_std]
#![no_main]

use embedded_graphics::image::Image;
use embedded_graphics::prelude::*;
use ledmux::media::{Data, Picture};
use ledmux_avr::chip::Peripherals;
use ledmux_avr::{clock, refresh};

const ROCKET: Data = include!(concat!(env!("OUT_DIR"), "/rocket.gif.rs"));

#[avr_device::entry]
fn main() -> ! {
    let chip = Peripherals::take().unwrap();
    clock::start(chip.TC0);
    let mut canvas = refresh::start(chip.TC1);

    let Ok(rocket) = Picture::new(ROCKET) else { panic!() };
    let mut due: u32 = 0;
    loop {
        for frame in rocket.frames() {
            let Ok(()) = Image::new(&frame, Point::zero()).draw(&mut canvas);
            due = due.wrapping_add(frame.delay_ms().into());
            clock::wait_until(due);
        }
    }
}
