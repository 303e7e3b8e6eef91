//! The words of one picture for chips that make their own PWM.
//!
//! The colours and the latch carry the opening, the registers and the grey words, one after the other.
//! OE and the row lines scan the last picture meanwhile, from the end of the opening on.

use super::super::control::{paint, row_bits, write_steps};
use super::super::{StreamConfig, config};
use crate::hub75;
use crate::hub75::chips::pwm::{CHANNELS, Pwm, Scan};
use crate::picture::Layout;
use crate::schedule::costs::max;
use crate::wire::pace::cycles_in;

/// Times are in words.
#[derive(Clone, Copy)]
pub struct Plan {
    pub pwm: Pwm,
    columns: usize,
    rows: usize,
    /// Where the scan begins, and where the grey words do.
    opening: usize,
    pub greys: usize,
    pub length: usize,
    /// Of each level of a row chip's lines.
    step: usize,
    /// A row's pulses and what follows them, before which the row changes in the dark.
    lit: usize,
    /// Passes over all rows, at full brightness.
    scans: usize,
}

impl Plan {
    pub const fn of<C: StreamConfig>(room: usize) -> Self {
        config::check::<C>();
        let pwm = C::WIRING
            .chip
            .pwm
            .expect("a `PwmStream` is for chips that make their own PWM: use a `Stream`");
        assert!(
            C::BUS.pause_ns == 0,
            "PWM chips need a DMA that never pauses. The ESP32-C6 cannot loop, so use an ESP32-S3 or a Pico"
        );
        let (columns, rows) = (hub75::shape::<C>().columns, hub75::shape::<C>().addresses);
        let (mut greys, mut opening, mut index) = (0, 0, 0);
        while let Some(command) = pwm.command(index, (0, pwm.register_count()), rows) {
            (greys, index) = (greys + command.clocks(columns), index + 1);
            if index == pwm.protocol.opening.len() {
                opening = greys + 1;
            }
        }
        // The last word lowers the latch, in case the DMA stops there.
        let needed = greys + rows * CHANNELS * columns + 1;
        assert!(
            needed <= room,
            "the registers of so long a chain need more room: write `PwmStream<Setup, 4096>`, or a larger number"
        );

        let step = max(cycles_in(C::ROW_CLOCK_NS, C::BUS_HZ), 1) as usize;
        let dead =
            max(cycles_in(C::DEAD_TIME_NS, C::BUS_HZ), Pwm::CLOCKS_BEFORE_MARK as u32) as usize;
        let lit = match pwm.scan {
            Scan::Pulses(pulses) => 2 * pulses as usize,
            Scan::Marks { row_clocks, .. } => row_clocks as usize - Pwm::CLOCKS_BEFORE_MARK,
        };
        let scan = rows * (C::ROW_LINES.steps() * step + dead + lit);
        let mut scans = (needed - opening).div_ceil(scan);
        if opening + scans * scan > room {
            scans -= 1;
        }
        assert!(
            scans > 0,
            "one scan needs more room: write `PwmStream<Setup, 4096>`, or a larger number"
        );
        let length =
            max(needed as u32, (opening + scans * scan) as u32).next_multiple_of(2) as usize;
        Self { pwm, columns, rows, opening, greys, length, step, lit, scans }
    }

    /// Writes the commands, and the latch of each grey word.
    pub const fn write_upload<C: StreamConfig>(&self, bytes: &mut [u8]) {
        let (latch, registers) = (1 << C::BUS.latch, (0, self.pwm.register_count()));
        let (mut at, mut index) = (0, 0);
        while let Some(command) = self.pwm.command(index, registers, self.rows) {
            let mut left = command.clocks(self.columns);
            while left > 0 {
                let latches = if left <= command.latch_clocks as usize { latch } else { 0 };
                paint::<C>(bytes, (at, 1), 0, C::BUS.with_colors(command.colors(left)) | latches);
                (at, left) = (at + 1, left - 1);
            }
            index += 1;
        }
        while at < self.greys + self.rows * CHANNELS * self.columns {
            at += self.columns;
            paint::<C>(bytes, (at - 1, 1), 0, latch);
        }
    }

    /// Writes OE and the row lines, and returns the zeroes that belong below each level.
    pub const fn write_scan<C: StreamConfig>(&self, bytes: &mut [u8], brightness: u8) -> u8 {
        let (zeroes, share) = self.pwm.dimmed(C::Layout::BITS, brightness);
        let scans =
            if brightness == 0 { 0 } else { max((self.scans * share / 256) as u32, 1) as usize };
        let (enable, high) = (1 << C::BUS.enable, C::BUS.with_enable(true));
        let lines = row_bits::<C>(u8::MAX);
        paint::<C>(bytes, (0, self.length), enable | lines, C::BUS.with_enable(false));
        let (visits, mut visit, mut begin) = (scans * self.rows, 0, self.opening);
        while visit < visits {
            let end = self.opening
                + ((self.length - self.opening) as u64 * (visit as u64 + 1) / visits as u64)
                    as usize;
            let (row, mut pulse) = (visit % self.rows, end - self.lit);
            paint::<C>(bytes, (begin, end - begin), 0, row_bits::<C>(C::ROW_LINES.held(row as u8)));
            write_steps::<C>(bytes, begin, row, self.step);
            match self.pwm.scan {
                Scan::Marks { first, others, .. } => {
                    let clocks = if visit == 0 { first } else { others };
                    paint::<C>(bytes, (pulse, clocks as usize), enable, high);
                }
                Scan::Pulses(_) => {
                    while pulse < end {
                        paint::<C>(bytes, (pulse, 1), enable, high);
                        pulse += 2;
                    }
                }
            }
            (visit, begin) = (visit + 1, end);
        }
        zeroes
    }
}
