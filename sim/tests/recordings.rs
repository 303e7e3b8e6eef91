//! Pin recordings of other people's firmware must turn into their pictures.
//!
//! The recordings are not ours to ship, so these tests are ignored unless they are asked for.

use std::path::{Path, PathBuf};
use std::process::Command;

const NS_PER_CYCLE: f64 = 62.5;

fn recording(name: &str) -> PathBuf {
    let folder = std::env::var_os("LEDMUX_RECORDINGS").expect("LEDMUX_RECORDINGS is not set");
    Path::new(&folder).join("recordings").join(name)
}

fn numbers(table: &str) -> Vec<f64> {
    table
        .split([' ', ',', '\n'])
        .filter(|text| !text.is_empty())
        .map(|text| text.parse().unwrap())
        .collect()
}

fn separators(table: &str) -> String {
    table.trim_end().replace(|c: char| c.is_ascii_digit(), "")
}

/// The lit nanoseconds of one frame, and the numbers of a table that is laid out the same.
fn replay(board: &str, table: &str, cycles: [u32; 2]) -> (Vec<f64>, Vec<f64>) {
    let [from, to] = cycles.map(|cycle| (f64::from(cycle) * NS_PER_CYCLE).to_string());
    let output = Command::new(env!("CARGO_BIN_EXE_ledmux-sim"))
        .args(["replay", board, "--lit-ns", "--from-ns", &from, "--to-ns", &to])
        .arg(recording(&format!("{board}.vcd")))
        .output()
        .unwrap();
    assert!(output.status.success(), "{output:?}");
    let lit = String::from_utf8(output.stdout).unwrap();
    let table = std::fs::read_to_string(recording(&format!("{board}.{table}.txt"))).unwrap();
    assert_eq!(separators(&lit), separators(&table));
    (numbers(&lit), numbers(&table))
}

#[test]
#[ignore = "needs the recordings"]
fn lit_times_are_those_recorded() {
    for (board, cycles) in [
        ("hub75-64x32", [858_858, 998_051]),
        ("hub75-32x32", [429_035, 524_105]),
        ("bicolor", [389_353, 711_911]),
        ("decade", [259_391, 515_390]),
        ("rgb595", [635_936, 948_257]),
    ] {
        let (lit, recorded) = replay(board, "ontime", cycles);
        for (led, (lit, cycles)) in lit.iter().zip(recorded).enumerate() {
            assert_eq!(*lit, (cycles * NS_PER_CYCLE).round(), "{board}, LED {led}");
        }
    }
}

#[test]
#[ignore = "needs the recordings"]
fn the_colorduino_shows_its_levels_times_its_balance() {
    let (lit, levels) = replay("colorduino", "expected", [514_120, 674_888]);
    let balance = [22.0, 45.0, 63.0];
    // That firmware's rows differ a little in lit time, so each row has its own unit.
    let units: Vec<f64> = (lit.chunks(24).zip(levels.chunks(24)))
        .map(|(lit, levels)| {
            let weights: Vec<f64> = (0..24).map(|led| levels[led] * balance[led % 3]).collect();
            let unit = lit.iter().sum::<f64>() / weights.iter().sum::<f64>();
            for (lit, weight) in lit.iter().zip(weights) {
                assert!((lit - weight * unit).abs() <= 1.0, "{lit} ns, not {}", weight * unit);
            }
            unit
        })
        .collect();
    // A row has an eighth of the frame, less its dead time.
    let most = f64::from(674_888 - 514_120) * NS_PER_CYCLE / 8.0 / (64.0 * 256.0);
    assert!(units.iter().all(|unit| (0.8 * most..most).contains(unit)), "{units:?} of {most}");
}
