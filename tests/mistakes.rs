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
const MISTAKES: [(&str, &str, &str); 18] = [
    (
        "16_000_000;",
        "16_000_000; const WIRING: hub75::Wiring = hub75::Wiring::new().cable((32, 32), &[(0, 0, Rotation::Deg0), (31, 0, Rotation::Deg90)]);",
        "two panels in `Wiring::cable` overlap",
    ),
    (
        "16_000_000;",
        "16_000_000; const WIRING: hub75::Wiring = hub75::Wiring::new().cable((64, 32), &[(0, 0, Rotation::Deg90)]);",
        "reaches beyond the picture",
    ),
    (
        "16_000_000;",
        "16_000_000; const WIRING: hub75::Wiring = hub75::Wiring::new().chip(hub75::Chip::FM6373);",
        "use `rp::PioHub75` or `stream::PwmStream`",
    ),
    ("16_000_000;", "16_000_000; const SHARED_BUS: bool = true;", "HUB75 has no bus to share"),
    ("<64, 32, 1>", "<64, 64, 1>", "too few address lines for the panel"),
    ("<64, 32, 1>", "<64, 31, 1>", "the height must be even"),
    ("<64, 32, 1>", "<64, 32, 13>", "depth must be 1 to 12 bits"),
    ("<64, 32, 1>", "<0, 32, 1>", "the width must be above 0"),
    ("<64, 32, 1>", "<64, 32, 4>", "FRAME_HZ cannot be reached"),
    ("16_000_000;", "16;", "CPU_HZ is in hertz"),
    ("16_000_000;", "240_000_000;", "raise FRAME_HZ, or lower TIMER_HZ"),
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
    ("Binary((NoPin, NoPin, NoPin, NoPin))", "Binary([NoPin; 3])", "too few address lines"),
    (
        "Binary((NoPin, NoPin, NoPin, NoPin))",
        "(NoPin, NoPin, NoPin, NoPin)",
        "wrap a tuple of address pins",
    ),
    ("pins, frames,", "pins, canvas,", "the first half is for drawing"),
    ("frames, NoDelay", "frames, ()", "pass an embedded-hal 1.0 `DelayNs`"),
];

const CUSTOM_PROGRAM: &str = r#"
use ledmux::custom::*;
use ledmux::wire::{BitBang, NoPin};
use ledmux::{Config, Custom, Framebuffer, Refresh};

struct NoDelay;
impl embedded_hal::delay::DelayNs for NoDelay {
    fn delay_ns(&mut self, _: u32) {}
}

struct Mine;
impl Map for Mine {
    type Grid = Grid<2, 8>;
    const LEDS: Leds = Leds::Each(&[(0, 0), (0, 1), (1, 0), (1, 1)]);
    const ROW_OUTPUTS: &[u16] = &[6, 7];
}

struct Setup;
impl Config for Setup {
    type Layout = Panel<2, 2, 4, 1, Mine>;
    const CPU_HZ: u32 = 16_000_000;
}

fn main() {
    let pins = Registers { chain: BitBang { data: NoPin, clock: NoPin }, rows: InChain, latch: NoPin, enable: NoPin };
    let _ = Custom::new(pins, Framebuffer::<Setup>::new(), NoDelay).tick();
}
"#;

const CUSTOM_MISTAKES: [(&str, &str, &str); 9] = [
    ("(1, 1)]", "(1, 0)]", "x = 1, y = 1 on row 1 and column 0, where there is another LED"),
    ("[6, 7]", "[6, 6]", "x = 0, y = 1 on row 1 and column 0, where there is another LED"),
    ("(1, 1)]", "(2, 1)]", "the `Grid` has no such row"),
    ("(1, 1)]", "(1, 8)]", "the `Grid` has no such column"),
    ("(1, 1)]", "(1, 7)]", "one and the same output"),
    ("(1, 1)]", "(1, 6)]", "a row and a column on one output"),
    ("[6, 7]", "[6, 8]", "ROW_OUTPUTS goes beyond the `Grid`"),
    ("[6, 7]", "[]", "`InChain` needs the map's ROW_OUTPUTS"),
    (", (1, 1)]", "]", "LEDS has 3 entries, but a `Panel` of this size needs 4"),
];

const PIO_PROGRAM: &str = r#"
use ledmux::rp::*;
use ledmux::*;

struct Setup;
impl Config for Setup {
    type Layout = hub75::Panel<64, 32, 8>;
    const CPU_HZ: u32 = 125_000_000;
}
impl PioConfig for Setup {
    const PINS: Pins = Pins { r1: 0, a: 6, clock: 10, latch: 12, enable: 13 };
    const PIO: u8 = 0;
    const DMA: [u8; 2] = [0, 1];
}

