//! Shows [`Light`] as an LED panel: in the terminal or, with the feature `files`, as a PNG or GIF.

#[cfg(feature = "files")]
mod files;
mod terminal;

#[cfg(feature = "files")]
pub use files::{save_gif, save_png};
pub use terminal::{Screen, terminal};

use crate::Light;

/// An LED that is off.
const UNLIT: f64 = 28.0;

/// The sRGB colour in which each LED appears, row by row.
fn colors(light: &Light) -> Vec<Vec<[u8; 3]>> {
    let encode =
        |share: f64| (UNLIT + (255.0 - UNLIT) * share.min(1.0).powf(1.0 / 2.2)).round() as u8;
    let color =
        |[red, green, blue]: [f64; 3]| [red * light.shape.red_gain, green, blue].map(encode);
    light.shares().into_iter().map(|row| row.into_iter().map(color).collect()).collect()
}
