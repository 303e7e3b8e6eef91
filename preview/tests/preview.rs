//! The preview's light, and its stored pictures.

use std::panic::{AssertUnwindSafe, catch_unwind};

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use ledmux::{Config, Rotation, hub75};
use ledmux_preview::Preview;

struct Setup<const BITS: usize>;

impl<const BITS: usize> Config for Setup<BITS> {
    type Layout = hub75::Panel<4, 2, BITS>;
    const CPU_HZ: u32 = 125_000_000;
    const ROTATION: Rotation = Rotation::Deg90;
    const CIE_CURVE: bool = true;
}

fn red_of<const BITS: usize>(channel: u8, brightness: u8) -> f64 {
    let mut preview = Preview::<Setup<BITS>>::new();
    let Ok(()) = Pixel(Point::new(1, 3), Rgb888::new(channel, 0, 0)).draw(preview.canvas());
    preview.set_brightness(brightness);
    preview.light().shares()[3][1][0]
}

#[test]
fn it_has_the_depth_the_curve_and_the_brightness() {
    assert!((red_of::<12>(128, 255) - 0.186).abs() < 0.001);
    assert!(red_of::<12>(2, 255) > red_of::<12>(1, 255));
    assert_eq!(red_of::<2>(150, 255), 1.0 / 3.0);
    assert_eq!([255, 4, 0].map(|brightness| red_of::<8>(255, brightness)), [1.0, 5.0 / 256.0, 0.0]);
}

#[test]
fn a_failure_shows_the_difference_and_keeps_the_stored_picture() {
    let (folder, mut preview) = (tempfile::tempdir().unwrap(), Preview::<Setup<12>>::new());
    let file = |name| folder.path().join(name);
    let complaint = |preview: &Preview<_>| {
        let outcome = catch_unwind(AssertUnwindSafe(|| preview.assert_matches(file("sign.png"))));
        outcome.err().map(|panic| *panic.downcast::<String>().unwrap())
    };
    assert!(complaint(&preview).unwrap().contains("rename"));
    std::fs::rename(file("sign.new.png"), file("sign.png")).unwrap();
    assert_eq!(complaint(&preview), None);

    let Ok(()) = Pixel(Point::new(1, 1), Rgb888::new(0, 0, 1)).draw(preview.canvas());
    assert!(complaint(&preview).unwrap().contains("\n..\n.#\n..\n..\n"));
    assert!(file("sign.diff.png").exists());
    assert_eq!(complaint(&Preview::new()), None);

    let mut encoder =
        png::Encoder::new(std::fs::File::create(file("sign.png")).unwrap(), 2, 2_000_000_000);
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_depth(png::BitDepth::Sixteen);
    encoder.write_header().unwrap().write_chunk(png::chunk::IDAT, &[]).unwrap();
    assert!(complaint(&preview).unwrap().contains("it is 2x2000000000, and the panel is 2x4"));
}

#[test]
fn it_shows_a_mapped_matrix_as_it_is_seen() {
    struct Microbit;
    impl Config for Microbit {
        type Layout = ledmux::custom::MicrobitV1<4>;
        const CPU_HZ: u32 = 16_000_000;
    }
    let mut preview = Preview::<Microbit>::new();
    let Ok(()) = Pixel(Point::new(3, 1), GrayColor::WHITE).draw(preview.canvas());
    assert_eq!(preview.light().ascii(), ".....\n...R.\n.....\n.....\n.....\n");
}
