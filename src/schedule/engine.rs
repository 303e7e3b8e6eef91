//! Steps a board through its plan.

use super::pause::{Waiter, cycles_in};
use super::plan::{Kind, Plan, Planner, Slot, max};
use super::{Board, Pause};
use crate::config::Config;
use crate::error::Error;
use crate::handover::FrameSource;
use crate::picture::{Layout, PerSlot};

/// What the next tick does.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    /// Lights the slot that has been shifted.
    Show,
    /// Ends a timed slot and shifts the next.
    EndSlot,
    /// Goes dark for the rest of a dimmed row.
    Rest,
    /// Sets the chips up.
    Reset,
    /// Shifts a frame's first slot.
    Prime,
    /// Goes dark, then idles.
    Halt,
    Idle,
}

type Slots<F> = <<<F as FrameSource>::Config as Config>::Layout as Layout>::Slots<Slot>;

pub struct Engine<P: Board<F::Config>, F: FrameSource, D> {
    pub pins: P,
    pub frames: F,
    pub wait: Waiter<F::Config, D>,
    pub state: P::State,
    phase: Phase,
    row: u8,
    slot: u8,
    plan: Slots<F>,
    /// Interrupts of a fixed-period timer still to let pass.
    skip: u16,
    started: bool,
    brightness: u8,
}

impl<C: Config, P: Board<C>, F: FrameSource<Config = C>, D: Pause> Engine<P, F, D> {
    const PLANNER: Planner = {
        assert!(C::TIMER_HZ > 0 && C::FRAME_HZ > 0, "TIMER_HZ and FRAME_HZ must be above 0");
        assert!(C::CPU_HZ >= 100_000, "CPU_HZ is in hertz: 16 MHz is 16_000_000");
        assert!(C::TIMER_HZ <= C::CPU_HZ, "TIMER_HZ cannot be above CPU_HZ");
        assert!(C::TIMER_HZ >= 250, "TIMER_HZ must be 250 at least");
        let (shift, first_shift) = match C::SHIFT_CYCLES {
            Some(cycles) => (cycles, cycles),
            None => (P::SHIFT_CYCLES, P::FIRST_SHIFT_CYCLES),
        };
        let planner = Planner {
            modulation: P::MODULATION,
            count: (C::CPU_HZ as u64 * 256 / C::TIMER_HZ as u64) as u32,
            tick: max(C::TICK_CYCLES, 1),
            shift,
            first_shift,
            lead: cycles_in(C::DEAD_TIME_NS, C::CPU_HZ) + P::CHANGE_CYCLES,
            least_pulse: D::EXTRA_CYCLES + D::PULSE_CYCLES,
        };
        assert!(
            !C::FIXED_PERIOD
                || planner.cycles(1) >= planner.tick + planner.lead + max(shift, first_shift),
            "a tick takes longer than the timer's fixed period: lower TIMER_HZ, or use a faster wire"
        );
        planner
    };

    /// Timer counts that a row may take.
    const ROW: u16 = {
        let _ = Self::PLANNER;
        let row = C::TIMER_HZ / C::FRAME_HZ / P::ROWS as u32;
        assert!(row > 0, "the timer counts less than once a row: raise TIMER_HZ or lower FRAME_HZ");
        assert!(
            row <= 65_535,
            "a row lasts more than 65,535 timer counts: lower TIMER_HZ with a prescaler"
        );
        assert!(
            C::CPU_HZ / C::FRAME_HZ / (P::ROWS as u32) < 1 << 22,
            "FRAME_HZ is too low for this CPU_HZ"
        );
        row as u16
    };

    const FULL_UNIT: u32 = {
        let unit = Self::PLANNER.full_unit(Self::ROW as u32);
        assert!(
            unit > 0,
            "FRAME_HZ cannot be reached: lower it or the depth, or use a faster wire or timer"
        );
        unit
    };

    const FULL: Plan = Self::PLANNER.plan(Self::FULL_UNIT);

    /// The hold of ticks that light nothing. Setting up may take longer, which costs only time.
    const DARK_HOLD: u16 = Self::ROW;

    #[inline(always)]
    pub fn new(pins: P, frames: F, delay: D) -> Self {
        let mut engine = Self {
            pins,
            frames,
            wait: Waiter::new(delay),
            state: P::INITIAL,
            phase: Phase::Reset,
            row: 0,
            slot: 0,
            plan: PerSlot::first_of(&Self::FULL.slots),
            skip: 0,
            started: true,
            brightness: u8::MAX,
        };
        // The first tick does this again, and reports a failure without costing the user's pins.
        let _ = engine.pins.shut_down(&mut engine.wait);
        engine
    }

    #[inline(always)]
    pub fn tick(&mut self) -> Result<u16, Error> {
        if C::FIXED_PERIOD && self.skip > 0 {
            self.skip -= 1;
            return Ok(1);
        }
        match self.step() {
            Ok(hold) if C::FIXED_PERIOD => {
                self.skip = hold.saturating_sub(1);
                Ok(1)
            }
            Ok(hold) => Ok(hold),
            Err(error) => {
                // The first failure is the one to report.
                let _ = self.pins.shut_down(&mut self.wait);
                self.phase = if self.should_run() { Phase::Reset } else { Phase::Halt };
                Err(error)
            }
        }
    }

