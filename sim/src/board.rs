use std::str::FromStr;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::circuit::Circuit;
use crate::hal::Host;
use crate::models::hub75::Panels;
use crate::models::{Model, bicolor, colorduino, decade, rgb595};
use crate::{Hub75, Light, PS_PER_NS, Violation};

/// `run_frames` gives up on a board that begins no frame for a second.
const PATIENCE: u64 = 1_000_000_000 * PS_PER_NS;

pub struct Bench {
    pub circuit: Circuit,
    pub host: Host,
    /// When the timer's next interrupt is due.
    due: u64,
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
#[derive(Clone)]
pub struct Board(Arc<Mutex<Bench>>);

/// One of a board's inputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Signal(pub(crate) usize);

impl Board {
    fn new(model: impl Model + 'static) -> Self {
        Self(Arc::new(Mutex::new(Bench {
            circuit: Circuit::new(Box::new(model)),
            host: Host::default(),
            due: 0,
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
        Self::new(Panels::new(panels))
    }

    /// A red and green board on 74HC595s and 74HC238s. The published one is 32 by 32.
    pub fn bicolor(width: usize, height: usize) -> Self {
        Self::new(bicolor::Bicolor::new(width, height))
    }

    /// An on/off board on 74HC595s and a 74HC4017. The published one is 8 by 8.
    pub fn decade(width: usize, height: usize) -> Self {
        Self::new(decade::Decade::new(width, height))
    }

    /// The Colorduino.
    pub fn colorduino() -> Self {
        Self::new(colorduino::Colorduino::new())
    }

    /// The RGB board on four 74HC595s, shifted as rows, blue, green, red.
    pub fn rgb595() -> Self {
        Self::rgb595_with_rows_at(0)
    }

    /// The same with the row register at another place in the shift order, from 0 to 3.
    pub fn rgb595_with_rows_at(place: usize) -> Self {
        Self::new(rgb595::Rgb595::new(place))
    }

    fn rebuilt(self, change: impl FnOnce(&mut Circuit)) -> Self {
        let mut bench = self.bench();
        change(&mut bench.circuit);
        bench.circuit.rebuild();
        drop(bench);
        self
    }

    /// Seeds the registers' power-up contents. `None` gives zeroes.
    #[must_use]
    pub fn power_up(self, seed: Option<u64>) -> Self {
        self.rebuilt(|circuit| circuit.power_up(seed))
    }

    /// Sets how long a row goes on conducting: by default 1 µs on HUB75, and 4 or 5 on the others.
    #[must_use]
    pub fn turn_off_time(self, time: Duration) -> Self {
        self.rebuilt(|circuit| circuit.meter.matrix.turn_off = picoseconds(time))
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

    /// Moves the LEDs: what lit `(x, y, channel)` now lights the LED that `to` returns.
    ///
    /// # Panics
    ///
    /// If that LED is not on the board.
    #[must_use]
    pub fn rewired(self, to: impl Fn(usize, usize, usize) -> (usize, usize, usize)) -> Self {
        self.rebuilt(|circuit| {
            let shape = circuit.meter.matrix.shape;
            for led in circuit.meter.matrix.leds.iter_mut().flatten() {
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

    /// Whether no selected row has a lit LED just now.
    pub fn is_dark(&self) -> bool {
        self.bench().circuit.meter.is_dark()
    }

    /// The rules that were broken since power-up.
    pub fn violations(&self) -> Vec<Violation> {
        let circuit = &mut self.bench().circuit;
        circuit.meter.count(&mut circuit.lines);
        circuit.lines.violations.clone()
    }

    /// Plays one timer interrupt: waits until it is due, and calls `tick` for the counts to the next.
    ///
    /// # Errors
    ///
    /// Those of `tick`.
    pub fn run_tick<E>(
        &self,
        timer_hz: u32,
        tick: impl FnOnce() -> Result<u16, E>,
    ) -> Result<(), E> {
        let due = self.bench().due;
        self.drive(due, &[]);
        let began = self.now();
        let hold = u128::from(tick()?.max(1));
        self.bench().due = began + (hold * 1_000_000_000_000 / u128::from(timer_hz)) as u64;
        Ok(())
    }

    /// Plays the timer for some time, and returns the light of that time.
    ///
    /// # Errors
    ///
    /// The first of `tick`.
    pub fn run_for<E>(
        &self,
        time: Duration,
        timer_hz: u32,
        mut tick: impl FnMut() -> Result<u16, E>,
    ) -> Result<Light, E> {
        let end = self.now() + picoseconds(time);
        self.take_light();
        while self.bench().due < end {
            self.run_tick(timer_hz, &mut tick)?;
        }
        self.drive(end, &[]);
        Ok(self.take_light())
    }

    /// Plays the timer until a frame begins, and returns the light of `count` whole frames.
    ///
    /// If no frame begins for a simulated second, it returns all the light since the call.
    ///
    /// # Errors
    ///
    /// The first of `tick`.
    pub fn run_frames<E>(
        &self,
        count: usize,
        timer_hz: u32,
        mut tick: impl FnMut() -> Result<u16, E>,
    ) -> Result<Light, E> {
        self.take_light();
        let mut frames = Vec::new();
        for _ in 0..=count {
            let (begun, give_up) = (self.frames_begun(), self.now() + PATIENCE);
            while self.frames_begun() == begun {
                if self.now() > give_up {
                    return Ok(self.take_light());
                }
                self.run_tick(timer_hz, &mut tick)?;
            }
            frames.push(self.take_frames().pop());
        }
        Ok(frames.into_iter().skip(1).flatten().sum())
    }

    fn frames_begun(&self) -> u64 {
        self.bench().circuit.meter.frames_begun
    }

    fn now(&self) -> u64 {
        self.bench().circuit.lines.now
    }
}

pub fn picoseconds(time: Duration) -> u64 {
    u64::try_from(time.as_nanos()).unwrap_or(u64::MAX).saturating_mul(PS_PER_NS).min(u64::MAX / 4)
}

/// Reads `bicolor`, `decade`, `colorduino`, `rgb595` or `hub75-WxH`.
impl FromStr for Board {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let size = name.strip_prefix("hub75-").and_then(|size| size.split_once('x'));
        match (name, size.map(|(width, height)| (width.parse(), height.parse()))) {
            ("bicolor", _) => Ok(Self::bicolor(32, 32)),
            ("decade", _) => Ok(Self::decade(8, 8)),
            ("colorduino", _) => Ok(Self::colorduino()),
            ("rgb595", _) => Ok(Self::rgb595()),
            (_, Some((Ok(width @ 1..=4096), Ok(height @ 2..=64)))) if height % 2 == 0 => Ok(Self::hub75(width, height)),
            (_, Some(_)) => Err("a HUB75 panel is 1 to 4096 LEDs wide, and an even 2 to 64 high".into()),
            _ => Err("the boards are bicolor, decade, colorduino, rgb595 and hub75-WxH, as in hub75-64x32".into()),
        }
    }
}
