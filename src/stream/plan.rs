//! How often each line of a row is sent, and for how many words it is lit.
//!
//! A line's words light the plane that was latched before them. A row sends plane 1 in the dark, while
//! the address settles; then the higher planes; then plane 0; and then a tail that only lights plane 0.
//! So each row begins and ends dark, and shows nothing of any other.
//!
//! The lowest planes are *partial*: each is sent once, and lit for a half, a quarter or less of a line.
//! The next is lit for one whole line, and those above are repeated. With one more partial plane the
//! frame rate nearly doubles, for a little light.
//!
//! A DMA repeats a frame without asking, so each row begins with one of the chip's set-up words, by turns.

use super::StreamConfig;
use super::layout::SPARE;
use crate::config::USUAL_LATCH_NS;
use crate::hub75::{self, timing::SETTLE_NS};
use crate::picture::{Layout, MOST_BITS};
use crate::schedule::advice::refuse_rate;
use crate::schedule::time::max;
use crate::wire::pace::cycles_in;

/// A set-up word is stored twice: for the far chips, and with its latch for the nearest.
pub const SET_UP: usize = 16;

/// Levels are true within `1 / TRUE_PARTS` of a level.
const TRUE_PARTS: usize = 3;
/// A row has no more segments than hub75-framebuffer allows.
const MOST_SEGMENTS: usize = 10;
/// More planes of whole lines would gain under 1% of the light, and take more DMA descriptors.
const MOST_WHOLE: usize = 7;
/// More tails would gain a picture with one plane as little.
const MOST_TAILS: usize = 64;

/// Words that are sent `repeats` times over.
#[derive(Clone, Copy)]
pub struct Run {
    pub first: usize,
    pub words: usize,
    pub repeats: usize,
}

/// Times are in words.
#[derive(Clone, Copy)]
pub struct Plan {
    pub bits: usize,
    pub columns: usize,
    pub rows: usize,
    /// A line is dark for its first words, and latches during its last.
    pub settle: usize,
    pub latch: usize,
    /// The words of each level of a row chip's lines, which change during a row's first line.
    pub step: usize,
    pub set_up_words: usize,
    /// The dark words that make up the dead time where the first line is too short, and the tail.
    pub lead: usize,
    pub tail: usize,
    leads: usize,
    leads_come_late: bool,
    least: usize,
    partial: usize,
    /// The light of a whole line at full brightness.
    whole: usize,
}

