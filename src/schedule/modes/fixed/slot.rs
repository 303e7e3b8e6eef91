//! How one slot gets a given amount of light, with no tick longer than a period.

use crate::config::Config;
use crate::schedule::costs::Costs;
use crate::schedule::modes::fine::Fine;
use crate::schedule::modes::wide::IS_WIDE;
use crate::schedule::slot::Kind;
use crate::schedule::table::Entry;
use crate::schedule::time::{Timebase, counts_around, max, min, time_of};
use crate::schedule::{BoardPins, Hardware, Pause, Pauses};

/// What a tick with a wait leaves free for pins that are slower than estimated.
const SPARE_CYCLES: u32 = 48;
/// What the shortest wait takes, unless it is measured: on an AVR, as much as `avr::Spin` does.
const WAIT_CYCLES: u32 = if IS_WIDE { 1 } else { 12 };

/// A slot's wait, in the 16 bits that the table has for a hold: a period has fewer than 2^14 steps.
#[derive(Clone, Copy)]
pub struct Wait(pub u16);

impl Wait {
    const ENDS_LATE: u16 = 1 << 15;
    const SHIFTS_APART: u16 = 1 << 14;

    pub const fn steps(self) -> u16 {
        self.0 % Self::SHIFTS_APART
    }

    /// Whether it comes before the end of the light. If not, it comes before its beginning.
    pub const fn ends_late(self) -> bool {
        self.0 & Self::ENDS_LATE != 0
    }

    /// Whether it leaves no time for the shift, which then takes the next period.
    pub const fn shifts_apart(self) -> bool {
        self.0 & Self::SHIFTS_APART != 0
    }
}

#[derive(Clone, Copy)]
pub struct Slot {
    kind: Kind,
    /// The periods from the tick that begins the light to the tick that ends it.
    lit: u32,
    wait: u32,
    ends_late: bool,
    shifts_apart: bool,
}

/// The time that a tick has for its moves.
const fn room<T: Timebase>(costs: &Costs<T>) -> u32 {
    T::COUNT.saturating_sub(costs.tick())
}

/// The room of a tick with a wait. A delay may round up to a microsecond, and a measurement err by a 64th.
const fn room_to_wait<T: Timebase>(costs: &Costs<T>) -> u32 {
    let spare =
        const { time_of::<T>(SPARE_CYCLES + T::CYCLES_A_SECOND / 1_000_000) + T::COUNT / 64 };
    room(costs).saturating_sub(spare)
}

/// Whether the moves that cannot be split each fit a tick.
pub const fn keeps_to_the_period<T: Timebase>(costs: &Costs<T>) -> bool {
    costs.lead + costs.least <= room(costs) && max(costs.busy, costs.last_busy) <= T::COUNT
}

impl<C: Config, P: BoardPins<C>, D: Pause> Hardware<C, P, D> {
    /// Whether one tick has time for a line and a dark line, as shifting late needs.
    pub const TWO_SHIFTS_FIT: bool = !C::FIXED_PERIOD || {
        let shift =
            if let Some(cycles) = C::SHIFT_CYCLES { cycles } else { P::SHIFT_CYCLES } as u64;
        let others = C::TICK_CYCLES as u64 + (Pauses::<C, D>::DEAD_CYCLES + SPARE_CYCLES) as u64;
        (2 + C::SHARED_BUS as u64) * shift + others <= (C::CPU_HZ / C::TIMER_HZ) as u64
    };
}

impl Slot {
    /// The slot with the light `wanted` that takes the fewest periods, and then the shortest wait. If no slot
    /// has that light, it is the brightest with less.
    #[inline(never)]
    pub const fn of<T: Timebase>(costs: &Costs<T>, entry: u8, wanted: u32) -> Self {
        let end = costs.dark(entry) + max(wanted, costs.least);
        let late = Self::ending_late(costs, entry, end / T::COUNT, end % T::COUNT);
        let Some(trimmed) = Self::beginning_late(costs, entry, end) else { return late };
        let is_better = trimmed.periods() < late.periods()
            || trimmed.periods() == late.periods() && trimmed.wait < late.wait;
        if is_better || end % T::COUNT > room_to_wait(costs) { trimmed } else { late }
    }

