//! The processor's side of a board: how fast it is, and which of its calls fail.

use std::fmt;

use embedded_hal::{digital, spi};

/// A cycle at 16 MHz, in picoseconds.
const CYCLE: u64 = 62_500;

pub struct Host {
    pub pin_time: u64,
    pub spi_bit_time: u64,
    /// When the timer's next interrupt is due.
    pub due: u64,
    pub calls: u64,
    pub failing_call: Option<u64>,
    pub broken: Vec<String>,
    pub first_failure: Option<String>,
}

impl Default for Host {
    fn default() -> Self {
        Self {
            pin_time: CYCLE,
            spi_bit_time: 2 * CYCLE,
            due: 0,
            calls: 0,
            failing_call: None,
            broken: Vec::new(),
            first_failure: None,
        }
    }
}

impl Host {
    pub fn call(&mut self, name: &str) -> Result<(), Failure> {
        self.calls += 1;
        if self.failing_call != Some(self.calls) && !self.broken.iter().any(|broken| broken == name)
        {
            return Ok(());
        }
        self.first_failure.get_or_insert_with(|| name.into());
        Err(Failure)
    }
}

/// A call that the board was told to fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Failure;

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a simulated failure")
    }
}

impl std::error::Error for Failure {}

impl digital::Error for Failure {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

impl spi::Error for Failure {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}
