//! Splits a change of brightness into a slow part and a quick one.

use core::fmt;

use super::modes::planner;
use super::plan::Plan;
use super::table::Table;
use crate::config::Config;

/// Prepares a new brightness in main with interrupts on, so that handing it to the driver takes
/// only a moment.
///
/// [`set_brightness`](crate::Refresh::set_brightness) takes thousands of cycles, during which main
/// must keep the driver from its interrupt. With a dimmer, only the quick `dim` needs the driver.
/// Take a new one after `calibrate` or `set_row_period`.
///
/// ```
/// # use ledmux::{Decade, Framebuffer};
#[doc = include_str!("../doc_decade.txt")]
/// # let mut panel = Decade::new(pins, Framebuffer::<Setup>::new(), delay);
/// let mut dimmer = panel.dimmer(); // with the driver locked
/// for brightness in (0..=255).rev() {
///     dimmer.set(brightness); // slow, with interrupts enabled
///     panel.dim(&dimmer); // quick, with the driver locked
/// }
/// ```
pub struct Dimmer<C: Config> {
    pub(super) plan: Plan<C>,
    /// Empty until `set`, so that taking a dimmer copies little.
    pub(super) table: Option<Table<C::Layout>>,
    pub(super) brightness: u8,
}

impl<C: Config> Dimmer<C> {
    /// Prepares this brightness, from 0 to 255. The board does not change until you give the dimmer
    /// to the driver's `dim`.
    pub fn set(&mut self, brightness: u8) {
        let table = self.table.get_or_insert_with(Table::blank);
        planner::fill(table, &self.plan, brightness);
        self.brightness = brightness;
    }
}

impl<C: Config> fmt::Debug for Dimmer<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Dimmer").field("brightness", &self.brightness).finish_non_exhaustive()
    }
}
