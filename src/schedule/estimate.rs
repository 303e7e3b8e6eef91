//! From a `Config` and a wire's stated cycles to a plan. Impossible timing stops the build here.

use core::marker::PhantomData;

use super::advice::{self, Advice, Verdict};
use super::costs::{Costs, Source};
use super::hardware::Hardware;
use super::limits::Limits;
use super::modes::fine::FineCosts;
use super::modes::fixed::keeps_to_the_period;
use super::modes::planner::{self, dimmable};
use super::modes::wide::Wide;
use super::plan::Plan;
use super::table::Table;
use super::time::{LONGEST_CYCLES, Timebase, counts_around, max, time_of};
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
            busy: Costs::<C>::handler(source) + time_of::<C>(shift),
            last_busy: Costs::<C>::handler(source) + time_of::<C>(first_shift),
            lead: time_of::<C>(P::GAP_CYCLES + Self::EDGES + select + dead_time),
            gap: time_of::<C>(P::GAP_CYCLES + Self::EDGES),
            least: time_of::<C>(D::PULSE_CYCLES + Pauses::<C, D>::LEAST_CYCLES),
            step_rate: Costs::<C>::step_rate_of(time_of::<C>(256 << Pauses::<C, D>::PULSE_SHIFT)),
            fine: FineCosts::NONE,
            timebase: PhantomData,
        }
    };

    /// The two pauses of a latch pulse.
    const EDGES: u32 = pause(Pauses::<C, D>::EDGE_CYCLES) + pause(Pauses::<C, D>::LATCH_CYCLES);

    const COSTS_WITHOUT_ENABLE: Costs<C> =
        Self::COSTS.without_enable(Hardware::<C, P, D>::WOULD_SHIFT_LATE);

    /// The most timer counts of a row. No hold can have more than 65,535, but a row has several.
    const LONGEST_ROW: u32 = u16::MAX as u32 * max(C::ENTRIES as u32 / 2, 1);

    /// Timer counts that a row may take.
    pub const ROW: u32 = {
        let _ = Self::COSTS;
        let row = C::TIMER_HZ / C::FRAME_HZ / P::ROWS as u32;
        assert!(row > 0, "the timer counts less than once a row: raise TIMER_HZ or lower FRAME_HZ");
        assert!(
            C::CPU_HZ / C::FRAME_HZ / (P::ROWS as u32) < LONGEST_CYCLES,
            "FRAME_HZ is too low for this CPU_HZ"
        );
        row
    };

    /// The counts below which a row is refused: those of the ticks alone, with no rounding against
    /// the user. Between this and the shortest row that works, the build only warns.
    const HOPELESS_ROW: u32 = {
        let (costs, mut entry) = (Self::COSTS, 0);
        let mut counts = time_of::<C>(Pauses::<C, D>::DEAD_CYCLES) / C::COUNT;
        while entry < C::ENTRIES {
            let counts_cycles = D::IS_EXACT && C::TIMER_HZ == C::CPU_HZ;
            let pulse =
                if counts_cycles { costs.least << C::MODULATION.doublings(entry) } else { 0 };
            let slot = counts_around::<C>(max(costs.busy(entry), pulse));
            counts += slot * C::MODULATION.uses(entry);
            entry += 1;
        }
        counts - (C::MODULATION.slots() > 1) as u32
    };

    const FASTEST: Option<Plan<C>> =
        planner::estimated(&Self::COSTS, max(Self::ROW, Self::HOPELESS_ROW));

    const VERDICT: Verdict = match Self::FASTEST {
        _ if Self::ROW > Self::LONGEST_ROW => Verdict::TimerTooFast,
        Some(_) if Self::ROW >= Self::HOPELESS_ROW => Verdict::Fine,
        _ => Verdict::TooFast(Advice::of(Self::FASTEST, P::ROWS, C::FRAME_HZ, Self::LONGEST_ROW)),
    };

    /// A refused rate gets any plan, so that the refusal is the only error.
    const WITH_ENABLE: Plan<C> = match Self::FASTEST {
        Some(plan) => plan,
        None => {
            Plan { costs: Self::COSTS, unit: 1, row: 1, trims: Wide::ZERO, limits: Limits::none() }
        }
    };

    const WITHOUT_ENABLE: Plan<C> = if !P::MAY_LACK_ENABLE {
        Self::WITH_ENABLE
    } else {
        match planner::estimated(&Self::COSTS_WITHOUT_ENABLE, Self::ROW) {
            Some(plan) => plan,
            // Rows of over 2^22 cycles. Refusing would also refuse the boards that have an enable.
            None => Plan { costs: Self::COSTS_WITHOUT_ENABLE, ..Self::WITH_ENABLE },
        }
    };

    /// Taken apart, it becomes plain stores. Copied whole, it would lie in an AVR's RAM.
    #[inline(always)]
    pub fn plan() -> Plan<C> {
        let Plan { costs, unit, row, trims, limits } = if P::has_enable() {
            const { dimmable(Self::WITH_ENABLE) }
        } else {
            const { dimmable(Self::WITHOUT_ENABLE) }
        };
        Plan { costs: Costs { ..costs }, unit, row, trims, limits: Limits { ..limits } }
    }

    /// The table at full brightness. Drivers call it once, so it also gives the warnings.
    #[inline(always)]
    pub fn table() -> Table<C::Layout> {
        const { Self::VERDICT.check::<C>() };
        advice::warn::<Self>();
        if P::has_enable() {
            Table::of(&const { planner::entries(Self::WITH_ENABLE) })
        } else {
            Table::of(&const { planner::entries(Self::WITHOUT_ENABLE) })
        }
    }
}

impl<C: Config, P: BoardPins<C>, D: Pause> advice::Advised for Estimate<C, P, D> {
    const ADVICE: Advice = {
        let advice = Advice::of(Self::FASTEST, P::ROWS, C::FRAME_HZ, Self::LONGEST_ROW);
        // The rate may be short only for want of trimming, which `calibrate` brings. A program that
        // calibrates must not be warned of that, and one that does not is spared flicker anyway.
        let calibrated = Costs {
            source: Source::Measured,
            fine: FineCosts::new(time_of::<C>(1), 0),
            ..Self::COSTS
        };
        let is_harmless = calibrated.can_trim()
            && advice.is_short_but_calm()
            && planner::within(&calibrated, Self::ROW).is_some();
        if is_harmless || !matches!(Self::VERDICT, Verdict::Fine) { Advice::NONE } else { advice }
    };
    const CAN_CALIBRATE: bool = true;
    const OUTLASTS_PERIOD: bool = C::FIXED_PERIOD
        && !(keeps_to_the_period(&Self::COSTS)
            && (!P::MAY_LACK_ENABLE || keeps_to_the_period(&Self::COSTS_WITHOUT_ENABLE)));
}
