//! Twelve bits, the CIE curve and the white balance, by the light that they give.

mod common;

use common::wired::{hub75_pins_with, paced};
use common::*;
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use ledmux::hub75::Panel;
use ledmux::wire::Binary;
use ledmux::{Config, Hub75, Layout};
use ledmux_sim::Board;

/// The light of each of the 256 greys, in levels of 4,095.
fn greys<C: Config<Layout = Panel<32, 8, 12>>>() -> Vec<f64> {
    let mut rig = Rig::<C>::with(paced(Board::hub75(32, 8)), |board, frames| {
        let rows = Binary((board.pin("A"), board.pin("B")));
        Hub75::new(hub75_pins_with(board, rows), frames, board.delay())
    });
    let (all, grey) = (rig.canvas.bounding_box(), |level| Rgb888::new(level, level, level));
    rig.canvas.fill_contiguous(&all, (0..=255).map(grey)).unwrap();
    let light = rig.frame();
    assert_eq!((light.stray_ns(), rig.board.violations()), (0.0, vec![]));
    light.shares().concat().iter().map(|[red, ..]| red * 4_095.0).collect()
}

#[track_caller]
fn assert_follows(seen: &[f64], curve: impl Fn(f64) -> f64, levels: f64) {
    for (channel, seen) in seen.iter().enumerate() {
        let wanted = 4_095.0 * curve(channel as f64 / 255.0);
        assert!((seen - wanted).abs() <= levels, "{channel} gives {seen}, not {wanted}");
    }
}

#[test]
fn on_the_cie_curve_all_256_channels_differ_and_rise() {
    setup!(Cie: Panel<32, 8, 12>, CIE_CURVE: bool = true);
    let seen = greys::<Cie>();
    assert!(seen[0] == 0.0 && seen.windows(2).all(|pair| pair[1] > pair[0] + 0.5));
    let light = |l: f64| if l <= 0.08 { l / 9.033 } else { ((l + 0.16) / 1.16).powi(3) };
    assert_follows(&seen, light, 1.5);
}

#[test]
fn twelve_bits_are_straight_or_square_as_before() {
    assert_follows(&greys::<Plain<Panel<32, 8, 12>>>(), |channel| channel, 1.5);
    setup!(Square: Panel<32, 8, 12>, GAMMA: bool = true);
    assert_follows(&greys::<Square>(), |c| if c < 8.0 / 255.0 { 0.0 } else { c * c }, 1.5);
}

on_every_board!(a_white_balance_scales_each_colour);

struct Balanced<L>(std::marker::PhantomData<L>);

impl<L: Layout> Config for Balanced<L> {
    type Layout = L;
    const CPU_HZ: u32 = CPU_HZ;
    const TIMER_HZ: u32 = TIMER_HZ;
    const WHITE_BALANCE: [u8; 3] = [255, 170, 85];
}

fn a_white_balance_scales_each_colour<L: common::Panel>() {
    let mut rig = Rig::<Balanced<L>>::new();
    rig.canvas.clear(Rgb888::WHITE.into()).unwrap();
    let [red, green, blue] = levels_of::<L>(Rgb888::WHITE.into());
    let part = |level: u8, thirds: f64| {
        (f64::from(level) * thirds / 3.0).round().max(level.min(1).into()) as u8
    };
    rig.assert_shows(&vec![vec![[red, part(green, 2.0), part(blue, 1.0)]; L::WIDTH]; L::HEIGHT]);
}
