//! sACN, or ANSI E1.31, which lighting desks and matrix programs send over UDP.

use embedded_graphics_core::pixelcolor::Rgb888;
use embedded_graphics_core::prelude::*;

use super::network::{
    Event, Order, Outcome, Reason, UniverseFrames, Universes, channels_of, is_late, number,
    receive_and_flush,
};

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

/// E1.31 allows no higher priority. A source that claims one gets the lowest, and so shows only while it is alone.
const TOP_PRIORITY: u8 = 200;

/// A silent source gives way after this many frames of a lower one. At 40 a second, that is E1.31's 2.5 s.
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
    /// The sequence number of that source's last sync packet.
    last_sync: Option<u8>,
}

impl Receiver {
    /// Waits for a packet. sACN counts its universes from 1.
    pub const fn new(universes: Universes) -> Self {
        Self { universes: UniverseFrames::new(universes), source: None, last_sync: None }
    }

    /// Sets the order of the sender's pixels.
    #[must_use]
    pub const fn order(mut self, order: Order) -> Self {
        self.universes.pixels.order = order;
        self
    }

    /// Takes the payload of a UDP packet, and says what to do next.
    ///
    /// # Errors
    ///
    /// Those of the target. The packet is then lost.
    pub fn offer<D>(&mut self, packet: &[u8], target: &mut D) -> Result<Outcome, D::Error>
    where
        D: DrawTarget<Color: From<Rgb888>>,
    {
        let ignored = |reason: Reason| Ok(Outcome::Ignored(reason));
        if packet.len() < SYNC_LENGTH || !packet.starts_with(BEGINNING) {
            return ignored(Reason::OtherProtocol);
        }
        match [&packet[18..22], &packet[40..44]] {
            SYNC => return Ok(self.synchronise(packet, channels_of(target))),
            DATA if packet.get(117..123).is_none_or(|layer| layer == SETS_PROPERTIES) => {}
            _ => return ignored(Reason::NoPixels),
        }
        let Some(data) = data_in(packet) else { return ignored(Reason::CutShort) };
        let ours = self.universes.all(target);
        if !ours.contains(&data.universe.into()) {
            return ignored(Reason::OtherUniverse(data.universe));
        }
        if data.options & (PREVIEW | TERMINATED) == TERMINATED {
            let ended = self.source.take_if(|source| source.id == data.source.id);
            return Ok(ended.map_or(Outcome::Taken, |_| Outcome::Event(Event::Ended)));
        }
        if data.options & PREVIEW != 0 || data.start_code != 0 {
            return ignored(Reason::NoPixels);
        }
        if !self.follows(data.source, ours.end - ours.start) {
            return ignored(Reason::OtherSource);
        }
        if data.source.sync_address == 0 {
            self.universes.frames.stop_waiting();
        }
        self.universes.draw((data.universe, Some(data.sequence)), data.channels, target)
    }

    receive_and_flush!(universes.frames);

    /// Takes a sync packet, for a picture of `all` channels.
    fn synchronise(&mut self, packet: &[u8], all: u32) -> Outcome {
        let (sequence, address) = (packet[44], u16::from_be_bytes([packet[45], packet[46]]));
        let Some(source) = self.source.filter(|source| source.id == packet[22..38]) else {
            return Outcome::Ignored(Reason::OtherSource);
        };
        if address == 0 || address != source.sync_address {
            return Outcome::Ignored(Reason::OtherUniverse(address));
        }
        if self.last_sync.is_none_or(|last| !is_late(sequence, last)) {
            self.last_sync = Some(sequence);
        } else if !self.universes.frames.is_whole(all) {
            // A whole picture cannot tear, so a sender that does not number its syncs is still followed.
            return Outcome::Ignored(Reason::Late);
        }
        self.universes.frames.synchronise()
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
            self.last_sync = None;
        }
        true
    }
}

fn data_in(packet: &[u8]) -> Option<Data<'_>> {
    let (&start_code, channels) =
        packet.get(125..)?.get(..number(packet, 123)?.into())?.split_first()?;
    let (id, priority) = (*packet[22..].first_chunk()?, packet[108]);
    let priority = if priority > TOP_PRIORITY { 0 } else { priority };
    let source = Source { id, priority, sync_address: number(packet, 109)?, passed_over: 0 };
    let (sequence, options, universe) = (packet[111], packet[112], number(packet, 113)?);
    Some(Data { source, sequence, options, universe, start_code, channels })
}
