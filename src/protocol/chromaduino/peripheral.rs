//! The end of the Chromaduino protocol that runs on a board, and receives pictures.

use embedded_graphics_core::pixelcolor::Rgb888;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::*;
use crate::colorduino::Balance;

const DEMO_AFTER_MS: u32 = 5_000;
const PIXEL_BYTES: usize = size_of::<Pixels>();

/// What the board has to do after a write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Event {
    /// The buffers were swapped: [`draw`](Peripheral::draw) and present.
    Swapped,
    /// Set this white balance.
    Balance(Balance),
    /// Give each row this many microseconds: from 216, which leaves time for I2C, to 2,048.
    RowPeriod(u16),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Pointer {
    Nowhere,
    Pixels,
    Fast,
}

/// The board's end of the protocol, in about 600 bytes. Main or an interrupt feeds it bytes.
///
/// Data never goes to the shown buffer. After a swap the pointer moves to the new write buffer,
/// where the original's stays behind.
///
/// ```
/// use ledmux::chromaduino::{Event, Peripheral};
///
/// let mut board = Peripheral::new();
/// board.write(&[0x00]);
/// board.write(&[255, 128, 0]);
/// assert_eq!(board.reply(), 3);
/// assert_eq!(board.write(&[0x01]), Some(Event::Swapped));
/// assert_eq!(board.shown()[0], [255, 128, 0]);
/// ```
#[derive(Clone, Debug)]
pub struct Peripheral {
    buffers: [Pixels; 2],
    second_is_shown: bool,
    fast: [u8; FAST_LENGTH],
    pointer: Pointer,
    count: u8,
    /// Only its length tells what a write means, so its bytes wait here until it ends.
    arriving: [u8; PIXEL_BYTES],
    arrived: u8,
    /// The write's whole length, modulo 3.
    odd_bytes: u8,
    spoken_to: bool,
}

impl Peripheral {
    /// The state after reset. It is all zeroes, so a `static` costs no flash.
    pub const fn new() -> Self {
        Self {
            buffers: [BLACK; 2],
            second_is_shown: false,
            fast: [0; FAST_LENGTH],
            pointer: Pointer::Nowhere,
            count: 0,
            arriving: [0; PIXEL_BYTES],
            arrived: 0,
            odd_bytes: 0,
            spoken_to: false,
        }
    }

    /// Takes the next data byte of a write.
    pub fn receive(&mut self, byte: u8) {
        self.spoken_to = true;
        self.odd_bytes = if self.odd_bytes == 2 { 0 } else { self.odd_bytes + 1 };
        if let Some(place) = self.arriving.get_mut(usize::from(self.arrived)) {
            *place = byte;
            self.arrived += 1;
        }
    }

    /// Ends a write, at a stop or a repeated start, and carries it out.
    pub fn stop(&mut self) -> Option<Event> {
        let (arrived, odd_bytes) = (self.arrived, self.odd_bytes);
        self.abort();
        self.spoken_to = true;
        match (arrived, odd_bytes) {
            (1, _) => self.command(self.arriving[0]),
            (_, 0) => self.store(arrived),
            _ => None,
        }
    }

    /// Forgets a write that a bus error has cut short.
    pub fn abort(&mut self) {
        (self.arrived, self.odd_bytes) = (0, 0);
    }

    /// Takes a whole write.
    pub fn write(&mut self, bytes: &[u8]) -> Option<Event> {
        bytes.iter().for_each(|&byte| self.receive(byte));
        self.stop()
    }

    /// The answer to a read: how many data bytes were stored since the pointer was set.
    pub fn reply(&mut self) -> u8 {
        self.spoken_to = true;
        self.count
    }

    /// Whether the board should play its demo: after 5 s, unless a controller has ever spoken.
    pub fn wants_demo(&self, ms_since_reset: u32) -> bool {
        !self.spoken_to && ms_since_reset >= DEMO_AFTER_MS
    }

    /// The picture that the board should show.
    pub fn shown(&self) -> &Pixels {
        &self.buffers[usize::from(self.second_is_shown)]
    }

    /// The picture that the next swap will show.
    pub fn write_buffer(&self) -> &Pixels {
        &self.buffers[usize::from(!self.second_is_shown)]
    }

    /// Draws the shown picture at the origin.
    ///
    /// # Errors
    ///
    /// Those of the target.
    pub fn draw<D: DrawTarget<Color: From<Rgb888>>>(&self, target: &mut D) -> Result<(), D::Error> {
        let colors =
            self.shown().iter().map(|&[red, green, blue]| Rgb888::new(red, green, blue).into());
        target.fill_contiguous(&Rectangle::new(Point::zero(), Size::new(8, 8)), colors)
    }

    fn command(&mut self, command: u8) -> Option<Event> {
        let written = &mut self.buffers[usize::from(!self.second_is_shown)];
        let [first, second, third] = written[0];
        match command {
            POINT_AT_PIXELS => (self.pointer, self.count) = (Pointer::Pixels, 0),
            POINT_AT_FAST => (self.pointer, self.count) = (Pointer::Fast, 0),
            CLEAR => written.as_flattened_mut().fill(0),
            SWAP => return Some(self.swap()),
            SET_BALANCE if first != KEEP_BALANCE => {
                return Balance::new(first & 63, second & 63, third & 63).map(Event::Balance);
            }
            SET_TIMER if [second, third] == TIMER_GUARD => {
                return Some(Event::RowPeriod(row_period(first.min(HIGHEST_TIMER))));
            }
            _ => {}
        }
        None
    }

    fn swap(&mut self) -> Event {
        self.second_is_shown = !self.second_is_shown;
        Event::Swapped
    }

    fn store(&mut self, length: u8) -> Option<Event> {
        let buffer: &mut [u8] = match self.pointer {
            Pointer::Nowhere => return None,
            Pointer::Pixels => self.buffers[usize::from(!self.second_is_shown)].as_flattened_mut(),
            Pointer::Fast => &mut self.fast,
        };
        let before = self.count;
        let bytes = self.arriving.iter().take(length.into());
        for (place, &byte) in buffer.iter_mut().skip(before.into()).zip(bytes) {
            *place = byte;
            self.count += 1;
        }
        let fills_fast = self.pointer == Pointer::Fast && usize::from(self.count) == FAST_LENGTH;
        if fills_fast && before < self.count { self.paint() } else { None }
    }

    fn paint(&mut self) -> Option<Event> {
        let [red, green, blue, flags, masks @ ..] = self.fast;
        let rows = self.buffers[usize::from(!self.second_is_shown)].chunks_exact_mut(8);
        for (row, mut mask) in rows.zip(masks) {
            for pixel in row {
                if mask & 1 != 0 {
                    *pixel = [red, green, blue];
                } else if flags & FAST_BLACKENS != 0 {
                    *pixel = [0; 3];
                }
                mask >>= 1;
            }
        }
        (flags & FAST_SWAPS != 0).then(|| self.swap())
    }
}

impl Default for Peripheral {
    fn default() -> Self {
        Self::new()
    }
}
