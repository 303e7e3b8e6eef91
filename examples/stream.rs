//! Plays a `Stream` into a virtual panel, beside the bit planes of the crate hub75-framebuffer.
//!
//! `cargo run --release --example stream -- --vcd stream.vcd`

use std::error::Error;
use std::path::PathBuf;
use std::time::Duration;

use clap::Parser;
use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use hub75_framebuffer::{FrameBuffer, bitplane::plain::DmaFrameBuffer};
use ledmux::hub75::{self, Chip, Wiring};
use ledmux::stream::{Bus, PwmStream, Stream, StreamConfig};
use ledmux::{Config, bounds::StreamLayout};
use ledmux_sim::{Board, BusPlayer, Dma, Hub75, PwmChip};

const BUS_HZ: u32 = 20_000_000;

#[derive(Parser)]
struct Options {
    /// Write six frames of the 64x32 stream as a VCD file, in place of the comparison
    #[arg(long, value_name = "FILE")]
    vcd: Option<PathBuf>,
    /// Write it for chips that make their own PWM: fm6353, fm6363 or fm6373
    #[arg(long, value_name = "NAME", requires = "vcd", value_parser = ["fm6353", "fm6363", "fm6373"])]
    chip: Option<String>,
}

struct Small;

impl Config for Small {
    type Layout = hub75::Panel<64, 32, 8>;
    const CPU_HZ: u32 = 160_000_000;
    const FRAME_HZ: u32 = 500;
}

impl StreamConfig for Small {
    const BUS_HZ: u32 = BUS_HZ;
}

struct Large;

impl Config for Large {
    type Layout = hub75::Panel<128, 64, 8>;
    const CPU_HZ: u32 = 160_000_000;
    const FRAME_HZ: u32 = 130;
}

impl StreamConfig for Large {
    const BUS_HZ: u32 = BUS_HZ;
}

/// The ESP32-C6 starter's.
struct C6;

impl Config for C6 {
    type Layout = hub75::Panel<64, 32, 8>;
    const CPU_HZ: u32 = 160_000_000;
    const FRAME_HZ: u32 = 450;
}

impl StreamConfig for C6 {
    const BUS_HZ: u32 = BUS_HZ;
    const BUS: Bus = Bus::ESP32_C6;
}

const CHIPS: [Chip; 3] = [Chip::FM6353, Chip::FM6363, Chip::FM6373];
const MODELS: [PwmChip; 3] = [PwmChip::Fm6353, PwmChip::Fm6363, PwmChip::Fm6373];

/// A layout with one of `CHIPS`.
struct Pwm<L, const CHIP: usize>(L);

impl<L: StreamLayout, const CHIP: usize> Config for Pwm<L, CHIP> {
    type Layout = L;
    const CPU_HZ: u32 = 240_000_000;
    const WIRING: Wiring = Wiring::new().chip(CHIPS[CHIP]);
}

impl<L: StreamLayout, const CHIP: usize> StreamConfig for Pwm<L, CHIP> {
    const BUS_HZ: u32 = BUS_HZ;
}

/// The still picture, in which every level of every colour has its own places.
fn channel(x: usize, y: usize, color: usize) -> u8 {
    ((37 * x + 101 * y + 59 * color + 11 * x * y) % 251) as u8
}

fn with_still<D: DrawTarget<Color = Rgb888>>(mut target: Box<D>) -> Box<D> {
    let area = target.bounding_box();
    let colors = area.points().map(|Point { x, y }| {
        let [red, green, blue] = [0, 1, 2].map(|color| channel(x as usize, y as usize, color));
        Rgb888::new(red, green, blue)
    });
    let _ = target.fill_contiguous(&area, colors);
    target
}

fn our_frame<C: StreamConfig>(stream: &Stream<C>) -> Vec<u8> {
    stream.segments().flat_map(|segment| segment.bytes.repeat(segment.repeats)).collect()
}

#[allow(unsafe_code)]
fn their_frame<F: FrameBuffer>(buffer: &F) -> Vec<u8> {
    let segments = (0..F::BCM_SEGMENT_COUNT).map(|index| buffer.bcm_segment(index));
    segments
        .flat_map(|part| {
            // SAFETY: a segment lies within its buffer, which is borrowed.
            unsafe { std::slice::from_raw_parts(part.ptr, part.len) }.repeat(part.reps)
        })
        .collect()
}

struct Figures {
    hz: f64,
    lit_percent: f64,
    level_error: f64,
    bytes: usize,
}

/// Prints a row of the table.
fn measure(name: &str, (width, height): (usize, usize), frame: &[u8], bytes: usize) -> Figures {
    // The peer has no dead time unless a feature adds it, so these rows turn off at once.
    let board = Board::hub75(width, height).turn_off_time(Duration::ZERO);
    let mut player = BusPlayer::new(&board, BUS_HZ);
    // The peer's first line shows what came before it.
    player.play(frame);
    board.take_light();
    player.play(frame);
    let light = board.take_light();
    let mut level_error: f64 = 0.0;
    for (y, row) in light.shares().iter().enumerate() {
        for (x, pixel) in row.iter().enumerate() {
            let error =
                |color: usize| (255.0 * pixel[color] - f64::from(channel(x, y, color))).abs();
            level_error = (0..3).map(error).fold(level_error, f64::max);
        }
    }
    let (hz, lit_percent) = (1e9 / light.duration_ns(), 50.0 * height as f64 * light.duty());
    let (size, rules) = (format!("{width}x{height}"), board.violations().len());
    println!(
        "| {size:6} | {name:17} | {hz:3.0} | {lit_percent:5.1} | {level_error:11.2} | {bytes:5} | {rules:12} |"
    );
    Figures { hz, lit_percent, level_error, bytes }
}

