//! Main's side of the shared pictures: drawing, and asking for a swap.

use core::convert::Infallible;
use core::fmt;

use super::Buffers;
use crate::config::Config;
use crate::picture::{Framebuffer, draw_on_framebuffer};

/// Main's half of [`Buffers`]: a `DrawTarget` that never masks interrupts.
///
/// With one buffer, drawing cannot fail. With two, it fails with [`PresentPending`] between a
/// [`present`](Self::present) that would block and the one that succeeds, because both buffers
/// then belong to the refresh.
pub struct Canvas<'a, C: Config, const N: usize> {
    buffers: &'a Buffers<C, N>,
    back: u8,
    /// The buffer to draw on; none while it is on offer.
    drawn: Option<&'a Framebuffer<C>>,
}

impl<'a, C: Config, const N: usize> Canvas<'a, C, N> {
    /// The picture that was presented last, to read while the next one is drawn.
    ///
    /// The two change places with each [`present`](Self::present), so ask again after it. With one
    /// buffer it is the picture that is drawn on.
    pub fn shown(&self) -> &'a Framebuffer<C> {
        self.buffers.picture((self.back ^ 1) % N as u8)
    }

    pub(super) fn new(buffers: &'a Buffers<C, N>, back: u8) -> Self {
        Self { buffers, back, drawn: Some(buffers.picture(back)) }
    }
}

impl<C: Config, const N: usize> Canvas<'_, C, N> {
    /// Shows what was drawn, from the next frame on. Main calls it until it succeeds.
    ///
    /// The canvas then holds the picture from before this one. It succeeds only while something
    /// ticks the driver, stopped or not; without an interrupt, tick between the calls. With one
    /// buffer there is nothing to do, and it succeeds at once.
    ///
    /// ```
    /// # use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
    /// # use ledmux::{DoubleBuffer, Refresh};
    #[doc = include_str!("../doc_decade.txt")]
    /// let buffers = DoubleBuffer::<Setup>::new();
    /// let (mut canvas, frames) = buffers.take().unwrap();
    /// let mut panel = ledmux::Decade::new(pins, frames, delay);
    ///
    /// canvas.clear(BinaryColor::On)?;
    /// while canvas.present().is_err() {
    ///     panel.tick()?; // with an interrupt: `nb::block!(canvas.present())`
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// `WouldBlock` until the refresh has finished its frame.
    pub fn present(&mut self) -> nb::Result<(), Infallible> {
        if N == 1 {
            return Ok(());
        }
        if self.drawn.take().is_some() {
            self.buffers.exchange.offer(self.back);
        }
        if !self.buffers.exchange.is_shown(self.back) {
            return Err(nb::Error::WouldBlock);
        }
        self.back ^= 1;
        self.drawn = Some(self.buffers.picture(self.back));
        Ok(())
    }

    /// Shows what was drawn, like [`present`](Self::present), and then copies it to the canvas, so
    /// that you can go on drawing over it.
    ///
    /// # Errors
    ///
    /// `WouldBlock` until the refresh has finished its frame.
    pub fn present_and_keep(&mut self) -> nb::Result<(), Infallible> {
        self.present().map(|()| self.keep())
    }

    /// Shows what was drawn, like [`present`](Self::present), and sleeps until the refresh has
    /// finished its frame. Needs the `async` feature.
    ///
    /// It works under any executor, and needs a `critical-section` implementation, which HALs
    /// provide. If it is dropped unfinished, present again before drawing.
    #[cfg(feature = "async")]
    pub async fn present_async(&mut self) {
        core::future::poll_fn(|context| {
            // The waker comes first, so that a swap just after the test still finds it.
            self.buffers.sleeper.register(context.waker());
            self.present().map_or(core::task::Poll::Pending, core::task::Poll::Ready)
        })
        .await;
    }

    /// Shows what was drawn, like [`present_async`](Self::present_async), and then copies it to the
    /// canvas. Needs the `async` feature.
    #[cfg(feature = "async")]
    pub async fn present_and_keep_async(&mut self) {
        self.present_async().await;
        self.keep();
    }

    fn keep(&self) {
        if N == 2 {
            self.buffers.picture(self.back).copy_from(self.shown());
        }
    }
}

draw_on_framebuffer!([C: Config] Canvas<'_, C, 1>, C, Infallible, |this| Ok(this.buffers.picture(0)));
draw_on_framebuffer!([C: Config] Canvas<'_, C, 2>, C, PresentPending, |this| this.drawn.ok_or(PresentPending));

/// Nothing was drawn, because [`Canvas::present`] has begun and not yet succeeded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct PresentPending;

impl fmt::Display for PresentPending {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the canvas is being presented: call `present` until it succeeds, then draw")
    }
}

impl core::error::Error for PresentPending {}

impl<C: Config, const N: usize> fmt::Debug for Canvas<'_, C, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Canvas").finish_non_exhaustive()
    }
}
