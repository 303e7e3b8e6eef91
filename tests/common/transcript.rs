//! Reads the recorded I2C sequences of the original Chromaduino firmware.
//!
//! The recording is not ours to ship, so the tests that use it are ignored unless they are asked for.

use std::path::Path;

pub type Pixels = [[u8; 3]; 64];

#[derive(Debug)]
pub enum Step {
    Write(Vec<u8>),
    Read(u8),
    Balance([u8; 3]),
    /// In cycles at 16 MHz.
    RowPeriod(u32),
    Display(Pixels),
    Back(Pixels),
}

fn pixels<'a>(is_black: bool, lines: &mut impl Iterator<Item = &'a str>) -> Pixels {
    let mut pixels = [[0; 3]; 64];
    let words = lines.take(if is_black { 0 } else { 8 }).flat_map(str::split_whitespace);
    for (pixel, word) in pixels.iter_mut().zip(words) {
        [_, pixel[0], pixel[1], pixel[2]] = u32::from_str_radix(word, 16).unwrap().to_be_bytes();
    }
    pixels
}

/// The original writes data that follows a swap into the shown buffer. We keep it for the next swap.
fn make_safe(steps: &mut [Step]) {
    let mut late_pixel = [0; 3];
    for step in steps {
        match step {
            Step::Display(pixels) => late_pixel = std::mem::take(&mut pixels[1]),
            Step::Back(pixels) => pixels[1] = late_pixel,
            _ => {}
        }
    }
}

pub fn sequences() -> Vec<(String, Vec<Step>)> {
    let folder = std::env::var_os("LEDMUX_RECORDINGS").expect("LEDMUX_RECORDINGS is not set");
    let path = Path::new(&folder).join("recordings/chromaduino-i2c.txt");
    let text = std::fs::read_to_string(path).unwrap();
    let mut sequences: Vec<(String, Vec<Step>)> = Vec::new();
    let mut lines = text.lines().filter(|line| !line.starts_with('#') && !line.is_empty());
    while let Some(line) = lines.next() {
        let words: Vec<&str> = line.split_whitespace().collect();
        let hex = |word: &&str| u8::from_str_radix(word, 16).unwrap();
        let step = match &words[..] {
            ["sequence", name] => {
                sequences.push((name.to_string(), Vec::new()));
                continue;
            }
            // The timer value shows as the row period.
            ["end"] | ["timer", _] => continue,
            ["write", bytes @ ..] => Step::Write(bytes.iter().map(hex).collect()),
            ["read", byte] => Step::Read(hex(byte)),
            ["balance", red, green, blue] => {
                Step::Balance([red, green, blue].map(|word| word.parse().unwrap()))
            }
            ["row-period", cycles] => Step::RowPeriod(cycles.parse().unwrap()),
            ["display", black @ ..] => Step::Display(pixels(!black.is_empty(), &mut lines)),
            ["back", black @ ..] => Step::Back(pixels(!black.is_empty(), &mut lines)),
            _ => panic!("cannot read {line:?}"),
        };
        sequences.last_mut().unwrap().1.push(step);
    }
    let exception = sequences.iter_mut().find(|(name, _)| name == "data-after-swap-without-start");
    make_safe(&mut exception.unwrap().1);
    sequences
}
