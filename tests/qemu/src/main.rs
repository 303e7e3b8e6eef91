//! Judges the STM32's and the micro:bit's programs by QEMU's trace of them, which it reads from stdin.
//!
//! QEMU counts no cycles. So on the STM32 only the order of the writes means anything, and on the
//! micro:bit the time is that which the program sets its timer to.

#[path = "../../../starters/stm32/src/lib.rs"]
#[allow(dead_code, unused_attributes)]
mod sign;

use std::io::{BufRead, stdin};

use embedded_graphics::{image::GetPixel, pixelcolor::Rgb888, prelude::*};
use ledmux::Framebuffer;
use ledmux_sim::{Board, Light, Wiring};

/// By the bits of their ports.
const PORT_A: [&str; 8] = ["R1", "G1", "B1", "R2", "G2", "B2", "CLK", "OE_N"];
const PORT_C: [&str; 5] = ["A", "B", "C", "D", "LAT"];
/// The register whose low half sets pins, and whose high half clears them.
const BSRR: u32 = 0x18;
/// Each write is given this long, which is enough for every rule of timing.
const WRITE_PS: u64 = 2_000_000;
const MOST_LINES: usize = 3_000_000;

fn hex(text: &str) -> u32 {
    u32::from_str_radix(text.trim_start_matches("0x"), 16).expect("QEMU prints numbers in hex")
}

fn hub75(lines: impl Iterator<Item = String>) {
    let (board, mut picture) = (Board::hub75(64, 32), Framebuffer::<sign::Setup>::new());
    let Ok(()) = sign::draw(&mut picture);
    let letter = |x: i32, y: i32| match picture.pixel(Point::new(x, y)) {
        Some(Rgb888::CYAN) => 'C',
        _ => '.',
    };
    let row = |y: i32| (0..64).map(move |x| letter(x, y)).chain(['\n']);
    let drawn: String = (0..32).flat_map(row).collect();
    assert!(drawn.contains('C'));
    let mut right_frames: u32 = 0;
    for (line, moment) in lines.zip(1..) {
        let words: Vec<&str> = line.split_whitespace().collect();
        let [_, port, "addr:", register, "val:", value] = words[..] else { continue };
        if hex(register) != BSRR {
            continue;
        }
        let (names, value) = (if port == "GPIOA" { &PORT_A[..] } else { &PORT_C }, hex(value));
        let changes: Vec<_> = (0..16)
            .filter(|bit| value >> bit & 0x1_0001 != 0)
            .map(|bit| (board.signal(names[bit]), Some(value >> bit & 1 != 0)))
            .collect();
        board.drive(moment * WRITE_PS, &changes);
        right_frames += board.take_frames().iter().filter(|it| it.ascii() == drawn).count() as u32;
        if right_frames >= 3 {
            assert_eq!(board.violations(), []);
            return println!("the STM32 starter shows its text");
        }
    }
    panic!("the picture never came:\n{}", board.take_light().ascii());
}

/// QEMU's DM163 gives each channel's level times its balance, in 64ths.
fn colorduino(lines: impl Iterator<Item = String>) {
    let (mut channels, mut rows): ([u32; 24], Vec<u32>) = ([0; 24], Vec::new());
    for line in lines {
        match line.split_whitespace().collect::<Vec<&str>>()[..] {
            ["dm163_channels", _, number, level] => {
                channels[number.trim_end_matches(':').parse::<usize>().unwrap()] = hex(level);
            }
            // QEMU's own pull-up selects a row before the program has begun.
            ["dm163_activated_rows", .., lit] if hex(lit) != 0 && channels != [0; 24] => {
                assert_eq!(hex(lit).count_ones(), 1, "two rows are on");
                let y = hex(lit).trailing_zeros();
                let led = |x: u32| [(32 * x + 31) * 31, (32 * y + 31) * 63, 128 * 47];
                let wanted: Vec<u32> = (0..8).flat_map(led).map(|light| light / 64).collect();
                assert_eq!(channels[..], wanted, "row {y}");
                rows.push(y);
            }
            _ => {}
        }
        if rows.len() == 24 {
            assert!(rows.into_iter().eq((0..24).map(|step| step % 8)), "rows are out of order");
            return println!("QEMU's DM163 gives all 192 LEDs their levels");
        }
    }
    panic!("only these rows were lit: {rows:?}");
}

