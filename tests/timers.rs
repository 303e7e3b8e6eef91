//! The light at every brightness, over boards, depths, timers, pin speeds and enables.
//!
//! Each test also writes what it saw to `target/tmp/light`. To prove that a change to the schedule
//! leaves the light alone, keep a copy of that folder and compare the two. `LEDMUX_ALL_PINS=1` tries every pin speed.

mod common;

use std::fmt::Write;
use std::marker::PhantomData;
use std::time::Duration;

use common::wired::custom::{Direct, plain_pins};
use common::wired::*;
use common::{paint, ramp, seen};
use ledmux::wire::{Binary, NoPin};
use ledmux::{Bicolor, Colorduino, Config, Custom, Decade, Framebuffer, Hub75, Mono, Rgb595};
use ledmux::{Layout, Refresh, bicolor, colorduino, decade, hub75, mono, rgb595};
use ledmux_sim::{Board, MonoRows};

struct Setup<L, const MHZ: u32, const TIMER: u32, const FIXED: bool, const HZ: u32>(PhantomData<L>);

impl<L: Layout, const MHZ: u32, const TIMER: u32, const FIXED: bool, const HZ: u32> Config
    for Setup<L, MHZ, TIMER, FIXED, HZ>
{
    type Layout = L;
    const CPU_HZ: u32 = MHZ * 1_000_000;
    const TIMER_HZ: u32 = TIMER;
    const FIXED_PERIOD: bool = FIXED;
    const FRAME_HZ: u32 = HZ;
}

/// One frame at one brightness.
struct Frame {
    brightness: u8,
    duty: f64,
    hz: f64,
    level_error: f64,
    /// In periods of the timer, with the cycles that the `Config` states for the handler.
    longest_tick: f64,
    /// The share of the time that ticks take, without the handler.
    busy: f64,
}

fn fade<C: Config>(board: &Board, panel: &mut dyn Refresh, wanted: &common::Levels) -> Vec<Frame> {
    // The ticks that set the chips up are no part of a frame.
    board.run_frames(0, C::TIMER_HZ, || panel.tick()).unwrap();
    let frame = |brightness| {
        panel.set_brightness(brightness);
        let (mut longest, mut busy, start) = (Duration::ZERO, Duration::ZERO, board.elapsed());
        let timed_tick = || {
            let began = board.elapsed();
            let hold = panel.tick();
            (longest, busy) =
                (longest.max(board.elapsed() - began), busy + board.elapsed() - began);
            hold
        };
        let light = board.run_frames(1, C::TIMER_HZ, timed_tick).unwrap();
        assert_eq!(light.stray_ns(), 0.0);
        let levels = seen::<C::Layout>(&light).concat().into_flattened();
        let errors = levels.iter().zip(wanted.concat().into_flattened());
        let handler = f64::from(C::TICK_CYCLES) / f64::from(C::CPU_HZ);
        Frame {
            brightness,
            duty: light.duty(),
            hz: light.frame_rate(),
            level_error: errors.map(|(a, b)| (a - f64::from(b)).abs()).fold(0.0, f64::max),
            longest_tick: (longest.as_secs_f64() + handler) * f64::from(C::TIMER_HZ),
            busy: busy.div_duration_f64(board.elapsed() - start),
        }
    };
    let frames = (1..=255).rev().map(frame).collect();
    assert_eq!(board.violations(), []);
    frames
}

fn record(case: &str, frames: &[Frame]) {
    let mut text = String::new();
    for Frame { brightness, duty, hz, level_error, longest_tick, .. } in frames {
        writeln!(text, "{brightness} {duty:.7} {hz:.2} {level_error:.3} {longest_tick:.2}")
            .unwrap();
    }
    let folder = concat!(env!("CARGO_TARGET_TMPDIR"), "/light");
    std::fs::create_dir_all(folder).unwrap();
    std::fs::write(format!("{folder}/{case}"), text).unwrap();
}

