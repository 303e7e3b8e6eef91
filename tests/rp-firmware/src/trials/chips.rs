//! Every column chip of the shared table, and what a program does to a panel with PWM chips.

use ledmux::Refresh;
use ledmux::hub75::{Chip, Panel, RowLines, Wiring};
use ledmux_rp_tests::marked;

use crate::life::wait_us;
use crate::panels::{run, setup};

/// Returns only if there is no such chip.
pub fn show(name: &str) {
    macro_rules! show {
        ($name:ident, $chip:ident, $rows:ident, $model:expr) => {
            if name == concat!("chip-", stringify!($name)) {
                const WIRED: Wiring = Wiring::new().chip(Chip::$chip).row_lines(RowLines::$rows);
                setup!(Panel<32, { rows!(height $rows) }, 4> { const WIRING: Wiring = WIRED; } {});
                run::<Setup>(|_| {});
            }
        };
    }
    plain_chips!(show);
    pwm_chips!(show);

    macro_rules! large {
        ($name:literal, $chip:ident) => {
            if name == $name {
                setup!(Panel<128, 64, 10> { const WIRING: Wiring = Wiring::new().chip(Chip::$chip); } {});
                run::<Setup>(|_| {});
            }
        };
    }
    large!("large-fm6353", FM6353);
    large!("large-fm6363", FM6363);
    large!("large-fm6373", FM6373);

    macro_rules! life {
        ($name:literal, $chip:ident) => {
            if name == $name {
                setup!(Panel<32, 16, 8> {
                    const WIRING: Wiring = Wiring::new().chip(Chip::$chip);
                    const FRAME_HZ: u32 = 1_000;
                } {});
                run::<Setup>(|panel| upset(panel));
            }
        };
    }
    life!("life-fm6353", FM6353);
    life!("life-fm6373", FM6373);
}

/// Each mark is a step for the rig to judge.
fn upset(panel: &mut dyn Refresh) {
    let step = || {
        wait_us(3_000);
        marked(|| wait_us(3_000));
    };
    for brightness in [255, 180, 63, 12] {
        panel.set_brightness(brightness);
        step();
    }
    panel.set_brightness(255);
    for turn in 0..3 {
        wait_us(170 * turn + 31);
        panel.stop().unwrap();
        marked(|| wait_us(300));
        panel.start();
        step();
    }
    critical_section::with(|_| step());
    step();
    panel.set_up_again();
    step();
}
