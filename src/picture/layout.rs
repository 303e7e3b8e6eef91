//! What the framebuffer needs to know about a kind of board.

use core::ops::Range;

use super::color::LedColor;
use super::level::Levels;
use super::modulation::Modulation;
use super::shortcuts::Shortcuts;
use crate::memory::{SharedByte, Storage};
use crate::sealed::Sealed;
use crate::tuning::line;

/// A kind of board with its size and depth: the `Panel` types in the board modules.
///
/// It decides where each pixel's bits lie in the [`Framebuffer`](crate::Framebuffer). This trait
/// is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a panel that ledmux can drive",
    note = "name a `Panel` of one of the board modules, such as `hub75::Panel<64, 32, 1>`"
)]
pub trait Layout: Sealed + Sized + 'static {
    /// The embedded-graphics colour that is drawn on it.
    type Color: LedColor;
    /// The type of its settings, for boards that are not wired as their designer published them.
    type Wiring: Copy;

    /// LEDs across, before any rotation.
    const WIDTH: usize;
    /// LEDs down, before any rotation.
    const HEIGHT: usize;
    /// Bits for each colour.
    const BITS: u8;
    /// The default of [`Config::FRAME_HZ`](crate::Config::FRAME_HZ).
    const FRAME_HZ: u32;
    /// The default of [`Config::DEAD_TIME_NS`](crate::Config::DEAD_TIME_NS).
    const DEAD_TIME_NS: u32;
    /// The default of [`Config::WIRING`](crate::Config::WIRING).
    const PUBLISHED: Self::Wiring;

    #[doc(hidden)]
    const MODULATION: Modulation = Modulation::BitAngle(Self::BITS);

    #[doc(hidden)]
    type Bytes: Storage;

    /// An array with one item for each distinct time slot of a row.
    #[doc(hidden)]
    type Slots<T: Copy>: PerSlot<T>;

    /// Quicker ways to draw many pixels, or `()` if it has none.
    #[doc(hidden)]
    type Shortcuts: Shortcuts<Self>;

    #[doc(hidden)]
    fn write(bytes: &[SharedByte], wiring: Self::Wiring, x: usize, y: usize, levels: Levels);

    #[doc(hidden)]
    fn read(bytes: &[SharedByte], wiring: Self::Wiring, x: usize, y: usize) -> Levels;

    /// Writes neighbours in a row at once, or returns false if it knows no quicker way.
    #[doc(hidden)]
    #[inline]
    fn write_run(
        _: &[SharedByte],
        _: Self::Wiring,
        _xs: Range<usize>,
        _y: usize,
        _: Levels,
    ) -> bool {
        false
    }

    /// Whether `fill` is right with this wiring. If not, each pixel is written by itself.
    #[doc(hidden)]
    #[inline]
    fn fills_alike(_: Self::Wiring) -> bool {
        true
    }

    #[doc(hidden)]
    fn fill(bytes: &[SharedByte], wiring: Self::Wiring, levels: Levels);
}

pub trait PerSlot<T>: Copy {
    fn all(item: T) -> Self;

    fn at_mut(&mut self, slot: u8) -> &mut T;

    /// The last item stands for all later slots too.
    fn at(&self, slot: u8) -> &T;
}

impl<T: Copy, const N: usize> PerSlot<T> for [T; N] {
    #[inline]
    fn all(item: T) -> Self {
        [item; N]
    }

    #[inline]
    fn at_mut(&mut self, slot: u8) -> &mut T {
        &mut self[usize::from(slot).min(N - 1)]
    }

    #[inline]
    fn at(&self, slot: u8) -> &T {
        line(self, slot.min(N as u8 - 1).into(), 1).and_then(<[T]>::first).unwrap_or(&self[0])
    }
}

pub(crate) const fn check_depth(bits: usize) -> u8 {
    assert!(
        bits >= 1 && bits <= 8,
        "a panel's depth must be 1 to 8 bits a colour, or up to 12 on HUB75"
    );
    bits as u8
}
