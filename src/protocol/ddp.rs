//! DDP, the Distributed Display Protocol, which xLights, LedFx and WLED send over UDP.

use embedded_graphics_core::pixelcolor::Rgb888;
use embedded_graphics_core::prelude::*;

use super::network::{
    Event, Frames, Order, Outcome, Part, Pixels, Reason, channels_of, receive_and_flush,
};

/// The UDP port that senders use.
pub const PORT: u16 = 4048;

// The first byte.
const VERSION_MASK: u8 = 0xC0;
const VERSION: u8 = 0x40;
const HAS_TIME_CODE: u8 = 0x10;
/// A query, a reply, or the name of something stored.
const IS_NO_PIXELS: u8 = 0x0E;
const PUSH: u8 = 0x01;

const HEADER: usize = 10;
/// The most channels that senders put in a packet.
const FULL: usize = 1_440;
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
    pixels: Pixels,
    last: Option<Last>,
    /// Whether the push flag means nothing, because the sender sets it on every packet, as OpenRGB does.
    pushes_always: bool,
}

/// The last packet with pixels.
#[derive(Clone, Debug)]
struct Last {
    header: [u8; HEADER],
    /// A digest of its channels, if it began or ended a frame. The next frame might then have the same header.
    digest: Option<u32>,
    part: Part,
}

struct Packet<'a> {
    header: [u8; HEADER],
    has_white: bool,
    first: u32,
    channels: &'a [u8],
}

impl Receiver {
    /// Waits for a packet.
    pub const fn new() -> Self {
        Self { frames: Frames::new(), pixels: Pixels::new(), last: None, pushes_always: false }
    }

    /// Sets the order of the sender's pixels.
    #[must_use]
    pub const fn order(mut self, order: Order) -> Self {
        self.pixels.order = order;
        self
    }

    /// Takes the payload of a UDP packet, and says what to do next.
    ///
    /// # Errors
    ///
    /// Those of the target. The packet is then lost.
    pub fn offer<D>(&mut self, packet: &[u8], target: &mut D) -> Result<Outcome, D::Error>
    where
        D: DrawTarget<Color: From<Rgb888>>,
    {
        let packet = match parse(packet) {
            Ok(packet) => packet,
            Err(reason) => return Ok(Outcome::Ignored(reason)),
        };
        let Packet { header, has_white, first, channels } = packet;
        let all = if has_white {
            (channels_of(target) / 3).saturating_mul(4)
        } else {
            channels_of(target)
        };
        let part = Part::new(first..first.saturating_add(channels.len() as u32).min(all), all);
        if part.channels.is_empty() {
            return Ok(match pushes(header).then(|| self.frames.synchronise()) {
                Some(Outcome::Taken) | None if !channels.is_empty() => {
                    Outcome::Ignored(Reason::OutsideThePicture)
                }
                outcome => outcome.unwrap_or(Outcome::Taken),
            });
        }
        if self.is_a_copy(&packet) {
            return Ok(Outcome::Ignored(Reason::Late));
        }
        if self.frames.ends_before(&part, false) {
            return Ok(Outcome::PresentFirst);
        }
        let shown = &channels[..part.channels.len()];
        if has_white {
            self.pixels.draw::<4, D>(first, shown, target)?;
        } else {
            self.pixels.draw::<3, D>(first, shown, target)?;
        }
        self.judge_push_flag(&packet);
        let begins = self.frames.is_empty();
        let mut outcome = self.frames.add(&part);
        let says_so = pushes(header) && (!self.pushes_always || part.channels.end == all);
        if says_so && self.frames.synchronise() != Outcome::Taken {
            outcome = Outcome::Event(Event::Frame);
        }
        let needs_a_digest = is_numbered(header) && (begins || outcome != Outcome::Taken);
        self.last = Some(Last { header, digest: needs_a_digest.then(|| digest(channels)), part });
        Ok(outcome)
    }

    receive_and_flush!(frames);

    /// Senders number either packets or frames, or never count on. So only an exact copy is a double.
    fn is_a_copy(&self, packet: &Packet) -> bool {
        let last = self
            .last
            .as_ref()
            .filter(|last| last.header == packet.header && is_numbered(last.header));
        last.is_some_and(|last| last.digest.is_none_or(|last| last == digest(packet.channels)))
    }

    /// A sender pushes always if a pushed packet goes on where another has ended. It does not if it leaves
    /// the flag out once, or if a frame is one packet. A full packet is doubted until that is known.
    fn judge_push_flag(&mut self, packet: &Packet) {
        match &self.last {
            _ if !pushes(packet.header) => self.pushes_always = false,
            None => self.pushes_always = packet.channels.len() >= FULL,
            Some(last) if last.part.channels.start == packet.first => self.pushes_always = false,
            Some(last) if last.part.channels.end == packet.first && pushes(last.header) => {
                if !core::mem::replace(&mut self.pushes_always, true) && self.frames.is_empty() {
                    // The last push has ended the frame too soon, so that part still counts.
                    self.frames = Frames::new();
                    self.frames.add(&last.part);
                }
            }
            Some(_) => {}
        }
    }
}

impl Default for Receiver {
    fn default() -> Self {
        Self::new()
    }
}

fn pushes(header: [u8; HEADER]) -> bool {
    header[0] & PUSH != 0
}

fn is_numbered(header: [u8; HEADER]) -> bool {
    header[1] & 0x0F != 0
}

fn parse(packet: &[u8]) -> Result<Packet<'_>, Reason> {
    let header = packet.first_chunk().filter(|header| header[0] & VERSION_MASK == VERSION);
    let header: [u8; HEADER] = *header.ok_or(Reason::OtherProtocol)?;
    let [flags, _, kind, id, a, b, c, d, high, low] = header;
    if flags & IS_NO_PIXELS != 0 {
        return Err(Reason::NoPixels);
    }
    if !OUR_IDS.contains(&id) {
        return Err(Reason::OtherOutput(id));
    }
    let data = packet.get(if flags & HAS_TIME_CODE != 0 { HEADER + 4 } else { HEADER }..);
    let channels = data
        .and_then(|data| data.get(..u16::from_be_bytes([high, low]).into()))
        .ok_or(Reason::CutShort)?;
    let has_white =
        has_white(kind).or(channels.is_empty().then_some(false)).ok_or(Reason::DataType(kind))?;
    Ok(Packet { header, has_white, first: u32::from_be_bytes([a, b, c, d]), channels })
}

/// None for a data type that cannot have 8 bits for each of red, green and blue.
///
/// Bits 5 to 3 name the colours, and bits 2 to 0 a size. Senders disagree on whether that is of a channel or
/// of a pixel, and some are one code out, so only 16 bits and what is too wide for a pixel are refused.
fn has_white(kind: u8) -> Option<bool> {
    match (kind >> 3 & 7, kind & 7) {
        (0 | 1, 0..=3 | 5) => Some(false),
        (3, 0..=3 | 5 | 6) => Some(true),
        _ => None,
    }
}

fn digest(channels: &[u8]) -> u32 {
    channels
        .iter()
        .fold(0, |digest: u32, &byte: &u8| (digest ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}
