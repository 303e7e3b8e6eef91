//! Each board's round of scenes.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;

use crate::patterns::{color_chart, color_wheel, hue, plasma, shapes};
use crate::pictures::{ROCKET, SKYLINE, SUNSET, SUNSET_DITHERED};
use crate::pictures::{scrolling_picture, scrolling_text, still_or_animated};
use crate::{Drawn, Screen};

/// How long a scene lasts.
pub const SCENE_MS: u32 = 4_096;

/// Which of `count` scenes is on, and for how long it has been.
fn scene(ms: u32, count: u8) -> (u8, u16) {
    ((ms / SCENE_MS) as u8 % count, (ms % SCENE_MS) as u16)
}

/// Draws the moment `ms` of a board's round of scenes.
pub trait Show<S: Screen>: Fn(&mut S, u32) -> Drawn<S> {}

impl<S: Screen, F: Fn(&mut S, u32) -> Drawn<S>> Show<S> for F {}

fn banner<S: Screen>(screen: &mut S, ms: u16) -> Drawn<S> {
    scrolling_text(screen, Rgb888::YELLOW, 9, ms)?;
    shapes(screen, 9, ms)
}

/// For 64x32 with 1 bit a colour: text and shapes, a dithered picture, an animation.
pub fn hub75<S: Screen>() -> impl Show<S> {
    |screen: &mut S, ms: u32| match scene(ms, 3) {
        (0, ms) => banner(screen, ms),
        (turn, ms) => {
            still_or_animated(screen, if turn == 1 { SUNSET_DITHERED } else { ROCKET }, ms)
        }
    }
}

/// For a HUB75 panel with 4 bits a colour or more.
pub fn hub75_deep<S: Screen>() -> impl Show<S> {
    |screen: &mut S, ms: u32| match scene(ms, 4) {
        (0, ms) => banner(screen, ms),
        (2, ms) => plasma(screen, ms),
        (turn, ms) => still_or_animated(screen, if turn == 1 { SUNSET } else { ROCKET }, ms),
    }
}

/// The whole show. The scrolling picture takes two turns.
pub fn bicolor<S: Screen>() -> impl Show<S> {
    |screen: &mut S, ms: u32| match scene(ms, 7) {
        (0, ms) => still_or_animated(screen, ROCKET, ms),
        (1, _) => color_chart(screen),
        (2, ms) => plasma(screen, ms),
        (3, ms) => color_wheel(screen, ms),
        (4, ms) => banner(screen, ms),
        (turn, ms) => {
            scrolling_picture(screen, SKYLINE, u16::from(turn - 5) * SCENE_MS as u16 + ms)
        }
    }
}

/// For a single colour and 32 rows: text and shapes, and an animation.
pub fn sign<S: Screen>() -> impl Show<S> {
    |screen: &mut S, ms: u32| match scene(ms, 2) {
        (0, ms) => banner(screen, ms),
        (_, ms) => still_or_animated(screen, ROCKET, ms),
    }
}

/// Scrolling text in white, for a board that is 8 high.
pub fn text<S: Screen>() -> impl Show<S> {
    |screen: &mut S, ms: u32| scrolling_text(screen, Rgb888::WHITE, 8, (ms / 2) as u16)
}

/// For a single colour with shades: scrolling text, and plasma.
pub fn greys<S: Screen>() -> impl Show<S> {
    |screen: &mut S, ms: u32| match scene(ms, 2) {
        (0, ms) => scrolling_text(screen, Rgb888::WHITE, 8, ms / 2),
        (_, ms) => plasma(screen, ms),
    }
}

/// Plasma, and text that changes its colour.
pub fn colorduino<S: Screen>() -> impl Show<S> {
    |screen: &mut S, ms: u32| match scene(ms, 3) {
        (0, ms) => plasma(screen, ms),
        _ => scrolling_text(
            screen,
            hue((ms / 16) as u8),
            8,
            ((ms - SCENE_MS) % (3 * SCENE_MS) / 2) as u16,
        ),
    }
}

/// The colour wheel and plasma.
pub fn rgb595<S: Screen>() -> impl Show<S> {
    |screen: &mut S, ms: u32| match scene(ms, 2) {
        (0, ms) => color_wheel(screen, ms),
        (_, ms) => plasma(screen, ms),
    }
}
