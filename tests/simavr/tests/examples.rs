//! The examples that show text, a GIF and a spectrum, as a user would see them.

use std::fs::File;
use std::io::BufReader;

use image::AnimationDecoder;
use image::codecs::png::PngDecoder;
use ledmux_assets::Converter;
use ledmux_simavr::MS;
use ledmux_simavr::firmware::TARGETS;
use ledmux_simavr::msgeq7::{Analyser, SILENCE};
use ledmux_simavr::rig::Rig;
use ledmux_simavr::trial::Mark;

#[test]
fn hello_shows_text_in_an_ordinary_font() {
    let mut rig = Rig::new("hub75-hello");
    rig.run(200 * MS, &mut ());
    let picture = rig.frames(1, &mut ()).ascii();
    let letter: Vec<&str> = picture.lines().skip(13).take(6).map(|row| &row[5..9]).collect();
    assert_eq!(letter, ["C..C", "C..C", "CCCC", "C..C", "C..C", "C..C"]);
    rig.assert_sound();
}

#[test]
fn fields_and_a_ticker_fit_an_uno() {
    let mut rig = Rig::new("hub75-fields");
    rig.run(1_500 * MS, &mut ());
    let picture = rig.frames(1, &mut ()).ascii();
    let rows: Vec<&str> = picture.lines().collect();
    // Four letters of 10 columns in the middle, and a ticker of 60 columns that has gone 40 in its second round.
    assert_eq!(
        (&rows[8][..22], &rows[9][..22]),
        ("............WW....WW..", "............WW....WW.."),
        "{picture}"
    );
    assert_eq!((&rows[28][20..24], &rows[25][27..32]), ("CCCC", ".YYY."), "{picture}");
    rig.assert_sound();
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
    assert!(rig.variables() < Rig::new("hub75-still").variables() + 32, "the animation takes RAM");
    rig.assert_sound();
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
    rig.assert_sound();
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

#[test]
fn every_example_fits_beside_a_bootloader() {
    let others = ["hub75-hello", "hub75-gif", "bicolor-spectrum"];
    for name in TARGETS.map(|target| target.name).into_iter().chain(others) {
        let rig = Rig::new(name);
        let (taken, chip) = (rig.image.flash.len(), rig.target.chip);
        assert!(taken <= chip.flash - chip.bootloader, "{name} takes {taken} bytes");
    }
}

#[test]
fn the_program_that_plays_a_gif_would_fit_an_atmega168() {
    let taken = Rig::new("hub75-gif").image.flash.len();
    assert!(taken <= 14_336, "{taken} bytes");
}

#[test]
fn usb_interrupts_that_a_bootloader_left_on_are_off_before_any_is_enabled() {
    const USBCON: u16 = 0xD8;
    const UDIEN: u16 = 0xE2;
    for name in ["hub75-32u4", "hub75-leonardo"] {
        let mut rig = Rig::new(name);
        rig.mcu.set(USBCON, 0x91);
        rig.mcu.set(UDIEN, 0x0D);
        while !rig.mcu.interrupts_are_enabled() {
            rig.step(&mut ());
        }
        assert_eq!((rig.mcu.get(USBCON) & 0x81, rig.mcu.get(UDIEN)), (0, 0), "{name}");
    }
}

#[test]
fn the_drawing_jobs_draw_the_same_on_the_uno_and_the_mega() {
    // The Mega passes large arguments in another way, which LLVM has got wrong before.
    let [uno, mega] = ["hub75-jobs", "hub75-mega-jobs"].map(|name| {
        let mut rig = Rig::new(name);
        Mark::Done.run_to(&mut rig);
        rig.frames(1, &mut ());
        rig.frames(1, &mut ()).ascii()
    });
    assert!(uno == mega, "{uno}\n{mega}");
    let stem_of_the_h = uno.lines().skip(25).take(6).map(|row| row.as_bytes()[2]);
    assert!(stem_of_the_h.eq([b'Y'; 6]), "{uno}");
}

#[test]
fn a_shared_bus_and_pauses_leave_the_levels_true() {
    let mut rig = Rig::new("bicolor-shared");
    rig.run(200 * MS, &mut ());
    let light = rig.frames(20, &mut ());
    for (x, y) in (0..32).flat_map(|y| (0..32).map(move |x| (x, y))) {
        for (channel, wanted) in [x / 2, y / 2].into_iter().enumerate() {
            let error = (rig.target.level(&light, x, y, channel) - wanted as f64).abs();
            assert!(error <= if wanted == 0 { 0.0 } else { 0.25 }, "{error} at {x}, {y}");
        }
    }
    println!("{} Hz, lit {}", light.frame_rate(), light.strength());
    assert!(light.frame_rate() > 50.0 && light.strength() > 0.7 && light.stray_ns() == 0.0);
    assert_eq!((rig.board.violations(), rig.lost_spi_bytes()), (vec![], 0));
}
