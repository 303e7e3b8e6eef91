//! The real drivers on virtual boards, animated in the terminal.
//!
//! `cargo run --release --example demo -- hub75 --gif hub75.gif`

mod wired;

use std::io;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use clap::{Parser, ValueEnum};
use ledmux::{Canvas, Refresh, SingleBuffer, bicolor, colorduino, decade, hub75, rgb595};
use ledmux_scenes::{Drawn, shows};
use ledmux_sim::Light;
use ledmux_sim::render::{Screen, save_gif};

use wired::{Plain, TIMER_HZ, Wired};

const PICTURE_MS: u32 = 64;
const PICTURE: Duration = Duration::from_millis(PICTURE_MS as u64);

/// Shows the real drivers on virtual boards.
#[derive(Parser)]
struct Options {
    /// [default: the five boards, one scene each]
    board: Option<Name>,
    /// Also write an animated GIF
    #[arg(long, value_name = "FILE")]
    gif: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Name {
    #[value(alias = "hub75-32u4", alias = "hub75-64x32")]
    Hub75,
    Hub75Mega,
    #[value(name = "hub75-32x32")]
    Hub75Packed,
    Bicolor,
    Decade,
    Colorduino,
    Rgb595,
    Rgb595Pwm,
}

/// Draws a moment of a show, and returns a frame of the board's light.
type Player = Box<dyn FnMut(u32) -> Light>;

type Show<L> = fn(&mut Canvas<'static, Plain<L>, 1>, u32) -> Drawn<Canvas<'static, Plain<L>, 1>>;

fn player<L: Wired>(show: Show<L>) -> Player {
    let board = L::board();
    let (mut canvas, frames) = Box::leak(Box::new(SingleBuffer::<Plain<L>>::new())).split();
    let mut panel = L::driver(&board, frames);
    Box::new(move |ms| {
        let Ok(()) = show(&mut canvas, ms);
        board.run_frames(1, TIMER_HZ, || panel.tick()).expect("these pins do not fail")
    })
}

/// A board's player, and how many scenes its show has.
fn show(name: Name) -> (Player, u32) {
    match name {
        Name::Hub75 => (player::<hub75::Panel<64, 32, 1>>(shows::hub75), 3),
        Name::Hub75Mega => (player::<hub75::Panel<64, 32, 4>>(shows::hub75_deep), 4),
        Name::Hub75Packed => (player::<hub75::PackedPanel<32, 32>>(shows::hub75_deep), 4),
        Name::Bicolor => (player::<bicolor::Panel>(shows::bicolor), 7),
        Name::Decade => (player::<decade::Panel>(shows::decade), 2),
        Name::Colorduino => (player::<colorduino::Panel>(shows::colorduino), 3),
        Name::Rgb595 => (player::<rgb595::Panel>(shows::rgb595), 2),
        Name::Rgb595Pwm => (player::<rgb595::PwmPanel>(shows::rgb595), 2),
    }
}

fn play(options: &Options) -> io::Result<()> {
    let five = vec![Name::Hub75, Name::Bicolor, Name::Decade, Name::Colorduino, Name::Rgb595];
    // For each moment, the light of every board.
    let mut film: Vec<Vec<Light>> = Vec::new();
    for name in options.board.map_or(five, |name| vec![name]) {
        let ((mut player, scenes), mut screen) = (show(name), Screen::new());
        let label = name.to_possible_value().expect("no name is hidden");
        let scenes = if options.board.is_some() { scenes } else { 1 };
        film.resize((scenes * shows::SCENE_MS / PICTURE_MS) as usize, Vec::new());
        for (boards, moment) in film.iter_mut().zip(0..) {
            let light = player(moment * PICTURE_MS);
            let caption = format!(
                "{}, simulated: {:.0} frames a second, duty {:.1}%, stray light {:.0} ns",
                label.get_name(),
                light.frame_rate(),
                100.0 * light.duty(),
                light.stray_ns()
            );
            screen.show(&light, &caption, PICTURE)?;
            boards.push(light);
        }
    }
    let Some(path) = &options.gif else { return Ok(()) };
    save_gif(&film, PICTURE, path)
        .map_err(|error| io::Error::other(format!("{}: {error}", path.display())))
}

fn main() -> ExitCode {
    match play(&Options::parse()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}
