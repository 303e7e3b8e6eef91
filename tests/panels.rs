//! The HUB75 panels that people buy.

mod common;

use std::marker::PhantomData;
use std::time::Duration;

use common::wired::{hub75_pins, hub75_pins_with, paced};
use common::*;
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use ledmux::hub75::scan::{self, Place, Scan};
use ledmux::hub75::{Chip, Panel, SetupWord, Wiring};
use ledmux::wire::{Binary, Direct, NoPin, RowRegister};
use ledmux::{ColorOrder, Config, Hub75, Layout, diagnose};
use ledmux_sim::{Board, Pattern, Pin, RowLines, Rule};

/// A rig on panels with these address lines.
macro_rules! rig {
    ($config:ty, $panels:expr, $($line:literal)+) => {
        Rig::<$config>::with(paced(Board::hub75_of($panels)), |board, frames| {
            Hub75::new(hub75_pins_with(board, Binary(($(board.pin($line),)+))), frames, board.delay())
        })
    };
}

fn panels(width: usize, height: usize) -> ledmux_sim::Hub75 {
    ledmux_sim::Hub75::new(width, height)
}

#[track_caller]
fn check<C: Config<Layout: Layout<Color = Rgb888>>>(mut rig: Rig<C>) {
    let mut wanted = rig.paint(speckles);
    // A rectangle takes another path through the layout.
    let (width, height) = (C::Layout::WIDTH, C::Layout::HEIGHT);
    let area = Rectangle::new(Point::new(3, 1), Size::new(width as u32 - 5, height as u32 / 2 + 2));
    rig.assert_shows(&wanted);
    rig.canvas.fill_solid(&area, Rgb888::new(255, 0, 0x99)).unwrap();
    wanted[1..height / 2 + 3]
        .iter_mut()
        .for_each(|row| row[3..width - 2].fill(levels_of::<C::Layout>(Rgb888::new(255, 0, 0x99))));
    rig.assert_shows(&wanted);
}

/// Each pixel must light its own LED and no other.
fn walk<C: Config<Layout: Layout<Color = Rgb888>>>(mut rig: Rig<C>) {
    for step in 0..C::Layout::WIDTH * C::Layout::HEIGHT {
        let at = diagnose::pixel_walk(&mut rig.canvas, step as u32).unwrap();
        rig.panel.stop().unwrap();
        rig.panel.start();
        rig.board.take_light();
        // Two ticks of set-up, and one for each of the four addresses.
        (0..7).for_each(|_| rig.tick().unwrap());
        let light = rig.board.take_light();
        assert!(light.lit_ns(at.x as usize, at.y as usize).iter().all(|&lit| lit > 0.0), "{at}");
        let pixels =
            (0..C::Layout::HEIGHT).flat_map(|y| (0..C::Layout::WIDTH).map(move |x| (x, y)));
        assert_eq!(pixels.filter(|&(x, y)| light.lit_ns(x, y) != [0.0; 3]).count(), 1, "{at}");
    }
}

#[test]
fn sizes_and_depths() {
    check(rig!(Plain<Panel<32, 16, 1>>, panels(32, 16), "A" "B" "C"));
    check(rig!(Plain<Panel<32, 32, 3>>, panels(32, 32), "A" "B" "C" "D"));
    check(rig!(Plain<Panel<64, 64, 1>>, panels(64, 64), "A" "B" "C" "D" "E"));
    check(rig!(Plain<Panel<80, 40, 1>>, panels(80, 40), "A" "B" "C" "D" "E"));
    setup!(Deep: Panel<16, 16, 8>, FRAME_HZ: u32 = 100);
    check(rig!(Deep, panels(16, 16), "A" "B" "C"));
}

#[test]
fn chains_and_walls() {
    setup!(Row: Panel<192, 32, 2>, FRAME_HZ: u32 = 50);
    check(rig!(Row, panels(64, 32).tiles(3, 1), "A" "B" "C" "D"));
    setup!(Tiled: Panel<128, 64, 2>, FRAME_HZ: u32 = 50, WIRING: Wiring = Wiring::new().tiles(2, 2));
    check(rig!(Tiled, panels(64, 32).tiles(2, 2), "A" "B" "C" "D"));
    setup!(Snake: Panel<64, 48, 2>, FRAME_HZ: u32 = 50, WIRING: Wiring = Wiring::new().tiles(2, 3).serpentine(true));
    check(rig!(Snake, panels(32, 16).tiles(2, 3).serpentine(true), "A" "B" "C"));
    setup!(Packed: ledmux::hub75::PackedPanel<64, 32>, FRAME_HZ: u32 = 50, WIRING: Wiring = Wiring::new().tiles(2, 2).serpentine(true));
    check(rig!(Packed, panels(32, 16).tiles(2, 2).serpentine(true), "A" "B" "C"));
}

