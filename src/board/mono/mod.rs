//! Any single-colour matrix with its columns on shift registers: two 74HC595s, or P10 modules.

pub(crate) mod layout;
pub(crate) mod rows;
mod wiring;

use embedded_hal::digital::OutputPin;

use super::chain::{self, chain_items};
use super::driver::driver;
use super::tiling::Shape;
use crate::config::Config;
use crate::error::{Error, Part};
use crate::picture::planes::plane;
use crate::picture::{Layout, Polarity};
use crate::schedule::{BoardPins, Line, Pause, Pauses};
use crate::wire::Serial;
use crate::wire::pins::{is_connected, set};

pub use super::scan;
use layout::MonoLayout;
pub use layout::Panel;
use rows::MonoRows;
pub use rows::{RowsFirst, RowsLast};
pub use wiring::Wiring;

/// The scan pattern of P10 (HUB12) modules, each 32x16 at 1/4 scan. They need [`Wiring::P10`] too.
pub type P10 = scan::Zigzag<8, 4, false, 0, 4>;

driver! {
    /// Drives a [`mono::Panel`](Panel) through [`mono::Pins`](Pins).
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
    /// use ledmux::wire::{BitBang, NoPin};
    /// use ledmux::{Config, Framebuffer, Mono, Refresh, mono};
    ///
    /// struct Setup;
    /// impl Config for Setup {
    ///     type Layout = mono::Panel<8, 8>;
    ///     const CPU_HZ: u32 = 16_000_000;
    /// }
    ///
    /// # let [data, clock, latch] = [NoPin; 3];
    /// # let delay = embedded_hal_mock::eh1::delay::NoopDelay;
    /// // The pins and the delay come from your HAL. This board's output enable is grounded.
    /// let columns = BitBang { data, clock };
    /// let pins = mono::Pins { columns, rows: mono::RowsFirst, latch, enable: NoPin };
    /// let mut panel = Mono::new(pins, Framebuffer::<Setup>::new(), delay);
    ///
    /// let Ok(()) = Pixel(Point::new(2, 1), BinaryColor::On).draw(&mut panel);
    /// let hold = panel.tick()?; // again and again, from your timer
    /// assert_eq!(hold, 8_000); // 8 rows take turns 250 times a second
    /// # Ok::<(), ledmux::Error>(())
    /// ```
    Mono for MonoLayout
}

/// The connections to the board.
#[derive(Debug)]
pub struct Pins<Columns, Rows, Latch, Enable> {
    /// The chain of shift registers: a [`Serial`].
    pub columns: Columns,
    /// [`RowsFirst`] or [`RowsLast`] for rows in the same chain, or any [`RowSelect`](crate::wire::RowSelect).
    pub rows: Rows,
    /// The registers' storage clock.
    pub latch: Latch,
    /// The registers' output enable. Pass [`NoPin`](crate::wire::NoPin) if they are always enabled.
    pub enable: Enable,
}

type ScanOf<C> = <<C as Config>::Layout as MonoLayout>::Scan;

#[inline(always)]
const fn shape<C: Config<Layout: MonoLayout>>() -> Shape {
    const {
        let size = (C::Layout::WIDTH, C::Layout::HEIGHT);
        let shape = Shape::of::<ScanOf<C>>(size, 1, C::WIRING.tiling).checked::<ScanOf<C>>();
        assert!(shape.tile_columns % 8 == 0, "each panel's columns must fill whole registers of 8");
        shape
    }
}

/// The bytes of a line that are for rows.
#[inline]
const fn row_bytes<C: Config<Layout: MonoLayout>, R: MonoRows>() -> usize {
    if R::IS_FIRST || R::IS_LAST { shape::<C>().addresses.div_ceil(8) } else { 0 }
}

#[inline(always)]
fn dark_byte<C: Config<Layout: MonoLayout>, R: MonoRows>(place: usize) -> u8 {
    let is_rows = if R::IS_FIRST {
        place < row_bytes::<C, R>()
    } else {
        R::IS_LAST && place >= shape::<C>().columns / 8
    };
    if is_rows { C::WIRING.rows.off() } else { C::WIRING.columns.off() }
}

impl<C, Columns, Rows, Latch, Enable> BoardPins<C> for Pins<Columns, Rows, Latch, Enable>
where
    C: Config<Layout: MonoLayout>,
    Columns: Serial,
    Rows: MonoRows,
    Latch: OutputPin,
    Enable: OutputPin,
{
    chain_items!(columns: Columns, dark: |place| dark_byte::<C, Rows>(place));

    type State = ();

    const ROWS: u8 = {
        let rows = shape::<C>().addresses;
        assert!(rows <= Rows::MOST && rows < 256, "too few row lines for the panel's height");
        assert!(rows % Rows::STEP == 0, "an SM5266 needs a multiple of 8 row addresses");
        rows as u8
    };
    const WORDS: usize = shape::<C>().columns / 8 + row_bytes::<C, Rows>();
    const SHIFT_CYCLES: u32 = chain::shift_cycles::<C, Columns>(<Self as BoardPins<C>>::WORDS);
    const SELECT_CYCLES: Option<u32> = Rows::SELECT_CYCLES;
    const GAP_CYCLES: u32 = chain::gap_cycles::<Columns>();
    const MAY_LACK_ENABLE: bool = true;

    #[inline]
    fn has_enable() -> bool {
        is_connected::<Enable>()
    }

    #[inline]
    fn set_up<D: Pause>(&mut self, (): &mut (), pauses: &mut Pauses<C, D>) -> Result<(), Error> {
        self.rows.set_up(&mut pauses.row_pace(&mut self.latch))
    }

    #[inline(always)]
    fn shift<D: Pause>(&mut self, line: Line, pauses: &mut Pauses<C, D>) -> Result<(), Error> {
        let stride = shape::<C>().columns / 8;
        let Some(bytes) = plane(line.bytes, (line.row, line.slot), C::Layout::BITS, stride) else {
            return Ok(());
        };
        let pace = &mut pauses.pace(&mut self.latch);
        let (rows_at, columns_at) =
            if Rows::IS_FIRST { (0, row_bytes::<C, Rows>()) } else { (stride, 0) };
        let bytes = line.part_of(bytes, columns_at, 1);
        if !Rows::IS_FIRST {
            self.columns.send_all(bytes, C::WIRING.columns.off(), pace)?;
        }
        for register in 0..row_bytes::<C, Rows>() as u8 {
            let on = if line.row / 8 == register { C::WIRING.row_order.mask(line.row) } else { 0 };
            if line.has(rows_at + usize::from(register)) {
                self.columns.send(on ^ C::WIRING.rows.off(), pace)?;
            }
        }
        if Rows::IS_FIRST {
            self.columns.send_all(bytes, C::WIRING.columns.off(), pace)?;
        }
        chain::end_line(&mut self.columns)
    }

    #[inline]
    fn select<D: Pause>(&mut self, row: u8, pauses: &mut Pauses<C, D>) -> Result<(), Error> {
        self.rows.change_to(row, &mut pauses.row_pace(&mut self.latch))
    }

    #[inline]
    fn enable(&mut self, (): &mut (), _: u8) -> Result<(), Error> {
        set(&mut self.enable, C::WIRING.enable == Polarity::ActiveHigh, Part::Enable)
    }

    #[inline]
    fn disable(&mut self, (): &()) -> Result<(), Error> {
        set(&mut self.enable, C::WIRING.enable == Polarity::ActiveLow, Part::Enable)
    }
}
