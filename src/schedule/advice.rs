//! Tells the user, at compile time, of a frame rate that is out of reach or costs much light.

use super::modes::planner::{lit_ppm, within};
use super::plan::Plan;
use super::time::{Timebase, min};
use crate::message::Message;

/// The rate that a plan has and the one to ask for instead, each with the share of the time for
/// which some row is lit.
#[derive(Clone, Copy)]
pub struct Advice {
    asked_hz: u32,
    hz: u32,
    lit_percent: u32,
    better_hz: u32,
    better_lit_percent: u32,
}

/// Below this rate, a board flickers.
const CALM_HZ: u32 = 100;

impl Advice {
    pub const NONE: Self =
        Self { asked_hz: 0, hz: 0, lit_percent: 0, better_hz: 0, better_lit_percent: 0 };

    /// The better rate is the highest that is at least two thirds as bright as one a tenth lower.
    /// Its row has `longest` counts at most, or it is 0.
    pub const fn of<T: Timebase>(
        plan: Option<Plan<T>>,
        rows: u8,
        asked_hz: u32,
        longest: u32,
    ) -> Self {
        let Some(plan) = plan else { return Self::NONE };
        let longest = min(longest, Plan::<T>::LONGEST_ROW);
        let rows_hz = T::COUNTS_A_SECOND / rows as u32;
        let hz = if rows_hz / plan.row < asked_hz { rows_hz / plan.row } else { asked_hz };
        let lit = lit_ppm(&plan);
        let (mut better_hz, mut better_lit) = (hz, lit);
        while better_hz >= 10 && rows_hz / (better_hz * 9 / 10) <= longest {
            let lower_hz = better_hz * 9 / 10;
            match within(&plan.costs, rows_hz / lower_hz) {
                Some(lower) if 2 * lit_ppm(&lower) > 3 * better_lit => {
                    (better_hz, better_lit) = (lower_hz, lit_ppm(&lower));
                }
                _ => break,
            }
        }
        let (lit_percent, better_lit_percent) = (lit / 10_000, better_lit / 10_000);
        let better_hz = if better_hz > 0 && rows_hz / better_hz <= longest { better_hz } else { 0 };
        Self { asked_hz, hz, lit_percent, better_hz, better_lit_percent }
    }

    #[cfg(feature = "rp")]
    pub const fn refuse(self) -> ! {
        refuse_rate(self.better_hz)
    }

    pub const fn is_short_but_calm(self) -> bool {
        self.hz < self.asked_hz && self.hz >= CALM_HZ && self.better_hz == self.hz
    }
}

/// Whether a `Config`'s frame rate can be built.
#[derive(Clone, Copy)]
pub enum Verdict {
    Fine,
    TooFast(Advice),
    TimerTooFast,
}

impl Verdict {
    /// Stops the build unless all is fine. The compiler's message then names `C`.
    #[allow(clippy::extra_unused_type_parameters)]
    pub const fn check<C>(self) {
        match self {
            Self::Fine => {}
            Self::TooFast(Advice { hz: 1.., better_hz: 0, .. }) | Self::TimerTooFast => {
                panic!("a row lasts too many timer counts: raise FRAME_HZ, or lower TIMER_HZ")
            }
            Self::TooFast(advice) => refuse_rate(advice.better_hz),
        }
    }
}

/// Stops the build, and names a rate that can be reached unless that is 0.
pub const fn refuse_rate(better_hz: u32) -> ! {
    if better_hz == 0 {
        panic!("FRAME_HZ cannot be reached, nor any other rate: use a faster wire or less depth");
    }
    Message::new("FRAME_HZ cannot be reached. `const FRAME_HZ: u32 = ")
        .number(better_hz)
        .text(";` can; for more, lower the depth, or use a faster wire or timer")
        .fail()
}

pub trait Advised {
    const ADVICE: Advice;
    const CAN_CALIBRATE: bool = false;
    /// Whether some tick is longer than a fixed period, in any plan.
    const OUTLASTS_PERIOD: bool = false;
}

/// Makes `cargo build` warn if another rate is better, or a fixed period too short. It adds no code.
///
/// A constant can stop a build but cannot warn, and the assembler can. Processors that have no
/// inline assembly in stable Rust go without.
#[inline(always)]
#[allow(unsafe_code, clippy::extra_unused_type_parameters)]
pub fn warn<A: Advised>() {
    #[cfg(all(
        not(miri),
        any(
            target_arch = "aarch64",
            target_arch = "arm",
            target_arch = "riscv32",
            target_arch = "riscv64",
            target_arch = "x86",
            target_arch = "x86_64",
            all(target_arch = "avr", feature = "avr"),
        )
    ))]
    if const { A::ADVICE.better_hz < A::ADVICE.asked_hz || A::OUTLASTS_PERIOD } {
        // SAFETY: it holds no instruction.
        unsafe {
            core::arch::asm!(
                ".if {outlasts_period}",
                ".warning \"ledmux: by the wire's estimate, a tick that changes the row may outlast the \
                 timer's fixed period. Lower TIMER_HZ, or use a faster wire.\"",
                ".elseif {better_hz} > 0 && {better_hz} < {hz}",
                ".warning \"ledmux: FRAME_HZ = {asked_hz} is at the wire's limit, and gives about \
                 {hz} Hz with the board lit {lit}% of the time. FRAME_HZ = {better_hz} gives {better_lit}%.\"",
                ".elseif {hz} < {asked_hz} && {can_calibrate}",
                ".warning \"ledmux: unless you call `calibrate`, the board runs at about {hz} Hz and not \
                 at FRAME_HZ = {asked_hz}. If you cannot, use fewer bits, or a faster timer or wire.\"",
                ".elseif {hz} < {asked_hz}",
                ".warning \"ledmux: the board runs at about {hz} Hz and not at FRAME_HZ = {asked_hz}. \
                 For more, use fewer bits.\"",
                ".endif",
                outlasts_period = const A::OUTLASTS_PERIOD as u8,
                can_calibrate = const A::CAN_CALIBRATE as u8,
                asked_hz = const A::ADVICE.asked_hz,
                hz = const A::ADVICE.hz,
                lit = const A::ADVICE.lit_percent,
                better_hz = const A::ADVICE.better_hz,
                better_lit = const A::ADVICE.better_lit_percent,
                options(nomem, nostack, preserves_flags),
            );
        }
    }
}
