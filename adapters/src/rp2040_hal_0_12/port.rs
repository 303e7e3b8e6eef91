//! HUB75's colours and clock on the RP2040's SIO.

use ledmux::wire::{ColorPort, Port, PortWrite};
use rp2040_hal_0_12::gpio::{Function, FunctionSioOutput, Pin, PinState, PullType, ValidFunction};
use rp2040_hal_0_12::pac::SIO;

use crate::pins::Gpios;

/// The registers that set and clear the pins which [`color_port`] was given, and no others.
pub struct SioPort {
    pins: u32,
}

impl Port for SioPort {
    #[inline(always)]
    fn set(&mut self, bits: u32) {
        // SAFETY: other pins are left out.
        unsafe { self.write_unchecked(PortWrite::Set(bits & self.pins)) };
    }

    #[inline(always)]
    fn clear(&mut self, bits: u32) {
        // SAFETY: other pins are left out.
        unsafe { self.write_unchecked(PortWrite::Clear(bits & self.pins)) };
    }

    fn own_pins(&self) -> u32 {
        self.pins
    }

    #[inline(always)]
    unsafe fn write_unchecked(&mut self, write: PortWrite) {
        // SAFETY: each register changes only the pins that are named, and the caller names only ours.
        unsafe {
            let set = |bits: u32| (*SIO::ptr()).gpio_out_set().write(|w| w.bits(bits));
            let clear = |bits: u32| (*SIO::ptr()).gpio_out_clr().write(|w| w.bits(bits));
            match write {
                PortWrite::Set(bits) => set(bits),
                PortWrite::Clear(bits) => clear(bits),
                PortWrite::Replace { mask, bits } => {
                    clear(mask);
                    set(bits);
                }
            }
        }
    }
}

/// Any of GP0 to GP29, in any mode.
pub trait PortPin: Gpios {
    /// Makes it a low output for good.
    #[doc(hidden)]
    fn keep_as_output(self);
}

impl<I: ValidFunction<FunctionSioOutput>, F: Function, P: PullType> PortPin for Pin<I, F, P>
where
    Self: Gpios,
{
    fn keep_as_output(self) {
        self.into_push_pull_output_in_state(PinState::Low);
    }
}

/// Makes the quick wire for `hub75::Pins` from R1, G1, B1, R2, G2 and B2, and from CLK.
///
/// Any pins will do, and neighbours in rising order are quickest. It keeps them for good.
pub fn color_port<
    R1: PortPin,
    G1: PortPin,
    B1: PortPin,
    R2: PortPin,
    G2: PortPin,
    B2: PortPin,
    Clock: PortPin,
>(
    (r1, g1, b1, r2, g2, b2): (R1, G1, B1, R2, G2, B2),
    clock: Clock,
) -> ColorPort<SioPort> {
    let (colors, clock) =
        ([claim(r1), claim(g1), claim(b1), claim(r2), claim(g2), claim(b2)], claim(clock));
    let pins = colors.iter().fold(1 << clock, |pins: u32, pin| pins | 1 << pin);
    ColorPort::new(SioPort { pins }, colors, clock)
}

fn claim<P: PortPin>(pin: P) -> u8 {
    pin.keep_as_output();
    P::FIRST
}
