//! Decides when a frame is whole.
//!
//! A sender that has once said so is waited for. Any other's frame ends with the picture's last channel.
//! There is no clock here, so patience is counted in frames.

use embedded_graphics_core::pixelcolor::Rgb888;
use embedded_graphics_core::prelude::*;

use super::pixels::Pixels;
use super::{Event, Order};

/// After so many frames that end in some other way, the sender is taken to have changed its ways.
const PATIENCE: u8 = 3;

#[derive(Clone, Debug)]
pub struct Frames {
    pixels: Pixels,
    /// Whether anything was drawn since the last frame.
    has_news: bool,
    /// For how many more frames the sender's word is waited for.
    waits: u8,
    /// How often a frame has begun since one ended, and how far those came.
    beginnings: u8,
    farthest: u32,
    /// Where the frames of a sender end that fills only a part of the picture.
    early_end: Option<u32>,
}

impl Frames {
    pub const fn new() -> Self {
        Self {
            pixels: Pixels::new(),
            has_news: false,
            waits: 0,
            beginnings: 0,
            farthest: 0,
            early_end: None,
        }
    }

    pub const fn set_order(&mut self, order: Order) {
        self.pixels.order = order;
    }

    pub fn channels_of(target: &impl Dimensions) -> u32 {
        let Size { width, height } = target.bounding_box().size;
        width.saturating_mul(height).saturating_mul(3)
    }

    /// Draws those of the channels that lie within the target.
    pub fn draw<D>(
        &mut self,
        first: u32,
        channels: &[u8],
        target: &mut D,
    ) -> Result<Option<Event>, D::Error>
    where
        D: DrawTarget<Color: From<Rgb888>>,
    {
        let all = Self::channels_of(target);
        let count = all.saturating_sub(first).min(channels.len().try_into().unwrap_or(u32::MAX));
        if count == 0 {
            return Ok(None);
        }
        self.pixels.draw(first, &channels[..count as usize], target)?;
        let end = first + count;
        if first == 0 && self.beginnings >= PATIENCE {
            self.early_end = Some(self.farthest);
        }
        self.beginnings = self.beginnings.saturating_add(u8::from(first == 0));
        (self.has_news, self.farthest) = (true, self.farthest.max(end));
        self.early_end = self.early_end.filter(|&early_end| end <= early_end);
        if end < self.early_end.unwrap_or(all) {
            return Ok(None);
        }
        let is_awaited = self.waits > 0;
        self.waits = self.waits.saturating_sub(1);
        Ok(if is_awaited { None } else { self.end() })
    }

    /// The sender says that the frame is whole.
    pub fn synchronise(&mut self) -> Option<Event> {
        self.waits = PATIENCE;
        self.end()
    }

    /// The sender says that it will not say so.
    pub fn stop_waiting(&mut self) {
        self.waits = 0;
    }

    /// With two buffers, presenting a second time would show the frame before.
    fn end(&mut self) -> Option<Event> {
        (self.beginnings, self.farthest) = (0, 0);
        core::mem::take(&mut self.has_news).then_some(Event::Frame)
    }
}
