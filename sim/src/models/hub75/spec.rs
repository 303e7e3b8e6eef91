//! What kind of HUB75 panels a board is made of, and where their LEDs are.

/// The order in which a panel's shift registers pass its LEDs.
///
/// All but `Indoor` light four rows for each address.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pattern {
    /// Two rows for each address, left to right.
    Indoor,
    /// The whole lower row, then the upper.
    Stripe,
    /// The whole upper row, then the lower.
    FlippedStripe,
    /// Half rows, the lower first.
    Checkered,
    /// Quarter rows, the upper first and backwards.
    Spiral,
    /// Blocks of eight, the upper first.
    ZStripe,
    /// Blocks of eight, the lower first.
    UnevenZStripe,
    /// Single LEDs, the lower first.
    P3Outdoor,
}

/// How a panel selects its row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RowLines {
    /// A binary number on A and up.
    Binary,
    /// One line for each address, held low.
    Direct,
    /// A shift register with its clock on A and data on C. It shifts only while B is high.
    Register,
    /// A shift register with its clock on A and data on C, and no enable.
    RegisterWithoutEnable,
    /// A shift register with its clock on A and data on B. A 0 selects, and the outputs show what
    /// the register held before the clock.
    RegisterAb,
    /// SM5266s: registers of eight with the clock on A and data on B, which shift while C is high.
    /// D and E say which of them drives its rows.
    Sm5266,
}

/// A family of column chips that store the picture and make their own PWM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PwmChip {
    /// With the ICN2053 and ICND2153: 138 pulses a row.
    Fm6353,
    /// 74 pulses a row.
    Fm6363,
    /// With the DP3264, ICND2055, ICND1065 and SM16380SH: one pulse a row, and addressed registers.
    Fm6373,
}

impl PwmChip {
    pub(super) fn grey_bits(self) -> u8 {
        if self == Self::Fm6373 { 13 } else { 16 }
    }
}

impl std::str::FromStr for PwmChip {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        match name.to_lowercase().as_str() {
            "fm6353" | "icn2053" | "icnd2153" => Ok(Self::Fm6353),
            "fm6363" => Ok(Self::Fm6363),
            "fm6373" | "dp3264" | "icnd2055" | "icnd1065" | "sm16380sh" => Ok(Self::Fm6373),
            _ => Err(
                "the chips are fm6353, icn2053, icnd2153, fm6363, fm6373, dp3264, icnd2055, icnd1065 and sm16380sh",
            ),
        }
    }
}

/// One HUB75 panel or a wall of them, for [`Board::hub75_of`](crate::Board::hub75_of).
///
/// ```
/// use ledmux_sim::{Board, Hub75, Pattern};
///
/// let wall = Board::hub75_of(Hub75::new(32, 16).pattern(Pattern::ZStripe).tiles(3, 2));
/// assert_eq!(wall.take_light().size(), (96, 32));
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Hub75 {
    width: usize,
    height: usize,
    pattern: Pattern,
    across: usize,
    down: usize,
    serpentine: bool,
    /// From the entry on: each panel's left and top in LEDs, and its quarter turns.
    cable: Option<Vec<(usize, usize, u8)>>,
    pub(super) latch_clocks: Option<usize>,
    pub(super) row_lines: RowLines,
    pub(super) setup: Vec<(u16, usize)>,
    pub(crate) pwm_chip: Option<PwmChip>,
    pub(super) grey_bits: Option<u8>,
    pub(super) late_latches: usize,
}

impl Hub75 {
    /// One plain indoor panel of this size.
    pub fn new(width: usize, height: usize) -> Self {
        Self {
            width,
            height,
            pattern: Pattern::Indoor,
            across: 1,
            down: 1,
            serpentine: false,
            cable: None,
            latch_clocks: None,
            row_lines: RowLines::Binary,
            setup: Vec::new(),
            pwm_chip: None,
            grey_bits: None,
            late_latches: 0,
        }
    }

    /// Sets the scan pattern.
    pub fn pattern(self, pattern: Pattern) -> Self {
        Self { pattern, ..self }
    }

