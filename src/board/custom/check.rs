//! Reads a map at compile time, and stops the build if it cannot work.

use super::Leds;
use crate::message::Message;

const MOST_ROWS: usize = 255;
const MOST_COLUMNS: usize = 512;

/// A bit for each column.
pub type Columns = [u8; MOST_COLUMNS / 8];

/// A map together with the sizes that it must fit.
#[derive(Clone, Copy)]
pub struct Wired {
    pub leds: Leds,
    pub row_outputs: &'static [u16],
    pub width: usize,
    pub height: usize,
    pub colors: usize,
    pub rows: usize,
    pub columns: usize,
}

impl Wired {
    /// The row and the column of an LED, if there is one at that place.
    pub const fn led(&self, x: usize, y: usize, color: usize) -> Option<(usize, usize)> {
        match self.leds {
            Leds::InOrder => Some((y, color * self.width + x)),
            Leds::Columns(columns) => Some((y, columns[color * self.width + x] as usize)),
            Leds::Each(leds) => match leds[(color * self.height + y) * self.width + x] {
                Leds::NONE => None,
                (row, column) => Some((row as usize, column as usize)),
            },
        }
    }

    /// Checks everything, and returns the columns that have an LED.
    pub const fn check(&self) -> Columns {
        self.check_sizes();
        let first_rows = self.first_rows();
        let (mut taken, mut used) = ([[0; MOST_COLUMNS / 8]; MOST_ROWS], [0; MOST_COLUMNS / 8]);
        let mut led = 0;
        while led < self.width * self.height * self.colors {
            let (x, y) = (led % self.width, led / self.width % self.height);
            let color = led / self.width / self.height;
            led += 1;
            let Some((row, column)) = self.led(x, y, color) else { continue };
            let fault = if row >= self.rows {
                ", but the `Grid` has no such row"
            } else if column >= self.columns {
                ", but the `Grid` has no such column"
            } else if !self.row_outputs.is_empty() && row >= self.row_outputs.len() {
                ", but ROW_OUTPUTS has no output for that row"
            } else if row < self.row_outputs.len() && self.row_outputs[row] as usize == column {
                ", which are one and the same output"
            } else if has(&taken[first_rows[row]], column) {
                ", where there is another LED already"
            } else {
                taken[first_rows[row]][column / 8] |= 1 << (column % 8);
                used[column / 8] |= 1 << (column % 8);
                continue;
            };
            let which = if self.colors > 1 { ["red ", "green ", "blue "][color] } else { "" };
            let message = Message::new("the map puts the ").text(which).text("LED at x = ");
            let message = message.number(x as u32).text(", y = ").number(y as u32);
            message
                .text(" on row ")
                .number(row as u32)
                .text(" and column ")
                .number(column as u32)
                .text(fault)
                .fail();
        }
        used
    }

    const fn check_sizes(&self) {
        assert!(self.width > 0 && self.height > 0, "the width and the height must be above 0");
        assert!(self.rows >= 1 && self.rows <= MOST_ROWS, "1 to 255 rows can take turns");
        assert!(self.columns <= MOST_COLUMNS, "a row has 512 columns at most");
        assert!(self.row_outputs.len() <= self.rows, "ROW_OUTPUTS has more rows than the `Grid`");
        let (listed, needed) = match self.leds {
            Leds::InOrder => return,
            Leds::Columns(columns) => (columns.len(), self.width * self.colors),
            Leds::Each(leds) => (leds.len(), self.width * self.height * self.colors),
        };
        if listed != needed {
            let message = Message::new("the map's LEDS has ").number(listed as u32);
            message
                .text(" entries, but a `Panel` of this size needs ")
                .number(needed as u32)
                .fail();
        }
    }

    /// For each row, the first one that has the same output. Their LEDs are on one wire.
    const fn first_rows(&self) -> [usize; MOST_ROWS] {
        let (mut firsts, mut row, outputs) = ([0; MOST_ROWS], 0, self.row_outputs);
        while row < self.rows {
            firsts[row] = if row < outputs.len() { 0 } else { row };
            while row < outputs.len() && outputs[firsts[row]] != outputs[row] {
                firsts[row] += 1;
            }
            row += 1;
        }
        firsts
    }

    /// Whether the output of some row is also a column with an LED.
    pub const fn shares_outputs(&self, used: &Columns) -> bool {
        let mut outputs = self.row_outputs;
        while let [output, others @ ..] = outputs {
            if (*output as usize) < MOST_COLUMNS && has(used, *output as usize) {
                return true;
            }
            outputs = others;
        }
        false
    }

    /// One more than the highest output of a row, or 0.
    pub const fn end_of_row_outputs(&self) -> usize {
        let (mut outputs, mut end) = (self.row_outputs, 0);
        while let [output, others @ ..] = outputs {
            end = if *output as usize >= end { *output as usize + 1 } else { end };
            outputs = others;
        }
        end
    }
}

const fn has(columns: &Columns, column: usize) -> bool {
    columns[column / 8] >> (column % 8) & 1 != 0
}
