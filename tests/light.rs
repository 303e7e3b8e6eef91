//! What every board must do, judged by its light.

mod common;

use std::marker::PhantomData;

use common::*;
use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use ledmux::{Config, Layout, Rotation, colorduino, rgb595};

on_every_board!(
    every_level_is_in_its_place_from_any_power_up_state,
    the_frame_rate_is_the_one_asked_for,
    pixels_read_back_as_they_light,
    a_timer_with_a_fixed_period_shows_the_same,
    a_slow_timer_shows_the_same,
    dimming_scales_the_light_and_keeps_the_picture,
    brightness_can_change_at_any_tick,
    turning_and_mirroring_move_the_picture,
    presenting_swaps_or_keeps_the_picture,
    gamma_darkens_and_keeps_a_faint_grey,
);

fn every_level_is_in_its_place_from_any_power_up_state<L: Panel>() {
    for seed in 0..12 {
        let mut rig = Rig::<Plain<L>>::on(L::board().power_up(Some(seed)));
        let wanted = rig.paint(speckles);
        rig.assert_shows(&wanted);
    }
}

fn the_frame_rate_is_the_one_asked_for<L: Panel>() {
    let mut rig = Rig::<Plain<L>>::new();
    rig.paint(speckles);
    let share = rig.frame().frame_rate() / f64::from(L::FRAME_HZ);
    assert!((0.9999..1.03).contains(&share), "{share}");
}

fn pixels_read_back_as_they_light<L: Panel>() {
    let mut rig = Rig::<Plain<L>>::new();
    let wanted = rig.paint(speckles);
    for point in rig.canvas.bounding_box().points() {
        assert_eq!(
            levels_of::<L>(rig.canvas.pixel(point).unwrap()),
            wanted[point.y as usize][point.x as usize]
        );
    }
    for outside in
        [(-1, 0), (0, -1), (L::WIDTH as i32, 0), (0, L::HEIGHT as i32), (i32::MIN, i32::MAX)]
    {
        assert_eq!(rig.canvas.pixel(outside.into()), None);
    }
}

struct Timer<L, const HZ: u32, const FIXED: bool>(PhantomData<L>);

impl<L: Layout, const HZ: u32, const FIXED: bool> Config for Timer<L, HZ, FIXED> {
    type Layout = L;
    const CPU_HZ: u32 = CPU_HZ;
    const TIMER_HZ: u32 = HZ;
    const FIXED_PERIOD: bool = FIXED;
    const FRAME_HZ: u32 = 25;
}

fn a_timer_with_a_fixed_period_shows_the_same<L: Panel>() {
    let mut rig = Rig::<Timer<L, 10_000, true>>::new();
    let wanted = rig.paint(speckles);
    assert!(rig.assert_shows(&wanted).frame_rate() >= 25.0);
    assert!((0..200).all(|_| rig.panel.tick() == Ok(1)));
}

fn a_slow_timer_shows_the_same<L: Panel>() {
    let mut rig = Rig::<Timer<L, 250_000, false>>::new();
    let wanted = rig.paint(speckles);
    assert!(rig.assert_shows(&wanted).frame_rate() >= 25.0);
}

fn dimming_scales_the_light_and_keeps_the_picture<L: Panel>() {
    let mut rig = Rig::<Plain<L>>::new();
    let wanted = rig.paint(speckles);
    let full = rig.frame();
    for brightness in [191, 127, 63] {
        rig.panel.set_brightness(brightness);
        let light = rig.frame();
        assert_levels::<L>(&light, &wanted, 0.49);
        let share = light.duty() / full.duty();
        assert!((share - f64::from(brightness) / 255.0).abs() < 0.03, "{share} at {brightness}");
        assert!((light.frame_rate() / full.frame_rate() - 1.0).abs() < 0.03);
    }
    rig.panel.set_brightness(0);
    rig.run_for_ms(3);
    assert!(rig.run_for_ms(30).is_dark());
    rig.panel.set_brightness(255);
    assert!((rig.assert_shows(&wanted).duty() / full.duty() - 1.0).abs() < 0.001);
}

fn brightness_can_change_at_any_tick<L: Panel>() {
    let mut rig = Rig::<Plain<L>>::new();
    let wanted = rig.paint(speckles);
    rig.frame();
    rig.board.take_light();
    for step in 0..3_000_u32 {
        rig.panel.set_brightness([255, 1, 254, 40, 128, 7, 200][(step * step / 5 % 7) as usize]);
        rig.tick().unwrap();
    }
    let light = rig.board.take_light();
    assert_levels::<L>(&light, &wanted, f64::INFINITY);
    assert_eq!((light.stray_ns(), rig.board.violations()), (0.0, vec![]));
}

struct Turned<L, const QUARTERS: usize, const MIRROR: bool>(PhantomData<L>);

impl<L: Layout, const QUARTERS: usize, const MIRROR: bool> Config for Turned<L, QUARTERS, MIRROR> {
    type Layout = L;
    const CPU_HZ: u32 = CPU_HZ;
    const TIMER_HZ: u32 = TIMER_HZ;
    const ROTATION: Rotation =
        [Rotation::Deg0, Rotation::Deg90, Rotation::Deg180, Rotation::Deg270][QUARTERS];
    const MIRROR: bool = MIRROR;
}

