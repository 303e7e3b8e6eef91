//! What the tests on virtual boards share.
#![allow(dead_code, unused_imports, unused_macros, reason = "each test file needs only some of it")]

#[path = "../../examples/wired/mod.rs"]
pub mod wired;

use std::fmt::Debug;

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use ledmux::{Canvas, Config, Layout, Refresh};
use ledmux_sim::{Board, Light};
use proptest::test_runner::{self, RngSeed};

pub use wired::{CPU_HZ, Plain, TIMER_HZ, Wired};

pub type Levels = Vec<Vec<[u8; 3]>>;

/// A panel whose colours convert to and from RGB, as those of all boards do.
pub trait Panel: Wired<Color: From<Rgb888> + Into<Rgb888> + Debug> {}

impl<L: Wired<Color: From<Rgb888> + Into<Rgb888> + Debug>> Panel for L {}

/// Makes a test of a generic function for each kind of board.
macro_rules! on_every_board {
    ($($test:ident),+ $(,)?) => {$(
        mod $test {
            use ledmux::{bicolor, colorduino, decade, hub75, mono, rgb595};

            use crate::common::wired::custom;

            crate::common::on_every_board!(@tests $test:
                on_hub75 hub75::Panel<64, 32, 1>,
                on_hub75_4_bits hub75::Panel<64, 32, 4>,
                on_hub75_packed hub75::PackedPanel<32, 32>,
                on_bicolor bicolor::Panel,
                on_bicolor_narrow bicolor::Panel<8, 32, 7>,
                on_decade decade::Panel,
                on_decade_wide_on_spi decade::Panel<24, 10>,
                on_mono_without_enable mono::Panel,
                on_mono_rows_last mono::Panel<16, 12, 1>,
                on_colorduino colorduino::Panel,
                on_rgb595 rgb595::Panel,
                on_rgb595_pwm rgb595::PwmPanel,
                on_plain_pins custom::Direct,
                on_plain_rgb_pins custom::DirectRgb,
                on_the_lol_shield ledmux::custom::LolShield,
                on_own_registers_without_enable custom::Legs,
                on_own_red_and_green_registers custom::RedAndGreen
            );
        }
    )+};
    (@tests $test:ident: $($name:ident $layout:ty),+) => {$(
        #[test]
        fn $name() {
            super::$test::<$layout>();
        }
    )+};
}
pub(crate) use on_every_board;

/// Declares a `Config` with the usual clocks.
macro_rules! setup {
    ($name:ident: $layout:ty $(, $setting:ident: $kind:ty = $value:expr)* $(,)?) => {
        struct $name;

        impl ledmux::Config for $name {
            type Layout = $layout;
            const CPU_HZ: u32 = crate::common::CPU_HZ;
            const TIMER_HZ: u32 = crate::common::TIMER_HZ;
            $(const $setting: $kind = $value;)*
        }
    };
}
pub(crate) use setup;

pub fn seeded(cases: u32) -> test_runner::Config {
    test_runner::Config {
        cases,
        rng_seed: RngSeed::Fixed(595),
        failure_persistence: None,
        ..Default::default()
    }
}

/// A board with its driver, and the canvas that leads to it.
pub struct Rig<C: Config, const N: usize = 1> {
    pub board: Board,
    pub canvas: Canvas<'static, C, N>,
    pub panel: Box<dyn Refresh>,
}

impl<C: Config<Layout: Wired>, const N: usize> Rig<C, N> {
    pub fn new() -> Self {
        Self::on(C::Layout::board())
    }

    pub fn on(board: Board) -> Self {
        Self::with(board, C::Layout::driver)
    }
}

impl<C: Config, const N: usize> Rig<C, N> {
    pub fn with<D: Refresh + 'static>(
        board: Board,
        driver: impl FnOnce(&Board, ledmux::Frames<'static, C, N>) -> D,
    ) -> Self {
        let (canvas, frames) = Box::leak(Box::new(ledmux::Buffers::<C, N>::new())).split();
        Self { panel: Box::new(driver(&board, frames)), board, canvas }
    }

    pub fn tick(&mut self) -> Result<(), ledmux::Error> {
        self.board.run_tick(C::TIMER_HZ, || self.panel.tick())
    }

    /// The light of a whole frame that was begun after the call.
    pub fn frame(&mut self) -> Light {
        // The first line of the next frame may have been shifted already.
        self.board.run_frames(0, C::TIMER_HZ, || self.panel.tick()).unwrap();
        self.board.run_frames(1, C::TIMER_HZ, || self.panel.tick()).unwrap()
    }

    pub fn run_for_ms(&mut self, ms: u64) -> Light {
        self.board
            .run_for(std::time::Duration::from_millis(ms), C::TIMER_HZ, || self.panel.tick())
            .unwrap()
    }

