//! Adds up each LED's light from what the row and column drivers do.

use std::collections::VecDeque;

use crate::PS_PER_NS;
use crate::light::Light;
use crate::lines::{Lines, Rule};
use crate::models::{Drive, Matrix};

/// Frames that nobody takes are dropped beyond this many.
const KEPT_FRAMES: usize = 256;
const STUCK: u64 = 100_000_000 * PS_PER_NS;

/// A row whose driver has been told to turn off, and still conducts.
struct Fading {
    row: usize,
    until: u64,
    /// The columns now carry data that was not meant for it.
    stray: bool,
}

pub struct Meter {
    pub matrix: Matrix,
    pub frames: VecDeque<Light>,
    pub frames_begun: u64,
    drive: Drive,
    /// Until it has, a board with no enable shows what it powered up with, which no driver can help.
    has_changed: bool,
    fading: Vec<Fading>,
    counted_until: u64,
    lit_since: u64,
    last_rows: u64,
    /// How often the first row has had a turn.
    first_turns: usize,
    /// Light of a row that has faded under new data. It is no ghost if the same row comes next.
    doubtful: f64,
    total: Light,
    at_take: Light,
    at_frame: Option<Light>,
}

impl Meter {
    pub fn new(matrix: Matrix, drive: Drive, now: u64) -> Self {
        let shape = matrix.shape;
        let total = Light {
            shape,
            lit: vec![0.0; 3 * shape.width * shape.height],
            full: vec![0.0; matrix.leds.len()],
            ..Light::default()
        };
        Self {
            matrix,
            frames: VecDeque::new(),
            frames_begun: 0,
            last_rows: if drive.enabled { drive.rows } else { 0 },
            first_turns: 0,
            doubtful: 0.0,
            drive,
            has_changed: false,
            fading: Vec::new(),
            counted_until: now,
            lit_since: now,
            at_take: total.clone(),
            at_frame: None,
            total,
        }
    }

    pub fn is_dark(&self) -> bool {
        !self.drive.enabled || self.lit_leds().next().is_none()
    }

    /// The LEDs between a selected row and a lit column.
    fn lit_leds(&self) -> impl Iterator<Item = usize> {
        rows_in(self.drive.rows).flat_map(move |row| {
            self.drive.columns.iter().filter_map(move |&(column, _)| self.matrix.leds[row][column])
        })
    }

    pub fn take(&mut self, lines: &mut Lines) -> Light {
        self.count(lines);
        self.total.stray += std::mem::take(&mut self.doubtful);
        self.total.since(&std::mem::replace(&mut self.at_take, self.total.clone()))
    }

    /// Counts the light up to now.
    pub fn count(&mut self, lines: &mut Lines) {
        let (from, now) = (self.counted_until, lines.now);
        let ns = |until: u64| until.saturating_sub(from) as f64 / PS_PER_NS as f64;
        if self.is_dark() {
            self.lit_since = now;
        } else if now > from {
            lines.check(self.has_changed && self.drive.rows.count_ones() > 1, Rule::TwoRows);
            let are_two = self.matrix.turns.is_some() && self.lit_leds().nth(1).is_some();
            lines.check(are_two, Rule::TwoLeds);
            lines.check(now - self.lit_since > STUCK, Rule::StuckRow);
        }
        if self.drive.enabled {
            let selected = rows_in(self.drive.rows).map(|row| (row, ns(now), false));
            let fading = self
                .fading
                .iter()
                .map(|fading| (fading.row, ns(fading.until.min(now)), fading.stray));
            for (row, time, stray) in selected.chain(fading) {
                for &(column, duty) in &self.drive.columns {
                    let Some(led) = self.matrix.leds[row][column] else { continue };
                    self.total.lit[led] += time * duty;
                    match self.drive.rows {
                        _ if !stray => {}
                        0 if self.last_rows == 1 << row => self.doubtful += time * duty,
                        _ => self.total.stray += time * duty,
                    }
                }
                let full = time * self.drive.top_duty / self.matrix.turns_of(row) as f64;
                self.total.full[row] += if stray { 0.0 } else { full };
            }
        }
        self.fading.retain(|fading| fading.until > now);
        self.total.duration += ns(now);
        self.counted_until = now;
    }

    pub fn change(&mut self, drive: Drive, lines: &mut Lines) {
        self.count(lines);
        self.has_changed = true;
        let until = lines.now + self.matrix.turn_off;
        self.fading.retain(|fading| drive.rows >> fading.row & 1 == 0);
        self.fading.extend(rows_in(self.drive.rows & !drive.rows).map(|row| Fading {
            row,
            until,
            stray: false,
        }));
        if drive.rows != 0 || drive.columns != self.drive.columns {
            self.fading.iter_mut().for_each(|fading| fading.stray = true);
        }
        if drive.rows != 0 {
            let doubtful = std::mem::take(&mut self.doubtful);
            self.total.stray += if drive.rows == self.last_rows { 0.0 } else { doubtful };
        }
        if drive.rows != self.drive.rows {
            self.lit_since = lines.now;
        }
        self.drive = drive;
    }

    /// Begins a frame if the first row has just had its turn again.
    pub fn follow_rows(&mut self) {
        let rows = self.drive.rows;
        if self.drive.enabled
            && rows != 0
            && std::mem::replace(&mut self.last_rows, rows) != rows
            && rows == 1
        {
            if self.first_turns.is_multiple_of(self.matrix.turns_of(0)) {
                self.begin_frame();
            }
            self.first_turns += 1;
        }
    }

    fn begin_frame(&mut self) {
        self.frames_begun += 1;
        self.total.frames += 1.0;
        if let Some(start) = self.at_frame.replace(self.total.clone()) {
            if self.frames.len() == KEPT_FRAMES {
                self.frames.pop_front();
            }
            self.frames.push_back(self.total.since(&start));
        }
    }
}

fn rows_in(rows: u64) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(rows), |rows| Some(rows & rows.wrapping_sub(1)))
        .take_while(|&rows| rows != 0)
        .map(|rows| rows.trailing_zeros() as usize)
}
