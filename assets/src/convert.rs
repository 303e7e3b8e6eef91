//! The converter's options, and the steps from a file to its flash data.

use std::path::Path;

use image::RgbaImage;

use crate::board::Leds;
use crate::cells::Cells;
use crate::color::{BLACK, CLEAR};
use crate::encode::{self, AVR_BYTES};
use crate::error::Attempt;
use crate::font::Glyphs;
use crate::read::{self, Frames, Hints, Layout, Sampled, Size, Source, Warnings};
use crate::reduce::reduce;
use crate::{Asset, Board, Curve, Error, Scale, font, thin};

const MOST_FRAMES: usize = 1_000;
/// For a grid of cells.
const FRAMES_SEARCHED: usize = 8;
/// The most pixels of all frames together, as they are read and as they are stored.
const MOST_PIXELS_READ: u64 = 1 << 27;
const MOST_PIXELS_STORED: u64 = 1 << 23;

/// The options of a conversion.
///
/// It reads the usual picture files, pictures in C, and BDF, Adafruit GFX and TrueType fonts, and
/// tells them apart by their contents. A file may have 32 MiB, 8,192 pixels a side and 1,000
/// frames. For an AVR board, the result may have 32,767 bytes.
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
    curve: Option<Curve>,
    gap: Option<u8>,
    hints: Hints,
    is_sprite: bool,
    every: Option<usize>,
    colors: Option<usize>,
    any_length: bool,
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

    /// Whether to diffuse the error of the light. Otherwise each pixel takes the nearest level.
    pub fn dither(self, dither: bool) -> Self {
        Self { dither, ..self }
    }

    /// The curve that the board's `Config` sets. Without it, a dithered picture is right only on a board with none.
    pub fn curve(self, curve: Curve) -> Self {
        Self { curve: Some(curve), ..self }
    }

    /// Trims a font's glyphs to their ink, with `gap` pixels after each. Digits keep one width, so that a clock stands still.
    pub fn trim(self, gap: u8) -> Self {
        Self { gap: Some(gap), ..self }
    }

    /// The size of one picture in a C array or a sprite sheet.
    ///
    /// Several such pictures are an animation of 100 ms a frame.
    pub fn bitmap_size(mut self, width: u32, height: u32) -> Self {
        self.hints.size = Some((width, height));
        self
    }

    /// How a C array holds its pixels, where the type of its elements does not tell.
    pub fn layout(mut self, layout: Layout) -> Self {
        self.hints.layout = Some(layout);
        self
    }

    /// The array or font to take, from a C file that has several.
    pub fn array(mut self, name: &str) -> Self {
        self.hints.array = Some(name.into());
        self
    }

    /// The characters to keep of a font. The default is all. Its `?` is kept too, to mark any other.
    pub fn characters(mut self, characters: &str) -> Self {
        self.hints.characters = Some(characters.into());
        self
    }

    /// The size in pixels at which a TrueType or OpenType font is drawn. That needs the feature
    /// `truetype`.
    pub fn height(mut self, pixels: u32) -> Self {
        self.hints.height = Some(pixels);
        self
    }

    /// Whether to keep the file's transparency, for `Picture::sprite`. Otherwise it is dark.
    pub fn transparent(self, transparent: bool) -> Self {
        Self { is_sprite: transparent, ..self }
    }

    /// Keeps only every nth frame. The animation lasts as long as before.
    pub fn every(self, nth: usize) -> Self {
        Self { every: Some(nth), ..self }
    }

    /// Keeps at most this number of colours. At 2, 4, 16 and 256, a pixel takes fewer bits.
    pub fn colors(self, most: usize) -> Self {
        Self { colors: Some(most), ..self }
    }

    /// Lifts an AVR board's limit of 32,767 bytes, for the same board on another processor.
    pub fn any_length(self, any_length: bool) -> Self {
        Self { any_length, ..self }
    }

    /// Converts a file. Look at the result's [`warnings`](Asset::warnings).
    ///
    /// # Errors
    ///
    /// It is missing, broken, unsupported or over a limit.
    pub fn convert(&self, file: impl AsRef<Path>) -> Result<Asset, Error> {
        let (file, mut warnings) = (file.as_ref(), Warnings::new());
        let mut asset =
            self.attempt(file, &mut warnings).map_err(|cause| Error::new(file, cause))?;
        asset.source = file.canonicalize().ok();
        asset.warnings =
            warnings.iter().map(|warning| Error::new(file, warning).to_string()).collect();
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

    fn limit(&self) -> usize {
        if self.board.is_some_and(|board| board.is_avr) && !self.any_length {
            AVR_BYTES
        } else {
            usize::MAX
        }
    }

    fn attempt(&self, file: &Path, warnings: &mut Warnings) -> Attempt<Asset> {
        if self.every == Some(0) || self.colors.is_some_and(|colors| !(2..=256).contains(&colors)) {
            return Err("--every must be 1 at least, and --colors 2 to 256".into());
        }
        let board = self.board.map(|board| board.size);
        let asset = match read::source(read::file(file)?, &self.hints, board, warnings)? {
            Source::Picture(frames) => self.picture(frames, false, warnings),
            Source::Bitmap(frames) => self.picture(frames, true, warnings),
            Source::Font(glyphs) => self.font(glyphs, warnings),
        }?;
        // Cargo tells a build script which processor the program is for.
        let may_be_avr = std::env::var_os("CARGO_CFG_TARGET_ARCH").is_none_or(|arch| arch == "avr");
        if asset.data().len() > AVR_BYTES && !self.any_length && may_be_avr {
            warnings.push(format!(
                "the result is over {AVR_BYTES} bytes, so it will not build for an AVR"
            ));
        }
        Ok(asset)
    }

    fn font(&self, mut glyphs: Glyphs, warnings: &mut Warnings) -> Attempt<Asset> {
        let given = [
            ("--scale", self.scale != Scale::default()),
            ("--dither", self.dither),
            ("--curve", self.curve.is_some()),
            ("--transparent", self.is_sprite),
            ("--size", self.hints.size.is_some()),
            ("--layout", self.hints.layout.is_some()),
            ("--every", self.every.is_some()),
            ("--colors", self.colors.is_some()),
            ("--board, beyond its limit on bytes,", self.board.is_some()),
        ];
        read::note_unused(&given, "a font", warnings);
        if let Some(wanted) = &self.hints.characters {
            glyphs.keep(wanted)?;
        }
        self.gap.into_iter().for_each(|gap| glyphs.trim(gap));
        warnings.extend(glyphs.overhangs());
        let asset = font::encode(&glyphs)?;
        too_long(asset.data().len(), self.limit(), || {
            "choose fewer characters with --chars".into()
        })?;
        Ok(asset)
    }

    fn picture(&self, source: Frames, is_bitmap: bool, warnings: &mut Warnings) -> Attempt<Asset> {
        read::note_unused(
            &[("--chars", self.hints.characters.is_some()), ("--trim", self.gap.is_some())],
            "a picture",
            warnings,
        );
        let (mut pictures, count) = self.for_the_board(source, is_bitmap, warnings)?;
        let (width, height) = pictures.first().ok_or("it has no frames")?.0.dimensions();
        let mut colors = pictures.iter().flat_map(|(picture, _)| picture.pixels().map(|it| it.0));
        if self.is_sprite && colors.clone().all(|color| color != CLEAR) {
            warnings.push("--transparent finds no transparent pixel in it".into());
        }
        if colors.all(|color| color == BLACK || color == CLEAR) {
            warnings
                .push("nothing is lit: it is too dark for this board's depth; try --dither".into());
        }
        read::note_unused(
            &[("--every", self.every.is_some() && count == 1)],
            "a still picture",
            warnings,
        );
        if let Some(most) = self.colors {
            self.keep_colors(&mut pictures, most);
        } else if self.is_sprite && self.keep_colors(&mut pictures, 256) {
            warnings
                .push("a sprite has at most 255 colours, so the rarer ones are replaced".into());
        }
        let frames = thin::every_nth(&pictures, 1);
        let data = encode::picture(&frames, self.is_sprite, self.limit())?;
        too_long(data.len(), self.limit(), || self.advice(&pictures, data.len()))?;
        let summary = match frames.len() {
            1 => format!("a picture of {width}x{height}"),
            count => format!("{count} frames of {width}x{height}"),
        };
        Ok(Asset::of_frames(data, frames, summary))
    }

    /// Transparency counts as a colour.
    fn keep_colors(&self, pictures: &mut [(RgbaImage, u32)], most: usize) -> bool {
        thin::fewer_colors(pictures, most - usize::from(self.is_sprite))
    }

    /// The frames that `--every` keeps, in the board's size and colours, and how many there were in all.
    ///
    /// Each has the delays of those left out after it. They are left out as they are read, so that
    /// they never count towards the limit of frames.
    fn for_the_board(
        &self,
        source: Frames,
        is_bitmap: bool,
        warnings: &mut Warnings,
    ) -> Attempt<(Vec<(RgbaImage, u32)>, usize)> {
        let board =
            self.board.ok_or("a picture needs a board to be converted for: give --board")?;
        let (mut pictures, mut count): (Vec<(RgbaImage, u32)>, usize) = (Vec::new(), 0);
        let (mut cells, mut size): (Option<Cells>, Size) = (None, board.size);
        for frame in source {
            let (picture, delay_ms) = frame?;
            let is_kept = count.is_multiple_of(self.every.unwrap_or(1));
            count += 1;
            let pixels = |frames: usize, (width, height): (u32, u32)| {
                frames as u64 * u64::from(width) * u64::from(height)
            };
            if is_kept && pictures.len() == MOST_FRAMES
                || pixels(count, picture.size) > MOST_PIXELS_READ
            {
                return Err(format!(
                    "it is over the limit of {MOST_FRAMES} frames, which --every makes fewer, or of {MOST_PIXELS_READ} pixels in all"
                ));
            }
            if let Some((_, kept_ms)) = pictures.last_mut().filter(|_| !is_kept) {
                *kept_ms = kept_ms.saturating_add(delay_ms);
                continue;
            }
            // The first frames may be too empty to show their grid.
            if cells.is_none() && pictures.len() < FRAMES_SEARCHED && self.scale != Scale::None {
                cells = Cells::find(&picture, board.size);
            }
            let picture: Sampled =
                cells.into_iter().fold(picture, |picture, cells| cells.sampled(picture));
            size = picture.size;
            if pixels(pictures.len() + 1, self.scale.size(picture.size, board.size))
                > MOST_PIXELS_STORED
            {
                return Err(format!(
                    "the result would be over the limit of {MOST_PIXELS_STORED} pixels in all"
                ));
            }
            let reduced = self.scale.apply(&picture, board.size, self.is_sprite, |picture| {
                if is_bitmap {
                    reduce(picture, Leds::Single, (1, None), self.dither);
                }
                if is_bitmap && self.is_sprite {
                    picture.pixels_mut().filter(|it| it.0 == BLACK).for_each(|it| it.0 = CLEAR);
                }
                reduce(picture, board.leds, (board.bits, self.curve), self.dither);
            });
            pictures.push((reduced, delay_ms));
        }
        warnings.extend(cells.map(Cells::size).map(|(across, down)| {
            format!("it is drawn as a grid of {across}x{down} cells with lines between them, so each cell is taken as one pixel")
        }));
        if count == 1 && self.hints.size.is_none() {
            warnings.extend(self.scale.doubt(size, board.size));
        }
        Ok((pictures, count))
    }

    /// Options that are known to fit, because they were tried.
    fn advice(&self, pictures: &[(RgbaImage, u32)], length: usize) -> String {
        let (limit, every) = (self.limit(), self.every.unwrap_or(1));
        let fits = |pictures: &[(RgbaImage, u32)], nth: usize| {
            encode::picture(&thin::every_nth(pictures, nth), self.is_sprite, limit)
                .is_ok_and(|data| data.len() <= limit)
        };
        let first = length.div_ceil(limit).min(pictures.len());
        let mut tries = std::iter::successors(Some(first), |&nth| {
            (nth < pictures.len()).then_some(nth + 1 + nth / 8)
        });
        let nth = tries.find(|&nth| fits(pictures, nth)).map(|nth| nth * every);
        let colors = [256, 16, 4].into_iter().find(|&most| {
            let mut fewer = pictures.to_vec();
            self.keep_colors(&mut fewer, most);
            fits(&fewer, 1)
        });
        let frames = nth.map(|nth| {
            format!("it fits with --every {nth}, which keeps fewer frames at the same speed")
        });
        let colors = colors.map(|most| format!("it fits with --colors {most}"));
        let others = match (&frames, &colors) {
            (Some(_), Some(_)) => "--any-length lifts the limit for other processors",
            _ => {
                "--every, --colors and --bits make it smaller, and --any-length lifts the limit for other processors"
            }
        };
        frames.into_iter().chain(colors).chain([others.into()]).collect::<Vec<String>>().join("; ")
    }
}

fn too_long(length: usize, limit: usize, advice: impl FnOnce() -> String) -> Attempt<()> {
    if length <= limit {
        return Ok(());
    }
    Err(format!(
        "it needs {length} bytes, {} too many for an AVR, where the limit is {limit}: {}",
        length - limit,
        advice()
    ))
}
