//! The faults that users of LED matrices meet, on every board.

mod common;

use std::iter::repeat;

use common::*;
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use ledmux::{Framebuffer, Layout, Part, Refresh, bicolor, hub75, next_deadline, rgb595};
use proptest::prelude::*;

on_every_board!(
    a_swap_at_any_tick_never_shows_a_mixed_frame,
    each_failing_call_is_named_and_leaves_the_board_dark,
    a_line_that_stays_broken_leaves_the_board_dark_if_anything_can,
    nothing_lights_before_the_first_frame,
    stop_and_drop_darken_at_any_tick,
    a_stopped_driver_lets_present_finish,
    late_and_missed_ticks_light_no_wrong_led,
    extreme_drawing_clips,
);

/// Runs to the start of a frame, and returns the ticks and the pin calls that one takes.
fn frame_length<L: Panel, const N: usize>(rig: &mut Rig<Plain<L>, N>) -> (u64, u64) {
    rig.frame();
    let (calls, mut ticks) = (rig.board.calls(), 0);
    while rig.board.take_frames().is_empty() {
        rig.tick().unwrap();
        ticks += 1;
    }
    (ticks, rig.board.calls() - calls)
}

fn a_swap_at_any_tick_never_shows_a_mixed_frame<L: Panel>() {
    let mut rig = Rig::<Plain<L>, 2>::new();
    let half = |left: bool| move |x, _| if (x < 4) == left { Rgb888::WHITE } else { Rgb888::BLACK };
    let pictures = [true, false].map(|left| paint::<L, _>(&mut rig.canvas, half(left)));
    while rig.canvas.present().is_err() {
        rig.tick().unwrap();
    }
    for ticks in 0..frame_length(&mut rig).0 {
        let new = (ticks % 2) as usize;
        paint::<L, _>(&mut rig.canvas, half(new == 0));
        (0..ticks).for_each(|_| rig.tick().unwrap());
        while rig.canvas.present().is_err() {
            rig.tick().unwrap();
        }
        // The canvas is ours again, so scribbling on it must not show.
        paint::<L, _>(&mut rig.canvas, speckles);
        let mut frames = Vec::new();
        while frames.last().is_none_or(|&last| last != new) {
            rig.tick().unwrap();
            for frame in rig.board.take_frames() {
                let shown = usize::from(frame.lit_ns(0, 0)[0] == 0.0);
                assert_levels::<L>(&frame, &pictures[shown], 0.3);
                frames.push(shown);
            }
            assert!(frames.len() <= 3);
        }
    }
}

fn part_of(signal: &str) -> Part {
    match signal {
        "DATA" | "SIN" | "R1" | "G1" | "B1" | "R2" | "G2" | "B2" => Part::Data,
        "CLOCK" | "CLK" | "DCK" => Part::Clock,
        "SPI" => Part::Spi,
        "LATCH" | "LAT" => Part::Latch,
        "OE_N" | "BLANK" => Part::Enable,
        "ROW_RESET" | "RST_N" => Part::Reset,
        "SELBK" => Part::Bank,
        column if column.starts_with("COL") => Part::Data,
        _ => Part::Row,
    }
}

fn each_failing_call_is_named_and_leaves_the_board_dark<L: Panel>() {
    let mut rig = Rig::<Plain<L>>::new();
    let wanted = rig.paint(speckles);
    let (ticks, calls) = frame_length(&mut rig);
    // From the set-up on through a whole frame. A large panel has tens of thousands of calls,
    // nearly all alike, so there it is the first row's and a prime step through the rest.
    let every = if calls > 5_000 { calls / 16 / u64::from(L::BITS) * 3 / 2 } else { u64::MAX };
    for call in (0..calls + calls / ticks + 500).filter(|call| *call < every || call % 101 == 0) {
        rig.panel.stop().unwrap();
        rig.panel.start();
        rig.board.fail_after(call);
        let error = std::iter::repeat_with(|| rig.tick()).find_map(Result::err).unwrap();
        let signal = rig.board.take_failure().unwrap();
        assert_eq!(error.part, part_of(&signal), "call {call}");
        assert!(rig.board.is_dark(), "call {call}, to {signal}");
        let light = rig.board.run_frames(1, TIMER_HZ, || rig.panel.tick()).unwrap();
        assert_levels::<L>(&light, &wanted, 0.3);
    }
}

#[test]
fn on_a_narrow_hub75_panel_every_single_call_fails_in_turn() {
    each_failing_call_is_named_and_leaves_the_board_dark::<hub75::Panel<3, 32, 4>>();
}

