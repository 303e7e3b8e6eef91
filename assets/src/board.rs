//! The size, colours and depth of the board that a picture is converted for.

use std::str::FromStr;

/// The LEDs of one pixel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Leds {
    Single,
    RedGreen,
    Rgb,
}

/// The size and the colours that a picture is reduced to.
///
/// | Name | Size | Colours | Bits each |
/// |---|---|---|---|
/// | `hub75`, `hub75-32u4`, `hub75-leonardo` | 64x32 | RGB | 1 |
/// | `hub75-mega` | 64x32 | RGB | 4 |
/// | `hub75-WxH` | W by H | RGB | 4 |
/// | `rp2040-portable` | 64x32 | RGB | 4 |
/// | `rp2040-pio`, `rp2040-embassy`, `rp2040-pio-deep`, `rp2350-pio`, `rp2350-embassy` | 64x32 | RGB | 8 |
/// | `p10` | 64x32 | one | 1 |
/// | `p10-WxH` | W by H | one | 1 |
/// | `bicolor` | 32x32 | red, green | 4 |
/// | `decade`, `mono` | 8x8 | one | 1 |
/// | `colorduino`, `rgb595` | 8x8 | RGB | 8 |
/// | `rgb595-pwm` | 8x8 | RGB | 5 |
/// | `direct`; `lol`; `microbit` | 8x8; 14x9; 5x5 | one | 4 |
/// | `uno-r4` | 12x8 | one | 1 |
/// | `grey-WxH`; `redgreen-WxH`; `rgb-WxH` | W by H | one; red, green; RGB | 4 |
///
/// The names of AVR firmware also limit a result to the 32,767 bytes that an AVR can address.
///
/// ```
/// let sign: ledmux_assets::Board = "bicolor".parse()?;
/// let sign = sign.size(64, 16)?.bits(2)?;
/// # Ok::<(), String>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Board {
    pub(crate) size: (u32, u32),
    pub(crate) leds: Leds,
    pub(crate) bits: u8,
    pub(crate) is_avr: bool,
}

impl Board {
    /// This kind of board in another size.
    ///
    /// # Errors
    ///
    /// A side is not from 1 to 4,096.
    pub fn size(self, width: u32, height: u32) -> Result<Self, String> {
        if ![width, height].iter().all(|side| (1..=4096).contains(side)) {
            return Err("a board's sides are 1 to 4096 LEDs".into());
        }
        Ok(Self { size: (width, height), ..self })
    }

    /// This board at another depth.
    ///
    /// # Errors
    ///
    /// It is not from 1 to 8 bits.
    pub fn bits(self, bits: u8) -> Result<Self, String> {
        if !(1..=8).contains(&bits) {
            return Err("a board's depth is 1 to 8 bits a colour".into());
        }
        Ok(Self { bits, ..self })
    }
}

impl FromStr for Board {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let board =
            |size: (u32, u32), leds: Leds, bits: u8| Self { size, leds, bits, is_avr: true };
        let large = |leds: Leds, bits: u8| Self { size: (64, 32), leds, bits, is_avr: false };
        let (kind, size) = name.split_once('-').unwrap_or((name, ""));
        let sides = size.split_once('x');
        match (name, sides.map(|(width, height)| (width.parse(), height.parse()))) {
            ("hub75" | "hub75-32u4" | "hub75-leonardo", _) => Ok(board((64, 32), Leds::Rgb, 1)),
            ("hub75-mega", _) => Ok(board((64, 32), Leds::Rgb, 4)),
            ("bicolor", _) => Ok(board((32, 32), Leds::RedGreen, 4)),
            ("p10", _) => Ok(board((64, 32), Leds::Single, 1)),
            ("decade" | "mono", _) => Ok(board((8, 8), Leds::Single, 1)),
            ("colorduino" | "rgb595", _) => Ok(board((8, 8), Leds::Rgb, 8)),
            ("rgb595-pwm", _) => Ok(board((8, 8), Leds::Rgb, 5)),
            ("hub75-32x32", _) => Ok(board((32, 32), Leds::Rgb, 4)),
            ("rp2040-portable", _) => Ok(large(Leds::Rgb, 4)),
            (
                "rp2040-pio" | "rp2040-embassy" | "rp2040-pio-deep" | "rp2350-pio"
                | "rp2350-embassy",
                _,
            ) => Ok(large(Leds::Rgb, 8)),
            ("direct", _) => Ok(board((8, 8), Leds::Single, 4)),
            ("lol", _) => Ok(board((14, 9), Leds::Single, 4)),
            ("microbit", _) => large(Leds::Single, 4).size(5, 5),
            ("uno-r4", _) => large(Leds::Single, 1).size(12, 8),
            (_, Some((Ok(width), Ok(height)))) => match kind {
                "p10" => large(Leds::Single, 1),
                "grey" | "gray" => large(Leds::Single, 4),
                "redgreen" => large(Leds::RedGreen, 4),
                "hub75" | "rgb" => large(Leds::Rgb, 4),
                _ => return Err(unknown(name)),
            }
            .size(width, height),
            _ => Err(unknown(name)),
        }
    }
}

fn unknown(name: &str) -> String {
    format!(
        "there is no board {name:?}; the boards are hub75, hub75-32u4, hub75-mega, hub75-WxH, \
         rp2040-pio, rp2350-pio, bicolor, decade, mono, p10-WxH, colorduino, rgb595, rgb595-pwm, \
         direct, lol, microbit, uno-r4, and for any other grey-WxH, redgreen-WxH or rgb-WxH"
    )
}
