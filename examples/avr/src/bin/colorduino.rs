//! A replacement for the Chromaduino firmware: a Colorduino that a controller drives over I2C.
#![no_std]
#![no_main]

use ledmux::chromaduino::{self, Event, Peripheral};
use ledmux_avr::chip::Peripherals;
use ledmux_avr::refresh::{self, with_panel};
use ledmux_avr::twi::{Heard, Listener};
use ledmux_avr::{CPU_HZ, clock};
use ledmux_scenes::shows;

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
    with_panel(|panel| panel.set_row_period(microseconds * (CPU_HZ / 1_000_000) as u16));
}

/// Serves the bus. Returns whether the shown picture has changed.
fn serve(bus: &mut Listener, protocol: &mut Peripheral) -> bool {
    match bus.poll() {
        Some(Heard::Byte(byte)) => protocol.receive(byte),
        Some(Heard::Read) => bus.reply(protocol.reply()),
        Some(Heard::BusError) => protocol.abort(),
        Some(Heard::EndOfWrite) => match protocol.stop() {
            Some(Event::Swapped) => return true,
            Some(Event::Balance(balance)) => drop(with_panel(|panel| panel.set_balance(balance))),
            Some(Event::RowPeriod(microseconds)) => set_row_period(microseconds),
            _ => {}
        },
        None => {}
    }
    false
}

#[avr_device::entry]
fn main() -> ! {
    let chip = Peripherals::take().unwrap();
    // The pull-ups on SDA and SCL, as Arduino's Wire library sets them.
    chip.PORTC.portc().write(|w| w.pc4().set_bit().pc5().set_bit());
    let mut bus = Listener::new(chip.TWI, ADDRESS);
    clock::start(chip.TC0);
    let mut canvas = refresh::start(chip.TC1);
    set_row_period(ROW_PERIOD_US);

    let mut protocol = Peripheral::new();
    let (mut outdated, mut presenting) = (false, false);
    loop {
        outdated |= serve(&mut bus, &mut protocol);
        // Blocking until the frame's end would hold the bus for as long.
        if presenting {
            presenting = canvas.present().is_err();
        } else if protocol.wants_demo(clock::ms()) {
            (outdated, presenting) = (true, shows::colorduino(&mut canvas, clock::ms()).is_ok());
        } else if outdated {
            (outdated, presenting) = (false, protocol.draw(&mut canvas).is_ok());
        }
    }
}
