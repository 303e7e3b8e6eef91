//! Refreshes the chosen board from timer 1's interrupt, and darkens it on a panic.

use avr_device::interrupt;
use ledmux::avr::{InterruptCell, Spin};
use ledmux::{Buffers, Frames, Refresh, next_deadline};

use crate::boards::{BUFFERS, Driver, Pins, Setup, claim};
use crate::chip::TC1;

pub type Canvas = ledmux::Canvas<'static, Setup, BUFFERS>;
pub type Panel = Driver<Pins, Frames<'static, Setup, BUFFERS>, Spin>;

/// More counts than pass between reading the counter and writing the compare register.
const MARGIN: u16 = 20;

static PICTURES: Buffers<Setup, BUFFERS> = Buffers::new();
static REFRESH: InterruptCell<(Panel, TC1)> = InterruptCell::new();

/// Starts the refresh, and enables interrupts. Inlined, its copies would stay on main's stack.
#[inline(never)]
pub fn start(timer: TC1) -> Canvas {
    let (canvas, frames) = PICTURES.split();
    // SAFETY: there is one timer, so this runs once, and the examples leave the board's pins alone.
    let panel = Driver::new(unsafe { claim() }, frames, Spin);

    // The timer runs free at the processor's clock. Arduino's bootloader may have left it set up.
    timer.tccr1a().reset();
    timer.tcnt1().reset();
    timer.ocr1a().write(|w| w.set(MARGIN));
    timer.tccr1b().write(|w| w.cs1().direct());
    timer.timsk1().write(|w| w.ocie1a().set_bit());
    REFRESH.put((panel, timer));
    // SAFETY: this is no critical section.
    unsafe { interrupt::enable() };
    canvas
}

/// Shows what was drawn. With one buffer it shows already.
#[inline(always)]
pub fn present(canvas: &mut Canvas) {
    let Ok(()) = nb::block!(canvas.present());
}

/// Lets main change the driver's settings. The refresh waits meanwhile.
#[inline(always)]
pub fn with_panel<R>(action: impl FnOnce(&mut Panel) -> R) -> Option<R> {
    REFRESH.with(|(panel, _)| action(panel))
}

#[cfg_attr(feature = "atmega168", interrupt(atmega168))]
#[cfg_attr(feature = "atmega328p", interrupt(atmega328p))]
#[cfg_attr(feature = "atmega32u4", interrupt(atmega32u4))]
#[cfg_attr(feature = "atmega2560", interrupt(atmega2560))]
fn TIMER1_COMPA() {
    REFRESH.in_interrupt(|(panel, timer)| {
        // These pins cannot fail. If they could, the board would be dark and the next tick retry.
        let hold = panel.tick().unwrap_or(u16::MAX);
        let (due, now) = (timer.ocr1a().read().bits(), timer.tcnt1().read().bits());
        timer.ocr1a().write(|w| w.set(next_deadline(due, now, hold, MARGIN)));
    });
}

/// A halted processor would leave one row lit at many times its rated mean current.
#[panic_handler]
#[inline(never)]
fn panic(_: &core::panic::PanicInfo) -> ! {
    interrupt::disable();
    with_panel(Refresh::stop);
    loop {
        avr_device::asm::nop();
    }
}
