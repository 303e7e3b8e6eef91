//! The PIO driver as users see it: main's handle, and the `static` that the interrupt uses.

use core::cell::{Cell, RefCell};
use core::fmt;

use critical_section::Mutex;

use super::config::Derived;
use super::machines::Machines;
use super::pwm::Player;
use super::script::Script;
use super::timing::Timing;
use super::{Hardware, PioConfig, gpio};
use crate::error::Error;
use crate::handover::{FrameSource, Frames};
use crate::schedule::{Refresh, advice};
use crate::sealed::Sealed;

/// The `static` that a [`PioHub75`] shares with the DMA and the interrupt. `N` counts the buffers.
pub struct Refresher<C: PioConfig, const N: usize = 2> {
    script: Script<C>,
    /// Empty while the machines are halted.
    running: Mutex<RefCell<Option<Running<C, N>>>>,
    /// Whether a driver has it, which stays so while that driver restarts the machines.
    is_taken: Mutex<Cell<bool>>,
}

type Running<C, const N: usize> = (Machines, Frames<'static, C, N>);

impl<C: PioConfig, const N: usize> Refresher<C, N> {
    const HAS_PWM: bool = C::WIRING.chip.pwm.is_some();

    /// Makes the `static`. It does nothing until a [`PioHub75`] takes it.
    pub const fn new() -> Self {
        let (running, is_taken) = (Mutex::new(RefCell::new(None)), Mutex::new(Cell::new(false)));
        Self { script: Script::new(), running, is_taken }
    }

    /// Returns whether it was taken before.
    fn set_taken(&self, is_taken: bool) -> bool {
        critical_section::with(|lock| self.is_taken.borrow(lock).replace(is_taken))
    }

    /// Starts the next frame, from the other buffer if one was presented.
    ///
    /// The handler of the block's `PIOn_IRQ_0` calls it. At any other time it does nothing.
    #[inline]
    pub fn on_interrupt(&'static self) {
        critical_section::with(|lock| {
            let Ok(mut running) = self.running.borrow(lock).try_borrow_mut() else { return };
            let Some((machines, frames)) = running.as_mut() else { return };
            if Self::HAS_PWM {
                Player::new(*machines, &self.script).on_interrupt(frames);
            } else if machines.take_frame_end() {
                self.send_frame(machines, frames);
            }
        });
    }

    #[inline(always)]
    fn send_frame(&'static self, machines: &Machines, frames: &mut Frames<'static, C, N>) {
        frames.begin_frame();
        frames.wake_task();
        machines.send_frame(frames.shown().bytes(), self.script.words());
    }

    /// Darkens the panel and halts the machines. Then it may set the panel's chips up.
    fn halt(&self, hardware: Hardware, sets_up: bool) -> Option<Frames<'static, C, N>> {
        let machines = Machines(hardware);
        let running = critical_section::with(|lock| {
            machines.mask_interrupt();
            self.running.take(lock)
        });
        if Self::HAS_PWM && running.is_some() {
            Player::new(machines, &self.script).finish();
        }
        gpio::take_enable::<C>(hardware);
        machines.halt();
        gpio::darken::<C>(hardware, sets_up);
        running.map(|(_, frames)| frames)
    }

    /// With a brightness of 0 the machines run without their pins, so that `present` finishes.
    fn run(&'static self, hardware: Hardware, mut frames: Frames<'static, C, N>, brightness: u8) {
        let machines = Machines(hardware);
        let player = Player::new(machines, &self.script);
        if Self::HAS_PWM {
            // With no pins there is nothing to dim, and a dim scan is slow.
            player.prepare(if brightness > 0 { brightness } else { u8::MAX });
        } else {
            machines.prepare::<C>(Derived::<C>::BYTES, self.script.write(brightness));
        }
        if brightness > 0 {
            gpio::give_to_pio::<C>(hardware);
        }
        critical_section::with(|lock| {
            if Self::HAS_PWM {
                player.run(&mut frames);
            } else {
                self.send_frame(&machines, &mut frames);
                machines.run_frames();
            }
            self.running.replace(lock, Some((machines, frames)));
        });
    }

    fn dim(&self, hardware: Hardware, brightness: u8) {
        if !Self::HAS_PWM {
            self.script.write(brightness);
        } else if brightness > 0 {
            Player::new(Machines(hardware), &self.script).set_brightness(brightness);
        }
    }
}

impl<C: PioConfig, const N: usize> Default for Refresher<C, N> {
    fn default() -> Self {
        Self::new()
    }
}

impl<C: PioConfig, const N: usize> fmt::Debug for Refresher<C, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Refresher").finish_non_exhaustive()
    }
}

