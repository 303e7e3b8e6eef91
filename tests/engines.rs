//! Every column chip with every row chip, on the tick and on the stream of each DMA.
//!
//! `tests/rp` plays the same table on the PIO driver.

mod common;
#[macro_use]
#[path = "common/panel_table.rs"]
mod panel_table;

use common::*;
use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use ledmux::hub75::{self, Chip, Panel, RowLines, Wiring};
use ledmux::stream::{Bus, PwmStream, Stream, StreamConfig};
use ledmux::wire::{Binary, ColorPins};
use ledmux::{Config, Framebuffer, Layout, Refresh, bounds::Hub75Layout};
use ledmux_sim::{Board, BusPlayer, Dma, Hub75, PwmChip};

/// Fills, and then paints. Where a wall has a gap, nothing reads back and nothing is wanted.
fn paint_the_panels<C: Config<Layout: Layout<Color = Rgb888>>, D>(target: &mut D) -> Levels
where
    D: ledmux::Effects<Color = Rgb888, Error: std::fmt::Debug>,
{
    target.clear(Rgb888::WHITE).unwrap();
    let gaps: Vec<Point> = target
        .bounding_box()
        .points()
        .filter(|&at| target.color_at(at) == Some(Rgb888::BLACK))
        .collect();
    let mut wanted = paint::<C::Layout, _>(target, speckles);
    gaps.iter().for_each(|at| wanted[at.y as usize][at.x as usize] = [0; 3]);
    wanted
}

fn on_the_tick<C: Config<Layout: Hub75Layout<Color = Rgb888>>>(panel: &Hub75) {
    let board = Board::hub75_of(panel.clone());
    let [r1, g1, b1, r2, g2, b2] = board.pins(["R1", "G1", "B1", "R2", "G2", "B2"]);
    let [clock, latch, enable] = board.pins(["CLK", "LAT", "OE_N"]);
    // A line that the panel lacks goes to another board.
    let (names, spare) = (board.signal_names(), Board::hub75(2, 64));
    let rows = ["A", "B", "C", "D", "E"]
        .map(|name| if names.contains(&name.into()) { &board } else { &spare }.pin(name));
    let colors = ColorPins { r1, g1, b1, r2, g2, b2, clock };
    let pins = hub75::Pins { colors, rows: Binary(rows), latch, enable };
    let mut driver = ledmux::Hub75::new(pins, Framebuffer::<C>::new(), board.delay());
    let wanted = paint_the_panels::<C, _>(&mut driver);
    let light = board.run_frames(1, C::TIMER_HZ, || driver.tick()).unwrap();
    assert_levels::<C::Layout>(&light, &wanted, 0.34);
    assert_eq!((light.stray_ns(), board.violations()), (0.0, vec![]));
}

fn on_a_stream<C: StreamConfig>(panel: &Hub75, dma: Dma, inverts_clock: bool) {
    let (mut stream, mut board) = (Box::new(Stream::<C>::new()), Board::hub75_of(panel.clone()));
    let wanted = paint_the_panels::<C, _>(&mut *stream);
    let player = BusPlayer::new(&board, C::BUS_HZ).dma(dma);
    let player = if dma == Dma::Esp32C6 { player } else { player.inverted_enable() };
    let mut player = if inverts_clock { player.inverted_clock() } else { player };
    let mut frame = |board: &Board| {
        for row in 0..Stream::<C>::ROWS {
            for segment in (0..).map_while(|index| stream.segment(row, index)) {
                player.play(&segment.bytes.repeat(segment.repeats));
            }
            player.end_transfer();
            assert!(board.is_dark());
        }
        board.take_light()
    };
    // The first frame sets the chips up and empties the row chips, also after a dip of the supply.
    for seed in 0..2 {
        board = board.power_up(Some(seed));
        frame(&board);
        let first_frames = board.violations();
        let light = frame(&board);
        assert_levels::<C::Layout>(&light, &wanted, 0.34);
        assert_eq!((light.stray_ns(), board.violations()), (0.0, first_frames.clone()));
        assert!(
            first_frames.iter().all(|broken| broken.rule == ledmux_sim::Rule::TwoRows),
            "{first_frames:?}"
        );
        assert!(1e9 / light.duration_ns() >= C::FRAME_HZ.into());
    }
}

fn on_a_pwm_stream<C: StreamConfig>(panel: &Hub75, grey_bits: u8) {
    let (mut stream, board) = (Box::new(PwmStream::<C>::new()), Board::hub75_of(panel.clone()));
    let wanted = paint_the_panels::<C, _>(&mut *stream);
    let mut player = BusPlayer::new(&board, C::BUS_HZ);
    player.play(stream.bytes());
    assert!(board.take_light().is_dark());
    player.play(stream.bytes());
    assert!(board.is_dark());
    let light = board.take_light();
    let word = |level: u8| u16::from(level) << (grey_bits - C::Layout::BITS);
    for (y, row) in board.grey_words().unwrap().iter().enumerate() {
        assert!(row.iter().copied().eq(wanted[y].iter().map(|pixel| pixel.map(word))));
    }
    let top = f64::from(1 << C::Layout::BITS);
    for (seen, level) in light.shares().concat().concat().iter().zip(wanted.concat().concat()) {
        assert!((seen * top - f64::from(level)).abs() < 0.01, "{seen} for {level}");
    }
    assert_eq!((light.stray_ns(), board.violations()), (0.0, vec![]));
}

