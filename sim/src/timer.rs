//! Plays the user's timer in a board's time.

use std::time::Duration;

use crate::{Board, Light, PS_PER_NS, picoseconds};

const SECOND: u64 = 1_000_000_000 * PS_PER_NS;

impl Board {
    /// The simulated time since power-up.
    pub fn elapsed(&self) -> Duration {
        Duration::from_nanos(self.now() / PS_PER_NS)
    }

    /// Reads the low 16 bits of a timer that counts at this rate, as a driver's `calibrate` wants.
    pub fn counter(&self, timer_hz: u32) -> impl FnMut() -> u16 + use<> {
        let board = self.clone();
        move || (u128::from(board.now()) * u128::from(timer_hz) / u128::from(SECOND)) as u16
    }

    /// Plays one timer interrupt: waits until it is due, and calls `tick` for the counts to the next.
    ///
    /// # Errors
    ///
    /// Those of `tick`.
    pub fn run_tick<E>(
        &self,
        timer_hz: u32,
        tick: impl FnOnce() -> Result<u16, E>,
    ) -> Result<(), E> {
        let due = self.bench().host.due;
        self.drive(due, &[]);
        let began = self.now();
        let hold = u128::from(tick()?.max(1));
        self.bench().host.due = began + (hold * u128::from(SECOND) / u128::from(timer_hz)) as u64;
        Ok(())
    }

    /// Plays the timer for some time, and returns the light of that time.
    ///
    /// # Errors
    ///
    /// The first of `tick`.
    pub fn run_for<E>(
        &self,
        time: Duration,
        timer_hz: u32,
        mut tick: impl FnMut() -> Result<u16, E>,
    ) -> Result<Light, E> {
        let end = self.now() + picoseconds(time);
        self.take_light();
        while self.bench().host.due < end {
            self.run_tick(timer_hz, &mut tick)?;
        }
        self.drive(end, &[]);
        Ok(self.take_light())
    }

    /// Plays the timer until a frame begins, and returns the light of `count` whole frames.
    ///
    /// If no frame begins for a simulated second, it returns all the light since the call.
    ///
    /// # Errors
    ///
    /// The first of `tick`.
    pub fn run_frames<E>(
        &self,
        count: usize,
        timer_hz: u32,
        mut tick: impl FnMut() -> Result<u16, E>,
    ) -> Result<Light, E> {
        self.take_light();
        let mut frames = Vec::new();
        for _ in 0..=count {
            let (begun, give_up) = (self.frames_begun(), self.now() + SECOND);
            while self.frames_begun() == begun {
                if self.now() > give_up {
                    return Ok(self.take_light());
                }
                self.run_tick(timer_hz, &mut tick)?;
            }
            frames.push(self.take_frames().pop());
        }
        Ok(frames.into_iter().skip(1).flatten().sum())
    }

    fn frames_begun(&self) -> u64 {
        self.bench().circuit.meter.frames_begun
    }

    fn now(&self) -> u64 {
        self.bench().circuit.lines.now
    }
}