fn a_line_that_stays_broken_leaves_the_board_dark_if_anything_can<L: Panel>() {
    // The decade board can only be darkened through its shift register.
    let is_vital = |signal| {
        size_of::<L::Color>() == 1
            && matches!(part_of(signal), Part::Data | Part::Clock | Part::Spi | Part::Latch)
    };
    for signal in L::board().signal_names().iter().map(String::as_str).chain(["SPI"]) {
        let mut rig = Rig::<Plain<L>>::new();
        let wanted = rig.paint(|_, _| Rgb888::WHITE);
        rig.frame();
        rig.board.break_signals(&[signal]);
        if let Some(error) = (0..600).find_map(|_| rig.tick().err()) {
            assert_eq!(error.part, part_of(signal));
            assert!(rig.board.is_dark() || is_vital(signal), "{signal}");
        }
        rig.board.break_signals(&[]);
        assert_levels::<L>(&rig.frame(), &wanted, 0.3);
    }
}

fn nothing_lights_before_the_first_frame<L: Panel>() {
    for seed in 0..12 {
        let board = L::board().power_up(Some(seed));
        // With no output enable, the decade board shows its register until `new` has cleared it.
        assert!(board.is_dark() || size_of::<L::Color>() == 1);
        let mut rig = Rig::<Plain<L>>::on(board);
        assert!(rig.board.is_dark());
        assert!(rig.run_for_ms(25).is_dark());
    }
}

fn stop_and_drop_darken_at_any_tick<L: Panel>() {
    for ticks in 0..40 {
        let mut rig = Rig::<Plain<L>>::new();
        let wanted = rig.paint(|_, _| Rgb888::WHITE);
        (0..ticks).for_each(|_| rig.tick().unwrap());
        rig.panel.stop().unwrap();
        assert!(rig.board.is_dark());
        rig.run_for_ms(1);
        rig.panel.set_brightness(255);
        assert!(rig.run_for_ms(20).is_dark());
        rig.panel.start();
        rig.assert_shows(&wanted);
        (0..ticks).for_each(|_| rig.tick().unwrap());
        drop(rig.panel);
        assert!(rig.board.is_dark());
    }
}

#[test]
fn release_darkens_and_gives_back_pins_that_work() {
    macro_rules! check {
        ($driver:ident, $layout:ty, $pins:expr) => {
            let board = <$layout>::board();
            let mut parts = ($pins(&board), Framebuffer::<Plain<$layout>>::new(), board.delay());
            parts.1.clear(Rgb888::WHITE.into()).unwrap();
            for _ in 0..2 {
                let mut panel = ledmux::$driver::new(parts.0, parts.1, parts.2);
                assert!(!board.run_frames(1, TIMER_HZ, || panel.tick()).unwrap().is_dark());
                while board.is_dark() {
                    panel.tick().unwrap();
                }
                parts = panel.release();
                assert!(board.is_dark());
            }
        };
    }
    check!(Hub75, hub75::Panel<64, 32, 1>, wired::hub75_pins);
    check!(Bicolor, bicolor::Panel, |board| wired::bicolor_pins(board, wired::bit_bang(board)));
    check!(Decade, ledmux::decade::Panel, |board| wired::decade_pins(board, wired::spi(board)));
    check!(Colorduino, ledmux::colorduino::Panel, wired::colorduino_pins);
    check!(Rgb595, rgb595::Panel, |board| wired::rgb595_pins(board, wired::bit_bang(board)));
}

fn a_stopped_driver_lets_present_finish<L: Panel>() {
    let mut rig = Rig::<Plain<L>, 2>::new();
    rig.panel.stop().unwrap();
    let wanted = paint::<L, _>(&mut rig.canvas, speckles);
    assert!(rig.canvas.present().is_err());
    rig.tick().unwrap();
    assert!(rig.canvas.present().is_ok());
    rig.panel.start();
    rig.assert_shows(&wanted);
}

fn late_and_missed_ticks_light_no_wrong_led<L: Panel>() {
    let mut rig = Rig::<Plain<L>>::new();
    let wanted = rig.paint(speckles);
    rig.board.take_light();
    for tick in 0..1_000_u32 {
        // At once, a little late, or after several should have come.
        let hold = [1, 1, 700, 9_000, 65_535][(tick * tick / 3 % 5) as usize];
        rig.board.run_tick(TIMER_HZ, || rig.panel.tick().map(|_| hold)).unwrap();
    }
    let light = rig.board.take_light();
    assert_levels::<L>(&light, &wanted, f64::INFINITY);
    assert_eq!(light.stray_ns(), 0.0);
    rig.assert_shows(&wanted);
}

