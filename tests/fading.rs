//! A fade on calibrated pins is even, whatever the size of the panel and the speed of its pins.

mod common;

use std::time::Duration;

use common::wired::*;
use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use ledmux::wire::{Binary, NoPin};
use ledmux::{Bicolor, Config, Framebuffer, Hub75, Mono, RedGreen, Refresh, Rgb595};
use ledmux::{bicolor, hub75, mono, rgb595};
use ledmux_sim::{Board, Light, MonoRows};

struct Setup<L, const MHZ: u32, const HZ: u32>(L);

impl<L: ledmux::Layout, const MHZ: u32, const HZ: u32> Config for Setup<L, MHZ, HZ> {
    type Layout = L;
    const CPU_HZ: u32 = MHZ * 1_000_000;
    const TIMER_HZ: u32 = 1_000_000;
    const FRAME_HZ: u32 = HZ;
    const GAMMA: bool = true;
    // So that the estimate refuses no rate. `calibrate` replaces it.
    const SHIFT_CYCLES: Option<u32> = Some(100);
}

/// A frame at each brightness, from 255 down to 1.
fn fade(board: &Board, panel: &mut dyn Refresh, timer_hz: u32) -> Vec<Light> {
    let frame = |brightness| {
        panel.set_brightness(brightness);
        board.run_frames(1, timer_hz, || panel.tick()).unwrap()
    };
    let frames = (1..=255).rev().map(frame).collect();
    assert_eq!(board.violations(), []);
    frames
}

#[track_caller]
fn assert_falls(frames: &[Light], case: &str) {
    for (pair, brightness) in frames.windows(2).zip((1..255).rev()) {
        let (before, after) = (pair[0].duty(), pair[1].duty());
        assert!(after <= before * 1.000_1, "{case}: {brightness} is brighter: {after}, {before}");
    }
}

#[track_caller]
fn assert_even(frames: &[Light], case: &str) {
    assert_falls(frames, case);
    let full = &frames[0];
    for (pair, brightness) in frames.windows(2).zip((1..255).rev()) {
        let (before, after) = (pair[0].duty() / full.duty(), pair[1].duty() / full.duty());
        assert!(before - after <= 0.06, "{case}: from {before} to {after} at {brightness}");
        let rate = pair[1].frame_rate() / full.frame_rate();
        assert!(after < 0.05 || (rate - 1.0).abs() <= 0.02, "{case}: {rate} at {brightness}");
    }
}

fn brown_panel<C>(size: (usize, usize), pin_ns: u64, calibrates: bool) -> Vec<Light>
where
    C: Config<Layout: ledmux::bounds::Hub75Layout<Color = Rgb888>>,
{
    let board = &Board::hub75(size.0, size.1).pin_time(Duration::from_nanos(pin_ns));

    let [a, b, c, d] = board.pins(["A", "B", "C", "D"]);
    let mut panel: Box<dyn Refresh> = match size.1 {
        64 => brown::<C>(board, Binary([a, b, c, d, board.pin("E")]), calibrates),
        _ => brown::<C>(board, Binary((a, b, c, d, NoPin)), calibrates),
    };
    fade(board, &mut *panel, C::TIMER_HZ)
}

fn brown<C>(
    board: &Board,
    rows: impl ledmux::wire::RowSelect + 'static,
    calibrates: bool,
) -> Box<dyn Refresh>
where
    C: Config<Layout: ledmux::bounds::Hub75Layout<Color = Rgb888>>,
{
    let mut panel =
        Hub75::new(hub75_pins_with(board, rows), Framebuffer::<C>::new(), board.delay());
    Pixel(Point::zero(), Rgb888::new(139, 69, 40)).draw(&mut panel).unwrap();
    if calibrates {
        panel.calibrate(board.counter(C::TIMER_HZ)).unwrap();
    }
    Box::new(panel)
}

macro_rules! even {
    ($($test:ident: $w:literal x $h:literal, $bits:literal bits, $mhz:literal MHz, $pins:expr;)+) => {$(
        #[test]
        fn $test() {
            for pin_ns in $pins {
                let frames = brown_panel::<Setup<hub75::Panel<$w, $h, $bits>, $mhz, 200>>(($w, $h), pin_ns, true);
                assert_even(&frames, &format!("{pin_ns} ns"));
            }
        }
    )+};
}

