//! Plays chips that store the picture and make their own PWM.
//!
//! Two things go on at once, and each interrupts when it has finished a piece. The *upload* sends a
//! command, or all grey words. The *scan* passes over the rows a few times, and then rests in the dark.
//! When the upload is complete and the scan has had its turns, the scan rests while the next picture's
//! opening shows what was uploaded.

mod programs;

use core::marker::PhantomData;
use core::sync::atomic::{AtomicU32, Ordering};

use pio_core::OutDestination;
use programs::{LEAST_PERIOD, SCANNED, UPLOADED, scan_word, with_count};

use super::PioConfig;
use super::config::Derived;
use super::machines::{self, COLUMNS, LIGHT, Machines};
use super::script::Script;
use super::timing::Timing;
use crate::handover::{FrameSource, Frames};
use crate::hub75::chips::pwm::{CHANNELS, Command, Pwm, Scan};
use crate::hub75::{self, timing::PWM_CLOCK_HZ};
use crate::picture::Layout;
use crate::schedule::time::{max, min};
use crate::wire::pace::cycles_in;

/// The third machine. Those of the plain driver upload and scan.
const CLOCK: u8 = 2;
const ALL: u32 = 1 << COLUMNS | 1 << LIGHT | 1 << CLOCK;

/// A chip spreads its PWM over at most `MOST_SCANS` scans, and begins afresh with each picture.
const MOST_SCANS: u32 = 64;
/// A longer run of the scan would keep a finished upload waiting.
const LONGEST_RUN: u32 = 8;

/// The script's first words say how far things are. A command's colours follow, and then the scan.
const NEXT_COMMAND: usize = 0;
const NEXT_REGISTER: usize = 1;
const SCANS_BEGUN: usize = 2;
const BRIGHTNESS: usize = 3;
const COLORS: usize = 4;
/// The colours take four words, from an address that is a multiple of 16.
const SCAN_WORDS: usize = COLORS + 7;

/// For `NEXT_COMMAND`: the grey words are on their way, or have arrived.
const SENDING_GREYS: u32 = u32::MAX - 1;
const COMPLETE: u32 = u32::MAX;
/// For `NEXT_REGISTER`: nothing has been uploaded yet, so all are due.
const ALL_REGISTERS: u32 = u32::MAX;
/// For `SCANS_BEGUN`.
const RESTING: u32 = 0;

/// A new brightness is first in the grey words of an upload. The scan follows when that picture is shown,
/// since the new scan with the old grey words could be many times too bright.
#[derive(Clone, Copy)]
struct Brightness {
    wanted: u8,
    uploaded: u8,
    scanned: u8,
}

/// The lowest four bits, each in a byte of its own, the highest first.
#[inline(always)]
fn in_bytes(bits: u16) -> u32 {
    // The product has a copy of them in each byte, each a bit further up than the one before.
    (u32::from(bits & 0xF) * 0x0804_0201) >> 3 & 0x0101_0101
}

pub struct Player<'a, C: PioConfig> {
    machines: Machines,
    words: &'a [AtomicU32],
    config: PhantomData<C>,
}

impl<'a, C: PioConfig> Player<'a, C> {
    /// Nothing runs this for other chips, but it must compile for them.
    const PWM: Option<Pwm> = C::WIRING.chip.pwm;
    const ROWS: u32 = Derived::<C>::ROWS as u32;
    const LINE: usize = hub75::shape::<C>().columns;
    const BYTE_BITS: u8 = 8 - C::WIRING.first_bit;

    const CYCLES: u32 = max(Timing::<C>::PERIOD, C::CPU_HZ.div_ceil(PWM_CLOCK_HZ));
    const DIVIDER: u32 = Self::CYCLES.div_ceil(16);
    /// The period of a clock, in the machines' own cycles.
    const PERIOD: u32 = max(Self::CYCLES.div_ceil(Self::DIVIDER), LEAST_PERIOD);
    const HZ: u32 = C::CPU_HZ / (Self::PERIOD * Self::DIVIDER);

