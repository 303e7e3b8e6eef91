//! A stereo spectrum meter on the bicolor board, from two MSGEQ7s.
//!
//! Both take RESET from A2 (PC2) and STROBE from A3 (PC3). The left one's output goes to A0, and
//! the right one's to A1.
#![no_std]
#![no_main]

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use ledmux::avr::{Pin, PortC};
use ledmux_avr::chip::{ADC, Peripherals};
use ledmux_avr::clock::{self, Delay};
use ledmux_avr::refresh;
use ledmux_scenes::meter::{BANDS, Meter};

const UPDATE_MS: u32 = 20;

struct Analysers {
    reset: Pin<PortC, 2>,
    strobe: Pin<PortC, 3>,
    adc: ADC,
}

impl Analysers {
    /// The top eight bits of a conversion, against the supply.
    fn sample(&mut self, right: bool) -> u8 {
        self.adc.admux().write(|w| {
            let w = w.refs().avcc().adlar().set_bit();
            if right { w.mux().adc1() } else { w.mux().adc0() }
        });
        self.adc.adcsra().write(|w| w.aden().set_bit().adsc().set_bit().adps().prescaler_64());
        while self.adc.adcsra().read().adsc().bit_is_set() {}
        (self.adc.adc().read().bits() >> 8) as u8
    }

    fn read(&mut self) -> [[u8; BANDS]; 2] {
        let Ok(()) = self.reset.set_high();
        let Ok(()) = self.reset.set_low();
        Delay.delay_us(72);
        let (mut left, mut right) = ([0; BANDS], [0; BANDS]);
        for (left, right) in left.iter_mut().zip(&mut right) {
            let Ok(()) = self.strobe.set_low();
            Delay.delay_us(36);
            (*left, *right) = (self.sample(false), self.sample(true));
            let Ok(()) = self.strobe.set_high();
            Delay.delay_us(36);
        }
        [left, right]
    }
}

#[avr_device::entry]
fn main() -> ! {
    let chip = Peripherals::take().unwrap();
    clock::start(chip.TC0);
    let mut canvas = refresh::start(chip.TC1);
    // SAFETY: the board does not use port C.
    let (reset, strobe) = unsafe { (Pin::claim(false), Pin::claim(true)) };
    let (mut analysers, mut meter) = (Analysers { reset, strobe, adc: chip.ADC }, Meter::default());
    loop {
        let began = clock::ms();
        meter.update(&analysers.read());
        let Ok(()) = meter.draw(&mut canvas);
        clock::wait_until(began.wrapping_add(UPDATE_MS));
    }
}