struct Wall<S, const SERPENTINE: bool>(PhantomData<S>);

impl<S: Scan, const SERPENTINE: bool> Config for Wall<S, SERPENTINE> {
    type Layout = Panel<96, 32, 1, S>;
    const CPU_HZ: u32 = CPU_HZ;
    const TIMER_HZ: u32 = TIMER_HZ;
    const WIRING: Wiring = Wiring::new().tiles(3, 2).serpentine(SERPENTINE);
}

fn outdoor<S: Scan>(pattern: Pattern) {
    walk(rig!(Plain<Panel<32, 16, 1, S>>, panels(32, 16).pattern(pattern), "A" "B"));
    walk(rig!(Wall<S, false>, panels(32, 16).pattern(pattern).tiles(3, 2), "A" "B"));
    check(
        rig!(Wall<S, true>, panels(32, 16).pattern(pattern).tiles(3, 2).serpentine(true), "A" "B"),
    );
    check(rig!(Plain<Panel<64, 32, 2, S>>, panels(64, 32).pattern(pattern), "A" "B" "C"));
}

macro_rules! patterns {
    ($($test:ident $pattern:ident),+) => {$(
        #[test]
        fn $test() {
            outdoor::<scan::$pattern>(Pattern::$pattern);
        }
    )+};
}

patterns!(stripe Stripe, flipped_stripe FlippedStripe, checkered Checkered, spiral Spiral,
    z_stripe ZStripe, uneven_z_stripe UnevenZStripe, p3_outdoor P3Outdoor);

#[test]
fn a_pattern_of_ones_own() {
    struct Swapped;
    impl Scan for Swapped {
        const ROWS_PER_ADDRESS: usize = 2;

        fn place(x: usize, y: usize, width: usize, height: usize) -> Place {
            scan::Indoor::place(x ^ 1, y ^ 2, width, height)
        }
    }
    let board = paced(Board::hub75(64, 32).rewired(|x, y, channel| (x ^ 1, y ^ 2, channel)));
    check(Rig::<Plain<Panel<64, 32, 2, Swapped>>>::with(board, |board, frames| {
        Hub75::new(hub75_pins(board), frames, board.delay())
    }));
}

const CHIPS: [Chip; 6] = [
    Chip::FM6126A,
    Chip::FM6124,
    Chip::ICN2038S,
    Chip::FM6127,
    Chip::custom(&[SetupWord::new(0xBEEF, 5)]),
    Chip::PLAIN,
];
const WORDS: [&[(u16, usize)]; 5] = [
    &[(0x7FFF, 11), (0x0040, 12)],
    &[(0x07E0, 11), (0x0040, 12)],
    &[(0x07E0, 11), (0x0040, 12)],
    &[(0xFFCE, 11), (0xE062, 12), (0x5F00, 10)],
    &[(0xBEEF, 5)],
];

struct WithChip<const W: usize, const CHIP: usize>;

impl<const W: usize, const CHIP: usize> Config for WithChip<W, CHIP> {
    type Layout = Panel<W, 32, 1>;
    const CPU_HZ: u32 = CPU_HZ;
    const TIMER_HZ: u32 = TIMER_HZ;
    const FRAME_HZ: u32 = 100;
    const WIRING: Wiring = Wiring::new().chip(CHIPS[CHIP]);
}

fn on_chip<const W: usize, const CHIP: usize>(board: &Board) -> Rig<WithChip<W, CHIP>> {
    Rig::with(board.clone(), |board, frames| Hub75::new(hub75_pins(board), frames, board.delay()))
}

fn set_up<const W: usize, const CHIP: usize>() {
    let board =
        paced(Board::hub75_of(panels(W, 32).needs_setup(WORDS[CHIP])).power_up(Some(W as u64)));
    let mut plain = on_chip::<W, 5>(&board);
    plain.paint(speckles);
    assert!(plain.run_for_ms(20).is_dark());
    drop(plain);
    // Earlier firmware has left other words, and was reset halfway through one.
    on_chip::<W, 3>(&board).run_for_ms(2);
    on_chip::<W, 0>(&board).run_for_ms(2);
    for (signal, step) in ["LAT", "R1", "CLK"].into_iter().zip(1..) {
        embedded_hal::delay::DelayNs::delay_us(&mut board.delay(), step);
        embedded_hal::digital::OutputPin::set_high(&mut board.pin(signal)).unwrap();
    }
    check(on_chip::<W, CHIP>(&board));
}

