//! A replacement for the Chromaduino firmware: a Colorduino that a controller drives over I2C.
//!
//! The matrix is wired on the board. The controller goes to SDA, SCL and ground.
#![no_std]
#![no_main]
#![feature(abi_avr_interrupt)]

use avr_device::atmega328p::{Peripherals, TWI};
use ledmux::avr::{self, InterruptCell, Spin, Timer1, published};
use ledmux::chromaduino::{self, Event, Peripheral};
use ledmux::{Canvas, Colorduino, Config, DoubleBuffer, colorduino};
use ledmux_scenes::shows;

struct Setup;

impl Config for Setup {
    type Layout = colorduino::Panel;
    const CPU_HZ: u32 = 16_000_000;
}

static PICTURE: DoubleBuffer<Setup> = DoubleBuffer::new();
static PANEL: Timer1<avr::Colorduino<published::ColorduinoBoard, Setup, 2>> = Timer1::new();
static MS: InterruptCell<u32> = InterruptCell::new();

/// Each board of a wall needs its own. Set it as `CHROMADUINO_ADDRESS=71`, in hex, for the build.
const ADDRESS: u8 = match option_env!("CHROMADUINO_ADDRESS") {
    None => chromaduino::ADDRESS,
    Some(hex) => match u8::from_str_radix(hex, 16) {
        Ok(address @ 0x08..=0x77) => address,
        _ => panic!("CHROMADUINO_ADDRESS must be two hex digits, from 08 to 77"),
    },
};

/// The original's, at its timer value of 99.
const ROW_PERIOD_US: u16 = 1_256;

fn set_row_period(microseconds: u16) {
    // The protocol's periods are all ones that the driver can keep.
    PANEL.with(|panel| panel.set_row_period(microseconds * (Setup::CPU_HZ / 1_000_000) as u16));
}

/// Serves the I2C unit, and returns what the controller has asked for.
///
/// The unit holds the clock low until it is served, so nothing is lost while main is busy.
#[inline(never)]
fn serve(unit: &TWI, protocol: &mut Peripheral) -> Option<Event> {
    if unit.twcr().read().twint().bit_is_clear() {
        return None;
    }
    // The status codes are those of the data sheet.
    let (status, mut event) = (unit.twsr().read().bits() & 0xF8, None);
    match status {
        0x80 => protocol.receive(unit.twdr().read().bits()),
        0xA0 => event = protocol.stop(),
        0xA8 | 0xB8 => drop(unit.twdr().write(|w| w.set(protocol.reply()))),
        0x00 => protocol.abort(),
        _ => {}
    }
    unit.twcr()
        .write(|w| w.twint().set_bit().twen().set_bit().twea().set_bit().twsto().bit(status == 0));
    event
}

/// A function of its own gives back the stack that it takes to make the driver.
#[inline(never)]
fn start_panel() -> Canvas<'static, Setup, 2> {
    let Some((canvas, frames)) = PICTURE.take() else { panic!() };
    // SAFETY: nothing else uses timer 1 or the board's pins, and this is no critical section.
    unsafe {
        PANEL.start(Colorduino::new(published::colorduino_board(), frames, Spin));
        avr_device::interrupt::enable();
    }
    canvas
}

#[avr_device::entry]
fn main() -> ! {
    let chip = Peripherals::take().unwrap();
    // The pull-ups on SDA and SCL, as Arduino's Wire library sets them.
    chip.PORTC.portc().write(|w| w.pc4().set_bit().pc5().set_bit());
    chip.TWI.twar().write(|w| w.twa().set(ADDRESS));
    chip.TWI.twcr().write(|w| w.twen().set_bit().twea().set_bit());

    // Timer 0 counts the milliseconds, four at a time.
    MS.put(0);
    chip.TC0.tccr0a().write(|w| w.wgm0().ctc());
    chip.TC0.ocr0a().write(|w| w.set(249));
    chip.TC0.tccr0b().write(|w| w.cs0().prescale_256());
    chip.TC0.timsk0().write(|w| w.ocie0a().set_bit());

    let mut canvas = start_panel();

    set_row_period(ROW_PERIOD_US);
    let mut protocol = Peripheral::new();
    let demo = shows::colorduino();
    let (mut outdated, mut presenting) = (false, false);
    loop {
        match serve(&chip.TWI, &mut protocol) {
            Some(Event::Swapped) => outdated = true,
            Some(Event::Balance(balance)) => drop(PANEL.with(|panel| panel.set_balance(balance))),
            Some(Event::RowPeriod(microseconds)) => set_row_period(microseconds),
            _ => {}
        }
        // Blocking until the frame's end would hold the bus for as long.
        if presenting {
            presenting = canvas.present().is_err();
        } else if protocol.wants_demo(now_ms()) {
            (outdated, presenting) = (true, demo(&mut canvas, now_ms()).is_ok());
        } else if outdated {
            (outdated, presenting) = (false, protocol.draw(&mut canvas).is_ok());
        }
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
