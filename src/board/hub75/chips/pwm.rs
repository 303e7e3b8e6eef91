//! What chips that store a picture and make their own PWM have in common.
//!
//! Such a chip takes a 16-bit *grey word* for each LED. A *command* is the number of clocks under the
//! latch, and acts on the last 16 bits in each chip. One command stores a grey word, and another shows
//! the stored picture from row 0 on. OE is no enable: the chip counts rows by its pulses.

use super::Chip;

/// The outputs of a chip, and the bits of its words.
pub const CHANNELS: usize = 16;
const ADDRESSED_WRITE: u8 = 5;
/// The clocks between an opening command and the next command. Other libraries leave 3 to 16.
const IDLE_CLOCKS: u8 = 8;
/// The addressed register that holds the scan count, and the bits that it has there.
const ROWS_REGISTER: (u16, u16) = (0x02, 0x3F);

#[derive(Debug)]
pub struct Protocol {
    /// The commands that begin each picture, while the scan rests. One of them shows the last picture.
    pub opening: &'static [u8],
    /// The command that each write needs just before it.
    pub permit: Option<u8>,
    pub writes: Writes,
    pub scan: Scan,
}

#[derive(Debug)]
pub enum Writes {
    /// Each register has its own command. These bits of the first hold the scan count.
    Numbered { commands: &'static [u8], rows_mask: u16 },
    /// A word's high byte says which register it is for. The words `before` unlock the chip for one
    /// register, and those `after` lock it again.
    Addressed { before: &'static [u16], after: &'static [u16] },
}

#[derive(Clone, Copy, Debug)]
pub enum Scan {
    /// OE clocks the PWM, with this number of pulses for each row.
    Pulses(u8),
    /// CLK clocks the PWM, and must not stop. A pulse of `first` clocks begins row 0, and one of `others` each other row.
    Marks { first: u8, others: u8, row_clocks: u16 },
}

#[derive(Clone, Copy, Debug)]
pub struct Pwm {
    pub protocol: &'static Protocol,
    /// For the R, the G and the B lines.
    registers: [&'static [u16]; 3],
    pub scan: Scan,
    grey_bits: u8,
    pub late_latches: u8,
}

#[derive(Clone, Copy)]
pub struct Command {
    pub latch_clocks: u8,
    /// The clocks that part the latch of a command with no words from the latch before it.
    idle_clocks: u8,
    /// What every chip on the R, the G and the B lines must hold. A command with none is only its clocks.
    pub words: Option<[u16; 3]>,
}

impl Command {
    const fn bare(latch_clocks: u8, idle_clocks: u8) -> Self {
        Self { latch_clocks, idle_clocks, words: None }
    }

    const fn with_words(latch_clocks: u8, words: [u16; 3]) -> Self {
        Self { latch_clocks, idle_clocks: 0, words: Some(words) }
    }

    /// Its length, on a chain of `columns` outputs.
    pub const fn clocks(self, columns: usize) -> usize {
        if self.words.is_some() { columns } else { (self.latch_clocks + self.idle_clocks) as usize }
    }

    /// R1 to B2, from the lowest bit up, at the clock that is `left` clocks from the end.
    pub const fn colors(self, left: usize) -> u8 {
        let Some([red, green, blue]) = self.words else { return 0 };
        let bit = (left - 1) % CHANNELS;
        (red >> bit & 1 | (green >> bit & 1) << 1 | (blue >> bit & 1) << 2) as u8 * 0b1001
    }
}

impl Chip {
    pub(super) const fn with_pwm(
        protocol: &'static Protocol,
        registers: &'static [u16],
        grey_bits: u8,
    ) -> Self {
        let (registers, scan) = ([registers; 3], protocol.scan);
        Self {
            pwm: Some(Pwm { protocol, registers, scan, grey_bits, late_latches: 0 }),
            ..Self::PLAIN
        }
    }

    const fn own_pwm(self) -> Pwm {
        self.pwm
            .expect("that setting is only for chips that make their own PWM, such as the FM6373")
    }

