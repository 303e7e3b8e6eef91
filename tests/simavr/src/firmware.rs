//! The firmware's targets: their chips, boards and wiring, and the files that were built for them.

use std::path::{Path, PathBuf};
use std::time::Duration;

use ledmux_sim::{Board, Light};
use object::elf::PT_LOAD;
use object::read::elf::{ElfFile32, ProgramHeader};
use object::{LittleEndian, Object, ObjectSymbol};

#[derive(Clone, Copy)]
pub struct Chip {
    pub name: &'static str,
    pub flash: usize,
    /// What Arduino's bootloader takes of that.
    pub bootloader: usize,
    pub ram_start: u16,
    pub ram: u16,
    /// The cycles of a call, and of entering an interrupt.
    pub call_cycles: u64,
}

const M168: Chip = Chip {
    name: "atmega168",
    flash: 16 << 10,
    bootloader: 2048,
    ram_start: 0x100,
    ram: 1024,
    call_cycles: 4,
};
const M328P: Chip = Chip { name: "atmega328p", flash: 32 << 10, ram: 2048, ..M168 };
const M32U4: Chip = Chip { name: "atmega32u4", bootloader: 4096, ram: 2560, ..M328P };
const M2560: Chip = Chip {
    name: "atmega2560",
    flash: 256 << 10,
    bootloader: 8192,
    ram_start: 0x200,
    ram: 8192,
    call_cycles: 5,
};

#[derive(Clone, Copy)]
pub struct Target {
    pub name: &'static str,
    pub chip: Chip,
    pub bits: u8,
    /// The virtual board's name.
    board: &'static str,
    /// Each signal with its pin.
    wiring: &'static str,
}

const UNO: &str = "R1=D2 G1=D3 B1=D4 R2=D5 G2=D6 B2=D7 CLK=B0 LAT=B2 OE_N=B1 A=C0 B=C1 C=C2 D=C3";
const UNO_8_ROWS: &str = UNO.split_at(UNO.len() - " D=C3".len()).0;
const LEONARDO: &str =
    "R1=D0 G1=D1 B1=D2 R2=D3 G2=D4 B2=D5 CLK=B4 LAT=B5 OE_N=B6 A=F4 B=F5 C=F6 D=F7";
const HEADERS: &str =
    "R1=B2 G1=B3 B1=B4 R2=B5 G2=B6 B2=B7 CLK=D4 LAT=D7 OE_N=C6 A=F4 B=F5 C=F6 D=F7";
const MONO: &str = "DATA=B3 CLOCK=B5 LATCH=B2";
const P10: &str = "DATA=B3 CLOCK=B5 LATCH=B0 OE=B1 A=D6 B=D7";
const MEGA: &str = "R1=A2 G1=A3 B1=A4 R2=A5 G2=A6 B2=A7 CLK=B5 LAT=B4 OE_N=H6 A=F0 B=F1 C=F2 D=F3";
const BICOLOR: &str = "DATA=B3 CLOCK=B5 LATCH=D2 BLANK=D3 ROW_A=D4 ROW_B=D5 ROW_C=D6 ROW_D=D7";
const DECADE: &str = "DATA=B3 CLOCK=B4 LATCH=B5 ROW_CLOCK=D7 ROW_RESET=D6";
const COLORDUINO: &str = "SIN=D7 DCK=D6 LAT=C1 SELBK=C0 RST_N=C2 \
    ROW0=B0 ROW1=B1 ROW2=B2 ROW3=B3 ROW4=B4 ROW5=B5 ROW6=D3 ROW7=D4";
const RGB595: &str = "DATA=B3 CLOCK=B5 LATCH=B2 OE_N=B1";
const DIRECT: &str = "ROW0=D2 ROW1=D7 ROW2=C5 ROW3=D5 ROW4=B5 ROW5=C4 ROW6=B4 ROW7=C2 \
    COL0=D6 COL1=B3 COL2=B2 COL3=D3 COL4=C3 COL5=D4 COL6=B0 COL7=B1";
const LOL: &str = "P0=D2 P1=D3 P2=D4 P3=D5 P4=D6 P5=D7 P6=B0 P7=B1 P8=B2 P9=B3 P10=B4 P11=B5";

const fn target(
    name: &'static str,
    chip: Chip,
    bits: u8,
    board: &'static str,
    wiring: &'static str,
) -> Target {
    Target { name, chip, bits, board, wiring }
}

pub const TARGETS: [Target; 14] = [
    target("hub75", M328P, 1, "hub75-64x32", UNO),
    target("hub75-32u4", M32U4, 1, "hub75-64x32", LEONARDO),
    target("hub75-leonardo", M32U4, 1, "hub75-64x32", HEADERS),
    target("hub75-mega", M2560, 4, "hub75-64x32", MEGA),
    target("hub75-32x32", M328P, 4, "hub75-32x32", UNO),
    target("bicolor", M328P, 4, "bicolor", BICOLOR),
    target("decade", M328P, 1, "decade", DECADE),
    target("mono", M328P, 1, "mono", MONO),
    target("p10", M328P, 1, "p10-64x32", P10),
    target("colorduino", M328P, 8, "colorduino", COLORDUINO),
    target("rgb595", M168, 8, "rgb595", RGB595),
    target("rgb595-pwm", M168, 5, "rgb595", RGB595),
    target("direct", M328P, 4, "direct", DIRECT),
    target("lol", M328P, 4, "lol", LOL),
];

