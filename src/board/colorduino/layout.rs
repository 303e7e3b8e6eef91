//! Where a Colorduino's pixels lie in the framebuffer: a byte for each LED.

use embedded_graphics_core::pixelcolor::Rgb888;

use super::Wiring;
use crate::memory::{self, SharedByte};
use crate::picture::{Layout, Levels, Modulation, as_bytes};
use crate::sealed::Sealed;
use crate::tuning::line;

/// Bytes of a row.
pub const LINE: usize = 24;

#[diagnostic::on_unimplemented(
    message = "the `Config` names `{Self}`, but this board needs a `colorduino::Panel`"
)]
/// The layout that [`Colorduino`](crate::Colorduino) can drive: [`colorduino::Panel`](Panel).
pub trait ColorduinoLayout: Layout<Wiring = Wiring> {}

/// 8 by 8 LEDs with 8 bits a colour, in 192 bytes.
#[derive(Debug)]
pub struct Panel;

/// A pixel's blue, green and red line. The rightmost pixel is shifted first.
#[inline(always)]
fn pixel(bytes: &[SharedByte], x: usize, y: usize) -> Option<&[SharedByte; 3]> {
    line(bytes, y * 8 + (7 - x), 3)?.first_chunk()
}

impl Sealed for Panel {}

impl ColorduinoLayout for Panel {}

impl Layout for Panel {
    type Color = Rgb888;
    type Wiring = Wiring;
    type Bytes = [[SharedByte; LINE]; 8];
    type Slots<T: Copy> = [T; 1];
    type Shortcuts = ();

    const WIDTH: usize = 8;
    const HEIGHT: usize = 8;
    const BITS: u8 = 8;
    /// The DM163 makes the levels, so a row is one slot.
    const MODULATION: Modulation = Modulation::BitAngle(1);
    const FRAME_HZ: u32 = 100;
    const DEAD_TIME_NS: u32 = 10_000;
    const PUBLISHED: Wiring = Wiring::new();

    #[inline(always)]
    fn write(bytes: &[SharedByte], wiring: Wiring, x: usize, y: usize, levels: Levels) {
        if let Some(pixel) = pixel(bytes, x, y) {
            Self::fill(pixel, wiring, levels);
        }
    }

    fn read(bytes: &[SharedByte], wiring: Wiring, x: usize, y: usize) -> Levels {
        let lines = pixel(bytes, x, y)
            .map_or([0; 3], |[blue, green, red]| [red.get(), green.get(), blue.get()]);
        wiring.colors.to_colors(lines).map(u16::from)
    }

    #[inline(always)]
    fn fill(bytes: &[SharedByte], wiring: Wiring, levels: Levels) {
        let [red, green, blue] = wiring.colors.to_lines(as_bytes(levels));
        memory::fill_triples(bytes, [blue, green, red]);
    }
}
