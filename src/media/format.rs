//! The facts of `docs/formats.md` that both the check and the drawing go by.

pub const VERSION: usize = 2;
pub const NEWEST_VERSION: u8 = 2;

/// Where the fields of a font lie.
pub mod font {
    pub const KIND: u8 = b'F';
    pub const WIDTH: usize = 3;
    pub const HEIGHT: usize = 4;
    pub const GLYPHS: usize = 5;
    /// Version 1 has none.
    pub const BASELINE: usize = 7;
    /// Offsets in a glyph, after its three bytes of code point.
    pub const ADVANCE: usize = 3;
    pub const ROWS: usize = 4;

    pub const fn first_glyph(version: u8) -> u8 {
        BASELINE as u8 + (version > 1) as u8
    }
}

/// Where the fields of a picture lie.
pub mod picture {
    pub const KIND: u8 = b'P';
    pub const BITS: usize = 3;
    pub const WIDTH: usize = 4;
    pub const HEIGHT: usize = 6;
    pub const FRAMES: usize = 8;
    pub const COLORS: usize = 10;
    pub const PALETTE: usize = 12;
    /// Bytes of the delay that each frame begins with.
    pub const DELAY: usize = 2;
    /// A frame, the one that it changes, and so on down to a whole one.
    pub const MOST_LAYERS: usize = 4;
}

/// A varint, with one more of its bytes; and whether that was its last.
pub const fn varint_with(number: usize, byte: u8) -> (usize, bool) {
    (number << 7 | (byte & 0x7F) as usize, byte < 0x80)
}

/// What a piece's pixels are.
#[derive(Clone, Copy)]
pub enum Kind {
    /// Those of the base frame.
    Keep,
    /// All one value.
    Run,
    /// A value each. A frame of version 1 has one such piece for each row.
    Literal,
}

/// The kind of piece that begins with this varint, and its pixels.
pub const fn piece(head: usize) -> Option<(Kind, u16)> {
    let pixels = head as u16 / 4 + 1;
    match head % 4 {
        _ if head / 4 >= 4_096 => None,
        0 => Some((Kind::Keep, pixels)),
        1 => Some((Kind::Run, pixels)),
        2 => Some((Kind::Literal, pixels)),
        _ => None,
    }
}