/// These have only still firmware.
const VARIANTS: [Target; 5] = [
    target("hub75-32x16", M328P, 4, "hub75-32x16", UNO_8_ROWS),
    target("hub75-32x16-deep", M328P, 6, "hub75-32x16", UNO_8_ROWS),
    target("hub75-56x32", M328P, 1, "hub75-56x32", UNO),
    target("hub75-24x32", M328P, 4, "hub75-24x32", UNO),
    target("p10-8mhz", M328P, 1, "p10-64x32", P10),
];

/// A pin of the processor.
#[derive(Clone, Copy)]
pub struct Pin {
    /// The address of `DDRx`, which `PORTx` follows.
    pub directions: u16,
    pub mask: u8,
}

impl Pin {
    /// From a name such as `B3`.
    pub fn named(name: &str) -> Self {
        let (port, bit) = (name.as_bytes()[0], name.as_bytes()[1] - b'0');
        let directions = if port == b'H' { 0x101 } else { 0x21 + 3 * u16::from(port - b'A') };
        Self { directions, mask: 1 << bit }
    }
}

impl Target {
    /// The target that a firmware runs on: the one with the longest name that begins the firmware's.
    pub fn of(firmware: &str) -> Option<Self> {
        let fitting =
            TARGETS.into_iter().chain(VARIANTS).filter(|target| firmware.starts_with(target.name));
        fitting.max_by_key(|target| target.name.len())
    }

    pub fn board(&self) -> Board {
        let board: Board = self.board.parse().expect("a known board");
        let board = board.latch_time(Duration::from_nanos(120), Duration::ZERO);
        if self.name == "p10" { board.clock_period(Duration::from_nanos(250)) } else { board }
    }

    pub fn pins(&self) -> impl Iterator<Item = (&'static str, Pin)> {
        let pairs = self.wiring.split_whitespace().filter_map(|pair| pair.split_once('='));
        pairs.map(|(signal, pin)| (signal, Pin::named(pin)))
    }

    /// Whether the board shows what its registers woke up with, until the driver has cleared them.
    pub fn lacks_enable(&self) -> bool {
        matches!(self.board, "decade" | "mono")
    }

    /// Whether LEDs hang on the pins themselves, so that even a pull-up lights them.
    pub fn has_leds_on_pins(&self) -> bool {
        matches!(self.board, "direct" | "lol")
    }

    /// How many colours a pixel has.
    pub fn channels(&self) -> usize {
        match self.board {
            "decade" | "mono" | "p10-64x32" | "direct" | "lol" => 1,
            "bicolor" => 2,
            _ => 3,
        }
    }

    /// The level of an LED in the still picture.
    pub fn still_level(&self, x: usize, y: usize, channel: usize) -> u8 {
        let level = (37 * x + 101 * y + 59 * channel + 11 * x * y) % 251 % (1 << self.bits);
        if channel < self.channels() { level as u8 } else { 0 }
    }

    /// An LED's light in levels, with the Colorduino's default white balance taken out.
    pub fn level(&self, light: &Light, x: usize, y: usize, channel: usize) -> f64 {
        let balance = if self.board == "colorduino" && channel == 0 { 25.0 / 63.0 } else { 1.0 };
        let full = (light.full_ns() * balance).max(f64::MIN_POSITIVE);
        light.lit_ns(x, y)[channel] / full * f64::from((1_u32 << self.bits) - 1)
    }
}

pub fn path_of(firmware: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../../target/firmware/{firmware}.elf"))
}

/// An ELF file's contents.
pub struct Image {
    pub flash: Vec<u8>,
    /// The first data address above the variables.
    pub variables_end: u16,
    symbols: Vec<(String, u32)>,
}

impl Image {
    pub fn load(path: &Path) -> Self {
        /// Where the linker pretends that RAM lies.
        const RAM: u32 = 0x80_0000;
        let bytes = std::fs::read(path).unwrap_or_else(|error| {
            panic!("{}: {error}; run `scripts/avr build` first", path.display())
        });
        let elf = ElfFile32::<LittleEndian>::parse(&*bytes).expect("an ELF file");
        let (mut flash, mut variables_end) = (Vec::new(), 0);
        for header in elf.elf_program_headers() {
            let (loaded_at, used_at) = (header.p_paddr(LittleEndian), header.p_vaddr(LittleEndian));
            if header.p_type(LittleEndian) == PT_LOAD && loaded_at < RAM {
                flash.resize(loaded_at as usize, 0xFF);
                flash.extend(header.data(LittleEndian, &*bytes).expect("a whole segment"));
            }
            if used_at >= RAM {
                variables_end = variables_end.max(used_at - RAM + header.p_memsz(LittleEndian));
            }
        }
        let named = |symbol: object::read::elf::ElfSymbol32<'_, '_, LittleEndian>| {
            Some((symbol.name().ok()?.into(), symbol.address() as u32))
        };
        Self {
            flash,
            variables_end: variables_end as u16,
            symbols: elf.symbols().filter_map(named).collect(),
        }
    }

    /// The address of the symbol whose mangled name contains `part`.
    pub fn address_of(&self, part: &str) -> u32 {
        let symbol = self.symbols.iter().find(|(name, _)| name.contains(part));
        symbol.unwrap_or_else(|| panic!("no symbol {part}")).1
    }

    pub fn opcode(&self, pc: u32) -> u16 {
        u16::from_le_bytes([self.flash[pc as usize], self.flash[pc as usize + 1]])
    }
}
