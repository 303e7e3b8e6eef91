//! The pictures that main and the interrupt share.

use core::fmt;

use super::exchange::Exchange;
use super::{Canvas, Frames};
use crate::config::Config;
use crate::memory::SharedByte;
use crate::picture::Framebuffer;

/// One or two framebuffers that main and the interrupt share. Neither ever waits for the other.
///
/// ```
/// use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
/// use ledmux::{Config, SingleBuffer, hub75};
///
/// struct Setup;
/// impl Config for Setup {
///     type Layout = hub75::Panel<64, 32, 1>;
///     const CPU_HZ: u32 = 16_000_000;
/// }
///
/// static BUFFER: SingleBuffer<Setup> = SingleBuffer::new();
///
/// let (mut canvas, frames) = BUFFER.split(); // `frames` goes to `Hub75::new`
/// let Ok(()) = canvas.clear(Rgb888::BLUE);
/// ```
pub struct Buffers<C: Config, const N: usize> {
    pictures: [Framebuffer<C>; N],
    pub(super) exchange: Exchange,
    #[cfg(feature = "async")]
    pub(super) sleeper: super::sleeper::Sleeper,
}

/// One buffer: drawing shows at once, so a frame may show half of a change.
pub type SingleBuffer<C> = Buffers<C, 1>;

/// Two buffers: drawing shows after [`Canvas::present`], and never tears.
pub type DoubleBuffer<C> = Buffers<C, 2>;

impl<C: Config, const N: usize> Buffers<C, N> {
    /// Dark buffers. They are all zeroes, so a `static` costs no flash.
    pub const fn new() -> Self {
        const { assert!(N == 1 || N == 2, "there must be one buffer or two") };
        Self {
            pictures: [const { Framebuffer::new() }; N],
            exchange: Exchange { wanted: SharedByte::new(0), shown: SharedByte::new(0) },
            #[cfg(feature = "async")]
            sleeper: super::sleeper::Sleeper::new(),
        }
    }

    /// The half that main draws on, and the half for the driver. Main calls it once.
    ///
    /// A second canvas would share the same bytes. That is sound, but two tasks that draw at once lose
    /// each other's pixels, even in different halves of the picture, because rows share bytes. Keep the
    /// one canvas behind a mutex instead, as `docs/effects.md` shows.
    pub fn split(&self) -> (Canvas<'_, C, N>, Frames<'_, C, N>) {
        let shown = self.exchange.take();
        (Canvas::new(self, shown ^ 1), Frames::new(self, shown))
    }

    #[inline]
    pub(super) fn picture(&self, index: u8) -> &Framebuffer<C> {
        if index == 0 { &self.pictures[0] } else { &self.pictures[N - 1] }
    }
}

impl<C: Config, const N: usize> Default for Buffers<C, N> {
    fn default() -> Self {
        Self::new()
    }
}

impl<C: Config, const N: usize> fmt::Debug for Buffers<C, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Buffers").finish_non_exhaustive()
    }
}
