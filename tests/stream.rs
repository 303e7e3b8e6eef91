//! Bus words, judged by the light of the panel that they are played into.

mod common;

use std::time::Duration;

use common::*;
use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use ledmux::hub75::{Chip, Panel, Wiring, scan};
use ledmux::stream::{Bus, RowLines, Stream, StreamConfig};
use ledmux::{ColorOrder, Config, Effects, Layout, Rotation};
use ledmux_sim::{Board, BusPlayer, Hub75, Light, Pattern};

const IDLE: u16 = 1 << 8;

macro_rules! stream {
    ($name:ident: $layout:ty, $hz:literal { $($config:item)* } { $($stream:item)* }) => {
        struct $name;
        impl Config for $name {
            type Layout = $layout;
            const CPU_HZ: u32 = CPU_HZ;
            $($config)*
        }
        impl StreamConfig for $name {
            const BUS_HZ: u32 = $hz;
            $($stream)*
        }
    };
}

stream!(Usual: Panel<64, 32, 8>, 20_000_000 { const FRAME_HZ: u32 = 500; } {});

fn frame<C: StreamConfig>(stream: &Stream<C>, board: &Board, player: &mut BusPlayer) -> Light {
    board.take_light();
    for segment in stream.segments() {
        assert!(segment.bytes.len() % 4 == 0 && segment.bytes.as_ptr().cast::<u32>().is_aligned());
        (0..segment.repeats).for_each(|_| player.play(segment.bytes));
    }
    assert!(board.is_dark());
    let light = board.take_light();
    assert_eq!((light.stray_ns(), board.violations()), (0.0, vec![]));
    light
}

/// The very first frame after power-up must be right.
#[track_caller]
fn shows_through<C: StreamConfig>(board: Board, bus: impl Fn(BusPlayer) -> BusPlayer) {
    let board =
        board.latch_time(Duration::from_nanos(C::LATCH_NS.into()), Duration::from_nanos(50));
    let (mut stream, mut player) =
        (Box::new(Stream::<C>::new()), bus(BusPlayer::new(&board, C::BUS_HZ)));
    stream.clear(Rgb888::YELLOW).unwrap();
    let yellow =
        vec![vec![levels_of::<C::Layout>(Rgb888::YELLOW); C::Layout::WIDTH]; C::Layout::HEIGHT];
    assert_levels::<C::Layout>(&frame(&stream, &board, &mut player), &yellow, 0.0001);
    let wanted = paint::<C::Layout, _>(&mut *stream, speckles);
    let light = frame(&stream, &board, &mut player);
    assert_levels::<C::Layout>(&light, &wanted, 0.34);
    assert!(1e9 / light.duration_ns() >= C::FRAME_HZ.into());
}

#[track_caller]
fn shows<C: StreamConfig>(board: Board) {
    shows_through::<C>(board, |player| player);
}

#[test]
fn sizes_depths_and_clocks() {
    shows::<Usual>(Board::hub75(64, 32));
    stream!(One: Panel<40, 16, 1>, 10_000_000 {} {});
    shows::<One>(Board::hub75(40, 16));
    stream!(Two: Panel<256, 8, 2>, 20_000_000 {} {});
    shows::<Two>(Board::hub75(256, 8));
    stream!(Tall: Panel<18, 64, 5>, 3_000_000 {} {});
    shows::<Tall>(Board::hub75(18, 64));
    stream!(Slow: Panel<32, 4, 8>, 25_000_000 { const FRAME_HZ: u32 = 30; } {});
    shows::<Slow>(Board::hub75(32, 4));
}

#[test]
fn twelve_bits_keep_all_channels_apart() {
    stream!(Deep: Panel<256, 2, 12>, 20_000_000 { const CIE_CURVE: bool = true; } {});
    let (mut stream, board) = (Box::new(Stream::<Deep>::new()), Board::hub75(256, 2));
    stream
        .fill_contiguous(&stream.bounding_box(), (0..=255).map(|red| Rgb888::new(red, 0, 0)))
        .unwrap();
    let light = frame(&stream, &board, &mut BusPlayer::new(&board, Deep::BUS_HZ));
    assert!((1..256).all(|x| light.lit_ns(x, 0)[0] > light.lit_ns(x - 1, 0)[0]));
    assert!((light.shares()[0][128][0] - 0.186).abs() < 0.001);
}

