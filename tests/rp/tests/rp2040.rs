//! The trials on the RP2040.

mod trials;

const TRIALS: &str = "rp2040-trials";
