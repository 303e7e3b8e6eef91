//! The settings, the dimming and the walls of a `PwmStream`, judged by the virtual panel.

mod common;

use common::*;
use embedded_graphics::{image::GetPixel, pixelcolor::Rgb888, prelude::*};
use ledmux::hub75::{Chip, Panel, Wiring, scan};
use ledmux::stream::{Bus, PwmStream, StreamConfig};
use ledmux::{ColorOrder, Config, Effects};
use ledmux_sim::{Board, BusPlayer, Hub75, Light, Pattern, PwmChip};

macro_rules! stream {
    ($name:ident: $layout:ty, $wiring:expr $(, $bus:expr)?) => {
        struct $name;
        impl Config for $name {
            type Layout = $layout;
            const CPU_HZ: u32 = CPU_HZ;
            const WIRING: Wiring = $wiring;
        }
        impl StreamConfig for $name {
            const BUS_HZ: u32 = 20_000_000;
            $(const BUS: Bus = $bus;)?
        }
    };
}

/// The light of the second pass, which shows what the first has stored.
fn shown(bytes: &[u8], board: &Board, player: &mut BusPlayer) -> Light {
    player.play(bytes);
    board.take_light();
    player.play(bytes);
    assert!(board.is_dark());
    assert_eq!(board.violations(), []);
    board.take_light()
}

fn words(levels: &Levels, zeroes: u8) -> Option<Vec<Vec<[u16; 3]>>> {
    let word = |pixel: &[u8; 3]| pixel.map(|level| u16::from(level) << zeroes);
    Some(levels.iter().map(|row| row.iter().map(word).collect()).collect())
}

#[test]
fn own_registers_grey_bits_and_an_offset() {
    const LISTS: [&[u16]; 3] = [&[0x02FF, 0x1111], &[0x0200, 0x1122], &[0x0200, 0x1133]];
    stream!(Own: Panel<32, 20, 8>, Wiring::new().chip(Chip::FM6373.registers(LISTS).grey_bits(14).late_latches(17)), Bus::new().swapped(true));
    let board = Board::hub75_of(Hub75::new(32, 20).pwm_chip(PwmChip::Fm6373).late_latches(17));
    let mut stream = PwmStream::<Own>::new();
    let wanted = paint::<Panel<32, 20, 8>, _>(&mut stream, speckles);
    shown(stream.bytes(), &board, &mut BusPlayer::new(&board, Own::BUS_HZ).swapped());
    assert_eq!(board.grey_words(), words(&wanted, 6));
    assert_eq!(board.pwm_registers(), [[0x02C9, 0x1111], [0x0209, 0x1122], [0x0209, 0x1133]]);
}

#[test]
fn a_wall_of_outdoor_panels_in_another_colour_order() {
    stream!(Wall: Panel<64, 32, 6, scan::ZStripe>, Wiring::new().chip(Chip::FM6373).tiles(2, 2).serpentine(true).color_order(ColorOrder::Rbg));
    let panels = Hub75::new(32, 16).pattern(Pattern::ZStripe).pwm_chip(PwmChip::Fm6373);
    let board = Board::hub75_of(panels.tiles(2, 2).serpentine(true))
        .rewired(|x, y, color| (x, y, [0, 2, 1][color]));
    let mut stream = PwmStream::<Wall, 8_192>::new();
    let wanted = paint::<Panel<64, 32, 6>, _>(&mut stream, speckles);
    let light = shown(stream.bytes(), &board, &mut BusPlayer::new(&board, Wall::BUS_HZ));
    let seen =
        light.shares().concat().concat().into_iter().map(|share| (share * 64.0).round() as u8);
    assert!(seen.eq(wanted.concat().concat()));
}

#[test]
fn a_fade_never_dips_keeps_the_picture_and_reaches_one_percent() {
    stream!(Faded: Panel<64, 4, 8>, Wiring::new().chip(Chip::FM6363));
    let board = Board::hub75_of(Hub75::new(64, 4).pwm_chip(PwmChip::Fm6363));
    let (mut stream, mut player) =
        (PwmStream::<Faded>::new(), BusPlayer::new(&board, Faded::BUS_HZ));
    stream.clear(Rgb888::new(255, 69, 41)).unwrap();
    let (full, mut last) = (shown(stream.bytes(), &board, &mut player).lit_ns(0, 0)[0], 0.0);
    for brightness in 0..=255 {
        stream.set_brightness(brightness);
        stream.scroll(Point::new(-1, 0), Rgb888::new(255, 69, 41)).unwrap();
        let [red, _, blue] = shown(stream.bytes(), &board, &mut player).lit_ns(63, 3);
        let (share, asked) = (red / full, (f64::from(brightness) + 1.0) / 256.0);
        assert!(
            share >= last - 1e-9 && (share > 0.0) == (brightness > 0),
            "{share} at {brightness}"
        );
        assert!(
            share <= asked + 1e-9 && (brightness == 0 || share > 0.7 * asked),
            "{share} at {brightness}"
        );
        assert!((blue * 255.0 - red * 41.0).abs() < 0.01);
        last = share;
    }
    assert_eq!(stream.pixel(Point::new(5, 1)), Some(Rgb888::new(255, 69, 41)));
}
