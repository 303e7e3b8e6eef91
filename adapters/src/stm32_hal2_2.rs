//! stm32-hal2 2.x: HUB75's colours and clock on one GPIO port of an STM32.

use ledmux::wire::{ColorPort, Port, PortWrite};
use stm32_hal2_2::gpio::{OutputSpeed, Pin, PinMode};
use stm32_hal2_2::pac::GPIOA;

/// On every STM32 that this HAL supports, the ports follow each other in their order, so far apart.
const PORT_SIZE: usize = 0x400;
/// The HAL numbers its ports from 0, but leaves out those that a chip lacks, and no chip has a gap before D.
const FIRST_PORTS: usize = 4;

/// A port's BSRR, whose low half sets pins and whose high half clears them. It changes only the pins
/// which [`color_port`] was given.
pub struct SetAndReset {
    address: usize,
    pins: u32,
}

impl Port for SetAndReset {
    const HAS_ONE_REGISTER: bool = true;

    #[inline(always)]
    fn set(&mut self, bits: u32) {
        self.replace(0, bits);
    }

    #[inline(always)]
    fn clear(&mut self, bits: u32) {
        self.replace(bits, 0);
    }

    #[inline(always)]
    fn replace(&mut self, mask: u32, bits: u32) {
        let write = PortWrite::Replace { mask: mask & self.pins, bits: bits & self.pins };
        // SAFETY: other pins are left out.
        unsafe { self.write_unchecked(write) };
    }

    fn own_pins(&self) -> u32 {
        self.pins
    }

    #[inline(always)]
    unsafe fn write_unchecked(&mut self, write: PortWrite) {
        // Where a pin is in both halves, setting wins.
        let word = match write {
            PortWrite::Set(bits) => bits,
            PortWrite::Clear(bits) => bits << 16,
            PortWrite::Replace { mask, bits } => mask << 16 | bits,
        };
        // SAFETY: it is the register of a port that the HAL has pins on, and the caller names only ours.
        unsafe { (self.address as *mut u32).write_volatile(word) };
    }
}

/// Makes the quick wire for `hub75::Pins` from R1, G1, B1, R2, G2 and B2, and from CLK.
///
/// Any pins of one port will do, and neighbours in rising order are quickest. They become fast outputs.
///
/// # Panics
///
/// If the pins are not seven different ones of one port, from A to D.
pub fn color_port(mut colors: [Pin; 6], mut clock: Pin) -> ColorPort<SetAndReset> {
    let letter = clock.port;
    assert!((letter as usize) < FIRST_PORTS, "the port must be A to D");
    for pin in colors.iter_mut().chain([&mut clock]) {
        assert!(
            pin.port == letter && pin.pin < 16,
            "the colours and the clock must be on one port"
        );
        pin.mode(PinMode::Output);
        // An F3 has no `High`.
        pin.output_speed(OutputSpeed::VeryHigh);
    }
    // SAFETY: this only takes the address of a register that is always there.
    let first = unsafe { (*GPIOA::ptr()).bsrr().as_ptr() as usize };
    let (colors, clock) = (colors.map(|pin| pin.pin), clock.pin);
    let pins = colors.iter().fold(1 << clock, |pins: u32, pin| pins | 1 << pin);
    ColorPort::new(
        SetAndReset { address: first + letter as usize * PORT_SIZE, pins },
        colors,
        clock,
    )
}
