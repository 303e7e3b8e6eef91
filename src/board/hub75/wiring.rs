//! The settings for HUB75 panels: their colour order, their chips, and how a wall is cabled.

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

    /// The panels' driver chip, if it stays dark until it is set up.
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

/// What a panel's driver chips need before they light anything: set-up words, and clocks under the latch.
///
/// The words are sent by the first tick after `new`, `start` or an error, which is a long one,
/// and again after [`set_up_again`](crate::Refresh::set_up_again).
///
/// ```
/// use ledmux::hub75::{Chip, SetupWord};
///
/// const DIM: Chip = Chip::custom(&[SetupWord::new(0x0FFF, 11), SetupWord::new(0x0040, 12)]);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Chip {
    pub(crate) words: &'static [SetupWord],
    pub(crate) latch_clocks: u8,
}

impl Chip {
    /// Shift registers that need no set-up.
    pub const PLAIN: Self = Self::custom(&[]);
    /// The FM6126A.
    pub const FM6126A: Self =
        Self::custom(&[SetupWord::new(0x7FFF, 11), SetupWord::new(0x0040, 12)]);
    /// The FM6124.
    pub const FM6124: Self =
        Self::custom(&[SetupWord::new(0x07E0, 11), SetupWord::new(0x0040, 12)]);
    /// The ICN2038S.
    pub const ICN2038S: Self = Self::FM6124;
    /// The FM6127.
    pub const FM6127: Self = Self::custom(&[
        SetupWord::new(0xFFCE, 11),
        SetupWord::new(0xE062, 12),
        SetupWord::new(0x5F00, 10),
    ]);
    /// The DP3246.
    pub const DP3246: Self =
        Self::custom(&[SetupWord::new(0x00FF, 11), SetupWord::new(0xFF00, 12)]).latch_clocks(3);

    /// Words of your own, in the order to send them.
    pub const fn custom(words: &'static [SetupWord]) -> Self {
        Self { words, latch_clocks: 0 }
    }

    /// Holds the latch high over so many of each line's last clocks. The default is none.
    ///
    /// Some ICN2038S and RUL6024 panels need 3. The panel is dark during these clocks, so each
    /// costs a little brightness.
    ///
    /// # Panics
    ///
    /// If there are more than 8, which in a `Config` stops the build.
    pub const fn latch_clocks(self, latch_clocks: u8) -> Self {
        assert!(latch_clocks <= 8, "the latch is high for 0 to 8 clocks of a line");
        Self { latch_clocks, ..self }
    }
}

/// One register of a driver chip.
#[derive(Clone, Copy, Debug)]
pub struct SetupWord {
    pub(super) word: u16,
    pub(super) latch_clocks: u8,
}

impl SetupWord {
    /// `word` goes to every chip, with the latch high during the last `latch_clocks` clocks.
    ///
    /// # Panics
    ///
    /// Unless there are 1 to 16 clocks, which in a `Config` stops the build.
    pub const fn new(word: u16, latch_clocks: u8) -> Self {
        assert!(
            latch_clocks >= 1 && latch_clocks <= 16,
            "the latch is high for 1 to 16 clocks of a set-up word"
        );
        Self { word, latch_clocks }
    }
}
