//! Converts the scenes' pictures and their font.

use std::error::Error;

use embedded_graphics::mono_font::ascii::FONT_5X8;
use ledmux_assets::{Converter, Scale, mono_font};

fn main() -> Result<(), Box<dyn Error>> {
    let for_board = |name: &str| name.parse().map(|board| Converter::new().board(board));
    println!("cargo::rerun-if-changed=art");
    for_board("hub75-32x32")?.convert("art/rocket.gif")?.build("rocket")?;
    for_board("hub75")?.dither(true).convert("art/sunset.png")?.build("sunset_dithered")?;
    for_board("hub75-mega")?.convert("art/sunset.png")?.build("sunset")?;
    for_board("bicolor")?.scale(Scale::Height).convert("art/skyline.png")?.build("skyline")?;
    Ok(mono_font(&FONT_5X8, ' '..='~')?.build("font")?)
}
