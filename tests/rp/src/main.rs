//! The emulator behind `scripts/rp run` and `scripts/rp bench`.

mod bench;
mod pwm;
mod video;

use std::error::Error;
use std::io;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use bench::{TARGETS, Target};
use clap::Parser;
use ledmux_rp_rig::{Pico, firmware, size};
use ledmux_sim::render::{Screen, save_gif};
use ledmux_sim::{Board, Hub75, Light, PwmChip};

/// How long each picture of `run` lasts.
const PICTURE_MS: u64 = 50;

#[derive(Parser)]
#[command(bin_name = "scripts/rp")]
enum Command {
    /// Shows a firmware on a virtual panel
    Run(Run),
    /// Prints the figures, and fails if one is out of its budget
    Bench {
        /// [default: all]
        #[arg(value_parser = target)]
        targets: Vec<Target>,
    },
}

#[derive(clap::Args)]
struct Run {
    /// A firmware in target/firmware, such as rp2040-pio
    name: String,
    /// Emulated seconds, each of which takes about half a minute
    #[arg(long, default_value_t = 1.0)]
    seconds: f64,
    /// Also write an animated GIF
    #[arg(long, value_name = "FILE")]
    gif: Option<PathBuf>,
    /// Run this file instead, on the same pins
    #[arg(long, value_name = "FILE")]
    elf: Option<PathBuf>,
    /// The panel, whose line E is on GP10 [default: the size that the firmware drives]
    #[arg(long, value_name = "hub75-WxH")]
    board: Option<Board>,
    /// How the chain hangs: 2x2, 2x2-serpentine, or each panel's X,Y,DEGREES from the entry on, as in 0,0,0/64,0,90
    #[arg(long)]
    wall: Option<String>,
    /// Its column chip, if that makes its own PWM [default: the one in the firmware's name]
    #[arg(long, value_name = "NAME")]
    chip: Option<PwmChip>,
}

fn target(name: &str) -> Result<Target, String> {
    let names = TARGETS.map(|target| target.name).join(", ");
    TARGETS.into_iter().find(|target| target.name == name).ok_or(format!("the names are {names}"))
}

fn run(options: Run) -> Result<(), Box<dyn Error>> {
    let elf = options.elf.unwrap_or_else(|| firmware(&options.name));
    let chip = options.chip.or_else(|| options.name.split('-').find_map(|word| word.parse().ok()));
    let (width, height) = match options.board {
        Some(board) => board.take_light().size(),
        None => size::driven_by(&elf, "", chip.is_some())?,
    };
    let panel = chip.into_iter().fold(Hub75::new(width, height), Hub75::pwm_chip);
    let panel = options.wall.as_deref().into_iter().try_fold(panel, Hub75::hung_as)?;
    let mut pico = Pico::start(&elf, "", Board::hub75_of(panel))?;
    let (mut screen, time) = (Screen::new(), Duration::from_millis(PICTURE_MS));
    let mut pictures: Vec<Vec<Light>> = Vec::new();
    let goes_on = |pico: &Pico| (pico.ms() as f64) < 1_000.0 * options.seconds;
    let mut has_lit = false;
    while goes_on(&pico) {
        let busy_before = pico.busy;
        let all = pico.run_for_ms(PICTURE_MS)?;
        // The pins of a driver that is still calibrating would give nonsense figures.
        if !has_lit && goes_on(&pico) {
            has_lit = !all.is_dark();
            continue;
        }
        let light = pico.frames().pop().unwrap_or_else(|| all.clone());
        let caption = format!(
            "{}, emulated: {:.0} frames a second, lit {:.1}% of the time, CPU {:.2}%, stray light {:.0} ns",
            options.name,
            light.frame_rate(),
            100.0 * light.strength(),
            100.0 * (pico.busy - busy_before) as f64 / (PICTURE_MS * pico.cycles_per_ms) as f64,
            all.stray_ns()
        );
        match screen.show(&light, &caption, time) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => return Ok(()),
            shown => shown?,
        }
        pictures.extend(options.gif.is_some().then(|| vec![light]));
    }
    pico.board.violations().iter().for_each(|violation| println!("broken rule: {violation}"));
    Ok(options.gif.map_or(Ok(()), |path| save_gif(&pictures, time, path))?)
}

fn main() -> ExitCode {
    let result = match Command::parse() {
        Command::Run(options) => run(options).map_err(|error| error.to_string()),
        Command::Bench { targets } => {
            let targets = if targets.is_empty() { &TARGETS[..] } else { &targets };
            bench::report(targets).and(video::report()).and(pwm::report())
        }
    };
    result
        .inspect_err(|message| eprintln!("error: {message}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
