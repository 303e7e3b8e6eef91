//! `calibrate` on processors of any speed, judged by the light.

mod common;

use std::marker::PhantomData;
use std::time::Duration;

use common::wired::*;
use common::*;
use embedded_graphics::pixelcolor::Rgb888;
use embedded_hal::delay::DelayNs;
use ledmux::wire::{NoPin, Pace, RowRegister, RowSelect};
use ledmux::{Bicolor, Colorduino, Decade, Hub75, Mono, Rgb595};
use ledmux::{CalibrationError, Config, Framebuffer, Layout, Refresh};
use ledmux::{bicolor, colorduino, decade, hub75, mono, rgb595};
use ledmux_sim::{Board, Light, MonoRows, RowLines};
use proptest::prelude::*;
use proptest::test_runner::TestRunner;

struct Clocked<L, const MHZ: u32, const TIMER_KHZ: u32>(PhantomData<L>);

impl<L: Layout, const MHZ: u32, const TIMER_KHZ: u32> Config for Clocked<L, MHZ, TIMER_KHZ> {
    type Layout = L;
    const CPU_HZ: u32 = MHZ * 1_000_000;
    const TIMER_HZ: u32 = TIMER_KHZ * 1_000;
    const FRAME_HZ: u32 = if MHZ < 100 { 60 } else { 115 };
}

#[derive(Clone, Copy, Debug)]
enum Kind {
    Exact,
    Microseconds,
    Triple,
}

struct Sloppy(Board, Kind);

impl DelayNs for Sloppy {
    fn delay_ns(&mut self, ns: u32) {
        self.0.delay().delay_ns(match self.1 {
            Kind::Exact => ns,
            Kind::Microseconds => ns.next_multiple_of(1_000),
            Kind::Triple => 3 * ns,
        });
    }
}

/// A row wire that takes five microseconds, and does not say so.
struct Slow<R>(R, Board);

impl<R: RowSelect> RowSelect for Slow<R> {
    const ROWS: u16 = R::ROWS;

    fn select(&mut self, row: u8, pace: &mut impl Pace) -> Result<(), ledmux::Error> {
        self.1.delay().delay_us(5);
        self.0.select(row, pace)
    }
}

#[derive(Clone, Copy, Debug)]
struct Processor {
    pin_cycles: u32,
    spi_bit_ns: u64,
    delay: Kind,
    handler_cycles: u32,
    brightness: u8,
}

fn processors() -> impl Strategy<Value = Processor> {
    let pin_cycles = prop_oneof![1..=4_u32, 1..=100_u32];
    let delay = prop_oneof![Just(Kind::Exact), Just(Kind::Microseconds), Just(Kind::Triple)];
    (pin_cycles, 70..2_000_u64, delay, 0..=150_u32, 1..=255_u8).prop_map(
        |(pin_cycles, spi_bit_ns, delay, handler_cycles, brightness)| Processor {
            pin_cycles,
            spi_bit_ns,
            delay,
            handler_cycles,
            brightness,
        },
    )
}

fn ns_of<C: Config>(cycles: u32) -> u32 {
    (u64::from(cycles) * 1_000_000_000).div_ceil(C::CPU_HZ.into()) as u32
}

impl Processor {
    fn on<C: Config>(self, board: Board) -> Board {
        let pin_time = Duration::from_nanos(ns_of::<C>(self.pin_cycles).into());
        paced(board).pin_time(pin_time).spi_bit_time(Duration::from_nanos(self.spi_bit_ns))
    }

    /// A frame, and the share of the time that its interrupts took.
    fn frame<C: Config>(self, board: &Board, panel: &mut dyn Refresh) -> (Light, f64) {
        let (began, mut busy) = (board.elapsed(), Duration::ZERO);
        let mut handler = || {
            let entered = board.elapsed();
            board.delay().delay_ns(ns_of::<C>(self.handler_cycles / 2));
            let hold = panel.tick();
            board.delay().delay_ns(ns_of::<C>(self.handler_cycles / 2));
            busy += board.elapsed() - entered;
            hold
        };
        board.run_frames(0, C::TIMER_HZ, &mut handler).unwrap();
        let light = board.run_frames(1, C::TIMER_HZ, &mut handler).unwrap();
        (light, busy.div_duration_f64(board.elapsed() - began))
    }

