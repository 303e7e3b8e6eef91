//! From picture files to what the crate draws.

mod common;

use common::*;
use gif::DisposalMethod;
use image::{ImageFormat, Rgb, RgbImage, imageops};
use ledmux_assets::Scale;

fn png(picture: &RgbImage) -> Vec<u8> {
    encoded(picture, ImageFormat::Png)
}

fn flat(width: u32, height: u32, color: [u8; 3]) -> Vec<u8> {
    png(&RgbImage::from_pixel(width, height, Rgb(color)))
}

#[test]
fn each_format_gives_its_pixels() {
    let picture = speckles(8, 8);
    for format in [ImageFormat::Png, ImageFormat::Bmp, ImageFormat::Gif] {
        assert_eq!(
            still(&for_board("colorduino"), encoded(&picture, format)),
            picture,
            "{format:?}"
        );
    }
    let halves =
        RgbImage::from_fn(64, 64, |x, _| Rgb(if x < 32 { [255, 0, 0] } else { [0, 255, 255] }));
    let jpeg = encoded(&halves, ImageFormat::Jpeg);
    assert!(letters(&still(&for_board("colorduino"), &jpeg)).starts_with("RRRRCCCC/"));
    // A camera that was held upside down says so in an Exif header.
    let exif =
        b"\xFF\xE1\0\x22Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x03\0\0\0\0\0\0";
    let turned = [&jpeg[..2], exif, &jpeg[2..]].concat();
    assert!(letters(&still(&for_board("colorduino"), turned)).starts_with("CCCCRRRR/"));
}

#[test]
fn whole_multiples_scale_exactly() {
    let enlarged = |picture: &RgbImage, by| {
        RgbImage::from_fn(picture.width() * by, picture.height() * by, |x, y| {
            *picture.get_pixel(x / by, y / by)
        })
    };
    for by in [2, 3, 7] {
        assert_eq!(
            still(&for_board("rgb595"), png(&enlarged(&speckles(8, 8), by))),
            speckles(8, 8)
        );
    }
    assert_eq!(still(&for_board("rgb595"), png(&speckles(2, 2))), enlarged(&speckles(2, 2), 4));
}

#[test]
fn other_shapes_fit_stretch_or_stay_wide() {
    let (wide, white) = (flat(30, 15, [255; 3]), |picture: &RgbImage| {
        picture.pixels().filter(|pixel| pixel[0] == 255).count()
    });
    let fitted = still(&for_board("rgb595"), &wide);
    assert_eq!(
        (white(&fitted), white(&imageops::crop_imm(&fitted, 0, 2, 8, 4).to_image())),
        (32, 32)
    );
    for (scale, size) in
        [(Scale::Stretch, (8, 8)), (Scale::Height, (16, 8)), (Scale::None, (30, 15))]
    {
        let picture = still(&for_board("rgb595").scale(scale), &wide);
        assert_eq!((picture.dimensions(), white(&picture) as u32), (size, size.0 * size.1));
    }
    assert_eq!(white(&still(&for_board("rgb595"), flat(1, 999, [255; 3]))), 8);
}

#[test]
fn each_board_gets_its_nearest_colour() {
    for (board, wanted) in [
        ("hub75", [255, 255, 0]),
        ("hub75-mega", [204, 136, 119]),
        ("bicolor", [204, 136, 0]),
        ("decade", [255; 3]),
        ("rgb595-pwm", [197, 131, 123]),
        ("rgb595", [200, 128, 127]),
    ] {
        let picture = still(&for_board(board).scale(Scale::Stretch), flat(4, 4, [200, 128, 127]));
        assert!(picture.pixels().all(|pixel| pixel.0 == wanted), "{board}: {:?}", picture[(0, 0)]);
    }
}

#[test]
fn dithering_keeps_the_mean_light_and_leaves_the_border_black() {
    let picture = still(&for_board("hub75").dither(true), flat(32, 32, [64, 191, 0]));
    let lit =
        [0, 1, 2].map(|channel| picture.pixels().filter(|pixel| pixel[channel] == 255).count());
    // In sRGB, 64 should light 52 of the 1,024 LEDs, and 191 should light 533.
    assert!(lit[0].abs_diff(52) < 16 && lit[1].abs_diff(533) < 32 && lit[2] == 0, "{lit:?}");
    assert!(
        picture.enumerate_pixels().all(|(x, _, pixel)| (16..48).contains(&x) || pixel.0 == [0; 3])
    );
}