#[test]
fn driver_chips_stay_dark_until_they_are_set_up() {
    fn each_chip<const W: usize>() {
        [set_up::<W, 0>, set_up::<W, 1>, set_up::<W, 2>, set_up::<W, 3>, set_up::<W, 4>]
            .iter()
            .for_each(|test| test());
    }
    each_chip::<64>();
    each_chip::<128>();
    each_chip::<320>();
}

#[test]
fn direct_row_selection() {
    let board = paced(Board::hub75_of(
        panels(32, 16).pattern(Pattern::ZStripe).row_lines(RowLines::Direct),
    ));
    check(Rig::<Plain<Panel<32, 16, 3, scan::ZStripe>>>::with(board, |board, frames| {
        let rows: (Pin, Pin, Pin, Pin) = board.pins(["A", "B", "C", "D"]).into();
        Hub75::new(hub75_pins_with(board, Direct(rows)), frames, board.delay())
    }));
}

#[test]
fn rows_on_a_shift_register_from_any_state() {
    for seed in 0..8 {
        let board =
            |lines| paced(Board::hub75_of(panels(64, 32).row_lines(lines)).power_up(Some(seed)));
        check(Rig::<Plain<Panel<64, 32, 2>>>::with(board(RowLines::Register), |board, frames| {
            let [clock, enable, data] = board.pins(["A", "B", "C"]);
            Hub75::new(
                hub75_pins_with(board, RowRegister { clock, enable, data }),
                frames,
                board.delay(),
            )
        }));
        check(Rig::<Plain<Panel<64, 32, 2>>>::with(
            board(RowLines::RegisterWithoutEnable),
            |board, frames| {
                let [clock, data] = board.pins(["A", "C"]);
                Hub75::new(
                    hub75_pins_with(board, RowRegister { clock, enable: NoPin, data }),
                    frames,
                    board.delay(),
                )
            },
        ));
    }
}

#[test]
fn all_six_colour_orders() {
    macro_rules! order {
        ($($order:ident $lines:expr),+) => {$({
            setup!(Ordered: Panel<64, 32, 4>, WIRING: Wiring = Wiring::new().color_order(ColorOrder::$order));
            let mut rig = Rig::<Ordered>::on(paced(Board::hub75(64, 32).rewired(|x, y, line| (x, y, $lines[line]))));
            Pixel(Point::zero(), Rgb888::new(17, 34, 51)).draw(&mut rig.canvas).unwrap();
            assert_eq!(embedded_graphics::image::GetPixel::pixel(&rig.canvas, Point::zero()), Some(Rgb888::new(17, 34, 51)));
            check(rig);
        })+};
    }
    order!(Rgb [0, 1, 2], Rbg [0, 2, 1], Grb [1, 0, 2], Gbr [1, 2, 0], Brg [2, 0, 1], Bgr [2, 1, 0]);
}

struct Fast<L>(PhantomData<L>);

impl<L: Layout> Config for Fast<L> {
    type Layout = L;
    const CPU_HZ: u32 = 600_000_000;
    const TIMER_HZ: u32 = 20_000_000;
    const SHIFT_CYCLES: Option<u32> = Some(12_000);
}

on_every_board!(pins_that_switch_at_once_keep_the_timing_rules);

fn pins_that_switch_at_once_keep_the_timing_rules<L: common::Panel>() {
    let mut rig = Rig::<Fast<L>>::on(L::board().pin_time(Duration::ZERO));
    let wanted = rig.paint(speckles);
    rig.assert_shows(&wanted);
}

#[test]
fn the_board_notices_a_wrong_clock_or_no_dead_time() {
    struct TooSlow;
    impl Config for TooSlow {
        type Layout = Panel<64, 32, 1>;
        const CPU_HZ: u32 = 16_000_000;
        const DEAD_TIME_NS: u32 = 0;
    }
    let mut rig = Rig::<TooSlow>::on(Board::hub75(64, 32).pin_time(Duration::from_nanos(2)));
    rig.paint(speckles);
    assert!(rig.frame().stray_ns() > 0.0);
    let broken: Vec<Rule> = rig.board.violations().iter().map(|violation| violation.rule).collect();
    for rule in [Rule::ShortPulse, Rule::FastClock, Rule::Setup, Rule::Settling] {
        assert!(broken.contains(&rule), "{rule:?}");
    }
}

#[test]
fn the_test_card_fits_the_smallest_board() {
    let mut rig = Rig::<Plain<ledmux::rgb595::Panel>>::new();
    diagnose::test_card(&mut rig.canvas).unwrap();
    assert_eq!(
        rig.frame().ascii(),
        "WWW..RGB\nW....RGB\nWW...RGB\nW.......\nW...W...\n.....W..\n......W.\n.......W\n"
    );
}