    /// In clocks: a row chip's step, and a row's time in the dark and in the light.
    const STEP: u32 = cycles_in(C::ROW_CLOCK_NS, Self::HZ);
    const DEAD: u32 = max(cycles_in(C::DEAD_TIME_NS, Self::HZ), Pwm::CLOCKS_BEFORE_MARK as u32);
    const LIT: u32 = match Self::PWM {
        Some(Pwm { scan: Scan::Pulses(pulses), .. }) => pulses as u32,
        Some(Pwm { scan: Scan::Marks { row_clocks, .. }, .. }) => {
            row_clocks as u32 - Pwm::CLOCKS_BEFORE_MARK as u32
        }
        None => 1,
    };
    /// Each word waits about two clocks more than it says.
    const ROW: u32 =
        2 * C::ROW_LINES.has_clock() as u32 * (Self::STEP + 2) + Self::DEAD + 2 + Self::LIT;

    /// The scans that each picture gets at least: as many as `FRAME_HZ` allows.
    const SCANS: u32 = {
        let scans = Self::HZ / max(C::FRAME_HZ, 1) / (Self::ROW * Self::ROWS);
        1 << max(min(scans, MOST_SCANS), 1).ilog2()
    };
    /// The scans of one run, as far as the script has room for their words.
    const RUN: u32 = {
        // Row 0 may take a second clock of its row chip.
        let scan = if C::ROW_LINES.has_clock() { 3 * Self::ROWS + 2 } else { Self::ROWS };
        let room = (size_of::<Script<C>>() / 4).saturating_sub(SCAN_WORDS) as u32 / scan;
        assert!(room > 0 || Self::PWM.is_none(), "PWM chips need more rows or more bits than this");
        1 << max(min(room, LONGEST_RUN), 1).ilog2()
    };

    pub fn new(machines: Machines, script: &'a Script<C>) -> Self {
        Self { machines, words: script.words(), config: PhantomData }
    }

    #[inline(always)]
    fn get(&self, place: usize) -> u32 {
        self.words[place].load(Ordering::Relaxed)
    }

    #[inline(always)]
    fn set(&self, place: usize, value: u32) {
        self.words[place].store(value, Ordering::Relaxed);
    }

    const fn turns(scan: Scan, begins_picture: bool) -> u8 {
        match scan {
            Scan::Pulses(pulses) => pulses - 1,
            Scan::Marks { first, .. } if begins_picture => first,
            Scan::Marks { others, .. } => others,
        }
    }

    fn brightness(&self) -> Brightness {
        let [wanted, uploaded, scanned, _] = self.get(BRIGHTNESS).to_le_bytes();
        Brightness { wanted, uploaded, scanned }
    }

    fn note(&self, Brightness { wanted, uploaded, scanned }: Brightness) {
        self.set(BRIGHTNESS, u32::from_le_bytes([wanted, uploaded, scanned, 0]));
    }

    /// The light follows with the next picture that is uploaded.
    pub fn set_brightness(&self, wanted: u8) {
        critical_section::with(|_| self.note(Brightness { wanted, ..self.brightness() }));
    }

    /// The zeroes below a level in its grey word, and the 256ths of the scans to keep.
    ///
    /// Moving the level down halves the light and costs nothing. Scanning less often does the rest.
    fn dimmed(pwm: &Pwm, brightness: u8) -> (u8, u32) {
        let (mut zeroes, mut share) = (pwm.zeroes(C::Layout::BITS), u32::from(brightness) + 1);
        while zeroes > 1 && share <= 128 {
            (zeroes, share) = (zeroes - 1, 2 * share);
        }
        (zeroes, share)
    }

    /// Writes the words of a run while the scan rests. Their count is the same at any brightness.
    #[inline(never)]
    fn write_scan(&self, brightness: u8) -> u32 {
        let Some(pwm) = (const { &Self::PWM }) else { return 0 };
        let share = Self::dimmed(pwm, brightness).1;
        let dark = Self::DEAD + (Self::ROW * 256).div_ceil(share) - Self::ROW;
        let turns = Self::turns(pwm.scan, false);
        let mut count = 0;
        for row in (0..Self::RUN).flat_map(|_| 0..Self::ROWS as u8) {
            let steps = (0..).map_while(|index| C::ROW_LINES.step(row, index));
            let steps = steps.map(|lines| scan_word(lines, Self::STEP, 0));
            for word in steps.chain([scan_word(C::ROW_LINES.held(row), dark, turns)]) {
                self.set(SCAN_WORDS + count, word);
                count += 1;
            }
        }
        count as u32
    }

