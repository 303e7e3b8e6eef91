//! What each target must reach.

use crate::figures::{Drawing, Refresh};
use crate::peers::{self, Peer};

/// One byte at 115,200 baud.
pub const LONGEST_INTERRUPT: u64 = 1_390;
pub const LEAST_FREE_RAM: i32 = 128;
pub const MOST_FLASH: usize = 4_096;
pub const SET_PIXEL: u64 = 160;
/// Processor time, duty, cycles and flash may be this much worse, for plainer code or another
/// compiler. The frame rate, the levels, stray light and free RAM have no slack.
pub const SLACK: f64 = 1.03;

pub struct Budget {
    pub hz: f64,
    pub cpu_percent: f64,
    pub longest_interrupt: u64,
    pub duty_percent: f64,
    pub level_error: f64,
    /// How many times quicker than the peer's a fill must be.
    fill_factor: u64,
    /// The cycles a frame that the wire alone takes.
    pub floor: u32,
    pub peer: Option<Peer>,
}

const HUB75: Budget = Budget {
    hz: 200.0,
    cpu_percent: 9.5,
    longest_interrupt: LONGEST_INTERRUPT,
    duty_percent: 6.0,
    level_error: 0.05,
    fill_factor: 1,
    floor: 16 * 64 * 5,
    peer: Some(peers::RECIPE),
};
const FOUR_BITS: Budget = Budget { duty_percent: 5.5, level_error: 0.25, fill_factor: 20, ..HUB75 };
const EIGHT_ROWS: Budget = Budget { duty_percent: 11.8, ..HUB75 };

impl Budget {
    pub fn of(target: &str) -> Self {
        match target {
            "hub75" | "hub75-32u4" | "hub75-leonardo" => HUB75,
            "hub75-mega" => Self {
                cpu_percent: 42.0,
                floor: 16 * 4 * 64 * 5,
                peer: Some(peers::ADAFRUIT_MEGA),
                ..FOUR_BITS
            },
            "hub75-32x32" => Self {
                cpu_percent: 38.0,
                floor: 16 * 4 * 32 * 5,
                peer: Some(peers::ADAFRUIT_UNO),
                ..FOUR_BITS
            },
            "bicolor" => Self {
                hz: 120.0,
                cpu_percent: 25.0,
                duty_percent: 5.6,
                floor: 16 * 4 * 16 * 18,
                peer: Some(peers::BICOLOR_SKETCH),
                ..FOUR_BITS
            },
            "decade" => Self {
                hz: 250.0,
                cpu_percent: 4.0,
                floor: 8 * 2 * 8 * 4,
                peer: Some(peers::HMBUSCH),
                ..EIGHT_ROWS
            },
            "colorduino" => Self {
                hz: 99.5,
                cpu_percent: 6.0,
                level_error: 1.0,
                floor: 8 * 24 * 8 * 4,
                peer: Some(peers::LINCOMATIC),
                ..EIGHT_ROWS
            },
            "rgb595" => Self {
                hz: 120.0,
                cpu_percent: 13.0,
                duty_percent: 11.0,
                level_error: 1.0,
                floor: 8 * 8 * 4 * 18,
                peer: Some(peers::MADWORM),
                ..HUB75
            },
            "rgb595-pwm" => Self {
                hz: 75.0,
                cpu_percent: 35.0,
                duty_percent: 11.0,
                level_error: 0.25,
                floor: 8 * 31 * 4 * 18,
                peer: Some(peers::MADWORM_PWM),
                ..HUB75
            },
            "mono" => Self {
                hz: 250.0,
                cpu_percent: 5.0,
                floor: 8 * 2 * 2 * 18,
                peer: None,
                ..EIGHT_ROWS
            },
            "direct" => Self {
                cpu_percent: 8.0,
                duty_percent: 11.5,
                level_error: 0.25,
                floor: 8 * 4 * 3 * 3,
                peer: Some(peers::DIGITAL_WRITE),
                ..HUB75
            },
            "lol" => Self {
                hz: 100.0,
                cpu_percent: 6.5,
                duty_percent: 7.5,
                floor: 12 * 4 * 4 * 3,
                peer: Some(peers::LOL_LIBRARY),
                ..Self::of("direct")
            },
            "p10-8mhz" => Self {
                hz: 250.0,
                cpu_percent: 9.0,
                duty_percent: 24.0,
                floor: 4 * 64 * 18,
                peer: None,
                ..HUB75
            },
            // At 4 MHz the wire alone takes 13.6%, and 2,176 cycles of a tick.
            "p10" => Self {
                cpu_percent: 17.0,
                longest_interrupt: 2_800,
                floor: 4 * 64 * 34,
                ..Self::of("p10-8mhz")
            },
            _ => panic!("no budget for {target}"),
        }
    }

    pub fn fill(&self) -> Option<u64> {
        Some(self.peer?.fill? / self.fill_factor)
    }

    /// The rules that a refresh breaks, of those that hold for any wire.
    pub fn faults(&self, refresh: &Refresh) -> Vec<&'static str> {
        missed([
            (refresh.level_error <= self.level_error, "level error"),
            (refresh.wrong_light_ns == 0.0, "light from a dark LED"),
            (refresh.broken_rules == 0, "the chips' timing rules"),
            (refresh.lost_spi_bytes == 0, "lost SPI bytes"),
            (refresh.free_ram >= LEAST_FREE_RAM, "free RAM"),
        ])
    }

    /// The figures of the tuned wire that are out of budget.
    pub fn misses(&self, refresh: &Refresh, drawing: &Drawing) -> Vec<&'static str> {
        missed([
            // Where an interrupt meets an instruction moves a frame's edge by a cycle or two.
            ((refresh.hz * 100.0).round() >= self.hz * 100.0, "frame rate"),
            (refresh.cpu_percent <= self.cpu_percent * SLACK, "CPU share"),
            (refresh.duty_percent * SLACK >= self.duty_percent, "duty"),
            (refresh.longest_interrupt <= self.longest_interrupt, "longest interrupt"),
            (is_within(refresh.flash as u64, MOST_FLASH as u64), "flash"),
            (is_within(drawing.set_pixel, SET_PIXEL), "set pixel"),
            (self.fill().is_none_or(|most| is_within(drawing.fill, most)), "fill"),
        ])
    }
}

pub fn is_within(figure: u64, budget: u64) -> bool {
    figure as f64 <= budget as f64 * SLACK
}

fn missed<const N: usize>(checks: [(bool, &'static str); N]) -> Vec<&'static str> {
    checks.into_iter().filter(|&(met, _)| !met).map(|(_, what)| what).collect()
}
