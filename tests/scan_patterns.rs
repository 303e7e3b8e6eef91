//! The scan patterns against the multiplexing of Henner Zeller's rpi-rgb-led-matrix.
//!
//! Each digest was taken by running that library's own mapper, at its commit cf60d08f, over a panel.
//! So it does not depend on our formulas, nor on the virtual board's.

use ledmux::hub75::scan::*;

/// A digest over the pixels of `rows` rows, left to right: `digest * 31 + line * 1000 + column`.
fn digest<S: Scan>(width: usize, height: usize, rows: usize) -> u32 {
    let pixels = (0..rows).flat_map(|y| (0..width).map(move |x| (x, y)));
    pixels.fold(0, |digest: u32, (x, y)| {
        let Place { address, lower, column } = S::place(x, y, width, height);
        let line = address + usize::from(lower) * height / S::ROWS_PER_ADDRESS;
        digest.wrapping_mul(31).wrapping_add((line * 1_000 + column) as u32)
    })
}

#[test]
fn all_22_numbers_have_a_pattern() {
    for (number, ours, theirs) in [
        (1, digest::<Stripe>(32, 32, 32), 0x6837_0200),
        (2, digest::<Checkered>(64, 32, 32), 0x857E_0400),
        (3, digest::<Spiral>(32, 16, 16), 0x8D8F_7000),
        (4, digest::<Zigzag<8, 4, true>>(32, 16, 16), 0x7F07_8100),
        (5, digest::<MirroredZStripe>(32, 16, 16), 0xFE17_8100),
        (6, digest::<Zigzag<16, 8, true>>(32, 32, 32), 0x2A37_0200),
        (7, digest::<Stacked<Zigzag<8, 2, true, 0b01>>>(32, 16, 16), 0xBF55_7000),
        (8, digest::<Zigzag<8, 4, false>>(32, 16, 16), 0xF707_8100),
        (9, digest::<Turned<Zigzag<8, 2, true, 0b0101, 4>>>(32, 16, 16), 0xA9D5_7000),
        (10, digest::<Zigzag<4, 5, false>>(40, 20, 20), 0x36C5_7990),
        (11, digest::<Zigzag<8, 4, false, 0b01>>(32, 16, 16), 0x058F_7000),
        (12, digest::<Zigzag<8, 4, false, 0b11>>(32, 16, 16), 0x4207_5F00),
        (13, digest::<Zigzag<8, 4, true, 0b01>>(32, 16, 16), 0x8D8F_7000),
        (14, digest::<Zigzag<8, 4, true, 0b10>>(32, 16, 16), 0xBB7F_7000),
        (15, digest::<Stacked<Zigzag<8, 2, false>>>(32, 16, 16), 0x2151_8100),
        (16, digest::<Turned<Zigzag<8, 5, true, 0b01>>>(40, 20, 20), 0x1F1F_0700),
        (17, digest::<FlippedStripe>(64, 32, 32), 0x757E_0400),
        (18, digest::<Zigzag<8, 2, false, 0b0101, 4>>(32, 16, 16), 0x0DD5_7000),
        (19, digest::<Zigzag<8, 4, false, 0, 4>>(32, 32, 16), 0x2DD1_8100),
        (20, digest::<P3Outdoor>(64, 64, 64), 0x053C_9000),
        (21, digest::<Zigzag<16, 8, false>>(64, 32, 32), 0xC97E_0400),
        (22, digest::<Zigzag<8, 10, true, 0b01>>(80, 40, 40), 0x136B_FC00),
    ] {
        assert_eq!(ours, theirs, "--led-multiplexing={number}");
    }
}
