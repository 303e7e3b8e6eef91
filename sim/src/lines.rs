//! The levels on a board's inputs, and the timing rules between them.

use std::collections::BTreeMap;
use std::fmt;

use crate::PS_PER_NS;
use crate::timing::Timing;

/// One of a board's inputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Signal(pub(crate) usize);

/// A rule that the chips impose.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rule {
    /// A clock or latch held a level for less than its chip needs.
    ShortPulse,
    /// A clock ran faster than its chip allows, or than [`Board::clock_period`](crate::Board::clock_period).
    FastClock,
    /// Data changed too near a rising clock, or a latch rose too soon after one.
    Setup,
    /// HUB75 data was latched while the panel was lit.
    LatchWhileLit,
    /// The row address changed while the board was lit.
    RowChangeWhileLit,
    /// A HUB75 panel was lit under 1 µs after its address changed.
    Settling,
    /// Two rows that share their columns were lit together.
    TwoRows,
    /// One row was lit for over 100 ms on end.
    StuckRow,
    /// The light came sooner after the latch than [`Board::latch_time`](crate::Board::latch_time) allows.
    EarlyLight,
    /// A row of PWM chips got too few pulses on OE, or one of a wrong width.
    LostPulse,
    /// PWM chips got a number of clocks under the latch that means nothing to them.
    UnknownCommand,
    /// A register of PWM chips was written without the command that allows it.
    NoPermit,
    /// PWM chips lit a row other than the one that was selected.
    RowsOutOfStep,
    /// PWM chips were told to show a picture of which they had too few or too many words.
    PartOfAPicture,
    /// Two LEDs were lit together on a board that must light [one at a time](crate::Wiring::one_at_a_time).
    TwoLeds,
}

/// A rule that was broken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// Which.
    pub rule: Rule,
    /// When it first happened.
    pub first_ns: u64,
    /// How often.
    pub count: u64,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let what = match self.rule {
            Rule::ShortPulse => "a clock or latch level was shorter than its chip needs",
            Rule::FastClock => "a clock ran faster than its chip or cable allows",
            Rule::Setup => "data or the latch changed too near a rising clock",
            Rule::LatchWhileLit => "data was latched while the panel was lit",
            Rule::RowChangeWhileLit => "the row changed while the board was lit",
            Rule::Settling => "the panel was lit under 1 µs after its address changed",
            Rule::TwoRows => "two rows were lit together",
            Rule::StuckRow => "one row was lit for over 100 ms",
            Rule::EarlyLight => "the light came too soon after the latch",
            Rule::LostPulse => "a row got too few pulses on OE, or one of a wrong width",
            Rule::UnknownCommand => "the clocks under the latch were no command of this chip",
            Rule::NoPermit => "a register was written without the 14 clocks that allow it",
            Rule::RowsOutOfStep => "the chips' row and the selected row were out of step",
            Rule::PartOfAPicture => "a picture had too few or too many latches: check the height",
            Rule::TwoLeds => "two LEDs were lit together",
        };
        write!(f, "{what} ({} times, first at {} ns)", self.count, self.first_ns)
    }
}

/// What an input does, as far as timing rules and undriven levels go.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Data,
    Clock,
    Latch,
    /// Another input that acts on an edge.
    Strobe,
    /// An output enable, which has a pull-up. All others are low when undriven.
    Enable,
    /// A pin that LEDs are soldered to. Undriven, it floats and lights nothing.
    Led,
    Plain,
}

pub struct Input {
    pub name: String,
    pub role: Role,
}

pub fn inputs(list: &[(&str, Role)]) -> Vec<Input> {
    list.iter().map(|&(name, role)| Input { name: name.into(), role }).collect()
}

/// `count` inputs whose names end in 0, 1 and so on.
pub fn numbered(name: &str, count: usize, role: Role) -> impl Iterator<Item = Input> {
    (0..count).map(move |number| Input { name: format!("{name}{number}"), role })
}

pub struct Lines {
    pub inputs: Vec<Input>,
    pub now: u64,
    pub violations: Vec<Violation>,
    /// Whether some LED was lit when the present edge came.
    pub is_lit: bool,
    pub shortest_enable: Option<u64>,
    pub timing: Timing,
    /// The step of a recording. Any time may have been that much longer than it seems.
    pub doubt: u64,
    /// How many latches came after each count of clocks. The first is left out, as it may be cut.
    pub latches: BTreeMap<usize, u64>,
    clocks: Option<usize>,
    levels: u128,
    floating: u128,
    changed: Vec<Option<u64>>,
    data_changed: Option<u64>,
    clock_rose: Option<u64>,
    latch_fell: Option<u64>,
}

