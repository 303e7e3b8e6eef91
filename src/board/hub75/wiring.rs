//! The settings for HUB75 panels: their colour order, their chips, and how a wall is cabled.

use super::{Chip, RowLines};
use crate::board::tiling::{Tiling, tiling_settings};
use crate::picture::ColorOrder;

/// How panels differ from a single plain one. It goes in [`Config::WIRING`](crate::Config::WIRING).
///
/// ```
/// use ledmux::hub75::{Chip, Wiring};
///
/// const WALL: Wiring = Wiring::new().tiles(3, 2).serpentine(true).chip(Chip::FM6126A);
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Wiring {
    pub(crate) colors: ColorOrder,
    pub(super) panel_colors: &'static [ColorOrder],
    pub(super) tiling: Tiling,
    pub(crate) chip: Chip,
    pub(crate) row_lines: RowLines,
    pub(crate) first_bit: u8,
}

impl Wiring {
    /// One plain panel.
    pub const fn new() -> Self {
        Self {
            colors: ColorOrder::Rgb,
            panel_colors: &[],
            tiling: Tiling::ONE,
            chip: Chip::PLAIN,
            row_lines: RowLines::Binary,
            first_bit: 2,
        }
    }

    /// Says which colours the R, G and B lines really light.
    pub const fn color_order(self, colors: ColorOrder) -> Self {
        Self { colors, ..self }
    }

    /// Gives each panel of a chain its own colour order, from the cable's entry on.
    ///
    /// Panels beyond the list keep [`color_order`](Self::color_order). [`tiles`](Self::tiles) must
    /// say how many there are.
    pub const fn panel_color_orders(self, panel_colors: &'static [ColorOrder]) -> Self {
        Self { panel_colors, ..self }
    }

    tiling_settings!();

    /// How the panels select their rows, if not by a binary number. A ticked driver then takes A to E as
    /// a [`Binary`](crate::wire::Binary).
    pub const fn row_lines(self, row_lines: RowLines) -> Self {
        Self { row_lines, ..self }
    }

    /// The panels' column chip, if it is no plain shift register.
    pub const fn chip(self, chip: Chip) -> Self {
        Self { chip, ..self }
    }

    /// The bit of the port that R1 is on, for a whole-port wire. The default is 2.
    ///
    /// # Panics
    ///
    /// If it is above 2, which in a `Config` stops the build.
    pub const fn first_bit(self, first_bit: u8) -> Self {
        assert!(first_bit <= 2, "six colour lines start at bit 0, 1 or 2 of a port");
        Self { first_bit, ..self }
    }

    /// No engine for those chips runs on a 16-bit processor, which so never pays for the question.
    #[inline(always)]
    pub(super) const fn has_pwm(self) -> bool {
        usize::BITS > 16 && self.chip.pwm.is_some()
    }

    /// These settings with the colours of one panel, counted in the order of shifting.
    #[inline(always)]
    pub(super) fn of_panel(self, panel: usize) -> Self {
        let colors = self.panel_colors.get((self.tiling.panels() - 1).wrapping_sub(panel));
        Self { colors: colors.copied().unwrap_or(self.colors), ..self }
    }
}

impl Default for Wiring {
    fn default() -> Self {
        Self::new()
    }
}
