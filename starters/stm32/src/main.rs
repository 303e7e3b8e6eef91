#![no_std]
#![no_main]

use cortex_m_rt::{entry, exception};
use ledmux::wire::Binary;
use ledmux::{Hub75, SharedDriver, SingleBuffer, hub75};
use ledmux_adapters::cortex_m_0_7::{Delay, SysTick, retime, stop_or_reset};
use ledmux_adapters::stm32_hal2_2::color_port;
use sign::{Setup, draw};
use stm32_hal2::clocks::Clocks;
use stm32_hal2::gpio::{OutputSpeed, Pin, PinMode, Port};

static PICTURE: SingleBuffer<Setup> = SingleBuffer::new();
static PANEL: SharedDriver<Setup> = SharedDriver::new();

#[entry]
fn main() -> ! {
    Clocks::default().setup().unwrap(); // 80 MHz
    let timer = SysTick::new(cortex_m::Peripherals::take().unwrap().SYST);

    let output = |port: Port, number: u8| {
        let mut pin = Pin::new(port, number, PinMode::Output);
        pin.output_speed(OutputSpeed::Medium); // the default is rated for only 5 MHz
        pin
    };
    let pins = hub75::Pins {
        // R1, G1, B1, R2, G2 and B2, and then CLK.
        colors: color_port([0, 1, 2, 3, 4, 5].map(|n| output(Port::A, n)), output(Port::A, 6)),
        rows: Binary([0, 1, 2, 3].map(|n| output(Port::C, n))),
        latch: output(Port::C, 4),
        enable: output(Port::A, 7),
    };
    let (mut canvas, frames) = PICTURE.take().unwrap();
    let mut driver = Hub75::new(pins, frames, Delay::<Setup>::new());
    driver.calibrate(timer.counter()).unwrap();

    PANEL.lend(&mut driver, || {
        timer.start();
        let Ok(()) = draw(&mut canvas);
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
