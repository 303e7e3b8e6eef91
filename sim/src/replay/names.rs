//! Finds the recorded channel for each signal of the board.

use super::ReplayError;
use super::recording::{Channel, Probe};
use crate::{Board, Signal};

/// An error lists no more names than this.
const SCREENFUL: usize = 24;

/// Names that mean the same.
const USUAL: [&[&str]; 9] = [
    &["OE_N", "BLANK", "OE", "#OE", "/OE", "~OE", "!OE", "nOE", "OE#", "OEn", "OE_B"],
    &["LAT", "LATCH", "STB", "STROBE", "LE", "RCLK", "ST_CP"],
    &["CLK", "CLOCK", "DCK", "SCK", "SRCLK", "SH_CP"],
    &["DATA", "SIN", "SER", "DS", "MOSI"],
    &["A", "ROW_A"],
    &["B", "ROW_B"],
    &["C", "ROW_C"],
    &["D", "ROW_D"],
    &["E", "ROW_E"],
];

pub struct Wiring {
    /// By the channel's number.
    pub probes: Vec<Vec<Probe>>,
    /// Signals that stay at a level.
    pub held: Vec<(Signal, Option<bool>)>,
    pub warnings: Vec<String>,
}

/// The bit that a name picks of a channel, and how many scopes the name leaves out.
fn bit_of(channel: &Channel, name: &str) -> Option<(usize, usize)> {
    let (name, bit) = match channel.bus {
        None => (name, 0),
        Some((last, first)) => {
            let (name, index) = name.strip_suffix(']')?.rsplit_once('[')?;
            let index: i64 = index.parse().ok()?;
            (first.min(last)..=first.max(last))
                .contains(&index)
                .then_some((name.trim_end(), index.abs_diff(last) as usize))?
        }
    };
    let (scopes, end) =
        channel.path.split_at_checked(channel.path.len().checked_sub(name.len())?)?;
    let fits = end.eq_ignore_ascii_case(name) && (scopes.is_empty() || scopes.ends_with('.'));
    fits.then(|| (bit, scopes.matches('.').count()))
}

/// The channels of this name, each with its bit: first the outermost, then those of the same case.
fn find<'a>(channels: &'a [Channel], name: &str) -> Vec<((usize, bool), &'a Channel, usize)> {
    let rank = |channel: &'a Channel| {
        let (bit, depth) = bit_of(channel, name)?;
        Some(((depth, channel.bus.is_none() && !channel.path.ends_with(name)), channel, bit))
    };
    let mut found: Vec<_> = channels.iter().filter_map(rank).collect();
    found.sort_by_key(|&(rank, ..)| rank);
    found
}

fn list<'a>(channels: impl ExactSizeIterator<Item = &'a Channel>) -> String {
    let more = channels.len().saturating_sub(SCREENFUL);
    let name = |channel: &Channel| {
        let range =
            channel.bus.map(|(last, first)| format!("[{first}:{last}]")).unwrap_or_default();
        let skipped = channel.path.chars().count().saturating_sub(48);
        channel.path.chars().skip(skipped).collect::<String>() + &range
    };
    let names = channels.take(SCREENFUL).map(name).collect::<Vec<String>>().join(", ");
    if more == 0 { names } else { format!("{names} and {more} more") }
}

fn names_for(signal: &str) -> impl Iterator<Item = &str> {
    // An enable that is active high has none of the other names.
    let usual = USUAL.into_iter().find(|names| signal != "OE" && names.contains(&signal));
    [signal].into_iter().chain(usual.unwrap_or_default().iter().copied())
}

pub fn wire(
    board: &Board,
    channels: &[Channel],
    map: &[(String, String)],
) -> Result<Wiring, ReplayError> {
    let signals = board.signal_names();
    let mut mapped: Vec<Option<(&str, &str)>> = vec![None; signals.len()];
    for (key, recorded) in map {
        let named =
            |signal: &String| names_for(signal).any(|name| name.eq_ignore_ascii_case(key.trim()));
        let unknown =
            || ReplayError(format!("the board has no signal {key}, only {}", signals.join(" ")));
        mapped[signals.iter().position(named).ok_or_else(unknown)?] = Some((key, recorded.trim()));
    }
    let count = channels.iter().map(|channel| channel.number + 1).max().unwrap_or(0);
    let mut wiring =
        Wiring { probes: vec![Vec::new(); count], held: Vec::new(), warnings: Vec::new() };
    let mut missing = Vec::new();
    for (name, mapped) in signals.iter().zip(mapped) {
        let candidates: Vec<&str> =
            mapped.map_or_else(|| names_for(name).collect(), |(_, recorded)| vec![recorded]);
        let found =
            candidates.iter().map(|name| find(channels, name)).find(|found| !found.is_empty());
        let signal = board.signal(name);
        match (found, candidates[0]) {
            (Some(found), _) => {
                let (rank, best, bit) = found[0];
                let rival = found.iter().find(|(_, other, _)| other.number != best.number);
                let all = list(found.iter().map(|found| found.1));
                match rival {
                    Some(rival) if rival.0 == rank => {
                        return Err(ReplayError(format!(
                            "several signals are called {}; map {name} to one of {all}",
                            candidates[0]
                        )));
                    }
                    Some(_) if rank.0 > 0 => wiring
                        .warnings
                        .push(format!("{name} is the first of {all}; --map chooses another")),
                    _ => {}
                }
                wiring.probes[best.number].push(Probe { bit, signal });
            }
            (None, level @ ("0" | "1" | "low" | "high")) => {
                wiring.held.push((signal, Some(matches!(level, "1" | "high"))))
            }
            (None, recorded) => missing
                .push(mapped.map_or(recorded.into(), |(key, _)| format!("{recorded} (for {key})"))),
        }
    }
    if missing.is_empty() {
        return Ok(wiring);
    }
    Err(ReplayError(format!(
        "the recording has no signal {}; with --map, hold it at 0 or 1, or take one of {}",
        missing.join(", "),
        list(channels.iter())
    )))
}
