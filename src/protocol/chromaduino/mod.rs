//! The Chromaduino protocol, by which one processor drives Colorduinos over I2C.
//!
//! [`Controller`] is the end that draws, and [`Peripheral`] the end on the board. Each also works
//! with the original firmware at the other end. `docs/protocols.md` lists the commands.

mod controller;
mod peripheral;

pub use controller::{Controller, ControllerError};
pub use peripheral::{Event, Peripheral};

/// The usual address. Each board of a wall needs its own.
pub const ADDRESS: u8 = 0x70;

/// Eight rows of eight pixels, top left first, each red, green and blue.
pub type Pixels = [[u8; 3]; 64];

const BLACK: Pixels = [[0; 3]; 64];

const POINT_AT_PIXELS: u8 = 0x00;
const SWAP: u8 = 0x01;
const SET_BALANCE: u8 = 0x02;
const SET_TIMER: u8 = 0x03;
const CLEAR: u8 = 0x10;
const POINT_AT_FAST: u8 = 0x11;

/// In place of red, this leaves the balance as it is.
const KEEP_BALANCE: u8 = 0x80;
/// These must follow a timer value.
const TIMER_GUARD: [u8; 2] = [16, 128];
/// A row lasts 256 minus the timer value of these.
const TIMER_STEP_US: u16 = 8;
/// Above this the original goes deaf.
const HIGHEST_TIMER: u8 = 229;

/// The fast buffer: a colour, flags and eight row masks.
const FAST_LENGTH: usize = 12;
const FAST_SWAPS: u8 = 1;
const FAST_BLACKENS: u8 = 2;

/// A row's microseconds at a timer value.
const fn row_period(timer: u8) -> u16 {
    (256 - timer as u16) * TIMER_STEP_US
}
