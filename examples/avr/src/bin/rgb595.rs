//! The RGB board on four 74HC595s, with an ATmega168 or 328P. It shows the TPM2 frames that a PC sends at
//! 115,200 baud, and its own scenes until the first byte.
//!
//! Wiring: DATA to D11; CLOCK to D13; LATCH to D10; OE to D9.
#![no_std]
#![no_main]
#![feature(abi_avr_interrupt)]
#![allow(
    unexpected_cfgs,
    reason = "a project that this file is copied into has none of these features"
)]

#[cfg(feature = "atmega168")]
use avr_device::atmega168::{Peripherals, USART0};
#[cfg(not(feature = "atmega168"))]
use avr_device::atmega328p::{Peripherals, USART0};
use heapless::Deque;
use ledmux::avr::{self, InterruptCell, Spin, Timer1, published};
use ledmux::tpm2::{Decoder, Event};
use ledmux::{Canvas, Config, DoubleBuffer, Rgb595, rgb595};
use ledmux_scenes::shows;

struct Setup;

impl Config for Setup {
    #[cfg(not(feature = "pwm"))]
    type Layout = rgb595::Panel<8>;
    /// Counter PWM of 32 levels, as the board was designed.
    #[cfg(feature = "pwm")]
    type Layout = rgb595::PwmPanel<5>;
    const CPU_HZ: u32 = 16_000_000;
}

static PICTURE: DoubleBuffer<Setup> = DoubleBuffer::new();
static PANEL: Timer1<avr::Rgb595<published::Rgb595Board, Setup, 2>> = Timer1::new();
static MS: InterruptCell<u32> = InterruptCell::new();

const BAUD: u32 = 115_200;
/// USB serial adapters leave gaps of up to 16 ms within a frame.
const SILENCE_MS: u32 = 50;

/// What arrives while main waits to present: 154 bytes, at 75 frames a second.
static INBOX: InterruptCell<(USART0, Deque<u8, 164>)> = InterruptCell::new();

#[cfg_attr(feature = "atmega168", avr_device::interrupt(atmega168))]
#[cfg_attr(not(feature = "atmega168"), avr_device::interrupt(atmega328p))]
fn USART_RX() {
    INBOX.with(|(port, inbox)| inbox.push_back(port.udr0().read().bits()));
}

#[inline(never)]
fn listen(port: USART0) {
    port.ubrr0().write(|w| w.set((Setup::CPU_HZ / 8 / BAUD - 1) as u16));
    port.ucsr0a().write(|w| w.u2x0().set_bit());
    port.ucsr0b().write(|w| w.rxen0().set_bit().rxcie0().set_bit());
    INBOX.put((port, Deque::new()));
}

fn inbox_is_empty() -> bool {
    INBOX.with(|(_, inbox)| inbox.is_empty()) == Some(true)
}

/// A function of its own gives back the stack that it takes to make the driver.
#[inline(never)]
fn start_panel() -> Canvas<'static, Setup, 2> {
    let Some((canvas, frames)) = PICTURE.take() else { panic!() };
    // SAFETY: nothing else uses timer 1 or the board's pins, and this is no critical section.
    unsafe {
        PANEL.start(Rgb595::new(published::rgb595_board(), frames, Spin));
        avr_device::interrupt::enable();
    }
    canvas
}

#[avr_device::entry]
fn main() -> ! {
    let chip = Peripherals::take().unwrap();
    listen(chip.USART0);

    // Timer 0 counts the milliseconds, four at a time.
    MS.put(0);
    chip.TC0.tccr0a().write(|w| w.wgm0().ctc());
    chip.TC0.ocr0a().write(|w| w.set(249));
    chip.TC0.tccr0b().write(|w| w.cs0().prescale_256());
    chip.TC0.timsk0().write(|w| w.ocie0a().set_bit());

    let mut canvas = start_panel();

    let show = shows::rgb595();
    while inbox_is_empty() {
        let drawn = show(&mut canvas, now_ms()).is_ok();
        // Drawing and waiting together would take longer than the inbox lasts.
        if drawn && inbox_is_empty() {
            let Ok(()) = nb::block!(canvas.present());
        }
    }

    let (mut decoder, mut last_heard) = (Decoder::new(), now_ms());
    loop {
        let event = match INBOX.with(|(_, inbox)| inbox.pop_front()).flatten() {
            Some(byte) => {
                last_heard = now_ms();
                decoder.push(byte, &mut canvas).unwrap_or(None)
            }
            None if now_ms().wrapping_sub(last_heard) > SILENCE_MS => decoder.idle(),
            None => None,
        };
        if event == Some(Event::Frame) {
            let Ok(()) = nb::block!(canvas.present());
        }
    }
}

#[cfg_attr(feature = "atmega168", avr_device::interrupt(atmega168))]
#[cfg_attr(not(feature = "atmega168"), avr_device::interrupt(atmega328p))]
fn TIMER1_COMPA() {
    PANEL.tick();
}

#[cfg_attr(feature = "atmega168", avr_device::interrupt(atmega168))]
#[cfg_attr(not(feature = "atmega168"), avr_device::interrupt(atmega328p))]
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
