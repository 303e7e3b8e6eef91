//! The `ledmux-sim` command.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use clap::{Args, Parser};
use ledmux_sim::{Board, Light, Played, Replay, render};

/// Virtual LED matrix boards.
#[derive(Parser)]
#[command(version)]
enum Command {
    /// Shows a logic analyser's recording as the picture that the board would give
    #[command(
        after_help = "Example:\n  ledmux-sim replay hub75-64x32 capture.vcd --map OE_N=D8,LAT=D7 --png seen.png"
    )]
    Replay(Options),
}

#[derive(Args)]
struct Options {
    /// bicolor, decade, colorduino, rgb595, mono, p10-WxH or hub75-WxH
    board: Board,
    /// The recording, as a VCD or CSV file
    file: PathBuf,
    /// Count light from this time on [default: all whole frames]
    #[arg(long, value_name = "N")]
    from_ns: Option<f64>,
    /// Count light up to this time [default: the end]
    #[arg(long, value_name = "N")]
    to_ns: Option<f64>,
    /// Take a signal of the board from a recorded one of another name, from a bus's bit such as PORTD[2], or hold it at 0 or 1
    #[arg(long, value_name = "SIGNAL=RECORDED", value_delimiter = ',', value_parser = pair)]
    map: Vec<(String, String)>,
    /// Let each row conduct this long after it is deselected, to show ghosting
    #[arg(long, value_name = "N", default_value_t = 0)]
    turn_off_ns: u32,
    /// Print only each LED's lit nanoseconds: a line a row, pixels split by spaces, colours by commas
    #[arg(long)]
    lit_ns: bool,
    /// Also write the picture to this file
    #[arg(long, value_name = "FILE")]
    png: Option<PathBuf>,
}

fn pair(text: &str) -> Result<(String, String), &'static str> {
    let (signal, recorded) =
        text.split_once('=').ok_or("write it as SIGNAL=RECORDED, as in CLK=D0")?;
    Ok((signal.into(), recorded.into()))
}

fn about(path: &Path, cause: impl std::fmt::Display) -> String {
    format!("{}: {cause}", path.display())
}

fn report(light: &Light, board: &Board) -> String {
    let figures = format!(
        "{:.3} ms, {:.1} passes over the rows a second, duty {:.2}%, stray light {:.0} ns\n",
        light.duration_ns() / 1e6,
        light.frame_rate(),
        light.duty() * 100.0,
        light.stray_ns()
    );
    let broken: String =
        board.violations().iter().map(|violation| format!("broken rule: {violation}\n")).collect();
    render::terminal(light) + &figures + &broken
}

/// Also under another name, through a link.
fn is_same_file(a: &Path, b: &Path) -> bool {
    #[cfg(unix)]
    let identity = |path: &Path| {
        use std::os::unix::fs::MetadataExt;
        path.metadata().map(|file| (file.dev(), file.ino())).ok()
    };
    #[cfg(not(unix))]
    let identity = |path: &Path| path.canonicalize().ok();
    identity(a).is_some_and(|a| Some(a) == identity(b))
}

fn replay(options: Options) -> Result<(), String> {
    if let Some(png) = options.png.as_ref().filter(|png| is_same_file(png, &options.file)) {
        return Err(about(png, "it is the recording: give --png another name"));
    }
    // What the chips held before the recording began is unknown, so it lights nothing.
    let board = options
        .board
        .power_up(None)
        .turn_off_time(Duration::from_nanos(options.turn_off_ns.into()));
    let mut replay = options
        .map
        .iter()
        .fold(Replay::new(), |replay, (signal, recorded)| replay.map(signal, recorded));
    if let Some(from) = options.from_ns {
        replay = replay.from_ns(from);
    }
    if let Some(to) = options.to_ns {
        replay = replay.to_ns(to);
    }
    let recording =
        std::fs::File::open(&options.file).map_err(|error| about(&options.file, error))?;
    let Played { light, warnings, .. } =
        replay.stream(&board, recording).map_err(|error| about(&options.file, error))?;
    warnings.iter().for_each(|warning| eprintln!("warning: {}", about(&options.file, warning)));
    if let Some(png) = &options.png {
        render::save_png(std::slice::from_ref(&light), png).map_err(|error| about(png, error))?;
    }
    let text = if options.lit_ns { light.table() } else { report(&light, &board) };
    match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.to_string()),
        _ => Ok(()),
    }
}

fn main() -> ExitCode {
    let Command::Replay(options) = Command::parse();
    match replay(options) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}
