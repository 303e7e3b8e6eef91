//! The `ledmux-assets` command.

use std::error::Error;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use ledmux_assets::{Board, Converter, Curve, Layout, Scale};

const MORE_HELP: &str = "\
Limits: a file of 32 MiB, 8192 pixels a side and 1000 frames; for an AVR board, a result
of 32767 bytes.

Example:
  ledmux-assets rocket.gif --board hub75 --out src/rocket.rs --preview seen.png
and in the program:
  const ROCKET: ledmux::media::Data = include!(\"rocket.rs\");";

/// Turns a picture, an animation or a font into flash data for ledmux.
#[derive(Parser)]
#[command(version, after_help = MORE_HELP)]
struct Options {
    /// A PNG, GIF, BMP, JPEG, WebP, PBM or XBM; a picture in C; or a BDF, GFX, TTF or OTF font
    file: PathBuf,
    /// hub75, hub75-32u4, hub75-mega, hub75-WxH, rp2040-pio, rp2350-pio, bicolor, decade, mono, p10-WxH, colorduino, rgb595, rgb595-pwm, direct, lol, microbit, uno-r4, grey-WxH, redgreen-WxH or rgb-WxH
    #[arg(long, value_name = "NAME")]
    board: Option<Board>,
    /// The Rust file to write
    #[arg(long, value_name = "FILE.rs")]
    out: PathBuf,
    /// Also write what the board will show, a pixel for each LED; animated if the input is
    #[arg(long, value_name = "FILE.png")]
    preview: Option<PathBuf>,
    /// Bits for each colour, in place of the board's usual depth
    #[arg(long, requires = "board", value_parser = clap::value_parser!(u8).range(1..=8))]
    bits: Option<u8>,
    /// How to scale the picture
    #[arg(long, value_enum, default_value_t)]
    scale: Scale,
    /// Diffuse the error, instead of taking each pixel's nearest level
    #[arg(long)]
    dither: bool,
    /// The curve that the board's Config sets, for --dither and for fewer colours
    #[arg(long, value_enum)]
    curve: Option<Curve>,
    /// The size of one picture in a C array or a sprite sheet
    #[arg(long, value_name = "WxH", value_parser = size)]
    size: Option<(u32, u32)>,
    /// How a C array holds its pixels [default: by its type and shape]
    #[arg(long, value_enum)]
    layout: Option<Layout>,
    /// The array or font to take, from a C file that has several
    #[arg(long, value_name = "NAME")]
    array: Option<String>,
    /// Keep only every Nth frame, for as much longer
    #[arg(long, value_name = "N")]
    every: Option<usize>,
    /// Keep at most N colours, from 2 to 256
    #[arg(long, value_name = "N")]
    colors: Option<usize>,
    /// Lift an AVR board's limit on the result, for another processor
    #[arg(long)]
    any_length: bool,
    /// The characters to keep of a font [default: all]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    chars: Option<String>,
    /// Trim a font's glyphs to their ink, with this many pixels after each
    #[arg(long, value_name = "GAP")]
    trim: Option<u8>,
    /// The size in pixels at which to draw a TrueType or OpenType font
    #[arg(long, value_name = "N")]
    height: Option<u32>,
    /// Keep a picture's transparency, for `Picture::sprite`
    #[arg(long)]
    transparent: bool,
}

fn size(text: &str) -> Result<(u32, u32), &'static str> {
    let sides = text.split_once(['x', 'X']);
    let size = sides.and_then(|(width, height)| width.parse().ok().zip(height.parse().ok()));
    size.ok_or("write it as WxH, as in 32x32")
}

fn convert(options: &Options) -> Result<String, Box<dyn Error>> {
    let mut converter =
        Converter::new().scale(options.scale).dither(options.dither).any_length(options.any_length);
    if let Some(board) = options.board {
        converter = converter.board(options.bits.map_or(Ok(board), |bits| board.bits(bits))?);
    }
    if let Some((width, height)) = options.size {
        converter = converter.bitmap_size(width, height);
    }
    if let Some(characters) = &options.chars {
        converter = converter.characters(characters);
    }
    if let Some(name) = &options.array {
        converter = converter.array(name);
    }
    converter = options.layout.into_iter().fold(converter, Converter::layout);
    converter = options.curve.into_iter().fold(converter, Converter::curve);
    converter = options.trim.into_iter().fold(converter, Converter::trim);
    converter = options.every.into_iter().fold(converter, Converter::every);
    converter = options.colors.into_iter().fold(converter, Converter::colors);
    converter = options.height.into_iter().fold(converter, Converter::height);
    converter = converter.transparent(options.transparent);
    let asset = converter.convert(&options.file)?;
    asset.warnings().iter().for_each(|warning| eprintln!("warning: {warning}"));
    asset.save(&options.out, options.preview.as_deref())?;
    Ok(format!("{}: {}", options.out.display(), asset.summary()))
}

fn main() -> ExitCode {
    match convert(&Options::parse()) {
        Ok(summary) => {
            println!("{summary}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
