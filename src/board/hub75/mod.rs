//! HUB75 RGB panels, alone, chained or tiled.

mod ink;
mod layout;
mod packed;
pub mod scan;
mod tiling;
mod wiring;

use embedded_hal::digital::OutputPin;

use super::driver::driver;
use crate::config::Config;
use crate::error::{Error, Part};
use crate::picture::Layout;
use crate::picture::planes::plane;
use crate::schedule::{BoardPins, Line, Pause, Pauses};
use crate::tuning;
use crate::wire::pins::set;
use crate::wire::{ColorBus, Pace, RowSelect};

use layout::Hub75Layout;
pub use layout::Panel;
pub use packed::PackedPanel;
use tiling::Shape;
pub use wiring::{Chip, SetupWord, Wiring};

driver! {
    /// Drives a [`hub75::Panel`](Panel) or [`PackedPanel`] through [`hub75::Pins`](Pins).
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
    /// use ledmux::wire::{Binary, ColorPins};
    /// use ledmux::{Config, Framebuffer, Hub75, Refresh, hub75};
    ///
    /// struct Setup;
    /// impl Config for Setup {
    ///     type Layout = hub75::Panel<32, 16, 1>;
    ///     const CPU_HZ: u32 = 16_000_000;
    /// }
    ///
    /// let board = ledmux_sim::Board::hub75(32, 16);
    /// let [r1, g1, b1, r2, g2, b2, clock] = board.pins(["R1", "G1", "B1", "R2", "G2", "B2", "CLK"]);
    /// let [a, b, c, latch, enable] = board.pins(["A", "B", "C", "LAT", "OE_N"]);
    /// let colors = ColorPins { r1, g1, b1, r2, g2, b2, clock };
    /// let pins = hub75::Pins { colors, rows: Binary((a, b, c)), latch, enable };
    /// let mut panel = Hub75::new(pins, Framebuffer::<Setup>::new(), board.delay());
    ///
    /// let Ok(()) = Pixel(Point::new(1, 0), Rgb888::CYAN).draw(&mut panel);
    /// let light = board.run_frames(1, Setup::TIMER_HZ, || panel.tick())?;
    /// assert!(light.ascii().starts_with(".C.."));
    /// # Ok::<(), ledmux::Error>(())
    /// ```
    Hub75 for Hub75Layout
}

/// The connections to the first panel.
#[derive(Debug)]
pub struct Pins<Colors, Rows, Latch, Enable> {
    /// R1 to B2 and CLK: a [`ColorBus`].
    pub colors: Colors,
    /// A, B, C and so on: a [`RowSelect`].
    pub rows: Rows,
    /// LAT, also marked STB.
    pub latch: Latch,
    /// OE, which is active low.
    pub enable: Enable,
}

#[inline(always)]
const fn shape<C: Config<Layout: Hub75Layout>>() -> Shape {
    const { Shape::of::<C::Layout>(C::WIRING).checked(C::WIRING) }
}

impl<Colors: ColorBus, Rows, Latch: OutputPin, Enable> Pins<Colors, Rows, Latch, Enable> {
    /// Sends a word to every driver chip. The clocks during which the latch is high say what it is.
    #[inline(always)]
    fn send_word<C: Config, D: Pause>(
        &mut self,
        setup: SetupWord,
        columns: usize,
        pauses: &mut Pauses<C, D>,
    ) -> Result<(), Error> {
        let (mut word, mut pace) = (setup.word, pauses.pace(&mut self.latch));
        for left in (1..columns + 1).rev() {
            if left == setup.latch_clocks.into() {
                pace.set_latch(true)?;
            }
            let column = if word & 0x8000 != 0 { 0x3F << Colors::FIRST_BIT } else { 0 };
            self.colors.send(column, &mut pace)?;
            word = word.rotate_left(1);
        }
        pace.edge();
        pace.set_latch(false)
    }
}

