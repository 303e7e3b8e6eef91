//! TPM2, which PC matrix programs send over a serial port.

use embedded_graphics_core::pixelcolor::Rgb888;
use embedded_graphics_core::prelude::*;

const START: u8 = 0xC9;
const PIXELS: u8 = 0xDA;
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
    /// The pixels, and then the end byte.
    Drawing,
    /// The frame ended well but had a header in it, so it may be a cut one and part of the next.
    /// It is whole if a header or silence follows. This counts the bytes since its end.
    InDoubt(u8),
}

/// Draws TPM2 frames as they arrive, row by row from the top left, with no buffer of its own.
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
    /// The last four bytes, the newest last.
    recent: [u8; 4],
    state: State,
    saw_header: bool,
    x: u16,
    y: u16,
    channel: u8,
}

impl Decoder {
    /// Waits for a header.
    pub const fn new() -> Self {
        Self { recent: [0; 4], state: State::Hunting, saw_header: false, x: 0, y: 0, channel: 0 }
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
        let [_, start, kind, high] = self.recent;
        self.recent = [start, kind, high, byte];
        let announced =
            ([start, kind] == [START, PIXELS]).then(|| u16::from_be_bytes([high, byte]));
        let is_header = length > 0 && announced.map(u32::from) == Some(length);

        if self.state == State::Drawing && u32::from(self.y) < area.size.height {
            self.saw_header |= is_header;
            self.draw(target).inspect_err(|_| self.state = State::Hunting)?;
            return Ok(None);
        }
        let event;
        (self.state, event) = match self.state {
            State::Drawing if is_header || byte != END => (State::Hunting, Some(Event::Broken)),
            // In the second case the end byte may be the first of a length.
            State::Drawing if self.saw_header || [kind, high] == [START, PIXELS] => {
                (State::InDoubt(0), None)
            }
            State::Drawing => (State::Hunting, Some(Event::Frame)),
            State::InDoubt(3) if is_header => (State::Hunting, Some(Event::Frame)),
            State::InDoubt(bytes) if is_header || bytes == 3 => {
                (State::Hunting, Some(Event::Broken))
            }
            State::InDoubt(bytes) => (State::InDoubt(bytes + 1), None),
            State::Hunting => {
                (State::Hunting, announced.filter(|_| !is_header).map(Event::WrongLength))
            }
        };
        if is_header {
            *self = Self { state: State::Drawing, ..Self::new() };
        }
        Ok(event)
    }

    /// Call it when the line has been silent for longer than a sender pauses within a frame.
    ///
    /// It ends a cut frame, which would otherwise swallow the next one too. It also releases the
    /// rare frame that has a header among its pixels, which otherwise waits for the next header.
    pub fn idle(&mut self) -> Option<Event> {
        match core::mem::take(self).state {
            State::Hunting => None,
            State::InDoubt(0) => Some(Event::Frame),
            State::Drawing | State::InDoubt(_) => Some(Event::Broken),
        }
    }

    fn draw<D: DrawTarget<Color: From<Rgb888>>>(&mut self, target: &mut D) -> Result<(), D::Error> {
        self.channel += 1;
        if self.channel < 3 {
            return Ok(());
        }
        let (area, [_, red, green, blue]) = (target.bounding_box(), self.recent);
        let point = area.top_left + Point::new(self.x.into(), self.y.into());
        (self.channel, self.x) = (0, self.x + 1);
        if u32::from(self.x) >= area.size.width {
            (self.x, self.y) = (0, self.y + 1);
        }
        Pixel(point, Rgb888::new(red, green, blue).into()).draw(target)
    }
}

impl Default for Decoder {
    fn default() -> Self {
        Self::new()
    }
}