fn turned<L: Panel, const QUARTERS: usize, const MIRROR: bool>() {
    let mut rig = Rig::<Turned<L, QUARTERS, MIRROR>>::new();
    let mut wanted = rig.paint(speckles);
    let bar = embedded_graphics::primitives::Rectangle::new(Point::new(1, 2), Size::new(5, 2));
    rig.canvas.fill_solid(&bar, Rgb888::WHITE.into()).unwrap();
    wanted[2..4].iter_mut().for_each(|row| row[1..6].fill(levels_of::<L>(Rgb888::WHITE.into())));
    if MIRROR {
        wanted.iter_mut().for_each(|row| row.reverse());
    }
    for _ in 0..QUARTERS {
        wanted =
            (0..wanted[0].len()).map(|x| wanted.iter().rev().map(|row| row[x]).collect()).collect();
    }
    rig.assert_shows(&wanted);
}

fn turning_and_mirroring_move_the_picture<L: Panel>() {
    turned::<L, 0, true>();
    turned::<L, 1, false>();
    turned::<L, 2, false>();
    turned::<L, 3, true>();
}

fn presenting_swaps_or_keeps_the_picture<L: Panel>() {
    let mut rig = Rig::<Plain<L>, 2>::new();
    let first = paint::<L, _>(&mut rig.canvas, speckles);
    assert!(rig.run_for_ms(20).is_dark());
    while rig.canvas.present_and_keep().is_err() {
        assert_eq!(rig.canvas.clear(Rgb888::WHITE.into()), Err(ledmux::PresentPending));
        rig.tick().unwrap();
    }
    rig.assert_shows(&first);

    let mut second = first.clone();
    Pixel(Point::zero(), Rgb888::WHITE.into()).draw(&mut rig.canvas).unwrap();
    second[0][0] = levels_of::<L>(Rgb888::WHITE.into());
    for wanted in [&second, &first] {
        while rig.canvas.present().is_err() {
            rig.tick().unwrap();
        }
        rig.assert_shows(wanted);
    }
}

struct Gamma<L>(PhantomData<L>);

impl<L: Layout> Config for Gamma<L> {
    type Layout = L;
    const CPU_HZ: u32 = CPU_HZ;
    const TIMER_HZ: u32 = TIMER_HZ;
    const GAMMA: bool = true;
}

fn gamma_darkens_and_keeps_a_faint_grey<L: Panel>() {
    let mut rig = Rig::<Gamma<L>>::new();
    rig.paint(|x, _| [0, 15, 160, 255].map(|grey| Rgb888::new(grey, grey, grey))[x as usize % 4]);
    let shares = seen::<L>(&rig.frame())[0]
        .iter()
        .map(|pixel| pixel[0] / f64::from((1 << L::BITS) - 1))
        .collect::<Vec<_>>();
    assert!(shares[0] == 0.0 && shares[3] > 0.999);
    if L::BITS == 1 {
        assert!(shares[1] == 0.0 && shares[2] > 0.999);
    } else {
        assert!(
            shares[1] > 0.0 && shares[1] < 0.07 && (shares[2] - 0.39).abs() < 0.03,
            "{shares:?}"
        );
    }
}

#[test]
fn the_colorduino_takes_a_balance_and_a_row_period_at_any_tick() {
    use embedded_graphics::prelude::DrawTarget;
    use ledmux::Refresh;
    let board = colorduino::Panel::board();
    let frames = ledmux::Framebuffer::<Plain<colorduino::Panel>>::new();
    let mut panel = ledmux::Colorduino::new(wired::colorduino_pins(&board), frames, board.delay());
    panel.clear(Rgb888::WHITE).unwrap();
    for ticks in 0..10 {
        (0..ticks).for_each(|_| board.run_tick(TIMER_HZ, || panel.tick()).unwrap());
        panel.set_balance(colorduino::Balance::new(ticks, 63, 21).unwrap());
        panel.set_row_period(4_000 + 1_000 * u16::from(ticks)).unwrap();
        assert_eq!(panel.set_row_period(100), Err(colorduino::BadRowPeriod));
        board.run_frames(1, TIMER_HZ, || panel.tick()).unwrap();
        let light = board.run_frames(1, TIMER_HZ, || panel.tick()).unwrap();
        assert_eq!(light.levels(6), vec![vec![[ticks, 63, 21]; 8]; 8]);
        assert_eq!((2e6 / light.frame_rate()).round(), 4_000.0 + 1_000.0 * f64::from(ticks));
    }
    assert_eq!(board.violations(), []);
    assert_eq!(colorduino::Balance::new(64, 0, 0), None);
}

#[test]
fn counter_pwm_gives_each_led_one_pulse_a_row() {
    let mut rig = Rig::<Plain<rgb595::PwmPanel>>::new();
    rig.paint(|x, y| if (x, y) == (2, 3) { Rgb888::new(20 << 3, 0, 0) } else { Rgb888::BLACK });
    rig.frame();
    let mut lit: Vec<bool> =
        (0..8 * 31).map(|_| rig.tick().is_ok() && !rig.board.is_dark()).collect();
    assert_eq!(lit.iter().filter(|&&lit| lit).count(), 20);
    lit.dedup();
    assert_eq!(lit, [false, true, false]);
}
