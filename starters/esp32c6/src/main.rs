#![no_std]
#![no_main]

use core::convert::Infallible;

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_5X7};
use embedded_graphics::{pixelcolor::Rgb888, prelude::*, text::Text};
use esp_hal::{clock::CpuClock, delay::Delay, gpio::Pin, interrupt::Priority, time::Rate};
use esp_hub75::{Hub75, Hub75Config, Hub75Pins16, hub75_dma_descriptors};
use ledmux::stream::{Bus, StreamConfig};
use ledmux::{Config, hub75};
use ledmux_adapters::hub75_framebuffer_0_12::DmaStream;
use static_cell::ConstStaticCell;

esp_bootloader_esp_idf::esp_app_desc!();

struct Setup;
impl Config for Setup {
    type Layout = hub75::Panel<64, 32, 8>; // width, height, bits a colour
    const CPU_HZ: u32 = 160_000_000;
    const FRAME_HZ: u32 = 450;
    const GAMMA: bool = true;
}
impl StreamConfig for Setup {
    const BUS_HZ: u32 = 20_000_000;
    const BUS: Bus = Bus::ESP32_C6;
}

static STREAMS: ConstStaticCell<[DmaStream<Setup>; 2]> =
    ConstStaticCell::new([DmaStream::new(), DmaStream::new()]);

#[esp_hal::main]
fn main() -> ! {
    let chip = esp_hal::init(esp_hal::Config::default().with_cpu_clock(CpuClock::max()));
    let pins = Hub75Pins16 {
        red1: chip.GPIO19.degrade(),
        grn1: chip.GPIO20.degrade(),
        blu1: chip.GPIO21.degrade(),
        red2: chip.GPIO22.degrade(),
        grn2: chip.GPIO23.degrade(),
        blu2: chip.GPIO18.degrade(),
        addr0: chip.GPIO0.degrade(),
        addr1: chip.GPIO1.degrade(),
        addr2: chip.GPIO2.degrade(),
        addr3: chip.GPIO3.degrade(),
        addr4: chip.GPIO4.degrade(),
        clock: chip.GPIO7.degrade(),
        latch: chip.GPIO6.degrade(),
        blank: chip.GPIO5.degrade(),
    };
    let [shown, drawn] = STREAMS.take();
    let descriptors = hub75_dma_descriptors!(DmaStream<Setup>);
    let bus = Hub75Config::new().with_frequency(Rate::from_hz(Setup::BUS_HZ));
    // Each row needs an interrupt, which the radio's must not hold up.
    let bus = bus.with_interrupt_priority(Priority::Priority3);
    let Ok(panel) = Hub75::new(chip.PARL_IO, pins, chip.DMA_CH0, descriptors, bus, &*shown) else {
        panic!("the DMA does not start");
    };

    let (mut drawn, mut step): (_, i32) = (drawn, 0);
    loop {
        draw(drawn, step);
        // The other stream comes back when this one is on show.
        let Ok(other) = panel.swap(drawn).and_then(|swap| swap.wait()) else {
            panic!("the DMA has failed")
        };
        (drawn, step) = (other, (step + 1) % 40);
        Delay::new().delay_millis(50);
    }
}

fn draw(stream: &mut impl DrawTarget<Color = Rgb888, Error = Infallible>, step: i32) {
    let style = MonoTextStyle::new(&FONT_5X7, Rgb888::CYAN);
    let Ok(()) = stream.clear(Rgb888::BLACK);
    let Ok(_) = Text::new("Hello, C6!", Point::new(7, 8 + (step - 20).abs()), style).draw(stream);
}

/// With no interrupt to start another row, the panel goes dark.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    critical_section::with(|_| {
        loop {
            core::hint::spin_loop()
        }
    })
}
