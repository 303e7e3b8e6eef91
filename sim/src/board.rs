//! The virtual board: its kinds, its settings, and the light that it has given off.

use std::str::FromStr;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::circuit::Circuit;
use crate::host::Host;
use crate::models::custom::{OnPins, OnRegisters};
use crate::models::hub75::{Panels, PwmPanels};
use crate::models::{Model, bicolor, colorduino, decade, mono, p10, rgb595};
use crate::{
    Hub75, Light, MonoRows, PS_PER_NS, RegisterRows, Signal, Violation, Wiring, picoseconds,
};

pub struct Bench {
    pub circuit: Circuit,
    pub host: Host,
}

/// A virtual board. Clones, and the pins that it hands out, all lead to the same one.
///
/// It powers up with random contents in its registers, its rows turn off slowly, and an output
/// enable that nothing drives is pulled high. Constructors panic on a size that cannot be built.
///
/// | Board | Signals |
/// |---|---|
/// | HUB75 | `R1 G1 B1 R2 G2 B2 CLK LAT OE_N`, and `A` to `E` as needed |
/// | bicolor | `DATA CLOCK LATCH BLANK`, and `ROW_A` to `ROW_E` as needed |
/// | decade | `DATA CLOCK LATCH ROW_CLOCK ROW_RESET` |
/// | colorduino | `SIN DCK LAT SELBK RST_N`, `ROW0` to `ROW7` |
/// | rgb595 | `DATA CLOCK LATCH OE_N` |
/// | mono | `DATA CLOCK LATCH OE_N`, and the lines of its [`MonoRows`] |
/// | P10 | `DATA CLOCK LATCH OE A B`; its enable is active high |
/// | on pins | `ROW0` and up, `COL0` and up |
/// | charlieplexed | `P0` and up |
/// | on registers | `DATA CLOCK LATCH OE_N`, and the lines of its [`RegisterRows`] |
#[derive(Clone)]
pub struct Board(Arc<Mutex<Bench>>);

impl Board {
    fn new(model: impl Model + 'static) -> Self {
        Self(Arc::new(Mutex::new(Bench {
            circuit: Circuit::new(Box::new(model)),
            host: Host::default(),
        })))
    }

    pub(crate) fn bench(&self) -> MutexGuard<'_, Bench> {
        // A driver that is dropped by a failing test still writes to its pins.
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// A plain HUB75 panel.
    pub fn hub75(width: usize, height: usize) -> Self {
        Self::hub75_of(Hub75::new(width, height))
    }

    /// Any HUB75 panel or wall.
    pub fn hub75_of(panels: Hub75) -> Self {
        match panels.pwm_chip {
            Some(chip) => Self::new(PwmPanels::new(panels, chip)),
            None => Self::new(Panels::new(panels)),
        }
    }

    /// A red and green board on 74HC595s and 74HC238s. The published one is 32 by 32.
    pub fn bicolor(width: usize, height: usize) -> Self {
        Self::new(bicolor::Bicolor::new(width, height))
    }

    /// An on/off board on 74HC595s and a 74HC4017. The published one is 8 by 8.
    pub fn decade(width: usize, height: usize) -> Self {
        Self::new(decade::Decade::new(width, height)).grounded_enable()
    }

    /// The Colorduino.
    pub fn colorduino() -> Self {
        Self::new(colorduino::Colorduino::new())
    }

    /// The RGB board on four 74HC595s, shifted as rows, blue, green, red.
    pub fn rgb595() -> Self {
        Self::rgb595_with_rows_at(0)
    }

    /// The rgb595 board with its row register at another place in the shift order, from 0 to 3.
    pub fn rgb595_with_rows_at(place: usize) -> Self {
        Self::new(rgb595::Rgb595::new(place))
    }

    /// A single-colour matrix on 74HC595s, on which a 1 lights a column and a 0 turns a row on.
    pub fn mono(width: usize, height: usize, rows: MonoRows) -> Self {
        Self::new(mono::Mono::new(width, height, rows))
    }

    /// So many P10 (HUB12) modules, all upright. The top left one is the farthest along the chain.
    pub fn p10(across: usize, down: usize) -> Self {
        Self::new(p10::P10::new(across, down))
    }

    /// A matrix with a pin for each row line and each column line. They float until they are driven.
    pub fn on_pins(wiring: Wiring) -> Self {
        Self::new(OnPins { wiring, is_charlieplexed: false })
    }

    /// A charlieplexed matrix, in which row line n and column line n are the same pin.
    ///
    /// A pin that should [float](crate::Pin::float) and does not lights further LEDs.
    pub fn charlieplexed(wiring: Wiring) -> Self {
        Self::new(OnPins { wiring, is_charlieplexed: true })
    }

