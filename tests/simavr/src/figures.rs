//! Measures a firmware from its pins.

use ledmux_sim::Light;

use crate::firmware::Target;
use crate::rig::Rig;
use crate::trial::{Mark, Trial};
use crate::{CPU_HZ, MS};

/// The still picture must show by then.
const START_UP: u64 = 300 * MS;
const FRAMES: usize = 10;
const RET: u16 = 0x9508;

/// The figures of a refresh.
pub struct Refresh {
    pub hz: f64,
    pub cpu_percent: f64,
    pub cycles_per_frame: f64,
    pub longest_interrupt: u64,
    pub duty_percent: f64,
    pub level_error: f64,
    /// From LEDs at level 0, and from rows that were still fading.
    pub wrong_light_ns: f64,
    pub broken_rules: usize,
    pub lost_spi_bytes: u64,
    pub flash: usize,
    pub ram: u16,
    pub stack: u16,
    pub free_ram: i32,
}

/// The x, y and channel of every LED.
fn leds(light: &Light) -> impl Iterator<Item = (usize, usize, usize)> {
    let (width, height) = light.size();
    (0..width * height * 3).map(move |led| (led / 3 % width, led / 3 / width, led % 3))
}

/// Each LED's level by its light, beside its level in the still picture.
pub fn seen_and_wanted(target: Target, light: &Light) -> Vec<(f64, u8)> {
    leds(light)
        .map(|(x, y, channel)| {
            (target.level(light, x, y, channel), target.still_level(x, y, channel))
        })
        .collect()
}

/// The worst LED's distance, in levels, from the line between dark and full on.
pub fn level_error(target: Target, light: &Light) -> f64 {
    let errors = seen_and_wanted(target, light).into_iter();
    errors.map(|(seen, wanted)| (seen - f64::from(wanted)).abs()).fold(0.0, f64::max)
}

/// The light of the LEDs that the still picture leaves dark, and all stray light.
pub fn wrong_light_ns(target: Target, light: &Light) -> f64 {
    let dark = leds(light).filter(|&(x, y, channel)| target.still_level(x, y, channel) == 0);
    dark.map(|(x, y, channel)| light.lit_ns(x, y)[channel]).sum::<f64>() + light.stray_ns()
}

impl Refresh {
    /// Measures a firmware that shows the still picture.
    pub fn measure(mut rig: Rig) -> Self {
        let start_up = rig.run(START_UP, &mut ());
        rig.next_frame(&mut ());
        let busy_before = rig.interrupts.cycles;
        let light: Light = (0..FRAMES).map(|_| rig.next_frame(&mut ()).expect("a frame")).sum();
        let cycles_per_frame = (rig.interrupts.cycles - busy_before) as f64 / FRAMES as f64;
        Self {
            hz: light.frame_rate(),
            cpu_percent: 100.0 * cycles_per_frame * light.frame_rate() / CPU_HZ as f64,
            cycles_per_frame,
            longest_interrupt: rig.interrupts.longest,
            duty_percent: 100.0 * light.duty(),
            level_error: level_error(rig.target, &light),
            wrong_light_ns: wrong_light_ns(rig.target, &light) + start_up.stray_ns(),
            broken_rules: rig.board.violations().len(),
            lost_spi_bytes: rig.lost_spi_bytes(),
            flash: rig.image.flash.len(),
            ram: rig.variables(),
            stack: rig.deepest_stack(),
            free_ram: rig.free_ram(),
        }
    }
}

/// The most cycles of a drawing call, from its `call` through its `ret`.
pub struct Drawing {
    pub set_pixel: u64,
    pub fill: u64,
}

impl Drawing {
    pub fn measure(target: Target) -> Self {
        let [set_pixel, fill] =
            longest_calls(Trial::Draw.start(target), "probe", ["set_pixel", "fill"]);
        Self { set_pixel, fill }
    }
}

/// Runs a program to its end, and returns the most cycles that each of its functions took.
pub fn longest_calls<const N: usize>(mut rig: Rig, program: &str, names: [&str; N]) -> [u64; N] {
    let mangled = |name: &str| format!("{}{program}{}{name}", program.len(), name.len());
    let (functions, mut most) = (names.map(|name| rig.image.address_of(&mangled(name))), [0; N]);
    while !Mark::Done.is_reached(&rig) {
        if let Some(index) = functions.iter().position(|&address| address == rig.mcu.pc()) {
            let (began, stack) =
                (rig.mcu.cycle() - rig.target.chip.call_cycles, rig.mcu.stack_pointer());
            let mut has_returned = false;
            while !has_returned {
                let is_return = rig.image.opcode(rig.mcu.pc()) == RET;
                rig.mcu.step();
                has_returned = is_return && rig.mcu.stack_pointer() > stack;
            }
            most[index] = most[index].max(rig.mcu.cycle() - began);
        }
        rig.step(&mut ());
    }
    assert!(!most.contains(&0), "{}: a drawing function was never called", rig.target.name);
    most
}
