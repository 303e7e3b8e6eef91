//! Shifts bytes over an SPI bus that other chips use too.

use embedded_hal::spi::SpiDevice;

use super::pace::Clocking;
use super::{Pace, Serial};
use crate::error::Error;

/// An embedded-hal `SpiDevice` in mode 0, most significant bit first, for a bus with other chips on it.
///
/// It needs [`Config::SHARED_BUS`](crate::Config::SHARED_BUS). Each line is one write, for which it has room
/// for `BYTES` bytes. Shift registers have no chip select, so give the device [`NoPin`](super::NoPin) for that.
/// State a slow bus's rate as for [`Spi`](super::Spi).
///
/// ```
/// use core::cell::RefCell;
/// use critical_section::Mutex;
/// use embedded_hal::{digital::OutputPin, spi::SpiBus};
/// use embedded_hal_bus::spi::CriticalSectionDevice;
/// use ledmux::wire::{NoPin, SharedSpi};
/// use ledmux::{Config, Framebuffer, Pause, Refresh, Rgb595, rgb595};
///
/// struct Setup;
/// impl Config for Setup {
///     type Layout = rgb595::Panel<4>;
///     const CPU_HZ: u32 = 48_000_000;
///     const SHARED_BUS: bool = true;
/// }
///
/// fn panel(bus: &Mutex<RefCell<impl SpiBus>>, latch: impl OutputPin, enable: impl OutputPin, delay: impl Pause) -> impl Refresh {
///     let Ok(device) = CriticalSectionDevice::new_no_delay(bus, NoPin);
///     let pins = rgb595::Pins { chain: SharedSpi::new(device), latch, enable };
///     Rgb595::new(pins, Framebuffer::<Setup>::new(), delay)
/// }
/// ```
#[derive(Debug)]
pub struct SharedSpi<Device, const BYTES: usize = 64> {
    device: Device,
    length: usize,
    line: [u8; BYTES],
}

impl<Device> SharedSpi<Device> {
    /// Makes the wire, with room for lines of 64 bytes.
    pub const fn new(device: Device) -> Self {
        Self { device, length: 0, line: [0; 64] }
    }

    /// Gives it room for lines of `BYTES` bytes: more for a long chain, or fewer to save RAM.
    pub fn with_room<const BYTES: usize>(self) -> SharedSpi<Device, BYTES> {
        const { assert!(BYTES > 0, "a line has one byte at least") };
        SharedSpi { device: self.device, length: 0, line: [0; BYTES] }
    }
}

impl<Device, const BYTES: usize> SharedSpi<Device, BYTES> {
    /// Gives the device back.
    pub fn release(self) -> Device {
        self.device
    }
}

impl<Device: SpiDevice, const BYTES: usize> Serial for SharedSpi<Device, BYTES> {
    /// Half as much again as on a bus of its own, for the copy and for taking the bus.
    const CYCLES_PER_BYTE: u32 = 96;
    const CLOCKING: Clocking = Clocking::Foreign;
    const IS_SHARED: bool = true;
    const MOST_BYTES: usize = BYTES;

    #[inline]
    fn reset(&mut self) -> Result<(), Error> {
        self.length = 0;
        Ok(())
    }

    #[inline]
    fn send(&mut self, byte: u8, _: &mut impl Pace) -> Result<(), Error> {
        if self.length >= BYTES {
            self.flush()?;
        }
        if let Some(place) = self.line.get_mut(self.length) {
            (*place, self.length) = (byte, self.length + 1);
        }
        Ok(())
    }

    fn flush(&mut self) -> Result<(), Error> {
        match self.line.get(..core::mem::take(&mut self.length)) {
            Some(line @ [_, ..]) => self.device.write(line).map_err(Error::spi),
            _ => Ok(()),
        }
    }
}
