//! Shows the still picture, then upsets its refresh as GPIOR1 says, with the argument in GPIOR2.
#![no_std]
#![no_main]
#![feature(abi_avr_interrupt)]

mod refresh;

use avr_device::{asm, interrupt};
use ledmux::Refresh;
use ledmux_avr_tests::chip::Peripherals;
use ledmux_avr_tests::mark;
use ledmux_avr_tests::picture::show_still;

use refresh::PANEL;

/// Keeps interrupts off for ever longer times, up to more than the timer's whole range.
fn delay_ticks() {
    for cycles in (1..24).map(|step: u32| step * step * 150) {
        interrupt::free(|_| asm::delay_cycles(cycles));
        asm::delay_cycles(20_000);
    }
}

/// Fades down and up with a dimmer, while the serial port receives.
fn fade() {
    #[cfg(feature = "atmega168")]
    {
        // SAFETY: nothing else sets the port up.
        let port = unsafe { ledmux_avr_tests::chip::USART0::steal() };
        port.ubrr0().write(|w| w.set(16));
        port.ucsr0a().write(|w| w.u2x0().set_bit());
        port.ucsr0b().write(|w| w.rxen0().set_bit().rxcie0().set_bit());
    }
    let Some(mut dimmer) = PANEL.with(|panel| panel.dimmer()) else { return };
    for step in 0..=84_u8 {
        let brightness = 3 + 6 * step.abs_diff(42);
        dimmer.set(brightness);
        PANEL.with(|panel| panel.dim(&dimmer));
        asm::delay_cycles(10_000);
    }
}

#[cfg(feature = "atmega168")]
#[interrupt(atmega168)]
fn USART_RX() {
    // SAFETY: only this handler reads the port's data.
    unsafe { ledmux_avr_tests::chip::USART0::steal().udr0().read() };
}

/// Sends the Uno's colour port bytes that have the bits of its other two pins set too.
#[cfg(feature = "hub75")]
fn send_stray_bits() {
    use ledmux::avr::{ColorPort, PortB, PortD};
    use ledmux::wire::{ColorBus, Pace, SharedByte};

    struct Unpaced;

    impl Pace for Unpaced {
        fn edge(&mut self) {}
    }

    interrupt::disable();
    PANEL.stop();
    // SAFETY: the driver never runs again.
    let mut port = unsafe { ColorPort::<PortD, 2, PortB, 0>::claim() };
    let _ = port.send_all(&[const { SharedByte::new(0xFF) }; 17], &mut Unpaced);
}

#[avr_device::entry]
fn main() -> ! {
    let cpu = Peripherals::take().unwrap().CPU;
    show_still(&mut refresh::start());
    asm::delay_cycles(300_000);
    mark(1);
    match cpu.gpior1().read().bits() {
        4 => delay_ticks(),
        5 => drop(PANEL.with(|panel| panel.set_brightness(cpu.gpior2().read().bits()))),
        7 => fade(),
        8 => drop(PANEL.with(|_| panic!())),
        9 => drop(PANEL.with(|panel| (PANEL.stop(), panel.start()))),
        #[cfg(feature = "hub75")]
        10 => send_stray_bits(),
        _ => panic!(),
    }
    mark(2);
    loop {
        asm::nop();
    }
}
