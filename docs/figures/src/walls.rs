//! How the cable runs through a wall, and how an outdoor panel's registers pass its LEDs.

use ledmux::hub75::scan::{Scan, Zigzag};

use crate::svg::{AMBER, BLUE, GREY, INK, Svg};

/// A panel's left and top in LEDs, and its quarter turns.
type Placed = (i32, i32, usize);

/// Draws 64x32 panels at one and a half pixels an LED, with the cable through them.
fn wall(svg: &mut Svg, left: i32, panels: &[Placed]) {
    let mut cable: Vec<(i32, i32)> = Vec::new();
    for (&(x, y, quarters), number) in panels.iter().zip(1..) {
        let (width, height) = if quarters % 2 == 0 { (96, 48) } else { (48, 96) };
        let corner = (left + x * 3 / 2, 20 + y * 3 / 2);
        let middle = (corner.0 + width / 2, corner.1 + height / 2);
        svg.frame(corner, (width, height));
        // An upright panel has its input on the right.
        let (right, down) = [(1, 0), (0, 1), (-1, 0), (0, -1)][quarters];
        let beside = (middle.0 + 13 * down, middle.1 - 13 * right);
        svg.label(beside, &number.to_string());
        cable.extend([38, -38].map(|along| (middle.0 + along * right, middle.1 + along * down)));
    }
    svg.line(&cable, BLUE);
    svg.dot(cable[0], 6, AMBER);
}

pub fn walls() -> Svg {
    let mut svg = Svg::new(680, 190);
    wall(&mut svg, 20, &[(64, 32, 0), (0, 32, 0), (64, 0, 0), (0, 0, 0)]);
    wall(&mut svg, 260, &[(64, 0, 0), (0, 0, 0), (0, 32, 2), (64, 32, 2)]);
    wall(&mut svg, 500, &[(0, 0, 2), (64, 0, 3), (0, 32, 0)]);
    svg.label((116, 140), "tiles(2, 2)");
    svg.label((356, 148), "tiles(2, 2).entry(TopRight)\n.serpentine(true)");
    svg.label((572, 140), "cable(..), as below");
    svg.label((340, 178), "Seen from the front. The cable enters at the orange dot.");
    svg
}

/// The LEDs of one address of the upper half, joined in the order in which they are shifted.
fn pattern<S: Scan>(svg: &mut Svg, left: i32, name: &str) {
    let (width, height) = (16, 16);
    let mut shifted: Vec<(usize, (i32, i32))> = Vec::new();
    for (x, y) in (0..width * height / 2).map(|led| (led % width, led / width)) {
        let (place, point) =
            (S::place(x, y, width, height), (left + 12 * x as i32, 24 + 12 * y as i32));
        svg.dot(point, 2, GREY);
        shifted.extend((place.address == 0).then_some((place.column, point)));
    }
    shifted.sort();
    let path: Vec<(i32, i32)> = shifted.into_iter().map(|(_, point)| point).collect();
    svg.line(&path, BLUE);
    path.iter().for_each(|&point| svg.dot(point, 4, INK));
    svg.dot(path[0], 5, AMBER);
    svg.label((left + 90, 132), name);
}

pub fn scan_patterns() -> Svg {
    let mut svg = Svg::new(680, 180);
    pattern::<ledmux::hub75::scan::Indoor>(&mut svg, 24, "Indoor");
    pattern::<Zigzag<8, 4, false>>(&mut svg, 250, "Zigzag<8, 4, false>");
    pattern::<Zigzag<4, 4, true, 0b01>>(&mut svg, 476, "Zigzag<4, 4, true, 0b01>");
    svg.label(
        (340, 162),
        "The LEDs of address 0 in a panel's upper half. The orange one is shifted first.",
    );
    svg
}
