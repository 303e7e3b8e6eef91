//! The examples, as a user would see them.

use std::collections::HashSet;
use std::fs::File;
use std::io::BufReader;

use image::AnimationDecoder;
use image::codecs::png::PngDecoder;
use ledmux_assets::Converter;
use ledmux_sim::Light;
use ledmux_simavr::MS;
use ledmux_simavr::budget::{Budget, LEAST_FREE_RAM, LONGEST_INTERRUPT};
use ledmux_simavr::msgeq7::{Analyser, SILENCE};
use ledmux_simavr::rig::Rig;

fn assert_sound(rig: &Rig) {
    let name = rig.target.name;
    println!(
        "{name}: {} flash, {} ram, {} free",
        rig.image.flash.len(),
        rig.variables(),
        rig.free_ram()
    );
    assert_eq!((rig.board.violations(), rig.lost_spi_bytes()), (vec![], 0), "{name}");
    assert!(rig.free_ram() >= LEAST_FREE_RAM, "{name} has {} bytes left", rig.free_ram());
    assert!(rig.interrupts.longest <= LONGEST_INTERRUPT, "{name}");
}

/// Runs the first scenes of a board's show. Each must bring new pictures, within the budget.
fn play(name: &str, silent_ms: u64, scenes: u64) {
    let (mut rig, mut pictures) = (Rig::new(name), HashSet::new());
    assert!(rig.run(silent_ms * MS, &mut ()).is_dark());
    for scene in 0..scenes {
        let (before, busy) = (pictures.len(), rig.interrupts.cycles);
        let lights: Vec<Light> = (0..8)
            .map(|_| {
                let light = rig.run(512 * MS, &mut ());
                pictures.insert(rig.board.take_frames().pop().unwrap().levels(2));
                light
            })
            .collect();
        let light: Light = lights.into_iter().sum();
        let cpu = (rig.interrupts.cycles - busy) as f64 / (4_096 * MS) as f64 * 100.0;
        println!("{name} {scene} {cpu} {}", light.frame_rate());
        assert!(pictures.len() > before, "{name} shows nothing new in scene {scene}");
        assert_eq!(light.stray_ns(), 0.0, "{name}");
        // A frame more or less falls into the time. The examples' clock takes a little too.
        assert!(
            light.frame_rate() > Budget::of(name).hz - 0.5,
            "{name}: {} Hz",
            light.frame_rate()
        );
        assert!(cpu < Budget::of(name).cpu_percent + 0.2, "{name}: {cpu}%");
    }
    assert!(pictures.len() as u64 > 2 * scenes, "{name} does not move");
    assert_sound(&rig);
}

#[test]
fn the_uno_plays_its_show() {
    play("hub75", 0, 3);
}

#[test]
fn the_other_hub75_examples_start_the_same_show() {
    play("hub75-32u4", 0, 1);
    play("hub75-mega", 0, 2);
}

#[test]
fn the_packed_panel_plays_its_show_in_the_ram_that_is_left() {
    play("hub75-32x32", 0, 3);
}

#[test]
fn the_bicolor_board_plays_the_whole_show() {
    play("bicolor", 0, 6);
}

#[test]
fn the_small_boards_play_their_shows() {
    play("decade", 0, 1);
    play("colorduino", 4_990, 2);
    play("rgb595", 0, 2);
    play("rgb595-pwm", 0, 1);
}

#[test]
fn hello_shows_text_in_an_ordinary_font() {
    let mut rig = Rig::new("hub75-hello");
    rig.run(200 * MS, &mut ());
    let picture = rig.frames(1, &mut ()).ascii();
    let letter: Vec<&str> = picture.lines().skip(13).take(6).map(|row| &row[5..9]).collect();
    assert_eq!(letter, ["C..C", "C..C", "CCCC", "C..C", "C..C", "C..C"]);
    assert_sound(&rig);
}

