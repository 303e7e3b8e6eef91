//! The real drivers on virtual boards, animated in the terminal.
//!
//! `cargo run --release --example demo -- hub75 --gif hub75.gif`

mod wired;

use std::convert::Infallible;
use std::io;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use clap::{Parser, ValueEnum};
use ledmux::{
    Canvas, Config, Refresh, SingleBuffer, bicolor, colorduino, custom, decade, hub75, mono, rgb595,
};
use ledmux_scenes::Screen;
use ledmux_scenes::shows::{self, Show};
use ledmux_sim::Light;
use ledmux_sim::render::{self, save_gif};

use wired::{Plain, Sign, TIMER_HZ, Wired};

const PICTURE_MS: u32 = 64;
const PICTURE: Duration = Duration::from_millis(PICTURE_MS as u64);

/// Shows the real drivers on virtual boards.
#[derive(Parser)]
struct Options {
    /// [default: six boards, one scene each]
    board: Option<Name>,
    /// Also write an animated GIF
    #[arg(long, value_name = "FILE")]
    gif: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Name {
    #[value(alias = "hub75-32u4", alias = "hub75-leonardo", alias = "hub75-64x32")]
    Hub75,
    Hub75Mega,
    #[value(name = "hub75-32x32")]
    Hub75Packed,
    Bicolor,
    Decade,
    Mono,
    P10,
    Colorduino,
    Rgb595,
    Rgb595Pwm,
    Direct,
    Lol,
    UnoR4,
}

/// Draws a moment of a show, and returns a frame of the board's light.
type Player = Box<dyn FnMut(u32) -> Light>;

fn player<C: Config<Layout: Wired>>(show: impl Show<Canvas<'static, C, 1>> + 'static) -> Player
where
    Canvas<'static, C, 1>: Screen<Error = Infallible>,
{
    let board = C::Layout::board();
    let (mut canvas, frames) = Box::leak(Box::new(SingleBuffer::<C>::new())).take().unwrap();
    let mut panel = C::Layout::driver(&board, frames);
    Box::new(move |ms| {
        let Ok(()) = show(&mut canvas, ms);
        board.run_frames(1, TIMER_HZ, || panel.tick()).expect("these pins do not fail")
    })
}

/// A board's player, and how many scenes its show has.
fn show(name: Name) -> (Player, u32) {
    match name {
        Name::Hub75 => (player::<Plain<hub75::Panel<64, 32, 1>>>(shows::hub75()), 3),
        Name::Hub75Mega => (player::<Plain<hub75::Panel<64, 32, 4>>>(shows::hub75_deep()), 4),
        Name::Hub75Packed => (player::<Plain<hub75::PackedPanel<32, 32>>>(shows::hub75_deep()), 4),
        Name::Bicolor => (player::<Plain<bicolor::Panel>>(shows::bicolor()), 7),
        Name::Decade => (player::<Plain<decade::Panel>>(shows::text()), 2),
        Name::Mono => (player::<Plain<mono::Panel>>(shows::text()), 2),
        Name::P10 => (player::<Sign>(shows::sign()), 2),
        Name::Colorduino => (player::<Plain<colorduino::Panel>>(shows::colorduino()), 3),
        Name::Rgb595 => (player::<Plain<rgb595::Panel>>(shows::rgb595()), 2),
        Name::Rgb595Pwm => (player::<Plain<rgb595::PwmPanel>>(shows::rgb595()), 2),
        Name::Direct => (player::<Plain<wired::custom::Direct>>(shows::greys()), 2),
        Name::Lol => (player::<Plain<custom::LolShield>>(shows::greys()), 2),
        Name::UnoR4 => (player::<Plain<custom::UnoR4>>(shows::text()), 2),
    }
}

fn play(options: &Options) -> io::Result<()> {
    let six =
        vec![Name::Hub75, Name::Bicolor, Name::P10, Name::Decade, Name::Colorduino, Name::Rgb595];
    // For each moment, the light of every board.
    let mut film: Vec<Vec<Light>> = Vec::new();
    for name in options.board.map_or(six, |name| vec![name]) {
        let ((mut player, scenes), mut screen) = (show(name), render::Screen::new());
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
