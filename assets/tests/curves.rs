//! Dithering for a board's curve, judged by the light that ledmux then gives.

mod common;

use common::*;
use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use image::{ImageFormat, Rgb, RgbImage};
use ledmux::media::{Data, Picture};
use ledmux::{Config, Framebuffer, hub75};
use ledmux_assets::{Board, Converter, Curve};

struct Setup<const BITS: usize, const CIE: bool>;

impl<const BITS: usize, const CIE: bool> Config for Setup<BITS, CIE> {
    type Layout = hub75::Panel<64, 32, BITS>;
    const CPU_HZ: u32 = 125_000_000;
    const GAMMA: bool = !CIE;
    const CIE_CURVE: bool = CIE;
}

fn check<const BITS: usize, const CIE: bool>() {
    let board: Board = "hub75".parse().unwrap();
    let curve = if CIE { Curve::Cie } else { Curve::Gamma };
    let converter =
        Converter::new().board(board.bits(BITS as u8).unwrap()).dither(true).curve(curve);
    let top = f64::from((1 << BITS) - 1);
    for color in [[10, 10, 60], [80, 40, 0], [200, 130, 30]] {
        let file = encoded(&RgbImage::from_pixel(64, 32, Rgb(color)), ImageFormat::Png);
        let (asset, mut panel) =
            (convert(&converter, file).unwrap(), Framebuffer::<Setup<BITS, CIE>>::new());
        Picture::<Rgb888>::new(Data::new(asset.data())).unwrap().draw(&mut panel).unwrap();
        let leds: Vec<[u16; 3]> =
            panel.bounding_box().points().filter_map(|at| panel.levels_of(at)).collect();
        for (index, channel) in color.into_iter().enumerate() {
            let mean = leds.iter().map(|led| f64::from(led[index])).sum::<f64>() / 2_048.0 / top;
            let part = f64::from(channel) / 255.0;
            let lightness = if part > 0.08 { ((part + 0.16) / 1.16).powi(3) } else { part / 9.033 };
            let error = (mean - if CIE { lightness } else { part * part }) * top;
            assert!(error.abs() < 0.1, "{color:?} at {BITS} bits is {error} levels off");
        }
    }
}

#[test]
fn a_flat_colour_gets_the_light_that_the_curve_wants() {
    for check in [
        check::<1, false>,
        check::<3, false>,
        check::<4, false>,
        check::<4, true>,
        check::<6, true>,
    ] {
        check();
    }
}
