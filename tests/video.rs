//! `fill_contiguous` leaves the same bytes as drawing pixel by pixel.

mod common;

use common::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use ledmux::hub75::scan::{self, Indoor, Place, Scan};
use ledmux::hub75::{Panel, Wiring};
use ledmux::stream::{Bus, Stream, StreamConfig};
use ledmux::{ColorOrder, Effects, Framebuffer, Rotation};
use proptest::test_runner::TestRunner;

/// A colour that is read back stands for its levels, even where they have more than eight bits.
fn is_as_pixel_by_pixel<D: Default + Effects<Color = Rgb888>>() {
    let whole = D::default().bounding_box();
    let (width, height) = (whole.size.width, whole.size.height);
    let area =
        (-9..width as i32, -3..height as i32, 0..width + 12, 0..height + 6, 0..2 * width * height);
    let result = TestRunner::new(seeded(16)).run(&proptest::collection::vec(area, 3), |areas| {
        let (mut quick, mut plain) = (D::default(), D::default());
        let areas = areas
            .into_iter()
            .map(|(x, y, w, h, count)| (Rectangle::new(Point::new(x, y), Size::new(w, h)), count));
        for (area, count) in [(whole, width * height)].into_iter().chain(areas) {
            let colors = (0..count).map(|index| speckles(index, count));
            let _ = quick.fill_contiguous(&area, colors.clone());
            let _ = plain.draw_iter(area.points().zip(colors).map(|(at, color)| Pixel(at, color)));
        }
        whole.points().for_each(|at| assert_eq!(quick.color_at(at), plain.color_at(at), "at {at}"));
        Ok(())
    });
    result.unwrap();
}

/// Its first and fourth columns are where a straight panel has them.
struct Crossed;

impl Scan for Crossed {
    const ROWS_PER_ADDRESS: usize = 2;

    fn place(x: usize, y: usize, width: usize, height: usize) -> Place {
        Indoor::place(x & !3 | [0, 2, 1, 3][x % 4], y, width, height)
    }
}

macro_rules! cases {
    ($($name:ident: $layout:ty $(, $setting:ident: $kind:ty = $value:expr)* => $bus:expr;)*) => {$(
        #[test]
        fn $name() {
            setup!(Setup: $layout, FRAME_HZ: u32 = 10 $(, $setting: $kind = $value)*);
            impl StreamConfig for Setup {
                const BUS_HZ: u32 = 10_000_000;
                const BUS: Bus = $bus;
            }
            is_as_pixel_by_pixel::<Framebuffer<Setup>>();
            is_as_pixel_by_pixel::<Stream<Setup>>();
        }
    )*};
}

const WALL: Wiring = Wiring::new().tiles(2, 2).serpentine(true);
const LISTED: Wiring = Wiring::new().cable(
    (16, 8),
    &[
        (0, 0, Rotation::Deg180),
        (3, 8, Rotation::Deg0),
        (20, 0, Rotation::Deg90),
        (28, 4, Rotation::Deg0),
    ],
);
const SCATTERED: Bus = Bus::new().colors([15, 6, 7, 14, 9, 12]);

cases! {
    plain: Panel<72, 8, 8> => Bus::new();
    unaligned: Panel<38, 6, 5>, GAMMA: bool = true, MIRROR: bool = true => Bus::new().swapped(true);
    deep: Panel<40, 4, 11>, CIE_CURVE: bool = true, WHITE_BALANCE: [u8; 3] = [255, 220, 0] => SCATTERED;
    reordered: Panel<16, 4, 2>, WIRING: Wiring = Wiring::new().color_order(ColorOrder::Gbr).first_bit(0) => SCATTERED;
    wall: Panel<48, 8, 7>, WIRING: Wiring = WALL, GAMMA: bool = true => Bus::new().swapped(true);
    odd_panels: Panel<28, 8, 3>, WIRING: Wiring = WALL, ROTATION: Rotation = Rotation::Deg180 => Bus::new();
    listed: Panel<44, 16, 5>, WIRING: Wiring = LISTED => Bus::new();
    listed_and_mirrored: Panel<46, 16, 5>, WIRING: Wiring = LISTED, MIRROR: bool = true => Bus::new();
    turned: Panel<12, 40, 9>, ROTATION: Rotation = Rotation::Deg270 => Bus::new().swapped(true);
    outdoor: Panel<32, 16, 6, scan::Spiral>, WIRING: Wiring = WALL => SCATTERED.swapped(true);
    interleaved: Panel<16, 8, 4, scan::P3Outdoor> => Bus::new();
    dithered: Panel<38, 10, 4>, DITHER: bool = true, GAMMA: bool = true, ROTATION: Rotation = Rotation::Deg90 => SCATTERED;
    dithered_on_and_off: Panel<38, 4, 1>, DITHER: bool = true, MIRROR: bool = true => Bus::new();
    dithered_and_deep: Panel<16, 4, 10>, DITHER: bool = true, CIE_CURVE: bool = true => Bus::new();
    crossed: Panel<16, 4, 4, Crossed> => Bus::new();
}
