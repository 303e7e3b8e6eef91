//! The models of PWM chips: against other people's recordings, and against each kind of fault.

use std::path::Path;
use std::process::Command;

use ledmux_sim::{Board, BusPlayer, Hub75, PwmChip, Rule};

fn numbers(table: &str) -> Vec<f64> {
    table.split([' ', ',', '\n']).filter_map(|text| text.parse().ok()).collect()
}

/// The words that `replay` prints, the recording's own picture, and what `replay` says besides.
fn replay(name: &str, size: &str) -> (Vec<f64>, Vec<f64>, String) {
    let folder = std::env::var_os("LEDMUX_RECORDINGS").expect("LEDMUX_RECORDINGS is not set");
    let file = |ending: &str| Path::new(&folder).join("pwm").join(format!("{name}.{ending}"));
    let unpacked = match name.contains("real") {
        true => Command::new(Path::new(&folder).join("pwm/steps_to_vcd.py"))
            .arg(file("steps.gz"))
            .output(),
        false => Command::new("gzip").arg("-dc").arg(file("vcd.gz")).output(),
    };
    let vcd = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&vcd, unpacked.unwrap().stdout).unwrap();
    let output = Command::new(env!("CARGO_BIN_EXE_ledmux-sim"))
        .args(["replay", &format!("hub75-{size}"), "--words", "--chip", &name[..6]])
        .arg(vcd.path())
        .output()
        .unwrap();
    let [words, said] = [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
    assert!(output.status.success() && !said.contains("broken rule"), "{said}");
    let (words, picture) =
        (numbers(&words), numbers(&std::fs::read_to_string(file("expected.txt")).unwrap()));
    assert_eq!(words.len(), picture.len());
    (words, picture, said)
}

#[test]
#[ignore = "needs the recordings"]
fn other_libraries_show_their_pictures() {
    for (name, zeroes, register) in [
        ("fm6353-dmd-a", 13, "&[0x0770, 0x6707, 0x40F7, 0x0040, 0x0008]"),
        ("fm6363-dmd-a", 13, "0xE79D"),
        ("fm6363-rpi-a", 8, "0xF39C"),
        ("fm6373-rpi-a", 8, "0x033F"),
    ] {
        let (words, picture, said) = replay(name, "32x16");
        assert!(words.iter().map(|&word| f64::from(word as u16 >> zeroes)).eq(picture), "{name}");
        assert!(said.contains(register), "{said}");
    }
}

#[test]
#[ignore = "needs the recordings"]
fn a_real_card_shows_its_pictures() {
    for (name, tolerance) in [("fm6373-real-a", 1.0), ("fm6373-real-b", 89.0)] {
        let (words, picture, _) = replay(name, "128x64");
        for (word, value) in words.iter().zip(picture) {
            assert!((word - 8191.0 * (value / 255.0).powf(2.8)).abs() <= tolerance, "{name}");
        }
    }
}

const LATCH: u16 = 1 << 5;
const PULSE: u16 = 1 << 8;

fn command(clocks: usize) -> Vec<u16> {
    [vec![LATCH; clocks], vec![0]].concat()
}

fn pulses(row: u16, count: usize) -> Vec<u16> {
    [vec![row], [row | PULSE, row].repeat(count)].concat()
}

fn mark(row: u16, clocks: usize) -> Vec<u16> {
    [vec![row], vec![row | PULSE; clocks], vec![row; 60]].concat()
}

fn broken(chip: PwmChip, after_vsync: &[Vec<u16>]) -> Vec<Rule> {
    let board = Board::hub75_of(Hub75::new(16, 8).pwm_chip(chip));
    let words = command(3).into_iter().chain(after_vsync.concat());
    BusPlayer::new(&board, 10_000_000).play(&words.flat_map(u16::to_le_bytes).collect::<Vec<u8>>());
    board.violations().iter().map(|violation| violation.rule).collect()
}

#[test]
fn each_fault_is_reported() {
    use PwmChip::{Fm6353, Fm6363, Fm6373};
    assert_eq!(broken(Fm6353, &[pulses(0, 138), pulses(1, 138), command(14), command(6)]), []);
    assert_eq!(broken(Fm6353, &[pulses(0, 137), pulses(1, 1)]), [Rule::LostPulse]);
    assert_eq!(broken(Fm6363, &[pulses(0, 74), pulses(2, 74)]), [Rule::RowsOutOfStep]);
    assert_eq!(broken(Fm6363, &[command(14), command(6), command(8)]), [Rule::NoPermit]);
    assert_eq!(broken(Fm6353, &[command(5)]), [Rule::UnknownCommand]);
    assert_eq!(broken(Fm6373, &[mark(0, 12), mark(1, 4)]), []);
    assert_eq!(broken(Fm6373, &[mark(0, 4)]), [Rule::LostPulse]);
    assert_eq!(broken(Fm6373, &[mark(0, 12), mark(2, 4)]), [Rule::RowsOutOfStep]);
    assert_eq!(broken(Fm6373, &[command(5)]), [Rule::NoPermit]);
    assert_eq!(broken(Fm6373, &[command(1), command(3)]), [Rule::PartOfAPicture]);
}
