//! The Colorduino: an 8x8 RGB matrix on a DM163, which makes its own PWM, and M54564 row drivers.

use core::fmt;

use embedded_graphics_core::pixelcolor::Rgb888;
use embedded_hal::digital::OutputPin;

use super::driver::driver;
use crate::config::Config;
use crate::error::{Error, Part};
use crate::handover::FrameSource;
use crate::memory::{self, SharedByte, line};
use crate::picture::{ColorOrder, Layout, Levels, Polarity};
use crate::schedule::{Board, Modulation, Pause, Timing, Waiter};
use crate::sealed::Sealed;
use crate::wire::pins::{pulse, set};
use crate::wire::{PinGroup, Serial};

driver! {
    /// Drives a [`colorduino::Panel`](Panel) through [`colorduino::Pins`](Pins).
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
    /// use ledmux::colorduino::{Balance, Panel, Pins};
    /// use ledmux::{Colorduino, Config, Framebuffer, Refresh, wire::BitBang};
    ///
    /// struct Setup;
    /// impl Config for Setup {
    ///     type Layout = Panel;
    ///     const CPU_HZ: u32 = 16_000_000;
    /// }
    ///
    /// let board = ledmux_sim::Board::colorduino();
    /// let [data, clock, latch, bank, reset] = board.pins(["SIN", "DCK", "LAT", "SELBK", "RST_N"]);
    /// let rows: (_, _, _, _, _, _, _, _) = std::array::from_fn(|row| board.pin(&format!("ROW{row}"))).into();
    /// let pins = Pins { columns: BitBang { data, clock }, latch, bank, reset, rows };
    /// let mut panel = Colorduino::new(pins, Framebuffer::<Setup>::new(), board.delay());
    ///
    /// let Ok(()) = panel.clear(Rgb888::WHITE);
    /// panel.set_balance(Balance::new(21, 63, 63).unwrap());
    /// panel.set_row_period(10_000)?;
    /// let light = board.run_frames(1, Setup::TIMER_HZ, || panel.tick())?;
    /// assert_eq!(light.levels(8)[0][0], [85, 255, 255]);
    /// assert_eq!(light.frame_rate().round(), 200.0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    Colorduino for ColorduinoLayout
}

impl<P: Board<F::Config, State = State>, F: FrameSource, D: Pause> Colorduino<P, F, D> {
    /// Sets the white balance, which a tick sends between two frames. Main calls it.
    pub fn set_balance(&mut self, balance: Balance)
    where
        <F::Config as Config>::Layout: ColorduinoLayout,
    {
        if let Some(engine) = &mut self.engine {
            engine.state.balance = balance.packed(<F::Config as Config>::WIRING.colors);
            engine.state.balance_is_new = true;
        }
    }

    /// Gives each row this many timer counts, in place of [`Config::FRAME_HZ`]. Main calls it.
    ///
    /// # Errors
    ///
    /// The refresh would take over half of the processor, or a row over 2<sup>22</sup> cycles.
    /// The period stays as it was.
    pub fn set_row_period(&mut self, counts: u16) -> Result<(), BadRowPeriod> {
        let engine = self
            .engine
            .as_mut()
            .filter(|_| Timing::<F::Config, P, D>::can_hold(counts))
            .ok_or(BadRowPeriod)?;
        engine.state.row_period = Some(counts);
        engine.replan();
        Ok(())
    }
}

/// [`Colorduino::set_row_period`] was given a period that it cannot keep.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct BadRowPeriod;

impl fmt::Display for BadRowPeriod {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a row must last between two ticks' worth and 2^22 processor cycles")
    }
}

impl core::error::Error for BadRowPeriod {}

/// The white balance: the DM163 scales red, green and blue by these, each from 0 to 63.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Balance([u8; 3]);

impl Balance {
    /// 25, 63, 63, which looks white on the usual matrix.
    pub const DEFAULT: Self = Self([25, 63, 63]);

    /// None if a value is above 63.
    pub const fn new(red: u8, green: u8, blue: u8) -> Option<Self> {
        if (red | green | blue) < 64 { Some(Self([red, green, blue])) } else { None }
    }

