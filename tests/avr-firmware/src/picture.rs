//! The still picture, in which every level of every colour has its own places.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use ledmux::{Buffers, Config, Layout};

use crate::boards::{BUFFERS, Setup};

pub type Panel = <Setup as Config>::Layout;
pub type Canvas = ledmux::Canvas<'static, Setup, BUFFERS>;

pub static PICTURES: Buffers<Setup, BUFFERS> = Buffers::new();

/// Shows what was drawn. With one buffer it shows already.
#[inline(always)]
pub fn present(canvas: &mut Canvas) {
    let Ok(()) = nb::block!(canvas.present());
}

fn color(x: u16, y: u16) -> Rgb888 {
    let channel = |index: u16| {
        let level = (37 * x + 101 * y + 59 * index + 11 * x * y) % 251;
        (level as u8) << (8 - Panel::BITS)
    };
    if cfg!(any(feature = "decade", feature = "mono", feature = "p10")) {
        return if channel(0) == 0 { Rgb888::BLACK } else { Rgb888::WHITE };
    }
    if cfg!(any(feature = "direct", feature = "lol")) {
        return Rgb888::new(channel(0), channel(0), channel(0));
    }
    Rgb888::new(channel(0), channel(1), channel(2))
}

#[allow(clippy::useless_conversion, reason = "not every board draws in Rgb888")]
pub fn show_still(canvas: &mut Canvas) {
    for y in 0..Panel::HEIGHT as u16 {
        for x in 0..Panel::WIDTH as u16 {
            let _ = Pixel(Point::new(x.into(), y.into()), color(x, y).into()).draw(canvas);
        }
    }
    present(canvas);
}
