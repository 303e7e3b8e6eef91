//! The pins under the processor's own control, to set the chips up and to darken them.
//!
//! That is rare and may be slow, so it is left to the code of the ticked driver.

use core::convert::Infallible;
use core::marker::PhantomData;

use embedded_hal::digital::{ErrorType, OutputPin};

use super::registers::{FUNCTION_PIO0, FUNCTION_SIO, GPIO_IN};
use super::rows::{OnEdge, Rows};
use super::timing::Timing;
use super::{Hardware, Pins, PioConfig, Processor};
use crate::config::Config;
use crate::error::{Error, Part};
use crate::hub75;
use crate::schedule::{self, BoardPins, Pauses, Spins, Steps};
use crate::wire::pins::pulse;
use crate::wire::{ColorBus, Pace};

/// Ends the light at once, whatever the PIO is doing.
pub fn take_enable(Hardware { processor, pins, .. }: Hardware) {
    take(processor, 1 << pins.enable, true);
}

/// Takes the other pins too, and latches a dark line. Then it may set the chips up.
pub fn darken<C: PioConfig>(Hardware { processor, pins, .. }: Hardware, sets_up: bool) {
    take(processor, pins.gpios::<C>() & !(1 << pins.enable), false);
    let rows = Rows::<C, _>::new(|line, high| {
        if line < Pins::row_lines::<C>() {
            write(processor, 1 << (pins.a + line), high);
        }
    });
    let (latch, enable) = (Gpio(processor, pins.latch), Gpio(processor, pins.enable));
    let pins =
        hub75::Pins { colors: Colors::<C>(processor, pins, PhantomData), rows, latch, enable };
    // These pins cannot fail.
    let _ = darken_through::<C, _>(pins, sets_up);
}

fn darken_through<C: Config, P: BoardPins<C>>(pins: P, sets_up: bool) -> Result<(), Error> {
    const { assert!(P::ROWS > 0) };
    let mut hardware =
        schedule::Hardware { pins, state: P::initial_state(), pauses: Pauses::new(Dawdle) };
    hardware.shut_down()?;
    if sets_up { hardware.reset() } else { Ok(()) }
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

struct Gpio(Processor, u8);

impl ErrorType for Gpio {
    type Error = Infallible;
}

impl OutputPin for Gpio {
    fn set_low(&mut self) -> Result<(), Infallible> {
        write(self.0, 1 << self.1, false);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        write(self.0, 1 << self.1, true);
        Ok(())
    }
}

struct Colors<C>(Processor, Pins, PhantomData<C>);

impl<C: PioConfig> ColorBus for Colors<C> {
    const CYCLES_PER_COLUMN: u32 = 64;
    const FIRST_BIT: u8 = C::WIRING.first_bit;

    fn reset(&mut self) -> Result<(), Error> {
        write(self.0, 1 << self.1.clock, false);
        Ok(())
    }

    fn send(&mut self, column: u8, _: &mut impl Pace) -> Result<(), Error> {
        let lit = u32::from(column >> Self::FIRST_BIT);
        write(self.0, lit << self.1.r1, true);
        write(self.0, (lit ^ 0x3F) << self.1.r1, false);
        // A panel that needs a slow pixel clock needs it here too.
        let mut pace = OnEdge(|| Dawdle.pause::<C>(Timing::<C>::PERIOD.div_ceil(2)));
        pulse(&mut Gpio(self.0, self.1.clock), Part::Clock, &mut pace)
    }
}

/// Takes a cycle at least for each that is asked for.
struct Dawdle;

impl Spins for Dawdle {
    const IS_EXACT: bool = false;
    const PULSE_CYCLES: u32 = 0;
    type Measured = [Option<Steps>; 0];

    fn pause<C: Config>(&mut self, cycles: u32) {
        for _ in 0..cycles {
            GPIO_IN.read();
        }
    }
}
