//! The still firmware without `calibrate`, to tell how much flash that takes.
#![no_std]
#![no_main]

include!(concat!(env!("OUT_DIR"), "/rp2040-port.uncalibrated.rs"));
