//! The maps of boards that many people own.

use crate::Polarity;
use crate::custom::{Grid, Leds, Map, Panel};

/// A pin turns off within nanoseconds, so a row on one needs hardly any dead time.
const PIN_DEAD_TIME_NS: u32 = 500;

/// The micro:bit v2, for [`PlainPins`](super::PlainPins) with its five rows and five columns.
pub type MicrobitV2<const BITS: usize = 4> = Panel<5, 5, BITS, 1, MicrobitV2Map>;

/// The micro:bit v1, for [`PlainPins`](super::PlainPins) with its three rows and nine columns.
pub type MicrobitV1<const BITS: usize = 4> = Panel<5, 5, BITS, 1, MicrobitV1Map>;

/// The 14x9 LoL Shield, for a [`Charlieplex`](super::Charlieplex) of D2 to D13.
///
/// `D2` is the number of that pin among the outputs, which on an Uno's `avr::MatrixPorts` is 2.
pub type LolShield<const BITS: usize = 4, const D2: u16 = 0> = Panel<14, 9, BITS, 1, LolMap<D2>>;

/// The 12x8 matrix of the Uno R4 WiFi, for a [`Charlieplex`](super::Charlieplex) of P205, P012, P013,
/// P206, P003, P204, P015, P004, P011, P213 and P212.
///
/// It lights one LED at a time, as the board's own library does, so each plane takes 10,000 ticks a second.
pub type UnoR4<const BITS: usize = 1> = Panel<12, 8, BITS, 1, UnoR4Map>;

#[derive(Debug)]
pub struct MicrobitV2Map;

impl Map for MicrobitV2Map {
    type Grid = Grid<5, 5>;
    const DEAD_TIME_NS: u32 = PIN_DEAD_TIME_NS;
}

#[derive(Debug)]
pub struct MicrobitV1Map;

impl Map for MicrobitV1Map {
    type Grid = Grid<3, 9>;
    #[rustfmt::skip]
    const LEDS: Leds = Leds::Each(&[
        (0, 0), (1, 3), (0, 1), (1, 4), (0, 2),
        (2, 3), (2, 4), (2, 5), (2, 6), (2, 7),
        (1, 1), (0, 8), (1, 2), (2, 8), (1, 0),
        (0, 7), (0, 6), (0, 5), (0, 4), (0, 3),
        (2, 2), (1, 6), (2, 0), (1, 5), (2, 1),
    ]);
    const DEAD_TIME_NS: u32 = PIN_DEAD_TIME_NS;
}

#[derive(Debug)]
pub struct LolMap<const D2: u16>;

/// The LoL Shield's cathode and anode for each LED, with the anodes numbered from `d2` on.
const fn lol_leds(d2: u16) -> [(u8, u16); 14 * 9] {
    let (mut leds, mut led) = ([(0, 0); 14 * 9], 0);
    while led < leds.len() {
        // Each row of the picture has a pin of its own, from D13 down to D5.
        let (x, own) = (led as u16 % 14, 11 - led as u16 / 14);
        let (anode, cathode) = match x {
            ..8 if 3 + x < own => (own, 3 + x),
            ..8 => (own, 4 + x),
            8 | 10 | 12 => (own, 6 - x / 2),
            _ => (6 - x / 2, own),
        };
        leds[led] = (cathode as u8, d2 + anode);
        led += 1;
    }
    leds
}

/// The shield has no resistors, and its library lights an LED for 7.9% of the time. Twelve rows would give
/// up to 8.3%, so a thirteenth stays dark.
macro_rules! lol_maps {
    ($($d2:literal: $outputs:literal),*) => {$(
        impl Map for LolMap<$d2> {
            type Grid = Grid<13, $outputs>;
            const LEDS: Leds = Leds::Each(&lol_leds($d2));
            const ROW_OUTPUTS: &[u16] = &counting::<12>($d2);
            const ROW_POLARITY: Polarity = Polarity::ActiveLow;
            const COLUMN_POLARITY: Polarity = Polarity::ActiveHigh;
            const FRAME_HZ: u32 = 100;
            const DEAD_TIME_NS: u32 = PIN_DEAD_TIME_NS;
        }
    )*};
}

lol_maps!(0: 12, 2: 14);

const fn counting<const N: usize>(first: u16) -> [u16; N] {
    let (mut numbers, mut index) = ([first; N], 0);
    while index < N {
        numbers[index] += index as u16;
        index += 1;
    }
    numbers
}

#[derive(Debug)]
pub struct UnoR4Map;

impl UnoR4Map {
    /// The anode of each LED, and its row with its cathode. The LEDs come in pairs, for the lines 0 and 1,
    /// then 0 and 2, 1 and 2, 0 and 3, and so on.
    const LINES: ([u16; 96], [(u8, u16); 96]) = {
        let (mut anodes, mut leds) = ([0; 96], [(0, 0); 96]);
        let (mut led, mut low, mut high) = (0, 0, 1);
        while led < leds.len() {
            (anodes[led], leds[led]) = (low, (led as u8, high));
            (anodes[led + 1], leds[led + 1]) = (high, (led as u8 + 1, low));
            (low, high) = if low + 1 < high { (low + 1, high) } else { (0, high + 1) };
            led += 2;
        }
        (anodes, leds)
    };
}

impl Map for UnoR4Map {
    type Grid = Grid<96, 11>;
    const LEDS: Leds = Leds::Each(&Self::LINES.1);
    const ROW_OUTPUTS: &[u16] = &Self::LINES.0;
    const FRAME_HZ: u32 = 104;
    const DEAD_TIME_NS: u32 = PIN_DEAD_TIME_NS;
}
