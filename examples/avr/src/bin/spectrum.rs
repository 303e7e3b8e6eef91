//! A stereo spectrum meter on the bicolor board, from two MSGEQ7s.
//!
//! Wiring: DATA to D11; CLOCK to D13; LATCH to D2; BLANK to D3; A to D to D4 to D7. The SPI unit also
//! makes D10 an output.
//!
//! Both analysers take RESET from A2 and STROBE from A3. The left one's output goes to A0, and the
//! right one's to A1.
#![no_std]
#![no_main]
#![feature(abi_avr_interrupt)]

use avr_device::asm::delay_cycles;
use avr_device::atmega328p::ADC;
use avr_device::atmega328p::Peripherals;
use embedded_hal::digital::OutputPin;
use ledmux::avr::{self, InterruptCell, Spin, Timer1, published};
use ledmux::avr::{Pin, PortC};
use ledmux::{Bicolor, Config, SingleBuffer, bicolor};
use ledmux_scenes::meter::{BANDS, Meter};

struct Setup;

impl Config for Setup {
    type Layout = bicolor::Panel;
    const CPU_HZ: u32 = 16_000_000;
}

static PICTURE: SingleBuffer<Setup> = SingleBuffer::new();
static PANEL: Timer1<avr::Bicolor<published::BicolorUno, Setup>> = Timer1::new();
static MS: InterruptCell<u32> = InterruptCell::new();

const CYCLES_PER_US: u32 = Setup::CPU_HZ / 1_000_000;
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
        delay_cycles(72 * CYCLES_PER_US);
        let (mut left, mut right) = ([0; BANDS], [0; BANDS]);
        for (left, right) in left.iter_mut().zip(&mut right) {
            let Ok(()) = self.strobe.set_low();
            delay_cycles(36 * CYCLES_PER_US);
            (*left, *right) = (self.sample(false), self.sample(true));
            let Ok(()) = self.strobe.set_high();
            delay_cycles(36 * CYCLES_PER_US);
        }
        [left, right]
    }
}

#[avr_device::entry]
fn main() -> ! {
    let chip = Peripherals::take().unwrap();
    // Timer 0 counts the milliseconds, four at a time.
    MS.put(0);
    chip.TC0.tccr0a().write(|w| w.wgm0().ctc());
    chip.TC0.ocr0a().write(|w| w.set(249));
    chip.TC0.tccr0b().write(|w| w.cs0().prescale_256());
    chip.TC0.timsk0().write(|w| w.ocie0a().set_bit());

    let Some((mut canvas, frames)) = PICTURE.take() else { panic!() };
    // SAFETY: nothing else uses timer 1 or the board's pins, and this is no critical section.
    unsafe {
        PANEL.start(Bicolor::new(published::bicolor_uno(), frames, Spin));
        avr_device::interrupt::enable();
    }

    // SAFETY: the board does not use port C.
    let (reset, strobe) = unsafe { (Pin::claim(false), Pin::claim(true)) };
    let (mut analysers, mut meter) = (Analysers { reset, strobe, adc: chip.ADC }, Meter::default());
    loop {
        let began = now_ms();
        meter.update(&analysers.read());
        let Ok(()) = meter.draw(&mut canvas);
        while now_ms().wrapping_sub(began) < UPDATE_MS {}
    }
}

#[avr_device::interrupt(atmega328p)]
fn TIMER1_COMPA() {
    PANEL.tick();
}

#[avr_device::interrupt(atmega328p)]
fn TIMER0_COMPA() {
    MS.with(|ms| *ms = ms.wrapping_add(4));
}

fn now_ms() -> u32 {
    MS.with(|ms| *ms).unwrap_or(0)
}

/// A halted processor would leave one row lit at many times its rated mean current.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {
        PANEL.stop();
    }
}
