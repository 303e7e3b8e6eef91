//! Decides when a frame ends, by the rule that the module's page states.

use core::ops::Range;

use super::bits::{Bits, TRACKED};
use super::{Event, Outcome};

/// A sender whose parts have gone backwards counts as tidy again after this number of frames in order.
const FRAMES_AFTER_DISORDER: u8 = 16;

/// The channels of the picture that one packet stands for.
#[derive(Clone, Debug)]
pub struct Part {
    pub channels: Range<u32>,
    /// The channels of the whole picture.
    all: u32,
    /// The picture is cut into `TRACKED` cells, and a part has those whose first channel it has.
    cells: Range<usize>,
}

impl Part {
    pub fn new(channels: Range<u32>, all: u32) -> Self {
        let size = all.div_ceil(TRACKED as u32).max(1);
        let cells = channels.start.div_ceil(size) as usize..channels.end.div_ceil(size) as usize;
        Self { channels, all, cells }
    }
}

#[derive(Clone, Debug)]
pub struct Frames {
    /// What has come of this frame: its cells, and the number of its channels.
    cells: Bits,
    channels: u32,
    /// Whether anything was drawn since the user was told to present. With two buffers, presenting a
    /// second time would show the frame before.
    has_news: bool,
    /// Whether the sender has ended the last frame itself, and so is waited for.
    sender_syncs: bool,
    /// The channel after the last part, and whether each part of this frame has followed on the one before.
    next: u32,
    is_in_order: bool,
    /// Whether the last frame ran in order from the middle of the picture round to the middle. That
    /// happens when a receiver joins in the middle of a frame, and it would then stay out of step for good.
    is_out_of_step: bool,
    /// The whole frames that must still come in order, before the sender counts as tidy.
    frames_until_tidy: u8,
    /// Whether most of the picture has come, and just now its last part.
    is_nearly_whole: bool,
    /// The channels of the last frame, and of the larger of the last two.
    last_size: u32,
    usual_size: u32,
}

impl Frames {
    pub const fn new() -> Self {
        Self {
            cells: Bits::NONE,
            channels: 0,
            has_news: false,
            sender_syncs: false,
            next: 0,
            is_in_order: true,
            is_out_of_step: false,
            frames_until_tidy: 1,
            is_nearly_whole: false,
            last_size: 0,
            usual_size: u32::MAX,
        }
    }

    /// Ends the frame if `part` belongs to the next. Returns true if the user must then present first.
    ///
    /// `is_numbered_alike` says that the sender has given it the same number as the part before.
    pub fn ends_before(&mut self, part: &Part, is_numbered_alike: bool) -> bool {
        let wraps = self.channels > 0 && self.next == part.all && part.channels.start == 0;
        let is_next = self.cells.has_any(part.cells.clone())
            || wraps && self.is_out_of_step && self.is_in_order && !is_numbered_alike;
        self.sender_syncs &= !is_next;
        is_next && self.end().is_some()
    }

    /// Notes a part that has been drawn.
    pub fn add(&mut self, part: &Part) -> Outcome {
        let Range { start, end } = part.channels;
        self.is_in_order &=
            self.channels == 0 || start == if self.next == part.all { 0 } else { self.next };
        if self.channels > 0 && start < self.next {
            self.frames_until_tidy = FRAMES_AFTER_DISORDER;
        }
        self.is_nearly_whole =
            end == part.all && self.channels.saturating_add(end - start) > part.all / 2;
        self.cells.insert(part.cells.clone());
        (self.channels, self.next, self.has_news) =
            (self.channels.saturating_add(end - start), end, true);
        if !self.is_whole(part.all) || self.sender_syncs {
            return Outcome::Taken;
        }
        let is_out_of_step = self.is_in_order && end != part.all;
        self.frames_until_tidy = self.frames_until_tidy.saturating_sub(self.is_in_order.into());
        self.end();
        self.is_out_of_step = is_out_of_step;
        Outcome::Event(Event::Frame)
    }

    pub fn is_whole(&self, all: u32) -> bool {
        self.channels >= all
    }

    pub fn is_empty(&self) -> bool {
        self.channels == 0
    }

    /// The sender says that the frame is whole.
    pub fn synchronise(&mut self) -> Outcome {
        self.sender_syncs = true;
        self.end().map_or(Outcome::Taken, Outcome::Event)
    }

    /// The sender uses no sync packets, so a frame ends as soon as it is whole.
    pub fn stop_waiting(&mut self) {
        self.sender_syncs = false;
    }

    pub fn end(&mut self) -> Option<Event> {
        if self.channels > 0 {
            (self.usual_size, self.last_size) = (self.last_size.max(self.channels), self.channels);
            (self.cells, self.channels) = (Bits::NONE, 0);
            (self.is_in_order, self.is_out_of_step) = (true, false);
        }
        self.take_news()
    }

    /// What `receive` reports. It cannot have a frame presented before a packet, so it must foresee
    /// the end: at a tidy sender's last part, as others were lost, or when as much has come as in the frame before.
    pub fn event_of(&mut self, outcome: Outcome) -> Option<Event> {
        match outcome {
            Outcome::Event(event) => Some(event),
            Outcome::Taken if self.sender_syncs => None,
            Outcome::Taken if self.frames_until_tidy == 0 && self.is_nearly_whole => self.end(),
            Outcome::Taken if self.channels >= self.usual_size => self.take_news(),
            _ => None,
        }
    }

    fn take_news(&mut self) -> Option<Event> {
        core::mem::take(&mut self.has_news).then_some(Event::Frame)
    }
}
