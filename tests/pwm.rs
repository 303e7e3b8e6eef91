//! The settings, the dimming and the walls of a `PwmStream`, judged by the virtual panel.

mod common;

use common::*;
use embedded_graphics::{image::GetPixel, pixelcolor::Rgb888, prelude::*};
use ledmux::hub75::{Chip, Panel, Wiring, scan};
use ledmux::stream::{Bus, PwmStream, StreamConfig};
use ledmux::{ColorOrder, Config, Effects, Layout};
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

fn no_pass_is_brighter_than_both_ends_of_a_change<C: StreamConfig>(chip: PwmChip) {
    let board = Board::hub75_of(Hub75::new(C::Layout::WIDTH, C::Layout::HEIGHT).pwm_chip(chip));
    let (mut stream, mut player) =
        (Box::new(PwmStream::<C>::new()), BusPlayer::new(&board, C::BUS_HZ));
    stream.clear(Rgb888::WHITE).unwrap();
    let mut last = (255, shown(stream.bytes(), &board, &mut player).lit_ns(0, 0)[0]);
    for brightness in [160, 7, 129, 128, 127, 64, 63, 65, 1, 200, 0, 31] {
        stream.set_brightness(brightness);
        player.play(stream.bytes());
        let first = board.take_light().lit_ns(0, 0)[0];
        player.play(stream.bytes());
        let then = board.take_light().lit_ns(0, 0)[0];
        assert!(
            first <= then.max(last.1) * 1.000_001,
            "{first} from {last:?} to {then} at {brightness}"
        );
        let (dimmer, brighter) = if brightness < last.0 { (then, last.1) } else { (last.1, then) };
        assert!(dimmer <= brighter * 1.000_001, "from {last:?} to {then} at {brightness}");
        last = (brightness, then);
    }
}

#[test]
fn a_change_of_brightness_never_flashes() {
    stream!(Pulsed: Panel<64, 32, 8>, Wiring::new().chip(Chip::FM6363));
    stream!(Deep: Panel<48, 8, 11>, Wiring::new().chip(Chip::FM6373));
    no_pass_is_brighter_than_both_ends_of_a_change::<Pulsed>(PwmChip::Fm6363);
    no_pass_is_brighter_than_both_ends_of_a_change::<Deep>(PwmChip::Fm6373);
}

/// The addressed words that each chip on R1 takes during a pass.
fn writes(bytes: &[u8], chips: usize) -> Vec<Vec<u16>> {
    let (mut chain, mut latch_clocks, mut taken) = (vec![0_u16; chips], 0, vec![vec![]; chips]);
    for word in bytes.chunks(2).map(|pair| u16::from_le_bytes([pair[0], pair[1]])) {
        if word >> 5 & 1 == 0 && std::mem::take(&mut latch_clocks) == 5 {
            taken.iter_mut().zip(&chain).for_each(|(taken, &word)| taken.push(word));
        }
        latch_clocks += word >> 5 & 1;
        let mut carry = word >> 9 & 1;
        chain.iter_mut().for_each(|chip| (carry, *chip) = (*chip >> 15, *chip << 1 | carry));
    }
    taken
}

#[test]
fn every_chip_gets_its_own_table_with_one_register_in_each_unlock() {
    fn check<C: StreamConfig, const SPARE: usize>(count: usize, marker: u16) {
        let stream = Box::new(PwmStream::<C, SPARE>::new());
        for mut words in writes(stream.bytes(), C::Layout::WIDTH / 16) {
            words.retain(|&word| word != 0xF003);
            words.dedup();
            let unlocks: Vec<_> =
                words.strip_prefix(&[0x0155]).unwrap_or(&words).chunks(5).collect();
            assert!(
                unlocks.iter().all(|words| matches!(words, [0x00AA, 0x01AA, _, 0x0055, 0x0155]))
            );
            assert_eq!(unlocks.len(), count);
            assert!(unlocks.iter().any(|words| words[2] == marker));
        }
    }
    stream!(Fm: Panel<64, 32, 4>, Wiring::new().chip(Chip::FM6373));
    stream!(Icnd2055: Panel<80, 32, 4>, Wiring::new().chip(Chip::ICND2055));
    stream!(Icnd1065: Panel<64, 32, 4>, Wiring::new().chip(Chip::ICND1065));
    stream!(Sm: Panel<64, 32, 4>, Wiring::new().chip(Chip::SM16380SH));
    check::<Fm, 0>(29, 0x1CC1);
    check::<Fm, 8_192>(29, 0x020F);
    check::<Icnd2055, 0>(29, 0x1CCF);
    check::<Icnd1065, 0>(36, 0x74A0);
    check::<Sm, 0>(30, 0x1414);
}