    /// Red, green and blue.
    pub const fn channels(self) -> [u8; 3] {
        self.0
    }

    /// Four pixels of three 6-bit values each, blue line first.
    const fn packed(self, order: ColorOrder) -> [SharedByte; 9] {
        let lines = order.to_lines(self.0);
        let mut packed = [const { SharedByte::new(0) }; 9];
        let mut group = 0;
        // Every four values fill three bytes, and the first of them comes round again as the last.
        while group < 3 {
            let (a, b, c) = (lines[2 - group], lines[(4 - group) % 3], lines[(3 - group) % 3]);
            packed[3 * group] = SharedByte::new(a << 2 | b >> 4);
            packed[3 * group + 1] = SharedByte::new(b << 4 | c >> 2);
            packed[3 * group + 2] = SharedByte::new(c << 6 | a);
            group += 1;
        }
        packed
    }
}

impl Default for Balance {
    fn default() -> Self {
        Self::DEFAULT
    }
}

/// 8 by 8 LEDs with 8 bits a colour, in 192 bytes.
#[derive(Debug)]
pub struct Panel;

/// The connections to the board.
#[derive(Debug)]
pub struct Pins<Columns, Latch, Bank, Reset, Rows> {
    /// The DM163's SIN and DCK: a [`Serial`].
    pub columns: Columns,
    /// Its LAT.
    pub latch: Latch,
    /// Its SELBK.
    pub bank: Bank,
    /// Its reset, which is active low.
    pub reset: Reset,
    /// A tuple of the eight row pins, top row first.
    pub rows: Rows,
}

/// How a board differs from the published one. It goes in [`Config::WIRING`].
///
/// ```
/// use ledmux::{ColorOrder, colorduino::Wiring};
///
/// const OTHER_MATRIX: Wiring = Wiring::new().color_order(ColorOrder::Bgr);
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Wiring {
    colors: ColorOrder,
    rows: Polarity,
}

impl Wiring {
    /// The published board.
    pub const fn new() -> Self {
        Self { colors: ColorOrder::Rgb, rows: Polarity::ActiveHigh }
    }

    /// The colours on the DM163's red, green and blue outputs.
    pub const fn color_order(self, colors: ColorOrder) -> Self {
        Self { colors, ..self }
    }

    /// The level that turns a row on. The default is high.
    pub const fn row_polarity(self, rows: Polarity) -> Self {
        Self { rows, ..self }
    }
}

impl Default for Wiring {
    fn default() -> Self {
        Self::new()
    }
}

mod private {
    #[diagnostic::on_unimplemented(
        message = "the `Config` names `{Self}`, but this board needs a `colorduino::Panel`"
    )]
    pub trait ColorduinoLayout: crate::Layout<Wiring = super::Wiring> {}

    pub struct State {
        pub balance: [super::SharedByte; 9],
        pub balance_is_new: bool,
        pub row_period: Option<u16>,
    }
}
use private::{ColorduinoLayout, State};

const LINE: usize = 24;

/// A pixel's blue, green and red line. The rightmost pixel is shifted first.
#[inline(always)]
fn pixel(bytes: &[SharedByte], x: usize, y: usize) -> Option<&[SharedByte; 3]> {
    line(bytes, y * 8 + (7 - x), 3)?.first_chunk()
}

impl Sealed for Panel {}

impl ColorduinoLayout for Panel {}

impl Layout for Panel {
    type Color = Rgb888;
    type Wiring = Wiring;
    type Bytes = [[SharedByte; LINE]; 8];
    type Slots<T: Copy> = [T; 1];

    const WIDTH: usize = 8;
    const HEIGHT: usize = 8;
    const BITS: u8 = 8;
    const FRAME_HZ: u32 = 100;
    const DEAD_TIME_NS: u32 = 10_000;
    const PUBLISHED: Wiring = Wiring::new();

    #[inline(always)]
    fn write(bytes: &[SharedByte], wiring: Wiring, x: usize, y: usize, levels: Levels) {
        if let Some(pixel) = pixel(bytes, x, y) {
            Self::fill(pixel, wiring, levels);
        }
    }