    /// Readies halted machines.
    pub fn prepare(&self, brightness: u8) {
        let Some(pwm) = Self::PWM else { return };
        let (block, pins) = (self.machines.block(), self.machines.0.pins);
        let [upload, scan, clock] = [COLUMNS, LIGHT, CLOCK].map(|number| block.machine(number));
        self.machines.clear::<C>(ALL);
        machines::preset(upload, OutDestination::ISR, (Self::LINE / CHANNELS - 1) as u32);
        if let Scan::Marks { others, .. } = pwm.scan {
            machines::preset(scan, OutDestination::ISR, Self::LIT - u32::from(others) - 1);
        }
        let has_marks = const { matches!(Self::PWM, Some(Pwm { scan: Scan::Marks { .. }, .. })) };
        self.machines.load(
            scan,
            &programs::scan(Self::PERIOD, has_marks),
            programs::SCAN,
            programs::SCAN,
        );
        self.machines.load(clock, &programs::clock(Self::PERIOD), programs::CLOCK, programs::CLOCK);
        clock.pin_control.write(machines::pin_control((0, 0), pins.clock, pins.clock));
        self.machines.connect::<C>(pins.latch);
        [upload, scan, clock].iter().for_each(|machine| machine.divider.write(Self::DIVIDER << 16));
        self.machines.feed(LIGHT, 4, self.write_scan(brightness), 0);
        self.note(Brightness { wanted: brightness, uploaded: brightness, scanned: brightness });
        self.set(NEXT_COMMAND, 0);
        self.set(NEXT_REGISTER, ALL_REGISTERS);
        self.set(SCANS_BEGUN, RESTING);
    }

    pub fn run<const N: usize>(&self, frames: &mut Frames<'static, C, N>) {
        self.machines.run(1 << LIGHT | 1 << CLOCK, 1 << UPLOADED | 1 << SCANNED);
        self.upload_more(frames);
    }

    /// Lets the scan finish its row, because a chip keeps a row lit in which its pulses or clocks stop.
    /// The upload finishes its piece too, because a command that is cut short is another command.
    ///
    /// The interrupt must begin nothing more meanwhile.
    pub fn finish(&self) {
        let block = self.machines.block();
        self.machines.abort(&[LIGHT]);
        self.machines.wait_until_starved(LIGHT);
        while block.control().read() & 1 << COLUMNS != 0
            && block.flags().read() & 1 << UPLOADED == 0
        {}
    }

    #[inline]
    pub fn on_interrupt<const N: usize>(&self, frames: &mut Frames<'static, C, N>) {
        let block = self.machines.block();
        let flags = block.flags().read() & (1 << UPLOADED | 1 << SCANNED);
        if flags & 1 << UPLOADED != 0 {
            // It raises its flag again and again until it is halted.
            block.control().clear_bits(1 << COLUMNS);
        }
        block.flags().write(flags);
        if flags & 1 << UPLOADED != 0 {
            self.upload_more(frames);
        }
        if flags & 1 << SCANNED == 0 {
            return;
        }
        if self.get(NEXT_COMMAND) == COMPLETE && self.get(SCANS_BEGUN) >= Self::SCANS {
            self.set(SCANS_BEGUN, RESTING);
            self.set(NEXT_COMMAND, 0);
            self.upload_more(frames);
        } else {
            self.scan_more();
        }
    }

    fn scan_more(&self) {
        let Some(pwm) = Self::PWM else { return };
        let scans = self.get(SCANS_BEGUN);
        let turns = Self::turns(pwm.scan, scans == RESTING);
        let first = SCAN_WORDS + C::ROW_LINES.steps();
        self.set(
            first,
            self.get(first) & !programs::PULSES | scan_word(0, 0, turns) & programs::PULSES,
        );
        self.set(SCANS_BEGUN, scans.saturating_add(Self::RUN));
        self.machines.send(LIGHT, self.words[SCAN_WORDS..].as_ptr() as usize);
    }