fn check<C: Config>(case: &str, frames: &[Frame], is_calibrated: bool) {
    let full = &frames[0];
    assert!(
        full.level_error <= if is_calibrated { 0.3 } else { 0.5 },
        "{case}: {}",
        full.level_error
    );
    assert!(frames[254].duty <= 0.01 * full.duty, "{case}: not dark enough");
    for (before, frame) in frames.iter().zip(&frames[1..]) {
        let (case, step) =
            (format!("{case} at {}", frame.brightness), (before.duty - frame.duty) / full.duty);
        assert!(frame.duty > 0.0 && step >= -0.000_01, "{case}: more brightness gave less light");
        assert!(!is_calibrated || frame.busy <= 0.75, "{case}: main has too little time");
        // With no enable, a guess at the shift is also one at the shortest light.
        let largest_step = if is_calibrated { 0.06 } else { 0.11 };
        assert!(
            step <= largest_step || !is_calibrated && !C::FIXED_PERIOD,
            "{case}: a step of {step}"
        );
    }
    for frame in frames.iter().filter(|_| C::FIXED_PERIOD) {
        let (case, share) = (format!("{case} at {}", frame.brightness), frame.duty / full.duty);
        assert!(frame.longest_tick <= 1.0, "{case}: a tick of {} periods", frame.longest_tick);
        let is_even = (share - f64::from(frame.brightness) / 255.0).abs() <= 0.02;
        assert!(is_even || frame.brightness < 64 || !is_calibrated, "{case}: {share} of the light");
        assert!(frame.hz >= 0.65 * full.hz || share < 0.1, "{case}: {} Hz", frame.hz);
    }
}

/// The cycles of a pin write: 1 to 4, of which the name of the test picks one.
fn pin_cycles(name: &str) -> Vec<u64> {
    let picked = 1 + name.bytes().map(u64::from).sum::<u64>() % 4;
    if std::env::var_os("LEDMUX_ALL_PINS").is_some() { vec![1, 2, 3, 4] } else { vec![picked] }
}

macro_rules! set_ups {
    ($($group:ident: $driver:ident, $virtual:expr, |$board:ident| $pins:expr; $($name:ident: $setup:ty),+;)+) => {$(
        mod $group {
            use super::*;

            $(#[test]
            fn $name() {
                type L = <$setup as Config>::Layout;
                let name = concat!(stringify!($group), "-", stringify!($name));
                for (cycles, calibrates) in pin_cycles(name).into_iter().flat_map(|it| [(it, false), (it, true)]) {
                    let cycle = 1_000_000_000_u64.div_ceil(<$setup>::CPU_HZ.into());
                    let $board = &$virtual
                        .pin_time(Duration::from_nanos(cycle * cycles))
                        .spi_bit_time(Duration::from_nanos((4 * cycle).max(60)));
                    let mut panel = $driver::new($pins, Framebuffer::<$setup>::new(), $board.delay());
                    let wanted = paint::<L, _>(&mut panel, ramp::<L>);
                    let case = format!("{name}-{cycles}{}", if calibrates { "-calibrated" } else { "" });
                    if calibrates {
                        panel.calibrate($board.counter(<$setup>::TIMER_HZ)).expect(&case);
                    }
                    let frames = fade::<$setup>($board, &mut panel, &wanted);
                    record(&case, &frames);
                    check::<$setup>(&case, &frames, calibrates);
                }
            })+
        }
    )+};
}

