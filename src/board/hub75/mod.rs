//! HUB75 RGB panels, alone, chained or tiled.

pub(crate) mod chips;
mod copy;
pub(crate) mod grey;
mod ink;
pub(crate) mod layout;
mod packed;
mod shortcuts;
pub(crate) mod timing;
pub(crate) mod video;
mod wiring;

use embedded_hal::digital::OutputPin;

use super::driver::driver;
use super::tiling::Shape;
use crate::config::Config;
use crate::error::{Error, Part};
use crate::memory::SharedByte;
use crate::picture::Layout;
use crate::picture::planes::plane;
use crate::schedule::{BoardPins, Line, Pause, Pauses};
use crate::tuning;
use crate::wire::pace::Clocking;
use crate::wire::pins::set;
use crate::wire::{CleanColumns, ColorBus, Pace, RowSelect, check_groups, unpack};

pub use super::scan;
pub use crate::wire::row_lines::RowLines;
pub use chips::{Chip, SetupWord};
pub(crate) use layout::Hub75Layout;
pub use layout::Panel;
pub use packed::PackedPanel;
pub use wiring::Wiring;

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
    /// # let [r1, g1, b1, r2, g2, b2, clock, a, b, c, latch, enable] = [ledmux::wire::NoPin; 12];
    /// # let delay = embedded_hal_mock::eh1::delay::NoopDelay;
    /// // The pins and the delay come from your HAL.
    /// let colors = ColorPins { r1, g1, b1, r2, g2, b2, clock };
    /// let pins = hub75::Pins { colors, rows: Binary((a, b, c)), latch, enable };
    /// let mut panel = Hub75::new(pins, Framebuffer::<Setup>::new(), delay);
    ///
    /// let Ok(()) = Pixel(Point::new(1, 0), Rgb888::CYAN).draw(&mut panel);
    /// let hold = panel.tick()?; // again and again, from your timer
    /// assert_eq!(hold, 10_000); // 8 addresses take turns 200 times a second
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
pub(crate) const fn shape<C: Config<Layout: Hub75Layout>>() -> Shape {
    const {
        let (size, wiring) = ((C::Layout::WIDTH, C::Layout::HEIGHT), C::WIRING);
        let shape = Shape::of::<ScanOf<C>>(size, 2, wiring.tiling).checked::<ScanOf<C>>();
        assert!(
            wiring.chip.words.is_empty() || shape.columns % 16 == 0,
            "set-up words need a multiple of 16 columns"
        );
        assert!(
            (wiring.chip.latch_clocks as usize) < shape.columns,
            "a line has fewer columns than the chip's latch clocks"
        );
        assert!(
            wiring.panel_colors.len() <= wiring.tiling.panels(),
            "there are more colour orders than panels: check `Wiring::tiles`"
        );
        if let Some(pwm) = wiring.chip.pwm {
            assert!(!C::Layout::PACKED, "PWM chips need a `hub75::Panel`, not a `PackedPanel`");
            pwm.check((shape.columns, shape.addresses), C::Layout::BITS);
        }
        shape
    }
}

/// The row lines that the driver steps through itself, because its wire only puts levels on A to E.
const fn played_lines<C: Config<Layout: Hub75Layout>, Rows: RowSelect>() -> Option<RowLines> {
    match C::WIRING.row_lines {
        RowLines::Binary => None,
        lines if Rows::IS_BINARY => Some(lines),
        _ => None,
    }
}

type ScanOf<C> = <<C as Config>::Layout as Hub75Layout>::Scan;

/// The columns of a line that are shifted before the latch rises.
#[inline(always)]
const fn early_columns<C: Config<Layout: Hub75Layout>>() -> usize {
    shape::<C>().columns - C::WIRING.chip.latch_clocks as usize
}

/// The bytes of a line: one for each column, or three if they are packed.
#[inline(always)]
fn bytes_of<C: Config<Layout: Hub75Layout>>(line: Line<'_>) -> Option<&[SharedByte]> {
    if C::Layout::PACKED {
        tuning::line(line.bytes, line.row.into(), 3 * shape::<C>().columns)
    } else {
        plane(line.bytes, (line.row, line.slot), C::Layout::BITS, shape::<C>().columns)
    }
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
        let mut pace = pauses.pace(&mut self.latch);
        for left in (1..columns + 1).rev() {
            if left == setup.latch_clocks.into() {
                pace.set_latch(true)?;
            }
            let column = if setup.levels(left).0 { 0x3F << Colors::FIRST_BIT } else { 0 };
            self.colors.send(column, &mut pace)?;
        }
        pace.end_latch()
    }

    /// Pulses the latch, with as many of the line's last columns under it as the chip wants.
    #[inline(always)]
    fn latch_over<C: Config<Layout: Hub75Layout>, D: Pause>(
        &mut self,
        column: impl Fn(usize) -> Option<u8>,
        pauses: &mut Pauses<C, D>,
    ) -> Result<(), Error> {
        let mut pace = pauses.pace(&mut self.latch);
        // A wire that counts its writes has let the last clock edge settle already.
        if !matches!(Colors::CLOCKING, Clocking::Counted) {
            pace.edge();
        }
        pace.set_latch(true)?;
        for index in early_columns::<C>()..shape::<C>().columns {
            self.colors.send(column(index).unwrap_or(0), &mut pace)?;
        }
        pace.end_latch()
    }
}

