//! From a `Config` and a wire's stated cycles to a plan. Impossible timing stops the build here.

use core::marker::PhantomData;

use super::advice::{self, Advice};
use super::costs::{Costs, LONGEST_CYCLES, Source, Timebase, max, time_of};
use super::dimming::Limits;
use super::hardware::Hardware;
use super::plan::Plan;
use super::table::{Entries, Table};
use super::{BoardPins, Pause, Pauses};
use crate::config::Config;
use crate::wire::pace::row_pulse_cycles;

/// A row wire that states no cycles is given this many. More only cost frame rate.
const UNKNOWN_SELECT_CYCLES: u32 = 32;

/// A pause of one cycle is left out, since the next pin write takes that long.
const fn pause(cycles: u32) -> u32 {
    if cycles > 1 { cycles } else { 0 }
}

pub struct Estimate<C, P, D>(PhantomData<(C, P, D)>);

impl<C: Config, P: BoardPins<C>, D: Pause> Estimate<C, P, D> {
    const COSTS: Costs<C> = {
        assert!(C::TIMER_HZ > 0 && C::FRAME_HZ > 0, "TIMER_HZ and FRAME_HZ must be above 0");
        assert!(C::CPU_HZ >= 100_000, "CPU_HZ is in hertz: 16 MHz is 16_000_000");
        assert!(C::TIMER_HZ <= C::CPU_HZ, "TIMER_HZ cannot be above CPU_HZ");
        assert!(C::TIMER_HZ >= 250, "TIMER_HZ must be 250 at least");
        assert!(C::CPU_HZ / C::TIMER_HZ < LONGEST_CYCLES, "TIMER_HZ is too low for this CPU_HZ");
        assert!(C::LEAST_PULSE_NS <= 100_000, "LEAST_PULSE_NS may be 100 µs at most");
        let (shift, first_shift) = match C::SHIFT_CYCLES {
            Some(cycles) => (cycles, cycles),
            None => (P::SHIFT_CYCLES, P::FIRST_SHIFT_CYCLES),
        };
        let dead_time = Pauses::<C, D>::DEAD_CYCLES;
        let longest_tick =
            C::TICK_CYCLES as u64 + dead_time as u64 + max(shift, first_shift) as u64;
        assert!(
            !C::FIXED_PERIOD || longest_tick <= C::CPU_HZ.div_ceil(C::TIMER_HZ) as u64,
            "a tick takes longer than the timer's fixed period: lower TIMER_HZ, or use a faster wire"
        );
        let select = match P::SELECT_CYCLES {
            Some(cycles) => cycles,
            None => UNKNOWN_SELECT_CYCLES + Self::EDGES + row_pulse_cycles::<C>(),
        };
        let source = if D::IS_EXACT { Source::Counted } else { Source::Guessed };
        Costs {
            source,
            changes_row_apart: Hardware::<C, P, D>::CHANGES_ROW_APART,
            shifts_while_lit: true,
            busy: Costs::<C>::tick_of(source) + time_of::<C>(shift),
            last_busy: Costs::<C>::tick_of(source) + time_of::<C>(first_shift),
            lead: time_of::<C>(P::GAP_CYCLES + Self::EDGES + select + dead_time),
            gap: time_of::<C>(P::GAP_CYCLES + Self::EDGES),
            least: time_of::<C>(D::PULSE_CYCLES + Pauses::<C, D>::LEAST_CYCLES),
            step_rate: Costs::<C>::step_rate_of(time_of::<C>(256 << Pauses::<C, D>::PULSE_SHIFT)),
            timebase: PhantomData,
        }
    };

    /// The two pauses of a latch pulse.
    const EDGES: u32 = pause(Pauses::<C, D>::EDGE_CYCLES) + pause(Pauses::<C, D>::LATCH_CYCLES);

