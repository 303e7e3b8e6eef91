//! Runs the trial of drawing whose number the simulator has left in GPIOR1.
//!
//! `tests/simavr/src/trial.rs` has the numbers. A write to GPIOR0 marks a moment for the simulator.
#![no_std]
#![no_main]
#![feature(abi_avr_interrupt)]

mod refresh;

use core::hint::black_box;
use core::iter::repeat;

use avr_device::{asm, interrupt};
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use ledmux::Layout;
use ledmux_avr_tests::chip::Peripherals;
use ledmux_avr_tests::mark;
use ledmux_avr_tests::picture::{Canvas, Panel, present};

type Color = <Panel as Layout>::Color;

#[allow(clippy::useless_conversion, reason = "not every board draws in Rgb888")]
fn color(red: u8, green: u8, blue: u8) -> Color {
    Rgb888::new(red, green, blue).into()
}

#[inline(never)]
fn set_pixel(canvas: &mut Canvas, point: Point, color: Color) {
    let _ = Pixel(point, color).draw(canvas);
}

#[inline(never)]
fn fill(canvas: &mut Canvas, color: Color) {
    let _ = canvas.clear(color);
}

/// Calls `set_pixel` for every pixel, and `fill`, in several colours. The simulator times the calls.
fn draw(canvas: &mut Canvas) {
    interrupt::disable();
    for color in [color(0, 0, 0), color(255, 255, 255), color(0xA5, 0x5A, 0xC3)] {
        for point in canvas.bounding_box().points() {
            set_pixel(black_box(canvas), black_box(point), black_box(color));
        }
        fill(black_box(canvas), black_box(color));
    }
}

/// Shows the left and the right half by turns, drawing pixel by pixel with no rest.
fn swap_flat_out(canvas: &mut Canvas) {
    for left in [true, false].into_iter().cycle() {
        for point in canvas.bounding_box().points() {
            let level = if (point.x < 4) == left { 255 } else { 0 };
            set_pixel(canvas, point, color(level, level, level));
        }
        present(canvas);
    }
}

/// Draws far outside. Only the top left 2x2 pixels and the last column may light.
fn clip(canvas: &mut Canvas) {
    let (white, last) = (color(255, 255, 255), Panel::WIDTH as i32 - 1);
    let area =
        |x, y, width, height| black_box(Rectangle::new(Point::new(x, y), Size::new(width, height)));
    // 65,536 and 256 are 0 in a narrower type.
    for far in [i32::MIN, -65_536, -256, -1, 256, 65_536, 65_539, i32::MAX] {
        set_pixel(canvas, black_box(Point::new(far, 3)), white);
        set_pixel(canvas, black_box(Point::new(3, far)), white);
        let _ = canvas.fill_solid(&area(far, 3, 1, u32::MAX), white);
        let _ = canvas.fill_contiguous(&area(3, far, u32::MAX, 1), repeat(white));
    }
    let _ = canvas.fill_solid(&area(0, 0, 0, u32::MAX), white);
    let _ = canvas.fill_solid(&area(last, i32::MIN, 65_536, u32::MAX), white);
    let _ = canvas.fill_contiguous(&area(-65_535, 0, 65_537, 1), repeat(white));
    let _ = canvas.fill_contiguous(&area(0, 1, u32::MAX, u32::MAX), [white; 2]);
    present(canvas);
}

#[avr_device::entry]
fn main() -> ! {
    let (cpu, mut canvas) = (Peripherals::take().unwrap().CPU, refresh::start());
    match cpu.gpior1().read().bits() {
        1 => draw(&mut canvas),
        2 => swap_flat_out(&mut canvas),
        _ => clip(&mut canvas),
    }
    mark(2);
    loop {
        asm::nop();
    }
}
