//! Whether bytes keep the rules of `docs/formats.md`. For `flash!`, the compiler runs all of this.

use super::DataError;
use super::format::{Kind, NEWEST_VERSION, VERSION, font, picture, piece, varint_with};

/// For a font, the row that its letters stand on.
pub type Verdict = Result<u8, DataError>;

/// The letter that says what the bytes are, or 0.
pub const fn kind_of(bytes: &[u8]) -> u8 {
    if let [b'L', kind, ..] = bytes { *kind } else { 0 }
}

pub const fn check(bytes: &[u8]) -> Verdict {
    match (kind_of(bytes), byte(bytes, VERSION)) {
        _ if bytes.len() <= VERSION => Err(DataError::Length),
        (_, version) if version == 0 || version > NEWEST_VERSION => {
            Err(DataError::Version(version))
        }
        (font::KIND, _) => check_font(bytes),
        _ => check_picture(bytes),
    }
}

/// Zero beyond the end.
const fn byte(bytes: &[u8], at: usize) -> u8 {
    if at < bytes.len() { bytes[at] } else { 0 }
}

const fn number(bytes: &[u8], at: usize) -> u16 {
    u16::from_le_bytes([byte(bytes, at), byte(bytes, at + 1)])
}

const fn take_varint(bytes: &[u8], at: &mut usize) -> usize {
    let (mut number, mut is_whole) = (0, false);
    while !is_whole {
        (number, is_whole) = varint_with(number, byte(bytes, *at));
        *at += 1;
    }
    number
}

/// It stops at the largest size. It stays a call: in a large stack frame, LLVM for AVR can lose a product.
#[inline(never)]
const fn times(a: usize, b: usize) -> usize {
    a.saturating_mul(b)
}

const fn check_font(bytes: &[u8]) -> Verdict {
    let (version, width, height) =
        (byte(bytes, VERSION), byte(bytes, font::WIDTH), byte(bytes, font::HEIGHT));
    let row_length = width.div_ceil(8) as usize;
    let glyph_length = font::ROWS + times(row_length, height as usize);
    let mut start = font::first_glyph(version) as usize;
    if times(glyph_length, number(bytes, font::GLYPHS) as usize).saturating_add(start)
        != bytes.len()
    {
        return Err(DataError::Length);
    }
    // Version 1 leaves the baseline to be seen: on the `H`, or else the `x` or the `0`.
    let (mut least_code, mut letter) = (0, None);
    while start < bytes.len() {
        let code = number(bytes, start) as u32 | (byte(bytes, start + 2) as u32) << 16;
        if code < least_code || byte(bytes, start + font::ADVANCE) > width {
            return Err(DataError::Value);
        }
        letter = match (char::from_u32(code), letter) {
            (Some(new @ ('0' | 'H')), _) | (Some(new @ 'x'), None | Some(('0', _))) => {
                Some((new, start))
            }
            _ => letter,
        };
        (least_code, start) = (code + 1, start + glyph_length);
    }
    if version > 1 {
        return Ok(byte(bytes, font::BASELINE));
    }
    if let Some((_, start)) = letter {
        let mut left = glyph_length - font::ROWS;
        while left > 0 {
            left -= 1;
            if byte(bytes, start + font::ROWS + left) != 0 {
                return Ok((left / row_length) as u8);
            }
        }
    }
    Ok(height.saturating_sub(1))
}

struct Picture<'a> {
    bytes: &'a [u8],
    has_pieces: bool,
    bits: u8,
    width: u16,
    height: u16,
    colors: u16,
    first_frame: usize,
}

const fn check_picture(bytes: &[u8]) -> Verdict {
    if bytes.len() < picture::PALETTE {
        return Err(DataError::Length);
    }
    let (bits, colors) = (byte(bytes, picture::BITS), number(bytes, picture::COLORS));
    let (width, height) = (number(bytes, picture::WIDTH), number(bytes, picture::HEIGHT));
    let (has_pieces, mut frames) = (byte(bytes, VERSION) > 1, number(bytes, picture::FRAMES));
    let palette_fits = match bits {
        1 | 2 | 4 | 8 => colors >= 1 && colors <= 1 << bits,
        12 => colors == 0 && has_pieces,
        _ => bits == 24 && colors == 0,
    };
    if !palette_fits || width == 0 || height == 0 || frames == 0 {
        return Err(DataError::Value);
    }
    let first_frame = picture::PALETTE + 3 * colors as usize;
    let picture = Picture { bytes, has_pieces, bits, width, height, colors, first_frame };
    let (mut start, mut verdict) = (first_frame, Ok(0));
    while frames > 0 {
        let (base, at, end) = picture.frame(start);
        if end > bytes.len() {
            return Err(DataError::Length);
        }
        if !picture.rests_on_a_whole_frame(start) || !picture.has_good_pieces(at, end, base > 0) {
            verdict = Err(DataError::Value);
        }
        (start, frames) = (end, frames - 1);
    }
    if start == bytes.len() { verdict } else { Err(DataError::Length) }
}

impl Picture<'_> {
    /// How far before it a frame's base starts, and where its pieces begin and end.
    const fn frame(&self, start: usize) -> (usize, usize, usize) {
        let mut at = start + picture::DELAY;
        let (base, length) = if self.has_pieces {
            (take_varint(self.bytes, &mut at), take_varint(self.bytes, &mut at))
        } else {
            (0, times(self.bytes_for(self.width), self.height as usize))
        };
        (base, at, at.saturating_add(length))
    }

    const fn bytes_for(&self, pixels: u16) -> usize {
        let rest = (pixels as u8 % 8 * self.bits).div_ceil(8);
        times(pixels as usize / 8, self.bits as usize).saturating_add(rest as usize)
    }

    const fn rests_on_a_whole_frame(&self, mut start: usize) -> bool {
        let mut layers = 1;
        loop {
            let (base, ..) = self.frame(start);
            if base == 0 || base > start - self.first_frame || layers == picture::MOST_LAYERS {
                return base == 0;
            }
            (start, layers) = (start - base, layers + 1);
        }
    }

    /// They must cover the frame exactly.
    const fn has_good_pieces(&self, mut at: usize, end: usize, has_base: bool) -> bool {
        let mut left = self.width as u32 * self.height as u32;
        while left > 0 {
            let head = if self.has_pieces {
                piece(take_varint(self.bytes, &mut at))
            } else {
                Some((Kind::Literal, self.width))
            };
            let (pixels, values) = match head {
                Some((Kind::Keep, pixels)) if has_base => (pixels, 0),
                Some((Kind::Run, pixels)) => (pixels, 1),
                Some((Kind::Literal, pixels)) => (pixels, pixels),
                _ => return false,
            };
            let next = at.saturating_add(self.bytes_for(values));
            if next > end || pixels as u32 > left || !self.are_colors(at, values) {
                return false;
            }
            (at, left) = (next, left - pixels as u32);
        }
        at == end
    }

    const fn are_colors(&self, mut at: usize, mut values: u16) -> bool {
        // If the palette is full, or there is none, every value is a colour.
        if self.bits > 8 || self.colors == 1 << self.bits {
            return true;
        }
        let mut used = 0;
        while values > 0 {
            if byte(self.bytes, at) << used >> (8 - self.bits) >= self.colors as u8 {
                return false;
            }
            used = (used + self.bits) % 8;
            (at, values) = (at + (used == 0) as usize, values - 1);
        }
        true
    }
}
