//! Makes the photo and the font of the drawing jobs.

use std::error::Error;
use std::path::Path;

use embedded_graphics::mono_font::ascii::{FONT_5X7, FONT_5X8};
use ledmux_assets::{Converter, mono_font};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    // Like a photo at its worst, it has no two neighbours alike and many colours.
    let channel = |at: u32| (at * at / 7 + at * 89) as u8;
    let photo = Path::new(&std::env::var("OUT_DIR")?).join("photo.ppm");
    std::fs::write(
        &photo,
        [b"P6 64 32 255 ".to_vec(), (0..3 * 64 * 32).map(channel).collect()].concat(),
    )?;
    let board = if cfg!(feature = "hub75-mega") { "hub75-mega" } else { "hub75" };
    Converter::new().board(board.parse()?).convert(photo)?.build("photo")?;
    mono_font(&FONT_5X7, ' '..='~')?.build("font_5x7")?;
    Ok(mono_font(&FONT_5X8, ' '..='~')?.build("font_5x8")?)
}
