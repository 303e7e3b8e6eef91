//! Picks the whole frames out of a recording, which begins and ends anywhere.

use crate::Light;

#[derive(Default)]
pub struct WholeFrames {
    /// How many rows a whole frame lights.
    rows: usize,
    /// Kept apart, since its first row may be cut, or show data from before the recording.
    first: Option<Light>,
    later: Option<Light>,
    durations: Vec<f64>,
}

impl WholeFrames {
    pub fn add(&mut self, frame: Light) {
        let rows = frame.full.iter().filter(|&&lit| lit > 0.0).count();
        if rows > self.rows {
            *self = Self { rows, ..Self::default() };
        }
        if rows < self.rows {
            return;
        }
        self.durations.push(frame.duration);
        if self.first.is_none() {
            self.first = Some(frame);
        } else {
            self.later = Some(self.later.take().into_iter().chain([frame]).sum());
        }
    }

    /// The time of a usual frame. Stray edges may have ended the last, and pauses stretched others.
    fn period(&self) -> f64 {
        let mut durations = self.durations[..(self.durations.len() - 1).max(1)].to_vec();
        durations.sort_by(f64::total_cmp);
        let median = durations[(durations.len() - 1) / 2];
        // A driver that passes over the rows once for each plane has passes of many lengths.
        let usual: Vec<f64> =
            durations.iter().copied().filter(|&duration| duration < 200.0 * median).collect();
        usual.iter().sum::<f64>() / usual.len() as f64
    }

    /// Their light; or `all` of the recording's, if that is whole frames too or there are none.
    pub fn or(self, all: Light) -> Light {
        let Some(frames) = self.later.as_ref().or(self.first.as_ref()) else { return all };
        let (period, times) = (self.period(), all.full_ns() / frames.full_ns());
        let near = |a: f64, b: f64, share: f64| (a - b).abs() <= share * b;
        let rows_are_even =
            all.full.iter().zip(&frames.full).all(|(&all, &part)| near(all, times * part, 0.001));
        if rows_are_even && near(all.duration, times * frames.frames * period, 0.02) {
            return Light { frames: all.duration / period, ..all };
        }
        // A pause before stray edges is no part of the last frame.
        let duration = frames.duration.min(frames.frames * period * 1.02);
        Light { duration, frames: duration / period, ..frames.clone() }
    }
}
