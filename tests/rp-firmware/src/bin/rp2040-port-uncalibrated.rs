//! The still firmware without `calibrate`, to tell how much flash that takes.
#![no_std]
#![no_main]

const BITS: usize = 4;

include!(concat!(env!("OUT_DIR"), "/port_panel.uncalibrated.rs"));
