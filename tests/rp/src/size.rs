//! Finds the size of the panel that a firmware drives, from its pins.

use std::cell::Cell;
use std::path::Path;

use ledmux_sim::Board;

use crate::Pico;

const FIRST_ROW_LINE: u32 = 6;
const CLOCK: u64 = 1 << 11;
const LATCH: u64 = 1 << 12;
const ENABLE: u64 = 1 << 13;
/// After `SETTLED_LINES` lines of one length, the driver has finished setting up and calibrating.
const SETTLED_LINES: u32 = 12;
const ASK: &str = "name the panel's size, as in: cargo sim --board hub75-128x64";

/// The clocks of a line, and twice the addresses that are lit before row 0 comes round again.
pub fn driven_by(elf: &Path, argument: &str, has_pwm: bool) -> Result<(usize, usize), String> {
    let mut pico = Pico::start(elf, argument, Board::hub75(2, 2))?;
    let (levels, clocks, width, alike) =
        (Cell::new(ENABLE), Cell::new(0), Cell::new(0), Cell::new(0));
    let (last_row, rounds, rows) = (Cell::new(0), Cell::new(0), Cell::new(0));
    // PWM chips get a few spare clocks with each line, and commands, whose latch spans several clocks.
    let under_latch = Cell::new(0);
    let step: usize = if has_pwm { 16 } else { 1 };
    pico.run_until(|pico| {
        let old = levels.replace(pico.high);
        let (rose, fell) = (pico.high & !old, old & !pico.high);
        clocks.set(clocks.get() + usize::from(rose & CLOCK != 0));
        under_latch.set(under_latch.get() + u32::from(rose & CLOCK != 0 && pico.high & LATCH != 0));
        if fell & LATCH != 0 && alike.get() < SETTLED_LINES {
            let is_command = under_latch.take() > 1 && has_pwm;
            let line = clocks.take() / step * step * usize::from(!is_command);
            alike.set(if line > 0 && width.replace(line) == line { alike.get() + 1 } else { 0 });
        }
        if fell & ENABLE != 0 && alike.get() == SETTLED_LINES {
            let row = (pico.high >> FIRST_ROW_LINE & 31) as usize;
            rounds.set(rounds.get() + u32::from(row < last_row.replace(row)));
            rows.set(rows.get().max(row + 1));
        }
        rounds.get() == 2
    })
    .map_err(|cause| format!("the firmware shows no frames ({cause}): {ASK}"))?;
    Ok((width.get(), 2 * rows.get()))
}
