//! Plays a logic analyser's recording into a board.

mod csv;
mod frames;
mod names;
mod player;
mod recording;
mod step;
mod text;
mod vcd;

use std::fmt;
use std::io::{self, Read};

use crate::{Board, Light, PS_PER_NS};
use player::Player;
use recording::Recording;
use text::Text;

/// Why a recording could not be played.
#[derive(Debug)]
pub struct ReplayError(String);

impl fmt::Display for ReplayError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for ReplayError {}

impl From<io::Error> for ReplayError {
    fn from(error: io::Error) -> Self {
        Self(error.to_string())
    }
}

impl ReplayError {
    fn in_line(self, line: u64) -> Self {
        Self(format!("in line {line}, {}", self.0))
    }
}

/// What came of a recording.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Played {
    /// The light of the chosen time.
    pub light: Light,
    /// Reasons why that may not be what the real board showed, as sentences.
    pub warnings: Vec<String>,
}

/// Plays a logic analyser's recording, a VCD or CSV file, into a [`Board`].
///
/// ```no_run
/// use ledmux_sim::{Board, Replay};
///
/// let recording = std::fs::read("capture.vcd")?;
/// let light = Replay::new().map("OE_N", "D3").from_ns(1_000_000).play(&Board::rgb595(), &recording)?;
/// print!("{}", light.ascii());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Replay {
    names: Vec<(String, String)>,
    from: Option<f64>,
    to: Option<f64>,
}

impl Replay {
    /// Plays all whole frames of a recording whose signals have the board's names, or usual ones.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes the board's `signal` from the `recorded` one, which may have its scopes: `top.CLK`.
    ///
    /// That may also be a bit of a bus, as in `PORTD[2]`, or a level to hold: `0` or `1`.
    pub fn map(mut self, signal: &str, recorded: &str) -> Self {
        self.names.push((signal.into(), recorded.into()));
        self
    }

    /// Counts light from this time on. Earlier edges still set the chips.
    pub fn from_ns(self, ns: impl Into<f64>) -> Self {
        Self { from: Some(ns.into()), ..self }
    }

    /// Counts light up to this time, or the recording's end if that is sooner.
    pub fn to_ns(self, ns: impl Into<f64>) -> Self {
        Self { to: Some(ns.into()), ..self }
    }

    /// Returns the light of the chosen time.
    ///
    /// # Errors
    ///
    /// The file is broken or lacks a signal, or the chosen time is not in it.
    pub fn play(&self, board: &Board, recording: &[u8]) -> Result<Light, ReplayError> {
        self.stream(board, recording).map(|played| played.light)
    }

    /// Plays a file of any length, which is read piece by piece. It also gives warnings.
    ///
    /// # Errors
    ///
    /// Those of [`play`](Self::play), or the file cannot be read.
    pub fn stream(&self, board: &Board, file: impl Read) -> Result<Played, ReplayError> {
        let text = Text::new(file)?;
        let has =
            |word: &str| text.beginning().windows(word.len()).any(|bytes| bytes == word.as_bytes());
        if ["$var", "$timescale", "$date", "$version", "$comment"].into_iter().any(has) {
            self.run(board, vcd::Vcd::open(text)?)
        } else {
            self.run(board, csv::Csv::open(text)?)
        }
    }

    fn run(&self, board: &Board, mut recording: impl Recording) -> Result<Played, ReplayError> {
        let mut wiring = names::wire(board, recording.channels(), &self.names)?;
        recording.ignore(&|number| wiring.probes[number].is_empty());
        let mut warnings = std::mem::take(&mut wiring.warnings);
        let ps = |ns: f64| (ns * PS_PER_NS as f64).round() as u64;
        let (from, to) = (self.from.map_or(0, ps), self.to.map_or(u64::MAX, ps));
        let window = self.from.or(self.to).map(|_| (from, to));
        let mut player =
            Player::new(board, wiring, (recording.stated_step(), recording.unit()), window);
        recording.read(&mut |event| player.take(event))?;
        let end = player.finish();
        if self.from.is_some_and(|from| from.is_nan() || from < 0.0)
            || from.max(player.began) >= to.min(end)
        {
            return Err(ReplayError(format!(
                "there is no time from {} ns to {} in a recording from {} to {} ns",
                self.from.unwrap_or(0.0),
                self.to.map_or("the end".into(), |to| format!("{to} ns")),
                player.began / PS_PER_NS,
                end / PS_PER_NS
            )));
        }
        warnings.extend(wrong_clocks(board));
        let light = player.light();
        if window.is_none() && !light.is_dark() && light.full.contains(&0.0) {
            warnings.push(
                "some rows never had their turn: the recording may hold less than a frame".into(),
            );
        }
        Ok(Played { light, warnings })
    }
}

fn wrong_clocks(board: &Board) -> Option<String> {
    let circuit = &board.bench().circuit;
    let (right, latches) = (circuit.right_clocks(), &circuit.lines.latches);
    let wrong = || latches.iter().filter(|(clocks, _)| !right.contains(clocks));
    let (found, _) = wrong().max_by_key(|&(_, count)| count)?;
    Some(format!(
        "{} of {} latches came after a wrong number of clocks, mostly {found} where {} are expected: \
         check the board's width, and that the sample rate is four times the clock's",
        wrong().map(|(_, count)| count).sum::<u64>(),
        latches.values().sum::<u64>(),
        right[0]
    ))
}
