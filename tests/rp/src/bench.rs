//! The table of `scripts/rp bench`, in Markdown.

use std::thread;
use std::time::Duration;

use ledmux_rp_rig::{Pico, firmware, still};
use ledmux_sim::{Board, Light};

/// CPU, light and cycles may be this much worse than their budgets, to allow for another compiler.
pub const SLACK: f64 = 0.03;
/// The target is missed, so the budget only keeps it from getting worse.
const CALIBRATE_TARGET: u32 = 7 * 1_024;
const CALIBRATE_BYTES: u32 = 7_800;
const MEASURED_MS: u64 = 20;
const ADDRESSES: f64 = 16.0;

#[derive(Clone, Copy)]
pub struct Figures {
    hz: f64,
    lit_percent: f64,
    cpu_percent: f64,
    level_error: f64,
    set_pixel: f64,
}

#[derive(Clone, Copy)]
pub struct Target {
    pub name: &'static str,
    bits: u8,
    budget: Figures,
}

const PIO: Figures =
    Figures { hz: 440.0, lit_percent: 91.0, cpu_percent: 0.1, level_error: 0.1, set_pixel: 200.0 };

pub const TARGETS: [Target; 8] = [
    Target {
        name: "rp2040-portable",
        bits: 4,
        budget: Figures {
            hz: 200.0,
            lit_percent: 60.0,
            cpu_percent: 60.0,
            level_error: 0.5,
            set_pixel: 130.0,
        },
    },
    Target {
        name: "rp2040-port",
        bits: 4,
        budget: Figures {
            hz: 200.0,
            lit_percent: 95.0,
            cpu_percent: 8.5,
            level_error: 0.25,
            set_pixel: 130.0,
        },
    },
    Target {
        name: "rp2040-port-deep",
        bits: 8,
        budget: Figures {
            hz: 200.0,
            lit_percent: 80.0,
            cpu_percent: 24.0,
            level_error: 0.5,
            set_pixel: 200.0,
        },
    },
    Target { name: "rp2040-pio", bits: 8, budget: PIO },
    Target { name: "rp2040-embassy", bits: 8, budget: Figures { cpu_percent: 0.12, ..PIO } },
    Target {
        name: "rp2040-pio-deep",
        bits: 12,
        budget: Figures { hz: 300.0, lit_percent: 85.0, level_error: 0.5, set_pixel: 300.0, ..PIO },
    },
    Target { name: "rp2350-pio", bits: 8, budget: PIO },
    Target { name: "rp2350-embassy", bits: 8, budget: Figures { cpu_percent: 0.12, ..PIO } },
];

/// The figures, and what was wrong with the light.
fn measure(target: Target) -> Result<(Figures, Vec<String>), String> {
    let elf = firmware(&format!("{}-still", target.name));
    // Rows as slow as the default dead time allows turn any shortfall into stray light.
    let board = Board::hub75(64, 32).turn_off_time(Duration::from_micros(1));
    let mut pico = Pico::start(&elf, "", board)?;
    let mut set_pixel = 0;
    // The last two come once the picture is up.
    for _ in 0..4 {
        set_pixel = set_pixel.max(pico.run_through_mark()?.1);
    }
    let is_late = pico.ms() >= 300;
    pico.run_for_ms(6)?;
    let busy_before = pico.busy;
    let all = pico.run_for_ms(MEASURED_MS)?;
    let frames = pico.frames();
    let errors = frames.iter().map(|frame| still::level_error(frame, target.bits));
    let level_error = errors.reduce(f64::max).ok_or("it shows no frames")?;
    let light: Light = frames.into_iter().sum();
    let figures = Figures {
        hz: light.frame_rate(),
        lit_percent: 100.0 * ADDRESSES * light.duty(),
        cpu_percent: 100.0 * (pico.busy - busy_before) as f64
            / (MEASURED_MS * pico.cycles_per_ms) as f64,
        level_error,
        set_pixel: set_pixel as f64,
    };
    let mut faults: Vec<String> = pico.board.violations().iter().map(ToString::to_string).collect();
    faults.extend((all.stray_ns() > 0.0).then(|| "stray light".into()));
    faults.extend(is_late.then(|| "the picture comes after 0.3 s".into()));
    Ok((figures, faults))
}

/// The bytes of all that a firmware's program headers load from its file.
fn flash_of(name: &str) -> Result<u32, String> {
    let elf = std::fs::read(firmware(name)).map_err(|error| format!("{name}: {error}"))?;
    let word = |at: usize| u32::from_le_bytes([elf[at], elf[at + 1], elf[at + 2], elf[at + 3]]);
    let headers = (0..usize::from(elf[44])).map(|index| word(28) as usize + 32 * index);
    Ok(headers.filter(|&header| word(header) == 1).map(|header| word(header + 16)).sum())
}

fn misses(ours: Figures, budget: Figures) -> impl Iterator<Item = String> {
    let checks = [
        ("frame rate", ours.hz >= budget.hz),
        ("light", ours.lit_percent >= budget.lit_percent * (1.0 - SLACK)),
        ("CPU", ours.cpu_percent <= budget.cpu_percent * (1.0 + SLACK)),
        ("level error", ours.level_error <= budget.level_error),
        ("set pixel", ours.set_pixel <= budget.set_pixel * (1.0 + SLACK)),
    ];
    checks.into_iter().filter(|(_, holds)| !holds).map(|(what, _)| what.into())
}

fn print_row(name: &str, bits: u8, figures: Figures) {
    let Figures { hz, lit_percent, cpu_percent, level_error, set_pixel } = figures;
    println!(
        "| {name:16} | {bits:4} | {hz:5.1} | {lit_percent:5.1} | {cpu_percent:5.2} | {level_error:11.2} | {set_pixel:9} |"
    );
}

pub fn report(targets: &[Target]) -> Result<(), String> {
    let measured: Vec<_> = thread::scope(|scope| {
        let threads: Vec<_> =
            targets.iter().map(|&target| scope.spawn(move || measure(target))).collect();
        threads.into_iter().map(|thread| thread.join().expect("a measurement failed")).collect()
    });
    println!("Emulated at 125 or 150 MHz, on a 64x32 panel. Set pixel is in cycles.\n");
    println!("| Firmware         | Bits | Hz    | Lit % | CPU % | Level error | Set pixel |");
    println!("|------------------|------|-------|-------|-------|-------------|-----------|");
    let mut missed = String::new();
    for (Target { name, bits, budget }, measured) in targets.iter().zip(measured) {
        let (figures, faults) = measured.map_err(|cause| format!("{name}: {cause}"))?;
        print_row(name, *bits, figures);
        print_row("its budget", *bits, *budget);
        missed.extend(
            misses(figures, *budget).chain(faults).map(|what| format!("\n  {name}: {what}")),
        );
    }
    println!(
        "\nAdafruit's Protomatter, from a timer: 4 bits at 192 Hz and 95.5% lit take 12.2% of the CPU."
    );
    if targets.iter().any(|target| target.name == "rp2040-port") {
        let added = flash_of("rp2040-port-still")? - flash_of("rp2040-port-uncalibrated")?;
        let verdict = if added > CALIBRATE_TARGET { "MISSED" } else { "met" };
        println!("\n`calibrate` adds {added} bytes. Target {CALIBRATE_TARGET}: {verdict}.");
        missed.extend((added > CALIBRATE_BYTES).then_some("\n  the flash of `calibrate`"));
    }
    if missed.is_empty() { Ok(()) } else { Err(format!("out of budget:{missed}")) }
}
