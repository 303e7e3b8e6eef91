//! The I2C unit of an ATmega328P, after the data sheet's state tables, for firmware that polls it.

use crate::mcu::{Access, Mcu};
use crate::rig::{Device, Rig};
use crate::{CPU_HZ, MS};

const TWBR: u16 = 0xB8;
const TWSR: u16 = 0xB9;
const TWAR: u16 = 0xBA;
const TWDR: u16 = 0xBB;
const TWCR: u16 = 0xBC;

const WAITING: u8 = 0x80;
const ACKNOWLEDGE: u8 = 0x40;
const START: u8 = 0x20;
const STOP: u8 = 0x10;
const ENABLED: u8 = 0x04;

/// The unit's control register, in which a 1 clears the waiting flag.
struct Unit;

impl Unit {
    fn new(mcu: &mut Mcu) -> Self {
        mcu.take_over(TWCR);
        Self
    }

    fn report(mcu: &mut Mcu, status: u8) {
        mcu.set(TWSR, status);
        mcu.set(TWCR, mcu.get(TWCR) | WAITING);
    }
}

impl Device for Unit {
    fn step(&mut self, mcu: &mut Mcu, access: Option<Access>) {
        if let Some(Access::Write(TWCR, value)) = access {
            mcu.set(TWCR, value & !WAITING | mcu.get(TWCR) & !value & WAITING);
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NoAcknowledge;

/// A controller on the bus, with the firmware as its peripheral.
pub struct Controller {
    pub rig: Rig,
    /// The most cycles for which the firmware has held the clock low.
    pub longest_stretch: u64,
    bit: u64,
}

impl Controller {
    /// Takes firmware that has not run yet, and gives it a millisecond to start.
    pub fn new(mut rig: Rig, bus_hz: u64) -> Self {
        let mut unit = Unit::new(&mut rig.mcu);
        rig.run(MS, &mut unit);
        Self { rig, longest_stretch: 0, bit: CPU_HZ / bus_hz }
    }

    pub fn wait(&mut self, cycles: u64) {
        let end = self.rig.mcu.cycle() + cycles;
        while self.rig.mcu.cycle() < end {
            self.rig.step(&mut Unit);
        }
    }

    pub fn frames(&mut self, count: usize) -> ledmux_sim::Light {
        self.rig.frames(count, &mut Unit)
    }

    /// Clocks some bits, once the firmware lets the clock go.
    fn clock(&mut self, bits: u64) {
        let began = self.rig.mcu.cycle();
        while self.rig.mcu.get(TWCR) & WAITING != 0 {
            self.rig.step(&mut Unit);
            assert!(self.rig.mcu.cycle() < began + 100 * MS, "the firmware holds the bus");
        }
        self.longest_stretch = self.longest_stretch.max(self.rig.mcu.cycle() - began);
        self.wait(bits * self.bit);
    }

    fn acknowledges(&self) -> Result<(), NoAcknowledge> {
        let listens = self.rig.mcu.get(TWCR) & (ENABLED | ACKNOWLEDGE) == ENABLED | ACKNOWLEDGE;
        listens.then_some(()).ok_or(NoAcknowledge)
    }

    fn begin(&mut self, address: u8, status: u8) -> Result<(), NoAcknowledge> {
        self.clock(10);
        self.acknowledges()?;
        if self.rig.mcu.get(TWAR) >> 1 != address {
            return Err(NoAcknowledge);
        }
        Unit::report(&mut self.rig.mcu, status);
        Ok(())
    }

    pub fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), NoAcknowledge> {
        self.begin(address, 0x60)?;
        for &byte in bytes {
            self.clock(9);
            let answer = self.acknowledges();
            self.rig.mcu.set(TWDR, byte);
            Unit::report(&mut self.rig.mcu, if answer.is_ok() { 0x80 } else { 0x88 });
            answer?;
        }
        self.clock(1);
        Unit::report(&mut self.rig.mcu, 0xA0);
        Ok(())
    }

    pub fn read(&mut self, address: u8, length: usize) -> Result<Vec<u8>, NoAcknowledge> {
        self.begin(address, 0xA8)?;
        let read_byte = |left: usize| {
            self.clock(9);
            Unit::report(&mut self.rig.mcu, if left > 0 { 0xB8 } else { 0xC0 });
            self.rig.mcu.get(TWDR)
        };
        Ok((0..length).rev().map(read_byte).collect())
    }
}

/// A write that the firmware has made.
pub struct Write {
    pub address: u8,
    pub bytes: Vec<u8>,
    pub began: u64,
}

/// Peripherals on the bus, with the firmware as their controller.
pub struct Listeners {
    pub present: Vec<u8>,
    pub writes: Vec<Write>,
    /// The address byte and the data since the start condition.
    heard: Vec<u8>,
    began: u64,
    next_status: Option<(u64, u8)>,
}

impl Listeners {
    pub fn new(mcu: &mut Mcu, present: &[u8]) -> Self {
        Unit::new(mcu);
        Self {
            present: present.into(),
            writes: Vec::new(),
            heard: Vec::new(),
            began: 0,
            next_status: None,
        }
    }

    fn command(&mut self, mcu: &mut Mcu, control: u8) {
        let (now, bit) = (mcu.cycle(), 16 + 2 * u64::from(mcu.get(TWBR)));
        if control & STOP != 0 {
            mcu.set(TWCR, mcu.get(TWCR) & !STOP);
            if let [first, bytes @ ..] = &std::mem::take(&mut self.heard)[..]
                && self.present.contains(&(first >> 1))
            {
                self.writes.push(Write {
                    address: first >> 1,
                    bytes: bytes.into(),
                    began: self.began,
                });
            }
        } else if control & START != 0 {
            (self.began, self.next_status) = (now, Some((now + bit, 0x08)));
        } else {
            self.heard.push(mcu.get(TWDR));
            assert_eq!(self.heard[0] & 1, 0, "only writes are modelled");
            let status = match self.heard.len() {
                1 if self.present.contains(&(self.heard[0] >> 1)) => 0x18,
                1 => 0x20,
                _ => 0x28,
            };
            self.next_status = Some((now + 9 * bit, status));
        }
    }
}

impl Device for Listeners {
    fn step(&mut self, mcu: &mut Mcu, access: Option<Access>) {
        Unit.step(mcu, access);
        if let Some(Access::Write(TWCR, control)) = access
            && control & (WAITING | ENABLED) == WAITING | ENABLED
        {
            self.command(mcu, control);
        }
        if let Some((_, status)) = self.next_status.take_if(|(due, _)| *due <= mcu.cycle()) {
            Unit::report(mcu, status);
        }
    }
}
