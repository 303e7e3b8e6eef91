//! sACN, or ANSI E1.31, which lighting desks and matrix programs send over UDP.

use embedded_graphics_core::pixelcolor::Rgb888;
use embedded_graphics_core::prelude::*;

use super::network::{Event, Order, UniverseFrames, Universes, number};

/// The UDP port that senders use.
pub const PORT: u16 = 5568;

const BEGINNING: &[u8; 16] = b"\0\x10\0\0ASC-E1.17\0\0\0";
/// The vectors of the root layer and of the framing layer.
const DATA: [&[u8]; 2] = [&[0, 0, 0, 4], &[0, 0, 0, 2]];
const SYNC: [&[u8]; 2] = [&[0, 0, 0, 8], &[0, 0, 0, 1]];
const SYNC_LENGTH: usize = 49;
/// The DMP layer's vector, its kind of address, its first address and its increment.
const SETS_PROPERTIES: &[u8] = &[0x02, 0xA1, 0, 0, 0, 1];

// The options.
const PREVIEW: u8 = 0x80;
const TERMINATED: u8 = 0x40;

/// A silent source gives way after so many frames of a lower one. At 40 a second, that is E1.31's 2.5 s.
const LOST_AFTER_FRAMES: u32 = 100;

#[derive(Clone, Copy, Debug)]
struct Source {
    id: [u8; 16],
    priority: u8,
    /// The universe on which it synchronises, or 0.
    sync_address: u16,
    /// The packets of lower sources since its last.
    passed_over: u32,
}

struct Data<'a> {
    source: Source,
    sequence: u8,
    options: u8,
    universe: u16,
    start_code: u8,
    channels: &'a [u8],
}

/// Draws sACN packets as they arrive. [`network`](crate::network) says what all receivers share, and
/// [Art-Net's](crate::artnet::Receiver) has an example.
///
/// The whole picture follows the source with the highest priority.
#[derive(Clone, Debug)]
pub struct Receiver {
    universes: UniverseFrames,
    source: Option<Source>,
}

impl Receiver {
    /// Waits for a packet. sACN counts its universes from 1.
    pub const fn new(universes: Universes) -> Self {
        Self { universes: UniverseFrames::new(universes), source: None }
    }

    /// Sets the order of the sender's pixels.
    #[must_use]
    pub const fn order(mut self, order: Order) -> Self {
        self.universes.frames.set_order(order);
        self
    }

    /// Takes the payload of a UDP packet.
    ///
    /// # Errors
    ///
    /// Those of the target. The packet is then lost.
    pub fn receive<D>(&mut self, packet: &[u8], target: &mut D) -> Result<Option<Event>, D::Error>
    where
        D: DrawTarget<Color: From<Rgb888>>,
    {
        if packet.len() < SYNC_LENGTH || !packet.starts_with(BEGINNING) {
            return Ok(None);
        }
        let (vectors, ours) = ([&packet[18..22], &packet[40..44]], self.universes.all(target));
        if vectors == SYNC {
            let is_awaited = self.source.is_some_and(|it| {
                it.sync_address > 0 && number(packet, 45) == Some(it.sync_address)
            });
            return Ok(is_awaited.then(|| self.universes.frames.synchronise()).flatten());
        }
        let is_ours =
            |data: &Data| ours.contains(&data.universe.into()) && data.options & PREVIEW == 0;
        let Some(data) = data_in(packet).filter(|data| vectors == DATA && is_ours(data)) else {
            return Ok(None);
        };
        if data.options & TERMINATED != 0 {
            return Ok(self
                .source
                .take_if(|source| source.id == data.source.id)
                .map(|_| Event::Ended));
        }
        if data.start_code != 0 || !self.follows(data.source, ours.end - ours.start) {
            return Ok(None);
        }
        if data.source.sync_address == 0 {
            self.universes.frames.stop_waiting();
        }
        self.universes.draw((data.universe, Some(data.sequence)), data.channels, target)
    }

    /// Whether to draw this source's packet. If so, it is the source from now on.
    fn follows(&mut self, new: Source, universes: u32) -> bool {
        if let Some(old) =
            self.source.as_mut().filter(|old| old.id != new.id && old.priority > new.priority)
        {
            old.passed_over += 1;
            if old.passed_over <= LOST_AFTER_FRAMES.saturating_mul(universes) {
                return false;
            }
        }
        if self.source.replace(new).is_none_or(|old| old.id != new.id) {
            self.universes.forget_sequences();
        }
        true
    }
}

fn data_in(packet: &[u8]) -> Option<Data<'_>> {
    let (&start_code, channels) =
        packet.get(125..)?.get(..number(packet, 123)?.into())?.split_first()?;
    let (id, priority) = (*packet[22..].first_chunk()?, packet[108]);
    let source = Source { id, priority, sync_address: number(packet, 109)?, passed_over: 0 };
    let (sequence, options, universe) = (packet[111], packet[112], number(packet, 113)?);
    (packet[117..123] == *SETS_PROPERTIES).then_some(Data {
        source,
        sequence,
        options,
        universe,
        start_code,
        channels,
    })
}
