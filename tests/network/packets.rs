//! Packets as the specifications lay them out, and programs that receive them.

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use ledmux::network::{Event, Order, Outcome, Universes};
use ledmux::{artnet, ddp, sacn};
use proptest::prelude::*;

pub const WIDTH: usize = 23;
pub const CHANNELS: usize = 3 * WIDTH * 17;

/// A target away from the origin, which panics at a pixel outside it.
pub struct Target(pub Vec<u8>);

impl Dimensions for Target {
    fn bounding_box(&self) -> Rectangle {
        Rectangle::new(
            Point::new(5, -2),
            Size::new(WIDTH as u32, (self.0.len() / 3 / WIDTH) as u32),
        )
    }
}

impl DrawTarget for Target {
    type Color = Rgb888;
    type Error = core::convert::Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb888>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Self::Error> {
        for Pixel(at, color) in pixels {
            assert!(self.bounding_box().contains(at));
            let first = 3 * ((at.y + 2) as usize * WIDTH + at.x as usize - 5);
            self.0[first..first + 3].copy_from_slice(&[color.r(), color.g(), color.b()]);
        }
        Ok(())
    }
}

pub fn ddp(flags: u8, sequence: u8, first: usize, channels: &[u8]) -> Vec<u8> {
    let time_code = &[9; 4][..if flags & 0x10 != 0 { 4 } else { 0 }];
    [
        &[0x40 | flags, sequence, 0x0B, 1][..],
        &(first as u32).to_be_bytes(),
        &(channels.len() as u16).to_be_bytes(),
        time_code,
        channels,
    ]
    .concat()
}

pub fn art_dmx(sequence: u8, universe: u16, channels: &[u8]) -> Vec<u8> {
    [
        &b"Art-Net\0\x00\x50\0\x0E"[..],
        &[sequence, 0],
        &universe.to_le_bytes(),
        &(channels.len() as u16).to_be_bytes(),
        channels,
    ]
    .concat()
}

pub fn e131(sequence: u8, universe: u16, sync_address: u8, channels: &[u8]) -> Vec<u8> {
    let mut packet = [&b"\0\x10\0\0ASC-E1.17\0\0\0"[..], &[0; 110], channels].concat();
    for (at, byte) in [
        (21, 4),
        (43, 2),
        (108, 100),
        (110, sync_address),
        (111, sequence),
        (117, 2),
        (118, 0xA1),
        (122, 1),
    ] {
        packet[at] = byte;
    }
    packet[113..115].copy_from_slice(&universe.to_be_bytes());
    packet[123..125].copy_from_slice(&(channels.len() as u16 + 1).to_be_bytes());
    packet
}

pub fn e131_sync(address: u8) -> Vec<u8> {
    with(e131(0, 0, 0, &[])[..49].to_vec(), &[(21, 8), (43, 1), (46, address)])
}

pub fn with(mut packet: Vec<u8>, changes: &[(usize, u8)]) -> Vec<u8> {
    changes.iter().for_each(|&(at, byte)| packet[at] = byte);
    packet
}

#[derive(Clone, Copy, Debug)]
pub struct Sender {
    pub protocol: usize,
    pub size: usize,
    pub synchronises: bool,
}

pub const DDP: Sender = Sender { protocol: 0, size: 510, synchronises: false };
pub const ART_NET: Sender = Sender { protocol: 1, ..DDP };
pub const SACN: Sender = Sender { protocol: 2, ..DDP };

pub fn senders() -> impl Strategy<Value = Sender> {
    (0..3_usize, prop::sample::select(&[510, 512][..]), any::<bool>())
        .prop_map(|(protocol, size, synchronises)| Sender { protocol, size, synchronises })
}

pub fn picture(number: u8) -> Vec<u8> {
    (0..CHANNELS).map(|at| (at * 7 % 251) as u8 ^ number).collect()
}