#[test]
fn data_takes_the_fewest_bits() {
    for (colors, bits) in [(1, 1), (2, 1), (3, 2), (16, 4), (17, 8), (128, 8), (256, 12), (257, 12)]
    {
        let picture = RgbImage::from_fn(32, 32, |x, y| {
            let index = (y * 32 + x) % colors;
            Rgb([(index % 16 * 17) as u8, (index / 16 % 16 * 17) as u8, (index / 256 * 17) as u8])
        });
        let asset = convert(&for_board("hub75-32x32"), png(&picture)).unwrap();
        assert_eq!((asset.data()[3], &frames(&asset)[0].0), (bits, &picture));
    }
}

#[test]
fn transparency_is_darkness() {
    let mut file = std::io::Cursor::new(Vec::new());
    image::RgbaImage::from_pixel(8, 8, image::Rgba([255, 100, 0, 51]))
        .write_to(&mut file, ImageFormat::Png)
        .unwrap();
    assert_eq!(still(&for_board("rgb595"), file.into_inner())[(0, 0)].0, [51, 20, 0]);
}

/// Each frame is its left edge, its pixels, its disposal and its delay. Index 0 is transparent.
fn gif(frames: &[(u16, &[u8], DisposalMethod, u16)]) -> Vec<u8> {
    let mut encoder =
        gif::Encoder::new(Vec::new(), 4, 1, &[255, 255, 255, 255, 0, 0, 0, 255, 0, 0, 0, 255])
            .unwrap();
    for &(left, pixels, dispose, delay) in frames {
        let frame = gif::Frame::from_indexed_pixels(pixels.len() as u16, 1, pixels, Some(0));
        encoder.write_frame(&gif::Frame { left, dispose, delay, ..frame }).unwrap();
    }
    encoder.into_inner().unwrap()
}

#[test]
fn a_gif_keeps_its_delays_transparency_and_disposal() {
    let file = gif(&[
        (0, &[1, 1, 1, 0], DisposalMethod::Keep, 5),
        (1, &[2, 0], DisposalMethod::Previous, 12),
        (2, &[3], DisposalMethod::Background, 0),
        (3, &[2], DisposalMethod::Keep, 7_000),
    ]);
    let asset = convert(&for_board("hub75-4x1"), file).unwrap();
    let seen: Vec<String> =
        frames(&asset).iter().map(|(picture, ms)| format!("{} {ms}", letters(picture))).collect();
    assert_eq!(seen, ["RRR. 50", "RGR. 120", "RRB. 100", "RR.G 65535", "RR.G 4465"]);

    // The preview is an animated PNG of the same frames.
    let folder = tempfile::tempdir().unwrap();
    let preview = folder.path().join("preview.png");
    asset.save(folder.path().join("out.rs"), Some(&preview)).unwrap();
    assert_eq!(for_board("hub75-4x1").convert(preview).unwrap().data(), asset.data());
}

#[test]
fn a_cut_file_is_an_error() {
    for format in [ImageFormat::Png, ImageFormat::Gif, ImageFormat::Bmp, ImageFormat::Jpeg] {
        let file = encoded(&speckles(16, 16), format);
        for length in (0..file.len() - 20).step_by(7) {
            assert!(
                convert(&for_board("decade"), &file[..length]).is_err(),
                "{format:?} cut at {length}"
            );
        }
    }
    let animation = gif(&[(0, &[1; 4][..], DisposalMethod::Keep, 5); 3]);
    for length in 0..animation.len() - 1 {
        // Cut between two frames, it is a GIF without a trailer.
        if let Ok(asset) = convert(&for_board("decade"), &animation[..length]) {
            assert!(asset.warnings()[0].contains("frames may be missing"), "cut at {length}");
            assert_eq!(animation[length], 0x21);
        }
    }
}

#[test]
fn limits_are_stated() {
    let mut huge = encoded(&speckles(2, 2), ImageFormat::Gif);
    huge[6..10].fill(0xFF);
    for (board, file, words) in [
        ("decade", huge, "65535x65535 pixels, and the limit is 1 to 8192"),
        ("decade", vec![b' '; (32 << 20) + 1], "limit of 32 MiB"),
        ("decade", gif(&[(0, &[1][..], DisposalMethod::Keep, 1); 1_001]), "limit of 1000 frames"),
        ("decade", b"II*\0\x08\0\0\0".to_vec(), "looks like Tiff"),
        ("decade", b"Dear reader,".to_vec(), "it is no PNG"),
        ("decade", vec![], "empty"),
    ] {
        let message = convert(&for_board(board), file).unwrap_err();
        assert!(message.contains(words), "{message}");
    }
}
