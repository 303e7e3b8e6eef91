//! Runs and changes, from the converter to what the crate draws.

mod common;

use common::*;
use embedded_graphics::image::{Image, ImageDrawableExt};
use embedded_graphics::mock_display::MockDisplay;
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use image::{Rgb, RgbImage};
use ledmux::media::{Data, Picture};
use ledmux_assets::Scale;
use proptest::prelude::*;

/// One of `colors` colours. Twelve bits cannot hold the `fine` ones.
fn speck(seed: u32, colors: u32, fine: bool) -> Rgb<u8> {
    let index = (seed.wrapping_mul(0x9E37_79B9) >> 12) % colors;
    Rgb([index, index >> 4, index >> 8].map(|part| (part % 16 * 17) as u8 ^ u8::from(fine)))
}

/// Each frame paints a rectangle, flat or speckled, over the one before.
fn films() -> impl Strategy<Value = Vec<(RgbImage, u16)>> {
    let patch = (0..40_u32, 0..20_u32, 0..64_u32, 0..24_u32, any::<bool>(), any::<u32>());
    let colors = prop::sample::select(&[2, 4, 16, 200, 4_096][..]);
    let film = (1..64_u32, 1..24_u32, colors, any::<bool>(), prop::collection::vec(patch, 1..12));
    film.prop_map(|(width, height, colors, fine, patches)| {
        let mut picture = RgbImage::new(width, height);
        let paint = |(left, top, across, down, is_flat, seed): (u32, u32, u32, u32, bool, u32)| {
            for (x, y, pixel) in picture.enumerate_pixels_mut() {
                if (left % width..left + across).contains(&x)
                    && (top % height..top + down).contains(&y)
                {
                    *pixel =
                        speck(if is_flat { seed } else { seed ^ (x * x + 64 * y) }, colors, fine);
                }
            }
            (picture.clone(), 20 + (seed % 90) as u16)
        };
        patches.into_iter().map(paint).collect()
    })
}

fn drawn(thing: &impl ImageDrawable<Color = Rgb888>) -> MockDisplay<Rgb888> {
    let mut display = MockDisplay::new();
    Image::new(thing, Point::zero()).draw(&mut display).unwrap();
    display
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn any_frame_and_any_part_of_it_draws_alone(film in films(), part in (0..64, 0..24, 0..64_u32, 0..24_u32)) {
        let asset = convert(&for_board("rgb595").scale(Scale::None), animation(&film)).unwrap();
        let picture = Picture::<Rgb888>::new(Data::new(asset.data())).unwrap();
        let part = Rectangle::new(Point::new(part.0, part.1), Size::new(part.2, part.3));
        let mut ms = 0;
        for (wanted, delay) in &film {
            let frame = picture.frame_at(ms);
            for area in [frame.bounding_box(), part.intersection(&frame.bounding_box())] {
                let mut right = MockDisplay::new();
                for point in area.points() {
                    let Rgb([red, green, blue]) = wanted[(point.x as u32, point.y as u32)];
                    right.set_pixel(point - area.top_left, Some(Rgb888::new(red, green, blue)));
                }
                drawn(&frame.sub_image(&area)).assert_eq(&right);
            }
            ms += u32::from(*delay);
        }
    }

    #[test]
    fn damaged_runs_and_changes_are_refused_or_draw(film in films(), changes in prop::collection::vec((any::<prop::sample::Index>(), any::<u8>()), 20)) {
        let asset = convert(&for_board("rgb595").scale(Scale::None), animation(&film)).unwrap();
        for (at, value) in changes {
            let mut bytes = asset.data().to_vec();
            *at.get_mut(&mut bytes) = value;
            for frame in Picture::<Rgb888>::new(Data::new(&bytes)).iter().flat_map(Picture::frames) {
                let part = frame.sub_image(&Rectangle::new(Point::zero(), Size::new(64, 24)));
                prop_assert_eq!(drawn(&part).affected_area().size, part.size());
            }
        }
    }
}

fn noise(frames: u32) -> Vec<u8> {
    let frame = |number: u32| {
        (RgbImage::from_fn(64, 32, |x, y| speck((x + 64 * y + 9 * number).pow(2), 200, false)), 50)
    };
    animation(&(0..frames).map(frame).collect::<Vec<_>>())
}

#[test]
fn a_small_thing_that_moves_takes_little_room() {
    let frame = |number: u32| {
        let mut picture = speckles(64, 32);
        picture[(number % 64, 9)] = Rgb([255; 3]);
        (picture, 40)
    };
    let film = animation(&(0..100).map(frame).collect::<Vec<_>>());
    let length = convert(&for_board("hub75-mega"), film).unwrap().data().len();
    assert!(length < 8_000, "{length}");
}

#[test]
fn too_much_for_an_avr_is_refused_with_options_that_fit() {
    let message = convert(&for_board("hub75-mega"), noise(24)).unwrap_err();
    let number_after = |words: &str| -> usize {
        let rest = message.split(words).nth(1).unwrap_or_else(|| panic!("{message}"));
        rest.split([' ', ',', ';']).next().unwrap().parse().unwrap()
    };
    assert_eq!(number_after("it needs ") - number_after(" bytes, "), 32_767);
    for converter in [
        for_board("hub75-mega").every(number_after("--every ")),
        for_board("hub75-mega").colors(number_after("--colors ")),
        for_board("hub75-mega").any_length(true),
        for_board("rp2040-pio"),
    ] {
        let asset = convert(&converter, noise(24)).unwrap();
        assert_eq!(frames(&asset).iter().map(|frame| frame.1).sum::<u16>(), 24 * 50);
    }
}

#[test]
fn more_than_64_kib_opens_whole() {
    let asset = convert(&for_board("rp2040-pio"), noise(40)).unwrap();
    assert!(asset.data().len() > 65_536);
    let last = RgbImage::from_fn(64, 32, |x, y| speck((x + 64 * y + 9 * 39).pow(2), 200, false));
    assert_eq!(frames(&asset)[39].0, last);
}
