//! The ATmega328P's I2C unit, polled from main. It holds the clock low until it is served, so
//! nothing is lost while main or the refresh is busy.

use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, NoAcknowledgeSource, Operation};

use crate::CPU_HZ;
use crate::chip::TWI;

/// The data sheet's status code, once the unit wants service.
fn status(unit: &TWI) -> Option<u8> {
    unit.twcr().read().twint().bit_is_set().then(|| unit.twsr().read().bits() & 0xF8)
}

/// What a controller has done.
pub enum Heard {
    Byte(u8),
    EndOfWrite,
    /// It waits for [`Listener::reply`].
    Read,
    BusError,
}

/// The unit as a peripheral.
pub struct Listener(TWI);

impl Listener {
    pub fn new(unit: TWI, address: u8) -> Self {
        unit.twar().write(|w| w.twa().set(address));
        unit.twcr().write(|w| w.twen().set_bit().twea().set_bit());
        Self(unit)
    }

    pub fn poll(&mut self) -> Option<Heard> {
        let heard = match status(&self.0)? {
            0xA8 | 0xB8 => return Some(Heard::Read),
            0x80 => Some(Heard::Byte(self.0.twdr().read().bits())),
            0xA0 => Some(Heard::EndOfWrite),
            0x00 => Some(Heard::BusError),
            _ => None,
        };
        self.go_on(matches!(heard, Some(Heard::BusError)));
        heard
    }

    pub fn reply(&mut self, byte: u8) {
        self.0.twdr().write(|w| w.set(byte));
        self.go_on(false);
    }

    fn go_on(&mut self, recover: bool) {
        self.0
            .twcr()
            .write(|w| w.twint().set_bit().twen().set_bit().twea().set_bit().twsto().bit(recover));
    }
}

/// The unit as a controller at 100 kHz. It can only write, which is all that the examples do.
pub struct Writer(TWI);

impl Writer {
    pub fn new(unit: TWI) -> Self {
        unit.twbr().write(|w| w.set((CPU_HZ / 100_000 / 2 - 8) as u8));
        Self(unit)
    }

    fn step(&mut self, start: bool) -> Result<(), ErrorKind> {
        self.0.twcr().write(|w| w.twint().set_bit().twen().set_bit().twsta().bit(start));
        // A bus that something holds low must not hang the program.
        match (0..u16::MAX).find_map(|_| status(&self.0)) {
            Some(0x08 | 0x18 | 0x28) => Ok(()),
            Some(0x20) => Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address)),
            Some(0x30) => Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Data)),
            _ => Err(ErrorKind::Bus),
        }
    }

    fn send(&mut self, byte: u8) -> Result<(), ErrorKind> {
        self.0.twdr().write(|w| w.set(byte));
        self.step(false)
    }

    fn send_all(&mut self, address: u8, operations: &[Operation<'_>]) -> Result<(), ErrorKind> {
        self.step(true)?;
        self.send(address << 1)?;
        operations.iter().try_for_each(|operation| match operation {
            Operation::Write(bytes) => bytes.iter().try_for_each(|&byte| self.send(byte)),
            Operation::Read(_) => Err(ErrorKind::Other),
        })
    }
}

impl ErrorType for Writer {
    type Error = ErrorKind;
}

impl I2c for Writer {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        let sent = self.send_all(address, operations);
        self.0.twcr().write(|w| w.twint().set_bit().twen().set_bit().twsto().set_bit());
        let stopped = (0..u16::MAX).any(|_| self.0.twcr().read().twsto().bit_is_clear());
        sent.and(if stopped { Ok(()) } else { Err(ErrorKind::Bus) })
    }
}
