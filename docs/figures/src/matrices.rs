//! Bare matrices: on plain pins, charlieplexed, and on two registers.

use crate::svg::{AMBER, Anchor, BLUE, GREY, INK, RED, Svg};

const PITCH: i32 = 36;
const DARK_LED: &str = "#d9dde5";

/// The LEDs of an 8x8 with its row and column lines. One row has its turn, with some columns lit.
fn grid(svg: &mut Svg, (left, top): (i32, i32), lit_row: i32, lit_columns: &[i32]) {
    let end = 7 * PITCH;
    for line in 0..8 {
        let (x, y) = (left + line * PITCH, top + line * PITCH);
        svg.line(&[(left - 40, y), (left + end, y)], if line == lit_row { RED } else { GREY });
        let color = if lit_columns.contains(&line) { BLUE } else { GREY };
        svg.line(&[(x, top), (x, top + end + 30)], color);
    }
    for (x, y) in (0..64).map(|led| (led % 8, led / 8)) {
        let color = if y == lit_row && lit_columns.contains(&x) { AMBER } else { DARK_LED };
        svg.dot((left + x * PITCH, top + y * PITCH), 9, color);
    }
}

pub fn bare() -> Svg {
    let (mut svg, (left, top)) = (Svg::new(680, 400), (110, 30));
    grid(&mut svg, (left, top), 2, &[1, 6]);
    let rows = ["D2", "D7", "A5", "D5", "D13", "A4", "D12", "A2"];
    let columns = ["D6", "D11", "D10", "D3", "A3", "D4", "D8", "D9"];
    for ((row, column), line) in rows.into_iter().zip(columns).zip(0..) {
        let (x, bottom) = (left + line * PITCH, top + 7 * PITCH + 30);
        svg.text((left - 48, top + line * PITCH), Anchor::End, row);
        svg.line(
            &[(x, bottom), (x, bottom + 50)],
            if [1, 6].contains(&line) { BLUE } else { GREY },
        );
        svg.frame((x - 6, bottom), (12, 32));
        svg.label((x, bottom + 62), column);
    }
    let notes = [
        (top, "The anodes of a row share a pin."),
        (top + 2 * PITCH, "This row has its turn: its pin is high."),
        (top + 5 * PITCH, "The cathodes of a column share a pin."),
        (top + 5 * PITCH + 18, "The blue ones are low: two LEDs light."),
        (top + 7 * PITCH + 46, "1 kΩ in each column"),
    ];
    notes
        .into_iter()
        .for_each(|(y, note)| svg.text((left + 7 * PITCH + 24, y), Anchor::Start, note));
    svg
}

pub fn charlieplex() -> Svg {
    let mut svg = Svg::new(680, 220);
    let y_of = |pin: i32| 30 + 80 * pin;
    for (pin, state, color) in [(0, "high", RED), (1, "floats", GREY), (2, "low", BLUE)] {
        svg.text(
            (100, y_of(pin)),
            Anchor::End,
            &format!("Pin {pin} {}{state}", if pin == 1 { "" } else { "is " }),
        );
        svg.line(&[(110, y_of(pin)), (440, y_of(pin))], color);
    }
    for ((anode, cathode), place) in
        [(0, 1), (1, 0), (1, 2), (2, 1), (0, 2), (2, 0)].into_iter().zip(0..)
    {
        let (x, y, way) =
            (150 + 55 * place, y_of(anode.min(cathode)) + 40, (cathode - anode).signum());
        let color = if (anode, cathode) == (0, 2) { AMBER } else { INK };
        svg.line(&[(x, y_of(anode)), (x, y_of(cathode))], color);
        let (base, tip) = (y - 8 * way, y + 8 * way);
        svg.line(&[(x - 9, base), (x + 9, base), (x, tip), (x - 9, base)], color);
        svg.line(&[(x - 9, tip), (x + 9, tip)], color);
        [anode, cathode].into_iter().for_each(|pin| svg.dot((x, y_of(pin)), 4, INK));
    }
    svg.label(
        (560, 110),
        "Only the orange LED lights.\nIf pin 1 were high or low,\nanother would light too.",
    );
    svg
}

pub fn registers() -> Svg {
    let mut svg = Svg::new(680, 170);
    let legs = [
        "y4", "y6", "x1", "x2", "y7", "x4", "y5", "y2", "y0", "x3", "x5", "y3", "x0", "y1", "x6",
        "x7",
    ];
    svg.text((58, 45), Anchor::End, "DATA");
    for register in 0..2 {
        let left = 100 + 290 * register;
        svg.line(&[(left - 34, 45), (left, 45)], INK);
        svg.frame((left, 20), (256, 60));
        svg.label((left + 128, 38), "74HC595");
        for (letter, bit) in ('A'..='H').zip(0..) {
            let (x, output) = (left + 16 + 32 * bit, 8 * register + bit);
            let leg = legs[output as usize];
            svg.label((x, 68), &format!("Q{letter}"));
            svg.line(&[(x, 80), (x, 104)], if leg.starts_with('y') { RED } else { BLUE });
            svg.label((x, 116), &output.to_string());
            svg.label((x, 142), leg);
        }
    }
    svg.text((20, 116), Anchor::Start, "Output");
    svg.text((20, 142), Anchor::Start, "Its leg");
    svg
}

/// Four rows in turn, and what the eye makes of them.
pub fn multiplexing() -> Svg {
    const PICTURE: [u8; 4] = [0b0110, 0b1001, 0b1111, 0b1001];
    let mut svg = Svg::new(680, 160);
    for moment in 0..5 {
        let left = 20 + 128 * moment + if moment == 4 { 24 } else { 0 };
        svg.frame((left, 14), (104, 104));
        for (x, y) in (0..16).map(|led| (led % 4, led / 4)) {
            let is_lit = (moment == 4 || y == moment) && PICTURE[y as usize] >> (3 - x) & 1 != 0;
            svg.dot((left + 16 + 24 * x, 30 + 24 * y), 9, if is_lit { RED } else { DARK_LED });
        }
        let caption = if moment == 4 { "What you see".into() } else { format!("Row {moment}") };
        svg.label((left + 52, 138), &caption);
    }
    svg.label((532, 66), "=");
    svg
}
