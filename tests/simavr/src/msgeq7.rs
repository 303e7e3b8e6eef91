//! Two MSGEQ7 spectrum analysers, and the ADC that reads them.
//!
//! RESET is PC2 and STROBE PC3, for both. The left one is on ADC0 and the right one on ADC1.

use crate::CPU_HZ;
use crate::mcu::{Access, Mcu};
use crate::rig::Device;

const PORTC: u16 = 0x28;
const RESET: u8 = 1 << 2;
const STROBE: u8 = 1 << 3;

const ADCL: u16 = 0x78;
const ADCH: u16 = 0x79;
const ADCSRA: u16 = 0x7A;
const ADMUX: u16 = 0x7C;
const ENABLED: u8 = 0x80;
const CONVERTING: u8 = 0x40;
const LEFT_ADJUSTED: u8 = 0x20;

const US: u64 = CPU_HZ / 1_000_000;
/// What the chip puts out in silence, in ADC counts.
pub const SILENCE: u16 = 70;

struct Conversion {
    channel: usize,
    samples_at: u64,
    sample: Option<u16>,
    ends_at: u64,
}

pub struct Analyser {
    /// ADC counts, by side and band.
    pub levels: [[u16; 7]; 2],
    pub broken_rules: Vec<&'static str>,
    plays_music: bool,
    pins: u8,
    /// Falling strobes since the last reset.
    strobes: Option<usize>,
    reset_fell: u64,
    strobe_fell: u64,
    strobe_changed: u64,
    conversion: Option<Conversion>,
}

impl Analyser {
    pub fn new(mcu: &mut Mcu) -> Self {
        [ADCL, ADCH, ADCSRA].into_iter().for_each(|register| mcu.take_over(register));
        Self {
            levels: [[SILENCE; 7]; 2],
            broken_rules: Vec::new(),
            plays_music: false,
            pins: 0,
            strobes: None,
            reset_fell: 0,
            strobe_fell: 0,
            strobe_changed: 0,
            conversion: None,
        }
    }

    /// With a beat of its own in each band.
    pub fn with_music(mcu: &mut Mcu) -> Self {
        Self { plays_music: true, ..Self::new(mcu) }
    }

    fn check(&mut self, holds: bool, rule: &'static str) {
        if !holds && !self.broken_rules.contains(&rule) {
            self.broken_rules.push(rule);
        }
    }

    fn follow_pins(&mut self, pins: u8, now: u64) {
        let (changed, fell) = (self.pins ^ pins, self.pins & !pins);
        self.pins = pins;
        if fell & RESET != 0 {
            (self.strobes, self.reset_fell) = (Some(0), now);
        }
        if changed & STROBE != 0 {
            self.check(now - self.strobe_changed >= 18 * US, "a strobe level lasts 18 µs");
            self.strobe_changed = now;
        }
        if fell & STROBE != 0 {
            let after_reset = pins & RESET == 0 && now - self.reset_fell >= 72 * US;
            self.check(after_reset, "72 µs from reset to strobe");
            self.check(now - self.strobe_fell >= 72 * US, "72 µs between strobes");
            (self.strobes, self.strobe_fell) = (self.strobes.map(|strobes| strobes + 1), now);
        }
    }

    fn output(&mut self, side: usize, now: u64) -> u16 {
        let settled = self.pins & STROBE == 0 && now - self.strobe_fell >= 36 * US;
        self.check(settled, "the output settles 36 µs after the strobe falls");
        self.check(self.strobes.is_some_and(|strobes| strobes > 0), "reset and strobe come first");
        let band = (self.strobes.unwrap_or(0) + 6) % 7;
        if !self.plays_music {
            return self.levels[side][band];
        }
        let beat = CPU_HZ * (5 + (3 * band + 2 * side) as u64 % 7) / 8;
        SILENCE + (900 * (beat - now % beat).pow(2) / beat.pow(2)) as u16
    }

    fn control(&mut self, mcu: &mut Mcu, value: u8) {
        mcu.set(ADCSRA, value);
        if value & (ENABLED | CONVERTING) == ENABLED | CONVERTING && self.conversion.is_none() {
            let (now, clock) = (mcu.cycle(), 1 << (value & 7).max(1));
            let channel = usize::from(mcu.get(ADMUX) & 0x0F);
            // The input is held one and a half of the thirteen clocks in.
            let (samples_at, ends_at) = (now + 3 * clock / 2, now + 13 * clock);
            self.conversion = Some(Conversion { channel, samples_at, sample: None, ends_at });
        }
    }
}

impl Device for Analyser {
    fn step(&mut self, mcu: &mut Mcu, access: Option<Access>) {
        let now = mcu.cycle();
        self.follow_pins(mcu.get(PORTC) & mcu.get(PORTC - 1), now);
        if let Some(Access::Write(ADCSRA, value)) = access {
            self.control(mcu, value);
        }
        let Some(mut conversion) = self.conversion.take() else { return };
        if conversion.sample.is_none() && now >= conversion.samples_at {
            conversion.sample = Some(self.output(conversion.channel, now));
        }
        match conversion.sample {
            Some(sample) if now >= conversion.ends_at => {
                let shift = if mcu.get(ADMUX) & LEFT_ADJUSTED != 0 { 6 } else { 0 };
                let [low, high] = (sample << shift).to_le_bytes();
                mcu.set(ADCL, low);
                mcu.set(ADCH, high);
                mcu.set(ADCSRA, mcu.get(ADCSRA) & !CONVERTING);
            }
            _ => self.conversion = Some(conversion),
        }
    }
}
