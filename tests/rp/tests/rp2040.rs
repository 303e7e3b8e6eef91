//! The trials on the RP2040.

mod trials;

use ledmux_rp_rig::{Pico, firmware, size};
use ledmux_sim::Board;

const TRIALS: &str = "rp2040-trials";

#[test]
fn a_refresher_is_taken_also_while_its_driver_restarts() {
    let mut pico = Pico::start(&firmware(TRIALS), "intruder", Board::hub75(32, 16)).unwrap();
    pico.run_through_mark().unwrap();
    let end = pico.run_through_mark().map(drop).unwrap_err();
    assert!(end.contains("breakpoint"), "{end}");
}

#[test]
fn the_size_of_a_panel_is_found_from_its_pins() {
    for name in ["port", "pio", "fm6353", "fm6363", "fm6373"] {
        let (name, has_pwm) = (&format!("rp2040-{name}"), name.starts_with("fm"));
        assert_eq!(size::driven_by(&firmware(name), "", has_pwm), Ok((64, 32)), "{name}");
    }
    assert_eq!(size::driven_by(&firmware(TRIALS), "restarts", false), Ok((32, 16)));
    assert_eq!(size::driven_by(&firmware(TRIALS), "128x64", false), Ok((128, 64)));
}
