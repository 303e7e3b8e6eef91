//! The three crates, each set up for 64x32 on pins that do nothing but cannot be optimised away.

use std::convert::Infallible;
use std::hint::black_box;

use ledmux::wire::{Binary, ColorPins};
use ledmux::{Config, Framebuffer, Hub75, Refresh, hub75};

#[derive(Clone, Copy)]
pub struct Pin;

impl embedded_hal::digital::ErrorType for Pin {
    type Error = Infallible;
}

impl embedded_hal::digital::OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        black_box(false);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        black_box(true);
        Ok(())
    }
}

impl old_hal::digital::v2::OutputPin for Pin {
    type Error = Infallible;

    fn set_low(&mut self) -> Result<(), Infallible> {
        embedded_hal::digital::OutputPin::set_low(self)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        embedded_hal::digital::OutputPin::set_high(self)
    }
}

pub struct NoDelay;

impl embedded_hal::delay::DelayNs for NoDelay {
    fn delay_ns(&mut self, _: u32) {}
}

impl old_hal::blocking::delay::DelayUs<u8> for NoDelay {
    fn delay_us(&mut self, _: u8) {}
}

pub struct Setup<const WIDTH: usize, const BITS: usize>;

impl<const WIDTH: usize, const BITS: usize> Config for Setup<WIDTH, BITS> {
    type Layout = hub75::Panel<WIDTH, 32, BITS>;
    const CPU_HZ: u32 = 16_000_000;
    /// With a wire that takes no time, each plane of a row takes exactly one tick.
    const SHIFT_CYCLES: Option<u32> = Some(1);
}

pub type Picture<const WIDTH: usize, const BITS: usize> = Framebuffer<Setup<WIDTH, BITS>>;

/// Returns a function that refreshes a whole frame.
pub fn refresher<const WIDTH: usize, const BITS: usize>(
    picture: Picture<WIDTH, BITS>,
) -> impl FnMut() {
    let colors = ColorPins { r1: Pin, g1: Pin, b1: Pin, r2: Pin, g2: Pin, b2: Pin, clock: Pin };
    let pins = hub75::Pins { colors, rows: Binary((Pin, Pin, Pin, Pin)), latch: Pin, enable: Pin };
    let mut panel = Hub75::new(pins, picture, NoDelay);
    move || {
        for _ in 0..16 * BITS {
            let _ = black_box(black_box(&mut panel).tick());
        }
    }
}

pub type Old = old_hub75::Hub75<(Pin, Pin, Pin, Pin, Pin, Pin, Pin, Pin, Pin, Pin, Pin, Pin, Pin)>;

pub fn old(bits: usize) -> Old {
    Old::new((Pin, Pin, Pin, Pin, Pin, Pin, Pin, Pin, Pin, Pin, Pin, Pin, Pin), bits as u8)
}

/// The quickest of that crate's buffers to draw on. It leaves the refresh to DMA.
pub type Dma<const BITS: usize> = hub75_framebuffer::bitplane::plain::DmaFrameBuffer<16, 64, BITS>;
