//! An Uno that scrolls text over two Colorduinos, at 0x70 and 0x71 on its I2C bus (A4 and A5).
#![no_std]
#![no_main]

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_hal::delay::DelayNs;
use ledmux::chromaduino::Controller;
use ledmux::media::{Font, Label, Marquee};
use ledmux_avr::chip::Peripherals;
use ledmux_avr::clock::Delay;
use ledmux_avr::twi::Writer;
use ledmux_scenes::pictures::FONT;

#[avr_device::entry]
fn main() -> ! {
    let chip = Peripherals::take().unwrap();
    let mut wall = Controller::new(Writer::new(chip.TWI), Delay, [[0x70, 0x71]]);

    let Ok(font) = Font::new(FONT) else { panic!() };
    let mut label = Label::<_, 32>::new(font, Rgb888::new(255, 96, 0), Rgb888::BLACK);
    let Ok(()) = label.set_text("Two boards, one canvas") else { panic!() };
    let mut marquee = Marquee::new(label, wall.bounding_box(), Rgb888::BLACK);
    loop {
        let Ok(()) = marquee.draw(&mut wall);
        // While a board does not answer, the text waits.
        if wall.flush().is_ok() {
            marquee.step();
        }
        Delay.delay_ms(60);
    }
}