even! {
    the_portable_example: 64 x 32, 4 bits, 125 MHz, [8, 80];
    a_tall_panel: 64 x 64, 4 bits, 125 MHz, [16];
    a_narrow_panel: 16 x 64, 4 bits, 125 MHz, [8, 30, 100, 300];
    one_bit: 16 x 32, 1 bits, 48 MHz, [21, 900];
    two_bits: 16 x 64, 2 bits, 16 MHz, [63, 250];
    six_bits: 16 x 32, 6 bits, 240 MHz, [5, 50, 200];
}

#[test]
fn a_dark_colour_keeps_its_hue_down_to_a_twentieth() {
    for pin_ns in [8, 16, 40] {
        let frames =
            brown_panel::<Setup<hub75::Panel<16, 32, 8>, 125, 200>>((16, 32), pin_ns, true);
        assert_even(&frames, &format!("{pin_ns} ns"));
        for (frame, brightness) in frames.iter().zip((12..=255).rev()) {
            let [red, green, blue] = frame.lit_ns(0, 0);
            let hue = [green / red * 76.0 / 19.0, blue / red * 76.0 / 7.0];
            assert!(
                hue.iter().all(|hue| (hue - 1.0).abs() <= 0.1),
                "{pin_ns} ns: {hue:?} at {brightness}"
            );
        }
    }
}

#[test]
fn the_serial_boards() {
    for pin_ns in [16, 150] {
        let slow = |board: Board| board.pin_time(Duration::from_nanos(pin_ns));
        let board = &slow(Board::bicolor(32, 32));
        let frames = Framebuffer::<Setup<bicolor::Panel, 64, 120>>::new();
        let mut panel = Bicolor::new(bicolor_pins(board, bit_bang(board)), frames, board.delay());
        panel.clear(RedGreen::RED).unwrap();
        panel.calibrate(board.counter(1_000_000)).unwrap();
        let frames = fade(board, &mut panel, 1_000_000);
        assert_even(&frames, "bicolor");
        assert!(
            frames
                .iter()
                .all(|frame| frame.lit_ns(31, 31)[0] > 0.0 && frame.lit_ns(31, 31)[1] == 0.0)
        );

        let board = &slow(Board::rgb595());
        let frames = Framebuffer::<Setup<rgb595::Panel<5>, 64, 500>>::new();
        let mut panel = Rgb595::new(rgb595_pins(board, bit_bang(board)), frames, board.delay());
        Pixel(Point::new(6, 2), Rgb888::YELLOW).draw(&mut panel).unwrap();
        panel.calibrate(board.counter(1_000_000)).unwrap();
        let frames = fade(board, &mut panel, 1_000_000);
        assert_even(&frames, "rgb595");
        for frame in &frames {
            assert_eq!(frame.lit_ns(6, 2), [frame.full_ns(), frame.full_ns(), 0.0]);
            assert_eq!(frame.ascii().replace(['.', '\n'], ""), "Y");
        }

        let board = &slow(Board::mono(32, 16, MonoRows::First));
        let frames = Framebuffer::<Setup<mono::Panel<32, 16, 3>, 64, 300>>::new();
        let pins = mono_pins(board, mono::RowsFirst, board.pin("OE_N"));
        let mut panel = Mono::new(pins, frames, board.delay());
        Pixel(Point::new(30, 9), GrayColor::WHITE).draw(&mut panel).unwrap();
        panel.calibrate(board.counter(1_000_000)).unwrap();
        let frames = fade(board, &mut panel, 1_000_000);
        assert_even(&frames, "mono");
        assert!(frames.iter().all(|frame| frame.ascii().find('R') == Some(9 * 33 + 30)));
    }
}

#[test]
fn with_a_fixed_period_more_never_gives_less() {
    struct Fixed;
    impl Config for Fixed {
        type Layout = hub75::Panel<64, 32, 4>;
        const CPU_HZ: u32 = 125_000_000;
        const TIMER_HZ: u32 = 20_000;
        const FIXED_PERIOD: bool = true;
    }
    for calibrates in [false, true] {
        let frames = brown_panel::<Fixed>((64, 32), 8, calibrates);
        assert_falls(&frames, &format!("calibrated: {calibrates}"));
        if calibrates {
            assert_even(&frames, "calibrated");
        }
    }
}
