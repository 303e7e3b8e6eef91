//! What the programs take, as costs for the schedule's plan.

use core::marker::PhantomData;

use super::PioConfig;
use super::config::Derived;
use super::programs::{
    COLUMNS_GAP, CYCLE_BITS, Columns, HAND_OVER_CYCLES, HOLD_CYCLES, LIGHT_GAP, REST_CYCLES,
    SETTLE_CYCLES,
};
use crate::hub75::{self, timing::SETTLE_NS};
use crate::picture::{Layout, Modulation};
use crate::schedule::advice::{Advice, Advised};
use crate::schedule::costs::{Costs, Source};
use crate::schedule::modes::{fine::FineCosts, planner::dimmable};
use crate::schedule::plan::Plan;
use crate::schedule::time::{LONGEST_CYCLES, Timebase, max, time_of};
use crate::wire::pace::{clock_period, cycles_in, latch_cycles};

/// What the interrupt may take to start the next frame, without the rate falling below `FRAME_HZ`.
///
/// It runs in about 200 cycles, but may have to fetch some 25 lines of the cache from flash, at 70 each.
const INTERRUPT_CYCLES: u32 = 2_000;

pub struct Timing<C>(PhantomData<C>);

impl<C: PioConfig> Timebase for Timing<C> {
    const MODULATION: Modulation = C::Layout::MODULATION;
    const CYCLES_A_SECOND: u32 = C::CPU_HZ;
    const COUNTS_A_SECOND: u32 = C::CPU_HZ;
    const LONGEST_HOLD: u32 = (1 << CYCLE_BITS) - 1;
    const TICK: u32 = 0;
    const MEASURED_TICK: u32 = 0;
    const SHIFTS_BY_ITSELF: bool = true;
}

impl<C: PioConfig> Timing<C> {
    /// The processor cycles of a pixel clock, before the divider rounds them up.
    pub const PERIOD: u32 = {
        assert!(C::CPU_HZ >= 1_000_000, "CPU_HZ is in hertz: 125 MHz is 125_000_000");
        assert!(C::PIXEL_HZ >= 10_000, "PIXEL_HZ is in hertz: 10 MHz is 10_000_000");
        max(max(C::CPU_HZ.div_ceil(C::PIXEL_HZ), clock_period::<C>()), 2)
    };
    /// The clock divider of the `columns` program, whose instructions take eight of its cycles at most.
    pub const DIVIDER: u32 = Self::PERIOD.div_ceil(16);
    const CLOCK_HIGH: u32 = Self::PERIOD.div_ceil(Self::DIVIDER) / 2;
    const CLOCK_LOW: u32 = Self::PERIOD.div_ceil(Self::DIVIDER) - Self::CLOCK_HIGH;
    const COLUMN: u32 = (Self::CLOCK_LOW + Self::CLOCK_HIGH) * Self::DIVIDER;

    const LATCH_CLOCKS: u32 = C::WIRING.chip.latch_clocks as u32;
    pub const EARLY_COLUMNS: u32 = hub75::shape::<C>().columns as u32 - Self::LATCH_CLOCKS;

    /// The turns, less one, of the loops that hold the latch and that follow it.
    pub const LATCH_TURNS: u32 =
        latch_cycles::<C>().div_ceil(Self::DIVIDER).saturating_sub(Self::CLOCK_LOW + HOLD_CYCLES);
    const SETTLE_TURNS: u32 = {
        // A cycle more allows for the two pads, which need not be equally quick.
        let cycles = (cycles_in(SETTLE_NS, C::CPU_HZ) + 1).saturating_sub(HAND_OVER_CYCLES);
        let turns = cycles.div_ceil(Self::DIVIDER).saturating_sub(SETTLE_CYCLES);
        assert!(turns < 32, "CPU_HZ is beyond any RP2040 or RP2350");
        turns
    };

    /// The cycles to ask of a `Rest` for one level of a row clock.
    pub const ROW_EDGE: u32 = cycles_in(C::ROW_CLOCK_NS, C::CPU_HZ).saturating_sub(REST_CYCLES);
    pub const DEAD_TIME: u32 = cycles_in(C::DEAD_TIME_NS, C::CPU_HZ).saturating_sub(REST_CYCLES);

    pub const COLUMNS: Columns = Columns {
        bits: 8 - C::WIRING.first_bit,
        clock_low: Self::CLOCK_LOW as u8,
        clock_high: Self::CLOCK_HIGH as u8,
        latch_clocks: C::WIRING.chip.latch_clocks,
        settle_turns: Self::SETTLE_TURNS as u8,
    };

    const SHIFT: u32 = Self::EARLY_COLUMNS * Self::COLUMN + Self::DIVIDER;

    const COSTS: Costs<Self> = {
        let pulse = if Self::LATCH_CLOCKS > 0 { 2 * Self::CLOCK_LOW + 1 } else { Self::CLOCK_LOW };
        let pulse = pulse + Self::LATCH_TURNS + Self::SETTLE_TURNS;
        let gap =
            LIGHT_GAP + (COLUMNS_GAP + pulse) * Self::DIVIDER + Self::LATCH_CLOCKS * Self::COLUMN;
        let shift = Self::SHIFT;
        let row_clock =
            if C::ROW_LINES.has_clock() { 2 * (Self::ROW_EDGE + REST_CYCLES) } else { 0 };
        // Each row pays its share of the dark between two frames.
        let share = (INTERRUPT_CYCLES + shift + row_clock).div_ceil(Derived::<C>::ROWS as u32);
        Costs {
            source: Source::Measured,
            changes_row_apart: false,
            shifts_while_lit: true,
            busy: time_of::<Self>(shift),
            last_busy: time_of::<Self>(shift),
            lead: time_of::<Self>(gap + row_clock + Self::DEAD_TIME + REST_CYCLES + share),
            gap: time_of::<Self>(gap),
            least: time_of::<Self>(max(cycles_in(C::LEAST_PULSE_NS, C::CPU_HZ), 1)),
            step_rate: Costs::<Self>::step_rate_of(256 * Self::COUNT),
            fine: FineCosts::NONE,
            timebase: PhantomData,
        }
    };

    const ROW: u32 = {
        assert!(C::FRAME_HZ > 0, "FRAME_HZ must be above 0");
        let row = C::CPU_HZ / C::FRAME_HZ / Derived::<C>::ROWS as u32;
        assert!(row < LONGEST_CYCLES, "FRAME_HZ is too low for this CPU_HZ");
        row
    };

    const HAS_PWM: bool = C::WIRING.chip.pwm.is_some();
    const FASTEST: Option<Plan<Self>> =
        if Self::HAS_PWM { None } else { Plan::from(&Self::COSTS, Self::ROW, u32::MAX) };

    /// A row with no time for its shifts is refused. One that lacks only some margins gives a warning.
    /// Chips that make their own PWM need no plan.
    pub const PLAN: Option<Plan<Self>> = match Self::FASTEST {
        _ if Self::HAS_PWM => None,
        Some(plan) if Self::ROW / C::Layout::BITS as u32 >= Self::SHIFT => Some(dimmable(plan)),
        _ => Self::ADVICE.refuse(),
    };
}

impl<C: PioConfig> Advised for Timing<C> {
    const ADVICE: Advice = Advice::of(Self::FASTEST, Derived::<C>::ROWS, C::FRAME_HZ, u32::MAX);
}
