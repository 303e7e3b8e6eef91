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
/// let (mut canvas, frames) = BUFFER.take().unwrap(); // `frames` goes to `Hub75::new`
/// assert!(BUFFER.take().is_none());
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

    /// Returns the canvas that main draws on, and the frames for the driver. After the first call it
    /// returns `None`, so that there is only ever one of each.
    ///
    /// If two tasks draw, keep the canvas behind a mutex, as `docs/effects.md` shows. On a processor
    /// with no atomic swap, such as the RP2040, this needs a `critical-section` implementation.
    #[inline]
    pub fn take(&self) -> Option<(Canvas<'_, C, N>, Frames<'_, C, N>)> {
        self.exchange.claim().then(|| self.split())
    }

    /// The older form of `take`, which a second call does not refuse. Two canvases lose each other's
    /// pixels, and with two buffers one of them draws on the picture that is shown.
    #[doc(hidden)]
    pub fn split(&self) -> (Canvas<'_, C, N>, Frames<'_, C, N>) {
        let shown = self.exchange.take();
        (Canvas::new(self, shown ^ 1), Frames::new(self, shown))
    }

    #[inline]
    pub(super) fn picture(&self, index: u8) -> &Framebuffer<C> {
        if index & 1 == 0 { &self.pictures[0] } else { &self.pictures[N - 1] }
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
