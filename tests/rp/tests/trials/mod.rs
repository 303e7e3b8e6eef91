//! The PIO driver on other panels and through its life, judged by its light.

#[macro_use]
#[path = "../../../common/panel_table.rs"]
mod panel_table;
mod chips;

use std::time::Duration;

use ledmux_rp_rig::{Pico, firmware, still};
use ledmux_sim::{Board, Hub75, Light, Pattern, RowLines};

fn trial(name: &str, board: Board) -> Pico {
    Pico::start(&firmware(super::TRIALS), name, board).unwrap()
}

#[track_caller]
fn assert_still(pico: &Pico, bits: u8) -> Light {
    let frame = pico.frames().pop().expect("no whole frame");
    let error = still::level_error(&frame, bits);
    assert!(error <= 0.1, "{error} levels off");
    assert_eq!((frame.stray_ns(), pico.board.violations()), (0.0, vec![]));
    frame
}

#[track_caller]
fn shows(name: &str, board: Board, bits: u8, hz: u64) -> Pico {
    let mut pico = trial(name, board);
    assert!(pico.run_through_mark().unwrap().0.is_dark());
    let (interrupts, began) = (pico.interrupts, pico.cycle);
    pico.run_for_ms(2 + 2_000 / hz).unwrap();
    let rate = assert_still(&pico, bits).frame_rate();
    assert!(rate >= hz as f64);
    let frames = rate * (pico.cycle - began) as f64 / (1_000 * pico.cycles_per_ms) as f64;
    assert!((pico.interrupts - interrupts) as f64 <= frames.ceil(), "one interrupt a frame");
    pico
}

#[test]
fn other_sizes_and_depths() {
    shows("128x64", Board::hub75(128, 64), 8, 120);
    let pico = shows("1-bit", Board::hub75(40, 16), 1, 200);
    // Its own pins, of which D and E are none here, and the mark.
    assert_eq!(pico.driven, 1 << 20 | 0b111 << 11 | 0b1_1111_1111);
}

#[test]
fn a_slow_pixel_clock() {
    let mut pico = trial("slow-clock", Board::hub75(32, 32));
    pico.board = pico.board.clone().clock_period(Duration::from_nanos(500));
    pico.run_through_mark().unwrap();
    pico.run_for_ms(12).unwrap();
    assert_still(&pico, 5);
}

#[test]
fn a_long_cable() {
    let mut pico = trial("cable", Board::hub75(32, 32));
    let board = pico.board.clone().clock_period(Duration::from_nanos(200));
    pico.board = board.latch_time(Duration::from_micros(5), Duration::from_nanos(60));
    pico.run_through_mark().unwrap();
    pico.run_for_ms(12).unwrap();
    assert!(assert_still(&pico, 5).frame_rate() >= 200.0);
}

#[test]
fn an_interrupt_that_misses_the_cache_keeps_the_rate() {
    shows("cache", Board::hub75(32, 16), 8, 1_000);
}

#[test]
fn a_restart_at_any_moment_shows_the_picture() {
    let mut pico = trial("restarts", Board::hub75(32, 16));
    for _ in 0..25 {
        pico.run_through_mark().unwrap();
        assert_still(&pico, 8);
    }
}

#[test]
fn chips_that_lost_their_set_up_get_it_again() {
    let fm6126a = Hub75::new(32, 16).needs_setup(&[(0x7FFF, 11), (0x0040, 12)]);
    let mut pico = trial("dip", Board::hub75_of(fm6126a));
    for seed in 0..2 {
        pico.run_through_mark().unwrap();
        assert_still(&pico, 8);
        pico.board = pico.board.clone().power_up(Some(seed));
        assert!(pico.run_through_mark().unwrap().0.is_dark());
    }
}

#[test]
fn a_wall_of_outdoor_panels() {
    let cable = [(1, 0, false), (0, 0, false), (0, 1, true), (1, 1, true)];
    let panels = Hub75::new(32, 16).pattern(Pattern::ZStripe).row_lines(RowLines::Direct);
    shows("wall", Board::hub75_of(panels.cable(&cable)), 4, 200);
}

#[test]
fn sixty_four_rows_on_shift_registers() {
    let tall = |lines| Board::hub75_of(Hub75::new(16, 64).row_lines(lines));
    shows("register", tall(RowLines::Register).row_clock_time(Duration::from_nanos(500)), 4, 200);
    shows("register-ab", tall(RowLines::RegisterAb), 4, 200);
    shows("sm5266", tall(RowLines::Sm5266), 4, 200);
}

#[test]
fn a_swap_at_any_moment_shows_only_whole_pictures() {
    let mut pico = trial("swap", Board::hub75(32, 16));
    pico.run_for_ms(8).unwrap();
    pico.run_for_ms(60).unwrap();
    let color = |frame: &Light| {
        let levels = frame.levels(8).concat();
        assert!(levels.iter().all(|&pixel| pixel == levels[0]), "{}", frame.ascii());
        [[255, 0, 0], [0, 255, 0], [0, 0, 255]].iter().position(|&pure| pure == levels[0]).unwrap()
    };
    let mut colors: Vec<usize> = pico.frames().iter().map(color).collect();
    colors.dedup();
    assert!(colors.len() > 25 && colors.windows(2).all(|pair| pair[1] == (pair[0] + 1) % 3));
    assert_eq!(pico.board.violations(), []);
}

#[test]
fn a_fade_goes_below_one_percent_at_the_same_rate_and_no_ramp_dips() {
    let mut pico = trial("fade", Board::hub75(32, 16));
    pico.run_through_mark().unwrap();
    let full = assert_still(&pico, 8).duty();
    let mut last = 1.0;
    for brightness in [240, 127, 63, 12, 5, 2, 1] {
        pico.run_through_mark().unwrap();
        let frame = pico.frames().pop().unwrap();
        let (share, asked) = (frame.duty() / full, f64::from(brightness + 1) / 256.0);
        assert!(
            share < last && (asked / 3.0..asked * 1.1).contains(&share),
            "{share} at {brightness}"
        );
        assert!((1_000.0..1_100.0).contains(&frame.frame_rate()), "{} Hz", frame.frame_rate());
        let mut leds = still::leds(&frame);
        leds.sort_by(|a, b| a.partial_cmp(b).unwrap());
        // A cycle at 150 MHz is no whole number of picoseconds, so each plane may be one off.
        let rounding = 0.016 / frame.full_ns();
        assert!(leds.windows(2).all(|pair| pair[1].1 >= pair[0].1 - rounding), "at {brightness}");
        last = share;
    }
    assert!(last <= 0.01 && pico.run_through_mark().unwrap().0.is_dark());
    pico.run_through_mark().unwrap();
    assert_still(&pico, 8);
    assert!(pico.board.take_shortest_enable().unwrap().as_nanos() >= 50);
}

#[test]
fn stop_a_late_interrupt_release_and_drop_all_leave_it_dark() {
    let mut pico = trial("life", Board::hub75(32, 16));
    for darkened_by in ["stop", "a late interrupt", "release", "drop"] {
        pico.run_through_mark().unwrap();
        assert_still(&pico, 8);
        assert!(pico.run_through_mark().unwrap().0.is_dark(), "{darkened_by}");
    }
}
