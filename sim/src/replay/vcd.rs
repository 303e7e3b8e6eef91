//! Value Change Dumps, as analysers and HDL simulators write them.
//!
//! They stray from the standard in too many small ways for a strict parser such as the `vcd` crate.

use std::collections::HashMap;
use std::io::Read;

use super::ReplayError;
use super::recording::{Channel, Event, Recording, quantity, sample_step, time_unit};
use super::text::Text;

pub struct Vcd<R> {
    text: Text<R>,
    channels: Vec<Channel>,
    numbers: HashMap<Vec<u8>, usize>,
    unit: f64,
    stated_step: Option<f64>,
}

fn broken(cause: impl std::fmt::Display) -> ReplayError {
    ReplayError(format!("not a valid VCD file: {cause}"))
}

/// The words up to `$end`.
fn arguments(text: &mut Text<impl Read>) -> Result<Vec<String>, ReplayError> {
    let (mut words, mut word) = (Vec::new(), Vec::new());
    loop {
        text.word(&mut word)?;
        match &word[..] {
            b"" => return Err(broken("it ends before an $end")),
            b"$end" => return Ok(words),
            _ if words.len() < 1_000 => words.push(String::from_utf8_lossy(&word).into_owned()),
            _ => {}
        }
    }
}

/// A name without its range, and the range's two ends.
fn split_range(name: &str) -> Option<(&str, (i64, i64))> {
    let (name, range) = name.strip_suffix(']')?.rsplit_once('[')?;
    let (first, last) = range.split_once(':')?;
    let index = |text: &str| text.trim().parse::<i32>().ok().map(i64::from);
    Some((name, (index(last)?, index(first)?)))
}

impl<R: Read> Vcd<R> {
    pub fn open(text: Text<R>) -> Result<Self, ReplayError> {
        let mut vcd = Self {
            text,
            channels: Vec::new(),
            numbers: HashMap::new(),
            unit: 0.0,
            stated_step: None,
        };
        let (mut scopes, mut word): (Vec<String>, _) = (Vec::new(), Vec::new());
        while word != b"$enddefinitions" {
            vcd.text.word(&mut word)?;
            match &word[..] {
                b"" => return Err(broken("it has no $enddefinitions")),
                b"$scope" => {
                    scopes.push(arguments(&mut vcd.text)?.get(1..).unwrap_or_default().join(" "))
                }
                b"$upscope" => drop(scopes.pop()),
                b"$var" => vcd.declare(&scopes)?,
                b"$timescale" => {
                    let scale = arguments(&mut vcd.text)?.join(" ");
                    let unit =
                        quantity(&scale).and_then(|(steps, unit)| Some(steps * time_unit(unit)?));
                    vcd.unit =
                        unit.ok_or_else(|| broken(format!("{scale:.20} is no $timescale")))?;
                }
                b"META" => {
                    vcd.text.whole_line(&mut word)?;
                    vcd.note(&String::from_utf8_lossy(&word));
                }
                b"$end" => {}
                [b'$', ..] => {
                    let comment = arguments(&mut vcd.text)?.join(" ");
                    vcd.note(&comment);
                }
                _ => {}
            }
        }
        if vcd.unit == 0.0 { Err(broken("it has no $timescale")) } else { Ok(vcd) }
    }

    fn note(&mut self, comment: &str) {
        // A VCD has its own times, so a rate that is not understood does no harm.
        self.stated_step = sample_step(comment).and_then(Result::ok).or(self.stated_step);
    }

    fn declare(&mut self, scopes: &[String]) -> Result<(), ReplayError> {
        let words = arguments(&mut self.text)?;
        let [_, size, code, name @ ..] = &words[..] else {
            return Err(broken(format!("the $var in line {} is incomplete", self.text.line)));
        };
        let (name, size) = (name.join(" ").replace(" [", "["), size.parse::<u32>().unwrap_or(1));
        let (name, bus) = match split_range(&name) {
            Some((name, range)) => (name, (size > 1).then_some(range)),
            None => (&name[..], (size > 1).then(|| (0, i64::from(size) - 1))),
        };
        let path = scopes.iter().map(String::as_str).filter(|scope| !scope.is_empty());
        let path = path.chain([name.trim_start_matches('\\')]).collect::<Vec<&str>>().join(".");
        let count = self.numbers.len();
        let number = *self.numbers.entry(code.clone().into_bytes()).or_insert(count);
        self.channels.push(Channel { path, number, bus });
        Ok(())
    }

    fn time(&self, digits: &[u8]) -> Option<i128> {
        let steps: u64 = std::str::from_utf8(digits).ok()?.parse().ok()?;
        // Whole femtoseconds keep late times exact.
        i128::from(steps).checked_mul((self.unit * 1e3).round() as i128)
    }
}

impl<R: Read> Recording for Vcd<R> {
    fn channels(&self) -> &[Channel] {
        &self.channels
    }

    fn unit(&self) -> f64 {
        self.unit
    }

    fn stated_step(&self) -> Option<f64> {
        self.stated_step
    }

    fn read(
        &mut self,
        on_event: &mut dyn FnMut(Event) -> Result<(), ReplayError>,
    ) -> Result<(), ReplayError> {
        let (mut word, mut code) = (Vec::new(), Vec::new());
        loop {
            self.text.word(&mut word)?;
            let line = self.text.line;
            let misread = |word: &[u8]| {
                broken(format!(
                    "{:.20} in line {line} is no time or value",
                    String::from_utf8_lossy(word)
                ))
            };
            let (code, bits) = match &word[..] {
                [] => return Ok(()),
                [b'#', digits @ ..] => {
                    let time = self.time(digits).ok_or_else(|| misread(&word))?;
                    on_event(Event::Time(time)).map_err(|error| error.in_line(line))?;
                    continue;
                }
                b"$dumpvars" | b"$dumpall" | b"$dumpon" | b"$dumpoff" | b"$end" => continue,
                [b'$', ..] => {
                    arguments(&mut self.text)?;
                    continue;
                }
                b"META" => {
                    self.text.whole_line(&mut word)?;
                    continue;
                }
                [b'b' | b'B' | b'r' | b'R' | b's' | b'S', bits @ ..] => {
                    self.text.word(&mut code)?;
                    (&code[..], bits)
                }
                [level, code @ ..] if b"01xzuwlh-".contains(&level.to_ascii_lowercase()) => {
                    (code, &word[..1])
                }
                _ => return Err(misread(&word)),
            };
            if let Some(&number) = self.numbers.get(code) {
                on_event(Event::Value(number, bits))?;
            }
        }
    }
}
