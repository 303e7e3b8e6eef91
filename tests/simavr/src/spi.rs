//! The SPI unit as a controller. simavr's own hands over whole bytes, and never loses one.

use std::collections::VecDeque;

use crate::mcu::{Access, Mcu};

const SPCR: u16 = 0x4C;
const SPSR: u16 = 0x4D;
const SPDR: u16 = 0x4E;
const DONE: u8 = 0x80;
const DOUBLE_SPEED: u8 = 0x01;
/// Enabled, controller, mode 0, most significant bit first.
const SETTINGS: u8 = 0x50;

/// The levels of data and clock from a cycle on.
pub struct Edge {
    pub cycle: u64,
    pub data: bool,
    pub clock: bool,
}

#[derive(Default)]
pub struct Spi {
    /// Bytes written while the unit was busy, which silicon drops.
    pub lost: u64,
    edges: VecDeque<Edge>,
    free_at: u64,
    done_was_read: bool,
}

impl Spi {
    pub fn new(mcu: &mut Mcu) -> Self {
        mcu.take_over(SPSR);
        mcu.take_over(SPDR);
        Self::default()
    }

    pub fn access(&mut self, mcu: &mut Mcu, access: Access) {
        let status = mcu.get(SPSR);
        match access {
            Access::Read(SPSR) => self.done_was_read = status & DONE != 0,
            Access::Write(SPSR, value) => mcu.set(SPSR, status & DONE | value & DOUBLE_SPEED),
            Access::Read(SPDR) | Access::Write(SPDR, _) if self.done_was_read => {
                self.done_was_read = false;
                mcu.set(SPSR, status & !DONE);
            }
            _ => {}
        }
        if let Access::Write(SPDR, byte) = access {
            self.send(mcu, byte);
        }
    }

    fn send(&mut self, mcu: &Mcu, byte: u8) {
        assert_eq!(mcu.get(SPCR) & !3, SETTINGS, "the SPI unit's settings do not suit a 74HC595");
        let now = mcu.cycle();
        if now < self.free_at {
            self.lost += 1;
            return;
        }
        let half_bit =
            [2, 8, 32, 64][usize::from(mcu.get(SPCR) & 3)] >> (mcu.get(SPSR) & DOUBLE_SPEED);
        self.edges.extend((0..=16_u64).map(|half| Edge {
            cycle: now + half * half_bit,
            data: byte << (half / 2).min(7) & 0x80 != 0,
            clock: half % 2 == 1,
        }));
        self.free_at = now + 16 * half_bit + 2;
    }

    pub fn next_edge(&mut self, mcu: &mut Mcu) -> Option<Edge> {
        let edge = self.edges.pop_front_if(|edge| edge.cycle <= mcu.cycle())?;
        if self.edges.is_empty() {
            mcu.set(SPSR, mcu.get(SPSR) | DONE);
        }
        Some(edge)
    }
}
