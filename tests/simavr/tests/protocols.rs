//! The firmware that is driven from outside.

#[path = "../../common/transcript.rs"]
mod transcript;

use ledmux::chromaduino::Peripheral;
use ledmux_sim::Light;
use ledmux_simavr::budget::Budget;
use ledmux_simavr::firmware::{Target, path_of};
use ledmux_simavr::rig::Rig;
use ledmux_simavr::twi::{Controller, Listeners, NoAcknowledge};
use ledmux_simavr::uart::Sender;
use ledmux_simavr::{CPU_HZ, MS};
use transcript::{Pixels, Step};

const ADDRESS: u8 = 0x70;
const DEFAULT_BALANCE: [u8; 3] = [25, 63, 63];

fn colorduino(bus_hz: u64) -> Controller {
    Controller::new(Rig::new("colorduino"), bus_hz)
}

fn settled(bus: &mut Controller) -> Light {
    bus.wait(40 * MS);
    bus.frames(2)
}

fn assert_shows(light: &Light, pixels: &Pixels, balance: [u8; 3], case: &str) {
    for (shares, pixel) in light.shares().concat().iter().zip(pixels) {
        for channel in 0..3 {
            let wanted = f64::from(pixel[channel]) * f64::from(balance[channel]) / 63.0;
            let seen = shares[channel] * 255.0;
            assert!((seen - wanted).abs() <= wanted * 0.003, "{case}: {seen} for {pixel:?}");
        }
    }
}

/// Replays a sequence, and then has the board show its write buffer and its balance.
fn replay(name: &str, steps: &[Step], bus_hz: u64, pause: u64) {
    let (mut bus, mut balance) = (colorduino(bus_hz), DEFAULT_BALANCE);
    let mut back = None;
    for step in steps {
        match step {
            Step::Write(bytes) => bus.write(ADDRESS, bytes).unwrap(),
            Step::Read(count) => assert_eq!(bus.read(ADDRESS, 1), Ok(vec![*count]), "{name}"),
            Step::Balance(recorded) => balance = *recorded,
            Step::RowPeriod(cycles) => {
                let seen = CPU_HZ as f64 / settled(&mut bus).frame_rate() / 8.0;
                assert!((seen - f64::from(*cycles)).abs() < 4.0, "{name}: {seen} cycles a row");
            }
            Step::Display(pixels) => assert_shows(&settled(&mut bus), pixels, balance, name),
            Step::Back(pixels) => back = Some(pixels),
        }
        bus.wait(pause);
    }
    bus.write(ADDRESS, &[0x01]).unwrap();
    assert_shows(&settled(&mut bus), back.unwrap(), balance, name);
    // White shows the balance.
    for bytes in [&[0x11][..], &[255, 255, 255, 3, 255, 255, 255, 255, 255, 255, 255, 255]] {
        bus.write(ADDRESS, bytes).unwrap();
    }
    assert_shows(&settled(&mut bus), &[[255; 3]; 64], balance, name);
    assert_eq!(bus.rig.board.violations(), []);
}

#[test]
#[ignore = "needs the recordings"]
fn the_colorduino_answers_as_the_original_does() {
    for (name, steps) in transcript::sequences() {
        replay(&name, &steps, 100_000, MS);
        replay(&name, &steps, 400_000, 0);
    }
}

#[test]
fn no_timer_value_or_long_write_silences_the_bus() {
    for timer in [229, 230, 232, 255] {
        let mut bus = colorduino(100_000);
        for bytes in
            [&[0x00][..], &[timer, 16, 128], &[0x03], &[0x00], &[7; 36], &[9; 300], &[0x01]]
        {
            bus.write(ADDRESS, bytes).unwrap();
        }
        assert_eq!(bus.read(ADDRESS, 3), Ok(vec![192; 3]));
        assert_eq!((CPU_HZ as f64 / settled(&mut bus).frame_rate() / 8.0 / 128.0).round(), 27.0);
        assert!(bus.longest_stretch < 2 * MS, "{} cycles", bus.longest_stretch);
        assert_eq!(bus.write(ADDRESS + 1, &[0x01]), Err(NoAcknowledge));
    }
}

#[test]
fn random_traffic_leaves_the_firmware_where_it_leaves_the_state_machine() {
    let mut seed = 1_u32;
    let mut random = || {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (seed >> 24) as u8
    };
    let (mut bus, mut model) = (colorduino(400_000), Peripheral::new());
    for _ in 0..600 {
        let bytes: Vec<u8> = match random() % 3 {
            0 => vec![[0x00, 0x01, 0x10, 0x11, 0x00, 0x42][usize::from(random() % 6)]],
            _ => (0..2 + random() % 40).map(|_| random()).collect(),
        };
        bus.write(ADDRESS, &bytes).unwrap();
        model.write(&bytes);
        assert_eq!(bus.read(ADDRESS, 1), Ok(vec![model.reply()]));
    }
    assert_shows(&settled(&mut bus), model.shown(), DEFAULT_BALANCE, "random");
    bus.rig.assert_sound();
}