    /// Calls `shift` in one place only, because an unrolled wire is large.
    #[inline(always)]
    fn step(&mut self) -> Result<u16, Error> {
        loop {
            if P::wants_reset(&self.state) && self.phase == Phase::Show && self.at_frame_start() {
                self.phase = Phase::Reset;
            }
            let hold = if self.phase == Phase::Show {
                let (kind, lit) = (self.planned().kind, self.planned().lit);
                self.show()?;
                if kind == Kind::Waited {
                    self.wait
                        .delay
                        .spin::<C>(u32::from(lit) << const { Self::PLANNER.pause_shift() });
                    self.pins.blank(&mut self.wait)?;
                    self.planned().dark
                } else if kind == Kind::Shifting {
                    lit
                } else if kind == Kind::Timed {
                    self.phase = Phase::EndSlot;
                    return Ok(lit);
                } else {
                    self.phase = Phase::Rest;
                    lit
                }
            } else if self.phase == Phase::EndSlot {
                self.pins.blank(&mut self.wait)?;
                self.phase = Phase::Show;
                self.planned().dark
            } else if self.phase == Phase::Prime {
                (self.row, self.slot) = (P::ROWS - 1, P::MODULATION.slots() - 1);
                self.phase = Phase::Show;
                Self::DARK_HOLD
            } else {
                return self.step_in_the_dark();
            };
            self.advance();
            self.pins.shift(self.frames.shown().bytes(), self.row, self.slot(), &mut self.wait)?;
            if P::MODULATION.slots() == 1 || hold != 0 {
                return Ok(hold);
            }
        }
    }

    #[inline(always)]
    fn step_in_the_dark(&mut self) -> Result<u16, Error> {
        match self.phase {
            Phase::Rest => {
                self.pins.blank(&mut self.wait)?;
                self.phase = Phase::Show;
                return Ok(self.planned_for(P::MODULATION.slots() - 1).dark);
            }
            Phase::Reset => {
                self.pins.reset(&mut self.state, &mut self.wait)?;
                self.phase = Phase::Prime;
            }
            Phase::Halt => {
                self.pins.shut_down(&mut self.wait)?;
                self.phase = Phase::Idle;
            }
            _ => self.frames.begin_frame(),
        }
        Ok(Self::DARK_HOLD)
    }

    #[inline(always)]
    fn show(&mut self) -> Result<(), Error> {
        if self.slot() == 0 {
            self.pins.change_row(self.frames.shown().bytes(), self.row, &mut self.wait)
        } else {
            self.pins.change_slot(&mut self.wait)
        }
    }

    #[inline(always)]
    fn advance(&mut self) {
        if self.slot() < P::MODULATION.slots() - 1 {
            self.slot += 1;
            return;
        }
        if P::MODULATION.slots() > 1 {
            self.slot = 0;
        }
        if self.row < P::ROWS - 1 {
            self.row += 1;
        } else {
            self.row = 0;
            self.frames.begin_frame();
        }
    }

    #[inline(always)]
    fn slot(&self) -> u8 {
        if P::MODULATION.slots() == 1 { 0 } else { self.slot }
    }

    #[inline(always)]
    fn at_frame_start(&self) -> bool {
        self.row == 0 && self.slot() == 0
    }

    #[inline(always)]
    fn planned(&self) -> &Slot {
        self.planned_for(self.slot())
    }

    #[inline(always)]
    fn planned_for(&self, slot: u8) -> &Slot {
        let plan = self.plan.as_ref();
        &plan[usize::from(P::MODULATION.entry(slot)).min(plan.len() - 1)]
    }

    #[inline(always)]
    fn should_run(&self) -> bool {
        self.started && self.brightness > 0
    }

    pub fn stop(&mut self) -> Result<(), Error> {
        self.started = false;
        let result = self.pins.shut_down(&mut self.wait);
        self.phase = if result.is_ok() { Phase::Idle } else { Phase::Halt };
        result
    }

    pub fn start(&mut self) {
        self.started = true;
        self.follow_settings();
    }

    pub fn set_brightness(&mut self, brightness: u8) {
        self.brightness = brightness;
        self.replan();
    }

    /// Whether rows of so many counts can be planned, and leave main half of the processor.
    pub fn can_hold(row: u16) -> bool {
        let busy = Self::PLANNER.tick + Self::PLANNER.lead + Self::PLANNER.first_shift;
        let shortest = Self::PLANNER.counts_around(2 * busy);
        (shortest..=(1 << 30) / Self::PLANNER.count).contains(&row.into())
    }

    pub fn replan(&mut self) {
        let (unit, row) = match P::row_period(&self.state) {
            Some(row) => (Self::PLANNER.full_unit(row.into()), row.into()),
            None => (Self::FULL_UNIT, Self::FULL.counts),
        };
        self.plan = PerSlot::first_of(&Self::PLANNER.dimmed(unit, row, self.brightness).slots);
        self.follow_settings();
    }

    fn follow_settings(&mut self) {
        let halted = matches!(self.phase, Phase::Halt | Phase::Idle);
        if self.should_run() == halted {
            self.phase = if halted { Phase::Reset } else { Phase::Halt };
        }
    }
}
