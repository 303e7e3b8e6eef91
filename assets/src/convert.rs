use std::path::Path;

use crate::board::Leds;
use crate::encode::{self, FEWER_PIXELS, Frame};
use crate::error::Attempt;
use crate::read::{self, Frames, Source};
use crate::reduce::reduce;
use crate::{Asset, Board, Error, Scale, font};

/// The options of a conversion.
///
/// It reads PNG, GIF, BMP, JPEG, GIMP's C headers, C arrays of 1-bit bitmaps and BDF fonts, and
/// tells them apart by their contents. A file may have 32 MiB, 8,192 pixels a side and 1,000
/// frames, and the result 32,767 bytes.
///
/// ```no_run
/// use ledmux_assets::{Converter, Scale};
///
/// let converter = Converter::new().board("bicolor".parse()?).scale(Scale::Height).dither(true);
/// converter.convert("skyline.png")?.save("skyline.rs", None)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Converter {
    board: Option<Board>,
    scale: Scale,
    dither: bool,
    bitmap_size: Option<(u32, u32)>,
    characters: Option<String>,
}

impl Converter {
    /// The defaults. A picture also needs a [`board`](Self::board).
    pub fn new() -> Self {
        Self::default()
    }

    /// The board that a picture is for.
    pub fn board(self, board: Board) -> Self {
        Self { board: Some(board), ..self }
    }

    /// How to scale it.
    pub fn scale(self, scale: Scale) -> Self {
        Self { scale, ..self }
    }

    /// Whether to diffuse the error. Otherwise each pixel takes the nearest level.
    pub fn dither(self, dither: bool) -> Self {
        Self { dither, ..self }
    }

    /// The size of the bitmap in a C array, whose rows are whole bytes with the left pixel highest.
    ///
    /// An array of several such bitmaps is an animation of 100 ms a frame.
    pub fn bitmap_size(self, width: u32, height: u32) -> Self {
        Self { bitmap_size: Some((width, height)), ..self }
    }

    /// The characters to keep of a font. The default is all.
    pub fn characters(self, characters: &str) -> Self {
        Self { characters: Some(characters.into()), ..self }
    }

    /// Converts a file.
    ///
    /// # Errors
    ///
    /// It is missing, broken, unsupported or over a limit.
    pub fn convert(&self, file: impl AsRef<Path>) -> Result<Asset, Error> {
        let file = file.as_ref();
        let mut asset = self.attempt(file).map_err(|cause| Error::new(file, cause))?;
        asset.source = file.canonicalize().ok();
        Ok(asset)
    }

    /// For `build.rs`: converts `logo.gif` to `logo.gif.rs` and `logo.gif.png` in `OUT_DIR`, and has
    /// Cargo run the script again when the file changes.
    ///
    /// # Errors
    ///
    /// Those of [`convert`](Self::convert) and [`Asset::build`].
    pub fn build(&self, file: impl AsRef<Path>) -> Result<(), Error> {
        let file = file.as_ref();
        // A second line would be read as another instruction to Cargo.
        let name = file.file_name().and_then(|name| name.to_str());
        let name = name.filter(|_| !file.to_string_lossy().contains(['\n', '\r']));
        let name = name.ok_or_else(|| Error::new(file, "its name must be one line of Unicode"))?;
        println!("cargo::rerun-if-changed={}", file.display());
        self.convert(file)?.build(name)
    }

    fn attempt(&self, file: &Path) -> Attempt<Asset> {
        let bytes = read::file(file)?;
        match read::source(&bytes, self.bitmap_size, self.board.map(|board| board.size))? {
            Source::Picture(frames) => self.picture(frames, false),
            Source::Bitmap(frames) => self.picture(frames, true),
            Source::Font(mut glyphs) => {
                if let Some(wanted) = &self.characters {
                    if let Some(missing) =
                        wanted.chars().find(|wanted| !glyphs.contains_key(wanted))
                    {
                        return Err(format!("the font has no {missing:?}"));
                    }
                    glyphs.retain(|&character, _| wanted.contains(character));
                }
                font::encode(&glyphs)
            }
        }
    }

    fn picture(&self, source: Frames<'_>, is_bitmap: bool) -> Attempt<Asset> {
        let board =
            self.board.ok_or("a picture needs a board to be converted for: give --board")?;
        let mut frames: Vec<Frame> = Vec::new();
        for frame in source {
            let (picture, mut delay_ms) = frame?;
            let size = self.scale.size(picture.dimensions(), board.size);
            encode::check_length((frames.len() + 1) * encode::frame_length(size, 1), FEWER_PIXELS)?;
            let picture = self.scale.apply(&picture, board.size, |picture| {
                if is_bitmap {
                    reduce(picture, Leds::Single, 1, self.dither);
                }
                reduce(picture, board.leds, board.bits, self.dither);
            });
            // A delay beyond 16 bits is kept by repeating the frame.
            while delay_ms > u16::MAX.into() {
                frames.push(Frame { picture: picture.clone(), delay_ms: u16::MAX });
                delay_ms -= u32::from(u16::MAX);
            }
            frames.push(Frame { picture, delay_ms: delay_ms as u16 });
        }
        let (width, height) = frames.first().ok_or("it has no frames")?.picture.dimensions();
        let summary = match frames.len() {
            1 => format!("a picture of {width}x{height}"),
            count => format!("{count} frames of {width}x{height}"),
        };
        Ok(Asset::new(encode::picture(&frames)?, frames, summary))
    }
}
