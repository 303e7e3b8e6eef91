//! An 8x8 RGB matrix on four 74HC595s: one for the rows and one for each colour.

mod layout;
mod wiring;

use embedded_hal::digital::OutputPin;

use super::chain;
use super::driver::driver;
use crate::config::Config;
use crate::error::{Error, Part};
use crate::memory::SharedByte;
use crate::schedule::{Board, Modulation, Pause, Waiter};
use crate::wire::Serial;
use crate::wire::pins::{pulse, set};

use layout::{LINE, Rgb595Layout};
pub use layout::{Panel, PwmPanel};
pub use wiring::{Register, Wiring};

driver! {
    /// Drives an [`rgb595::Panel`](Panel) or [`PwmPanel`] through [`rgb595::Pins`](Pins).
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
    /// use ledmux::{Config, Framebuffer, Refresh, Rgb595, rgb595, wire::Spi};
    ///
    /// struct Setup;
    /// impl Config for Setup {
    ///     type Layout = rgb595::Panel<4>;
    ///     const CPU_HZ: u32 = 16_000_000;
    /// }
    ///
    /// let board = ledmux_sim::Board::rgb595();
    /// let [latch, enable] = board.pins(["LATCH", "OE_N"]);
    /// let pins = rgb595::Pins { chain: Spi(board.spi()), latch, enable };
    /// let mut panel = Rgb595::new(pins, Framebuffer::<Setup>::new(), board.delay());
    ///
    /// let Ok(()) = panel.clear(Rgb888::new(255, 0x66, 0));
    /// let light = board.run_frames(1, Setup::TIMER_HZ, || panel.tick())?;
    /// assert_eq!(light.levels(4)[7][7], [15, 6, 0]);
    /// # Ok::<(), ledmux::Error>(())
    /// ```
    Rgb595 for Rgb595Layout
}

/// The connections to the board.
#[derive(Debug)]
pub struct Pins<Chain, Latch, Enable> {
    /// The four 74HC595s: a [`Serial`].
    pub chain: Chain,
    /// Their storage clock.
    pub latch: Latch,
    /// Their output enable, which is active low.
    pub enable: Enable,
}

impl<Chain: Serial, Latch, Enable> Pins<Chain, Latch, Enable> {
    /// Works a byte out while the one before it is on the wire.
    #[inline(always)]
    fn send<C: Config<Layout: Rgb595Layout>, D: Pause>(
        &mut self,
        register: Register,
        line: &[SharedByte; LINE],
        (row, slot): (u8, u8),
        wait: &mut Waiter<C, D>,
    ) -> Result<(), Error> {
        let lit = match register.color() {
            None => C::WIRING.row_order.mask(row),
            Some(color) => C::Layout::columns(line, color, slot),
        };
        self.chain.send(lit ^ C::WIRING.off(register), wait)
    }
}

impl<C, Chain, Latch, Enable> Board<C> for Pins<Chain, Latch, Enable>
where
    C: Config<Layout: Rgb595Layout>,
    Chain: Serial,
    Latch: OutputPin,
    Enable: OutputPin,
{
    type State = ();

    const INITIAL: () = ();
    const ROWS: u8 = 8;
    const MODULATION: Modulation = C::Layout::MODULATION;
    const SHIFT_CYCLES: u32 = 4 * Chain::CYCLES_PER_BYTE + C::Layout::COLUMN_CYCLES;
    const CHANGE_CYCLES: u32 = 6;

    #[inline(always)]
    fn reset<D: Pause>(&mut self, (): &mut (), wait: &mut Waiter<C, D>) -> Result<(), Error> {
        self.blank(wait)?;
        chain::idle(&mut self.chain, &mut self.latch)
    }

    #[inline(always)]
    fn shift<D: Pause>(
        &mut self,
        bytes: &[SharedByte],
        row: u8,
        slot: u8,
        wait: &mut Waiter<C, D>,
    ) -> Result<(), Error> {
        let Some(line) = layout::row(bytes, usize::from(row % 8)) else { return Ok(()) };
        // Written out, so that each register's kind is known at compile time.
        self.send(C::WIRING.chain[0], line, (row, slot), wait)?;
        self.send(C::WIRING.chain[1], line, (row, slot), wait)?;
        self.send(C::WIRING.chain[2], line, (row, slot), wait)?;
        self.send(C::WIRING.chain[3], line, (row, slot), wait)?;
        chain::after_line(&mut self.chain)
    }

    #[inline(always)]
    fn change_row<D: Pause>(
        &mut self,
        _: &[SharedByte],
        _: u8,
        wait: &mut Waiter<C, D>,
    ) -> Result<(), Error> {
        self.blank(wait)?;
        chain::before_latch(&mut self.chain)?;
        pulse(&mut self.latch, Part::Latch, wait)?;
        wait.dead_time(1);
        set(&mut self.enable, false, Part::Enable)
    }

    #[inline(always)]
    fn change_slot<D: Pause>(&mut self, wait: &mut Waiter<C, D>) -> Result<(), Error> {
        chain::show(&mut self.chain, &mut self.latch, &mut self.enable, wait)
    }

    #[inline(always)]
    fn blank<D: Pause>(&mut self, _: &mut Waiter<C, D>) -> Result<(), Error> {
        set(&mut self.enable, true, Part::Enable)
    }

    #[inline(always)]
    fn shut_down<D: Pause>(&mut self, wait: &mut Waiter<C, D>) -> Result<(), Error> {
        let dark = C::WIRING.chain.into_iter().map(|register| C::WIRING.off(register));
        chain::shut_down(&mut self.chain, &mut self.latch, &mut self.enable, dark, wait)
    }
}