impl Sender {
    pub fn packets(self, number: u8, channels: &[u8]) -> Vec<Vec<u8>> {
        let packet = |(index, part): (usize, &[u8])| match self.protocol {
            0 => {
                let pushes = self.synchronises && index == (channels.len() - 1) / self.size;
                ddp(pushes.into(), number % 15 + 1, index * self.size, part)
            }
            1 => art_dmx(number % 255 + 1, 255 + index as u16, part),
            _ => e131(number, 255 + index as u16, 7 * u8::from(self.synchronises), part),
        };
        let sync = [
            None,
            Some(b"Art-Net\0\x00\x52\0\x0E\0\0".to_vec()),
            Some(with(e131_sync(7), &[(44, number)])),
        ];
        channels
            .chunks(self.size)
            .enumerate()
            .map(packet)
            .chain(sync[self.protocol].clone().filter(|_| self.synchronises))
            .collect()
    }

    pub fn frames(self, numbers: std::ops::Range<u8>) -> Vec<Vec<u8>> {
        numbers.flat_map(|number| self.packets(number, &picture(number))).collect()
    }

    pub fn listener(self) -> Listener {
        Listener::new(
            self.protocol,
            Universes::with_channels(255, self.size.min(512) as u16),
            Order::Rows,
            CHANNELS,
        )
    }

    /// Each event of `receive`, with the number of its packet and what the target then held.
    pub fn events(self, order: Order, packets: &[Vec<u8>]) -> Vec<(Event, usize, Vec<u8>)> {
        let universes = Universes::with_channels(255, self.size.min(512) as u16);
        let mut it = Listener::new(self.protocol, universes, order, CHANNELS);
        let receive = |(index, packet): (usize, &Vec<u8>)| {
            let Ok(event) = match self.protocol {
                0 => it.ddp.receive(packet, &mut it.target),
                1 => it.artnet.receive(packet, &mut it.target),
                _ => it.sacn.receive(packet, &mut it.target),
            };
            Some((event?, index, it.target.0.clone()))
        };
        packets.iter().enumerate().filter_map(receive).collect()
    }

    pub fn shown(self, packets: &[Vec<u8>]) -> Vec<Vec<u8>> {
        self.events(Order::Rows, packets)
            .into_iter()
            .filter(|it| it.0 == Event::Frame)
            .map(|it| it.2)
            .collect()
    }
}

/// A program that uses `offer` and `flush`.
pub struct Listener {
    protocol: usize,
    ddp: ddp::Receiver,
    artnet: artnet::Receiver,
    sacn: sacn::Receiver,
    target: Target,
}

impl Listener {
    pub fn new(protocol: usize, universes: Universes, order: Order, channels: usize) -> Self {
        Self {
            protocol,
            ddp: ddp::Receiver::new().order(order),
            artnet: artnet::Receiver::new(universes).order(order),
            sacn: sacn::Receiver::new(universes).order(order),
            target: Target(vec![0; channels]),
        }
    }

    pub fn offer(&mut self, packet: &[u8]) -> Outcome {
        let Ok(outcome) = match self.protocol {
            0 => self.ddp.offer(packet, &mut self.target),
            1 => self.artnet.offer(packet, &mut self.target),
            _ => self.sacn.offer(packet, &mut self.target),
        };
        outcome
    }

    /// The pictures that it presents, if the sender falls silent after these packets.
    pub fn shown(&mut self, packets: &[Vec<u8>]) -> Vec<Vec<u8>> {
        let mut shown = Vec::new();
        for packet in packets {
            let mut outcome = self.offer(packet);
            if outcome == Outcome::PresentFirst {
                shown.push(self.target.0.clone());
                outcome = self.offer(packet);
            }
            assert_ne!(outcome, Outcome::PresentFirst);
            shown.extend((outcome == Outcome::Event(Event::Frame)).then(|| self.target.0.clone()));
        }
        let flushed = self.ddp.flush().or(self.artnet.flush()).or(self.sacn.flush());
        shown.extend(flushed.map(|_| self.target.0.clone()));
        shown
    }
}