    fn judge<C: Config>(
        self,
        board: &Board,
        panel: &mut dyn Refresh,
        wanted: &Levels,
        promise: ledmux::Calibration,
    ) {
        let (full, busy) = self.frame::<C>(board, panel);
        assert_levels::<C::Layout>(&full, wanted, 0.5);
        assert!(busy <= 0.76, "{busy} of the processor");
        let hz = full.frame_rate();
        assert!((hz - f64::from(promise.frame_hz()) - 0.5).abs() < 0.6, "{hz} Hz for {promise:?}");
        let duty = 100.0 * full.duty() / f64::from(promise.duty_percent());
        assert!((0.95..1.05).contains(&duty), "{duty} of the duty");

        panel.set_brightness(self.brightness);
        let (dimmed, busy) = self.frame::<C>(board, panel);
        assert_ramp_rises(&dimmed, wanted);
        assert!(busy <= 0.76, "dimmed, {busy} of the processor");
        assert!(dimmed.duty() <= 1.01 * full.duty());
        assert_eq!((full.stray_ns(), dimmed.stray_ns()), (0.0, 0.0));
        assert_eq!(board.violations(), []);
        assert!(board.take_shortest_enable().is_none_or(|pulse| pulse.as_nanos() >= 50));
    }
}

macro_rules! trials {
    ($($test:ident: $driver:ident, $layout:ty, $virtual:expr, |$board:ident| $pins:expr;)+) => {$(
        #[test]
        fn $test() {
            trials!(@on 16, 2_000, $driver, $layout, $virtual, $board, $pins);
            trials!(@on 125, 1_000, $driver, $layout, $virtual, $board, $pins);
            trials!(@on 240, 10_000, $driver, $layout, $virtual, $board, $pins);
        }
    )+};
    (@on $mhz:literal, $khz:literal, $driver:ident, $layout:ty, $virtual:expr, $board:ident, $pins:expr) => {{
        type Setup = Clocked<$layout, $mhz, $khz>;
        let cases = std::env::var("PROPTEST_CASES").map_or(8, |cases| cases.parse().unwrap());
        let unshrunk = ProptestConfig { max_shrink_iters: 0, ..seeded(cases) };
        let result = TestRunner::new(unshrunk).run(&processors(), |processor| {
            let $board = &processor.on::<Setup>($virtual);
            let delay = Sloppy($board.clone(), processor.delay);
            let mut panel = $driver::new($pins, Framebuffer::<Setup>::new(), delay);
            let wanted = paint::<$layout, _>(&mut panel, ramp::<$layout>);
            $board.delay().delay_us(10);
            $board.take_light();
            let promise = panel.calibrate($board.counter(Setup::TIMER_HZ)).unwrap();
            assert!($board.take_light().is_dark());
            processor.judge::<Setup>($board, &mut panel, &wanted, promise);
            Ok(())
        });
        result.unwrap_or_else(|failure| panic!("at {} MHz: {failure}", $mhz));
    }};
}

fn register_rows() -> Board {
    Board::hub75_of(ledmux_sim::Hub75::new(8, 32).row_lines(RowLines::Register))
}

trials! {
    hub75_1_bit: Hub75, hub75::Panel<32, 32, 1>, Board::hub75(32, 32), |board| hub75_pins(board);
    hub75_4_bits: Hub75, hub75::Panel<16, 32, 4>, Board::hub75(16, 32), |board| hub75_pins(board);
    hub75_8_bits: Hub75, hub75::Panel<8, 32, 8>, Board::hub75(8, 32), |board| hub75_pins(board);
    hub75_packed: Hub75, hub75::PackedPanel<8, 32>, Board::hub75(8, 32), |board| hub75_pins(board);
    hub75_row_register: Hub75, hub75::Panel<8, 32, 6>, register_rows(), |board| {
        let [clock, enable, data] = board.pins(["A", "B", "C"]);
        hub75_pins_with(board, RowRegister { clock, enable, data })
    };
    hub75_slow_rows: Hub75, hub75::Panel<8, 32, 5>, Board::hub75(8, 32), |board| {
        hub75_pins_with(board, Slow(hub75_pins(board).rows, board.clone()))
    };
    bicolor_on_spi: Bicolor, bicolor::Panel, Board::bicolor(32, 32), |board| bicolor_pins(board, spi(board));
    bicolor_bit_banged: Bicolor, bicolor::Panel<8, 32, 2>, Board::bicolor(8, 32), |board| {
        bicolor_pins(board, bit_bang(board))
    };
    bicolor_without_enable: Bicolor, bicolor::Panel<8, 32, 3>, Board::bicolor(8, 32).grounded_enable(), |board| {
        let bicolor::Pins { columns, latch, rows, .. } = bicolor_pins(board, spi(board));
        bicolor::Pins { columns, latch, rows, enable: NoPin }
    };
    decade_bit_banged: Decade, decade::Panel, Board::decade(8, 8), |board| decade_pins(board, bit_bang(board));
    decade_on_spi: Decade, decade::Panel<24, 10>, Board::decade(24, 10), |board| decade_pins(board, spi(board));
    mono_without_enable: Mono, mono::Panel, Board::mono(8, 8, MonoRows::First).grounded_enable(), |board| {
        mono_pins(board, mono::RowsFirst, NoPin)
    };
    colorduino_bit_banged: Colorduino, colorduino::Panel, Board::colorduino(), |board| colorduino_pins(board);
    rgb595_8_bits: Rgb595, rgb595::Panel<8>, Board::rgb595(), |board| rgb595_pins(board, spi(board));
    rgb595_7_bits: Rgb595, rgb595::Panel<7>, Board::rgb595(), |board| rgb595_pins(board, bit_bang(board));
    rgb595_pwm: Rgb595, rgb595::PwmPanel<5>, Board::rgb595(), |board| rgb595_pins(board, spi(board));
}