#[test]
fn a_gif_plays_as_its_preview_shows() {
    let [gif, rust, preview] = [
        concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples/scenes/art/rocket.gif"),
        concat!(env!("CARGO_TARGET_TMPDIR"), "/rocket.rs"),
        concat!(env!("CARGO_TARGET_TMPDIR"), "/rocket.png"),
    ];
    let asset = Converter::new().board("hub75".parse().unwrap()).convert(gif).unwrap();
    asset.save(rust, Some(preview.as_ref())).unwrap();
    let preview = PngDecoder::new(BufReader::new(File::open(preview).unwrap())).unwrap();
    let frames = preview.apng().unwrap().into_frames().collect_frames().unwrap();
    assert_eq!(frames.len(), 8);

    let mut rig = Rig::new("hub75-gif");
    let mut due = 0;
    for frame in frames.iter().cycle().take(12) {
        // With one buffer, a frame is whole once it has been drawn. Look just before its end.
        due += u64::from(frame.delay().numer_denom_ms().0 / frame.delay().numer_denom_ms().1) * MS;
        rig.run(due - rig.mcu.cycle(), &mut ());
        let seen = rig.board.take_frames().pop().unwrap().levels(1).concat();
        let wanted: Vec<[u8; 3]> = frame
            .buffer()
            .pixels()
            .map(|pixel| [0, 1, 2].map(|channel| pixel[channel] / 255))
            .collect();
        assert!(seen == wanted, "at {} ms", due / MS);
    }
    assert!(rig.variables() < 1024 + 64, "the animation takes RAM");
    assert_sound(&rig);
}

#[test]
fn text_from_flash_takes_a_few_dozen_bytes_of_ram() {
    let text = "Hello, ledmux!".len() as u16;
    let added = Rig::new("decade").variables() - Rig::new("decade-still").variables() - text;
    assert!(added <= 36, "{added} bytes");
}

/// For each column, the height of its topmost lit LED and how many are lit.
fn bars(rig: &mut Rig, analyser: &mut Analyser, ms: u64) -> Vec<(usize, usize)> {
    rig.run(ms * MS, analyser);
    let light = rig.frames(1, analyser);
    let bar = |x| {
        let lit: Vec<usize> = (0..32).filter(|&y| light.lit_ns(x, y) != [0.0; 3]).collect();
        (lit.first().map_or(0, |top| 32 - top), lit.len())
    };
    (0..32).map(bar).collect()
}

#[test]
fn a_tone_in_one_band_raises_that_bar_alone() {
    for (side, band) in (0..2).flat_map(|side| (0..7).map(move |band| (side, band))) {
        let mut rig = Rig::new("bicolor-spectrum");
        let mut analyser = Analyser::new(&mut rig.mcu);
        analyser.levels[side][band] = 800;
        let mut wanted = vec![(0, 0); 32];
        wanted[16 * side + 2 * band + 1..][..2].fill((24, 24));
        assert_eq!(bars(&mut rig, &mut analyser, 80), wanted);
        assert_eq!(analyser.broken_rules, [""; 0]);
    }
}

#[test]
fn a_peak_holds_and_then_falls() {
    let mut rig = Rig::new("bicolor-spectrum");
    let mut analyser = Analyser::new(&mut rig.mcu);
    analyser.levels[0][0] = 1023;
    assert_eq!(bars(&mut rig, &mut analyser, 80)[1], (32, 32));
    analyser.levels[0][0] = SILENCE;
    assert_eq!(bars(&mut rig, &mut analyser, 300)[1], (32, 1));
    assert!((1..32).contains(&bars(&mut rig, &mut analyser, 700)[1].0));
    assert_eq!(bars(&mut rig, &mut analyser, 1_200)[1], (0, 0));
    assert_sound(&rig);
}

#[test]
fn the_analyser_model_notices_haste() {
    use ledmux_simavr::rig::Device;
    let mut rig = Rig::new("bicolor-still");
    let mut analyser = Analyser::new(&mut rig.mcu);
    rig.mcu.set(0x27, 0b1100);
    for reset_and_strobe in [0b1100, 0b1000, 0b0000] {
        rig.run(MS / 40, &mut ());
        rig.mcu.set(0x28, reset_and_strobe);
        analyser.step(&mut rig.mcu, None);
    }
    assert_eq!(analyser.broken_rules, ["72 µs from reset to strobe"]);
}
