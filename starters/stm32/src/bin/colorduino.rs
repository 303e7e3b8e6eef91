//! An 8x8 Colors Shield, which is a Colorduino's DM163, on the Arduino header of a B-L475E-IOT01A.
#![no_std]
#![no_main]

use cortex_m_rt::{entry, exception};
use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use ledmux::{Colorduino, Config, Framebuffer, SharedDriver, colorduino, wire::BitBang};
use ledmux_adapters::cortex_m_0_7::{Delay, SysTick, retime, stop_or_reset};
use stm32_hal2::clocks::Clocks;
use stm32_hal2::gpio::Port::{self, A, B, C};
use stm32_hal2::gpio::{OutputSpeed, Pin, PinMode};

struct Setup;
impl Config for Setup {
    type Layout = colorduino::Panel;
    const CPU_HZ: u32 = 80_000_000;
    const FRAME_HZ: u32 = 200; // at 100, a row would last more than 65,535 cycles
}

static PANEL: SharedDriver<Setup> = SharedDriver::new();

#[entry]
fn main() -> ! {
    Clocks::default().setup().unwrap(); // 80 MHz
    let timer = SysTick::new(cortex_m::Peripherals::take().unwrap().SYST);

    let output = |(port, number): (Port, u8)| {
        let mut pin = Pin::new(port, number, PinMode::Output);
        pin.output_speed(OutputSpeed::Medium); // the default is rated for only 5 MHz
        pin
    };
    let pins = colorduino::Pins {
        columns: BitBang { data: output((A, 4)), clock: output((B, 1)) },
        latch: output((C, 4)),
        bank: output((C, 5)),
        reset: output((C, 3)),
        rows: [(B, 2), (A, 15), (A, 2), (A, 7), (A, 6), (A, 5), (B, 0), (A, 3)].map(output),
    };
    let mut driver = Colorduino::new(pins, Framebuffer::<Setup>::new(), Delay::<Setup>::new());
    driver.set_balance(colorduino::Balance::new(31, 63, 47).unwrap());

    // Red grows to the right, and green downwards.
    let color = |at: Point| Rgb888::new(32 * at.x as u8 + 31, 32 * at.y as u8 + 31, 128);
    let pixels = driver.bounding_box().points().map(|at| Pixel(at, color(at)));
    let Ok(()) = driver.draw_iter(pixels);

    PANEL.lend(&mut driver, || {
        timer.start();
        loop {
            cortex_m::asm::wfi();
        }
    })
}

#[exception]
fn SysTick() {
    retime(PANEL.tick());
}

/// Without this, one row would stay lit.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    stop_or_reset(&PANEL)
}
