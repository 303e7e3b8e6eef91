#![no_std]
#![no_main]
use embedded_graphics::{mono_font::*, pixelcolor::Gray8, prelude::*, text::Text};
use ledmux::{Config, Custom, DoubleBuffer, SharedDriver, custom, custom::PlainPins};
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
static PICTURE: DoubleBuffer<Setup> = DoubleBuffer::new();
static PANEL: SharedDriver<Setup> = SharedDriver::new();

#[cortex_m_rt::entry]
fn main() -> ! {
    let (board, (mut canvas, frames)) = (Board::take().unwrap(), PICTURE.take().unwrap());
    let (columns, rows) = board.display_pins.degrade();
    let mut driver = Custom::new(PlainPins { rows, columns }, frames, Delay::<Setup>::new());
    nrf::Timer::new::<Setup>(board.TIMER1).start();
    PANEL.lend(&mut driver, || {
        for frame in (0..28 * 32).cycle() {
            let style = MonoTextStyle::new(&ascii::FONT_4X6, Gray8::WHITE);
            let _ = canvas.clear(Gray8::new((frame / 8) as u8)); // the background slowly brightens
            let _ = Text::new("HELLO", Point::new(5 - frame / 32, 4), style).draw(&mut canvas);
            while canvas.present().is_err() {} // waits for the next of 200 frames a second
        }
    });
    unreachable!()
}

#[interrupt]
fn TIMER1() {
    nrf::retime(PANEL.tick());
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    cortex_m_0_7::stop_or_reset(&PANEL)
}
