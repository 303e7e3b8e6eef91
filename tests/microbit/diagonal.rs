//! A grey diagonal, in place of the micro:bit starter's main: for its flash, and for its levels.
#![no_std]
#![no_main]

use embedded_graphics::{pixelcolor::Gray8, prelude::*};
use ledmux::{Config, Custom, Framebuffer, SharedDriver, custom};
use ledmux_adapters::{cortex_m_0_7, cortex_m_0_7::Delay, nrf_hal_0_19 as nrf};
use microbit::{Board, pac::interrupt};

struct Setup;
impl Config for Setup {
    #[cfg(not(feature = "v1"))]
    type Layout = custom::MicrobitV2<4>; // 4 bits give 16 shades
    #[cfg(feature = "v1")]
    type Layout = custom::MicrobitV1<4>;
    const CPU_HZ: u32 = if cfg!(feature = "v1") { 16_000_000 } else { 64_000_000 };
    const TIMER_HZ: u32 = 1_000_000;
}
static PANEL: SharedDriver<Setup> = SharedDriver::new();

#[cortex_m_rt::entry]
fn main() -> ! {
    let board = Board::take().unwrap();
    let (columns, rows) = board.display_pins.degrade();
    let pins = custom::PlainPins { rows, columns };
    let mut driver = Custom::new(pins, Framebuffer::<Setup>::new(), Delay::<Setup>::new());
    let grey = |at: u8| Pixel(Point::new(at.into(), at.into()), Gray8::new(255 - 48 * at));
    let Ok(()) = driver.draw_iter((0..5).map(grey));
    nrf::Timer::new::<Setup>(board.TIMER1).start();
    PANEL.lend(&mut driver, || {
        loop {
            cortex_m::asm::wfi();
        }
    })
}

#[interrupt]
fn TIMER1() {
    nrf::retime(PANEL.tick());
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    cortex_m_0_7::stop_or_reset(&PANEL)
}
