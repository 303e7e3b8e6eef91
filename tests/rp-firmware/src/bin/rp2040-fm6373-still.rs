//! The example with the still picture.
#![no_std]
#![no_main]

const CHIP: hub75::Chip = hub75::Chip::FM6373;

include!(concat!(env!("OUT_DIR"), "/pwm_panel.rs"));
