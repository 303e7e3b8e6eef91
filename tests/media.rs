//! Pictures, fonts and the marquee. The bytes here are format version 1, which must always open.

mod common;

use std::fmt::Write;

use embedded_graphics::image::{Image, ImageDrawableExt};
use embedded_graphics::mock_display::MockDisplay;
use embedded_graphics::pixelcolor::{BinaryColor, Rgb888};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use ledmux::media::{Data, DataError, Direction, Font, Label, Marquee, Picture, TextTooLong};
use proptest::prelude::*;

/// 3x2 in black, red and blue: two frames, of 50 and 300 ms.
const ANIMATION: &[u8] =
    b"LP\x01\x02\x03\0\x02\0\x02\0\x03\0\0\0\0\xFF\0\0\0\0\xFF\x32\0\x18\x90\x2C\x01\xA8\x04";
/// `?`, `i`, a wide `w` and an `é`, two high.
const FONT: &[u8] = b"LF\x01\x09\x02\x04\0?\0\0\x01\x80\0\0\0i\0\0\x02\x80\0\x80\0w\0\0\x09\x80\x80\x7F\0\xE9\0\0\x02\x40\0\x80\0";

fn drawn<C: PixelColor>(thing: &impl Drawable<Color = C>) -> MockDisplay<C> {
    let mut display = MockDisplay::new();
    let Ok(_) = thing.draw(&mut display);
    display
}

fn picture(bytes: &[u8]) -> Result<Picture<'_, Rgb888>, DataError> {
    Picture::new(Data::new(bytes))
}

fn label(text: &str) -> Label<'static, BinaryColor, 8> {
    let mut label =
        Label::new(Font::new(Data::new(FONT)).unwrap(), BinaryColor::On, BinaryColor::Off);
    label.set_text(text).unwrap();
    label
}

#[test]
fn an_animation_has_its_frames_and_delays() {
    let frames: Vec<_> = picture(ANIMATION).unwrap().frames().collect();
    drawn(&Image::new(&frames[0], Point::new(1, 1))).assert_pattern(&["    ", " KRB", " BRK"]);
    drawn(&Image::new(&frames[1], Point::zero())).assert_pattern(&["BBB", "KKR"]);
    let delays = [0, 49, 50, 349, 350, u32::MAX].map(|ms| frames[1].frame_at(ms).delay_ms());
    assert_eq!(delays, [50, 50, 300, 300, 50, 50]);
}

#[test]
fn each_depth_draws() {
    let header = |bits, colors| vec![b'L', b'P', 1, bits, 3, 0, 1, 0, 1, 0, colors, 0];
    let palette = [255, 0, 0, 0, 255, 0];
    for bytes in [
        [&header(1, 2)[..], &palette, &[0, 0, 0b0110_0000]].concat(),
        [&header(4, 2)[..], &palette, &[0, 0, 0x01, 0x10]].concat(),
        [&header(8, 2)[..], &palette, &[0, 0, 0, 1, 1]].concat(),
        [&header(24, 0)[..], &[0, 0], &palette, &[0, 255, 0]].concat(),
    ] {
        drawn(&Image::new(&picture(&bytes).unwrap().frame_at(9), Point::zero()))
            .assert_pattern(&["RGG"]);
    }
}

#[test]
fn a_part_of_a_picture_draws() {
    let picture = picture(ANIMATION).unwrap();
    let part = picture.sub_image(&Rectangle::new(Point::new(1, 1), Size::new(9, 9)));
    drawn(&Image::new(&part, Point::zero())).assert_pattern(&["RK"]);
    let mut display = MockDisplay::new();
    picture
        .draw_sub_image(&mut display, &Rectangle::new(Point::new(-1, -1), Size::new(3, 2)))
        .unwrap();
    display.assert_pattern(&["   ", " KR"]);
}

#[test]
fn malformed_data_is_an_error() {
    let changed =
        |bytes: &[u8], at: usize, value| [&bytes[..at], &[value], &bytes[at + 1..]].concat();
    for (at, value, error) in [
        (1, b'F', DataError::WrongKind),
        (2, 3, DataError::Version(3)),
        (3, 3, DataError::Value),
        (4, 0, DataError::Value),
        (5, 255, DataError::Length),
        (8, 0, DataError::Value),
        (10, 5, DataError::Value),
        (28, 0x0C, DataError::Value),
    ] {
        assert_eq!(picture(&changed(ANIMATION, at, value)).err(), Some(error), "byte {at}");
    }
    assert_eq!(
        Picture::bitmap(Data::new(ANIMATION), Rgb888::RED, Rgb888::BLUE).err(),
        Some(DataError::WrongKind)
    );
    for (at, value) in [(7, b'z'), (10, 10)] {
        assert_eq!(Font::new(Data::new(&changed(FONT, at, value))).err(), Some(DataError::Value));
    }
    assert!((0..ANIMATION.len()).all(|length| picture(&ANIMATION[..length]).is_err()));
    assert!((0..FONT.len()).all(|length| Font::new(Data::new(&FONT[..length])).is_err()));
    assert_eq!(picture(&[ANIMATION, &[0]].concat()).err(), Some(DataError::Length));
}

