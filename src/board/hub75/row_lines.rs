//! For the drivers that play a frame from memory, and so have no row wire.

/// How a panel selects its row. Each is the wire of that name in [`wire`](crate::wire).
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
}
