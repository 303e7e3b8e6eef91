//! The colours that every step of a conversion knows.

pub const BLACK: [u8; 4] = [0, 0, 0, 255];
/// A sprite's transparent pixel. All others are opaque.
pub const CLEAR: [u8; 4] = [0; 4];

pub fn brightness([red, green, blue, _]: [u8; 4]) -> u8 {
    ((77 * u32::from(red) + 150 * u32::from(green) + 29 * u32::from(blue) + 128) / 256) as u8
}
