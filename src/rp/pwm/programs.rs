//! The PIO programs for chips that make their own PWM, as the instructions at their addresses.
//!
//! One machine only makes the clock, so that nothing can stop it. It raises a flag for the machine that
//! uploads as the clock rises, and one for the machine that scans as it falls.

use pio_core::{InstructionOperands as Op, IrqIndexMode, JmpCondition as If, WaitSource};
use pio_core::{MovDestination, MovOperation, MovSource, OutDestination, SetDestination};

/// The flags that interrupt the processor.
pub const UPLOADED: u8 = 0;
pub const SCANNED: u8 = 1;
const UPLOAD_BEAT: u8 = 4;
const SCAN_BEAT: u8 = 5;

/// The addresses of the programs. Those that upload take turns at theirs.
pub const UPLOAD: u8 = 0;
pub const CLOCK: u8 = 17;
pub const SCAN: u8 = 19;

/// The least cycles of a clock, in which the longest way from one beat to the next must fit.
pub const LEAST_PERIOD: u32 = 10;

/// A word for the scan holds, from its low end: the row lines, the clocks to wait, and the pulses.
const LINE_BITS: u8 = 5;
const WAIT_BITS: u8 = 19;
const PULSE_BITS: u8 = 8;

pub const PULSES: u32 = u32::MAX << (LINE_BITS + WAIT_BITS);

/// It waits for `clocks` at least. `turns` are the clocks of a mark, or one less than the pulses, or 0 for neither.
pub fn scan_word(row_lines: u8, clocks: u32, turns: u8) -> u32 {
    let clocks = clocks.saturating_add(1).min((1 << WAIT_BITS) - 1);
    (u32::from(turns) << WAIT_BITS | clocks) << LINE_BITS | u32::from(row_lines)
}

/// Every machine has one optional side-set pin, which leaves three bits for delays.
const fn side(instruction: u16, high: bool) -> u16 {
    instruction | (2 | high as u16) << 11
}

const fn delayed(instruction: u16, cycles: u32) -> u16 {
    instruction | (cycles as u16) << 8
}

const fn jump(condition: If, address: u8) -> u16 {
    Op::JMP { condition, address }.encode()
}

const fn wait(flag: u8) -> u16 {
    Op::WAIT { polarity: 1, source: WaitSource::IRQ, index: flag, relative: false }.encode()
}

const fn raise(flag: u8) -> u16 {
    Op::IRQ { clear: false, wait: false, index: flag, index_mode: IrqIndexMode::DIRECT }.encode()
}

const fn out(destination: OutDestination, bit_count: u8) -> u16 {
    Op::OUT { destination, bit_count }.encode()
}

const fn set(destination: SetDestination, data: u8) -> u16 {
    Op::SET { destination, data }.encode()
}

const fn copy(destination: MovDestination, source: MovSource) -> u16 {
    Op::MOV { destination, op: MovOperation::None, source }.encode()
}

const ZEROES: u16 = copy(MovDestination::PINS, MovSource::NULL);

/// Waits until the colours may change, which is just before the clock falls. The latch follows two cycles later.
const fn beat(period: u32) -> u16 {
    delayed(wait(UPLOAD_BEAT), period / 2 - 3)
}

/// Its side-set pin is CLK.
pub const fn clock(period: u32) -> [u16; 2] {
    [
        side(delayed(raise(UPLOAD_BEAT), period / 2 - 1), true),
        side(delayed(raise(SCAN_BEAT), period - period / 2 - 1), false),
    ]
}

/// The programs are constants, because assembling is slow. The instructions at these places set a count
/// that changes: the clocks under the latch in `command`, and the low zeroes in `greys`.
pub const LATCH_CLOCKS_AT: usize = 1;
pub const ZEROES_AT: usize = 10;

#[inline(always)]
pub fn with_count<const N: usize>(mut program: [u16; N], at: usize, count: u8) -> [u16; N] {
    program[at] |= u16::from(count - 1);
    program
}

/// Sends one command. Its side-set pin is LAT, and its `out` pins are the colours, of which a byte has
/// `bits`. The first word from the FIFO is one less than the clocks before the latch.
pub const fn command(period: u32, bits: u8) -> [u16; 12] {
    [
        out(OutDestination::X, 32),
        set(SetDestination::Y, 0),
        // This only lowers a flag that may be old.
        wait(UPLOAD_BEAT),
        beat(period),
        out(OutDestination::PINS, bits),
        jump(If::XDecNonZero, UPLOAD + 3),
        beat(period),
        side(out(OutDestination::PINS, bits), true),
        jump(If::YDecNonZero, UPLOAD + 6),
        beat(period),
        side(ZEROES, false),
        raise(UPLOADED),
    ]
}

/// Sends grey words until the bytes run out, on the same pins. ISR holds one less than the chips of a line.
///
/// A word's low zeroes go out as the first of the next word's high ones. So each line begins with so
/// many spare clocks, which fall off the chain's end.
pub const fn greys(period: u32, bits: u8, planes: u8) -> [u16; 17] {
    [
        copy(MovDestination::Y, MovSource::ISR),
        set(SetDestination::X, 15 - planes),
        beat(period),
        ZEROES,
        jump(If::XDecNonZero, UPLOAD + 2),
        set(SetDestination::X, planes - 1),
        beat(period),
        out(OutDestination::PINS, bits),
        jump(If::XDecNonZero, UPLOAD + 6),
        jump(If::YDecNonZero, UPLOAD + 1),
        set(SetDestination::X, 0),
        beat(period),
        ZEROES,
        jump(If::XDecNonZero, UPLOAD + 11),
        side(beat(period), true),
        side(jump(If::OutputShiftRegisterNotEmpty, UPLOAD), false),
        raise(UPLOADED),
    ]
}

/// Follows words until they run out. Its side-set pin is OE, and its `out` pins are the row lines.
///
/// It never waits for a word within a row, so no row stays lit. ISR holds the clocks after a mark.
pub const fn scan(period: u32, has_marks: bool) -> [u16; 13] {
    let nothing = copy(MovDestination::Y, MovSource::Y);
    let [a, b, c, d, e] = match has_marks {
        true => [
            wait(SCAN_BEAT),
            side(jump(If::YDecNonZero, SCAN + 6), true),
            side(copy(MovDestination::X, MovSource::ISR), false),
            wait(SCAN_BEAT),
            jump(If::XDecNonZero, SCAN + 9),
        ],
        false => [
            side(delayed(nothing, period / 2 - 1), true),
            side(delayed(jump(If::YDecNonZero, SCAN + 6), period - period / 2 - 1), false),
            nothing,
            nothing,
            nothing,
        ],
    };
    [
        out(OutDestination::PINS, LINE_BITS),
        out(OutDestination::X, WAIT_BITS),
        out(OutDestination::Y, PULSE_BITS),
        wait(SCAN_BEAT),
        jump(If::XDecNonZero, SCAN + 3),
        jump(If::YIsZero, SCAN),
        a,
        b,
        c,
        d,
        e,
        jump(If::OutputShiftRegisterNotEmpty, SCAN),
        raise(SCANNED),
    ]
}
