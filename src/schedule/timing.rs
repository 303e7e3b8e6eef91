//! From a `Config` and a wire to a plan. Impossible timing stops the build here.

use core::marker::PhantomData;

use super::pause::cycles_in;
use super::plan::{Plan, Planner, max};
use super::{Board, Pause};
use crate::config::Config;

pub struct Timing<C, P, D>(PhantomData<(C, P, D)>);

impl<C: Config, P: Board<C>, D: Pause> Timing<C, P, D> {
    pub const PLANNER: Planner = {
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
            gap: P::GAP_CYCLES,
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
    pub const ROW: u16 = {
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

    pub const FULL: Plan = Self::PLANNER.plan(Self::FULL_UNIT);

    /// Whether rows of so many counts can be planned, and leave main half of the processor.
    pub fn can_hold(row: u16) -> bool {
        let busy = Self::PLANNER.tick + Self::PLANNER.lead + Self::PLANNER.first_shift;
        let shortest = Self::PLANNER.counts_around(2 * busy);
        (shortest..=(1 << 30) / Self::PLANNER.count).contains(&row.into())
    }

    /// The plan at a brightness, for rows of so many counts or of `FRAME_HZ`.
    pub fn plan(row_period: Option<u16>, brightness: u8) -> Plan {
        let (unit, row) = match row_period {
            Some(row) => (Self::PLANNER.full_unit(row.into()), row.into()),
            None => (Self::FULL_UNIT, Self::FULL.counts),
        };
        Self::PLANNER.dimmed(unit, row, brightness)
    }
}
