//! What the receivers for [DDP](crate::ddp), [Art-Net](crate::artnet) and [sACN](crate::sacn) share.
//!
//! Each has a method `receive`, which takes a UDP payload and a `DrawTarget`. It draws the packet's pixels
//! at once, and says when a frame is whole. The target's size says how long a frame is. A packet that is
//! damaged, or is not for this picture, is ignored.
//!
//! None of these protocols has any authentication: whoever can reach the port can draw.

mod frames;
mod pixels;
mod universes;

pub(super) use frames::Frames;
pub(super) use universes::UniverseFrames;
pub use universes::Universes;

/// What a packet has brought about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Event {
    /// The target holds a whole frame. Present it before the next packet.
    Frame,
    /// An Art-Net desk is looking for boards. Answer with [`poll_replies`](crate::artnet::Receiver::poll_replies).
    Poll,
    /// The sACN sender has ended its stream.
    Ended,
}

/// The order in which a sender lists the pixels, from the top left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Order {
    /// Every row from left to right. This is the default.
    Rows,
    /// Every second row from right to left.
    Snake,
}

/// The 16 bits at a place in a packet, the high byte first.
pub(super) fn number(packet: &[u8], at: usize) -> Option<u16> {
    packet.get(at..)?.first_chunk().copied().map(u16::from_be_bytes)
}