impl Plan {
    /// The brightest plan that reaches `FRAME_HZ`.
    pub const fn of<C: StreamConfig>() -> Self {
        let mut plan = Self::checked::<C>();
        let (mut best, mut fastest): (Option<Self>, u32) = (None, 0);
        while plan.partial < plan.bits && plan.whole <= MOST_TAILS * plan.tail_light() {
            if let Some(plan) = plan.with_true_levels() {
                let hz = C::BUS.frame_rate(C::BUS_HZ, plan.row(), plan.rows);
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
            // A lone plane is lit only by the tail, so it gets more of those in place of fewer lines.
            match plan.bits {
                1 => plan.whole += plan.tail_light(),
                _ => plan.partial += 1,
            }
        }
        match best {
            Some(plan) => plan,
            None => refuse_rate(fastest),
        }
    }

    /// With the fewest partial planes, and no light yet.
    const fn checked<C: StreamConfig>() -> Self {
        let (shape, chip, bits) = (hub75::shape::<C>(), C::WIRING.chip, C::Layout::BITS as usize);
        let (columns, rows, set_up_words) = (shape.columns, shape.addresses, chip.words.len());
        super::config::check::<C>();
        assert!(chip.pwm.is_none(), "chips that make their own PWM need a `PwmStream`");

        let long_enough = max(cycles_in(C::LATCH_NS, C::BUS_HZ), 1) as usize;
        let latch =
            if chip.bus_latch_clocks > 0 { chip.bus_latch_clocks as usize } else { long_enough };
        assert!(
            latch >= long_enough || C::LATCH_NS <= USUAL_LATCH_NS,
            "this chip's latch clocks are shorter than LATCH_NS: lower that or BUS_HZ"
        );
        let settle = cycles_in(SETTLE_NS, C::BUS_HZ) as usize;
        assert!(
            settle + latch + 1 < columns,
            "the latch leaves no time for light in a line: lower LATCH_NS or BUS_HZ"
        );
        let step = max(cycles_in(C::ROW_CLOCK_NS, C::BUS_HZ), 1) as usize;
        let steps = C::ROW_LINES.steps() * step;
        assert!(
            steps < columns,
            "a line is too short to clock the row chip: lower ROW_CLOCK_NS or BUS_HZ"
        );
        // The row changes as the last step begins.
        let dead = cycles_in(C::DEAD_TIME_NS, C::BUS_HZ) as usize + steps.saturating_sub(step);
        let missing = dead.saturating_sub(columns);
        let room = (SPARE * C::Layout::HEIGHT / 2).saturating_sub(2 * SET_UP * set_up_words) / rows;
        let (lead, tail) = match (set_up_words, if missing > 0 { 4 } else { 0 }) {
            (0, _) => (8, 24),
            (_, lead) => (lead, if lead + 16 <= room { 16 } else { 8 }),
        };
        assert!(settle + 1 < tail, "BUS_HZ is beyond any panel");
        assert!(
            set_up_words <= rows && lead + tail <= room,
            "a stream with this few rows has no room for all of the chip's set-up words"
        );
        let (leads, leads_come_late) = (missing.div_ceil(max(lead as u32, 1) as usize), steps > 0);
        let others = 3
            + (leads > 0) as usize * (1 + leads_come_late as usize)
            + 2 * (set_up_words > 0) as usize;
        let whole_planes = MOST_SEGMENTS + 1 - others;
        let whole_planes = if whole_planes < MOST_WHOLE { whole_planes } else { MOST_WHOLE };
        Self {
            bits,
            columns,
            rows,
            settle,
            latch,
            step,
            set_up_words,
            lead,
            tail,
            leads,
            leads_come_late,
            least: max(cycles_in(C::LEAST_PULSE_NS, C::BUS_HZ), 1) as usize,
            partial: if bits > whole_planes { bits - whole_planes } else { (bits > 1) as usize },
            whole: 0,
        }
    }

    /// With the most light at which the partial planes, cut to whole words, are still true.
    const fn with_true_levels(mut self) -> Option<Self> {
        if self.bits == 1 {
            return if self.whole > 0 && self.pulses(self.whole)[0] > 0 {
                Some(self)
            } else {
                None
            };
        }
        // A dark word parts the light from the latch.
        self.whole = self.columns - self.settle - self.latch - 1;
        while self.whole >> self.partial > 0 {
            let (pulses, mut error, mut plane) = (self.pulses(self.whole), 0, 0);
            while plane < self.partial {
                error += (self.whole << plane)
                    .abs_diff((pulses[plane] * self.repeats(plane)) << self.partial);
                plane += 1;
            }
            if error * TRUE_PARTS <= self.whole && pulses[0] > 0 {
                return Some(self);
            }
            self.whole -= 1;
        }
        None
    }

    const fn tail_light(&self) -> usize {
        self.tail - self.settle - 1
    }

    /// How often a plane's pulse comes.
    const fn repeats(&self, plane: usize) -> usize {
        match plane {
            0 => self.whole.div_ceil(1 << self.partial).div_ceil(self.tail_light()),
            _ => 1 << plane.saturating_sub(self.partial),
        }
    }

    /// The light of each pulse of each plane, at a brightness.
    pub const fn dimmed(&self, brightness: u8) -> [usize; MOST_BITS] {
        let least = if self.bits == 1 { self.least * self.repeats(0) } else { self.least };
        // One part in 256 too much is better than a whole word too little.
        let wanted = self.whole * (brightness as usize + 1);
        let mut whole = (wanted + wanted / 256) / 256;
        if whole > self.whole {
            whole = self.whole;
        }
        if whole < least {
            whole = least;
        }
        self.pulses(if brightness > 0 { whole } else { 0 })
    }

    /// Each plane's pulse, if a whole line has the light `whole`. Too short a pulse is given up.
    const fn pulses(&self, whole: usize) -> [usize; MOST_BITS] {
        let (mut pulses, mut plane) = ([whole; MOST_BITS], self.partial);
        // No plane may be darker than all below it together, or a ramp would dip.
        let (mut left, mut given) = (whole, 0);
        while plane > 0 {
            plane -= 1;
            let parts = 1 << (self.partial - plane);
            // A half goes to the odd number. Then the next plane's error has the other sign.
            let is_half = 2 * (whole % parts) == parts;
            let nearest = if is_half { (whole / parts) | 1 } else { (whole + parts / 2) / parts };
            // The lowest takes up the others' errors, since a dark colour's hue depends on their sum.
            let all = whole - (whole + parts / 2) / parts;
            let wanted =
                if plane == 0 && self.partial > 2 { all.saturating_sub(given) } else { nearest };
            pulses[plane] = if wanted < left { wanted } else { left };
            given += pulses[plane];
            left = if 2 * pulses[plane] < left { pulses[plane] } else { left - pulses[plane] };
        }
        pulses[0] /= self.repeats(0);
        while plane < self.bits {
            if pulses[plane] < self.least {
                pulses[plane] = 0;
            }
            plane += 1;
        }
        pulses
    }

    const fn light(&self) -> u64 {
        let (pulses, mut light, mut plane) = (self.pulses(self.whole), 0, 0);
        while plane < self.bits {
            (light, plane) = (light + (pulses[plane] * self.repeats(plane)) as u64, plane + 1);
        }
        light
    }

    /// Where a row's line for a plane begins, in the stream's words.
    pub const fn line_at(&self, row: usize, plane: usize) -> usize {
        (row * self.bits + plane) * self.columns
    }

    /// The first word of a row's lead, which its tail follows.
    pub const fn lead_at(&self, row: usize) -> usize {
        self.line_at(self.rows, 0) + row * (self.lead + self.tail)
    }

    pub const fn set_up_at(&self, word: usize) -> usize {
        self.lead_at(self.rows) + 2 * SET_UP * word
    }

    /// A row's segments in their order.
    pub const fn segment(&self, row: usize, mut index: usize) -> Option<Run> {
        let (columns, sets_up) = (self.columns, self.set_up_words > 0);
        let set_up = self.set_up_at(if sets_up { row % self.set_up_words } else { 0 });
        let (first, rest) = (self.line_at(row, 1 % self.bits), self.line_at(row, 2));
        let lead = Run { first: self.lead_at(row), words: self.lead, repeats: self.leads };
        // The dead time must follow the steps of a row chip, so the first line then goes ahead of it.
        let is_parted = self.leads_come_late && self.leads > 0;
        let once = if self.bits == 1 { 1 } else { self.partial } - is_parted as usize;
        let opening = [
            Run {
                first: set_up,
                words: SET_UP,
                repeats: sets_up as usize * (columns / SET_UP).saturating_sub(1),
            },
            Run { first: set_up + SET_UP, words: SET_UP, repeats: sets_up as usize },
            Run { first, words: columns, repeats: is_parted as usize },
            lead,
            Run { first: if is_parted { rest } else { first }, words: once * columns, repeats: 1 },
        ];
        let mut place = 0;
        loop {
            let plane = self.partial + 1 + place
                - if place < opening.len() { place } else { opening.len() };
            let run = match plane.checked_sub(self.bits) {
                _ if place < opening.len() => opening[place],
                None => Run {
                    first: self.line_at(row, plane),
                    words: columns,
                    repeats: self.repeats(plane),
                },
                Some(0) => Run {
                    first: self.line_at(row, 0),
                    words: columns,
                    repeats: (self.bits > 1) as usize,
                },
                Some(1) => Run {
                    first: lead.first + self.lead,
                    words: self.tail,
                    repeats: self.repeats(0),
                },
                Some(_) => return None,
            };
            if run.words * run.repeats > 0 {
                let Some(later) = index.checked_sub(1) else { return Some(run) };
                index = later;
            }
            place += 1;
        }
    }

    /// The words that are sent for a row.
    const fn row(&self) -> usize {
        let (mut words, mut index) = (0, 0);
        while let Some(run) = self.segment(0, index) {
            (words, index) = (words + run.words * run.repeats, index + 1);
        }
        words
    }
}
