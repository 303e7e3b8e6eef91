//! The ways to fade a picture of 128x64, under a mark for each.

use core::hint::black_box;

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use ledmux::{Config, Effects, Framebuffer, hub75::Panel};
use ledmux_rp_tests::{CPU_HZ, Rgb, marked};

struct Gamma;

impl Config for Gamma {
    type Layout = Panel<128, 64, 8>;
    const CPU_HZ: u32 = CPU_HZ;
    const GAMMA: bool = true;
}

struct Deep;

impl Config for Deep {
    type Layout = Panel<128, 64, 12>;
    const CPU_HZ: u32 = CPU_HZ;
    const CIE_CURVE: bool = true;
}

/// As a user would write it, with `color_at`.
#[inline(never)]
fn trail<C: Rgb>(canvas: &mut Framebuffer<C>, shown: &Framebuffer<C>) {
    let (area, fade) = (canvas.bounding_box(), |channel: u8| channel - channel.div_ceil(8));
    let old = area.points().filter_map(|point| shown.color_at(point));
    let Ok(()) = canvas.fill_contiguous(
        &area,
        old.map(|old| Rgb888::new(fade(old.r()), fade(old.g()), fade(old.b()))),
    );
}

#[inline(never)]
fn fade<C: Rgb>(canvas: &mut Framebuffer<C>, keep: u8) {
    let Ok(()) = canvas.fade(keep);
}

#[inline(never)]
fn crossfade<C: Rgb>(canvas: &mut Framebuffer<C>, [from, to]: [&Framebuffer<C>; 2], progress: u8) {
    let Ok(()) = canvas.crossfade(from, to, progress);
}

#[inline(never)]
fn time<C: Rgb>(frame: &[u8]) {
    let (mut canvas, mut shown) = (Framebuffer::<C>::new(), Framebuffer::<C>::new());
    let colors = frame.chunks_exact(3).map(|rgb| Rgb888::new(rgb[0], rgb[1], rgb[2]));
    let Ok(()) = shown.fill_contiguous(&shown.bounding_box(), colors);
    marked(|| trail(black_box(&mut canvas), black_box(&shown)));
    marked(|| fade(black_box(&mut canvas), black_box(224)));
    marked(|| crossfade(black_box(&mut canvas), black_box([&shown; 2]), black_box(99)));
}

pub fn fade_frames(frame: &[u8]) {
    time::<Gamma>(frame);
    time::<Deep>(frame);
}