    /// A matrix on a chain of 74HC595s, in which column line n is output n.
    ///
    /// Outputs 0 to 7 are QA to QH of the register that `DATA` goes to, and 8 is QA of the next.
    pub fn on_registers(wiring: Wiring, registers: usize, rows: RegisterRows) -> Self {
        Self::new(OnRegisters::new(wiring, registers, rows))
    }

    /// The LoL Shield. `P0` to `P11` are D2 to D13, and the driver must scan the cathodes.
    pub fn lol_shield() -> Self {
        Self::charlieplexed(Wiring::lol_shield()).inverted_rows().inverted_columns()
    }

    /// The matrix of the Uno R4 WiFi, which must light one LED at a time.
    ///
    /// `P0` to `P10` are P205, P012, P013, P206, P003, P204, P015, P004, P011, P213 and P212.
    pub fn uno_r4() -> Self {
        Self::charlieplexed(Wiring::uno_r4())
    }

    fn rebuilt(self, change: impl FnOnce(&mut Circuit)) -> Self {
        let mut bench = self.bench();
        change(&mut bench.circuit);
        bench.circuit.rebuild();
        drop(bench);
        self
    }

    /// Seeds the registers' power-up contents. `None` gives zeroes.
    ///
    /// On a board in use it is a dip of the supply: the chips forget their set-up.
    #[must_use]
    pub fn power_up(self, seed: Option<u64>) -> Self {
        self.rebuilt(|circuit| circuit.power_up(seed))
    }

    /// Sets how long a row goes on conducting: by default 1 µs on HUB75, no time on a plain pin,
    /// and 4 or 5 µs on the others.
    #[must_use]
    pub fn turn_off_time(self, time: Duration) -> Self {
        self.rebuilt(|circuit| circuit.meter.matrix.turn_off = picoseconds(time))
    }

    /// Sets how long each level of a row chip's clock or reset must last. The default is 25 ns.
    #[must_use]
    pub fn row_clock_time(self, time: Duration) -> Self {
        self.rebuilt(|circuit| circuit.lines.timing.strobe = picoseconds(time))
    }

    /// Sets the shortest period of the column clock. The default is the chip's, which is 40 or 50 ns.
    #[must_use]
    pub fn clock_period(self, time: Duration) -> Self {
        self.rebuilt(|circuit| circuit.lines.timing.period = picoseconds(time))
    }

    /// Sets how long the latch must stay high, and how long after it the enable must wait.
    ///
    /// The chips ask for 20 ns and none, but some panels stay dark without a margin.
    #[must_use]
    pub fn latch_time(self, high: Duration, before_light: Duration) -> Self {
        self.rebuilt(|Circuit { lines, .. }| {
            lines.timing.latch = picoseconds(high);
            lines.timing.latch_to_light = picoseconds(before_light);
        })
    }

    /// Inverts the level that lights a column. The DM163 has none.
    #[must_use]
    pub fn inverted_columns(self) -> Self {
        self.rebuilt(|circuit| circuit.build.inverted_columns = true)
    }

    /// Inverts the row lines, or the bicolor board's address. The 74HC4017 has none.
    #[must_use]
    pub fn inverted_rows(self) -> Self {
        self.rebuilt(|circuit| circuit.build.inverted_rows = true)
    }

    /// Ties the output enable low, so that only latching dark data ends the light.
    ///
    /// Time with no lit column then counts as blanking, and is no part of the duty.
    #[must_use]
    pub fn grounded_enable(self) -> Self {
        self.rebuilt(Circuit::ground_enable)
    }

    /// Moves the LEDs: what lit `(x, y, channel)` now lights the LED that `to` returns.
    ///
    /// # Panics
    ///
    /// If that LED is not on the board.
    #[must_use]
    pub fn rewired(self, to: impl Fn(usize, usize, usize) -> (usize, usize, usize)) -> Self {
        self.rebuilt(|circuit| {
            let shape = circuit.meter.matrix.shape;
            for led in circuit.meter.matrix.leds.iter_mut().flatten().flatten() {
                let (x, y, channel) = to(*led / 3 % shape.width, *led / 3 / shape.width, *led % 3);
                assert!(
                    x < shape.width && y < shape.height && channel < shape.channels,
                    "no LED at {x}, {y}, {channel}"
                );
                *led = 3 * (y * shape.width + x) + channel;
            }
        })
    }

    /// The names of the board's inputs.
    pub fn signal_names(&self) -> Vec<String> {
        self.bench().circuit.lines.inputs.iter().map(|input| input.name.clone()).collect()
    }

    /// The input of this name.
    ///
    /// # Panics
    ///
    /// If the board has none.
    pub fn signal(&self, name: &str) -> Signal {
        let names = self.signal_names();
        let index = names.iter().position(|known| known == name);
        Signal(
            index.unwrap_or_else(|| {
                panic!("the board has no signal {name}, only {}", names.join(" "))
            }),
        )
    }

