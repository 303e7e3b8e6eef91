//! Dark colours, dithering and fades, by the levels that they leave and the light that those give.

mod common;

use std::marker::PhantomData;

use common::*;
use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use ledmux::stream::{PwmStream, Stream, StreamConfig};
use ledmux::{Config, Effects, Framebuffer, Layout, hub75};
use proptest::prelude::*;
use proptest::test_runner::TestRunner;

struct Shaded<L, const CIE: bool, const DITHER: bool>(PhantomData<L>);

impl<L: Layout, const CIE: bool, const DITHER: bool> Config for Shaded<L, CIE, DITHER> {
    type Layout = L;
    const CPU_HZ: u32 = CPU_HZ;
    const TIMER_HZ: u32 = TIMER_HZ;
    const GAMMA: bool = !CIE;
    const CIE_CURVE: bool = CIE;
    const DITHER: bool = DITHER;
}

type Small<const BITS: usize> = hub75::Panel<12, 8, BITS>;

trait Rgb: Config<Layout: Layout<Color = Rgb888>> {}

impl<C: Config<Layout: Layout<Color = Rgb888>>> Rgb for C {}

fn light_of<C: Config>(channel: u8) -> f64 {
    match f64::from(channel) / 255.0 {
        part if C::GAMMA => part * part,
        part if !C::CIE_CURVE => part,
        part if part <= 0.08 => part / 9.033,
        part => ((part + 0.16) / 1.16).powi(3),
    }
}

fn keeps_the_hue<C: Rgb>() {
    let check = |channels: [u8; 3]| {
        let (mut picture, color) =
            (Framebuffer::<C>::new(), Rgb888::new(channels[0], channels[1], channels[2]));
        let Ok(()) = picture.clear(color);
        let (levels, strongest) =
            (picture.levels_of(Point::zero()).unwrap(), channels.into_iter().max().unwrap());
        let top = levels.into_iter().max().unwrap();
        prop_assert_eq!(top > 0, strongest >= 8);
        for (channel, level) in channels.into_iter().zip(levels).filter(|_| top > 0) {
            prop_assert!(level < top || light_of::<C>(channel) > 0.45 * light_of::<C>(strongest));
            prop_assert!(level == top || channel < strongest);
        }
        // As video, and after reading it back, it has the same levels.
        let colors = [color, picture.color_at(Point::zero()).unwrap()];
        let Ok(()) = picture.fill_contiguous(&picture.bounding_box(), colors.repeat(4));
        prop_assert!((0..8).all(|x| picture.levels_of(Point::new(x, 0)) == Some(levels)));
        Ok(())
    };
    let colors =
        (any::<[u8; 3]>(), 0..4_u8).prop_map(|(channels, shift)| channels.map(|it| it >> shift));
    TestRunner::new(seeded(2_000)).run(&colors, check).unwrap();
}

#[test]
fn a_dark_colour_stays_lit_and_keeps_its_hue() {
    keeps_the_hue::<Shaded<Small<2>, false, false>>();
    keeps_the_hue::<Shaded<Small<4>, false, false>>();
    keeps_the_hue::<Shaded<Small<6>, false, false>>();
    keeps_the_hue::<Shaded<Small<3>, true, false>>();
    keeps_the_hue::<Shaded<Small<5>, true, false>>();
    keeps_the_hue::<Shaded<ledmux::rgb595::Panel<5>, false, false>>();

    let mut orange = Framebuffer::<Shaded<Small<4>, false, false>>::new();
    let Ok(()) = orange.clear(Rgb888::new(120, 60, 20));
    assert_eq!(orange.levels_of(Point::zero()), Some([3, 1, 0]));

    let mut rig = Rig::<Shaded<hub75::Panel<64, 32, 4>, false, false>>::new();
    rig.paint(|x, _| {
        [Rgb888::new(10, 10, 60), Rgb888::new(80, 40, 0), Rgb888::new(9, 9, 9)][x as usize % 3]
    });
    assert_eq!(rig.frame().levels(4)[0][..3], [[0, 0, 1], [1, 0, 0], [1, 1, 1]]);
}

/// The mean red of an 8x8 patch, in levels, for each channel.
fn means<C: Rgb>() -> Vec<f64> {
    let (mut picture, patch) =
        (Framebuffer::<C>::new(), Rectangle::new(Point::new(3, 0), Size::new(8, 8)));
    let mean = |red: u8| {
        let color = Rgb888::new(red, !red, 0);
        let Ok(()) = match red % 4 {
            0 => picture.clear(color),
            1 => picture.fill_solid(&patch, color),
            2 => picture.fill_contiguous(&patch, [color; 64]),
            _ => picture.draw_iter(patch.points().map(|at| Pixel(at, color))),
        };
        let mean =
            patch.points().map(|at| f64::from(picture.levels_of(at).unwrap()[0])).sum::<f64>()
                / 64.0;
        let top = f64::from((1 << C::Layout::BITS) - 1) * f64::from(C::WHITE_BALANCE[0]) / 255.0;
        assert!((mean - top * light_of::<C>(red)).abs() < 0.01, "{red} gives {mean}");
        mean
    };
    (0..=255).map(mean).collect()
}

#[test]
fn a_dithered_patch_has_the_light_that_the_curve_wants() {
    setup!(Straight: Small<3>, DITHER: bool = true, WHITE_BALANCE: [u8; 3] = [200, 255, 255]);
    means::<Straight>();
    means::<Shaded<Small<1>, false, true>>();
    means::<Shaded<Small<4>, true, true>>();
    means::<Shaded<Small<12>, true, true>>();
    let mut darkest = means::<Shaded<Small<8>, false, true>>()[..32].to_vec();
    darkest.dedup();
    assert!(darkest.len() >= 30);
}