#[test]
fn slow_rows_and_a_long_latch() {
    stream!(Margins: Panel<32, 16, 4>, 20_000_000 { const DEAD_TIME_NS: u32 = 8_000; const LATCH_NS: u32 = 400; } {});
    shows::<Margins>(Board::hub75(32, 16).turn_off_time(Duration::from_micros(8)));
    stream!(Clocked: Panel<32, 16, 4>, 10_000_000 { const WIRING: Wiring = Wiring::new().chip(Chip::PLAIN.latch_clocks(3)); } {});
    shows::<Clocked>(Board::hub75_of(Hub75::new(32, 16).latch_clocks(3)));
}

#[test]
fn a_wall_of_outdoor_panels_in_another_colour_order() {
    stream!(Wall: Panel<64, 32, 6, scan::ZStripe>, 20_000_000 {
        const WIRING: Wiring = Wiring::new().tiles(2, 2).serpentine(true).color_order(ColorOrder::Rbg);
    } { const ROW_LINES: RowLines = RowLines::Direct; });
    let panels =
        Hub75::new(32, 16).pattern(Pattern::ZStripe).row_lines(ledmux_sim::RowLines::Direct);
    let board = Board::hub75_of(panels.tiles(2, 2).serpentine(true));
    shows::<Wall>(board.rewired(|x, y, color| (x, y, [0, 2, 1][color])));
}

#[test]
fn any_bits_and_swapped_pairs() {
    const BITS: [u8; 11] = [15, 0, 7, 8, 3, 12, 1, 14, 9, 2, 11];
    stream!(Port: Panel<32, 16, 6>, 20_000_000 {} {
        const BUS: Bus = Bus::new().colors([15, 0, 7, 8, 3, 12]).rows([1, 14, 9, 0, 0]).latch(2).enable(11).swapped(true);
    });
    let names = ["R1", "G1", "B1", "R2", "G2", "B2", "A", "B", "C", "LAT", "OE_N"];
    shows_through::<Port>(Board::hub75(32, 16), |player| {
        names.iter().zip(BITS).fold(player.swapped(), |player, (name, bit)| player.bit(name, bit))
    });
}

#[test]
fn it_turns_and_scrolls_as_any_picture_does() {
    stream!(Turned: Panel<8, 4, 3>, 1_000_000 { const ROTATION: Rotation = Rotation::Deg90; } {});
    let (mut stream, board) = (Stream::<Turned>::new(), Board::hub75(8, 4));
    Pixel(Point::zero(), Rgb888::CYAN).draw(&mut stream).unwrap();
    stream.scroll(Point::new(0, 2), Rgb888::BLACK).unwrap();
    assert!(
        frame(&stream, &board, &mut BusPlayer::new(&board, Turned::BUS_HZ))
            .ascii()
            .starts_with(".....C..\n")
    );
}

#[test]
fn a_fade_never_dips_and_keeps_the_picture() {
    stream!(Faded: Panel<128, 4, 8>, 20_000_000 { const FRAME_HZ: u32 = 2_000; } {});
    let (mut stream, board) = (Stream::<Faded>::new(), Board::hub75(128, 4));
    let mut player = BusPlayer::new(&board, Faded::BUS_HZ);
    let wanted = paint::<Panel<128, 4, 8>, _>(&mut stream, ramp::<Panel<128, 4, 8>>);
    let (full, mut last) = (frame(&stream, &board, &mut player), 0.0);
    for brightness in 0..=255 {
        stream.set_brightness(brightness);
        let light = frame(&stream, &board, &mut player);
        assert_ramp_rises(&light, &wanted);
        let (share, asked) =
            (light.lit_ns(0, 0)[0] / full.lit_ns(0, 0)[0], (f64::from(brightness) + 1.0) / 256.0);
        assert!(share >= last && (share > 0.0) == (brightness > 0), "{share} at {brightness}");
        assert!(
            share <= asked.max(0.01) * 1.005 && share > asked - 0.02,
            "{share} at {brightness}"
        );
        assert_eq!(light.duration_ns(), full.duration_ns());
        last = share;
    }
    assert_eq!(last, 1.0);
}

#[test]
fn a_swap_shows_nothing_of_the_other_picture() {
    let board = Board::hub75(64, 32);
    let mut player = BusPlayer::new(&board, Usual::BUS_HZ);
    for color in [Rgb888::RED, Rgb888::BLUE, Rgb888::BLACK, Rgb888::GREEN] {
        let mut stream = Stream::<Usual>::new();
        stream.clear(color).unwrap();
        let wanted = vec![vec![[color.r(), color.g(), color.b()]; 64]; 32];
        assert_levels::<Panel<64, 32, 8>>(&frame(&stream, &board, &mut player), &wanted, 0.0001);
    }
}

