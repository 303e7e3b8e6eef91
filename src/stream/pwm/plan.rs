//! The words of one picture for chips that make their own PWM.
//!
//! The colours and the latch carry the opening, the registers and the grey words, one after the other.
//! OE and the row lines scan the last picture meanwhile, from the end of the opening on.

use super::super::control::{paint, row_bits, write_steps};
use super::super::{StreamConfig, config};
use super::set_up::SetUp;
use crate::hub75;
use crate::hub75::chips::pwm::{CHANNELS, Pwm, Scan};
use crate::picture::Layout;
use crate::schedule::time::max;
use crate::wire::pace::cycles_in;

/// Times are in words.
#[derive(Clone, Copy)]
pub struct Plan {
    pub pwm: Pwm,
    set_up: SetUp,
    columns: usize,
    rows: usize,
    /// Where the scan begins, and where the grey words do.
    opening: usize,
    pub greys: usize,
    pub length: usize,
    /// The words of each level of a row chip's lines.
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
        // The last word lowers the latch, in case the DMA stops there.
        let upload = rows * CHANNELS * columns + 1;
        let set_up = SetUp::within(room.saturating_sub(upload), pwm, (columns, rows));
        let (opening, greys) = (set_up.opening() + 1, set_up.length());
        let needed = greys + upload;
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
        Self { pwm, set_up, columns, rows, opening, greys, length, step, lit, scans }
    }

    /// Writes the commands, and the latch of each grey word.
    pub const fn write_upload<C: StreamConfig>(&self, bytes: &mut [u8]) {
        self.set_up.write::<C>(bytes);
        let (latch, mut at) = (1 << C::BUS.latch, self.greys);
        while at < self.greys + self.rows * CHANNELS * self.columns {
            at += self.columns;
            paint::<C>(bytes, (at - 1, 1), 0, latch);
        }
    }

    /// The factor from a level to its grey word, and the scans, for at most (`brightness` + 1) / 256 of the light.
    ///
    /// A pass scans the grey words of the pass before it. So neither number may rise as the other falls, or the
    /// pass after a change would be brighter than both the old light and the new.
    const fn dimmed(&self, bits: u8, brightness: u8) -> (u16, usize) {
        let zeroes = self.pwm.zeroes(bits);
        // Finer steps than those of the brightness would gain nothing.
        let coarse = zeroes.saturating_sub(8);
        let (mut factor, mut scans): (usize, usize) = (1 << (zeroes - coarse), self.scans);
        let wanted = factor as u64 * scans as u64 * (brightness as u64 + 1);
        while factor * scans > 1 && (factor * scans) as u64 * 256 > wanted {
            // Lowering the larger of the two makes the smaller step.
            if factor >= scans { factor -= 1 } else { scans -= 1 }
        }
        ((factor as u16) << coarse, if brightness > 0 { scans } else { 0 })
    }

    /// Writes OE and the row lines, and returns the factor from a level to its grey word.
    pub const fn write_scan<C: StreamConfig>(&self, bytes: &mut [u8], brightness: u8) -> u16 {
        let (factor, scans) = self.dimmed(C::Layout::BITS, brightness);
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
        factor
    }
}