/// Whether ours is within its budget, and the player shows the peer's levels, which real panels do.
fn compare<C: StreamConfig>(
    peer: Box<impl FrameBuffer + DrawTarget<Color = Rgb888>>,
    budget: Figures,
) -> bool {
    let (stream, peer) = (with_still(Box::new(Stream::<C>::new())), with_still(peer));
    let size = (stream.size().width as usize, stream.size().height as usize);
    let theirs = measure("hub75-framebuffer", size, &their_frame(&*peer), size_of_val(&*peer));
    let ours = measure("ledmux", size, &our_frame(&stream), size_of_val(&*stream));
    theirs.level_error < 0.01
        && ours.hz >= budget.hz
        && ours.lit_percent >= budget.lit_percent
        && ours.level_error <= budget.level_error
        && ours.bytes <= budget.bytes
}

/// Whether the starter reaches its frame rate through the pauses of its DMA.
fn on_a_c6() -> bool {
    let (stream, board) = (with_still(Box::new(Stream::<C6>::new())), Board::hub75(64, 32));
    let mut player = BusPlayer::new(&board, BUS_HZ).dma(Dma::Esp32C6);
    for row in 0..Stream::<C6>::ROWS {
        let segments = (0..).map_while(|index| stream.segment(row, index));
        segments.for_each(|segment| player.play(&segment.bytes.repeat(segment.repeats)));
        player.end_transfer();
    }
    let light = board.take_light();
    let (hz, lit_percent) = (1e9 / light.duration_ns(), 1_600.0 * light.duty());
    println!(
        "\nWith the pauses and the slow clock of an ESP32-C6: {hz:.0} Hz, {lit_percent:.1}% lit."
    );
    hz >= C6::FRAME_HZ.into()
}

fn pwm_frame<const CHIP: usize>() -> Vec<u8> {
    with_still(Box::new(PwmStream::<Pwm<hub75::Panel<64, 32, 8>, CHIP>>::new())).bytes().to_vec()
}

/// Prints a row of the table, and returns whether it is within its budget.
fn measure_pwm<const CHIP: usize>(least_scans: f64) -> bool {
    let stream = with_still(Box::new(PwmStream::<Pwm<hub75::Panel<128, 64, 10>, CHIP>>::new()));
    let board = Board::hub75_of(Hub75::new(128, 64).pwm_chip(MODELS[CHIP]));
    let mut player = BusPlayer::new(&board, BUS_HZ);
    player.play(stream.bytes());
    board.take_light();
    player.play(stream.bytes());
    let (light, bytes) = (board.take_light(), size_of_val(&*stream));
    let (pictures, scans) = (1e9 / light.duration_ns(), light.frame_rate());
    println!("| {:?} | {pictures:8.0} | {scans:5.0} | {bytes} |", MODELS[CHIP]);
    pictures >= 120.0 && scans >= least_scans && bytes <= 145_000 && board.violations().is_empty()
}

fn main() -> Result<(), Box<dyn Error>> {
    let options = Options::parse();
    if let Some(path) = options.vcd {
        let frame = match options.chip.as_deref() {
            None => our_frame(&with_still(Box::new(Stream::<Small>::new()))),
            Some("fm6353") => pwm_frame::<0>(),
            Some("fm6363") => pwm_frame::<1>(),
            Some(_) => pwm_frame::<2>(),
        };
        let mut player = BusPlayer::new(&Board::hub75(64, 32), BUS_HZ).recorded();
        player.play(&frame.repeat(6));
        return std::fs::write(&path, player.vcd())
            .map_err(|error| format!("{}: {error}", path.display()).into());
    }
    println!("Simulated at 20 MHz and 8 bits.\n");
    println!("| Panel  | Buffer            | Hz  | Lit % | Level error | Bytes | Broken rules |");
    println!("|--------|-------------------|-----|-------|-------------|-------|--------------|");
    let small = Figures { hz: 500.0, lit_percent: 85.0, level_error: 0.5, bytes: 19_000 };
    let large = Figures { hz: 130.0, lit_percent: 88.0, level_error: 0.5, bytes: 69_000 };
    let holds = compare::<Small>(Box::new(DmaFrameBuffer::<16, 64, 8>::new()), small)
        & compare::<Large>(Box::new(DmaFrameBuffer::<32, 128, 8>::new()), large);
    let holds = holds & on_a_c6();
    println!(
        "\nPWM chips, 128x64 at 10 bits. esp32-spwm-hub75 claims 68 pictures and 2,913 scans a second.\n"
    );
    println!("| Chip   | Pictures | Scans | Bytes  |\n|--------|----------|-------|--------|");
    let holds =
        holds & measure_pwm::<0>(2_000.0) & measure_pwm::<1>(3_400.0) & measure_pwm::<2>(3_400.0);
    if holds { Ok(()) } else { Err("out of budget".into()) }
}
