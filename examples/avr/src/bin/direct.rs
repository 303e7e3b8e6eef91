//! A bare 8x8 matrix on sixteen pins of an Uno, with 16 shades, wired as in Arduino's tutorial.
//!
//! Wiring: the anodes, from the top, to D2, D7, A5, D5, D13, A4, D12 and A2; the cathodes, from the left and
//! each through 1 kΩ, to D6, D11, D10, D3, A3, D4, D8 and D9.
#![no_std]
#![no_main]
#![feature(abi_avr_interrupt)]

use avr_device::atmega328p::Peripherals;
use ledmux::avr::{self, InterruptCell, MatrixPorts, PortB, PortC, PortD, Spin, Timer1};
use ledmux::custom::{Grid, Leds, Map, Panel};
use ledmux::{Config, Custom, DoubleBuffer};
use ledmux_scenes::shows;

struct Module;

impl Map for Module {
    type Grid = Grid<8, 22>; // 8 rows take turns, on the outputs 0 to 21
    // D0 to D13 keep their numbers, and A0 to A5 are 16 to 21.
    const LEDS: Leds = Leds::Columns(&[6, 11, 10, 3, 19, 4, 8, 9]);
    const ROW_OUTPUTS: &[u16] = &[2, 7, 21, 5, 13, 20, 12, 18];
    const DEAD_TIME_NS: u32 = 500; // no transistors
}

struct Setup;

impl Config for Setup {
    type Layout = Panel<8, 8, 4, 1, Module>;
    const CPU_HZ: u32 = 16_000_000;
}

type Pins = MatrixPorts<Setup, (PortD, PortB, PortC)>;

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
