//! Six LEDs on the three row pins of a micro:bit v1, in place of the starter's main.
#![no_std]
#![no_main]

use embedded_graphics::{pixelcolor::Gray8, prelude::*};
use ledmux::{Config, Custom, Framebuffer, SharedDriver, custom};
use ledmux_adapters::{cortex_m_0_7, cortex_m_0_7::Delay, nrf_hal_0_19 as nrf};
use microbit::{Board, pac::interrupt};

struct Six;
impl custom::Map for Six {
    type Grid = custom::Grid<3, 3>;
    const LEDS: custom::Leds =
        custom::Leds::Each(&[(0, 1), (0, 2), (1, 0), (1, 2), (2, 0), (2, 1)]);
    const ROW_OUTPUTS: &[u16] = &[0, 1, 2];
}

struct Setup;
impl Config for Setup {
    type Layout = custom::Panel<2, 3, 4, 1, Six>;
    const CPU_HZ: u32 = 16_000_000;
    const TIMER_HZ: u32 = 1_000_000;
    const TICK_CYCLES: u32 = 600;
}
static PANEL: SharedDriver<Setup> = SharedDriver::new();

#[cortex_m_rt::entry]
fn main() -> ! {
    let board = Board::take().unwrap();
    let (_, rows) = board.display_pins.degrade();
    let pins = custom::Charlieplex(rows.map(nrf::Flex::new));
    let mut driver = Custom::new(pins, Framebuffer::<Setup>::new(), Delay::<Setup>::new());
    let greys = (0..6).map(|led| Gray8::new(48 * led));
    let Ok(()) = driver.fill_contiguous(&driver.bounding_box(), greys);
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
