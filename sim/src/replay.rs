//! Plays a Value Change Dump into a board.

use std::collections::HashMap;
use std::fmt;

use vcd::{Command, Header, IdCode, Parser, ScopeItem, Value};

use crate::{Board, Light, PS_PER_NS, Signal};

/// Why a recording could not be played.
#[derive(Debug)]
pub struct ReplayError(String);

impl fmt::Display for ReplayError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for ReplayError {}

fn broken(cause: impl fmt::Display) -> ReplayError {
    ReplayError(format!("not a valid VCD file: {cause}"))
}

/// Plays a logic analyser's recording, a VCD file of any timescale, into a [`Board`].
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
    from: f64,
    to: Option<f64>,
}

impl Replay {
    /// Plays the whole recording, whose signals have the board's names, in any case.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes the board's `signal` from the `recorded` one, which may have its scopes: `top.CLK`.
    pub fn map(mut self, signal: &str, recorded: &str) -> Self {
        self.names.push((signal.into(), recorded.into()));
        self
    }

    /// Counts light from this time on. Earlier edges still set the chips.
    pub fn from_ns(self, ns: impl Into<f64>) -> Self {
        Self { from: ns.into(), ..self }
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
        let instants = self.instants(board, recording)?;
        let end = instants.last().map_or(0, |instant| instant.ps);
        let ps = |ns: f64| (ns * PS_PER_NS as f64).round() as u64;
        let (from, to) = (ps(self.from), self.to.map_or(end, |to| ps(to).min(end)));
        if self.from.is_nan() || self.from < 0.0 || from >= to {
            let (chosen_end, end) =
                (self.to.map_or("the end".into(), |to| format!("{to} ns")), end / PS_PER_NS);
            return Err(ReplayError(format!(
                "there is no time from {} ns to {chosen_end} in a recording of {end} ns",
                self.from
            )));
        }
        let mut instants = instants.into_iter().peekable();
        let mut play_until = |until: u64| {
            while let Some(instant) = instants.next_if(|instant| instant.ps <= until) {
                board.drive(instant.ps, &instant.changes);
            }
            board.drive(until, &[]);
            board.take_light()
        };
        play_until(from);
        Ok(play_until(to))
    }

    fn instants(&self, board: &Board, recording: &[u8]) -> Result<Vec<Instant>, ReplayError> {
        let text = decode(recording);
        let mut parser = Parser::new(text.as_bytes());
        let header = parser.parse_header().map_err(broken)?;
        let signals = self.signals(board, &header)?;
        let (steps, unit) = header.timescale.ok_or_else(|| broken("it has no $timescale"))?;
        let femtoseconds = u128::from(steps) * 1_000_000_000_000_000 / u128::from(unit.divisor());

        let mut instants = Vec::new();
        let mut now = Instant { ps: 0, changes: Vec::new() };
        while let Some(command) = parser.next() {
            let (id, value) = match command.map_err(broken)? {
                Command::Timestamp(time) => {
                    let ps = u128::from(time).saturating_mul(femtoseconds) / 1_000;
                    if ps < now.ps.into() || ps > (u64::MAX / 4).into() {
                        return Err(broken(format!(
                            "#{time} at line {} is out of order or too late",
                            parser.line()
                        )));
                    }
                    instants.push(std::mem::replace(
                        &mut now,
                        Instant { ps: ps as u64, changes: Vec::new() },
                    ));
                    continue;
                }
                Command::ChangeScalar(id, value) => (id, Some(value)),
                Command::ChangeVector(id, values) => (id, values.iter().last()),
                _ => continue,
            };
            let level = value
                .filter(|value| matches!(value, Value::V0 | Value::V1))
                .map(|value| value == Value::V1);
            for &signal in signals.get(&id).into_iter().flatten() {
                now.changes.retain(|&(earlier, _)| earlier != signal);
                now.changes.push((signal, level));
            }
        }
        instants.push(now);
        Ok(instants)
    }

    fn signals(
        &self,
        board: &Board,
        header: &Header,
    ) -> Result<HashMap<IdCode, Vec<Signal>>, ReplayError> {
        let names = board.signal_names();
        if let Some((unknown, _)) = self
            .names
            .iter()
            .find(|(signal, _)| !names.iter().any(|name| name.eq_ignore_ascii_case(signal)))
        {
            return Err(ReplayError(format!(
                "the board has no signal {unknown}, only {}",
                names.join(" ")
            )));
        }
        let wires = wires(&header.items, "");
        let mut signals: HashMap<IdCode, Vec<Signal>> = HashMap::new();
        let mut missing = Vec::new();
        for name in &names {
            let mapped = self.names.iter().rfind(|(signal, _)| signal.eq_ignore_ascii_case(name));
            let recorded = mapped.map_or(name, |(_, recorded)| recorded);
            let suffix = format!(".{recorded}").to_lowercase();
            let found: Vec<_> =
                wires.iter().filter(|(path, _)| path.to_lowercase().ends_with(&suffix)).collect();
            match found[..] {
                [] => missing.push(recorded.as_str()),
                [&(_, id), ..] if found.iter().all(|wire| wire.1 == id) => {
                    signals.entry(id).or_default().push(board.signal(name))
                }
                _ => {
                    return Err(ReplayError(format!(
                        "several signals are called {recorded}; map {name} to one of {}",
                        list(found)
                    )));
                }
            }
        }
        if !missing.is_empty() {
            return Err(ReplayError(format!(
                "the recording has no signal {}; map it to one of {}",
                missing.join(", "),
                list(&wires)
            )));
        }
        Ok(signals)
    }
}

struct Instant {
    ps: u64,
    changes: Vec<(Signal, Option<bool>)>,
}

/// Every one-bit variable, with its scopes: `.top.CLK`.
fn wires(items: &[ScopeItem], path: &str) -> Vec<(String, IdCode)> {
    let wires_of = |item: &ScopeItem| match item {
        ScopeItem::Scope(scope) => wires(&scope.items, &format!("{path}.{}", scope.identifier)),
        ScopeItem::Var(var) if var.size == 1 => {
            let index = var.index.map(|index| index.to_string()).unwrap_or_default();
            vec![(format!("{path}.{}{index}", var.reference), var.code)]
        }
        _ => Vec::new(),
    };
    items.iter().flat_map(wires_of).collect()
}

fn list<'a>(wires: impl IntoIterator<Item = &'a (String, IdCode)>) -> String {
    wires.into_iter().map(|(path, _)| &path[1..]).collect::<Vec<_>>().join(" ")
}

/// The text of a file in UTF-8 or UTF-16, with the line ends that the parser wants.
fn decode(bytes: &[u8]) -> String {
    let wide = |rest: &[u8], unit: fn([u8; 2]) -> u16| {
        String::from_utf16_lossy(
            &rest.as_chunks().0.iter().map(|&pair| unit(pair)).collect::<Vec<_>>(),
        )
    };
    let text = match bytes {
        [0xFF, 0xFE, rest @ ..] => wide(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => wide(rest, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => String::from_utf8_lossy(rest).into_owned(),
    };
    text + "\n"
}
