//! A board's inputs as embedded-hal pins, bus and delay, which can be made to fail.

use std::time::Duration;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{self, OutputPin};
use embedded_hal::spi::{self, SpiBus};

use crate::board::Bench;
use crate::{Board, Failure, PS_PER_NS, picoseconds};

const SPI: &str = "SPI";

impl Board {
    /// The pin that drives an input.
    ///
    /// # Panics
    ///
    /// If the board has no such input.
    pub fn pin(&self, name: &str) -> Pin {
        Pin { board: self.clone(), input: self.signal(name).0 }
    }

    /// Several [`pin`](Self::pin)s at once.
    pub fn pins<const N: usize>(&self, names: [&str; N]) -> [Pin; N] {
        names.map(|name| self.pin(name))
    }

    /// An SPI bus in mode 0, on the serial data and clock of any board that has them.
    pub fn spi(&self) -> Spi {
        Spi { board: self.clone(), queue: Vec::new(), waits_for_flush: false }
    }

    /// An SPI bus that delivers nothing until it is flushed, as embedded-hal allows.
    pub fn buffered_spi(&self) -> Spi {
        Spi { waits_for_flush: true, ..self.spi() }
    }

    /// A delay that lets the board's time pass.
    pub fn delay(&self) -> Delay {
        Delay(self.clone())
    }

    /// Sets how long a pin write takes. The default is one cycle at 16 MHz.
    #[must_use]
    pub fn pin_time(self, time: Duration) -> Self {
        self.bench().host.pin_time = picoseconds(time);
        self
    }

    /// Sets how long a bit of the SPI bus takes. The default is 125 ns, which is 8 MHz.
    #[must_use]
    pub fn spi_bit_time(self, time: Duration) -> Self {
        self.bench().host.spi_bit_time = picoseconds(time);
        self
    }

    /// How many pin and SPI calls there have been.
    pub fn calls(&self) -> u64 {
        self.bench().host.calls
    }

    /// Lets `calls` more pin or SPI calls pass, then makes one fail with no effect.
    pub fn fail_after(&self, calls: u64) {
        let host = &mut self.bench().host;
        host.failing_call = Some(host.calls + calls + 1);
    }

    /// Makes every call to these signals fail, and lets all others work again. The bus is called `SPI`.
    pub fn break_signals(&self, names: &[&str]) {
        self.bench().host.broken = names.iter().map(|&name| name.into()).collect();
    }

    /// The first signal that failed since the last call.
    pub fn take_failure(&self) -> Option<String> {
        self.bench().host.first_failure.take()
    }
}

/// An output pin wired to a [`Board`].
pub struct Pin {
    board: Board,
    input: usize,
}

impl Pin {
    /// Stops driving the input, as a pin of a charlieplexed matrix must. Setting a level drives it again.
    ///
    /// # Errors
    ///
    /// The board was told to fail this call.
    pub fn float(&mut self) -> Result<(), Failure> {
        self.set(None)
    }

    fn set(&mut self, level: Option<bool>) -> Result<(), Failure> {
        let Bench { circuit, host } = &mut *self.board.bench();
        host.call(&circuit.lines.inputs[self.input].name)?;
        circuit.lines.now += host.pin_time;
        match level {
            Some(high) => circuit.set(self.input, high),
            None => circuit.release(self.input),
        }
        Ok(())
    }
}

impl digital::ErrorType for Pin {
    type Error = Failure;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Failure> {
        self.set(Some(false))
    }

    fn set_high(&mut self) -> Result<(), Failure> {
        self.set(Some(true))
    }
}

/// An SPI bus wired to a [`Board`]. It reads zeroes.
pub struct Spi {
    board: Board,
    queue: Vec<u8>,
    waits_for_flush: bool,
}

impl Spi {
    fn deliver(&mut self) {
        // Every serial board has its data first and its clock second.
        let (data, clock) = (0, 1);
        let Bench { circuit, host } = &mut *self.board.bench();
        for byte in self.queue.drain(..) {
            for bit in (0..8).rev() {
                circuit.set(data, byte >> bit & 1 != 0);
                for level in [true, false] {
                    circuit.lines.now += host.spi_bit_time / 2;
                    circuit.set(clock, level);
                }
            }
        }
    }
}

impl spi::ErrorType for Spi {
    type Error = Failure;
}

impl SpiBus for Spi {
    fn write(&mut self, bytes: &[u8]) -> Result<(), Failure> {
        self.board.bench().host.call(SPI)?;
        self.queue.extend(bytes);
        if !self.waits_for_flush {
            self.deliver();
        }
        Ok(())
    }

    fn flush(&mut self) -> Result<(), Failure> {
        self.board.bench().host.call(SPI)?;
        self.deliver();
        Ok(())
    }

    fn read(&mut self, bytes: &mut [u8]) -> Result<(), Failure> {
        self.transfer(bytes, &[])
    }

    fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), Failure> {
        let mut padded = write.to_vec();
        padded.resize(read.len().max(write.len()), 0);
        read.fill(0);
        self.write(&padded)
    }

    fn transfer_in_place(&mut self, bytes: &mut [u8]) -> Result<(), Failure> {
        let sent = bytes.to_vec();
        self.transfer(bytes, &sent)
    }
}

/// A delay in a [`Board`]'s time. It returns at once.
pub struct Delay(Board);

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.0.bench().circuit.lines.now += u64::from(ns) * PS_PER_NS;
    }
}
