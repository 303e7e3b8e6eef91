//! A 64x32 HUB75 panel on an ATmega32U4 board that has a pin for PD5. For a Leonardo or a Micro, see
//! `hub75-leonardo.rs`.
//!
//! Wiring: R1, G1, B1, R2, G2 and B2 to PD0 to PD5; CLK to PB4; LAT to PB5; OE to PB6; A to D to PF4
//! to PF7.
#![no_std]
#![no_main]
#![feature(abi_avr_interrupt)]

use avr_device::atmega32u4::Peripherals;
use ledmux::avr::{self, InterruptCell, Spin, Timer1, published};
use ledmux::{Config, Hub75, SingleBuffer, hub75};
use ledmux_scenes::shows;

struct Setup;

impl Config for Setup {
    type Layout = hub75::Panel<64, 32, 1>;
    const CPU_HZ: u32 = 16_000_000;
    const WIRING: hub75::Wiring = hub75::Wiring::new().first_bit(0);
}

static PICTURE: SingleBuffer<Setup> = SingleBuffer::new();
static PANEL: Timer1<avr::Hub75<published::Hub75Leonardo, Setup>> = Timer1::new();
static MS: InterruptCell<u32> = InterruptCell::new();

#[avr_device::entry]
fn main() -> ! {
    let chip = Peripherals::take().unwrap();
    // The bootloader leaves USB interrupts on. With no handler, each would reset the chip.
    chip.USB_DEVICE.udien().reset();
    chip.USB_DEVICE.usbcon().reset();

    // Timer 0 counts the milliseconds, four at a time.
    MS.put(0);
    chip.TC0.tccr0a().write(|w| w.wgm0().ctc());
    chip.TC0.ocr0a().write(|w| w.set(249));
    chip.TC0.tccr0b().write(|w| w.cs0().prescale_256());
    chip.TC0.timsk0().write(|w| w.ocie0a().set_bit());

    let Some((mut canvas, frames)) = PICTURE.take() else { panic!() };
    // SAFETY: nothing else uses timer 1 or the board's pins, and this is no critical section.
    unsafe {
        PANEL.start(Hub75::new(published::hub75_leonardo(), frames, Spin));
        avr_device::interrupt::enable();
    }

    // Draw on `canvas` with embedded-graphics in place of this show.
    let show = shows::hub75();
    loop {
        let Ok(()) = show(&mut canvas, now_ms());
    }
}

#[avr_device::interrupt(atmega32u4)]
fn TIMER1_COMPA() {
    PANEL.tick();
}

#[avr_device::interrupt(atmega32u4)]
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
