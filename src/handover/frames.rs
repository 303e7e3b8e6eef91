//! The driver's side of the shared pictures.

use core::fmt;

use super::Buffers;
use crate::config::Config;
use crate::picture::Framebuffer;
use crate::sealed::Sealed;

/// Where a driver gets its picture: a [`Framebuffer`] that it owns, or shared [`Frames`].
///
/// This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "a driver cannot show `{Self}`",
    note = "pass a `Framebuffer`, or the second half of `Buffers::take`; the first half is for drawing"
)]
pub trait FrameSource: Sealed {
    /// The board's settings.
    type Config: Config;

    #[doc(hidden)]
    fn shown(&self) -> &Framebuffer<Self::Config>;

    /// Called when the old frame's last line has been read.
    #[doc(hidden)]
    fn begin_frame(&mut self) {}

    /// Whether `begin_frame` has swapped the buffers since the last `wake_task`.
    #[doc(hidden)]
    fn has_task_to_wake(&self) -> bool {
        false
    }

    /// Wakes the task that awaits such a swap. This is apart from `begin_frame` because it takes a
    /// critical section, which a `SharedDriver` must enter before it takes its driver.
    #[doc(hidden)]
    #[inline(always)]
    fn wake_task(&mut self) {}
}

impl<C: Config> Sealed for Framebuffer<C> {}

impl<C: Config> FrameSource for Framebuffer<C> {
    type Config = C;

    #[inline]
    fn shown(&self) -> &Self {
        self
    }
}

/// The driver's half of [`Buffers`]. It moves to the interrupt inside the driver.
pub struct Frames<'a, C: Config, const N: usize> {
    buffers: &'a Buffers<C, N>,
    shown: &'a Framebuffer<C>,
    #[cfg(feature = "async")]
    has_swapped: bool,
}

/// The driver's half of a `static` [`SingleBuffer`](crate::SingleBuffer).
pub type SingleFrames<C> = Frames<'static, C, 1>;

/// The driver's half of a `static` [`DoubleBuffer`](crate::DoubleBuffer).
pub type DoubleFrames<C> = Frames<'static, C, 2>;

impl<'a, C: Config, const N: usize> Frames<'a, C, N> {
    pub(super) fn new(buffers: &'a Buffers<C, N>, shown: u8) -> Self {
        Self {
            buffers,
            shown: buffers.picture(shown),
            #[cfg(feature = "async")]
            has_swapped: false,
        }
    }
}

impl<C: Config, const N: usize> Sealed for Frames<'_, C, N> {}

impl<C: Config, const N: usize> FrameSource for Frames<'_, C, N> {
    type Config = C;

    #[inline]
    fn shown(&self) -> &Framebuffer<C> {
        self.shown
    }

    #[inline]
    fn begin_frame(&mut self) {
        if N == 2 {
            let next = self.buffers.picture(self.buffers.exchange.take());
            #[cfg(feature = "async")]
            if !core::ptr::eq(next, self.shown) {
                self.has_swapped = true;
            }
            self.shown = next;
        }
    }

    #[cfg(feature = "async")]
    #[inline]
    fn has_task_to_wake(&self) -> bool {
        N == 2 && self.has_swapped
    }

    #[cfg(feature = "async")]
    #[inline]
    fn wake_task(&mut self) {
        if self.has_task_to_wake() {
            self.has_swapped = false;
            self.buffers.sleeper.wake();
        }
    }
}

impl<C: Config, const N: usize> fmt::Debug for Frames<'_, C, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Frames").finish_non_exhaustive()
    }
}
