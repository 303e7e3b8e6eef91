//! Column chips as constant data, which the tick, the PIO driver and the stream all play.

mod dp3246;
mod fm6124;
mod fm6126a;
mod fm6127;
mod fm6353;
mod fm6363;
mod fm6373;
mod mbi5124;
pub(crate) mod pwm;

use pwm::Pwm;

/// What a panel's column chips need before they light anything. It goes in
/// [`Wiring::chip`](super::Wiring::chip).
///
/// A ticked driver sends the set-up words in its first tick after `new`, `start` or an error, which is
/// a long one, and again after [`set_up_again`](crate::Refresh::set_up_again). A stream sends them in every frame.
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
    /// The words for which the latch is high on a bus whose clock never stops, or 0 if any will do.
    pub(crate) bus_latch_clocks: u8,
    pub(crate) pwm: Option<Pwm>,
}

impl Chip {
    /// Shift registers that need no set-up, and pass their data on for as long as the latch is high.
    pub const PLAIN: Self = Self::custom(&[]);

    /// Words of your own, in the order to send them.
    pub const fn custom(words: &'static [SetupWord]) -> Self {
        // A chip with registers counts the clocks under the latch, and takes three to mean pixels.
        let bus_latch_clocks = if words.is_empty() { 0 } else { 3 };
        Self { words, latch_clocks: 0, bus_latch_clocks, pwm: None }
    }

    /// Holds the latch high over the last `latch_clocks` clocks of each line. The default is none.
    ///
    /// Some ICN2038S and RUL6024 panels need 3. The panel is dark during these clocks, so each
    /// costs a little brightness.
    ///
    /// # Panics
    ///
    /// If there are more than 8, which in a `Config` stops the build.
    pub const fn latch_clocks(self, latch_clocks: u8) -> Self {
        assert!(latch_clocks <= 8, "the latch is high for 0 to 8 clocks of a line");
        let bus_latch_clocks = if latch_clocks > 0 { latch_clocks } else { self.bus_latch_clocks };
        Self { latch_clocks, bus_latch_clocks, ..self }
    }
}

/// One register of a driver chip.
#[derive(Clone, Copy, Debug)]
pub struct SetupWord {
    pub(crate) word: u16,
    pub(crate) latch_clocks: u8,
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

    /// The levels of the colour lines and of the latch at one clock. `left` counts it and the clocks after it.
    #[inline(always)]
    pub(crate) const fn levels(self, left: usize) -> (bool, bool) {
        (self.word >> ((left - 1) % 16) & 1 != 0, left <= self.latch_clocks as usize)
    }
}
