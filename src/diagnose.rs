//! Pictures that show what is miswired, for any `DrawTarget`. Main calls them.
//!
//! `docs/troubleshooting.md` shows how each fault looks, and which setting fixes it.

use embedded_graphics_core::pixelcolor::Rgb888;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

/// The letter F, which looks different under every turn and flip.
const LETTER: [u8; 5] = [0b111, 0b100, 0b110, 0b100, 0b100];

/// Draws the test card: an upright white F at the top left; red, green and blue bars from left to
/// right, brightest at the top; and a white diagonal through the bottom right corner.
///
/// On an on/off board only the white parts and the top of the green bar light.
///
/// ```
/// use embedded_graphics::{mock_display::MockDisplay, pixelcolor::Rgb888, prelude::*};
///
/// let mut display = MockDisplay::<Rgb888>::new();
/// let Ok(()) = ledmux::diagnose::test_card(&mut display);
/// assert_eq!(display.get_pixel(Point::zero()), Some(Rgb888::WHITE));
/// assert_eq!(display.get_pixel(Point::new(63, 0)), Some(Rgb888::BLUE));
/// ```
///
/// # Errors
///
/// Those of the target.
pub fn test_card<D: DrawTarget<Color: From<Rgb888>>>(target: &mut D) -> Result<(), D::Error> {
    let area = target.bounding_box();
    let colors = (0..area.size.height)
        .flat_map(|y| (0..area.size.width).map(move |x| card(x, y, area.size).into()));
    target.fill_contiguous(&area, colors)
}

fn card(x: u32, y: u32, Size { width, height }: Size) -> Rgb888 {
    let scale = (width.min(height) / 8).max(1);
    let in_letter = x / scale < 3
        && LETTER.get((y / scale) as usize).is_some_and(|row| row << (x / scale) & 4 != 0);
    let on_diagonal = width - x == height - y && y >= height / 2;
    if in_letter || on_diagonal {
        return Rgb888::WHITE;
    }
    let bar = (width / 6).max(1);
    let level = if y < height / 2 { 255 - (255 * y / (height / 2)) as u8 } else { 0 };
    match (width - 1 - x) / bar {
        0 => Rgb888::new(0, 0, level),
        1 => Rgb888::new(0, level, 0),
        2 => Rgb888::new(level, 0, 0),
        _ => Rgb888::BLACK,
    }
}

/// Lights one white pixel alone, and returns where. As `step` counts up, it walks in reading order.
///
/// ```
/// use embedded_graphics::{mock_display::MockDisplay, pixelcolor::Rgb888, prelude::*};
///
/// let mut display = MockDisplay::<Rgb888>::new(); // 64 wide
/// display.set_allow_overdraw(true);
/// assert_eq!(ledmux::diagnose::pixel_walk(&mut display, 66), Ok(Point::new(2, 1)));
/// ```
///
/// # Errors
///
/// Those of the target.
pub fn pixel_walk<D: DrawTarget<Color: From<Rgb888>>>(
    target: &mut D,
    step: u32,
) -> Result<Point, D::Error> {
    let Rectangle { top_left, size } = target.bounding_box();
    let (width, height) = (size.width.max(1), size.height.max(1));
    let point = top_left + Size::new(step % width, step / width % height);
    target.clear(Rgb888::BLACK.into())?;
    Pixel(point, Rgb888::WHITE.into()).draw(target).map(|()| point)
}
