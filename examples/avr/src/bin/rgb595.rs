//! Shows the TPM2 frames that a PC sends at 115,200 baud, and its own scenes until the first byte.
#![no_std]
#![no_main]
#![feature(abi_avr_interrupt)]

use heapless::Deque;
use ledmux::avr::InterruptCell;
use ledmux::tpm2::{Decoder, Event};
use ledmux_avr::chip::{Peripherals, USART0};
use ledmux_avr::{CPU_HZ, clock, refresh};
use ledmux_scenes::shows;

const BAUD: u32 = 115_200;
/// USB serial adapters leave gaps of up to 16 ms within a frame.
const SILENCE_MS: u32 = 50;

/// What arrives while main waits to present: 154 bytes, at 75 frames a second.
static INBOX: InterruptCell<(USART0, Deque<u8, 176>)> = InterruptCell::new();

#[avr_device::interrupt(atmega168)]
fn USART_RX() {
    INBOX.in_interrupt(|(port, inbox)| inbox.push_back(port.udr0().read().bits()));
}

#[inline(never)]
fn listen(port: USART0) {
    port.ubrr0().write(|w| w.set((CPU_HZ / 8 / BAUD - 1) as u16));
    port.ucsr0a().write(|w| w.u2x0().set_bit());
    port.ucsr0b().write(|w| w.rxen0().set_bit().rxcie0().set_bit());
    INBOX.put((port, Deque::new()));
}

fn inbox_is_empty() -> bool {
    INBOX.with(|(_, inbox)| inbox.is_empty()) == Some(true)
}

#[avr_device::entry]
fn main() -> ! {
    let chip = Peripherals::take().unwrap();
    listen(chip.USART0);
    clock::start(chip.TC0);
    let mut canvas = refresh::start(chip.TC1);

    while inbox_is_empty() {
        let drawn = shows::rgb595(&mut canvas, clock::ms()).is_ok();
        // Drawing and waiting together would take longer than the inbox lasts.
        if drawn && inbox_is_empty() {
            refresh::present(&mut canvas);
        }
    }

    let (mut decoder, mut last_heard) = (Decoder::new(), clock::ms());
    loop {
        let event = match INBOX.with(|(_, inbox)| inbox.pop_front()).flatten() {
            Some(byte) => {
                last_heard = clock::ms();
                decoder.push(byte, &mut canvas).unwrap_or(None)
            }
            None if clock::ms().wrapping_sub(last_heard) > SILENCE_MS => decoder.idle(),
            None => None,
        };
        if event == Some(Event::Frame) {
            refresh::present(&mut canvas);
        }
    }
}
