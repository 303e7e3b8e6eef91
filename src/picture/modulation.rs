//! The two ways of making shades out of time.
//!
//! A row's turn is divided into *slots*, in each of which every LED is either on or off. Slots that
//! are timed alike share an *entry* in the schedule's table.

/// The greatest depth of any layout.
pub const MOST_BITS: usize = 12;

/// How the time slots of a row make up a level.
#[derive(Clone, Copy)]
pub enum Modulation {
    /// This many slots, each twice as long as the one before.
    BitAngle(u8),
    /// This many slots of one length, one less than a power of two.
    Counter(u8),
}

impl Modulation {
    pub const fn slots(self) -> u8 {
        match self {
            Self::BitAngle(slots) | Self::Counter(slots) => slots,
        }
    }

    pub const fn bits(self) -> u8 {
        match self {
            Self::BitAngle(bits) => bits,
            Self::Counter(slots) => slots.count_ones() as u8,
        }
    }

    /// The light of the top level, in that of the lowest.
    pub const fn units(self) -> u32 {
        (1 << self.bits()) - 1
    }

    /// How many slots differ in their timing. Those of a counter are its first, middle and last.
    pub const fn entries(self) -> u8 {
        match self {
            Self::Counter(slots) if slots > 3 => 3,
            _ => self.slots(),
        }
    }

    /// How many slots use an entry.
    pub const fn uses(self, entry: u8) -> u32 {
        match self {
            Self::Counter(slots) if slots > 3 && entry == 1 => slots as u32 - 2,
            _ => 1,
        }
    }

    /// An entry lasts `unit << doublings`.
    pub const fn doublings(self, entry: u8) -> u8 {
        match self {
            Self::BitAngle(_) => entry,
            Self::Counter(_) => 0,
        }
    }
}
