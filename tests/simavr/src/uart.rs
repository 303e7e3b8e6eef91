//! A PC that sends at 115,200 baud with no pause, into the receiver of an ATmega168.

use std::collections::VecDeque;

use crate::CPU_HZ;
use crate::mcu::{Access, Mcu};
use crate::rig::Device;

const UCSR0A: u16 = 0xC0;
const UCSR0B: u16 = 0xC1;
const UBRR0: u16 = 0xC4;
const UDR0: u16 = 0xC6;
const DOUBLE_SPEED: u8 = 0x02;
const RECEIVER_ON: u8 = 0x10;
const RECEIVE_INTERRUPT: u8 = 18;

const BAUD: u64 = 115_200;
const FIFO: usize = 2;

pub struct Sender {
    /// Bytes that met a full receiver.
    pub lost: usize,
    /// Bytes that the firmware has fetched.
    pub fetched: usize,
    unsent: VecDeque<u8>,
    fifo: VecDeque<u8>,
    next_arrives: u64,
}

impl Sender {
    pub fn new(mcu: &mut Mcu, bytes: &[u8]) -> Self {
        let divider = u16::from_le_bytes([mcu.get(UBRR0), mcu.get(UBRR0 + 1)]) + 1;
        let samples = if mcu.get(UCSR0A) & DOUBLE_SPEED != 0 { 8 } else { 16 };
        let baud = CPU_HZ / samples / u64::from(divider);
        assert!(baud.abs_diff(BAUD) < BAUD / 40, "the receiver runs at {baud} baud");
        assert!(mcu.get(UCSR0B) & RECEIVER_ON != 0, "the receiver is off");
        mcu.take_over(UDR0);
        let unsent = bytes.iter().copied().collect();
        Self { lost: 0, fetched: 0, unsent, fifo: VecDeque::new(), next_arrives: mcu.cycle() }
    }

    pub fn is_done(&self) -> bool {
        self.unsent.is_empty()
    }

    fn offer(&self, mcu: &mut Mcu) {
        mcu.set(UDR0, self.fifo.front().copied().unwrap_or(0));
        mcu.request_interrupt(RECEIVE_INTERRUPT, !self.fifo.is_empty());
    }
}

impl Device for Sender {
    fn step(&mut self, mcu: &mut Mcu, access: Option<Access>) {
        if access == Some(Access::Read(UDR0)) {
            self.fetched += usize::from(self.fifo.pop_front().is_some());
            self.offer(mcu);
        }
        if mcu.cycle() >= self.next_arrives
            && let Some(byte) = self.unsent.pop_front()
        {
            self.next_arrives += 10 * CPU_HZ / BAUD;
            if self.fifo.len() == FIFO {
                self.lost += 1;
            } else {
                self.fifo.push_back(byte);
                self.offer(mcu);
            }
        }
    }
}
