//! Every board's firmware under trial. `scripts/avr bench` holds the still picture to its budget.

use std::time::Duration;

use ledmux_simavr::MS;
use ledmux_simavr::budget::{Budget, LONGEST_INTERRUPT};
use ledmux_simavr::disassembly::{lost_products, panics_behind};
use ledmux_simavr::figures::{Drawing, Refresh, level_error, seen_and_wanted, wrong_light_ns};
use ledmux_simavr::firmware::{TARGETS, Target, path_of};
use ledmux_simavr::rig::Rig;
use ledmux_simavr::trial::{Mark, Trial};
use ledmux_simavr::uart::Sender;

#[test]
fn the_tuned_and_the_portable_wire_show_the_still_picture() {
    for target in TARGETS {
        for wire in ["", "-portable"] {
            let mut rig = Rig::new(&format!("{}{wire}-still", target.name));
            rig.run(300 * MS, &mut ());
            for (seen, wanted) in seen_and_wanted(target, &rig.frames(2, &mut ())) {
                assert_eq!(seen.round(), f64::from(wanted), "{}{wire}", target.name);
            }
            assert_eq!(rig.lost_spi_bytes(), 0);
        }
    }
}

#[test]
fn p10_modules_hold_their_budget_at_the_full_clock() {
    let (budget, refresh) = (Budget::of("p10-8mhz"), Refresh::measure(Rig::new("p10-8mhz-still")));
    let drawing = Drawing::measure(Target::of("p10").unwrap());
    assert_eq!(budget.faults(&refresh), [""; 0]);
    assert_eq!(budget.misses(&refresh, &drawing), [""; 0]);
}

#[test]
fn a_board_is_dark_from_reset_until_something_is_drawn() {
    for target in TARGETS {
        // This trial masks interrupts before it draws.
        let mut rig = Trial::Draw.start(target);
        let start_up = rig.run(MS / 10, &mut ());
        assert!(start_up.is_dark() || target.lacks_enable(), "{}", target.name);
        assert!(rig.run(20 * MS, &mut ()).is_dark(), "{}", target.name);
    }
}

#[test]
fn a_panic_leaves_the_board_dark() {
    for target in TARGETS {
        for trial in [Trial::Panic, Trial::PanicWithTheDriver] {
            let mut rig = trial.start(target);
            Mark::StillPictureShows.run_to(&mut rig);
            assert!(!rig.take_light().is_dark());
            rig.run(MS, &mut ());
            assert!(rig.run(20 * MS, &mut ()).is_dark(), "{}", target.name);
        }
    }
}

#[test]
fn a_stop_inside_with_loses_no_later_start() {
    for target in TARGETS {
        let mut rig = Trial::StopAndStartWithTheDriver.start(target);
        Mark::StillPictureShows.run_to(&mut rig);
        rig.run(2 * MS, &mut ());
        assert!(!rig.run(20 * MS, &mut ()).is_dark(), "{}", target.name);
    }
}

#[test]
fn a_colour_port_drives_only_its_own_pins() {
    const PORTD: u16 = 0x2B;
    let mut rig = Trial::SendStrayBits.start(Target::of("hub75").unwrap());
    while !Mark::Done.is_reached(&rig) {
        rig.step(&mut ());
        assert_eq!(rig.mcu.get(PORTD) & 0b11, 0);
    }
    assert_eq!(rig.mcu.get(PORTD), 0b1111_1100);
}

#[test]
fn the_search_for_panic_code_finds_it() {
    assert!(!panics_behind("decade-probe", "main").is_empty());
    assert_eq!(panics_behind("decade-probe", "__vector_"), [""; 0]);
}

#[test]
fn the_compiler_has_lost_no_product() {
    for file in path_of("any").parent().unwrap().read_dir().unwrap() {
        let path = file.unwrap().path();
        assert_eq!(lost_products(path.file_stem().unwrap().to_str().unwrap()), [""; 0], "{path:?}");
    }
}

#[test]
fn swapping_flat_out_never_shows_a_mixed_frame() {
    for name in ["decade", "mono", "colorduino", "rgb595", "rgb595-pwm", "direct"] {
        let mut rig = Trial::SwapFlatOut.start(Target::of(name).unwrap());
        rig.run(30 * MS, &mut ());
        let mut lefts = 0;
        for _ in 0..100 {
            let shares = rig.next_frame(&mut ()).unwrap().shares();
            let left = shares[0][0][0] > 0.0;
            for row in shares {
                let lit: Vec<bool> = row.iter().map(|pixel| pixel[0] > 0.0).collect();
                assert_eq!(lit, [[left; 4], [!left; 4]].concat(), "{name}");
            }
            lefts += usize::from(left);
        }
        assert!((30..=70).contains(&lefts), "{name} does not alternate");
    }
}

