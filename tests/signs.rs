//! Fields, joined images and scaled ones, against a plain model of each.

mod common;

use common::*;
use embedded_graphics::image::{GetPixel, Image, ImageRaw};
use embedded_graphics::{
    mock_display::MockDisplay, pixelcolor::Gray8, prelude::*, primitives::Rectangle,
};
use ledmux::media::{Align, Beside, Data, Field, Font, Label, Marquee, Picture, Scaled};
use proptest::prelude::*;

const BACK: Gray8 = Gray8::new(255);
const BYTES: [u8; 200] = {
    let (mut bytes, mut at) = ([0; 200], 0);
    while at < 200 {
        (bytes[at], at) = (at as u8, at + 1);
    }
    bytes
};

fn image((width, height): (u32, u32)) -> ImageRaw<'static, Gray8> {
    ImageRaw::new(&BYTES[..(width * height) as usize], width)
}

/// The mock also fails if a pixel is drawn twice.
#[track_caller]
fn assert_draws(
    drawable: &impl Drawable<Color = Gray8>,
    area: Rectangle,
    color: impl Fn(Point) -> Option<Gray8>,
) {
    let (mut display, mut wanted) = (MockDisplay::new(), MockDisplay::new());
    let Ok(_) = drawable.draw(&mut display);
    area.points().for_each(|at| wanted.set_pixel(at, color(at - area.top_left).or(Some(BACK))));
    assert!(
        area.points()
            .chain(display.bounding_box().points())
            .all(|at| display.get_pixel(at) == wanted.get_pixel(at))
    );
}

proptest! {
    #![proptest_config(seeded(128))]

    #[test]
    fn a_field_stands_if_it_fits_and_else_rests_and_scrolls(size in (1..20_u32, 1..6_u32), (width, height) in (0..14_u32, 0..8_u32), rest in 0..3_u16, side in 0..3_usize) {
        let area = Rectangle::new(Point::new(3, 2), Size::new(width, height));
        let mut field = Field::new(image(size), area, BACK).aligned([Align::Left, Align::Center, Align::Right][side]).resting(rest);
        let (over, down) = (size.0 as i32 - width as i32, height.saturating_sub(size.1) as i32 / 2);
        let rested = |at| vec![at; rest.into()];
        let places = if over > 0 { [rested(0), (0..=over).collect(), rested(over)].concat() } else { vec![over * side as i32 / 2] };
        for (step, &gone) in places.iter().chain(&places).enumerate() {
            assert_draws(&field, area, |at| image(size).pixel(at + Point::new(gone, -down)));
            prop_assert_eq!(field.step(), (step + 1) % places.len() == 0);
        }
    }

    #[test]
    fn a_ticker_follows_itself(size in (1..20_u32, 1..4_u32), width in 0..40_u32, gap in 0..5_u16, steps in 0..90_u32) {
        let area = Rectangle::new(Point::new(3, 2), Size::new(width, size.1));
        let mut ticker = Field::new(image(size), area, BACK).aligned(Align::Right).ticker(gap);
        ticker.set_position(steps);
        let period = size.0 as i32 + i32::from(gap);
        assert_draws(&ticker, area, |at| image(size).pixel(Point::new((at.x + steps as i32) % period, at.y)));
    }

    #[test]
    fn any_part_of_an_icon_beside_large_text(icon in (1..6_u32, 1..9_u32), text in (1..6_u32, 1..4_u32), gap in 0..3_u8, (x, y, width, height) in (0..20_i32, 0..8_i32, 0..20_u32, 0..9_u32)) {
        let both = Beside { left: image(icon), gap, right: Scaled::<_, 3>(image(text)), background: BACK };
        let part = Rectangle::new(Point::new(x, y), Size::new(width, height)).intersection(&both.bounding_box());
        let down = |height: u32| (both.size().height - height) as i32 / 2;
        assert_draws(&Image::new(&both.sub_image(&part), Point::zero()), Rectangle::new(Point::zero(), part.size), |at| {
            let at = at + part.top_left;
            let large = at - Point::new(icon.0 as i32 + i32::from(gap), down(3 * text.1));
            let in_text = (large.x >= 0 && large.y >= 0).then(|| image(text).pixel(large / 3)).flatten();
            image(icon).pixel(at - Point::new(0, down(icon.1))).or(in_text)
        });
    }
}

const ARROW: Data =
    ledmux::flash!(b"LP\x01\x01\x03\0\x02\0\x01\0\x02\0\0\0\0\xFF\xFF\xFF\x64\0\x40\xE0");