    /// Makes a wall of such panels. The top left one is the farthest along the chain.
    pub fn tiles(self, across: usize, down: usize) -> Self {
        Self { across, down, ..self }
    }

    /// Hangs every second row of panels upside down.
    pub fn serpentine(self, serpentine: bool) -> Self {
        Self { serpentine, ..self }
    }

    /// Lists the panels of a wall as the cable passes them: each one's column and row of panels,
    /// and whether it hangs upside down. This replaces `tiles` and `serpentine`.
    pub fn cable(self, panels: &[(usize, usize, bool)]) -> Self {
        let across = panels.iter().map(|panel| panel.0 + 1).max().unwrap_or(0);
        let down = panels.iter().map(|panel| panel.1 + 1).max().unwrap_or(0);
        assert!(panels.len() == across * down, "the panels must fill a rectangle");
        let in_leds = |&(x, y, upside_down): &(usize, usize, bool)| {
            (x * self.width, y * self.height, 2 * u8::from(upside_down))
        };
        let panels: Vec<(usize, usize, u8)> = panels.iter().map(in_leds).collect();
        self.placed(&panels)
    }

    /// Lists the panels as [`cable`](Self::cable) does, for a wall of any shape: the x and y of each
    /// one's top left LED in the picture, and the quarter turns by which it is turned clockwise.
    pub fn placed(self, panels: &[(usize, usize, u8)]) -> Self {
        Self { across: panels.len(), down: 1, cable: Some(panels.to_vec()), ..self }
    }

