//! `rp2040-port` at 8 bits a colour.
#![no_std]
#![no_main]

const BITS: usize = 8;

include!("../port_panel.rs");
