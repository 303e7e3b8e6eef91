//! Shows what a program draws, given the firmware's own `Config` and drawing function.
//!
//! It has the depth, the curve, the white balance and the brightness of the real panel, whichever driver
//! refreshes that. It simulates no pins, so it takes the wiring to be right: `ledmux-sim` checks that.
//!
//! ```
//! use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
//! use ledmux_preview::Preview;
//! # struct Setup;
//! # impl ledmux::Config for Setup {
//! #     type Layout = ledmux::hub75::Panel<64, 32, 8>;
//! #     const CPU_HZ: u32 = 125_000_000;
//! # }
//!
//! let mut preview = Preview::<Setup>::new();
//! let Ok(()) = preview.canvas().clear(Rgb888::CYAN); // or your own function
//! println!("{preview}");
//! ```

mod stored;

use std::path::Path;
use std::time::{Duration, Instant};
use std::{fmt, io};

use embedded_graphics_core::prelude::*;
use ledmux::{Config, Framebuffer, Layout};
use ledmux_sim::Light;
use ledmux_sim::render::{self, Screen};

/// How long each picture of an animation lasts.
const PICTURE_MS: u32 = 40;

/// A panel on your computer. Its `Display` is the picture as coloured text.
#[derive(Debug)]
pub struct Preview<C: Config> {
    canvas: Box<Framebuffer<C>>,
    brightness: u8,
}

impl<C: Config> Preview<C> {
    /// A dark panel at full brightness.
    pub fn new() -> Self {
        Self { canvas: Box::default(), brightness: u8::MAX }
    }

    /// What you draw on.
    pub fn canvas(&mut self) -> &mut Framebuffer<C> {
        &mut self.canvas
    }

    /// Dims the panel, as a driver's `set_brightness` does. A real one also loses its darkest shades then.
    pub fn set_brightness(&mut self, brightness: u8) {
        self.brightness = brightness;
    }

    /// The light of each LED, as a viewer sees the panel.
    pub fn light(&self) -> Light {
        let Size { width, height } = self.canvas.size();
        let share =
            if self.brightness == 0 { 0.0 } else { (f64::from(self.brightness) + 1.0) / 256.0 };
        let top = f64::from((1_u32 << C::Layout::BITS) - 1);
        let led = |x: u32, y: u32| {
            let levels = self.canvas.levels_of(Point::new(x as i32, y as i32)).unwrap_or_default();
            levels.map(|level| share * f64::from(level) / top)
        };
        let rows: Vec<Vec<[f64; 3]>> =
            (0..height).map(|y| (0..width).map(|x| led(x, y)).collect()).collect();
        Light::of_shares(&rows)
    }

    /// Writes the picture as round LEDs.
    ///
    /// # Errors
    ///
    /// The file cannot be written.
    pub fn save_png(&self, path: impl AsRef<Path>) -> io::Result<()> {
        render::save_png(&[self.light()], path)
    }

    /// Shows an animation in the terminal, in real time. `draw` gets the milliseconds since its start.
    ///
    /// # Errors
    ///
    /// Standard output cannot be written.
    pub fn play(&mut self, seconds: u32, mut draw: impl FnMut(&mut Self, u32)) -> io::Result<()> {
        let (mut screen, began) = (Screen::new(), Instant::now());
        let time = Duration::from_millis(PICTURE_MS.into());
        for ms in moments(seconds) {
            draw(self, ms);
            let end = Duration::from_millis(ms.into()) + time;
            // A slow terminal loses pictures, and no time.
            if let Some(left) = end.checked_sub(began.elapsed()).or((ms == 0).then_some(time)) {
                screen.show(
                    &self.light(),
                    &format!("{:.1} s", f64::from(ms) / 1e3),
                    left.min(time),
                )?;
            }
        }
        Ok(())
    }

    /// Writes the same as a looping GIF.
    ///
    /// # Errors
    ///
    /// The file cannot be written.
    pub fn save_gif(
        &mut self,
        path: impl AsRef<Path>,
        seconds: u32,
        mut draw: impl FnMut(&mut Self, u32),
    ) -> io::Result<()> {
        let picture = |ms: u32| {
            draw(self, ms);
            vec![self.light()]
        };
        let pictures: Vec<Vec<Light>> = moments(seconds).map(picture).collect();
        render::save_gif(&pictures, Duration::from_millis(PICTURE_MS.into()), path)
    }

    /// For a test: compares the light with a stored PNG, which has one pixel for each LED.
    ///
    /// # Panics
    ///
    /// If they differ, or there is no such file yet. The message has a map of the LEDs that differ.
    /// `NAME.diff.png` then shows both pictures and their difference, and `NAME.new.png` is the file to
    /// store if the new picture is right.
    #[track_caller]
    pub fn assert_matches(&self, path: impl AsRef<Path>) {
        if let Err(difference) = stored::compare(&self.light(), path.as_ref()) {
            panic!("{}: {difference}", path.as_ref().display());
        }
    }
}

fn moments(seconds: u32) -> impl Iterator<Item = u32> {
    (0..seconds.saturating_mul(1_000).max(1)).step_by(PICTURE_MS as usize)
}

impl<C: Config> Default for Preview<C> {
    fn default() -> Self {
        Self::new()
    }
}

impl<C: Config> fmt::Display for Preview<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&render::terminal(&self.light()))
    }
}