/// Drives a [`hub75::Panel`](crate::hub75::Panel) through PIO and DMA. Main keeps it.
///
/// Its `stop`, `start` and `set_brightness` are those of [`Refresh`], need no lock, and never fail.
/// Its `tick` does what the interrupt does, for a program that would rather poll. Dropping it
/// darkens the panel.
pub struct PioHub75<C: PioConfig, const N: usize = 2> {
    refresher: &'static Refresher<C, N>,
    hardware: Hardware,
    is_started: bool,
    brightness: u8,
}

impl<C: PioConfig, const N: usize> PioHub75<C, N> {
    /// Sets the panel up and starts the refresh. Then unmask the block's interrupt.
    ///
    /// Call it after the HAL has set the clocks, the pins and the DMA up, since that resets them.
    ///
    /// # Safety
    ///
    /// The chip is the `PROCESSOR` of `C`. While the result lives, nothing else uses `refresher`, or
    /// the PIO block, DMA channels and pins that `C` names.
    #[must_use = "dropping the driver darkens the panel"]
    pub unsafe fn new(refresher: &'static Refresher<C, N>, frames: Frames<'static, C, N>) -> Self {
        let hardware = const {
            Hardware { processor: C::PROCESSOR, pins: C::PINS, pio: C::PIO, dma: C::DMA }
                .checked::<C>()
        };
        refresher.set_taken(true);
        Self::begin(refresher, frames, hardware)
    }

    /// As [`new`](Self::new), for an adapter that has the numbers from its HAL's peripherals.
    ///
    /// # Safety
    ///
    /// `hardware` names this chip. While the result lives, nothing else uses the rest of what it names.
    ///
    /// # Panics
    ///
    /// If the chip lacks any of that, or another driver has `refresher`.
    #[must_use = "dropping the driver darkens the panel"]
    pub unsafe fn with_hardware(
        refresher: &'static Refresher<C, N>,
        frames: Frames<'static, C, N>,
        hardware: Hardware,
    ) -> Self {
        let hardware = hardware.checked::<C>();
        assert!(!refresher.set_taken(true), "each panel needs a `Refresher` of its own");
        Self::begin(refresher, frames, hardware)
    }

    fn begin(
        refresher: &'static Refresher<C, N>,
        frames: Frames<'static, C, N>,
        hardware: Hardware,
    ) -> Self {
        advice::warn::<Timing<C>>();
        Machines(hardware).power_up();
        refresher.halt(hardware, true);
        refresher.run(hardware, frames, u8::MAX);
        Self { refresher, hardware, is_started: true, brightness: u8::MAX }
    }

    /// Darkens the panel, frees the block and the channels, and gives the frames back.
    ///
    /// The pins stay plain outputs, with OE high.
    pub fn release(self) -> Frames<'static, C, N> {
        core::mem::ManuallyDrop::new(self).end().unwrap_or_else(|| unreachable!())
    }

    fn end(&mut self) -> Option<Frames<'static, C, N>> {
        let frames = self.refresher.halt(self.hardware, false);
        self.refresher.set_taken(false);
        frames
    }

    fn light(&self) -> u8 {
        if self.is_started { self.brightness } else { 0 }
    }

    fn change(&mut self, is_started: bool, brightness: u8) {
        let was_lit = self.light() > 0;
        (self.is_started, self.brightness) = (is_started, brightness);
        if was_lit == (self.light() > 0) {
            self.refresher.dim(self.hardware, self.light());
        } else {
            self.restart();
        }
    }

    fn restart(&mut self) {
        if let Some(frames) = self.refresher.halt(self.hardware, self.light() > 0) {
            self.refresher.run(self.hardware, frames, self.light());
        }
    }
}

impl<C: PioConfig, const N: usize> Sealed for PioHub75<C, N> {}

impl<C: PioConfig, const N: usize> Refresh for PioHub75<C, N> {
    fn tick(&mut self) -> Result<u16, Error> {
        self.refresher.on_interrupt();
        Ok(1)
    }

    fn stop(&mut self) -> Result<(), Error> {
        self.change(false, self.brightness);
        Ok(())
    }

    fn start(&mut self) {
        self.change(true, self.brightness);
    }

    fn set_brightness(&mut self, brightness: u8) {
        self.change(self.is_started, brightness);
    }

    /// It cuts the present frame short, and returns when the words are sent.
    fn set_up_again(&mut self) {
        if self.light() > 0 && (Refresher::<C, N>::HAS_PWM || !C::WIRING.chip.words.is_empty()) {
            self.restart();
        }
    }
}

impl<C: PioConfig, const N: usize> Drop for PioHub75<C, N> {
    fn drop(&mut self) {
        self.end();
    }
}

impl<C: PioConfig, const N: usize> fmt::Debug for PioHub75<C, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PioHub75").finish_non_exhaustive()
    }
}