#[test]
fn a_pause_after_any_row_changes_no_level() {
    let (mut stream, board) = (Stream::<Usual>::new(), Board::hub75(64, 32));
    let wanted = paint::<Panel<64, 32, 8>, _>(&mut stream, speckles);
    let mut player = BusPlayer::new(&board, Usual::BUS_HZ);
    for row in 0..Stream::<Usual>::ROWS {
        for segment in (0..).map_while(|index| stream.segment(row, index)) {
            player.play(&segment.bytes.repeat(segment.repeats));
        }
        player.pause(IDLE, 100 * row as u32 + 1);
    }
    let light = board.take_light();
    assert_levels::<Panel<64, 32, 8>>(&light, &wanted, 0.34);
    assert_eq!((light.stray_ns(), board.violations()), (0.0, vec![]));
}

#[test]
fn one_bit_is_bright_and_dims_all_the_way() {
    stream!(One: Panel<64, 32, 1>, 20_000_000 {} {});
    let (mut stream, board) = (Stream::<One>::new(), Board::hub75(64, 32));
    let mut player = BusPlayer::new(&board, One::BUS_HZ);
    stream.clear(Rgb888::WHITE).unwrap();
    let mut lit = |brightness| {
        stream.set_brightness(brightness);
        16.0 * frame(&stream, &board, &mut player).duty()
    };
    let full = lit(255);
    assert!(full > 0.8 && lit(1) > 0.0 && lit(0) == 0.0, "{full}");
    let mut white = Stream::<One>::new();
    white.clear(Rgb888::WHITE).unwrap();
    for percent in (6..100).step_by(3) {
        assert!(
            lit(white.brightness_within(percent)) <= full * f64::from(percent) / 100.0,
            "{percent}"
        );
    }
}

#[test]
fn a_dim_brown_keeps_its_hue() {
    stream!(Starter: Panel<64, 32, 8>, 20_000_000 { const FRAME_HZ: u32 = 450; const GAMMA: bool = true; } { const BUS: Bus = Bus::ESP32_C6; });
    let (mut stream, board) = (Stream::<Starter>::new(), Board::hub75(64, 32));
    let mut player = BusPlayer::new(&board, Starter::BUS_HZ);
    stream.clear(Rgb888::new(139, 69, 40)).unwrap();
    let mut hue = |brightness| {
        stream.set_brightness(brightness);
        let [red, green, blue] = frame(&stream, &board, &mut player).lit_ns(0, 0);
        [green / red, blue / red]
    };
    let full = hue(255);
    for brightness in (25..255).step_by(2) {
        let dim = hue(brightness);
        assert!(
            (0..2).all(|at| (dim[at] / full[at] - 1.0).abs() <= 0.1),
            "{dim:?} at {brightness}"
        );
    }
}

#[test]
fn a_slow_row_chip_with_a_long_dead_time_and_set_up_words() {
    stream!(All: Panel<32, 32, 8>, 20_000_000 {
        const WIRING: Wiring = Wiring::new().chip(Chip::FM6126A).row_lines(RowLines::RowRegister);
        const ROW_CLOCK_NS: u32 = 500;
        const DEAD_TIME_NS: u32 = 8_000;
    } {});
    let panel = Hub75::new(32, 32).needs_setup(&[(0x7FFF, 11), (0x0040, 12)]).latch_clocks(3);
    let board = Board::hub75_of(panel.row_lines(ledmux_sim::RowLines::Register)).power_up(None);
    let board =
        board.row_clock_time(Duration::from_nanos(500)).turn_off_time(Duration::from_micros(8));
    let (mut stream, mut player) = (Stream::<All>::new(), BusPlayer::new(&board, All::BUS_HZ));
    let wanted = paint::<Panel<32, 32, 8>, _>(&mut stream, speckles);
    frame(&stream, &board, &mut player);
    assert_levels::<Panel<32, 32, 8>>(&frame(&stream, &board, &mut player), &wanted, 0.34);
    assert!(Stream::<All>::shape(10).is_none());
}

#[test]
fn a_bus_that_idles_low_lights_row_0_unless_its_enable_is_inverted() {
    let (mut stream, board) = (Stream::<Usual>::new(), Board::hub75(64, 32));
    stream.clear(Rgb888::RED).unwrap();
    let mut player = BusPlayer::new(&board, Usual::BUS_HZ).dma(ledmux_sim::Dma::Esp32S3);
    frame(&stream, &board, &mut player);
    player.end_transfer();
    assert!(!board.is_dark());
}
