//! What each target must reach, and what the existing firmware for its board does.

use crate::figures::{Drawing, Refresh};

/// One byte at 115,200 baud.
pub const LONGEST_INTERRUPT: u64 = 1_390;
pub const LEAST_FREE_RAM: i32 = 128;
const MOST_FLASH: usize = 4_096;
const SET_PIXEL: u64 = 160;

pub struct Budget {
    pub hz: f64,
    pub cpu_percent: f64,
    duty_percent: f64,
    pub level_error: f64,
    fill: Option<u64>,
    /// The cycles a frame that the wire alone takes.
    pub floor: u32,
    /// The existing firmware's row of the table.
    pub existing: &'static str,
}

const RECIPE: &str = "C recipe|200|15.6|12512||6.2|0|36|88213|382|1024|";

impl Budget {
    #[rustfmt::skip]
    pub fn of(target: &str) -> Self {
        let (hz, cpu_percent, duty_percent, level_error, fill, floor, existing) = match target {
            "hub75" | "hub75-32u4" => (200.0, 9.5, 6.0, 0.05, Some(88_213), 16 * 64 * 5, RECIPE),
            "hub75-mega" => (200.0, 42.0, 5.5, 0.25, Some(772_734 / 20), 16 * 4 * 64 * 5,
                "Adafruit|115|75.8|105600||5.4|2.3|330|772734|10072|3378|"),
            "hub75-32x32" => (200.0, 38.0, 5.5, 0.25, Some(384_184 / 20), 16 * 4 * 32 * 5,
                "Adafruit|168|70.7|67200||5.0|0.04|328|384184|9278|1842|"),
            "bicolor" => (120.0, 25.0, 5.6, 0.25, Some(361_232 / 20), 16 * 4 * 16 * 18,
                "its sketch|49.6|41.8|134640||4.4|0.09|350|361232|3122|1046|"),
            "decade" => (250.0, 4.0, 11.8, 0.05, None, 8 * 2 * 8 * 4,
                "hmbusch|62.5|14.3|36616||0.64|0|||1408|509|"),
            "colorduino" => (99.5, 6.0, 11.8, 1.0, Some(838), 8 * 24 * 8 * 4,
                "lincomatic|99.5|14.1|22600||10.8|1.0|42|838|1528|419|"),
            "rgb595" => (120.0, 13.0, 11.0, 1.0, Some(1_679), 8 * 8 * 4 * 18,
                "madworm, 5 bits|51.4|13|40464||11.0|0.5|39|1679|5902|403|"),
            "rgb595-pwm" => (75.0, 35.0, 11.0, 0.25, Some(1_679), 8 * 31 * 4 * 18,
                "madworm|51.2|71|222563||9.3|3.1|39|1679|5792|400|"),
            _ => panic!("no budget for {target}"),
        };
        Self { hz, cpu_percent, duty_percent, level_error, fill, floor, existing }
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
            (refresh.cpu_percent <= self.cpu_percent, "CPU share"),
            (refresh.duty_percent >= self.duty_percent, "duty"),
            (refresh.longest_interrupt <= LONGEST_INTERRUPT, "longest interrupt"),
            (refresh.flash <= MOST_FLASH, "flash"),
            (drawing.set_pixel <= SET_PIXEL, "set pixel"),
            (self.fill.is_none_or(|most| drawing.fill <= most), "fill"),
        ])
    }

    /// The budget's row of the table.
    pub fn row(&self) -> String {
        let Self { hz, cpu_percent, duty_percent, level_error, .. } = self;
        let fill = self.fill.map_or(String::new(), |fill| format!("≤ {fill}"));
        format!(
            "budget|≥ {hz}|≤ {cpu_percent}||≤ {LONGEST_INTERRUPT}|≥ {duty_percent}|≤ {level_error}\
             |≤ {SET_PIXEL}|{fill}|≤ {MOST_FLASH}||"
        )
    }
}

fn missed<const N: usize>(checks: [(bool, &'static str); N]) -> Vec<&'static str> {
    checks.into_iter().filter(|&(met, _)| !met).map(|(_, what)| what).collect()
}