impl Lines {
    pub fn new(inputs: Vec<Input>, timing: Timing) -> Self {
        assert!(inputs.len() <= 128, "a board has 128 inputs at most");
        let all_with = |role: Role| -> u128 {
            inputs
                .iter()
                .zip(0..)
                .map(|(input, index)| u128::from(input.role == role) << index)
                .sum()
        };
        let (levels, floating) = (all_with(Role::Enable), all_with(Role::Led));
        let changed = vec![None; inputs.len()];
        Self {
            inputs,
            now: 0,
            violations: Vec::new(),
            is_lit: false,
            timing,
            doubt: 0,
            latches: BTreeMap::new(),
            clocks: None,
            shortest_enable: None,
            levels,
            floating,
            changed,
            data_changed: None,
            clock_rose: None,
            latch_fell: None,
        }
    }

    pub fn high(&self, input: usize) -> bool {
        self.bits(input, 1) != 0
    }

    /// None while the input floats.
    pub fn level(&self, input: usize) -> Option<bool> {
        (self.floating >> input & 1 == 0).then(|| self.high(input))
    }

    /// Lets a pin with LEDs float. Returns whether it was driven.
    pub fn float(&mut self, input: usize) -> bool {
        let was_driven = self.level(input).is_some();
        self.floating |= 1 << input;
        was_driven
    }

    /// The levels of `count` inputs from `first` on, as a number.
    pub fn bits(&self, first: usize, count: usize) -> u32 {
        self.levels.checked_shr(first as u32).unwrap_or(0) as u32 & ((1 << count) - 1)
    }

    pub fn within(&self, moment: Option<u64>, time: u64) -> bool {
        moment.is_some_and(|moment| self.now - moment + self.doubt < time)
    }

    /// Whether the latch fell less than a pulse of its own ago.
    pub fn has_just_latched(&self) -> bool {
        self.within(self.latch_fell, self.timing.level.max(self.timing.latch))
    }

    pub fn check(&mut self, broken: bool, rule: Rule) {
        if !broken {
            return;
        }
        match self.violations.iter_mut().find(|violation| violation.rule == rule) {
            Some(violation) => violation.count += 1,
            None => {
                self.violations.push(Violation { rule, first_ns: self.now / PS_PER_NS, count: 1 })
            }
        }
    }

    /// A level that was there already.
    pub fn assume(&mut self, input: usize, high: bool) {
        self.levels = self.levels & !(1 << input) | u128::from(high) << input;
        self.floating &= !(1 << input);
    }

    /// Returns whether that was an edge.
    pub fn set(&mut self, input: usize, high: bool) -> bool {
        if self.level(input) == Some(high) {
            return false;
        }
        self.assume(input, high);
        let (role, timing) = (self.inputs[input].role, self.timing);
        if matches!(role, Role::Clock | Role::Latch | Role::Strobe) {
            let least = match role {
                Role::Strobe => timing.strobe,
                Role::Latch if !high => timing.level.max(timing.latch),
                _ => timing.level,
            };
            self.check(self.within(self.changed[input], least), Rule::ShortPulse);
        }
        if role == Role::Latch
            && !high
            && let Some(clocks @ 1..) = self.clocks.replace(0)
        {
            *self.latches.entry(clocks).or_default() += 1;
        }
        if role == Role::Enable && high {
            let pulse = self.changed[input].map(|fell| self.now - fell);
            self.shortest_enable = self.shortest_enable.into_iter().chain(pulse).min();
        }
        if role == Role::Enable && !high {
            self.check(self.within(self.latch_fell, timing.latch_to_light), Rule::EarlyLight);
        }
        if role == Role::Latch && high {
            self.check(self.within(self.clock_rose, timing.clock_to_latch), Rule::Setup);
        }
        if role == Role::Latch && !high {
            self.latch_fell = Some(self.now);
        }
        if role == Role::Data {
            self.check(self.within(self.clock_rose, timing.hold), Rule::Setup);
            self.data_changed = Some(self.now);
        }
        if role == Role::Clock && high {
            self.check(self.within(self.data_changed, timing.setup), Rule::Setup);
            self.check(self.within(self.clock_rose, timing.period), Rule::FastClock);
            self.clock_rose = Some(self.now);
            self.clocks = self.clocks.map(|clocks| clocks + 1);
        }
        self.changed[input] = Some(self.now);
        true
    }
}
