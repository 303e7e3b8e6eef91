//! The `ledmux-sim` command.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use clap::{Args, Parser};
use ledmux_sim::{Board, Hub75, Light, Played, PwmChip, Replay, render};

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
    /// bicolor, decade, colorduino, rgb595, mono, direct, lol, microbit, microbit-v1, uno-r4, p10-WxH or hub75-WxH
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
    /// The column chip of a HUB75 panel that makes its own PWM, such as fm6353, fm6363 or fm6373. Its registers are printed to stderr
    #[arg(long, value_name = "NAME")]
    chip: Option<PwmChip>,
    /// Print only the 16-bit grey words that those chips show, in the layout of --lit-ns
    #[arg(long, requires = "chip", conflicts_with = "lit_ns")]
    words: bool,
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

fn with_chip(board: &Board, chip: PwmChip) -> Result<Board, &'static str> {
    let (width, height) = board.take_light().size();
    let fits = board.signal_names().contains(&"R2".into()) && width.is_multiple_of(16);
    let panel = || Board::hub75_of(Hub75::new(width, height).pwm_chip(chip));
    fits.then(panel).ok_or("--chip needs a board hub75-WxH whose width is a multiple of 16")
}

fn words(board: &Board) -> Result<String, &'static str> {
    board.violations().iter().for_each(|violation| eprintln!("broken rule: {violation}"));
    let words = board
        .grey_words()
        .ok_or("it holds no whole picture: check the chip and the height, or record for longer")?;
    let pixel = |[red, green, blue]: &[u16; 3]| format!("{red},{green},{blue}");
    Ok(words
        .iter()
        .map(|row| row.iter().map(pixel).collect::<Vec<String>>().join(" ") + "\n")
        .collect())
}

/// As Rust for a `Config`.
fn registers(board: &Board, chip: PwmChip) -> String {
    let [red, green, blue] = board.pwm_registers();
    let least = if chip == PwmChip::Fm6373 { 1 } else { 5 };
    if red.len() < least {
        return format!(
            "// The recording holds too few registers: {red:04X?}. Record for longer.\n"
        );
    }
    // A lane that was not recorded takes those of the first.
    let is_whole =
        |words: &Vec<u16>| words.len() == red.len() && words.iter().any(|&word| word != 0);
    let list = |words: &Vec<u16>| {
        let words = if is_whole(words) { words } else { &red };
        let words: Vec<String> = words.iter().map(|word| format!("{word:#06X}")).collect();
        format!("    &[{}],\n", words.join(", "))
    };
    let (name, lists) =
        (format!("{chip:?}").to_uppercase(), [&red, &green, &blue].map(list).concat());
    let hint = if chip == PwmChip::Fm6373 {
        "// A card sends one register a frame, so a short recording lacks some.\n"
    } else {
        ""
    };
    format!(
        "{hint}const WIRING: Wiring = Wiring::new().chip(Chip::{name}.registers([\n{lists}]));\n"
    )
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
        .chip
        .map_or(Ok(options.board.clone()), |chip| with_chip(&options.board, chip))?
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
    if let Some(chip) = options.chip {
        eprint!("{}", registers(&board, chip));
    }
    let text = match (options.words, options.lit_ns) {
        (true, _) => words(&board).map_err(|error| about(&options.file, error))?,
        (_, true) => light.table(),
        _ => report(&light, &board),
    };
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