    /// Checks a frame for its levels, for ghosts, and the whole run for broken rules.
    #[track_caller]
    pub fn assert_shows(&mut self, wanted: &Levels) -> Light
    where
        C::Layout: Layout<Color: From<Rgb888> + Into<Rgb888>>,
    {
        let light = self.frame();
        assert_levels::<C::Layout>(&light, wanted, 0.3);
        assert_eq!(light.stray_ns(), 0.0);
        assert_eq!(self.board.violations(), []);
        light
    }
}

/// Each LED's light in levels, with the Colorduino's white balance taken out.
pub fn seen<L: Layout>(light: &Light) -> Vec<Vec<[f64; 3]>> {
    let is_colorduino = std::any::type_name::<L>().contains("colorduino");
    let (top, red) = (f64::from((1 << L::BITS) - 1), if is_colorduino { 63.0 / 25.0 } else { 1.0 });
    let row = |row: Vec<[f64; 3]>| {
        row.iter().map(|[r, g, b]| [r * red * top, g * top, b * top]).collect()
    };
    light.shares().into_iter().map(row).collect()
}

#[track_caller]
pub fn assert_levels<L: Layout>(light: &Light, wanted: &Levels, tolerance: f64) {
    let seen = seen::<L>(light);
    assert_eq!((seen[0].len(), seen.len()), (wanted[0].len(), wanted.len()));
    for (y, (seen, wanted)) in seen.iter().zip(wanted).enumerate() {
        for (x, (seen, wanted)) in seen.iter().zip(wanted).enumerate() {
            let fits = |(&seen, &wanted): (&f64, &u8)| {
                (seen - f64::from(wanted)).abs() <= if wanted == 0 { 0.0 } else { tolerance }
            };
            assert!(seen.iter().zip(wanted).all(fits), "at {x}, {y}: {seen:?} for {wanted:?}");
        }
    }
}

/// The levels that a colour should light.
pub fn levels_of<L: Layout<Color: Into<Rgb888>>>(color: L::Color) -> [u8; 3] {
    let color: Rgb888 = color.into();
    let levels = [color.r(), color.g(), color.b()].map(|channel| channel >> (8 - L::BITS));
    // A single colour counts as red.
    if size_of::<L::Color>() == 1 { [levels[0], 0, 0] } else { levels }
}

/// Draws a colour for every pixel, and returns the levels that should light, by the picture's rows.
pub fn paint<L, D>(canvas: &mut D, color: impl Fn(u32, u32) -> Rgb888) -> Levels
where
    L: Layout<Color: From<Rgb888> + Into<Rgb888>>,
    D: DrawTarget<Color = L::Color, Error: Debug>,
{
    let size = canvas.bounding_box().size;
    let mut pixel = |x, y| {
        Pixel(Point::new(x as i32, y as i32), color(x, y).into()).draw(canvas).unwrap();
        levels_of::<L>(color(x, y).into())
    };
    (0..size.height).map(|y| (0..size.width).map(|x| pixel(x, y)).collect()).collect()
}

/// A picture with no symmetry, and all levels.
pub fn speckles(x: u32, y: u32) -> Rgb888 {
    let [red, green, blue] =
        [0, 1, 2].map(|channel| ((37 * x + 101 * y + 59 * channel + 11 * x * y) % 251 * 73) as u8);
    Rgb888::new(red, green, blue)
}

impl<C: Config<Layout: Layout<Color: From<Rgb888> + Into<Rgb888>>>> Rig<C> {
    pub fn paint(&mut self, color: impl Fn(u32, u32) -> Rgb888) -> Levels {
        paint::<C::Layout, _>(&mut self.canvas, color)
    }
}

/// Every level of the depth in turn, over the pixels and then the colours.
pub fn ramp<L: Layout>(x: u32, y: u32) -> Rgb888 {
    let pixels = (L::WIDTH * L::HEIGHT) as u32;
    let level = |channel: u32| match y * L::WIDTH as u32 + x {
        0 => 255,
        pixel => ((pixel + channel * pixels + 30) << (8 - L::BITS.min(8))) as u8,
    };
    Rgb888::new(level(0), level(1), level(2))
}

/// No LED is darker than one of its colour with a lower level, and level 0 is dark.
#[track_caller]
pub fn assert_ramp_rises(light: &Light, wanted: &Levels) {
    for channel in 0..3 {
        let mut leds: Vec<(u8, f64)> = Vec::new();
        for (y, row) in wanted.iter().enumerate() {
            let lit = |(x, pixel): (usize, &[u8; 3])| (pixel[channel], light.lit_ns(x, y)[channel]);
            leds.extend(row.iter().enumerate().map(lit));
        }
        leds.sort_by(|a, b| a.partial_cmp(b).unwrap());
        assert!(leds.iter().all(|&(level, lit)| level > 0 || lit == 0.0));
        // The timer's counts are no whole picoseconds.
        let dip = leds.windows(2).find(|pair| pair[1].1 < pair[0].1 - 0.1);
        assert_eq!(dip, None);
    }
}
