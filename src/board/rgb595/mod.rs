//! An 8x8 RGB matrix on four 74HC595s: one for the rows and one for each colour.

pub(crate) mod layout;
#[cfg_attr(all(feature = "avr", target_arch = "avr"), path = "row_avr.rs")]
mod row;
mod wiring;

use embedded_hal::digital::OutputPin;

use super::chain::{self, chain_items};
use super::driver::driver;
use crate::config::Config;
use crate::error::{Error, Part};
use crate::memory::SharedByte;
use crate::schedule::{BoardPins, Line, Pause, Pauses};
use crate::wire::pins::{is_connected, set};
use crate::wire::{Pace, Serial};

use layout::{LINE, Rgb595Layout};
pub use layout::{Panel, PwmPanel};
pub use wiring::{Register, Wiring};

driver! {
    /// Drives an [`rgb595::Panel`](Panel) or [`PwmPanel`] through [`rgb595::Pins`](Pins).
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
    /// use ledmux::{Config, Framebuffer, Refresh, Rgb595, rgb595, wire::BitBang};
    ///
    /// struct Setup;
    /// impl Config for Setup {
    ///     type Layout = rgb595::Panel<4>;
    ///     const CPU_HZ: u32 = 16_000_000;
    /// }
    ///
    /// # let [data, clock, latch, enable] = [ledmux::wire::NoPin; 4];
    /// # let delay = embedded_hal_mock::eh1::delay::NoopDelay;
    /// // The pins and the delay come from your HAL. `wire::Spi` is quicker than `BitBang`.
    /// let pins = rgb595::Pins { chain: BitBang { data, clock }, latch, enable };
    /// let mut panel = Rgb595::new(pins, Framebuffer::<Setup>::new(), delay);
    ///
    /// let Ok(()) = panel.clear(Rgb888::new(255, 102, 0));
    /// let hold = panel.tick()?; // again and again, from your timer
    /// assert_eq!(hold, 16_666); // 8 rows take turns 120 times a second
    /// # Ok::<(), ledmux::Error>(())
    /// ```
    Rgb595 for Rgb595Layout
}

/// The connections to the board.
#[derive(Debug)]
pub struct Pins<Chain, Latch, Enable> {
    /// The four 74HC595s: a [`Serial`].
    pub chain: Chain,
    /// The 74HC595s' latch, which their data sheet calls the storage clock.
    pub latch: Latch,
    /// The 74HC595s' output enable, which is active low. Pass [`NoPin`](crate::wire::NoPin) if it
    /// is grounded.
    pub enable: Enable,
}

/// Works a register's byte out while the one before it is on the wire.
#[inline(always)]
fn send<C: Config<Layout: Rgb595Layout>>(
    chain: &mut impl Serial,
    place: usize,
    (bytes, line): (&[SharedByte; LINE], Line),
    pace: &mut impl Pace,
) -> Result<(), Error> {
    if !line.has(place) {
        return Ok(());
    }
    let register = C::WIRING.chain[place];
    let lit = match register.color() {
        None => C::WIRING.row_order.mask(line.row),
        Some(color) => C::Layout::columns(bytes, color, line.slot),
    };
    chain.send(lit ^ C::WIRING.off(register), pace)
}

impl<C, Chain, Latch, Enable> BoardPins<C> for Pins<Chain, Latch, Enable>
where
    C: Config<Layout: Rgb595Layout>,
    Chain: Serial,
    Latch: OutputPin,
    Enable: OutputPin,
{
    chain_items!(chain: Chain, dark: |place| C::WIRING.off_at(place as u8));

    type State = ();

    const ROWS: u8 = 8;
    const WORDS: usize = 4;
    const SHIFT_CYCLES: u32 = chain::shift_cycles::<C, Chain>(4) + C::Layout::COLUMN_CYCLES;
    const GAP_CYCLES: u32 = chain::gap_cycles::<Chain>();
    const MAY_LACK_ENABLE: bool = true;

    #[inline]
    fn has_enable() -> bool {
        is_connected::<Enable>()
    }

    #[inline(always)]
    fn shift<D: Pause>(&mut self, line: Line, pauses: &mut Pauses<C, D>) -> Result<(), Error> {
        let Some(bytes) = layout::row(line.bytes, usize::from(line.row % 8)) else { return Ok(()) };
        let pace = &mut pauses.pace(&mut self.latch);
        // Written out, so that each register's kind is known at compile time.
        send::<C>(&mut self.chain, 0, (bytes, line), pace)?;
        send::<C>(&mut self.chain, 1, (bytes, line), pace)?;
        send::<C>(&mut self.chain, 2, (bytes, line), pace)?;
        send::<C>(&mut self.chain, 3, (bytes, line), pace)?;
        chain::end_line(&mut self.chain)
    }

    #[inline]
    fn enable(&mut self, (): &mut (), _: u8) -> Result<(), Error> {
        set(&mut self.enable, false, Part::Enable)
    }

    #[inline]
    fn disable(&mut self, (): &()) -> Result<(), Error> {
        set(&mut self.enable, true, Part::Enable)
    }
}