#[test]
fn nothing_panics_near_the_ends_of_the_coordinates() {
    const FONT: Data = ledmux::flash!(b"LF\x01\x03\x02\x01\0L\0\0\x03\x80\xC0");
    let arrow = Picture::new(ARROW).unwrap();
    let mut label = Label::<_, 20>::new(Font::new(FONT).unwrap(), RgbColor::RED, RgbColor::BLUE);
    label.set_text("LLLLLLLLLLLLLLLLLLLL").unwrap();
    let both =
        Beside { left: arrow.sprite(), gap: 2, right: label.clone(), background: RgbColor::RED };
    let mut canvas = ledmux::Framebuffer::<Plain<ledmux::hub75::Panel<8, 8, 1>>>::new();
    for edge in (0..20).flat_map(|by| [i32::MAX - by, i32::MIN + by]) {
        for corner in [Point::new(edge, 0), Point::new(0, edge), Point::new(edge, edge)] {
            let Ok(()) = Image::new(&arrow, corner).draw(&mut canvas);
            let Ok(()) = Image::new(&arrow.sprite(), corner).draw(&mut canvas);
            let Ok(()) = Image::new(&Scaled::<_, 3>(arrow), corner).draw(&mut canvas);
            let Ok(()) = Image::new(&label, corner).draw(&mut canvas);
            let Ok(()) = Image::new(&both, corner).draw(&mut canvas);
            let area = Rectangle::new(corner, Size::new(9, 9));
            let Ok(()) =
                Field::new(Scaled::<_, 2>(arrow), area, RgbColor::RED).ticker(1).draw(&mut canvas);
            let Ok(()) = Field::new(both.clone(), area, RgbColor::RED).draw(&mut canvas);
        }
    }
    assert!(canvas.bounding_box().points().all(|at| canvas.pixel(at) == Some(RgbColor::BLACK)));
}

#[test]
fn a_sprites_holes_get_the_background() {
    let arrow = Picture::<Gray8>::new(ARROW).unwrap();
    let seen = |at: Point| matches!((at.x, at.y), (1, 0) | (0..3, 1)).then_some(Gray8::WHITE);
    let (area, dark) = (Rectangle::new(Point::new(3, 2), Size::new(6, 4)), Gray8::new(9));
    let low = Rectangle::new(area.top_left, Size::new(6, 2));
    assert_draws(&Field::new(arrow.sprite(), low, dark), low, |at| seen(at).or(Some(dark)));
    let mut marquee = Marquee::new(arrow.sprite(), area, dark);
    marquee.set_position(7);
    assert_draws(&marquee, area, |at| seen(at + Point::new(1, 0)).or(Some(dark)));

    let mut display = MockDisplay::new();
    display.set_allow_overdraw(true);
    let Ok(()) = Field::new(Scaled::<_, 2>(arrow.sprite()), area, dark).draw(&mut display);
    assert!(
        area.points()
            .all(|at| display.get_pixel(at) == seen((at - area.top_left) / 2).or(Some(dark)))
    );
}

#[test]
fn a_ticker_draws_only_what_is_on_the_target() {
    // The mock fails on any pixel beyond it.
    let area = Rectangle::new(Point::new(-2_000_000_003, 0), Size::new(u32::MAX, 2));
    let mut ticker = Field::new(image((7, 2)), area, BACK).ticker(3);
    ticker.set_position(5);
    let seen = Rectangle::new(Point::zero(), Size::new(64, 2));
    assert_draws(&ticker, seen, |at| image((7, 2)).pixel(Point::new((at.x + 8) % 10, at.y)));
}

#[test]
fn the_space_between_letters_can_be_set() {
    const FONT: Data = ledmux::flash!(b"LF\x01\x03\x02\x02\0L\0\0\x03\x80\xC0M\0\0\x03\xC0\xC0");
    fn check<const SPACING: i8>() {
        let mut label = Label::<_, 2>::new(Font::new(FONT).unwrap(), Gray8::new(1), BACK);
        label.set_text("L").unwrap();
        let mut label = label.with_spacing::<SPACING>();
        std::fmt::Write::write_str(&mut label, "M").unwrap();
        let advance = (3 + i32::from(SPACING)).max(0);
        let area = Rectangle::new(Point::zero(), Size::new(2 * advance as u32, 2));
        let is_lit =
            |at: Point| at.x % advance < 2 && (at.x, at.y) != (1, 0) || (at.x, advance) == (1, 1);
        let color = |at| is_lit(at).then_some(Gray8::new(1));
        assert_draws(&Image::new(&label, Point::zero()), area, color);
        #[cfg(feature = "text")]
        {
            use embedded_graphics::text::{Baseline, Text};
            let style = ledmux::media::FontStyle::new(Font::new(FONT).unwrap(), Gray8::new(1));
            let style = style.with_spacing::<SPACING>().with_background(BACK);
            assert_draws(
                &Text::with_baseline("LM", Point::zero(), style, Baseline::Top),
                area,
                color,
            );
        }
    }
    for check in
        [check::<-5>, check::<-2>, check::<-1>, check::<0>, check::<1>, check::<6>, check::<20>]
    {
        check();
    }
}
