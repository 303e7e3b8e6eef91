//! Which pin of the processor goes to which chip, for each board's example.

use crate::svg::{Anchor, GREY, INK, Svg, color_of};

const PITCH: i32 = 22;
const TOP: i32 = 40;

/// A part of the board, with the processor's pin and its own name for each connection.
struct Part {
    label: &'static str,
    /// The lines of the matrix that it drives.
    drives: &'static str,
    connections: &'static [(&'static str, &'static str)],
}

pub struct Board {
    pub name: &'static str,
    processor: &'static str,
    matrix: &'static str,
    parts: &'static [Part],
    note: &'static str,
}

const HUB75_NOTE: &str =
    "Join GND to GND, pull OE up with 10 kΩ, and give the panel its own 5 V supply.";

#[rustfmt::skip]
pub const BOARDS: [Board; 8] = [
    Board { name: "hub75", processor: "Uno", matrix: "64x32\nRGB", note: HUB75_NOTE, parts: &[
        Part { label: "The panel's\nshift registers", drives: "columns", connections: &[
            ("D2", "R1"), ("D3", "G1"), ("D4", "B1"), ("D5", "R2"), ("D6", "G2"), ("D7", "B2"),
            ("D8", "CLK"), ("D9", "OE"), ("D10", "LAT"),
        ] },
        Part { label: "The panel's\nrow decoder", drives: "rows", connections: &[
            ("A0", "A"), ("A1", "B"), ("A2", "C"), ("A3", "D"),
        ] },
    ] },
    Board { name: "pico", processor: "Pico", matrix: "64x32\nRGB", note: HUB75_NOTE, parts: &[
        Part { label: "The panel's\nshift registers", drives: "columns", connections: &[
            ("GP0", "R1"), ("GP1", "G1"), ("GP2", "B1"), ("GP3", "R2"), ("GP4", "G2"), ("GP5", "B2"),
            ("GP11", "CLK"), ("GP12", "LAT"), ("GP13", "OE"),
        ] },
        Part { label: "The panel's\nrow decoder", drives: "rows", connections: &[
            ("GP6", "A"), ("GP7", "B"), ("GP8", "C"), ("GP9", "D"),
        ] },
    ] },
    Board { name: "mono", processor: "Uno", matrix: "8x8",
        note: "Join the grounds. Ground OE of both registers, and fit a resistor in each column.", parts: &[
        Part { label: "Two 74HC595s:\nthe first on the columns,\nthe second on the rows", drives: "both", connections: &[
            ("D11", "DATA"), ("D13", "CLOCK"), ("D10", "LATCH"),
        ] },
    ] },
    Board { name: "p10", processor: "Uno", matrix: "32x16\na module",
        note: "Join the grounds, pull OE down with 10 kΩ, and give the modules their own 5 V supply.", parts: &[
        Part { label: "The modules'\nshift registers", drives: "columns", connections: &[
            ("D11", "R (data)"), ("D13", "CLK"), ("D8", "L (SCLK)"), ("D9", "OE"),
        ] },
        Part { label: "Their row decoders", drives: "rows", connections: &[("D6", "A"), ("D7", "B")] },
    ] },
    Board { name: "bicolor", processor: "Uno", matrix: "32x32\nred, green",
        note: "Join the grounds, and pull BLANK up with 10 kΩ.", parts: &[
        Part { label: "16 74HC595s\nand ULN2803s", drives: "columns", connections: &[
            ("D11", "DATA"), ("D13", "CLOCK"), ("D2", "LATCH"), ("D3", "BLANK"),
        ] },
        Part { label: "Two 74HC238s\nand TIP42Cs", drives: "rows", connections: &[
            ("D4", "A"), ("D5", "B"), ("D6", "C"), ("D7", "D"),
        ] },
    ] },
    Board { name: "decade", processor: "Uno", matrix: "8x8",
        note: "Join the grounds. The 74HC595's OE is grounded.", parts: &[
        Part { label: "74HC595", drives: "columns", connections: &[
            ("D11", "DATA"), ("D12", "CLOCK"), ("D13", "LATCH"),
        ] },
        Part { label: "74HC4017", drives: "rows", connections: &[("D7", "CLOCK"), ("D6", "RESET")] },
    ] },
    Board { name: "colorduino", processor: "ATmega328P", matrix: "8x8\nRGB",
        note: "All of this is wired on the board.", parts: &[
        Part { label: "DM163", drives: "columns", connections: &[
            ("PD7", "SIN"), ("PD6", "DCK"), ("PC1", "LAT"), ("PC0", "SELBK"), ("PC2", "RST_N"),
        ] },
        Part { label: "M54564", drives: "rows", connections: &[("PB0-PB5", "Rows 0-5"), ("PD3, PD4", "Rows 6, 7")] },
    ] },
    Board { name: "rgb595", processor: "ATmega168", matrix: "8x8\nRGB",
        note: "Join the grounds, and pull OE up with 10 kΩ.", parts: &[
        Part { label: "Four 74HC595s:\nred, green, blue,\nand last the rows", drives: "both", connections: &[
            ("D11", "DATA"), ("D13", "CLOCK"), ("D10", "LATCH"), ("D9", "OE"),
        ] },
    ] },
];

impl Part {
    fn height(&self) -> i32 {
        PITCH * self.connections.len() as i32 + 10
    }

    fn draw(&self, svg: &mut Svg, top: i32) {
        let middle = top + self.height() / 2;
        svg.frame((230, top), (260, self.height()));
        svg.label((400, middle), self.label);
        svg.line(&[(490, middle), (570, middle)], INK);
        svg.label((530, middle - 12), self.drives);
        for (&(pin, signal), index) in self.connections.iter().zip(0..) {
            let y = top + 16 + PITCH * index;
            svg.text((112, y), Anchor::End, pin);
            svg.line(&[(120, y), (230, y)], color_of(signal));
            svg.text((238, y), Anchor::Start, signal);
        }
    }
}

impl Board {
    pub fn draw(&self) -> Svg {
        let height = self.parts.iter().map(|part| part.height() + 10).sum::<i32>() - 10;
        let mut svg = Svg::new(680, TOP + height + 40);
        svg.label((70, 24), self.processor);
        svg.frame((20, TOP), (100, height));
        svg.label((615, 24), "LEDs");
        svg.frame((570, TOP), (90, height));
        svg.label((615, TOP + height / 2 + 14), self.matrix);
        for led in 0..8 {
            svg.dot((600 + led % 4 * 10, TOP + height / 2 - 24 + led / 4 * 10), 3, GREY);
        }
        let mut top = TOP;
        for part in self.parts {
            part.draw(&mut svg, top);
            top += part.height() + 10;
        }
        svg.text((20, top + 12), Anchor::Start, self.note);
        svg
    }
}
