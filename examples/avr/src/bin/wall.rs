//! An Uno that scrolls text over two Colorduinos, at 0x70 and 0x71 on its I2C bus (A4 and A5).
#![no_std]
#![no_main]

use avr_device::atmega328p::{Peripherals, TWI};
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, NoAcknowledgeSource, Operation};
use ledmux::chromaduino::Controller;
use ledmux::media::{Font, Label, Marquee};
use ledmux_scenes::pictures::FONT;

const CPU_HZ: u32 = 16_000_000;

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

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {
        avr_device::asm::nop();
    }
}

/// Counts whole milliseconds.
struct Delay;

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.delay_ms(ns.div_ceil(1_000_000));
    }

    fn delay_ms(&mut self, ms: u32) {
        (0..ms).for_each(|_| avr_device::asm::delay_cycles(CPU_HZ / 1_000));
    }
}

/// The I2C unit as a controller at 100 kHz. It can only write. A HAL's `I2c` does as well.
struct Writer(TWI);

impl Writer {
    fn new(unit: TWI) -> Self {
        unit.twbr().write(|w| w.set((CPU_HZ / 100_000 / 2 - 8) as u8));
        Self(unit)
    }

    /// The data sheet's status code, once the unit wants service.
    fn status(&self) -> Option<u8> {
        self.0.twcr().read().twint().bit_is_set().then(|| self.0.twsr().read().bits() & 0xF8)
    }

    fn step(&mut self, start: bool) -> Result<(), ErrorKind> {
        self.0.twcr().write(|w| w.twint().set_bit().twen().set_bit().twsta().bit(start));
        // A bus that something holds low must not hang the program.
        match (0..u16::MAX).find_map(|_| self.status()) {
            Some(0x08 | 0x18 | 0x28) => Ok(()),
            Some(0x20) => Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address)),
            Some(0x30) => Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Data)),
            _ => Err(ErrorKind::Bus),
        }
    }

    fn send(&mut self, byte: u8) -> Result<(), ErrorKind> {
        self.0.twdr().write(|w| w.set(byte));
        self.step(false)
    }

    fn send_all(&mut self, address: u8, operations: &[Operation<'_>]) -> Result<(), ErrorKind> {
        self.step(true)?;
        self.send(address << 1)?;
        operations.iter().try_for_each(|operation| match operation {
            Operation::Write(bytes) => bytes.iter().try_for_each(|&byte| self.send(byte)),
            Operation::Read(_) => Err(ErrorKind::Other),
        })
    }
}

impl ErrorType for Writer {
    type Error = ErrorKind;
}

impl I2c for Writer {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        let sent = self.send_all(address, operations);
        self.0.twcr().write(|w| w.twint().set_bit().twen().set_bit().twsto().set_bit());
        let stopped = (0..u16::MAX).any(|_| self.0.twcr().read().twsto().bit_is_clear());
        sent.and(if stopped { Ok(()) } else { Err(ErrorKind::Bus) })
    }
}
