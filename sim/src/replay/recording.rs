//! What the readers of all kinds of recording give.

use super::ReplayError;
use crate::Signal;

/// A recorded line or bus.
pub struct Channel {
    /// With its scopes, as in `top.CLK`.
    pub path: String,
    /// Channels with the same number are the same line under several names.
    pub number: usize,
    /// The indices of a bus's last and first bit, as its values are written.
    pub bus: Option<(i64, i64)>,
}

/// A bit of a channel, counted from the last one written, that leads to a signal of the board.
#[derive(Clone, Copy)]
pub struct Probe {
    pub bit: usize,
    pub signal: Signal,
}

pub enum Event<'a> {
    /// In femtoseconds, so that stamps that differ stay apart.
    Time(i128),
    /// A channel's number and its bits, as characters.
    Value(usize, &'a [u8]),
}

pub trait Recording {
    fn channels(&self) -> &[Channel];
    /// The picoseconds of the finest step that its times can state.
    fn unit(&self) -> f64;
    /// The picoseconds of a sample, if it says.
    fn stated_step(&self) -> Option<f64>;
    /// Names the channels that lead nowhere, so that they may hold anything.
    fn ignore(&mut self, _is_unused: &dyn Fn(usize) -> bool) {}
    fn read(
        &mut self,
        on_event: &mut dyn FnMut(Event) -> Result<(), ReplayError>,
    ) -> Result<(), ReplayError>;
}

/// The picoseconds of a unit such as `ns` or `microseconds`.
pub fn time_unit(name: &str) -> Option<f64> {
    let units = [
        ("s", "seconds", 1e12),
        ("ms", "milliseconds", 1e9),
        ("us", "microseconds", 1e6),
        ("µs", "", 1e6),
        ("ns", "nanoseconds", 1e3),
        ("ps", "picoseconds", 1.0),
        ("fs", "", 1e-3),
    ];
    let name = name.to_lowercase();
    units
        .iter()
        .find(|unit| !name.is_empty() && (name == unit.0 || name == unit.1))
        .map(|unit| unit.2)
}

/// Splits `24 MHz` or `10ns` into its number and the letters after it.
pub fn quantity(text: &str) -> Option<(f64, &str)> {
    let text = text.trim();
    let (number, rest) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len()));
    Some((
        number.parse().ok().filter(|&number| number > 0.0)?,
        // A spreadsheet pads each line with its separator.
        rest.trim_start()
            .split(|c: char| c.is_whitespace() || ",;\"".contains(c))
            .next()
            .unwrap_or(""),
    ))
}

/// The picoseconds of a sample, from sigrok's `samplerate: 24000000` or `channels at 24 MHz`.
pub fn sample_step(comment: &str) -> Option<Result<f64, String>> {
    let comment = comment.to_lowercase();
    let (_, rate) =
        comment.split_once("samplerate:").or_else(|| comment.split_once("channels at"))?;
    let (number, unit) = quantity(rate)?;
    let units = [("", 1.0), ("hz", 1.0), ("khz", 1e3), ("mhz", 1e6), ("ghz", 1e9)];
    let factor = units.iter().find(|known| known.0 == unit).map(|known| known.1);
    let unknown =
        || format!("its sample rate has the unit `{unit:.20}`, and not Hz, kHz, MHz or GHz");
    Some(factor.map(|factor| 1e12 / (number * factor)).ok_or_else(unknown))
}
