//! The cycles a pixel of a whole frame through `fill_contiguous`, on the RP2040.

use ledmux_rp_rig::{Pico, firmware};
use ledmux_sim::Board;

use crate::bench::SLACK;

const PIXELS: f64 = 128.0 * 64.0;

/// In the order of the firmware's marks.
const BUDGETS: [(&str, f64); 26] = [
    ("8 bits", 80.0),
    ("With GAMMA", 90.0),
    ("11 bits, CIE curve, white balance", 140.0),
    ("GAMMA, a 2x2 serpentine wall", 110.0),
    ("GAMMA, turned by 90°", 130.0),
    ("GAMMA, a wall of ZStripe", 130.0),
    ("The same of Stripe", 130.0),
    ("The same of Checkered", 130.0),
    ("The same of Spiral", 130.0),
    ("The same of MirroredZStripe", 130.0),
    ("The same of a Stacked Zigzag", 130.0),
    ("80x40, a Turned Zigzag", 130.0),
    ("80x40, a Zigzag of fours", 130.0),
    ("GAMMA, from DDP", 120.0),
    ("GAMMA, from Art-Net", 120.0),
    ("GAMMA, from sACN", 120.0),
    ("The same, 512 channels, snaking", 120.0),
    ("4 bits, GAMMA", 90.0),
    ("4 bits, GAMMA, dithered", 200.0),
    ("8 bits, GAMMA, dithered", 200.0),
    ("A trail by color_at, GAMMA", 300.0),
    ("fade, GAMMA", 300.0),
    ("crossfade, GAMMA", 400.0),
    ("A trail by color_at, 12 bits", 450.0),
    ("fade, 12 bits", 450.0),
    ("crossfade, 12 bits", 600.0),
];

pub fn report() -> Result<(), String> {
    let mut pico = Pico::start(&firmware("rp2040-trials"), "video", Board::hub75(64, 32))?;
    println!("\n| A 128x64 frame from RAM           | Cycles a pixel | Budget |");
    println!("|-----------------------------------|----------------|--------|");
    let mut missed = String::new();
    for (what, budget) in BUDGETS {
        let cycles = pico.run_through_mark()?.1 as f64
            / if what.starts_with("80x40") { 80.0 * 40.0 } else { PIXELS };
        println!("| {what:33} | {cycles:14.1} | {budget:6} |");
        missed.extend((cycles > budget * (1.0 + SLACK)).then(|| format!("\n  video: {what}")));
    }
    if missed.is_empty() { Ok(()) } else { Err(format!("out of budget:{missed}")) }
}
