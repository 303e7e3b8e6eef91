//! What each kind of row chip must be sent. The wires in `row_chips` send it pin by pin. The PIO, the stream and
//! `wire::Binary` play it as the levels of A to E, of which A is the lowest bit.

/// Every row chip with a clock has it on this line, and shifts as it rises.
const A: u8 = 1;
const B: u8 = 2;
const C: u8 = 4;
/// The rows on each SM5266.
pub(super) const GROUP: u8 = 8;
/// The longest shift register that a panel is taken to have.
pub(super) const LONGEST: u8 = 64;

/// How a panel selects its row. It goes in [`Wiring::row_lines`](crate::hub75::Wiring::row_lines).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum RowLines {
    /// A binary number on A and up. Most panels take this.
    Binary,
    /// One line for each address, held low.
    Direct,
    /// A shift register: clock on A, enable on B if the panel has one, data on C.
    RowRegister,
    /// A shift register on A and B alone.
    RowRegisterAb,
    /// SM5266 chips: a register on A to C, and its group on D and E.
    Sm5266,
}

impl RowLines {
    pub(crate) const fn pins(self, rows: u8) -> u8 {
        let binary = rows.next_power_of_two().ilog2() as u8;
        match self {
            Self::Binary if rows == 1 => 1,
            Self::Binary => binary,
            Self::Direct => rows,
            Self::RowRegister => 3,
            Self::RowRegisterAb => 2,
            Self::Sm5266 if rows <= 8 => 3,
            Self::Sm5266 => binary,
        }
    }

    pub(crate) const fn has_clock(self) -> bool {
        !matches!(self, Self::Binary | Self::Direct)
    }

    /// Stops the build if these lines cannot select `rows` rows.
    pub(crate) const fn check(self, rows: usize) {
        assert!(
            rows <= LONGEST as usize && self.pins(rows as u8) <= 5,
            "these `RowLines` need more than A to E for this many rows"
        );
        assert!(
            !matches!(self, Self::Sm5266) || rows % GROUP as usize == 0,
            "an SM5266 needs a multiple of 8 row addresses"
        );
    }

    /// The clocks that lead to `row` from the one before it.
    #[inline(always)]
    pub(super) const fn clocks(self, row: u8) -> usize {
        match self {
            Self::Binary | Self::Direct => 0,
            // Its outputs follow a clock late, so the 0 that selects row 0 needs a second one.
            Self::RowRegisterAb if row == 0 => 2,
            _ => 1,
        }
    }

    /// The bit that the last of those clocks shifts in. The one before it, if any, shifts the opposite.
    #[inline(always)]
    pub(super) const fn last_bit(self, row: u8) -> bool {
        match self {
            Self::RowRegister => row == 0,
            Self::Sm5266 => row % GROUP == 0,
            _ => true,
        }
    }

    /// The line of a register's data, and that of its enable, if it has one.
    #[inline(always)]
    const fn data_and_enable(self) -> (u8, u8) {
        match self {
            Self::RowRegister => (C, B),
            Self::Sm5266 => (B, C),
            _ => (B, 0),
        }
    }

    /// The levels that lead to `row` from the one before it, one by one. Each must last `ROW_CLOCK_NS`.
    #[inline]
    pub(crate) const fn step(self, row: u8, index: usize) -> Option<u8> {
        let (steps, (data, enable)) = (2 * self.clocks(row), self.data_and_enable());
        let opposite = if index + 2 < steps { data } else { 0 };
        if index < steps {
            Some(self.held(row) ^ opposite | enable | (index as u8 % 2 * A))
        } else {
            None
        }
    }

    /// The most steps that a row takes.
    pub(crate) const fn steps(self) -> usize {
        let mut count = 0;
        while self.step(0, count).is_some() {
            count += 1;
        }
        count
    }

    /// The levels while `row` is lit. The clock is low, so all lines may fall without harm.
    #[inline]
    pub(crate) const fn held(self, row: u8) -> u8 {
        match self {
            Self::Binary => row,
            Self::Direct => !(1 << (row % 8)) & 0x1F,
            _ => {
                let group = if matches!(self, Self::Sm5266) { row / GROUP } else { 0 };
                (self.last_bit(row) as u8 * self.data_and_enable().0) | group << 3
            }
        }
    }

    /// All levels that select `row`, the held ones last.
    pub(crate) fn levels(self, row: u8) -> impl Iterator<Item = u8> {
        (0..).map_while(move |index| self.step(row, index)).chain([self.held(row)])
    }

    /// The levels that empty a shift register, whatever it held.
    pub(crate) fn emptying(self) -> impl Iterator<Item = u8> {
        let clocks = if self.has_clock() { LONGEST + 1 } else { 0 };
        (0..clocks).flat_map(move |_| self.levels(1))
    }
}
