use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use crate::picture::clip::Visible;

/// Draws what `area` shows of a picture that is `size` large and begins at column `left`.
///
/// `area`'s corner lands on the target's origin.
pub fn draw<D: DrawTarget>(
    target: &mut D,
    area: &Rectangle,
    left: i32,
    (width, height): (usize, usize),
    color: impl Fn(usize, usize) -> D::Color,
) -> Result<(), D::Error> {
    let corner = Point::new(area.top_left.x.saturating_sub(left), area.top_left.y);
    let Some(Visible { xs, ys }) = Visible::of(&Rectangle::new(corner, area.size), width, height)
    else {
        return Ok(());
    };
    let at = Point::new(
        (xs.start as i32).saturating_sub(corner.x),
        (ys.start as i32).saturating_sub(corner.y),
    );
    let size = Size::new(xs.len() as u32, ys.len() as u32);
    let (mut x, mut y) = (xs.start, ys.start);
    let colors = core::iter::from_fn(|| {
        if x == xs.end {
            (x, y) = (xs.start, y + 1);
        }
        x += 1;
        (y < ys.end).then(|| color(x - 1, y))
    });
    target.fill_contiguous(&Rectangle::new(at, size), colors)
}

/// The `x`th value of 1, 2, 4 or 8 bits in a row of bytes, highest bits first.
#[inline]
pub fn unpack(x: usize, bits: u8, byte: impl FnOnce(usize) -> u8) -> u8 {
    let (index, before) = match bits {
        1 => (x / 8, x as u8 % 8),
        2 => (x / 4, x as u8 % 4 * 2),
        4 => (x / 2, x as u8 % 2 * 4),
        _ => return byte(x),
    };
    byte(index) << before >> (8 - bits)
}
