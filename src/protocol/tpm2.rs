//! TPM2, which PC matrix programs send over a serial port.

use embedded_graphics_core::pixelcolor::Rgb888;
use embedded_graphics_core::prelude::*;

const START: u8 = 0xC9;
/// TPM2.net, whose header goes on with the packet's number and the count of packets.
const NET_START: u8 = 0x9C;
const PIXELS: u8 = 0xDA;
const COMMAND: u8 = 0xC0;
const REQUEST: u8 = 0xAA;
const END: u8 = 0x36;

/// How a frame ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Event {
    /// The target holds a whole frame. Present it before the next byte.
    Frame,
    /// The frame was cut or damaged. The next one overwrites all that it drew.
    Broken,
    /// A frame announced this many bytes, not three for each pixel of the target. It is not drawn.
    WrongLength(u16),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    Hunting,
    /// So many more bytes of pixels, and then the end byte.
    Drawing(u16),
    /// The frame ended well but had a header in it, so it may be a cut one and part of the next.
    /// It is whole if a header or silence follows. This counts the bytes since its end.
    InDoubt(u8),
}

#[derive(Clone, Copy)]
struct Header {
    /// Its own bytes.
    size: u8,
    length: u16,
    /// The packet's number, if the frame comes in several.
    part: Option<u8>,
    count: u8,
}

impl Header {
    fn ending(recent: [u8; 6]) -> Option<Self> {
        let (size, length, part, count) = match recent {
            [NET_START, PIXELS, high, low, number, count] if number <= count.max(1) => {
                (6, [high, low], (count > 1).then_some(number), count)
            }
            [.., START, PIXELS, high, low] => (4, [high, low], None, 1),
            _ => return None,
        };
        Some(Self { size, length: u16::from_be_bytes(length), part, count })
    }

    fn fits(self, frame_length: u32) -> bool {
        let length = u32::from(self.length);
        self.is_filler()
            || length > 0
                && (length == frame_length || self.part.is_some() && length < frame_length)
    }

    /// PixelController adds an empty packet to a frame that fills its last one.
    fn is_filler(self) -> bool {
        self.size == 6 && self.length == 0
    }
}

/// Draws TPM2 frames as they arrive, row by row from the top left, with no buffer of its own.
///
/// It also takes TPM2.net packets, as PixelController sends over a serial port. A frame may then
/// come in several, numbered from 0 or from 1. The last may be empty, or padded to the others' length.
///
/// With two buffers, presenting only on [`Event::Frame`] never shows a broken frame. TPM2 has no
/// checksum, so a changed byte inside a frame passes. Commands and requests are skipped.
/// Whoever draws calls its methods, which is usually main.
///
/// ```
/// use embedded_graphics::{mock_display::MockDisplay, pixelcolor::Rgb888, prelude::*};
/// use embedded_graphics::primitives::Rectangle;
/// use ledmux::tpm2::{Decoder, Event};
///
/// let mut display = MockDisplay::<Rgb888>::new();
/// let mut two_pixels = display.cropped(&Rectangle::new(Point::zero(), Size::new(2, 1)));
/// let mut decoder = Decoder::new();
/// for byte in [0xC9, 0xDA, 0, 6, 255, 0, 0, 0, 0, 255] {
///     assert_eq!(decoder.push(byte, &mut two_pixels), Ok(None));
/// }
/// assert_eq!(decoder.push(0x36, &mut two_pixels), Ok(Some(Event::Frame)));
/// display.assert_pattern(&["RB"]);
/// ```
#[derive(Clone, Debug)]
pub struct Decoder {
    /// The last six bytes, the newest last.
    recent: [u8; 6],
    state: State,
    saw_header: bool,
    /// The packet that the frame goes on with, and the bytes that it still lacks.
    next_part: Option<u8>,
    missing: u32,
    /// The packets still to come, and the length of the one before.
    parts_left: u8,
    part_length: u16,
    x: u16,
    y: u16,
    channel: u8,
    /// Apart from `recent`, because a packet may end within a pixel.
    pixel: [u8; 3],
}

impl Decoder {
    /// Waits for a header.
    pub const fn new() -> Self {
        Self {
            recent: [0; 6],
            state: State::Hunting,
            saw_header: false,
            next_part: None,
            missing: 0,
            parts_left: 0,
            part_length: 0,
            x: 0,
            y: 0,
            channel: 0,
            pixel: [0; 3],
        }
    }