set_ups! {
    hub75_32x16: Hub75, Board::hub75(32, 16), |board| hub75_pins_with(board, Binary(board.pins(["A", "B", "C"])));
        one_bit: Setup<hub75::Panel<32, 16, 1>, 16, 2_000_000, false, 200>,
        four_bits: Setup<hub75::Panel<32, 16, 4>, 48, 1_000_000, false, 200>,
        eight_bits: Setup<hub75::Panel<32, 16, 8>, 125, 1_000_000, false, 200>,
        fixed_one_bit: Setup<hub75::Panel<32, 16, 1>, 16, 2_000, true, 250>,
        fixed_four_bits: Setup<hub75::Panel<32, 16, 4>, 48, 20_000, true, 200>,
        fixed_crowded: Setup<hub75::Panel<32, 16, 3>, 64, 20_000, true, 500>,
        fixed_eight_bits: Setup<hub75::Panel<32, 16, 8>, 125, 25_000, true, 100>;
    bicolor_on_spi: Bicolor, Board::bicolor(8, 32), |board| bicolor_pins(board, spi(board));
        four_bits: Setup<bicolor::Panel<8, 32, 4>, 16, 2_000_000, false, 120>,
        seven_bits: Setup<bicolor::Panel<8, 32, 7>, 64, 16_000_000, false, 120>,
        slow_timer: Setup<bicolor::Panel<8, 32, 3>, 64, 32_768, false, 60>,
        fixed: Setup<bicolor::Panel<8, 32, 4>, 16, 16_000, true, 100>,
        fixed_watch_crystal: Setup<bicolor::Panel<8, 32, 5>, 64, 32_768, true, 100>;
    rgb595_on_spi: Rgb595, Board::rgb595(), |board| rgb595_pins(board, spi(board));
        two_bits: Setup<rgb595::Panel<2>, 8, 1_000_000, false, 120>,
        five_bits: Setup<rgb595::Panel<5>, 48, 1_000_000, false, 200>,
        eight_bits: Setup<rgb595::Panel<8>, 16, 16_000_000, false, 120>,
        counter: Setup<rgb595::PwmPanel<5>, 16, 2_000_000, false, 75>,
        fixed_four_bits: Setup<rgb595::Panel<4>, 64, 20_000, true, 120>,
        fixed_slow: Setup<rgb595::Panel<4>, 48, 5_000, true, 120>,
        fixed_eight_bits: Setup<rgb595::Panel<8>, 48, 20_000, true, 120>,
        fixed_tight: Setup<rgb595::Panel<6>, 16, 25_000, true, 100>,
        fixed_counter: Setup<rgb595::PwmPanel<4>, 48, 20_000, true, 75>;
    rgb595_grounded: Rgb595, Board::rgb595().grounded_enable(),
        |board| rgb595::Pins { chain: spi(board), latch: board.pin("LATCH"), enable: NoPin };
        three_bits: Setup<rgb595::Panel<3>, 16, 2_000_000, false, 120>,
        five_bits: Setup<rgb595::Panel<5>, 64, 1_000_000, false, 120>,
        fixed: Setup<rgb595::Panel<4>, 64, 20_000, true, 120>;
    mono_grounded: Mono, Board::mono(8, 8, MonoRows::First).grounded_enable(), |board| mono_pins(board, mono::RowsFirst, NoPin);
        one_bit: Setup<mono::Panel<8, 8>, 16, 2_000_000, false, 250>,
        fast_watch_crystal: Setup<mono::Panel<8, 8>, 240, 32_768, false, 125>,
        fixed_fast: Setup<mono::Panel<8, 8>, 240, 32_768, true, 125>,
        watch_crystal: Setup<mono::Panel<8, 8>, 64, 32_768, false, 250>,
        three_bits: Setup<mono::Panel<8, 8, 3>, 48, 1_000_000, false, 250>,
        fixed_row_a_tick: Setup<mono::Panel<8, 8>, 16, 2_000, true, 250>,
        fixed_watch_crystal: Setup<mono::Panel<8, 8>, 64, 32_768, true, 250>,
        fixed_tight: Setup<mono::Panel<8, 8>, 20, 32_768, true, 250>,
        fixed_three_bits: Setup<mono::Panel<8, 8, 3>, 48, 32_768, true, 100>;
    mono_with_enable: Mono, Board::mono(16, 12, MonoRows::Last), |board| mono_pins(board, mono::RowsLast, board.pin("OE_N"));
        one_bit: Setup<mono::Panel<16, 12, 1>, 16, 250_000, false, 100>,
        six_bits: Setup<mono::Panel<16, 12, 6>, 125, 1_000_000, false, 200>,
        fixed: Setup<mono::Panel<16, 12, 2>, 32, 10_000, true, 100>;
    decade_counter: Decade, Board::decade(8, 8), |board| decade_pins(board, bit_bang(board));
        usual: Setup<decade::Panel, 16, 16_000_000, false, 250>,
        fixed: Setup<decade::Panel, 16, 8_000, true, 250>;
    dm163: Colorduino, Board::colorduino(), |board| colorduino_pins(board);
        usual: Setup<colorduino::Panel, 16, 2_000_000, false, 100>,
        fixed: Setup<colorduino::Panel, 48, 4_000, true, 100>;
    plain: Custom, Direct::board(), |board| plain_pins::<8, 8>(board);
        usual: Setup<Direct, 16, 1_000_000, false, 200>,
        fixed: Setup<Direct, 16, 20_000, true, 100>,
        fixed_watch_crystal: Setup<Direct, 64, 32_768, true, 200>;
}
