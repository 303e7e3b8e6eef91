//! The two PIO programs. One shifts and latches lines; the other follows the script, which says
//! which row to select and how long to light it.

use pio_core::{Assembler, IrqIndexMode, JmpCondition, MovDestination, MovOperation, MovSource};
use pio_core::{OutDestination, Program, SetDestination, SideSet, WaitSource};

/// The flag that interrupts the processor.
pub const FRAME_END: u8 = 0;
/// The flags between the two programs.
const DARK: u8 = 4;
const LATCHED: u8 = 5;

/// A word of the script holds, from its low end: cycles, the row lines, and an `Action`.
pub const CYCLE_BITS: u8 = 22;
const LINE_BITS: u8 = 5;
const ACTION_BITS: u8 = 5;

/// What a word does. Each value is a place in the `light` program, which stands at address 0.
#[derive(Clone, Copy)]
pub enum Action {
    /// Stays dark for the word's cycles, and `REST_CYCLES` more.
    Rest = 3,
    /// Latches the next line, and stays dark.
    Skip = 5,
    /// Interrupts the processor. With no further word, the program then waits in the dark.
    EndFrame = 8,
    /// Latches the next line, and lights it for one cycle more than it says.
    Show = 10,
}

/// What a `Rest` takes by itself.
pub const REST_CYCLES: u32 = 5;
/// The instructions from one light to the next: of `light`, and of `columns` besides its latch pulse.
pub const LIGHT_GAP: u32 = 5;
pub const COLUMNS_GAP: u32 = HOLD_CYCLES + SETTLE_CYCLES + 2;
/// The cycles of `columns`, with one turn of each loop: before the latch falls, and from there to its flag.
pub const HOLD_CYCLES: u32 = 2;
pub const SETTLE_CYCLES: u32 = 3;
/// From that flag to the light.
pub const HAND_OVER_CYCLES: u32 = 2;

pub fn word(action: Action, row_lines: u8, cycles: u32) -> u32 {
    let cycles = cycles.min((1 << CYCLE_BITS) - 1);
    ((action as u32) << LINE_BITS | u32::from(row_lines)) << CYCLE_BITS | cycles
}

/// One optional side-set pin, which leaves three bits for delays.
fn assembler() -> Assembler<16> {
    Assembler::new_with_side_set(SideSet::new(true, 1, false))
}

/// Takes one cycle more than X says.
fn count_x_down(asm: &mut Assembler<16>) {
    let mut again = asm.label();
    asm.bind(&mut again);
    asm.jmp(JmpCondition::XDecNonZero, &mut again);
}

/// Its side-set pin is OE, and its `out` pins are the row lines.
pub fn light() -> Program<16> {
    let mut asm = assembler();
    let (mut fetch, mut lit) = (asm.label(), asm.label());
    let latch = |asm: &mut Assembler<16>| {
        asm.irq(false, false, DARK, IrqIndexMode::DIRECT);
        asm.wait(1, WaitSource::IRQ, LATCHED, false);
    };
    asm.bind(&mut fetch);
    asm.out_with_side_set(OutDestination::X, CYCLE_BITS, 1);
    asm.out(OutDestination::PINS, LINE_BITS);
    asm.out(OutDestination::PC, ACTION_BITS);
    // Rest
    count_x_down(&mut asm);
    asm.jmp(JmpCondition::Always, &mut fetch);
    // Skip
    latch(&mut asm);
    asm.jmp(JmpCondition::Always, &mut fetch);
    // EndFrame
    asm.irq(false, false, FRAME_END, IrqIndexMode::DIRECT);
    asm.jmp(JmpCondition::Always, &mut fetch);
    // Show, which wraps round to the fetch.
    latch(&mut asm);
    asm.bind(&mut lit);
    asm.jmp_with_side_set(JmpCondition::XDecNonZero, &mut lit, 0);
    asm.assemble_program()
}

/// What the `columns` program depends on. Times are in its own cycles.
pub struct Columns {
    /// The bits of a byte, from the top down to R1.
    pub bits: u8,
    pub clock_low: u8,
    pub clock_high: u8,
    pub latch_clocks: u8,
    pub settle_turns: u8,
}

/// Its side-set pin is CLK, its `set` pin LAT, and its `out` pins are the colours. Y holds one less
/// than the columns before the latch, and ISR the turns for which it holds the latch.
pub fn columns(settings: Columns) -> Program<16> {
    let Columns { bits, clock_low, clock_high, latch_clocks, settle_turns } = settings;
    let (mut asm, low, high) = (assembler(), clock_low - 1, clock_high - 1);
    let shift_x_columns = |asm: &mut Assembler<16>| {
        let mut column = asm.label();
        asm.bind(&mut column);
        asm.out_with_delay_and_side_set(OutDestination::PINS, bits, low, 0);
        asm.jmp_with_delay_and_side_set(JmpCondition::XDecNonZero, &mut column, high, 1);
    };
    asm.mov(MovDestination::X, MovOperation::None, MovSource::Y);
    shift_x_columns(&mut asm);
    asm.wait_with_side_set(1, WaitSource::IRQ, DARK, false, 0);
    asm.set_with_delay(SetDestination::PINS, 1, low);
    if latch_clocks > 0 {
        asm.set(SetDestination::X, latch_clocks - 1);
        shift_x_columns(&mut asm);
        asm.nop_with_delay_and_side_set(low, 0);
    }
    asm.mov(MovDestination::X, MovOperation::None, MovSource::ISR);
    count_x_down(&mut asm);
    asm.set(SetDestination::PINS, 0);
    asm.set(SetDestination::X, settle_turns);
    count_x_down(&mut asm);
    asm.irq(false, false, LATCHED, IrqIndexMode::DIRECT);
    asm.assemble_program()
}