    /// Gives a PWM chip your own registers, for the R, the G and the B lines. `ledmux-sim replay` prints
    /// those of a recorded card in this form. The scan count is filled in from the `Config`.
    ///
    /// An FM6353 or FM6363 takes registers 1 to 4 and the debug register. The FM6373 and its kin take any
    /// list of words with an address in the high byte, without those that unlock the chip and lock it again.
    ///
    /// ```
    /// use ledmux::hub75::Chip;
    ///
    /// const ALL: &[u16] = &[0x0070, 0x7C80, 0x40F7, 0x4040, 0x0008];
    /// const MINE: Chip = Chip::ICN2053.registers([ALL; 3]).grey_bits(14);
    /// ```
    ///
    /// # Panics
    ///
    /// If the chip makes no PWM, or the lists do not fit it. In a `Config` that stops the build.
    pub const fn registers(self, registers: [&'static [u16]; 3]) -> Self {
        let (pwm, count) = (self.own_pwm(), registers[0].len());
        assert!(
            count > 0 && registers[1].len() == count && registers[2].len() == count,
            "each colour needs as many registers as the others, and one at least"
        );
        if let Writes::Numbered { commands, .. } = pwm.protocol.writes {
            assert!(
                count == commands.len(),
                "this chip takes registers 1 to 4 and the debug register"
            );
        }
        Self { pwm: Some(Pwm { registers, ..pwm }), ..self }
    }

    /// Says that a PWM chip's grey lies in the lowest `grey_bits` bits of its word. Too many make bright
    /// shades clip, and too few make the panel dim.
    ///
    /// # Panics
    ///
    /// If the chip makes no PWM, or there are not 2 to 16. In a `Config` that stops the build.
    pub const fn grey_bits(self, grey_bits: u8) -> Self {
        assert!(grey_bits >= 2 && grey_bits <= 16, "a grey word has 2 to 16 bits");
        Self { pwm: Some(Pwm { grey_bits, ..self.own_pwm() }), ..self }
    }

    /// Sends a PWM chip its data `late_latches` latches early, for a panel on which it lands late. One latch is a
    /// pixel to the right, and 16 are a row down.
    ///
    /// # Panics
    ///
    /// If the chip makes no PWM, which in a `Config` stops the build.
    pub const fn late_latches(self, late_latches: u8) -> Self {
        Self { pwm: Some(Pwm { late_latches, ..self.own_pwm() }), ..self }
    }

    /// Sets the clocks that a row of an FM6373 or its kin lasts at least, to suit your own registers.
    ///
    /// # Panics
    ///
    /// For any other chip, or unless there are 32 to 1,024. In a `Config` that stops the build.
    pub const fn row_clocks(self, row_clocks: u16) -> Self {
        assert!(row_clocks >= 32 && row_clocks <= 1_024, "a row lasts 32 to 1,024 clocks");
        let pwm = self.own_pwm();
        let Scan::Marks { first, others, .. } = pwm.scan else {
            panic!("this chip's rows are timed by pulses, not by clocks")
        };
        Self { pwm: Some(Pwm { scan: Scan::Marks { first, others, row_clocks }, ..pwm }), ..self }
    }
}

impl Pwm {
    /// The clocks by which a change of the address comes before a mark.
    pub const CLOCKS_BEFORE_MARK: usize = 5;

    pub const fn register_count(&self) -> usize {
        self.registers[0].len()
    }

    /// The commands that come before a picture's grey words, by their `index`: the opening, and then those
    /// that write `count` registers from `first` on. Each unlock lets `in_each_unlock` of them in.
    #[inline(always)]
    pub const fn command(
        &self,
        index: usize,
        (first, count): (usize, usize),
        in_each_unlock: usize,
        rows: usize,
    ) -> Option<Command> {
        let Protocol { opening, permit, .. } = self.protocol;
        let Some(mut index) = index.checked_sub(opening.len()) else {
            return Some(Command::bare(opening[index], IDLE_CLOCKS));
        };
        let permit = match permit {
            Some(permit) if index == 0 => Some(Command::bare(*permit, IDLE_CLOCKS)),
            Some(permit) if index % 2 == 0 => Some(Command::bare(*permit, 1)),
            _ => None,
        };
        if self.protocol.permit.is_some() {
            index /= 2;
        }
        let (before, after) = self.keys();
        let length = before.len() + in_each_unlock + after.len();
        let (done, index) = (index / length * in_each_unlock, index % length);
        let key = match index.checked_sub(before.len()) {
            _ if done >= count => return None,
            _ if permit.is_some() => return permit,
            None => before[index],
            Some(index) if index >= in_each_unlock => after[index - in_each_unlock],
            Some(index) => return Some(self.write(first + done + index, rows)),
        };
        Some(Command::with_words(ADDRESSED_WRITE, [key; 3]))
    }

    /// The words that unlock the registers, and those that lock them again.
    #[inline(always)]
    const fn keys(&self) -> (&[u16], &[u16]) {
        match self.protocol.writes {
            Writes::Addressed { before, after } => (before, after),
            Writes::Numbered { .. } => (&[], &[]),
        }
    }

    /// The write that locks the registers, which a locked chip can take any number of times.
    pub const fn lock(&self) -> Option<Command> {
        match self.keys() {
            (_, [.., last]) => Some(Command::with_words(ADDRESSED_WRITE, [*last; 3])),
            _ => None,
        }
    }

    #[inline(always)]
    const fn write(&self, register: usize, rows: usize) -> Command {
        let (mut words, mut color) = ([0; 3], 0);
        let mut latch_clocks = ADDRESSED_WRITE;
        while color < words.len() {
            let word = self.registers[color][register];
            let rows_mask = match self.protocol.writes {
                Writes::Numbered { commands, rows_mask } => {
                    latch_clocks = commands[register];
                    if register == 0 { rows_mask } else { 0 }
                }
                Writes::Addressed { .. } if word >> 8 == ROWS_REGISTER.0 => ROWS_REGISTER.1,
                Writes::Addressed { .. } => 0,
            };
            let lowest_bit = rows_mask & rows_mask.wrapping_neg();
            words[color] = word & !rows_mask | ((rows as u16 - 1) * lowest_bit) & rows_mask;
            color += 1;
        }
        Command::with_words(latch_clocks, words)
    }

    /// Stops the build if the chip cannot show a picture of this shape and depth.
    pub const fn check(&self, (columns, rows): (usize, usize), bits: u8) {
        assert!(columns % CHANNELS == 0, "PWM chips need a multiple of 16 columns");
        assert!(bits < self.grey_bits, "the panel's depth must be less than its chips' grey bits");
        let most_rows = match self.protocol.writes {
            Writes::Numbered { rows_mask, .. } => (rows_mask >> 8) + 1,
            Writes::Addressed { .. } => ROWS_REGISTER.1 + 1,
        };
        assert!(rows <= most_rows as usize, "this chip cannot scan this many row addresses");
    }

    /// The zeroes below a level of `bits` bits in its grey word, at full brightness.
    pub const fn zeroes(&self, bits: u8) -> u8 {
        self.grey_bits - bits
    }
}
