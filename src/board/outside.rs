//! Darkens a board whose driver is in use, for a panic handler.
//!
//! A second reference to the driver would be unsound. But most pins are types with no data, whose
//! methods only write to registers, and those can be used without the driver's memory.
#![allow(unsafe_code)]

use core::mem::{ManuallyDrop, zeroed};

use crate::config::Config;
use crate::schedule::{BoardPins, Hardware, Pause, Pauses};

/// For `Ticked::DARKEN_FROM_OUTSIDE`.
pub const fn darkener<C: Config, P: BoardPins<C>, D: Pause>() -> Option<unsafe fn()> {
    if size_of::<P>() == 0 && size_of::<D>() == 0 { Some(darken::<C, P, D>) } else { None }
}

/// # Safety
///
/// `P` and `D` hold no data, a driver owns one of each, and nothing else runs meanwhile.
unsafe fn darken<C: Config, P: BoardPins<C>, D: Pause>() {
    // SAFETY: they have no bytes, and the driver proves that such values exist. These stand in for the
    // driver's own, and are never dropped.
    let (pins, delay): (P, D) = unsafe { (zeroed(), zeroed()) };
    let hardware = Hardware { pins, state: P::State::default(), pauses: Pauses::new(delay) };
    let _ = ManuallyDrop::new(hardware).cut_any_light();
}
