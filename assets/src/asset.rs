//! The result of a conversion, and the files that it is written to.

use std::path::{Path, PathBuf};
use std::{fmt, fs};

use crate::Error;
use crate::color::CLEAR;
use crate::encode::Frame;

/// A converted picture or font.
#[derive(Clone)]
pub struct Asset {
    data: Vec<u8>,
    /// Empty for a font, whose preview is made from its data.
    frames: Vec<Frame>,
    summary: String,
    pub(crate) source: Option<PathBuf>,
    pub(crate) warnings: Vec<String>,
}

impl Asset {
    pub(crate) fn of_frames(data: Vec<u8>, frames: Vec<Frame>, what: String) -> Self {
        Self {
            summary: format!("{what}, in {} bytes", data.len()),
            data,
            frames,
            source: None,
            warnings: Vec::new(),
        }
    }

    /// The bytes, for `ledmux::media::Data::new`.
    pub fn data(&self) -> &[u8] {
        &self.data
    }

    /// What it is and how large, in a few words.
    pub fn summary(&self) -> &str {
        &self.summary
    }

    /// What was guessed or left out, each as a line that names the file.
    ///
    /// The command prints them, and [`build`](Self::build) has Cargo print them.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// A Rust expression of type `ledmux::media::Data`, for `include!`.
    pub fn rust(&self) -> String {
        let line = |bytes: &[u8]| bytes.iter().map(|byte| format!("\\x{byte:02X}")).collect();
        let lines: Vec<String> = self.data.chunks(22).map(line).collect();
        format!(
            "// Made by ledmux-assets: {}.\n\
             // Use it as `const NAME: ledmux::media::Data = include!(..);`.\n\
             ledmux::flash!(\n    b\"{}\"\n)\n",
            self.summary,
            lines.join("\\\n      ")
        )
    }

    fn png(&self) -> Result<Vec<u8>, png::EncodingError> {
        let font = self.frames.is_empty().then(|| [crate::font::preview(&self.data)]);
        let frames = font.as_ref().map_or(&self.frames[..], |font| font);
        let (mut file, (width, height)) = (Vec::new(), frames[0].picture.dimensions());
        let mut encoder = png::Encoder::new(&mut file, width, height);
        let has_alpha = frames.iter().any(|frame| frame.picture.pixels().any(|it| it.0 == CLEAR));
        encoder.set_color(if has_alpha { png::ColorType::Rgba } else { png::ColorType::Rgb });
        let animated = frames.len() > 1;
        if animated {
            encoder.set_animated(frames.len() as u32, 0)?;
        }
        let mut writer = encoder.write_header()?;
        for frame in frames {
            if animated {
                writer.set_frame_delay(frame.delay_ms, 1000)?;
            }
            let channels =
                frame.picture.pixels().flat_map(|pixel| &pixel.0[..3 + usize::from(has_alpha)]);
            writer.write_image_data(&channels.copied().collect::<Vec<u8>>())?;
        }
        writer.finish()?;
        Ok(file)
    }

    /// Writes the [`rust`](Self::rust), and a preview: a PNG with a pixel for each LED, animated
    /// if there are several frames.
    ///
    /// # Errors
    ///
    /// A file cannot be written, or is the source. Existing files then stay as they were.
    pub fn save(&self, rust: impl AsRef<Path>, preview: Option<&Path>) -> Result<(), Error> {
        let mut files =
            vec![Staged::new(rust.as_ref(), self.rust().as_bytes(), self.source.as_slice())?];
        if let Some(path) = preview {
            let taken = [self.source.as_slice(), std::slice::from_ref(&files[0].target)].concat();
            files.push(Staged::new(
                path,
                &self.png().map_err(|error| Error::new(path, error))?,
                &taken,
            )?);
        }
        files.iter().try_for_each(Staged::commit)
    }

    /// For `build.rs`: saves `NAME.rs` and its preview `NAME.png` in `OUT_DIR`.
    ///
    /// # Errors
    ///
    /// This is not a build script, or a file cannot be written.
    pub fn build(&self, name: &str) -> Result<(), Error> {
        let folder = std::env::var_os("OUT_DIR").map(PathBuf::from);
        let folder = folder
            .ok_or_else(|| Error::new(Path::new(name), "no OUT_DIR: call this from build.rs"))?;
        for warning in &self.warnings {
            println!("cargo::warning={}", warning.replace(['\n', '\r'], " "));
        }
        self.save(folder.join(format!("{name}.rs")), Some(&folder.join(format!("{name}.png"))))
    }
}

impl fmt::Debug for Asset {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Asset({})", self.summary)
    }
}

/// A file that is whole beside its place, and then takes that place in one step.
struct Staged {
    temporary: PathBuf,
    target: PathBuf,
}

impl Staged {
    fn new(path: &Path, contents: &[u8], taken: &[PathBuf]) -> Result<Self, Error> {
        let failed = |error: std::io::Error| Error::new(path, error);
        let target = path.canonicalize().or_else(|_| std::path::absolute(path)).map_err(failed)?;
        if taken.contains(&target) {
            return Err(Error::new(
                path,
                "it is the input or the other output: choose another name",
            ));
        }
        if target.exists() && !target.is_file() {
            return Err(Error::new(path, "it is not a plain file"));
        }
        let mut temporary = target.clone().into_os_string();
        temporary.push(format!(".{}.tmp", std::process::id()));
        let staged = Self { temporary: temporary.into(), target };
        fs::write(&staged.temporary, contents).map_err(failed)?;
        Ok(staged)
    }

    fn commit(&self) -> Result<(), Error> {
        fs::rename(&self.temporary, &self.target).map_err(|error| Error::new(&self.target, error))
    }
}

impl Drop for Staged {
    fn drop(&mut self) {
        // After a commit there is nothing to remove.
        let _ = fs::remove_file(&self.temporary);
    }
}
