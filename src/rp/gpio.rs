//! The pins under the processor's own control, to set the chips up and to darken them.
//!
//! That is rare and may be slow.

use super::registers::{FUNCTION_PIO0, FUNCTION_SIO, GPIO_IN};
use super::timing::Timing;
use super::{Hardware, Pins, PioConfig, Processor};
use crate::hub75::{self, SetupWord};
use crate::wire::pace::{cycles_in, latch_cycles};

/// The level of OE at which nothing lights. A PWM chip counts its pulses, which are high.
pub const fn resting_enable<C: PioConfig>() -> bool {
    C::WIRING.chip.pwm.is_none()
}

/// Ends the light at once, whatever the PIO is doing.
pub fn take_enable<C: PioConfig>(Hardware { processor, pins, .. }: Hardware) {
    take(processor, 1 << pins.enable, resting_enable::<C>());
}

/// Takes the other pins too, and latches a dark line. Then it may set the chips up.
pub fn darken<C: PioConfig>(hardware: Hardware, sets_up: bool) {
    let (Hardware { processor, pins, .. }, chip) = (hardware, C::WIRING.chip);
    take(processor, pins.gpios::<C>() & !(1 << pins.enable), false);
    if chip.pwm.is_none() {
        let dark = SetupWord { word: 0, latch_clocks: chip.latch_clocks };
        send_line::<C>(hardware, dark);
        if sets_up && !chip.words.is_empty() {
            chip.words.iter().chain([&dark]).for_each(|&word| send_line::<C>(hardware, word));
        }
    }
    let lines = ((1 << Pins::row_lines::<C>()) - 1) << pins.a;
    for levels in C::ROW_LINES.emptying().take_while(|_| sets_up) {
        let high = u32::from(levels) << pins.a & lines;
        write(processor, lines & !high, false);
        write(processor, high, true);
        wait(const { cycles_in(C::ROW_CLOCK_NS, C::CPU_HZ) });
    }
}

/// Shifts a word to every chip, and latches it.
fn send_line<C: PioConfig>(Hardware { processor, pins, .. }: Hardware, word: SetupWord) {
    let level = |gpios: u32, high: bool| {
        write(processor, gpios, high);
        wait(Timing::<C>::PERIOD.div_ceil(2));
    };
    for left in (1..=hub75::shape::<C>().columns).rev() {
        let (is_high, latches) = word.levels(left);
        write(processor, 1 << pins.latch, latches);
        level(0x3F << pins.r1, is_high);
        level(1 << pins.clock, true);
        level(1 << pins.clock, false);
    }
    write(processor, 1 << pins.latch, true);
    wait(const { latch_cycles::<C>() });
    level(1 << pins.latch, false);
}

/// Takes a cycle at least for each that is asked for.
pub fn wait(cycles: u32) {
    for _ in 0..cycles {
        GPIO_IN.read();
    }
}

pub fn give_to_pio<C: PioConfig>(Hardware { processor, pins, pio, .. }: Hardware) {
    select(processor, pins.gpios::<C>(), FUNCTION_PIO0 + u32::from(pio));
}

fn take(processor: Processor, gpios: u32, high: bool) {
    write(processor, gpios, high);
    processor.table().drive_gpios().write(gpios);
    select(processor, gpios, FUNCTION_SIO);
}

/// As in pico-sdk, a pad is connected last, when its level is already right.
fn select(processor: Processor, gpios: u32, function: u32) {
    let table = processor.table();
    for gpio in each(gpios) {
        table.gpio_control(gpio).write(function);
        table.pad(gpio).clear_bits(table.pad_cut_off);
    }
}

/// The numbers of the set bits.
pub fn each(gpios: u32) -> impl Iterator<Item = u8> {
    (0..30).filter(move |gpio| gpios >> gpio & 1 != 0)
}

fn write(processor: Processor, gpios: u32, high: bool) {
    processor.table().set_gpios(high).write(gpios);
}
