//! The example with the still picture.
#![no_std]
#![no_main]

const BITS: usize = 8;

include!(concat!(env!("OUT_DIR"), "/port_panel.rs"));
