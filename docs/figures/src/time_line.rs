//! One row of a HUB75 panel, drawn from the edges that the real driver puts on a virtual board.

use std::cell::RefCell;
use std::error::Error;
use std::ops::Range;
use std::time::Duration;

use embedded_hal::digital::{ErrorType, OutputPin};
use ledmux::wire::{Binary, ColorPins};
use ledmux::{Config, Framebuffer, Hub75, Refresh, hub75};
use ledmux_sim::{Board, Failure, Pin};

use crate::svg::{AMBER, Anchor, BLUE, GREEN, GREY, INK, PALE, RED, Svg};

const LEFT: i32 = 130;
const WIDTH: i32 = 720;

/// Quick enough that one row has a slot of each kind.
struct Setup;

impl Config for Setup {
    type Layout = hub75::Panel<8, 4, 4>;
    const CPU_HZ: u32 = 16_000_000;
    const FRAME_HZ: u32 = 2_600;
    const DEAD_TIME_NS: u32 = 4_000;
    const TICK_CYCLES: u32 = 160;
    const SHIFT_CYCLES: Option<u32> = Some(280);
}

/// In nanoseconds.
type Span = Range<i64>;
/// Each write to a pin: its time, the pin's name, and the level.
type Log = RefCell<Vec<(i64, &'static str, bool)>>;

struct Probe<'a> {
    board: &'a Board,
    pin: Pin,
    name: &'static str,
    log: &'a Log,
}

impl Probe<'_> {
    fn write(&mut self, level: bool) -> Result<(), Failure> {
        self.pin.set_state(level.into())?;
        self.log.borrow_mut().push((now(self.board), self.name, level));
        Ok(())
    }
}

impl ErrorType for Probe<'_> {
    type Error = Failure;
}

impl OutputPin for Probe<'_> {
    fn set_low(&mut self) -> Result<(), Failure> {
        self.write(false)
    }

    fn set_high(&mut self) -> Result<(), Failure> {
        self.write(true)
    }
}

fn now(board: &Board) -> i64 {
    board.elapsed().as_nanos() as i64
}

/// Runs the driver, and returns when it ticked.
fn record(log: &Log) -> Result<Vec<Span>, ledmux::Error> {
    let board = &Board::hub75(8, 4).pin_time(Duration::from_nanos(250));
    let probe = |name: &'static str| Probe { board, pin: board.pin(name), name, log };
    let [r1, g1, b1, r2, g2, b2, clock, a, latch, enable] =
        ["R1", "G1", "B1", "R2", "G2", "B2", "CLK", "A", "LAT", "OE_N"].map(probe);
    let colors = ColorPins { r1, g1, b1, r2, g2, b2, clock };
    let pins = hub75::Pins { colors, rows: Binary((a,)), latch, enable };
    let mut panel = Hub75::new(pins, Framebuffer::<Setup>::new(), board.delay());
    let mut ticks: Vec<Span> = Vec::new();
    for _ in 0..40 {
        board.run_tick(Setup::TIMER_HZ, || {
            let (start, hold) = (now(board), panel.tick());
            ticks.push(start..now(board));
            hold
        })?;
    }
    Ok(ticks)
}

/// The times for which a pin is at a level.
fn spans(log: &Log, pin: &str, level: bool) -> Vec<Span> {
    let (mut spans, mut since): (Vec<Span>, Option<i64>) = (Vec::new(), None);
    for &(time, _, written) in log.borrow().iter().filter(|write| write.1 == pin) {
        if written == level {
            since.get_or_insert(time);
        } else {
            spans.extend(since.take().map(|since| since..time));
        }
    }
    spans
}

fn kind(lit: &Span, ticks: &[Span], clocks: &[Span]) -> &'static str {
    if clocks.iter().any(|clock| lit.contains(&clock.start)) {
        "shifting"
    } else if ticks.iter().any(|tick| tick.start <= lit.start && lit.end <= tick.end) {
        "waited"
    } else {
        "timed"
    }
}

pub fn draw() -> Result<Svg, Box<dyn Error>> {
    let log = Log::default();
    let ticks = record(&log)?;
    let [clocks, latches, addresses] = ["CLK", "LAT", "A"].map(|pin| spans(&log, pin, true));
    let (lit, row) = (spans(&log, "OE_N", false), addresses.get(1).ok_or("no row was selected")?);
    let shown = row.start - 4_000..row.end + 4_000;
    let x = |time: i64| {
        let since = time.clamp(shown.start, shown.end) - shown.start;
        LEFT + (since * i64::from(WIDTH) / (shown.end - shown.start)) as i32
    };

    let mut svg = Svg::new(LEFT + WIDTH + 20, 280);
    let lanes = [
        ("Inside tick()", &ticks, GREY),
        ("Shift (CLK)", &clocks, BLUE),
        ("Latch (LAT)", &latches, RED),
        ("This row (A)", &addresses, GREEN),
        ("Lit (OE low)", &lit, AMBER),
    ];
    for ((name, spans, color), index) in lanes.into_iter().zip(0..) {
        let top = 16 + 34 * index;
        svg.text((LEFT - 12, top + 11), Anchor::End, name);
        svg.rectangle((LEFT, top), (WIDTH, 22), PALE);
        for span in spans.iter().filter(|span| span.end > shown.start && span.start < shown.end) {
            svg.rectangle((x(span.start), top), ((x(span.end) - x(span.start)).max(2), 22), color);
        }
    }
    for (lit, bit) in lit.iter().filter(|lit| row.contains(&lit.start)).zip(0..) {
        let (kind, us) = (kind(lit, &ticks, &clocks), (lit.end - lit.start) as f64 / 1e3);
        svg.label((x((lit.start + lit.end) / 2), 204), &format!("bit {bit}\n{kind}\n{us:.1} µs"));
    }
    svg.line(&[(x(row.start), 246), (x(row.end), 246)], INK);
    let caption = format!("one row: {} µs, simulated", (row.end - row.start) / 1_000);
    svg.label((LEFT + WIDTH / 2, 260), &caption);
    Ok(svg)
}