proptest! {
    #![proptest_config(common::seeded(3_000))]

    #[test]
    fn damaged_data_is_refused_or_draws_whole(changes in prop::collection::vec((any::<prop::sample::Index>(), prop_oneof![0..9_u8, any::<u8>()]), 1..4)) {
        let damaged = |bytes: &[u8]| {
            let mut bytes = bytes.to_vec();
            changes.iter().for_each(|(at, value)| *at.get_mut(&mut bytes) = *value);
            bytes
        };
        for frame in picture(&damaged(ANIMATION)).iter().flat_map(Picture::frames) {
            prop_assert_eq!(drawn(&Image::new(&frame, Point::zero())).affected_area(), frame.bounding_box());
        }
        if let Ok(font) = Font::new(Data::new(&damaged(FONT))) {
            let mut label = Label::<_, 8>::new(font, BinaryColor::On, BinaryColor::Off);
            label.set_text("wié").unwrap();
            let area = drawn(&Image::new(&label, Point::zero())).affected_area();
            prop_assert_eq!(area.size.width, label.size().width);
        }
    }
}

#[test]
fn a_label_sets_its_glyphs_side_by_side() {
    drawn(&Image::new(&label("iwé€"), Point::zero()))
        .assert_pattern(&["#.#.......#.##", "#..#######.#.."]);
}

#[test]
fn text_that_is_too_long_leaves_the_old_text() {
    let mut label = label("ii");
    assert_eq!(label.set_text("wwwwwwwww"), Err(TextTooLong));
    assert!(write!(label, "wwwwwww").is_err());
    write!(label, "{}", 1).unwrap();
    assert_eq!((label.text(), label.size()), ("ii1", Size::new(5, 2)));
}

#[test]
fn a_marquee_runs_in_every_direction() {
    let (content, black) = (picture(ANIMATION).unwrap(), Rgb888::BLACK);
    for (width, height) in [(5, 4), (2, 1), (1, 6)] {
        let window = Rectangle::new(Point::new(7, 9), Size::new(width as u32, height as u32));
        for (direction, start, motion, steps) in [
            (Direction::Left, (width, 0), (-1, 0), width + 3),
            (Direction::Right, (-3, 0), (1, 0), width + 3),
            (Direction::Up, (0, height), (0, -1), height + 2),
            (Direction::Down, (0, -2), (0, 1), height + 2),
        ] {
            let mut marquee =
                Marquee::new(content, window, black).towards(Direction::Up).towards(direction);
            for step in (0..steps).chain(0..steps) {
                let mut expected = MockDisplay::new();
                expected.set_allow_overdraw(true);
                expected.fill_solid(&window, black).unwrap();
                let at = window.top_left + Point::from(start) + Point::from(motion) * step;
                Image::new(&content, at).draw(&mut expected.clipped(&window)).unwrap();
                drawn(&marquee).assert_eq(&expected);
                assert_eq!(marquee.step(), step == steps - 1);
            }
        }
    }
}

#[test]
fn a_marquee_passes_through_its_window_and_starts_again() {
    let window = Rectangle::new(Point::new(1, 0), Size::new(3, 3));
    let mut marquee = Marquee::new(label("éi"), window, BinaryColor::Off);
    let (top, bottom) = ("....##....", "...#.#....");
    for step in (0..7).chain(0..7) {
        let rows = [top, bottom, ".........."].map(|row| format!(" {}", &row[step..step + 3]));
        // The mock also fails if a pixel is drawn twice.
        drawn(&marquee).assert_pattern(&[&rows[0], &rows[1], &rows[2]]);
        assert_eq!(marquee.step(), step == 6);
    }
}

#[test]
fn the_text_can_shrink_while_it_scrolls() {
    let mut marquee = Marquee::new(
        label("www"),
        Rectangle::new(Point::zero(), Size::new(3, 1)),
        BinaryColor::Off,
    );
    marquee.set_position(20);
    marquee.content_mut().set_text("").unwrap();
    drawn(&marquee).assert_pattern(&["..."]);
    assert!(marquee.step());
}

#[test]
fn extreme_windows_draw_only_what_is_on_the_board() {
    use embedded_graphics::image::GetPixel;
    for (corner, side) in [i32::MIN, -1, i32::MAX]
        .into_iter()
        .flat_map(|corner| [0, 1, u32::MAX].map(|side| (corner, side)))
    {
        let window = Rectangle::new(Point::new_equal(corner), Size::new_equal(side));
        let mut marquee = Marquee::new(label("w"), window, BinaryColor::On);
        marquee.set_position(u32::MAX - 1);
        marquee.step();
        let mut board = ledmux::Framebuffer::<common::Plain<ledmux::decade::Panel>>::new();
        marquee.draw(&mut board).unwrap();
        assert_eq!(board.pixel(Point::new(7, 7)), Some((corner < 0 && side > 1).into()));
    }
}