macro_rules! with_every_row_chip {
    ($name:ident, $chip:ident, $model:expr, $test:ident) => {
        mod $name {
            use super::*;

            with_every_row_chip!(binary, Binary, $chip, $model, $test);
            with_every_row_chip!(direct, Direct, $chip, $model, $test);
            with_every_row_chip!(register, RowRegister, $chip, $model, $test);
            with_every_row_chip!(register_ab, RowRegisterAb, $chip, $model, $test);
            with_every_row_chip!(sm5266, Sm5266, $chip, $model, $test);
        }
    };
    ($name:ident, $rows:ident, $chip:ident, $model:expr, $test:ident) => {
        #[test]
        fn $name() {
            struct Setup<const BUS: usize>;
            impl<const BUS: usize> Config for Setup<BUS> {
                type Layout = Panel<48, { rows!(height $rows) }, 4>;
                const CPU_HZ: u32 = CPU_HZ;
                const FRAME_HZ: u32 = 1_280 / rows!(height $rows);
                const WIRING: Wiring = Wiring::new().chip(Chip::$chip).row_lines(RowLines::$rows);
            }
            impl<const BUS: usize> StreamConfig for Setup<BUS> {
                const BUS_HZ: u32 = [20_000_000, 8_000_000, 19_000_000, 20_000_000][BUS];
                const BUS: Bus = [Bus::ESP32_C6, Bus::ESP32_S3, Bus::ESP32, Bus::new()][BUS];
            }
            let model: fn(Hub75) -> Hub75 = $model;
            let panel = model(Hub75::new(48, rows!(height $rows)).row_lines(rows!(model $rows)));
            $test!(Setup, &panel, stringify!($chip));
        }
    };
}

macro_rules! tick_and_streams {
    ($setup:ident, $panel:expr, $chip:expr) => {
        on_the_tick::<$setup<0>>($panel);
        on_a_stream::<$setup<0>>($panel, Dma::Esp32C6, $chip == "MBI5124");
        on_a_stream::<$setup<1>>($panel, Dma::Esp32S3, $chip == "MBI5124");
        on_a_stream::<$setup<2>>($panel, Dma::Esp32, $chip == "MBI5124");
    };
}

macro_rules! pwm_stream {
    ($setup:ident, $panel:expr, $chip:expr) => {
        let grey_bits = match $chip {
            "FM6353" | "FM6363" => 16,
            "ICND1065" => 12,
            _ => 13,
        };
        on_a_pwm_stream::<$setup<3>>($panel, grey_bits);
    };
}

macro_rules! plain {
    ($name:ident, $chip:ident, $rows:ident, $model:expr) => {
        with_every_row_chip!($name, $chip, $model, tick_and_streams);
    };
}

macro_rules! pwm {
    ($name:ident, $chip:ident, $rows:ident, $model:expr) => {
        with_every_row_chip!($name, $chip, $model, pwm_stream);
    };
}

plain_chips!(plain);
pwm_chips!(pwm);

#[test]
fn a_listed_wall_with_a_gap_shows_on_every_engine() {
    use ledmux::Rotation::{Deg90, Deg180};
    struct Wall<const CHIP: usize>;
    impl<const CHIP: usize> Config for Wall<CHIP> {
        type Layout = Panel<48, 32, 4>;
        const CPU_HZ: u32 = CPU_HZ;
        const FRAME_HZ: u32 = 100;
        const WIRING: Wiring = Wiring::new()
            .cable((32, 16), &[(0, 0, Deg90), (16, 16, Deg180)])
            .chip([Chip::FM6126A, Chip::FM6353][CHIP]);
    }
    impl<const CHIP: usize> StreamConfig for Wall<CHIP> {
        const BUS_HZ: u32 = 8_000_000;
        const BUS: Bus = [Bus::ESP32_S3, Bus::new()][CHIP];
    }
    let wall = Hub75::new(32, 16).placed(&[(0, 0, 1), (16, 16, 2)]);
    let plain = wall.clone().needs_setup(&[(0x7FFF, 11), (0x0040, 12)]);
    on_the_tick::<Wall<0>>(&plain);
    on_a_stream::<Wall<0>>(&plain, Dma::Esp32S3, false);
    on_a_pwm_stream::<Wall<1>>(&wall.pwm_chip(PwmChip::Fm6353), 16);
    let mut picture = Framebuffer::<Wall<0>>::new();
    let lit = paint_the_panels::<Wall<0>, _>(&mut picture).concat();
    assert!(lit.iter().filter(|&&levels| levels != [0; 3]).count() > 1_000);
}