    #[inline(never)]
    fn upload_more<const N: usize>(&self, frames: &mut Frames<'static, C, N>) {
        let Some(pwm) = (const { &Self::PWM }) else { return };
        let (mut index, mut register) = (self.get(NEXT_COMMAND), self.get(NEXT_REGISTER));
        if index == SENDING_GREYS {
            let is_first = register == ALL_REGISTERS;
            register = register.wrapping_add(1);
            self.set(
                NEXT_REGISTER,
                if register < pwm.register_count() as u32 { register } else { 0 },
            );
            if !is_first {
                return self.set(NEXT_COMMAND, COMPLETE);
            }
            // Nothing is on show yet, so there is no scan to wait for.
            (index, register) = (0, 0);
        }
        if index as usize == pwm.protocol.opening.len() && register != ALL_REGISTERS {
            let brightness = self.brightness();
            if brightness.scanned != brightness.uploaded {
                self.write_scan(brightness.uploaded);
                self.note(Brightness { scanned: brightness.uploaded, ..brightness });
            }
            self.scan_more();
        }
        // After the first picture, one register a picture restores any that the chips have lost.
        let registers = if register == ALL_REGISTERS {
            (0, pwm.register_count())
        } else {
            (register as usize, 1)
        };
        match pwm.command(index as usize, registers, 1, Self::ROWS as usize) {
            Some(command) => {
                self.set(NEXT_COMMAND, index + 1);
                self.send_command(command);
            }
            None => {
                self.set(NEXT_COMMAND, SENDING_GREYS);
                frames.begin_frame();
                frames.wake_task();
                let (bytes, brightness) = (frames.shown().bytes(), self.brightness());
                self.note(Brightness { uploaded: brightness.wanted, ..brightness });
                let zeroes = Self::dimmed(pwm, brightness.wanted).0;
                let program =
                    const { programs::greys(Self::PERIOD, Self::BYTE_BITS, C::Layout::BITS) };
                let program = with_count(program, programs::ZEROES_AT, zeroes);
                self.machines.feed(COLUMNS, 1, Derived::<C>::BYTES, 0);
                self.begin_upload(&program, bytes.as_ptr() as usize);
            }
        }
    }

    #[inline(always)]
    fn send_command(&self, command: Command) {
        // The DMA goes round and round these 16 bytes, so every chip gets the same word.
        let skipped = (self.words[COLORS..].as_ptr() as usize).wrapping_neg() % CHANNELS / 4;
        let colors = &self.words[COLORS + skipped..][..4];
        let [red, green, blue] = command.words.unwrap_or_default();
        for (word, shift) in colors.iter().zip([12, 8, 4, 0]) {
            let lines = in_bytes(red >> shift)
                | in_bytes(green >> shift) << 1
                | in_bytes(blue >> shift) << 2;
            word.store((lines * 0b1001) << C::WIRING.first_bit, Ordering::Relaxed);
        }
        let clocks = command.clocks(Self::LINE) as u32;
        self.machines
            .block()
            .machine(COLUMNS)
            .fifo
            .write(clocks - u32::from(command.latch_clocks) - 1);
        self.machines.feed(COLUMNS, 1, clocks, CHANNELS.ilog2());
        let program = const { programs::command(Self::PERIOD, Self::BYTE_BITS) };
        let program = with_count(program, programs::LATCH_CLOCKS_AT, command.latch_clocks);
        self.begin_upload(&program, colors.as_ptr() as usize);
    }

    /// The machine starts last, so that it never waits for a byte while the clock goes on.
    #[inline(always)]
    fn begin_upload(&self, program: &[u16], address: usize) {
        let (block, last) = (self.machines.block(), programs::UPLOAD + program.len() as u8 - 1);
        self.machines.send(COLUMNS, address);
        self.machines.load(block.machine(COLUMNS), program, programs::UPLOAD, last);
        block.control().set_bits(1 << COLUMNS);
    }
}