#[test]
fn a_controller_ends_the_demo_or_keeps_it_from_starting() {
    for silence in [0, 5_200] {
        let mut bus = colorduino(100_000);
        bus.wait(silence * MS);
        assert_eq!(settled(&mut bus).is_dark(), silence == 0);
        bus.write(ADDRESS, &[0x00]).unwrap();
        bus.wait((5_300 - silence) * MS);
        assert!(settled(&mut bus).is_dark());
    }
}

#[test]
fn text_scrolls_from_one_board_onto_the_other() {
    let mut uno = Rig::of(Target::of("hub75").unwrap(), &path_of("chromaduino-wall"));
    let mut listeners = Listeners::new(&mut uno.mcu, &[0x70]);
    uno.run(300 * MS, &mut listeners);
    assert!(listeners.writes.iter().all(|write| write.bytes != [0x01]), "a half wall was swapped");
    listeners.present.push(0x71);
    uno.run(2_000 * MS, &mut listeners);

    let mut boards = [colorduino(100_000), colorduino(100_000)];
    let mut shown: [Vec<Vec<Vec<[u8; 3]>>>; 2] = Default::default();
    let mut swapped_at = 0;
    for write in &listeners.writes {
        let side = usize::from(write.address - ADDRESS);
        boards[side].write(ADDRESS, &write.bytes).unwrap();
        if write.bytes == [0x01] {
            assert!(side == 0 || write.began - swapped_at < MS / 2, "the boards swap apart");
            swapped_at = write.began;
            shown[side].push(settled(&mut boards[side]).levels(8));
        }
    }
    // What the right board shows, the left one shows eight steps later.
    let [left, right] = shown;
    assert!(left.len() > 20 && left[8..] == right[..left.len() - 8]);
    assert!(right[8].concat().contains(&[101, 96, 0]));
}

fn frame(number: usize) -> Vec<u8> {
    let pixels = (0..192).map(|at| (at * (7 + 2 * number) + number * 31) as u8);
    [0xC9, 0xDA, 0, 192].into_iter().chain(pixels).chain([0x36]).collect()
}

/// Sends bytes, and returns the number of each frame that was shown meanwhile and just after.
fn send(rig: &mut Rig, bytes: &[u8]) -> Vec<usize> {
    let (mut sender, bits) = (Sender::new(&mut rig.mcu, bytes), rig.target.bits);
    let mut lights = Vec::new();
    while !sender.is_done() {
        lights.push(rig.next_frame(&mut sender).unwrap());
    }
    lights.extend((0..4).map(|_| rig.next_frame(&mut sender).unwrap()));
    assert_eq!((sender.lost, sender.fetched), (0, bytes.len()));
    // A receive interrupt can delay a tick by more than the shortest plane lasts.
    let is = |light: &Light, number| {
        let seen = light.levels(bits).concat().concat();
        seen.iter()
            .zip(&frame(number)[4..])
            .all(|(seen, sent)| seen.abs_diff(sent >> (8 - bits)) <= 6)
    };
    let mut numbers: Vec<Option<usize>> =
        lights.iter().map(|light| (0..60).find(|&number| is(light, number))).collect();
    numbers.dedup();
    // Before the first frame the board shows its own scenes.
    let numbers: Vec<usize> = numbers
        .iter()
        .skip_while(|number| number.is_none())
        .map(|number| number.expect("a broken frame was shown"))
        .collect();
    let tolerance = Budget::of(rig.target.name).level_error;
    let still = rig.frames(4, &mut ()).levels(bits).concat().concat();
    assert!(
        still
            .iter()
            .zip(&frame(numbers[numbers.len() - 1])[4..])
            .all(|(seen, sent)| f64::from(seen.abs_diff(sent >> (8 - bits))) <= tolerance)
    );
    numbers
}

#[test]
fn ten_thousand_bytes_arrive_and_every_frame_shows() {
    for name in ["rgb595", "rgb595-pwm"] {
        let mut rig = Rig::new(name);
        rig.run(50 * MS, &mut ());
        let bytes: Vec<u8> = (0..51).flat_map(frame).collect();
        assert!(bytes.len() > 10_000);
        assert_eq!(send(&mut rig, &bytes), Vec::from_iter(0..51), "{name}");
        rig.assert_sound();
    }
}

#[test]
fn a_cut_frame_never_shows() {
    let mut rig = Rig::new("rgb595");
    rig.run(50 * MS, &mut ());
    let bytes =
        [&[1, 0xC9, 2][..], &frame(1), &frame(2)[..90], &frame(3), &frame(4), &frame(5)[..50]]
            .concat();
    assert_eq!(send(&mut rig, &bytes), [1, 4]);
    // After silence, the very next frame counts.
    rig.run(60 * MS, &mut ());
    assert_eq!(send(&mut rig, &frame(6)), [4, 6]);
}