    /// Lets time pass until `ps` picoseconds after power-up, then changes inputs all at once.
    ///
    /// A level of `None` is an undriven input. Time never goes back.
    pub fn drive(&self, ps: u64, changes: &[(Signal, Option<bool>)]) {
        let circuit = &mut self.bench().circuit;
        circuit.lines.now = circuit.lines.now.max(ps);
        circuit.set_together(changes);
    }

    /// The light since the last call, or since power-up.
    pub fn take_light(&self) -> Light {
        let circuit = &mut self.bench().circuit;
        circuit.meter.take(&mut circuit.lines)
    }

    /// The frames that ended since the last call; the newest 256 at most.
    pub fn take_frames(&self) -> Vec<Light> {
        self.bench().circuit.meter.frames.drain(..).collect()
    }

    /// The 16-bit grey words that PWM chips show, as `[y][x][channel]`.
    ///
    /// If they have shown none yet, it is a whole picture that they have stored, if there is one.
    pub fn grey_words(&self) -> Option<Vec<Vec<[u16; 3]>>> {
        self.bench().circuit.model.as_pwm()?.words()
    }

    /// How many whole pictures PWM chips have been told to show since power-up.
    pub fn pwm_pictures(&self) -> u64 {
        self.bench().circuit.model.as_pwm().map_or(0, |panels| panels.pictures)
    }

    /// The registers that the PWM chips on R1, G1 and B1 have been sent, in the order of their numbers.
    pub fn pwm_registers(&self) -> [Vec<u16>; 3] {
        self.bench().circuit.model.as_pwm().map(PwmPanels::registers).unwrap_or_default()
    }

    /// Whether no selected row has a lit LED just now.
    pub fn is_dark(&self) -> bool {
        self.bench().circuit.meter.is_dark()
    }

    /// The shortest pulse of the output enable since the last call, if one has ended.
    pub fn take_shortest_enable(&self) -> Option<Duration> {
        let shortest = self.bench().circuit.lines.shortest_enable.take();
        shortest.map(|ps| Duration::from_nanos(ps / PS_PER_NS))
    }

    /// The rules that were broken since power-up.
    pub fn violations(&self) -> Vec<Violation> {
        let circuit = &mut self.bench().circuit;
        circuit.meter.count(&mut circuit.lines);
        circuit.lines.violations.clone()
    }
}

/// Reads `bicolor`, `decade`, `colorduino`, `rgb595`, `hub75-WxH`, `p10-WxH`, or `mono` for an 8x8
/// on two 74HC595s with the rows first and the enable grounded. `direct` is an 8x8 on pins, and
/// `microbit`, `microbit-v1`, `lol` and `uno-r4` are those boards.
impl FromStr for Board {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let (kind, size) = name.split_once('-').unwrap_or((name, ""));
        let size = size.split_once('x').map(|(width, height)| (width.parse(), height.parse()));
        match (name, kind, size) {
            ("bicolor", ..) => Ok(Self::bicolor(32, 32)),
            ("decade", ..) => Ok(Self::decade(8, 8)),
            ("colorduino", ..) => Ok(Self::colorduino()),
            ("rgb595", ..) => Ok(Self::rgb595()),
            ("mono", ..) => Ok(Self::mono(8, 8, MonoRows::First).grounded_enable()),
            ("direct", ..) => Ok(Self::on_pins(Wiring::new(8, 8, 1, |x, y, _| (y, x)))),
            ("microbit", ..) => Ok(Self::on_pins(Wiring::new(5, 5, 1, |x, y, _| (y, x)))),
            ("microbit-v1", ..) => Ok(Self::on_pins(Wiring::microbit_v1())),
            ("lol", ..) => Ok(Self::lol_shield()),
            ("uno-r4", ..) => Ok(Self::uno_r4()),
            (_, "hub75", Some((Ok(width @ 1..=4096), Ok(height @ 2..=64)))) if height % 2 == 0 => Ok(Self::hub75(width, height)),
            (_, "hub75", Some(_)) => Err("a HUB75 panel is 1 to 4096 LEDs wide, and an even 2 to 64 high".into()),
            (_, "p10", Some((Ok(width @ 1..=1024), Ok(height @ 1..=256)))) if width % 32 + height % 16 == 0 => Ok(Self::p10(width / 32, height / 16)),
            (_, "p10", Some(_)) => Err("P10 modules make a multiple of 32x16, up to 1024x256".into()),
            _ => Err("the boards are bicolor, decade, colorduino, rgb595, mono, direct, microbit, microbit-v1, lol, uno-r4, p10-WxH and hub75-WxH, as in hub75-64x32".into()),
        }
    }
}
