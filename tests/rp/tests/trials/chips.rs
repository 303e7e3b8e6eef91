//! The shared table of chips on the PIO driver, and the life of a panel with PWM chips.

use ledmux_rp_rig::still;
use ledmux_sim::{Board, Hub75, PwmChip};

use super::{shows, trial};

macro_rules! panel {
    ($rows:ident, $model:expr) => {{
        let model: fn(Hub75) -> Hub75 = $model;
        Board::hub75_of(model(Hub75::new(32, rows!(height $rows)).row_lines(rows!(model $rows))))
    }};
}

macro_rules! plain {
    ($name:ident, $chip:ident, $rows:ident, $model:expr) => {
        #[test]
        fn $name() {
            shows(concat!("chip-", stringify!($name)), panel!($rows, $model), 4, 200);
        }
    };
}

macro_rules! pwm {
    ($name:ident, $chip:ident, $rows:ident, $model:expr) => {
        #[test]
        fn $name() {
            let mut pico = trial(concat!("chip-", stringify!($name)), panel!($rows, $model));
            assert!(pico.run_through_mark().unwrap().0.is_dark());
            pico.run_for_ms(10).unwrap();
            let scan = pico.frames().pop().unwrap();
            assert!(still::pwm_error(&scan, 4) < 0.001);
            assert_eq!((scan.stray_ns(), pico.board.violations()), (0.0, vec![]));
        }
    };
}

plain_chips!(plain);
pwm_chips!(pwm);

fn lives(name: &str, chip: PwmChip) {
    let mut pico = trial(name, Board::hub75_of(Hub75::new(32, 16).pwm_chip(chip)));
    pico.run_through_mark().unwrap();
    // The share of the time for which the brightest LEDs glow.
    let step = |pico: &mut ledmux_rp_rig::Pico| {
        let light = pico.run_through_mark().unwrap().0;
        (0..32 * 16).map(|led| light.lit_ns(led % 32, led / 32)[0]).sum::<f64>()
            / light.duration_ns()
    };
    let full = step(&mut pico);
    assert!(still::pwm_error(&pico.frames().pop().unwrap(), 8) < 0.001);
    for brightness in [180.0, 63.0, 12.0] {
        let share = step(&mut pico) / full * 256.0 / (brightness + 1.0);
        assert!((0.93..1.05).contains(&share), "{share} at {brightness}");
    }
    for _ in 0..3 {
        assert_eq!(step(&mut pico), 0.0, "stopped");
        assert!(step(&mut pico) > 0.9 * full);
    }
    assert_eq!(step(&mut pico), 0.0, "with no interrupts");
    assert!(step(&mut pico) > 0.9 * full);
    assert_eq!(pico.board.violations(), []);
    pico.board = pico.board.clone().power_up(Some(7));
    assert!(step(&mut pico) > 0.9 * full, "set up again");
}

#[test]
fn pulsed_chips_dim_stop_and_start() {
    lives("life-fm6353", PwmChip::Fm6353);
}

#[test]
fn clocked_chips_dim_stop_and_start() {
    lives("life-fm6373", PwmChip::Fm6373);
}
