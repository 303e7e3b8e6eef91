//! A stream for chips that store the picture and make their own PWM.
#![allow(unsafe_code)]

mod greys;
mod plan;
mod set_up;

use core::convert::Infallible;
use core::{fmt, slice};

use greys::{GreyConfig, Greys};

use super::StreamConfig;
use crate::picture::{Framebuffer, draw_on_framebuffer};

/// A picture as bus words for chips that make their own PWM, such as the FM6373. It is a `DrawTarget`.
///
/// It takes a little over 16 bytes a pixel at any depth. The DMA sends [`bytes`](Self::bytes) over and
/// over, with no pause. Each pass sets the chips up, shows the picture of the pass before, and stores its
/// own. The DMA may stop, or change to another stream, only after a whole pass, which ends dark.
///
/// `SPARE` is further words, for the long chain of a wall. The build says when it needs some.
///
/// ```
/// use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
/// use ledmux::hub75::{Chip, Panel, Wiring};
/// use ledmux::stream::{PwmStream, StreamConfig};
///
/// struct Setup;
/// impl ledmux::Config for Setup {
///     type Layout = Panel<64, 32, 10>;
///     const CPU_HZ: u32 = 240_000_000;
///     const WIRING: Wiring = Wiring::new().chip(Chip::FM6373);
/// }
/// impl StreamConfig for Setup {
///     const BUS_HZ: u32 = 12_000_000;
/// }
///
/// let mut stream = PwmStream::<Setup>::new();
/// let Ok(()) = stream.clear(Rgb888::CYAN);
/// assert_eq!(stream.bytes().len(), PwmStream::<Setup>::LENGTH);
/// ```
#[repr(transparent)]
pub struct PwmStream<C: StreamConfig, const SPARE: usize = 0>(Framebuffer<GreyConfig<C, SPARE>>);

impl<C: StreamConfig, const SPARE: usize> PwmStream<C, SPARE> {
    /// The bytes of a pass.
    pub const LENGTH: usize = 2 * Greys::<C, SPARE>::PLAN.length;

    /// A dark picture at full brightness. Put it in a `static`, since it is large for a stack.
    pub const fn new() -> Self {
        let mut stream = Self(Framebuffer::new());
        let (bytes, plan) = (stream.all_bytes(), Greys::<C, SPARE>::PLAN);
        plan.write_upload::<C>(bytes);
        let at = Greys::<C, SPARE>::FACTOR_AT;
        [bytes[at], bytes[at + 1]] = plan.write_scan::<C>(bytes, u8::MAX).to_le_bytes();
        stream
    }

    const fn all_bytes(&mut self) -> &mut [u8] {
        let size = Greys::<C, SPARE>::FACTOR_AT + 4;
        // SAFETY: that is the size of the picture's bytes, and nothing else can reach them meanwhile.
        unsafe { slice::from_raw_parts_mut((&raw mut *self).cast(), size) }
    }

    /// Sets the brightness from 0, which is dark, to 255. The picture stays.
    ///
    /// It has steps, which are coarser if the picture has nearly as many bits as the chips.
    pub fn set_brightness(&mut self, brightness: u8) {
        let factor = Greys::<C, SPARE>::PLAN.write_scan::<C>(self.all_bytes(), brightness);
        Greys::<C, SPARE>::scale_to(self.0.bytes(), factor);
    }

    /// Two for each word, the low one first. They are aligned to four, and a multiple of four.
    pub fn bytes(&self) -> &[u8] {
        // SAFETY: the plan fits the picture's bytes, and they are only written through `&mut self`.
        unsafe { slice::from_raw_parts((&raw const *self).cast(), Self::LENGTH) }
    }
}

draw_on_framebuffer!(
    [C: StreamConfig, const SPARE: usize] PwmStream<C, SPARE>, GreyConfig<C, SPARE>, Infallible, |this| Ok(&this.0)
);

impl<C: StreamConfig, const SPARE: usize> Default for PwmStream<C, SPARE> {
    fn default() -> Self {
        Self::new()
    }
}

impl<C: StreamConfig, const SPARE: usize> fmt::Debug for PwmStream<C, SPARE> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PwmStream").finish_non_exhaustive()
    }
}
