//! The example with the still picture.
#![no_std]
#![no_main]

include!(concat!(env!("OUT_DIR"), "/rp2040-port.rs"));