#[test]
fn extreme_coordinates_clip_with_a_16_bit_usize() {
    for target in TARGETS {
        let mut rig = Trial::Clip.start(target);
        Mark::Done.run_to(&mut rig);
        // A row is shifted a tick before it is lit, so the next frame may begin with an old one.
        rig.frames(1, &mut ());
        let light = rig.frames(1, &mut ());
        for (y, row) in light.shares().iter().enumerate() {
            for (x, pixel) in row.iter().enumerate() {
                assert_eq!(
                    pixel[0] > 0.0,
                    x < 2 && y < 2 || x == row.len() - 1,
                    "{} at {x}, {y}:\n{}",
                    target.name,
                    light.ascii()
                );
            }
        }
    }
}

#[test]
fn late_ticks_light_nothing_wrong_and_never_stall_the_timer() {
    for target in TARGETS {
        let mut rig = Trial::DelayTicks.start(target);
        Mark::StillPictureShows.run_to(&mut rig);
        rig.frames(1, &mut ());
        rig.take_light();
        let (mut unmasked, mut longest) = (0, 0);
        while !Mark::Done.is_reached(&rig) {
            let before = rig.mcu.cycle();
            rig.step(&mut ());
            let may_interrupt = rig.mcu.interrupts_are_enabled();
            unmasked = if may_interrupt { unmasked + rig.mcu.cycle() - before } else { 0 };
            longest = longest.max(unmasked);
        }
        // The longest row is the rgb595-pwm's, and a wrap-around 65,536 cycles.
        assert!(longest < 27_000, "{} waited {longest} cycles for a tick", target.name);
        assert_eq!(wrong_light_ns(target, &rig.take_light()), 0.0, "{}", target.name);
        assert!(
            level_error(target, &rig.frames(2, &mut ())) <= Budget::of(target.name).level_error
        );
        assert_eq!((rig.board.violations(), rig.lost_spi_bytes()), (vec![], 0));
    }
}

#[test]
fn dimming_keeps_the_levels_and_the_frame_rate() {
    for target in TARGETS {
        let budget = Budget::of(target.name);
        let light_at = |brightness| {
            let mut rig = Trial::Dim(brightness).start(target);
            Mark::Done.run_to(&mut rig);
            rig.run(20 * MS, &mut ());
            let light = rig.frames(4, &mut ());
            assert_eq!((rig.board.violations(), rig.lost_spi_bytes()), (vec![], 0));
            light
        };
        let full = light_at(255);
        for brightness in [191, 127, 63] {
            let light = light_at(brightness);
            let (error, share) = (level_error(target, &light), light.duty() / full.duty());
            let case = format!(
                "{} at {brightness}: {error} levels, {share} of the light, {} Hz",
                target.name,
                light.frame_rate()
            );
            assert!(error < budget.level_error.max(0.5), "{case}");
            assert!((share - f64::from(brightness + 1) / 256.0).abs() < 0.05, "{case}");
            assert!((light.frame_rate() / full.frame_rate() - 1.0).abs() < 0.05, "{case}");
            assert_eq!(wrong_light_ns(target, &light), 0.0, "{case}");
        }
    }
}

#[test]
fn the_colour_port_keeps_its_other_two_pins() {
    // Each port's address, and the bits that are not colours.
    for (name, port, others) in [
        ("hub75", 0x2B, 0x03),
        ("hub75-32u4", 0x2B, 0xC0),
        ("hub75-mega", 0x22, 0x03),
        ("hub75-32x32", 0x2B, 0x03),
    ] {
        for levels in [0, others & 0x55, others] {
            let mut rig = Rig::new(&format!("{name}-still"));
            rig.run(300 * MS, &mut ());
            while rig.mcu.interrupt_depth() > 0 {
                rig.step(&mut ());
            }
            rig.mcu.set(port, rig.mcu.get(port) | levels);
            for _ in 0..100_000 {
                rig.step(&mut ());
                assert_eq!(rig.mcu.get(port) & others, levels, "{name}");
            }
            let light = rig.frames(2, &mut ());
            let error = level_error(rig.target, &light);
            assert!(error <= Budget::of(name).level_error, "{name} is off by {error} levels");
        }
    }
}

