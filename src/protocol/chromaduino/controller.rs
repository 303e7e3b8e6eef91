//! The end of the Chromaduino protocol that draws, and sends pictures to the boards.

use core::convert::Infallible;
use core::fmt;

use embedded_graphics_core::pixelcolor::Rgb888;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;
use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::I2c;

use super::*;
use crate::colorduino::Balance;
use crate::picture::clip;

/// The original's buffer has 32 bytes, and data comes in threes.
const LONGEST_WRITE: usize = 30;

/// The original carries some commands out in its main loop, after the write has ended.
const SETTLE_MS: u8 = 2;
/// Above this timer value its refresh leaves that loop little time.
const BUSY_TIMER: u8 = 200;
const BUSY_SETTLE_MS: u8 = 10;

/// Why a [`Controller`] could not reach its boards. The picture is kept, so try again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ControllerError<E> {
    /// A board did not answer, or the bus failed.
    Bus {
        /// The board that was spoken to.
        address: u8,
        /// What the HAL said.
        cause: E,
    },
    /// This address is above 0x7F or stands twice in the wall. Nothing was sent.
    BadAddress(u8),
    /// The row period is not from 216 to 2,048 microseconds. Nothing was sent.
    BadRowPeriod,
}

impl<E: fmt::Debug> fmt::Display for ControllerError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus { address, cause } => {
                write!(f, "the board at {address:#04x} did not answer: {cause:?}")
            }
            Self::BadAddress(address) => {
                write!(f, "the address {address:#04x} is above 0x7f or given twice")
            }
            Self::BadRowPeriod => f.write_str("a row must last 216 to 2,048 microseconds"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for ControllerError<E> {}

type Outcome<I> = Result<(), ControllerError<<I as embedded_hal::i2c::ErrorType>::Error>>;

/// One canvas over `ACROSS` by `DOWN` boards, in 192 bytes for each. Main calls its methods.
///
/// Drawing changes the canvas alone, and [`flush`](Self::flush) shows it.
///
/// ```
/// use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
/// use embedded_hal_mock::eh1::{delay::NoopDelay, i2c};
/// use ledmux::chromaduino::Controller;
///
/// let writes: [&[u8]; 6] = [
///     &[0x00], &[25, 63, 63], &[0x02], // once: the balance, which ends the board's demo
///     &[0x11], &[255, 0, 0, 2, 0b100, 0, 0, 0, 0, 0, 0, 0], &[0x01],
/// ];
/// let mut bus = i2c::Mock::new(&writes.map(|bytes| i2c::Transaction::write(0x70, bytes.into())));
///
/// let mut wall = Controller::new(&mut bus, NoopDelay, [[0x70]]);
/// let Ok(()) = Pixel(Point::new(2, 0), Rgb888::RED).draw(&mut wall);
/// wall.flush()?;
/// bus.done();
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Controller<I, D, const ACROSS: usize = 1, const DOWN: usize = 1> {
    link: Link<I, D>,
    addresses: [[u8; ACROSS]; DOWN],
    pictures: [[Pixels; ACROSS]; DOWN],
}

#[derive(Debug)]
struct Link<I, D> {
    bus: I,
    delay: D,
    settle_ms: u8,
    greeted: bool,
    balance: Balance,
}

impl<I: I2c, D: DelayNs> Link<I, D> {
    fn write(&mut self, address: u8, bytes: &[u8]) -> Outcome<I> {
        self.bus.write(address, bytes).map_err(|cause| {
            // The board may have lost power, and come back with its demo.
            self.greeted = false;
            ControllerError::Bus { address, cause }
        })
    }

    fn settle(&mut self) {
        self.delay.delay_ms(self.settle_ms.into());
    }

    /// Sends a command that reads its argument from the write buffer.
    fn set(&mut self, addresses: &[u8], command: u8, argument: [u8; 3]) -> Outcome<I> {
        let result = addresses.iter().try_for_each(|&address| {
            self.write(address, &[POINT_AT_PIXELS])?;
            self.write(address, &argument)?;
            self.write(address, &[command])
        });
        self.settle();
        result
    }

    /// The original's demo starts over a controller that has never sent a balance, and it fades
    /// the balance while it runs. So the greeting sends one.
    fn greet(&mut self, addresses: &[u8]) -> Outcome<I> {
        if self.greeted {
            return Ok(());
        }
        for (index, &address) in addresses.iter().enumerate() {
            if address > 0x7F || addresses.iter().take(index).any(|&earlier| earlier == address) {
                return Err(ControllerError::BadAddress(address));
            }
        }
        self.set(addresses, SET_BALANCE, self.balance.channels())?;
        self.greeted = true;
        Ok(())
    }

    /// A board that fails does not keep the others on the old picture.
    fn swap(&mut self, addresses: &[u8]) -> Outcome<I> {
        let mut result = Ok(());
        for &address in addresses {
            result = result.and(self.write(address, &[SWAP]));
        }
        result
    }
}

/// The fast buffer, if all lit pixels have one colour.
fn in_one_color(pixels: &Pixels) -> Option<[u8; FAST_LENGTH]> {
    let color = pixels.iter().copied().find(|&pixel| pixel != [0; 3]).unwrap_or_default();
    let mut fast = [color[0], color[1], color[2], FAST_BLACKENS, 0, 0, 0, 0, 0, 0, 0, 0];
    for (mask, row) in fast.iter_mut().skip(4).zip(pixels.chunks_exact(8)) {
        for &pixel in row.iter().rev() {
            let lit = pixel != [0; 3];
            if lit && pixel != color {
                return None;
            }
            *mask = *mask << 1 | u8::from(lit);
        }
    }
    Some(fast)
}

impl<I: I2c, D: DelayNs, const ACROSS: usize, const DOWN: usize> Controller<I, D, ACROSS, DOWN> {
    /// A black canvas. `addresses` has the boards row by row, top left first. Nothing is sent yet.
    pub fn new(bus: I, delay: D, addresses: [[u8; ACROSS]; DOWN]) -> Self {
        const { assert!(ACROSS > 0 && DOWN > 0, "a wall needs at least one board") };
        let link =
            Link { bus, delay, settle_ms: SETTLE_MS, greeted: false, balance: Balance::DEFAULT };
        Self { link, addresses, pictures: [[BLACK; ACROSS]; DOWN] }
    }

    /// Sends every board its part of the canvas, and then swaps them one straight after another.
    ///
    /// A part in one colour on black takes 12 bytes instead of 192.
    ///
    /// # Errors
    ///
    /// A board did not answer. Unless that was at the swap itself, all still show the old picture.
    pub fn flush(&mut self) -> Outcome<I> {
        let (link, addresses) = (&mut self.link, self.addresses.as_flattened());
        link.greet(addresses)?;
        let mut deferred = false;
        let sent = addresses.iter().zip(self.pictures.as_flattened()).try_for_each(
            |(&address, pixels)| {
                let fast = in_one_color(pixels);
                let (pointer, bytes) = match &fast {
                    Some(fast) => (POINT_AT_FAST, &fast[..]),
                    None => (POINT_AT_PIXELS, pixels.as_flattened()),
                };
                deferred |= fast.is_some();
                link.write(address, &[pointer])?;
                bytes.chunks(LONGEST_WRITE).try_for_each(|chunk| link.write(address, chunk))
            },
        );
        if deferred {
            link.settle();
        }
        sent.and_then(|()| link.swap(addresses))
    }

    /// Darkens all boards at once, and then makes the canvas black.
    ///
    /// # Errors
    ///
    /// A board did not answer.
    pub fn clear_boards(&mut self) -> Outcome<I> {
        let (link, addresses) = (&mut self.link, self.addresses.as_flattened());
        link.greet(addresses)?;
        let sent = addresses.iter().try_for_each(|&address| link.write(address, &[CLEAR]));
        link.settle();
        sent.and_then(|()| link.swap(addresses))?;
        self.pictures.as_flattened_mut().fill(BLACK);
        Ok(())
    }

    /// Sets the white balance of all boards, which until then is [`Balance::DEFAULT`].
    ///
    /// # Errors
    ///
    /// A board did not answer.
    pub fn set_balance(&mut self, balance: Balance) -> Outcome<I> {
        (self.link.balance, self.link.greeted) = (balance, false);
        self.link.greet(self.addresses.as_flattened())
    }

    /// Gives each row of all boards this many microseconds, rounded down to a multiple of 8.
    ///
    /// # Errors
    ///
    /// The period is not from 216 to 2,048, or a board did not answer.
    pub fn set_row_period(&mut self, microseconds: u16) -> Outcome<I> {
        if !(row_period(HIGHEST_TIMER)..=row_period(0)).contains(&microseconds) {
            return Err(ControllerError::BadRowPeriod);
        }
        let timer = (256 - microseconds / TIMER_STEP_US) as u8;
        self.link.greet(self.addresses.as_flattened())?;
        // Until all boards have the new value, some may be busy by the old one.
        let settle_ms = if timer > BUSY_TIMER { BUSY_SETTLE_MS } else { SETTLE_MS };
        self.link.settle_ms = self.link.settle_ms.max(settle_ms);
        let argument = [timer, TIMER_GUARD[0], TIMER_GUARD[1]];
        self.link.set(self.addresses.as_flattened(), SET_TIMER, argument)?;
        self.link.settle_ms = settle_ms;
        Ok(())
    }

    /// Gives the bus and the delay back. The boards keep their picture.
    pub fn release(self) -> (I, D) {
        (self.link.bus, self.link.delay)
    }
}

impl<I, D, const ACROSS: usize, const DOWN: usize> Controller<I, D, ACROSS, DOWN> {
    fn set(&mut self, x: usize, y: usize, color: Rgb888) {
        if let Some(pixels) = self.pictures.get_mut(y / 8).and_then(|row| row.get_mut(x / 8)) {
            pixels[y % 8 * 8 + x % 8] = [color.r(), color.g(), color.b()];
        }
    }
}

impl<I, D, const ACROSS: usize, const DOWN: usize> OriginDimensions
    for Controller<I, D, ACROSS, DOWN>
{
    fn size(&self) -> Size {
        Size::new(8 * ACROSS as u32, 8 * DOWN as u32)
    }
}

impl<I, D, const ACROSS: usize, const DOWN: usize> DrawTarget for Controller<I, D, ACROSS, DOWN> {
    type Color = Rgb888;
    type Error = Infallible;

    fn draw_iter<P: IntoIterator<Item = Pixel<Rgb888>>>(
        &mut self,
        pixels: P,
    ) -> Result<(), Infallible> {
        for Pixel(point, color) in pixels {
            if let Some((x, y)) = clip::inside(point, self.size()) {
                self.set(x, y, color);
            }
        }
        Ok(())
    }

    fn fill_contiguous<C: IntoIterator<Item = Rgb888>>(
        &mut self,
        area: &Rectangle,
        colors: C,
    ) -> Result<(), Infallible> {
        let mut colors = colors.into_iter();
        let mut runs = clip::Runs::of(area, 8 * ACROSS, 8 * DOWN);
        while let Some((xs, y)) = runs.next(usize::MAX) {
            for x in xs {
                let Some(color) = colors.next() else { return Ok(()) };
                if y != clip::HIDDEN {
                    self.set(x, y, color);
                }
            }
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: Rgb888) -> Result<(), Infallible> {
        let (xs, ys) = clip::visible(area, 8 * ACROSS, 8 * DOWN);
        ys.for_each(|y| xs.clone().for_each(|x| self.set(x, y, color)));
        Ok(())
    }
}