static BUFFER: DoubleBuffer<Setup> = DoubleBuffer::new();
static REFRESHER: Refresher<Setup> = Refresher::new();

fn main() {
    drop(unsafe { PioHub75::new(&REFRESHER, BUFFER.split().1) });
}

#[unsafe(no_mangle)]
fn _critical_section_1_0_acquire() {}
#[unsafe(no_mangle)]
fn _critical_section_1_0_release(_: ()) {}
"#;

const PIO_MISTAKES: [(&str, &str, &str); 7] = [
    ("Panel<64, 32, 8>", "PackedPanel<64, 32>", "write `Panel<W, H, 4>`"),
    ("<64, 32, 8>", "<64, 64, 8>", "a pin is used twice"),
    ("<64, 32, 8>", "<1024, 32, 8>", "FRAME_HZ cannot be reached. `const FRAME_HZ"),
    ("r1: 0", "r1: 25", "within GP0 to GP29"),
    ("u8 = 0;", "u8 = 2;", "the PIO blocks are 0 and 1"),
    ("u8 = 0;", "u8 = 0; const ROW_LINES: RowLines = RowLines::Direct;", "more than A to E"),
    ("[0, 1]", "[1, 1]", "two different DMA channels"),
];

const STREAM_PROGRAM: &str = r#"
#![allow(unused)]
use ledmux::stream::*;
use ledmux::*;

struct Setup;
impl Config for Setup {
    type Layout = hub75::Panel<64, 32, 8>;
    const CPU_HZ: u32 = 160_000_000;
    // config
}
impl StreamConfig for Setup {
    const BUS_HZ: u32 = 20_000_000;
    // bus
}

fn main() {
    Stream::<Setup>::new().segments().count();
}
"#;

const STREAM_MISTAKES: [(&str, &str, &str); 8] = [
    ("= 20_000_000", "= 20", "BUS_HZ is in hertz"),
    ("// config", "const MAX_CLOCK_HZ: u32 = 5_000_000;", "above MAX_CLOCK_HZ"),
    ("// config", "const LATCH_NS: u32 = 4_000;", "no time for light"),
    (
        "// config",
        "const WIRING: hub75::Wiring = hub75::Wiring::new().chip(hub75::Chip::FM6126A); const LATCH_NS: u32 = 500;",
        "shorter than LATCH_NS",
    ),
    (
        "// config",
        "const WIRING: hub75::Wiring = hub75::Wiring::new().chip(hub75::Chip::FM6373);",
        "need a `PwmStream`",
    ),
    ("// bus", "const ROW_LINES: RowLines = RowLines::Direct;", "more than A to E"),
    ("// bus", "const BUS: Bus = Bus::new().latch(8);", "the same bit"),
    ("// bus", "const BUS: Bus = Bus::new().enable(16);", "bits 0 to 15"),
];

