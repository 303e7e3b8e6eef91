//! What the receivers for [DDP](crate::ddp), [Art-Net](crate::artnet) and [sACN](crate::sacn) share.
//!
//! Each has a method `offer`, which takes a UDP payload and a `DrawTarget`. It draws the packet's pixels at
//! once, and says when to present, or why it has ignored the packet. The target's size says how long a frame is.
//!
//! **A frame ends** when all parts of the picture have come, in any order; when the sender says so; or when
//! a part comes again, and then before that part is drawn. A sender that has ended a frame itself is waited
//! for, until a part comes again. There is no clock here, so call `flush` when the sender falls silent.
//!
//! `receive` is `offer` in one call. It cannot have a frame presented before a packet, so it passes over such
//! a frame, and ends the next one when as many channels have come. While a sender keeps its parts in order, its
//! last part ends a frame too, in case another was lost. That suits a sender whose frames are all alike.
//!
//! None of these protocols has any authentication: whoever can reach the port can draw.

mod bits;
mod frames;
mod outcome;
mod pixels;
mod universes;

pub(super) use frames::{Frames, Part};
pub use outcome::{Event, Outcome, Reason};
pub(super) use pixels::{Pixels, channels_of};
pub use universes::Universes;
pub(super) use universes::{UniverseFrames, is_late};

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

/// The methods that each receiver builds on its `offer`. The tokens are the path to its `Frames`.
macro_rules! receive_and_flush {
    ($($frames:tt)+) => {
        /// Takes the payload of a UDP packet, like [`offer`](Self::offer), but in one call and without reasons.
        ///
        /// Use `offer` for a sender that leaves out what has not changed: here some of its frames would tear.
        ///
        /// # Errors
        ///
        /// Those of the target. The packet is then lost.
        pub fn receive<D>(&mut self, packet: &[u8], target: &mut D) -> Result<Option<Event>, D::Error>
        where
            D: DrawTarget<Color: From<Rgb888>>,
        {
            loop {
                match self.offer(packet, target)? {
                    Outcome::PresentFirst => {}
                    outcome => return Ok(self.$($frames)+.event_of(outcome)),
                }
            }
        }

        /// Ends the frame, and returns [`Event::Frame`] if something is waiting to be presented.
        ///
        /// Call it when no packet has come for a tenth of a second or so.
        pub fn flush(&mut self) -> Option<Event> {
            self.$($frames)+.end()
        }
    };
}
pub(super) use receive_and_flush;