#[test]
fn a_fade_masks_interrupts_briefly_and_loses_no_serial_byte() {
    for target in TARGETS {
        let mut rig = Trial::Fade.start(target);
        Mark::StillPictureShows.run_to(&mut rig);
        let (has_port, port_is_set_up) =
            (target.chip.name == "atmega168", rig.mcu.cycle() + MS / 10);
        let mut sender = None;
        rig.board.take_frames();
        let (mut masked, mut longest) = (0, 0);
        while !Mark::Done.is_reached(&rig) {
            let before = rig.mcu.cycle();
            if has_port && before >= port_is_set_up && sender.is_none() {
                sender = Some(Sender::new(&mut rig.mcu, &[0x55; 30_000]));
            }
            match &mut sender {
                Some(sender) => rig.step(sender),
                None => rig.step(&mut ()),
            }
            let is_masked = !rig.mcu.interrupts_are_enabled() && rig.mcu.interrupt_depth() == 0;
            masked = if is_masked { masked + rig.mcu.cycle() - before } else { 0 };
            longest = longest.max(masked);
        }
        println!("{}: masked for {longest} cycles", target.name);
        assert!(longest <= LONGEST_INTERRUPT, "{}: {longest}", target.name);
        assert_eq!(
            sender.map(|sender| (sender.lost, sender.fetched > 500)),
            has_port.then_some((0, true))
        );
        // No row flashes: none is lit for longer than at full brightness, but for that wait.
        let (fading, full) = (rig.board.take_frames(), rig.frames(2, &mut ()).full_ns() / 2.0);
        let shares: Vec<f64> = fading.iter().map(|frame| frame.full_ns() / full).collect();
        let most = 1.0 + (longest as f64 * 1e6 / MS as f64) / full;
        assert!(shares.iter().all(|&share| share <= most), "{}: {shares:?}", target.name);
        assert!(shares.iter().any(|&share| share < 0.5), "{}: {shares:?}", target.name);
        rig.assert_sound();
    }
}

#[test]
fn every_board_dims_to_one_percent() {
    for target in TARGETS {
        let [full, faintest] = [255, 1].map(|brightness| {
            let mut rig = Trial::Dim(brightness).start(target);
            Mark::Done.run_to(&mut rig);
            rig.run(30 * MS, &mut ());
            rig.frames(2, &mut ()).duty()
        });
        assert!(
            faintest > 0.0 && faintest <= full / 100.0,
            "{}: {faintest} of {full}",
            target.name
        );
    }
}

#[test]
fn calibrating_on_the_chip_gives_true_levels() {
    for name in ["hub75-mega-portable-calibrated", "bicolor-portable-calibrated"] {
        let mut rig = Rig::new(name);
        Mark::Done.run_to(&mut rig);
        let refresh = Refresh::measure(rig);
        println!(
            "{name}: {} Hz, {}% CPU, {} levels",
            refresh.hz, refresh.cpu_percent, refresh.level_error
        );
        assert!(refresh.level_error <= 0.5 && refresh.cpu_percent <= 75.0, "{name}");
        assert_eq!((refresh.wrong_light_ns, refresh.broken_rules), (0.0, 0), "{name}");
    }
}

#[test]
fn a_panic_resets_the_chip_if_the_driver_is_out_of_reach() {
    const GPIOR1: u16 = 0x4A;
    let mut rig = Rig::new("bicolor-portable-calibrated");
    Mark::Done.run_to(&mut rig);
    rig.mcu.set(GPIOR1, 1);
    rig.run(MS, &mut ());
    assert!(rig.run(10 * MS, &mut ()).is_dark() && Mark::Done.is_reached(&rig));
    rig.run(10 * MS, &mut ());
    assert!(!Mark::Done.is_reached(&rig), "a reset clears the mark");
}

#[test]
fn any_multiple_of_eight_columns_takes_the_tuned_path() {
    // Each with the cycles that a column takes over all of its planes.
    for (wide, narrow, column) in
        [("hub75", "hub75-56x32", 5.0), ("hub75-32x32", "hub75-24x32", 35.0)]
    {
        let [wide, narrow] =
            [wide, narrow].map(|name| Refresh::measure(Rig::new(&format!("{name}-still"))));
        assert!(narrow.level_error <= 0.25 && narrow.wrong_light_ns == 0.0);
        let saved = (wide.cycles_per_frame - narrow.cycles_per_frame) / 16.0 / 8.0;
        assert!(saved >= 0.7 * column, "eight columns less save {saved} cycles each");
    }
}

#[test]
fn every_tuned_wire_keeps_to_a_slow_clock_and_a_long_latch() {
    for name in ["hub75-32x32", "bicolor", "colorduino"] {
        let mut rig = Rig::new(&format!("{name}-cable-still"));
        let board = rig.board.clone().latch_time(Duration::from_micros(3), Duration::ZERO);
        rig.board = board.clock_period(Duration::from_nanos(667));
        let refresh = Refresh::measure(rig);
        assert_eq!(Budget::of(name).faults(&refresh), [""; 0], "{name}");
        assert!(refresh.hz >= 30.0, "{name}: {} Hz", refresh.hz);
    }
}
