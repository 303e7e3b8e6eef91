//! Four P10 (HUB12) modules on an Uno, two across and two down. The cable enters at the bottom right.
//!
//! Wiring: A to D6; B to D7; the latch (L or SCLK) to D8; OE to D9; the data (R) to D11; CLK to D13.
//! The SPI unit also makes D10 an output.
#![no_std]
#![no_main]
#![feature(abi_avr_interrupt)]

use avr_device::atmega328p::Peripherals;
use ledmux::avr::{self, InterruptCell, Spin, Timer1, published};
use ledmux::{Config, Mono, SingleBuffer, mono};
use ledmux_scenes::shows;

struct Setup;

impl Config for Setup {
    type Layout = mono::Panel<64, 32, 1, mono::P10>;
    const CPU_HZ: u32 = 16_000_000;
    const MAX_CLOCK_HZ: u32 = 4_000_000; // as the established libraries drive these modules
    const LATCH_NS: u32 = 1_000;
    const WIRING: mono::Wiring = mono::Wiring::P10.tiles(2, 2);
}

static PICTURE: SingleBuffer<Setup> = SingleBuffer::new();
static PANEL: Timer1<avr::Mono<published::P10Uno, Setup>> = Timer1::new();
static MS: InterruptCell<u32> = InterruptCell::new();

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
        PANEL.start(Mono::new(published::p10_uno(), frames, Spin));
        avr_device::interrupt::enable();
    }

    // Draw on `canvas` with embedded-graphics in place of this show.
    let show = shows::sign();
    loop {
        let Ok(()) = show(&mut canvas, now_ms());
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
