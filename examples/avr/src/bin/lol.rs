//! The LoL Shield on an Uno, with 16 shades. Its 126 LEDs are charlieplexed on D2 to D13.
#![no_std]
#![no_main]
#![feature(abi_avr_interrupt)]

use avr_device::atmega328p::Peripherals;
use ledmux::avr::{self, InterruptCell, MatrixPorts, PortB, PortD, Spin, Timer1};
use ledmux::{Config, Custom, DoubleBuffer, custom};
use ledmux_scenes::shows;

struct Setup;

impl Config for Setup {
    type Layout = custom::LolShield<4, 2>; // 4 bits, from bit 2 of the first port on
    const CPU_HZ: u32 = 16_000_000;
}

type Pins = MatrixPorts<Setup, (PortD, PortB)>;

static PICTURE: DoubleBuffer<Setup> = DoubleBuffer::new();
static PANEL: Timer1<avr::Custom<Pins, Setup, 2>> = Timer1::new();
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
        PANEL.start(Custom::new(Pins::claim(), frames, Spin));
        avr_device::interrupt::enable();
    }

    // Draw on `canvas` with embedded-graphics in place of this show.
    let show = shows::greys();
    loop {
        if show(&mut canvas, now_ms()).is_ok() {
            let Ok(()) = nb::block!(canvas.present());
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