    /// The light lasts from latch to latch, with a dark line shifted in between.
    const COSTS_WITHOUT_ENABLE: Costs<C> = {
        let costs = Self::COSTS;
        let least = costs.least + costs.busy - costs.tick() + costs.gap;
        let costs = Costs { source: Source::Guessed, least, ..costs };
        match C::MODULATION.slots() {
            1 => costs.shifting_late(),
            _ => Costs { shifts_while_lit: false, lead: costs.lead - costs.gap, gap: 0, ..costs },
        }
    };

    /// Timer counts that a row may take.
    pub const ROW: u16 = {
        let _ = Self::COSTS;
        let row = C::TIMER_HZ / C::FRAME_HZ / P::ROWS as u32;
        assert!(row > 0, "the timer counts less than once a row: raise TIMER_HZ or lower FRAME_HZ");
        assert!(
            row <= 65_535,
            "a row lasts more than 65,535 timer counts: lower TIMER_HZ with a prescaler"
        );
        assert!(
            C::CPU_HZ / C::FRAME_HZ / (P::ROWS as u32) < LONGEST_CYCLES,
            "FRAME_HZ is too low for this CPU_HZ"
        );
        row as u16
    };

    /// The counts below which a row is refused: those of the ticks alone, with no rounding against
    /// the user. Between this and the shortest row that works, the build only warns.
    const HOPELESS_ROW: u32 = {
        let (costs, mut entry) = (Self::COSTS, 0);
        let mut counts = time_of::<C>(Pauses::<C, D>::DEAD_CYCLES) / C::COUNT;
        while entry < C::MODULATION.entries() {
            let counts_cycles = D::IS_EXACT && C::TIMER_HZ == C::CPU_HZ;
            let pulse =
                if counts_cycles { costs.least << C::MODULATION.doublings(entry) } else { 0 };
            let slot = Costs::<C>::counts_around(max(costs.busy(entry), pulse));
            counts += slot * C::MODULATION.uses(entry);
            entry += 1;
        }
        counts - (C::MODULATION.slots() > 1) as u32
    };

    const FASTEST: Option<Plan<C>> =
        Plan::from(&Self::COSTS, max(Self::ROW as u32, Self::HOPELESS_ROW));

    const ADVICE: Advice = Advice::of(Self::FASTEST, P::ROWS, C::FRAME_HZ);

    const WITH_ENABLE: Plan<C> = match Self::FASTEST {
        Some(plan) if Self::ROW as u32 >= Self::HOPELESS_ROW => plan,
        _ => Self::ADVICE.refuse(),
    };

    const WITHOUT_ENABLE: Plan<C> = if !P::MAY_LACK_ENABLE {
        Self::WITH_ENABLE
    } else {
        match Plan::from(&Self::COSTS_WITHOUT_ENABLE, Self::ROW as u32) {
            Some(plan) => plan,
            // Rows of over 2^22 cycles. Refusing would also refuse the boards that have an enable.
            None => Plan { costs: Self::COSTS_WITHOUT_ENABLE, ..Self::WITH_ENABLE },
        }
    };

    /// Taken apart, it becomes plain stores. Copied whole, it would lie in an AVR's RAM.
    #[inline(always)]
    pub fn plan() -> Plan<C> {
        let Plan { costs, unit, row, limits } =
            if P::has_enable() { Self::WITH_ENABLE } else { Self::WITHOUT_ENABLE };
        Plan { costs: Costs { ..costs }, unit, row, limits: Limits { ..limits } }
    }

    /// The table at full brightness. Drivers call it once, so it also gives the warnings.
    #[inline(always)]
    pub fn table() -> Table<C::Layout> {
        advice::warn::<Self>();
        if P::has_enable() {
            Table::of(&const { Entries::of(Self::WITH_ENABLE) })
        } else {
            Table::of(&const { Entries::of(Self::WITHOUT_ENABLE) })
        }
    }
}

impl<C: Config, P: BoardPins<C>, D: Pause> advice::Advised for Estimate<C, P, D> {
    const ADVICE: Advice = Self::ADVICE;
}
