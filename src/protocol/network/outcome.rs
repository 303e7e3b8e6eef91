//! What a receiver says about a packet.

use core::fmt;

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

/// What a receiver's `offer` has done with a packet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Outcome {
    /// It was used, and there is nothing to do.
    Taken,
    /// It was used, and has brought this about.
    Event(Event),
    /// It belongs to the next frame, and was not drawn. Present the target, and offer the packet again.
    PresentFirst,
    /// It has changed nothing.
    Ignored(Reason),
}

/// Why a packet was ignored. Its `Display` says so in words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Reason {
    /// It is not of this protocol, or not of this version.
    OtherProtocol,
    /// It is shorter than its header says.
    CutShort,
    /// It is a query, a status, a preview, or has another start code.
    NoPixels,
    /// Its DDP data type is neither 8-bit RGB nor RGBW.
    DataType(u8),
    /// It is for another DDP output.
    OtherOutput(u8),
    /// Its universe is not one of the picture's.
    OtherUniverse(u16),
    /// Its channels lie outside the picture.
    OutsideThePicture,
    /// It is a copy, or its sequence number is behind.
    Late,
    /// The picture follows another sACN source.
    OtherSource,
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OtherProtocol => f.write_str("it is not of this protocol"),
            Self::CutShort => f.write_str("it is shorter than its header says"),
            Self::NoPixels => f.write_str("it holds no pixels to show"),
            Self::DataType(kind) => {
                write!(f, "its data type {kind:#04X} is neither 8-bit RGB nor RGBW")
            }
            Self::OtherOutput(id) => write!(f, "it is for output {id}, and this is output 1"),
            Self::OtherUniverse(universe) => {
                write!(f, "universe {universe} is not one of the picture's")
            }
            Self::OutsideThePicture => f.write_str("its channels lie outside the picture"),
            Self::Late => f.write_str("it is late, or a copy"),
            Self::OtherSource => f.write_str("the picture follows another source"),
        }
    }
}
