//! Tells the user, at compile time, of a frame rate that is out of reach or costs much light.

use super::costs::Timebase;
use super::plan::Plan;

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

impl Advice {
    /// The better rate is the highest that is at least two thirds as bright as one a tenth lower.
    pub const fn of<T: Timebase>(plan: Option<Plan<T>>, rows: u8, asked_hz: u32) -> Self {
        let Some(plan) = plan else {
            return Self { asked_hz, hz: 0, lit_percent: 0, better_hz: 0, better_lit_percent: 0 };
        };
        let rows_hz = T::COUNTS_A_SECOND / rows as u32;
        let hz = if rows_hz / plan.row < asked_hz { rows_hz / plan.row } else { asked_hz };
        let lit = plan.lit_ppm();
        let (mut better_hz, mut better_lit) = (hz, lit);
        while better_hz >= 10 && rows_hz / (better_hz * 9 / 10) <= Plan::<T>::LONGEST_ROW {
            let lower_hz = better_hz * 9 / 10;
            match Plan::within(&plan.costs, rows_hz / lower_hz) {
                Some(lower) if 2 * lower.lit_ppm() > 3 * better_lit => {
                    (better_hz, better_lit) = (lower_hz, lower.lit_ppm());
                }
                _ => break,
            }
        }
        let (lit_percent, better_lit_percent) = (lit / 10_000, better_lit / 10_000);
        Self { asked_hz, hz, lit_percent, better_hz, better_lit_percent }
    }

    pub const fn refuse(self) -> ! {
        refuse_rate(self.better_hz)
    }
}

/// Stops the build, and names a rate that can be reached unless that is 0.
pub const fn refuse_rate(better_hz: u32) -> ! {
    if better_hz == 0 {
        panic!("FRAME_HZ cannot be reached, nor any other rate: use a faster wire or less depth");
    }
    let message = Message { bytes: [0; 160], length: 0 }
        .text("FRAME_HZ cannot be reached. `const FRAME_HZ: u32 = ")
        .number(better_hz)
        .text(";` can; for more, lower the depth, or use a faster wire or timer");
    match core::str::from_utf8(message.bytes.split_at(message.length).0) {
        Ok(message) => panic!("{}", message),
        Err(_) => unreachable!(),
    }
}

/// A panic in a constant cannot format numbers.
struct Message {
    bytes: [u8; 160],
    length: usize,
}

impl Message {
    const fn byte(mut self, byte: u8) -> Self {
        self.bytes[self.length] = byte;
        self.length += 1;
        self
    }

    const fn text(mut self, text: &str) -> Self {
        let mut rest = text.as_bytes();
        while let [first, others @ ..] = rest {
            (self, rest) = (self.byte(*first), others);
        }
        self
    }

    const fn number(self, number: u32) -> Self {
        let higher_digits = if number >= 10 { self.number(number / 10) } else { self };
        higher_digits.byte(b'0' + (number % 10) as u8)
    }
}

pub trait Advised {
    const ADVICE: Advice;
}

/// Makes `cargo build` warn if another rate is better. It adds no code.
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
    if const { A::ADVICE.better_hz < A::ADVICE.asked_hz } {
        // SAFETY: it holds no instruction.
        unsafe {
            core::arch::asm!(
                ".if {better_hz} < {asked_hz}",
                ".warning \"ledmux: FRAME_HZ = {asked_hz} is at the wire's limit, and gives about \
                 {hz} Hz with the board lit {lit}% of the time. FRAME_HZ = {better_hz} gives {better_lit}%.\"",
                ".endif",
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