fn play(
    levels: impl Iterator<Item = u8>,
    wire: &mut impl RowSelect,
    pace: &mut impl Pace,
) -> Result<(), Error> {
    for levels in levels {
        wire.select(levels, pace)?;
        pace.edge();
    }
    Ok(())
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
            C::WIRING.chip.pwm.is_none(),
            "a timer's tick cannot drive chips that make their own PWM: use `rp::PioHub75` or `stream::PwmStream`"
        );
        assert!(!C::SHARED_BUS, "HUB75 has no bus to share: `pause` frees its pins for a while");
        let needed = match played_lines::<C, Rows>() {
            Some(lines) => {
                lines.check(addresses);
                1 << lines.pins(addresses as u8)
            }
            None => addresses,
        };
        assert!(
            needed <= Rows::ROWS as usize,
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
        check_groups::<Rows>(addresses);
        addresses as u8
    };
    const WORDS: usize = shape::<C>().columns;
    const SHIFT_CYCLES: u32 = shape::<C>().columns as u32
        * (Colors::CLOCKING.added_cycles::<C>()
            + if C::Layout::PACKED {
                Colors::CYCLES_PER_PACKED_COLUMN
            } else {
                Colors::CYCLES_PER_COLUMN
            });
    /// Gathering the packed plane takes two more loads and some shifts.
    const FIRST_SHIFT_CYCLES: u32 = <Self as BoardPins<C>>::SHIFT_CYCLES
        + if C::Layout::PACKED { 16 * shape::<C>().columns as u32 } else { 0 };
    const SELECT_CYCLES: Option<u32> =
        if played_lines::<C, Rows>().is_some() { None } else { Rows::CYCLES };
    /// A wire states the most that a column takes, and here the likeliest is wanted.
    const GAP_CYCLES: u32 = 6 + C::WIRING.chip.latch_clocks as u32
        * (8 + Colors::CYCLES_PER_COLUMN / 4 + Colors::CLOCKING.added_cycles::<C>());
    const LATCH_MAY_SELECT: bool = false;
    const FORGETS_SET_UP: bool = !C::WIRING.chip.words.is_empty();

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
        if <Self as BoardPins<C>>::FORGETS_SET_UP {
            for &setup in C::WIRING.chip.words {
                self.send_word(setup, shape::<C>().columns, pauses)?;
            }
            self.shift_dark(shape::<C>().columns, pauses)?;
            self.latch_dark(pauses)?;
        }
        let pace = &mut pauses.row_pace(&mut self.latch);
        match const { played_lines::<C, Rows>() } {
            Some(lines) => play(lines.emptying(), &mut self.rows, pace),
            None => self.rows.reset(pace),
        }
    }

    #[inline(always)]
    fn shift<D: Pause>(&mut self, line: Line, pauses: &mut Pauses<C, D>) -> Result<(), Error> {
        let size = if C::Layout::PACKED { 3 } else { 1 };
        let bytes = bytes_of::<C>(line).and_then(|bytes| bytes.get(..size * early_columns::<C>()));
        let Some(bytes) = bytes.map(|bytes| line.part_of(bytes, 0, size)) else { return Ok(()) };
        let pace = &mut pauses.pace(&mut self.latch);
        if C::Layout::PACKED {
            self.colors.send_packed(bytes, line.slot, pace)
        } else {
            self.colors.send_line(CleanColumns(bytes), pace)
        }
    }

    #[inline(always)]
    fn shift_dark<D: Pause>(
        &mut self,
        words: usize,
        pauses: &mut Pauses<C, D>,
    ) -> Result<(), Error> {
        let mut columns = 0..words.min(early_columns::<C>());
        columns.try_for_each(|_| self.colors.send(0, &mut pauses.pace(&mut self.latch)))
    }

    #[inline(always)]
    fn latch<D: Pause>(&mut self, line: Line, pauses: &mut Pauses<C, D>) -> Result<(), Error> {
        let column = |index: usize| match C::Layout::PACKED {
            true => Some(unpack(tuning::line(bytes_of::<C>(line)?, index, 3)?, line.slot)),
            false => bytes_of::<C>(line)?.get(index).map(SharedByte::get),
        };
        self.latch_over(column, pauses)
    }

    #[inline(always)]
    fn latch_dark<D: Pause>(&mut self, pauses: &mut Pauses<C, D>) -> Result<(), Error> {
        self.latch_over(|_| None, pauses)
    }

    #[inline(always)]
    fn select<D: Pause>(&mut self, row: u8, pauses: &mut Pauses<C, D>) -> Result<(), Error> {
        let pace = &mut pauses.row_pace(&mut self.latch);
        match const { played_lines::<C, Rows>() } {
            Some(lines) => play(lines.levels(row), &mut self.rows, pace),
            None => self.rows.select(row, pace),
        }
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
