//! Draws a board as coloured text, once or as an animation.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use super::colors;
use crate::Light;

/// Up to this width, two columns for each LED still fit 80.
const WIDEST_IN_DOTS: usize = 40;
/// Into a pipe or file, only one of every `PIPED_STRIDE` pictures goes.
const PIPED_STRIDE: usize = 10;

/// The light as lines of text in 24-bit colour: dots, or half blocks for a wide board.
pub fn terminal(light: &Light) -> String {
    let rows = colors(light);
    let ink =
        |layer: u8, [red, green, blue]: [u8; 3]| format!("\x1b[{layer};2;{red};{green};{blue}m");
    let lines: Vec<String> = if light.size().0 <= WIDEST_IN_DOTS {
        rows.iter()
            .map(|row| {
                ink(48, [0; 3]) + &row.iter().map(|&led| ink(38, led) + "● ").collect::<String>()
            })
            .collect()
    } else {
        let below = |pair: &[Vec<[u8; 3]>], x: usize| pair.get(1).map_or([0; 3], |row| row[x]);
        let line = |pair: &[Vec<[u8; 3]>]| {
            pair[0]
                .iter()
                .enumerate()
                .map(|(x, &led)| ink(38, led) + &ink(48, below(pair, x)) + "▀")
                .collect()
        };
        rows.chunks(2).map(line).collect()
    };
    lines.into_iter().map(|line| line + "\x1b[0m\n").collect()
}

/// An animation on standard output. On a terminal each picture replaces the last, in real time.
#[derive(Debug, Default)]
pub struct Screen {
    shown: usize,
    lines: usize,
    due: Option<Instant>,
}

impl Screen {
    /// Starts below whatever has been printed.
    pub fn new() -> Self {
        Self::default()
    }

    /// Shows a picture with a line of text below it, for at least `time`.
    ///
    /// # Errors
    ///
    /// Standard output cannot be written.
    pub fn show(&mut self, light: &Light, caption: &str, time: Duration) -> io::Result<()> {
        let mut out = io::stdout().lock();
        self.shown += 1;
        if !out.is_terminal() {
            return if self.shown % PIPED_STRIDE == 1 {
                writeln!(out, "{}{caption}", terminal(light))
            } else {
                Ok(())
            };
        }
        if let Some(due) = self.due {
            std::thread::sleep(due.saturating_duration_since(Instant::now()));
            write!(out, "\x1b[{}F", self.lines)?;
        }
        let picture = terminal(light);
        (self.due, self.lines) = (Some(Instant::now() + time), picture.lines().count() + 1);
        writeln!(out, "{picture}{caption}\x1b[K")?;
        out.flush()
    }
}
