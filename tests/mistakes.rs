//! What the compiler says to the likeliest mistakes.

use std::fs;
use std::path::Path;
use std::process::Command;

const PROGRAM: &str = r#"
#![allow(unused)]
use ledmux::wire::*;
use ledmux::*;

struct NoDelay;
impl embedded_hal::delay::DelayNs for NoDelay {
    fn delay_ns(&mut self, _: u32) {}
}

struct Setup;
impl Config for Setup {
    type Layout = hub75::Panel<64, 32, 1>;
    const CPU_HZ: u32 = 16_000_000;
}

static BUFFER: SingleBuffer<Setup> = SingleBuffer::new();

fn main() {
    let (canvas, frames) = BUFFER.split();
    let colors = ColorPins { r1: NoPin, g1: NoPin, b1: NoPin, r2: NoPin, g2: NoPin, b2: NoPin, clock: NoPin };
    let pins = hub75::Pins { colors, rows: Binary((NoPin, NoPin, NoPin, NoPin)), latch: NoPin, enable: NoPin };
    Hub75::new(pins, frames, NoDelay).tick();
}
"#;

/// What to replace, with what, and the words that the compiler must then say.
const MISTAKES: [(&str, &str, &str); 14] = [
    ("<64, 32, 1>", "<64, 64, 1>", "too few address lines for the panel"),
    ("<64, 32, 1>", "<64, 31, 1>", "the height must be even"),
    ("<64, 32, 1>", "<64, 32, 13>", "depth must be 1 to 12 bits"),
    ("<64, 32, 1>", "<0, 32, 1>", "the width must be above 0"),
    ("<64, 32, 1>", "<64, 32, 4>", "FRAME_HZ cannot be reached"),
    ("16_000_000;", "16;", "CPU_HZ is in hertz"),
    ("16_000_000;", "240_000_000;", "lower TIMER_HZ with a prescaler"),
    (
        "16_000_000;",
        "16_000_000; const FIXED_PERIOD: bool = true;",
        "longer than the timer's fixed period",
    ),
    (
        "16_000_000;",
        "16_000_000; const WIRING: hub75::Wiring = hub75::Wiring::new().tiles(3, 1);",
        "a whole number of panels",
    ),
    ("hub75::Panel<64, 32, 1>", "bicolor::Panel", "this board needs a `hub75::Panel`"),
    ("Binary((NoPin, NoPin, NoPin, NoPin))", "Binary([NoPin; 4])", "not an array"),
    (
        "Binary((NoPin, NoPin, NoPin, NoPin))",
        "(NoPin, NoPin, NoPin, NoPin)",
        "wrap a tuple of address pins",
    ),
    ("pins, frames,", "pins, canvas,", "the first half is for drawing"),
    ("frames, NoDelay", "frames, ()", "pass an embedded-hal 1.0 `DelayNs`"),
];

/// Whether the program builds, and what the compiler says.
fn build(program: &str) -> (bool, String) {
    let (root, project) =
        (env!("CARGO_MANIFEST_DIR"), Path::new(env!("CARGO_TARGET_TMPDIR")).join("mistakes"));
    fs::create_dir_all(project.join("src")).unwrap();
    let manifest = format!(
        "[package]\nname = 'mistakes'\nedition = '2024'\n[workspace]\n\
         [dependencies]\nembedded-hal = '1'\nledmux = {{ path = {root:?} }}\n"
    );
    fs::write(project.join("Cargo.toml"), manifest).unwrap();
    fs::copy(Path::new(root).join("Cargo.lock"), project.join("Cargo.lock")).unwrap();
    fs::write(project.join("src/main.rs"), program).unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    let output = cargo
        .args(["build", "--offline", "--quiet", "--target-dir", "target"])
        .current_dir(project)
        .output()
        .unwrap();
    (output.status.success(), String::from_utf8(output.stderr).unwrap())
}

// They share one project, so they are one test.
#[test]
fn each_mistake_stops_the_build_and_says_why() {
    assert_eq!(build(PROGRAM), (true, String::new()));
    for (right, wrong, words) in MISTAKES {
        let (built, said) = build(&PROGRAM.replace(right, wrong));
        assert!(!built && said.contains(words), "{wrong} does not say {words:?}:\n{said}");
    }
    a_refusal_names_a_rate_that_builds();
    a_rate_that_costs_much_light_gives_a_warning();
}

fn with_rate(program: &str, hz: &str) -> String {
    program.replace("_000_000;", &format!("_000_000; const FRAME_HZ: u32 = {hz};"))
}

fn a_refusal_names_a_rate_that_builds() {
    let deep = PROGRAM.replace("<64, 32, 1>", "<64, 32, 4>");
    let said = build(&deep).1;
    let hz = said.split("`const FRAME_HZ: u32 = ").nth(1).unwrap().split(';').next().unwrap();
    assert!(hz.parse::<u32>().unwrap() > 25, "{said}");
    assert_eq!(build(&with_rate(&deep, hz)), (true, String::new()));
}

fn a_rate_that_costs_much_light_gives_a_warning() {
    let wall = PROGRAM
        .replace("<64, 32, 1>", "<128, 64, 4>")
        .replace("16_000_000", "125_000_000")
        .replace("Binary((", "Binary((NoPin, ");
    let (built, said) = build(&with_rate(&wall, "100"));
    assert!(built && said.contains("FRAME_HZ = 100 is at the wire's limit"), "{said}");
    assert_eq!(build(&with_rate(&wall, "60")), (true, String::new()));
}
