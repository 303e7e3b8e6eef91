//! Art-Net, which lighting desks and matrix programs send over UDP.

use embedded_graphics_core::pixelcolor::Rgb888;
use embedded_graphics_core::prelude::*;

use super::network::{
    Event, Order, Outcome, Reason, UniverseFrames, Universes, number, receive_and_flush,
};

/// The UDP port that senders use, and that replies go to.
pub const PORT: u16 = 6454;

const ID: &[u8; 8] = b"Art-Net\0";
const POLL: u16 = 0x2000;
const POLL_REPLY: u16 = 0x2100;
const DMX: u16 = 0x5000;
const SYNC: u16 = 0x5200;
/// The bytes of the shortest ArtPoll and ArtSync, and of an ArtPollReply.
const SHORTEST: usize = 14;
const REPLY: usize = 239;
/// A universe has 15 bits.
const UNIVERSES: u32 = 1 << 15;

/// Draws Art-Net packets as they arrive. [`network`](crate::network) says what all receivers share.
///
/// ```
/// use embedded_graphics::{mock_display::MockDisplay, pixelcolor::Rgb888};
/// use ledmux::artnet::Receiver;
/// use ledmux::network::{Event, Universes};
///
/// let (mut receiver, mut display) = (Receiver::new(Universes::of_510(0)), MockDisplay::<Rgb888>::new());
/// let dmx = b"Art-Net\0\x00\x50\0\x0E\x01\0\0\0\0\x06\xFF\0\0\0\0\xFF";
/// assert_eq!(receiver.receive(dmx, &mut display), Ok(None));
/// assert_eq!(receiver.receive(b"Art-Net\0\x00\x52\0\x0E\0\0", &mut display), Ok(Some(Event::Frame)));
/// display.assert_pattern(&["RB"]);
/// ```
#[derive(Clone, Debug)]
pub struct Receiver(UniverseFrames);

/// How a board introduces itself to a desk.
#[derive(Clone, Copy, Debug)]
pub struct Node<'a> {
    /// What the desk shows. Its lists take the first 17 bytes, and its details 63.
    pub name: &'a str,
    /// The board's IPv4 address.
    pub address: [u8; 4],
    /// Its MAC address, or zeroes.
    pub mac: [u8; 6],
}

impl Receiver {
    /// Waits for a packet. Art-Net counts its universes from 0.
    pub const fn new(universes: Universes) -> Self {
        Self(UniverseFrames::new(universes))
    }

    /// Sets the order of the sender's pixels.
    #[must_use]
    pub const fn order(mut self, order: Order) -> Self {
        self.0.pixels.order = order;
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
        if packet.len() < SHORTEST || !packet.starts_with(ID) {
            return Ok(Outcome::Ignored(Reason::OtherProtocol));
        }
        match (u16::from_le_bytes([packet[8], packet[9]]), channels_in(packet)) {
            (POLL, _) => Ok(Outcome::Event(Event::Poll)),
            (SYNC, _) => Ok(self.0.frames.synchronise()),
            (DMX, Some(channels)) => {
                let universe = u16::from_le_bytes([packet[14], packet[15]]);
                // A sender that does not count sends 0.
                self.0.draw((universe, Some(packet[12]).filter(|&it| it > 0)), channels, target)
            }
            (DMX, None) => Ok(Outcome::Ignored(Reason::CutShort)),
            _ => Ok(Outcome::Ignored(Reason::NoPixels)),
        }
    }

    receive_and_flush!(0.frames);

    /// The answer to [`Event::Poll`]: an ArtPollReply for each universe of the target, up to 255. Send them
    /// to the poll's address, at [`PORT`].
    pub fn poll_replies<'a, T: Dimensions>(
        &self,
        node: Node<'a>,
        target: &T,
    ) -> impl Iterator<Item = [u8; REPLY]> + use<'a, T> {
        let universes = self.0.all(target).take_while(|&universe| universe < UNIVERSES);
        universes.zip(1..=u8::MAX).map(move |(universe, index)| reply(node, universe as u16, index))
    }
}

fn channels_in(packet: &[u8]) -> Option<&[u8]> {
    let (length, data) = (usize::from(number(packet, 16)?), packet.get(18..)?);
    // Hyperion rounds the length up to an even number, but does not pad the data.
    data.get(..length).or((length == data.len().next_multiple_of(2)).then_some(data))
}

fn reply(node: Node<'_>, universe: u16, index: u8) -> [u8; REPLY] {
    let ([net, low], name, mut reply) = (universe.to_be_bytes(), node.name.as_bytes(), [0; REPLY]);
    let fields: [(usize, &[u8]); 13] = [
        (0, ID),
        (8, &POLL_REPLY.to_le_bytes()),
        (10, &node.address),
        (14, &PORT.to_le_bytes()),
        // The net and the sub-net, and the code for a maker that is not registered.
        (18, &[net, low >> 4, 0x00, 0xFF]),
        (26, &name[..name.len().min(17)]),
        (44, &name[..name.len().min(63)]),
        // One port, which puts DMX out, is doing so, and has this universe.
        (173, &[1, 0x80]),
        (182, &[0x80]),
        // The standard has only the low four bits here. Other desks drop the sub-net, but OLA needs it.
        (190, &[low]),
        (201, &node.mac),
        (207, &node.address),
        // Which of the board's replies this is, and that it knows universes of 15 bits.
        (211, &[index, 0x08]),
    ];
    for (at, bytes) in fields {
        reply[at..at + bytes.len()].copy_from_slice(bytes);
    }
    reply
}