    /// A slot that one tick waits out, as far as it has the time.
    pub const fn waited<T: Timebase>(costs: &Costs<T>, entry: u8, wanted: u32) -> Self {
        Self::ending_late(costs, entry, 0, costs.dark(entry) + max(wanted, costs.least))
    }

    /// The light ends at the time `end` of the tick that comes `lit` periods after its first.
    #[inline(never)]
    const fn ending_late<T: Timebase>(costs: &Costs<T>, entry: u8, lit: u32, end: u32) -> Self {
        let (kind, before) = if lit == 0 {
            (Kind::Waited, costs.dark(entry) + costs.least)
        } else {
            (Kind::Timed, 0)
        };
        let wait = min(end, room_to_wait(costs)).saturating_sub(before);
        Self {
            kind,
            lit,
            wait,
            ends_late: true,
            shifts_apart: !Self::has_time(costs, entry, before, wait),
        }
    }

    /// The light begins after a wait, so that it ends just as a later tick begins.
    const fn beginning_late<T: Timebase>(costs: &Costs<T>, entry: u8, end: u32) -> Option<Self> {
        let (lit, dark) = (counts_around::<T>(end), costs.dark(entry));
        let wait = lit * T::COUNT - end;
        if wait > 0 && dark + wait + costs.least > room_to_wait(costs) {
            return None;
        }
        let can_shift =
            costs.shifts_while_lit && (lit > 1 || Self::has_time(costs, entry, dark, wait));
        let kind = if can_shift { Kind::Shifting } else { Kind::Timed };
        Some(Self { kind, lit, wait, ends_late: false, shifts_apart: false })
    }

    /// Whether a tick can still shift after its other `moves` and a `wait`.
    const fn has_time<T: Timebase>(costs: &Costs<T>, entry: u8, moves: u32, wait: u32) -> bool {
        let shift = costs.busy(entry).saturating_sub(costs.tick());
        shift == 0
            || moves + wait + shift <= if wait > 0 { room_to_wait(costs) } else { room(costs) }
    }

    pub const fn periods(self) -> u32 {
        self.lit + !matches!(self.kind, Kind::Shifting) as u32 + self.shifts_apart as u32
    }

    const fn shortest_wait<T: Timebase>(costs: &Costs<T>) -> u32 {
        if costs.can_trim() {
            costs.fine.shortest_trim()
        } else {
            const { time_of::<T>(WAIT_CYCLES) }
        }
    }

    /// As `Pauses::pulse` counts them in a waited slot, and `Hardware::trim` in any other.
    const fn steps<T: Timebase>(self, costs: &Costs<T>) -> u32 {
        let shortest = Self::shortest_wait(costs);
        match self.kind {
            Kind::Waited => costs.steps_in(self.wait.saturating_sub(costs.doubt())),
            _ if self.wait <= shortest / 2 => 0,
            _ => 1 + costs.steps_in(self.wait.saturating_sub(shortest)),
        }
    }

    /// The time for which it is really lit.
    pub const fn light<T: Timebase>(self, costs: &Costs<T>, entry: u8) -> u32 {
        let wait = match (self.kind, self.steps(costs) as usize) {
            (Kind::Waited, steps) => return costs.least + costs.time_of_steps(steps),
            (_, 0) => 0,
            (_, steps) => Self::shortest_wait(costs) + costs.time_of_steps(steps - 1),
        };
        let whole = self.lit * T::COUNT;
        (if self.ends_late { whole + wait } else { whole.saturating_sub(wait) })
            .saturating_sub(costs.dark(entry))
    }

    pub const fn entry<T: Timebase>(self, costs: &Costs<T>) -> Entry {
        let steps = min(self.steps(costs), Wait::SHIFTS_APART as u32 - 1) as u16;
        let flags =
            self.ends_late as u16 * Wait::ENDS_LATE + self.shifts_apart as u16 * Wait::SHIFTS_APART;
        Entry { kind: self.kind, hold: steps | flags, lit: self.lit as u16, fine: Fine::NONE }
    }
}
