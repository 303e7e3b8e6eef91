//! stm32-hal2 2.x: HUB75's colours and clock on one GPIO port of an STM32.

use ledmux::wire::{ColorPort, Port};
use stm32_hal2_2::gpio::{self, OutputSpeed, Pin, PinMode};
use stm32_hal2_2::pac::GPIOA;

/// On every STM32 that this HAL supports, the ports follow each other in their order, so far apart.
const PORT_SIZE: usize = 0x400;
/// The ports that it names on all of them. The HAL does not tell the place of any other.
const PORTS: [gpio::Port; 4] = [gpio::Port::A, gpio::Port::B, gpio::Port::C, gpio::Port::D];

/// The address of a port's BSRR, whose low half sets pins and whose high half clears them.
pub struct SetAndReset(usize);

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

    /// Where a pin is in both halves, setting wins.
    #[inline(always)]
    fn replace(&mut self, mask: u32, bits: u32) {
        // SAFETY: it is the register of a port that the HAL has pins on, and only those pins are named.
        unsafe { (self.0 as *mut u32).write_volatile(mask << 16 | bits) };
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
    let port = PORTS.iter().position(|&port| port == letter).expect("the port must be A to D");
    for pin in colors.iter_mut().chain([&mut clock]) {
        assert!(
            pin.port == letter && pin.pin < 16,
            "the colours and the clock must be on one port"
        );
        pin.mode(PinMode::Output);
        pin.output_speed(OutputSpeed::High);
    }
    // SAFETY: this only takes the address of a register that is always there.
    let first = unsafe { (*GPIOA::ptr()).bsrr().as_ptr() as usize };
    ColorPort::new(SetAndReset(first + port * PORT_SIZE), colors.map(|pin| pin.pin), clock.pin)
}