proptest! {
    #![proptest_config(seeded(20_000))]

    #[test]
    fn a_deadline_is_never_behind_the_counter(due: u16, late: u16, hold in 1_u16.., margin in 1..200_u16) {
        let now = due.wrapping_add(late);
        let wait = next_deadline(due, now, hold, margin).wrapping_sub(now);
        if let Some(soonest) = late.checked_add(margin) {
            prop_assert_eq!(wait, hold.max(soonest) - late);
        }
        prop_assert!(wait >= margin || hold > u16::MAX - margin);
    }
}

fn rises<L: Panel>(brightness: u8) {
    let mut rig = Rig::<Plain<L>>::new();
    rig.panel.set_brightness(brightness);
    let mut lights: Vec<f64> = Vec::new();
    for first in (0..1_u32 << L::BITS).step_by(64) {
        rig.paint(|x, y| Rgb888::new(0, ((first + y * 8 + x) << (8 - L::BITS)) as u8, 0));
        let light = rig.frame();
        lights.extend((0..64.min(1 << L::BITS)).map(|level| light.lit_ns(level % 8, level / 8)[1]));
    }
    assert!(
        lights[0] == 0.0 && lights.is_sorted_by(|a, b| a < b),
        "{}: {lights:?}",
        std::any::type_name::<L>()
    );
}

#[test]
fn light_rises_with_level_at_every_depth() {
    use rgb595::{Panel, PwmPanel};
    let ramps = [
        rises::<Panel<1>>,
        rises::<Panel<2>>,
        rises::<Panel<3>>,
        rises::<Panel<4>>,
        rises::<Panel<5>>,
        rises::<Panel<6>>,
        rises::<Panel<7>>,
        rises::<Panel<8>>,
        rises::<PwmPanel<1>>,
        rises::<PwmPanel<2>>,
        rises::<PwmPanel<3>>,
        rises::<PwmPanel<5>>,
        rises::<hub75::Panel<64, 32, 4>>,
        rises::<bicolor::Panel<8, 32, 7>>,
        rises::<ledmux::colorduino::Panel>,
    ];
    ramps.iter().for_each(|ramp| ramp(255));
}

#[test]
fn all_16_levels_differ_at_a_quarter_of_the_brightness() {
    rises::<hub75::Panel<64, 32, 4>>(63);
    rises::<hub75::PackedPanel<32, 32>>(63);
    rises::<bicolor::Panel>(63);
    rises::<rgb595::Panel<4>>(63);
    rises::<rgb595::PwmPanel<5>>(63);
    rises::<ledmux::colorduino::Panel>(63);
}

fn extreme_drawing_clips<L: Panel>() {
    let (starts, lengths) = (
        [i32::MIN, -65_536, -3, 0, 5, 256, 65_541, i32::MAX],
        [0, 1, 6, 65_539, 1 << 31, u32::MAX],
    );
    let spans: Vec<(i32, u32)> =
        starts.iter().flat_map(|&start| lengths.map(|length| (start, length))).collect();
    let covers = |(start, length): (i32, u32), at: i32| {
        (0..i64::from(length)).contains(&(i64::from(at) - i64::from(start)))
    };
    let (white, black): (L::Color, L::Color) = (Rgb888::WHITE.into(), Rgb888::BLACK.into());
    let mut picture = Framebuffer::<Plain<L>>::new();
    let probes = [0, 2, 3, 4, 5, 6, 7].map(|at| Point::new(at, 7 - at));
    for (&across, &down) in
        spans.iter().flat_map(|across| spans.iter().map(move |down| (across, down)))
    {
        let area = Rectangle::new(Point::new(across.0, down.0), Size::new(across.1, down.1));
        for endless in [false, true] {
            picture.clear(black).unwrap();
            if endless {
                picture.fill_contiguous(&area, repeat(white))
            } else {
                picture.fill_solid(&area, white)
            }
            .unwrap();
            for probe in probes {
                let wanted =
                    if covers(across, probe.x) && covers(down, probe.y) { white } else { black };
                assert_eq!(
                    embedded_graphics::image::GetPixel::pixel(&picture, probe),
                    Some(wanted),
                    "{area:?}"
                );
            }
        }
    }

    let mut rig = Rig::<Plain<L>>::new();
    let mut wanted = vec![vec![[0; 3]; <L as Layout>::WIDTH]; <L as Layout>::HEIGHT];
    rig.canvas
        .draw_iter(
            [i32::MIN, -1, 256, 65_536, i32::MAX]
                .into_iter()
                .flat_map(|far| [(far, 0), (0, far)])
                .map(|at| Pixel(at.into(), white)),
        )
        .unwrap();
    // One hidden row of five, one hidden colour, and then only two more.
    rig.canvas
        .fill_contiguous(&Rectangle::new(Point::new(-1, -1), Size::new(5, u32::MAX)), [white; 8])
        .unwrap();
    wanted[0][..2].fill(levels_of::<L>(white));
    rig.assert_shows(&wanted);
}