struct FixedPeriod;

impl Config for FixedPeriod {
    type Layout = rgb595::Panel<4>;
    const CPU_HZ: u32 = 64_000_000;
    const TIMER_HZ: u32 = 20_000;
    const FIXED_PERIOD: bool = true;
}

#[test]
fn a_fixed_period_calibrates_with_a_count_of_its_periods() {
    let board = &Board::rgb595();
    let (pins, delay) = (rgb595_pins(board, spi(board)), Sloppy(board.clone(), Kind::Triple));
    let mut panel = Rgb595::new(pins, Framebuffer::<FixedPeriod>::new(), delay);
    let wanted = paint::<rgb595::Panel<4>, _>(&mut panel, ramp::<rgb595::Panel<4>>);
    let promise = panel.calibrate(board.counter(FixedPeriod::TIMER_HZ)).unwrap();
    let light = board.run_frames(2, FixedPeriod::TIMER_HZ, || panel.tick()).unwrap();
    assert_levels::<rgb595::Panel<4>>(&light, &wanted, 0.5);
    // The plan allows for interrupts that a long tick may miss, so its rate is the least.
    assert!((1.0..1.05).contains(&(light.frame_rate() / f64::from(promise.frame_hz()))));
}

type Small = Plain<rgb595::Panel<4>>;

#[test]
fn a_counter_that_stands_still_or_counts_down_is_an_error_and_changes_nothing() {
    let board = paced(Board::rgb595());
    let pins = rgb595_pins(&board, spi(&board));
    let mut panel = Rgb595::new(pins, Framebuffer::<Small>::new(), board.delay());
    let wanted = paint::<rgb595::Panel<4>, _>(&mut panel, speckles);
    let mut up = board.counter(TIMER_HZ);
    assert_eq!(panel.calibrate(|| 7), Err(CalibrationError::Counter));
    assert_eq!(panel.calibrate(|| !up()), Err(CalibrationError::Counter));
    let light = board.run_frames(1, TIMER_HZ, || panel.tick()).unwrap();
    assert_levels::<rgb595::Panel<4>>(&light, &wanted, 0.3);
}

#[test]
fn a_pin_that_fails_meanwhile_is_named_and_leaves_the_board_dark() {
    for calls in [0, 3, 50, 5_000] {
        let board = paced(Board::rgb595());
        let pins = rgb595_pins(&board, spi(&board));
        let mut panel = Rgb595::new(pins, Framebuffer::<Small>::new(), board.delay());
        paint::<rgb595::Panel<4>, _>(&mut panel, |_, _| Rgb888::new(255, 255, 255));
        board.fail_after(calls);
        let result = panel.calibrate(board.counter(TIMER_HZ));
        assert!(matches!(result, Err(CalibrationError::Wire(_))), "{calls}: {result:?}");
        assert!(board.is_dark());
    }
}

#[test]
fn a_rate_within_reach_is_kept_and_a_microsecond_delay_slows_no_clock() {
    type Pico = Clocked<hub75::Panel<64, 32, 4>, 125, 1_000>;
    let board = Board::hub75(64, 32).pin_time(Duration::from_nanos(16));
    let delay = Sloppy(board.clone(), Kind::Microseconds);
    let mut panel = Hub75::new(hub75_pins(&board), Framebuffer::<Pico>::new(), delay);
    let promise = panel.calibrate(board.counter(Pico::TIMER_HZ)).unwrap();
    assert!(
        (115..120).contains(&promise.frame_hz()) && promise.duty_percent() > 5.9,
        "{promise:?}"
    );
}
