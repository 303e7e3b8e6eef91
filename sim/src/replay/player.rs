//! Drives a board with a recording's samples as they are read, in bounded memory.

use super::frames::WholeFrames;
use super::names::Wiring;
use super::recording::{Event, Probe};
use super::{ReplayError, step};
use crate::{Board, Light, Signal};

/// So many samples are held back, to learn the recording's step from.
const LOOK_AHEAD: usize = 20_000;
const FS_PER_PS: i128 = 1_000;
const LATEST: i128 = (i64::MAX / 4) as i128 * FS_PER_PS;

type Changes = Vec<(Signal, Option<bool>)>;

pub struct Player<'a> {
    board: &'a Board,
    probes: Vec<Vec<Probe>>,
    /// The stated step, and the unit of the times.
    step: (Option<f64>, f64),
    /// The picoseconds from and to which light counts, if any were chosen.
    window: Option<(u64, u64)>,
    /// What is added to a recording that begins before its trigger, at a negative time.
    offset: i128,
    /// In femtoseconds.
    now: Option<i128>,
    changes: Changes,
    held_back: Option<Vec<(u64, Changes)>>,
    pub began: u64,
    is_counting: bool,
    chosen: Option<Light>,
    frames: WholeFrames,
}

fn level(bits: &[u8], bit: usize) -> Option<bool> {
    // A short value goes on to the left with zeroes, or with its x or z.
    let beyond = if bits.first() == Some(&b'1') { Some(&b'0') } else { bits.first() };
    match bits.iter().rev().nth(bit).or(beyond)? {
        b'0' | b'l' | b'L' => Some(false),
        b'1' | b'h' | b'H' => Some(true),
        _ => None,
    }
}

impl<'a> Player<'a> {
    pub fn new(
        board: &'a Board,
        wiring: Wiring,
        step: (Option<f64>, f64),
        window: Option<(u64, u64)>,
    ) -> Self {
        Self {
            board,
            probes: wiring.probes,
            step,
            window,
            offset: 0,
            now: None,
            changes: wiring.held,
            held_back: Some(Vec::new()),
            began: 0,
            is_counting: false,
            chosen: None,
            frames: WholeFrames::default(),
        }
    }

    pub fn take(&mut self, event: Event) -> Result<(), ReplayError> {
        match event {
            Event::Time(fs) => return self.move_to(fs),
            Event::Value(channel, bits) => {
                for probe in self.probes.get(channel).into_iter().flatten() {
                    self.changes.retain(|&(earlier, _)| earlier != probe.signal);
                    self.changes.push((probe.signal, level(bits, probe.bit)));
                }
            }
        }
        Ok(())
    }

    /// All changes under equal times are one sample.
    fn move_to(&mut self, fs: i128) -> Result<(), ReplayError> {
        if self.now.is_none() {
            self.offset = -fs.clamp(-LATEST, 0);
        }
        let later = fs.saturating_add(self.offset);
        if !(self.now.unwrap_or(0)..=LATEST).contains(&later) {
            return Err(ReplayError("a time is out of order or too late".into()));
        }
        if let Some(now) = self.now.replace(later).filter(|&now| now != later) {
            self.end_sample((now / FS_PER_PS) as u64);
        }
        Ok(())
    }

    fn end_sample(&mut self, ps: u64) {
        let mut changes = std::mem::take(&mut self.changes);
        if let Some(samples) = &mut self.held_back {
            samples.push((ps, changes));
            if samples.len() == LOOK_AHEAD {
                self.begin();
            }
        } else {
            self.play(ps, &changes);
            changes.clear();
            self.changes = changes;
        }
    }

    /// The first sample is a state, and no edges.
    fn begin(&mut self) {
        let Some(samples) = self.held_back.take() else { return };
        let gaps: Vec<u64> = samples.windows(2).map(|pair| pair[1].0 - pair[0].0).collect();
        let (stated, unit) = self.step;
        let step =
            stated.map_or_else(|| step::estimate(&gaps, unit), |step| step + step % unit.max(1.0));
        self.began = samples[0].0;
        self.board.bench().circuit.lines.doubt = step.min(1e12) as u64;
        self.board.bench().circuit.assume(self.began, &samples[0].1);
        samples[1..].iter().for_each(|(ps, changes)| self.play(*ps, changes));
    }

    fn light_until(&self, ps: u64) -> Light {
        self.board.drive(ps, &[]);
        self.board.take_light()
    }

    fn play(&mut self, ps: u64, changes: &Changes) {
        if let Some((from, to)) = self.window {
            if ps > from && !std::mem::replace(&mut self.is_counting, true) {
                self.light_until(from);
            }
            if ps > to && self.chosen.is_none() {
                self.chosen = Some(self.light_until(to));
            }
        }
        if self.chosen.is_none() {
            self.board.drive(ps, changes);
            self.board.take_frames().into_iter().for_each(|frame| self.frames.add(frame));
        }
    }

    /// Plays what is left, and returns the time of the last sample.
    pub fn finish(&mut self) -> u64 {
        let end = (self.now.unwrap_or(0) / FS_PER_PS) as u64;
        self.end_sample(end);
        self.begin();
        end
    }

    pub fn light(self) -> Light {
        match (self.chosen, self.window) {
            (Some(light), _) => light,
            (None, Some(_)) => self.board.take_light(),
            (None, None) => self.frames.or(self.board.take_light()),
        }
    }
}
