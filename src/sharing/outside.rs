//! Darkens a board whose driver is in use, for a panic handler.
//!
//! A second reference to the driver would be unsound. But most pins are types with no data, whose
//! methods only write to registers, and those can be used without the driver's memory.
#![allow(unsafe_code)]

use core::mem::{ManuallyDrop, zeroed};

use crate::config::Config;
use crate::schedule::{BoardPins, Hardware, Pause, Pauses};

pub const fn hold_no_data<P, D>() -> bool {
    size_of::<P>() == 0 && size_of::<D>() == 0
}

/// Does nothing if the pins or the delay hold data.
///
/// # Safety
///
/// A driver owns a `P` and a `D`, and nothing else runs meanwhile.
#[inline(always)]
pub unsafe fn darken<C: Config, P: BoardPins<C>, D: Pause>() {
    if !hold_no_data::<P, D>() {
        return;
    }
    // SAFETY: they have no bytes, and the driver proves that such values exist. These stand in for the
    // driver's own, and are never dropped.
    let (pins, delay): (P, D) = unsafe { (zeroed(), zeroed()) };
    let hardware = Hardware { pins, state: P::State::default(), pauses: Pauses::new(delay) };
    let _ = ManuallyDrop::new(hardware).shut_down_by_call();
}