impl<C, Colors, Rows, Latch, Enable> BoardPins<C> for Pins<Colors, Rows, Latch, Enable>
where
    C: Config<Layout: Hub75Layout>,
    Colors: ColorBus,
    Rows: RowSelect,
    Latch: OutputPin,
    Enable: OutputPin,
{
    type Latch = Latch;
    type State = ();

    const ROWS: u8 = {
        let addresses = shape::<C>().addresses;
        assert!(
            addresses <= Rows::ROWS as usize,
            "too few address lines for the panel: 16 rows need A to C, 32 rows A to D, and 64 rows A to E"
        );
        assert!(
            C::WIRING.first_bit == Colors::FIRST_BIT,
            "`Wiring::first_bit` must be the port bit that R1 is on, and 2 for `ColorPins`"
        );
        assert!(
            !C::Layout::PACKED || Colors::FIRST_BIT == 2,
            "a `PackedPanel` needs R1 on bit 2 of its port"
        );
        assert!(
            C::FRAME_HZ as u64 * addresses as u64 > 10,
            "FRAME_HZ is so low that some panels would switch off"
        );
        addresses as u8
    };
    const WORDS: usize = shape::<C>().columns;
    const SHIFT_CYCLES: u32 = shape::<C>().columns as u32
        * if C::Layout::PACKED {
            Colors::CYCLES_PER_PACKED_COLUMN
        } else {
            Colors::CYCLES_PER_COLUMN
        };
    /// Gathering the packed plane takes two more loads and some shifts.
    const FIRST_SHIFT_CYCLES: u32 = <Self as BoardPins<C>>::SHIFT_CYCLES
        + if C::Layout::PACKED { 16 * shape::<C>().columns as u32 } else { 0 };
    const SELECT_CYCLES: Option<u32> = Rows::CYCLES;

    #[inline(always)]
    fn latch_pin(&mut self) -> &mut Latch {
        &mut self.latch
    }

    #[inline(always)]
    fn lower_clock(&mut self) -> Result<(), Error> {
        self.colors.reset()
    }

    #[inline(always)]
    fn set_up<D: Pause>(&mut self, (): &mut (), pauses: &mut Pauses<C, D>) -> Result<(), Error> {
        if const { !C::WIRING.chip.words.is_empty() } {
            for &setup in C::WIRING.chip.words {
                self.send_word(setup, shape::<C>().columns, pauses)?;
            }
            self.shift_dark(shape::<C>().columns, pauses)?;
            self.latch_dark(pauses)?;
        }
        self.rows.reset(&mut pauses.pace(&mut self.latch))
    }

    #[inline(always)]
    fn shift<D: Pause>(&mut self, line: Line, pauses: &mut Pauses<C, D>) -> Result<(), Error> {
        let (Line { bytes, row, slot }, columns) = (line, shape::<C>().columns);
        let pace = &mut pauses.pace(&mut self.latch);
        if C::Layout::PACKED {
            let Some(line) = tuning::line(bytes, row.into(), 3 * columns) else { return Ok(()) };
            self.colors.send_packed(line, slot, pace)
        } else {
            let Some(line) = plane(bytes, (row, slot), C::Layout::BITS, columns) else {
                return Ok(());
            };
            self.colors.send_all(line, pace)
        }
    }

    #[inline(always)]
    fn shift_dark<D: Pause>(
        &mut self,
        words: usize,
        pauses: &mut Pauses<C, D>,
    ) -> Result<(), Error> {
        (0..words).try_for_each(|_| self.colors.send(0, &mut pauses.pace(&mut self.latch)))
    }

    #[inline(always)]
    fn select<D: Pause>(&mut self, row: u8, pauses: &mut Pauses<C, D>) -> Result<(), Error> {
        self.rows.select(row, &mut pauses.pace(&mut self.latch))
    }

    #[inline(always)]
    fn enable(&mut self, (): &mut (), _: u8) -> Result<(), Error> {
        set(&mut self.enable, false, Part::Enable)
    }

    #[inline(always)]
    fn disable(&mut self, (): &()) -> Result<(), Error> {
        set(&mut self.enable, true, Part::Enable)
    }
}