    /// Takes this panel for a chain, and hangs its equal parts as `wall` says, in the form of a command line.
    ///
    /// That is `2x2`, `2x2-serpentine`, or each panel's x, y and degrees from the entry on: `0,0,0/64,0,90`.
    ///
    /// # Errors
    ///
    /// `wall` has another form, or the chain does not divide into its panels.
    pub fn hung_as(self, wall: &str) -> Result<Self, &'static str> {
        const FORMS: &str = "write the wall as 2x2, as 2x2-serpentine, or as each panel's X,Y,DEGREES: 0,0,0/64,0,90";
        let number = |text: &str| text.trim().parse::<usize>().map_err(|_| FORMS);
        let place = |panel: &str| match panel
            .split(',')
            .map(number)
            .collect::<Result<Vec<usize>, _>>()?[..]
        {
            [x @ ..8_192, y @ ..8_192, degrees @ (0 | 90 | 180 | 270)] => {
                Ok((x, y, (degrees / 90) as u8))
            }
            _ => Err(FORMS),
        };
        let hung = match wall.trim_end_matches("-serpentine").split_once('x') {
            Some((across, down)) => {
                self.tiles(number(across)?, number(down)?).serpentine(wall.ends_with("-serpentine"))
            }
            None => self.placed(&wall.split('/').map(place).collect::<Result<Vec<_>, _>>()?),
        };
        match hung.across.saturating_mul(hung.down) {
            panels @ 1.. if hung.width.is_multiple_of(panels) => {
                Ok(Self { width: hung.width / panels, ..hung })
            }
            _ => Err("the chain's columns do not divide into that many panels"),
        }
    }

    /// Lets the chips latch a line only after exactly `clocks` clocks under the latch.
    ///
    /// That is 0 for an MBI5124 and 3 for a DP3246. By default, plain chips pass their data while the
    /// latch is high, and those with set-up words take 0 to 3 clocks.
    pub fn latch_clocks(self, clocks: usize) -> Self {
        Self { latch_clocks: Some(clocks), ..self }
    }

    /// Sets how rows are selected.
    pub fn row_lines(self, row_lines: RowLines) -> Self {
        Self { row_lines, ..self }
    }

    /// Keeps the panel dark until every chip holds these words, each with its count of latch clocks.
    pub fn needs_setup(self, words: &[(u16, usize)]) -> Self {
        Self { setup: words.to_vec(), ..self }
    }

    /// Gives the panels chips that make their own PWM. `OE_N` is then the plain level on the OE pin.
    pub fn pwm_chip(self, chip: PwmChip) -> Self {
        Self { pwm_chip: Some(chip), ..self }
    }

    /// Lets such chips reach their full light at the low `bits` bits of a word. By default an FM6373 has 13, and others 16.
    pub fn grey_bits(self, bits: u8) -> Self {
        Self { grey_bits: Some(bits.min(16)), ..self }
    }

    /// Lets the data for such chips land `late_latches` latches late.
    pub fn late_latches(self, late_latches: usize) -> Self {
        Self { late_latches, ..self }
    }

    pub(super) fn size(&self) -> (usize, usize) {
        let end = |(left, top, quarters): (usize, usize, u8)| match quarters % 2 {
            0 => (left + self.width, top + self.height),
            _ => (left + self.height, top + self.width),
        };
        let ends = (0..self.across * self.down).map(|beyond| end(self.panel(beyond)));
        ends.fold((0, 0), |size, end| (size.0.max(end.0), size.1.max(end.1)))
    }

    fn rows_on_a_line(&self) -> usize {
        if self.pattern == Pattern::Indoor { 1 } else { 2 }
    }

    pub(super) fn addresses(&self) -> usize {
        self.height / 2 / self.rows_on_a_line()
    }

    pub(super) fn stages(&self) -> usize {
        self.width * self.rows_on_a_line() * self.across * self.down
    }

    /// The LED at a stage of the upper or lower shift register.
    pub(super) fn led(&self, address: usize, lower: bool, stage: usize) -> (usize, usize) {
        let stages = self.width * self.rows_on_a_line();
        let (x, second_row) = self.on_panel(stage % stages);
        let y = address
            + usize::from(second_row) * self.addresses()
            + usize::from(lower) * self.height / 2;
        let (left, top, quarters) = self.panel(stage / stages);
        let (mut point, mut size) = ((x, y), (self.width, self.height));
        for _ in 0..quarters {
            (point, size) = ((size.1 - 1 - point.1, point.0), (size.1, size.0));
        }
        (left + point.0, top + point.1)
    }

    /// The left, top and quarter turns of the panel that has `beyond` others after it on the cable.
    fn panel(&self, beyond: usize) -> (usize, usize, u8) {
        let (x, y) = (beyond % self.across, beyond / self.across);
        match &self.cable {
            Some(panels) => panels[panels.len() - 1 - beyond],
            None if self.serpentine && y % 2 == 1 => {
                ((self.across - 1 - x) * self.width, y * self.height, 2)
            }
            None => (x * self.width, y * self.height, 0),
        }
    }

    /// A stage's column, and whether it is in the lower of its line's two rows.
    fn on_panel(&self, stage: usize) -> (usize, bool) {
        let (block, lower_first) = match self.pattern {
            Pattern::Indoor => return (stage, false),
            Pattern::Stripe => (self.width, true),
            Pattern::FlippedStripe => (self.width, false),
            Pattern::Checkered => (self.width / 2, true),
            Pattern::Spiral => (self.width / 4, false),
            Pattern::ZStripe => (8, false),
            Pattern::UnevenZStripe => (8, true),
            Pattern::P3Outdoor => (1, true),
        };
        let lower = (stage / block).is_multiple_of(2) == lower_first;
        let backwards = self.pattern == Pattern::Spiral && !lower;
        (
            stage / block / 2 * block
                + if backwards { block - 1 - stage % block } else { stage % block },
            lower,
        )
    }

    pub(super) fn check(&self) {
        let outdoor = self.pattern != Pattern::Indoor;
        assert!(
            self.stages() > 0 && (!outdoor || self.width.is_multiple_of(8)),
            "the width does not fit the pattern"
        );
        assert!(
            self.height.is_multiple_of(2 * self.rows_on_a_line()),
            "the height does not fit the pattern"
        );
        let most = if self.row_lines == RowLines::Direct { 5 } else { 32 };
        assert!(
            (1..=most).contains(&self.addresses()),
            "the row lines can select 1 to {most} addresses"
        );
    }
}