    fn read(bytes: &[SharedByte], wiring: Wiring, x: usize, y: usize) -> Levels {
        let lines = pixel(bytes, x, y)
            .map_or([0; 3], |[blue, green, red]| [red.get(), green.get(), blue.get()]);
        wiring.colors.to_colors(lines)
    }

    #[inline(always)]
    fn fill(bytes: &[SharedByte], wiring: Wiring, levels: Levels) {
        let [red, green, blue] = wiring.colors.to_lines(levels);
        memory::fill_triples(bytes, [blue, green, red]);
    }
}

impl<C, Columns, Latch, Bank, Reset, Rows> Board<C> for Pins<Columns, Latch, Bank, Reset, Rows>
where
    C: Config<Layout: ColorduinoLayout>,
    Columns: Serial,
    Latch: OutputPin,
    Bank: OutputPin,
    Reset: OutputPin,
    Rows: PinGroup,
{
    type State = State;

    const INITIAL: State = State {
        balance: Balance::DEFAULT.packed(C::WIRING.colors),
        balance_is_new: false,
        row_period: None,
    };
    const ROWS: u8 = {
        assert!(Rows::COUNT == 8, "a Colorduino has eight row pins");
        8
    };
    const MODULATION: Modulation = Modulation::BitAngle(1);
    const SHIFT_CYCLES: u32 = LINE as u32 * Columns::CYCLES_PER_BYTE;
    const CHANGE_CYCLES: u32 = 30;

    /// Also loads the balance.
    #[inline(always)]
    fn reset<D: Pause>(&mut self, state: &mut State, wait: &mut Waiter<C, D>) -> Result<(), Error> {
        self.blank(wait)?;
        set(&mut self.reset, false, Part::Reset)?;
        set(&mut self.latch, false, Part::Latch)?;
        self.columns.reset()?;
        set(&mut self.bank, false, Part::Bank)?;
        wait.dead_time(0);
        set(&mut self.reset, true, Part::Reset)?;
        for _half_of_the_row in 0..2_u8 {
            for byte in &state.balance {
                self.columns.send(byte.get(), wait)?;
            }
        }
        self.columns.flush()?;
        pulse(&mut self.latch, Part::Latch, wait)?;
        state.balance_is_new = false;
        set(&mut self.bank, true, Part::Bank)
    }

    #[inline(always)]
    fn wants_reset(state: &State) -> bool {
        state.balance_is_new
    }

    #[inline(always)]
    fn row_period(state: &State) -> Option<u16> {
        state.row_period
    }

    #[inline(always)]
    fn shift<D: Pause>(
        &mut self,
        bytes: &[SharedByte],
        row: u8,
        _: u8,
        wait: &mut Waiter<C, D>,
    ) -> Result<(), Error> {
        let Some(line) = line(bytes, row.into(), LINE) else { return Ok(()) };
        self.columns.send_all(line, 0, wait)?;
        self.columns.flush()
    }

    /// The latch may be transparent while it is high, so it waits until the old row has faded.
    #[inline(always)]
    fn change_row<D: Pause>(
        &mut self,
        _: &[SharedByte],
        row: u8,
        wait: &mut Waiter<C, D>,
    ) -> Result<(), Error> {
        self.blank(wait)?;
        wait.dead_time(1);
        pulse(&mut self.latch, Part::Latch, wait)?;
        self.rows.write_one(row, C::WIRING.rows == Polarity::ActiveHigh)
    }

    #[inline(always)]
    fn blank<D: Pause>(&mut self, _: &mut Waiter<C, D>) -> Result<(), Error> {
        self.rows.write(C::WIRING.rows.off())
    }

    #[inline(always)]
    fn shut_down<D: Pause>(&mut self, wait: &mut Waiter<C, D>) -> Result<(), Error> {
        let result = self.blank(wait);
        if result.is_err() {
            let _ = set(&mut self.reset, false, Part::Reset);
        }
        result
    }
}