/// Whether the program builds, and what the compiler says.
fn build(program: &str) -> (bool, String) {
    let (root, project) =
        (env!("CARGO_MANIFEST_DIR"), Path::new(env!("CARGO_TARGET_TMPDIR")).join("mistakes"));
    let features: &[&str] = if cfg!(feature = "rp") { &["rp"] } else { &[] };
    fs::create_dir_all(project.join("src")).unwrap();
    let manifest = format!(
        "[package]\nname = 'mistakes'\nedition = '2024'\n[workspace]\n\
         [dependencies]\nembedded-hal = '1'\nledmux = {{ path = {root:?}, features = {features:?} }}\n"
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

fn check(program: &str, mistakes: &[(&str, &str, &str)]) {
    assert_eq!(build(program), (true, String::new()));
    for (right, wrong, words) in mistakes {
        let (built, said) = build(&program.replace(right, wrong));
        assert!(!built && said.contains(words), "{wrong} does not say {words:?}:\n{said}");
    }
}

// They share one project, so they are one test.
#[test]
fn each_mistake_stops_the_build_and_says_why() {
    check(PROGRAM, &MISTAKES);
    assert_eq!(build(CUSTOM_PROGRAM), (true, String::new()));
    for (right, wrong, words) in CUSTOM_MISTAKES {
        let said = build(&CUSTOM_PROGRAM.replace(right, wrong)).1;
        assert!(said.contains(words) && said.matches("error[").count() == 1, "{wrong}:\n{said}");
    }
    if cfg!(feature = "rp") {
        check(PIO_PROGRAM, &PIO_MISTAKES);
    }
    check(STREAM_PROGRAM, &STREAM_MISTAKES);
    let pwm = STREAM_PROGRAM
        .replace(
            "Stream::<Setup>::new().segments().count()",
            "PwmStream::<Setup>::new().bytes().len()",
        )
        .replace(
            "// config",
            "const WIRING: hub75::Wiring = hub75::Wiring::new().chip(hub75::Chip::FM6373);",
        );
    check(
        &pwm,
        &[
            ("// bus", "const BUS: Bus = Bus::ESP32_C6;", "cannot loop"),
            ("FM6373", "FM6373.grey_bits(8)", "less than its chips' grey bits"),
            ("FM6373)", "FM6353).tiles(1, 16)", "need more room"),
        ],
    );
    a_refusal_names_a_rate_that_builds(&PROGRAM.replace("<64, 32, 1>", "<64, 32, 4>"));
    a_refusal_names_a_rate_that_builds(&STREAM_PROGRAM.replace("<64, 32, 8>", "<512, 64, 8>"));
    a_rate_that_costs_much_light_gives_a_warning();
    a_refusal_is_one_error_whose_advice_builds();
    a_rate_out_of_reach_gives_one_warning();
    a_shared_bus_must_be_stated();
    a_period_that_no_plan_keeps_to_gives_a_warning();
}

fn with_rate(program: &str, hz: &str) -> String {
    program.replacen("_000_000;", &format!("_000_000; const FRAME_HZ: u32 = {hz};"), 1)
}

fn a_refusal_names_a_rate_that_builds(deep: &str) {
    let said = build(deep).1;
    let hz = said.split("`const FRAME_HZ: u32 = ").nth(1).unwrap().split(';').next().unwrap();
    assert!(hz.parse::<u32>().unwrap() > 25, "{said}");
    assert_eq!(build(&with_rate(deep, hz)), (true, String::new()));
}

fn a_refusal_is_one_error_whose_advice_builds() {
    let wall = PROGRAM
        .replace("<64, 32, 1>", "<128, 64, 8>")
        .replace("16_000_000", "150_000_000")
        .replace("Binary((", "Binary((NoPin, ");
    let said = build(&wall).1;
    assert!(said.matches("error[").count() == 1 && said.contains("<Setup"), "{said}");
    assert!(said.lines().count() < 40, "{said}");
    a_refusal_names_a_rate_that_builds(&wall);
}

fn a_rate_out_of_reach_gives_one_warning() {
    let timed = |bits: u8, timer_hz: u32, hz: &str| {
        let clocks = format!("125_000_000; const TIMER_HZ: u32 = {timer_hz};");
        let deep =
            PROGRAM.replace("32, 1>", &format!("32, {bits}>")).replace("16_000_000;", &clocks);
        build(&with_rate(&deep, hz))
    };
    for timer_hz in [1_000_000, 125_000] {
        let (built, said) = timed(12, timer_hz, "60");
        assert!(built && said.contains("unless you call `calibrate`"), "{said}");
        assert_eq!(said.lines().filter(|line| line.starts_with("warning")).count(), 1, "{said}");
    }
    // `calibrate` reaches this rate, so it would be a false alarm.
    assert_eq!(timed(7, 1_000_000, "150"), (true, String::new()));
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

fn a_shared_bus_must_be_stated() {
    let device = "struct Device;
        impl embedded_hal::spi::ErrorType for Device { type Error = core::convert::Infallible; }
        impl embedded_hal::spi::SpiDevice for Device {
            fn transaction(&mut self, _: &mut [embedded_hal::spi::Operation<u8>]) -> Result<(), Self::Error> { Ok(()) }
        }";
    let shared = CUSTOM_PROGRAM
        .replace("{BitBang, NoPin};", &format!("{{NoPin, SharedSpi}}; {device}"))
        .replace("BitBang { data: NoPin, clock: NoPin }", "SharedSpi::new(Device)")
        .replace(
            "16_000_000;",
            "64_000_000; const TIMER_HZ: u32 = 1_000_000; const SHARED_BUS: bool = true;",
        );
    check(&shared, &[("bool = true", "bool = false", "needs `const SHARED_BUS: bool = true;`")]);
}

fn a_period_that_no_plan_keeps_to_gives_a_warning() {
    let timed = |tick_cycles: u32| {
        let timer = "const TIMER_HZ: u32 = 20_000; const FIXED_PERIOD: bool = true";
        let cycles = format!(
            "const SHIFT_CYCLES: Option<u32> = Some(1); const TICK_CYCLES: u32 = {tick_cycles}"
        );
        build(&PROGRAM.replace(
            "16_000_000;",
            &format!("16_000_000; {timer}; {cycles}; const DEAD_TIME_NS: u32 = 0;"),
        ))
    };
    assert_eq!(timed(700), (true, String::new()));
    let (built, said) = timed(798);
    assert!(built && said.contains("may outlast the timer's fixed period"), "{said}");
}
