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
    pub(super) colors: ColorOrder,
    pub(super) across: usize,
    pub(super) down: usize,
    pub(super) serpentine: bool,
    pub(super) chip: Chip,
    pub(super) first_bit: u8,
}

impl Wiring {
    /// One plain panel.
    pub const fn new() -> Self {
        Self {
            colors: ColorOrder::Rgb,
            across: 1,
            down: 1,
            serpentine: false,
            chip: Chip::PLAIN,
            first_bit: 2,
        }
    }

    /// The colours on the R, G and B lines.
    pub const fn color_order(self, colors: ColorOrder) -> Self {
        Self { colors, ..self }
    }

    /// Divides the picture among equal panels on one chain.
    ///
    /// Seen from the front, the cable enters the bottom right panel and runs leftwards through
    /// each row of panels, then up to the next. The top left panel is the last.
    ///
    /// # Panics
    ///
    /// If a count is 0, which in a `Config` stops the build.
    pub const fn tiles(self, across: usize, down: usize) -> Self {
        assert!(across > 0 && down > 0, "a wall needs at least one panel across and one down");
        Self { across, down, ..self }
    }

    /// Whether the second, fourth and so on row of panels from the top hangs upside down.
    ///
    /// The cable then runs rightwards through those rows, and stays short.
    pub const fn serpentine(self, serpentine: bool) -> Self {
        Self { serpentine, ..self }
    }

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
}

impl Default for Wiring {
    fn default() -> Self {
        Self::new()
    }
}

/// The words that a driver chip needs before it lights anything.
///
/// They are sent by the first tick after `new`, `start` or an error, which is a long one.
///
/// ```
/// use ledmux::hub75::{Chip, SetupWord};
///
/// const DIM: Chip = Chip::custom(&[SetupWord::new(0x0FFF, 11), SetupWord::new(0x0040, 12)]);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Chip {
    pub(super) words: &'static [SetupWord],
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

    /// Words of your own, in the order to send them.
    pub const fn custom(words: &'static [SetupWord]) -> Self {
        Self { words }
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
