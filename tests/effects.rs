//! Reading colours back, scrolling, and the limit on the current.

mod common;

use common::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::{image::GetPixel, pixelcolor::Rgb888, prelude::*};
use ledmux::hub75::{self, Wiring, scan};
use ledmux::{ColorOrder, Config, Effects, Framebuffer, Layout, Rotation, rgb595};
use proptest::prelude::*;
use proptest::test_runner::TestRunner;

on_every_board!(a_scrolled_picture_lights_moved, a_limit_is_kept);

fn a_scrolled_picture_lights_moved<L: Panel>() {
    let mut rig = Rig::<Plain<L>>::new();
    let mut wanted = rig.paint(speckles);
    rig.canvas.scroll(Point::new(-3, 1), Rgb888::BLACK.into()).unwrap();
    wanted.pop();
    wanted.insert(0, vec![[0; 3]; L::WIDTH]);
    for row in &mut wanted {
        row.drain(..3);
        row.extend([[0; 3]; 3]);
    }
    rig.assert_shows(&wanted);
    scrolls_as_an_array_does::<Plain<L>>();
}

fn scrolls_as_an_array_does<C: Config<Layout: Layout<Color: From<Rgb888> + std::fmt::Debug>>>() {
    let whole = Framebuffer::<C>::new().bounding_box();
    let (width, height) = (whole.size.width as i32, whole.size.height as i32);
    let part = (-3..width, -3..height, 0..width as u32 + 6, 0..height as u32 + 6).prop_map(
        |(x, y, width, height)| Rectangle::new(Point::new(x, y), Size::new(width, height)),
    );
    let by = |side: i32| prop_oneof![3 => Just(0), 4 => -2..3, 4 => -side..side, 1 => Just(i32::MIN), 1 => Just(i32::MAX)];
    let mut before = Framebuffer::<C>::new();
    before
        .draw_iter(whole.points().map(|at| Pixel(at, speckles(at.x as u32, at.y as u32).into())))
        .unwrap();
    let moves = (prop_oneof![part, Just(whole)], by(width), by(height));
    let result = TestRunner::new(seeded(40)).run(&moves, |(area, x, y)| {
        let (mut after, mut filled) = (Framebuffer::<C>::new(), Framebuffer::<C>::new());
        after
            .draw_iter(
                whole.points().map(|at| Pixel(at, speckles(at.x as u32, at.y as u32).into())),
            )
            .unwrap();
        after.scroll_area(&area, Point::new(x, y), Rgb888::MAGENTA.into()).unwrap();
        filled.clear(Rgb888::MAGENTA.into()).unwrap();
        let area = area.intersection(&whole);
        for at in whole.points() {
            let from = Point::new(at.x.saturating_sub(x), at.y.saturating_sub(y));
            let wanted = match (area.contains(at), area.contains(from)) {
                (false, _) => before.pixel(at),
                (true, true) => before.pixel(from),
                (true, false) => filled.pixel(at),
            };
            assert_eq!(after.pixel(at), wanted, "at {at}");
        }
        Ok(())
    });
    result.unwrap();
}

#[test]
fn scrolling_follows_walls_scans_and_rotation() {
    setup!(Stacked: hub75::Panel<24, 16, 3>, WIRING: Wiring = Wiring::new().tiles(2, 2), MIRROR: bool = true);
    scrolls_as_an_array_does::<Stacked>();
    setup!(Turned: hub75::Panel<20, 12, 8>, ROTATION: Rotation = Rotation::Deg90, GAMMA: bool = true);
    scrolls_as_an_array_does::<Turned>();
    const ORDERS: &[ColorOrder] = &[ColorOrder::Bgr, ColorOrder::Gbr];
    setup!(Wall: hub75::Panel<32, 16, 5, scan::ZStripe>, WIRING: Wiring = Wiring::new().tiles(2, 2).serpentine(true).panel_color_orders(ORDERS));
    scrolls_as_an_array_does::<Wall>();
}

fn reads_back<C: Config<Layout: Layout<Color = Rgb888>>>() {
    let (mut picture, at) = (Framebuffer::<C>::new(), Point::new(1, 1));
    let mut drawn = |color: Rgb888| {
        Pixel(at, color).draw(&mut picture).unwrap();
        (picture.color_at(at).unwrap(), picture.pixel(at))
    };
    for channel in 0..=255 {
        let (color, light) = drawn(Rgb888::new(channel, !channel, channel ^ 99));
        assert_eq!(drawn(color), (color, light));
        assert!(color.r() <= channel);
        assert!(color.r() == 0 || drawn(Rgb888::new(color.r() - 1, 0, 0)).0.r() < color.r());
    }
}

#[test]
fn a_colour_that_is_read_back_gives_the_same_light() {
    setup!(Shallow: hub75::Panel<8, 4, 3>);
    reads_back::<Shallow>();
    setup!(Gamma: rgb595::Panel, GAMMA: bool = true, WHITE_BALANCE: [u8; 3] = [200, 255, 90]);
    reads_back::<Gamma>();
    setup!(Deep: hub75::Panel<8, 4, 12>, CIE_CURVE: bool = true);
    reads_back::<Deep>();
    let mut picture = Framebuffer::<Deep>::new();
    picture.clear(Rgb888::new(1, 128, 254)).unwrap();
    assert_eq!(picture.color_at(Point::zero()), Some(Rgb888::new(1, 128, 254)));
    assert_eq!(picture.color_at(Point::new(8, 0)), None);
}

#[test]
fn the_shown_picture_can_be_read_while_the_next_is_drawn() {
    let mut rig = Rig::<Plain<hub75::Panel<64, 32, 1>>, 2>::new();
    Pixel(Point::zero(), Rgb888::RED).draw(&mut rig.canvas).unwrap();
    for x in 0..3 {
        while rig.canvas.present().is_err() {
            rig.tick().unwrap();
        }
        let shown = rig.canvas.shown();
        rig.canvas.clear(Rgb888::BLACK).unwrap();
        Pixel(Point::new(x + 1, 0), shown.color_at(Point::new(x, 0)).unwrap())
            .draw(&mut rig.canvas)
            .unwrap();
    }
    assert!(rig.frame().ascii().starts_with("..R."));
}

fn a_limit_is_kept<L: Panel>() {
    let mut rig = Rig::<Plain<L>>::new();
    let current = |rig: &mut Rig<Plain<L>>, brightness: u8| {
        rig.panel.set_brightness(brightness);
        let light = rig.frame();
        let leds = (0..L::HEIGHT).flat_map(|y| (0..L::WIDTH).map(move |x| (x, y)));
        leds.flat_map(|(x, y)| light.lit_ns(x, y)).sum::<f64>() / light.duration_ns()
    };
    rig.paint(|_, _| Rgb888::WHITE);
    assert_eq!(rig.canvas.brightness_within(100), 255);
    let white = current(&mut rig, 255);
    for picture in [|_, _| Rgb888::WHITE, speckles] {
        rig.paint(picture);
        let unlimited = current(&mut rig, 255);
        for percent in [10, 20, 30, 45, 60, 80, 95] {
            let (brightness, limit) =
                (rig.canvas.brightness_within(percent), white * f64::from(percent) / 100.0);
            let share = current(&mut rig, brightness) / limit;
            assert!(
                share <= 1.0 && (share >= 0.9 || unlimited <= limit),
                "{share} of {percent}% at {brightness}"
            );
        }
    }
    assert_eq!(rig.canvas.brightness_within(0), 0);
}
