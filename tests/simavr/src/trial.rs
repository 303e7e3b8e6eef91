//! The trials of the `probe` and `upsets` test firmware.

use crate::firmware::Target;
use crate::rig::Rig;

const GPIOR0: u16 = 0x3E;
const GPIOR1: u16 = 0x4A;
const GPIOR2: u16 = 0x4B;

#[derive(Clone, Copy)]
pub enum Trial {
    Draw,
    SwapFlatOut,
    Clip,
    DelayTicks,
    Dim(u8),
    Panic,
    Fade,
    PanicWithTheDriver,
    StopAndStartWithTheDriver,
    SendStrayBits,
}

#[derive(Clone, Copy)]
pub enum Mark {
    StillPictureShows = 1,
    Done = 2,
}

impl Trial {
    pub fn start(self, target: Target) -> Rig {
        let (number, argument) = match self {
            Self::Draw => (1, 0),
            Self::SwapFlatOut => (2, 0),
            Self::Clip => (3, 0),
            Self::DelayTicks => (4, 0),
            Self::Dim(brightness) => (5, brightness),
            Self::Panic => (6, 0),
            Self::Fade => (7, 0),
            Self::PanicWithTheDriver => (8, 0),
            Self::StopAndStartWithTheDriver => (9, 0),
            Self::SendStrayBits => (10, 0),
        };
        let firmware = if number <= 3 { "probe" } else { "upsets" };
        let mut rig = Rig::new(&format!("{}-{firmware}", target.name));
        rig.mcu.set(GPIOR1, number);
        rig.mcu.set(GPIOR2, argument);
        rig
    }
}

impl Mark {
    pub fn is_reached(self, rig: &Rig) -> bool {
        assert!(rig.mcu.cycle() < 3 * crate::CPU_HZ, "{}: the trial hangs", rig.target.name);
        rig.mcu.get(GPIOR0) >= self as u8
    }

    pub fn run_to(self, rig: &mut Rig) {
        while !self.is_reached(rig) {
            rig.step(&mut ());
        }
    }
}
