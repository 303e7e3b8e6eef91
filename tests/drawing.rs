//! Any drawing lights the same picture as a plain array does.

mod common;

use common::*;
use embedded_graphics::image::Image;
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_5X7};
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, PrimitiveStyle, Rectangle};
use embedded_graphics::text::Text;
use ledmux::hub75;
use proptest::prelude::*;
use proptest::test_runner::TestRunner;

on_every_board!(any_drawing_matches_the_reference);

#[derive(Clone, Debug)]
enum Stroke {
    Clear(Rgb888),
    Pixel(Point, Rgb888),
    Solid(Rectangle, Rgb888),
    /// So many colours, from the speckles.
    Contiguous(Rectangle, u32),
    Circle(Point, u32, Rgb888),
    Text(Point, Rgb888),
}

fn strokes(width: i32, height: i32) -> impl Strategy<Value = Vec<Stroke>> {
    let color = || any::<[u8; 3]>().prop_map(|[red, green, blue]| Rgb888::new(red, green, blue));
    let point = move || (-9..width + 3, -9..height + 3).prop_map(Point::from);
    let area = move || {
        (point(), 0..width as u32 + 12, 0..height as u32 + 12)
            .prop_map(|(at, w, h)| Rectangle::new(at, Size::new(w, h)))
    };
    let stroke = prop_oneof![
        1 => color().prop_map(Stroke::Clear),
        3 => (point(), color()).prop_map(|(at, color)| Stroke::Pixel(at, color)),
        6 => (area(), color()).prop_map(|(area, color)| Stroke::Solid(area, color)),
        3 => (area(), 0..3 * (width * height) as u32).prop_map(|(area, count)| Stroke::Contiguous(area, count)),
        2 => (point(), 0..30_u32, color()).prop_map(|(at, size, color)| Stroke::Circle(at, size, color)),
        1 => (point(), color()).prop_map(|(at, color)| Stroke::Text(at, color)),
    ];
    prop::collection::vec(stroke, 1..10)
}

fn draw<D: DrawTarget<Color: From<Rgb888>>>(
    stroke: &Stroke,
    target: &mut D,
) -> Result<(), D::Error> {
    match *stroke {
        Stroke::Clear(color) => target.clear(color.into()),
        Stroke::Pixel(at, color) => Pixel(at, color.into()).draw(target),
        Stroke::Solid(area, color) => target.fill_solid(&area, color.into()),
        Stroke::Contiguous(area, count) => {
            target.fill_contiguous(&area, (0..count).map(|index| speckles(index, 1).into()))
        }
        Stroke::Circle(at, size, color) => {
            Circle::new(at, size).into_styled(PrimitiveStyle::with_fill(color.into())).draw(target)
        }
        Stroke::Text(at, color) => {
            Text::new("R2?", at, MonoTextStyle::new(&FONT_5X7, color.into())).draw(target).map(drop)
        }
    }
}

/// Has only `draw_iter`, so embedded-graphics itself says what the other methods mean.
struct Reference<L>(Levels, std::marker::PhantomData<L>);

impl<L: Panel> OriginDimensions for Reference<L> {
    fn size(&self) -> Size {
        Size::new(L::WIDTH as u32, L::HEIGHT as u32)
    }
}

impl<L: Panel> DrawTarget for Reference<L> {
    type Color = L::Color;
    type Error = ();

    fn draw_iter<I: IntoIterator<Item = Pixel<L::Color>>>(&mut self, pixels: I) -> Result<(), ()> {
        let area = self.bounding_box();
        for Pixel(at, color) in pixels.into_iter().filter(|pixel| area.contains(pixel.0)) {
            self.0[at.y as usize][at.x as usize] = levels_of::<L>(color);
        }
        Ok(())
    }
}

fn any_drawing_matches_the_reference<L: Panel>() {
    let result =
        TestRunner::new(seeded(48)).run(&strokes(L::WIDTH as i32, L::HEIGHT as i32), |strokes| {
            let mut rig = Rig::<Plain<L>>::new();
            let mut reference =
                Reference::<L>(vec![vec![[0; 3]; L::WIDTH]; L::HEIGHT], Default::default());
            for stroke in &strokes {
                draw(stroke, &mut rig.canvas).unwrap();
                draw(stroke, &mut reference).unwrap();
            }
            rig.assert_shows(&reference.0);
            Ok(())
        });
    result.unwrap();
}

#[test]
fn a_tinybmp_picture_lights() {
    let mut file = vec![0; 62];
    file[..2].copy_from_slice(b"BM");
    // Length, start of the pixels, header length, width, height, planes, depth.
    for (at, value) in [(2, 62), (10, 54), (14, 40), (18, 2), (22, 1), (26, 1), (28, 24)] {
        file[at] = value;
    }
    file[54..60].copy_from_slice(&[0, 255, 255, 255, 0, 0]);
    let mut rig = Rig::<Plain<hub75::Panel<64, 32, 1>>>::new();
    let picture = tinybmp::Bmp::<Rgb888>::from_slice(&file).unwrap();
    Image::new(&picture, Point::new(1, 0)).draw(&mut rig.canvas).unwrap();
    assert!(rig.frame().ascii().starts_with(".YB."));
}

#[test]
fn buffers_have_the_promised_sizes() {
    use ledmux::{Framebuffer, bicolor, colorduino, decade, rgb595};
    assert_eq!(size_of::<Framebuffer<Plain<hub75::Panel<64, 32, 1>>>>(), 1_024);
    assert_eq!(size_of::<Framebuffer<Plain<hub75::Panel<640, 32, 4>>>>(), 10 * 4_096);
    assert_eq!(size_of::<Framebuffer<Plain<hub75::PackedPanel<32, 32>>>>(), 1_536);
    assert_eq!(size_of::<Framebuffer<Plain<bicolor::Panel>>>(), 1_024);
    assert_eq!(size_of::<Framebuffer<Plain<decade::Panel>>>(), 8);
    assert_eq!(size_of::<Framebuffer<Plain<colorduino::Panel>>>(), 192);
    assert_eq!(size_of::<Framebuffer<Plain<rgb595::Panel>>>(), 192);
}
