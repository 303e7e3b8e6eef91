//! The trials on the RP2350.

mod trials;

const TRIALS: &str = "rp2350-trials";
