//! Makes the pictures of `docs/troubleshooting.md`: the test card on boards that are wired wrongly.

use std::error::Error;
use std::path::Path;
use std::time::Duration;

use ledmux::wire::{Binary, NoPin};
use ledmux::{Framebuffer, Hub75, Refresh, SingleBuffer, bicolor, diagnose, hub75};
use ledmux_sim::{Board, Light, Pattern, render::save_png};

use crate::wired::{Plain, Quick, TIMER_HZ, Wired, hub75_pins_with, paced};

type Hub = hub75::Panel<64, 32, 4>;

fn card<L: Wired<Color: From<embedded_graphics::pixelcolor::Rgb888>>>(board: Board) -> Light {
    let (board, buffer) = (paced(board), SingleBuffer::<Plain<L>>::new());
    let (mut canvas, frames) = buffer.take().unwrap();
    let Ok(()) = diagnose::test_card(&mut canvas);
    light(&board, L::driver(&board, frames))
}

/// With line D missing, as on a panel that has none or with a broken wire.
fn card_without_d(board: Board) -> Light {
    let (board, mut picture) = (paced(board), Framebuffer::<Plain<Hub>>::new());
    let Ok(()) = diagnose::test_card(&mut picture);
    let rows = Binary((board.pin("A"), board.pin("B"), board.pin("C"), NoPin));
    let hub75::Pins { colors, rows, latch, enable } = hub75_pins_with(&board, rows);
    light(
        &board,
        Hub75::new(
            hub75::Pins { colors: Quick(colors), rows, latch, enable },
            picture,
            board.delay(),
        ),
    )
}

fn light(board: &Board, mut panel: impl Refresh) -> Light {
    board.run_frames(2, TIMER_HZ, || panel.tick()).expect("these pins do not fail")
}

pub fn save(folder: &Path) -> Result<(), Box<dyn Error>> {
    let (hub, bicolor) = (|| Board::hub75(64, 32), || Board::bicolor(32, 32));
    let outdoor = Board::hub75_of(ledmux_sim::Hub75::new(64, 32).pattern(Pattern::ZStripe));
    for (name, light) in [
        ("right", card::<Hub>(hub())),
        ("colors", card::<Hub>(hub().rewired(|x, y, line| (x, y, [0, 2, 1][line])))),
        ("turned", card::<Hub>(hub().rewired(|x, y, line| (63 - x, 31 - y, line)))),
        ("mirrored", card::<Hub>(hub().rewired(|x, y, line| (63 - x, y, line)))),
        ("ghosts", card::<Hub>(hub().turn_off_time(Duration::from_micros(140)))),
        ("address", card_without_d(hub())),
        ("scan", card_without_d(outdoor.power_up(None))),
        ("bit-order", card::<bicolor::Panel>(bicolor().rewired(|x, y, line| (x ^ 7, y, line)))),
        ("polarity", card::<bicolor::Panel>(bicolor().inverted_columns())),
    ] {
        save_png(&[light], folder.join(format!("card-{name}.png")))?;
    }
    Ok(())
}