on_every_board!(
    dithering_gives_a_patch_its_light,
    a_fade_ends_in_black_and_a_crossfade_in_the_other_picture
);

fn dithering_gives_a_patch_its_light<L: Panel>() {
    let mut rig = Rig::<Shaded<L, false, true>>::new();
    if L::WIDTH.min(L::HEIGHT) >= 8 && size_of::<L::Color>() + usize::from(L::BITS) > 2 {
        rig.paint(|_, _| Rgb888::new(101, 101, 101));
        let seen = seen::<L>(&rig.frame());
        let mean = seen[..8].iter().flat_map(|row| &row[..8]).map(|led| led[0]).sum::<f64>() / 64.0;
        let wanted = f64::from((1 << L::BITS) - 1) * (101.0_f64 / 255.0).powi(2);
        assert!((mean - wanted).abs() < 0.1 + wanted / 200.0, "{mean} for {wanted}");
    }
    // Black and white have no pattern.
    let wanted = rig.paint(|x, y| if (x + y) % 3 == 0 { Rgb888::WHITE } else { Rgb888::BLACK });
    rig.assert_shows(&wanted);
}

fn colors<D: Effects>(picture: &D) -> Vec<Option<D::Color>> {
    picture.bounding_box().points().map(|at| picture.color_at(at)).collect()
}

fn a_fade_ends_in_black_and_a_crossfade_in_the_other_picture<L: Panel>() {
    let [mut from, mut to, mut mix, black] =
        [(); 4].map(|()| Framebuffer::<Shaded<L, false, false>>::new());
    paint::<L, _>(&mut from, speckles);
    paint::<L, _>(&mut to, |x, y| speckles(y + 5, x));
    for (progress, wanted) in [(0, &from), (255, &to)] {
        let Ok(()) = mix.crossfade(&from, &to, progress);
        assert_eq!(colors(&mix), colors(wanted));
    }
    let Ok(()) = mix.fade(255);
    assert_eq!(colors(&mix), colors(&to));
    (0..24).for_each(|_| mix.fade(200).unwrap());
    assert_eq!(colors(&mix), colors(&black));
}

#[test]
fn every_engine_fades_by_the_share_that_is_asked() {
    fn check<D: Effects<Color = Rgb888> + Default>() {
        let [mut from, mut to, mut mix] = [(); 3].map(|()| D::default());
        let area = from.bounding_box();
        assert!(
            from.fill_contiguous(&area, area.points().map(|at| speckles(at.x as u32, at.y as u32)))
                .is_ok()
        );
        assert!(
            to.clear(Rgb888::new(200, 0, 255)).is_ok()
                && mix.crossfade(&from, &to, 64).is_ok()
                && from.fade(128).is_ok()
        );
        for at in mix.bounding_box().points() {
            let old = speckles(at.x as u32, at.y as u32);
            assert_eq!(mix.color_at(at).unwrap().r(), ((3 * u16::from(old.r()) + 200) / 4) as u8);
            assert!(from.color_at(at).unwrap().b().abs_diff(old.b() / 2) <= 1);
        }
    }
    setup!(Plain: hub75::Panel<50, 6, 11>, FRAME_HZ: u32 = 10);
    setup!(Pwm: hub75::Panel<48, 4, 8>, WIRING: hub75::Wiring = hub75::Wiring::new().chip(hub75::Chip::FM6363));
    impl StreamConfig for Plain {
        const BUS_HZ: u32 = 20_000_000;
    }
    impl StreamConfig for Pwm {
        const BUS_HZ: u32 = 20_000_000;
    }
    check::<Framebuffer<Plain>>();
    check::<Stream<Plain>>();
    check::<PwmStream<Pwm>>();
}

#[test]
fn a_crossfade_reads_what_color_at_reads() {
    fn check<D: Effects<Color = Rgb888> + Default>() {
        setup!(Exact: hub75::Panel<72, 72, 8>);
        let (mut from, mut copy) = (D::default(), Framebuffer::<Exact>::new());
        let area = from.bounding_box();
        let colors = area.points().map(|at| speckles(at.x as u32, at.y as u32));
        assert!(from.fill_contiguous(&area, colors).is_ok());
        let Ok(()) = copy.crossfade(&from, &from, 77);
        for at in copy.bounding_box().points() {
            assert_eq!(copy.color_at(at), Some(from.color_at(at).unwrap_or_default()), "{at:?}");
        }
    }
    use hub75::{Panel, Wiring, scan};
    use ledmux::{ColorOrder, Rotation, stream::Bus};
    const WALL: Wiring = Wiring::new().tiles(2, 2).serpentine(true).color_order(ColorOrder::Gbr);
    setup!(Wall: Panel<64, 32, 12, scan::Spiral>, WIRING: Wiring = WALL, CIE_CURVE: bool = true);
    setup!(Mirrored: Panel<64, 32, 3>, WIRING: Wiring = WALL.first_bit(0), MIRROR: bool = true, GAMMA: bool = true);
    setup!(Turned: Panel<30, 16, 5>, ROTATION: Rotation = Rotation::Deg180, DITHER: bool = true);
    setup!(Swapped: Panel<64, 32, 10>, WIRING: Wiring = WALL, FRAME_HZ: u32 = 10);
    impl StreamConfig for Swapped {
        const BUS_HZ: u32 = 20_000_000;
        const BUS: Bus = Bus::ESP32.colors([14, 9, 12, 10, 15, 7]);
    }
    check::<Framebuffer<Wall>>();
    check::<Framebuffer<Mirrored>>();
    check::<Framebuffer<Turned>>();
    check::<Stream<Swapped>>();
}
