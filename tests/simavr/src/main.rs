//! The simulator behind `scripts/avr run` and `scripts/avr bench`.

mod bench;

use std::io;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use clap::Parser;
use ledmux_sim::render::{Screen, save_gif};
use ledmux_sim::{Board, Hub75, Light};
use ledmux_simavr::firmware::{Chip, TARGETS, Target, path_of};
use ledmux_simavr::msgeq7::Analyser;
use ledmux_simavr::rig::{Device, Rig};
use ledmux_simavr::{CPU_HZ, MS};

/// How long each picture of `run` lasts.
const PICTURE_MS: u64 = 50;

#[derive(Parser)]
#[command(bin_name = "scripts/avr")]
enum Command {
    /// Shows a firmware on its virtual board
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
    /// A firmware in target/firmware, such as hub75 or bicolor-still
    name: String,
    /// Simulated seconds
    #[arg(long, default_value_t = 10)]
    seconds: u16,
    /// Also write an animated GIF
    #[arg(long, value_name = "FILE")]
    gif: Option<PathBuf>,
    /// Run this file instead, on NAME's chip and wiring
    #[arg(long, value_name = "FILE")]
    elf: Option<PathBuf>,
    /// The chip that the file is for, if it is not NAME's
    #[arg(long, requires = "elf", value_parser = chip)]
    chip: Option<Chip>,
    /// The example whose board and wiring the file has, if not NAME's; or hub75-WxH for a chain of that size
    #[arg(long, requires = "elf", value_name = "NAME")]
    board: Option<String>,
    /// How the chain hangs: 2x2, 2x2-serpentine, or each panel's X,Y,DEGREES from the entry on, as in 0,0,0/64,0,90
    #[arg(long)]
    wall: Option<String>,
}

fn target(name: &str) -> Result<Target, String> {
    let names = TARGETS.map(|target| target.name).join(", ");
    Target::of(name).ok_or(format!("{name} has no board to show; the boards are {names}"))
}

fn chip(name: &str) -> Result<Chip, &'static str> {
    let known = TARGETS.iter().map(|target| target.chip).find(|chip| chip.name == name);
    known.ok_or("the chips are atmega168, atmega328p, atmega32u4 and atmega2560")
}

fn show(rig: &mut Rig, device: &mut impl Device, options: &Run) -> io::Result<()> {
    let (mut screen, time) = (Screen::new(), Duration::from_millis(PICTURE_MS));
    let mut pictures: Vec<Vec<Light>> = Vec::new();
    while rig.mcu.cycle() < u64::from(options.seconds) * CPU_HZ {
        let busy_before = rig.interrupts.cycles;
        let all = rig.run(PICTURE_MS * MS, device);
        let busy = (rig.interrupts.cycles - busy_before) as f64 / (PICTURE_MS * MS) as f64;
        let light = rig.board.take_frames().pop().unwrap_or_else(|| all.clone());
        let caption = format!(
            "{}, simulated: {:.0} frames a second, lit {:.1}% of the time, CPU {:.1}%, stray light {:.0} ns",
            options.board.as_ref().unwrap_or(&options.name),
            light.frame_rate(),
            100.0 * light.strength(),
            100.0 * busy,
            all.stray_ns()
        );
        screen.show(&light, &caption, time)?;
        pictures.extend(options.gif.is_some().then(|| vec![light]));
    }
    rig.board.violations().iter().for_each(|violation| println!("broken rule: {violation}"));
    options.gif.as_ref().map_or(Ok(()), |path| save_gif(&pictures, time, path))
}

/// The target's own board, or the HUB75 chain that `name` and `wall` describe.
fn board(target: Target, name: &str, wall: Option<&str>) -> Result<Board, &'static str> {
    if !name.starts_with("hub75") {
        return wall.map_or(Ok(target.board()), |_| Err("--wall is for HUB75 panels"));
    }
    let (width, height) = name.parse().unwrap_or_else(|_| target.board()).take_light().size();
    let panel = wall.into_iter().try_fold(Hub75::new(width, height), Hub75::hung_as)?;
    Ok(Board::hub75_of(panel))
}

fn run(options: &Run) -> Result<(), String> {
    let name = options.board.as_ref().unwrap_or(&options.name);
    let chip = options.chip.unwrap_or(target(&options.name)?.chip);
    let mut target = target(name)?;
    target.chip = chip;
    let elf = options.elf.clone().unwrap_or_else(|| path_of(&options.name));
    if !elf.is_file() {
        return Err(format!("there is no firmware {}", elf.display()));
    }
    let mut rig = Rig::on(target, board(target, name, options.wall.as_deref())?, &elf);
    let room = target.chip.flash - target.chip.bootloader;
    if rig.image.flash.len() > room {
        eprintln!(
            "warning: it takes {} bytes of flash, and a bootloader may leave only {room}",
            rig.image.flash.len()
        );
    }
    let shown = if name == "bicolor-spectrum" {
        let mut analyser = Analyser::with_music(&mut rig.mcu);
        show(&mut rig, &mut analyser, options)
    } else {
        show(&mut rig, &mut (), options)
    };
    match shown {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.to_string()),
        _ => Ok(()),
    }
}

fn main() -> ExitCode {
    let result = match Command::parse() {
        Command::Run(options) => run(&options),
        Command::Bench { targets } if targets.is_empty() => bench::report(&TARGETS),
        Command::Bench { targets } => bench::report(&targets),
    };
    result
        .inspect_err(|message| eprintln!("error: {message}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
