//! Tables with a column for each channel: Saleae's, with a row for each change, and sigrok's.

use std::io::Read;

use super::ReplayError;
use super::recording::{Channel, Event, Recording, sample_step, time_unit};
use super::text::Text;

pub struct Csv<R> {
    text: Text<R>,
    separator: u8,
    /// Each is numbered by its column.
    channels: Vec<Channel>,
    columns: usize,
    /// The column that holds the time, if any, and the picoseconds of 1 in it.
    time: Option<(usize, f64)>,
    stated_step: Option<f64>,
}

fn broken(cause: impl std::fmt::Display) -> ReplayError {
    ReplayError(format!("it is no VCD file, and as CSV, {cause}"))
}

fn cells(line: &[u8], separator: u8) -> impl Iterator<Item = &[u8]> {
    let mut is_quoted = false;
    let cells = line.split(move |&byte| {
        is_quoted ^= byte == b'"';
        byte == separator && !is_quoted
    });
    cells.map(<[u8]>::trim_ascii).map(|cell| match cell {
        [b'"', inner @ .., b'"'] => inner.trim_ascii(),
        _ => cell,
    })
}

/// From a heading such as `Time [s]` or `nanoseconds`.
fn unit_of(heading: &str) -> Option<f64> {
    let heading = heading.to_lowercase();
    let unit =
        heading.strip_prefix("time").map(|unit| unit.trim_matches([' ', '_', '[', ']', '(', ')']));
    unit.map_or_else(
        || time_unit(&heading),
        |unit| time_unit(if unit.is_empty() { "s" } else { unit }),
    )
}

/// Further on in a row, a heading as short as `S` is a channel's name.
fn time_column(names: &[String]) -> Option<(usize, f64)> {
    let candidates =
        names.iter().enumerate().filter(|(column, name)| *column == 0 || name.len() > 2);
    candidates.filter_map(|(column, name)| Some((column, unit_of(name)?))).next()
}

/// From sigrok's `; Channels (2/16): CLK, LAT`.
fn listed_names(comment: &str) -> Option<Vec<String>> {
    let (_, names) = comment.split_once("Channels (")?.1.split_once("):")?;
    Some(names.split(',').map(|name| name.trim().into()).collect())
}

/// sigrok heads each channel's column with its kind, unless it is asked for the names.
fn name_by_list(names: &mut [String], time: Option<(usize, f64)>, listed: Vec<String>) {
    if names.iter().any(|name| name == "logic") {
        let is_channel = |(column, _): &(usize, &mut String)| time.is_none_or(|it| it.0 != *column);
        names
            .iter_mut()
            .enumerate()
            .filter(is_channel)
            .zip(listed)
            .for_each(|(it, name)| *it.1 = name);
    }
}

impl<R: Read> Csv<R> {
    /// Whatever stands above the row of headings is a comment.
    pub fn open(mut text: Text<R>) -> Result<Self, ReplayError> {
        let (mut line, mut stated_step, mut listed) = (Vec::new(), None, Vec::new());
        while text.line < 100 {
            text.whole_line(&mut line)?;
            let count = |separator: &u8| cells(&line, *separator).count();
            let separator = b";\t,".iter().copied().max_by_key(count).unwrap_or(b',');
            let mut names: Vec<String> =
                cells(&line, separator).map(|name| String::from_utf8_lossy(name).into()).collect();
            let time = time_column(&names);
            let is_comment = matches!(line.first(), Some(b';' | b'#')) || line.starts_with(b"META");
            if names.len() > 1 && !is_comment && (time.is_some() || stated_step.is_some()) {
                name_by_list(&mut names, time, listed);
                let columns = names.len();
                let channels = names
                    .into_iter()
                    .enumerate()
                    .filter(|(column, name)| {
                        !name.is_empty() && time.is_none_or(|it| it.0 != *column)
                    })
                    .map(|(number, path)| Channel { path, number, bus: None })
                    .collect();
                return Ok(Self { text, separator, channels, columns, time, stated_step });
            }
            if line.is_empty() {
                break;
            }
            let comment = String::from_utf8_lossy(&line);
            stated_step = sample_step(&comment).transpose().map_err(ReplayError)?.or(stated_step);
            listed = listed_names(&comment).unwrap_or(listed);
        }
        Err(broken("it has no row of headings with one for the time, such as `Time [s]`"))
    }

    fn time(&self, cell: &[u8], sample: u64) -> Option<i128> {
        let ps = match self.time {
            Some((_, unit)) => {
                std::str::from_utf8(cell).ok()?.replace(',', ".").parse::<f64>().ok()? * unit
            }
            None => sample as f64 * self.stated_step?,
        };
        ps.is_finite().then(|| i128::from(ps.round() as i64) * 1_000)
    }
}

impl<R: Read> Recording for Csv<R> {
    fn channels(&self) -> &[Channel] {
        &self.channels
    }

    fn unit(&self) -> f64 {
        1_000.0
    }

    fn stated_step(&self) -> Option<f64> {
        self.stated_step
    }

    fn ignore(&mut self, is_unused: &dyn Fn(usize) -> bool) {
        self.channels.retain(|channel| !is_unused(channel.number));
    }

    fn read(
        &mut self,
        on_event: &mut dyn FnMut(Event) -> Result<(), ReplayError>,
    ) -> Result<(), ReplayError> {
        let (mut line, mut sample) = (Vec::new(), 0);
        loop {
            self.text.whole_line(&mut line)?;
            let (number, row) =
                (self.text.line, cells(&line, self.separator).collect::<Vec<&[u8]>>());
            if line.is_empty() {
                return Ok(());
            }
            let is_comment = matches!(line[0], b';' | b'#') && row.len() != self.columns;
            if row.iter().all(|cell| cell.is_empty()) || is_comment {
                continue;
            }
            let misread = |cell: &[u8], what: &str| {
                broken(format!(
                    "{:.20?} in line {number} is no {what}",
                    String::from_utf8_lossy(cell)
                ))
            };
            if row.iter().skip(self.columns).any(|cell| !cell.is_empty()) {
                return Err(broken(format!(
                    "line {number} has more cells than there are headings"
                )));
            }
            let cell = |column: usize| row.get(column).copied().unwrap_or_default();
            let stamp = cell(self.time.map_or(0, |(column, _)| column));
            let time = self.time(stamp, sample).ok_or_else(|| misread(stamp, "time"))?;
            on_event(Event::Time(time)).map_err(|error| error.in_line(number))?;
            for channel in &self.channels {
                match cell(channel.number) {
                    level @ (b"0" | b"1" | b"X" | b"x") => {
                        on_event(Event::Value(channel.number, level))?
                    }
                    other => {
                        return Err(misread(
                            other,
                            "level of 0 or 1: export the digital channels, one in a column",
                        ));
                    }
                }
            }
            sample += 1;
        }
    }
}