    /// Takes the next byte. The target's size says how long a frame must be.
    ///
    /// # Errors
    ///
    /// Those of the target. The frame is then dropped.
    pub fn push<D>(&mut self, byte: u8, target: &mut D) -> Result<Option<Event>, D::Error>
    where
        D: DrawTarget<Color: From<Rgb888>>,
    {
        let area = target.bounding_box();
        let length = area.size.width.saturating_mul(area.size.height).saturating_mul(3);
        let [_, a, b, c, d, e] = self.recent;
        self.recent = [a, b, c, d, e, byte];
        let announced = Header::ending(self.recent);
        let header = announced.filter(|header| header.fits(length));

        if let State::Drawing(left @ 1..) = self.state {
            self.state = State::Drawing(left - 1);
            self.saw_header |= header.is_some();
            self.draw(target).inspect_err(|_| *self = Self::new())?;
            return Ok(None);
        }
        let event;
        if self.state == State::Drawing(0) && byte == END {
            (self.state, event) = self.after_end_byte();
            // No header may begin among the pixels.
            self.recent = [0; 6];
            return Ok(event);
        }
        (self.state, event) = match (self.state, header) {
            (State::InDoubt(1), None)
                if matches!(self.recent, [.., START | NET_START, COMMAND | REQUEST]) =>
            {
                (State::Hunting, Some(Event::Frame))
            }
            (State::InDoubt(bytes), Some(header)) if bytes + 1 == header.size => {
                (State::Hunting, Some(Event::Frame))
            }
            (State::InDoubt(bytes), None) if self.may_begin_header(bytes) => {
                (State::InDoubt(bytes + 1), None)
            }
            (State::Drawing(_) | State::InDoubt(_), _) => {
                self.missing = 0;
                (State::Hunting, Some(Event::Broken))
            }
            (State::Hunting, None) => {
                (State::Hunting, announced.map(|header| Event::WrongLength(header.length)))
            }
            (State::Hunting, Some(_)) => (State::Hunting, None),
        };
        Ok(event.or(header
            .filter(|header| !header.is_filler())
            .and_then(|header| self.begin(header, length))))
    }

    fn after_end_byte(&self) -> (State, Option<Event>) {
        // The end byte may instead be in the middle of the next frame's header.
        let is_in_header = matches!(
            self.recent,
            [.., START | NET_START, PIXELS, _]
                | [.., NET_START, PIXELS, _, _]
                | [_, NET_START, PIXELS, ..]
        );
        match self.missing {
            1.. => (State::Hunting, None),
            0 if self.saw_header || is_in_header => (State::InDoubt(0), None),
            0 => (State::Hunting, Some(Event::Frame)),
        }
    }

    /// Whether the bytes since the end, one more than `earlier`, are fewer than a header has.
    fn may_begin_header(&self, earlier: u8) -> bool {
        earlier < 3 || earlier < 5 && self.recent[usize::from(5 - earlier)] == NET_START
    }

    /// Goes on with the frame or begins one. Returns `Broken` if that leaves one unfinished.
    fn begin(&mut self, header: Header, frame_length: u32) -> Option<Event> {
        let length = u32::from(header.length);
        let is_padded =
            self.missing > 0 && self.parts_left == 1 && header.length == self.part_length;
        let goes_on = header.part.is_some()
            && header.part == self.next_part
            && (length <= self.missing || is_padded);
        let event = (!goes_on && self.missing > 0).then_some(Event::Broken);
        if !goes_on {
            *self = Self::new();
            if header.part > Some(1) {
                return event;
            }
            (self.missing, self.parts_left) = (frame_length, header.count);
        }
        self.missing = self.missing.saturating_sub(length);
        (self.parts_left, self.part_length) = (self.parts_left.saturating_sub(1), header.length);
        self.next_part = header.part.map(|number| number.wrapping_add(1));
        (self.recent, self.state) = ([0; 6], State::Drawing(header.length));
        event
    }

    /// Call it when the line has been silent for longer than a sender pauses within a frame.
    ///
    /// It ends a cut frame, which would otherwise swallow the next one too. It also releases the
    /// rare frame that has a header among its pixels, which otherwise waits for the next header.
    pub fn idle(&mut self) -> Option<Event> {
        let Self { state, missing, .. } = core::mem::take(self);
        match state {
            State::Hunting if missing == 0 => None,
            State::InDoubt(0) => Some(Event::Frame),
            _ => Some(Event::Broken),
        }
    }

    fn draw<D: DrawTarget<Color: From<Rgb888>>>(&mut self, target: &mut D) -> Result<(), D::Error> {
        self.pixel = [self.pixel[1], self.pixel[2], self.recent[5]];
        self.channel += 1;
        if self.channel < 3 {
            return Ok(());
        }
        let (area, [red, green, blue]) = (target.bounding_box(), self.pixel);
        let is_padding = u32::from(self.y) >= area.size.height;
        let point = area.top_left + Point::new(self.x.into(), self.y.into());
        (self.channel, self.x) = (0, self.x + 1);
        if u32::from(self.x) >= area.size.width {
            (self.x, self.y) = (0, self.y + 1);
        }
        if is_padding {
            return Ok(());
        }
        Pixel(point, Rgb888::new(red, green, blue).into()).draw(target)
    }
}

impl Default for Decoder {
    fn default() -> Self {
        Self::new()
    }
}