/// Plays a micro:bit's pins into a board, and gives its frames. `signal` names the input that a pin drives.
fn microbit_frames(
    lines: impl Iterator<Item = String>,
    board: Board,
    signal: impl Fn(u32) -> Option<String>,
) -> impl Iterator<Item = Light> {
    /// The offset of the timer's first compare register.
    const CC_0: u32 = 0x540;
    let (mut due_us, mut ps): (u64, u64) = (0, 0);
    lines.flat_map(move |line| {
        match line.split_whitespace().collect::<Vec<&str>>()[..] {
            ["nrf51_timer_write", .., "addr", register, "data", value, _, _]
                if hex(register) == CC_0 =>
            {
                due_us += u64::from((hex(value) as u16).wrapping_sub(due_us as u16));
            }
            ["nrf51_gpio_update_output_irq", _, pin, _, level] => {
                let Some(name) = signal(pin.parse().unwrap()) else { return Vec::new() };
                ps = (ps + WRITE_PS / 20).max(due_us * 1_000_000);
                board.drive(ps, &[(board.signal(&name), (level != "-1").then_some(level == "1"))]);
            }
            _ => {}
        }
        let frames = board.take_frames();
        assert!(frames.is_empty() || board.violations().is_empty(), "{:?}", board.violations());
        frames
    })
}

fn v1_frames(lines: impl Iterator<Item = String>) -> impl Iterator<Item = Light> {
    microbit_frames(lines, Board::on_pins(Wiring::microbit_v1()), |pin| match pin {
        4..=12 => Some(format!("COL{}", pin - 4)),
        13..=15 => Some(format!("ROW{}", pin - 13)),
        _ => None,
    })
}

/// Waits for a frame with each of these pictures in turn. A picture has a hex digit for each level.
fn expect(mut frames: impl Iterator<Item = Light>, pictures: &[&str]) {
    for picture in pictures {
        let mut last = String::new();
        let is_seen = frames.any(|frame| {
            let row = |row: &Vec<[u8; 3]>| row.iter().map(|led| format!("{:x}", led[0])).collect();
            last = frame.levels(4).iter().map(row).collect::<Vec<String>>().join(" ");
            last == *picture
        });
        assert!(is_seen, "{picture} never came; the last frame was {last}");
    }
    println!("the micro:bit shows {}", pictures.join(", then "));
}

fn main() {
    let lines = stdin().lock().lines().map_while(Result::ok).take(MOST_LINES);
    match std::env::args().nth(1).as_deref() {
        Some("sign") => hub75(lines),
        Some("colorduino") => colorduino(lines),
        // The H, and then the E on a brighter background.
        Some("microbit") => expect(
            v1_frames(lines),
            &["f1f1f f1f1f fff1f f1f1f f1f1f", "fff2f f222f ff22f f222f fff2f"],
        ),
        Some("diagonal") => expect(v1_frames(lines), &["f0000 0c000 00900 00060 00003"]),
        Some("charlieplex") => {
            let six = Wiring::new(2, 3, 1, |x, y, _| (y, if x < y { x } else { x + 1 }));
            let signal = |pin: u32| (13..=15).contains(&pin).then(|| format!("P{}", pin - 13));
            expect(microbit_frames(lines, Board::charlieplexed(six), signal), &["03 69 cf"]);
        }
        _ => panic!("name the program: sign, colorduino, microbit, diagonal or charlieplex"),
    }
}
