//! How often each line of a row is sent, and for how many words it is lit.
//!
//! A line's words light the plane that was latched before them. A row sends plane 1 in the dark, while
//! the address settles; then the higher planes; then plane 0; and then a tail that only lights plane 0.
//! So each row begins and ends dark, and shows nothing of any other.
//!
//! The lowest planes are *partial*: each is sent once, and lit for a half, a quarter or less of a line.
//! The next is lit for one whole line, and those above are repeated. With one more partial plane the
//! frame rate nearly doubles, for a little light.

use super::StreamConfig;
use crate::hub75;
use crate::picture::Layout;
use crate::schedule::advice::refuse_rate;
use crate::schedule::costs::max;
use crate::wire::pace::cycles_in;

/// The words of the dark lead before a row, and of its tail. Both are sent as often as need be.
pub const LEAD: usize = 8;
pub const TAIL: usize = 24;

/// From the latch's fall to the light.
const SETTLE_NS: u32 = 50;
/// Levels are true within one part in so many of a level.
const TRUE_PARTS: usize = 3;
/// More planes of whole lines would gain under 1% of the light, and take more DMA descriptors.
const MOST_WHOLE: usize = 7;

/// Times are in words.
#[derive(Clone, Copy)]
pub struct Plan {
    pub bits: usize,
    pub columns: usize,
    /// A line is dark for its first words, and latches during its last.
    pub settle: usize,
    pub latch: usize,
    pub least: usize,
    pub leads: usize,
    pub partial: usize,
    /// The light of a whole line at full brightness.
    pub whole: usize,
}

impl Plan {
    /// The brightest plan that reaches `FRAME_HZ`.
    pub const fn of<C: StreamConfig>() -> Self {
        let (mut plan, rows) = (Self::checked::<C>(), hub75::shape::<C>().addresses);
        let (mut best, mut fastest): (Option<Self>, u32) = (None, 0);
        while plan.partial < plan.bits {
            if let Some(plan) = plan.with_true_levels() {
                let hz = (C::BUS_HZ as u64 / (plan.row() as u64 * rows as u64)) as u32;
                let is_brighter = match best {
                    Some(best) => {
                        plan.light() * best.row() as u64 > best.light() * plan.row() as u64
                    }
                    None => true,
                };
                if hz >= C::FRAME_HZ && is_brighter {
                    best = Some(plan);
                }
                fastest = max(fastest, hz);
            }
            plan.partial += 1;
        }
        match best {
            Some(plan) => plan,
            None => refuse_rate(fastest),
        }
    }

    /// With the fewest partial planes, and no light yet.
    const fn checked<C: StreamConfig>() -> Self {
        let (shape, chip, bits) = (hub75::shape::<C>(), C::WIRING.chip, C::Layout::BITS as usize);
        assert!(C::BUS_HZ >= 100_000, "BUS_HZ is in hertz: 20 MHz is 20_000_000");
        assert!(C::BUS_HZ <= C::MAX_CLOCK_HZ, "BUS_HZ is above MAX_CLOCK_HZ");
        assert!(
            shape.columns % 2 == 0,
            "a stream needs an even number of columns, since a DMA takes words in pairs"
        );
        assert!(
            !C::ROW_LINES.has_clock(),
            "a stream cannot clock a row chip, since a DMA may pause between rows with other levels on A to E"
        );
        assert!(
            chip.words.is_empty(),
            "a stream repeats, so it cannot send set-up words: send them first with the `Hub75` driver on plain pins, and leave them out here"
        );
        let row_lines =
            C::ROW_LINES.pins(if shape.addresses <= 32 { shape.addresses as u8 } else { 64 });
        assert!(row_lines <= 5, "these `RowLines` need more than A to E for so many rows");
        C::BUS.check(row_lines as usize);

        let long_enough = max(cycles_in(C::LATCH_NS, C::BUS_HZ), 1) as usize;
        let latch = if chip.latch_clocks > 0 { chip.latch_clocks as usize } else { long_enough };
        assert!(
            latch >= long_enough,
            "this chip's latch clocks are shorter than LATCH_NS: lower that or BUS_HZ"
        );
        let settle = cycles_in(SETTLE_NS, C::BUS_HZ) as usize;
        assert!(
            settle + latch + 1 < shape.columns,
            "the latch leaves no time for light in a line: lower LATCH_NS or BUS_HZ"
        );
        assert!(settle + 1 < TAIL, "BUS_HZ is beyond any panel");
        let dead = cycles_in(C::DEAD_TIME_NS, C::BUS_HZ) as usize;
        Self {
            bits,
            columns: shape.columns,
            settle,
            latch,
            least: max(cycles_in(C::LEAST_PULSE_NS, C::BUS_HZ), 1) as usize,
            leads: dead.saturating_sub(shape.columns).div_ceil(LEAD),
            partial: if bits > MOST_WHOLE { bits - MOST_WHOLE } else { (bits > 1) as usize },
            whole: 0,
        }
    }

