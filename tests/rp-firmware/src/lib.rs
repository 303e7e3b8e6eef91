//! The still picture, and the marks by which the rig follows a firmware.
#![no_std]

use core::cell::Cell;
use core::convert::Infallible;
use core::hint::black_box;

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use ledmux::rp::Processor;
use ledmux::{Canvas, Config, Layout};

/// A HUB75 panel's settings.
pub trait Rgb: Config<Layout: Layout<Color = Rgb888>> {}

impl<C: Config<Layout: Layout<Color = Rgb888>>> Rgb for C {}

const IS_RP2350: bool = cfg!(target_abi = "eabihf");
pub const PROCESSOR: Processor = if IS_RP2350 { Processor::Rp2350 } else { Processor::Rp2040 };
pub const CPU_HZ: u32 = if IS_RP2350 { 150_000_000 } else { 125_000_000 };
/// The numbers of the chip's last PIO block and DMA channel.
pub const LAST: (u8, u8) = if IS_RP2350 { (2, 15) } else { (1, 11) };

const MARK: u32 = 20;

/// Holds GP20 high during `action`.
#[inline(always)]
pub fn marked(action: impl FnOnce()) {
    let write = |address: u32, value: u32| {
        // SAFETY: these registers, or these bits of them, belong to GP20, which nothing else uses.
        unsafe { (address as *mut u32).write_volatile(value) }
    };
    let (io_bank, output, set, clear) = if IS_RP2350 {
        // The pad's isolation ends.
        write(0x4003_B004 + 4 * MARK, 1 << 8);
        (0x4002_8004, 0xD000_0038, 0xD000_0018, 0xD000_0020)
    } else {
        (0x4001_4004, 0xD000_0024, 0xD000_0014, 0xD000_0018)
    };
    write(io_bank + 8 * MARK, 5);
    write(output, 1 << MARK);
    write(set, 1 << MARK);
    action();
    write(clear, 1 << MARK);
}

#[inline(never)]
fn set_pixel<C: Rgb>(canvas: &mut Canvas<C, 2>, point: Point, color: Rgb888) {
    let _ = Pixel(point, color).draw(canvas);
}

/// Every level of every colour has its own places in it.
pub fn draw_still<C: Rgb>(canvas: &mut Canvas<C, 2>) {
    for y in 0..C::Layout::HEIGHT as i32 {
        for x in 0..C::Layout::WIDTH as i32 {
            let level = |channel: i32| (37 * x + 101 * y + 59 * channel + 11 * x * y) % 251;
            let [red, green, blue] =
                [0, 1, 2].map(|channel| (level(channel) as u8) << (8 - C::Layout::BITS.min(8)));
            set_pixel(canvas, Point::new(x, y), Rgb888::new(red, green, blue));
        }
    }
}

/// In place of an example's scenes. It first sets two pixels under marks, to time them.
pub fn still<C: Rgb>() -> impl Fn(&mut Canvas<C, 2>, u32) -> Result<(), Infallible> {
    let drawn = Cell::new(0);
    move |canvas, _| {
        // Each of the two buffers needs it once.
        if drawn.replace(2.min(drawn.get() + 1)) < 2 {
            for y in [3, 29] {
                let (point, color) = black_box((Point::new(41, y), Rgb888::new(250, 99, 30)));
                marked(|| set_pixel(canvas, point, color));
            }
            draw_still(canvas);
        }
        Ok(())
    }
}
