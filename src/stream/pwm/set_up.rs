//! The commands with which each pass begins: the opening, and then the writes of all registers.
//!
//! Other libraries write one register with each picture, but a stream repeats one pass for ever. With an
//! unlock of its own for each register, that is well over a hundred words, and a whole line for each may
//! not fit. Then the words *ripple*: each takes only one chip's 16 clocks, and so pushes those before it
//! on to the next chip. Every chip takes the same words in the same order, a write later than its neighbour.

use super::super::StreamConfig;
use super::super::control::paint;
use crate::hub75::chips::pwm::{CHANNELS, Command, Pwm};

#[derive(Clone, Copy)]
pub struct SetUp {
    pwm: Pwm,
    columns: usize,
    rows: usize,
    in_each_unlock: usize,
    /// If the words ripple: what the far chips take until the first reaches them, and the near ones after the last.
    filler: Option<Command>,
}

impl SetUp {
    /// The set-up that fits `room` words and is nearest to what other libraries send; or else the shortest.
    pub const fn within(room: usize, pwm: Pwm, (columns, rows): (usize, usize)) -> Self {
        let apart = Self { pwm, columns, rows, in_each_unlock: 1, filler: None };
        let together = Self { in_each_unlock: pwm.register_count(), ..apart };
        let filler = pwm.lock();
        let ways = [apart, Self { filler, ..apart }, together, Self { filler, ..together }];
        let mut way = 0;
        while way + 1 < ways.len() && ways[way].length() > room {
            way += 1;
        }
        ways[way]
    }

    /// The words of the opening.
    pub const fn opening(&self) -> usize {
        self.words_of(self.pwm.protocol.opening.len())
    }

    /// The words of all commands.
    pub const fn length(&self) -> usize {
        self.words_of(usize::MAX)
    }

    const fn words_of(&self, commands: usize) -> usize {
        let (mut words, mut index) = (0, 0);
        while index < commands {
            let Some((_, clocks)) = self.command(index) else { break };
            (words, index) = (words + clocks, index + 1);
        }
        words
    }

    /// A command, and its clocks.
    const fn command(&self, index: usize) -> Option<(Command, usize)> {
        let (opening, chips) = (self.pwm.protocol.opening.len(), self.columns / CHANNELS);
        match self.filler {
            Some(filler) if index == opening => Some((filler, self.columns)),
            Some(filler) if index > opening => match self.chips_own(index - 1) {
                Some(command) => Some((command, CHANNELS)),
                None if self.chips_own(index.saturating_sub(chips)).is_some() => {
                    Some((filler, CHANNELS))
                }
                None => None,
            },
            _ => match self.chips_own(index) {
                Some(command) => Some((command, command.clocks(self.columns))),
                None => None,
            },
        }
    }

    const fn chips_own(&self, index: usize) -> Option<Command> {
        self.pwm.command(index, (0, self.pwm.register_count()), self.in_each_unlock, self.rows)
    }

    /// Writes the commands from the first word of `bytes` on.
    pub const fn write<C: StreamConfig>(&self, bytes: &mut [u8]) {
        let (mut at, mut index) = (0, 0);
        while let Some((command, mut left)) = self.command(index) {
            while left > 0 {
                let latch = ((left <= command.latch_clocks as usize) as u16) << C::BUS.latch;
                paint::<C>(bytes, (at, 1), 0, C::BUS.with_colors(command.colors(left)) | latch);
                (at, left) = (at + 1, left - 1);
            }
            index += 1;
        }
    }
}
