//! The HUB75 connector.

use crate::svg::{Anchor, Svg, color_of};

/// Each pin's name and meaning, from pin 1 on.
const PINS: [(&str, &str); 16] = [
    ("R1", "red, upper half"),
    ("G1", "green, upper half"),
    ("B1", "blue, upper half"),
    ("GND", "ground"),
    ("R2", "red, lower half"),
    ("G2", "green, lower half"),
    ("B2", "blue, lower half"),
    ("E", "row address (64 rows only)"),
    ("A", "row address"),
    ("B", "row address"),
    ("C", "row address"),
    ("D", "row address (from 32 rows)"),
    ("CLK", "clock"),
    ("LAT", "latch, or STB"),
    ("OE", "output enable, low lights"),
    ("GND", "ground"),
];

pub fn draw() -> Svg {
    let mut svg = Svg::new(600, 320);
    svg.label((300, 18), "The panel's input socket, looking at its pins");
    svg.frame((255, 40), (90, 264));
    svg.rectangle((253, 163), (9, 18), "white");
    svg.line(&[(255, 163), (262, 163), (262, 181), (255, 181)], color_of("GND"));
    for ((name, meaning), index) in PINS.into_iter().zip(0..) {
        let (side, y) = (index % 2 * 2 - 1, 60 + 32 * (index / 2));
        let anchor = if side < 0 { Anchor::End } else { Anchor::Start };
        svg.dot((300 + 11 * side, y), 6, color_of(name));
        svg.label((300 + 29 * side, y), &(index + 1).to_string());
        svg.text((300 + 55 * side, y), anchor, name);
        svg.text((300 + 100 * side, y), anchor, meaning);
    }
    svg
}
