//! The 32x32 red and green board on an Uno, whose SPI bus it shares with another chip.
//!
//! Wiring: DATA to D11; CLOCK to D13; LATCH to D2; BLANK to D3; the row address to D4 to D7. The other chip
//! is on D11 to D13 too, with its chip select on D10.
#![no_std]
#![no_main]
#![feature(abi_avr_interrupt)]

use avr_device::asm::delay_cycles;
use avr_device::atmega328p::{Peripherals, SPI};
use avr_device::interrupt;
use embedded_graphics::prelude::*;
use embedded_hal::digital::OutputPin;
use ledmux::avr::{self, AddressPort, Pin, PortB, PortD, SharedHardwareSpi, Spin, Timer1};
use ledmux::{Bicolor, Config, RedGreen, SingleBuffer, bicolor};

struct Setup;

impl Config for Setup {
    type Layout = bicolor::Panel;
    const CPU_HZ: u32 = 16_000_000;
    const SHARED_BUS: bool = true;
}

type Pins = bicolor::Pins<
    SharedHardwareSpi<3, 5, 2>,
    Pin<PortD, 2>,
    Pin<PortD, 3>,
    AddressPort<PortD, 4, 4>,
>;

static PICTURE: SingleBuffer<Setup> = SingleBuffer::new();
static PANEL: Timer1<avr::Bicolor<Pins, Setup>> = Timer1::new();

/// Stands in for the other chip's driver.
fn send(spi: &SPI, select: &mut Pin<PortB, 2>, bytes: u8) {
    let Ok(()) = select.set_low();
    for byte in 0..bytes {
        spi.spdr().write(|w| w.set(byte ^ 0xA5));
        while spi.spsr().read().spif().bit_is_clear() {}
    }
    let Ok(()) = select.set_high();
}

#[avr_device::entry]
fn main() -> ! {
    let spi = Peripherals::take().unwrap().SPI;
    let Some((mut canvas, frames)) = PICTURE.take() else { panic!() };
    // SAFETY: nothing else uses timer 1 or these pins, and `send` never runs beside a tick that shifts.
    let (pins, mut select) = unsafe {
        let (enable, latch, rows) = (Pin::claim(true), Pin::claim(false), AddressPort::claim());
        (Pins { columns: SharedHardwareSpi::claim(), latch, enable, rows }, Pin::claim(true))
    };
    // The other chip gets 4 MHz, and the board keeps its 8.
    spi.spsr().write(|w| w.spi2x().clear_bit());
    // SAFETY: as above, and this is no critical section.
    unsafe {
        PANEL.start(Bicolor::new(pins, frames, Spin));
        interrupt::enable();
    }

    let area = canvas.bounding_box();
    let ramps = area.points().map(|at| RedGreen::new(8 * at.x as u8, 8 * at.y as u8));
    let Ok(()) = canvas.fill_contiguous(&area, ramps);

    loop {
        // A short transfer keeps the tick waiting.
        for _ in 0..4 {
            interrupt::free(|_| send(&spi, &mut select, 2));
            delay_cycles(Setup::CPU_HZ / 1_000);
        }
        // A long one would keep a row lit, so the board goes dark for it.
        if nb::block!(PANEL.pause()).is_ok() {
            send(&spi, &mut select, 128);
        }
        PANEL.resume();
    }
}

#[avr_device::interrupt(atmega328p)]
fn TIMER1_COMPA() {
    PANEL.tick();
}

/// A halted processor would leave one row lit at many times its rated mean current.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    PANEL.stop_or_reset()
}