    /// With the most light at which the partial planes, cut to whole words, are still true.
    const fn with_true_levels(mut self) -> Option<Self> {
        // A dark word parts the light from the latch.
        self.whole = self.columns - self.settle - self.latch - 1;
        while self.whole >> self.partial > 0 {
            let (mut missing, mut plane) = (0, 0);
            while plane < self.partial {
                missing += (self.whole << plane) - (self.lit(plane, self.whole) << self.partial);
                plane += 1;
            }
            if missing * TRUE_PARTS <= self.whole && self.lit(0, self.whole) > 0 {
                return Some(self);
            }
            self.whole -= 1;
        }
        None
    }

    pub const fn tails(&self) -> usize {
        (self.whole >> self.partial).div_ceil(TAIL - self.settle - 1)
    }

    /// The light of each pulse of a plane, if a whole line has so much. Too short a pulse is given up.
    ///
    /// Rounding down keeps each plane as bright as all below it, so no ramp dips.
    pub const fn pulse(&self, plane: usize, whole: usize) -> usize {
        let light = whole >> self.partial.saturating_sub(plane);
        let pulse = if plane == 0 { light / self.tails() } else { light };
        if pulse < self.least { 0 } else { pulse }
    }

    const fn lit(&self, plane: usize, whole: usize) -> usize {
        self.pulse(plane, whole) * if plane == 0 { self.tails() } else { self.repeats(plane) }
    }

    const fn repeats(&self, plane: usize) -> usize {
        1 << plane.saturating_sub(self.partial)
    }

    const fn light(&self) -> u64 {
        let (mut light, mut plane) = (0, 0);
        while plane < self.bits {
            (light, plane) = (light + self.lit(plane, self.whole) as u64, plane + 1);
        }
        light
    }

    /// A row's segments in their order, each as where its words begin, how many they are, and its
    /// repeats. Words are counted through the row's lead, its tail, and then its lines.
    pub const fn segment(&self, index: usize) -> Option<(usize, usize, usize)> {
        let (lines, columns) = (LEAD + TAIL, self.columns);
        let Some(index) = index.checked_sub((self.leads > 0) as usize) else {
            return Some((0, LEAD, self.leads));
        };
        let plane = self.partial + index + (self.bits == 1) as usize;
        Some(match plane.checked_sub(self.bits) {
            None if index == 0 => (lines + columns, self.partial * columns, 1),
            None => (lines + plane * columns, columns, self.repeats(plane)),
            Some(0) => (lines, columns, 1),
            Some(1) => (LEAD, TAIL, self.tails()),
            Some(_) => return None,
        })
    }

    /// The words that are sent for a row.
    pub const fn row(&self) -> usize {
        let (mut words, mut index) = (0, 0);
        while let Some((_, length, repeats)) = self.segment(index) {
            (words, index) = (words + length * repeats, index + 1);
        }
        words
    }
}
