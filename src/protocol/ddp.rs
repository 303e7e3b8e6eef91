//! DDP, the Distributed Display Protocol, which xLights, LedFx and WLED send over UDP.

use embedded_graphics_core::pixelcolor::Rgb888;
use embedded_graphics_core::prelude::*;

use super::network::{Event, Frames, Order, number};

/// The UDP port that senders use.
pub const PORT: u16 = 4048;

// The first byte.
const VERSION_MASK: u8 = 0xC0;
const VERSION: u8 = 0x40;
const HAS_TIME_CODE: u8 = 0x10;
/// A query, a reply, or the name of something stored.
const IS_NO_PIXELS: u8 = 0x0E;
const PUSH: u8 = 0x01;

/// Undefined, what older senders put for RGB, and 8-bit RGB.
const RGB_TYPES: [u8; 3] = [0x00, 0x01, 0x0B];
/// The default output, and all outputs.
const OUR_IDS: [u8; 2] = [1, 255];

/// Draws DDP packets as they arrive. [`network`](crate::network) says what all receivers share.
///
/// ```
/// use embedded_graphics::{mock_display::MockDisplay, pixelcolor::Rgb888};
/// use ledmux::{ddp::Receiver, network::Event};
///
/// let (mut receiver, mut display) = (Receiver::new(), MockDisplay::<Rgb888>::new());
/// let packet = [0x41, 1, 0x0B, 1, 0, 0, 0, 0, 0, 6, 255, 0, 0, 0, 0, 255];
/// assert_eq!(receiver.receive(&packet, &mut display), Ok(Some(Event::Frame)));
/// display.assert_pattern(&["RB"]);
/// ```
#[derive(Clone, Debug)]
pub struct Receiver {
    frames: Frames,
    /// A digest of the last packet, if that was numbered and ended a frame.
    last_end: Option<u32>,
}

impl Receiver {
    /// Waits for a packet.
    pub const fn new() -> Self {
        Self { frames: Frames::new(), last_end: None }
    }

    /// Sets the order of the sender's pixels.
    #[must_use]
    pub const fn order(mut self, order: Order) -> Self {
        self.frames.set_order(order);
        self
    }

    /// Takes the payload of a UDP packet.
    ///
    /// # Errors
    ///
    /// Those of the target. The packet is then lost.
    pub fn receive<D>(&mut self, packet: &[u8], target: &mut D) -> Result<Option<Event>, D::Error>
    where
        D: DrawTarget<Color: From<Rgb888>>,
    {
        let Some((first, channels)) = pixels_in(packet) else { return Ok(None) };
        // Senders number either packets or frames, or never count on. So only an exact copy is a double.
        if self.last_end.is_some() && self.last_end == digest(packet) {
            return Ok(None);
        }
        let mut event = self.frames.draw(first, channels, target)?;
        if packet[0] & PUSH != 0 {
            event = self.frames.synchronise().or(event);
        }
        self.last_end = event.and_then(|_| digest(packet));
        Ok(event)
    }
}

impl Default for Receiver {
    fn default() -> Self {
        Self::new()
    }
}

/// The first channel and the channels, of a whole packet of RGB pixels for us.
fn pixels_in(packet: &[u8]) -> Option<(u32, &[u8])> {
    let &[flags, _, kind, id, a, b, c, d] = packet.first_chunk()?;
    let header = if flags & HAS_TIME_CODE != 0 { 14 } else { 10 };
    let channels = packet.get(header..)?.get(..number(packet, 8)?.into())?;
    let is_ours = flags & (VERSION_MASK | IS_NO_PIXELS) == VERSION && OUR_IDS.contains(&id);
    (is_ours && (RGB_TYPES.contains(&kind) || channels.is_empty()))
        .then_some((u32::from_be_bytes([a, b, c, d]), channels))
}

/// None for a packet with no sequence number.
fn digest(packet: &[u8]) -> Option<u32> {
    let mix = |digest: u32, &byte: &u8| (digest ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    (packet[1] & 0x0F != 0).then(|| packet.iter().fold(0, mix))
}
